"""What all word classes share: writing endings down, and attaching them to stems."""

import math
from collections.abc import Iterable
from functools import cache

import pynini

from fstmorph.grammar import TOLERATED, Ending, Paradigm
from fstmorph.results import Features

from .. import phonology
from ..lexeme import Stem
from ..tuning import number


def ending(form: str, features: str, share: float = 1.0) -> pynini.Fst:
    """The ending `form` marks `features` in this share of a lexeme's uses."""
    return pynini.cross(form, features) + rarely(share)


def tolerated(form: str, features: str, share: float) -> pynini.Fst:
    """An ending that people write, but that no table should teach."""
    return ending(form, f"{features}|{TOLERATED}", share)


def rarely(share: float) -> pynini.Fst:
    """The cost of a choice that is made in this share of cases."""
    return pynini.accep("", weight=-math.log(share))


class Endings:
    """A transducer from endings to features, before a stem has chosen the endings' shapes."""

    def __init__(self, pos: str, *endings: pynini.Fst, casing: str = "") -> None:
        self._pos, self._casing = pos, casing or _casing(pos)
        self._fst = pynini.union(*endings).rmepsilon().arcsort("ilabel")
        forms = set(self._fst.paths().istrings())
        self._variable = {form[: form.index("}") + 1] for form in forms if "}" in form}
        self._by_shapes: dict[phonology.Allomorphs, Paradigm] = {}
        self._by_tail: dict[str, Paradigm] = {}

    def on(self, stem: str) -> Stem:
        """The stem with these endings in the shapes that they have after it."""
        tail = stem[-3:] if self._variable else ""
        if tail not in self._by_tail:
            shapes = tuple(s for s in phonology.allomorphs(tail) if s[0] in self._variable)
            if shapes not in self._by_shapes:
                self._by_shapes[shapes] = self._realise(shapes)
            self._by_tail[tail] = self._by_shapes[shapes]
        return Stem(stem, self._by_tail[tail])

    def _realise(self, shapes: phonology.Allomorphs) -> Paradigm:
        standard = self._spelt([shape for shape in shapes if shape[2] < phonology.ONLY_TOLERATED])
        others = (_marked(e, TOLERATED) for e in self._spelt(shapes) if e not in standard)
        return paradigm(self._pos, [*standard, *others], self._casing)

    def _spelt(self, shapes: Iterable[tuple[str, str, float]]) -> tuple[Ending, ...]:
        choices = [(shape, variable, str(cost)) for variable, shape, cost in shapes]
        spelling = pynini.string_map([*choices, ("", "", "0")]) + _letters()
        return Paradigm.from_fst(self._pos, spelling @ self._fst).endings


def _casing(pos: str) -> str:
    """Verbs seldom open a sentence, so a capital costs them more: Waren is not `sein`."""
    return "verb" if pos in ("VERB", "AUX") else "lower"


@cache
def _letters() -> pynini.Fst:
    return pynini.closure(phonology.VOWEL | phonology.CONSONANT).optimize()


def paradigm(pos: str, endings: Iterable[Ending], casing: str = "") -> Paradigm:
    """The one Paradigm object with these endings; of two equal endings the cheaper counts."""
    cheapest = {(e.form, e.features): e for e in sorted(endings, reverse=True)}
    return _interned(pos, tuple(sorted(cheapest.values())), casing or _casing(pos))


@cache
def _interned(pos: str, endings: tuple[Ending, ...], casing: str) -> Paradigm:
    return Paradigm(pos, endings, casing)


def merge(stems: list[Stem]) -> list[Stem]:
    """Give each stem shape one paradigm, and each written form one stem.

    The participle `verliebt` joins `verlieb` + `t`, so that one path has all its readings.
    """
    if len(stems) == 1:
        return stems
    merged: dict[str, Paradigm] = {}
    for form, endings in sorted(stems, key=lambda stem: len(stem.form)):
        for shorter, others in merged.items():
            if form.startswith(shorter):
                merged[shorter], endings = _absorb(others, form[len(shorter) :], endings)
        if endings.endings:
            merged[form] = endings
    order = dict.fromkeys(stem.form for stem in stems)
    return [Stem(form, merged[form]) for form in order if form in merged]


@cache
def _absorb(short: Paradigm, rest: str, long: Paradigm) -> tuple[Paradigm, Paradigm]:
    """Move to the shorter stem those forms of the stem longer by `rest` that it spells too."""
    spelt = {e.form for e in short.endings}
    moved = [e for e in long.endings if not rest or rest + e.form in spelt]
    gained = [e._replace(form=rest + e.form) for e in moved]
    return (
        paradigm(short.pos, [*short.endings, *gained], short.casing),
        paradigm(long.pos, set(long.endings) - set(moved), long.casing),
    )


@cache
def _costlier(endings: Paradigm, cost: float) -> Paradigm:
    raised = (e._replace(cost=round(e.cost + cost, 3)) for e in endings.endings)
    return paradigm(endings.pos, raised, endings.casing)


def _marked(ending: Ending, feature: str) -> Ending:
    return ending._replace(features=str(Features.parse(f"{ending.features}|{feature}".strip("|"))))


@cache
def marked(endings: Paradigm, feature: str) -> Paradigm:
    """The same endings, each with one more feature."""
    return paradigm(endings.pos, (_marked(e, feature) for e in endings.endings), endings.casing)


def only_tolerated(stem: Stem, condition: bool = True) -> Stem:
    return Stem(stem.form, marked(stem.paradigm, TOLERATED)) if condition else stem


def variant(stem: Stem, rank: float) -> Stem:
    """A second choice (rank 1) is about a fifth as common as the first (rank 0), and so on."""
    return (
        Stem(stem.form, _costlier(stem.paradigm, number("later variant") * rank)) if rank else stem
    )
