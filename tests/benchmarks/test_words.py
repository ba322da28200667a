"""Distinct words on one core, beside the peers."""

from contextlib import ExitStack
from functools import partial

import simplemma
from HanTa.HanoverTagger import HanoverTagger

import fstmorph
from tests.benchmarks import dwdsmor_peer, inputs, release_peer
from tests.benchmarks.reading import analyze_all
from tests.benchmarks.turns import cold, in_turns

HANTA_SAMPLE, ROUNDS = 3000, 9
CASES = {
    "words": "List: `analyze(word, n=1)`, every node read",
    "dwdsmor": "List: DWDSmor, flat analyses",
    "release": "List: the release",
}
PEERS = [
    ("hanta", "HanTa"),
    ("dwdsmor", "DWDSmor"),
    ("simplemma", "simplemma"),
    ("release", "the release"),
]


def test_words_fstmorph(report, pytestconfig, releases, words, word_file):
    rivals = {"words": cold(lambda fresh: analyze_all(fresh, words)[0], fstmorph.load, ROUNDS)}
    with ExitStack() as stack:
        try:
            folder = inputs.ROOT / "build" / "dwdsmor"
            python = dwdsmor_peer.install(folder, pytestconfig.getoption("python312"))
            rivals["dwdsmor"] = [
                stack.enter_context(dwdsmor_peer.started(python, word_file))
            ] * ROUNDS
        except dwdsmor_peer.UnavailableError as error:
            report.add("List: DWDSmor", f"not run: {error}")
        for checkout in releases:
            ask = stack.enter_context(release_peer.started(checkout, word_file))
            rivals["release"] = cold(lambda _, ask=ask: ask("run"), partial(ask, "load"), ROUNDS)
        taken = in_turns(rivals)
    for key, turns in taken.items():
        missed = 1 - turns.results[-1] / len(words)
        assert 0 <= missed < 1 if key == "dwdsmor" else not missed
        note, beside = f"no analysis for {missed:.0%}" * bool(missed), PEERS * (key == "words")
        report.add_rate(
            key, CASES[key], len(words) / turns.median, "words", note=note, beside=beside
        )


def test_words_hanta(timed, report, words):
    sample = inputs.shuffled(words)[:HANTA_SAMPLE]
    results, seconds = timed(
        lambda tagger: [tagger.analyze(word, taglevel=3) for word in sample],
        lambda: HanoverTagger("morphmodel_ger.pgz"),
    )
    assert all(tag and isinstance(morphs, list) for _, morphs, tag in results)
    case = f"List: HanTa, flat morphs, {len(sample):,} of the words"
    report.add_rate("hanta", case, len(sample) / seconds, "words")


def test_words_simplemma(timed, report, words):
    assert simplemma.lemmatize("Häusern", "de") == "Haus"  # and its dictionary is loaded
    lemmas, seconds = timed(
        lambda fresh: [fresh.lemmatize(word, "de") for word in words], simplemma.Lemmatizer
    )
    assert all(lemmas)
    report.add_rate("simplemma", "List: simplemma, lemmas only", len(words) / seconds, "words")


def test_words_five_readings(timed, report, words):
    (answered, _), seconds = timed(lambda fresh: analyze_all(fresh, words, 5), fstmorph.load)
    assert answered == len(words)
    report.add_rate("five", "List: the same with `n=5`", len(words) / seconds, "words")


def test_words_ten_times(timed, report, words):
    longer = inputs.lengthened(words, 10)
    (answered, _), seconds = timed(lambda fresh: analyze_all(fresh, longer), fstmorph.load, 1)
    assert answered == len(longer)
    case, rate = f"Longer list: {len(longer):,} distinct words", len(longer) / seconds
    report.add_rate("longer", case, rate, "words", beside=[("words", "the list")])
