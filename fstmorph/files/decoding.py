"""Turn a file's bytes into text, as they arrive.

Compression and byte-order marks announce themselves, and UTF-16 shows in its zero bytes. Anything
else is ASCII until its first other byte, and from there on either UTF-8 or Windows-1252. A file
that is both, or looks like another code page, is refused with the line that shows it.
"""

import codecs
import io
import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack
from itertools import chain
from pathlib import Path
from typing import Any, BinaryIO

from fstmorph.errors import InputError

BLOCK = 1 << 16
LONGEST_LINE = 1 << 25  # characters; a long novel has a tenth of that
# White space other than tabs and line ends, and the invisible characters that pass for it.
SPACES = " \xa0\u2002\u2003\u2007\u2009\u202f\u3000\u200b\ufeff\x0b\x0c\x1a"
ENCODING_ADVICE = ", or name its encoding with --encoding"

_MARKS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_NOT_TEXT = (
    (b"PK\x03\x04", "a zip archive or an office document (.xlsx, .docx, .ods)"),
    (b"\xd0\xcf\x11\xe0", "an office document (.xls, .doc)"),
    (b"%PDF-", "a PDF"),
    (b"{\\rtf1", "an RTF document"),
    (b"SQLite format 3\0", "an SQLite database"),
    (b"\x28\xb5\x2f\xfd", "compressed with zstd"),
)
_COMPRESSED = re.compile(
    rb"(?P<gzip>\x1f\x8b\x08)|(?P<lzma>\xfd7zXZ\0)|(?P<bz2>BZh[1-9](?:1AY&SY|\x17rE8P))"
)
_CONTROLS = bytes([*range(9), *range(14, 26), *range(28, 32)])
_UTF8_LETTER = re.compile(rb"\xc3[\x80-\xbf]|\xe2\x80[\x80-\xbf]|[A-Za-z]\xcc[\x80-\x8c]")
_NOT_WESTERN = re.compile(rb"[\x00\x81\x8d\x8f\x90\x9d]|[\xc0-\xff]{5}")
# The commonest accented letters of Windows-1252; and the signs, inside a word, that the same
# letters of the DOS and Macintosh code pages would turn into.
_WESTERN_LETTER = re.compile(rb"[\xc4\xd6\xdc\xdf\xe4\xe9\xf6\xfc]")
_OTHER_LETTER = re.compile(
    rb"[A-Za-z][\x82\x84\x8a\x8e\x94\x9a\x9f\xa7][a-z]|[a-z][\x8a\x9f\xa7]"
    rb"|(?<![A-Za-z0-9])[\x80\x86\x99\x9f][a-z]{2}"
)


def read_lines(path: Path | BinaryIO, encoding: str | None = None) -> Iterator[str]:
    """Stream the lines of a file, composed (NFC), without line ends or spaces around them."""
    for lines in line_batches(read_chunks(path, encoding)):
        for line in lines:
            yield unicodedata.normalize("NFC", line.strip(SPACES))


def read_chunks(
    path: Path | BinaryIO,
    encoding: str | None = None,
    advance: Callable[[int], None] | None = None,
) -> Iterator[str]:
    """Stream the text of a file exactly as it stands, less its byte-order mark.

    A chunk is what has arrived, so a typed line comes at once. `advance` hears of each number of
    bytes taken from the file.
    """
    name = name_of(path)
    with ExitStack() as stack:
        try:
            file = stack.enter_context(path.open("rb")) if isinstance(path, Path) else path
            yield from _limited(
                _decode(_unpack(_blocks(file, advance), name), encoding, name), name
            )
        except OSError as error:
            raise InputError(f"cannot read {name}: {error.strerror or error}") from error


def _limited(chunks: Iterator[str], name: str) -> Iterator[str]:
    """A long line is held back until it ends, so that one without end is refused at once."""
    held: list[str] = []
    line, size = 1, 0
    for chunk in chunks:
        end = max(chunk.rfind("\n"), chunk.rfind("\r"))
        size = size + len(chunk) if end < 0 else len(chunk) - end - 1
        if size > LONGEST_LINE:
            raise InputError(f"{name}:{line}: a line may have {LONGEST_LINE:,} characters at most")
        line += chunk.count("\n") or chunk.count("\r")
        held.append(chunk)
        if size <= BLOCK:
            yield from held
            held = []
    yield from held


def name_of(path: Path | BinaryIO) -> str:
    return str(path) if isinstance(path, Path) else str(getattr(path, "name", "<input>"))


def line_batches(chunks: Iterable[str], longest: int | None = None) -> Iterator[list[str]]:
    """The lines that each chunk completes. LF, CRLF and CR all end a line.

    A line is not gathered much beyond `longest` characters: the middle of a longer one is dropped.
    """
    newlines = io.IncrementalNewlineDecoder(None, translate=True)
    begun: list[str] = []
    size = 0
    for chunk in chain(chunks, [None]):
        *lines, rest = newlines.decode(chunk or "", final=chunk is None).split("\n")
        if lines:
            lines[0] = "".join(begun) + lines[0]
            begun, size = [], 0
            yield lines
        if rest and (longest is None or size <= longest):
            begun.append(rest)
            size += len(rest)
    if begun:
        yield ["".join(begun)]


def _blocks(file: Any, advance: Callable[[int], None] | None = None) -> Iterator[bytes]:
    read = getattr(file, "read1", file.read)
    while block := read(BLOCK):
        if advance:
            advance(len(block))
        yield block


