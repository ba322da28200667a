# cython: language_level=3, boundscheck=False, wraparound=False, auto_pickle=False
# distutils: language=c++
"""Python's view of the headers in this folder. _minimal.pyi documents it."""

from libc.stdint cimport int32_t
from libcpp cimport bool
from libcpp.string cimport string
from libcpp.vector cimport vector


cdef extern from "minimal.h" namespace "fstmorph":
    cdef cppclass Pairs "std::u16string":
        void push_back(int) except +

    cdef struct Way:
        int32_t state, cost

    cdef cppclass Path:
        Pairs pairs
        vector[Way] onward

    cdef cppclass Builder "fstmorph::MinimalBuilder":
        void reserve(int32_t) except +
        int32_t add_state() except +
        void add(int32_t, const Pairs&, int32_t, int32_t) except +
        Way tree(vector[Path]&) except +


cdef extern from "flatten.h":
    void flatten "fstmorph::flatten"(Builder&, int32_t junctions, int32_t start) except +


cdef extern from "tuning.h" namespace "fstmorph":
    void tune(Builder&, int32_t start, int32_t end, const vector[string]& words, float price) except +


cdef extern from "openfst.h" namespace "fstmorph":
    string serialise(const Builder&, int32_t start, int32_t end, bool inverted) except +


cdef int fill(Pairs& pairs, str text) except -1:
    cdef Py_UCS4 pair
    for pair in text:
        pairs.push_back(<int>pair)
    return 0


cdef class MinimalBuilder:
    cdef Builder builder
    cdef int32_t reserved

    def __cinit__(self, int32_t reserved):
        self.reserved = reserved
        self.builder.reserve(reserved)

    def copy(self):
        cdef MinimalBuilder other = MinimalBuilder(self.reserved)
        other.builder = self.builder
        return other

    def state(self):
        return self.builder.add_state()

    def add(self, int32_t source, str pairs not None, int32_t target, int32_t cost=0):
        cdef Pairs own
        fill(own, pairs)
        self.builder.add(source, own, target, cost)

    def tree(self, list paths not None, int32_t offset=0):
        cdef vector[Path] own
        cdef Way way
        cdef size_t i
        if not paths:
            raise ValueError("a tree needs a path")
        own.resize(len(paths))
        for i, (pairs, onward) in enumerate(paths):
            fill(own[i].pairs, pairs)
            for way.state, way.cost in <tuple?>onward:
                way.state += offset
                own[i].onward.push_back(way)
        way = self.builder.tree(own)
        return way.state, way.cost

    def finish(self, int32_t start, int32_t end, bint inverted=False, samples=(), float price=2.0):
        flatten(self.builder, self.reserved, start)
        if samples:
            tune(self.builder, start, end, [word.encode() for word in samples], price)
        return <bytes>serialise(self.builder, start, end, inverted)
