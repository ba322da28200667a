"""Read the sentences of a batch, in context or word by word."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING

from fstmorph.analysis.parser import LONGEST_WORD
from fstmorph.cli.reading import Batch, Sentence
from fstmorph.cli.streaming import Output

if TYPE_CHECKING:
    from fstmorph.analyzer import Analyzer
    from fstmorph.text.results import AnalyzedToken


@dataclass(frozen=True)
class Reading:
    """The options that say how words are read. `pos` ranks a class first for each word alone."""

    n: int
    pos: str | None
    disambiguate: bool

    def sentences(
        self, analyzer: "Analyzer", batch: Batch, output: Output
    ) -> Iterator[tuple[Sentence, list["AnalyzedToken"]]]:
        from fstmorph.text.running import given_token

        if self.disambiguate and batch.kind == "text":
            analyzer._text.foresee(batch.items)
        for sentence in batch.sentences():
            tokens = sentence.tokens or [given_token(word.text) for word in sentence.words]
            hints = [word.pos for word in sentence.words]
            if self.pos:
                hints = [
                    hint or (self._nearest(analyzer, token.text) if token.is_word else None)
                    for token, hint in zip(tokens, hints, strict=True)
                ]
            for token, word in zip(tokens, sentence.words, strict=True):
                if token.is_word and len(token.text) > LONGEST_WORD:
                    output.refuse(batch, word)
            in_context = self.disambiguate and bool(sentence.tokens or sentence.rows)
            read = analyzer._text.read(tokens, self.n, in_context, hints, lambda _: None)
            yield sentence, read

    def _nearest(self, analyzer: "Analyzer", word: str) -> str | None:
        """The class that was asked for, or the word's own if it cannot have that."""
        return analyzer.analyze(word, 1, self.pos)[0].pos if len(word) <= LONGEST_WORD else None
