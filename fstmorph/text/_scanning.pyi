from collections.abc import Callable

import regex

from fstmorph.text.tokens import Token

def scan(
    passage: str,
    offset: int,
    line_ends: bool,
    token: type[Token],
    pattern: regex.Pattern[str],
    is_mark: Callable[[str, int], object],
) -> list[Token]:
    """What `pattern` finds, whose group marks a word. With `line_ends`, each CR and LF too.

    Most runs between spaces are a plain word with a bracket or comma at most, and need no pattern.
    `is_mark` says whether the sign at a place belongs to the word before it.
    """

def plain_until(tokens: list[Token], first: int, most: int, offset: int, stops: str) -> int:
    """The place of the next token that ends a line, or in one of `stops`, or from `offset` on.

    It is `most` places after `first` at most, and the length of `tokens` if there is none.
    """
