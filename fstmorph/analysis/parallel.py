"""Spread batches of work over threads or processes, and take the results back in order."""

import marshal
import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from itertools import islice
from typing import TYPE_CHECKING, Any, TypeVar

from fstmorph.analysis._best import BestReader
from fstmorph.analysis.packing import Packed, pack, unpack
from fstmorph.analysis.parser import WordAnalyzer, warn_of_long_word
from fstmorph.errors import FstmorphError, InputError, WordTooLongError
from fstmorph.results import Analysis

if TYPE_CHECKING:
    from concurrent.futures import Executor, Future

A = TypeVar("A")
B = TypeVar("B")
R = TypeVar("R")

BATCH = 500  # words
LOOK_AHEAD = 4  # batches for each job

# In a worker process: its task, with its own analyser.
_task: Callable[[Any], Any]


def analyze_many(
    analyzer: WordAnalyzer,
    best: BestReader | None,
    words: Iterable[str],
    n: int,
    pos: str | None,
    jobs: int,
) -> Iterator[list[Analysis]]:
    """With `best`, the engine does most of the work for one reading, and threads are enough."""
    if isinstance(words, str):
        raise InputError("analyze_many takes many words; use analyze or analyze_text for a string")
    analyzer.analyze("", n, pos)  # refuses bad arguments now, and not at the first result
    jobs = count_jobs(jobs)
    # With one job, a stream gets each answer before it is asked for the next word.
    if best and n == 1 and pos is None and (jobs > 1 or isinstance(words, Sequence)):
        return _analyze_best(analyzer, best, words, jobs)
    if jobs == 1:
        return _analyze_here(analyzer, words, n, pos)
    return _analyze_elsewhere(analyzer, words, n, pos, jobs)


def count_jobs(jobs: int) -> int:
    """Zero stands for every core that this process may use."""
    if jobs < 0:
        raise InputError(f"jobs must be 1 or more, or 0 for all cores, not {jobs}")
    if jobs == 0 and hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return jobs or os.cpu_count() or 1


@contextmanager
def workers(
    analyzer: A, task: Callable[[A, B], R], jobs: int
) -> Iterator[Callable[[Iterable[B]], Iterator[R]]]:
    """Yield a function that maps `task(analyzer, batch)` over batches, lazily and in order.

    The processes start here, so that a caller can start its threads after they have forked.
    """
    jobs = count_jobs(jobs)
    if jobs == 1:
        yield lambda batches: (task(analyzer, batch) for batch in batches)
        return

    import pickle
    from concurrent.futures import BrokenExecutor, ProcessPoolExecutor

    # Pickled by hand, so that a forked worker too opens its own databases.
    pool = ProcessPoolExecutor(jobs, initializer=_start, initargs=(pickle.dumps(analyzer), task))
    try:
        pool.submit(int)
        yield partial(_in_order, pool, _run, jobs * LOOK_AHEAD)
    except BrokenExecutor as error:
        raise FstmorphError("a worker process was killed, perhaps for lack of memory") from error
    finally:
        pool.shutdown(cancel_futures=True)


def _in_order(
    pool: "Executor", task: Callable[[B], R], ahead: int, batches: Iterable[B]
) -> Iterator[R]:
    pending: deque[Future[R]] = deque()
    faults: list[Exception] = []
    for batch in _until_fault(batches, faults):
        pending.append(pool.submit(task, batch))
        while pending and (len(pending) >= ahead or pending[0].done()):
            yield pending.popleft().result()
    while pending:
        yield pending.popleft().result()
    if faults:
        raise faults[0]


def _batches(words: Iterable[str], size: int) -> Iterator[list[str]]:
    faults: list[Exception] = []
    words = _until_fault(words, faults)
    yield from iter(lambda: list(islice(words, size)), [])
    if faults:
        raise faults[0]


def _until_fault(items: Iterable[B], faults: list[Exception]) -> Iterator[B]:
    """Put an error of the source aside, so that what came before it can still be delivered."""
    try:
        yield from items
    except Exception as error:
        faults.append(error)


def _start(pickled: bytes, task: Callable[[Any, Any], Any]) -> None:
    import gc
    import pickle
    import signal
    import threading

    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's business
    threading.Thread(target=_end_with_parent, daemon=True).start()

    def load_and_run(batch: Any) -> Any:
        """Loading waits for the first batch, so that its errors reach the caller."""
        global _task
        _task = partial(task, pickle.loads(pickled))
        gc.freeze()
        return _task(batch)

    global _task
    _task = load_and_run


def _end_with_parent() -> None:
    """A pool's workers would otherwise wait for ever for a parent that was killed."""
    import multiprocessing

    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _run(batch: Any) -> Any:
    return _task(batch)


def _analyze_here(
    analyzer: WordAnalyzer, words: Iterable[str], n: int, pos: str | None
) -> Iterator[list[Analysis]]:
    for word in words:
        try:
            analyses = analyzer.analyze(word, n, pos)
        except WordTooLongError:
            warn_of_long_word()
            analyses = []
        yield analyses


def _analyze_best(
    analyzer: WordAnalyzer, best: BestReader, words: Iterable[str], jobs: int
) -> Iterator[list[Analysis]]:
    from concurrent.futures import ThreadPoolExecutor

    def parse(batch: list[str]) -> Iterator[tuple[str, Analysis | None]]:
        return zip(batch, best.analyses(batch), strict=True)

    # A thread waits some milliseconds for the GIL, so its batches are larger, and fewer.
    ahead = jobs * LOOK_AHEAD // 2
    pool, batches = ThreadPoolExecutor(jobs), _batches(words, 2 * BATCH)
    try:
        for parsed in _in_order(pool, parse, ahead, batches) if jobs > 1 else map(parse, batches):
            for word, analysis in parsed:
                if analysis:
                    yield [analysis]
                else:
                    yield from _analyze_here(analyzer, [word], 1, None)
    finally:
        pool.shutdown(cancel_futures=True)


def _analyze_elsewhere(
    analyzer: WordAnalyzer, words: Iterable[str], n: int, pos: str | None, jobs: int
) -> Iterator[list[Analysis]]:
    with workers(analyzer, partial(_analyze_batch, n=n, pos=pos), jobs) as run:
        for results in run(_batches(words, BATCH)):
            for packed in marshal.loads(results):
                if packed is None:
                    warn_of_long_word()
                yield unpack(packed or ())


def _analyze_batch(analyzer: WordAnalyzer, words: list[str], n: int, pos: str | None) -> bytes:
    """Marshalled, which for plain tuples is quicker than pickled."""
    results: list[Packed | None] = []
    for word in words:
        try:
            results.append(pack(analyzer.analyze(word, n, pos)))
        except WordTooLongError:
            results.append(None)
    return marshal.dumps(results)
