"""More cores, and more text."""

from concurrent.futures import ThreadPoolExecutor

import pytest

import fstmorph
from fstmorph.analysis.parallel import count_jobs
from tests.benchmarks import inputs
from tests.benchmarks.processes import FSTMORPH, Finished
from tests.benchmarks.reading import read_trees
from tests.benchmarks.report import duration, number

ONE_AND_TWO_CORES = [
    1,
    pytest.param(2, marks=pytest.mark.skipif(count_jobs(0) < 2, reason="there is only one core")),
]


@pytest.fixture(scope="module")
def long_list(words):
    return inputs.lengthened(words, 5)


@pytest.fixture(scope="module")
def first_results():
    """What the first case of each test computed, for the second to agree with."""
    return {}


def add_jobs(report, way, jobs, count, seconds):
    case = f"{way}, {count:,} words, {'one job' if jobs == 1 else 'two jobs'}"
    against = {"beside": [((way, 1), "one job")]} if jobs > 1 else {}
    report.add_rate((way, jobs), case, count / seconds, "words", **against)


@pytest.mark.parametrize("jobs", ONE_AND_TWO_CORES)
def test_jobs_api(timed, report, first_results, long_list, jobs):
    counts, seconds = timed(
        lambda fresh: read_trees(fresh.analyze_many(long_list, jobs=jobs)), fstmorph.load, 3
    )
    assert counts[0] == len(long_list)
    assert counts == first_results.setdefault("api", counts)
    add_jobs(report, "`analyze_many`", jobs, len(long_list), seconds)


def test_threads(timed, report, long_list):
    def run(analyzer):
        with ThreadPoolExecutor(2) as pool:
            halves = long_list[::2], long_list[1::2]
            return list(pool.map(lambda half: read_trees(analyzer.analyze_many(half)), halves))

    counts, seconds = timed(run, fstmorph.load, 3)
    assert sum(answered for answered, _ in counts) == len(long_list)
    case, one = "`analyze_many` in two threads", [(("`analyze_many`", 1), "one job")]
    report.add_rate("threads", case, len(long_list) / seconds, "words", beside=one)


@pytest.mark.parametrize("jobs", ONE_AND_TWO_CORES)
def test_jobs_cli(timed, report, first_results, tmp_path, long_list, jobs):
    path = inputs.write_words(tmp_path / "words.txt", long_list)
    options = "-n", 1, "--format", "json", "--input", "words", "--jobs", jobs, "--file", path
    finished, seconds = timed(lambda: Finished(*FSTMORPH, "analyze", *options), rounds=1)
    assert finished.lines == len(long_list)
    assert finished.checksum == first_results.setdefault("cli", finished.checksum)
    add_jobs(report, "Command, list to JSON", jobs, len(long_list), seconds)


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
    assert rest == 0
    start = finished.start[: len(tokens)]
    assert start == first_results.setdefault("corpus", start)
    case = f"Command, text to CoNLL-U, {count:,} tokens"
    note = f"{duration(seconds)}, {number(finished.megabytes)} MB"
    against = {"beside": [(1, "a tenth")]} if copies > 1 else {}
    report.add_rate(copies, case, count / seconds, "tokens", note=note, **against)
