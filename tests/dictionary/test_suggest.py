import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import fstmorph
from fstmorph.archive.runtime import GUESSED


@pytest.mark.parametrize(("written", "meant"), [
    ("Himel", "Himmel"),                       # a doubled consonant
    ("Müze", "Mütze"),
    ("Zwibel", "Zwiebel"),                     # length marks
    ("Kahnal", "Kanal"),
    ("Vorschlak", "Vorschlag"),                # final devoicing
    ("Fysik", "Physik"),                       # sound-alikes
    ("Kwelle", "Quelle"),
    ("Informazion", "Information"),
    ("Geheuse", "Gehäuse"),                    # umlauts
    ("Gemuse", "Gemüse"),
    ("Regeirung", "Regierung"),                # a transposition
    ("Rwgierung", "Regierung"),                # the key beside
    ("Yeitung", "Zeitung"),                    # an English keyboard
    ("Rytmus", "Rhythmus"),                    # two slips
    ("Kolleggen", "Kollegen"),                 # not Kolleg + Gen
    ("Haushalthilfe", "Haushaltshilfe"),       # a link
    ("Bibliotek", "Bibliothek"),
])  # fmt: skip
def test_first_suggestion_is_the_word_that_was_meant(german, written, meant):
    assert german.suggest(written)[0] == meant


@pytest.mark.parametrize(("written", "meant"), [
    ("Krankenheusern", "Krankenhäusern"),
    ("unterschribene", "unterschriebene"),
    ("Giraffenfuterlager", "Giraffenfutterlager"),
    ("Mietvertragsauflösunngen", "Mietvertragsauflösungen"),
    ("3-Zimmer-Wonung", "3-Zimmer-Wohnung"),
    ("Haus tür", "Haustür"),
])  # fmt: skip
def test_inflected_forms_and_unlisted_compounds_are_repaired(german, written, meant):
    assert german.suggest(written, n=1) == [meant]


@pytest.mark.parametrize(("written", "meant"), [
    ("bibliotek", "Bibliothek"),
    ("BIBLIOTEK", "Bibliothek"),
    ("Warscheinlich", "wahrscheinlich"),
    ("t-shrit", "T-Shirt"),
    ("Gemu\u0308\xadsse", "Gemüse"),
])  # fmt: skip
def test_suggestion_has_its_own_capitals(german, written, meant):
    assert german.suggest(written, n=1) == [meant]


def test_commoner_word_wins_at_the_same_edits(german):
    found = german.suggest("Wassr", n=20) + german.suggest("Hqnd", n=20)
    assert found[0] == "Wasser"
    assert found.index("Hand") < found.index("Hund")


@pytest.mark.parametrize("word", ["Regierung", "Kröte", "schwimmen", "Bäumen", "WDR"])
def test_correct_word_is_its_own_first_suggestion(german, word):
    assert german.suggest(word)[0] == word


@pytest.mark.parametrize(
    "word", ["", " ", "1234", "xqzvwxqzvw", "\0", "\ud800", "😀" * 128, "q" * 128]
)
def test_nothing_is_near(german, word):
    assert german.suggest(word) == []


def test_suggestions_are_distinct_and_as_many_as_asked(german):
    found = german.suggest("Hant", n=12)
    assert len(set(found)) == len(found) == 12
    assert found[:3] == german.suggest("Hant", n=3)


def test_bad_arguments_are_refused(german):
    with pytest.raises(fstmorph.WordTooLongError):
        german.suggest("a" * 129)
    with pytest.raises(fstmorph.InputError, match="n must be 1 or more"):
        german.suggest("Haus", n=0)


def test_users_words_are_suggested_in_forms_and_compounds(tmp_path):
    table = tmp_path / "words.tsv"
    table.write_text("lemma\tlike\nZwirbelkramm\tTag\n", encoding="utf-8")
    analyzer = fstmorph.load(user_lexicon=table)
    assert analyzer.suggest("Zwirbelkrames", n=1) == ["Zwirbelkrammes"]
    assert analyzer.suggest("Gartenzwirbelkrumm", n=1) == ["Gartenzwirbelkramm"]
    assert analyzer.lookup("Zwirbelkramm").kind == "headword"
    assert analyzer.lookup("Zwirbelkrammes").kind == "inflected"


@settings(max_examples=60, deadline=None, derandomize=True)
@given(st.text(max_size=30) | st.text("aeinrstüß- 1[\\", max_size=128))
def test_any_text_gets_only_words_that_the_grammar_makes(german, text):
    for word in german.suggest(text, n=2):
        assert german.parser.forest(word, excluded=GUESSED).derivation(0)


def test_any_number_of_suggestions_may_be_asked_for(german):
    assert german.suggest("Hauss", 2**63)[0] == german.suggest("Hauss")[0]
