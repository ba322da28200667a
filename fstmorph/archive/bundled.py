"""Find the German archive that comes with fstmorph."""

import os
from pathlib import Path

from fstmorph.archive.manifest import archive_files
from fstmorph.errors import ArchiveError

_PACKAGE = Path(__file__).resolve().parents[1]


def archive_path() -> Path:
    """The bundled German .far, or the one that the environment's FSTMORPH_ARCHIVE names."""
    path = default_archive()
    if path.exists() or os.environ.get("FSTMORPH_ARCHIVE"):
        return path
    if path.is_relative_to(_PACKAGE):
        raise ArchiveError("fstmorph_lite has no .far; install fstmorph in its place")
    raise ArchiveError("the .far has not been compiled; run `make` in the checkout")


def default_archive() -> Path:
    """The same, for our own runtime, which needs only the two files beside it."""
    if chosen := os.environ.get("FSTMORPH_ARCHIVE"):
        return Path(chosen).absolute()
    for path in (_PACKAGE / "data" / "de.far", _PACKAGE.parent / "build" / "de.far"):
        if archive_files(path).manifest.exists():
            return path
    raise ArchiveError("the German archive has not been compiled; run `make` in the checkout")
