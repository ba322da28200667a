"""Unknown words: any letters, then an ending that inflects as most listed words with it do.

    Blorkungen = blork + ung + en, like the thousands of nouns in -ung

Each letter costs, so a guess wins only against a far-fetched analysis. An unknown stem may also be
the modifier of a known head (Aare-mündung).
"""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

import pynini
from pynini.lib import byte, pynutil

from fstmorph.grammar import GAP, START, Ending, Entry, Morph, Paradigm, Pattern

from . import junctions
from .compounding import HYPHEN_ONLY, link_junction
from .costs import tenths
from .formation import Formation
from .inflection import verbs
from .lexeme import Lexeme
from .tuning import number

LETTER_COST = number("unknown letter")
_LATE_LETTER_COST = number("late unknown letter")
_ENDING_LETTER = number("letter of a typical ending")
_USUAL_LENGTH = 9
_WORD_COST = {pos: number(f"unknown {pos}") for pos in ("PROPN", "NOUN", "ADJ", "VERB")}
# An affix next to an unknown stem pays for a derivation, but is evidence for the guess as well.
_AFFIX_CREDIT = number("affix on an unknown stem")
_MODIFIER_COST = number("unknown modifier")
_HYPHENATED_COST = number("unknown modifier with a hyphen")
_LONGEST_ENDING, _FEWEST_WORDS = 5, 12
_STEM, _VERB_STEM, _PARTICIPLE_STEM = "unknown stem", "unknown verb stem", "unknown participle"


def letter() -> pynini.Fst:
    """A letter of the Latin script; an accent that follows one counts too."""
    codes = [*range(ord("a"), ord("z") + 1), *range(0xDF, 0x250), *range(0x300, 0x370)]
    return pynini.union(*(chr(code) for code in codes if code != ord("÷"))).optimize()


def stem() -> pynini.Fst:
    """Letters, with digits, apostrophes and dots among them: A320, O'Neill, 3D.

    Few stems are long, so later letters cost more: a long word is a compound.
    """
    digit = pynini.union(*"0123456789")
    inner = (letter() | digit | pynini.union(*"'&.")).optimize()
    first = pynutil.add_weight(digit, LETTER_COST).star + pynutil.add_weight(letter(), LETTER_COST)
    rest = pynutil.add_weight(inner, _LATE_LETTER_COST).star
    for _ in range(_USUAL_LENGTH - 1):
        rest = (pynutil.add_weight(inner, LETTER_COST) + rest).ques
    return (first + rest).optimize()


def typical_endings(lexemes: Iterable[Lexeme]) -> Iterator[tuple[Lexeme, float]]:
    """Endings with the classes that they predict, and what each costs.

    A longer ending is kept only where it predicts another class than its own last letters do, or
    is much more common than chance.
    """
    classes: dict[tuple[str, str], Counter[tuple[str, str]]] = defaultdict(Counter)
    for lexeme in filter(_is_regular, lexemes):
        lemma, pos, gender, inflection = lexeme[:4]
        inflection = inflection.removesuffix(",rare").removesuffix(",usual")
        for size in (0, *range(_shortest_ending(lexeme), min(_LONGEST_ENDING, len(lemma) - 3) + 1)):
            classes[pos, lemma[len(lemma) - size :]][gender, inflection] += 1
    for (pos, ending), counts in sorted(classes.items()):
        if not ending or counts.total() < _FEWEST_WORDS * (1 if len(ending) > 1 else 0.2):
            continue
        shorter = classes.get((pos, ending[1:])) if len(ending) > 1 else None
        if shorter and _alike(counts, shorter):
            continue
        # Even a telling ending leaves the word unknown, so its letters are not quite free.
        letters = len(verbs.root(ending) if pos == "VERB" else ending)
        cost = max(-math.log(counts.total() / classes[pos, ""].total()), _ENDING_LETTER * letters)
        for (gender, inflection), count in counts.most_common(3):
            if (share := count / counts.total()) >= 0.12:
                yield Lexeme(ending, pos, gender, inflection, band=30), cost - math.log(share)
    yield Lexeme("", "ADJ", "", "regular", band=30), 5.0


def _is_regular(lexeme: Lexeme) -> bool:
    """Feminines in -in are left out: they are guessed as a masculine and a suffix."""
    if lexeme.pos == "NOUN":
        odd = lexeme.stems or re.search("¨|/nen|adjectival", lexeme.inflection)
        return not odd and lexeme.lemma[1:].islower()
    return (lexeme.pos, lexeme.inflection) in (("VERB", "weak"), ("ADJ", "regular"))


def _shortest_ending(lexeme: Lexeme) -> int:
    """A verb's ending shows a letter before -en, and two before the -n of paddeln."""
    if lexeme.pos == "VERB":
        return 3 if lexeme.lemma.endswith("en") else 4
    return 1 if lexeme.pos == "NOUN" else 2


