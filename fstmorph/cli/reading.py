"""What `analyze` and `split` read: arguments, word lists, running text and CoNLL-U, in batches.

The parent process only decodes and cuts. Whoever gets a batch analyses it.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import chain
from typing import TYPE_CHECKING, Any, NamedTuple

from fstmorph.analysis.parallel import BATCH
from fstmorph.analysis.parser import LONGEST_WORD
from fstmorph.errors import InputError
from fstmorph.files.conllu import ColumnError, Row, read_batches
from fstmorph.notation import UD_TAGS
from fstmorph.text.breaks import is_broken

if TYPE_CHECKING:
    from fstmorph.text.sentences import SentenceCutter
    from fstmorph.text.tokens import Token


class Word(NamedTuple):
    """A word with its place: the line of a list, or the offset into a text."""

    text: str
    line: int | None = None
    start: int | None = None
    pos: str | None = None
    broken: str = ""  # as the text has it, if a line end is in it

    @property
    def span(self) -> tuple[int, int] | None:
        size = len(self.broken or self.text)
        return None if self.start is None else (self.start, self.start + size)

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
    """What is listed; or sentences, as tokens or as rows. `mended` has a text's broken words.

    An argument or a cell is its number or line, its text, and a phrase's tokens: a plain tuple,
    which reaches a worker far sooner than a named one.
    """

    kind: str
    name: str
    items: Sequence[Any]
    mended: Mapping[str, str] = {}

    def words(self) -> Iterator[Word]:
        if self.kind == "text":
            yield from (self._word(t) for t in chain.from_iterable(self.items) if t.is_word)
        elif self.kind == "conllu":
            yield from (word for sentence in self.sentences() for word in sentence.words)
        else:
            for line, text, tokens in self.items:
                for own in [token.text for token in tokens if token.is_word] or [text]:
                    yield Word(own, line)

    def sentences(self) -> Iterator[Sentence]:
        """An item of a list is a sentence of its own."""
        for item in self.items:
            if self.kind == "text":
                yield Sentence(list(map(self._word, item)), item)
            elif self.kind == "conllu":
                yield Sentence([_word_of(row) for row in item if row.stands_alone()], rows=item)
            else:
                line, text, tokens = item
                texts = [token.text for token in tokens] or [text]
                yield Sentence([Word(text, line) for text in texts], tokens)

    def _word(self, token: "Token") -> Word:
        if token.text in self.mended:
            return Word(self.mended[token.text], start=token.start, broken=token.text)
        return Word(token.text, start=token.start)

    def place(self, word: Word) -> str:
        if word.start is not None:
            return f"{self.name}: character {word.start}"
        return f"{self.name}:{word.line}"


def _word_of(row: Row) -> Word:
    pos = row.get("UPOS")
    return Word(row.get("FORM"), row.line, pos=pos if pos in UD_TAGS else None)


def text_batch(name: str, sentences: list[list["Token"]], cutter: "SentenceCutter") -> Batch:
    texts = (token.text for token in chain.from_iterable(sentences))
    broken = filter(is_broken, texts)
    return Batch(
        "text", name, sentences, {t: cutter.mender.word(t) for t in broken if cutter.mender}
    )


def listed_batches(
    kind: str, name: str, cells: Iterable[tuple[int, str]], cutter: Callable[[], "SentenceCutter"]
) -> Iterator[Batch]:
    """`cutter` takes a moment to make, and only a phrase needs it."""
    items = []
    for line, text in cells:
        is_phrase = len(text.split(maxsplit=1)) > 1
        sentences = is_phrase and cutter().sentences(" ".join(text.split()))
        items.append((line, text, list(chain.from_iterable(sentences)) if sentences else ()))
    return (Batch(kind, name, items[at : at + BATCH]) for at in range(0, len(items), BATCH))


def conllu_batches(name: str, chunks: Iterable[str]) -> Iterator[Batch]:
    try:
        yield from (Batch("conllu", name, batch) for batch in read_batches(chunks, name))
    except ColumnError as error:
        raise InputError(f"{error}; --input names another kind of input") from error
