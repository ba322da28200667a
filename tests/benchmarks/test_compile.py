"""A whole build, into a scratch folder."""

import shutil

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


def test_compile_runtime_only(timed, report, pytestconfig, tmp_path):
    far = tmp_path / "archive.far"
    sources = pytestconfig.getoption("grammar"), pytestconfig.getoption("lexicon")
    command = *FSTMORPH, "compile", *sources, "-o", far, "--runtime-only"
    _, seconds = timed(lambda: Finished(*command), rounds=1)
    assert read_manifest(far)["morphs"]
    size = archive_files(far).runtime.stat().st_size / 1e6
    report.add("Compile with `--runtime-only`", f"{duration(seconds)}; {number(size)} MB written")
