"""Cut text into tokens. A token never holds white space, and its offsets index the text as given.

`Hieb- und Stichwaffe, 3-Zimmer-Wohnung` gives `Hieb-`, `und`, `Stichwaffe`, `,` and
`3-Zimmer-Wohnung`. Whether a dot belongs to the word before it is left to `sentences`.
"""

import unicodedata
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import regex

from fstmorph.archive.writing import Writing
from fstmorph.text._scanning import scan

# Text is worked through in passages of about this many characters.
PASSAGE = 1 << 14
# What stays behind when a run without white space must be cut. It is longer than any word that
# can be analysed, so the end of a giant token never passes for a word.
_OVERLAP = 512

_ADDRESS = r"""
      (?:https?://|www\.) [^\s\x1c-\x1f<>"]* [\p{L}\p{N}/]      # a web address
    | (?<![\w.+-]) \w[\w.+-]{0,63}+ @ [\w-]++ (?:\.[\w-]++)++    # a mail address
    | (?<![\w\#@]) [\#@] \d*+ \p{L} \w*+                         # a hashtag, or a user
"""
_EMOTICON = r"""
    (?: (?: [:;] ['-]? (?: \)++ | \(++ | D++ | [PpOo*|] ) | [:;] -? / (?!/)
          | (?<![\w=]) (?: = [)D] | [xX]D++ | <3++ | \^_?\^++ | -[._]- ) )
        (?![\p{L}\p{N}]) )
"""
_WORD = r"""
        (?:\p{L}\p{M}*+\.){2,}+ (?![\p{L}\p{N}-])                # z.B.
      | (?: (?<![^\s\x1c-\x1f/(,]) [-‐‑] (?=\p{Ll}) )?           # Eingang und -ausgang
        [\p{L}\p{N}]
        (?: [\p{L}\p{N}\p{M}]++
          | [\xad\u200c\u200d\u2060]                             # soft hyphens and joiners
          | [-‐‑] (?=[\p{L}\p{N}])                               # Thomas-Mann-Straße
          | (?<=\d) [.,:] (?=\d)                                 # 3,5-Tonner
          | ['’´] (?=\p{L})                                      # geht's
          | (?<=\b\p{Lu}{1,3}) (?: & (?=\p{Lu}{1,3}s?\b)         # H&M
                                 | (?:\+\+|\#) (?![\w+\#]) )     # C++, C#
          | (?<=(?<!\p{L})(?:[kcmµ]?[mglW]|kWh|[kKMG](?:B|[Bb]it)|U))
            / (?=(?:[hsld]|min|[kcm][gml]|m)[²³]?\b)             # km/h
          | (?<=\b\p{Lu}\p{Ll}{1,4}) \. (?=[-‐‑]\p{Lu})          # Dipl.-Ing.
          | \. (?=(?:com|org|net|info|eu|de|ch|at|io|js|py|txt|pdf|html?|xml|csv|png|jpg|exe)\b)
          | (?<=[\p{L}\p{M}]) (?:MARKS)
        )*+
        (?: [-‐‑] (?![-‐‑>]) )?                                  # Hieb- und Stichwaffe
"""
_SIGN = r"""
      \x1b\[ [0-9;]{0,32}+ [mK]                                  # a terminal's colour code
    | \.{2,}+ | -{2,}+
    | \p{Regional_Indicator}{2}
    | (?![\s\x1c-\x1f\ufeff\u200b\xad])                          # any other sign, with its marks
      . (?: [\p{M}\p{Emoji_Modifier}] | \u200d\p{Extended_Pictographic} )*+
"""
_FLAGS = regex.VERBOSE | regex.DOTALL
_NO_WORD = regex.compile(rf"(?P<emoticon>{_EMOTICON}) | {_ADDRESS} | \x1b\[[0-9;]*[mK]", _FLAGS)
_LAST_SPACE = regex.compile(r"\s", regex.REVERSE)
_SYMBOLS = frozenset("%‰§#@&")  # punctuation to Unicode, but not to Universal Dependencies


class Token(NamedTuple):
    """`text[start:end]`. Words and numbers are words; punctuation, signs and addresses are not."""

    text: str
    start: int
    end: int
    is_word: bool


def sign_class(text: str) -> str | None:
    """The Universal Dependencies tag of a token that is no word; None for a word."""
    if text.isalnum() and text[0] not in "xX":
        return None
    if match := _NO_WORD.fullmatch(text):
        return "SYM" if match["emoticon"] else "X"
    kinds = {unicodedata.category(character)[0] for character in text.replace("`", "'")}
    if "L" in kinds or "N" in kinds:
        return None
    if kinds == {"P"} and text not in _SYMBOLS:
        return "PUNCT"
    return "SYM" if kinds & {"P", "S"} else "X"


class Tokenizer:
    def __init__(self, writing: Writing) -> None:
        word = _WORD.replace("MARKS", f"(?-x:{writing.marks})")
        token = f"{_ADDRESS} | {_EMOTICON} | (?P<word>{word}) | {_SIGN}"
        self._token = regex.compile(token, _FLAGS)
        self._is_mark = regex.compile(writing.marks, regex.DOTALL).match

    def tokens(self, text: str | Iterable[str]) -> Iterator[Token]:
        """Stream the tokens of a text, which may come in chunks that are cut anywhere."""
        for offset, passage in self.passages(text):
            yield from self.tokens_of(passage, offset)

    def tokens_of(self, passage: str, offset: int, line_ends: bool = False) -> list[Token]:
        """With `line_ends`, each CR and each LF is a token too."""
        return scan(passage, offset, line_ends, Token, self._token, self._is_mark)

    def passages(self, text: str | Iterable[str]) -> Iterator[tuple[int, str]]:
        """Recut chunks between tokens, into passages of bounded size, each with its offset."""
        offset, rest = 0, ""
        for chunk in [text] if isinstance(text, str) else text:
            if not isinstance(chunk, str):
                raise TypeError(f"text must be a string or strings, not {type(chunk).__name__}")
            for start in range(0, len(chunk), PASSAGE):
                piece = chunk[start : start + PASSAGE]
                rest += piece
                while cut := self._cut(rest, max(len(rest) - len(piece), 0)):
                    yield offset, rest[:cut]
                    offset, rest = offset + cut, rest[cut:]
        if rest:
            yield offset, rest

    def _cut(self, text: str, fresh: int) -> int:
        """How much of `text` no later chunk can change. There is no white space before `fresh`.

        A long run without white space is cut at places that depend on the run alone.
        """
        if space := _LAST_SPACE.search(text, fresh, PASSAGE):
            return space.end()
        if len(text) < PASSAGE:
            return 0
        limit = PASSAGE - _OVERLAP
        return max((m.start() for m in self._token.finditer(text, 0, limit)), default=0) or limit
