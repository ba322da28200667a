"""Keep a grammar's results for each row between builds, and work out new ones on two cores."""

import hashlib
import marshal
import sys
from collections.abc import Callable, Collection, Hashable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

import pynini

from fstmorph.compiling.aside import aside
from fstmorph.files.atomic import replacing

K = TypeVar("K", bound=Hashable)
R = TypeVar("R")

SUFFIX = ".memo"
_FORMAT = f"fstmorph memo 2, Python {sys.version}, Pynini {pynini.__version__}".encode()
_MANY = 1000  # fewer rows are worked out sooner than a process is started or the file written


class _Memo(NamedTuple):
    path: Path
    sources: Mapping[Path, bytes]
    reads: bool


_current: ContextVar[_Memo | None] = ContextVar("memo", default=None)


@contextmanager
def kept_in(path: Path, sources: Mapping[Path, bytes], reads: bool = True) -> Iterator[None]:
    """Let `remembered` use this file. `sources` has the checksum of each file of the build."""
    token = _current.set(_Memo(path, sources, reads))
    try:
        yield
    finally:
        _current.reset(token)


def remembered(step: Callable[[K], R], rows: Sequence[K], apart_from: Collection[Path]) -> list[R]:
    """`step` of each row. Rows and results are plain tuples, texts and numbers.

    An earlier build's results hold as long as no source changes but those in `apart_from`. So
    whatever `step` needs of these must be in the row.
    """
    memo = _current.get()
    if memo is None:
        return _results(rows, _on_two_cores(step, rows)[0])
    others = (checksum for path, checksum in memo.sources.items() if path not in apart_from)
    salt = b"".join([_FORMAT, *others])
    known = _read(memo.path, salt) if memo.reads else {}
    new = [row for row in rows if row not in known]
    found, parts = _on_two_cores(step, new)
    if parts:
        parts.append(marshal.dumps({row: known[row] for row in rows if row in known}))
        data = marshal.dumps(parts)
        with suppress(OSError), replacing(memo.path) as scratch:  # it only saves time
            scratch.write_bytes(data + _checksum(salt, data))
    known.update(found)
    return _results(rows, known)


def _results(rows: Sequence[K], known: Mapping[K, R]) -> list[R]:
    return list(map(known.__getitem__, rows))


def _on_two_cores(step: Callable[[K], R], rows: Sequence[K]) -> tuple[dict[K, R], list[bytes]]:
    """The results; if they are many, also each core's share of them as it is stored."""

    def work(own: Sequence[K]) -> dict[K, R]:
        return {row: step(row) for row in own}

    if len(rows) < _MANY:
        return work(rows), []
    with aside(lambda: marshal.dumps(work(rows[1::2]))) as others:
        found = work(rows[::2])
        parts = [marshal.dumps(found), others()]
    return found | marshal.loads(parts[1]), parts


def _checksum(salt: bytes, data: bytes | memoryview) -> bytes:
    digest = hashlib.sha256(salt)
    digest.update(data)
    return digest.digest()


def _read(path: Path, salt: bytes) -> dict[Any, Any]:
    """Nothing, if the file is missing, damaged or from other sources."""
    try:
        whole = memoryview(path.read_bytes())
    except OSError:
        return {}
    data, checksum = whole[:-32], whole[-32:]
    known = {}
    for part in marshal.loads(data) if checksum == _checksum(salt, data) else ():
        known.update(marshal.loads(part))
    return known
