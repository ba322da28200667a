"""Choose one option for each word of a sentence."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from fstmorph import engine
from fstmorph.analysis.parser import Parser
from fstmorph.archive.lexicon import Memo
from fstmorph.archive.tagger import TaggerModel
from fstmorph.errors import ArchiveError
from fstmorph.results import Features
from fstmorph.text.encoding import Encoder
from fstmorph.text.options import NO_FEATURES, NO_MARKS, Marks, Option, OptionFinder
from fstmorph.text.program import compile_program

REMEMBERED_WORDS, _OUTLINES = 20_000, 3000
# How far a path may fall behind the best one, and how many paths go on after each word.
WIDTH, PATHS = 9.0, 16
_LONGEST_REMEMBERED = 64
_END = Option("end", "END", NO_FEATURES, NO_MARKS, 0.0, "sign")

Key = str | tuple[str, str]  # a word, or a word with the class that it must have


def word_and_class(key: Key) -> tuple[str, str | None]:
    return (key, None) if isinstance(key, str) else key


# Options without their costs, and with a number for the lemma. Many words have the same.
Outline = tuple[tuple[int, str, Features, Marks, str], ...]


class Word(NamedTuple):
    """The costs of its options are in `encoded` alone."""

    lemmas: tuple[str, ...]
    outline: Outline
    encoded: bytes

    def option(self, number: int) -> Option:
        lemma, pos, features, marks, source = self.outline[number]
        return tuple.__new__(Option, (self.lemmas[lemma], pos, features, marks, 0.0, source))

    @property
    def options(self) -> list[Option]:
        return [self.option(number) for number in range(len(self.outline))]


class _Words(Memo[Key, Word]):
    """Long tokens seldom recur, and would make the cache's size in bytes all but unbounded."""

    def __missing__(self, key: Key) -> Word:
        if len(word_and_class(key)[0]) > _LONGEST_REMEMBERED:
            return self._compute(key)
        if len(self) >= self._size:  # the words that came first are mostly the common ones
            for late in list(self)[self._size // 2 :]:
                self.pop(late, None)
        return super().__missing__(key)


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
        self._outlines: dict[object, Outline] = {}
        self.words = _Words(self._read, remembered or REMEMBERED_WORDS)

    def tag(self, keys: Sequence[Key]) -> list[tuple[Option, int]]:
        """Each word's option, and the place of the verb that a particle there joins, or -1."""
        words = [self.words[key] for key in keys]
        encoded = (*[word[2] for word in words], self.end)
        path = self.features.search(encoded, self._weights, WIDTH, PATHS)
        return [
            (word.option(reading), anchor - 1)
            for word, (reading, anchor) in zip(words, path, strict=False)
        ]

    def _read(self, key: Key) -> Word:
        word, pos = word_and_class(key)
        options = self._finder.options(word, pos)
        lemmas: dict[str, int] = {}
        kinds = tuple([(lemmas.setdefault(o[0], len(lemmas)), o[1], o[3], o[5]) for o in options])
        if (outline := self._outlines.get(kinds)) is None:
            if len(self._outlines) >= _OUTLINES:
                self._outlines.clear()
            outline = self._outlines[kinds] = tuple(
                [(lemmas[o.lemma], o.pos, o.features, o.marks, o.source) for o in options]
            )
        return Word(tuple(lemmas), outline, self._encoder.encode(word, options))
