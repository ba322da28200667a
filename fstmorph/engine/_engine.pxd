cimport cython

from fstmorph.engine cimport _native as native


@cython.final
cdef class RuleTable:
    cdef native.RuleTable table


@cython.final
cdef class Scratch:
    cdef native.Scratch scratch
    cdef native.Batch batch

    cdef int give_back(self) except -1


@cython.final
cdef class Network:
    cdef native.Network network
    cdef tuple owned

    cdef Scratch borrow(self)
    cdef int run(self, Scratch own, RuleTable rules, const native.Request& request) except -1
