"""Read CoNLL-U, and CoNLL-U Plus with its own choice of columns, without losing a cell."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import NamedTuple

from fstmorph.errors import InputError
from fstmorph.files.decoding import SPACES, line_batches

COLUMNS = ("ID", "FORM", "LEMMA", "UPOS", "XPOS", "FEATS", "HEAD", "DEPREL", "DEPS", "MISC")
LONGEST_LINE = 1 << 20
# A file without empty lines is read in pieces of this many lines, which keeps memory flat.
MOST_LINES = 2000

_BLANK = SPACES + "\t"
_ID = re.compile(r"[0-9]{1,9}(?:[-.][0-9]{1,9})?")
_START = re.compile(
    r"#\s*(?:sent_id|text|global\.columns|new(?:doc|par) id)\s*="
    r"|\d+(?:[-.]\d+)?(?:\t[^\t]*){5,}$"
)
_DECLARATION = re.compile(r"#\s*global\.columns\s*=(.*)")


class ColumnError(InputError):
    """A line with too few or too many columns: perhaps the file is no CoNLL-U at all."""


class Row(NamedTuple):
    """A line. `cells` go by column name, and are empty for a comment or an empty line."""

    line: int
    text: str
    cells: dict[str, str]

    def __str__(self) -> str:
        return "\t".join(self.cells.values()) if self.cells else self.text

    @property
    def is_word(self) -> bool:
        """A range (zum = zu dem) or an empty node is no word of its own."""
        return bool(self.cells) and self.cells.get("ID", "1").isdigit()

    def stands_alone(self) -> bool:
        """Whether it is a word, and not the rest of one that was written apart by mistake."""
        return self.is_word and self.get("DEPREL") != "goeswith"

    def get(self, column: str) -> str:
        """A cell's text; the empty string if it is unfilled or the file has no such column."""
        text = self.cells.get(column, "_")
        return "" if text == "_" and column != "FORM" else text


def is_conllu(lines: Iterable[str]) -> bool:
    """Whether a file starts like CoNLL-U: with one of its comments, or with a word's row."""
    for line in filter(None, (line.strip(_BLANK) for line in lines)):
        if _START.match(line) or not line.startswith("#"):
            return bool(_START.match(line))
    return False


def read_sentences(chunks: Iterable[str], name: str) -> Iterator[list[Row]]:
    """Each sentence's rows, with its comments and the empty line that closes it."""
    return chain.from_iterable(read_batches(chunks, name))


def read_batches(chunks: Iterable[str], name: str) -> Iterator[list[list[Row]]]:
    """The sentences that each chunk completes. Those before a bad line come before its error."""
    columns: tuple[str, ...] = COLUMNS
    rows: list[Row] = []
    number = 0
    for lines in line_batches(chunks, LONGEST_LINE):
        batch: list[list[Row]] = []
        for line in lines:
            number += 1
            try:
                if declared := _DECLARATION.match(line.strip(_BLANK)):
                    columns = _declared(declared[1], f"{name}:{number}")
                rows.append(_row(line, number, columns, name))
            except InputError:
                yield batch
                raise
            if not rows[-1].text or len(rows) >= MOST_LINES:
                batch.append(rows)
                rows = []
        if batch:
            yield batch
    if rows:
        yield [[*rows, Row(number + 1, "", {})]]


def _row(line: str, number: int, columns: tuple[str, ...], name: str) -> Row:
    if len(line) > LONGEST_LINE:
        raise InputError(f"{name}:{number}: the line is too long for CoNLL-U")
    line = line.strip(_BLANK)
    # Where a row starts with its form, a hashtag looks like a comment but for its tabs.
    if not line or (line.startswith("#") and (columns[0] == "ID" or "\t" not in line)):
        return Row(number, line, {})
    return Row(number, line, _cells(line, columns, f"{name}:{number}"))


def _declared(text: str, place: str) -> tuple[str, ...]:
    columns = tuple(text.split())
    if "FORM" not in columns or len(set(columns)) < len(columns):
        raise InputError(f"{place}: global.columns must name FORM, and no column twice")
    return columns


def _cells(line: str, columns: tuple[str, ...], place: str) -> dict[str, str]:
    texts = [cell.strip(SPACES) or "_" for cell in line.split("\t")]
    if len(texts) != len(columns):
        raise ColumnError(
            f"{place}: a line of CoNLL-U has {len(columns)} tab-separated columns, "
            f"and this has {len(texts)}"
        )
    cells = dict(zip(columns, texts, strict=True))
    if not _ID.fullmatch(cells.get("ID", "1")):
        raise InputError(f"{place}: {cells['ID'][:20]!r} is no CoNLL-U word ID")
    return cells
