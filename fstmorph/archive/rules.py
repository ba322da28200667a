"""A grammar's tree rules, decoded from the runtime file as they are needed."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from fstmorph import engine
from fstmorph.archive.lexicon import Memo
from fstmorph.archive.runtime import NO_CHILD, RULE, Runtime
from fstmorph.notation import category_of, operation_of

# The flags of fstmorph/engine/automaton.h.
_ADDS_HEAD, _ADDS_ATTESTED, _COMPOUND_LEFT, _COMPOUND_RIGHT, PARTIAL = 1, 2, 4, 8, 16


class TreeRule(NamedTuple):
    """A transition of the grammar, before any annotation."""

    children: tuple[str, ...]
    state: str
    cost: float
    category: str
    operation: str
    flags: int  # which of the lexicon's costs it adds


def _operation(children: Sequence[str]) -> str:
    return (
        operation_of([c for child in children if (c := category_of(child)) != "CONVERSION"]) or ""
    )


def rule_flags(children: Sequence[str], compounds: frozenset[str]) -> int:
    if (operation := _operation(children)) == "conversion":
        return 0
    flags = _ADDS_ATTESTED | _ADDS_HEAD * (operation == "compound")
    left, right = children[0] in compounds, children[-1] in compounds
    return flags | _COMPOUND_LEFT * left | _COMPOUND_RIGHT * right


class RuleIndex:
    """All automata of one grammar share it."""

    def __init__(self, runtime: Runtime) -> None:
        self._rows, self._flags = runtime.sections["rules"], runtime.sections["rules.flags"]
        self._states: list[str] = runtime.facts["states"]
        self.table = engine.RuleTable(self._rows, self._flags)
        self.by_transition = Memo(self._read, len(self._flags) + 2)

    def __iter__(self) -> Iterator[TreeRule]:
        return (rule for rules in self.over.values() for rule in rules)

    @cached_property
    def over(self) -> dict[tuple[str, ...], list[TreeRule]]:
        found = defaultdict(list)
        for rule in filter(None, map(self._read, range(len(self._flags) + 1))):
            found[rule.children].append(rule)
        return dict(found)

    @cached_property
    def beginnings(self) -> set[tuple[str, ...]]:
        return {children[:2] for children in self.over if len(children) > 2}

    def _read(self, transition: int) -> TreeRule | None:
        if not transition:
            return None
        cost, *numbers = RULE.unpack_from(self._rows, RULE.size * (transition - 1))
        *children, state = [self._states[number] for number in numbers if number != NO_CHILD]
        facts = category_of(state), _operation(children), self._flags[transition - 1]
        return TreeRule(tuple(children), state, cost, *facts)
