"""How strongly parts hold together, from the compounds that they are in.

*Salzwasser* begins and ends many words, and *Wasserreservoir* few, so *Salzwasserreservoir* is cut
after *Salzwasser*. *-anlage* mostly follows a compound, and *Bundes-* mostly precedes one.
"""

import math
from collections import Counter
from collections.abc import Iterable, Iterator

from fstmorph.archive.cuts import lemma_cuts
from fstmorph.archive.folding import fold
from fstmorph.notation import Tree

from ..costs import Costs, Features

MODIFIER, HEAD = "modifier", "head"
# The share of modifiers that precede a compound, and of heads that follow one.
_USUAL = {MODIFIER: 0.07, HEAD: 0.15}
_PRIOR_WORDS = 4
_NEGLIGIBLE = 0.15
_LINKS = ("s", "es", "n", "en")


def cuts_of(tree: Tree) -> list[int]:
    """Where the words that compounding has joined begin in the lemma, all but the first."""
    if tree.operation != "compound":
        return []
    cut = lemma_cuts(tree.lemma, tree.children)[-1]
    inner = cuts_of(tree.children[-1])
    return [*cuts_of(tree.children[0]), cut, *(cut + place for place in inner)]


class JointCounts:
    def __init__(self, words: Iterable[Tree]) -> None:
        """`words` are whole trees, each of another lemma."""
        self._begins: Counter[str] = Counter()
        self._ends: Counter[str] = Counter()
        self._partners: Counter[tuple[str, str, bool]] = Counter()
        self._compounds: set[str] = set()
        for tree in words:
            if cuts := cuts_of(tree):
                self._count(fold(tree.lemma), cuts, lemma_cuts(tree.lemma, tree.children)[-1])

    def _count(self, word: str, cuts: list[int], top: int) -> None:
        # A hyphen is a writer's own word on where the parts are: Salzwasser-Reservoir.
        weight = 2 if "-" in word else 1
        for place, cut in enumerate(cuts):
            first, rest = word[:cut].rstrip("-"), word[cut:]
            self._begins[first] += weight
            self._ends[rest] += weight
            self._compounds.update([first] * (place > 0) + [rest] * (place < len(cuts) - 1))
        self._partners[MODIFIER, word[:top].rstrip("-"), top < cuts[-1]] += 1
        self._partners[HEAD, word[top:], top > cuts[0]] += 1

    def features(self, text: str, role: str, beside_compound: bool) -> Features:
        """Of one side of a joint. Between two plain words there is nothing to decide."""
        is_compound, found = text in self._compounds, {}
        if not (is_compound or beside_compound) or not (text in self._begins or text in self._ends):
            return {}
        name = f"{'compound' if is_compound else 'plain'} {role}"
        if is_compound:
            if role == MODIFIER:
                stems = [text, *(text.removesuffix(link) for link in _LINKS)]
                begins, ends = self._begins[text], max(self._ends[stem] for stem in stems)
            else:
                begins = sum(self._begins[text + link] for link in ("", *_LINKS))
                ends = self._ends[text]
            for what, count in (("begins", begins), ("ends", ends)):
                found[f"{name} {what} words"] = math.log1p(count)
                found[f"{name} {what} a word"] = float(count > 0)
        if beside_compound:
            beside, total = self._partners[role, text, True], self._partners[role, text, False]
            total += beside
            share = (beside + _PRIOR_WORDS * _USUAL[role]) / (total + _PRIOR_WORDS)
            found[f"{name} likes compounds"] = math.log(share / _USUAL[role])
            found[f"{name} beside a compound, partners"] = math.log1p(total)
            found[f"{role} {text} beside a compound"] = float(total >= _PRIOR_WORDS)
        return found

    def rows(self, costs: Costs) -> Iterator[tuple[str, ...]]:
        """The rows of joints.tsv."""
        sides = [(role, beside) for role in (MODIFIER, HEAD) for beside in (False, True)]
        for text in sorted({*self._begins, *self._ends}):
            own = [costs.weigh(self.features(text, *side)) for side in sides]
            if max(map(abs, own)) >= _NEGLIGIBLE and "-" not in text:
                yield text, *(f"{cost:.1f}" if abs(cost) >= 0.05 else "" for cost in own)
