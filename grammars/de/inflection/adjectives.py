"""Adjectives and adverbs: degree first, then agreement.

alt, umlaut:   alt, alt-em; ält-er, ält-er-em; ält-est-em
"""

from functools import cache

import pynini

from fstmorph.grammar import Paradigm

from .. import phonology
from ..lexeme import Lexeme, Stem
from ..tuning import number
from .endings import Endings, ending, only_tolerated, rarely, tolerated, variant

# The share of uses without an ending (sie ist schön). A participle without one is a verb form.
BARE = {"regular": 0.3, "umlaut": 0.3, "positive": 0.3, "uncompared": 0.3, "participle": 0.004}
CLASSES = (*BARE, "attributive", "invariant")
STEM_NAMES = ("declined", "comparative", "superlative")
COMPARATIVE_SHARE = number("share of the comparative")
SUPERLATIVE_SHARE = number("share of the superlative")

# The strong ending (guter Wein), then the weak one (der gute Wein), by gender; "" is the plural.
AGREEMENT = {
    "Masc": {"Nom": ("er", "e"), "Acc": ("en", "en"), "Dat": ("em", "en"), "Gen": ("en", "en")},
    "Fem": {"Nom": ("e", "e"), "Acc": ("e", "e"), "Dat": ("er", "en"), "Gen": ("er", "en")},
    "Neut": {"Nom": ("es", "e"), "Acc": ("es", "e"), "Dat": ("em", "en"), "Gen": ("en", "en")},
    "": {"Nom": ("e", "en"), "Acc": ("e", "en"), "Dat": ("en", "en"), "Gen": ("er", "en")},
}
GENDER_SHARES = {"Masc": 0.22, "Fem": 0.3, "Neut": 0.14, "": 0.34}
CASE_SHARES = {"Nom": 0.3, "Acc": 0.26, "Dat": 0.3, "Gen": 0.14}


def agreement(column: str, features: str) -> pynini.Fst:
    """One column of the declension. Most oblique phrases have an article, so a weak ending."""
    cells = []
    for case, (strong, weak) in AGREEMENT[column].items():
        bundle, share = f"Case={case}|{features}", CASE_SHARES[case]
        strong_share = 0.5 if case in ("Nom", "Acc") else 0.2
        if strong == weak:
            cells.append(ending(strong, bundle, share))
        else:
            cells.append(ending(strong, bundle, share * strong_share))
            cells.append(ending(weak, bundle, share * (1 - strong_share)))
    return pynini.union(*cells)


@cache
def declension() -> pynini.Fst:
    """The endings -e, -er, -en, -em and -es. The plural has no gender."""
    return pynini.union(
        *(
            agreement(gender, f"Gender={gender}|Number=Sing" if gender else "Number=Plur")
            + rarely(share)
            for gender, share in GENDER_SHARES.items()
        )
    )


@cache
def nominalised(gender: str) -> Paradigm:
    """A noun that declines like an adjective: der Alte, ein Alter. No gender: plural only."""
    marked = f"Gender={gender}|" if gender else ""
    plural_share = {"Masc": 0.55, "Fem": 0.25, "Neut": 0.02, "": 1.0}[gender]
    cells = [agreement("", f"{marked}Number=Plur") + rarely(plural_share)]
    if gender:
        cells.append(agreement(gender, f"{marked}Number=Sing") + rarely(1 - plural_share))
    return Endings("NOUN", *cells, casing="noun").on("").paradigm


@cache
def bare(pos: str, form: str, features: str, share: float) -> Endings:
    return Endings(pos, ending(form, features, share))


@cache
def positive(share: float) -> Endings:
    return Endings("ADJ", ending("", "Degree=Pos|", share) + declension())


@cache
def comparative(suffix: str, share: float) -> Endings:
    declined = ending(suffix, "Degree=Cmp|", share / 2) + declension()
    return Endings("ADJ", ending(suffix, "Degree=Cmp", share / 2), declined)


@cache
def superlative(suffix: str, share: float) -> Endings:
    """Without agreement it is `am schönsten`, and seldom bare: `freundlichst`."""
    return Endings(
        "ADJ",
        ending(suffix, "Degree=Sup|", share * 0.9) + declension(),
        ending(suffix + "en", "Degree=Sup", share * 0.09),
        tolerated(suffix, "Degree=Sup", share * 0.01),
    )


