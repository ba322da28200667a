"""The constituents of a user's word: as its row gives them, or as the grammar finds them."""

from collections.abc import Iterable, Sequence
from functools import cache
from itertools import islice
from typing import NamedTuple

from fstmorph.analysis.parser import LONGEST_WORD, Parser, Reading
from fstmorph.archive.folding import capitalise, decapitalise, fold
from fstmorph.archive.lexicon import LISTED, UNLISTED, Listed
from fstmorph.notation import BOUND, Tree
from fstmorph.results import Node
from fstmorph.user.overlay import Key

_READINGS = 4
_OPEN_CLASSES = frozenset({"NOUN", "VERB", "ADJ", "NUM", "FORMATIVE"})
# By its length, the rarest band in which a word is believed as a part: short ones occur by chance.
_RAREST_PART = {0: -1, 1: -1, 2: 10, 3: 14, 4: 16, 5: 19}
_LETTERS_A_PART = 3


class Word(NamedTuple):
    """A word of the user's. `parts` is None while its split is open."""

    morph: Listed
    parts: tuple[Tree, ...] | None


class Splitter:
    def __init__(self, parser: Parser) -> None:
        self.parser = parser
        self.find = cache(parser.morphology.lexicon.find)
        self.words: dict[Key, Word] = {}
        self._built: dict[Listed, Listed] = {}

    def productive(self, lemma: str, pos: str, gender: str = "") -> Reading | None:
        """The best reading that builds `lemma` from known parts."""
        forest = self.parser.forest(lemma, pos or None, whole=False)
        for reading in islice(self.parser.distinct(lemma, forest, _READINGS), _READINGS):
            found = reading.analysis
            if found.source == "guessed":
                break
            own = found.features[0].get("Gender", gender) if gender else ""
            if found.source == "derived" and found.lemma == lemma and own == gender:
                return reading
        return None

    def sound_parts(self, reading: Reading | None) -> tuple[Tree, ...]:
        """A reading's constituents, unless it rests on names, short rare words or many pieces."""
        if reading is None:
            return ()
        tree = reading.analysis.tree
        parts = _outline(tree).children
        free = [t for p in parts for t in p.walk() if not t.children and t.category not in BOUND]
        if len(tree.lemma) < _LETTERS_A_PART * len(free):
            return ()
        return parts if "-" in tree.lemma or all(map(self._is_likely, free)) else ()

    def _is_likely(self, part: Tree) -> bool:
        bands = [m.band for m in self.find(part.lemma) if m.category == part.category]
        rarest = _RAREST_PART.get(len(part.lemma))
        return part.category in _OPEN_CLASSES and (rarest is None or min(bands or [0]) <= rarest)

    def classified(self, lemma: str, category: str, parts: Sequence[Tree]) -> tuple[Tree, ...]:
        """Look up the class of each plain part, and put in a link that the row leaves out."""
        found: list[Tree] = []
        rest = fold(lemma)
        for index, part in enumerate(parts):
            if not part.category:
                part = self._classify(part.lemma, index, len(parts), category)
            spelt = fold(part.lemma.strip("-") or "-")
            gap, seen, after = rest.partition(spelt)
            if found and gap and seen and "LINK" not in (found[-1].category, part.category):
                links = self.find("-" if gap == "-" else f"-{gap.strip('-')}-")
                found += [Tree(m.lemma, "LINK") for m in links if m.category == "LINK"][:1]
            found.append(part)
            rest = after
        return tuple(found)

    def _classify(self, text: str, index: int, count: int, category: str) -> Tree:
        is_last = index == count - 1 and count > 1
        affix = f"-{text}" if is_last else f"-{text}-" if index else f"{text}-"
        for lemma in dict.fromkeys((text, affix, capitalise(text), decapitalise(text))):
            own = [word.morph for key in _keys_of(lemma) if (word := self.words.get(key))]
            if morphs := own + self.find(lemma):
                if lemma == text and text.islower() and self._is_affix(affix, morphs):
                    continue
                # A head has its word's class, and a name is the last resort.
                best = min(
                    morphs,
                    key=lambda m: (is_last and m.category != category, m.category == "PROPN"),
                )
                return Tree(lemma, best.category)
        if len(text) <= LONGEST_WORD and (reading := self.productive(text, "")):
            return _outline(reading.analysis.tree)
        raise ValueError(f"the part {text!r} is not listed; give its class, as in {text}/NOUN")

    def _is_affix(self, affix: str, homographs: Iterable[Listed]) -> bool:
        """In `auf + holen`, auf is the particle and not the preposition."""
        return bool(self.find(affix)) and all(m.category not in _OPEN_CLASSES for m in homographs)

    def built(self, morph: Listed, above: tuple[Key, ...] = ()) -> Listed:
        """`morph` with the user's splits at every level."""
        key = morph.lemma, morph.category
        if morph not in self._built:
            word = self.words.get(key)
            if word and word.parts is not None and key in above:
                circle = " → ".join(lemma for lemma, _ in (*above[above.index(key) :], key))
                raise ValueError(f"a word cannot be a part of itself: {circle}")
            parts = morph.parts if not word or word.parts is None else self._morphs(word.parts)
            parts = tuple([self.built(part, (*above, key)) for part in parts])
            self._built[morph] = morph if parts == morph.parts else morph.with_parts(parts)
        return self._built[morph]

    def _morphs(self, parts: Sequence[Tree]) -> tuple[Listed, ...]:
        return tuple(map(self._morph, parts))

    def _morph(self, part: Tree) -> Listed:
        word = self.words.get((part.lemma, part.category))
        known = [word.morph] if word else self.find(part.lemma)
        morph = next((morph for morph in known if morph.category == part.category), None)
        if morph and not part.children:
            return morph
        origin = LISTED if morph else UNLISTED
        return Listed(part.lemma, part.category, origin=origin, parts=self._morphs(part.children))


def _keys_of(lemma: str) -> Iterable[Key]:
    return ((lemma, category) for category in ("NOUN", "VERB", "ADJ", "ADV", "PROPN"))


def _outline(node: Node) -> Tree:
    """A tree down to its listed constituents."""
    parts = () if node.lexicalized else tuple(map(_outline, node.children))
    return Tree(node.lemma, node.category, parts)
