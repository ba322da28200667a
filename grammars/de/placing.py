"""Each shape of a listed word, and the junction after which it may stand."""

from collections.abc import Iterator

from fstmorph.grammar import START

from . import conversion, junctions
from .compounding import HYPHEN_ONLY, link_junction
from .formation import Formation
from .inflection import verbs
from .junctions import Way
from .lexeme import Lexeme

Placed = Iterator[tuple[str, Way]]

# From this band on, a word is too rare to be worth its unusual links and stem shapes. If it is
# complex, its parts still have them.
RARE_BAND = 19
_VERB_BASE_BAND = 18


def placed(formation: Formation, lexeme: Lexeme, is_complex: bool) -> Placed:
    if lexeme.pos == "AUX":
        yield from ((START, way) for way in formation.inflected(lexeme))
    elif lexeme.pos == "VERB":
        yield from _verb(formation, lexeme)
    elif _is_acronym(lexeme.lemma):
        yield from _acronym(formation, lexeme)
    else:
        alone = START if lexeme.pos == "ADV" else junctions.STEM
        yield from ((alone, way) for way in formation.inflected(lexeme))
        ways = list(_inside_words(formation, lexeme))
        yield from ((junctions.STEM, way) for way in ways)
        if all(way.target != link_junction("") for way in ways):  # Regierung-Opposition
            yield junctions.STEM, Way("modifier", lexeme.lemma, HYPHEN_ONLY, 2.0)
        if lexeme.pos in ("NOUN", "ADJ") and _makes_verbs(lexeme, is_complex):
            yield from ((junctions.VERB_BASE, way) for way in conversion.to_verb(lexeme))


def _inside_words(formation: Formation, lexeme: Lexeme) -> Iterator[Way]:
    """As a modifier, and as the base of a suffix."""
    rare = lexeme.band >= RARE_BAND and len(lexeme.lemma) > 7
    rarest = 0.08 if rare else 0.006
    yield from formation.linking.ways(lexeme, rarest=rarest, head=formation.head(lexeme))
    seen = formation.usage.of("base", lexeme.lemma, lexeme.pos)
    usual = tuple(sorted(suffix for suffix, count in seen.most_common(2) if count > 2))
    for way in formation.bases.ways(lexeme, plain=rare and lexeme.pos in ("NOUN", "PROPN")):
        yield formation.bases.favouring(way, usual) if usual else way


def _makes_verbs(lexeme: Lexeme, is_complex: bool) -> bool:
    return lexeme.band <= _VERB_BASE_BAND - 6 * is_complex and 3 <= len(lexeme.lemma) <= 9


def _is_acronym(lemma: str) -> bool:
    return len(lemma) < 2 or ("-" not in lemma and lemma[1:] != lemma[1:].lower())


def _acronym(formation: Formation, lexeme: Lexeme) -> Placed:
    """EU-Staat and GmbH-Gesetz need their hyphen; a suffix does not: SPDler."""
    yield from ((junctions.ACRONYM, way) for way in formation.inflected(lexeme))
    yield junctions.ACRONYM, Way("modifier", lexeme.lemma, HYPHEN_ONLY, -3.0)
    for way in formation.bases.ways(lexeme, plain=True):
        yield junctions.ACRONYM, way._replace(cost=4.0)


def _verb(formation: Formation, lexeme: Lexeme) -> Placed:
    """A particle leaves ge- and zu- inside (aufgeschrieben); a prefix ousts ge- (beschrieben)."""
    verb = formation.inflector.verb(lexeme)
    is_bare = not (verb.particle or verb.prefix)
    for way in (*formation.inflected(lexeme), *_inside_words(formation, lexeme)):
        if " " in way.form:  # fang an
            yield START, way
            continue
        yield junctions.VERB_STEM if isinstance(way.target, str) else junctions.FINITE, way
        if is_bare and way.form not in verb.participles:
            yield junctions.AFTER_INSEPARABLE, way
    if not verb.particle:
        yield junctions.ZU_FORM, Way("word", verb.zu_infinitive, verbs.zu_infinitive_paradigm())
        yield junctions.ZU_FORM, conversion.gerundive(verb)
    for form in verb.bare_participles if is_bare else ():
        yield junctions.AFTER_INSEPARABLE, Way("word", form, verbs.participle_paradigm())
        yield junctions.AFTER_INSEPARABLE, conversion.past_participle(form)
