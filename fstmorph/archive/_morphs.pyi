from collections.abc import Iterator, Mapping

from fstmorph.archive.lexicon import Allomorph
from fstmorph.archive.runtime import Runtime
from fstmorph.notation import Tree

# How a morph is known: the values of `Listed.origin`.
LISTED: str
UNLISTED: str
OPEN: str
GUESS: str

class Listed:
    """A morph of the lexicon, or an unlisted constituent of one."""

    lemma: str
    state: str
    gender: str
    band: int
    origin: str
    parts: tuple[Listed, ...]
    labels: range
    doubt: float
    category: str
    citation: str
    operation: str | None
    cuts: tuple[int, ...]  # where its parts meet in the lemma
    def __init__(
        self,
        lemma: str,
        state: str,
        gender: str = "",
        band: int = 0,
        origin: str = ...,
        parts: tuple[Listed, ...] = (),
        labels: range = ...,
        doubt: float = 0.0,
    ) -> None: ...
    def tree(self) -> Tree: ...
    def with_parts(self, parts: tuple[Listed, ...]) -> Listed: ...

class MorphReader:
    label_count: int
    splits: Mapping[tuple[str, str], tuple[Listed, ...]]  # a user's parts, by lemma and category
    added: list[Allomorph]  # a user's, whose labels follow the archive's
    def __init__(
        self, runtime: Runtime, splits: Mapping[tuple[str, str], tuple[Listed, ...]] | None = None
    ) -> None: ...
    def morph_of(self, label: int) -> Listed: ...
    def form_of(self, label: int, lemma: str) -> str: ...
    def form_number(self, label: int) -> int:
        """The label's row in the table of forms."""
    def homonyms(self, lemma: str) -> list[Listed]: ...
    def __iter__(self) -> Iterator[Listed]: ...
