"""Lemmas of running text, from an empty cache, beside simplemma."""

import time
from itertools import islice

import pytest
import simplemma
from HanTa.HanoverTagger import HanoverTagger

import fstmorph
from fstmorph.analysis.parser import LONGEST_WORD
from tests.benchmarks.report import number

HANTA_SENTENCES = 1500


@pytest.fixture(scope="module")
def short_tokens(tokens):
    return tuple(token for token in tokens if len(token) <= LONGEST_WORD)


@pytest.fixture
def fresh_simplemma():
    assert simplemma.lemmatize("Häusern", "de") == "Haus"  # and its dictionary is loaded
    return simplemma.Lemmatizer


@pytest.fixture
def measure(timed, report):
    """Time `run` from cold. One more pass shows what is left when no word is new."""

    def measure(case, count, fresh, run, beside=None):
        (tool, lemmas), seconds = timed(lambda tool: (tool, run(tool)), fresh, 2)
        start = time.perf_counter()
        again = run(tool)
        note = f"second pass {number(count / (time.perf_counter() - start))}"
        assert again == lemmas
        against = {"beside": [(beside, "simplemma")]} if beside else {}
        report.add_rate(case, case, count / seconds, "tokens", note=note, **against)
        return lemmas

    return measure


WHOLE = "Text: simplemma, `get_lemmas_in_text`"
BY_TOKEN = "Tokens: simplemma, `lemmatize`"


def test_text_whole_fstmorph(measure, german, text, tokens):
    def run(analyzer):
        return list(analyzer.lemmatize_text(text, disambiguate=False))

    lemmas = measure("Text: `lemmatize_text`, word by word", len(tokens), fstmorph.load, run, WHOLE)
    assert len(lemmas) == len(tokens)
    for token, lemma in zip(
        german.analyze_text(text, disambiguate=False), lemmas[:1000], strict=False
    ):
        assert token.lemma == lemma


def test_text_whole_simplemma(measure, fresh_simplemma, text, tokens):
    def run(lemmatizer):
        return list(lemmatizer.get_lemmas_in_text(text, "de"))

    # Its tokeniser cuts otherwise. Both rates count our tokens, so the ratio is one of times.
    assert measure(WHOLE, len(tokens), fresh_simplemma, run)


def test_text_by_token_fstmorph(measure, german, short_tokens):
    def run(analyzer):
        return [analyzer.lemmatize(token) for token in short_tokens]

    lemmas = measure("Tokens: `lemmatize`", len(short_tokens), fstmorph.load, run, BY_TOKEN)
    for token, lemma in zip(short_tokens[-1000:], lemmas[-1000:], strict=True):
        assert lemma == next((best.lemma for best in german.analyze(token, 1)), token)


def test_text_by_token_simplemma(measure, fresh_simplemma, short_tokens):
    def run(lemmatizer):
        return [lemmatizer.lemmatize(token, "de") for token in short_tokens]

    assert all(measure(BY_TOKEN, len(short_tokens), fresh_simplemma, run))


def test_text_tagged_fstmorph(timed, report, text, tokens):
    def run(analyzer):
        return sum(bool(token.lemma and token.pos) for token in analyzer.analyze_text(text))

    count, seconds = timed(run, fstmorph.load, 1)
    assert count == len(tokens)
    case = "Text: `analyze_text`, lemma and class read"
    report.add_rate("tagged", case, count / seconds, "tokens", beside=[("tag_sent", "HanTa")])


def test_text_tagged_hanta(timed, report, german, text):
    sentences = islice(german._text.cutter.sentences(text), HANTA_SENTENCES)
    sentences = [[token.text for token in own] for own in sentences]
    count, seconds = timed(
        lambda tagger: sum(len(tagger.tag_sent(words)) for words in sentences),
        lambda: HanoverTagger("morphmodel_ger.pgz"),
        1,
    )
    assert count == sum(map(len, sentences))
    case = f"Text: HanTa, `tag_sent`, {count:,} of the tokens"
    report.add_rate("tag_sent", case, count / seconds, "tokens")
