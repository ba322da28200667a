"""A word and its options as the engine reads them: `Word` in engine/attributes.h."""

import re
import struct
import unicodedata
from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from fstmorph.archive.lexicon import Memo
from fstmorph.archive.syntax import Syntax, holds, read_condition
from fstmorph.results import Features
from fstmorph.text.options import Option, described, mentioned_lemmas
from fstmorph.text.program import READING_ATTRIBUTES, WORD_ATTRIBUTES, code

_LEMMA = "{lemma}"
_FIELD = re.compile(r"\{(\w+)\}")
_COST_UNIT = 4.0  # nats; keeps a scaled feature near the size of the others
_COST_STEPS = [code(f"cost {step}") for step in (0, 1, 2, 3, 4, 5, 5, 6, 6, 7, 7, 7, 8)]
_RUN = re.compile(r"(.)\1+", re.DOTALL)


class _Labelled(NamedTuple):
    """The labels of all readings that differ at most in their lemma."""

    values: tuple[str, ...]
    codes: tuple[int, ...]  # after those of the source and the class
    of_lemma: tuple[int, ...]  # the places whose value is the lemma


class Encoder:
    def __init__(self, syntax: Syntax) -> None:
        self._patterns = [re.compile(pattern).search for pattern in syntax.patterns.values()]
        self._labels = {
            name: [(read_condition(condition), value) for condition, value in rules]
            for name, rules in syntax.labels.items()
        }
        self._lemmas = mentioned_lemmas([t for rules in self._labels.values() for t, _ in rules])
        places = {name: place for place, name in enumerate(syntax.labels)}
        self._summaries = [(places[label], margin) for label, margin in syntax.summaries.values()]
        self._labelled = Memo(self._label, 20_000)
        own = len(WORD_ATTRIBUTES) + len(self._patterns) + len(self._summaries)
        self._word = struct.Struct(f"={own}I").pack
        self._reading = struct.Struct(f"={len(READING_ATTRIBUTES) + len(places)}If").pack

    def encode(self, word: str, options: Sequence[Option]) -> bytes:
        readings, labels = [], []
        for lemma, pos, _, marks, cost, source in options:
            labelled = self._labelled[pos, marks, source, lemma if lemma in self._lemmas else ""]
            labels.append((cost, labelled.values, lemma))
            own, (origin, *codes) = code(lemma), labelled.codes
            for place in labelled.of_lemma:
                codes[place] = own
            step = _COST_STEPS[min(int(max(cost, 0) + 0.8), len(_COST_STEPS) - 1)]
            readings.append(self._reading(own, origin, step, *codes, cost / _COST_UNIT))
        word = unicodedata.normalize("NFC", word)
        lower = word.lower()
        values = [word, lower, _shape(word), lower[:3], str(min(len(word), 12) // 2)]
        values += lower[-1:], lower[-2:], lower[-3:], lower[-4:]
        values += [match[1] or "" if (match := find(word)) else "" for find in self._patterns]
        least = min(option.cost for option in options)
        for place, margin in self._summaries:
            found = {
                lemma if own[place] == _LEMMA else own[place]
                for cost, own, lemma in labels
                if cost <= least + margin and own[place]
            }
            values.append(" ".join(sorted(found)))
        return self._word(*map(code, values)) + b"".join(readings)

    def _label(self, key: tuple[str, Features, str, str]) -> _Labelled:
        known = defaultdict(str, described(*key))
        for name, rules in self._labels.items():
            value = next((value for terms, value in rules if holds(terms, known)), "")
            known[name] = value if value == _LEMMA else _FIELD.sub(lambda m: known[m[1]], value)
        values = tuple(known[name] for name in self._labels)
        codes = tuple(map(code, (known["source"], known["pos"], *values)))
        return _Labelled(values, codes, tuple(i for i, v in enumerate(values, 1) if v == _LEMMA))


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
