"""Where the stored constituents of a listed word begin, in its lemma and in a form of it."""

from collections.abc import Sequence
from typing import Protocol

from fstmorph.archive.folding import citation, fold


class Part(Protocol):
    @property
    def lemma(self) -> str: ...
    @property
    def category(self) -> str: ...


def lemma_cuts(lemma: str, parts: Sequence[Part]) -> tuple[int, ...]:
    """The offsets in `lemma` of all parts but the first.

    A lemma ends in the citation form of its last part, and prefixes and links never change shape,
    so only the first stem's length is unknown: Schul|kind, Arbeit|s|amt, Ge|red|e.
    """
    cuts = [len(lemma)]
    for index in range(len(parts) - 1, 0, -1):
        part, before = parts[index], parts[index - 1]
        if index == 1 and before.category == "PREFIX":
            cut = len(citation(before.lemma, before.category))
        else:
            cut = cuts[0] - len(citation(part.lemma, part.category))
            if part.category == "NOUN" and index == len(parts) - 1:
                cut = _start_of_head(fold(lemma), fold(part.lemma), cut)
            if part.category == "LINK" and part.lemma != "-" and lemma[: cuts[0]].endswith("-"):
                cut -= 1
        cuts.insert(0, min(max(cut, index), cuts[0]))
    return tuple(cuts[:-1])


def _start_of_head(lemma: str, head: str, usual: int) -> int:
    """A word that has no singular ends in the plural of its head: Leb|zeiten, Nieder|lande."""
    found = usual if lemma.endswith(head) else lemma.rfind(head)
    return found if found > 0 else usual


def align(lemma: str, form: str, cut: int) -> int:
    """The place in `form` that answers to `cut` in `lemma`, both folded: fluss|bett, fluß|bett."""
    head, tail = lemma[:cut], lemma[cut:]
    if form.startswith(head):
        return cut
    # costs[j] is the edit distance between the head and form[:j].
    costs = list(range(len(form) + 1))
    for letter in head:
        diagonal, costs[0] = costs[0], costs[0] + 1
        for j, written in enumerate(form, 1):
            best = min(costs[j] + 1, costs[j - 1] + 1, diagonal + (letter != written))
            diagonal, costs[j] = costs[j], best
    return min(
        range(len(form) + 1),
        key=lambda j: (costs[j] - 1.5 * form.startswith(tail[:2], j), abs(j - cut)),
    )
