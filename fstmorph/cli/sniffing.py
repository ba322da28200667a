"""Tell what kind of input a file is, from its start."""

import re
from collections.abc import Iterator
from itertools import chain
from statistics import mean

from fstmorph.errors import InputError, TableError
from fstmorph.files.columns import COUNTED, Layout, find_layout, find_separator, rows_of
from fstmorph.files.conllu import is_conllu
from fstmorph.files.decoding import BLOCK
from fstmorph.files.markup import markup_of

KINDS = ("words", "text", "conllu")

_LINE = re.compile(r"([^\r\n]*)(?:\r\n?|\n)")
_TABLE_ROWS = 20
_WORDS_A_LINE, _WORDS_A_CELL = 2.0, 4.0  # on average; more make a text


def sample(chunks: Iterator[str], is_stream: bool) -> tuple[list[str], Iterator[str]]:
    """The first lines, and all chunks again. Which lines never depends on how fast they come.

    A stream's writer may wait for our answer, so its first row must do, unless it may be a header.
    """
    text = ""
    for chunk in chunks:
        text += chunk
        if len(text) >= BLOCK or (is_stream and _first_rows(text)):
            break
    lines = _first_rows(text[:BLOCK]) if is_stream else None
    if lines is None:
        lines = re.split(r"\r\n?|\n", text[:BLOCK])
        lines = lines[:-1] if len(text) >= BLOCK and len(lines) > 1 else lines
    return lines, chain([text], chunks)


def _first_rows(text: str) -> list[str] | None:
    lines, wanted, rows = [], 1, 0
    for match in _LINE.finditer(text):
        lines.append(line := match[1])
        if not line.strip() or line.lstrip().startswith("#"):
            continue
        if not rows and find_separator([line]) not in ("", COUNTED) and not re.search(r"\d", line):
            wanted = _TABLE_ROWS
        if (rows := rows + 1) == wanted:
            return lines
    return None


def sniff(lines: list[str], kind: str | None, column: str | None, name: str) -> tuple[str, Layout]:
    """What the user has said of `kind` and `column` stands."""
    kind = kind or ("words" if column else None)
    if not kind and is_conllu(lines):
        kind = "conllu"
    if not kind:
        refuse_markup("\n".join(lines), name)
    if kind not in (None, "words"):
        return str(kind), Layout()
    separator = find_separator(lines)
    try:
        rows = next(rows_of([lines], separator, name))
    except TableError:
        if kind:
            raise
        return "text", Layout()  # prose need not close its quotes
    layout = find_layout(rows, separator, column, name)
    sizes = [len(cell.split()) for _, cell in layout.words(rows)] or [0]
    if separator:
        is_text = mean(sizes) > _WORDS_A_CELL and not layout.header
    else:  # a list may hold phrases
        is_text = mean(sizes) >= _WORDS_A_LINE
    return ("text", Layout()) if is_text and not kind else ("words", layout)


def refuse_markup(start: str, name: str) -> None:
    if markup := markup_of(start):
        raise InputError(
            f"{name} is {markup}, whose markup would be read as words; "
            "take the text out of it first, or give --input text"
        )
