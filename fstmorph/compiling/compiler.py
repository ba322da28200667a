"""The steps of a build, and the check that skips it."""

import gc
import hashlib
import json
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from pathlib import Path

from fstmorph.archive.manifest import (
    FORMAT,
    FORMAT_VERSION,
    KEYS,
    archive_files,
    describe,
    read_manifest,
)
from fstmorph.compiling import memo
from fstmorph.compiling.aside import aside
from fstmorph.compiling.far import write_far
from fstmorph.compiling.layout import Layout
from fstmorph.compiling.loading import loaded_grammar
from fstmorph.compiling.morphs import MorphTable
from fstmorph.compiling.network import collect
from fstmorph.compiling.runtime import compile_runtime
from fstmorph.compiling.views import lemma_views, morph_views
from fstmorph.errors import ArchiveError, InputError
from fstmorph.files.atomic import replacing

Progress = Callable[[str], None]
# Sub-folders of a grammar or lexicon that a build never reads.
_NO_SOURCES = frozenset({"__pycache__", "importers", "tagging", "training"})
_NOT_READ = frozenset({".md", ".cpp", ".pyd", ".so", memo.SUFFIX})  # notes, and what builds make


def compile_grammar(
    grammar: Path,
    lexicon: Path,
    output: Path,
    *,
    force: bool = False,
    far: bool = True,
    progress: Progress = lambda step: None,
) -> bool:
    """Write the archive `output`. Returns False, and writes nothing, if it is up to date.

    Without `far`, only what fstmorph itself reads is built.
    """
    grammar, lexicon, output = Path(grammar), Path(lexicon), Path(output)
    if output.suffix != ".far":
        raise InputError(f"the archive's name must end in .far, unlike {output}")
    sources = _checksums(grammar, lexicon, output)
    if not force and _is_current(output, _fingerprint(sources, lexicon), far):
        return False
    with memo.kept_in(output.with_suffix(memo.SUFFIX), sources, reads=not force):
        build_archive(grammar, lexicon, output, progress, far)
    return True


def build_archive(
    folder: Path, lexicon: Path, output: Path, progress: Progress, far: bool = True
) -> None:
    """Build without asking whether it is needed; without `far`, only what our runtime reads."""
    files = archive_files(output)
    sources = _fingerprint(_checksums(folder, lexicon, output), lexicon)
    progress("reading the lexicon and the grammar")
    with _no_collection(), loaded_grammar(folder, lexicon) as grammar, ExitStack() as stack:
        progress("inflecting and linking the entries")
        network = collect(grammar)
        morphs = MorphTable(network.morphs)
        # The scratch files take their places only when all are whole, the manifest last.
        manifest = stack.enter_context(replacing(files.manifest))
        written = {"runtime": stack.enter_context(replacing(files.runtime))}
        progress(f"building the analyser: {morphs.listed:,} morphs")
        runtime = partial(compile_runtime, grammar, network, morphs, written["runtime"])
        if far:
            written["far"] = stack.enter_context(replacing(files.far))
            with aside(runtime) as wait:
                progress("building the transducers for other tools")
                layout = Layout(grammar, network)
                with aside(partial(morph_views, layout, morphs)) as others:
                    write_far(written["far"], lemma_views(layout, morphs) | others())
                wait()
        else:
            runtime()
        progress("writing the manifest")
        facts = {
            "format": FORMAT,
            "format_version": FORMAT_VERSION,
            "language": grammar.language,
            "licence": grammar.licence,
            "credits": _credits(lexicon),
            "keys": KEYS if far else (),
            "morphs": morphs.listed,
            "sources_sha256": sources,
            "files": {role: describe(path) for role, path in written.items()},
        }
        manifest.write_text(json.dumps(facts, indent=2, ensure_ascii=False) + "\n", "utf-8")
    if not far:
        files.far.unlink(missing_ok=True)  # other tools must not go on reading the old grammar


def _credits(lexicon: Path) -> str:
    """A lexicon's LICENSE.md travels with whatever is made from it."""
    path = lexicon / "LICENSE.md"
    return path.read_text("utf-8", "replace") if path.is_file() else ""


@contextmanager
def _no_collection() -> Iterator[None]:
    """Millions of small tuples, none in a cycle: collecting them would double the time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if not gc.get_freeze_count():  # makes them old, which spares them the next collection
            gc.freeze()
            gc.unfreeze()
        if was_enabled:
            gc.enable()


def _checksums(grammar: Path, lexicon: Path, output: Path) -> dict[Path, bytes]:
    """Of all that the archive is made from, the compiler included."""
    package = Path(__file__).parents[1]
    outputs = {path.resolve() for path in archive_files(output)}
    names = {package / name: name for name in ("grammar.py", "notation.py", "results.py")}
    for folder in (grammar, lexicon, package / "compiling", package / "archive"):
        for path in sorted(folder.rglob("*")):
            name = path.relative_to(folder)
            hidden = any(part in _NO_SOURCES or part.startswith(".") for part in name.parts)
            if path.is_file() and not (
                hidden or path.suffix in _NOT_READ or path.resolve() in outputs
            ):
                names[path] = name.as_posix()
    return {
        path: hashlib.sha256(f"{name}\0".encode() + path.read_bytes()).digest()
        for path, name in names.items()
    }


def _fingerprint(checksums: dict[Path, bytes], lexicon: Path) -> str:
    return hashlib.sha256(b"".join([*checksums.values(), _credits(lexicon).encode()])).hexdigest()


def _is_current(output: Path, sources: str, far: bool) -> bool:
    try:
        manifest = read_manifest(output)
    except ArchiveError:
        return False
    files, described = archive_files(output), manifest["files"]
    return manifest.get("sources_sha256") == sources and all(
        role in described and described[role] == describe(getattr(files, role))
        for role in ("runtime", "far")[: 1 + far]
    )
