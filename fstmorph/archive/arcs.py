"""Build a small transducer for the engine, arc by arc."""

from array import array
from collections.abc import Iterable
from itertools import accumulate

from fstmorph.archive.runtime import Arrays

Arc = tuple[int, int, int, float]  # input, output, next state, weight


class ArcBuilder:
    def __init__(self, states: int) -> None:
        self._arcs: list[list[Arc]] = [[] for _ in range(states)]

    def add_state(self) -> int:
        self._arcs.append([])
        return len(self._arcs) - 1

    def add_arc(self, state: int, arc: Arc) -> None:
        self._arcs[state].append(arc)

    def arrays(self, finals: Iterable[float]) -> Arrays:
        flat = [arc for arcs in self._arcs for arc in sorted(arcs)]
        first = array("I", accumulate(map(len, self._arcs), initial=0))
        columns = (array(code, [arc[i] for arc in flat]) for i, code in enumerate("BIIf"))
        return Arrays(first, *columns, array("f", finals))  # type: ignore[call-arg]