def _alike(counts: Counter[tuple[str, str]], shorter: Counter[tuple[str, str]]) -> bool:
    same_class = counts.most_common(1)[0][0] == shorter.most_common(1)[0][0]
    return same_class and counts.total() < 0.3 * shorter.total()


def guesses(formation: Formation) -> Iterator[Entry | Pattern]:
    yield Pattern(junctions.UNKNOWN, stem(), _STEM)
    yield Pattern(junctions.UNKNOWN_VERB, stem(), _VERB_STEM)
    yield Pattern(START, "ge" + stem(), _PARTICIPLE_STEM)
    # A compound only repeats what its head says.
    parts = {word: formation.parts.get(word[:3], ()) for word in formation.lexemes}
    simple = [word for word, own in parts.items() if len(own) < 2 or own[-1].category == "SUFFIX"]
    for lexeme, cost in typical_endings(simple):
        by_class = _verb if lexeme.pos == "VERB" else _noun_or_adjective
        yield from by_class(formation, lexeme, cost + _WORD_COST[lexeme.pos])
    yield from _names(formation)
    yield Entry(_STEM, "", _guess("", "X"), Paradigm("X", (Ending("", ""),)), 15.0)
    yield from other_text()


def _noun_or_adjective(formation: Formation, lexeme: Lexeme, cost: float) -> Iterator[Entry]:
    morph, bases = _guess(lexeme.lemma, lexeme.pos, lexeme.gender), formation.bases
    for form, paradigm in formation.inflector.stems(lexeme):
        yield Entry(_STEM, form, morph, paradigm, tenths(cost))
    for way in bases.ways(lexeme, is_suffix=True) if lexeme.gender == "Masc" else ():
        if "person" in bases.slots[str(way.target)][0].stems and way.form:
            feminine = str(bases.before(str(way.target), "-in"))
            yield Entry(_STEM, way.form, morph, feminine, tenths(cost - _AFFIX_CREDIT))


def _verb(formation: Formation, lexeme: Lexeme, cost: float) -> Iterator[Entry]:
    """blorkt and ge-blork-t; after a known prefix, ver-blorkt."""
    morph = _guess(lexeme.lemma, "VERB")
    stems = sorted(formation.inflector.stems(lexeme), key=lambda stem: _has_ge(stem.form, lexeme))
    for form, paradigm in stems:
        if _has_ge(form, lexeme):
            yield Entry(_PARTICIPLE_STEM, f"ge{GAP}{form[2:]}", morph, paradigm, tenths(cost))
        else:
            yield Entry(_STEM, form, morph, paradigm, tenths(cost))
    for form, paradigm in formation.inflector.stems(lexeme._replace(stems=f".{lexeme.lemma}")):
        yield Entry(_VERB_STEM, form, morph, paradigm, tenths(cost - _AFFIX_CREDIT))


def _has_ge(form: str, lexeme: Lexeme) -> bool:
    return form.startswith(f"ge{verbs.root(lexeme.lemma)}")


def _names(formation: Formation) -> Iterator[Entry]:
    cost, name = _WORD_COST["PROPN"], _guess("", "PROPN")
    for sample in ("Xaver", "XY"):  # a name, an acronym
        for _, paradigm in formation.inflector.stems(Lexeme(sample, "PROPN")):
            yield Entry(_STEM, "", name, paradigm, cost)
    for ending in ("us", "is", "os", "as"):  # more often the name's own s than a genitive
        for _, paradigm in formation.inflector.stems(Lexeme(ending, "PROPN")):
            yield Entry(_STEM, ending, _guess(ending, "PROPN"), paradigm, cost + 3.0)
    yield Entry(_STEM, "", name, link_junction(""), _MODIFIER_COST)
    yield Entry(_STEM, "", name, HYPHEN_ONLY, _HYPHENATED_COST)


def other_text() -> Iterator[Entry | Pattern]:
    """Punctuation, symbols, and the last resort: any text at all is a word of the class X."""
    marks = [*"!\"'(),-./:;?[\\]{}_„“”‚‘’«»‹›–—…·"]
    symbols = [*"#$%&*+<=>@^`|~§°€£¥©®™±×÷"]
    for pos, characters in (("PUNCT", marks), ("SYM", symbols)):
        yield Pattern(START, pynini.union(*map(pynini.escape, characters)).plus.optimize(), pos)
        yield Entry(pos, "", Morph("", f"{pos}.simplex", open=True), _uninflected(pos), 3.0)
    yield Pattern(START, pynutil.add_weight(byte.BYTE, 5.0).plus.optimize(), "any text")
    yield Entry("any text", "", _guess("", "X"), _uninflected("X"), 30.0)


def _uninflected(pos: str) -> Paradigm:
    return Paradigm(pos, (Ending("", ""),), "any")


def _guess(ending: str, pos: str, gender: str = "") -> Morph:
    return Morph(ending, f"{pos}.guessed", gender, open=True, guessed=True)
