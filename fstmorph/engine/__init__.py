"""The compiled hot loops: lattice, chart and tagger's search. They know numbers, not words."""

from fstmorph.engine._engine import Automaton, Forest, Network, Speller, Transducer
from fstmorph.engine._tagging import Features, Learner, Table

__all__ = [
    "Automaton",
    "Features",
    "Forest",
    "Learner",
    "Network",
    "Speller",
    "Table",
    "Transducer",
]
