"""Write an archive's transducers for other tools, always with their licence."""

import shutil
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack
from pathlib import Path
from typing import TYPE_CHECKING, Any

from fstmorph.archive.manifest import archive_files, describe, read_manifest
from fstmorph.errors import ArchiveError, InputError
from fstmorph.files.atomic import replacing, write_text

if TYPE_CHECKING:  # copying an archive needs no Pynini
    import pywrapfst


def export_archive(far: Path, folder: Path) -> Iterator[Path]:
    """Copy the three files of an archive. Yields each path once it is written."""
    manifest, sources = _verified(far, "far", "runtime"), archive_files(far)
    copies = archive_files(folder / far.name)
    if copies.far.exists() and copies.far.samefile(far):
        raise InputError(f"{folder} holds the archive itself; export to another folder")
    with ExitStack() as stack:  # the manifest takes its place last
        for source, copy in zip(reversed(sources), reversed(copies), strict=True):
            shutil.copyfile(source, stack.enter_context(replacing(copy)))
    yield from copies
    yield _write_licence(far, manifest, folder)


def export_fsts(far: Path, folder: Path, keys: Sequence[str]) -> Iterator[Path]:
    """One OpenFst file a key, such as `de.lemmatize.fst`."""

    def write(fst: "pywrapfst.Fst", path: Path) -> None:
        path.write_bytes(fst.write_to_string())

    return _export_each(far, folder, keys, "fst", write)


def export_att(far: Path, folder: Path, keys: Sequence[str]) -> Iterator[Path]:
    """One AT&T text a key, over whole characters, such as `de.lemmatize.att`."""
    from fstmorph.integrations.att import att_lines

    def write(fst: "pywrapfst.Fst", path: Path) -> None:
        with path.open("w", encoding="utf-8", newline="\n") as file:
            file.writelines(att_lines(fst))

    return _export_each(far, folder, keys, "att", write)


def _export_each(
    far: Path,
    folder: Path,
    keys: Sequence[str],
    suffix: str,
    write: Callable[["pywrapfst.Fst", Path], None],
) -> Iterator[Path]:
    import pywrapfst

    manifest = _verified(far, "far")
    reader = pywrapfst.FarReader.open(str(far))
    for key in keys:
        if not reader.find(key):
            raise ArchiveError(f"{far} has no transducer {key}")
        path = folder / f"{far.stem}.{key.lower()}.{suffix}"
        with replacing(path) as scratch:
            write(reader.get_fst(), scratch)
        yield path
    yield _write_licence(far, manifest, folder)


def _verified(far: Path, *roles: str) -> dict[str, Any]:
    """OpenFst trusts what it reads, so the checksums are checked first."""
    manifest = read_manifest(far)
    for role in roles:
        if role not in manifest["files"]:
            raise ArchiveError(f"{far} was compiled without its transducers; compile it in full")
        path = getattr(archive_files(far), role)
        if describe(path) != manifest["files"][role]:
            raise ArchiveError(f"{path} is damaged: its checksum is not the one in its manifest")
    return manifest


def _write_licence(far: Path, manifest: dict[str, Any], folder: Path) -> Path:
    path = folder / f"{far.stem}.LICENSE.txt"
    licence = manifest.get("licence") or "The grammar names no licence."
    write_text(path, f"{licence}\n\n{manifest.get('credits', '')}".strip() + "\n")
    return path
