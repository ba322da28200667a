"""The table of morphs: sorted for look-up, with stored constituents resolved to row numbers."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cache
from graphlib import CycleError, TopologicalSorter

from fstmorph.archive.lexicon import GUESS, LISTED, OPEN, UNLISTED
from fstmorph.archive.tables import MorphRecord
from fstmorph.errors import GrammarError
from fstmorph.grammar import Morph
from fstmorph.notation import Tree


class MorphTable:
    """First the listed morphs by lemma, then open ones, then constituents that are not listed."""

    def __init__(self, morphs: Iterable[Morph]) -> None:
        self.rows = sorted(morphs, key=lambda m: (m.open, m.lemma, m.state, m.gender))
        self.listed = sum(not morph.open for morph in self.rows)
        self.number = {morph: index for index, morph in enumerate(self.rows)}
        self._homonyms: dict[tuple[str, str], list[int]] = defaultdict(list)
        for index, morph in enumerate(self.rows[: self.listed]):
            self._homonyms[morph.lemma, morph.category].append(index)
        self.parts: list[tuple[int, ...]] = []
        resolve = cache(self._resolve)
        for morph in self.rows:  # grows as unlisted constituents are found
            genders = ("",) * (len(morph.parts) - 1) + (morph.gender,)
            self.parts.append(tuple(map(resolve, morph.parts, genders)))
        self._refuse_circles()

    def _resolve(self, part: Tree, gender: str) -> int:
        """Among homonyms, a head has its compound's gender; otherwise the commonest is meant."""
        homonyms = None if part.children else self._homonyms.get((part.lemma, part.category))
        if homonyms:
            return min(homonyms, key=lambda i: (self.rows[i].gender != gender, self.rows[i].band))
        self.rows.append(Morph(part.lemma, part.category, gender, parts=part.children))
        return len(self.rows) - 1

    def _refuse_circles(self) -> None:
        inner = sorted({row for parts in self.parts for row in parts if self.parts[row]})
        try:
            TopologicalSorter({row: self.parts[row] for row in inner}).prepare()
        except CycleError as error:
            circle = " → ".join(self.rows[index].lemma for index in error.args[1])
            raise GrammarError(f"a word is stored as a part of itself: {circle}") from error

    def records(self) -> list[MorphRecord]:
        found = []
        for index, (m, parts) in enumerate(zip(self.rows, self.parts, strict=True)):
            origin = LISTED if index < self.listed else UNLISTED
            if m.open:
                origin = GUESS if m.guessed else OPEN
            facts = m.lemma, m.state, m.gender, m.band, origin
            found.append(MorphRecord(*facts, parts, m.head_cost, m.doubt))
        return found
