"""Write the runtime file's tables of morphs, labels, rules and costs.

The compiler fills them, and so does the upgrade of an older archive.
"""

import struct
from array import array
from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping, Sequence
from itertools import count
from typing import Any, NamedTuple, TypeVar

from fstmorph import engine
from fstmorph.archive.cuts import lemma_cuts
from fstmorph.archive.rules import rule_flags
from fstmorph.archive.runtime import NO_CHILD, RULE, Strings
from fstmorph.errors import GrammarError
from fstmorph.notation import category_of, operation_of

H = TypeVar("H", bound=Hashable)

# `MorphRow` in fstmorph/engine/network.h.
_MORPH = struct.Struct("<IIIfHHhBB")


class MorphRecord(NamedTuple):
    lemma: str
    state: str
    gender: str
    band: int
    origin: str
    parts: Sequence[int]  # rows
    head_cost: float
    doubt: float

    @property
    def category(self) -> str:
        return category_of(self.state)


def _numbering() -> dict[H, int]:
    return defaultdict(count().__next__)


class Tables:
    def __init__(self) -> None:
        self._sections: dict[str, Any] = {}
        self._states: dict[str, int] = _numbering()
        self._genders: dict[str, int] = _numbering()
        self._kinds: dict[tuple[str, str | None], int] = _numbering()
        self._forms: dict[tuple[int, str], int] = _numbering()
        self._labels = array("I", [0, self._forms[0, "\0"]])  # label 0 is epsilon

    @property
    def label_count(self) -> int:
        return len(self._labels) // 2

    def add_ending(self, kind: int) -> int:
        self._labels.extend((kind, 0))
        return self.label_count - 1

    def add_label(self, row: int, lemma: str, source: int, form: str) -> int:
        """A form is stored as the number of letters that its lemma loses, and those it gains."""
        shared = min(len(form), len(lemma))
        while form[:shared] != lemma[:shared]:
            shared -= 1
        self._labels.extend((row, self._forms[source, chr(len(lemma) - shared) + form[shared:]]))
        return len(self._labels) // 2 - 1

    def set_morphs(self, morphs: Sequence[MorphRecord], first_labels: Sequence[int]) -> None:
        """`first_labels` has one more item than `morphs`: where the last one's labels end."""
        rows, text, parts = bytearray(), bytearray(), array("I")
        for morph, label in zip(morphs, first_labels, strict=False):
            own = [morphs[row] for row in morph.parts]
            kind = morph.origin, operation_of([part.category for part in own]) if own else None
            state, doubt = self._states[morph.state], round(1e4 * morph.doubt)
            facts = state, doubt, morph.band, self._genders[morph.gender], self._kinds[kind]
            try:
                rows += _MORPH.pack(len(text), len(parts), label, morph.head_cost, *facts)
            except struct.error as error:
                raise GrammarError(f"the morph {morph.lemma!r} is out of range: {error}") from error
            text += morph.lemma.encode()
            if own:  # no word that can be read is long enough for a later cut
                starts = zip(morph.parts, (0, *lemma_cuts(morph.lemma, own)), strict=True)
                parts.extend([row << 8 | min(start, 255) for row, start in starts])
        rows += _MORPH.pack(len(text), len(parts), first_labels[-1], 0, 0, 0, 0, 0, 0)
        self._sections |= {"morphs": rows, "morphs.text": text, "morphs.parts": parts}

    def set_rules(
        self, rules: Iterable[tuple[Sequence[str], str, float]], compounds: frozenset[str]
    ) -> None:
        rows, flags = bytearray(), bytearray()
        for children, state, cost in rules:
            numbers = [*(self._states[child] for child in children), NO_CHILD][:3]
            rows += RULE.pack(cost, *numbers, self._states[state])
            flags.append(rule_flags(children, compounds))
        self._sections |= {"rules": rows, "rules.flags": flags}

    def set_costs(
        self, attested: Mapping[str, float], joints: Mapping[str, Sequence[float]]
    ) -> None:
        tenths = {
            word: [max(-127, min(round(10 * cost), 127)) for cost in costs]
            for word, costs in joints.items()
        }
        self._sections["attested"] = engine.pack_costs(
            [
                (word.encode(), attested.get(word, 0.0), tenths.get(word, (0, 0, 0, 0)))
                for word in sorted({*attested, *joints})
            ]
        )

    def facts(self) -> dict[str, Any]:
        return {
            "states": list(self._states),
            "genders": list(self._genders),
            "morph_kinds": list(self._kinds),
        }

    def sections(self) -> dict[str, Any]:
        return {
            **self._sections,
            "labels": self._labels,
            "forms.source": array("I", [source for source, _ in self._forms]),
            **Strings.pack("forms", [text for _, text in self._forms]),
        }
