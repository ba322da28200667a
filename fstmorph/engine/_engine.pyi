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

class Automaton:
    def __init__(
        self,
        source: Callable[[int, int, int], Iterable[tuple[int, int, int, float]]],
        partial: set[int],
        lexical: bool,
        lattice_weight: float,
    ) -> None:
        """`source(question, a, b)` gives the id, state, flags and cost of each transition.

        The transitions in `partial` only gather the first two of three children.
        """

class Network:
    def __init__(
        self,
        spelling: Transducer,
        lexicon: Transducer,
        junctions: int,
        first_paradigm: int,
        labels: Buffer,
        attested: Sequence[Buffer],
        overlay: Transducer | None = None,
        overlay_labels: Buffer = b"",
        head_byte_cost: float = 0,
    ) -> None: ...
    def parse(
        self,
        word: bytes,
        automaton: Automaton,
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
