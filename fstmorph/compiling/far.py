"""Write the .far that other tools read: OpenFst's sttable.

Its own writer would read each transducer into memory first, which takes longer than writing it.
"""

import struct
from collections.abc import Mapping
from pathlib import Path

_MAGIC, _VERSION = 2125656924, 1


def write_far(path: Path, transducers: Mapping[str, bytes]) -> None:
    """A header, each key with its transducer in ascending order, and then where those begin."""
    with path.open("wb") as file:
        file.write(struct.pack("<ii", _MAGIC, _VERSION))
        places = []
        for key in sorted(transducers):
            places.append(file.tell())
            file.write(struct.pack("<i", len(key.encode())) + key.encode())
            file.write(transducers[key])
        file.write(struct.pack(f"<{len(places) + 2}q", len(places), *places, len(places)))
