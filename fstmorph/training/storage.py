"""Model files: gzipped JSON with a format version. Reading one runs no code.

A model speaks of categories, states and lemmas, never of an archive's label numbers, so it fits any
later archive of its language.
"""

import gzip
import json
import zlib
from dataclasses import fields
from pathlib import Path
from typing import Any, TypeVar

from fstmorph.archive.tagger import LARGEST
from fstmorph.archive.tagger import MAGIC as TAGGER_MAGIC
from fstmorph.errors import ArchiveError
from fstmorph.files.atomic import replacing
from fstmorph.trees.baselines import BASELINES
from fstmorph.trees.lexicalised import HeadPcfg, Tables
from fstmorph.trees.pcfg import Pcfg, Production
from fstmorph.trees.smoothing import Distribution, Row

FORMAT = "fstmorph-model"
FORMAT_VERSION = 1
_GZIP_MAGIC = b"\x1f\x8b"
T = TypeVar("T")


def write_model(path: Path, model: Pcfg | HeadPcfg, language: str) -> None:
    """The same model always gives the same bytes."""
    body = _pcfg_body(model) if isinstance(model, Pcfg) else _head_pcfg_body(model)
    header = {"format": FORMAT, "format_version": FORMAT_VERSION, "language": language}
    text = json.dumps(header | body, ensure_ascii=False, sort_keys=True, separators=(",", ":"))
    with replacing(path) as scratch:
        scratch.write_bytes(gzip.compress(text.encode(), 6, mtime=0))


def read_model(path: Path, language: str) -> Pcfg | HeadPcfg:
    """Open a model for an archive of `language`."""
    stored = _read_json(path)
    if not isinstance(stored, dict) or stored.get("format") != FORMAT:
        raise ArchiveError(f"{path} is no fstmorph model; `fstmorph train` writes one")
    try:
        if _count(stored["format_version"]) > FORMAT_VERSION:
            raise ArchiveError(
                f"{path} has format version {stored['format_version']}, newer than the version "
                f"{FORMAT_VERSION} that this fstmorph reads; upgrade fstmorph"
            )
        if stored["language"] != language:
            raise ArchiveError(
                f"{path} was trained with a grammar of the language {stored['language']!r}, "
                f"and the archive's is {language!r}"
            )
        if stored["kind"] not in ("pcfg", "head-pcfg"):
            raise ValueError(f"unknown kind of model {stored['kind']!r:.40}")
        return _pcfg(stored) if stored["kind"] == "pcfg" else _head_pcfg(stored)
    except (KeyError, TypeError, ValueError, AttributeError, ZeroDivisionError) as error:
        raise ArchiveError(f"{path} is damaged: {type(error).__name__}: {error}") from error


def _read_json(path: Path) -> Any:
    try:
        with path.open("rb") as file:
            if file.read(2) != _GZIP_MAGIC:
                return None
        with gzip.open(path) as unpacked:
            data = unpacked.read(LARGEST + 1)
    except FileNotFoundError as error:
        raise ArchiveError(
            f"there is no model at {path}; give a file from `fstmorph train` "
            f"or one of the baselines {', '.join(BASELINES)}"
        ) from error
    except (gzip.BadGzipFile, EOFError, zlib.error) as error:
        raise ArchiveError(f"{path} is truncated or damaged: {error}") from error
    except OSError as error:
        raise ArchiveError(f"cannot read the model {path}: {error.strerror}") from error
    if len(data) > LARGEST:
        raise ArchiveError(f"{path} unpacks to more than the {LARGEST >> 20} MB that a model may")
    if data.startswith(TAGGER_MAGIC):
        raise ArchiveError(f"{path} is a tagger and no tree model; give it as --tagger or tagger=")
    try:
        return json.loads(data)
    except (ValueError, RecursionError):
        return None


def _pcfg_body(model: Pcfg) -> dict[str, Any]:
    return {
        "kind": "pcfg",
        "transformation": model.transformation,
        "frequent": sorted(model.frequent),
        "counts": sorted((*production, count) for production, count in model.counts.items()),
    }


def _pcfg(stored: dict[str, Any]) -> Pcfg:
    counts = {
        Production(_of(str, symbol), _of(str, parent), _strings(children)): _count(count)
        for symbol, parent, children, count in stored["counts"]
    }
    if not counts:
        raise ValueError("it has no productions")
    return Pcfg(stored["transformation"], _strings(stored["frequent"]), counts)


def _head_pcfg_body(model: HeadPcfg) -> dict[str, Any]:
    tables = {
        table.name: sorted(getattr(model.tables, table.name).items()) for table in fields(Tables)
    }
    return {
        "kind": "head-pcfg",
        "lexicalised": model.lexicalised,
        "rule_choices": model.rule_choices,
        "morph_choices": model.morph_choices,
        "tables": tables,
    }


def _head_pcfg(stored: dict[str, Any]) -> HeadPcfg:
    tables = {table.name: _distribution(stored["tables"][table.name]) for table in fields(Tables)}
    rule_choices, morph_choices = (
        {category: _count(size) for category, size in stored[name].items()}
        for name in ("rule_choices", "morph_choices")
    )
    return HeadPcfg(Tables(**tables), rule_choices, morph_choices, _of(bool, stored["lexicalised"]))


def _distribution(rows: list[Any]) -> Distribution:
    return Distribution(
        (_strings(context), Row({o: _probability(p) for o, p in own.items()}, _probability(rest)))
        for context, (own, rest) in rows
    )


def _of(kind: type[T], value: object) -> T:
    if not isinstance(value, kind):
        raise TypeError(f"expected {kind.__name__}, found {value!r:.40}")
    return value


def _strings(values: object) -> tuple[str, ...]:
    return tuple(_of(str, value) for value in _of(list, values))


def _count(value: object) -> int:
    if not 0 < (count := _of(int, value)) < 2**53:
        raise ValueError(f"{value!r:.40} is no count")
    return count


def _probability(value: float) -> float:
    if not 0 <= value <= 1:
        raise ValueError(f"{value!r:.40} is no probability")
    return value
