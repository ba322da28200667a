"""A tagger's model as it is stored: in a gzipped file, or unpacked inside the runtime file.

After a preamble come a JSON header with the syntax, and two hash tables (`Table` in
fstmorph/engine/attributes.h). The model speaks of words and features, never of an archive's label
numbers, so it fits any later archive of its language. Reading one runs no code.
"""

import gzip
import json
import struct
import zlib
from pathlib import Path
from typing import NamedTuple

from fstmorph.archive.syntax import Syntax
from fstmorph.errors import ArchiveError
from fstmorph.files.atomic import replacing

FORMAT_VERSION = 1
LARGEST = 1 << 28  # bytes, unpacked
MAGIC = b"FSTMTAGS"
_PREAMBLE = struct.Struct("<8sIIII")  # magic, version, and the sizes of the three parts


class TaggerModel(NamedTuple):
    language: str
    syntax: Syntax
    facts: bytes | memoryview  # what is known of words beforehand
    weights: bytes | memoryview

    def pack(self) -> bytes:
        header = json.dumps({"language": self.language, "syntax": self.syntax.to_dict()}).encode()
        parts = header + b" " * (-len(header) % 4), self.facts, self.weights
        return b"".join([_PREAMBLE.pack(MAGIC, FORMAT_VERSION, *map(len, parts)), *parts])


def write_tagger(path: Path, model: TaggerModel) -> None:
    """The same model always gives the same bytes."""
    with replacing(path) as scratch:
        scratch.write_bytes(gzip.compress(model.pack(), 6, mtime=0))


def read_tagger(path: Path, language: str) -> TaggerModel:
    try:
        with gzip.open(path) as file:
            data = file.read(LARGEST + 1)
    except FileNotFoundError as error:
        raise ArchiveError(f"there is no tagger at {path}") from error
    except gzip.BadGzipFile as error:
        raise ArchiveError(f"{path} is no fstmorph tagger, or is damaged: {error}") from error
    except (EOFError, zlib.error) as error:
        raise ArchiveError(f"{path} is truncated or damaged: {error}") from error
    except OSError as error:
        raise ArchiveError(f"cannot read the tagger {path}: {error.strerror}") from error
    if len(data) > LARGEST:
        raise ArchiveError(f"{path} unpacks to more than the {LARGEST >> 20} MB that a tagger may")
    return unpack_tagger(memoryview(data), path, language)


def unpack_tagger(data: memoryview, path: Path, language: str) -> TaggerModel:
    if len(data) < _PREAMBLE.size or data[: len(MAGIC)] != MAGIC:
        raise ArchiveError(f"{path} is no fstmorph tagger; `fstmorph train` makes one from CoNLL-U")
    _, version, *sizes = _PREAMBLE.unpack_from(data)
    if version > FORMAT_VERSION:
        raise ArchiveError(
            f"{path} has a tagger of format version {version}, newer than the version "
            f"{FORMAT_VERSION} that this fstmorph reads; upgrade fstmorph"
        )
    facts = _PREAMBLE.size + sizes[0]
    weights = facts + sizes[1]
    try:
        if weights + sizes[2] != len(data) or any(size % 4 for size in sizes):
            raise ValueError("its parts do not add up to its size")
        header = json.loads(bytes(data[_PREAMBLE.size : facts]))
        syntax = Syntax.from_dict(header["syntax"])
        model = TaggerModel(header["language"], syntax, data[facts:weights], data[weights:])
    except (KeyError, TypeError, ValueError, AttributeError, RecursionError) as error:
        raise ArchiveError(f"{path} is damaged: {type(error).__name__}: {error}") from error
    if model.language != language:
        raise ArchiveError(
            f"{path} was trained with a grammar of the language {model.language!r}, "
            f"and the archive's is {language!r}"
        )
    return model
