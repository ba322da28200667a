from collections.abc import Iterable
from typing import Any

class Table:
    """From a seed and some attributes' values to a number of 14 bits; 0 if it has none."""

    def __init__(self, data: bytes | memoryview) -> None: ...
    @staticmethod
    def pack(entries: Iterable[tuple[int, tuple[int, ...], int]]) -> bytes:
        """The data of a table with these seeds, values and numbers."""
    def get(self, seed: int, *values: int) -> int: ...

class Word:
    """`Word` in words.h. fstmorph.text makes them."""

    lemmas: tuple[str, ...]

class Features:
    def __init__(self, program: dict[str, Any], facts: Table, weights: Table) -> None:
        """`program` has the fields of `Program` in attributes.h, whose slots are trusted."""

class Learner:
    def __init__(
        self,
        features: Features,
        width: float,
        paths: int,
        rate: float,
        dropout: float,
        margin: float,
    ) -> None: ...
    def learn(self, words: list[Word], right: tuple[bytes, ...], share: float) -> float:
        """Learn from a sentence, and return its loss. `right` has a byte for each reading."""
    def weights(self, most: int) -> bytes:
        """The data of a Table of the `most` largest weights."""
