from collections.abc import Mapping, Sequence

from fstmorph.archive.lexicon import Lexicon
from fstmorph.archive.rules import TreeRule
from fstmorph.engine._engine import Subtree
from fstmorph.results import Node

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

def lemmas_of(node: Node) -> tuple[object, ...]:
    """Plain tuples that equal `Tree.of(node)`."""
