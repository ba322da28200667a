"""The words in a compound, for search."""

import pytest

from fstmorph.integrations.lucene import synonym_rules


@pytest.mark.parametrize(
    ("word", "words"),
    [
        ("Mietvertragsauflösungen", "mieten Vertrag Auflösung"),
        ("Bundesverfassungsgericht", "Bund Verfassung Gericht"),
        ("Thomas-Mann-Straße", "Thomas Mann Straße"),
        ("kaktusgrünen", "Kaktus grün"),
        ("Häusern", "Haus"),
        ("Umwelt", "Umwelt"),  # a derivation
        ("unübersetzbar", "unübersetzbar"),
        ("Demokratie", "Demokratie"),  # bound parts
        ("Biogasanlage", "Biogas Anlage"),
        ("Finanzamt", "Finanz Amt"),  # a formative that is a word too
        ("Mittelmeerinsel", "Mittel Meer Insel"),
        ("Walnuss", "Walnuss"),
        ("Autofahrerin", "Auto Fahrerin"),  # a final suffix
        ("Kaktuszüchterinnenverein", "Kaktus Züchterin Verein"),
        ("Fußballer", "Fußballer"),
        ("Goethestr.", "Goethe Straße"),  # an abbreviation
        ("Kundennr.", "Kunde Nummer"),
        ("", ""),
    ],
)
def test_the_smallest_words(german, word, words):
    assert german.decompound(word) == words.split()


def test_lucene_rules_have_the_words_and_the_levels_between(german):
    (rule,) = synonym_rules(german, ["Mietvertragsauflösungen", "Vertrag"])
    terms = "mietvertragsauflösung, mietvertrag, mieten, vertrag, auflösung"
    assert rule == f"mietvertragsauflösungen => mietvertragsauflösungen, {terms}"
