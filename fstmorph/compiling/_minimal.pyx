# cython: language_level=3, boundscheck=False, wraparound=False, auto_pickle=False
# distutils: language=c++
"""Python's view of the headers in this folder. _minimal.pyi documents it."""

cimport cython
from libc.stdint cimport int32_t, uint64_t
from libcpp cimport bool
from libcpp.string cimport string
from libcpp.unordered_map cimport unordered_map
from libcpp.vector cimport vector


cdef extern from "minimal.h" namespace "fstmorph":
    cdef cppclass Pairs "std::u16string":
        void push_back(int) except +
        size_t size()
        int at(size_t) except +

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


cdef extern from "pairs.h" namespace "fstmorph":
    cdef cppclass Letters "std::u32string":
        void push_back(int) except +
        void clear()

    void align(const Letters& read, const Letters& written, Pairs&) except +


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


cdef int fill_letters(Letters& letters, str text, Py_ssize_t first) except -1:
    letters.clear()
    for place in range(first, len(text)):
        letters.push_back(<int><Py_UCS4>text[place])
    return 0


cdef int fill_ways(vector[Way]& ways, tuple onward, int32_t offset) except -1:
    cdef Way way
    ways.reserve(len(onward))
    for way.state, way.cost in onward:
        way.state += offset
        ways.push_back(way)
    return 0


def aligned(str read not None, str written not None):
    cdef Letters first, second
    cdef Pairs pairs
    fill_letters(first, read, 0)
    fill_letters(second, written, 0)
    align(first, second, pairs)
    return "".join([chr(pairs.at(place)) for place in range(pairs.size())])


@cython.final
cdef class Paths:
    cdef vector[vector[Path]] groups
    cdef unordered_map[uint64_t, size_t] numbers
    cdef list onsets
    cdef int32_t offset
    cdef Letters read, written

    def __cinit__(self, int32_t offset=0):
        self.onsets, self.offset = [], offset

    def add(self, uint64_t entrance, str read not None, str written not None, tuple onward not None, str tags=""):
        cdef bint is_paired = read and written
        cdef uint64_t key = entrance << 42
        if read:
            key |= (<uint64_t><Py_UCS4>read[0] + 1) << 21
        if is_paired:
            key |= <uint64_t><Py_UCS4>written[0] + 1
        if not self.numbers.count(key):
            self.numbers[key] = len(self.onsets)
            self.onsets.append((entrance, read[:1], written[:is_paired]))
            self.groups.emplace_back()
        cdef vector[Path]* group = &self.groups[self.numbers[key]]
        group.emplace_back()
        fill_letters(self.read, read, 1)
        fill_letters(self.written, written, is_paired)
        align(self.read, self.written, group.back().pairs)
        fill(group.back().pairs, tags)
        fill_ways(group.back().onward, onward, self.offset)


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

    def tree(self, list paths not None):
        cdef vector[Path] own
        cdef size_t i
        if not paths:
            raise ValueError("a tree needs a path")
        own.resize(len(paths))
        for i, (pairs, onward) in enumerate(paths):
            fill(own[i].pairs, pairs)
            fill_ways(own[i].onward, onward, 0)
        cdef Way way = self.builder.tree(own)
        return way.state, way.cost

    def trees(self, Paths paths not None):
        cdef list found = []
        for i in range(paths.groups.size()):
            way = self.builder.tree(paths.groups[i])
            found.append((paths.onsets[i], way.state, way.cost))
        return found

    def finish(self, int32_t start, int32_t end, bint inverted=False, samples=(), float price=2.0):
        flatten(self.builder, self.reserved, start)
        if samples:
            tune(self.builder, start, end, [word.encode() for word in samples], price)
        return <bytes>serialise(self.builder, start, end, inverted)
