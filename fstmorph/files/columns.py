"""Find the words in a list or in a table whose columns we do not know."""

import re
from collections.abc import Iterable, Iterator, Sequence
from statistics import mean
from typing import NamedTuple

from fstmorph.errors import InputError
from fstmorph.files.decoding import SPACES
from fstmorph.files.tables import split_rows

Row = tuple[int, list[str]]  # its line, and its cells
COUNTED = " "  # the separator of a word and its count

_MOST = 0.8  # the share of rows that must agree
_LONGEST_CELL = 100  # lines, between quotes
_NUMBER = r"[-+]?\d[\d.,]*%?"
_COUNTED = re.compile(rf"({_NUMBER}) +(\S+)|(\S+) +({_NUMBER})")
_DECIMAL_COMMA = re.compile(r"(?<=\d),(?=\d)")
_FENCE = re.compile(r"```\w*")  # around a table that was pasted from Markdown
_QUOTED = re.compile(r'"[^"]*"')
_DECLARED = re.compile(r'"?sep=(.)"?', re.IGNORECASE)
_WORD_HEADINGS = ("word", "words", "wort", "wörter", "form", "wortform", "token", "lemma", "term")


class Layout(NamedTuple):
    """A plain list has no separator. Columns count from 0."""

    separator: str = ""
    column: int = 0
    header: Row | None = None
    worded: tuple[int, ...] = ()  # all columns that hold words
    width: int = 1

    def name(self, column: int) -> str:
        cells = self.header[1] if self.header else []
        heading = cells[column] if column < len(cells) else ""
        return f"{column + 1} ({heading[:40]})" if heading else str(column + 1)

    def words(self, rows: Iterable[Row]) -> Iterator[tuple[int, str]]:
        """The cells of the column, each with its line."""
        for line, cells in rows:
            if self.header and (line <= self.header[0] or cells == self.header[1]):
                continue
            cell = "".join(cells[self.column : self.column + 1])
            if self.worded == (self.column,) and not self.header and not _is_worded(cell):
                cell = next(filter(_is_worded, cells), cell)  # a row with fewer or more numbers
            if cell:
                yield line, cell


def _is_worded(cell: str) -> bool:
    """Unlike a count, a price, an article number or an address."""
    letters, digits = sum(map(str.isalpha, cell)), sum(map(str.isdigit, cell))
    return letters > max(2 * digits, 1) and "://" not in cell and "@" not in cell


def find_separator(sample: Sequence[str]) -> str:
    """The one that most of these lines have, if it is no punctuation."""
    lines = [line for raw in sample if (line := raw.strip(SPACES)).strip() and line[0] != "#"]
    lines = [line for line in lines if not _FENCE.fullmatch(line)]
    if lines and (declared := _DECLARED.fullmatch(lines[0])):
        return declared[1]

    def most(verdicts: Iterable[object]) -> bool:
        return bool(lines) and mean(map(bool, verdicts)) >= _MOST

    if sum("\t" in line for line in lines) * 2 >= max(len(lines), 1):
        return "\t"
    bare = _DECIMAL_COMMA.sub("", _QUOTED.sub("", "\n".join(lines))).split("\n")
    for separator in ";|,":
        if most(_parts(line, separator) for line in bare) or _is_spaced(bare, separator):
            return separator
    if most(_QUOTED.fullmatch(line) for line in lines):
        return ","
    return COUNTED if most(map(_COUNTED.fullmatch, lines)) else ""


def _parts(line: str, separator: str) -> bool:
    """In prose, a space or the line's end follows a comma, and then more words do."""
    first, *others = line.split(separator)
    if any(cell and not cell.startswith(" ") for cell in others):
        return True
    return bool(others) and len(first.split()) <= 1 and not any(map(_is_worded, others))


def _is_spaced(lines: Sequence[str], separator: str) -> bool:
    """A table with spaces after its separators: rows of one width, with a column of numbers."""
    rows = [line.split(separator) for line in lines]
    if len(rows) < 2 or len(rows[0]) < 2 or len(set(map(len, rows))) > 1:
        return False
    columns = zip(*rows[1:], strict=True)
    return any(all(re.fullmatch(_NUMBER, cell.strip()) for cell in cells) for cells in columns)


