# cython: language_level=3, boundscheck=False, wraparound=False, auto_pickle=False
# distutils: language=c++
"""A cache of lemmas that reads one line of memory for a word. _lemmas.pyi documents it."""

cimport cython
from cpython.unicode cimport PyUnicode_DATA, PyUnicode_KIND
from libc.stdint cimport uint8_t, uint32_t
from libc.string cimport memcmp, memcpy
from libcpp.vector cimport vector

from fstmorph.archive.lexicon import Memo

cdef enum:
    ROOM = 19  # in bytes; makes a slot 32

cdef struct Slot:
    void* lemma  # which `lemmas` keeps alive; null for a word that is its own
    uint32_t hash
    uint8_t size  # 0 in a free slot
    char text[ROOM]


@cython.final
cdef class LemmaCache:
    cdef vector[Slot] slots
    cdef size_t count, most
    cdef list lemmas
    cdef object find, others

    def __cinit__(self, find, size_t most):
        self.find, self.most, self.others = find, most, Memo(find, most // 2)
        self.clear()

    cdef int clear(self) except -1:
        cdef vector[Slot] empty = vector[Slot](256)
        self.slots.swap(empty)
        self.count, self.lemmas = 0, []
        return 0

    cdef Slot* place(self, uint32_t code, const void* text, size_t size) noexcept:
        """The word's slot, or else the free one where it would go."""
        cdef size_t mask = self.slots.size() - 1, at = code & mask
        cdef Slot* slot = &self.slots[at]
        while slot.size and (slot.hash != code or slot.size != size or memcmp(slot.text, text, size)):
            at = (at + 1) & mask
            slot = &self.slots[at]
        return slot

    cdef int grow(self) except -1:
        cdef vector[Slot] old = vector[Slot](2 * self.slots.size())
        self.slots.swap(old)
        for slot in old:
            if slot.size:
                self.place(slot.hash, slot.text, slot.size)[0] = slot
        return 0

    def __getitem__(self, word):
        if type(word) is not str or not 0 < len(<str>word) <= ROOM or PyUnicode_KIND(word) != 1:
            return self.others[word]
        cdef uint32_t code = <uint32_t>hash(word)
        cdef const void* text = PyUnicode_DATA(word)
        cdef size_t size = len(<str>word)
        cdef Slot* slot = self.place(code, text, size)
        if slot.size:
            return <object>slot.lemma if slot.lemma else word
        lemma = self.find(word)  # other threads may run here
        if self.count >= self.most:
            self.clear()
        if 5 * self.count >= 4 * self.slots.size():
            self.grow()
        cdef void* other = NULL if lemma == word else <void*>lemma
        if other:
            self.lemmas.append(lemma)
        slot = self.place(code, text, size)
        slot.hash, slot.lemma, slot.size = code, other, size
        memcpy(slot.text, text, size)
        self.count += 1
        return lemma

    def __len__(self):
        return self.count + len(self.others)
