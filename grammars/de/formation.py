"""Inflection, compounding, derivation and conversion together: every way out of a morph."""

from collections.abc import Iterator
from functools import cached_property, partial
from pathlib import Path

from fstmorph.compiling.aside import aside

from . import conversion
from .affixes import read_formatives, read_prefixes, read_suffixes
from .compounding import Linking
from .costs import Costs
from .derivation import Bases
from .inflection import Inflector
from .junctions import Way
from .lexeme import Lexeme
from .lexicon import read_lexemes
from .stored import PartChecker
from .trained import read_constituents, read_doubts, read_usage, read_weights

# Rarer adjectives are not nominalised in the comparative or superlative (das Beste).
COMPARED_BAND = 15


class Formation:
    """The tables of a lexicon folder, and what the processes make of them."""

    def __init__(self, folder: Path) -> None:
        with aside(partial(read_doubts, folder)) as doubts:
            self.folder, self.lexemes = folder, read_lexemes(folder)
            self.doubts = doubts()
        with aside(self._check_parts) as checked:
            self.parts = read_constituents(folder)
            self.suffixes, self.prefixes = read_suffixes(folder), read_prefixes(folder)
            self.formatives = read_formatives(folder)
            self.inflector = Inflector(folder)
            self.usage = read_usage(folder)
            self.costs = Costs(self.lexemes, self.usage, read_weights(folder))
            self.linking = Linking(self.lexemes, self.usage)
            self.bases = Bases(self.suffixes, self.lexemes)
            checked()

    @cached_property
    def checker(self) -> PartChecker:
        return PartChecker(self.lexemes)

    def _check_parts(self) -> None:
        # A lexicon of release 1.0 has no numbers.tsv, and rows that were never checked.
        if (self.folder / "numbers.tsv").exists():
            read_constituents(self.folder, self.checker.check)

    def inflected(self, lexeme: Lexeme) -> Iterator[Way]:
        """To the endings, and to the conversions that are nearly inflection: geliebt, der Alte."""
        for form, paradigm in self.inflector.stems(lexeme):
            yield Way("word", form, paradigm)
            if lexeme.pos == "ADJ":
                yield from conversion.from_adjective(form, paradigm, lexeme.band <= COMPARED_BAND)
        if lexeme.pos == "VERB":
            yield from conversion.from_verb(lexeme.lemma, self.inflector.verb(lexeme))

    def head(self, lexeme: Lexeme) -> str:
        """The noun that a listed noun ends in, if it is a compound."""
        parts = self.parts.get(lexeme[:3], ())
        is_headed = len(parts) > 1 and lexeme.pos == parts[-1].category == "NOUN"
        return parts[-1].lemma if is_headed else ""

    def after_bound(self, lexeme: Lexeme) -> Iterator[Way]:
        """A suffix goes on like a word of its class: -ung-en, -ung-s-…, -lich-keit."""
        lexeme = lexeme._replace(band=COMPARED_BAND + 1)
        yield from (way for way in self.inflected(lexeme) if way.target != conversion.STEM_NOUN)
        yield from self.linking.ways(lexeme, counted=False)
        yield from self.bases.ways(lexeme, is_suffix=True)
