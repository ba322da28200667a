"""Words that a line end has broken."""

import pytest


@pytest.mark.parametrize(
    ("text", "lemmas"),
    [
        ("die Landesregie-\nrungen", "der Landesregierung"),
        ("die Ver\xad\nwaltung", "der Verwaltung"),
        ("am Haupt-\r\n  bahn-\r\n  hof", "an Hauptbahnhof"),
        ("die E-\nMails", "der E-Mail"),
        ("der Gr-\nund", "der Grund"),
        ("die polnisch-\nfranzösische Grenze", "der polnisch-französisch Grenze"),
        ("Hieb-\nund Stichwaffen", "Hieb und Stichwaffe"),
        ("Garten-\n\nStühle", "Garten Stuhl"),
    ],
)
def test_the_analyser_decides_however_the_text_is_chunked(german, text, lemmas):
    for disambiguate in (True, False):
        tokens = list(german.analyze_text(text, disambiguate=disambiguate))
        assert [token.lemma for token in tokens] == lemmas.split()
        assert tokens == list(german.analyze_text(iter(text), disambiguate=disambiguate))
    for token in tokens:
        assert token.text == text[token.start : token.end]
        assert all(
            node.surface == text[slice(*node.span)] for node in token.analyses[0].tree.walk()
        )
