cimport cython
from cpython.object cimport PyObject
from cpython.ref cimport Py_INCREF
from libcpp.vector cimport vector

from fstmorph.archive._morphs cimport Listed, MorphReader
from fstmorph.engine._native cimport Piece

cdef extern from "Python.h":
    object PyType_GenericAlloc(type kind, Py_ssize_t items)
    void PyObject_GC_UnTrack(void* made)

ctypedef const Piece* Cursor

cdef enum:
    LONGEST = 128


@cython.final
cdef class Maker:
    cdef type kind
    cdef vector[Py_ssize_t] offsets

    cdef blank(self)

    cdef inline void put(self, made, size_t slot, value) noexcept:
        Py_INCREF(value)
        (<PyObject**>(<char*><PyObject*>made + self.offsets[slot]))[0] = <PyObject*>value


@cython.no_gc
@cython.final
@cython.freelist(4)
cdef class TreeBuilder:
    cdef str word, folded
    cdef MorphReader lexicon
    cdef object rules
    cdef frozenset capitalised
    cdef readonly bint guessed
    cdef bint makes_nodes
    # Of the node that was built last: its spelling inside a word, and at the end of a lemma.
    cdef str form, lemma

    cdef tree_of(self, Cursor piece)
    cdef str lemma_of(self, Cursor piece)
    cdef str source_of(self, Cursor piece)
    cdef build(self, Cursor* cursor, Py_ssize_t end)
    cdef leaf(self, Cursor piece, Py_ssize_t end)
    cdef expand(self, Listed morph, Py_ssize_t start, Py_ssize_t end)
    cdef expand_row(self, size_t index, str lemma, Py_ssize_t start, Py_ssize_t end)
    cdef Py_ssize_t place(self, str lemma, Py_ssize_t cut, Py_ssize_t start, Py_ssize_t end) except -1
    cdef open(self, Listed morph, str ending, Py_ssize_t start, Py_ssize_t stop, Py_ssize_t end)
    cdef node(self, lemma, category, operation, tuple children, Py_ssize_t start, Py_ssize_t end, bint listed)


cdef str folded(str text)
