"""Put the grammar together. Each step below is one file of this folder."""

from collections.abc import Iterator, Sequence
from functools import cache, partial
from pathlib import Path

from fstmorph.compiling.aside import aside
from fstmorph.grammar import Bridge, Entry, Grammar, Pattern

from . import (
    bound,
    closed,
    compounding,
    guessing,
    junctions,
    numerals,
    phonology,
    spare,
    spelling,
    trees,
    words,
    writing,
)
from .costs import attested_cost, head_length_features
from .formation import Formation
from .lexicography import lexicography
from .trained import read_attested, read_joints
from .typos import typos

LICENCE = (
    "CC BY-SA 4.0. Built from the fstmorph German lexicon, which draws on Wiktionary, "
    "Morphy and LanguageTool, WikDict, wordfreq and Wikipedia; see its LICENSE.md for credit."
)


def grammar(lexicon: Path) -> Grammar:
    with aside(lambda: (read_attested(lexicon), read_joints(lexicon))) as by_spelling:
        formation, small_words = Formation(lexicon), closed.read_closed(lexicon)
        attested, joints = by_spelling()
    tagger = lexicon / "tagger.model"
    cost_of_band = cache(partial(attested_cost, costs=formation.costs))
    return Grammar(
        language="de",
        network=network(small_words, formation),
        rules=[
            *trees.rules(formation.prefixes, formation.suffixes, formation.costs),
            *spare.rules(),
        ],
        casings=spelling.CASINGS,
        capitalised=spelling.CAPITALISED,
        spelling=spelling.spelling(),
        respellings=spelling.RESPELLINGS,
        typos=typos(),
        alternations=(phonology.umlaut(), phonology.e_elision()),
        attested={word: cost_of_band(band) for word, band in attested.items()},
        joints=joints,
        compound_states=trees.COMPOUNDS,
        head_byte_cost=formation.costs.weigh(head_length_features(1)),
        separable=frozenset(p.state for p in formation.prefixes if p.kind == "particle"),
        periphrases=[("VerbForm=Inf", "zu {}", "InfForm=Zu")],
        writing=writing.writing(small_words),
        tagger=tagger if tagger.exists() else None,
        contractions=writing.contractions(small_words),
        non_ud_features=("InfForm", "Separable", "ADP Gender"),
        lexicography=lexicography(lexicon),
        licence=LICENCE,
    )


def network(
    small_words: Sequence[closed.Closed], formation: Formation
) -> Iterator[Entry | Bridge | Pattern]:
    yield from junctions.bridges()
    yield from closed.closed_words(small_words, {word[:2] for word in formation.lexemes})
    stems = [*words.listed_words(formation), *bound.formatives(formation)]
    yield from stems
    yield from spare.SpareEntries(formation, stems)
    yield from numerals.numbers(formation.bases)
    yield from compounding.links()
    yield from bound.prefixes(formation)
    yield from bound.conversions(formation)
    yield from guessing.guesses(formation)
    yield from bound.suffixes(formation)
