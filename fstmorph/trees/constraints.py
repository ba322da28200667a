"""Narrow any model down to one tree, or to the trees over one sequence of morphs.

The constraint is one more annotation of the states, so the narrowed model keeps its costs and its
events: the forest of a treebank's tree gives that tree's cost and its expected counts.
"""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from itertools import pairwise
from typing import Any

from fstmorph.archive.lexicon import LISTED, Listed
from fstmorph.archive.rules import TreeRule
from fstmorph.notation import Tree
from fstmorph.trees.automaton import Model, Weighted


def shape(tree: Tree) -> Tree:
    """The tree without the lemmas of inner nodes, which only spell out what the leaves say."""
    if not tree.children:
        return tree
    return Tree("", tree.category, tuple(map(shape, tree.children)))


def leaves(tree: Tree) -> tuple[Tree, ...]:
    return tuple(node for node in tree.walk() if not node.children)


class _Constrained(Model):
    """A state pairs a place in the given tree with the model's annotation."""

    lexical = True

    def __init__(self, model: Model, tree: Tree, whole: Hashable) -> None:
        self._model, self._leaves, self._whole = model, leaves(tree), whole
        self.lattice_weight = model.lattice_weight
        self.uses_lexicon_costs = model.uses_lexicon_costs
        self.excluded = model.excluded

    def _places(self, tree: Tree) -> Iterable[Hashable]:
        """Where a morph of the lattice, with its stored constituents, may stand."""
        raise NotImplementedError

    def _joined(self, category: str, places: Sequence[Any]) -> Hashable | None:
        raise NotImplementedError

    def leaf(self, state: str, morph: Listed | None) -> Iterator[Weighted]:
        assert morph is not None
        places: Iterable[Hashable]
        if morph.category == "CONVERSION":
            places = [None]  # no tree shows it
        elif morph.origin == LISTED:
            places = self._places(morph.tree())
        else:  # a number or a guess, of whose lemma only the end is known
            places = [
                place
                for leaf in dict.fromkeys(self._leaves)
                if leaf.category == morph.category and leaf.lemma.endswith(morph.citation)
                for place in self._places(leaf)
            ]
        for place in places:
            yield from _placed(
                place, self._model.leaf(state, morph if self._model.lexical else None)
            )

    def node(self, rule: TreeRule, children: tuple[Any, ...]) -> Iterator[Weighted]:
        place = self._joined(rule.category, [place for place, _ in children if place is not None])
        if place is not None:
            yield from _placed(place, self._model.node(rule, tuple(own for _, own in children)))

    def root(self, state: str, annotation: Any) -> Iterable[Weighted]:
        place, own = annotation
        return self._model.root(state, own) if place == self._whole else ()


class GivenTree(_Constrained):
    """Only the derivations of `tree`. A place is a subtree."""

    def __init__(self, model: Model, tree: Tree) -> None:
        super().__init__(model, tree, shape(tree))
        self._subtrees = set(shape(tree).walk())

    def _places(self, tree: Tree) -> Iterable[Hashable]:
        return self._subtrees & {shape(tree)}

    def _joined(self, category: str, places: Sequence[Any]) -> Hashable | None:
        subtree = Tree("", category, tuple(places))
        return subtree if subtree in self._subtrees else None


class GivenMorphs(_Constrained):
    """All trees with the leaves of `tree`. A place is a span of those leaves."""

    def __init__(self, model: Model, tree: Tree) -> None:
        super().__init__(model, tree, (0, len(leaves(tree))))

    def _places(self, tree: Tree) -> Iterable[Hashable]:
        own = leaves(tree)
        spans = ((start, start + len(own)) for start in range(len(self._leaves)))
        return [(start, end) for start, end in spans if self._leaves[start:end] == own]

    def _joined(self, category: str, places: Sequence[Any]) -> Hashable | None:
        if places and all(left[1] == right[0] for left, right in pairwise(places)):
            return places[0][0], places[-1][1]
        return None


def _placed(place: Hashable, answers: Iterable[Weighted]) -> Iterator[Weighted]:
    return (Weighted((place, own), cost, event) for own, cost, event in answers)
