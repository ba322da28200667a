"""Read the tables that `make train` writes. A lexicon without them still compiles."""

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple, TypeVar

from fstmorph.files.tables import read_table
from fstmorph.notation import Tree, parse_trees

from .affixes import read_band
from .lexicon import Key, word_key

T = TypeVar("T")
Check = Callable[[Key, Sequence[Tree]], object]

CONSTITUENT_COLUMNS = ("lemma", "pos", "gender", "parts")
USAGE_COLUMNS = ("role", "lemma", "category", "with", "count")
JOINT_COLUMNS = ("text", "before_word", "before_compound", "after_word", "after_compound")
DOUBT = "doubt"
ROLES = ("modifier", "head", "base", "affix")
WHOLE = "none"
IRREGULAR = " !"  # after parts that are right although they fail the check: Wehmut, Branntwein
HYPHENATED = "-"  # what a modifier stands with when a hyphen hides its link


class Usage(NamedTuple):
    """In how many complex words each (role, lemma, category) stands, and with what.

    A modifier stands with its spelling and link (`Ämt+er`), a base with a suffix, an affix with the
    class of its base, and a head with nothing.
    """

    counts: dict[Key, Counter[str]]

    def of(self, role: str, lemma: str, category: str) -> Counter[str]:
        return self.counts.get((role, lemma, category), _NEVER)


_NEVER: Counter[str] = Counter()


def read_constituents(folder: Path, check: Check | None = None) -> dict[Key, tuple[Tree, ...]]:
    """The immediate constituents of listed words. The corrections win."""
    corrections = read_parts(folder / "corrections.tsv", check)
    found = read_parts(
        folder / "constituents.tsv",
        check and (lambda key, parts: key in corrections or check(key, parts)),
    )
    return found | corrections


def read_parts(path: Path, check: Check | None = None) -> dict[Key, tuple[Tree, ...]]:
    def row(lemma: str, pos: str, gender: str, text: str) -> tuple[Key, tuple[Tree, ...]]:
        parts = text.removesuffix(IRREGULAR)
        trees = () if parts == WHOLE else parse_trees(parts)
        if parts != WHOLE and not 1 <= len(trees) <= 3:
            raise ValueError(f"give one to three parts or {WHOLE!r}, not {parts!r}")
        key = word_key(lemma, pos, gender)
        if check and parts == text:
            try:
                check(key, trees)
            except ValueError as error:
                raise ValueError(f"{error}; if that is meant, end the parts with `!`") from error
        return key, trees

    return dict(_read(path, CONSTITUENT_COLUMNS, row))


def read_doubts(folder: Path) -> dict[Key, float]:
    """How likely a word's parts in constituents.tsv are wrong. A correction is beyond doubt."""

    def row(lemma: str, pos: str, gender: str, doubt: str) -> tuple[Key, float]:
        if not 0 <= float(doubt or 0) < 1:
            raise ValueError(f"a doubt lies between 0 and 1, unlike {doubt}")
        return (lemma, pos, gender), float(doubt or 0)

    path, columns = folder / "constituents.tsv", CONSTITUENT_COLUMNS[:3]
    doubts = dict(read_table(path, columns, row, optional=(DOUBT,))) if path.exists() else {}
    corrected = _read(folder / "corrections.tsv", columns, word_key)
    doubts |= dict.fromkeys(corrected, 0.0)
    return {key: doubt for key, doubt in doubts.items() if doubt}


def read_usage(folder: Path) -> Usage:
    counts: dict[Key, Counter[str]] = defaultdict(Counter)

    def row(role: str, lemma: str, category: str, partner: str, count: str) -> None:
        if role not in ROLES:
            raise ValueError(f"unknown role {role!r}; choose from {', '.join(ROLES)}")
        counts[role, lemma, category][partner] += int(count)

    _read(folder / "usage.tsv", USAGE_COLUMNS, row)
    return Usage(dict(counts))


def read_attested(folder: Path) -> dict[str, int]:
    """The bands of complex words that occur in text but are not listed, in lower case."""
    return dict(_read(folder / "attested.tsv", ("word", "band"), lambda w, b: (w, read_band(b))))


def read_joints(folder: Path) -> dict[str, tuple[float, float, float, float]]:
    """What a spelling costs on either side of a compound's joint; see `Grammar.joints`."""

    def row(text: str, *cells: str) -> tuple[str, tuple[float, float, float, float]]:
        a, b, c, d = (float(cell or 0) for cell in cells)
        return text, (a, b, c, d)

    return dict(_read(folder / "joints.tsv", JOINT_COLUMNS, row))


def read_weights(folder: Path) -> dict[str, float]:
    return dict(_read(folder / "weights.tsv", ("feature", "weight"), lambda f, w: (f, float(w))))


def _read(path: Path, columns: Sequence[str], convert: Callable[..., T]) -> list[T]:
    return read_table(path, columns, convert) if path.exists() else []
