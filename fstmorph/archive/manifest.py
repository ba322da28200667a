"""The manifest beside a .far: format version, checksums and licence."""

import hashlib
import json
import zlib
from pathlib import Path
from typing import Any, NamedTuple

from fstmorph.errors import ArchiveError

FORMAT = "fstmorph-archive"
FORMAT_VERSION = 2  # upgrade.py reads version 1
KEYS = ("ANALYZE", "GENERATE", "LEMMATIZE", "SEGMENT")
_STTABLE_MAGIC = (2125656924).to_bytes(4, "little")


class ArchiveFiles(NamedTuple):
    far: Path
    runtime: Path
    manifest: Path


def archive_files(far: Path) -> ArchiveFiles:
    """The three files of the archive `X.far`: itself, `X.runtime` and `X.manifest.json`."""
    return ArchiveFiles(far, far.with_suffix(".runtime"), far.with_suffix(".manifest.json"))


def describe(path: Path) -> dict[str, Any]:
    """A file's line in the manifest. Loading checks the CRC, which takes a tenth of the time."""
    data = path.read_bytes()
    return {
        "bytes": len(data),
        "crc32": zlib.crc32(data),
        "sha256": hashlib.sha256(data).hexdigest(),
    }


def read_manifest(far: Path) -> dict[str, Any]:
    """Read the manifest of `far`, and check that the files beside it are the ones it describes."""
    if far.is_dir() or not far.name:
        raise ArchiveError(f"{far} is a folder; give the path of a .far file")
    files = archive_files(far)
    if not files.manifest.exists():
        if not far.exists():
            raise ArchiveError(f"there is no archive at {far}")
        raise ArchiveError(
            f"{far} is no fstmorph archive, or was copied without "
            f"{files.manifest.name} and {files.runtime.name}"
        )
    try:
        manifest: dict[str, Any] = json.loads(files.manifest.read_bytes())
        if manifest["format"] != FORMAT:
            raise ValueError(f"its format is {manifest['format']!r}")
        if manifest["format_version"] > FORMAT_VERSION:
            raise ArchiveError(
                f"{far} has format version {manifest['format_version']}, newer than the "
                f"version {FORMAT_VERSION} that this fstmorph reads; upgrade fstmorph"
            )
        if manifest["format_version"] not in range(1, FORMAT_VERSION + 1):
            raise ValueError(f"there is no format version {manifest['format_version']}")
        _check_size(files.runtime, manifest["files"]["runtime"]["bytes"])
        if "far" in manifest["files"]:
            _check_size(far, manifest["files"]["far"]["bytes"])
            with far.open("rb") as file:
                if file.read(4) != _STTABLE_MAGIC:
                    raise ArchiveError(f"{far} is damaged: it does not start like an archive")
    except (OSError, ValueError, KeyError, TypeError) as error:
        raise ArchiveError(f"{files.manifest} is no fstmorph manifest: {error}") from error
    return manifest


def _check_size(path: Path, expected: int) -> None:
    if not path.is_file():
        raise ArchiveError(f"{path} is missing; it belongs to the archive")
    if (size := path.stat().st_size) != expected:
        raise ArchiveError(
            f"{path} is truncated or belongs to another archive: "
            f"it has {size} bytes, and its manifest says {expected}"
        )
