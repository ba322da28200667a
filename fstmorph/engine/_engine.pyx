# cython: language_level=3, boundscheck=False, wraparound=False, auto_pickle=False
# distutils: language=c++
"""Python's view of the headers in this folder. _engine.pyi documents it."""

cimport cython
from libc.math cimport INFINITY
from libc.stdint cimport uint8_t, uint32_t
from libcpp.string_view cimport string_view
from libcpp.vector cimport vector

from fstmorph.engine cimport _native as native


cdef const void* address(const uint8_t[::1] data) noexcept:
    return &data[0] if data.shape[0] else NULL


cdef string_view view(bytes text) noexcept:
    return string_view(<const char*>text, len(text))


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


cdef class Trie:
    cdef native.Trie trie
    cdef object data

    def __init__(self, data):
        self.data = data
        self.trie.data, self.trie.size = <const uint8_t*>address(data), len(data)

    def arcs(self, uint32_t state, byte=None):
        if state >= self.trie.size:
            raise IndexError(state)
        cdef vector[native.TrieArc] arcs = self.trie.arcs(state, -1 if byte is None else byte)
        return [(arc.input, arc.output, arc.next, arc.weight) for arc in arcs]


cdef class TrieWriter:
    cdef native.TrieWriter writer

    def __init__(self, uint32_t junctions):
        self.writer.junctions = junctions

    def add(self, uint32_t source, bytes form not None, uint32_t label, uint8_t flags, ways):
        cdef uint32_t target
        cdef float cost
        for target, cost in ways:
            self.writer.add(source, view(form), label, flags, target, cost)

    def start_pattern(self, uint32_t source, uint32_t state):
        self.writer.start_pattern(source, state, 0)

    def add_pattern_arc(self, uint32_t state, uint8_t byte, uint32_t next, float cost):
        self.writer.add_pattern_arc(state, byte, next, cost)

    def add_unpacked(self, Transducer fst not None, flags, uint32_t stride):
        self.writer.add_unpacked(fst.fst, <const uint8_t*>address(flags), stride)

    def pack(self):
        return <bytes>self.writer.pack()


def pack_costs(list rows not None):
    cdef native.CostTable table
    cdef native.CostRow* row
    cdef native.CostPlace place
    cdef bytes text
    table.size = len(rows) * 4 // 3 + 1
    cdef bytearray data = bytearray(table.size * sizeof(native.CostRow))
    table.rows = <const native.CostRow*>address(data)
    for text, cost, joints in rows:
        place = table.home(view(text))
        row = <native.CostRow*>table.settle(place)
        row.check, row.cost = place.check, cost
        row.joints[0], row.joints[1], row.joints[2], row.joints[3] = joints
    return data


cdef int ask(
    void* source, int question, uint32_t a, uint32_t b, vector[native.Transition]* answer
) except -1 with gil:
    cdef native.Transition transition
    for transition.id, transition.state, transition.flags, transition.cost in (<object>source)(
        question, a, b
    ):
        answer.push_back(transition)
    return 0


cdef class AskedAutomaton:
    cdef native.AskedAutomaton automaton
    cdef object source

    def __init__(self, source, bint lexical, double lattice_weight):
        self.source = source
        self.automaton.ask = ask
        self.automaton.source = <void*>source
        self.automaton.lexical = lexical
        self.automaton.lattice_weight = lattice_weight


@cython.final
cdef class RuleTable:
    def __cinit__(self, rules, flags):
        self.table.fill(
            <const native.RuleRow*>address(rules), <const uint8_t*>address(flags), len(flags)
        )


# Each call takes one out for as long as it runs.
cdef list idle = []


@cython.final
cdef class Scratch:
    cdef int give_back(self) except -1:
        idle.append(self)
        return 0


