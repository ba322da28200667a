"""The head-lexicalised PCFG of Schmid (2005), and the plain PCFG that its training starts from.

    p(tree) = p(category of the root) · p(head of the root | category)
            · ∏ p(rule | category, head)                                over all nodes
            · ∏ p(head | category, parent's category, parent's head)    over nodes that are no heads

A head is the lemma of a constituent's last morph, and is the annotation of its state.
"""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, fields
from functools import cache
from typing import Any, NamedTuple

from fstmorph.archive.lexicon import GUESS, Listed
from fstmorph.archive.rules import TreeRule
from fstmorph.notation import category_of
from fstmorph.trees.automaton import Weighted
from fstmorph.trees.baselines import GUESS_COST, SimplexModel
from fstmorph.trees.smoothing import Counts, Distribution

TOP = "TOP"
MORPH = ""  # the right-hand side of the rule that leads down to a morph


class Expansion(NamedTuple):
    """A rule of the grammar without the features of its states, and where its head stands."""

    category: str
    children: str
    head: int = 0
    dependents: tuple[tuple[int, str], ...] = ()  # the place and category of each other child


@cache
def expansion_of(state: str, children: tuple[str, ...]) -> Expansion:
    categories = [category_of(child) for child in children]
    *others, (head, _) = [(i, c) for i, c in enumerate(categories) if c != "CONVERSION"]
    symbols = (s if c == "CONVERSION" else c for s, c in zip(children, categories, strict=True))
    return Expansion(category_of(state), " ".join(symbols), head, tuple(others))


# An expansion, and the heads of its children. The start rule is the expansion of TOP.
Event = tuple[Expansion, tuple[str, ...]]


@dataclass(frozen=True)
class Tables:
    """Each distribution backs off to the one above it, and the first of a kind to the uniform."""

    rules: Distribution = field(default_factory=Distribution)  # by category
    rules_by_head: Distribution = field(default_factory=Distribution)  # and head
    morphs: Distribution = field(default_factory=Distribution)  # by category; unlexicalised only
    heads: Distribution = field(default_factory=Distribution)  # by category
    heads_by_parent: Distribution = field(default_factory=Distribution)  # and parent's category
    heads_by_head: Distribution = field(default_factory=Distribution)  # and parent's head


class HeadPcfg(SimplexModel):
    """`rule_choices` and `morph_choices` give the size of each category's uniform distribution.

    An unlexicalised model that `tracks_heads` has the costs of a plain PCFG and the events of a
    lexicalised one: that is how the first lexicalised round gets its counts.
    """

    lattice_weight = 0.0

    def __init__(
        self,
        tables: Tables,
        rule_choices: Mapping[str, int],
        morph_choices: Mapping[str, int],
        lexicalised: bool,
        tracks_heads: bool = False,
    ) -> None:
        self.tables, self.lexicalised = tables, lexicalised
        self.rule_choices, self.morph_choices = dict(rule_choices), dict(morph_choices)
        self.tracks_heads = tracks_heads or lexicalised
        self._any_head = 1 / sum(morph_choices.values())

    def rule_probability(self, category: str, children: str, head: str | None = None) -> float:
        uniform = 1 / self.rule_choices.get(category, 1)
        general = self.tables.rules.probability((category,), children, uniform)
        if head is None:
            return general
        return self.tables.rules_by_head.probability((category, head), children, general)

    def morph_probability(self, lemma: str, category: str) -> float:
        uniform = 1 / self.morph_choices.get(category, 1)
        return self.tables.morphs.probability((category,), lemma, uniform)

    def head_probability(self, head: str, category: str, parent: str, parent_head: str) -> float:
        tables = self.tables
        p = tables.heads.probability((category,), head, self._any_head)
        p = tables.heads_by_parent.probability((category, parent), head, p)
        return tables.heads_by_head.probability((category, parent, parent_head), head, p)

    def leaf(self, state: str, morph: Listed | None) -> Iterable[Weighted]:
        assert morph is not None
        category, lemma = morph.category, morph.lemma
        if category == "CONVERSION":
            return (Weighted(),)
        if self.lexicalised:
            p = self.rule_probability(category, MORPH, lemma)
        else:
            p = self.rule_probability(category, MORPH) * self.morph_probability(lemma, category)
        if morph.origin == GUESS:
            p *= math.exp(-GUESS_COST)
        return _answer(
            lemma if self.tracks_heads else None, p, (Expansion(category, MORPH), (lemma,))
        )

    def node(self, rule: TreeRule, children: tuple[Any, ...]) -> Iterable[Weighted]:
        expansion = category, right, place, dependents = expansion_of(rule.state, rule.children)
        head = children[place]
        if self.lexicalised:
            p = self.rule_probability(category, right, head)
            for index, own in dependents:
                p *= self.head_probability(children[index], own, category, head)
        else:
            p = self.rule_probability(category, right)
        return _answer(head, p, (expansion, children))

    def root(self, state: str, annotation: Any) -> Iterable[Weighted]:
        category = category_of(state)
        p = self.rule_probability(TOP, category)
        if self.lexicalised:
            p *= self.head_probability(annotation, category, TOP, "")
        return _answer(None, p, (Expansion(TOP, category), (annotation,)))


def _answer(head: str | None, probability: float, event: Event) -> tuple[Weighted, ...]:
    return (Weighted(head, -math.log(probability), event),) if probability else ()


class Tally:
    """The expected counts of one round, from which the next model is estimated."""

    def __init__(self, lexicalised: bool) -> None:
        self._lexicalised = lexicalised
        self._counts = {table.name: Counts() for table in fields(Tables)}

    def add(self, event: Event, count: float) -> None:
        (category, right, place, dependents), heads = event
        counts = self._counts
        counts["rules"][category,][right] += count
        if not self._lexicalised:
            if right == MORPH:
                counts["morphs"][category,][heads[0]] += count
        elif category == TOP:
            counts["heads"][right,][heads[0]] += count
            counts["heads_by_parent"][right, TOP][heads[0]] += count
        else:
            counts["rules_by_head"][category, heads[place]][right] += count
            for index, own in dependents:
                counts["heads"][own,][heads[index]] += count
                counts["heads_by_parent"][own, category][heads[index]] += count
                counts["heads_by_head"][own, category, heads[place]][heads[index]] += count

    def estimate(self, before: HeadPcfg, discount: float) -> HeadPcfg:
        tables = {name: Distribution.estimate(c, discount) for name, c in self._counts.items()}
        choices = before.rule_choices, before.morph_choices
        return HeadPcfg(Tables(**tables), *choices, self._lexicalised)
