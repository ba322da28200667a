"""Real tools read what we export, in processes that import no fstmorph code."""

import importlib.util
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner

import fstmorph
from fstmorph.cli import main
from tests.dutch import dutch_far  # noqa: F401

CONSUMERS = Path(__file__).with_name("consumers")
LEMMAS = {
    "Häusern": "Haus",
    "aufgeschrieben": "aufschreiben",
    "größeren": "groß",
    "Mietvertragsauflösungen": "Mietvertragsauflösung",
    "Blorkungen": "Blorkung",
    "日本": "日本",
}


def need(package, *programs):
    if missing := [program for program in programs if not shutil.which(program)]:
        pytest.skip(f"{missing[0]} is missing; install Debian's {package}")


def call(*command, cwd=None, input=None):
    environment = {**os.environ, "LC_ALL": "C.UTF-8"}
    done = subprocess.run(
        command, cwd=cwd, env=environment, input=input, capture_output=True, encoding="utf-8"
    )
    assert done.returncode == 0, done.stderr
    return done.stdout.splitlines()


def export(*arguments):
    result = CliRunner().invoke(main, ["export", *map(str, arguments)], catch_exceptions=False)
    assert result.exit_code == 0, result.stderr


@pytest.fixture(scope="module")
def far(tmp_path_factory):
    folder = tmp_path_factory.mktemp("far")
    export("far", "-o", folder)
    return folder / fstmorph.archive_path().name


@pytest.mark.parametrize(
    ("key", "expected"),
    [
        ("LEMMATIZE", LEMMAS),
        ("SEGMENT", {"Häusern": "Häus~ern", "Katzenhäusern": "Katze+n#häus~ern"}),
        ("ANALYZE", {"Häusern": "Haus<NOUN><+NOUN><Case=Dat><Gender=Neut><Number=Plur>"}),
        ("GENERATE", {"Haus<+NOUN><Case=Dat><Gender=Neut><Number=Plur>": "Häusern"}),
    ],
)
def test_bare_pynini(far, key, expected):
    printed = call(sys.executable, "-I", CONSUMERS / "with_pynini.py", far, key, *expected)
    assert printed == list(expected.values())


def test_openfst_tools(far, tmp_path):
    need("libfst-tools", "farextract", "farcompilestrings", "fstcompose", "fstshortestpath")
    call("farextract", "--keys=LEMMATIZE", "--filename_suffix=.fst", far, cwd=tmp_path)
    for word, lemma in LEMMAS.items():
        (tmp_path / "word.txt").write_text(word + "\n", encoding="utf-8")
        for step in (
            "farcompilestrings --token_type=byte --far_type=fst word.txt word.fst",
            "fstcompose word.fst LEMMATIZE.fst lattice.fst",
            "fstshortestpath lattice.fst best.fst",
        ):
            call(*step.split(), cwd=tmp_path)
        printed = call("farprintstrings", "--token_type=byte", "best.fst", cwd=tmp_path)
        assert [line.replace("\0", "") for line in printed] == [lemma]


def test_kaldifst(tmp_path):
    if not importlib.util.find_spec("kaldifst"):
        pytest.skip("kaldifst is missing; install it with pip")
    export("fst", "--key", "lemmatize", "-o", tmp_path)
    (fst,) = tmp_path.glob("*.fst")
    printed = call(sys.executable, "-I", CONSUMERS / "with_kaldifst.py", fst, *LEMMAS)
    assert printed == list(LEMMAS.values())


def hfst_best(att, words):
    need("hfst", "hfst-txt2fst", "hfst-fst2fst", "hfst-lookup")
    plain, optimised = att.with_suffix(".hfst"), att.with_suffix(".hfstol")
    call("hfst-txt2fst", att, "-o", plain)
    call("hfst-fst2fst", "--optimized-lookup-weighted", plain, "-o", optimised)
    rows = [row.split("\t") for row in call("hfst-lookup", "-q", optimised, input="\n".join(words))]
    ranked = sorted((row for row in rows if len(row) == 3), key=lambda row: -float(row[2]))
    return {word: output for word, output, _ in ranked}


@pytest.mark.parametrize(
    ("key", "expected"),
    [
        ("analyze", {"bomen": "boom<NOUN><+NOUN><Gender=Com><Number=Plur>"}),
        ("generate", {"appelboom<+NOUN><Gender=Com><Number=Plur>": "appelbomen"}),
        ("lemmatize", {"Stadsbussen": "stadsbus", "café": "café", "a b": "a b", "日本": "日本"}),
        ("segment", {"boekenkastjes": "boek+en#kast+je~s"}),
    ],
)
def test_hfst_with_dutch(dutch_far, tmp_path, key, expected):  # noqa: F811
    export("att", "--archive", dutch_far, "--key", key, "-o", tmp_path)
    assert hfst_best(tmp_path / f"nl.{key}.att", expected) == expected


def test_hfst_with_german(tmp_path):
    need("hfst", "hfst-txt2fst")
    export("att", "--key", "segment", "-o", tmp_path)
    expected = {"Häusern": "Häus~ern", "Katzenfüßen": "Katze+n#füß~en", "日本": "日本"}
    assert hfst_best(next(tmp_path.glob("*.att")), expected) == expected


@pytest.mark.parametrize(
    ("tokenizer", "word", "terms"),
    [
        ("standard", "Katzenhäusern", "haus katze katzenhaus katzenhäusern"),
        ("whitespace", "1,5-Liter", "1,5 1,5-liter liter"),  # the comma is no separator
    ],
)
def test_lucene(tmp_path, tokenizer, word, terms):
    need("default-jdk-headless", "java", "javac")
    folder = Path("/usr/share/java")
    jars = [*folder.glob("lucene-core-8*.jar"), *folder.glob("lucene-analyzers-common-8*.jar")]
    if len(jars) < 2:
        pytest.skip("Lucene is missing; install Debian's liblucene8-java")
    words = tmp_path / "words.txt"
    phrases = "die E-Mail-Adresse des Kunden", "im Thomas-Mann-Haus der Hansestadt Lübeck"
    words.write_text("\n".join([word, "Häusern", "E-Mail-Adressen", *phrases]), encoding="utf-8")
    export("lucene", words, "-o", tmp_path / "rules.txt")
    path = os.pathsep.join(map(str, jars))
    printed = call("java", "-cp", path, CONSUMERS / "WithLucene.java", tmp_path, tokenizer)
    assert printed[:2] == [terms, "häusern"]
    assert "adresse" in printed[2].split()
    assert printed[-2:] == ["1", "1"]
