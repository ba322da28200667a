from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypeAlias

Buffer: TypeAlias = Any
# children, transition, own cost, start, end (in characters), and a leaf's label and first junction
Subtree: TypeAlias = tuple[tuple[Subtree, ...], int, float, int, int, int, int]
# whole cost, tree, the ending's label, the cost of the ending and the root
Derivation: TypeAlias = tuple[float, Subtree, int, float]
# from node, to node, label, cost
Edge: TypeAlias = tuple[int, int, int, float]

class Transducer:
    def __init__(
        self,
        first: Buffer,
        input: Buffer,
        output: Buffer,
        next: Buffer,
        weight: Buffer,
        final: Buffer,
    ) -> None: ...
    def arcs(self, state: int, byte: int | None = None) -> list[tuple[int, int, int, float]]:
        """The input, output, next state and weight of all arcs, or of those that read `byte`."""
    def final(self, state: int) -> float: ...

class Trie:
    def __init__(self, data: Buffer) -> None: ...
    def arcs(self, state: int, byte: int | None = None) -> list[tuple[int, int, int, float]]:
        """As for a transducer. The states are the junctions, and those that arcs lead to."""

class TrieWriter:
    def __init__(self, junctions: int) -> None: ...
    def add(
        self, source: int, form: bytes, label: int, flags: int, ways: Iterable[tuple[int, float]]
    ) -> None:
        """An entry with its junctions and their costs. A bridge has no form, and the label 0."""
    def start_pattern(self, source: int, state: int) -> None: ...
    def add_pattern_arc(self, state: int, byte: int, next: int, cost: float) -> None:
        """With the byte 0, `next` is a junction. All patterns share one numbering of states."""
    def add_unpacked(self, fst: Transducer, flags: Buffer, stride: int) -> None:
        """All of a version 1 transducer, with the flags of its labels."""
    def pack(self) -> bytes: ...

def pack_costs(rows: list[tuple[bytes, float, Sequence[int]]]) -> bytearray:
    """Spellings, each with its cost and four joints, as `CostTable` in costs.h reads them."""

class RuleTable:
    def __init__(self, rules: Buffer, flags: Buffer) -> None: ...

class AskedAutomaton:
    def __init__(
        self,
        source: Callable[[int, int, int], Iterable[tuple[int, int, int, float]]],
        lexical: bool,
        lattice_weight: float,
    ) -> None:
        """`source(question, a, b)` gives the id, state, flags and cost of each transition."""

class Network:
    def __init__(
        self,
        spelling: Transducer,
        lexicon: Trie,
        junctions: int,
        first_paradigm: int,
        labels: Buffer,
        morphs: Buffer,
        attested: Buffer,
        head_byte_cost: float,
        overlay: Trie | None = None,
        overlay_leaves: Buffer = b"",
    ) -> None: ...
    def is_attested(self, text: bytes) -> bool:
        """Whether the grammar has a cost for this folded spelling of a constituent."""
    def head_cost(self, label: int) -> float: ...
    def parse(
        self,
        word: bytes,
        automaton: RuleTable | AskedAutomaton,
        exit_costs: bytes,
        beam: float,
        guess_beam: float,
        most_edges: int,
        required: int,
        excluded: int,
        whole: bool,
    ) -> Forest:
        """Intersect the word's lattice with the automaton; see `Selection` in lattice.h."""

class Forest:
    def derivation(self, rank: int) -> Derivation | None:
        """The tree of this rank, from 0, found only when asked for."""
    def total(self) -> float:
        """The inside sum: -ln of the summed probability of all trees; infinite without any."""
    def expectations(self) -> list[tuple[int, float]]:
        """Transitions with their expected counts, by Inside-Outside. A transition may recur."""
    def edges(self) -> tuple[list[Edge], list[Edge]]:
        """The lattice: its morphs and its endings."""

class Speller:
    def __init__(self, network: Network, typos: Transducer, morph_cost: float) -> None: ...
    def correct(
        self, word: bytes, edits: float, beam: float, per_place: int, per_state: int
    ) -> list[tuple[float, float, bytes]]:
        """The cost, the edits' share of it and the text of near words; see speller.h."""
