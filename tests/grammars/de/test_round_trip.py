"""Every generated form analyses back to its lemma, with the features that it was made for."""

import random
from pathlib import Path

import pytest

from grammars.de.lexicon import read_lexemes

LEXICON = Path(__file__).parents[3] / "lexicons" / "de"
SEED, SAMPLE, READINGS = 2005, 60, 20


@pytest.fixture(scope="module")
def lexemes():
    return read_lexemes(LEXICON)


def sample(lexemes, pos, rarest=40):
    words = [word for word in lexemes if word.pos == pos and word.band <= rarest]
    return random.Random(SEED).sample(words, SAMPLE)


def failures(german, lemma, pos, gender=None):
    paradigm = german.paradigm(lemma, pos, gender or None)
    if not paradigm:
        return [(lemma, "no forms")]
    # The phrases of a main clause (fängt an, zu lesen) are the tagger's business.
    paradigm = [(features, [f for f in forms if " " not in f]) for features, forms in paradigm]
    read = {
        form: [a for a in german.analyze(form, READINGS, pos) if (a.lemma, a.pos) == (lemma, pos)]
        for form in {form for _, forms in paradigm for form in forms}
    }
    return [
        (lemma, form, str(features))
        for features, forms in paradigm
        for form in forms
        if not any(features in analysis.features for analysis in read[form])
    ]


@pytest.mark.parametrize("pos", ["NOUN", "PROPN", "VERB", "ADJ", "ADV"])
def test_listed_words(german, lexemes, pos):
    assert [f for word in sample(lexemes, pos) for f in failures(german, *word[:3])] == []


def test_all_closed_words(german):
    words = sorted({(m.lemma, m.category) for m in german.lexicon if m.state.endswith(".closed")})
    assert len(words) > 300
    assert [f for word in words for f in failures(german, *word)] == []


@pytest.mark.parametrize(
    ("pos", "pattern"),
    [
        ("NOUN", "Kaktus{lower}"),
        ("NOUN", "Sitzungs{lower}"),
        ("NOUN", "Kaktus-{lemma}"),
        ("ADJ", "kaktus{lower}"),
        ("ADJ", "hyper{lower}"),
        ("VERB", "herum{lower}"),
    ],
)
def test_invented_words_with_a_listed_head(german, lexemes, pos, pattern):
    heads = [word.lemma for word in sample(lexemes, pos, rarest=13)]
    # Acronyms and words with a hyphen join in other ways.
    heads = [h for h in heads if h.isalpha() and h[1:].islower() and len(h) > 3]
    lemmas = [pattern.format(lemma=head, lower=head.lower()) for head in heads[:25]]
    assert [f for lemma in lemmas for f in failures(german, lemma, pos)] == []


@pytest.mark.parametrize(
    ("suffix", "pos"), [("ung", "NOUN"), ("er", "NOUN"), ("erin", "NOUN"), ("bar", "ADJ")]
)
def test_invented_derivatives(german, lexemes, suffix, pos):
    verbs = [w.lemma for w in lexemes if w.pos == "VERB" and w.lemma.endswith("ieren")]
    lemmas = [verb.removesuffix("en") + suffix for verb in random.Random(SEED).sample(verbs, 20)]
    lemmas = [lemma.capitalize() if pos == "NOUN" else lemma for lemma in lemmas]
    assert [f for lemma in lemmas for f in failures(german, lemma, pos)] == []
