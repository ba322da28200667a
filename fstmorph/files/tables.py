"""The one reader and writer of tables: lexicons, treebanks and user lexicons.

We write tab-separated UTF-8. We read that, and whatever a spreadsheet makes of it: another
separator, quotes, a title row, empty rows and columns, and cells guarded against being taken for
formulas.
"""

import csv
import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, islice
from operator import itemgetter
from pathlib import Path
from typing import NamedTuple, TypeVar

from fstmorph.errors import InputError, TableError
from fstmorph.files.atomic import write_text
from fstmorph.files.decoding import ENCODING_ADVICE, SPACES, read_chunks

T = TypeVar("T")
FORMAT_VERSION = 1
LARGEST = 1 << 26  # characters

_SEPARATORS = "\t;,|"
_TITLE_ROWS = 10  # how many rows may stand above the header
_VERSION = re.compile(r'[\s",;]*#\s*fstmorph table\s+([^\s",;]+)[\s",;]*', re.IGNORECASE)
_CODE_FENCE = re.compile(r"^```\w*$", re.MULTILINE)
_CONTROL = re.compile("[\x00-\x08\x0e-\x19\x1b-\x1f]")
_DECLARED_SEPARATOR = re.compile(r' *"?sep=([^"])"?[\s,;]*', re.IGNORECASE)
_FORMULA_ERROR = re.compile(r"#(?:NAME\?|NOM\?|(?:VALUE|WERT|REF|BEZUG|ERROR)!)|Err:5\d\d$")
# '-ung and ="-ung" are how one keeps -ung from being a formula; =-ung is what it becomes otherwise.
_GUARDED = re.compile(r"""'('*[-+=@#].*)|="([^"]*)"|=(-[^\W\d][\w-]*)""", re.DOTALL)
# An affix or a negative number can call nothing, so it is written as it is.
_NEEDS_GUARD = re.compile(r"[+=@#]|'+[-+=@#]|-(?![\w ,./-]*\Z)|Err:5\d\d$")
_QUOTED = re.compile(r'"(?:[^"]|"")*"')
_QUOTE_OPENS = re.compile(r'"(?:[^"]|"")+')
_QUOTE_CLOSES = re.compile(r'(?:[^"\t]|"")*" *(?:\t|$)')


class _Header(NamedTuple):
    line: int
    separator: str
    cells: list[str]


def read_table(
    path: Path,
    columns: Sequence[str],
    convert: Callable[..., T],
    optional: Sequence[str] = (),
) -> list[T]:
    """Call `convert` with the cells of each row: first `columns`, then `optional`.

    The header must name all `columns`; an absent or empty cell is "". A ValueError from `convert`
    becomes a TableError with the file and line. Lines that start with # are comments.
    """
    return [row for _, row in read_numbered_table(path, columns, convert, optional)]


def read_numbered_table(
    path: Path,
    columns: Sequence[str],
    convert: Callable[..., T],
    optional: Sequence[str] = (),
) -> list[tuple[int, T]]:
    """What `read_table` gives, each row with its line, for faults that show only later."""
    text = _read(path)
    lines = text.split("\n")
    header = _find_header(path, lines, columns)
    if header is None:
        return []
    width = len(header.cells)
    # An absent column reads the empty cell that every row gets at its end.
    pick = itemgetter(*_places(path, header, columns, optional), width)
    padding = [""] * (width + 1)
    rows: list[tuple[int, T]] = []
    for number, cells in split_rows(path, lines, header.line, header.separator):
        try:
            if len(cells) > width and any(cells[width:]):
                surplus = next(filter(None, cells[width:]))
                raise ValueError(
                    f"the cell {surplus[:40]!r} stands beyond the header's {width} columns; "
                    f"remove it, or put quotes around a cell that holds {header.separator!r}"
                )
            if cells != header.cells:  # files that were joined repeat their header
                rows.append((number, convert(*pick(cells + padding)[:-1])))
        except ValueError as error:
            raise TableError(f"{path}:{number}: {error}") from error
    return rows


