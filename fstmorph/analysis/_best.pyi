from collections.abc import Callable, Iterable, Iterator, Mapping

from fstmorph.analysis.morphology import Morphology
from fstmorph.results import Analysis

class BestReader:
    """The short way to the best reading by the grammar's own weights.

    It gives None for what the parser must look at: a word that is too long, no string, or one whose
    best morphs make no tree.
    """

    def __init__(
        self,
        morphology: Morphology,
        exit_costs: Mapping[tuple[int, str | None], bytes],
        shape_of: Callable[[str], int],
        beam: tuple[float, float, int],
        lemma_beam: tuple[float, float, int],
    ) -> None:
        """`exit_costs` are by a word's shape: small letters, a capital, or all capitals."""
    def analysis(self, word: str) -> Analysis | None: ...
    def analyses(self, words: Iterable[str]) -> Iterator[Analysis | None]:
        """All are parsed at once, while other threads run. A tree is built as it is taken."""
    def lemma(self, word: str) -> str | None: ...
    def sketches(
        self, word: str, margin: float, pos: str | None = None
    ) -> list[tuple[str, int, float, str]]:
        """The lemma, ending, cost behind the best, and source of the readings within `margin`.

        The best comes first. Of those that are inflected alike, only the best and the listed ones
        are given.
        """
