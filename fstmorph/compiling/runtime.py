"""Lay a network out as the runtime file."""

from array import array
from collections import defaultdict
from pathlib import Path
from typing import Any

import pynini
import regex

from fstmorph.archive.folding import fold, key
from fstmorph.archive.lexicon import UNGENERATED, abridge
from fstmorph.archive.runtime import (
    COMPLEX,
    ENDING,
    GUESSED,
    LABEL,
    SPARE,
    Arrays,
    Strings,
    write_runtime,
)
from fstmorph.archive.tagger import read_tagger
from fstmorph.archive.trie import TrieBuilder
from fstmorph.compiling.morphs import MorphTable
from fstmorph.compiling.network import Network, exits
from fstmorph.errors import GrammarError
from fstmorph.grammar import Grammar, Morph, Rule, Writing

# By source junction: form, label, target junction, cost.
Entries = dict[int, list[tuple[bytes, int, int, float]]]


class _Labels:
    """The arrays that say what each output label means. Label 0 is epsilon."""

    def __init__(self) -> None:
        self.packed = bytearray(LABEL.size)
        self.morph, self.source = array("I", [0]), array("I", [0])
        self.forms = [""]

    def add(self, packed: bytes, morph: int = 0, source: int = 0, form: str = "") -> int:
        self.packed += packed
        self.morph.append(morph)
        self.source.append(source)
        self.forms.append(form)
        return len(self.forms) - 1


def compile_runtime(grammar: Grammar, network: Network, morphs: MorphTable, path: Path) -> None:
    labels = _Labels()
    entries: Entries = defaultdict(list)
    classes = sorted({(p.pos, p.casing) for p in network.paradigms.values()})
    states = sorted({morph.state for morph in morphs.number})
    endings = _add_endings(network, classes, labels, entries)
    first_labels = _add_morphs(network, morphs, states, labels, entries)
    spelt = sorted({*grammar.attested, *grammar.joints}, key=str.encode)
    joints = (round(10 * cost) for word in spelt for cost in grammar.joints.get(word, (0,) * 4))
    sections: dict[str, Any] = {
        "label": labels.packed,
        "label.morph": labels.morph,
        "label.source": labels.source,
        "morph.label": first_labels,
        "attested.costs": array("f", [grammar.attested.get(word, 0.0) for word in spelt]),
        "attested.joints": array("b", [max(-127, min(tenths, 127)) for tenths in joints]),
        **Strings.pack("attested", spelt),
        **Strings.pack("morphs", morphs.records()),
        **Strings.pack("forms", labels.forms),
        **Strings.pack("endings", endings),
    }
    transducers = {
        "lexicon": _lexicon(network, entries),
        "spelling": _arrays(_any_text() if grammar.spelling is None else grammar.spelling),
        **({} if grammar.typos is None else {"typos": _arrays(grammar.typos)}),
        **{f"alternation{i}": _arrays(fst) for i, fst in enumerate(grammar.alternations)},
    }
    for name, arrays in transducers.items():
        sections.update({f"{name}.{field}": data for field, data in arrays._asdict().items()})
    facts = {
        "language": grammar.language,
        "junctions": network.names,
        "first_paradigm": min(network.paradigms, default=network.end),
        "listed_morphs": morphs.listed,
        "states": states,
        "rules": [_checked(rule) for rule in grammar.rules],
        "classes": [(pos, *grammar.casings[casing]) for pos, casing in classes],
        "capitalised": sorted(grammar.capitalised),
        "alternations": len(grammar.alternations),
        "separable": sorted(grammar.separable),
        "periphrases": list(grammar.periphrases),
        "compound_states": sorted(grammar.compound_states),
        "head_byte_cost": grammar.head_byte_cost,
        "contractions": dict(grammar.contractions),
        "non_ud_features": list(grammar.non_ud_features),
    }
    if grammar.writing:
        facts["writing"] = _checked_writing(grammar.writing)
    if grammar.tagger:
        sections["tagger"] = read_tagger(Path(grammar.tagger), grammar.language).pack()
    write_runtime(path, facts, sections)


