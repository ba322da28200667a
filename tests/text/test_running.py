import io
from itertools import cycle, islice

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fstmorph.text import running, tagger

TEXT = "Die Ha\u0308user,\r\n  die Haus\xadtüren: Häuser!"


def test_tokens_carry_lemmas_and_classes(german):
    tokens = list(german.analyze_text("Kinder spielten, 5 €"))
    assert [(token.lemma, token.pos) for token in tokens] == [
        ("Kind", "NOUN"),
        ("spielen", "VERB"),
        (",", "PUNCT"),
        ("5", "NUM"),
        ("€", "SYM"),
    ]


@pytest.mark.parametrize(
    ("written", "lemma"),
    [
        ("Ha\u0308usern", "Haus"),
        ("Haeusern", "Haus"),
        ("Haus\xadtüren", "Haustür"),
        ("STRAẞEN", "Straße"),
        ("Thomas-Mann-Straßen", "Thomas-Mann-Straße"),
        ("3-Zimmer-Wohnungen", "3-Zimmer-Wohnung"),
    ],
)
def test_spellings_of_real_text(german, written, lemma):
    assert list(german.lemmatize_text(f"({written})")) == ["(", lemma, ")"]


@pytest.mark.parametrize("word", ["Lehrer*innen", "LehrerInnen", "Lehrer:innen", "Hieb-"])
def test_marked_and_truncated_words_are_known(german, word):
    token = next(german.analyze_text(f"{word} und"))
    assert (token.text, token.pos) == (word, "NOUN")
    assert token.analyses[0].source != "guessed"


def test_spans_of_every_node_index_the_text_as_given(german):
    tokens = german.analyze_text(TEXT, n=3)
    nodes = [node for token in tokens for a in token.analyses for node in a.tree.walk()]
    assert "türen" in {node.surface for node in nodes}
    assert all(TEXT[slice(*node.span)] == node.surface for node in nodes)


def test_a_file_object_reads_like_its_text(german):
    lines = io.StringIO(TEXT, newline="")
    assert list(german.analyze_text(lines)) == list(german.analyze_text(TEXT))


def test_endless_text_streams(german):
    assert [t.start for t in islice(german.analyze_text(cycle(["Haus "])), 3)] == [0, 5, 10]
    assert list(islice(german.lemmatize_text(cycle(["Häuser "])), 2)) == ["Haus", "Haus"]


def test_an_overlong_word_warns_and_the_text_goes_on(german):
    with pytest.warns(UserWarning, match="128 characters"):
        long, short = german.analyze_text("x" * 129 + " Häuser")
    assert (long.analyses, short.lemma) == ([], "Haus")


def test_the_caches_are_bounded(german, monkeypatch):
    monkeypatch.setattr(running, "REMEMBERED_ANALYSES", 10)
    monkeypatch.setattr(running, "REMEMBERED_READINGS", 10)
    monkeypatch.setattr(tagger, "REMEMBERED_WORDS", 10)
    reader = running.TextAnalyzer(german, german.parser, german.morphology.tagger())
    long = "Haus" * 30
    for disambiguate in (True, False):
        tokens = reader.analyze(" ".join(map(str, range(95))) + f" {long}", 1, disambiguate)
        assert all(token.analyses for token in tokens)
    assert all(
        0 < len(cache) <= 10 for cache in (reader._trees, reader._best, reader._tagger.reader.words)
    )
    assert long not in reader._tagger.reader.words


ANY = st.text(st.sampled_from("Hausei-*[]\\ \0\ud800\xad\u0308ẞİ") | st.characters(), max_size=60)


@settings(derandomize=True, deadline=None, max_examples=300)
@given(ANY)
def test_any_string_is_safe_as_text(german, text):
    tokens = list(german.analyze_text(text, n=2))
    assert list(german.lemmatize_text(text)) == [token.lemma for token in tokens]
    for token in tokens:
        assert bool(token.analyses) == token.is_word
        for analysis in token.analyses:
            assert all(text[slice(*node.span)] == node.surface for node in analysis.tree.walk())


@settings(derandomize=True, deadline=None, max_examples=300)
@given(ANY)
def test_any_string_is_safe_as_a_word(german, word):
    for analysis in german.analyze(word):
        assert (analysis.tree.surface, analysis.tree.span) == (word, (0, len(word)))
    assert isinstance(german.lemmatize(word), str)
    assert all(isinstance(part, str) for part in german.split(word))
    assert all(isinstance(form, str) for form in german.generate(word, "NOUN", {"Number": "Plur"}))
