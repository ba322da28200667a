"""What a word may be in a sentence."""

from typing import NamedTuple

from fstmorph import engine
from fstmorph.results import Features
from fstmorph.text._words import readings_of

PARTICLE = "particle"  # the mark of a verb's separated particle
NO_FEATURES = Features()


class Option(NamedTuple):
    """`marks` add the features that only the tagger sees, whose names start with a small letter."""

    lemma: str
    pos: str
    features: Features
    marks: Features


def options_of(word: engine.Word) -> list[Option]:
    return [Option(lemma, own.pos, own.features, own.marks) for lemma, own in readings_of(word)]
