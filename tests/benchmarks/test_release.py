"""The same work by another release, each case in a process of its own."""

import os
import subprocess
import sys

from tests.benchmarks.inputs import ROOT
from tests.benchmarks.report import duration

WORDS = """
import statistics, sys, time, fstmorph
sys.path.append(sys.argv[2])
from reading import analyze_all
words, times = open(sys.argv[1], encoding="utf-8").read().split(), []
for analyzer in (fstmorph.load() for _ in range(5)):
    start = time.perf_counter()
    assert analyze_all(analyzer, words)[0] == len(words)
    times.append(time.perf_counter() - start)
print(statistics.median(times))
"""


def python(checkout, *arguments):
    environment = {k: v for k, v in os.environ.items() if k != "FSTMORPH_ARCHIVE"}
    command = [sys.executable, *map(str, arguments)]
    return subprocess.check_output(command, cwd=checkout, env=environment, encoding="utf-8")


def test_release_words(timed, report, release, words, word_file):
    printed, _ = timed(
        lambda: python(release, "-c", WORDS, word_file, ROOT / "tests/benchmarks"), rounds=1
    )
    report.add_rate("release words", "List: the release", len(words) / float(printed), "words")


def test_release_compile(timed, report, release, tmp_path):
    command = "-m", "fstmorph", "compile", "grammars/de", "lexicons/de", "-o", tmp_path / "de.far"
    _, seconds = timed(lambda: python(release, *command), rounds=1)
    assert (tmp_path / "de.far").exists()
    report.add("Compile: the release", duration(seconds))
