# cython: language_level=3, boundscheck=False, wraparound=False, auto_pickle=False
# distutils: language=c++
"""Python's view of the headers in this folder. _engine.pyi documents it."""

from libc.stdint cimport int8_t, int32_t, uint8_t, uint32_t
from libcpp.string_view cimport string_view
from libcpp.vector cimport vector

from fstmorph.engine cimport _native as native

cdef native.Walker walker


cdef const void* address(const uint8_t[::1] data) noexcept:
    return &data[0] if data.shape[0] else NULL


cdef class Transducer:
    cdef native.Transducer fst
    cdef tuple arrays

    def __init__(self, first, input, output, next, weight, final):
        self.arrays = first, input, output, next, weight, final = tuple(
            [memoryview(array).cast("B") for array in (first, input, output, next, weight, final)]
        )
        self.fst.first = <const uint32_t*>address(first)
        self.fst.input = <const uint8_t*>address(input)
        self.fst.output = <const uint32_t*>address(output)
        self.fst.next = <const uint32_t*>address(next)
        self.fst.weight = <const float*>address(weight)
        self.fst.final = <const float*>address(final)
        self.fst.states = len(first) // 4 - 1

    def arcs(self, uint32_t state, byte=None):
        if state >= self.fst.states:
            raise IndexError(state)
        cdef uint32_t arc, low = self.fst.first[state], high = self.fst.first[state + 1]
        if byte is not None:
            low, high = self.fst.arcs(state, byte)
        return [
            (self.fst.input[arc], self.fst.output[arc], self.fst.next[arc], self.fst.weight[arc])
            for arc in range(low, high)
        ]

    def final(self, uint32_t state):
        if state >= self.fst.states:
            raise IndexError(state)
        return self.fst.final[state] if self.fst.final else float("inf")


cdef int ask(
    void* source, int question, uint32_t a, uint32_t b, vector[native.Transition]* answer
) except -1:
    cdef native.Transition transition
    for transition.id, transition.state, transition.flags, transition.cost in (<object>source)(
        question, a, b
    ):
        answer.push_back(transition)
    return 0


cdef class Automaton:
    cdef native.Automaton automaton
    cdef object source
    cdef set partial

    def __init__(self, source, set partial, bint lexical, double lattice_weight):
        self.source, self.partial = source, partial
        self.automaton.ask = ask
        self.automaton.source = <void*>source
        self.automaton.lexical = lexical
        self.automaton.lattice_weight = lattice_weight


cdef class Network:
    cdef native.Network network
    cdef tuple owned

    def __init__(
        self, Transducer spelling not None, Transducer lexicon not None, uint32_t junctions,
        uint32_t first_paradigm, labels, attested, Transducer overlay=None, overlay_labels=b"",
        float head_byte_cost=0,
    ):
        offsets, text, costs, joints = [memoryview(array).cast("B") for array in attested]
        self.owned = spelling, lexicon, labels, offsets, text, costs, joints, overlay, overlay_labels
        self.network.spelling = spelling.fst
        self.network.lexicon = lexicon.fst
        self.network.junctions = junctions
        self.network.first_paradigm = first_paradigm
        self.network.labels = <const native.Label*>address(labels)
        self.network.label_count = len(labels) // sizeof(native.Label)
        self.network.attested.offsets = <const uint32_t*>address(offsets)
        self.network.attested.text = <const char*>address(text)
        self.network.attested.costs = <const float*>address(costs)
        self.network.attested.joints = <const int8_t*>address(joints)
        self.network.attested.size = len(costs) // 4
        self.network.head_byte_cost = head_byte_cost
        if overlay is not None:
            self.network.overlay = overlay.fst
            self.network.overlay_labels = <const native.Label*>address(overlay_labels)
        self.network.find_lookahead()

    def parse(
        self, bytes word not None, Automaton automaton not None, bytes exit_costs not None,
        float beam, float guess_beam, uint32_t most_edges, uint8_t required, uint8_t excluded,
        bint whole,
    ):
        cdef native.Selection selection
        selection.exit_costs = <const float*><const char*>exit_costs
        selection.beam, selection.guess_beam, selection.most_edges = beam, guess_beam, most_edges
        selection.required, selection.excluded, selection.whole = required, excluded, whole
        cdef Forest forest = Forest.__new__(Forest)
        cdef string_view text = string_view(<const char*>word, len(word))
        forest.word, forest.partial = word, automaton.partial
        walker.walk(self.network, text, selection, forest.lattice)
        native.intersect(self.network, text, forest.lattice, automaton.automaton, forest.forest)
        forest.ranking.start(forest.forest)
        return forest


cdef class Forest:
    cdef native.Lattice lattice
    cdef native.Forest forest
    cdef native.Ranking ranking
    cdef bytes word
    cdef set partial

    def derivation(self, uint32_t rank):
        cdef native.Derivation found
        if not self.ranking.find(0, rank, found):
            return None
        cdef native.Hyperedge* goal = &self.forest.hyperedges[found.hyperedge]
        cdef native.Edge* ending = &self.lattice.exits[goal.edge]
        return found.cost, self.subtree(goal.left, found.left_rank), ending.label, goal.cost

    cdef tuple subtree(self, int32_t item, uint32_t rank):
        cdef native.Derivation found
        self.ranking.find(item, rank, found)
        cdef native.Hyperedge* h = &self.forest.hyperedges[found.hyperedge]
        cdef native.Edge* edge
        if h.left == native.kAbsent:
            edge = &self.lattice.edges[h.edge]
            return (
                (), h.transition, h.cost, self.offset(edge.source), self.offset(edge.to),
                edge.label, self.lattice.nodes[edge.source].junction,
            )
        left = self.subtree(h.left, found.left_rank)
        right = self.subtree(h.right, found.right_rank)
        children = (*left[0], right) if left[1] in self.partial else (left, right)
        return children, h.transition, h.cost, left[3], right[4], 0, 0

    cdef uint32_t offset(self, uint32_t node) noexcept:
        """A node's place in characters: the bytes before it that continue none."""
        cdef const uint8_t* word = self.word
        cdef uint32_t i, characters = 0
        for i in range(self.lattice.nodes[node].position):
            characters += (word[i] & 0xC0) != 0x80
        return characters

    def total(self):
        return self.forest.inside[native.Log]()[0]

    def expectations(self):
        return self.forest.expectations()

    def edges(self):
        return [
            (edge.source, edge.to, edge.label, edge.cost) for edge in self.lattice.edges
        ], [(edge.source, edge.to, edge.label, edge.cost) for edge in self.lattice.exits]


cdef class Speller:
    cdef native.Speller speller
    cdef tuple owned

    def __cinit__(self, Network network not None, Transducer typos not None, float morph_cost):
        self.owned = network, typos
        self.speller.prepare(network.network, typos.fst, morph_cost)

    def correct(
        self, bytes word not None, float edits, float beam, uint32_t per_place, uint32_t per_state
    ):
        cdef vector[native.Correction] found = self.speller.correct(
            string_view(<const char*>word, len(word)),
            native.Limits(edits, beam, per_place, per_state),
        )
        return [(found[i].cost, found[i].edits, found[i].text) for i in range(found.size())]
