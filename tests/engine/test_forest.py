"""The chart, k-best and Inside-Outside against a listing of every tree over every path."""

import math
from collections import Counter
from functools import cache
from itertools import combinations, count, pairwise, product, takewhile
from typing import Any, NamedTuple

import pytest

from fstmorph.analysis.parser import WHOLE_LATTICE, Parser
from fstmorph.training.supervised import train_pcfg
from fstmorph.training.unsupervised import Schedule, train_rounds
from fstmorph.trees.automaton import Model
from fstmorph.trees.baselines import LeastComplex
from tests.trees.fixtures import TREEBANK, WORDS

ATTESTED = {"weltraum": -1.5}
AMBIGUOUS = [
    "Ei",
    "Reisende",
    "Staubecken",
    "Weltraumbahnhofsstation",
    "Unkindfreundlichkeit",
    "Hauptbuchlesen",
    "Eiseiseiseis",
    "3Raumstation",
]


class Counting(Model):
    """The grammar's weights, with each rule as its event."""

    def node(self, rule, children):
        return [answer._replace(event=rule) for answer in super().node(rule, children)]


class Built(NamedTuple):
    state: str
    annotation: Any
    cost: float
    labels: Any  # a leaf's label, or the state and the children's labels
    events: tuple


@pytest.fixture(scope="module", params=["grammar", "baseline", "pcfg", "plain", "lexicalised"])
def model(request, tiny):
    plain, lexicalised = train_rounds(tiny, WORDS, Schedule(lexicalised=1))
    return {
        "grammar": Counting(),
        "baseline": LeastComplex(),
        "pcfg": train_pcfg(TREEBANK, frequent_from=3),
        "plain": plain.model,
        "lexicalised": lexicalised.model,
    }[request.param]


def paths(forest):
    """Each sequence of morphs through the lattice, with its ending."""
    morphs, endings = forest.edges()

    def onwards(node):
        yield from (((), ending) for ending in endings if ending[0] == node)
        for edge in morphs:
            if edge[0] == node:
                yield from (((edge, *rest), ending) for rest, ending in onwards(edge[1]))

    return list(onwards(0))


def trees_over(morphology, model, path):
    allomorphs = [morphology.lexicon.allomorphs[edge[2]] for edge in path]

    def lexicon_cost(rule, start, end, head):
        if not model.uses_lexicon_costs or rule.operation == "conversion":
            return 0.0
        cost = ATTESTED.get("".join(a.form for a in allomorphs[start:end]).lower(), 0.0)
        if any(
            a.morph.lemma == a.form == "" and a.morph.category != "CONVERSION"
            for a in allomorphs[start:end]
        ):
            cost = 0.0  # the letters of a number or a guess belong to the constituent too
        if rule.operation == "compound" and isinstance(head.labels, int):
            cost += morphology.network.head_cost(head.labels)
        return cost

    @cache
    def between(start, end):
        if end - start == 1:
            (_, _, label, cost), morph = path[start], allomorphs[start].morph
            return [
                Built(morph.state, own, extra + model.lattice_weight * cost, label, (event,))
                for own, extra, event in model.leaf(morph.state, morph)
            ]
        cuts = (c for size in (1, 2) for c in combinations(range(start + 1, end), size))
        return [
            Built(
                rule.state,
                own,
                cost + lexicon_cost(rule, start, end, parts[-1]) + sum(p.cost for p in parts),
                (rule.state, *(p.labels for p in parts)),
                (event, *(e for p in parts for e in p.events)),
            )
            for cut in cuts
            for parts in product(*(between(*span) for span in pairwise((start, *cut, end))))
            for rule in morphology.rules
            if rule.children == tuple(p.state for p in parts)
            for own, cost, event in model.node(rule, tuple(p.annotation for p in parts))
        ]

    return between(0, len(path))


def all_trees(morphology, model, word, forest):
    found = []
    for path, (_, _, ending, ending_cost) in paths(forest):
        capitals = 4.0 * (
            (morphology.lexicon.inflections[ending].pos == "NOUN")
            != word.lstrip("0123456789")[0].isupper()
        )
        last = capitals + model.lattice_weight * (ending_cost - capitals)
        for tree in trees_over(morphology, model, path):
            for _, cost, event in model.root(tree.state, tree.annotation):
                whole = tree.cost + cost + last
                found.append(Built("", None, whole, (tree.labels, ending), (*tree.events, event)))
    return found


def labels_of(parser, subtree):
    children, transition, *_, label, _ = subtree
    if not children:
        return label
    return (parser.automaton.rules[transition].state, *(labels_of(parser, c) for c in children))


@pytest.mark.parametrize("word", [*AMBIGUOUS, "Unfreundlich"])
def test_k_best_lists_every_tree_once_and_in_order(tiny, model, word):
    parser = Parser(tiny, model, WHOLE_LATTICE)
    forest = parser.forest(word)
    ranked = list(takewhile(bool, map(forest.derivation, count())))
    listed = all_trees(tiny, model, word, forest)
    assert ranked
    assert all(a[0] <= b[0] + 1e-9 for a, b in pairwise(ranked))
    found = sorted((str((labels_of(parser, tree), end)), cost) for cost, tree, end, _ in ranked)
    wanted = sorted((str(tree.labels), tree.cost) for tree in listed)
    assert [labels for labels, _ in found] == [labels for labels, _ in wanted]
    assert [cost for _, cost in found] == pytest.approx([cost for _, cost in wanted])


@pytest.mark.parametrize("word", AMBIGUOUS)
def test_inside_sum_is_the_sum_over_all_trees(tiny, model, word):
    forest = Parser(tiny, model, WHOLE_LATTICE).forest(word)
    probabilities = [math.exp(-tree.cost) for tree in all_trees(tiny, model, word, forest)]
    assert forest.total() == pytest.approx(-math.log(sum(probabilities)))


@pytest.mark.parametrize("word", AMBIGUOUS)
def test_outside_sums_give_the_expected_counts_over_all_trees(tiny, model, word):
    parser = Parser(tiny, model, WHOLE_LATTICE)
    forest = parser.forest(word)
    found, wanted = Counter(), Counter()
    for transition, share in forest.expectations():
        found[repr(parser.automaton.events[transition])] += share
    trees = all_trees(tiny, model, word, forest)
    total = sum(math.exp(-tree.cost) for tree in trees)
    for tree in trees:
        for event in tree.events:
            wanted[repr(event)] += math.exp(-tree.cost) / total
    del found["None"], wanted["None"]  # the chart has steps of its own, which count nothing
    assert found == pytest.approx(wanted)


def test_five_morphs_have_the_catalan_number_of_trees(tiny):
    forest = Parser(tiny, LeastComplex()).forest(
        "Weltraumbahnstationkind", excluded=LeastComplex.excluded
    )
    assert forest.derivation(13) is not None
    assert forest.derivation(14) is None


def test_a_word_without_a_path_has_an_empty_forest(tiny):
    forest = Parser(tiny).forest("?")
    assert (forest.derivation(0), forest.total(), forest.expectations()) == (None, math.inf, [])
