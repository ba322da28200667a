"""Turn a `Syntax` into the numbers that the engine runs: `Program` in engine/attributes.h."""

import hashlib
import re
import zlib
from collections.abc import Iterable, Iterator
from typing import Any

from fstmorph.archive.syntax import Syntax, read_condition

WORD_ATTRIBUTES = (
    *("form", "lower", "shape", "prefix3", "length"),
    *("suffix1", "suffix2", "suffix3", "suffix4"),
)
READING_ATTRIBUTES = ("lemma", "source", "cost", "pos")
_WORD, _READING, _MEMORY, _STEP = range(4)
_SLOTS_PER_LEVEL, _BLOCK = 256, 8
_COST = "*"
_NOTHING = _MEMORY * _SLOTS_PER_LEVEL
_COST_STEPS = (0, 1, 2, 3, 4, 5, 5, 6, 6, 7, 7, 7, 8)  # by nats
_NEIGHBOUR = re.compile(r"(\w+)([-+]\d)?")


def code(value: str) -> int:
    """A value as the engine holds it. Only the missing value, the empty string, is 0."""
    return zlib.crc32(value.encode("utf-8", "surrogatepass"))


def seed(name: str) -> int:
    """What the keys of a feature or of a table of facts start from."""
    return int.from_bytes(hashlib.blake2b(name.encode(), digest_size=8).digest(), "little") | 1


def compile_program(syntax: Syntax) -> dict[str, Any]:
    """Raises ValueError if the syntax names an attribute that there is not."""
    slots = _Slots(syntax)
    features = [_feature(text, slots) for text in syntax.features]
    updates = [_update(*update, slots) for update in syntax.updates]
    return {
        "word_size": len(slots.of_word) - len(slots.derived_of_word),
        "reading_size": len(READING_ATTRIBUTES) + len(syntax.labels),
        "sizes": [len(names) + -len(names) % _BLOCK for names in slots.levels],
        "cost_steps": [code(f"cost {step}") for step in _COST_STEPS],
        "summaries": [
            {"place": label_place(syntax, label), "margin": margin}
            for label, margin in syntax.summaries.values()
        ],
        "of_word": slots.derived_of_word,
        "neighbours": slots.neighbours,
        "lookouts": [
            {
                "attribute": slots.word_attribute(attribute),
                "stop": slots.word_attribute(stop),
                "farthest": farthest,
                "otherwise": code("none"),
            }
            for attribute, stop, farthest in syntax.lookouts.values()
        ],
        "derived": slots.derived,
        "start": [0, *map(code, syntax.memory.values())],
        "reading_views": list(slots.views[_READING]),
        "memory_views": list(slots.views[_MEMORY]),
        "features": features,
        "updates": updates,
        "anchor": slots.in_memory(syntax.anchor),
    }


def label_place(syntax: Syntax, label: str) -> int:
    if label not in syntax.labels:
        raise ValueError(f"there is no label {label!r}")
    return len(READING_ATTRIBUTES) + list(syntax.labels).index(label)


