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
_SLOTS_PER_LEVEL = 256
_COST = "*"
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
        "word_size": len(slots.of_word),
        "reading_size": len(READING_ATTRIBUTES) + len(syntax.labels),
        "sizes": [len(names) for names in slots.levels],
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
        for name in dict.fromkeys(_names_used(syntax)):
            if (match := _NEIGHBOUR.fullmatch(name)) and match[1] in self.of_word:
                attribute = self.of_word.index(match[1])
                self.neighbours.append({"offset": int(match[2] or 0), "attribute": attribute})
                self.levels[_WORD].append(name)
        self.levels[_WORD] += syntax.lookouts
        self.views: dict[int, dict[tuple[int, ...], int]] = {_READING: {}, _MEMORY: {}}
        self._remembered = len(self.levels[_MEMORY])
        self.derived: list[list[dict[str, Any]]] = [[] for _ in self.levels]
        for name, text in syntax.derived.items():
            self._derive(name, *text.split())
        names = [name for level in self.levels for name in level]
        if twice := {name for name in names if names.count(name) > 1}:
            raise ValueError(f"two attributes have the name {min(twice)!r}")
        if max(map(len, self.levels)) > _SLOTS_PER_LEVEL:
            raise ValueError(f"there are more than {_SLOTS_PER_LEVEL} attributes of one kind")

    def _derive(self, name: str, table: str, *names: str) -> None:
        if not names or (table == "same" and len(names) != 2):
            raise ValueError(f"{name!r} is derived from too few or too many attributes")
        arguments = [self[argument] for argument in names]
        levels = {slot // _SLOTS_PER_LEVEL for slot in arguments}
        if _STEP in levels:
            raise ValueError(f"{name!r} is derived from one that needs both reading and memory")
        level = _STEP if levels >= {_READING, _MEMORY} else max(levels)
        self.levels[level].append(name)
        key = 0 if table == "same" else seed(table)
        self.derived[level].append({"slot": self[name], "seed": key, "arguments": arguments})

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


def _names_used(syntax: Syntax) -> Iterator[str]:
    for text in (*syntax.features, *syntax.derived.values()):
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
        "derived": derived,
        "reading_view": slots.view(_READING, seen),
        "memory_view": slots.view(_MEMORY, seen),
        "scaled": _COST in text.split(),
    }


def _update(condition: str, assignments: str, slots: _Slots) -> dict[str, Any]:
    update: dict[str, Any] = {"local": [], "tests": [], "assignments": []}
    for name, negated, values in read_condition(condition):
        test = {
            "slot": slots.settled(name),
            "negated": negated,
            "values": sorted(map(code, values)),
        }
        update["local" if slots[name] // _SLOTS_PER_LEVEL < _MEMORY else "tests"].append(test)
    for assignment in assignments.split():
        target, _, value = assignment.partition("=")
        copies = value.startswith("$")
        source = slots.settled(value[1:]) if copies else code(value)
        update["assignments"].append(
            {"target": slots.in_memory(target), "copies": copies, "source": source}
        )
    return update
