"""Derivation: the shapes that a base takes before a suffix, and the affixes that select them.

    Blume: full in blumen-haft, clipped in blum-ig, umlauted in Blüm-chen
    informieren: full in Informier-ung, latin in Inform-ation

The transducer checks a base's class, shape and origin; the tree automaton checks its structure.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from fstmorph.grammar import Bridge

from . import phonology
from .affixes import Suffix
from .inflection import nouns, verbs
from .junctions import Way
from .lexeme import Lexeme
from .tuning import number

_NATIVE_ENDING = re.compile("(?<=...)en?$")
_LATIN_ENDING = re.compile("(?<=...)(ien|ie|ik|us|um|os|is|en|a|o|e|i|y)$")
_FOREIGN = re.compile(
    "(ion|tät|ismus|ist|ik|ie|ur|or|ant|ent|anz|enz|al|ell|iv|är|ar|ös|at|it|id|il|ol|ul|us|um|em"
    "|abel|ibel|et|an|in|on|om|ekt|akt|ukt|ex|isch|[aio])e?$|[yq]|ph|th"
)
_BACK_VOWEL = re.compile("[^aouAOU]?[aouAOU]+[^aeiouäöü]*(e[lrnm]?)?$")
_LIGHT_SUFFIXES = ("ig", "lich", "bar", "sam")
_SYLLABLE = re.compile("[aeiouäöüy]+")
_PERSON = re.compile("(er|ist|ent|ant|eur|or|är|ar|at|oge|om|graf|graph|soph|et|it|ot|and|ese)$")
# A suffix's later choices of stem are rarer: Ärzt-in but Gatt-in, fröh-lich but fraul-ich.
_LATER_CHOICE = number("later stem type")
_FAVOUR = number("favoured suffix")
_NO_PERSON = number(
    "feminine of a thing"
)  # -in after a masculine that is not known to name a person


class Base(NamedTuple):
    """What a suffix can see of the morph before it. It names a junction."""

    pos: str
    stems: frozenset[str]
    origin: str

    def __str__(self) -> str:
        return f"base {self.pos} {'+'.join(sorted(self.stems))} {self.origin}"

    def cost_of(self, suffix: Suffix) -> float | None:
        """None if the suffix does not select this base."""
        if suffix.base != self.pos or suffix.origin not in ("", self.origin):
            return None
        for rank, kind in enumerate(suffix.stems):
            if kind in self.stems:
                return _LATER_CHOICE * rank + _NO_PERSON * (kind == "masculine")
        return None


LINKED = Base("NOUN", frozenset({"linked"}), "native")  # arbeit-s-los
AFTER_INTERFIX = Base("NOUN", frozenset({"clipped", "latin"}), "foreign")


def umlaut(text: str) -> str:
    """The rule is run on the last syllables alone, which many words share."""
    tail = _BACK_VOWEL.search(text[-9:])
    return text[: -len(tail[0])] + phonology.rewrite(phonology.umlaut(), tail[0]) if tail else text


def origin(lexeme: Lexeme, is_suffix: bool) -> str:
    """Loans are told by their shape: two syllables or more, and a foreign ending or letter."""
    lemma = lexeme.lemma.lower()
    long_enough = is_suffix or len(_SYLLABLE.findall(lemma)) > 1
    native = lemma.endswith(("bar", "sam", "tum", "nis", "heit", "keit", "lein", "zeit", "mal"))
    return "foreign" if long_enough and not native and _FOREIGN.search(lemma) else "native"


def shapes(
    lexeme: Lexeme, is_suffix: bool, plain: bool, feminines: set[str]
) -> Iterator[tuple[str, str]]:
    """Each stem type that the word has, with its spelling."""
    lemma = full = lexeme.lemma
    if lexeme.pos == "VERB":
        full = verbs.root(lemma)
        if lemma.endswith("ieren") and (len(lemma) > 7 or is_suffix):
            yield "latin", lemma[:-5].replace("ifiz", "ifik").replace("pliz", "plik")
    elif lexeme.pos == "NOUN" and lexeme.inflection == nouns.ADJECTIVAL:
        full = lemma.removesuffix("r").removesuffix("s")
    yield "full", full
    if lexeme[1:4] == ("NOUN", "Neut", "s/-") and full.endswith("en") and len(full) > 7:
        return  # a nominalised infinitive: its verb takes the suffixes
    if lexeme.pos in ("NUM", "FORMATIVE"):
        return
    if full.endswith("loge") and lexeme.gender == "Masc":  # biolog-isch is from Biologie
        yield "person", full[:-1]
        return
    clipped = full if lexeme.pos == "VERB" else _NATIVE_ENDING.sub("", full)
    fronted = clipped if plain or (is_suffix and lemma != "tum") else umlaut(clipped)
    yield "clipped", clipped
    yield "umlaut", fronted
    if lexeme.pos == "ADJ":  # Lesbar-keit and Schön-heit; Sauber-keit but Sicher-heit
        if full.endswith((*_LIGHT_SUFFIXES, "el", "er", "isch")):
            yield "light", full
        if not full.endswith(_LIGHT_SUFFIXES):
            yield from (("heavy", form) for form in (full, clipped))
    if full.endswith(("el", "er")):
        yield "schwa", full
        for form in dict.fromkeys((full, fronted)) if not (is_suffix or plain) else ():
            yield "elided", phonology.rewrite(phonology.e_elision(), form)
    if lexeme.pos == "VERB":
        return
    if not full.endswith("ismus"):  # its sisters come from its own base: sozial-ist
        yield "latin", _latin(full, is_suffix)
    if lexeme.pos == "NOUN" and full.endswith("ion") and len(full) > 6:  # Aggress-iv
        yield "latin", full[:-3]
    weak = lexeme.inflection.startswith(("n", "en"))
    if lexeme.gender == "Masc":  # Bot-in, Zauber-in, Ärzt-in
        stem = clipped[:-2] if clipped.endswith("erer") else clipped
        listed = [form for form in (stem, clipped, umlaut(stem)) if f"{form}in" in feminines]
        for form in listed or [stem]:
            yield "person" if listed or weak or _PERSON.search(full) else "masculine", form


def _latin(word: str, is_suffix: bool) -> str:
    """Europa → europ-äisch, flexibel → Flexibil-ität, nervös → Nervos-ität, formell → formal-."""
    for ending, changed in (("bel", "bil"), ("ös", "os"), ("ell", "al"), ("är", "ar")):
        if word.endswith(ending) and word[0].islower():
            return word.removesuffix(ending) + changed
    if word.endswith("isch") and word[0].islower():
        return word[:-4]
    if is_suffix:
        return re.sub("(ie|ik|e)$", "", word)
    return _LATIN_ENDING.sub("", word)


class Bases:
    """Hands out the junctions before suffixes. `slots` has each with its base and only suffix."""

    def __init__(self, suffixes: list[Suffix], lexemes: list[Lexeme]) -> None:
        self._suffixes = suffixes
        self.feminines = {word.lemma for word in lexemes if word.inflection.startswith("0/nen")}
        self._junctions: dict[tuple[Base, str], str | None] = {}
        self.slots: dict[str, tuple[Base, str]] = {}
        self.bridges: dict[str, list[Bridge]] = {}
        for base in (LINKED, AFTER_INTERFIX):
            self.slots[str(base)] = base, ""

    def ways(self, lexeme: Lexeme, is_suffix: bool = False, plain: bool = False) -> Iterator[Way]:
        """With `plain`, only the shapes that need no change inside the stem."""
        by_form: dict[str, set[str]] = defaultdict(set)
        for kind, form in shapes(lexeme, is_suffix, plain, self.feminines):
            by_form[form].add(kind)
        source = origin(lexeme, is_suffix)
        for form, kinds in by_form.items():
            if junction := self._junction(Base(lexeme.pos, frozenset(kinds), source), ""):
                yield Way("base", form, junction)

    def favouring(self, way: Way, suffixes: tuple[str, ...]) -> Way:
        """`way`, with a saving on the suffixes that its base takes in several other words."""
        general = str(way.target)
        favoured = [junction for suffix in suffixes if (junction := self.before(general, suffix))]
        if not favoured:
            return way
        junction = f"{general} favouring {' '.join(suffixes)}"
        self.bridges[junction] = [
            Bridge(junction, general, _FAVOUR),
            *(Bridge(junction, target) for target in favoured),
        ]
        return way._replace(target=junction, cost=way.cost - _FAVOUR)

    def admit(self, junction: str) -> None:
        """Take over a junction that other `Bases` handed out for a word."""
        general, _, suffixes = junction.partition(" favouring ")
        _, pos, stems, source = general.split()
        self._junction(Base(pos, frozenset(stems.split("+")), source), "")
        self.favouring(Way("base", "", general), tuple(suffixes.split()))

    def before(self, junction: str, suffix: str) -> str | None:
        """The junction like `junction` that only `suffix` leaves, if it selects such a base."""
        return self._junction(self.slots[junction][0], suffix)

    def _junction(self, base: Base, only: str) -> str | None:
        if (base, only) not in self._junctions:
            candidates = (suffix for suffix in self._suffixes if only in ("", suffix.lemma))
            name = self._junctions[base, only] = None
            if any(base.cost_of(suffix) is not None for suffix in candidates):
                name = self._junctions[base, only] = f"{base} {only}".strip()
                self.slots[name] = base, only
        return self._junctions[base, only]
