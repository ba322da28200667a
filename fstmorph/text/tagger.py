"""Put a stored model to work."""

import re

from fstmorph import engine
from fstmorph.analysis.parser import Parser
from fstmorph.archive.tagger import TaggerModel
from fstmorph.errors import ArchiveError
from fstmorph.text._reading import SentenceReader
from fstmorph.text._words import WordFinder
from fstmorph.text.kinds import Kinds
from fstmorph.text.program import compile_program

REMEMBERED_WORDS = 60_000

Key = str | tuple[str, str]  # a word, or a word with the class that it must have


def word_and_class(key: Key) -> tuple[str, str | None]:
    return (key, None) if isinstance(key, str) else key


class Tagger:
    def __init__(self, parser: Parser, model: TaggerModel) -> None:
        """`parser` must use the grammar's own weights, which the model has learnt to weigh."""
        self.model, syntax = model, model.syntax
        try:
            tables = engine.Table(model.facts), engine.Table(model.weights)
            self.features = engine.Features(compile_program(syntax), *tables)
            kinds = Kinds(syntax, parser.morphology.lexicon.inflections)
            patterns = [re.compile(pattern).search for pattern in syntax.patterns.values()]
            self.finder = WordFinder(parser.reader, kinds, self.features, patterns)
            self.reader = SentenceReader(self.finder, self.features, REMEMBERED_WORDS)
        except (ValueError, TypeError, LookupError, AttributeError, re.error) as error:
            raise ArchiveError(f"the tagger's model is damaged: {error}") from error
