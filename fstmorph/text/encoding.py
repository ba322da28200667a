"""A word and its options as the engine reads them: `Word` in engine/attributes.h."""

import re
import struct
import unicodedata
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from fstmorph.archive.lexicon import Memo
from fstmorph.archive.syntax import Syntax, holds, read_condition
from fstmorph.text.options import Marks, Option, described, mentioned_lemmas
from fstmorph.text.program import code

_LEMMA = "{lemma}"
_FIELD = re.compile(r"\{(\w+)\}")
_COST_UNIT = 4.0  # nats; keeps a scaled feature near the size of the others
_STEPS = (0, 1, 2, 3, 4, 5, 5, 6, 6, 7, 7, 7, 8)
_RUN = re.compile(r"(.)\1+", re.DOTALL)
_NUMBER, _FLOAT = struct.Struct("=I").pack, struct.Struct("=f").pack


def _packed(value: str) -> bytes:
    return _NUMBER(code(value))


def _packed_cost(cost: float) -> tuple[bytes, bytes]:
    step = _STEPS[min(int(max(cost, 0) + 0.8), len(_STEPS) - 1)]
    return _packed(f"cost {step}"), _FLOAT(cost / _COST_UNIT)


class _Labelled(NamedTuple):
    """The labels of all readings that differ at most in their lemma."""

    source: bytes
    runs: list[bytes]  # the class and the labels, cut where the value is the lemma
    summarised: int  # the number of its values for the summaries


class Encoder:
    """Words share most of their attributes with others, so each step remembers."""

    def __init__(self, syntax: Syntax) -> None:
        self._patterns = [re.compile(pattern).search for pattern in syntax.patterns.values()]
        self._labels = {
            name: [(read_condition(condition), value) for condition, value in rules]
            for name, rules in syntax.labels.items()
        }
        self._lemmas = mentioned_lemmas([t for rules in self._labels.values() for t, _ in rules])
        places = {name: place for place, name in enumerate(syntax.labels)}
        self._summaries = [(places[label], margin) for label, margin in syntax.summaries.values()]
        self._margins = sorted({margin for _, margin in self._summaries})
        self._summarised: dict[tuple[str, ...], int] = {}
        self._values: dict[int, tuple[str, ...]] = {}
        self._labelled = Memo(self._label, 20_000)
        self._summary = Memo(self._summarise, 20_000)
        self._costs, self._codes = Memo(_packed_cost, 20_000), Memo(_packed, 20_000)

    def encode(self, word: str, options: Sequence[Option]) -> bytes:
        least = min([option[4] for option in options])
        limits = [least + margin for margin in self._margins]
        lemmas: dict[str, int] = {}
        readings: list[bytes] = []
        seen = set()
        last, own, number, known = None, b"", 0, ""
        for lemma, pos, _, marks, cost, source in options:
            if lemma is not last:
                last, own, known = lemma, _packed(lemma), lemma if lemma in self._lemmas else ""
                number = lemmas.setdefault(lemma, len(lemmas))
            origin, runs, summarised = self._labelled[pos, marks, source, known]
            step, scaled = self._costs[cost]
            readings += own, origin, step, own.join(runs), scaled
            seen.add((summarised, bisect_left(limits, cost), number))
        word = unicodedata.normalize("NFC", word)
        lower = word.lower()
        values = [_shape(word), lower[:3], str(min(len(word), 12) // 2)]
        values += lower[-1:], lower[-2:], lower[-3:], lower[-4:]
        values += [match[1] or "" if (match := find(word)) else "" for find in self._patterns]
        attributes = [_packed(word), _packed(lower), *map(self._codes.__getitem__, values)]
        names = list(lemmas)
        for summary in self._summary[frozenset(seen)]:
            if not isinstance(summary, bytes):
                summary = _joined({*summary[0], *[names[number] for number in summary[1]]})
            attributes.append(summary)
        return b"".join(attributes + readings)

    def _summarise(
        self, seen: frozenset[tuple[int, int, int]]
    ) -> list[bytes | tuple[set[str], set[int]]]:
        """Each summary's code; or, if it holds lemmas, its other values and their numbers."""
        summaries: list[bytes | tuple[set[str], set[int]]] = []
        for place, (_, margin) in enumerate(self._summaries):
            near = self._margins.index(margin)
            found = [(self._values[own][place], lemma) for own, far, lemma in seen if far <= near]
            values = {value for value, _ in found} - {"", _LEMMA}
            lemmas = {lemma for value, lemma in found if value == _LEMMA}
            summaries.append((values, lemmas) if lemmas else _joined(values))
        return summaries

    def _label(self, key: tuple[str, Marks, str, str]) -> _Labelled:
        known = defaultdict(str, described(*key))
        for name, rules in self._labels.items():
            value = next((value for terms, value in rules if holds(terms, known)), "")
            known[name] = value if value == _LEMMA else _FIELD.sub(lambda m: known[m[1]], value)
        values = [known[name] for name in self._labels]
        runs = [_packed(known["pos"])]
        for value in values:
            runs[-1:] = [runs[-1], b""] if value == _LEMMA else [runs[-1] + _packed(value)]
        summarised = tuple(values[place] for place, _ in self._summaries)
        number = self._summarised.setdefault(summarised, id(summarised))
        self._values.setdefault(number, summarised)
        return _Labelled(_packed(known["source"]), runs, number)


def _joined(values: set[str]) -> bytes:
    return _packed(" ".join(sorted(values)))


def _shape(word: str) -> str:
    """Runs of capitals, small letters and digits: `McKinsey-Studie` is `AaAa-Aa`."""
    if word.isalpha():
        if word.islower():
            return "a"
        if word.istitle() and len(word) > 1:
            return "Aa"
    return _RUN.sub(r"\1", "".join(map(_kind_of, word[:40])))[-5:]


@lru_cache(maxsize=4096)
def _kind_of(character: str) -> str:
    if character.isalpha():
        return "A" if character.isupper() else "a"
    return "9" if character.isdigit() else character
