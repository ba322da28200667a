# What Cython needs to know of the headers.
from libc.stdint cimport int8_t, int32_t, uint8_t, uint32_t
from libcpp cimport bool
from libcpp.pair cimport pair
from libcpp.string cimport string
from libcpp.string_view cimport string_view
from libcpp.vector cimport vector


cdef extern from "chart.h" namespace "fstmorph":
    const int32_t kAbsent

    cdef cppclass Transducer:
        const uint32_t* first
        const uint8_t* input
        const uint32_t* output
        const uint32_t* next
        const float* weight
        const float* final
        uint32_t states
        pair[uint32_t, uint32_t] arcs(uint32_t state, uint8_t byte)

    cdef cppclass Label:
        pass

    cdef cppclass CostTable:
        const uint32_t* offsets
        const char* text
        const float* costs
        const int8_t* joints
        uint32_t size

    cdef cppclass Network:
        Transducer spelling, lexicon, overlay
        const Label* labels
        const Label* overlay_labels
        uint32_t label_count, junctions, first_paradigm
        CostTable attested
        float head_byte_cost
        void find_lookahead() except +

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

    cdef cppclass Walker:
        void walk(const Network&, string_view, const Selection&, Lattice&) except +

    cdef struct Transition:
        uint32_t id, state, flags
        double cost

    cdef cppclass Automaton:
        int (*ask)(void*, int, uint32_t, uint32_t, vector[Transition]*) except -1
        void* source
        bool lexical
        double lattice_weight

    cdef struct Hyperedge:
        int32_t head, left, right, edge
        uint32_t transition
        double cost

    cdef cppclass Log:
        pass

    cdef cppclass Forest:
        vector[Hyperedge] hyperedges
        vector[double] inside[Semiring]() except +
        vector[pair[uint32_t, double]] expectations() except +

    cdef struct Derivation "fstmorph::Ranking::Derivation":
        double cost
        int32_t hyperedge
        uint32_t left_rank, right_rank

    cdef cppclass Ranking:
        void start(const Forest&) except +
        bool find(int32_t item, uint32_t rank, Derivation&) except +

    void intersect(const Network&, string_view, const Lattice&, Automaton&, Forest&) except +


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
