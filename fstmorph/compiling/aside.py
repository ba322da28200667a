"""Run a step of a build on another core."""

import multiprocessing
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from multiprocessing.connection import Connection
from typing import TypeVar

R = TypeVar("R")


@contextmanager
def aside(step: Callable[[], R]) -> Iterator[Callable[[], R]]:
    """Start `step`, and yield a function that waits for its result.

    Only a forked process has the grammar without a copy. Where forking is not safe, or if the
    process fails, the step runs here when its result is asked for, and so raises its own errors.
    """
    is_alone = threading.active_count() == 1 and not multiprocessing.current_process().daemon
    if sys.platform != "linux" or not is_alone:
        yield step
        return
    context = multiprocessing.get_context("fork")
    reader, writer = context.Pipe(duplex=False)
    process = context.Process(target=_run, args=(step, reader, writer), daemon=True)
    process.start()
    writer.close()

    def result() -> R:
        try:
            found: R = reader.recv()
        except (EOFError, OSError):
            return step()
        return found

    try:
        yield result
    finally:
        process.kill()
        process.join()
        reader.close()


def _run(step: Callable[[], object], reader: Connection, writer: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's business
    reader.close()
    with suppress(Exception):
        writer.send(step())
