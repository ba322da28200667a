"""The closed classes, listed form by form: articles, pronouns, prepositions, abbreviations."""

import math
from collections import defaultdict
from collections.abc import Container, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from fstmorph.files.tables import read_table
from fstmorph.grammar import START, Ending, Entry, Morph, Paradigm, Tree
from fstmorph.notation import UD_TAGS
from fstmorph.results import Features

from . import junctions
from .affixes import read_band
from .costs import word_cost
from .tuning import number

# Abbreviations that end compounds too: Hauptstr., Kundennr.
HEADS = {"Str.": "Straße", "Nr.": "Nummer", "Bhf.": "Bahnhof"}
_HEAD_COST = number("abbreviated head")


class Closed(NamedTuple):
    form: str
    lemma: str
    pos: str
    features: Features
    band: int


def read_closed(folder: Path) -> list[Closed]:
    def row(form: str, lemma: str, pos: str, features: str, band: str) -> Closed:
        if not (form and lemma):
            raise ValueError("a row needs a form and a lemma")
        if pos not in UD_TAGS:
            raise ValueError(f"unknown word class {pos!r}")
        bundle = Features.parse(features)
        if not all(name and value for name, value in bundle.items()):
            raise ValueError(f"write features as in Case=Dat|Number=Plur, not {features!r}")
        return Closed(form, lemma, pos, bundle, read_band(band))

    return read_table(folder / "closed.tsv", Closed._fields, row)


def closed_words(
    rows: Sequence[Closed], listed: Container[tuple[str, str]] = ()
) -> Iterator[Entry]:
    bundles: dict[tuple[str, str], dict[tuple[str, int], list[str]]] = defaultdict(dict)
    for row in rows:
        cell = bundles[row.lemma, row.pos].setdefault((row.form, row.band), [])
        cell.append(str(row.features))
    for (lemma, pos), forms in bundles.items():
        if pos == "NOUN" and (lemma, pos) in listed:  # GmbH is better off with its paradigm
            continue
        morph = Morph(lemma, f"{pos}.closed", band=min(band for _, band in forms))
        if lemma in HEADS:
            morph = Morph(
                lemma, "NOUN.simplex", band=morph.band, parts=(Tree(HEADS[lemma], "NOUN"),)
            )
        for (form, band), features in forms.items():
            # Equal readings share the form's probability.
            share = round(math.log(len(features)), 2)
            endings = tuple(Ending("", bundle, share) for bundle in features)
            casing = "acronym" if form[1:].isupper() else "noun" if form[0].isupper() else "closed"
            paradigm = Paradigm(pos, endings, casing)
            yield Entry(START, form, morph, paradigm, round(word_cost(band), 1))
            if form in HEADS:
                yield Entry(junctions.INNER, form, morph, paradigm, _HEAD_COST)
