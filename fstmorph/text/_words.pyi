from collections.abc import Callable, Sequence

from fstmorph import engine
from fstmorph.analysis._best import BestReader
from fstmorph.results import Features
from fstmorph.text.kinds import Kinds

MOST_OFFERS: int
OFFERED: str  # the source of a reading that the analyser lacks

class Kind:
    pos: str
    features: Features
    marks: Features
    source: str

    def __init__(
        self,
        pos: str,
        features: Features,
        marks: Features,
        source: str,
        is_particle: bool,
        identity: int,
        given: int,
        unless: int,
        attributes: Sequence[int | None],
        summarised: Sequence[str],
    ) -> None:
        """Kinds with one class and marks have one `identity`. An attribute of None is the lemma.

        `given` and `unless` have a bit for each offer whose condition of that name it meets.
        """

class WordFinder:
    """Gives a word its readings: the analyser's, bundle by bundle, and those that are offered."""

    def __init__(
        self,
        reader: BestReader,
        kinds: Kinds,
        features: engine.Features,
        patterns: Sequence[Callable[[str], object]],
    ) -> None: ...
    def word(self, text: str, pos: str | None = None) -> engine.Word:
        """It has one reading at least. With `pos`, all of that class and no others."""
    def end(self) -> engine.Word:
        """The mark for the end of a sentence."""

def readings_of(word: engine.Word) -> list[tuple[str, Kind]]: ...
