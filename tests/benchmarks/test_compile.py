"""A whole build, into a scratch folder."""

import shutil

import pytest

import fstmorph
from fstmorph.archive.manifest import KEYS, archive_files, read_manifest
from tests.benchmarks.processes import FSTMORPH, Finished
from tests.benchmarks.report import duration, number


def test_compile(timed, report, pytestconfig, tmp_path):
    far = tmp_path / "archive.far"
    sources = pytestconfig.getoption("grammar"), pytestconfig.getoption("lexicon")
    finished, seconds = timed(lambda: Finished(*FSTMORPH, "compile", *sources, "-o", far), rounds=1)
    manifest, analyzer = read_manifest(far), fstmorph.load(far)
    assert tuple(manifest["keys"]) == KEYS
    noun = next(morph.lemma for morph in analyzer.lexicon if morph.category == "NOUN")
    assert noun in [analysis.lemma for analysis in analyzer.analyze(noun, 20, "NOUN")]
    size = sum(path.stat().st_size for path in archive_files(far)) / 1e6
    shutil.rmtree(tmp_path)
    result = f"{duration(seconds)}; {number(finished.megabytes)} MB peak; {number(size)} MB written"
    report.add(f"Compile {manifest['morphs']:,} morphs", result)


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
