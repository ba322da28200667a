import math
import pickle
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest

from fstmorph.corpus import index, indexing, vocabulary
from fstmorph.corpus.documents import Document
from fstmorph.corpus.index import Collocation, CorpusIndex
from fstmorph.corpus.sentences import split_sentences
from fstmorph.corpus.store import WordStore
from fstmorph.errors import ArchiveError, InputError
from tests.corpus.toy import ToyReader

GOOD = "Am frühen Morgen laufen die Hunde gern über die nasse Wiese."


def marked(examples):
    return [example.sentence[slice(*example.span)] for example in examples]


def test_forms_count_towards_their_lemma(index_of):
    corpus = index_of("Der Hund bellt.", "Hunde spielen mit Hunden, 3 Häuser weiter!")
    assert [corpus.frequency(w) for w in ("Hund", "Hunde", "Haus", "Katze")] == [3, 0, 1, 0]
    assert corpus.size == 10


def test_counts_are_kept_by_document(index_of):
    corpus = index_of("Hund Hunde Hunde", "Katze", "Hund Katze")
    assert corpus._contexts("hunde", []) == [1]
    assert corpus._contexts("Hunde", ["Hund"]) == [1, 3]
    assert corpus._counts("Hund", [1, 2, 3]) == {1: 3, 3: 1}


def test_whole_plain_sentences_are_the_best_examples(index_of):
    text = f"Hunde\n\nDer Hund (Nr. 17) wog 12,5 kg; vgl. Tabelle 3 [4].\n{GOOD}"
    best, *others = index_of(Document(text, "Tiere", "2020-05-01")).examples("Hund", 5)
    assert (best.sentence, best.title, best.date) == (GOOD, "Tiere", "2020-05-01")
    assert marked([best]) == ["Hunde"]
    assert len(others) == 2


def test_examples_do_not_repeat_and_come_from_several_documents(index_of):
    texts = [f"{GOOD} {GOOD.replace('nasse', 'grüne')}", GOOD.replace("nasse", "weite"), GOOD]
    examples = index_of(*(Document(t, str(i)) for i, t in enumerate(texts))).examples("Hund", 9)
    assert [example.title for example in examples] == ["0", "1", "0"]


@pytest.mark.parametrize(
    ("query", "found"),
    [
        ("Hunde", ["Hunde", "HUNDE"]),  # as written first
        ("hunde", ["HUNDE", "Hunde"]),
        ("zwei Hunde", ["Zwei Hunde"]),
        ("Hunde zwei", []),
        ("Häuser", ["Ha\u0308u\xadser"]),
        ("Hund", []),
        ("", []),
        ('" OR * NEAR(', []),
        ("'; DROP TABLE forms; --", []),
        ("\ud800\0%", []),
    ],
)
def test_concordance_finds_written_forms(index_of, query, found):
    corpus = index_of("HUNDE verboten!", "Zwei Hunde bewachen Ha\u0308u\xadser.")
    assert marked(corpus.concordance(query, 5)) == found


def test_concordance_reads_on_until_it_has_the_phrase(index_of):
    corpus = index_of("bellt Hund.\n" * 450 + "Der Hund bellt.")
    assert [e.sentence for e in corpus.concordance("Hund bellt", 1)] == ["Der Hund bellt."]


def test_collocations_are_repeated_content_words_by_log_dice(index_of):
    corpus = index_of("der Hund bellt.\ndie Hunde bellen laut.\nder Hund schläft.\nder Fuchs.")
    assert corpus.collocations("Hund", 5) == [
        Collocation("bellen", "VERB", 2, round(14 + math.log2(2 * 2 / (3 + 2)), 2))
    ]


def test_collocations_of_a_common_word_are_estimated_from_a_sample(index_of, monkeypatch):
    monkeypatch.setattr(index, "SAMPLE", 10)
    [bark] = index_of("der Hund bellt.\n" * 100).collocations("Hund", 5)
    assert (bark.count, bark.score) == (100, 14)


def test_timeline_is_per_million_tokens_of_each_year(index_of):
    assert index_of("Hund ohne Datum").timeline("Hund") == []
    corpus = index_of(
        Document("Hunde und Katzen spielen", date="2001-03-04"),
        Document("Katzen", date="4.3.1999"),
        Document("Hund", date="2001"),
    )
    assert corpus.timeline("Hund") == [(1999, 0.0), (2001, 400_000.0)]


def test_limits(index_of):
    corpus = index_of("Hund bellt.\nHund bellt laut.")
    for question in (corpus.examples, corpus.concordance, corpus.collocations):
        assert [len(question("Hund", limit)) for limit in (0, 1)] == [0, 1]
        assert question("Katze", 1) == []
        with pytest.raises(InputError, match="limit"):
            question("Hund", -1)