cdef tuple subtree(const native.Piece** pieces):
    cdef const native.Piece* piece = pieces[0]
    pieces[0] += 1
    cdef tuple children = ()
    if piece.children == 2:
        children = subtree(pieces), subtree(pieces)
    elif piece.children:
        children = subtree(pieces), subtree(pieces), subtree(pieces)
    return children, piece.transition, piece.cost, piece.start, piece.end, piece.label, piece.junction


@cython.final
cdef class Network:
    def __init__(
        self, Transducer spelling not None, Trie lexicon not None, uint32_t junctions,
        uint32_t first_paradigm, labels, morphs, attested, float head_byte_cost,
        Trie overlay=None, overlay_leaves=b"",
    ):
        self.owned = spelling, lexicon, labels, morphs, attested, overlay, overlay_leaves
        self.network.spelling.index(spelling.fst)
        self.network.lexicon = lexicon.trie
        self.network.junctions = junctions
        self.network.first_paradigm = first_paradigm
        self.network.labels = <const native.LabelRow*>address(labels)
        self.network.label_count = len(labels) // sizeof(native.LabelRow)
        self.network.morphs = <const native.MorphRow*>address(morphs)
        self.network.attested.rows = <const native.CostRow*>address(attested)
        self.network.attested.size = len(attested) // sizeof(native.CostRow)
        self.network.head_byte_cost = head_byte_cost
        if overlay is not None:
            self.network.overlay = overlay.trie
            self.network.overlay_leaves = <const native.Leaf*>address(overlay_leaves)
        self.network.survey()

    def is_attested(self, bytes text not None):
        cdef native.CostPlace place = self.network.attested.home(view(text))
        return self.network.attested.settle(place).cost != 0

    def head_cost(self, uint32_t label):
        return self.network.leaf(label).head_cost

    def parse(
        self, bytes word not None, automaton, bytes exit_costs not None, float beam,
        float guess_beam, uint32_t most_edges, uint8_t required, uint8_t excluded, bint whole,
    ):
        cdef native.Selection selection
        selection.exit_costs = <const float*><const char*>exit_costs
        selection.beam, selection.guess_beam, selection.most_edges = beam, guess_beam, most_edges
        selection.required, selection.excluded, selection.whole = required, excluded, whole
        cdef Forest forest = Forest.__new__(Forest)
        cdef string_view text = view(word)
        cdef Scratch own = self.borrow()
        cdef RuleTable rules
        if isinstance(automaton, RuleTable):
            rules = automaton
            forest.parse.run(self.network, text, selection, rules.table, own.scratch)
        else:
            forest.parse.run(
                self.network, text, selection, (<AskedAutomaton?>automaton).automaton, own.scratch
            )
        own.give_back()
        return forest

    cdef Scratch borrow(self):
        cdef Scratch own = idle.pop() if idle else Scratch()
        own.batch.clear()
        return own

    cdef int run(self, Scratch own, RuleTable rules, const native.Request& request) except -1:
        # Handing the GIL over takes as long as one word does.
        if own.batch.size() > 1:
            with nogil:
                own.batch.run(self.network, rules.table, request, own.scratch)
        else:
            own.batch.run(self.network, rules.table, request, own.scratch)
        return 0


cdef class Forest:
    cdef native.Parse parse

    def derivation(self, uint32_t rank):
        cdef vector[native.Piece] pieces
        cdef native.Derivation found = self.parse.derivation(rank, pieces)
        if found.cost == INFINITY:
            return None
        cdef const native.Piece* piece = pieces.data()
        return found.cost, subtree(&piece), found.ending, found.exit_cost

    def total(self):
        return self.parse.total()

    def expectations(self):
        return self.parse.forest.expectations()

    def edges(self):
        return [
            (edge.source, edge.to, edge.label, edge.cost) for edge in self.parse.lattice.edges
        ], [(edge.source, edge.to, edge.label, edge.cost) for edge in self.parse.lattice.exits]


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
            view(word),
            native.Limits(edits, beam, per_place, per_state),
        )
        return [(found[i].cost, found[i].edits, found[i].text) for i in range(found.size())]
