"""Read a runtime file of format version 1, by laying it out anew in memory."""

import struct

from fstmorph import engine
from fstmorph.archive.runtime import ENDING, Runtime
from fstmorph.archive.tables import MorphRecord, Tables

_LABEL = struct.Struct("<fHBx")  # its cost as a head, its kind and its flags
_FLAGS = 6  # their place in it


def upgrade(runtime: Runtime) -> None:
    old, tables = runtime.sections, Tables()
    labels = list(_LABEL.iter_unpack(old["label"]))
    first_labels = old["morph.label"].cast("I")
    records, forms, morphs = runtime.strings("morphs"), runtime.strings("forms"), []
    for row in range(len(records)):
        lemma, state, gender, band, origin, *parts = records[row].split("\t")
        head_cost = labels[first_labels[row]][0] if first_labels[row] < first_labels[row + 1] else 0
        rows = [int(part) for part in parts]
        morphs.append(MorphRecord(lemma, state, gender, int(band), origin, rows, head_cost, 0.0))
    tables.set_morphs(morphs, first_labels)
    rows_of, sources = old["label.morph"].cast("I"), old["label.source"].cast("I")
    for label, (_, kind, flags) in enumerate(labels[1:], 1):
        if flags & ENDING:
            tables.add_ending(kind)
        else:  # the form counts its lemma's first letters, and then has the rest
            lemma, form = morphs[rows_of[label]].lemma, forms[label]
            tables.add_label(
                rows_of[label], lemma, sources[label], lemma[: ord(form[0])] + form[1:]
            )
    tables.set_rules(runtime.facts.pop("rules"), frozenset())
    spellings, costs = runtime.strings("attested"), old["attested.costs"].cast("f")
    tables.set_costs({spellings[row]: cost for row, cost in enumerate(costs)}, {})
    writer = engine.TrieWriter(len(runtime.facts["junctions"]))
    lexicon = engine.Transducer(*runtime.arrays("lexicon"))
    writer.add_unpacked(lexicon, old["label"][_FLAGS:], _LABEL.size)
    for name, section in {**tables.sections(), "trie": writer.pack()}.items():
        old[name] = memoryview(section).cast("B")
    runtime.facts |= tables.facts()
