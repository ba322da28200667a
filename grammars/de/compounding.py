"""Compounding: the shapes of a modifier, and the links that follow it.

    Arbeit-s-amt     Ämt-er-häufung     Schul-kind     Hilf-s-arbeit     Wart-e-zimmer

A link is no inflection (Arbeits is no form of Arbeit), but apart from -s- it looks like one of the
noun's own endings. Which link a noun takes is learnt from its compounds, then from nouns like it.
"""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from fstmorph.grammar import Bridge, Ending, Entry, Morph, Paradigm

from . import junctions
from .costs import discounted
from .derivation import LINKED, umlaut
from .inflection import nouns, verbs
from .junctions import Way
from .lexeme import Lexeme
from .trained import HYPHENATED, Usage
from .tuning import link_share, number

LINKS = ("s", "es", "n", "en", "e", "er", "ens", "ns", "nen", "ien", "se", "ten", "o", "i", "a")
# Links that the tree automaton tells apart.
LINK_STATES = ("LINK.s", "LINK.n", "LINK.e", "LINK.er", "LINK.o")
HYPHEN = "LINK.hyphen"
_STATE = {"es": "s", "ens": "s", "ns": "s", "en": "n", "nen": "n", "ien": "n", "ten": "n"}
_STATE |= {"se": "e", "i": "o", "a": "o"}
_HYPHEN_COST = number("hyphen")
_ALWAYS_S = re.compile("(ung|heit|keit|schaft|ion|tät|ling|tum|sicht)$")
_SHAPE = re.compile("(ung|heit|keit|schaft|ion|tät|ling|tum|ie|e|el|er|en|[sßxz]|sch|[aiouy]|t|)$")
_LOAN_ENDING = re.compile("(?<=...)(a|um|us|o|on)$")
HYPHEN_ONLY = "link hyphen"
_NO_VOTES: Counter[str] = Counter()
_HEAD_WORDS = number("link of a compound's head")


@cache
def link_junction(link: str) -> str:
    return f"link {link or 'none'}"


class Option(NamedTuple):
    """One way to stand first in a compound, and its share before any word has been counted."""

    kind: str
    form: str
    link: str
    share: float


@lru_cache(maxsize=1)  # a word is asked about twice in a row
def options(lexeme: Lexeme) -> list[Option]:
    lemma = lexeme.lemma
    if lexeme.pos == "NOUN":
        return _noun_options(lexeme)
    if lexeme.pos == "VERB":
        root = verbs.root(lemma)
        if re.search("(ch|f|t|d)n$", root):  # rechnen, Rechen-heft
            return [Option("el", root[:-1] + "en", "", 1.0)]
        schwa = (
            link_share("verb in b d g s t, e")
            if root.endswith(("b", "d", "g", "s", "t"))
            else link_share("other verb, e")
        )
        return [Option("", root, "", 1 - schwa), Option("e", root, "e", schwa)]
    if lexeme.pos == "PROPN":
        share = link_share("name, s")
        return [Option("", lemma, "", 1 - share), Option("s", lemma, "s", share)]
    if lexeme.pos == "ADJ" and lemma.endswith("e"):
        share = link_share("adjective, without e")
        return [Option("", lemma, "", 1 - share), Option("clipped", lemma[:-1], "", share)]
    return [Option("", lemma, "", 1.0)]


def _noun_options(lexeme: Lexeme) -> list[Option]:
    lemma = lexeme.lemma
    if lexeme.inflection == nouns.ADJECTIVAL:
        return [Option("en", lemma.removesuffix("r").removesuffix("s").removesuffix("e"), "en", 1)]
    genitives, plurals = nouns.parse_class(lexeme.inflection)
    weak, always_s = {"n", "en"} & set(genitives), _ALWAYS_S.search(lemma)
    kind = "noun in -ung" if always_s else "weak noun" if weak else "noun"
    found = [Option("", lemma, "", link_share(f"{kind}, no link"))]
    if not lemma.endswith(("s", "ß", "x", "z")):
        rare = weak or lemma.endswith(("e", "a", "o", "i")) or lexeme.gender == "Fem"
        kind = "noun in -ung" if always_s else "feminine, weak or in a vowel" if rare else "noun"
        found.append(Option("s", lemma, "s", link_share(f"{kind}, s")))
    found += [
        Option(link, lemma, link, link_share("genitive in es, ns or ens"))
        for link in genitives
        if link in ("es", "ns", "ens")
    ]
    found += [
        Option("plural " + link, lemma, link, link_share("weak noun, n or en"))
        for link in sorted(weak)
    ]
    for plural in plurals:
        link = plural.strip("¨0")
        if plural == nouns.LISTED_PLURAL:  # Firma, Firm-en-wagen
            form = lexeme.stems.partition(",")[0]
            stem = form.removesuffix("en")
            found.append(Option("plural *", stem, form[len(stem) :], link_share("listed plural")))
        elif "¨" in plural:
            found.append(Option("plural ¨", umlaut(lemma), link, link_share("plural with umlaut")))
        elif link in LINKS and link != "s" and link not in weak:
            kind = "in n or nen" if link in ("n", "nen") else "of -ung" if always_s else "otherwise"
            found.append(Option("plural " + link, lemma, link, link_share(f"plural {kind}")))
    if lemma.endswith("e") and len(lemma) > 3:
        found.append(Option("clipped", lemma[:-1], "", link_share("without e")))
        found.append(Option("clipped s", lemma[:-1], "s", link_share("s for e")))
        if "n" not in plurals and not weak:
            found.append(Option("plural n", lemma, "n", link_share("n that is no plural")))
    elif lemma.endswith("en") and len(lemma) > 4:  # Süd-wind, Weihnacht-s-baum
        found.append(Option("clipped", lemma[:-2], "", link_share("without en")))
    elif lexeme.gender != "Neut" and "en" not in plurals and not weak and lemma[-1] not in "aiou":
        found.append(Option("old en", lemma, "en", link_share("old en")))  # Hahn-en-kamm
    if (loan := _LOAN_ENDING.search(lemma)) and nouns.LISTED_PLURAL not in plurals:
        found.append(
            Option("plural *", lemma[: loan.start()], "en", link_share("en for a Latin ending"))
        )
    return found


