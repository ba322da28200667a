"""Lay a paradigm out as a grammar book does, with its features in words."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import NamedTuple

from fstmorph.results import Features

CLASSES = {
    "ADJ": "adjective",
    "ADP": "adposition",
    "ADV": "adverb",
    "AUX": "auxiliary verb",
    "CCONJ": "conjunction",
    "DET": "determiner",
    "INTJ": "interjection",
    "NUM": "numeral",
    "PART": "particle",
    "PRON": "pronoun",
    "PROPN": "proper noun",
    "PUNCT": "punctuation",
    "SCONJ": "subordinating conjunction",
    "SYM": "symbol",
    "X": "word class unknown",
}
# In the order in which they are said.
_WORDS = {
    "Abbr": {"Yes": "abbreviated"},
    "Separable": {"Yes": "separable", "No": "inseparable"},
    "Definite": {"Def": "definite", "Ind": "indefinite"},
    "PronType": {"Art": "article", "Dem": "demonstrative", "Rel": "relative", "Prs": "personal"}
    | {"Int": "interrogative", "Ind": "indefinite", "Neg": "negative", "Tot": "total"},
    "Degree": {"Pos": "positive", "Cmp": "comparative", "Sup": "superlative"},
    "Declension": {},
    "Case": {"Nom": "nominative", "Gen": "genitive", "Dat": "dative", "Acc": "accusative"},
    "Person": {"1": "1st", "2": "2nd", "3": "3rd"},
    "Gender": {"Masc": "masculine", "Fem": "feminine", "Neut": "neuter", "Com": "common"},
    "Number": {"Sing": "singular", "Plur": "plural"},
    "Tense": {"Pres": "present", "Past": "past"},
    "Mood": {"Ind": "indicative", "Sub": "subjunctive", "Imp": "imperative"},
    "InfForm": {},
    "VerbForm": {"Inf": "infinitive", "Part": "participle", "Fin": ""},
}


class Table(NamedTuple):
    """Each row has a name and a cell for each column; a cell has the variants of one form."""

    title: str
    columns: list[str]
    rows: list[tuple[str, list[tuple[str, ...]]]]
    marked: frozenset[tuple[str, str]] = frozenset()  # the row and column of the query's forms


def describe_class(pos: str, gender: str | None = None) -> str:
    name = CLASSES.get(pos, pos.lower())
    return f"{name}, {describe({'Gender': gender})}" if gender else name


def describe(features: Mapping[str, str]) -> str:
    """`dative plural`; a feature that has no word here stays as it is."""
    values = [(words, features[name]) for name, words in _WORDS.items() if name in features]
    known = [words.get(value, value.lower()) for words, value in values]
    other = [f"{name}={value}" for name, value in features.items() if name not in _WORDS]
    return " ".join(filter(None, known + other))


def lay_out(
    paradigm: Sequence[tuple[Features, tuple[str, ...]]],
    is_marked: Callable[[Features, tuple[str, ...]], bool] = lambda features, forms: False,
) -> list[Table]:
    """Cases and persons go down, and the other forms in a list. One form alone needs no table."""
    if len(paradigm) < 2:
        return []
    shared = set.intersection(*(set(features.items()) for features, _ in paradigm))
    grids: dict[tuple[str, str], dict[tuple[str, str], tuple[str, ...]]] = {}
    marked: dict[tuple[str, str], set[tuple[str, str]]] = defaultdict(set)
    for features, forms in paradigm:
        rest = {n: v for n, v in features.items() if (n, v) not in shared or n == "Number"}
        if "Case" in rest:
            kind, row, column = "cases", _take(rest, ["Case"]), _take(rest, ["Gender", "Number"])
        elif "Person" in rest:
            kind, row, column = "persons", _take(rest, ["Person", "Number"]), _take(rest, [*rest])
        else:
            kind, row, column = "list", _take(rest, [*rest]), ""
        cells = grids.setdefault((kind, describe(rest)), {})
        cells[row, column] = cells.get((row, column), ()) + forms
        if is_marked(features, forms):
            marked[kind, describe(rest)].add((row, column))
    return [
        _table(key[1], cells)._replace(marked=frozenset(marked[key]))
        for key, cells in grids.items()
    ]


def _take(features: dict[str, str], names: Iterable[str]) -> str:
    return describe({name: features.pop(name) for name in names if name in features})


def _table(title: str, cells: Mapping[tuple[str, str], tuple[str, ...]]) -> Table:
    rows = dict.fromkeys(row for row, _ in cells)
    columns = list(dict.fromkeys(column for _, column in cells))
    filled = [(row, [cells.get((row, column), ()) for column in columns]) for row in rows]
    return Table(title, columns, filled)
