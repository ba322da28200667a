from collections.abc import Callable
from typing import Generic, TypeVar

_K = TypeVar("_K")

class LemmaCache(Generic[_K]):
    """Like a `Memo` of `most` lemmas. A dict would read three places in memory for each word.

    It holds the letters of short words in Latin-1 itself, and leaves other keys to a `Memo`.
    """

    def __init__(self, find: Callable[[_K], str], most: int) -> None: ...
    def __getitem__(self, word: _K) -> str: ...
    def __len__(self) -> int: ...