def _head(blocks: Iterator[bytes]) -> bytes:
    """Enough of the start to tell its kind, without waiting beyond a typed line."""
    head = b""
    for block in blocks:
        head += block
        if len(head) >= 16 or b"\n" in head:
            break
    return head


class _Replay(io.RawIOBase):
    """Blocks as a file, for the decompressors: a pipe cannot be rewound after a look at it."""

    def __init__(self, blocks: Iterator[bytes]) -> None:
        self._blocks = blocks
        self._rest = b""

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        block = self._rest or next(self._blocks, b"")
        size = min(len(block), len(buffer))
        buffer[:size], self._rest = block[:size], block[size:]
        return size


def _unpack(blocks: Iterator[bytes], name: str) -> Iterator[bytes]:
    head = _head(blocks)
    blocks = chain([head], blocks)
    if not (match := _COMPRESSED.match(head)):
        yield from blocks
        return

    import bz2
    import gzip
    import lzma
    import zlib

    openers: dict[str | None, Any] = {"gzip": gzip.open, "lzma": lzma.open, "bz2": bz2.open}
    try:
        with openers[match.lastgroup](io.BufferedReader(_Replay(blocks))) as file:
            yield from _blocks(file)
    except (EOFError, OSError, lzma.LZMAError, zlib.error) as error:
        raise InputError(f"{name}: the compressed data is cut off or damaged ({error})") from error


def _decode(blocks: Iterator[bytes], encoding: str | None, name: str) -> Iterator[str]:
    head = _head(blocks)
    encoding = _checked(encoding) if encoding else None
    for mark, marked in _MARKS:
        if head.startswith(mark):
            head, encoding = head[len(mark) :], marked
            break
    else:
        if encoding in ("utf-16", "utf-32"):
            encoding += "-be" if head.startswith(b"\0") else "-le"
        encoding = encoding or _wide_encoding(head)
        if not encoding:
            _refuse_binary(head, name)
    decoder = codecs.getincrementaldecoder(encoding)() if encoding else _NarrowDecoder()
    line = 1
    for block in chain([head], blocks, [None]):
        try:
            text = decoder.decode(block or b"", block is None)
        except UnicodeDecodeError as error:
            before = error.object[: error.start].decode(encoding or "latin-1", "replace")
            line += before.count("\n") or before.count("\r")
            found = error.object[error.start : error.end].hex(" ")
            cause = f"is not valid {encoding}" if encoding else error.reason
            raise InputError(
                f"{name}:{line}: the text {cause} (bytes {found}); "
                f"save the file as UTF-8{ENCODING_ADVICE}"
            ) from error
        except UnicodeError as error:
            raise InputError(f"{name}:{line}: the text is not valid {encoding}") from error
        line += text.count("\n") or text.count("\r")
        if text:
            yield text


def _checked(encoding: str) -> str:
    try:
        "".encode(encoding)  # refuses codecs, such as base64, that are not for text
        return codecs.lookup(encoding).name
    except (LookupError, ValueError) as error:
        raise InputError(f"unknown encoding {encoding!r}") from error


def _wide_encoding(head: bytes) -> str | None:
    """Latin text in UTF-16 has a zero in nearly every other byte."""
    even, odd, pairs = head[::2].count(0), head[1::2].count(0), len(head) // 2
    if max(even, odd) > 0.6 * pairs and min(even, odd) <= 0.1 * pairs and pairs > 1:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _refuse_binary(head: bytes, name: str) -> None:
    for magic, kind in _NOT_TEXT:
        if head.startswith(magic):
            raise InputError(f"{name} is {kind}, not text; save it as plain text or CSV")
    controls = len(head) - len(head.translate(None, _CONTROLS))
    if controls > 8 + len(head) // 20:
        raise InputError(f"{name} is binary, not text; save it as UTF-8{ENCODING_ADVICE}")


class _NarrowDecoder(codecs.BufferedIncrementalDecoder):
    """UTF-8 or Windows-1252, whichever the first bytes beyond ASCII turn out to be."""

    _encoding: str | None = None
    _surely_western = False

    def _buffer_decode(self, input: Any, errors: str, final: bool) -> tuple[str, int]:
        if self._encoding != "cp1252":
            try:
                text, used = codecs.utf_8_decode(input, "strict", final)
            except UnicodeDecodeError as error:
                if self._encoding or _UTF8_LETTER.search(input):
                    cut_off = error.reason == "unexpected end of data"
                    error.reason = "mixes UTF-8 with another encoding"
                    if cut_off:
                        error.reason = "ends in the middle of a UTF-8 character"
                    raise
                self._encoding = "cp1252"
            else:
                if not text.isascii():
                    self._encoding = "utf-8"
                return text, used
        self._check_western(input)
        return input.decode("cp1252"), len(input)

    def _check_western(self, data: bytes) -> None:
        self._surely_western = self._surely_western or bool(_WESTERN_LETTER.search(data))
        if match := _UTF8_LETTER.search(data):
            reason = "mixes Windows-1252 with UTF-8"
        elif match := _NOT_WESTERN.search(data):
            reason = "is neither UTF-8 nor Windows-1252"
        elif not self._surely_western and (match := _OTHER_LETTER.search(data)):
            reason = "is in an ambiguous code page, perhaps mac-roman or cp850"
        else:
            return
        raise UnicodeDecodeError("cp1252", data, match.start(), match.end(), reason)
