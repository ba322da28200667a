import json
import pickle

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import fstmorph
from fstmorph.corpus.documents import Document
from fstmorph.corpus.indexing import add_documents


def lemmas(found):
    return [article.lemma for article in found.articles]


@pytest.mark.parametrize(("query", "kind", "first"), [
    ("Haus", "headword", "Haus"),
    ("  HAUS ", "headword", "Haus"),
    ("regierung", "headword", "Regierung"),
    ("Gemu\u0308\xadse", "headword", "Gemüse"),
    ("-ung", "headword", "-ung"),
    ("Häusern", "inflected", "Haus"),          # though a village has that name
    ("ging", "inflected", "gehen"),
    ("schöneres", "inflected", "schön"),
    ("Krötenlaubfrösche", "generated", "Krötenlaubfrosch"),
    ("Giraffenfutterlager", "generated", "Giraffenfutterlager"),
    ("Angsthasenpolitik", "generated", "Angsthasenpolitik"),
    ("Arbeitsamtsbericht", "generated", "Arbeitsamtsbericht"),
    ("7-Zimmer-Wohnung", "generated", "7-Zimmer-Wohnung"),
    ("Kolleggen", "suggestions", "Kollegen"),  # parses, as Kolleg + Gen
    ("Haushalthilfe", "suggestions", "Haushaltshilfe"),
    ("Akkusatif", "suggestions", "Akkusativ"),
    ("xqzvwk", "corpus", None),
    ("guten Tag", "inflected", "Tag"),
    ("Rad fahren", "corpus", None),
    ("Auto Bahn", "suggestions", "Autobahn"),
    ("zuviel", "suggestions", "zu viel"),
    ("", "corpus", None),
])  # fmt: skip
def test_first_step_with_an_answer_gives_it(german, query, kind, first):
    found = german.lookup(query)
    assert (found.kind, next(iter([*lemmas(found), *found.suggestions]), None)) == (kind, first)
    assert all(article.generated == (kind == "generated") for article in found.articles)


@pytest.mark.parametrize("query", ["Arbeitsstellenleiter", "Leiter", "Leitern"])
def test_undecidable_word_gets_both_articles(german, query):
    nouns = [article for article in german.lookup(query).articles if article.pos == "NOUN"]
    assert sorted(article.gender for article in nouns) == ["Fem", "Masc"]
    assert nouns[0].paradigm != nouns[1].paradigm


def test_truncated_noun_leads_to_an_article_with_its_gender(german):
    assert [(a.lemma, a.gender) for a in german.lookup("Hieb-").articles] == [("Hieb", "Masc")]


def test_rare_word_keeps_its_article_and_points_to_the_common_one(german):
    found = german.lookup("Mus")
    assert (found.kind, found.suggestions) == ("headword", ("muss",))
    assert german.lookup("Haus").suggestions == ()


def test_decidable_word_gets_one_article(german):
    assert len(german.lookup("Krötenlaubfrosch").articles) == 1


@pytest.mark.parametrize(("headwords", "parts"), [
    ("Fahrgast Schifffahrt Schiff Fahrt Gast fahren", ("Fahrgast", "Schifffahrt")),
    ("Fahrgast Schiff Fahrt Gast fahren", ("Fahrgast", "Schiff", "Fahrt")),
    ("Schiff Fahrt Gast fahren", ("fahren", "Gast", "Schiff", "Fahrt")),
])  # fmt: skip
def test_article_links_to_the_highest_headwords(german, write, headwords, parts):
    found = german.lookup("Fahrgastschifffahrt", headwords=write(*headwords.split()))
    assert (found.kind, found.articles[0].parts) == ("generated", parts)


def test_no_article_is_generated_from_a_part_that_is_no_headword(german, write):
    assert german.lookup("Fahrgastschifffahrt", headwords=write("Fahrgast")).kind == "corpus"


@pytest.mark.parametrize(("query", "kind", "answer"), [
    ("Haus", "headword", ["Haus"]),
    ("Häusern", "inflected", ["Haus"]),
    ("Maus", "suggestions", ["Haus"]),         # a word, but not of this dictionary
    ("Regierung", "corpus", []),
    ("Blorkung", "headword", ["Blorkung"]),    # the grammar does not know it
    ("blorkung", "headword", ["Blorkung"]),
    ("Blorkungen", "inflected", ["Blorkung"]),
    ("Blrokung", "suggestions", ["Blorkung"]),
    ("rote  Karte", "headword", ["rote Karte"]),
])  # fmt: skip
def test_users_list_replaces_the_lexicons(german, write, query, kind, answer):
    found = german.lookup(query, headwords=write("# mine", "Haus", "Blorkung", "rote Karte"))
    assert (found.kind, lemmas(found) or list(found.suggestions)) == (kind, answer)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_list_is_read_as_a_spreadsheet_saves_it(german, write, encoding):
    path = write(" Tür \r", "\r", '"Käse";m\r', "Öl\tn", encoding=encoding)
    assert {german.lookup(w, headwords=path).kind for w in ("Tür", "Käse", "Öl")} == {"headword"}


def test_changed_list_is_read_again(german, write):
    assert german.lookup("Regierung", headwords=write("Haus")).kind == "corpus"
    assert german.lookup("Regierung", headwords=write("Regierung")).kind == "headword"


@pytest.mark.parametrize(("option", "cause"), [
    ("headwords", "holds no headwords"),
    ("thesaurus", "no OpenThesaurus text file"),
])  # fmt: skip
def test_unusable_file_is_refused_with_the_cause(german, write, tmp_path, option, cause):
    with pytest.raises(fstmorph.InputError, match=cause):
        german.lookup("Haus", **{option: write("# nothing")})
    with pytest.raises(fstmorph.InputError, match=r"cannot read .*missing"):
        german.lookup("Haus", **{option: tmp_path / "missing"})


def test_unknown_word_falls_back_to_concordances(harbour):
    found = harbour.lookup("Zrkwx")
    assert found.kind == "corpus"
    assert [line.sentence for line in found.concordance] == ["Wir nennen das Gerät einfach Zrkwx."]


def test_corpus_clears_a_word_that_looks_misspelt(german, tmp_path):
    text = "Die Haushalthilfe kommt. Eine Haushalthilfe hilft. Wir suchen eine Haushalthilfe."
    add_documents(tmp_path / "swiss.db", [Document(text)], german._text)
    analyzer = fstmorph.load(corpus=tmp_path / "swiss.db")
    with analyzer.corpus:
        assert analyzer.lookup("Haushalthilfe").kind == "generated"


def test_over_long_query_is_refused(german):
    with pytest.raises(fstmorph.WordTooLongError):
        german.lookup("a" * 129)


def test_answer_survives_json_and_pickle(harbour):
    found = harbour.lookup("Fährenparkplätze")
    assert json.loads(json.dumps(found.to_dict())) == found.to_dict()
    assert pickle.loads(pickle.dumps(found)) == found


@settings(max_examples=60, deadline=None, derandomize=True)
@given(
    st.text(st.characters(), max_size=20)
    | st.lists(
        st.sampled_from(["Haus", "ei", "-", " ", "'", '"', "%", "*", "\0", "\ud800", "3"])
    ).map(lambda pieces: "".join(pieces)[:128])
)
def test_any_query_gets_an_answer_that_fits_its_kind(harbour, query):
    found = harbour.lookup(query)
    assert bool(found.articles) == (found.kind in ("headword", "inflected", "generated"))
    assert found.suggestions or found.kind != "suggestions"
    assert all("".join(article.hyphenation) == article.lemma for article in found.articles)
