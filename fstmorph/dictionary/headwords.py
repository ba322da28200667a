"""Which lemmas have an entry of their own, and the headwords that a tree is made of."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Protocol

from fstmorph.archive.folding import fold
from fstmorph.archive.lexicon import Lexicon
from fstmorph.dictionary.spelling import tidy
from fstmorph.errors import InputError
from fstmorph.files.decoding import read_lines
from fstmorph.notation import BOUND
from fstmorph.results import Node

_FIRST_CELL = re.compile(r'"[^"]*"|(?:\d,\d|[^\t;,])*')  # but 1,5-Liter-Flasche is whole


class Headwords(Protocol):
    def __contains__(self, lemma: str) -> bool: ...

    def spelt_like(self, word: str) -> list[str]:
        """Headwords that differ from the word in capitals alone, and the grammar may not know."""

    def near(self, word: str) -> list[str]:
        """Headwords one edit away, which the grammar may not know."""


class LexiconHeadwords:
    """Every listed lemma. The grammar knows them all."""

    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon = lexicon

    def __contains__(self, lemma: str) -> bool:
        return any(morph.category != "CONVERSION" for morph in self._lexicon.find(lemma))

    def spelt_like(self, word: str) -> list[str]:
        return []

    def near(self, word: str) -> list[str]:
        return []


class HeadwordList:
    """A file with a headword on each line. What follows a tab, comma or semicolon is ignored."""

    def __init__(self, path: Path) -> None:
        self._by_folded: dict[str, list[str]] = {}
        for line in read_lines(path):
            word = tidy(_FIRST_CELL.findall(line)[0]).strip('"')
            if word and not word.startswith("#") and word not in self:
                self._by_folded.setdefault(fold(word), []).append(word)
        if not self._by_folded:
            raise InputError(f"{path} holds no headwords; write one on each line")
        self._alphabet = sorted(set("".join(self._by_folded)))

    def __contains__(self, lemma: str) -> bool:
        return lemma in self.spelt_like(lemma)

    def spelt_like(self, word: str) -> list[str]:
        return self._by_folded.get(fold(word), [])

    def near(self, word: str) -> list[str]:
        edited = self._edited(fold(word))
        return sorted({found for text in edited for found in self._by_folded.get(text, ())})

    def _edited(self, word: str) -> Iterator[str]:
        for cut in range(len(word) + 1):
            head, tail = word[:cut], word[cut:]
            yield head + tail[1:]
            yield head + tail[1:2] + tail[:1] + tail[2:]
            for letter in self._alphabet:
                yield head + letter + tail
                yield head + letter + tail[1:]


def linked_parts(tree: Node, headwords: Headwords) -> tuple[Node, ...]:
    """The highest constituents that are headwords and, with affixes, make up the whole tree.

    Empty if some stem is in no headword: Fahrgast + Schifffahrt, or else Fahrgast + Schiff + Fahrt.
    """
    parts: list[Node] = []
    for child in tree.children:
        if child.category in BOUND or child.category == "FORMATIVE" or _is_number(child):
            continue
        below = (child,) if child.lemma in headwords else linked_parts(child, headwords)
        if not below:
            return ()
        parts += below
    return tuple(parts)


def _is_number(node: Node) -> bool:
    """No dictionary lists all numbers, and 3-Zimmer-Wohnung is understood without."""
    return node.category == "NUM" and not any(map(str.isalpha, node.lemma))
