# cython: language_level=3, boundscheck=False, wraparound=False, auto_pickle=False
# distutils: language=c++
"""Give tokens their readings, with no Python for each. _reading.pyi documents it."""

cimport cython
from libcpp.vector cimport vector

from fstmorph.analysis._building cimport LONGEST, Maker, PyObject_GC_UnTrack
from fstmorph.engine._native cimport prefetch
from fstmorph.engine._tagging cimport Choice, Features, Reading, Word
from fstmorph.text._scanning cimport fields_of
from fstmorph.text._words cimport Kind

from fstmorph.text.results import AnalyzedToken

cdef enum:
    # Longer tokens seldom recur, and would make the cache's size in bytes all but unbounded.
    LONGEST_REMEMBERED = 64

cdef Maker analyzed = Maker(AnalyzedToken)


cdef make(token, lemma, pos, features, trees):
    cdef tuple given = fields_of(token)
    cdef size_t slot
    made = analyzed.blank()
    for slot in range(4):
        analyzed.put(made, slot, given[slot])
    analyzed.put(made, 4, lemma)
    analyzed.put(made, 5, pos)
    analyzed.put(made, 6, features)
    analyzed.put(made, 7, lemma)
    analyzed.put(made, 8, trees if given[3] and len(<str>given[0]) <= LONGEST else ())
    PyObject_GC_UnTrack(<void*>made)  # nothing that it holds leads back to it
    return made


def with_options(tokens, options, trees):
    return [make(token, own[0], own[1], own[2], trees) for token, own in zip(tokens, options, strict=True)]


def words_of(tokens):
    cdef list words = [fields_of(token)[0] for token in tokens]
    cdef str word
    cdef Py_UCS4 letter
    for word in words:
        if not word or len(word) > LONGEST or word[0] in "-‐‑" or word[len(word) - 1] in "-‐‑":
            return words, False
        for letter in word:
            if letter in "\r\n":
                return words, False
    return words, True


@cython.final
cdef class SentenceReader:
    cdef readonly dict words
    cdef public Py_ssize_t size
    cdef object find
    cdef Features features
    cdef Word end

    def __init__(self, finder, Features features not None, size):
        self.words, self.size, self.features = {}, size, features
        self.find, self.end = finder.word, finder.end()

    cdef Word word(self, key):
        cdef Word word = <Word>self.words.get(key)
        if word is not None:
            word.uses += 1
            return word
        text, pos = key if isinstance(key, tuple) else (key, None)
        word = self.find(text, pos)
        self.features.prepare(word)
        if len(text) <= LONGEST_REMEMBERED:
            if len(self.words) >= self.size:
                self.forget()
            self.words[key] = word
        return word

    cdef forget(self):
        """Drop the words that were used least of late, until a third of the room is free."""
        while len(self.words) > self.size * 2 // 3:
            for word in self.words.values():
                (<Word>word).uses //= 2
            self.words = {key: word for key, word in self.words.copy().items() if (<Word>word).uses}

    def learn(self, sentences):
        cdef list texts = [fields_of(token)[0] for tokens in sentences for token in tokens]
        for text in [text for text in texts if text not in self.words]:
            if len(text) <= LONGEST_REMEMBERED:
                self.word(text)

    def read(self, tokens, keys, trees):
        cdef list words = [self.word(key) for key in keys], read = [], particles = []
        cdef vector[Choice] choices
        cdef const Reading* reading
        cdef Py_ssize_t place
        cdef Kind kind
        if len(tokens) != len(words):
            raise ValueError("each token needs its key")
        for word in words:
            prefetch(<void*>(<Word>word).lemmas)
        self.features.search([*words, self.end], choices)
        for place in range(len(words)):
            reading = &(<Word>words[place]).word.readings[choices[place].reading]
            kind, lemma = <Kind>reading.kind.owner, (<Word>words[place]).lemmas[reading.lemma]
            read.append(make(tokens[place], lemma, kind.pos, kind.features, trees))
            if kind.is_particle:
                particles.append((place, <Py_ssize_t>choices[place].anchor - 1))
        return read, particles
