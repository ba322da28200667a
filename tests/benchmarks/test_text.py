"""Lemmas of running text, from an empty cache, beside simplemma and HanTa."""

import time
from functools import partial
from itertools import chain, islice

import pytest
import simplemma
from HanTa.HanoverTagger import HanoverTagger

import fstmorph
from fstmorph.analysis.parser import LONGEST_WORD
from tests.benchmarks.report import number
from tests.benchmarks.turns import cold, in_turns

HANTA_SENTENCES, SLICES = 1500, 20


@pytest.fixture(scope="module")
def short_tokens(tokens):
    return tuple(token for token in tokens if len(token) <= LONGEST_WORD)


@pytest.fixture
def fresh_simplemma():
    assert simplemma.lemmatize("Häusern", "de") == "Haus"  # and its dictionary is loaded
    return simplemma.Lemmatizer


def compare(report, count, ours, theirs):
    """Each is a case, a fresh tool and a run. One more pass shows a tool when no word is new."""
    tools = {}

    def keep(case, fresh):
        tools[case] = fresh()
        return tools[case]

    taken = in_turns(
        {case: cold(run, partial(keep, case, fresh), 5) for case, fresh, run in (ours, theirs)}
    )
    for case, _, run in (ours, theirs):
        start = time.perf_counter()
        again = run(tools[case])
        note = f"second pass {number(count / (time.perf_counter() - start))}"
        assert again == taken[case].results[0]
        beside = [(theirs[0], "simplemma")] * (case == ours[0])
        report.add_rate(case, case, count / taken[case].median, "tokens", note=note, beside=beside)
    return taken[ours[0]].results[0]


def test_text_whole(report, german, fresh_simplemma, text, tokens):
    def ours(analyzer):
        return list(analyzer.lemmatize_text(text, disambiguate=False))

    def theirs(lemmatizer):
        return list(lemmatizer.get_lemmas_in_text(text, "de"))

    # Its tokeniser cuts otherwise. Both rates count our tokens, so the ratio is one of times.
    lemmas = compare(
        report,
        len(tokens),
        ("Text: `lemmatize_text`, word by word", fstmorph.load, ours),
        ("Text: simplemma, `get_lemmas_in_text`", fresh_simplemma, theirs),
    )
    assert len(lemmas) == len(tokens)
    read = islice(german.analyze_text(text, disambiguate=False), 1000)
    assert [token.lemma for token in read] == lemmas[:1000]


def test_text_by_token(report, german, fresh_simplemma, short_tokens):
    def ours(analyzer):
        return [analyzer.lemmatize(token) for token in short_tokens]

    def theirs(lemmatizer):
        return [lemmatizer.lemmatize(token, "de") for token in short_tokens]

    lemmas = compare(
        report,
        len(short_tokens),
        ("Tokens: `lemmatize`", fstmorph.load, ours),
        ("Tokens: simplemma, `lemmatize`", fresh_simplemma, theirs),
    )
    for token, lemma in zip(short_tokens[-1000:], lemmas[-1000:], strict=True):
        assert lemma == next((best.lemma for best in german.analyze(token, 1)), token)


def test_text_tagged(report, german, text, tokens):
    """One pass of each, in slices."""
    sentences = islice(german._text.cutter.sentences(text), HANTA_SENTENCES)
    sentences = [[token.text for token in own] for own in sentences]
    analyzer, tagger = fstmorph.load(), HanoverTagger("morphmodel_ger.pgz")
    read = chain.from_iterable(map(analyzer.analyze_text, [text]))  # starts inside the clock

    def ours():
        own = islice(read, len(tokens) // SLICES + 1)
        return sum(bool(token.lemma and token.pos) for token in own)

    def theirs(first):
        return sum(len(tagger.tag_sent(words)) for words in sentences[first::SLICES])

    taken = in_turns({0: [ours] * SLICES, 1: [partial(theirs, first) for first in range(SLICES)]})
    (count, seconds), (sample, its_seconds) = (map(sum, turns) for turns in taken.values())
    assert (count, sample) == (len(tokens), sum(map(len, sentences)))
    case = "Text: `analyze_text`, lemma and class read"
    report.add_rate("tagged", case, count / seconds, "tokens", beside=[("tag_sent", "HanTa")])
    case = f"Text: HanTa, `tag_sent`, {sample:,} of the tokens"
    report.add_rate("tag_sent", case, sample / its_seconds, "tokens")
