"""The morphs and endings of an archive, decoded from the runtime file as they are needed."""

from bisect import bisect_left
from collections.abc import Callable, Iterator
from typing import NamedTuple, TypeVar

from fstmorph.archive.cuts import lemma_cuts
from fstmorph.archive.folding import citation, fold
from fstmorph.archive.runtime import Runtime
from fstmorph.notation import Tree, operation_of
from fstmorph.results import Features

K = TypeVar("K")
V = TypeVar("V")

# How a morph is known: the values of `Listed.origin`.
LISTED, UNLISTED, OPEN, GUESS = "listed", "unlisted", "open", "guess"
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


class Listed:
    """A morph of the lexicon, or an unlisted constituent of one."""

    __slots__ = (
        "band",
        "category",
        "citation",
        "cuts",
        "doubt",
        "folded",
        "gender",
        "labels",
        "lemma",
        "operation",
        "origin",
        "parts",
        "state",
    )

    def __init__(
        self,
        lemma: str,
        state: str,
        gender: str = "",
        band: int = 0,
        origin: str = LISTED,
        parts: tuple["Listed", ...] = (),
        labels: range = range(0),
        doubt: float = 0.0,
    ) -> None:
        self.lemma, self.state, self.gender, self.band = lemma, state, gender, band
        self.origin, self.parts, self.labels, self.doubt = origin, parts, labels, doubt
        self.category = state.partition(".")[0]
        self.citation = citation(lemma, self.category)
        self.operation = operation_of([part.category for part in parts]) if parts else None
        self.cuts = lemma_cuts(lemma, parts) if parts else ()
        self.folded = fold(lemma) if parts else ""

    def tree(self) -> Tree:
        return Tree(self.lemma, self.category, tuple(part.tree() for part in self.parts))


class Allomorph(NamedTuple):
    """What a label stands for: one spelling of a morph, after one junction."""

    morph: Listed
    form: str
    source: int


def abridge(form: str, lemma: str) -> str:
    """A form as it is stored: a character that counts its lemma's first letters, and the rest."""
    shared = min(len(form), len(lemma))
    while form[:shared] != lemma[:shared]:
        shared -= 1
    return chr(shared) + form[shared:]


class Inflection(NamedTuple):
    """What an ending's label stands for. `costs` are the bundles', relative to the cheapest."""

    pos: str
    features: tuple[Features, ...]
    costs: tuple[float, ...]
    generated: tuple[bool, ...]


class Lexicon:
    """Labels count from 1: first the endings, then the allomorphs in the order of their morphs."""

    def __init__(self, runtime: Runtime) -> None:
        self._records = runtime.strings("morphs")
        self._forms = runtime.strings("forms")
        self._endings = runtime.strings("endings")
        self._morph_of = runtime.sections["label.morph"].cast("I")
        self._source_of = runtime.sections["label.source"].cast("I")
        self._first_label = runtime.sections["morph.label"].cast("I")
        self._listed: int = runtime.facts["listed_morphs"]
        self.label_count = len(self._forms)
        self._morphs = Memo(self._read_morph, 100_000)
        self.allomorphs = Memo(self._read_allomorph, 100_000)
        self.inflections = Memo(self._read_inflection, 100_000)

    def find(self, lemma: str) -> list[Listed]:
        """The listed morphs with exactly this lemma, the most frequent first."""
        found = []
        index = bisect_left(range(self._listed), lemma, key=self._lemma)
        while index < self._listed and self._lemma(index) == lemma:
            found.append(self._morphs[index])
            index += 1
        return sorted(found, key=lambda morph: morph.band)

    def __iter__(self) -> Iterator[Listed]:
        return (self._morphs[index] for index in range(self._listed))

    def listed_lemma(self, label: int) -> str | None:
        """The lemma behind a label of the archive, if it is listed; its parts are not read."""
        if label < self.label_count and (index := self._morph_of[label]) < self._listed:
            return self._lemma(index)
        return None

    def _lemma(self, index: int) -> str:
        return self._records[index].partition("\t")[0]

    def _read_morph(self, index: int) -> Listed:
        lemma, state, gender, band, origin, *parts = self._records[index].split("\t")
        labels = range(self._first_label[index], self._first_label[index + 1])
        resolved = tuple([self._morphs[int(part)] for part in parts])
        band, _, doubt = band.partition(" ")
        return Listed(lemma, state, gender, int(band), origin, resolved, labels, float(doubt or 0))

    def _read_allomorph(self, label: int) -> Allomorph:
        morph = self._morphs[self._morph_of[label]]
        stored = self._forms[label]
        form = morph.lemma[: ord(stored[0])] + stored[1:]
        return Allomorph(morph, form, self._source_of[label])

    def _read_inflection(self, label: int) -> Inflection:
        pos, *cells = self._endings[label].split("\t")
        features = tuple(map(Features.parse, cells[::2]))
        costs = tuple(float(cell.removeprefix(UNGENERATED)) for cell in cells[1::2])
        return Inflection(pos, features, costs, tuple(UNGENERATED not in c for c in cells[1::2]))
