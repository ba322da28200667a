"""Parse a word: lattice, forest, and its distinct readings from the best down."""

import math
import re
import warnings
from array import array
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cached_property
from itertools import islice
from typing import TYPE_CHECKING, NamedTuple, Protocol

from fstmorph.analysis import _building
from fstmorph.analysis._best import BestReader
from fstmorph.analysis._building import TreeBuilder, lemmas_of
from fstmorph.analysis.morphology import Morphology
from fstmorph.archive.folding import fold
from fstmorph.archive.lexicon import Inflection, Memo
from fstmorph.archive.runtime import GUESSED
from fstmorph.engine import Forest, RuleTable
from fstmorph.errors import InputError, WordTooLongError
from fstmorph.notation import UD_TAGS
from fstmorph.results import Analysis, DraftAnalysis, Features, Node
from fstmorph.trees.automaton import Model

if TYPE_CHECKING:
    from fstmorph.engine._engine import Derivation

LONGEST_WORD = _building.LONGEST_WORD
# Many derivations can be one reading (a listed word, and its parts); give up after this many each.
_DERIVATIONS_PER_READING = 40
_MOST_READINGS = 10_000
_MOST_SHARED, _NEGLIGIBLE = 200, 1e-4
_LOWER, _TITLE, _UPPER = range(3)
_HYPHEN = re.compile("(?<!/)[-‐‑–]")  # not that of a gender mark: Lehrer/-in
# Taggers confuse these classes, so a listed word of the one satisfies a hint of the other.
_AKIN = {"NOUN", "PROPN"}


class Beam(NamedTuple):
    """How far behind the lattice's best path a morph may lie, and how many morphs are kept."""

    width: float = 20.0
    guess_width: float = 6.0
    most_edges: int = 200


# Rivals this far behind change a probability or a later reading, but not the best lemma.
_LEMMA_BEAM = Beam(width=7.0, guess_width=6.0)
WHOLE_LATTICE = Beam(math.inf, math.inf, 2**32 - 1)


class Reading(NamedTuple):
    analysis: Analysis
    derivation: "Derivation"


class WordAnalyzer(Protocol):
    """A parser with whatever reranks its readings. `fstmorph.Analyzer` is one."""

    def analyze(self, word: str, n: int, pos: str | None) -> list[Analysis]: ...


def check_word(word: str) -> None:
    if not isinstance(word, str):
        raise TypeError(f"a word must be a str, not {type(word).__name__}")
    if len(word) > LONGEST_WORD:
        raise WordTooLongError(
            f"a word may have {LONGEST_WORD} characters at most; "
            f"{word[:20] + '…'!r} has {len(word)}"
        )


def warn_of_long_word() -> None:
    # The text never varies, so Python shows it once and its registry of warnings stays small.
    warnings.warn("a word of more than 128 characters was left without analysis", stacklevel=3)


def check_count(n: int) -> None:
    if not isinstance(n, int) or n < 1:
        raise InputError(f"n must be 1 or more, not {n!r}")


def check_pos(pos: str) -> None:
    if pos not in UD_TAGS:
        raise InputError(f"unknown word class {pos!r}; use one of {', '.join(sorted(UD_TAGS))}")


