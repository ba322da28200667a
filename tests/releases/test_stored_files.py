"""What a release stored opens in every later one. Each folder here holds one release's files."""

import pickle
import shutil
from pathlib import Path

import pytest
from click.testing import CliRunner

import fstmorph
from fstmorph.cli import main
from fstmorph.corpus.index import CorpusIndex
from fstmorph.corpus.store import WordStore
from fstmorph.training.treebank import read_treebank
from tests.dutch import dutch_far  # noqa: F401


@pytest.fixture
def stored(tmp_path):
    return shutil.copytree(Path(__file__).parent / "1.0", tmp_path / "1.0")


def test_a_pickled_analyser(stored):
    analyzer = pickle.loads((stored / "analyzer.pickle").read_bytes())
    assert isinstance(analyzer, fstmorph.Analyzer)
    assert list(analyzer.lemmatize_text("in den Häusern")) == ["in", "der", "Haus"]


def test_pickled_tokens(stored):
    _, doors, stop = pickle.loads((stored / "tokens.pickle").read_bytes())
    assert (doors.lemma, doors.pos, stop.pos) == ("Haustür", "NOUN", "PUNCT")
    assert doors.analyses[0].tree.span == (4, 13)


def test_an_archive(stored):
    dutch = fstmorph.load(stored / "nl.far")
    assert list(dutch.lemmatize_text("boeken.")) == ["boek", "."]


def test_tables(stored):
    assert fstmorph.load(user_lexicon=stored / "lexicon.csv").lemmatize("Plötzen") == "Plotz"
    assert len(read_treebank(stored / "treebank.tsv")) == 3


@pytest.mark.parametrize("model", ["trees.model", "words.model"])
def test_tree_models(stored, model):
    assert fstmorph.load(model=stored / model).split("Gartentür") == ["Garten", "Tür"]


def test_a_word_store(stored):
    with WordStore(stored / "words.db") as store:
        assert [entry.lemma for entry in store.entries("pending")] == ["Giraffensofa"]


def test_an_index_is_read_and_extended(stored):
    (stored / "more.txt").write_text("Zwei Hunde bellen.\n", "utf-8")
    with CorpusIndex(stored / "corpus.db") as index:
        assert index.frequency("Hund") == 3
    arguments = ["index", str(stored / "more.txt"), "-o", str(stored / "corpus.db")]
    assert CliRunner().invoke(main, arguments).exit_code == 0
    with CorpusIndex(stored / "corpus.db") as index:
        assert index.frequency("Hund") == 4
        assert "Zwei Hunde bellen." in [example.sentence for example in index.examples("Hund")]


def test_an_archive_of_version_1_gives_what_its_grammar_gives_today(stored, dutch_far):  # noqa: F811
    old, new = fstmorph.load(stored / "nl.far"), fstmorph.load(dutch_far)
    for word in ("boeken", "Boekenkasten", "xyz", "onleesbaar"):
        assert old.analyze(word) == new.analyze(word)
        assert old.suggest(word + "q") == new.suggest(word + "q")
    assert old.paradigm("boek", "NOUN") == new.paradigm("boek", "NOUN")


def test_the_files_of_release_1_1(tmp_path):
    stored = shutil.copytree(Path(__file__).parent / "1.1", tmp_path / "1.1")
    assert fstmorph.load(stored / "nl.far").lemmatize("boeken") == "boek"
    tagged = fstmorph.load(tagger=stored / "plain.tagger").tag(["Ich", "liebe", "dich"])
    assert tagged[1].pos == "VERB"
    with CorpusIndex(stored / "corpus.db") as index:
        assert index.frequency("anfangen") == 1
