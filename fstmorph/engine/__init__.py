"""The compiled hot loops: lattice, chart and tagger's search. They know numbers, not words."""

from fstmorph.engine._engine import (
    AskedAutomaton,
    Forest,
    Network,
    RuleTable,
    Speller,
    Transducer,
    Trie,
    TrieWriter,
    pack_costs,
)
from fstmorph.engine._tagging import Features, Learner, Table, Word

__all__ = [
    "AskedAutomaton",
    "Features",
    "Forest",
    "Learner",
    "Network",
    "RuleTable",
    "Speller",
    "Table",
    "Transducer",
    "Trie",
    "TrieWriter",
    "Word",
    "pack_costs",
]