class Linking:
    """The probability of each shape and link, given the modifier."""

    def __init__(self, lexemes: Iterable[Lexeme], usage: Usage) -> None:
        self._usage = usage
        self._by_type: dict[tuple[str, ...], Counter[str]] = defaultdict(Counter)
        for lexeme in lexemes:
            if seen := usage.of("modifier", lexeme.lemma, lexeme.pos):
                # Each word votes once, however many compounds it is in.
                votes: dict[str, float] = self._by_type[_type(lexeme)]  # type: ignore[assignment]
                for option in options(lexeme):
                    votes[option.kind] += seen[f"{option.form}+{option.link}"] / seen.total()
        self._by_kind: dict[tuple[str, ...], list[object]] = defaultdict(list)
        for key, own in sorted(self._by_type.items()):
            self._by_kind[key[:3]].append((key, [*own.items()]))

    def votes(self, lexeme: Lexeme) -> Sequence[object]:
        """All that `ways` may learn from other words of this class and gender."""
        return self._by_kind.get(_type(lexeme)[:3], ())

    def ways(
        self, lexeme: Lexeme, counted: bool = True, rarest: float = 0.006, head: str = ""
    ) -> Iterator[Way]:
        """`head` is the noun that a compound ends in."""
        seen = self._usage.of("modifier", lexeme.lemma if counted else "", lexeme.pos)
        alike, choices = self._by_type.get(_type(lexeme), _NO_VOTES), options(lexeme)
        estimated, voted = sum([option.share for option in choices]), alike.total()
        shares: dict[str, float] = defaultdict(float)
        for kind, form, link, share in choices:
            shares[f"{form}+{link}"] += (alike[kind] + 4 * share / estimated) / (voted + 4)
        for spelling, count in seen.items():
            if spelling != HYPHENATED:
                shares[spelling] += discounted(count)
        # A compound keeps its head's link (Winterurlaub-s-), but may have one where the head has
        # none (Hof-, Bahnhof-s-).
        of_head = self._usage.of("modifier", head, "NOUN")
        for spelling, count in of_head.items():
            form, _, link = spelling.rpartition("+")
            own = f"{lexeme.lemma[: -len(head)]}{form.lower()}+{link}"
            if link and own in shares:
                shares[own] += _HEAD_WORDS * count / (of_head.total() + 1)
        total = sum(shares.values())
        for spelling, share in shares.items():
            form, _, link = spelling.rpartition("+")
            if share > rarest and link in ("", *LINKS):
                yield Way("modifier", form, link_junction(link), -math.log(share / total))


def _type(lexeme: Lexeme) -> tuple[str, ...]:
    word = verbs.root(lexeme.lemma) if lexeme.pos == "VERB" else lexeme.lemma
    shape = _SHAPE.search(word[-6:])
    plural = lexeme.inflection.partition("/")[2].partition(",")[0]
    return lexeme.pos, lexeme.gender, plural, shape[0] if shape else "", str(len(word) > 6)


def links() -> Iterator[Entry | Bridge]:
    """After its link a compound goes on, with or without a hyphen, or is cut short: Hieb- und …"""
    hyphen = Morph("-", HYPHEN)
    for source in (link_junction(""), HYPHEN_ONLY, junctions.AFTER_NOMINAL_PREFIX):
        yield Entry(source, "-", hyphen, junctions.AFTER_HYPHEN, _HYPHEN_COST)
    yield Bridge(link_junction(""), junctions.INNER)
    for link in ("", *LINKS):
        source = link_junction(link)
        yield Bridge(source, _truncated(link))
        if link:
            morph = Morph(f"-{link}-", f"LINK.{_STATE.get(link, link)}")
            yield Entry(source, link, morph, junctions.INNER)
            yield Entry(
                source, f"{link}-", Morph(morph.lemma, HYPHEN), junctions.AFTER_HYPHEN, _HYPHEN_COST
            )
            yield Entry(source, link, morph, str(LINKED))
    yield Bridge(HYPHEN_ONLY, _truncated(""))


def _truncated(link: str) -> Paradigm:
    return Paradigm("NOUN", (Ending(f"{link}-", "Hyph=Yes"),), "noun")
