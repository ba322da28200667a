from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence

from fstmorph.analysis.morphology import Morphology
from fstmorph.archive.lexicon import Lexicon
from fstmorph.archive.rules import TreeRule
from fstmorph.engine._engine import Subtree
from fstmorph.results import Analysis, Node

LONGEST_WORD: int

class TreeBuilder:
    """Builds the trees of one word: lemmas, spans, and listed words expanded.

    A constituent's lemma is its morphs as they are spelt inside a word, and then the citation form
    of the last: Häus + chen, Schul + kind.
    """

    guessed: bool  # whether the last tree has a guess
    def __init__(
        self,
        word: str,
        folded: str,
        lexicon: Lexicon,
        rules: Mapping[int, TreeRule | None] | Sequence[TreeRule | None],
        capitalised: frozenset[str],
    ) -> None: ...
    def root(self, subtree: Subtree) -> Node: ...
    def source(self, tree: Node) -> str:
        """Of the last tree."""
    def lemma_of(self, subtree: Subtree) -> tuple[str, str]:
        """A derivation's lemma and source."""

class BestReader:
    """The short way to the best reading by the grammar's own weights.

    It gives None for what the parser must look at: a word that is too long, no string, or one whose
    best morphs make no tree.
    """

    def __init__(
        self,
        morphology: Morphology,
        exit_costs: Iterable[bytes],
        shape_of: Callable[[str], int],
        beam: tuple[float, float, int],
        lemma_beam: tuple[float, float, int],
    ) -> None:
        """`exit_costs` are by a word's shape: in small letters, with a capital, in capitals."""
    def analysis(self, word: str) -> Analysis | None: ...
    def analyses(self, words: Iterable[str]) -> Iterator[Analysis | None]:
        """All are parsed at once, while other threads run. A tree is built as it is taken."""
    def lemma(self, word: str) -> str | None: ...
