"""What a dictionary shows beyond the morphology. A grammar may leave any of it out."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple


class Lexicography(NamedTuple):
    """A bundle of features is written as in `Case=Dat|Number=Plur`."""

    # From a misspelt or dated lemma to the standard one.
    spellings: Mapping[str, str] = {}
    # By verb: those that its perfect is formed with.
    auxiliaries: Mapping[str, Sequence[str]] = {}
    # By bundle: the article that stands before a noun.
    articles: Mapping[str, str] = {}
    # By the name of an adjective's declension, and by bundle: the word before it, and its ending.
    declensions: Mapping[str, Mapping[str, Sequence[str]]] = {}
    # The word before a superlative that stands alone.
    superlative: str = ""
