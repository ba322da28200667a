"""What the compiler promises: the same bytes, no needless work, no half file, clear errors."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

import fstmorph
from fstmorph.archive.manifest import archive_files
from fstmorph.compiling import compile_grammar


def build(sources, **options):
    far = sources / "out" / "nl.far"
    return compile_grammar(sources / "grammar", sources / "lexicon", far, **options)


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def append(path, text):
    path.write_text(path.read_text(encoding="utf-8") + text, encoding="utf-8")


@pytest.mark.parametrize("seed", ["1", "2"])
def test_same_bytes_in_another_folder_with_another_hash_seed(dutch_far, dutch_sources, seed):
    command = [sys.executable, "-m", "fstmorph", "compile", "grammar", "lexicon", "-o", "o/nl.far"]
    root = str(Path(fstmorph.__file__).parents[1])
    environment = {**os.environ, "PYTHONHASHSEED": seed, "PYTHONPATH": root}
    subprocess.run(command, cwd=dutch_sources, env=environment, check=True, capture_output=True)
    assert contents(dutch_sources / "o") == contents(dutch_far.parent)


@pytest.mark.parametrize(
    ("change", "rebuilds"),
    [
        (lambda folder: None, False),
        (lambda folder: (folder / "lexicon/nouns.tsv").touch(), False),
        (lambda folder: (folder / "lexicon/README.md").write_text("notes"), False),
        (lambda folder: append(folder / "lexicon/nouns.tsv", "vis\tCom\t9\ten\n"), True),
        (lambda folder: append(folder / "grammar/spelling.py", "# a comment\n"), True),
        (lambda folder: (folder / "out/nl.runtime").unlink(), True),
        (lambda folder: (folder / "out/nl.far").write_bytes(b"half"), True),
        (lambda folder: (folder / "out/nl.manifest.json").write_text("[]"), True),
    ],
)
def test_rebuilds_only_on_change(dutch_sources, change, rebuilds):
    assert build(dutch_sources)
    change(dutch_sources)
    assert build(dutch_sources) is rebuilds
    assert not build(dutch_sources)


def test_an_edit_of_the_same_size_in_the_same_second_is_compiled(dutch_sources):
    source = dutch_sources / "grammar/__init__.py"
    build(dutch_sources)
    before = source.stat()
    source.write_text(source.read_text(encoding="utf-8").replace('"nl"', '"af"'), encoding="utf-8")
    os.utime(source, ns=(before.st_atime_ns, before.st_mtime_ns))
    build(dutch_sources)
    assert '"language": "af"' in (dutch_sources / "out/nl.manifest.json").read_text()


@pytest.mark.parametrize("step", ["building the analyser", "building the transducers", "writing"])
def test_interrupted_build_leaves_the_old_archive(dutch_sources, step):
    def interrupt(reached):
        if reached.startswith(step):
            raise KeyboardInterrupt

    build(dutch_sources)
    before = contents(dutch_sources / "out")
    append(dutch_sources / "lexicon/nouns.tsv", "vis\tCom\t9\ten\n")
    with pytest.raises(KeyboardInterrupt):
        build(dutch_sources, progress=interrupt)
    assert contents(dutch_sources / "out") == before


def test_open_analyser_outlives_a_rebuild(dutch_sources):
    build(dutch_sources)
    far = dutch_sources / "out/nl.far"
    old = fstmorph.load(far)
    append(dutch_sources / "lexicon/nouns.tsv", "vis\tCom\t9\ten\n")
    build(dutch_sources)
    assert (old.lemmatize("vissen"), fstmorph.load(far).lemmatize("vissen")) == ("vissen", "vis")
    assert set(far.parent.iterdir()) == set(archive_files(far))


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("vis\tMasc\t9", r"nouns\.tsv:\d+: gender must be one of"),
        ("vis\tCom\toften", r"nouns\.tsv:\d+: .*'often'"),
        ("vis\tCom\t9\ten\t\t\t\tvis", r"nouns\.tsv:\d+: 'vis' needs a category"),
        ("vis\tCom\t9\ten\t\t\t\tvis/NOUN -je", "a part of itself: vis → vis"),
    ],
)
def test_bad_row_is_named(dutch_sources, row, cause):
    append(dutch_sources / "lexicon/nouns.tsv", row + "\n")
    with pytest.raises(fstmorph.FstmorphError, match=cause):
        build(dutch_sources)
    assert not (dutch_sources / "out").exists()


GRAMMAR = """
import pynini
from fstmorph.grammar import *
cat, ends = Morph("cat", "NOUN"), Paradigm("NOUN", (Ending("", ""),))
word = Entry(START, "cat", cat, ends)
def grammar(*network, rules=(), **more):
    return Grammar(language="en", network=network, rules=rules, **more)
def build(lexicon):
    return {}
"""


@pytest.mark.parametrize(
    ("returned", "cause"),
    [
        ("(", "cannot import"),
        ("None", "must return an fstmorph.grammar.Grammar"),
        ("misspelt", r"__init__\.py:9: NameError: .*misspelt"),
        ("grammar(Entry(START, n, cat, ends) for n in ())", "holds Entry, Bridge and Pattern"),
        ("Grammar(language='en', network=(1 / n for n in [0]), rules=())", ":9: ZeroDivision"),
        ("grammar()", "nothing leaves the junction 'start'"),
        ("grammar(Entry(START, 'cat', cat, 'iner'))", "'iner'; is its name misspelt"),
        ("grammar(Entry(START, 'cat', cat, START))", "no word can end"),
        ("grammar(word, Bridge(START, 'a'), Bridge('a', 'b'), Bridge('b', 'a'))", "a circle"),
        ("grammar(word._replace(morph=Morph('cat', 'Noun')))", "unknown category 'Noun'"),
        ("grammar(word._replace(target=Paradigm('N', ())))", "no UD tag"),
        ("grammar(word._replace(target=Paradigm('X', (), 'name')))", "unknown casing 'name'"),
        ("grammar(word, Pattern(START, pynini.accep(''), START))", "never the empty string"),
        ("grammar(word, rules=[Rule(('NOUN',), 'NOUN')])", "two or three children"),
        ("grammar(word, spelling=pynini.accep('[NN]'))", "bytes only"),
    ],
)
def test_bad_grammar_is_named(tmp_path, returned, cause):
    for folder in ("grammar", "lexicon"):
        (tmp_path / folder).mkdir()
    (tmp_path / "grammar/__init__.py").write_text(GRAMMAR.format(returned))
    with pytest.raises(fstmorph.GrammarError, match=cause):
        build(tmp_path)
    assert not list(tmp_path.glob("out/*"))


def test_folders_and_name_are_checked(dutch_sources):
    grammar, lexicon, far = (dutch_sources / name for name in ("grammar", "lexicon", "nl.far"))
    with pytest.raises(fstmorph.GrammarError, match=r"needs an __init__\.py"):
        compile_grammar(lexicon, grammar, far)
    with pytest.raises(fstmorph.GrammarError, match="no lexicon folder"):
        compile_grammar(grammar, dutch_sources / "absent", far)
    with pytest.raises(fstmorph.InputError, match=r"must end in \.far"):
        compile_grammar(grammar, lexicon, far.with_suffix(".fst"))
