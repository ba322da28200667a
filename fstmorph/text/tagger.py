"""Choose one option for each word of a sentence."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from fstmorph import engine
from fstmorph.analysis.parser import Parser
from fstmorph.archive.lexicon import Memo
from fstmorph.archive.tagger import TaggerModel
from fstmorph.errors import ArchiveError
from fstmorph.text.encoding import Encoder
from fstmorph.text.options import NO_FEATURES, NO_MARKS, Option, OptionFinder
from fstmorph.text.program import compile_program

REMEMBERED_WORDS = 40_000
# How far a path may fall behind the best one, and how many paths go on after each word.
WIDTH, PATHS = 9.0, 16
_LONGEST_REMEMBERED = 64
_END = Option("end", "END", NO_FEATURES, NO_MARKS, 0.0, "sign")

Key = str | tuple[str, str]  # a word, or a word with the class that it must have


class Word(NamedTuple):
    options: Sequence[Option]
    encoded: bytes


class _Words(Memo[Key, Word]):
    """Long tokens seldom recur, and would make the cache's size in bytes all but unbounded."""

    def __missing__(self, key: Key) -> Word:
        is_long = len(key if isinstance(key, str) else key[0]) > _LONGEST_REMEMBERED
        return self._compute(key) if is_long else super().__missing__(key)


class Tagger:
    def __init__(self, parser: Parser, model: TaggerModel, remembered: int | None = None) -> None:
        """`parser` must use the grammar's own weights, which the model has learnt to weigh."""
        self.model = model
        try:
            self._finder = OptionFinder(parser, model.syntax.offers)
            self._encoder = Encoder(model.syntax)
            self.features = engine.Features(
                compile_program(model.syntax), engine.Table(model.facts)
            )
            self._weights = engine.Table(model.weights)
            self.end = self._encoder.encode("end of sentence", [_END])
        except (ValueError, TypeError, LookupError, AttributeError, re.error) as error:
            raise ArchiveError(f"the tagger's model is damaged: {error}") from error
        self.words = _Words(self._read, remembered or REMEMBERED_WORDS)

    def tag(self, keys: Sequence[Key]) -> list[tuple[Option, int]]:
        """Each word's option, and the place of the verb that a particle there joins, or -1."""
        words = [self.words[key] for key in keys]
        encoded = (*[word[1] for word in words], self.end)
        path = self.features.search(encoded, self._weights, WIDTH, PATHS)
        return [
            (word[0][reading], anchor - 1)
            for word, (reading, anchor) in zip(words, path, strict=False)
        ]

    def _read(self, key: Key) -> Word:
        word, pos = (key, None) if isinstance(key, str) else key
        options = self._finder.options(word, pos)
        return Word(options, self._encoder.encode(word, options))
