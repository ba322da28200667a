from collections.abc import Sequence

_Onward = tuple[tuple[int, int], ...]  # states, each with the cost of going there

def aligned(read: str, written: str) -> str:
    """One character for each pair of bytes; see pairs.h."""

class Paths:
    """Morphs, gathered by their onset: an entrance, and the first letter read and written."""

    def __init__(self, offset: int = 0) -> None:
        """`offset` is added to the states that follow."""
    def add(self, entrance: int, read: str, written: str, onward: _Onward, tags: str = "") -> None:
        """The `tags` are pairs, and come last. If nothing is read, the onset writes nothing."""

class MinimalBuilder:
    """Costs are in hundredths. Paths may be added to the reserved states and those of `state`."""

    def __init__(self, reserved: int) -> None: ...
    def copy(self) -> MinimalBuilder: ...
    def state(self) -> int: ...
    def add(self, source: int, pairs: str, target: int, cost: int = 0) -> None:
        """Add one path, with its cost on the first arc."""
    def tree(self, paths: list[tuple[str, _Onward]]) -> tuple[int, int]:
        """The state from which these paths lead on, and the cost that all of them share."""
    def trees(self, paths: Paths) -> list[tuple[tuple[int, str, str], int, int]]:
        """Each onset with the `tree` of its morphs from their second letter on."""
    def finish(
        self,
        start: int,
        end: int,
        inverted: bool = False,
        samples: Sequence[str] = (),
        price: float = 2.0,
    ) -> bytes:
        """The transducer as an OpenFst file, trimmed and sorted by input.

        It grows by an arc wherever that saves the `samples` visits to `price` states.
        """
