"""What the four public transducers share: their states, their stems, and the handling of case.

Our runtime folds a word's case and looks at it again once the word class is known. A transducer
that other tools compose with plain bytes cannot, so here the first letter of every morph has an
arc of its own, in each case and context, while the rest of the morph is shared.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache
from statistics import median
from typing import NamedTuple

import pynini

from fstmorph.archive.folding import GAP, decapitalise
from fstmorph.compiling.network import Network
from fstmorph.grammar import Casing, Grammar, Morph
from fstmorph.notation import BOUND, category_of

# What came before a junction. After a pattern, its first letter's case is still to be paid for.
FIRST, STEM, PREFIX, HYPHEN, LOWER_PATTERN, TITLE_PATTERN = CONTEXTS = range(6)
# What a word costs inside another is rounded to this many hundredths from what it costs alone.
# Words then end alike far more often, and share their last states.
_GRAIN = 200
_AFFIXES = frozenset({"PREFIX", "SUFFIX", "CONVERSION"})

Onward = tuple[tuple[int, int], ...]  # states, each with the cost of going there


def hundredths(cost: float) -> int:
    return round(100 * cost)


class Kind(NamedTuple):
    """What the first letter's arcs must know of a morph."""

    casing: Casing | None  # of the words that it ends
    bound: bool  # a suffix, link or conversion
    prefix: bool
    open: bool
    keeps_case: bool  # USA, eBay


class Stem(NamedTuple):
    """One spelling of a morph after one junction, with the endings and morphs that may follow."""

    entrance: int  # its junction and kind, in `Layout.entrances`
    form: str  # as it is read inside a word
    morph: Morph
    final: Onward
    onward: Onward


class Acceptor(NamedTuple):
    """A pattern, read out of Pynini once for all views."""

    size: int
    start: int
    arcs: list[tuple[int, int, int, int]]  # state, byte, next state, cost
    finals: list[tuple[int, int]]

    @classmethod
    def of(cls, fst: pynini.Fst) -> "Acceptor":
        arcs = [
            (state, arc.ilabel, arc.nextstate, hundredths(float(arc.weight)))
            for state in fst.states()
            for arc in fst.arcs(state)
        ]
        costs = ((state, float(fst.final(state))) for state in fst.states())
        finals = [(state, hundredths(cost)) for state, cost in costs if cost < math.inf]
        return cls(fst.num_states(), fst.start(), arcs, finals)


