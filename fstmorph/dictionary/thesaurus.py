"""Synonyms from OpenThesaurus's text format: one sense a line, `Haus;Bude (ugs.);Heim`."""

import re
from collections.abc import Sequence
from pathlib import Path

from fstmorph.errors import InputError
from fstmorph.files.decoding import read_lines

_MOST_SENSES, _MOST_TERMS = 4, 8
_REMARK = re.compile(r"\([^()]*\)")
_SEPARATOR = re.compile(r";(?![^()]*\))")  # not inside a remark


def bare(term: str) -> str:
    """A term without its remarks: `(sich) freuen (ugs.)` is `freuen`."""
    return " ".join(_REMARK.sub("", term).split())


def capped(senses: Sequence[Sequence[str]]) -> list[Sequence[str]]:
    """As many as a reader takes in."""
    return [terms[:_MOST_TERMS] for terms in senses[:_MOST_SENSES]]


class Thesaurus:
    def __init__(self, path: Path) -> None:
        self._senses: dict[str, list[tuple[str, ...]]] = {}
        for line in read_lines(path):
            if ";" in line and not line.startswith("#"):
                terms = tuple(filter(None, map(str.strip, _SEPARATOR.split(line))))
                for word in dict.fromkeys(map(bare, terms)):
                    self._senses.setdefault(word, []).append(terms)
        if not self._senses:
            raise InputError(
                f"{path} is no OpenThesaurus text file: no line has synonyms between semicolons"
            )

    def synonyms(self, lemma: str) -> tuple[tuple[str, ...], ...]:
        """The other terms of each sense, with their remarks."""
        senses = self._senses.get(lemma, ())
        others = (tuple(term for term in terms if bare(term) != lemma) for terms in senses)
        return tuple(filter(None, others))
