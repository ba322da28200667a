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
from fstmorph.notation import BOUND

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

    source: int
    form: str  # as it is read inside a word
    morph: Morph
    kind: Kind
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
            affixes = [c for c in rule.children if c.partition(".")[0] in _AFFIXES]
            steps[affixes[-1] if affixes else ""].append(rule.cost)
        self._steps = {state: round(10 * median(costs)) * 10 for state, costs in steps.items()}
        self.compounding = self._steps.get("", 0)
        self.stems = list(self._stems())
        self.patterns = [(s, _by_case(acceptor), t) for s, acceptor, t in network.patterns]

    def state(self, junction: int, context: int, layer: int = 0) -> int:
        context = STEM if junction in self.network.paradigms else context
        return layer * self.size + junction * len(CONTEXTS) + context

    def respelt(self, stems: Iterable[Stem]) -> Iterator[tuple[Stem, str]]:
        """Stems in the grammar's other spellings, each with its standard one."""
        stems = list(stems)
        for standard, variant, cost in self.grammar.respellings:
            extra = hundredths(cost)
            for stem in stems:
                if standard in stem.form:
                    final, onward = (tuple([(s, c + extra) for s, c in way]) for way in stem[4:])
                    form = stem.form.replace(standard, variant)
                    yield stem._replace(form=form, final=final, onward=onward), stem.form

    def _stems(self) -> Iterator[Stem]:
        paradigms, casings = self.network.paradigms, self.grammar.casings
        ways: dict[tuple[int, str, Morph], list[tuple[int, float]]] = defaultdict(list)
        own: dict[Morph, Casing] = {}
        alone: dict[Morph, int] = {}
        for source, form, morph, target, cost in self.network.entries:
            form = form.rpartition(GAP)[2]
            ways[source, form, morph].append((target, cost))
            if target in paradigms and morph not in own:
                own[morph], alone[morph] = casings[paradigms[target].casing], hundredths(cost)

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
        def kind_of(casing: Casing | None, state: str, is_open: bool, keeps_case: bool) -> Kind:
            category = state.partition(".")[0]
            bound = category != "PREFIX" and category in BOUND | _AFFIXES
            return Kind(casing, bound, category == "PREFIX", is_open, keeps_case)

        for (source, form, morph), targets in ways.items():
            kind = kind_of(own.get(morph), morph.state, morph.open, form[1:2].isupper())
            after = HYPHEN if form.endswith("-") else PREFIX if kind.prefix else STEM
            step, base = self._steps.get(morph.state, 0), None if kind.bound else alone.get(morph)
            final, onward = follow(tuple(targets), after, step, base)
            yield Stem(source, decapitalise(form), morph, kind, final, onward)


def _by_case(acceptor: pynini.Fst) -> dict[int, Acceptor]:
    """A pattern is written for lower-cased text. Here it takes any, by its first letter's case."""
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
