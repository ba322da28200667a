"""Check stored constituents against their word: they must spell it, and give it its gender.

Zeitalter = Zeit + Alte       does not end in Alte
Kirschkuchen = Kirsch + Kuchen    passes: only a reader can tell it from Kirsche
"""

import re
from collections import defaultdict
from collections.abc import Sequence
from functools import cache

from fstmorph.archive.folding import citation
from fstmorph.notation import Tree, operation_of

from .lexeme import Lexeme
from .lexicon import Key

_UNFRONTED = str.maketrans("äöüé", "aoue", "-'. ")
_LONGEST_ENDING = 3  # that a modifier sheds: Kirsch(e), Mus(eum), schreib(en)
_DOUBLED = re.compile(r"(.)(?=\1)")


@cache
def _plain(text: str) -> str:
    """Without what a stem may change inside a word: umlaut, ß, doubled letters, hyphens."""
    text = text.lower().replace("ß", "s").translate(_UNFRONTED)
    return _DOUBLED.sub("", text)


class PartChecker:
    def __init__(self, lexemes: Sequence[Lexeme]) -> None:
        self._nouns: dict[str, list[Lexeme]] = defaultdict(list)
        self._listed = {lexeme[:3] for lexeme in lexemes}
        for lexeme in lexemes:
            if lexeme.pos == "NOUN":
                self._nouns[lexeme.lemma].append(lexeme)

    def check(self, key: Key, parts: Sequence[Tree]) -> None:
        """Raises ValueError with the cause. The row of a word that is not listed has no effect."""
        if parts and key in self._listed:
            self._check(*key, parts)

    def _check(self, lemma: str, pos: str, gender: str, parts: Sequence[Tree]) -> None:
        operation = operation_of([part.category for part in parts])
        if operation in ("compound", "prefix"):
            self._check_joined(lemma, parts, is_plural=pos in ("NOUN", "PROPN") and not gender)
            if pos == "NOUN" and gender and parts[0].lemma != "ge-":  # ge- makes neuters
                self._check_gender(lemma, gender, parts[-1])
        elif operation in ("suffix", "circumfix"):
            _check_ending(lemma, parts[-1], is_plural=pos == "NOUN" and not gender)
        for part in parts:
            if part.children:
                self._check(part.lemma, "", "", part.children)

    def _check_gender(self, lemma: str, gender: str, head: Tree) -> None:
        is_listed = head.category == "NOUN" and not head.children
        genders = {noun.gender for noun in self._nouns.get(head.lemma, ()) if is_listed}
        if genders and genders.isdisjoint(("", gender)):
            raise ValueError(f"{lemma} is {gender}, and its head {head.lemma} is not")

    def _check_joined(self, lemma: str, parts: Sequence[Tree], is_plural: bool) -> None:
        first, *links, last = parts
        head = _plain(citation(last.lemma, last.category))
        word = _plain(lemma)
        start = word.rfind(head[: max(len(head) - 2, 2)]) if is_plural else len(word) - len(head)
        _check_ending(lemma, last, is_plural)
        link = "".join(citation(part.lemma, part.category) for part in links)
        # A letter that ends one part and begins the next was made single with the rest.
        if not any(self._begins(word[:end], first, link) for end in (start, start + 1)):
            spelt = " + ".join(part.lemma for part in parts)
            raise ValueError(f"{spelt} do not spell {lemma}")

    def _begins(self, text: str, first: Tree, link: str) -> bool:
        """Whether this is the first part, perhaps without its ending, and then the link."""
        word = citation(first.lemma, first.category)
        plurals = (noun.stems.split(",") for noun in self._nouns.get(word, ()) if noun.stems)
        stems = [word, *(form for forms in plurals for form in forms)]
        stems += [re.sub("e([lrn])$", r"\1", word), re.sub("nen$", "en", word)]  # Rechen-heft
        sheds = 0 if first.category == "PREFIX" else _LONGEST_ENDING
        return any(
            text == _plain(stem[: len(stem) - shed] + link)
            for stem in stems
            for shed in range(min(sheds, len(stem) - 2) + 1 if len(stem) > 1 else 1)
        )


def _check_ending(lemma: str, last: Tree, is_plural: bool) -> None:
    """A word with no singular may have its head in the plural: Süßwaren."""
    word, head = _plain(lemma), _plain(citation(last.lemma, last.category))
    stem = re.escape(head[: max(len(head) - 2, 2)])
    if not (re.search(f"{stem}.{{0,5}}$", word) if is_plural else word.endswith(head)):
        raise ValueError(f"{lemma} does not end in {last.lemma}")
