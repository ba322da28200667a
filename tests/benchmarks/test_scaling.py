"""More cores, and more text."""

from concurrent.futures import ThreadPoolExecutor
from functools import partial

import pytest

import fstmorph
from fstmorph.analysis.parallel import count_jobs
from tests.benchmarks import inputs
from tests.benchmarks.processes import FSTMORPH, Finished
from tests.benchmarks.reading import read_trees
from tests.benchmarks.report import duration, number
from tests.benchmarks.turns import cold, in_turns

two_cores = pytest.mark.skipif(count_jobs(0) < 2, reason="there is only one core")


@pytest.fixture(scope="module")
def long_list(words):
    return inputs.lengthened(words, 5)


@pytest.fixture(scope="module")
def first_results():
    """What the first case computed, for the second to agree with."""
    return {}


def add_ways(report, tool, count, taken):
    for way, turns in taken.items():
        beside = [((tool, "one job"), "one job")] * (way != "one job")
        case = f"{tool}, {count:,} words, {way}"
        report.add_rate((tool, way), case, count / turns.median, "words", beside=beside)


@two_cores
def test_jobs_api(report, long_list):
    def with_jobs(jobs, analyzer, words=long_list):
        return read_trees(analyzer.analyze_many(words, jobs=jobs))

    def with_threads(analyzer):
        with ThreadPoolExecutor(2) as pool:
            halves = pool.map(partial(with_jobs, 1, analyzer), [long_list[::2], long_list[1::2]])
            return tuple(map(sum, zip(*halves, strict=True)))

    ways = {"one job": partial(with_jobs, 1), "two jobs": partial(with_jobs, 2)}
    ways["two threads"] = with_threads
    taken = in_turns({way: cold(run, fstmorph.load, 7) for way, run in ways.items()})
    [(answered, _)] = {counts for turns in taken.values() for counts in turns.results}
    assert answered == len(long_list)
    add_ways(report, "`analyze_many`", len(long_list), taken)


@two_cores
def test_jobs_cli(report, tmp_path, long_list):
    path = inputs.write_words(tmp_path / "words.txt", long_list)
    options = "-n", 1, "--format", "json", "--input", "words", "--file", path
    run = partial(Finished, *FSTMORPH, "analyze", *options, "--jobs")
    taken = in_turns({"one job": [partial(run, 1)] * 3, "two jobs": [partial(run, 2)] * 3})
    [(lines, _)] = {(own.lines, own.checksum) for turns in taken.values() for own in turns.results}
    assert lines == len(long_list)
    add_ways(report, "Command, list to JSON", len(long_list), taken)


@pytest.mark.parametrize("copies", [1, 10], ids=["once", "tenfold"])
def test_corpus(timed, report, first_results, tmp_path, text, tokens, copies):
    path = tmp_path / "corpus.txt"
    with path.open("w", encoding="utf-8") as corpus:
        corpus.writelines(inputs.variations(text + "\n\n", copies))
    options = "--format", "conllu", "--input", "text", "--file", path
    finished, seconds = timed(lambda: Finished(*FSTMORPH, "analyze", *options), rounds=1)
    path.unlink()
    count = copies * len(tokens)
    sentences, rest = divmod(finished.lines - count, 3)  # two comments and an empty line each
    assert sentences >= copies
    assert rest == 0 or copies > 1  # another word after a number may change whose the dot is
    lines = first_results.setdefault("lines", finished.lines / copies)
    assert finished.lines == pytest.approx(copies * lines, rel=0.01)
    start = finished.start[: len(tokens)]
    assert start == first_results.setdefault("corpus", start)
    case = f"Command, text to CoNLL-U, {count:,} tokens"
    note = f"{duration(seconds)}, {number(finished.megabytes)} MB"
    against = {"beside": [(1, "a tenth")]} if copies > 1 else {}
    report.add_rate(copies, case, count / seconds, "tokens", note=note, **against)