class Layout:
    """Each junction is a state in each context, and all that twice: a second network may follow."""

    def __init__(self, grammar: Grammar, network: Network) -> None:
        self.grammar, self.network = grammar, network
        self.size = len(network.names) * len(CONTEXTS)
        self.start, self.end = 2 * self.size, 2 * self.size + 1
        self.reserved = self.end + 1
        # A transducer knows no trees, so each step costs what such a step typically does.
        steps: dict[str, list[float]] = defaultdict(list)
        for rule in grammar.rules:
            affixes = [c for c in rule.children if category_of(c) in _AFFIXES]
            steps[affixes[-1] if affixes else ""].append(rule.cost)
        self._steps = {state: round(10 * median(costs)) * 10 for state, costs in steps.items()}
        self.compounding = self._steps.get("", 0)
        numbers: dict[tuple[int, Kind], int] = {}
        stems = list(self._stems(numbers))
        self.entrances = list(numbers)
        self.words = [stem for stem in stems if " " not in stem.form]
        self.phrases = [stem for stem in stems if " " in stem.form]
        self.respelt = list(self._respelt(self.words))
        by_case = cache(_by_case)  # a guesser's patterns are often the same
        self.patterns = [(s, by_case(fst.write_to_string()), t) for s, fst, t in network.patterns]

    def state(self, junction: int, context: int, layer: int = 0) -> int:
        context = STEM if junction in self.network.paradigms else context
        return layer * self.size + junction * len(CONTEXTS) + context

    def _respelt(self, stems: list[Stem]) -> Iterator[tuple[Stem, str]]:
        """Stems in the grammar's other spellings, each with its standard one."""
        for standard, variant, cost in self.grammar.respellings:
            extra = hundredths(cost)
            for stem in stems:
                if standard in stem.form:
                    final, onward = _dearer(stem.final, extra), _dearer(stem.onward, extra)
                    form = stem.form.replace(standard, variant)
                    yield Stem(stem.entrance, form, stem.morph, final, onward), stem.form

    def _stems(self, entrances: dict[tuple[int, Kind], int]) -> Iterator[Stem]:
        paradigms, casings = self.network.paradigms, self.grammar.casings

        @cache
        def follow(
            targets: tuple[tuple[int, float], ...], after: int, step: int, base: int | None
        ) -> tuple[Onward, Onward]:
            final, onward = [], []
            for to, exact in targets:
                cost = hundredths(exact)
                if to in paradigms:
                    final.append((self.state(to, after), cost + step))
                    continue
                if base is not None:
                    cost = max(base + _GRAIN * round((cost - base) / _GRAIN), min(cost, 0))
                onward.append((self.state(to, after), cost + step))
            return tuple(final), tuple(onward)

        @cache
        def entrance(source: int, casing: str | None, state: str, *facts: bool) -> int:
            category = category_of(state)
            own = None if casing is None else casings[casing]
            kind = Kind(own, _is_bound(state), category == "PREFIX", *facts)
            return entrances.setdefault((source, kind), len(entrances))

        for morph, spellings in self.network.entries.items():
            casing, alone = self._as_word(spellings.values())
            state, step = morph.state, self._steps.get(morph.state, 0)
            base = None if _is_bound(state) else alone
            usual = PREFIX if morph.category == "PREFIX" else STEM
            for (source, form), targets in spellings.items():
                form = form.rpartition(GAP)[2] if GAP in form else form
                after = HYPHEN if form[-1:] == "-" else usual
                number = entrance(source, casing, state, morph.open, form[1:2].isupper())
                ways = follow(tuple(targets.items()), after, step, base)
                yield tuple.__new__(Stem, (number, decapitalise(form), morph, *ways))

    def _as_word(self, spellings: Iterable[dict[int, float]]) -> tuple[str | None, int | None]:
        """The casing and cost of a morph where it first ends a word."""
        for targets in spellings:
            for target, cost in targets.items():
                if paradigm := self.network.paradigms.get(target):
                    return paradigm.casing, hundredths(cost)
        return None, None


@cache
def _is_bound(state: str) -> bool:
    category = category_of(state)
    return category != "PREFIX" and category in BOUND | _AFFIXES


def _dearer(onward: Onward, extra: int) -> Onward:
    return tuple([(state, cost + extra) for state, cost in onward])


def _by_case(stored: bytes) -> dict[int, Acceptor]:
    """A pattern is written for lower-cased text. Here it takes any, by its first letter's case."""
    acceptor = pynini.Fst.read_from_string(stored)
    cased = pynini.compose(_lowering(), acceptor).project("input").optimize().arcsort("olabel")
    return {
        context: Acceptor.of(pynini.intersect(cased, _starting(context == TITLE_PATTERN)))
        for context in (TITLE_PATTERN, LOWER_PATTERN)
    }


@cache
def _starting(capital: bool) -> pynini.Fst:
    """All texts that do, or do not, start with a capital."""
    titled = (pynini.union(*_capitals()) + _byte().star).optimize()
    return titled if capital else pynini.difference(_byte().star, titled).optimize()


def _capitals() -> list[str]:
    """Those of the Latin, Greek and Cyrillic scripts whose small letter has as many bytes."""
    letters = (chr(code) for code in range(0x530) if chr(code).isupper())
    return [c for c in letters if len(c.lower().encode()) == len(c.encode()) and c != c.lower()]


def _byte() -> pynini.Fst:
    return pynini.union(*(f"[{byte}]" for byte in range(1, 256))).optimize()


@cache
def _lowering() -> pynini.Fst:
    lowered = pynini.string_map([(capital, capital.lower()) for capital in _capitals()])
    return (lowered | _byte()).star.rmepsilon().arcsort("olabel")
