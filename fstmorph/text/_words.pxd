cimport cython
from libc.stdint cimport uint64_t

from fstmorph.engine._tagging cimport NativeKind


@cython.final
cdef class Kind:
    cdef NativeKind kind
    cdef readonly object pos, features, marks, source
    cdef bint is_particle
    cdef uint64_t identity, given, unless
