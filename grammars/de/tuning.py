"""The numbers that a linguist may tune: numbers.tsv and links.tsv of the lexicon.

The other files read them once, as they are imported. So `build` names its lexicon here first;
until then, and for a lexicon without these tables, the bundled ones hold.
"""

import math
from functools import cache
from pathlib import Path

from fstmorph.errors import TableError
from fstmorph.files.tables import read_table

_BUNDLED = Path(__file__).parents[2] / "lexicons" / "de"
_folder = _BUNDLED


def use(lexicon: Path) -> None:
    global _folder
    _folder = lexicon


def number(name: str) -> float:
    return _look_up("numbers.tsv", name)


def link_share(name: str) -> float:
    return _look_up("links.tsv", name)


@cache
def _look_up(table: str, name: str) -> float:
    path = _folder / table if (_folder / table).exists() else _BUNDLED / table
    if name not in _read(path):
        raise TableError(f"{path} lacks a row for {name!r}")
    return _read(path)[name]


@cache
def _read(path: Path) -> dict[str, float]:
    def row(name: str, text: str) -> tuple[str, float]:
        try:
            value = float(text.replace(",", "."))
        except ValueError:
            value = math.nan
        is_share = path.name == "links.tsv" or name.startswith("share")
        if not math.isfinite(value) or (is_share and value <= 0):
            raise ValueError(f"{name} needs a number{' above 0' * is_share}, not {text!r}")
        return name, value

    return dict(read_table(path, ("name", "value"), row))
