"""Verbs: which stems a verb has, and which endings each takes.

The column `stems` cuts the infinitive: `|` follows a separable particle and `.` an unstressed
prefix, which leaves no room for ge-.

    an|er.kennen, strong:   anerkenn-t, anerkannt-e, anerkannt, anzuerkennen, erkenne an
"""

import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple

from fstmorph.errors import TableError
from fstmorph.grammar import TOLERATED, Ending, Paradigm

from .. import phonology
from ..lexeme import Lexeme, Stem
from . import conjugation
from .endings import marked, merge, only_tolerated, paradigm, variant
from .irregular import PrincipalParts, read_full_paradigms, read_principal_parts

CLASSES = ("weak", "strong", "irregular", "english")
# Stressed -ier- takes no ge- (studiert), unless it is the only syllable (geziert).
_STRESSED_SUFFIX = re.compile(r"(^|[aeiouyäöü].*)ieren$")
_TAKES_ES = re.compile(r"Mood=Ind\|Number=Sing\|Person=[13]")  # habs, wars
_WITH_ES_COST = 7.5
_NEEDS_E = re.compile("([bdfgkpt]|ch)[mn]$")  # öffne, atme


class VerbStems(NamedTuple):
    """What word formation builds on."""

    root: str
    particle: str
    prefix: str
    participles: tuple[str, ...]
    bare_participles: tuple[str, ...]
    present_participle: str
    zu_infinitive: str
    nouns: tuple[str, ...]


class Cut(NamedTuple):
    """An infinitive in its parts: an, er, kennen."""

    particle: str
    prefix: str
    base: str
    takes_ge: bool


def participle_paradigm() -> Paradigm:
    return conjugation.past_participle("VERB").on("").paradigm


def zu_infinitive_paradigm() -> Paradigm:
    return conjugation.zu_infinitive("VERB").on("").paradigm


def cuts(lexeme: Lexeme) -> list[Cut]:
    """The ways to cut a verb, commonest first: über.setzen, über|setzen."""
    found = []
    for text in (lexeme.stems or lexeme.lemma).split(","):
        particle, _, rest = text.rpartition("|")
        prefix, dot, base = rest.rpartition(".")
        particle, prefix = particle.replace("|", ""), prefix.replace(".", "")
        if particle + prefix + base != lexeme.lemma or not base.endswith("n"):
            raise ValueError(f"{text!r} is no cut of an infinitive {lexeme.lemma!r}")
        found.append(Cut(particle, prefix, base, not dot and not _STRESSED_SUFFIX.search(base)))
    return found


def homonyms(lexeme: Lexeme) -> list[tuple[Lexeme, str]]:
    """A row with both kinds of cut is two verbs, each with the feature that tells it apart."""
    kinds: dict[bool, list[str]] = {}
    for text in lexeme.stems.split(",") if lexeme.pos == "VERB" else ():
        kinds.setdefault("|" in text, []).append(text)
    if len(kinds) < 2:
        return [(lexeme, "")]
    return [
        (
            lexeme._replace(stems=",".join(own), band=lexeme.band + 2 * rank),
            f"Separable={'Yes' if is_separable else 'No'}",
        )
        for rank, (is_separable, own) in enumerate(kinds.items())
    ]


def root(infinitive: str) -> str:
    """lieb-en, sammel-n, tu-n, knie-n."""
    short = not infinitive.endswith("en") or infinitive.endswith("knien")
    return infinitive[: -1 if short else -2]


