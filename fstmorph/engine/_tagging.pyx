# cython: language_level=3, boundscheck=False, wraparound=False, auto_pickle=False
# distutils: language=c++
"""Python's view of the tagger's headers. _tagging.pyi documents it."""

cimport cython

ctypedef const uint8_t* Allowed


cdef extern from "learner.h" namespace "fstmorph" nogil:
    cdef struct Beam:
        float width
        uint32_t paths

    cdef struct Schedule:
        float rate, dropout, margin

    cdef cppclass NativeLearner "fstmorph::Learner":
        Schedule schedule
        float learn(
            const Program&, const NativeTable&, const Updater&, Beam, const Sentence&,
            const vector[Allowed]&, float,
        ) except +
        vector[uint32_t] table(size_t most) except +


cdef bytes as_bytes(vector[uint32_t] cells):
    return (<const char*>cells.data())[: cells.size() * sizeof(uint32_t)]


cdef uint64_t key_of(uint64_t seed, tuple values) except? 0:
    for place, value in enumerate(values):
        seed += term(place, value)
    return seed


@cython.final
cdef class Table:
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


@cython.no_gc
@cython.final
cdef class Word:
    pass


cdef int gather(list words, Sentence& sentence) except -1:
    sentence.reserve(len(words))
    for word in words:
        if (<Word?>word).word.readings.empty():
            raise ValueError("a word needs at least one reading")
        sentence.push_back(&(<Word>word).word)
    return 0


@cython.final
cdef class Workspace:
    cdef Decoder decoder


@cython.final
cdef class Features:
    def __cinit__(self, dict program not None, Table facts not None, Table weights not None):
        self.facts, self.idle = facts, []
        self.tagger.program, self.tagger.facts = program, facts.table
        self.tagger.prepare(weights.table)

    cdef int prepare(self, Word word) except -1:
        cdef Workspace own = self.idle.pop() if self.idle else Workspace()
        own.decoder.prepare(self.tagger, word.word)
        self.idle.append(own)
        return 0

    cdef int search(self, list words, vector[Choice]& choices) except -1:
        cdef Sentence sentence
        gather(words, sentence)
        cdef Workspace own = self.idle.pop() if self.idle else Workspace()
        with nogil:
            own.decoder.search(self.tagger, sentence, choices)
        self.idle.append(own)
        return 0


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

    def learn(self, list words not None, tuple right not None, float share):
        cdef Sentence sentence
        cdef vector[Allowed] allowed
        cdef bytes own
        gather(words, sentence)
        for word, own in zip(words, right, strict=True):
            if <size_t>len(own) != (<Word>word).word.readings.size() or not any(own):
                raise ValueError("each word needs a right reading")
            allowed.push_back(own)
        cdef const Tagger* tagger = &self.features.tagger
        return self.learner.learn(
            tagger.program, tagger.facts, tagger.updater, self.beam, sentence, allowed, share
        )

    def weights(self, size_t most):
        return as_bytes(self.learner.table(most))
