"""Conversion: a word changes its class without an affix.

    lieben → geliebt, liebend (adjectives)     alt → der Alte     lesen → das Lesen
    aufwenden → Aufwand                        Müll → (ver)müllen

A conversion is a morph with no letters. It inflects like a sample word of its kind.
"""

from collections.abc import Iterator
from typing import NamedTuple

from fstmorph.grammar import Paradigm

from .derivation import umlaut
from .inflection import VerbStems, nouns
from .junctions import Way
from .lexeme import Lexeme
from .tuning import number

STEM_NOUN = "stem noun"


class Conversion(NamedTuple):
    junction: str
    base: str
    kind: str
    sample: Lexeme
    stem: str  # the part of the sample that stands for the base
    cost: float

    @property
    def state(self) -> str:
        return f"CONVERSION.{self.kind}"


def _participle(junction: str, sample: str, inflection: str, cost: float) -> Conversion:
    lexeme = Lexeme(sample, "ADJ", "", inflection)
    return Conversion(junction, "VERB", "participle", lexeme, sample, cost)


def _nominalised(gender: str, sample: str, cost: float) -> Conversion:
    lexeme = Lexeme(sample, "NOUN", gender, nouns.ADJECTIVAL)
    return Conversion("declined stem", "ADJ", "adjective", lexeme, "Fremd", cost)


def _deverbal(junction: str, sample: str, gender: str, inflection: str) -> Conversion:
    lexeme = Lexeme(sample, "NOUN", gender, inflection)
    return Conversion(junction, "VERB", "stem", lexeme, sample, number("stem as noun"))


def _verb(base: str, sample: str, stem: str) -> Conversion:
    lexeme = Lexeme(sample, "VERB", "", "weak", f".{sample}")
    return Conversion(
        f"{base} like {sample}",
        base,
        f"{base}>VERB",
        lexeme,
        stem,
        number("noun or adjective as verb"),
    )


_VERB_SAMPLES = {"spielen": "spiel", "reden": "red", "reisen": "reis", "rudern": "ruder"}
_INFINITIVE = Lexeme("Lesen", "NOUN", "Neut", "s/-")

CONVERSIONS = (
    _participle("weak participle", "geliebt", "participle", number("past participle as adjective")),
    _participle(
        "strong participle", "gewonnen", "participle", number("past participle as adjective")
    ),
    _participle(
        "present participle", "liebend", "regular", number("present participle as adjective")
    ),
    _nominalised("Masc", "Fremde", number("adjective as Masc noun")),
    _nominalised("Fem", "Fremde", number("adjective as Fem noun")),
    _nominalised("Neut", "Fremde", number("adjective as Neut noun")),
    Conversion(
        "infinitive", "VERB", "infinitive", _INFINITIVE, "Lesen", number("infinitive as noun")
    ),
    _deverbal(STEM_NOUN, "Besuch", "Masc", "es/e"),
    _deverbal(f"{STEM_NOUN} in t", "Fahrt", "Fem", "0/en"),
    _deverbal(f"{STEM_NOUN} in e", "Gabe", "Fem", "0/n"),
    Conversion(
        STEM_NOUN,
        "VERB",
        "collective",
        Lexeme("Brüll", "NOUN", "Neut", "s/-"),
        "Brüll",
        number("collective"),
    ),
    *(_verb(base, *sample) for base in ("NOUN", "ADJ") for sample in _VERB_SAMPLES.items()),
)


def past_participle(form: str) -> Way:
    return Way("word", form, "weak participle" if form.endswith("t") else "strong participle")


def gerundive(stems: VerbStems) -> Way:
    """die auszuführende Arbeit"""
    return Way("word", f"{stems.zu_infinitive}d", "present participle", 1.0)


def from_verb(lemma: str, stems: VerbStems) -> Iterator[Way]:
    yield Way("word", lemma, "infinitive")
    yield Way("word", stems.present_participle, "present participle")
    yield from map(past_participle, stems.participles)
    if stems.particle:
        yield gerundive(stems)
    yield Way("word", stems.root, STEM_NOUN)
    for form in stems.nouns:
        feminine = " in e" * form.endswith("e") + " in t" * form.endswith(("ft", "cht", "rt"))
        yield Way("word", form, STEM_NOUN + feminine)


def from_adjective(form: str, paradigm: Paradigm, compared: bool) -> Iterator[Way]:
    """The declined stems of each degree: der Alt-e, der Älter-e, der Ältest-e."""
    for ending, cost in _declined_stems(paradigm, compared):
        yield Way("word", form + ending, "declined stem", cost)


_DECLINED: dict[tuple[Paradigm, bool], list[tuple[str, float]]] = {}


def _declined_stems(paradigm: Paradigm, compared: bool) -> list[tuple[str, float]]:
    if (paradigm, compared) not in _DECLINED:
        # The feminine nominative stands for all; it is about a fifteenth of a declension.
        _DECLINED[paradigm, compared] = [
            (ending.form[:-1], max(ending.cost - 2.7, 0.0))
            for ending in paradigm.endings
            if ending.features.startswith("Case=Nom")
            and "Gender=Fem" in ending.features
            and (compared or "Degree=Pos" in ending.features)
        ]
    return _DECLINED[paradigm, compared]


def to_verb(lexeme: Lexeme) -> Iterator[Way]:
    """After a prefix, a noun or adjective is a weak verb, often with umlaut: um-wölk-en."""
    stem = lexeme.lemma.removesuffix("e")
    if lexeme.pos == "NOUN" and len(stem) > 4:
        stem = stem.removesuffix("en")
    sample = "spielen"
    if stem.endswith(("el", "er")) and not stem.endswith(("iel", "ier", "eer")):
        sample = "rudern"
    elif stem.endswith(("d", "t")):
        sample = "reden"
    elif stem.endswith(("s", "ß", "x", "z")):
        sample = "reisen"
    for rank, form in enumerate(dict.fromkeys((stem, umlaut(stem)))):
        yield Way("word", form, f"{lexeme.pos} like {sample}", rank * 0.7)
