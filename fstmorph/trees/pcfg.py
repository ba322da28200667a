"""The treebank PCFG of Würzner and Hanneforth (2013), and its four cumulative transformations.

For unfreundlich, the production of the inner node is

    baseline    ADJ → NOUN SUFFIX
    bound       ADJ → NOUN SUFFIX:-lich
    frequent    ADJ → NOUN:Freund SUFFIX:-lich
    suffixes    ADJ~-lich → NOUN:Freund SUFFIX:-lich
    parents     ADJ~-lich under ADJ → NOUN:Freund SUFFIX:-lich

As in the paper, the grammar's rules say which trees there are, and the transducer's weights stand
in for the lexical rules.
"""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from fstmorph.archive.lexicon import Listed
from fstmorph.archive.rules import TreeRule
from fstmorph.errors import InputError
from fstmorph.notation import BOUND, Tree
from fstmorph.trees.automaton import Weighted
from fstmorph.trees.baselines import SimplexModel
from fstmorph.trees.constraints import leaves

TRANSFORMATIONS = ("baseline", "bound", "frequent", "suffixes", "parents")
_BOUND, _FREQUENT, _SUFFIXES, _PARENTS = range(1, 5)
FREQUENT_FROM = 10
TOP = "TOP"


class Production(NamedTuple):
    """`symbol → children`; without children, the step down to a morph."""

    symbol: str
    parent: str
    children: tuple[str, ...]


class _State(NamedTuple):
    """Parsing runs bottom-up, so a production that depends on its parent waits in the state."""

    symbol: str
    suffix: str
    waiting: tuple[str, ...] | None


class Pcfg(SimplexModel):
    """`transformation` is the last one applied; `frequent` holds the specialised free morphs."""

    def __init__(
        self, transformation: str, frequent: Iterable[str], counts: Mapping[Production, int]
    ) -> None:
        if transformation not in TRANSFORMATIONS:
            raise InputError(
                f"unknown transformation {transformation!r}; use {', '.join(TRANSFORMATIONS)}"
            )
        self.transformation, self.frequent = transformation, frozenset(frequent)
        self.counts = dict(counts)
        self._level = TRANSFORMATIONS.index(transformation)
        self._totals: Counter[tuple[str, str]] = Counter()
        for production, count in counts.items():
            self._totals[production[:2]] += count

    @classmethod
    def induce(
        cls, trees: Sequence[Tree], transformation: str, frequent_from: int = FREQUENT_FROM
    ) -> "Pcfg":
        """Count the productions of `trees`. A morph is frequent from `frequent_from` uses on."""
        free = Counter(
            f"{leaf.category}:{leaf.lemma}"
            for tree in trees
            for leaf in leaves(tree)
            if leaf.category not in BOUND
        )
        frequent = [morph for morph, count in free.items() if count >= frequent_from]
        empty = cls(transformation, frequent, {})
        counts = Counter(production for tree in trees for production in empty.productions(tree))
        return cls(transformation, frequent, counts)

    @property
    def size(self) -> int:
        """The number of non-lexical productions, as in the paper's table 2."""
        return sum(bool(p.children) and p.symbol != TOP for p in self.counts)

    def probability(self, production: Production) -> float:
        """Add-one smoothing, by the paper's equation 3."""
        total = self._totals.get(production[:2], 0)
        return (self.counts.get(production, 0) + 1) / (total + len(self.counts))

    def productions(self, tree: Tree) -> list[Production]:
        """What the automaton charges for `tree`."""
        found: list[Production] = []

        def visit(node: Tree) -> _State:
            if node.children:
                state, charged = self._node(node.category, [visit(c) for c in node.children])
            else:
                state, charged = self._leaf(node.category, node.lemma)
            found.extend(charged)
            return state

        top = visit(tree)
        return [*found, *self._root(top)]

    def leaf(self, state: str, morph: Listed | None) -> Iterable[Weighted]:
        assert morph is not None
        if morph.category == "CONVERSION":
            return (Weighted(),)
        return self._weighted(*self._leaf(morph.category, morph.lemma))

    def node(self, rule: TreeRule, children: tuple[Any, ...]) -> Iterable[Weighted]:
        return self._weighted(*self._node(rule.category, [c for c in children if c is not None]))

    def root(self, state: str, annotation: Any) -> Iterable[Weighted]:
        return () if annotation is None else self._weighted(None, self._root(annotation))

    def _weighted(self, state: _State | None, charged: list[Production]) -> Iterable[Weighted]:
        return (Weighted(state, -sum(math.log(self.probability(p)) for p in charged), charged),)

    def _leaf(self, category: str, lemma: str) -> tuple[_State, list[Production]]:
        special = f"{category}:{lemma}"
        suffix = lemma if category == "SUFFIX" and self._level >= _SUFFIXES else ""
        if (self._level >= _BOUND and category in BOUND) or (
            self._level >= _FREQUENT and special in self.frequent
        ):
            return _State(special, suffix, None), []  # it has one expansion, which is certain
        return self._expanded(category, suffix, ())

    def _node(self, category: str, children: Sequence[_State]) -> tuple[_State, list[Production]]:
        suffix = children[-1].suffix
        symbol = f"{category}~{suffix}" if suffix else category
        state, charged = self._expanded(symbol, suffix, tuple([c.symbol for c in children]))
        return state, [*charged, *_waiting(children, category)]

    def _root(self, state: _State) -> list[Production]:
        return [Production(TOP, "", (state.symbol,)), *_waiting([state], TOP)]

    def _expanded(
        self, symbol: str, suffix: str, children: tuple[str, ...]
    ) -> tuple[_State, list[Production]]:
        if self._level >= _PARENTS:
            return _State(symbol, suffix, children), []
        return _State(symbol, suffix, None), [Production(symbol, "", children)]


def _waiting(children: Iterable[_State], parent: str) -> Iterator[Production]:
    return (Production(c.symbol, parent, c.waiting) for c in children if c.waiting is not None)