def _add_endings(
    network: Network, classes: list[tuple[str, str]], labels: _Labels, entries: Entries
) -> list[str]:
    records = [""]
    known: dict[tuple[int, str], int] = {}
    for junction, paradigm in network.paradigms.items():
        kind = classes.index((paradigm.pos, paradigm.casing))
        for form, bundles, cost, tolerated in exits(paradigm):
            cells = (f"{text}\t{UNGENERATED * (text in tolerated)}{more}" for text, more in bundles)
            record = "\t".join([paradigm.pos, *cells])
            if (kind, record) not in known:
                known[kind, record] = labels.add(LABEL.pack(0, kind, ENDING))
                records.append(record)
            entries[junction].append((fold(form).encode(), known[kind, record], network.end, cost))
    return records


def _add_morphs(
    network: Network, morphs: MorphTable, states: list[str], labels: _Labels, entries: Entries
) -> "array[int]":
    """Each morph's labels are a range, which starts where this returns. The spare ones follow."""
    kinds = {state: index for index, state in enumerate(states)}

    def add(listed: list[tuple[int, str, Morph, int, float]], flag: int) -> "array[int]":
        ways: dict[Morph, dict[tuple[int, str], dict[int, float]]] = defaultdict(dict)
        for source, form, morph, target, cost in listed:
            targets = ways[morph].setdefault((source, form), {})
            targets[target] = min(cost, targets.get(target, cost))
        first_labels = array("I")
        for index, morph in enumerate(morphs.rows):
            first_labels.append(len(labels.forms))
            flags = flag + GUESSED * morph.guessed + COMPLEX * bool(morph.parts)
            packed = LABEL.pack(morph.head_cost, kinds.get(morph.state, 0), flags)
            for (source, form), targets in ways.get(morph, {}).items():
                label, folded = (
                    labels.add(packed, index, source, abridge(form, morph.lemma)),
                    key(form),
                )
                entries[source].extend([(folded, label, *way) for way in targets.items()])
        first_labels.append(len(labels.forms))
        return first_labels

    first_labels = add(network.entries, 0)
    add(network.spare, SPARE)
    return first_labels


def _lexicon(network: Network, entries: Entries) -> Arrays:
    trie = TrieBuilder(len(network.names))
    for source in sorted(entries):
        trie.add_entries(source, entries[source])
    for source, target, cost in network.bridges:
        trie.add_arc(source, (0, 0, target, cost))
    for source, acceptor, target in network.patterns:
        states = [trie.add_state() for _ in acceptor.states()]
        trie.add_arc(source, (0, 0, states[acceptor.start()], 0.0))
        for state, copy in enumerate(states):
            for arc in acceptor.arcs(state):
                trie.add_arc(copy, (arc.ilabel, 0, states[arc.nextstate], float(arc.weight)))
            if (cost := float(acceptor.final(state))) < float("inf"):
                trie.add_arc(copy, (0, 0, target, cost))
    return trie.arrays()


def _arrays(fst: pynini.Fst) -> Arrays:
    """A small transducer over bytes, renumbered so that it starts in state 0."""
    if fst.start() < 0:
        raise GrammarError("a spelling, typo or alternation transducer accepts nothing")
    order = sorted(fst.states(), key=lambda state: state != fst.start())
    number = {state: index for index, state in enumerate(order)}
    builder = TrieBuilder(len(order))
    for state in order:
        for arc in fst.arcs(state):
            if max(arc.ilabel, arc.olabel) > 255:
                raise GrammarError("spelling, typo and alternation transducers must use bytes only")
            moved = arc.ilabel, arc.olabel, number[arc.nextstate], float(arc.weight)
            builder.add_arc(number[state], moved)
    return builder.arrays(float(fst.final(state)) for state in order)


def _any_text() -> pynini.Fst:
    fst = pynini.accep("")
    for byte in range(1, 256):
        fst.add_arc(0, pynini.Arc(byte, byte, 0, 0))
    return fst


def _checked_writing(writing: Writing) -> dict[str, str]:
    patterns = writing.to_dict()
    for name, pattern in patterns.items():
        try:
            groups = regex.compile(pattern).groups
        except (regex.error, TypeError) as error:
            raise GrammarError(f"the writing's {name} is no pattern: {error}") from error
        if groups:
            raise GrammarError(f"the writing's {name} must write its groups as (?:…)")
    return patterns


def _checked(rule: Rule) -> Rule:
    if len(rule.children) not in (2, 3):
        raise GrammarError(f"a tree rule has two or three children, unlike {rule}")
    return rule._replace(cost=round(rule.cost, 3))
