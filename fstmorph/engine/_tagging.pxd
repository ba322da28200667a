cimport cython
from libc.stdint cimport int32_t, uint8_t, uint16_t, uint32_t, uint64_t
from libcpp cimport bool
from libcpp.pair cimport pair
from libcpp.string cimport string
from libcpp.vector cimport vector


cdef extern from "decoder.h" namespace "fstmorph" nogil:
    uint64_t term(uint32_t place, uint32_t value)

    cdef cppclass NativeTable "fstmorph::Table":
        const uint32_t* cells
        uint32_t size
        int32_t get(uint64_t key)

        @staticmethod
        vector[uint32_t] pack(const vector[pair[uint64_t, int32_t]]&) except +

    cdef struct Neighbour:
        int32_t offset
        uint32_t attribute

    cdef struct Lookout:
        uint32_t attribute, stop
        bool farthest
        uint32_t otherwise

    cdef struct Derived:
        uint32_t slot
        uint64_t seed
        vector[uint32_t] arguments

    cdef struct Feature:
        uint64_t seed
        vector[uint32_t] slots, bounds
        vector[Derived] derived
        uint32_t reading_view, memory_view
        bool is_own, scaled

    cdef struct Test:
        uint32_t slot
        bool negated
        vector[uint32_t] values

    cdef struct Assignment:
        uint32_t target, slot, value

    cdef struct Update:
        vector[Test] tests
        vector[Assignment] assignments

    cdef struct Summary:
        uint32_t place
        double margin

    cdef struct Program:
        uint32_t word_size, reading_size
        vector[uint32_t] sizes, cost_steps
        vector[Summary] summaries
        vector[Derived] of_word
        vector[Neighbour] neighbours
        vector[Lookout] lookouts
        vector[vector[Derived]] derived
        vector[uint32_t] start
        vector[vector[uint32_t]] reading_views, memory_views
        vector[Feature] features
        vector[Update] updates
        uint32_t anchor

    cdef cppclass NativeKind "fstmorph::Kind":
        vector[uint32_t] attributes, is_lemma
        vector[string] summarised
        void* owner

    cdef cppclass Reading:
        const NativeKind* kind
        uint16_t lemma

    cdef cppclass NativeWord "fstmorph::Word":
        vector[Reading] readings

    cdef cppclass Sentence:
        void push_back(const NativeWord*) except +
        void reserve(size_t) except +

    cdef struct Option:
        const NativeKind* kind
        uint32_t lemma
        double cost

    cdef cppclass Draft:
        string form, lower, shape
        uint32_t length
        vector[string] matches, lemmas
        vector[Option] options
        void write(const Program&, const NativeTable&, NativeWord&) except +

    cdef cppclass Updater:
        pass

    cdef cppclass Tagger:
        Program program
        NativeTable facts
        Updater updater
        void prepare(const NativeTable& weights) except +

    cdef struct Choice:
        uint32_t reading, anchor

    cdef cppclass Decoder:
        void prepare(const Tagger&, NativeWord&) except +
        void search(const Tagger&, const Sentence&, vector[Choice]&) except +


@cython.final
cdef class Table:
    cdef NativeTable table
    cdef const uint32_t[::1] cells


@cython.no_gc
@cython.final
cdef class Word:
    cdef NativeWord word
    cdef readonly tuple lemmas
    cdef object kinds  # keeps those of the readings alive
    cdef uint32_t uses


@cython.final
cdef class Features:
    cdef Tagger tagger
    cdef Table facts
    cdef list idle

    cdef int prepare(self, Word word) except -1
    cdef int search(self, list words, vector[Choice]& choices) except -1
