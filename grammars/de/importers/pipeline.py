"""From the sources to the five imported tables, step by step."""

from collections.abc import Iterable
from pathlib import Path

from fstmorph.files.tables import read_table, write_table

from .. import lexicon
from ..inflection import Inflector
from ..lexeme import Lexeme
from . import adjectives, bands, forms, nouns, pruning, variants
from .discovery import Discovery
from .evidence import Evidence
from .sources import Sources
from .verbs import VerbImporter

TABLES = dict(zip(("NOUN", "PROPN", "VERB", "ADJ", "ADV"), lexicon.IMPORTED, strict=True))
COMMENT = "Written by `make lexicon`: correct it in additions.tsv and removals.tsv. CC BY-SA 4.0."


def import_lexemes(sources: Sources, folder: Path, inflector: Inflector) -> list[Lexeme]:
    """The sources' words, the words found in text and the additions, with their bands."""
    evidence = Evidence(folder / "training")
    closed = _closed_forms(folder)
    verbs = VerbImporter(sources, evidence, inflector, folder)

    found = _corrected(folder, _from_dictionaries(sources, evidence, inflector, verbs))
    discovery = Discovery(inflector, evidence, found, closed)
    found += discovery.verbs(verbs)
    found += discovery.adjectives()
    found += list(adjectives.mostly_attributive(found, inflector, evidence))
    places = {row.lemma for row in found if row.pos == "PROPN" and row.gender}
    found += discovery.place_adjectives(places)
    found += discovery.capitalised()

    found = _corrected(folder, variants.by_evidence(found, inflector, evidence))
    written = lexicon.corrected(folder, [])
    frequencies = [e.frequency for e in bands.estimate(found, inflector, evidence, closed)]
    found = _corrected(folder, pruning.prune(found, frequencies, inflector))
    estimates = bands.estimate(found, inflector, evidence, closed)
    adverbs = {row[:3] for row in written if row.pos == "ADV" and row.band != lexicon.UNSEEN_BAND}
    return sorted(
        bands.annotated(row, estimate, evidence.top)
        for row, estimate in zip(found, estimates, strict=True)
        if row[:3] not in adverbs
    )


def write_tables(folder: Path, lexemes: list[Lexeme]) -> None:
    for pos, name in TABLES.items():
        rows = [row for row in lexemes if row.pos.replace("AUX", "VERB") == pos]
        write_table(folder / name, lexicon.COLUMNS, rows, COMMENT)


def _from_dictionaries(
    sources: Sources, evidence: Evidence, inflector: Inflector, importer: VerbImporter
) -> list[Lexeme]:
    verbs = list(importer.lexemes())
    participles = adjectives.participles(verbs, inflector, evidence)
    listed = list(adjectives.adjectives(sources, evidence, participles))
    adverbs = adjectives.adverbs(sources, evidence, {row.lemma for row in listed})
    wiktionary = nouns.from_wiktionary(sources, evidence)

    # Morphy lists each adjective and participle as a noun too, in all three degrees.
    as_adjectives = [*listed, *(Lexeme(form, "ADJ") for form in participles)]
    as_adjectives += [Lexeme(lemma, "ADJ") for lemma in sources.morphy_adjectives]
    explained = {
        text.capitalize() for text in forms.texts(inflector, as_adjectives) if text[-1] == "e"
    }
    explained |= forms.texts(inflector, (row for row in wiktionary if row.pos == "NOUN"))
    explained |= {verb.lemma.capitalize() for verb in verbs}
    others = nouns.from_others(sources, evidence, wiktionary, explained)
    return [*verbs, *listed, *adverbs, *wiktionary, *others]


def _corrected(folder: Path, lexemes: Iterable[Lexeme]) -> list[Lexeme]:
    """Apply the written tables, and keep the sources' order: it ranks a noun's genders."""
    first: dict[lexicon.Key, Lexeme] = {}
    for row in lexemes:
        first.setdefault(row[:3], row)
    places = {key: place for place, key in enumerate(first)}
    return sorted(lexicon.corrected(folder, first.values()), key=lambda r: places.get(r[:3], -1))


def _closed_forms(folder: Path) -> dict[str, int]:
    """Each closed-class form with its lowest band."""
    columns = ("band", "form", "pos")
    rows = read_table(folder / "closed.tsv", columns, lambda n, *cells: (int(n), *cells))
    # An abbreviated noun that the word tables list too is the same word.
    return {form: band for band, form, pos in sorted(rows, reverse=True) if pos != "NOUN"}
