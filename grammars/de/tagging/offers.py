"""Readings that only a sentence can make likely, and features that only a sentence can give."""

import re
from collections.abc import Iterable

from fstmorph.archive.syntax import Offer

CASES = ("Nom", "Gen", "Dat", "Acc")
GENDERS = ("Masc", "Fem", "Neut")
_SINGULAR = [f"Case={case}|Gender={gender}|Number=Sing" for case in CASES for gender in GENDERS]
_PLURAL = [f"Case={case}|Number=Plur" for case in CASES]
_NAME = [f"Case={case}|Number=Sing" for case in CASES]
_CAPITAL = r"[^\W\d_a-zäöüß].*"
# Treebanks count these particles as adpositions, and the others as adverbs.
_PREPOSITIONAL = "ab an auf aus bei durch entgegen entlang gegenüber mit nach über um unter vor zu"


def offers(particles: Iterable[str]) -> list[Offer]:
    return [*agreement(), *names(), *nouns(), *separated(particles), *small_words()]


def agreement() -> list[Offer]:
    """Words with one form stand in a case all the same: am 3. Mai, der Berliner Zoo, mit 5 km."""
    adjective = [*_SINGULAR, *_PLURAL]
    ordinal = [f"{bundle}|NumType=Ord" for bundle in adjective]
    noun = "pos=NOUN|PROPN Case= Hyph="
    return [
        Offer("ADJ", ordinal, form=r"[\d.]+\.|[IVX]+\.", lemma=r"\g<0>"),
        Offer("ADJ", adjective, given="pos=ADJ Abbr=Yes", completes=True),
        Offer("ADJ", adjective, 0.5, rf"{_CAPITAL}er", r"\g<0>", given="pos=ADJ Case= Degree=Pos"),
        Offer("ADJ", adjective, 4.0, rf"{_CAPITAL}[^aeiou]er|\d+er", unless="pos=ADJ"),
        Offer(
            "ADJ", adjective, 3.0, given="pos=ADJ Case= lemma=super|klasse|prima|rosa|lila|extra"
        ),
        Offer("NOUN", [*_NAME, *_PLURAL], given=f"{noun} pos=NOUN", completes=True),
        Offer("PROPN", _NAME, given=f"{noun} pos=PROPN", completes=True),
    ]


def names() -> list[Offer]:
    """Any word with a capital may be a name: Herr Bäcker, in Gießen, Bäckers Plan."""
    known = "pos=PROPN"
    return [
        Offer("PROPN", _NAME, 6.0, f"{_CAPITAL}(?<!s)", unless=known),
        # A listed word's genitive is offered as that of a name, and not as a name in -s.
        Offer("PROPN", _NAME, 6.0, f"{_CAPITAL}s", unless="Case=Gen pos=NOUN|PROPN"),
        Offer("PROPN", ["Case=Gen|Number=Sing"], 6.0, rf"({_CAPITAL}[^s])s", r"\1", unless=known),
        Offer("PROPN", _NAME, 2.0, r"\w.*", given="pos=X|NOUN source=guessed", unless=known),
        Offer("PROPN", _NAME, 2.0, r"@.+|\w.*\w\.\w.+|de[lr]?|van|von|da|di|al|el|la|le|bin|ibn"),
    ]


def nouns() -> list[Offer]:
    """An unknown word, or one known only as a name, may be a noun of any gender."""
    bundles = [*_SINGULAR, *_PLURAL]
    return [
        Offer("NOUN", bundles, 5.0, _CAPITAL, unless="pos=NOUN|ADP|DET|PRON|SCONJ|CCONJ|AUX"),
        Offer("NOUN", bundles, 3.0, _CAPITAL, unless="source=lexicon|derived"),
        Offer("NOUN", ["Hyph=Yes"], 3.0, r"\w.*-", unless="Hyph=Yes"),
    ]


def separated(particles: Iterable[str]) -> list[Offer]:
    """Sie fängt an, sie nimmt teil."""
    prepositional = _PREPOSITIONAL.split()
    others = sorted(set(particles) - set(prepositional))
    return [
        Offer("ADP", ["particle=yes"], 1.0, f"(?i:{'|'.join(prepositional)})"),
        Offer("ADV", ["particle=yes"], 1.0, f"(?i:{'|'.join(map(re.escape, others))})"),
    ]


def small_words() -> list[Offer]:
    """Foreign words and cries are in no lexicon."""
    return [
        Offer("X", ["Foreign=Yes"], 6.0, "[A-Za-z']+", unless="pos=X"),
        Offer("INTJ", cost=3.0, form=r"[^\W\d]+", unless="source=lexicon|derived"),
        Offer("CCONJ", cost=1.0, form="[&+]"),
    ]