class Conjugator:
    """Conjugates by rule, and by the tables of irregular verbs in a lexicon folder."""

    def __init__(self, folder: Path) -> None:
        self.principal_parts = read_principal_parts(folder)
        self.full_paradigms = read_full_paradigms(folder)

    def stems(self, lexeme: Lexeme) -> list[Stem]:
        found = []
        for rank, (kind, cut) in enumerate(self._variants(lexeme)):
            stems = merge(list(self._conjugate(lexeme.pos, kind, cut)))
            if cut.particle:
                stems = [*_with_particle(cut.particle, stems)]
                stems.append(conjugation.zu_infinitive(lexeme.pos).on(_zu_infinitive(cut)))
            found += [variant(stem, min(rank, 1) / 2) for stem in stems]
        if lexeme.inflection.endswith("english"):  # geliked
            cut = cuts(lexeme)[0]
            loan = conjugation.past_participle(lexeme.pos).on(f"{cut.particle}ge{root(cut.base)}ed")
            found.append(only_tolerated(variant(loan, 1)))
        return found

    def verb(self, lexeme: Lexeme) -> VerbStems:
        variants = self._variants(lexeme)
        first = variants[0][1]
        participles, bare, nouns = [], [], []
        for kind, cut in variants:
            for form in self._participles(kind, cut):
                participles.append(cut.particle + "ge" * cut.takes_ge + form)
                bare.append(cut.particle + form)
            if kind == "strong":
                prefix, parts = self._strong(cut)
                nouns += [cut.particle + prefix + noun for noun in parts.nouns]
        present = lexeme.lemma + "d"
        if first.base in ("sein", "tun"):
            present = lexeme.lemma[:-1] + "end"
        return VerbStems(
            root(lexeme.lemma),
            first.particle,
            first.prefix,
            tuple(dict.fromkeys(participles)),
            tuple(dict.fromkeys(bare)),
            present,
            _zu_infinitive(next((cut for _, cut in variants if cut.particle), first)),
            tuple(dict.fromkeys(nouns)),
        )

    def _variants(self, lexeme: Lexeme) -> list[tuple[str, Cut]]:
        kinds = (lexeme.inflection or "weak").removesuffix(",english").split(",")
        return [(kind, cut) for cut in cuts(lexeme) for kind in kinds]

    def _strong(self, cut: Cut) -> tuple[str, PrincipalParts]:
        """The table's row, and what goes before its stems. Bound roots are listed whole."""
        for start in range(len(cut.prefix) + 1):
            if parts := self.principal_parts.get(cut.prefix[start:] + cut.base):
                return cut.prefix[:start], parts
        raise TableError(f"{''.join(cut[:3])} is strong, but irregular-verbs.tsv lacks {cut.base}")

    def _listed(self, cut: Cut) -> list[Ending]:
        if cut.base not in self.full_paradigms:
            raise TableError(f"irregular-forms.tsv lacks {cut.base}, for {''.join(cut[:3])}")
        return self.full_paradigms[cut.base]

    def _participles(self, kind: str, cut: Cut) -> list[str]:
        """The past participles without particle and ge-."""
        if kind == "strong":
            prefix, parts = self._strong(cut)
            return [prefix + form for form in parts.participle]
        if kind == "irregular":
            forms = (e.form for e in self._listed(cut) if _is_ge_participle(e))
            return [cut.prefix + form.removeprefix("ge") for form in forms]
        stem = cut.prefix + root(cut.base)
        return [stem + next(s for name, s, _ in phonology.allomorphs(stem) if name == "{et}")]

    def _conjugate(self, pos: str, kind: str, cut: Cut) -> Iterator[Stem]:
        """All forms of the verb without its particle."""
        if kind == "irregular":
            for e in self._listed(cut):
                form = e.form[2:] if _is_ge_participle(e) and not cut.takes_ge else e.form
                yield Stem(cut.prefix + form, paradigm(pos, [e._replace(form="")]))
                if _TAKES_ES.match(e.features) and not form.endswith(("s", "ß")):
                    with_es = paradigm(pos, [Ending("s", e.features, e.cost + _WITH_ES_COST)])
                    yield Stem(cut.prefix + form, marked(with_es, TOLERATED))
            return
        stem = cut.prefix + root(cut.base)
        schwa = len(cut.base) - len(root(cut.base)) == 1
        yield conjugation.present(pos, schwa).on(stem)
        for form, rank in _before_e(stem, schwa):
            yield variant(conjugation.present_in_e(pos).on(form), rank + schwa / 100)
        if kind == "weak":
            yield conjugation.present_singular(pos, False).on(stem)
            yield from _imperatives(pos, stem, schwa)
            yield conjugation.weak_past(pos).on(stem)
        else:
            yield from _ablaut(pos, stem, *self._strong(cut))
        for rank, form in enumerate(self._participles(kind, cut)):
            yield variant(conjugation.past_participle(pos).on("ge" * cut.takes_ge + form), rank)


def _ablaut(pos: str, stem: str, prefix: str, parts: PrincipalParts) -> Iterator[Stem]:
    """geben: gib-t, gib, gab, gäb-e."""
    for rank, form in enumerate([prefix + form for form in parts.present] or [stem]):
        yield variant(conjugation.present_singular(pos, form != stem).on(form), rank)
    for form in [prefix + form for form in parts.imperative] or [stem]:
        if form == stem:
            yield from _imperatives(pos, stem, False)
        else:
            yield conjugation.imperative(pos, "").on(form)
    past = conjugation.mixed_past(pos) if parts.mixed else conjugation.strong_past(pos)
    subjunctive = conjugation.past_subjunctive(pos, not parts.mixed)
    for endings, forms in ((past, parts.past), (subjunctive, parts.subjunctive)):
        yield from (variant(endings.on(prefix + form), rank) for rank, form in enumerate(forms))


def _before_e(stem: str, schwa: bool) -> list[tuple[str, float]]:
    """ich sammle rather than sammele, but ich ändere rather than ändre."""
    if not schwa:
        return [(stem, 0)]
    elided = stem[:-1] if stem.endswith("e") else phonology.rewrite(phonology.e_elision(), stem)
    return [(stem, 0), (elided, 1.5)] if stem.endswith("er") else [(elided, 0), (stem, 0.7)]


def _imperatives(pos: str, stem: str, schwa: bool) -> Iterator[Stem]:
    for form, rank in _before_e(stem, schwa):
        yield variant(conjugation.imperative(pos, "e").on(form), rank)
    needs_e = schwa or bool(_NEEDS_E.search(stem))
    yield only_tolerated(variant(conjugation.imperative(pos, "").on(stem), needs_e), needs_e)


def _with_particle(particle: str, stems: list[Stem]) -> Iterator[Stem]:
    """The particle joins every form (wenn er anfängt) except the imperative: fang an."""
    for form, endings in stems:
        joined, imperatives = _split_imperatives(endings)
        if joined.endings:
            yield Stem(particle + form, joined)
        for ending, alone in imperatives:
            yield Stem(f"{form}{ending} {particle}", alone)


@cache
def _split_imperatives(endings: Paradigm) -> tuple[Paradigm, list[tuple[str, Paradigm]]]:
    """Main clauses part the particle from a finite verb, so joined finite forms are rarer."""
    joined, imperatives = [], []
    for e in endings.endings:
        if TOLERATED in e.features:  # neither öffn auf nor aufgibts is worth its room
            continue
        if "Mood=Imp" in e.features:
            imperatives.append((e.form, paradigm(endings.pos, [e._replace(form="")])))
        else:
            joined.append(
                e._replace(cost=round(e.cost + (0.7 if "Mood" in e.features else -0.2), 3))
            )
    return paradigm(endings.pos, joined), imperatives


def _zu_infinitive(cut: Cut) -> str:
    return f"{cut.particle}zu{cut.prefix}{cut.base}"


def _is_ge_participle(form: Ending) -> bool:
    return form.features == conjugation.PAST_PARTICIPLE and form.form.startswith("ge")
