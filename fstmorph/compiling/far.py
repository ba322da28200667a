"""Write the .far that other tools read."""

import errno
from collections.abc import Mapping
from pathlib import Path

import pywrapfst


def write_far(path: Path, transducers: Mapping[str, bytes]) -> None:
    path.touch()  # raises a better error than OpenFst's
    writer = pywrapfst.FarWriter.create(str(path), arc_type="standard", far_type="sttable")
    for key in sorted(transducers):  # an sttable takes its keys in ascending order only
        writer.add(key, pywrapfst.Fst.read_from_string(transducers[key]))
    failed = writer.error()
    del writer  # writes the table of keys and closes the file
    if failed or not pywrapfst.FarReader.open(str(path)).find(max(transducers)):
        raise OSError(errno.EIO, "could not be written", str(path))
