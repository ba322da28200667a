"""Time rivals in turns. A shared machine changes its pace within seconds, which must hit all."""

import gc
import statistics
import time
from functools import partial
from typing import NamedTuple


class Turns(NamedTuple):
    results: list
    times: list[float]

    @property
    def median(self):
        return statistics.median(self.times)


def in_turns(rivals):
    """Each rival is an iterable of calls. Whatever it does to make one is outside the clock."""
    taken = {name: Turns([], []) for name in rivals}
    calls = {name: iter(own) for name, own in rivals.items()}
    while calls:
        for name in list(calls):
            if (call := next(calls[name], None)) is None:
                del calls[name]
                continue
            start = time.perf_counter()
            taken[name].results.append(call())
            taken[name].times.append(time.perf_counter() - start)
    return taken


def cold(run, fresh, rounds):
    """Calls of `run(fresh())`, so that none finds a warm cache."""
    for _ in range(rounds):
        tool = fresh()
        gc.collect()
        yield partial(run, tool)
