"""Find the immediate constituents of listed words, by parsing each against the rest of the lexicon.

The lexicon knows more about its own words than about a stranger's: a compound has its head's gender
and plural (die Partei is no Ei), and is seldom commoner than its parts (Kartoffel, Toffel).
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from graphlib import CycleError, TopologicalSorter
from typing import NamedTuple

from fstmorph.analysis.parser import Parser, Reading
from fstmorph.archive.lexicon import Listed
from fstmorph.archive.runtime import GUESSED
from fstmorph.notation import BOUND, Tree
from fstmorph.results import Node

from ..formation import Formation
from ..inflection import nouns, verbs
from ..lexeme import Lexeme
from ..lexicon import Key

_MOST_READINGS = 12
# A word stays whole if its best parse costs more than a new word of its length would.
_NEW_WORD, _LETTER = 12.5, 2.3
_SUFFIXED = 5.0  # less for a suffix, whose letters end many a simplex word: Hammer, Kartei
_OTHER_GENDER, _OTHER_PLURAL, _OTHER_GENITIVE = 9.0, 3.0, 4.0
_RARER_PART = 0.6  # for each band by which a part is rarer than the whole, after the first two
_VERB_FIRST = 0.7  # Spiel-zeit and Schul-kind have nouns, though a verb would fit too
_UNLISTED_BASE, _RARE_SHORT_PART = 2.0, 4.0
# Candidates within this margin share the doubt, and their costs are trusted this much less.
_RIVALS, _CAUTION = 8.0, 1.4
# Ober-, Nieder- and Neu- begin more surnames than regions: corrections.tsv has those regions.
_REGIONS, _KNOWN_PLACE = ("nord", "süd", "ost", "west", "zentral"), 10


class Candidate(NamedTuple):
    """`margin` is how much better the parts explain the word than no parts do."""

    margin: float
    parts: tuple[Tree, ...]

    @property
    def lead(self) -> float:
        """The margin, less what affixes gain by chance."""
        return self.margin - _SUFFIXED * any(
            part.category in BOUND - {"LINK"} for part in self.parts
        )


def stored_parts(node: Node) -> tuple[Tree, ...]:
    """A node's children, down to those that are listed and so have their own."""
    return tuple(
        Tree(child.lemma, child.category, () if child.lexicalized else stored_parts(child))
        for child in node.children
    )


def without_circles(found: dict[Key, tuple[Tree, ...]]) -> dict[Key, tuple[Tree, ...]]:
    """Where two words explain each other (Rebellion, rebellieren), the first stays whole."""
    homonyms: dict[tuple[str, str], list[Key]] = defaultdict(list)
    for key in found:
        homonyms[key[:2]].append(key)
    kept = dict(found)
    while True:
        graph = {
            key: [k for part in parts for node in part.walk() for k in homonyms[node[:2]]]
            for key, parts in kept.items()
        }
        try:
            TopologicalSorter(graph).prepare()
        except CycleError as error:
            del kept[min(error.args[1], key=lambda key: (len(key[0]), key))]
        else:
            return kept


