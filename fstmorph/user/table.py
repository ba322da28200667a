"""The rows of a user lexicon, checked as far as they can be without the archive."""

import re
from difflib import SequenceMatcher
from pathlib import Path
from typing import NamedTuple

from fstmorph.analysis.parser import check_pos, check_word
from fstmorph.archive.folding import fold
from fstmorph.files.tables import read_numbered_table
from fstmorph.notation import Tree, parse_trees

GENDERS = ("Masc", "Fem", "Neut", "Com")
NO_SPLIT = "none"
_SEPARATOR = re.compile(r"[\s+]+")
_LEAST_LIKENESS = 0.6


class Row(NamedTuple):
    """`split` is None where it is left open. A part without a category is still to be looked up."""

    lemma: str
    like: str
    pos: str
    gender: str
    split: tuple[Tree, ...] | None


def read_rows(path: Path) -> dict[Row, int]:
    """Each distinct row with its line."""
    rows: dict[Row, int] = {}
    for line, row in read_numbered_table(path, Row._fields[:1], _row, Row._fields[1:]):
        rows.setdefault(row, line)
    return rows


def _row(lemma: str, like: str, pos: str, gender: str, split: str) -> Row:
    lemma, like = (cell.replace("\u00ad", "") for cell in (lemma, like))
    if not lemma:
        raise ValueError("the lemma is empty")
    check_word(lemma)
    if " " in lemma or not lemma.isprintable():
        raise ValueError(f"the lemma {lemma!r} must be one word, with no space or unseen character")
    if pos:
        check_pos(pos.upper())
    if gender and gender.capitalize() not in GENDERS:
        raise ValueError(f"unknown gender {gender!r}; use one of {', '.join(GENDERS)}")
    return Row(lemma, like, pos.upper(), gender.capitalize(), _split(lemma, split))


def _split(lemma: str, text: str) -> tuple[Tree, ...] | None:
    if not text:
        return None
    if text.lower() == NO_SPLIT:
        return ()
    if "(" in text or "\\" in text:
        parts = parse_trees(text.replace(" + ", " "))
    else:
        parts = tuple(map(_part, filter(None, _SEPARATOR.split(text))))
    if len(parts) == 1 and parts[0].lemma == lemma and parts[0].children:  # the whole tree
        parts = parts[0].children
    spelt, whole = fold("".join(part.lemma.strip("-") for part in parts)), fold(lemma)
    # One part is a conversion, which may change much: Gang from gehen.
    alike = len(parts) == 1 or spelt == whole
    if not alike and SequenceMatcher(None, spelt, whole).ratio() < _LEAST_LIKENESS:
        raise ValueError(f"the split {text!r} does not spell {lemma!r}")
    return parts


def _part(text: str) -> Tree:
    is_plain = "/" not in text and text.strip("-") == text
    return Tree(text, "") if is_plain else Tree.parse(text)
