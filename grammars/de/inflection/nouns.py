"""Nouns and names. A class is the genitive singular and the plural, as in a dictionary.

Haus, es/¨er:   Haus, Hauses, (dem) Hause; Häuser, Häusern
"""

import re
from functools import cache

import pynini

from .. import phonology
from ..lexeme import Lexeme, Stem
from ..tuning import number
from . import adjectives
from .endings import Endings, ending, only_tolerated, tolerated, variant

CASES = {case: number(f"share of {case}") for case in ("Nom", "Acc", "Dat", "Gen")}
# The plural's share of a noun's uses. A class may end in a mark: Politik, `0/en,rare`.
PLURAL_SHARE = number("share of the plural")
PLURAL_MARKS = {mark: number(f"share of a {mark} plural") for mark in ("rare", "usual")}

# The endings of the accusative, dative and genitive singular, named after the genitive.
SINGULARS = {
    "0": ("", "", ""),  # Frau
    "s": ("", "", "{s}"),  # Lehrer
    "es": ("", "{e}", "{es}"),  # Tag
    "ses": ("", "", "ses"),  # Ergebnis
    "n": ("n", "n", "n"),  # Bote
    "en": ("en", "en", "en"),  # Mensch
    "ns": ("n", "n", "ns"),  # Name
    "ens": ("", "en", "ens"),  # Herz
}
PLURALS = ("0", "e", "er", "en", "n", "nen", "s", "se", "es", "ien", "ten", "¨", "¨e", "¨er", "¨en")
LISTED_PLURAL = "*"  # Museum, Museen: the plural stands in the column `stems`
NONE = "-"
ADJECTIVAL = "adjectival"
ALSO_ADJECTIVAL = "+adjectival"  # der Junge, and ein Junger
NAME = "s,0/-"  # Berlins, des alten Berlin


@cache
def parse_class(code: str) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """All genitives and plurals of a class such as `es/¨er,e` or `ses,(es)/se`."""
    singular, _, plural = re.sub("[()]", "", code.removesuffix(ALSO_ADJECTIVAL)).partition("/")
    genitives = () if singular == NONE else tuple(singular.split(","))
    plurals = () if plural == NONE else tuple(plural.split(","))
    if len(plurals) > 1 and plurals[-1] in PLURAL_MARKS:
        plurals = plurals[:-1]
    known = set(genitives) <= set(SINGULARS) and set(plurals) <= {*PLURALS, LISTED_PLURAL}
    if not known or not (genitives or plurals):
        raise ValueError(f"unknown noun class {code!r}; write genitive/plural, such as es/¨er")
    return genitives, plurals


def stems(lexeme: Lexeme) -> list[Stem]:
    lemma, pos, gender = lexeme[:3]
    if lexeme.inflection == ADJECTIVAL:
        stem = lemma.removesuffix("r").removesuffix("s").removesuffix("e")
        return [Stem(stem, adjectives.nominalised(gender))]
    if lexeme.inflection.endswith(ALSO_ADJECTIVAL):
        own = lexeme._replace(inflection=lexeme.inflection.removesuffix(ALSO_ADJECTIVAL))
        others = stems(lexeme._replace(inflection=ADJECTIVAL))
        return [*stems(own), *(variant(stem, 1) for stem in others)]
    genitives, plurals = parse_class(lexeme.inflection or NAME)
    casing = "name" if pos == "PROPN" else "noun"
    if len(lemma) > 1 and lemma.isupper():
        casing = "acronym"
    share = 1 - PLURAL_MARKS.get(lexeme.inflection.rpartition(",")[2], PLURAL_SHARE)
    if not (genitives and plurals):
        share = float(bool(genitives))
    of_singular, _, of_plural = lexeme.inflection.partition("/")
    found = []
    for rank, genitive in enumerate(genitives):
        is_tolerated = f"({genitive})" in of_singular
        endings = singular(pos, gender, casing, genitive, share)
        found.append(only_tolerated(variant(endings.on(lemma), rank + is_tolerated), is_tolerated))
    for rank, code in enumerate(plurals):
        if code == LISTED_PLURAL:
            forms = lexeme.stems.split(",")
        else:
            forms = [phonology.rewrite(phonology.umlaut(), lemma) if "¨" in code else lemma]
        endings = plural(pos, gender, casing, code.strip("¨0*"), 1 - share)
        is_tolerated = f"({code})" in of_plural
        for place, form in enumerate(forms, rank + is_tolerated):
            found.append(only_tolerated(variant(endings.on(form), place), is_tolerated))
    return found


@cache
def singular(pos: str, gender: str, casing: str, genitive: str, share: float) -> Endings:
    """Weak nouns mark every oblique case, though speakers drop it: dem Präsident(en)."""
    forms = dict(zip(CASES, ("", *SINGULARS[genitive]), strict=True))
    if pos == "PROPN" and genitive == "s":
        forms["Gen"] = "{'s}"
    cells = [_cell(form, case, gender, "Sing", share) for case, form in forms.items()]
    if genitive in ("en", "ens"):
        cells += [_cell("", case, gender, "Sing", share / 30, True) for case in ("Acc", "Dat")]
    if genitive == "ses":
        cells.append(_cell("se", "Dat", gender, "Sing", share / 90, True))
    return Endings(pos, *cells, casing=casing)


@cache
def plural(pos: str, gender: str, casing: str, suffix: str, share: float) -> Endings:
    """The dative adds -n to a plural in -e, -er or -el: den Tagen, Kindern, Vögeln."""
    dative = {"": "{n}", "e": "en", "se": "sen", "er": "ern"}.get(suffix, suffix)
    forms = dict.fromkeys(CASES, suffix) | {"Dat": dative}
    cells = [_cell(form, case, gender, "Plur", share) for case, form in forms.items()]
    return Endings(pos, *cells, casing=casing)


def _cell(
    form: str, case: str, gender: str, number: str, share: float, is_tolerated: bool = False
) -> pynini.Fst:
    features = f"Case={case}|Number={number}" + (f"|Gender={gender}" if gender else "")
    return (tolerated if is_tolerated else ending)(form, features, share * CASES[case])
