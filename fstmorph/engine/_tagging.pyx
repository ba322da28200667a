# cython: language_level=3, boundscheck=False, wraparound=False, auto_pickle=False
# distutils: language=c++
"""Python's view of the tagger's headers. _tagging.pyi documents it."""

from libc.stdint cimport int32_t, uint8_t, uint32_t, uint64_t
from libcpp cimport bool
from libcpp.pair cimport pair
from libcpp.vector cimport vector


cdef extern from "learner.h" namespace "fstmorph" nogil:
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
        bool scaled

    cdef struct Test:
        uint32_t slot
        bool negated
        vector[uint32_t] values

    cdef struct Assignment:
        uint32_t target
        bool copies
        uint32_t source

    cdef struct Update:
        vector[Test] local, tests
        vector[Assignment] assignments

    cdef struct Program:
        uint32_t word_size, reading_size
        vector[uint32_t] sizes
        vector[Neighbour] neighbours
        vector[Lookout] lookouts
        vector[vector[Derived]] derived
        vector[uint32_t] start
        vector[vector[uint32_t]] reading_views, memory_views
        vector[Feature] features
        vector[Update] updates
        uint32_t anchor

    cdef struct Word:
        const uint32_t* data
        uint32_t readings
        const uint8_t* right

    cdef struct Beam:
        float width
        uint32_t paths

    cdef struct Schedule:
        float rate, dropout, margin

    cdef cppclass Weights:
        NativeTable table

    cdef cppclass Trellis:
        void search(const Program&, const NativeTable&, const Weights&, Beam, const vector[Word]&) except +
        vector[pair[uint32_t, uint32_t]] best_path() except +

    cdef cppclass NativeLearner "fstmorph::Learner":
        Schedule schedule
        float learn(const Program&, const NativeTable&, Beam, const vector[Word]&, float) except +
        vector[uint32_t] table(size_t most) except +


cdef bytes as_bytes(vector[uint32_t] cells):
    return (<const char*>cells.data())[: cells.size() * sizeof(uint32_t)]


cdef uint64_t key_of(uint64_t seed, tuple values) except? 0:
    for place, value in enumerate(values):
        seed += term(place, value)
    return seed


cdef class Table:
    cdef NativeTable table
    cdef const uint32_t[::1] cells

    def __cinit__(self, data):
        self.cells = memoryview(data).cast("B").cast("I")
        if not self.cells.shape[0] or self.cells[self.cells.shape[0] - 1]:
            raise ValueError("a table must end in an empty cell")
        self.table.cells, self.table.size = &self.cells[0], self.cells.shape[0]

    @staticmethod
    def pack(entries):
        cdef vector[pair[uint64_t, int32_t]] keyed
        for seed, values, value in entries:
            keyed.push_back(pair[uint64_t, int32_t](key_of(seed, values), value))
        return as_bytes(NativeTable.pack(keyed))

    def get(self, uint64_t seed, *values):
        return self.table.get(key_of(seed, values))


cdef class Features:
    cdef Program program
    cdef Table facts

    def __cinit__(self, dict program not None, Table facts not None):
        self.program, self.facts = program, facts

    cdef vector[Word] read(self, tuple words) except *:
        cdef vector[Word] found
        cdef bytes word
        cdef Py_ssize_t size, step = self.program.reading_size + 1
        for word in words:
            size = len(word) // 4 - self.program.word_size
            if size <= 0 or size % step:
                raise ValueError("a word needs its attributes and at least one whole reading")
            found.push_back(Word(<const uint32_t*><const char*>word, size // step, NULL))
        return found

    def search(self, tuple words not None, Table weights not None, float width, uint32_t paths):
        cdef vector[Word] sentence = self.read(words)
        cdef Trellis trellis
        cdef Weights model
        cdef Beam beam = Beam(max(width, 0), paths)
        model.table = weights.table
        with nogil:
            trellis.search(self.program, self.facts.table, model, beam, sentence)
        return trellis.best_path()


cdef class Learner:
    cdef NativeLearner learner
    cdef Features features
    cdef Beam beam

    def __cinit__(
        self, Features features not None, float width, uint32_t paths, float rate, float dropout,
        float margin,
    ):
        self.features, self.beam = features, Beam(max(width, 1), paths)
        self.learner.schedule = Schedule(rate, dropout, margin)

    def learn(self, tuple words not None, tuple right not None, float share):
        cdef vector[Word] sentence = self.features.read(words)
        cdef bytes allowed
        if len(right) != len(words):
            raise ValueError("each word needs its right readings")
        for i, allowed in enumerate(right):
            if len(allowed) != sentence[i].readings or not any(allowed):
                raise ValueError("each word needs a right reading")
            sentence[i].right = allowed
        return self.learner.learn(
            self.features.program, self.features.facts.table, self.beam, sentence, share
        )

    def weights(self, size_t most):
        return as_bytes(self.learner.table(most))
