"""The edit transducer of an archive: its grammar's own, or else plain edit distance."""

from fstmorph.analysis.morphology import Morphology
from fstmorph.archive.arcs import ArcBuilder
from fstmorph.archive.folding import fold
from fstmorph.engine import Transducer

EDIT_COST = 8.0


def edit_transducer(morphology: Morphology) -> Transducer:
    sections = morphology.runtime.sections
    if "typos.first" in sections:
        return morphology.transducer("typos")
    spelt = "".join(
        str(sections[f"{name}.text"], "utf-8") for name in ("morphs", "forms", "endings")
    )
    return edit_distance({fold(letter) for letter in set(spelt) if letter.isprintable()})


def edit_distance(alphabet: set[str]) -> Transducer:
    """Delete any character, or insert one of the alphabet, or both at once, for `EDIT_COST`."""
    builder = ArcBuilder(1)
    start, write = 0, builder.add_state()
    builder.add_arc(start, (0, 0, write, EDIT_COST))
    for letter in sorted(alphabet):
        *leading, last = letter.encode()
        state = write
        for byte in leading:
            following = builder.add_state()
            builder.add_arc(state, (0, byte, following, 0.0))
            state = following
        builder.add_arc(state, (0, last, start, 0.0))
    # unread[n] has n more bytes of a character to drop.
    unread = [builder.add_state() for _ in range(4)]
    builder.add_arc(unread[0], (0, 0, start, 0.0))
    builder.add_arc(unread[0], (0, 0, write, 0.0))
    for byte in range(1, 256):
        builder.add_arc(start, (byte, byte, start, 0.0))
        if 0x80 <= byte < 0xC0:
            for left in (1, 2, 3):
                builder.add_arc(unread[left], (byte, 0, unread[left - 1], 0.0))
        else:
            left = (byte >= 0xC0) + (byte >= 0xE0) + (byte >= 0xF0)
            builder.add_arc(start, (byte, 0, unread[left], EDIT_COST))
    states = unread[-1] + 1
    return Transducer(*builder.arrays([0.0] + [float("inf")] * (states - 1)))
