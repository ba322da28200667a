# What Cython needs to know of the headers.
from libc.stdint cimport int8_t, int32_t, uint8_t, uint32_t
from libcpp cimport bool
from libcpp.pair cimport pair
from libcpp.string cimport string
from libcpp.string_view cimport string_view
from libcpp.vector cimport vector


cdef extern from "parse.h" namespace "fstmorph" nogil:
    void prefetch(const void*)

    cdef cppclass Transducer:
        const uint32_t* first
        const uint8_t* input
        const uint32_t* output
        const uint32_t* next
        const float* weight
        const float* final
        uint32_t states
        pair[uint32_t, uint32_t] arcs(uint32_t state, uint8_t byte)

    cdef cppclass IndexedTransducer:
        void index(const Transducer&) except +

    cdef struct TrieArc "fstmorph::Trie::Arc":
        uint32_t input, output, next
        float weight

    cdef cppclass Trie:
        const uint8_t* data
        uint32_t size
        vector[TrieArc] arcs(uint32_t state, int byte) except +

    cdef struct CostRow "fstmorph::CostTable::Row":
        uint32_t check
        float cost
        int8_t joints[4]

    cdef cppclass CostPlace "fstmorph::CostTable::Place":
        uint32_t check

    cdef cppclass CostTable:
        const CostRow* rows
        uint32_t size
        CostPlace home(string_view)
        const CostRow* settle(CostPlace&)

    cdef struct LabelRow:
        pass

    cdef struct MorphRow:
        pass

    cdef struct Leaf:
        float head_cost

    cdef cppclass Network:
        IndexedTransducer spelling
        Trie lexicon, overlay
        const LabelRow* labels
        const MorphRow* morphs
        const Leaf* overlay_leaves
        uint32_t label_count, junctions, first_paradigm
        CostTable attested
        float head_byte_cost
        Leaf leaf(uint32_t label)
        void survey() except +

    cdef struct Edge:
        uint32_t source "from"
        uint32_t to, label
        float cost

    cdef struct LatticeNode "fstmorph::Lattice::Node":
        uint32_t position, junction

    cdef cppclass Lattice:
        vector[LatticeNode] nodes
        vector[Edge] edges, exits

    cdef cppclass Selection:
        const float* exit_costs
        float beam, guess_beam
        uint32_t most_edges
        uint8_t required, excluded
        bool whole

    cdef struct Transition:
        uint32_t id, state, flags
        double cost

    cdef struct RuleRow:
        pass

    cdef cppclass RuleTable:
        void fill(const RuleRow*, const uint8_t* flags, uint32_t count) except +

    cdef cppclass AskedAutomaton:
        int (*ask)(void*, int, uint32_t, uint32_t, vector[Transition]*) except -1
        void* source
        bool lexical
        double lattice_weight

    cdef cppclass Forest:
        vector[pair[uint32_t, double]] expectations() except +

    cdef struct Piece:
        uint32_t children, transition
        double cost
        uint32_t start, end, label, junction

    cdef cppclass Derivation:
        double cost, exit_cost, total
        uint32_t ending, first_piece

    cdef cppclass Scratch:
        pass

    cdef cppclass Parse:
        Lattice lattice
        Forest forest
        void run(const Network&, string_view, const Selection&, RuleTable&, Scratch&) except +
        void run(const Network&, string_view, const Selection&, AskedAutomaton&, Scratch&) except +
        Derivation derivation(uint32_t rank, vector[Piece]&) except +
        double total() except +

    cdef cppclass Request:
        Selection selection
        bool totals
        double margin

    cdef cppclass Batch:
        vector[Derivation] derivations
        vector[Piece] pieces
        size_t size()
        void clear()
        void add(const char* text, size_t size, const float* exit_costs) except +
        void run(const Network&, const RuleTable&, Request, Scratch&) except +


cdef extern from "trie_writer.h" namespace "fstmorph" nogil:
    cdef cppclass TrieWriter:
        uint32_t junctions
        void add(uint32_t, string_view, uint32_t, uint8_t, uint32_t, float) except +
        void start_pattern(uint32_t source, uint32_t state, float cost) except +
        void add_pattern_arc(uint32_t state, uint8_t byte, uint32_t next, float cost) except +
        void add_unpacked(const Transducer&, const uint8_t* flags, uint32_t stride) except +
        string pack() except +


cdef extern from "speller.h" namespace "fstmorph":
    cdef cppclass Correction:
        string text
        float edits, cost

    cdef struct Limits:
        float edits, beam
        uint32_t per_place, per_state

    cdef cppclass Speller:
        void prepare(const Network&, const Transducer&, float morph_cost) except +
        vector[Correction] correct(string_view, const Limits&) except +
