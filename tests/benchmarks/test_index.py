"""Indexing a corpus, while another release does the same on the other core."""

from concurrent.futures import ThreadPoolExecutor

from fstmorph.corpus.index import CorpusIndex
from tests.benchmarks.processes import FSTMORPH, Finished
from tests.benchmarks.release_peer import environment
from tests.benchmarks.report import number


def test_index(report, pytestconfig, releases, text_file, tmp_path):
    corpus = (pytestconfig.getoption("corpus") or text_file).absolute()

    def index(checkout):
        path = tmp_path / f"{bool(checkout)}.db"
        own = checkout and environment(checkout)
        return path, Finished(*FSTMORPH, "index", corpus, "-o", path, environment=own)

    with ThreadPoolExecutor(2) as pool:
        runs = list(pool.map(index, [None, *releases]))
    for name, (path, finished) in zip(("Index", "Index: the release"), runs, strict=False):
        with CorpusIndex(path) as indexed:
            tokens = indexed.size
        assert tokens
        seconds, size = finished.cpu_seconds, path.stat().st_size / 1e6
        note = f"{number(seconds)} CPU s for {tokens:,} words; {number(finished.megabytes)} MB peak"
        note += f"; {number(size)} MB written"
        beside = [("Index: the release", "the release")] * (name == "Index")
        report.add_rate(name, name, tokens / seconds, "words", note=note, beside=beside)
        path.unlink()
