# cython: language_level=3, boundscheck=False, wraparound=False, auto_pickle=False
"""Morphs, decoded from the rows of the runtime file. _morphs.pyi documents it."""

cimport cython
from libc.string cimport memcmp

from fstmorph.archive.cuts import lemma_cuts
from fstmorph.archive.folding import citation
from fstmorph.notation import BOUND, Tree, operation_of

LISTED, UNLISTED, OPEN, GUESS = "listed", "unlisted", "open", "guess"
cdef str listed = LISTED
cdef frozenset bound = BOUND
cdef enum:
    CACHED = 1 << 14


cdef const void* address(const uint8_t[::1] data) noexcept:
    return &data[0] if data.shape[0] else NULL


@cython.no_gc
@cython.final
cdef class Listed:
    def __init__(
        self, str lemma, str state, str gender="", int band=0, str origin=listed, tuple parts=(),
        labels=range(0), double doubt=0.0,
    ):
        self.lemma, self.state, self.gender, self.band = lemma, state, gender, band
        self.origin, self.parts, self.labels, self.doubt = origin, parts, labels, doubt
        self.is_listed = origin == listed
        self.category = state.partition(".")[0]
        self.citation = citation(lemma, self.category)
        self.operation = operation_of([part.category for part in parts]) if parts else None
        self.cuts = lemma_cuts(lemma, parts) if parts else ()

    def __eq__(self, other):
        """The cache may have let a row go and read it again."""
        if self is other or not (self.is_stored and isinstance(other, Listed)):
            return self is other
        return (<Listed>other).is_stored and (<Listed>other).row == self.row

    def __hash__(self):
        return hash(self.lemma)

    @property
    def labels(self):
        return range(self.first_label, self.end_label)

    @labels.setter
    def labels(self, labels):
        self.first_label, self.end_label = labels.start, labels.stop

    def tree(self):
        return Tree(self.lemma, self.category, tuple([part.tree() for part in self.parts]))

    def with_parts(self, tuple parts):
        return Listed(self.lemma, self.state, self.gender, self.band, self.origin, parts, self.labels)


cdef class MorphReader:
    def __init__(self, runtime, splits=None):
        sections, facts = runtime.sections, runtime.facts
        rows, labels, parts, text = self.owned = tuple(
            [sections[name] for name in ("morphs", "labels", "morphs.parts", "morphs.text")]
        )
        self.rows, self.labels = <const MorphRow*>address(rows), <const LabelRow*>address(labels)
        self.parts, self.text = <const uint32_t*>address(parts), <const char*>address(text)
        self.listed, self.label_count = facts["listed_morphs"], len(labels) // sizeof(LabelRow)
        self.states, self.genders = tuple(facts["states"]), tuple(facts["genders"])
        self.categories = tuple([state.partition(".")[0] for state in self.states])
        self.kinds = tuple([tuple(kind) for kind in facts["morph_kinds"]])
        self.forms, self.form_cache = runtime.strings("forms"), {}
        self.cache, self.splits, self.added = [None] * CACHED, splits, []

    cdef str lemma_at(self, uint32_t index):
        return self.text[self.rows[index].text : self.rows[index + 1].text].decode("utf-8")

    cdef Listed read(self, uint32_t index):
        cdef const MorphRow* row = self.rows + index
        cdef Listed morph = Listed.__new__(Listed)
        cdef uint32_t i, first = row.parts, end = row[1].parts
        morph.lemma, morph.state = self.lemma_at(index), self.states[row.state]
        morph.category, morph.gender = self.categories[row.state], self.genders[row.gender]
        morph.origin, morph.operation = <tuple>self.kinds[row.kind]
        morph.band, morph.doubt, morph.is_listed = row.band, row.doubt / 1e4, index < self.listed
        morph.first_label, morph.end_label = row.labels, row[1].labels
        morph.citation, morph.parts, morph.cuts = morph.lemma, (), ()
        if morph.category in bound:
            morph.citation = citation(morph.lemma, morph.category)
        if first < end:
            morph.parts = tuple([self.morph_at(self.parts[i] >> 8) for i in range(first, end)])
            morph.cuts = tuple([self.parts[i] & 255 for i in range(first + 1, end)])
        if self.splits and (parts := self.splits.get((morph.lemma, morph.category))) is not None:
            morph = morph.with_parts(parts)
        else:
            morph.is_stored = True
        morph.row = index
        return morph

    cdef Listed morph_at(self, uint32_t index):
        cdef Listed morph = self.cache[index % CACHED]
        if morph is None or morph.row != index:
            morph = self.cache[index % CACHED] = self.read(index)
        return morph

    cpdef Listed morph_of(self, uint32_t label):
        if label >= self.label_count:
            return self.added.__getitem__(label - self.label_count)[0]
        return self.morph_at(self.labels[label].morph)

    cpdef str form_of(self, uint32_t label, str lemma):
        if label >= self.label_count:
            return self.added.__getitem__(label - self.label_count)[1]
        number = self.labels[label].form
        cdef tuple change = self.form_cache.get(number)
        if change is None:
            stored = self.forms[number]
            change = self.form_cache[number] = ord(stored[0]), stored[1:]
        return lemma[: len(lemma) - <Py_ssize_t>change[0]] + <str>change[1]

    def form_number(self, uint32_t label):
        if label >= self.label_count:
            raise IndexError(label)
        return self.labels[label].form

    cdef bint is_listed(self, uint32_t label) except -1:
        if label >= self.label_count:
            return self.morph_of(label).is_listed
        return self.labels[label].morph < self.listed

    cdef str lemma_of(self, uint32_t label):
        if label >= self.label_count:
            return self.morph_of(label).lemma
        return self.lemma_at(self.labels[label].morph)

    cdef str category_of(self, uint32_t label):
        if label >= self.label_count:
            return self.morph_of(label).category
        return self.categories[self.rows[self.labels[label].morph].state]

    cdef str citation_of(self, uint32_t label, str lemma):
        cdef str category = self.category_of(label)
        return citation(lemma, category) if category in bound else lemma

    cdef double doubt_of(self, uint32_t label) except -1:
        if self.splits or label >= self.label_count:
            return self.morph_of(label).doubt
        return self.rows[self.labels[label].morph].doubt / 1e4

    def homonyms(self, str lemma not None):
        cdef bytes key = lemma.encode("utf-8", "surrogatepass")
        cdef uint32_t low = 0, high = self.listed, middle, size
        cdef int order
        while low < high:
            middle = (low + high) // 2
            size = self.rows[middle + 1].text - self.rows[middle].text
            order = memcmp(self.text + self.rows[middle].text, <const char*>key, min(size, len(key)))
            if order < 0 or (order == 0 and size < len(key)):
                low = middle + 1
            else:
                high = middle
        while high < self.listed and self.lemma_at(high) == lemma:
            high += 1
        return [self.morph_at(middle) for middle in range(low, high)]

    def __iter__(self):
        for index in range(self.listed):
            yield self.morph_at(index)
