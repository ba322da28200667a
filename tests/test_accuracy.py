"""Floors on the project's own data, a little under today's figures. docs/accuracy.md has those."""

import random
from pathlib import Path

import pytest

from fstmorph.training.evaluation import evaluate
from fstmorph.training.treebank import held_out_part, read_treebank
from grammars.de.importers.corpus import read_frequencies
from grammars.de.lexicon import read_lexemes
from grammars.de.trained import read_parts

LEXICON = Path(__file__).parents[1] / "lexicons" / "de"


@pytest.fixture(scope="module")
def treebank():
    return read_treebank(LEXICON / "training" / "treebank.tsv")


@pytest.fixture(scope="module")
def scores(german, treebank):
    return evaluate(german, held_out_part(treebank), whole=False)


def share(verdicts):
    verdicts = list(verdicts)
    return 100 * sum(verdicts) / len(verdicts)


def test_the_lexicon_and_the_treebank_are_full_size(treebank):
    assert len({lexeme.lemma for lexeme in read_lexemes(LEXICON)}) >= 120_000
    assert len(treebank) >= 10_000
    assert len(held_out_part(treebank)) >= 500


def test_no_correction_gives_a_test_word_away(treebank):
    corrected = {key[:2] for key in read_parts(LEXICON / "corrections.tsv")}
    assert [row.word for row in held_out_part(treebank) if row.tree[:2] in corrected] == []


def test_trees_of_the_test_part(scores):
    assert scores.complete_match >= 86
    assert scores.bracketing >= 92


def test_likely_analyses_are_right(scores):
    assert scores.calibration >= 93


def test_coverage_of_text(german):
    counts = read_frequencies(LEXICON / "training")
    tokens = random.Random(1).choices(list(counts), list(counts.values()), k=5000)
    types = random.Random(1).sample(list(counts), 2000)
    assert share(german.analyze(word, 1)[0].source != "guessed" for word in tokens) >= 97
    assert share(german.analyze(word, 1)[0].source != "guessed" for word in types) >= 82


def test_listed_complex_words_beat_their_productive_readings(german):
    listed = random.Random(1).sample([morph for morph in german.lexicon if morph.parts], 2000)
    best = (german.analyze(morph.lemma, 1, morph.category)[0] for morph in listed)
    assert share(analysis.source == "lexicon" for analysis in best) >= 99.5


def test_the_quick_lemma_is_that_of_the_best_analysis(german):
    words = random.Random(2).sample(list(read_frequencies(LEXICON / "training")), 5000)
    assert share(german.lemmatize(w) == german.analyze(w, 1)[0].lemma for w in words) >= 99.9