def write_table(
    path: Path, columns: Sequence[str], rows: Iterable[Sequence[object]], comment: str = ""
) -> None:
    """Write tab-separated UTF-8 under a line that gives the format's version."""
    lines = [f"# fstmorph table {FORMAT_VERSION}", *(f"# {line}" for line in comment.splitlines())]
    lines.append("\t".join(columns))
    lines.extend("\t".join(map(_written, row)).rstrip("\t") for row in rows)
    write_text(path, "\n".join(lines) + "\n")


def _written(value: object) -> str:
    cell = str(value)
    if cell.isalnum() or not cell:
        return cell
    if "\t" in cell or "\n" in cell or "\r" in cell or _CONTROL.search(cell):
        raise TableError(f"a cell cannot hold a tab or other control character: {cell[:40]!r}")
    if _NEEDS_GUARD.match(cell.lstrip(SPACES)):
        return "'" + cell.lstrip(SPACES)
    return '"' + cell.replace('"', '""') + '"' if cell.lstrip(SPACES).startswith('"') else cell


def _read(path: Path) -> str:
    text = ""
    try:
        for chunk in read_chunks(path):
            text += chunk
            if len(text) > LARGEST:
                raise InputError(f"{path}: a table may have {LARGEST:,} characters at most")
    except InputError as error:
        raise TableError(str(error).removesuffix(ENCODING_ADVICE)) from error
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    if "```" in text:
        text = _CODE_FENCE.sub("", text)
    if control := _CONTROL.search(text):
        line = text.count("\n", 0, control.start()) + 1
        raise TableError(f"{path}:{line}: the row holds the control character {control[0]!r}")
    for space in SPACES[1:]:
        text = text.replace(space, "" if space in "\u200b\ufeff" else " ")
    return unicodedata.normalize("NFC", text)


def _key(name: str) -> str:
    return "_".join(name.casefold().replace("-", " ").split())


def _find_header(path: Path, lines: list[str], columns: Sequence[str]) -> _Header | None:
    """The first row that names all columns, whichever separator it takes. None if there is none."""
    separators, start = _SEPARATORS, 0
    for number, line in enumerate(lines, 1):
        if declared := _DECLARED_SEPARATOR.fullmatch(line):
            separators, start = declared[1], number
        if line.strip():
            break
    wanted = set(map(_key, columns))
    nearest: tuple[int, int, _Header] | None = None
    found = []
    for separator in separators:
        above: list[tuple[int, list[str]]] = []
        rows = split_rows(path, lines, start, separator, strict=False)
        for number, cells in islice(rows, _TITLE_ROWS + 1):
            header = _Header(number, separator, cells)
            named = wanted.intersection(map(_key, cells))
            if named == wanted:
                found.append((header, above))
                break
            above.append((number, cells))
            if nearest is None or (len(named), -number) > nearest[:2]:
                nearest = len(named), -number, header
    if found:
        header, above = min(found, key=lambda pair: (pair[0].line, -len(pair[0].cells)))
        for number, cells in above:
            if sum(map(bool, cells)) >= max(2, sum(map(bool, header.cells))):
                raise TableError(f"{path}:{number}: a row stands above the header; move it below")
        return header
    if nearest is None:
        return None
    number, _, cells = nearest[2]
    missing = [name for name in columns if _key(name) not in map(_key, cells)]
    raise TableError(
        f"{path}:{number}: the header lacks the column{'s' * (len(missing) > 1)} "
        f"{', '.join(map(repr, missing))}; it has {', '.join(map(repr, cells))[:200]}"
    )


def _places(
    path: Path, header: _Header, columns: Sequence[str], optional: Sequence[str]
) -> list[int]:
    """Where each column stands. Other columns are the user's own, unless they look like a slip."""
    keys = [_key(cell) for cell in header.cells]
    wanted = [_key(name) for name in (*columns, *optional)]
    for key in wanted:
        if keys.count(key) > 1:
            raise TableError(f"{path}:{header.line}: the column {key!r} is there twice")
    absent = [key for key in wanted if key not in keys]
    for key in keys:
        if absent and key not in wanted:
            from difflib import get_close_matches

            if meant := get_close_matches(key, absent, n=1, cutoff=0.88):
                raise TableError(
                    f"{path}:{header.line}: unknown column {key!r}; did you mean {meant[0]!r}?"
                )
    return [keys.index(key) if key in keys else len(keys) for key in wanted]


