"""Distinct words on one core, beside the peers."""

import pytest
import simplemma
from HanTa.HanoverTagger import HanoverTagger

import fstmorph
from tests.benchmarks import dwdsmor_peer, inputs
from tests.benchmarks.reading import analyze_all

HANTA_SAMPLE = 3000
PEERS = [
    ("hanta", "HanTa"),
    ("dwdsmor", "DWDSmor"),
    ("simplemma", "simplemma"),
    ("release words", "the release"),
]


def test_words_fstmorph(timed, report, words):
    (answered, nodes), seconds = timed(lambda fresh: analyze_all(fresh, words), fstmorph.load, 5)
    assert nodes >= answered == len(words)
    case = "List: `analyze(word, n=1)`, every node read"
    report.add_rate("words", case, len(words) / seconds, "words", beside=PEERS)


def test_words_hanta(timed, report, words):
    sample = inputs.shuffled(words)[:HANTA_SAMPLE]
    results, seconds = timed(
        lambda tagger: [tagger.analyze(word, taglevel=3) for word in sample],
        lambda: HanoverTagger("morphmodel_ger.pgz"),
    )
    assert all(tag and isinstance(morphs, list) for _, morphs, tag in results)
    case = f"List: HanTa, flat morphs, {len(sample):,} of the words"
    report.add_rate("hanta", case, len(sample) / seconds, "words")


def test_words_dwdsmor(timed, report, pytestconfig, words, word_file):
    try:
        python = dwdsmor_peer.install(
            inputs.ROOT / "build" / "dwdsmor", pytestconfig.getoption("python312")
        )
    except dwdsmor_peer.UnavailableError as error:
        pytest.skip(f"DWDSmor: {error}")
    with dwdsmor_peer.started(python, word_file) as analyze:
        answered, seconds = timed(analyze)
    assert 0 <= answered <= len(words)
    note = f"no analysis for {1 - answered / len(words):.0%}"
    case = "List: DWDSmor, flat analyses"
    report.add_rate("dwdsmor", case, len(words) / seconds, "words", note=note)


def test_words_simplemma(timed, report, words):
    assert simplemma.lemmatize("Häusern", "de") == "Haus"  # and its dictionary is loaded
    lemmas, seconds = timed(
        lambda fresh: [fresh.lemmatize(word, "de") for word in words], simplemma.Lemmatizer
    )
    assert all(lemmas)
    report.add_rate("simplemma", "List: simplemma, lemmas only", len(words) / seconds, "words")


def test_words_ten_times(timed, report, words):
    longer = inputs.lengthened(words, 10)
    (answered, _), seconds = timed(lambda fresh: analyze_all(fresh, longer), fstmorph.load, 1)
    assert answered == len(longer)
    case, rate = f"Longer list: {len(longer):,} distinct words", len(longer) / seconds
    report.add_rate("longer", case, rate, "words", beside=[("words", "the list")])
