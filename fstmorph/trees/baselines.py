"""The two rankings that need no training, and what the papers' models have in common."""

from collections.abc import Iterable
from typing import Any, ClassVar

from fstmorph.archive.folding import fold
from fstmorph.archive.lexicon import GUESS, Listed
from fstmorph.archive.rules import TreeRule
from fstmorph.archive.runtime import COMPLEX, GUESSED
from fstmorph.trees.automaton import Model, Weighted

# Without the transducer's weights a guess would be free. It must lose to any tree of known morphs.
GUESS_COST = 100.0


class SimplexModel(Model):
    """Ranks trees over simplex morphs, so that no stored constituent decides for it."""

    lexical = True
    uses_lexicon_costs = False
    excluded = COMPLEX | GUESSED


class LeastComplex(SimplexModel):
    """Schmid's baseline: the fewest steps of derivation and compounding win."""

    lattice_weight = 0.0

    def leaf(self, state: str, morph: Listed | None) -> Iterable[Weighted]:
        assert morph is not None
        return (Weighted(None, GUESS_COST * (morph.origin == GUESS)),)

    def node(self, rule: TreeRule, children: tuple[Any, ...]) -> Iterable[Weighted]:
        return (Weighted(None, 1.0),)


class Dwds(LeastComplex):
    """The costs of Geyken, Wiegand and Würzner (2017): per step, plus an edit distance.

    The paper gives the costs of a suffix and a compound; any other step costs as a suffix does.
    """

    COSTS: ClassVar = {"compound": 5.0, "suffix": 2.5}

    def node(self, rule: TreeRule, children: tuple[Any, ...]) -> Iterable[Weighted]:
        return (Weighted(None, self.COSTS.get(rule.operation, self.COSTS["suffix"])),)

    @staticmethod
    def distance(word: str, lemmas: Iterable[str]) -> int:
        """Hängebuche is 1 away from hängen + Buche, and 2 from hängen + Buch."""
        return edit_distance(fold(word), fold("".join(lemmas)))


BASELINES = {"least-complex": LeastComplex, "dwds": Dwds}


def edit_distance(a: str, b: str) -> int:
    """Levenshtein's: the fewest insertions, deletions and substitutions that turn `a` into `b`."""
    for _ in ("start", "end"):
        shared = next((i for i, x in enumerate(a) if b[i : i + 1] != x), len(a))
        a, b = a[shared:][::-1], b[shared:][::-1]
    row = list(range(len(b) + 1))
    for i, x in enumerate(a, 1):
        diagonal, row[0] = row[0], i
        for j, y in enumerate(b, 1):
            diagonal, row[j] = row[j], min(diagonal + (x != y), row[j] + 1, row[j - 1] + 1)
    return row[-1]
