"""LEMMATIZE in other tools, by the recipes of docs/archive.md."""

import shutil
import subprocess
import time

import kaldifst
import pynini
import pytest

import fstmorph
from fstmorph.integrations.exporting import export_att, export_fsts
from tests.benchmarks.report import duration
from tests.benchmarks.turns import in_turns

SAMPLE, HFST_SAMPLE = 3000, 300
LONG_WORD = "Rindfleischetikettierungsüberwachungsaufgabenübertragungsgesetzes"


def lemmatiser(far):
    fst = pynini.Far(str(far))["LEMMATIZE"]
    return lambda word: pynini.shortestpath(pynini.escape(word) @ fst).string()


def test_archive_compose(report, words, releases, tmp_path):
    path, _ = export_fsts(fstmorph.archive_path(), tmp_path, ["LEMMATIZE"])
    tools = {"Pynini": lemmatiser(fstmorph.archive_path())}
    for checkout in releases:
        tools["Pynini, the release"] = lemmatiser(checkout / "build/de.far")
    tools["kaldifst"] = kaldifst.TextNormalizer(str(path))
    sample = words[:SAMPLE]
    taken = in_turns({tool: [lambda f=f: all(map(f, sample))] * 5 for tool, f in tools.items()})
    for tool, turns in taken.items():
        assert all(turns.results)
        start = time.perf_counter()
        assert tools[tool](LONG_WORD) == LONG_WORD[:-2]
        note = f"{duration(time.perf_counter() - start)} for {len(LONG_WORD)} letters"
        case, rate = f"`LEMMATIZE` in {tool}", len(sample) / turns.median
        beside = [("Pynini, the release", "the release")] * (tool == "Pynini")
        report.add_rate(tool, case, rate, "words", note=note, beside=beside)


def test_archive_hfst(timed, report, words, tmp_path):
    if not shutil.which("hfst-lookup"):
        pytest.skip("HFST is missing")
    text, _ = export_att(fstmorph.archive_path(), tmp_path, ["LEMMATIZE"])
    plain, fast = tmp_path / "plain", tmp_path / "fast"
    subprocess.run(["hfst-txt2fst", text, "-o", plain], check=True)
    subprocess.run(["hfst-fst2fst", "--optimized-lookup-weighted", plain, "-o", fast], check=True)

    def look_up(sample):
        command = ["hfst-lookup", "-q", "--beam=0", "--time-cutoff=0.2", fast]
        start, given = time.perf_counter(), "".join(f"{word}\n" for word in sample)
        printed = subprocess.check_output(command, input=given, encoding="utf-8")
        assert printed.count("\n\n") == len(sample)
        return time.perf_counter() - start

    loading, sample = look_up([]), words[:HFST_SAMPLE]
    seconds = timed(lambda: look_up(sample), rounds=1)[0] - loading
    note = f"{duration(look_up([LONG_WORD]) - loading)} for {len(LONG_WORD)} letters"
    report.add_rate("hfst", "`LEMMATIZE` in HFST", len(sample) / seconds, "words", note=note)
