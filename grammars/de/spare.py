"""Paths through the simplex morphs of listed words that no productive rule would build.

    Produkt-ion (produzieren)     Er-satz-∅ (setzen)     techn-∅-isch (Technik)     heil-∅-en

The default model reads such a word whole, and never needs these entries. The papers' models parse
over simplex morphs, and without them could not derive the word or any compound of it.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from operator import attrgetter
from typing import NamedTuple

from fstmorph.archive.cuts import align, lemma_cuts
from fstmorph.archive.folding import fold
from fstmorph.grammar import Entry, Morph, Rule, Spare, Tree
from fstmorph.notation import BOUND, operation_of

from . import trees
from .affixes import Suffix
from .formation import Formation

_CLASSES = ("NOUN", "PROPN", "ADJ", "VERB", "ADV")
_COST = 6.0  # keeps the path within the parser's beam, behind the listed word


class Leaf(NamedTuple):
    morph: Morph
    text: str


def rules() -> Iterator[Rule]:
    """A spare affix or conversion takes any base."""
    states = [state for own in trees.STATES.values() for state in own]
    states += [trees.FEMININE, "FORMATIVE.first", "FORMATIVE.noun", "FORMATIVE.adjective"]
    states += ["ADV.suffixed", "ADV.converted", "ADV.prefixed", "PROPN.suffixed", "PROPN.converted"]
    for base in states:
        for pos in _CLASSES:
            suffix = f"SUFFIX.spare>{pos}"
            yield Rule((base, f"CONVERSION.spare>{pos}"), f"{pos}.converted")
            yield Rule((base, suffix), f"{pos}.suffixed")
            yield Rule((base, "LINK.spare", suffix), f"{pos}.suffixed")
            yield Rule(("PREFIX.spare", base, suffix), f"{pos}.suffixed")
            yield Rule((f"PREFIX.spare>{pos}", base), f"{pos}.prefixed")
        if base.startswith(("ADV", "PROPN")) and base not in trees.STATES[base.partition(".")[0]]:
            yield Rule((base, "NOUN.simplex"), "NOUN.compound")


class SpareEntries:
    def __init__(self, formation: Formation, entries: Iterable[Entry]) -> None:
        """`entries` are those of all words and formatives."""
        self._formation = formation
        self._ways: dict[Morph, list[Entry]] = {}
        for morph, own in groupby(entries, attrgetter("morph")):
            self._ways.setdefault(morph, []).extend(own)
        rarest_first = sorted(self._ways, key=lambda morph: -morph.band)
        self._listed = {(morph.lemma, morph.category): morph for morph in rarest_first}
        self._bound: dict[tuple[str, str], Morph] = {}
        self._prefixes = {(p.lemma, pos) for p in formation.prefixes for pos in p.bases}
        self._suffixes: dict[tuple[str, str, str], list[Suffix]] = {}
        for suffix in formation.suffixes:
            key = suffix.lemma, suffix.lexeme.pos, suffix.base
            self._suffixes.setdefault(key, []).append(suffix)

    def __iter__(self) -> Iterator[Entry]:
        found: dict[Entry, None] = {}
        for morph, ways in self._ways.items():
            if morph.parts and not self._is_regular(morph):
                forms = dict.fromkeys(way.form for way in ways if " " not in way.form)
                paths = {form: self._path(morph, form) for form in forms}
                for way in ways:
                    if path := paths.get(way.form):
                        source = way.source
                        for text, own, following in path:
                            found[Spare(source, text, own, following or way.target, _COST)] = None
                            source = following
        return iter(found)

    def _is_regular(self, morph: Morph) -> bool:
        """Whether the grammar takes the last step to this word by itself."""
        first, last = morph.parts[0], morph.parts[-1]
        operation = operation_of([part.category for part in morph.parts])
        if any(part.children for part in morph.parts):
            return False
        if operation == "compound":
            known = first[:2] in self._listed and last[:2] in self._listed
            return known and first.category != "PROPN" and morph.category in ("NOUN", "ADJ")
        if operation == "prefix":
            # A verb's prefix leads to verbs, and not to the noun that marsch-ieren begins with.
            base = self._listed.get(last[:2])
            while base and base.parts and base.parts[0].category == "PREFIX":
                base = self._listed.get(base.parts[-1][:2])
            is_denominal = morph.category == "VERB" and base is not None and bool(base.parts)
            return (first.lemma, morph.category) in self._prefixes and not is_denominal
        if operation == "conversion":
            is_infinitive = fold(morph.lemma) == first.lemma and first.category == "VERB"
            return is_infinitive or (morph.category, first.category) == ("ADJ", "VERB")
        return len(morph.parts) == 2 and self._takes(morph, first, last)

    def _takes(self, word: Morph, base: Tree, suffix: Tree) -> bool:
        """Whether the base has this shape before this suffix, and ends in a morph that is spelt."""
        morph, cut = self._listed.get(base[:2]), lemma_cuts(word.lemma, word.parts)[0]
        leaves = morph and self._leaves(morph.lemma, morph.category, morph.parts, word.lemma[:cut])
        if not leaves or not leaves[-1].text:
            return False
        last, slots = leaves[-1], self._formation.bases.slots
        suffixes = self._suffixes.get((suffix.lemma, word.category, base.category), ())
        if last.morph.category == "SUFFIX":
            return bool(suffixes) and last.morph.lemma.startswith(f"-{last.text}")
        return any(
            slots[junction][0].cost_of(own) is not None
            for way in self._ways.get(last.morph, ())
            if isinstance(way.target, str)
            and fold(way.form) == fold(last.text)
            and (junction := way.target.partition(" favouring")[0]) in slots
            for own in suffixes
        )

    def _path(self, morph: Morph, form: str) -> list[tuple[str, Morph, str]]:
        """One form of a listed word, leaf by leaf, each but the last with the junction after it."""
        leaves = self._leaves(morph.lemma, morph.category, morph.parts, form)
        if not leaves or not leaves[0].text:
            return []
        path, silent = [], 0
        for (own, text), following in zip(leaves, [*leaves[1:], None], strict=True):
            # Leaves with no letters are counted, so that they form no circle.
            silent = 0 if text else silent + 1
            path.append((fold(text), own, _before(following.morph, silent) if following else ""))
        return path

    def _leaves(self, lemma: str, pos: str, parts: Sequence[Tree], text: str) -> list[Leaf]:
        """The simplex morphs of a word that is spelt `text`; none if one of them is unknown."""
        if not parts:
            morph = self._listed.get((lemma, pos))
            if morph and morph.parts:
                return self._leaves(lemma, pos, morph.parts, text)
            if not morph and pos == "FORMATIVE":
                morph = self._bound_morph(lemma, "FORMATIVE.first")
            return [Leaf(morph, text)] if morph else []
        cuts = [0, *(align(fold(lemma), fold(text), cut) for cut in lemma_cuts(lemma, parts))]
        operation, leaves = operation_of([part.category for part in parts]), []
        states = {
            "PREFIX": "PREFIX.spare" + f">{pos}" * (operation == "prefix"),
            "SUFFIX": f"SUFFIX.spare>{pos}",
            "LINK": "LINK.spare" if operation == "suffix" else "LINK.s",
        }
        for part, start, end in zip(parts, cuts, [*cuts[1:], len(text)], strict=True):
            if part.category in BOUND:
                own = [Leaf(self._bound_morph(part.lemma, states[part.category]), text[start:end])]
            elif not (own := self._leaves(*part, text[start:end])):
                return []
            leaves += own
        if operation == "conversion":
            leaves.append(Leaf(self._bound_morph("", f"CONVERSION.spare>{pos}"), ""))
        return leaves

    def _bound_morph(self, lemma: str, state: str) -> Morph:
        if (lemma, state) not in self._bound:
            self._bound[lemma, state] = Morph(lemma, state, band=40)
        return self._bound[lemma, state]


def _before(morph: Morph, silent: int) -> str:
    is_bound = morph.category in BOUND or morph.category == "CONVERSION"
    return f"spare {silent} before " + (f"{morph.state} {morph.lemma}" if is_bound else "a stem ")
