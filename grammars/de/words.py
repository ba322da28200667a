"""The entries of listed words: each shape of each word, where it may stand, and its cost there."""

from collections.abc import Iterator, Sequence

from fstmorph.grammar import START, Entry, Morph

from . import conversion, junctions, trees
from .compounding import HYPHEN_ONLY, link_junction, options
from .costs import COMPOUNDING, tenths, word_cost
from .formation import Formation
from .inflection import verbs
from .inflection.endings import marked
from .junctions import Way
from .lexeme import Lexeme

Placed = Iterator[tuple[str, Way]]

# From this band on, a word is too rare to be worth its unusual links and stem shapes. If it is
# complex, its parts still have them.
_RARE_BAND = 19
_VERB_BASE_BAND = 18
_NAME_SPELLINGS = (("ß", "ss"), ("ä", "ae"), ("ö", "oe"), ("ü", "ue"))


def listed_words(formation: Formation) -> Iterator[Entry]:
    costs, shadowed = formation.costs, _shadowed_names(formation)
    for row in _with_name_spellings(formation.lexemes):
        parts = formation.parts.get(row[:3], ())
        state = trees.listed_state(row, parts)
        made: set[object] = set()
        for lexeme, feature in verbs.homonyms(row):
            word = word_cost(lexeme.band, bool(parts))
            by_role = {
                "word": word,
                "modifier": COMPOUNDING + costs.role(row, "modifier"),
                "base": (word + costs.role(row, "base")) / 2,
            }
            head_cost = round(costs.role(row, "head") - word, 2)
            morph = Morph(
                lexeme.lemma,
                state,
                lexeme.gender,
                lexeme.band,
                parts,
                head_cost,
                doubt=formation.doubts.get(row[:3], 0.0),
            )
            for source, (role, form, target, cost) in _placed(formation, lexeme, bool(parts)):
                if role == "modifier" and lexeme.pos == "PROPN" and lexeme.lemma in shadowed:
                    target = HYPHEN_ONLY
                if feature and not isinstance(target, str):
                    target = marked(target, feature)
                elif feature:  # Übersetzung is made once
                    if (source, form, target) in made:
                        continue
                    made.add((source, form, target))
                yield Entry(source, form, morph, target, tenths(by_role[role] + cost))


def _with_name_spellings(lexemes: Sequence[Lexeme]) -> Iterator[Lexeme]:
    """Hess is not Heß, nor Mueller Müller: a surname is its own spelling."""
    yield from lexemes
    listed = {word.lemma for word in lexemes}
    for name in (word for word in lexemes if word.pos == "PROPN" and not word.gender):
        for standard, written in _NAME_SPELLINGS:
            lemma = name.lemma.replace(standard, written)
            if (
                lemma not in listed
                and name.band < _RARE_BAND
                and not name.inflection.startswith("-")
            ):
                listed.add(lemma)
                yield name._replace(lemma=lemma, band=name.band + 2)


def _shadowed_names(formation: Formation) -> set[str]:
    """Names that look like a common word's modifier, and so need a hyphen: Zell, Kirsch, Braun."""
    names = {word.lemma.lower(): word for word in formation.lexemes if word.pos == "PROPN"}
    return {
        name.lemma
        for word in formation.lexemes
        if word.pos != "PROPN" and word.band < _RARE_BAND
        for option in options(word)
        if (name := names.get(option.form.lower() + option.link)) and word.band <= name.band + 2
    }


def _placed(formation: Formation, lexeme: Lexeme, is_complex: bool) -> Placed:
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
    rare = lexeme.band >= _RARE_BAND and len(lexeme.lemma) > 7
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