class _Slots:
    """Numbers the attributes. The memory's first place has no name, and stays empty."""

    def __init__(self, syntax: Syntax) -> None:
        self.of_word = [*WORD_ATTRIBUTES, *syntax.patterns, *syntax.summaries]
        self.neighbours: list[dict[str, int]] = []
        self.levels: list[list[str]] = [
            ["position"],
            [*READING_ATTRIBUTES, *syntax.labels, _COST],
            ["", *syntax.memory],
            [],
        ]
        self.derived_of_word: list[dict[str, Any]] = []
        self._of_one_word: dict[str, dict[str, int]] = {}
        others = {
            name: text
            for name, text in syntax.derived.items()
            if not self._derive_of_word(name, *text.split())
        }
        for name in dict.fromkeys(_names_used(syntax, others.values())):
            if neighbour := self._neighbour(name):
                self.neighbours.append(neighbour)
                self.levels[_WORD].append(name)
        self.levels[_WORD] += syntax.lookouts
        self.views: dict[int, dict[tuple[int, ...], int]] = {_READING: {}, _MEMORY: {}}
        self._remembered = len(self.levels[_MEMORY])
        self.derived: list[list[dict[str, Any]]] = [[] for _ in self.levels]
        for name, text in others.items():
            self._derive(name, *text.split())
        names = [name for level in self.levels for name in level]
        if twice := {name for name in names if names.count(name) > 1}:
            raise ValueError(f"two attributes have the name {min(twice)!r}")
        if max(map(len, (*self.levels, self.of_word))) > _SLOTS_PER_LEVEL:
            raise ValueError(f"there are more than {_SLOTS_PER_LEVEL} attributes of one kind")

    def _neighbour(self, name: str) -> dict[str, int] | None:
        if (match := _NEIGHBOUR.fullmatch(name)) and match[1] in self.of_word:
            return {"offset": int(match[2] or 0), "attribute": self.of_word.index(match[1])}
        return self._of_one_word.get(name)

    def _derive_of_word(self, name: str, table: str, *names: str) -> bool:
        """What follows from one word alone is worked out with its attributes, and so only once."""
        if not names or (table == "same" and len(names) != 2):
            raise ValueError(f"{name!r} is derived from too few or too many attributes")
        found = list(filter(None, map(self._neighbour, names)))
        if len(found) < len(names) or len({own["offset"] for own in found}) > 1:
            return False
        arguments = [own["attribute"] for own in found]
        if (formula := f"{table} {arguments}") not in self.of_word:
            slot = len(self.of_word)
            self.derived_of_word.append(
                {"slot": slot, "seed": _seed(table), "arguments": arguments}
            )
            self.of_word.append(formula)
        self._of_one_word[name] = {**found[0], "attribute": self.of_word.index(formula)}
        return True

    def is_own(self, slot: int) -> bool:
        """Whether a word and its reading give this attribute, wherever they stand."""
        level, place = divmod(slot, _SLOTS_PER_LEVEL)
        if level == _WORD:
            return 0 < place <= len(self.neighbours) and not self.neighbours[place - 1]["offset"]
        return level == _READING and place <= self.levels[_READING].index(_COST)

    def _derive(self, name: str, table: str, *names: str) -> None:
        arguments = [self[argument] for argument in names]
        levels = {slot // _SLOTS_PER_LEVEL for slot in arguments}
        if _STEP in levels:
            raise ValueError(f"{name!r} is derived from one that needs both reading and memory")
        level = _STEP if levels >= {_READING, _MEMORY} else max(levels)
        self.levels[level].append(name)
        self.derived[level].append(
            {"slot": self[name], "seed": _seed(table), "arguments": arguments}
        )

    def __getitem__(self, name: str) -> int:
        for level, names in enumerate(self.levels):
            if name in names:
                return level * _SLOTS_PER_LEVEL + names.index(name)
        raise ValueError(f"there is no attribute {name!r}")

    def view(self, level: int, slots: Iterable[int]) -> int:
        """The number of the view that has those of these slots that are of this level."""
        places = {slot % _SLOTS_PER_LEVEL for slot in slots if slot // _SLOTS_PER_LEVEL == level}
        return self.views[level].setdefault(tuple(sorted(places)), len(self.views[level]))

    def word_attribute(self, name: str) -> int:
        if name not in self.of_word:
            raise ValueError(f"a word has no attribute {name!r}")
        return self.of_word.index(name)

    def settled(self, name: str) -> int:
        """The slot of an attribute that an update may read."""
        if self[name] // _SLOTS_PER_LEVEL == _STEP:
            raise ValueError(f"an update cannot read {name!r}, which needs both reading and memory")
        return self[name]

    def in_memory(self, name: str) -> int:
        if name not in self.levels[_MEMORY][: self._remembered]:
            raise ValueError(f"the memory holds no {name!r}")
        return self.levels[_MEMORY].index(name)


def _seed(table: str) -> int:
    return 0 if table == "same" else seed(table)


def _names_used(syntax: Syntax, derived: Iterable[str]) -> Iterator[str]:
    for text in (*syntax.features, *derived):
        yield from text.split()
    for condition, assignments in syntax.updates:
        yield from (term.name for term in read_condition(condition))
        yield from re.findall(r"=\$(\S+)", assignments)


def _feature(text: str, slots: _Slots) -> dict[str, Any]:
    # Sorted by level, and within it by name, so that its keys do not depend on the numbering.
    names = sorted(set(text.split()) - {_COST}, key=lambda n: (slots[n] // _SLOTS_PER_LEVEL, n))
    own = [slots[name] for name in names]
    derived = [step for step in slots.derived[_STEP] if step["slot"] in own]
    seen = [*map(slots.__getitem__, text.split()), *(a for d in derived for a in d["arguments"])]
    return {
        "seed": seed(text),
        "slots": own,
        "bounds": [sum(slot < level * _SLOTS_PER_LEVEL for slot in own) for level in range(5)],
        "reading_view": slots.view(_READING, seen),
        "memory_view": slots.view(_MEMORY, seen),
        "derived": derived,
        "is_own": all(map(slots.is_own, own)),
        "scaled": _COST in text.split(),
    }


def _update(condition: str, assignments: str, slots: _Slots) -> dict[str, Any]:
    tests = [
        {"slot": slots.settled(name), "negated": negated, "values": sorted(map(code, values))}
        for name, negated, values in read_condition(condition)
    ]
    written = []
    for target, _, value in (assignment.partition("=") for assignment in assignments.split()):
        slot, own = (slots.settled(value[1:]), 0) if value[:1] == "$" else (_NOTHING, code(value))
        written.append({"target": slots.in_memory(target), "slot": slot, "value": own})
    return {"tests": tests, "assignments": written}
