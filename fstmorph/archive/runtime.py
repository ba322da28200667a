"""The runtime file: named flat arrays behind a JSON header.

All numbers are little-endian. The manifest holds the file's format version and checksum.
"""

import json
import struct
import zlib
from array import array
from collections.abc import Iterable, Mapping
from itertools import accumulate
from pathlib import Path
from typing import Any, NamedTuple

from fstmorph.errors import ArchiveError

_MAGIC = b"FSTMORPH"
_PREAMBLE = struct.Struct("<8sQ")
_ALIGNMENT = 8

# A label's flags, as in fstmorph/engine/trie.h.
ENDING, GUESSED, COMPLEX, SPARE = 1, 2, 4, 8
# A rule's cost, children and state: `RuleRow` in fstmorph/engine/automaton.h.
RULE, NO_CHILD = struct.Struct("<d4H"), 0xFFFF


class Arrays(NamedTuple):
    """A small transducer as `Transducer` in fstmorph/engine/transducer.h reads it."""

    first: Any
    input: Any
    output: Any
    next: Any
    weight: Any
    final: Any


class Strings:
    """A list of strings that decodes only the ones asked for."""

    def __init__(self, offsets: memoryview, text: memoryview) -> None:
        self._offsets, self._text = offsets.cast("I"), text

    @staticmethod
    def pack(name: str, strings: Iterable[str]) -> dict[str, Any]:
        encoded = [string.encode() for string in strings]
        offsets = array("I", accumulate(map(len, encoded), initial=0))
        return {f"{name}.offsets": offsets, f"{name}.text": b"".join(encoded)}

    def __len__(self) -> int:
        return len(self._offsets) - 1

    def __getitem__(self, index: int) -> str:
        return str(self._text[self._offsets[index] : self._offsets[index + 1]], "utf-8")


def write_runtime(path: Path, facts: Mapping[str, Any], sections: Mapping[str, Any]) -> None:
    body, places = bytearray(), {}
    for name, section in sections.items():
        data = bytes(section)
        places[name] = len(body), len(data)
        body += data + bytes(-len(data) % _ALIGNMENT)
    header = json.dumps({"facts": facts, "sections": places}, separators=(",", ":")).encode()
    header += b" " * (-len(header) % _ALIGNMENT)
    path.write_bytes(_PREAMBLE.pack(_MAGIC, len(header)) + header + body)


class Runtime:
    """An open runtime file. The engine trusts its arrays, so the checksum is checked first."""

    def __init__(self, path: Path, crc32: int) -> None:
        try:
            # Not mapped: a copy over a mapped file would kill the process.
            data = memoryview(path.read_bytes())
        except OSError as error:
            raise ArchiveError(f"cannot read {path}: {error}") from error
        if zlib.crc32(data) != crc32 or data[: len(_MAGIC)] != _MAGIC:
            raise ArchiveError(f"{path} is damaged: its checksum is not the one in its manifest")
        body = _PREAMBLE.size + _PREAMBLE.unpack_from(data)[1]
        header = json.loads(bytes(data[_PREAMBLE.size : body]))
        self.facts: dict[str, Any] = header["facts"]
        self.sections: dict[str, memoryview] = {
            name: data[body + start : body + start + size]
            for name, (start, size) in header["sections"].items()
        }

    def arrays(self, name: str) -> Arrays:
        return Arrays(*(self.sections[f"{name}.{field}"] for field in Arrays._fields))

    def strings(self, name: str) -> Strings:
        return Strings(self.sections[f"{name}.offsets"], self.sections[f"{name}.text"])
