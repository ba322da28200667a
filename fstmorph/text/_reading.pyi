from collections.abc import Callable, Sequence

from fstmorph import engine
from fstmorph.analysis.packing import Packed
from fstmorph.text._words import WordFinder
from fstmorph.text.options import Option
from fstmorph.text.results import AnalyzedToken
from fstmorph.text.tokens import Token

_Trees = Callable[[AnalyzedToken], Packed]

class SentenceReader:
    """Reads words in their sentence, and remembers the readings of up to `size` of them."""

    words: dict[str | tuple[str, str], engine.Word]
    size: int

    def __init__(self, finder: WordFinder, features: engine.Features, size: int) -> None: ...
    def learn(self, sentences: Sequence[Sequence[Token]]) -> None:
        """Find the readings of all new words now, which is quicker than sentence by sentence."""
    def read(
        self, tokens: Sequence[Token], keys: Sequence[str | tuple[str, str]], trees: _Trees
    ) -> tuple[list[AnalyzedToken], list[tuple[int, int]]]:
        """Also gives the place of each separated particle, with that of the verb before it or -1.

        A key is a token's word, or its word with the class that it must have. Other threads run
        during the search.
        """

def with_options(
    tokens: Sequence[Token], options: Sequence[Option], trees: _Trees
) -> list[AnalyzedToken]: ...
def words_of(tokens: Sequence[Token]) -> tuple[list[str], bool]:
    """Their texts, and whether all are plain: none long, broken, or with a hyphen at an end."""
