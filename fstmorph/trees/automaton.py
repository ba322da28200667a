"""One weighted tree automaton for every ranking model.

A transition is `f(q1 … qk) → q`. The label f is a plain category and operation; a state is a state
of the grammar together with a model's annotation (a head, a parent, nothing at all). The grammar's
own weights are a table in the engine. For other models it asks for transitions as it meets their
children, so a lexicalised automaton is never written out.
"""

import threading
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from fstmorph import engine
from fstmorph.archive.lexicon import Lexicon, Listed
from fstmorph.archive.rules import PARTIAL, RuleIndex, TreeRule

# The questions of fstmorph/engine/automaton.h.
_LEAF, _BRANCH, _ROOT = range(3)


class Weighted(NamedTuple):
    """A model's answer: the new state's annotation, the cost, and what training should count."""

    annotation: Hashable = None
    cost: float = 0.0
    event: Any = None


class Model:
    """The grammar's own weights. Other models override the three methods that give costs."""

    lexical = False  # whether `leaf` looks at the morph, and not only at its state
    lattice_weight = 1.0  # the share of the transducer's own costs
    uses_lexicon_costs = True  # whether the costs of heads and attested constituents are added
    excluded = 0  # label flags (fstmorph.archive.runtime) of morphs that the model does without

    def leaf(self, state: str, morph: Listed | None) -> Iterable[Weighted]:
        return (Weighted(),)

    def node(self, rule: TreeRule, children: tuple[Any, ...]) -> Iterable[Weighted]:
        """`children` are the annotations of the rule's children."""
        return (Weighted(None, rule.cost),)

    def root(self, state: str, annotation: Any) -> Iterable[Weighted]:
        return (Weighted(),)


class TreeAutomaton:
    """A model over a grammar's rules. `rules` and `events` are indexed by transition."""

    def __init__(
        self, rules: RuleIndex, leaf_states: Sequence[str], lexicon: Lexicon, model: Model
    ) -> None:
        self.model = model
        self.native: engine.RuleTable | engine.AskedAutomaton = rules.table
        self.rules: Mapping[int, TreeRule | None] | Sequence[TreeRule | None] = rules.by_transition
        self.events: list[Any] = []
        if type(model) is not Model:
            transitions = _Transitions(rules, leaf_states, lexicon, model)
            self.rules, self.events = transitions.rules, transitions.events
            self.native = engine.AskedAutomaton(transitions, model.lexical, model.lattice_weight)


class _Transitions:
    """Answers the engine, whose chart is binary: a partial state holds two of three children."""

    def __init__(
        self, rules: RuleIndex, leaf_states: Sequence[str], lexicon: Lexicon, model: Model
    ) -> None:
        self._leaf_states, self._lexicon, self._model = leaf_states, lexicon, model
        self._rules_over, self._beginnings = rules.over, rules.beginnings
        # A state is a tuple of grammar states and a tuple of annotations: one of each, or two.
        self._states: list[tuple[tuple[str, ...], tuple[Any, ...]]] = []
        self._numbers: dict[Hashable, int] = {}
        self._lock = threading.Lock()
        self.rules: list[TreeRule | None] = []
        self.events: list[Any] = []

    def __call__(self, question: int, a: int, b: int) -> list[tuple[int, int, int, float]]:
        with self._lock:
            if question == _LEAF:
                morph = self._lexicon.allomorphs[a].morph if self._model.lexical else None
                state = morph.state if morph else self._leaf_states[a]
                return [self._add(state, found) for found in self._model.leaf(state, morph)]
            states, annotations = self._states[a]
            if question == _BRANCH:
                more_states, more_annotations = self._states[b]
                if len(more_states) > 1:
                    return []
                return self._branch(states + more_states, annotations + more_annotations)
            if len(states) > 1:
                return []
            return [self._add(states[0], w) for w in self._model.root(states[0], annotations[0])]

    def _branch(
        self, states: tuple[str, ...], annotations: tuple[Any, ...]
    ) -> list[tuple[int, int, int, float]]:
        found = [
            self._add(rule.state, weighted, rule)
            for rule in self._rules_over.get(states, ())
            for weighted in self._model.node(rule, annotations)
        ]
        if states in self._beginnings:
            found.append((len(self.rules), self._number(states, annotations), PARTIAL, 0.0))
            self.rules.append(None)
            self.events.append(None)
        return found

    def _add(
        self, state: str, weighted: Weighted, rule: TreeRule | None = None
    ) -> tuple[int, int, int, float]:
        flags = rule.flags if rule and self._model.uses_lexicon_costs else 0
        self.rules.append(rule)
        self.events.append(weighted.event)
        number = self._number((state,), (weighted.annotation,))
        return len(self.rules) - 1, number, flags, weighted.cost

    def _number(self, states: tuple[str, ...], annotations: tuple[Any, ...]) -> int:
        number = self._numbers.setdefault((states, annotations), len(self._states))
        if number == len(self._states):
            self._states.append((states, annotations))
        return number