def test_extending_counts_each_document_once(index_of):
    index_of("Der Hund bellt.", "Der Hund bellt.")
    corpus = index_of(Document("Der Hund\nbellt.", "renamed"), "Zwei Hunde.")
    assert (corpus.frequency("Hund"), corpus.size) == (2, 5)


def test_forgotten_forms_are_read_back_from_the_index(tmp_path, monkeypatch):
    monkeypatch.setattr(vocabulary, "REMEMBERED", 0)
    documents = [Document(f"Hunde {i}") for i in range(4)]
    indexing.add_documents(tmp_path / "x.db", documents, ToyReader(), batch=1)
    with CorpusIndex(tmp_path / "x.db") as corpus:
        assert (corpus.frequency("Hund"), len(corpus.concordance("Hunde"))) == (4, 4)


def test_a_form_that_another_writer_adds_between_batches_is_filed_once(tmp_path):
    def documents():
        yield Document("Hunde")
        indexing.add_documents(tmp_path / "x.db", [Document("Häuser und Hunden")], ToyReader())
        yield Document("Haus und Häuser")

    indexing.add_documents(tmp_path / "x.db", documents(), ToyReader(), batch=1)
    with CorpusIndex(tmp_path / "x.db") as corpus:
        assert (corpus.frequency("Hund"), corpus.frequency("Haus")) == (2, 3)
        assert len(corpus.concordance("Häuser")) == 2


def test_threads_and_pickles_share_an_index(index_of):
    corpus = index_of(GOOD)
    with ThreadPoolExecutor(8) as pool:
        assert set(pool.map(lambda _: corpus.examples("Hund")[0].sentence, range(200))) == {GOOD}
    with pickle.loads(pickle.dumps(corpus)) as copy:
        assert copy.frequency("Hund") == 1


@pytest.mark.parametrize(
    ("text", "sentences"),
    [
        ("Er kam am 3. Mai. Sie ging.", ["Er kam am 3. Mai.", "Sie ging."]),
        ("Titel\nEin Satz.", ["Titel", "Ein Satz."]),
        ("Ein Satz, der\numbrochen ist.\n\nSchluss", ["Ein Satz, der umbrochen ist.", "Schluss"]),
    ],
)
def test_sentences(text, sentences):
    assert [own for own, _ in split_sentences(text, ToyReader.cutter)] == sentences


def test_endless_sentence_is_cut_between_words():
    pieces = [own for own, _ in split_sentences("wort " * 2000, ToyReader.cutter)]
    assert max(map(len, pieces)) <= 2000
    assert " ".join(pieces).split() == ["wort"] * 2000


def test_one_form_is_filed_under_the_lemma_that_each_sentence_gives_it(index_of, german):
    texts = [
        "Ich weiß es nicht. Das Haus ist weiß.",
        "Ich weiß, die Wand ist weiß.",
        "Sie fängt an.",
    ]
    corpus = index_of(*texts, reader=german._text)
    assert [corpus.frequency(lemma) for lemma in ("wissen", "weiß", "anfangen")] == [2, 2, 1]
    assert {(e.sentence, e.span) for e in corpus.examples("weiß")} == {
        ("Das Haus ist weiß.", (13, 17)),
        ("Ich weiß, die Wand ist weiß.", (23, 27)),
    }
    assert len(corpus.concordance("weiß")) == 3


def test_an_abbreviation_is_found_with_and_without_its_dot(index_of, german):
    corpus = index_of("Es kamen ca. 20 Kund:innen.", reader=german._text)
    assert corpus.examples("ca.")[0].sentence == "Es kamen ca. 20 Kund:innen."
    assert [len(corpus.concordance(text)) for text in ("ca. 20", "ca", "Kund:innen")] == [1, 1, 1]


def newer(path):
    with closing(sqlite3.connect(path)) as connection:
        connection.execute("PRAGMA user_version = 3")


def a_store(path):
    path.unlink()
    WordStore(path).close()


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda path: path.unlink(), "there is no corpus index"),
        (lambda path: path.write_text("Hund " * 100), "not a database"),
        (lambda path: path.write_bytes(path.read_bytes()[:5000]), "malformed"),
        (a_store, "is not a corpus index"),
        (newer, "format 3"),
    ],
)
def test_unusable_index_names_the_cause(index_of, damage, message):
    corpus = index_of(GOOD)
    corpus.close()
    damage(corpus.path)
    with pytest.raises(ArchiveError, match=message):
        CorpusIndex(corpus.path)
