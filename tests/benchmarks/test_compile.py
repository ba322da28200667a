"""A whole build, into a scratch folder."""

import shutil
from functools import partial

import pytest

import fstmorph
from fstmorph.archive.manifest import KEYS, archive_files, read_manifest
from tests.benchmarks.processes import FSTMORPH, Finished
from tests.benchmarks.release_peer import environment
from tests.benchmarks.report import duration, number
from tests.benchmarks.turns import in_turns


def test_compile(report, pytestconfig, releases, tmp_path):
    far = tmp_path / "archive.far"
    sources = pytestconfig.getoption("grammar"), pytestconfig.getoption("lexicon")
    compile = partial(Finished, *FSTMORPH, "compile", "--force", "-o")
    rivals = {"ours": [partial(compile, far, *sources)] * 3}
    for own in releases:
        arguments = tmp_path / "release.far", own / "grammars/de", own / "lexicons/de"
        rivals["release"] = [partial(compile, *arguments, environment=environment(own))] * 2
    taken = in_turns(rivals)
    manifest, analyzer = read_manifest(far), fstmorph.load(far)
    assert tuple(manifest["keys"]) == KEYS
    noun = next(morph.lemma for morph in analyzer.lexicon if morph.category == "NOUN")
    assert noun in [analysis.lemma for analysis in analyzer.analyze(noun, 20, "NOUN")]
    size = sum(path.stat().st_size for path in archive_files(far)) / 1e6
    shutil.rmtree(tmp_path)
    peak = f"{number(taken['ours'].results[0].megabytes)} MB peak"
    result = f"{duration(taken['ours'].median)}; {peak}; {number(size)} MB written"
    report.add(f"Compile {manifest['morphs']:,} morphs", result)
    if releases:
        report.add("Compile: the release", duration(taken["release"].median))


@pytest.mark.parametrize("options", [(), ("--runtime-only",)], ids=["far", "runtime_only"])
def test_compile_after_an_edit(timed, report, pytestconfig, tmp_path, options):
    far, unread = tmp_path / "archive.far", shutil.ignore_patterns("training")
    lexicon = shutil.copytree(pytestconfig.getoption("lexicon"), tmp_path / "words", ignore=unread)
    if not (lexicon / "additions.tsv").exists():
        pytest.skip("only the German lexicon can be edited")
    command = *FSTMORPH, "compile", pytestconfig.getoption("grammar"), lexicon, "-o", far
    Finished(*command, "--runtime-only")
    with (lexicon / "additions.tsv").open("a", encoding="utf-8") as table:
        table.write("Schnurpel\tNOUN\tMasc\ts/0\t\t15\n")
    _, seconds = timed(lambda: Finished(*command, *options), rounds=1)
    assert fstmorph.load(far).analyze("Schnurpeln")[0].source == "lexicon"
    size = archive_files(far).runtime.stat().st_size / 1e6
    shutil.rmtree(tmp_path)
    case = " ".join(["Compile after a one-row edit", *options])
    report.add(case, f"{duration(seconds)}; a runtime file of {number(size)} MB")
