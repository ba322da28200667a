"""What can be worked out for a listed word from its own row, and so kept between builds.

A draft is plain data. It may depend on the word tables and stored parts only through its `_Row`.
"""

import copy
import hashlib
import json
from collections.abc import Iterator, Sequence
from functools import cache

from fstmorph.compiling.memo import remembered
from fstmorph.grammar import Ending, Paradigm

from .compounding import options
from .costs import Terms
from .derivation import Bases
from .formation import Formation
from .inflection import verbs
from .inflection.endings import marked
from .lexeme import Lexeme
from .lexicon import IMPORTED, WRITTEN
from .placing import RARE_BAND, placed

Pattern = tuple[tuple[str, str, str, float], ...]  # source, role, target and cost of each form
Homonym = tuple[int, tuple[str, ...], Pattern]  # its band, and its forms
# The terms of its cost as modifier, base and head; the names that it would hide; its homonyms.
Draft = tuple[Terms, Terms, Terms, tuple[str, ...], tuple[Homonym, ...]]
# A lexeme; whether it has parts; its head; its commonest homonym's band; `_context`.
_Row = tuple[str, str, str, str, str, int, bool, str, int, str]

_OF_SINGLE_WORDS = (*IMPORTED, *WRITTEN, "removals.tsv", "constituents.tsv", "corrections.tsv")
_NOT_NEEDED = ("closed.tsv", "attested.tsv", "joints.tsv", "spellings.tsv", "tagger.model")


def drafts(formation: Formation, lexemes: Sequence[Lexeme]) -> list[Draft]:
    drafter = _Drafter(formation)
    tables = {formation.folder / name for name in (*_OF_SINGLE_WORDS, *_NOT_NEEDED)}
    return remembered(drafter.draft, list(map(drafter.row, lexemes)), apart_from=tables)


class Targets(dict[str, str | Paradigm]):
    """The junction or paradigm that a draft's target stands for."""

    def __init__(self, bases: Bases) -> None:
        self._bases = bases

    def __missing__(self, text: str) -> str | Paradigm:
        self[text] = text
        if text.startswith("["):
            pos, endings, casing = json.loads(text)
            self[text] = Paradigm(pos, tuple(map(Ending._make, endings)), casing)
        elif text.startswith("base "):
            self._bases.admit(text)
        return self[text]


@cache
def _text(target: str | Paradigm) -> str:
    if isinstance(target, str):
        return target
    return json.dumps([target.pos, target.endings, target.casing])


class _Drafter:
    def __init__(self, formation: Formation) -> None:
        # Junctions are handed out in the order of the words, whichever of these are drafted anew.
        self._formation = copy.copy(formation)
        self._formation.bases = Bases(formation.suffixes, formation.lexemes)
        self._feminines = " ".join(sorted(formation.bases.feminines))
        self._context = cache(self._context_of)
        self._patterns: dict[Pattern, Pattern] = {}  # few differ

    def row(self, lexeme: Lexeme) -> _Row:
        formation = self._formation
        is_complex = bool(formation.parts.get(lexeme[:3]))
        head = formation.head(lexeme) if is_complex else ""
        commonest, context = formation.costs.commonest(lexeme), self._context(*lexeme[1:4])
        return (*lexeme, is_complex, head, commonest, context)

    def _context_of(self, pos: str, gender: str, inflection: str) -> str:
        """A checksum of what other words teach about this kind: its links, and its feminines."""
        votes = self._formation.linking.votes(Lexeme("", pos, gender, inflection))
        text = f"{votes} {self._feminines if gender == 'Masc' else ''}"
        return hashlib.sha256(text.encode()).hexdigest()[:16]

    def draft(self, row: _Row) -> Draft:
        lexeme, terms = Lexeme(*row[:6]), self._formation.costs.terms
        is_common = lexeme.pos != "PROPN" and lexeme.band < RARE_BAND
        hidden = (
            [option.form.lower() + option.link for option in options(lexeme)] if is_common else []
        )
        return (
            terms(lexeme, "modifier"),
            terms(lexeme, "base"),
            terms(lexeme, "head"),
            tuple(hidden),
            tuple(self._homonyms(lexeme, is_complex=row[6])),
        )

    def _homonyms(self, word: Lexeme, is_complex: bool) -> Iterator[Homonym]:
        made: set[object] = set()
        for lexeme, feature in verbs.homonyms(word):
            forms, ways = [], []
            for source, (role, form, target, cost) in placed(self._formation, lexeme, is_complex):
                if feature and not isinstance(target, str):
                    target = marked(target, feature)
                elif feature:  # Übersetzung is made once
                    if (source, form, target) in made:
                        continue
                    made.add((source, form, target))
                forms.append(form)
                ways.append((source, role, _text(target), cost))
            pattern = tuple(ways)
            yield lexeme.band, tuple(forms), self._patterns.setdefault(pattern, pattern)
