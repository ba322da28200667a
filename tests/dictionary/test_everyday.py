"""The queries that a learner makes first."""

import shutil

import pytest

from fstmorph.dictionary.bracketing import short_bracketing
from fstmorph.dictionary.forms import cited, form_tables, which_form
from fstmorph.dictionary.pronunciation import pronounce
from fstmorph.dictionary.text import summary


def lemmas(german, query):
    return [article.lemma for article in german.lookup(query).articles]


@pytest.mark.parametrize(
    ("query", "expected"),
    [("grünen", ["grün", "grünen"]), ("lieben", ["lieben", "lieb"]), ("weiß", ["weiß", "wissen"])],
)
def test_each_likely_reading_has_an_article(german, query, expected):
    found = lemmas(german, query)
    assert set(expected) <= set(found)
    assert query == "weiß" or found == expected


def test_a_name_follows_the_word(german):
    assert [article.pos for article in german.lookup("Fischer").articles][:1] == ["NOUN"]


@pytest.mark.parametrize(
    ("query", "lemma"),
    [
        ("räumt auf", "aufräumen"),
        ("stellt sich vor", "vorstellen"),
        ("zu schreiben", "schreiben"),
        ("sich ärgern", "ärgern"),
        ("den Kindern", "Kind"),
        ("am schnellsten", "schnell"),
        ("ist gegangen", "gehen"),
    ],
)
def test_a_short_phrase_leads_to_its_word(german, query, lemma):
    found = german.lookup(query)
    assert ([article.lemma for article in found.articles], found.suggestions) == ([lemma], ())


def test_a_sentence_gives_its_words_however_long_it_is(german):
    found = german.lookup("Der Zug fährt heute pünktlich ab. " * 5)
    assert [(word.lemma, word.pos) for word in found.words[1:3]] == [
        ("Zug", "NOUN"),
        ("abfahren", "VERB"),
    ]
    assert found.articles == found.suggestions == ()


@pytest.mark.parametrize(
    "word", ["Face-to-Face-Gespräch", "Check-out-Schalter", "Suszeptibilitätswert"]
)
def test_a_foreign_or_learned_modifier_is_no_misspelling(german, word):
    assert lemmas(german, word) == [word]


@pytest.mark.parametrize(
    ("word", "standard"), [("Standarts", "Standards"), ("daß", "dass"), ("Stengel", "Stängel")]
)
def test_a_known_misspelling_points_to_the_standard(german, word, standard):
    found = german.lookup(word)
    assert (found.articles, found.suggestions[0]) == ((), standard)


def test_an_old_spelling_is_called_one(german):
    assert "variant spelling of Fluss" in summary(german.lookup("Fluß"), False)


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("immernoch", "immer noch"),
        ("imallgemeinen", "im Allgemeinen"),
        ("ausversehen", "aus Versehen"),
        ("schónste", "schönste"),
        ("Froynde", "Freunde"),
    ],
)
def test_suggestions(german, written, meant):
    assert german.suggest(written, 1) == [meant]


def test_no_word_is_invented(german):
    assert not {"fertigig", "Möglichkeitern"} & {
        *german.suggest("fertigg", 20),
        *german.suggest("Möglichkeiter", 20),
    }


@pytest.mark.parametrize(
    "pieces",
    [
        *("Deutsch lands", "Salz burgs", "Ar beits äm ter", "auf ge schrie be nen", "E- Mails", ""),
        *("po li ti schen", "In te gra ti on"),  # a suffix of a part may have no letters
        *("Eu ro pa", "kur zen", "The a ter", "ge plün dert", "Ver diens te", "Nie der lan de"),
    ],
)
def test_any_form_is_hyphenated(german, pieces):
    assert german.hyphenate(pieces.replace(" ", "")) == pieces.split()


@pytest.mark.skipif(not shutil.which("espeak-ng"), reason="needs espeak-ng")
def test_a_short_ur_is_pronounced():
    assert "ʊɐ̯" in pronounce("Turm", "de")


def cells(german, query):
    article, known = german.lookup(query).articles[0], german.morphology.lexicography
    found, marked = {}, []
    for table in form_tables(article, query, known):
        for row, forms in table.rows:
            for column, own in zip(table.columns, forms, strict=True):
                found[table.title, row, column] = own
                marked += own[:1] * ((row, column) in table.marked)
    return article, found, marked


def test_a_noun_has_its_articles_and_the_query_is_marked(german):
    article, found, marked = cells(german, "Büchern")
    assert cited(article, german.morphology.lexicography) == "das"
    assert found["", "genitive", "plural"] == ("der Bücher",)
    assert (marked, which_form(article, "Büchern")) == (["den Büchern"], "dative plural")


def test_an_adjective_has_three_declensions(german):
    _, found, marked = cells(german, "am kleinsten")
    kinds = [f"positive {kind}" for kind in ("strong", "weak", "mixed")]
    forms = [found[kind, "nominative", "masculine singular"] for kind in kinds]
    assert forms == [("kleiner",), ("der kleine",), ("ein kleiner",)]
    assert marked == ["am kleinsten"]


def test_a_verb_has_its_auxiliary_and_main_clause_forms_first(german):
    article, found, _ = cells(german, "aufstehen")
    assert article.auxiliaries == ("sein",)
    assert found["", "3rd singular", "present indicative"] == ("steht auf", "aufsteht")


def test_a_reading_is_a_short_bracketing(german):
    shown = {short_bracketing(a.tree) for a in german.analyze("Donaudampfschifffahrt", 5)}
    assert "[Donau dampfschiff]fahrt" in shown