def split_rows(
    path: Path | str,
    lines: list[str],
    start: int,
    separator: str,
    strict: bool = True,
    above: int = 0,
) -> Iterator[tuple[int, list[str]]]:
    """The line number and clean cells of each row after line `start` that holds anything.

    While the separator is only being tried out (not `strict`), faulty rows are let through. `above`
    counts the file's lines before these.
    """
    numbered = enumerate(islice(lines, start, None), start + 1)
    for number, line in numbered:
        if "#" in line and line.lstrip(' \t",;').startswith("#"):
            _check_version(path, above + number, line)
            if line.lstrip(" ").startswith("#") and not _FORMULA_ERROR.match(line.lstrip(" ")):
                continue
        if '"' not in line:
            cells = line.split(separator)
        elif separator == "\t":
            cells = _split_at_tabs(line, lines, number, numbered)
        else:
            try:
                more = chain([line], (text for _, text in numbered))
                source = (re.sub(f'" +(?={re.escape(separator)}|$)', '"', x) + "\n" for x in more)
                reader = csv.reader(source, delimiter=separator, skipinitialspace=True, strict=True)
                cells = next(reader)
            except csv.Error as error:
                if strict:
                    raise TableError(
                        f"{path}:{above + number}: unbalanced quotes ({error})"
                    ) from error
                cells = line.split(separator)
        if " " in line or '"' in line:
            cells = [" ".join(cell.split()) for cell in cells]
        if "#" in line or "Err:" in line:
            first = next(filter(None, cells), "")
            broken = next(filter(_FORMULA_ERROR.match, cells), None)
            if not _FORMULA_ERROR.match(first) and (cells[0].startswith("#") or first[:2] == "# "):
                continue
            if broken and strict:
                raise TableError(
                    f"{path}:{above + number}: a spreadsheet took a cell for a formula and saved "
                    f"{broken!r}; type it with an apostrophe in front, as in '-ung"
                )
        if "'" in line or "=" in line:
            cells = [_unguarded(cell) if cell.startswith(("'", "=")) else cell for cell in cells]
        if any(cells):
            yield above + number, cells


def _split_at_tabs(
    line: str, lines: list[str], number: int, numbered: Iterator[tuple[int, str]]
) -> list[str]:
    """Between tabs a quote is often plain text, so only a well-quoted cell loses its quotes."""
    cells = line.split("\t")
    while _QUOTE_OPENS.fullmatch(cells[-1].lstrip()):
        end = number
        while end < len(lines) and "\t" not in lines[end] and '"' not in lines[end]:
            end += 1
        if end == len(lines) or not _QUOTE_CLOSES.match(lines[end]):
            break
        more = [text for _, text in islice(numbered, end + 1 - number)]
        cells[-1:] = " ".join([cells[-1], *more]).split("\t")
        number = end + 1
    return [
        cell[1:-1].replace('""', '"') if _QUOTED.fullmatch(cell) else cell
        for cell in map(str.strip, cells)
    ]


def _unguarded(cell: str) -> str:
    match = _GUARDED.fullmatch(cell)
    return match[match.lastindex or 0] if match else cell


def _check_version(path: Path | str, number: int, line: str) -> None:
    match = _VERSION.fullmatch(line)
    if not match or match[1] == str(FORMAT_VERSION):
        return
    newer = match[1].isdecimal() and (len(match[1]), match[1]) > (1, str(FORMAT_VERSION))
    raise TableError(
        f"{path}:{number}: the table has format {match[1][:20]}, and this fstmorph reads format "
        f"{FORMAT_VERSION}{'; upgrade fstmorph' if newer else ''}"
    )
