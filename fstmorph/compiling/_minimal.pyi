from collections.abc import Sequence

class MinimalBuilder:
    """Costs are in hundredths. Paths may be added to the reserved states and those of `state`."""

    def __init__(self, reserved: int) -> None: ...
    def copy(self) -> MinimalBuilder: ...
    def state(self) -> int: ...
    def add(self, source: int, pairs: str, target: int, cost: int = 0) -> None:
        """Add one path, with its cost on the first arc."""
    def tree(
        self, paths: list[tuple[str, tuple[tuple[int, int], ...]]], offset: int = 0
    ) -> tuple[int, int]:
        """The state from which these paths lead on, and the cost that all of them share.

        A path is its pairs, and the states that follow with their costs. Those move by `offset`.
        """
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
