"""Spell a new word's stems the way a model word's are spelt.

    Baum : Bäum = Kloß : Klöß           abholen : abgeholt = herumchillen : herumgechillt

Nothing here knows a language. A stem is explained as a change to the model's lemma, and the first
explanation that also fits the new lemma is applied to it.
"""

import math
from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

from fstmorph.archive.folding import capitalise, fold
from fstmorph.engine import Transducer

_LONGEST_INFIX = 3
_LONGEST_ENDING = 3  # of a lemma whose stem has an alternation or a changed vowel
_LONGEST_VOWEL = 2


class Change(NamedTuple):
    """Take `strip` off, apply an alternation or put `new` for the last `old`, and add the rest."""

    infix: str
    strip: str
    add: str
    alternation: int | None = None
    old: str = ""
    new: str = ""


class Analogy:
    def __init__(self, alternations: Sequence[Transducer]) -> None:
        self._alternations = [(cache(fst.arcs), fst.final) for fst in alternations]
        self._alternate = cache(self._run)
        self._changes = cache(self._explain)

    def spell(self, model: str, stem: str, lemma: str, particles: tuple[str, str]) -> str | None:
        """What is to `lemma` as `stem` is to `model`. The two start with their `particles`."""
        if stem == model:
            return lemma
        old, new = particles
        model, stem, core, before, after = fold(model), fold(stem), lemma[len(new) :], new, ""
        if old and stem.endswith(f" {old}"):
            stem, before, after = stem.removesuffix(f" {old}"), "", f" {new}"
        elif stem.startswith(old):
            stem = stem[len(old) :]
        else:
            return None
        model = model[len(old) :]
        if not old and fold(core).endswith(model) and stem[:1] == model[0]:  # a compound's head
            return _cased(fold(core).removesuffix(model) + stem, core)
        for change in self._changes(model, stem):
            if changed := self._apply(change, fold(core)):
                return before + change.infix + _cased(changed, core) + change.add + after
        return None

    def _apply(self, change: Change, lemma: str) -> str | None:
        if not lemma.endswith(change.strip):
            return None
        base = lemma.removesuffix(change.strip)
        if change.alternation is not None:
            return self._alternate(change.alternation, base)
        if not change.old:
            return base
        head, found, tail = base.rpartition(change.old)
        return head + change.new + tail if found else None

    def _explain(self, lemma: str, stem: str) -> list[Change]:
        """The changes that explain most of `stem`, the plainest first."""
        if lemma.startswith(stem):
            return [Change("", lemma[len(stem) :], "")]
        if stem.startswith(lemma):
            for number in range(len(self._alternations)):  # one may add letters: kat, katt
                changed = self._alternate(number, lemma)
                if len(changed) > len(lemma) and stem.startswith(changed):
                    return [Change("", "", stem[len(changed) :], number)]
            return [Change("", "", stem[len(lemma) :])]
        found = []
        skips = [n for n in range(_LONGEST_INFIX + 1) if stem.startswith(lemma[0], n)]
        for skip in {0, *skips} if skips else range(_LONGEST_INFIX + 1):
            for kept, change in self._candidates(lemma, stem[skip:]):
                if kept > 1 or not skip:
                    found.append((kept - skip / 10, change._replace(infix=stem[:skip])))
        best = max(kept for kept, _ in found)
        # A change that keeps much less explains by accident, unless it fits as it is.
        found.sort(key=lambda pair: -pair[0])
        return [change for kept, change in found if kept >= best - 1 or not change.old]

    def _candidates(self, lemma: str, stem: str) -> Iterator[tuple[float, Change]]:
        """Each change with the number of the lemma's letters that it accounts for."""
        shared = next(n for n in range(len(lemma), -1, -1) if stem.startswith(lemma[:n]))
        yield shared, Change("", lemma[shared:], stem[shared:])
        for end in range(len(lemma), max(shared, len(lemma) - _LONGEST_ENDING - 1), -1):
            base, strip = lemma[:end], lemma[end:]
            for number in range(len(self._alternations)):
                changed = self._alternate(number, base)
                if changed != base and stem.startswith(changed):
                    yield end - 0.5, Change("", strip, stem[len(changed) :], number)
            for old_end in range(shared + 1, min(shared + _LONGEST_VOWEL + 1, end)):
                old, tail = base[shared:old_end], base[old_end:]
                for new_end in range(shared, shared + _LONGEST_VOWEL + 1):
                    if stem.startswith(tail, new_end):
                        new, add = stem[shared:new_end], stem[new_end + len(tail) :]
                        yield end - 0.75 * len(old), Change("", strip, add, None, old, new)

    def _run(self, number: int, text: str) -> str:
        """The cheapest output of an alternation, or `text` if it has none."""
        (arcs, final), data = self._alternations[number], text.encode()
        best, agenda = (math.inf, data), [(0, 0, b"", 0.0)]
        seen: set[tuple[int, int, bytes]] = set()
        while agenda:
            state, place, written, cost = agenda.pop()
            if (state, place, written) in seen or len(written) > 2 * len(data) + 8:
                continue
            seen.add((state, place, written))
            if place == len(data) and (total := cost + final(state)) < best[0]:
                best = total, written
            for step, byte in enumerate((0, *data[place : place + 1])):
                for _, output, target, weight in arcs(state, byte):
                    more = written + bytes([output]) if output else written
                    agenda.append((target, place + step, more, cost + weight))
        return best[1].decode(errors="replace")


def _cased(text: str, like: str) -> str:
    if like[1:].islower():
        return capitalise(text) if like[0].isupper() else text
    letters = (capitalise(a) if b.isupper() else a for a, b in zip(text, like, strict=False))
    return "".join(letters) + text[len(like) :]
