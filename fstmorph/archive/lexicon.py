"""The morphs and endings of an archive, decoded from the runtime file as they are needed."""

from collections.abc import Callable, Mapping
from typing import NamedTuple, TypeVar

from fstmorph.archive._morphs import GUESS, LISTED, OPEN, UNLISTED, Listed, MorphReader
from fstmorph.archive.runtime import Runtime
from fstmorph.results import Features

__all__ = [
    "GUESS",
    "LISTED",
    "OPEN",
    "UNGENERATED",
    "UNLISTED",
    "Allomorph",
    "Inflection",
    "Lexicon",
    "Listed",
    "Memo",
]

K = TypeVar("K")
V = TypeVar("V")

UNGENERATED = "!"  # before the cost of a bundle that is only analysed


class Memo(dict[K, V]):
    """A dict that fills itself, and starts afresh when full. A hit runs no Python code."""

    def __init__(self, compute: Callable[[K], V], size: int) -> None:
        super().__init__()
        self._compute, self._size = compute, size

    def __missing__(self, key: K) -> V:
        if len(self) >= self._size:
            self.clear()
        value = self[key] = self._compute(key)
        return value


class Allomorph(NamedTuple):
    """What a label stands for: one spelling of a morph, after one junction."""

    morph: Listed
    form: str
    source: int


class Inflection(NamedTuple):
    """What an ending's label stands for. `costs` are the bundles', relative to the cheapest."""

    pos: str
    features: tuple[Features, ...]
    costs: tuple[float, ...]
    generated: tuple[bool, ...]


class Lexicon(MorphReader):
    """Labels count from 1: first the endings, then the allomorphs in the order of their morphs."""

    def __init__(
        self, runtime: Runtime, splits: Mapping[tuple[str, str], tuple[Listed, ...]] | None = None
    ) -> None:
        super().__init__(runtime, splits)
        self._endings = runtime.strings("endings")
        self._sources = runtime.sections["forms.source"].cast("I")
        self.allomorphs = Memo(self._read_allomorph, 100_000)
        self.inflections = Memo(self._read_inflection, 100_000)

    def find(self, lemma: str) -> list[Listed]:
        """The listed morphs with exactly this lemma, the most frequent first."""
        return sorted(self.homonyms(lemma), key=lambda morph: morph.band)

    def _read_allomorph(self, label: int) -> Allomorph:
        if label >= self.label_count:
            return self.added[label - self.label_count]
        morph = self.morph_of(label)
        return Allomorph(
            morph, self.form_of(label, morph.lemma), self._sources[self.form_number(label)]
        )

    def _read_inflection(self, label: int) -> Inflection:
        pos, *cells = self._endings[label].split("\t")
        features = tuple(map(Features.parse, cells[::2]))
        costs = tuple(float(cell.removeprefix(UNGENERATED)) for cell in cells[1::2])
        return Inflection(pos, features, costs, tuple(UNGENERATED not in c for c in cells[1::2]))
