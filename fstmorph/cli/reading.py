"""What `analyze` and `split` read: arguments, word lists, running text and CoNLL-U, in batches.

The parent process only decodes and cuts. Whoever gets a batch analyses it.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import TYPE_CHECKING, Any, NamedTuple

from fstmorph.analysis.parallel import BATCH
from fstmorph.analysis.parser import LONGEST_WORD
from fstmorph.errors import InputError
from fstmorph.files.conllu import ColumnError, Row, is_conllu, read_batches
from fstmorph.files.decoding import BLOCK, SPACES, line_batches
from fstmorph.notation import UD_TAGS

if TYPE_CHECKING:
    from fstmorph.text.sentences import SentenceCutter
    from fstmorph.text.tokens import Token

KINDS = ("words", "text", "conllu")

_LONGEST_LINE = 1 << 12  # of a word list
_BLANK = SPACES + "\t"
_FIRST_ROW = re.compile(r"(?:^|[\r\n]) *[^#\s][^\r\n]*[\r\n]")


class Word(NamedTuple):
    """A word with its place: the line of a list, or the offset into a text."""

    text: str
    line: int | None = None
    start: int | None = None
    pos: str | None = None

    @property
    def span(self) -> tuple[int, int] | None:
        return None if self.start is None else (self.start, self.start + len(self.text))

    @property
    def shortened(self) -> str:
        """As much of an over-long word as is worth showing."""
        return self.text[:LONGEST_WORD] + "…"


class Sentence(NamedTuple):
    """Its words and marks; for a text their tokens too, and for CoNLL-U all of its rows."""

    words: Sequence[Word]
    tokens: Sequence["Token"] = ()
    rows: Sequence[Row] = ()


class Batch(NamedTuple):
    """Arguments, or the lines from the line `start` on; or sentences, as tokens or as rows."""

    kind: str
    name: str
    start: int
    items: Sequence[Any]

    def words(self) -> Iterator[Word]:
        if self.kind == "arguments":
            yield from map(Word, self.items)
        elif self.kind == "words":
            for number, line in enumerate(self.items, self.start):
                if word := _listed_word(line):
                    yield Word(word, number)
        elif self.kind == "text":
            tokens = chain.from_iterable(self.items)
            yield from (Word(token.text, start=token.start) for token in tokens if token.is_word)
        else:
            yield from (word for sentence in self.sentences() for word in sentence.words)

    def sentences(self) -> Iterator[Sentence]:
        """A word of a list is a sentence of its own."""
        if self.kind == "text":
            for tokens in self.items:
                yield Sentence([Word(token.text, start=token.start) for token in tokens], tokens)
        elif self.kind == "conllu":
            for rows in self.items:
                yield Sentence([_word_of(row) for row in rows if row.stands_alone()], rows=rows)
        else:
            for number, word in enumerate(self.words(), 1):
                yield Sentence([word._replace(line=word.line or number)])

    def place(self, word: Word) -> str:
        if word.start is not None:
            return f"{self.name}: character {word.start}"
        return f"{self.name}:{word.line}"


def _word_of(row: Row) -> Word:
    pos = row.get("UPOS")
    return Word(row.get("FORM"), row.line, pos=pos if pos in UD_TAGS else None)


def _listed_word(line: str) -> str:
    """Of a list with several columns, such as ranks and counts, the first that is no number."""
    if "\t" not in line:
        return line.strip(SPACES)
    cells = [cell for raw in line.split("\t") if (cell := raw.strip(SPACES))] or [""]
    return next((cell for cell in cells if not cell.isdigit()), cells[0])


def detect(chunks: Iterator[str]) -> tuple[str, Iterator[str]]:
    """The kind of input, told from its start; and all of its chunks again."""
    sample = ""
    for chunk in chunks:
        sample += chunk
        if len(sample) >= BLOCK or _FIRST_ROW.search(sample):
            break
    lines = [line for raw in re.split("[\r\n]", sample) if (line := raw.strip(_BLANK))]
    if is_conllu(lines):
        kind = "conllu"
    else:
        # A list may hold the odd name with a space in it.
        pieces = sum(len(_listed_word(line).split()) for line in lines)
        kind = "text" if pieces > 1.5 * len(lines) else "words"
    return kind, chain([sample], chunks)


def text_batches(
    name: str, chunks: Iterable[str], cutter: "SentenceCutter", by_sentence: bool
) -> Iterator[Batch]:
    return (Batch("text", name, 0, batch) for batch in cutter.batches(chunks, by_sentence))


def batches(kind: str, name: str, chunks: Iterable[str]) -> Iterator[Batch]:
    """Cut lines into batches, none of which waits for input that has yet to arrive."""
    if kind == "conllu":
        try:
            yield from (Batch(kind, name, 0, batch) for batch in read_batches(chunks, name))
        except ColumnError as error:
            raise InputError(f"{error}; --input names another kind of input") from error
        return
    number = 1
    for lines in line_batches(chunks, _LONGEST_LINE):
        for start in range(0, len(lines), BATCH):
            yield Batch(kind, name, number + start, lines[start : start + BATCH])
        number += len(lines)