class Parser:
    def __init__(
        self, morphology: Morphology, model: Model | None = None, beam: Beam | None = None
    ) -> None:
        self.morphology, self.beam = morphology, beam or Beam()
        self.automaton = morphology.automaton(model or Model())
        self._capitalised = frozenset(morphology.facts["capitalised"])
        self._exit_costs = Memo(self._read_exit_costs, 1000)
        self.best: BestReader | None = None
        if isinstance(self.automaton.native, RuleTable) and not morphology.admission:
            self.best = self.reader

    @cached_property
    def reader(self) -> BestReader:
        """It goes by the grammar's own weights, and knows nothing of a user's splits."""
        return BestReader(self.morphology, self._exit_costs, _shape, self.beam, _LEMMA_BEAM)

    def analyze(
        self, word: str, n: int = 5, pos: str | None = None, whole: bool = True
    ) -> list[Analysis]:
        is_plain = n == 1 and type(n) is int and pos is None and whole
        if is_plain and self.best and (best := self.best.analysis(word)):
            return [best]
        return [reading.analysis for reading in self.readings(word, n, pos, whole)]

    def readings(
        self, word: str, n: int = 5, pos: str | None = None, whole: bool = True
    ) -> list[Reading]:
        """The n best readings; those of the class `pos` first. Without `whole`, productive ones."""
        check_word(word)
        check_count(n)
        n = min(n, _MOST_READINGS)
        if pos is None:
            return self._best(word, n, None, whole)
        check_pos(pos)
        hinted = self._best(word, n, pos, whole)
        if len(hinted) == n and not _can_be_overruled(hinted[0].analysis):
            return hinted
        others = self._best(word, n, None, whole)
        if not hinted or (others and _overrules(others[0].analysis, hinted[0].analysis)):
            return others
        # The hinted readings' probabilities are given the class, which leaves the others none.
        rest = (
            Reading(replace(reading.analysis, probability=0.0), reading.derivation)
            for reading in others
            if reading.analysis.pos != pos
        )
        return [*hinted, *rest][:n]

    def classes(self, word: str, margin: float) -> list[str]:
        """The class of each reading that is within `margin` of the best, the best first."""
        inflections = self.morphology.lexicon.inflections
        return [inflections[ending].pos for _, ending, _, _ in self.reader.sketches(word, margin)]

    def forest(
        self,
        word: str,
        pos: str | None = None,
        whole: bool = True,
        required: int = 0,
        excluded: int = 0,
    ) -> Forest:
        """All trees of `word`, of the class `pos` alone if given, over morphs with these flags."""
        return self.morphology.network.parse(
            fold(word).encode("utf-8", "surrogatepass"),
            self.automaton.native,
            self._exit_costs[_LOWER if word.islower() else _shape(word), pos],
            *self.beam,
            required,
            excluded,
            whole,
        )

    def builder(self, word: str) -> TreeBuilder:
        lexicon, rules = self.morphology.lexicon, self.automaton.rules
        return TreeBuilder(word, fold(word), lexicon, rules, self._capitalised)

    def _best(self, word: str, n: int, pos: str | None, whole: bool) -> list[Reading]:
        # A model may do without some morphs, unless the word then has no tree; a guess always has.
        excluded = self.automaton.model.excluded
        for flags in ((0, excluded), (0, 0), (GUESSED, 0))[not excluded :]:
            forest = self.forest(word, pos, whole, *flags)
            if found := list(islice(self.distinct(word, forest, n), n)):
                return found
        return []

    def distinct(self, word: str, forest: Forest, n: int) -> Iterator[Reading]:
        builder, total = self.builder(word), forest.total()
        inflections = self.morphology.lexicon.inflections
        allomorphs = self.morphology.lexicon.allomorphs
        seen: set[object] = set()
        doubted, gain = None, 1.0
        best_is_known = False
        admission = self.morphology.admission
        admits = admission(fold(word), forest) if admission else None
        shares = self._shares(builder, forest, admits) if admits else {}
        for rank in range(n * _DERIVATIONS_PER_READING):
            derivation = forest.derivation(rank)
            if derivation is None:
                return
            cost, subtree, ending, _ = derivation
            tree = builder.root(subtree)
            if (builder.guessed and best_is_known) or (admits and not admits(tree, subtree)):
                continue
            best_is_known = best_is_known or not (rank or builder.guessed)
            pos, features, _, _ = inflections[ending]
            key = None
            if n > 1 or shares:
                key = _identity(tree, inflections[ending])
                if key in seen:
                    continue
                seen.add(key)
            source = builder.source(tree)
            probability = shares.get(key) or min(1.0, math.exp(total - cost))
            if (tree.lemma, pos) == doubted and subtree[0]:
                probability *= gain
            elif not subtree[0] and (doubt := allomorphs[subtree[5]].morph.doubt):
                # What a stored tree has not earned goes to the word's other trees.
                if not rank:
                    doubted = tree.lemma, pos
                    gain = (1 - probability * (1 - doubt)) / max(1 - probability, 1e-12)
                probability *= 1 - doubt
            analysis = DraftAnalysis(
                tree.lemma, pos, features, round(cost, 4), probability, source, tree
            )
            analysis.__class__ = Analysis
            yield Reading(analysis, derivation)

    def _shares(
        self, builder: TreeBuilder, forest: Forest, admits: Callable[..., bool]
    ) -> dict[object, float]:
        """The probabilities of the readings that a user's splits leave, if they touch the word."""
        masses: dict[object, float] = defaultdict(float)
        total, unseen, is_cut = forest.total(), 1.0, False
        for rank in range(_MOST_SHARED):
            if unseen < _NEGLIGIBLE * sum(masses.values()) or not (
                found := forest.derivation(rank)
            ):
                break
            cost, subtree, ending, _ = found
            unseen -= (mass := math.exp(total - cost))
            if admits(tree := builder.root(subtree), subtree):
                masses[_identity(tree, self.morphology.lexicon.inflections[ending])] += mass
                is_cut |= subtree[5] >= self.morphology.lexicon.label_count  # a user's own way
            else:
                is_cut = True
        left = sum(masses.values())
        return {key: mass / left for key, mass in masses.items() if left and is_cut}

    def _read_exit_costs(self, key: tuple[int, str | None]) -> bytes:
        shape, only = key
        costs = [
            by_shape[shape] if only in (None, pos) else math.inf
            for pos, _, *by_shape in self.morphology.facts["classes"]
        ]
        return array("f", costs).tobytes()


def homonym(pos: str, features: Features) -> str:
    """What tells two words of one lemma and class apart: der and das Gehalt; two übersetzen."""
    return features.get("Gender" if pos == "NOUN" else "Separable", "")


def _identity(tree: Node, inflection: Inflection) -> object:
    """Derivations that agree in this are one reading."""
    return lemmas_of(tree), inflection.pos, homonym(inflection.pos, inflection.features[0])


def _shape(word: str) -> int:
    """How a word with a capital is written. Its last part decides: EU-weit, 3-Zimmer-Wohnung."""
    if not word.isalpha():
        parts = [part for part in _HYPHEN.split(word) if part.lower() != part.upper()]
        word = parts[-1] if parts else word
    if len(word) > 1 and word.isupper():
        return _UPPER
    return _LOWER if word[:2].islower() else _TITLE


def _can_be_overruled(hinted: Analysis) -> bool:
    return hinted.source == "guessed" or (hinted.source == "derived" and hinted.pos in _AKIN)


def _overrules(best: Analysis, hinted: Analysis) -> bool:
    """A hint never turns a known word into a guess, nor a name into a compound (Ost-eur-Opa)."""
    if hinted.source == "guessed":
        return best.source != "guessed"
    return (
        hinted.source == "derived" and best.source == "lexicon" and {best.pos, hinted.pos} == _AKIN
    )
