"""Let text decide among the forms that dictionaries list side by side.

    Defizites, Defizits → the second first     Busses, Buses → the second is only tolerated
    Kaufmänner → Kaufleute too                 jeweilig → not compared

A word that text seldom has proves nothing by lacking a form, and keeps what its source says.
"""

import re
from collections.abc import Iterable, Iterator

from .. import phonology
from ..inflection import Inflector, nouns, verbs
from ..lexeme import Lexeme
from . import forms
from .evidence import Evidence

_SEEN = 1e-8  # about the least frequency that the lists show
_ENOUGH = 200 * _SEEN  # a variant this common makes the absence of another telling
# An adjective this common would show a comparative or a superlative, if it had them.
_COMMON_ADJECTIVE = 4e-6
_SYLLABLE = re.compile("[aeiouäöüy]+", re.IGNORECASE)


def by_evidence(
    lexemes: Iterable[Lexeme], inflector: Inflector, evidence: Evidence
) -> Iterator[Lexeme]:
    for lexeme in lexemes:
        if lexeme.pos == "NOUN" and nouns.ADJECTIVAL not in lexeme.inflection:
            yield _noun(_with_leute(_own_plurals(lexeme), evidence), evidence)
        elif lexeme.pos == "ADJ" and lexeme.inflection == "regular" and not lexeme.stems:
            yield _adjective(lexeme, inflector, evidence)
        elif lexeme.pos == "VERB" and lexeme.inflection == "weak":
            yield _verb(lexeme, evidence)
        else:
            yield lexeme


def _own_plurals(noun: Lexeme) -> Lexeme:
    """Länderregierungen is the plural of Länderregierung: a plural leaves the modifier alone."""
    listed = noun.stems.split(",") if noun.stems else []
    own = [
        form for form in listed if form.startswith(noun.lemma[:-5]) or noun.lemma[-5:] not in form
    ]
    if own == listed:
        return noun
    genitives, plurals = nouns.parse_class(noun.inflection)
    kept = [code for code in plurals if own or code != nouns.LISTED_PLURAL]
    return _with_class(noun, genitives, kept)._replace(stems=",".join(own)) if kept else noun


def _with_leute(noun: Lexeme, evidence: Evidence) -> Lexeme:
    people = noun.lemma.removesuffix("mann") + "leute"
    if not noun.lemma.endswith("mann") or people in noun.stems or not evidence.frequency(people):
        return noun
    genitives, plurals = nouns.parse_class(noun.inflection)
    codes = dict.fromkeys((*plurals, nouns.LISTED_PLURAL))
    stems = ",".join(filter(None, (noun.stems, people)))
    return _with_class(noun, genitives, codes)._replace(stems=stems)


def _noun(noun: Lexeme, evidence: Evidence) -> Lexeme:
    lemma, (genitives, plurals) = noun.lemma, nouns.parse_class(noun.inflection)

    def german(form: str) -> float:
        return (
            0.0
            if evidence.is_english(form) and not evidence.counts[form]
            else evidence.frequency(form)
        )

    if "es" in genitives and not re.search("([sßxze]|sch|st)$", lemma):
        short, long = german(f"{lemma}s"), german(f"{lemma}es")
        is_short = short > long if short + long else len(_SYLLABLE.findall(lemma)) > 1
        if is_short:
            genitives = tuple(
                c for code in genitives for c in (("s", "es") if code == "es" else [code])
            )
    elif {"ses", "es"} <= set(genitives):  # two words in one row: der Bus, and a rare loan
        genitives = tuple(
            "(es)" if code == "es" and german(f"{lemma}es") < german(f"{lemma}ses") / 2 else code
            for code in genitives
        )
    if len(plurals) > 1:
        fronted = phonology.rewrite(phonology.umlaut(), lemma)
        spelt = {code: (fronted if "¨" in code else lemma) + code.strip("¨0") for code in plurals}
        spelt[nouns.LISTED_PLURAL] = noun.stems.partition(",")[0]
        # These are singulars too, so their counts prove nothing.
        singulars = {lemma, *(lemma + code.strip("()") for code in genitives)}
        counts = {c: None if spelt[c] in singulars else german(spelt[c]) for c in plurals}
        plurals = _ranked(counts)
        if "(es)" in genitives:
            plurals = tuple("(es)" if code == "es" else code for code in plurals)
    return _with_class(noun, dict.fromkeys(genitives), plurals)


def _ranked(counts: dict[str, float | None]) -> tuple[str, ...]:
    """The commonest first. A variant that cannot be counted (None) keeps its place."""
    counted = {code: count for code, count in counts.items() if count is not None}
    most = max(counted.values(), default=0.0)
    order = iter(sorted(counted, key=lambda code: -counted[code]))
    ranked = [next(order) if code in counted else code for code in counts]
    unseen = {code for code, count in counted.items() if most > _ENOUGH and not count}
    return tuple(f"({code})" if code in unseen else code for code in ranked)


def _with_class(noun: Lexeme, genitives: Iterable[str], plurals: Iterable[str]) -> Lexeme:
    columns = (",".join(codes) or nouns.NONE for codes in (genitives, plurals))
    return noun._replace(inflection="/".join(columns))


def _adjective(adjective: Lexeme, inflector: Inflector, evidence: Evidence) -> Lexeme:
    own = list(forms.inflected(inflector, adjective))
    positive = {form.text for form in own if form.group}
    compared = {form.text for form in own} - positive
    is_common = sum(map(evidence.frequency, positive)) > _COMMON_ADJECTIVE
    if is_common and not any(map(evidence.frequency, compared)):
        return adjective._replace(inflection="uncompared")
    return adjective


def _verb(verb: Lexeme, evidence: Evidence) -> Lexeme:
    """A verb from English may keep its -ed: geliked."""
    cut = verbs.cuts(verb)[0]
    participle = f"{cut.particle}ge{verbs.root(cut.base)}ed"
    is_loan = (
        cut.takes_ge
        and evidence.frequency(participle)
        and evidence.is_english(participle[len(cut.particle) + 2 :])
    )
    return verb._replace(inflection="weak,english") if is_loan else verb
