"""A token of a text, with the reading that it has there."""

from collections.abc import Callable
from dataclasses import dataclass, field, fields
from typing import Any

from fstmorph.analysis.packing import Packed, unpack, unpack_bundles
from fstmorph.results import Analysis, Features
from fstmorph.text.tokens import sign_class


@dataclass(frozen=True, slots=True)
class AnalyzedToken:
    """`text[start:end]`, with one lemma, class and bundle.

    `full_lemma` takes in what is written apart: `anfangen` for the `fängt` of `fängt … an`. A token
    that is no word is its own lemma.
    """

    text: str
    start: int
    end: int
    is_word: bool
    lemma: str
    pos: str
    features: Features
    full_lemma: str
    # Trees are built only when they are read.
    _trees: "Packed | Callable[[AnalyzedToken], Packed]" = field(repr=False, compare=False)

    @property
    def analyses(self) -> list[Analysis]:
        """The chosen one first, with spans that index the whole text. Only words have any."""
        return unpack(self._packed(), self.start)

    def _packed(self) -> Packed:
        return self._trees(self) if callable(self._trees) else self._trees

    def __getstate__(self) -> list[Any]:
        return [*(getattr(self, own.name) for own in fields(self)[:-1]), self._packed()]

    def __setstate__(self, state: list[Any]) -> None:
        if len(state) == 5:  # release 1.0 stored the analyses alone
            text, *place, packed = state
            lemma, pos, bundles = packed[0][:3] if packed else (text, sign_class(text) or "X", "\n")
            state = [text, *place, lemma, pos, unpack_bundles(bundles)[0], lemma, packed]
        for own, value in zip(fields(self), state, strict=True):
            object.__setattr__(self, own.name, value)
