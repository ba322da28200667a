"""Lay a user's words over an archive: a second transducer, and a lexicon that knows them."""

import struct
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import chain
from typing import TYPE_CHECKING

from fstmorph import engine
from fstmorph.analysis.morphology import Morphology
from fstmorph.archive.cuts import align
from fstmorph.archive.folding import fold
from fstmorph.archive.lexicon import Allomorph, Lexicon, Listed
from fstmorph.archive.runtime import Runtime
from fstmorph.results import Node
from fstmorph.user.stems import Inflected

if TYPE_CHECKING:
    from fstmorph.engine._engine import Subtree

Key = tuple[str, str]  # lemma and category
_LEAF = struct.Struct("<fI")  # `Leaf` in fstmorph/engine/network.h


class UserLexicon(Lexicon):
    """The archive's morphs, with the user's splits in place of their own, and the user's words."""

    def __init__(self, runtime: Runtime, splits: Mapping[Key, tuple[Listed, ...]]) -> None:
        super().__init__(runtime, splits)
        self._words: dict[str, list[Listed]] = defaultdict(list)

    def find(self, lemma: str) -> list[Listed]:
        return [*self._words.get(lemma, ()), *super().find(lemma)]

    def __iter__(self) -> Iterator[Listed]:
        return chain(super().__iter__(), *self._words.values())

    def add(self, morph: Listed, ways: Sequence[tuple[str, int]], is_new: bool) -> None:
        """Give a morph one label for each of its forms and sources."""
        first = self.label_count + len(self.added)
        morph.labels = range(first, first + len(ways))
        self.added.extend(Allomorph(morph, form, source) for form, source in ways)
        if is_new:
            self._words[morph.lemma].append(morph)

    def admission(self, folded: str, forest: engine.Forest) -> Callable[[Node, "Subtree"], bool]:
        """The test of whether a reading of this word respects the user's splits."""
        labels = {edge[2] for edge in forest.edges()[0] if edge[2] >= self.label_count}
        places: set[tuple[int, int, tuple[int, ...]]] = set()
        for morph, form, _ in map(self._read_allomorph, labels):
            if (morph.lemma, morph.category) in self.splits:
                form = fold(form)
                for start in range(len(folded)):
                    if folded.startswith(form, start):
                        cuts = (start + align(fold(morph.lemma), form, cut) for cut in morph.cuts)
                        places.add((start, start + len(form), tuple(cuts)))
        return lambda tree, subtree: (
            not (self._contradicts(tree) or any(_cuts_across(subtree, *place) for place in places))
        )

    def _contradicts(self, node: Node) -> bool:
        if node.lexicalized:  # it has the user's splits already
            return False
        parts = self.splits.get((node.lemma, node.category))
        if parts is not None and _keys(parts) != _keys(node.children):
            return True
        return any(map(self._contradicts, node.children))


def _keys(parts: Sequence[Listed | Node]) -> list[Key]:
    return [(part.lemma, part.category) for part in parts]


def _cuts_across(subtree: "Subtree", start: int, end: int, cuts: tuple[int, ...]) -> bool:
    """Whether morphs spell the user's word inside a longer one, but part it in other places."""
    starts, stem_end = set(_starts(subtree)), subtree[4]
    if end >= stem_end and not start:  # the whole word is a form of another lemma, and may stay
        return False
    inner = {place for place in starts if start < place < min(end, stem_end)}
    covered = start in starts and (end in starts or end >= stem_end)
    return covered and bool(inner) and not (cuts and inner.issuperset(cuts))


def _starts(subtree: "Subtree") -> Iterator[int]:
    yield subtree[3]
    for child in subtree[0]:
        yield from _starts(child)


def install(
    morphology: Morphology,
    words: Sequence[tuple[Inflected, bool]],
    splits: Mapping[Key, tuple[Listed, ...]],
) -> None:
    """Add each word; one that is not new only gets a second, cheaper way through the network."""
    lexicon = UserLexicon(morphology.runtime, splits)
    states: list[str] = morphology.facts["states"]
    states += sorted({word.morph.state for word, _ in words}.difference(states))
    kinds = {state: index for index, state in enumerate(states)}
    trie, leaves = engine.TrieWriter(len(morphology.facts["junctions"])), bytearray()
    for (morph, stems, head_cost), is_new in words:
        ways: dict[tuple[str, int], dict[int, float]] = defaultdict(dict)
        for form, source, targets in stems:
            known = ways[form, source]
            for target, cost in targets:
                known[target] = min(cost, known.get(target, cost))
        lexicon.add(morph, list(ways), is_new)
        leaves += _LEAF.pack(head_cost, kinds[morph.state]) * len(ways)
        for label, ((form, source), known) in zip(morph.labels, ways.items(), strict=True):
            trie.add(source, fold(form).encode(), label, 0, known.items())
    morphology.lexicon = lexicon
    morphology.admission = lexicon.admission if splits else None
    morphology.add_overlay(engine.Trie(trie.pack()), bytes(leaves))
