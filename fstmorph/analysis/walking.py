"""Step through the analyser from Python: the slow way, for generation and user lexicons."""

from collections.abc import Iterator

from fstmorph.analysis.morphology import Morphology
from fstmorph.archive.folding import key
from fstmorph.engine import Trie


def reachable(morphology: Morphology, junction: int) -> set[int]:
    """The junctions that bridges lead to from this one, and itself."""
    count, found = len(morphology.facts["junctions"]), {junction}
    for _, label, target, _ in morphology.transducers[0].arcs(junction, 0):
        if not label and target < count:
            found |= reachable(morphology, target)
    return found


def continuations(morphology: Morphology, label: int) -> list[tuple[int, float]]:
    """The junctions that an allomorph leads to, each with its cost."""
    _, form, state = morphology.lexicon.allomorphs[label]
    fst = morphology.transducers[label >= morphology.lexicon.label_count]
    for byte in key(form):
        state = fst.arcs(state, byte)[0][2]
    return [(target, cost) for _, output, target, cost in fst.arcs(state, 0) if output == label]


def endings(fst: Trie, state: int, read: bytes = b"") -> Iterator[tuple[str, int, float]]:
    """The form, label and cost of each ending that leaves a paradigm's junction."""
    for byte, label, target, cost in fst.arcs(state):
        if label:
            yield read.decode(), label, cost
        else:
            yield from endings(fst, target, read + bytes([byte]))
