"""What a word's company in a large corpus says of it, before any sentence is read.

*Essen* is a noun after *das* and a name after *in*; in most sentences neither stands before it.
The places that leave no doubt are counted, and the tagger learns how far to trust each share.
"""

from array import array
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from itertools import count

import numpy as np
from numpy.typing import NDArray

from fstmorph.training.tagging import Facts

LEAST_COUNT = 4  # rarer forms get no facts
_CONTEXTS = 600  # the commonest forms, which describe the others
_DIMENSIONS, _CLUSTERS, _GROUPS = 96, 400, 48
# A share's step is the number of these that it reaches.
_STEPS = (0.03, 0.1, 0.25, 0.5, 0.75)
_PLACES = ("in", "nach", "aus", "bei", "von")
_TITLES = ("Herr", "Frau", "Dr.", "König", "Präsident", "Stadt", "Firma", "Familie")

Numbers = NDArray[np.int64]
Reals = NDArray[np.float32]


class Corpus:
    """Sentences as numbers, one after another, with 0 between them."""

    def __init__(self, sentences: Iterable[Sequence[str]]) -> None:
        numbers: dict[str, int] = defaultdict(count(1).__next__, {"": 0})
        tokens = array("q", [0])
        for words in sentences:
            tokens.extend([*map(numbers.__getitem__, words), 0])
        self.forms, self.tokens = list(numbers), np.array(tokens)
        self.counts = np.bincount(self.tokens)

    def after(self, test: Callable[[str], bool], offset: int = 1) -> Numbers:
        """How often each form stands `offset` places after one that passes the test."""
        passing = np.array([bool(form) and test(form) for form in self.forms])[self.tokens]
        return np.bincount(self.tokens[np.roll(passing, offset)], minlength=len(self.forms))


def company(corpus: Corpus, best_class: Callable[[str], str]) -> Facts:
    known = [int(i) for i in np.flatnonzero(corpus.counts >= LEAST_COUNT) if i]
    classes = {corpus.forms[i]: best_class(corpus.forms[i]) for i in known}
    return {**clusters(corpus, np.array(known)), **capitals(corpus, known, classes)}


def capitals(corpus: Corpus, known: Sequence[int], classes: dict[str, str]) -> Facts:
    """For a form with a capital: its shares after a determiner, beside a name and as a place."""
    inside = corpus.after(lambda form: form not in '.!?:„"»(')
    shares = {
        "determined": corpus.after(
            lambda form: classes.get(form) in ("DET", "ADJ") or form in ("im", "am", "zum", "zur")
        ),
        "after_name": corpus.after(lambda form: classes.get(form) == "PROPN" or form in _TITLES),
        "before_name": corpus.after(lambda form: classes.get(form) == "PROPN", -1),
        "located": corpus.after(_PLACES.__contains__),
    }
    numbers = {form: i for i, form in enumerate(corpus.forms)}
    facts: dict[str, dict[tuple[str | int, ...], int]] = defaultdict(dict)
    for i in (i for i in known if corpus.forms[i][0].isupper()):
        small = numbers.get(corpus.forms[i].lower())
        steps = {name: _step(own[i] / corpus.counts[i]) for name, own in shares.items()}
        steps["capitalised"] = _step(
            inside[i] / (inside[i] + 0.5 + (inside[small] if small else 0))
        )
        # One number for each form, which small tables take apart, keeps the model small.
        profile = 1 + sum(step * 6**place for place, step in enumerate(steps.values()))
        facts["profiles"][corpus.forms[i],] = profile
        for name, step in steps.items():
            facts[name][profile + 1,] = step + 1
    return facts


def _step(share: float) -> int:
    return sum(share >= step for step in _STEPS)


def clusters(corpus: Corpus, known: Numbers) -> Facts:
    """Forms with like neighbours get one number, and clusters that are alike one group."""
    vectors = _embedded(corpus, known)
    fine, centres = _k_means(vectors, _CLUSTERS)
    coarse, _ = _k_means(centres, _GROUPS)
    return {
        "clusters": {(corpus.forms[i],): int(own) + 1 for i, own in zip(known, fine, strict=True)},
        # The engine adds 1 to what it looks up, so that "unknown" is a value too.
        "groups": {(cluster + 2,): int(group) + 1 for cluster, group in enumerate(coarse)},
    }


def _embedded(corpus: Corpus, known: Numbers) -> Reals:
    """The roots of the shares of each left and right neighbour, reduced to their main axes."""
    rows = np.full(len(corpus.forms), -1)
    rows[known] = np.arange(len(known))
    # Rarer neighbours count by their first letter's case and their last letter.
    shapes: dict[tuple[bool, str], int] = defaultdict(count(_CONTEXTS).__next__)
    columns = np.array(
        [shapes[form[:1].isupper(), form[-1:] * (form[-1:] in "enrstm")] for form in corpus.forms]
    )
    commonest = np.argsort(-corpus.counts, kind="stable")[:_CONTEXTS]
    columns[commonest] = np.arange(len(commonest))
    width, places = _CONTEXTS + len(shapes), np.flatnonzero(rows[corpus.tokens] >= 0)
    own, sides = rows[corpus.tokens[places]], []
    for offset in (-1, 1):
        cells = own * width + columns[corpus.tokens[places + offset]]
        counts = np.bincount(cells, minlength=len(known) * width).reshape(-1, width)
        sides.append(
            np.sqrt(counts.astype(np.float32) / corpus.counts[known, None].astype(np.float32))
        )
    vectors = np.hstack(sides)
    vectors -= vectors.mean(axis=0)
    axes = np.linalg.eigh(vectors.T @ vectors)[1][:, -_DIMENSIONS:]
    is_capital = np.array([[corpus.forms[i][0].isupper()] for i in known], np.float32)
    return np.hstack([_unit(vectors @ axes), is_capital / 2])


def _unit(vectors: Reals) -> Reals:
    unit: Reals = vectors / np.maximum(np.linalg.norm(vectors, axis=1, keepdims=True), 1e-6)
    return unit


def _k_means(vectors: Reals, k: int, rounds: int = 20) -> tuple[Numbers, Reals]:
    vectors, k = _unit(vectors), min(k, len(vectors))
    centres = vectors[np.random.default_rng(0).choice(len(vectors), k, replace=False)]
    for _ in range(rounds):
        nearest = (vectors @ centres.T).argmax(axis=1)
        sums = [np.bincount(nearest, column, k) for column in vectors.T]
        centres = _unit(np.stack(sums, axis=1).astype(np.float32))
    return nearest, centres