class Splitter:
    def __init__(self, parser: Parser, formation: Formation) -> None:
        self._parser, self._checker = parser, formation.checker
        self._lexemes = {lexeme[:3]: lexeme for lexeme in formation.lexemes}
        for suffix in formation.suffixes:
            self._lexemes[suffix.lemma, "SUFFIX", suffix.lexeme.gender] = suffix.lexeme
        self._particles = {p.lemma for p in formation.prefixes if p.kind == "particle"}

    def parts(self, lexeme: Lexeme) -> tuple[Tree, ...]:
        best = max(self.candidates(lexeme), default=None)
        return best.parts if best and best.lead > 0 else ()

    def doubt(self, lexeme: Lexeme, parts: Sequence[Tree]) -> float:
        """The share of the other splits, and of none, among the word's candidates."""
        candidates = list(self.candidates(lexeme, _RIVALS))
        best = max((candidate.margin for candidate in candidates), default=0.0)
        masses = {c.parts: math.exp((c.margin - best) / _CAUTION) for c in reversed(candidates)}
        return 1 - masses.get(tuple(parts), 0.0) / (
            sum(masses.values()) + math.exp(-best / _CAUTION)
        )

    def candidates(self, lexeme: Lexeme, slack: float = 0.0) -> Iterator[Candidate]:
        """The readings that may be the best, or within `slack` of it or of staying whole."""
        if lexeme.pos == "VERB" and (cut := self._cut(lexeme)):
            yield Candidate(99.0, cut)
            return
        if lexeme.pos == "AUX" or len(lexeme.lemma) < 4:
            return
        whole, best = _NEW_WORD + _LETTER * len(lexeme.lemma), 0.0
        if "-" in lexeme.lemma:
            whole += 30
        for reading in self._readings(lexeme):
            margin = whole - reading.analysis.cost
            if margin < best - slack:
                break
            parts = stored_parts(reading.analysis.tree)
            itself = any(part[:2] == lexeme[:2] for part in parts)
            is_same = reading.analysis.lemma.casefold() == lexeme.lemma.casefold()
            if is_same and not itself and self._fits(lexeme, parts):
                margin -= self._mismatch(lexeme, reading)
                best = max(best, margin)
                yield Candidate(margin, parts)
        if not best and lexeme.inflection.startswith("0/nen") and lexeme.lemma.endswith("erin"):
            yield Candidate(5.0, (Tree(lexeme.lemma[:-2], "NOUN"), Tree("-in", "SUFFIX")))

    def _fits(self, lexeme: Lexeme, parts: Sequence[Tree]) -> bool:
        try:
            self._checker.check(lexeme[:3], parts)
        except ValueError:
            return False
        return True

    def _readings(self, lexeme: Lexeme) -> Iterator[Reading]:
        forest = self._parser.forest(lexeme.lemma, lexeme.pos, whole=False, excluded=GUESSED)
        readings = self._parser.distinct(lexeme.lemma, forest, _MOST_READINGS)
        return (reading for reading, _ in zip(readings, range(_MOST_READINGS), strict=False))

    def _cut(self, lexeme: Lexeme) -> tuple[Tree, ...]:
        """The verb table says where the particle or prefix ends."""
        cut = verbs.cuts(lexeme)[0]
        first = cut.particle or cut.prefix
        rest = lexeme.lemma[len(first) :]
        if not first:
            return ()
        prefix = Tree(f"{first}-", "PREFIX")
        if (rest, "VERB", "") in self._lexemes:
            return prefix, Tree(rest, "VERB")
        for reading in self._readings(lexeme):
            parts = stored_parts(reading.analysis.tree)
            if reading.analysis.lemma == lexeme.lemma and parts[0] == prefix:
                return parts
        # A particle's verb may be missing from the lexicon; a prefix's may not exist: vergessen.
        return (prefix, Tree(rest, "VERB")) if cut.particle else ()

    def _mismatch(self, lexeme: Lexeme, reading: Reading) -> float:
        morphs = list(self._morphs(reading))
        head, tree = morphs[-1], reading.analysis.tree
        free = (morph for morph in morphs if morph.category in ("NOUN", "PROPN", "ADJ", "VERB"))
        cost = _RARER_PART * sum(max(morph.band - lexeme.band - 2, 0) for morph in free)
        short = (m for m in morphs if m.category in ("NOUN", "PROPN") and len(m.lemma) <= 3)
        cost += _RARE_SHORT_PART * sum(morph.band > 13 for morph in short)
        if tree.operation == "compound" and morphs[0].category == "VERB":
            cost += _VERB_FIRST
        if tree.operation == "suffix" and not tree.children[0].lexicalized:
            cost += _UNLISTED_BASE
        if lexeme.pos == "PROPN":  # Schweinsteiger is no Steiger, but Südafrika is in Afrika
            is_region = tree.children[0].lemma.lower() in _REGIONS and head.band <= _KNOWN_PLACE
            return cost + (0.0 if is_region or "-" in lexeme.lemma else 99.0)
        if lexeme.pos == "VERB" and tree.children[0].lemma in self._particles:
            return 99.0
        if lexeme.pos != "NOUN":
            return cost
        if head.state == "CONVERSION.stem":  # its gender is the word's own: Aufwand, Angebot
            return cost - 3.0
        if lexeme.gender and head.gender and head.gender != lexeme.gender:
            return cost + (_OTHER_GENDER if head.category == "NOUN" else 99.0)
        is_adjectival = lexeme.inflection == nouns.ADJECTIVAL
        model = self._lexemes.get((head.lemma, head.category, head.gender))
        if not model or is_adjectival or model.inflection == nouns.ADJECTIVAL:
            declines = head.state == "CONVERSION.adjective" or bool(
                model and model.inflection == nouns.ADJECTIVAL
            )
            return cost + (99.0 if declines != is_adjectival else 0.0)
        (genitives, plurals), theirs = map(nouns.parse_class, (lexeme.inflection, model.inflection))
        if plurals and theirs[1] and set(plurals).isdisjoint(theirs[1]):
            cost += _OTHER_PLURAL
        if genitives and theirs[0] and _is_weak(genitives) != _is_weak(theirs[0]):
            cost += _OTHER_GENITIVE
        return cost

    def _morphs(self, reading: Reading) -> Iterator[Listed]:
        stack = [reading.derivation[1]]
        while stack:
            subtree = stack.pop()
            stack.extend(reversed(subtree[0]))
            if not subtree[0]:
                yield self._parser.morphology.lexicon.allomorphs[subtree[5]].morph


def _is_weak(genitives: tuple[str, ...]) -> bool:
    return genitives[0] in ("n", "en", "ns", "ens")
