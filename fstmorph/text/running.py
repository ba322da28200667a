"""Analyse and lemmatise running text. Most tokens have been seen before, so both remember."""

import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import chain

from fstmorph.analysis.packing import Packed, pack, unpack
from fstmorph.analysis.parser import WordAnalyzer, warn_of_long_word
from fstmorph.archive.lexicon import Memo
from fstmorph.errors import WordTooLongError
from fstmorph.results import Analysis

REMEMBERED_ANALYSES = 20_000
REMEMBERED_LEMMAS = 200_000
_LONGEST_REMEMBERED = 48


class _PieceMemo(Memo[str, tuple[str, ...]]):
    """Long pieces seldom recur, and would make the cache's size in bytes all but unbounded."""

    def __missing__(self, key: str) -> tuple[str, ...]:
        return self._compute(key) if len(key) > _LONGEST_REMEMBERED else super().__missing__(key)


@dataclass(frozen=True, slots=True)
class AnalyzedToken:
    """A token of a text, `text[start:end]`, with its analyses."""

    text: str
    start: int
    end: int
    is_word: bool
    _packed: Packed = field(repr=False)

    @property
    def analyses(self) -> list[Analysis]:
        """Best first, with spans that index the whole text. Only words have any."""
        return unpack(self._packed, self.start)

    @property
    def lemma(self) -> str:
        """The best lemma, or the token itself if it has no analysis."""
        return self._packed[0][0] if self._packed else self.text

    @property
    def pos(self) -> str:
        """The best word class; PUNCT, SYM or X for a token that has no analysis."""
        return self._packed[0][1] if self._packed else class_of_sign(self.text)


def class_of_sign(text: str) -> str:
    """The Universal Dependencies tag of a token that has no analysis."""
    kinds = {unicodedata.category(character)[0] for character in text}
    if kinds == {"P"} and text not in ("%", "‰", "§", "#", "@", "&"):
        return "PUNCT"
    return "SYM" if kinds & {"P", "S"} and not kinds & {"L", "N"} else "X"


class TextAnalyzer:
    """The caches of one analyser."""

    def __init__(self, analyzer: WordAnalyzer) -> None:
        self._analyzer = analyzer
        self._analyses: Memo[tuple[str, int, str | None], Packed] = Memo(
            lambda key: pack(analyzer.analyze(*key)), REMEMBERED_ANALYSES
        )
        self._lemmas = _PieceMemo(self._lemmatize_piece, REMEMBERED_LEMMAS)

    def packed(self, word: str, n: int, pos: str | None) -> Packed:
        return self._analyses[word, n, pos]

    def analyze(self, text: str | Iterable[str], n: int) -> Iterator[AnalyzedToken]:
        from fstmorph.text.tokens import tokenize

        for word, start, end, is_word in tokenize(text):
            try:
                packed = self._analyses[word, n, None] if is_word else ()
            except WordTooLongError:
                warn_of_long_word()
                packed = ()
            yield AnalyzedToken(word, start, end, is_word, packed)

    def lemmatize(self, text: str | Iterable[str]) -> Iterator[str]:
        """No token crosses white space, so what lies between two spaces is looked up whole."""
        from fstmorph.text.tokens import passages

        pieces = chain.from_iterable(passage.split() for _, passage in passages(text))
        return chain.from_iterable(map(self._lemmas.__getitem__, pieces))

    def _lemmatize_piece(self, piece: str) -> tuple[str, ...]:
        if piece.isalpha():
            return (self._lemmatize_word(piece),)
        # The commonest pieces need no tokeniser: a word with a mark before or after it.
        if piece[-1] in ".,;:!?)“" and piece[:-1].isalpha():
            return *self._lemmas[piece[:-1]], piece[-1]
        if piece[0] in "(„" and piece[1:].isalpha():
            return piece[0], *self._lemmas[piece[1:]]

        from fstmorph.text.tokens import tokenize_passage

        lemmas = []
        for word, _, _, is_word in tokenize_passage(piece):
            lemmas.append(self._lemmatize_word(word) if is_word else word)
        return tuple(lemmas)

    def _lemmatize_word(self, word: str) -> str:
        try:
            return self._analyzer.lemmatize(word)
        except WordTooLongError:
            warn_of_long_word()
            return word
