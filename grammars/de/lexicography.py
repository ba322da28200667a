"""What learners expect of a German dictionary: der, die, das; strong and weak; haben or sein."""

from collections.abc import Iterator
from pathlib import Path

from fstmorph.files.tables import read_table
from fstmorph.grammar import Lexicography

_CASES = ("Nom", "Gen", "Dat", "Acc")
_COLUMNS = (*(f"Gender={gender}|Number=Sing" for gender in ("Masc", "Fem", "Neut")), "Number=Plur")
# Each has a group for each of those columns, with a word for each case.
_DEFINITE = "der des dem den, die der der die, das des dem das, die der den die"
_INDEFINITE = (
    "ein eines einem einen, eine einer einer eine, ein eines einem ein, keine keiner keinen keine"
)
_STRONG = "er en em en, e er er e, es en em es, e er en e"
_WEAK = "e en en en, e en en e, e en en e, en en en en"
_MIXED = "er en en en, e en en e, es en en es, en en en en"


def _cells(table: str) -> Iterator[tuple[str, str]]:
    for column, group in zip(_COLUMNS, table.split(","), strict=True):
        for case, text in zip(_CASES, group.split(), strict=True):
            yield f"Case={case}|{column}", text


def _declension(endings: str, articles: str = "") -> dict[str, tuple[str, str]]:
    before = dict(_cells(articles)) if articles else {}
    return {bundle: (before.get(bundle, ""), ending) for bundle, ending in _cells(endings)}


def _pairs(path: Path, column: str) -> dict[str, str]:
    return dict(read_table(path, ("lemma", column), lambda a, b: (a, b))) if path.exists() else {}


def lexicography(lexicon: Path) -> Lexicography:
    auxiliaries = _pairs(lexicon / "auxiliaries.tsv", "auxiliaries")
    return Lexicography(
        spellings=_pairs(lexicon / "spellings.tsv", "standard"),
        auxiliaries={verb: own.split() for verb, own in auxiliaries.items()},
        articles=dict(_cells(_DEFINITE)),
        declensions={
            "strong": _declension(_STRONG),
            "weak": _declension(_WEAK, _DEFINITE),
            "mixed": _declension(_MIXED, _INDEFINITE),
        },
        superlative="am",
    )