def parse_stems(text: str) -> dict[str, list[str]]:
    """Read `declined=hoh comparative=höher superlative=höchst`; commas part variants."""
    listed = {}
    for item in text.split():
        name, _, forms = item.partition("=")
        if name not in STEM_NAMES or not all(forms.split(",")):
            raise ValueError(f"bad stem {item!r}; write {'=…, '.join(STEM_NAMES)}=…")
        listed[name] = forms.split(",")
    return listed


def before_vowel(lemma: str) -> list[tuple[str, float]]:
    """The stem before -e, with its rank: leis-e, dunkl-e, teur-e; trocken-e or trockn-e."""
    if lemma.endswith("e"):
        return [(lemma[:-1], 0)]
    if not lemma.endswith(("el", "er", "en")):
        return [(lemma, 0)]
    elided = phonology.rewrite(phonology.e_elision(), lemma)
    if elided == lemma or elided.endswith(("nn", "mn", "rr", "hn")):
        return [(lemma, 0)]
    if lemma.endswith(("el", "auer", "euer")):
        return [(elided, 0), (lemma, 2)]
    return [(lemma, 0), (elided, 2.5)]


def stems(lexeme: Lexeme) -> list[Stem]:
    lemma, kind, listed = lexeme.lemma, lexeme.inflection or "regular", parse_stems(lexeme.stems)
    if kind == "invariant":
        return [bare("ADJ", "", "Degree=Pos", 1.0).on(lemma)]

    def ranked(name: str) -> list[tuple[str, float]]:
        return [(form, rank) for rank, form in enumerate(listed.get(name, ()))]

    if kind == "attributive":  # cited with an ending, as it has no bare form: letzter
        declined = ranked("declined") or [(lemma.removesuffix("r").removesuffix("e"), 0)]
        found = []
    else:
        declined = ranked("declined") or before_vowel(lemma)
        found = [bare("ADJ", "", "Degree=Pos", BARE[kind]).on(lemma)]
    agreeing = positive(0.95 - BARE.get(kind, 0))
    found += [_ranked(agreeing.on(form), rank) for form, rank in declined]

    # Adjectives with a comparison of their own are the ones that are compared most.
    often = {"umlaut": 5.0, "participle": 0.1, "uncompared": 0.1}.get(
        kind, 5.0 if "superlative" in listed else 1.0
    )
    more, most = COMPARATIVE_SHARE * often, SUPERLATIVE_SHARE * often
    found += [variant(comparative("", more).on(f), rank) for f, rank in ranked("comparative")]
    found += [variant(superlative("", most).on(f), rank) for f, rank in ranked("superlative")]
    if kind in ("positive", "attributive"):
        return found
    if kind == "umlaut":
        lemma = phonology.rewrite(phonology.umlaut(), lemma)
        declined = before_vowel(lemma)
    compared = []
    if "comparative" not in listed:
        compared += [_ranked(comparative("er", more).on(form), rank) for form, rank in declined]
    if "superlative" not in listed:
        # The suffix -isch is unstressed, unlike the end of frisch.
        suffix = "st" if lemma.endswith("isch") and lemma[-6:] != "frisch" else "{sup}"
        compared.append(superlative(suffix, most).on(lemma))
    return found + [only_tolerated(stem, kind in ("uncompared", "participle")) for stem in compared]


def _ranked(stem: Stem, rank: float) -> Stem:
    """dunkele and trockne are read, but dunkle and trockene are taught."""
    return only_tolerated(variant(stem, rank), rank >= 2)


def adverb_stems(lexeme: Lexeme) -> list[Stem]:
    """Adverbs do not inflect, but a few are compared: oft, öfter, am öftesten."""
    listed = parse_stems(lexeme.stems)
    return [
        bare("ADV", "", "", 1.0).on(lexeme.lemma),
        *(bare("ADV", "", "Degree=Cmp", 0.1).on(f) for f in listed.get("comparative", ())),
        *(bare("ADV", "en", "Degree=Sup", 0.02).on(f) for f in listed.get("superlative", ())),
    ]
