cimport cython
from libc.stdint cimport int16_t, uint8_t, uint16_t, uint32_t


# As tables.py writes them.
cdef struct LabelRow:
    uint32_t morph, form


cdef struct MorphRow:
    uint32_t text, parts, labels
    float head_cost
    uint16_t state, doubt
    int16_t band
    uint8_t gender, kind


@cython.no_gc
@cython.final
cdef class Listed:
    cdef readonly str lemma, state, gender, origin, category, citation, operation
    cdef readonly int band
    cdef readonly double doubt
    cdef readonly tuple parts, cuts
    cdef uint32_t first_label, end_label, row
    cdef bint is_listed, is_stored


cdef class MorphReader:
    cdef const MorphRow* rows
    cdef const LabelRow* labels
    cdef const uint32_t* parts
    cdef const char* text
    cdef uint32_t listed
    cdef readonly uint32_t label_count
    cdef tuple owned, states, categories, genders, kinds
    cdef object forms, form_cache
    cdef list cache
    cdef readonly object splits
    cdef readonly list added

    cdef str lemma_at(self, uint32_t index)
    cdef Listed read(self, uint32_t index)
    cdef Listed morph_at(self, uint32_t index)
    cpdef Listed morph_of(self, uint32_t label)
    cpdef str form_of(self, uint32_t label, str lemma)
    # What `morph_of` would tell, without reading the morph's parts.
    cdef bint is_listed(self, uint32_t label) except -1
    cdef str lemma_of(self, uint32_t label)
    cdef str category_of(self, uint32_t label)
    cdef str citation_of(self, uint32_t label, str lemma)
    cdef double doubt_of(self, uint32_t label) except -1
