"""Learn the default model's weights from the treebank: a log-linear correction of its costs.

Each word is parsed without its own entry. Its candidates are the best derivations, and training
moves probability to those whose top constituents are the labelled ones.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import count
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from fstmorph.analysis.parser import Parser
from fstmorph.archive.folding import fold
from fstmorph.archive.runtime import GUESSED
from fstmorph.grammar import Rule
from fstmorph.notation import Tree

from .. import trees
from ..costs import Features, attested_features, head_length_features, role_features
from ..formation import Formation
from .constituents import stored_parts
from .joints import HEAD, MODIFIER, JointCounts

if TYPE_CHECKING:
    from fstmorph.engine._engine import Subtree

_CANDIDATES, _STEPS = 25, 200
_RATE, _DECAY, _LEAST_WEIGHT = 0.06, 0.3, 0.05


class Option(NamedTuple):
    cost: float  # without any trained weight
    features: Features
    right: bool


def agrees(found: Tree, labelled: Tree) -> bool:
    """Whether two trees are the same down to where one of them stops."""
    if (fold(found.lemma), found.category) != (fold(labelled.lemma), labelled.category):
        return False
    if not (found.children and labelled.children):
        return True
    same_arity = len(found.children) == len(labelled.children)
    return same_arity and all(map(agrees, found.children, labelled.children))


class Examples:
    """Turns labelled words into options, with the features that the grammar's costs use."""

    def __init__(
        self, parser: Parser, formation: Formation, attested: Mapping[str, int], joints: JointCounts
    ) -> None:
        self._joints = joints
        self._parser, self._costs, self._attested = parser, formation.costs, attested
        self._lexemes = {lexeme[:3]: lexeme for lexeme in formation.lexemes}
        self._lexemes |= {word[:3]: word for word, kind in formation.formatives if kind != "noun"}

    def options(self, word: str, labelled: Tree) -> list[Option]:
        forest = self._parser.forest(word, whole=False, excluded=GUESSED)
        builder, found = self._parser.builder(word), []
        for rank in range(_CANDIDATES):
            if (derivation := forest.derivation(rank)) is None:
                break
            cost, subtree, _, _ = derivation
            features: Features = defaultdict(float)
            for name, value in self._features(fold(word), subtree):
                features[name] += value
            node = builder.root(subtree)
            right = agrees(Tree(node.lemma, node.category, stored_parts(node)), labelled)
            found.append(Option(cost - self._costs.weigh(features), features, right))
        return found

    def _features(self, word: str, subtree: "Subtree") -> Iterator[tuple[str, float]]:
        """Mirrors where words.py, trees.py, attested_cost and joints.tsv add weights."""
        children, transition, _, start, end, _, _ = subtree
        rule = self._parser.automaton.rules[transition]
        if rule is None:
            return
        yield from trees.features(Rule(rule.children, rule.state)).items()
        if rule.operation != "conversion" and word[start:end] in self._attested:
            yield from attested_features(self._attested[word[start:end]]).items()
        if rule.operation == "compound":
            cut, left, right = children[-1][3], rule.children[0], rule.children[-1]
            sides = (word[start:cut], MODIFIER, right), (word[cut:end], HEAD, left)
            for text, side, other in sides:
                if "-" not in text:
                    yield from self._joints.features(text, side, other in trees.COMPOUNDS).items()
            if right in trees.COMPOUNDS:
                yield from head_length_features(len(word[cut:end].encode())).items()
            yield from self._role(_last_leaf(children[0]), "modifier", 1.0)
            if not children[-1][0]:
                yield from self._role(children[-1], "head", 1.0)
        elif rule.operation == "suffix":
            is_linked = len(children) == 3 and rule.children[1] != "LINK.t"
            role = ("modifier", 1.0) if is_linked else ("base", 0.5)
            yield from self._role(_last_leaf(children[0]), *role)
        for child in children:
            yield from self._features(word, child)

    def _role(self, leaf: "Subtree", role: str, share: float) -> Iterator[tuple[str, float]]:
        morph = self._parser.morphology.lexicon.allomorphs[leaf[5]].morph
        if lexeme := self._lexemes.get((morph.lemma, morph.category, morph.gender)):
            features = role_features(lexeme, role, self._costs.estimate(lexeme, role))
            yield from ((name, share * value) for name, value in features.items())


def _last_leaf(subtree: "Subtree") -> "Subtree":
    while subtree[0]:
        subtree = subtree[0][-1]
    return subtree


def fit(examples: list[list[Option]]) -> dict[str, float]:
    """Maximise the right options' probability by Adam, with weights drawn towards zero."""
    examples = [e for e in examples if 0 < sum(option.right for option in e) < len(e)]
    options = [option for example in examples for option in example]
    if not options:
        return {}
    numbers: dict[str, int] = defaultdict(count().__next__)
    columns = np.array([numbers[name] for option in options for name in option.features], int)
    values = np.array([value for option in options for value in option.features.values()])
    rows = np.repeat(np.arange(len(options)), [len(option.features) for option in options])
    owners = np.repeat(np.arange(len(examples)), [len(example) for example in examples])
    starts = np.flatnonzero(np.diff(owners, prepend=-1))
    base = np.array([option.cost for option in options])
    right = np.array([option.right for option in options])
    weights, mean, squares = np.zeros((3, len(numbers)))
    for step in range(_STEPS):
        costs = base + np.bincount(rows, weights[columns] * values, len(options))
        masses = np.exp(np.minimum.reduceat(costs, starts)[owners] - costs) + 1e-30
        pull = masses * right / np.add.reduceat(masses * right, starts)[owners]
        pull -= masses / np.add.reduceat(masses, starts)[owners]
        slopes = np.bincount(columns, pull[rows] * values, len(numbers)) + _DECAY * weights
        mean, squares = 0.9 * mean + 0.1 * slopes, 0.99 * squares + 0.01 * slopes**2
        weights -= _RATE * (1 - step / _STEPS) * mean / (np.sqrt(squares) + 1e-3)
    fitted = zip(numbers, weights.round(2).tolist(), strict=True)
    return {name: weight for name, weight in fitted if abs(weight) >= _LEAST_WEIGHT}


def costs_of(options: list[Option], weights: Mapping[str, float]) -> list[float]:
    return [
        option.cost + sum([weights.get(name, 0.0) * v for name, v in option.features.items()])
        for option in options
    ]