def rows_of(batches: Iterable[list[str]], separator: str, name: str) -> Iterator[list[Row]]:
    """The rows that each batch of lines completes."""
    above = 0
    begun: list[str] = []
    for batch in batches:
        lines, begun = begun + ["" if _FENCE.fullmatch(line) else line for line in batch], []
        if separator not in ("", COUNTED, "\t"):
            end, is_open = 0, False
            for number, line in enumerate(lines, 1):
                is_open ^= line.count('"') % 2 == 1
                end = end if is_open else number
            if len(lines) - end <= _LONGEST_CELL:
                lines, begun = lines[:end], lines[end:]
        yield _split(lines, separator, name, above)
        above += len(lines)
    yield _split(begun, separator, name, above)


def _split(lines: list[str], separator: str, name: str, above: int) -> list[Row]:
    if separator not in ("", COUNTED):
        start = int(not above and bool(lines and _DECLARED.fullmatch(lines[0])))
        return list(split_rows(name, lines, start, separator, above=above))
    rows = []
    for number, raw in enumerate(lines, above + 1):
        line = raw.strip(SPACES + "\t")
        if separator and (counted := _COUNTED.fullmatch(line)):
            line = counted[2] or counted[3]
        elif "\t" in line:  # a stray count
            line = next(filter(_is_worded, line.split("\t")), line).strip(SPACES)
        if line:
            rows.append((number, [line]))
    return rows


def find_layout(sample: Sequence[Row], separator: str, wanted: str | None, name: str) -> Layout:
    """`wanted` is a column's heading or its number, from 1. Without it, the first of words."""
    width = max(
        (max((i for i, c in enumerate(cells, 1) if c), default=1) for _, cells in sample), default=1
    )
    # Title rows above the header have fewer cells.
    full = [row for row in sample if sum(map(bool, row[1])) > 1] or list(sample)
    if not full:
        return Layout(separator)
    first, body = full[0], full[1:]
    headings = [cell.casefold() for cell in first[1]]
    is_named = wanted is not None and wanted.casefold() in headings and not wanted.isdecimal()
    has_header = is_named or (width > 1 and _is_header(first[1], body))
    shares = _shares(body if has_header else full, width)
    worded = tuple(column for column, share in enumerate(shares) if share >= 0.5)
    layout = Layout(separator, 0, first if has_header else None, worded, width)
    if wanted is None:
        named = (
            c for c in worded if has_header and c < len(headings) and headings[c] in _WORD_HEADINGS
        )
        return layout._replace(column=next(named, (*worded, shares.index(max(shares)))[0]))
    if is_named:
        return layout._replace(column=headings.index(wanted.casefold()), worded=())
    if wanted.isdecimal() and len(wanted) < 9 and 1 <= int(wanted) <= width:
        return layout._replace(column=int(wanted) - 1, worded=())
    columns = ", ".join(map(layout._replace(header=first).name, range(min(width, 30))))
    raise InputError(f"{name} has no column {wanted!r}; its columns are {columns}")


def _shares(rows: Sequence[Row], width: int) -> list[float]:
    """For each column, how many of its cells are words."""
    columns = ([c[i] for _, c in rows if i < len(c) and c[i]] for i in range(width))
    return [mean(map(_is_worded, cells)) if cells else 0.0 for cells in columns]


def _is_header(cells: Sequence[str], body: Sequence[Row]) -> bool:
    """It has a word above numbers, or a heading that says where the words are."""
    if any(re.fullmatch(_NUMBER, cell) for cell in cells):
        return False
    for column, cell in enumerate(cells):
        below = [row[column] for _, row in body if column < len(row) and row[column]]
        numbers = [any(map(str.isdigit, own)) and not _is_worded(own) for own in below]
        if cell.isalpha() and numbers and mean(numbers) > 0.6:
            return True
    return bool(body) and any(cell.casefold() in _WORD_HEADINGS for cell in cells)
