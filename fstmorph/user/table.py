"""The rows of a user lexicon, checked as far as they can be without the archive."""

import re
from collections.abc import Sequence
from difflib import SequenceMatcher
from pathlib import Path
from typing import NamedTuple

from fstmorph.analysis.parser import check_pos, check_word
from fstmorph.archive.folding import fold
from fstmorph.files.decoding import read_lines
from fstmorph.files.tables import read_numbered_table
from fstmorph.notation import BOUND, Tree, parse_trees

GENDERS = ("Masc", "Fem", "Neut", "Com")
NO_SPLIT = "none"
_SEPARATOR = re.compile(r"[\s+]+")
_PLAIN_WORD = re.compile(r"[^\s,;|\"]+")
_LEAST_LIKENESS = 0.6
_SHED = 2  # letters that a part may seem to have, though they begin the next: Schul-essen
_UNFRONTED = str.maketrans("äöü", "aou")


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


def read_plain_list(path: Path) -> dict[Row, int] | None:
    """The rows of a file with one word a line and no header; None if it is no such file."""
    rows: dict[Row, int] = {}
    try:
        for number, line in enumerate(read_lines(path), 1):
            if not line or line.startswith("#"):
                continue
            if not _PLAIN_WORD.fullmatch(line) or line.casefold() in Row._fields:
                return None
            rows.setdefault(_row(line, "", "", "", ""), number)
    except ValueError:  # reading it as a table names the fault
        return None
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
    if not spells(parts, lemma):
        raise ValueError(f"the split {text!r} does not spell {lemma!r}")
    return parts


def spells(parts: Sequence[Tree], lemma: str) -> bool:
    """Whether the word has these parts in this order. A stem may change after its first letter."""
    texts, whole = [_plain(part.lemma.strip("-")) for part in parts], _plain(lemma)
    # One part is a conversion, which may change much: Gang from gehen.
    if len(parts) == 1 or "".join(texts) == whole:
        return True
    if SequenceMatcher(None, "".join(texts), whole).ratio() < _LEAST_LIKENESS:
        return False
    earliest = 0
    for part, text in zip(parts, texts, strict=True):
        if part.category in BOUND or not text:
            continue
        if (start := whole.find(text[0], earliest)) < 0:
            return False
        shared = max(size for size in range(len(text) + 1) if whole.startswith(text[:size], start))
        earliest = start + max(shared - _SHED, 1)
    return True


def _plain(text: str) -> str:
    return fold(text).translate(_UNFRONTED)


def _part(text: str) -> Tree:
    is_plain = "/" not in text and text.strip("-") == text
    return Tree(text, "") if is_plain else Tree.parse(text)
