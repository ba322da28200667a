"""Reading a corpus from text files, JSON Lines and folders of them."""

import hashlib
import json
import os
import re
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice
from pathlib import Path
from typing import NamedTuple

from fstmorph.corpus.schema import storable
from fstmorph.errors import InputError
from fstmorph.files.decoding import read_lines
from fstmorph.files.markup import markup_of

COMPRESSED = frozenset({".gz", ".bz2", ".xz"})
JSON_LINES = frozenset({".jsonl", ".ndjson"})
TEXT = frozenset({".txt", ".text", ".md"})
PART = 500_000  # characters; a longer text file becomes several documents, to bound memory

_YEAR = re.compile(r"(?<!\d)(\d{4})(?:\d{4})?(?!\d)")

Report = Callable[[str], None]


class Document(NamedTuple):
    text: str
    title: str | None = None
    date: str | None = None
    origin: bytes | None = None  # stands for a text file's path, so that its next version is known

    @property
    def digest(self) -> bytes:
        """The same words with the same date are the same document, whatever it is called."""
        return _digest(f"{self.date or ''}\0{' '.join(self.text.split())}".encode())

    @property
    def year(self) -> int | None:
        match = _YEAR.search(self.date or "")
        return int(match[1]) if match else None


def find_files(paths: Iterable[Path]) -> list[Path]:
    """The files named, and the text and JSON Lines files anywhere in the folders named."""
    files: list[Path] = []
    for path in paths:
        if path.is_dir():
            inside = [file for file in sorted(path.rglob("*")) if _is_corpus_file(file, path)]
            if not inside:
                raise InputError(f"{path} holds no {', '.join(sorted(TEXT | JSON_LINES))} file")
            files += inside
        elif path.exists():
            files.append(path)
        else:
            raise InputError(f"there is no file or folder {path}")
    return files


def read_documents(
    path: Path,
    report: Report,
    encoding: str | None = None,
    advance: Callable[[int], None] = lambda size: None,
) -> Iterator[Document]:
    """The documents of one file. `report` gets its faults, and `advance` the bytes read."""
    try:
        with path.open("rb") as file:
            done = 0
            for document in _documents(path, read_lines(file, encoding), report):
                position = file.tell() if file.seekable() else 0
                advance(position - done)
                done = position
                yield document
    except InputError as error:
        report(str(error))
    except OSError as error:
        report(f"cannot read {path}: {error.strerror}")


def _documents(path: Path, lines: Iterator[str], report: Report) -> Iterator[Document]:
    number, first = next(((n, line) for n, line in enumerate(lines, 1) if line), (1, ""))
    rest = chain([first], lines)
    if _uncompressed(path).suffix.lower() in {*JSON_LINES, ".json"} or re.match(r'\{\s*"', first):
        return _json_lines(path, enumerate(rest, number), report)
    start = list(islice(rest, 2))
    if markup := markup_of("\n".join(start)):
        raise InputError(f"{path} is {markup}; take the text out of it first")
    return _text_parts(path, chain(start, rest))


def _json_lines(path: Path, lines: Iterable[tuple[int, str]], report: Report) -> Iterator[Document]:
    for number, line in lines:
        try:
            if line.strip():
                yield _from_json(line)
        except json.JSONDecodeError as error:
            report(f"{path}:{number}: not JSON: {error.msg} (column {error.colno})")
        except (ValueError, RecursionError) as error:
            report(f"{path}:{number}: {error}")


def _from_json(line: str) -> Document:
    record = json.loads(line, strict=False)
    if not isinstance(record, dict) or not isinstance(record.get("text"), str):
        raise InputError('expected an object whose "text" is a string')
    document = Document(storable(record["text"]), _field(record, "title"), _field(record, "date"))
    if document.date and document.year is None:
        raise InputError(f"the date {document.date[:40]!r} has no four-digit year")
    return document


def _field(record: dict[str, object], name: str) -> str | None:
    value = record.get(name)
    if value is not None and not isinstance(value, str | int):
        raise InputError(f'"{name}" must be a string or a whole number')
    return None if value is None else storable(str(value)).strip() or None


def _text_parts(path: Path, lines: Iterable[str]) -> Iterator[Document]:
    title, place = storable(_uncompressed(path).stem), os.fsencode(path.resolve())
    for number, part in enumerate(_parts(lines)):
        yield Document(storable(part), title, None, _digest(b"%d %s" % (number, place)))


def _parts(lines: Iterable[str]) -> Iterator[str]:
    part: list[str] = []
    size = 0
    for line in lines:
        part.append(line)
        size += len(line) + 1
        if size >= PART:
            yield "\n".join(part)
            part, size = [], 0
    yield "\n".join(part)


def _is_corpus_file(file: Path, folder: Path) -> bool:
    hidden = any(name.startswith(".") for name in file.relative_to(folder).parts)
    return not hidden and _uncompressed(file).suffix.lower() in TEXT | JSON_LINES and file.is_file()


def _uncompressed(path: Path) -> Path:
    return path.with_suffix("") if path.suffix.lower() in COMPRESSED else path


def _digest(data: bytes) -> bytes:
    return hashlib.blake2b(data, digest_size=16).digest()
