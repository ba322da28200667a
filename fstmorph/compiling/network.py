"""A grammar's network, checked and with its junctions numbered."""

import math
from collections import defaultdict
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter
from typing import NamedTuple

import pynini

from fstmorph.compiling._entries import sort_out, spellings
from fstmorph.errors import GrammarError
from fstmorph.grammar import (
    START,
    TOLERATED,
    Bridge,
    Entry,
    Grammar,
    Morph,
    Paradigm,
    Pattern,
)
from fstmorph.notation import CATEGORIES, UD_TAGS

# Entries between numbered junctions: by morph, then by source and form, the cost of each target.
Spellings = dict[Morph, dict[tuple[int, str], dict[int, float]]]


class Exit(NamedTuple):
    """One written ending of a paradigm. The bundles' costs are relative to the cheapest."""

    form: str
    bundles: tuple[tuple[str, float], ...]
    cost: float
    tolerated: frozenset[str]  # the bundles that are not generated


@dataclass
class Network:
    """Junction 0 is the start and the last is the end; what reads nothing leads upwards."""

    names: list[str]
    entries: Spellings
    bridges: list[tuple[int, int, float]]
    patterns: list[tuple[int, pynini.Fst, int]]
    paradigms: dict[int, Paradigm]
    spare: Spellings
    morphs: list[Morph]  # of the entries, then of the spare ones

    @property
    def end(self) -> int:
        return len(self.names) - 1


def exits(paradigm: Paradigm) -> list[Exit]:
    """Group endings by form. A form is as likely as all its readings together."""
    by_form: dict[str, dict[str, float]] = defaultdict(dict)
    generated = set()
    for form, text, cost in sorted(paradigm.endings, key=lambda e: (e.form, e.cost, e.features)):
        features = text
        if TOLERATED in text:
            features = "|".join(pair for pair in text.split("|") if pair != TOLERATED)
        else:
            generated.add((form, features))
        by_form[form].setdefault(features, cost)
    return [
        Exit(
            form,
            tuple((bundle, round(cost - min(costs.values()), 2)) for bundle, cost in costs.items()),
            round(max(0.0, -math.log(sum(math.exp(-cost) for cost in costs.values()))), 2),
            frozenset(bundle for bundle in costs if (form, bundle) not in generated),
        )
        for form, costs in by_form.items()
    ]


def collect(grammar: Grammar) -> Network:
    entries, spare, others, silent, sources, targets = sort_out(grammar.network)
    for item in others:
        if not isinstance(item, Bridge | Pattern):
            raise GrammarError(f"a network holds Entry, Bridge and Pattern, not {item!r}")
    bridges = [item for item in others if isinstance(item, Bridge)]
    patterns = [item for item in others if isinstance(item, Pattern)]
    links: list[Bridge | Pattern] = [*bridges, *patterns]
    for link in links:
        sources[link.source] = targets[link.target] = None
    if START not in sources:
        raise GrammarError(f"nothing leaves the junction {START!r}, where words begin")
    if dead := [t for t in targets if isinstance(t, str) and t not in sources]:
        raise GrammarError(f"nothing leaves the junction {dead[0]!r}; is its name misspelt?")
    if not any(isinstance(target, Paradigm) for target in targets):
        raise GrammarError("no word can end: nothing leads to a Paradigm")
    names = _ordered(list(sources), [*bridges, *silent])
    number: dict[str | Paradigm, int] = {name: index for index, name in enumerate(names)}
    paradigms = _number_paradigms([t for t in targets if isinstance(t, Paradigm)], number, grammar)
    regular, spared = spellings(entries, number), spellings(spare, number)
    morphs = [*regular, *(morph for morph in spared if morph not in regular)]
    for morph in morphs:
        _check(morph)
    return Network(
        names=[*names, *(f"({paradigm.pos} endings)" for paradigm in paradigms.values()), "(end)"],
        entries=regular,
        spare=spared,
        bridges=[(number[s], number[t], cost) for s, t, cost in bridges],
        patterns=[(number[s], _checked_pattern(fst), number[t]) for s, fst, t in patterns],
        paradigms=paradigms,
        morphs=morphs,
    )


def _ordered(names: list[str], silent: list[Entry | Bridge]) -> list[str]:
    order: TopologicalSorter[str] = TopologicalSorter()
    for name in sorted(names):
        order.add(name, *(() if name == START else (START,)))
    for link in silent:
        if isinstance(link.target, str):
            order.add(link.target, link.source)
    try:
        return list(order.static_order())
    except CycleError as error:
        raise GrammarError(
            f"bridges and empty morphs must not form a circle or lead back to {START!r}: "
            + " → ".join(error.args[1])
        ) from error


def _number_paradigms(
    paradigms: list[Paradigm], number: dict[str | Paradigm, int], grammar: Grammar
) -> dict[int, Paradigm]:
    """Give paradigms with the same endings one junction."""
    first, distinct, numbered = len(number), {}, {}  # type: ignore[var-annotated]
    for paradigm in paradigms:
        if paradigm.pos not in UD_TAGS:
            raise GrammarError(
                f"a paradigm has the word class {paradigm.pos!r}, which is no UD tag"
            )
        if paradigm.casing not in grammar.casings:
            raise GrammarError(f"a paradigm has the unknown casing {paradigm.casing!r}")
        key = paradigm.pos, paradigm.casing, paradigm.endings
        number[paradigm] = distinct.setdefault(key, first + len(distinct))
        numbered.setdefault(number[paradigm], paradigm)
    return numbered


def _check(morph: Morph) -> None:
    if morph.category not in CATEGORIES and morph.category != "CONVERSION":
        raise GrammarError(f"the morph {morph.lemma!r} has the unknown category {morph.category!r}")
    if not morph.lemma.isprintable():
        raise GrammarError(f"the morph {morph.lemma!r} holds a control character")


def _checked_pattern(acceptor: pynini.Fst) -> pynini.Fst:
    acceptor = pynini.rmepsilon(acceptor)
    if acceptor.start() < 0 or acceptor.final(acceptor.start()) != pynini.Weight.zero("tropical"):
        raise GrammarError("a pattern must match some text, and never the empty string")
    return acceptor
