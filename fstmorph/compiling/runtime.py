"""Lay a network out as the runtime file."""

from pathlib import Path
from typing import Any

import pynini
import regex

from fstmorph import engine
from fstmorph.archive.arcs import ArcBuilder
from fstmorph.archive.folding import fold, key
from fstmorph.archive.lexicon import UNGENERATED
from fstmorph.archive.runtime import COMPLEX, ENDING, GUESSED, SPARE, Arrays, Strings, write_runtime
from fstmorph.archive.tables import Tables
from fstmorph.archive.tagger import read_tagger
from fstmorph.compiling.morphs import MorphTable
from fstmorph.compiling.network import Network, Spellings, exits
from fstmorph.errors import GrammarError
from fstmorph.grammar import Grammar, Rule, Writing


def compile_runtime(grammar: Grammar, network: Network, morphs: MorphTable, path: Path) -> None:
    tables, trie = Tables(), engine.TrieWriter(len(network.names))
    classes = sorted({(p.pos, p.casing) for p in network.paradigms.values()})
    endings = _add_endings(network, classes, tables, trie)
    tables.set_morphs(morphs.records(), _add_morphs(network.entries, 0, morphs, tables, trie))
    _add_morphs(network.spare, SPARE, morphs, tables, trie)
    _add_silent(network, trie)
    tables.set_rules(map(_checked, grammar.rules), frozenset(grammar.compound_states))
    tables.set_costs(grammar.attested, grammar.joints)
    sections = {**tables.sections(), **Strings.pack("endings", endings), "trie": trie.pack()}
    transducers = {
        "spelling": _arrays(_any_text() if grammar.spelling is None else grammar.spelling),
        **({} if grammar.typos is None else {"typos": _arrays(grammar.typos)}),
        **{f"alternation{i}": _arrays(fst) for i, fst in enumerate(grammar.alternations)},
    }
    for name, arrays in transducers.items():
        sections.update({f"{name}.{field}": data for field, data in arrays._asdict().items()})
    facts: dict[str, Any] = {
        **tables.facts(),
        "language": grammar.language,
        "junctions": network.names,
        "first_paradigm": min(network.paradigms, default=network.end),
        "listed_morphs": morphs.listed,
        "classes": [(pos, *grammar.casings[casing]) for pos, casing in classes],
        "capitalised": sorted(grammar.capitalised),
        "alternations": len(grammar.alternations),
        "separable": sorted(grammar.separable),
        "periphrases": list(grammar.periphrases),
        "head_byte_cost": grammar.head_byte_cost,
        "contractions": dict(grammar.contractions),
        "non_ud_features": list(grammar.non_ud_features),
    }
    if grammar.writing:
        facts["writing"] = _checked_writing(grammar.writing)
    if grammar.lexicography:
        facts["lexicography"] = grammar.lexicography._asdict()
    if grammar.tagger:
        sections["tagger"] = read_tagger(Path(grammar.tagger), grammar.language).pack()
    write_runtime(path, facts, sections)


def _add_endings(
    network: Network, classes: list[tuple[str, str]], tables: Tables, trie: engine.TrieWriter
) -> list[str]:
    records = [""]
    known: dict[tuple[int, str], int] = {}
    for junction, paradigm in network.paradigms.items():
        kind = classes.index((paradigm.pos, paradigm.casing))
        for form, bundles, cost, tolerated in exits(paradigm):
            cells = (f"{text}\t{UNGENERATED * (text in tolerated)}{more}" for text, more in bundles)
            record = "\t".join([paradigm.pos, *cells])
            if (kind, record) not in known:
                known[kind, record] = tables.add_ending(kind)
                records.append(record)
            label = known[kind, record]
            trie.add(junction, fold(form).encode(), label, ENDING, [(network.end, cost)])
    return records


def _add_morphs(
    spellings: Spellings, flag: int, morphs: MorphTable, tables: Tables, trie: engine.TrieWriter
) -> list[int]:
    """Each morph's labels are a range, which starts where this returns."""
    first_labels, label = [], tables.label_count - 1
    for row, morph in enumerate(morphs.rows):
        first_labels.append(label + 1)
        if ways := spellings.get(morph):
            flags = flag + GUESSED * morph.guessed + COMPLEX * bool(morph.parts)
            for (source, form), targets in ways.items():
                label = tables.add_label(row, morph.lemma, source, form)
                trie.add(source, key(form), label, flags, targets.items())
    return [*first_labels, tables.label_count]


def _add_silent(network: Network, trie: engine.TrieWriter) -> None:
    """Bridges and patterns, which have no label."""
    for source, target, cost in network.bridges:
        trie.add(source, b"", 0, 0, [(target, cost)])
    first = 0
    for source, acceptor, target in network.patterns:
        trie.start_pattern(source, first + acceptor.start())
        for state in acceptor.states():
            for arc in acceptor.arcs(state):
                following = first + arc.nextstate
                trie.add_pattern_arc(first + state, arc.ilabel, following, float(arc.weight))
            if (cost := float(acceptor.final(state))) < float("inf"):
                trie.add_pattern_arc(first + state, 0, target, cost)
        first += acceptor.num_states()


def _arrays(fst: pynini.Fst) -> Arrays:
    """A small transducer over bytes, renumbered so that it starts in state 0."""
    if fst.start() < 0:
        raise GrammarError("a spelling, typo or alternation transducer accepts nothing")
    order = sorted(fst.states(), key=lambda state: state != fst.start())
    number = {state: index for index, state in enumerate(order)}
    builder = ArcBuilder(len(order))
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
