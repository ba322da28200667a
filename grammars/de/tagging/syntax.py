"""All that the tagger is told of German, and the facts that the lexicon gives it."""

from pathlib import Path

from fstmorph.archive.syntax import Syntax
from fstmorph.files.tables import read_table

from ..lexicon import read_lexemes
from . import classes, clauses, features, offers

_RAREST_BAND, _BANDS_A_STEP = 24, 4


def syntax(lexicon: Path) -> Syntax:
    government = read_table(lexicon / "prepositions.tsv", ("preposition", "cases"), lambda *r: r)
    particles = set(read_table(lexicon / "particles.tsv", ("particle",), str))
    particles |= {str(particle) for _, particle in particle_verbs(lexicon)}
    return Syntax(
        offers=offers.offers(particles),
        patterns=features.PATTERNS,
        labels=classes.labels({row[0]: row[1] for row in government}),
        summaries=features.SUMMARIES,
        lookouts=features.LOOKOUTS,
        memory=clauses.MEMORY,
        derived=features.DERIVED,
        updates=clauses.UPDATES,
        features=features.FEATURES,
        anchor="at",
    )


def particle_verbs(lexicon: Path) -> dict[tuple[str | int, ...], int]:
    """From a verb and a particle to how common the two are as one listed verb, from 1 up."""
    return {
        (verb.replace(".", ""), particle): 1 + max(_RAREST_BAND - lexeme.band, 0) // _BANDS_A_STEP
        for lexeme in read_lexemes(lexicon)
        for stems in lexeme.stems.split(",")
        for particle, bar, verb in [stems.replace("|", "", stems.count("|") - 1).partition("|")]
        if lexeme.pos == "VERB" and bar
    }
