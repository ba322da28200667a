# cython: language_level=3, boundscheck=False, wraparound=False, auto_pickle=False
# distutils: language=c++
"""From a word to the readings that a sentence chooses among. _words.pyi documents it."""

from unicodedata import normalize

cimport cython
from libc.stdint cimport uint32_t
from libcpp.algorithm cimport stable_sort
from libcpp.string cimport string
from libcpp.vector cimport vector

from fstmorph.analysis._building cimport LONGEST, PyObject_GC_UnTrack
from fstmorph.engine._tagging cimport Draft, Features, Option, Word

from fstmorph import results
from fstmorph.text.tokens import sign_class

MOST_OFFERS = 64
OFFERED = "offered"

cdef double MARGIN = 13.0  # how far behind the best a reading may be
cdef tuple VERBS = ("VERB", "AUX")  # treebanks differ on which verbs are auxiliaries
cdef object NO_FEATURES = results.Features()


cdef inline string utf8(str text):
    return <bytes>text.encode("utf-8", "surrogatepass")


@cython.final
cdef class Kind:
    def __init__(
        self, pos, features, marks, source, is_particle, identity, given, unless, attributes,
        summarised,
    ):
        self.pos, self.features, self.marks, self.source = pos, features, marks, source
        self.is_particle, self.identity, self.given, self.unless = is_particle, identity, given, unless
        self.kind.attributes = [value or 0 for value in attributes]
        self.kind.is_lemma = [0xFFFFFFFF * (value is None) for value in attributes]
        self.kind.summarised = [utf8(value) for value in summarised]
        self.kind.owner = <void*>self


def readings_of(Word word not None):
    return [(word.lemmas[own.lemma], <Kind>own.kind.owner) for own in word.word.readings]


cdef bint is_plain_word(str text):
    """Latin letters, which are composed and no sign. xD is a face."""
    cdef Py_UCS4 letter
    for letter in text:
        if letter > 0xFF:
            return False
    return text.isalpha() and text[0] not in "xX"


cdef inline Kind kind_of(const Option& option):
    return <Kind>option.kind.owner


cdef bint is_cheaper(const Option& a, const Option& b) noexcept:
    return a.cost < b.cost


@cython.no_gc
@cython.final
@cython.freelist(4)
cdef class Options:
    cdef vector[Option] found
    cdef list lemmas

    def __cinit__(self):
        self.lemmas = []
        self.found.reserve(32)

    cdef uint32_t number(self, str lemma) except? 0:
        cdef Py_ssize_t index
        for index in range(len(self.lemmas)):
            if <str>self.lemmas[index] == lemma:
                return index
        self.lemmas.append(lemma)
        return len(self.lemmas) - 1

    cdef int add(self, uint32_t lemma, Kind kind, double cost) except -1:
        """Unless it has one with this lemma, class and marks."""
        cdef size_t index
        for index in range(self.found.size()):
            if self.found[index].lemma == lemma and (<Kind>self.found[index].kind.owner).identity == kind.identity:
                return 0
        self.found.push_back(Option(&kind.kind, lemma, cost))
        return 0


@cython.no_gc
@cython.final
cdef class Bundles:
    """The kinds that one ending or offer stands for, each with its own cost."""

    cdef vector[Option] options

    def __init__(self, kinds):
        cdef Kind kind
        for kind, cost in kinds:
            self.options.push_back(Option(&kind.kind, 0, cost))


@cython.final
cdef class Offer:
    cdef int number
    cdef object match, lemma
    cdef dict bundles  # by the kind that it completes, with the lemma if a condition names it
    cdef frozenset words
    cdef bint is_given, completes

    def __init__(self, number, offering):
        self.number, self.words = number, offering.words
        self.match, self.lemma, self.bundles = offering.match, offering.lemma, {}
        self.is_given, self.completes = bool(offering.given), offering.offer.completes


@cython.final
cdef class WordFinder:
    cdef object sketches, kinds
    cdef dict bundles  # by source and then by ending, with the lemma if a condition names it
    cdef Features features
    cdef frozenset named
    cdef list offers, patterns

    def __init__(self, reader, kinds, Features features not None, patterns):
        self.sketches, self.features, self.patterns = reader.sketches, features, list(patterns)
        self.kinds, self.named = kinds, kinds.lemmas
        self.bundles = {source: {} for source in ("lexicon", "derived", "guessed")}
        self.offers = [Offer(number, offering) for number, offering in enumerate(kinds.offers)]

    def word(self, str text not None, pos=None):
        cdef bint is_plain = is_plain_word(text)
        cdef str composed = text if is_plain else normalize("NFC", text)
        sign = (None if is_plain else sign_class(text)) or ("X" if len(text) > LONGEST else None)
        cdef Options options = self.bare(text, sign, "sign", 0) if sign else self.readings(text, None)
        if options.found.empty():
            options = self.bare(text, "X", "guessed", 0)
        if len(text) <= LONGEST:
            self.offer(composed, options)
        return self.written(composed, options if pos is None else self.hinted(text, pos, options, sign))

    def end(self):
        return self.written("end of sentence", self.bare("end", "END", "sign", 0))

    cdef inline str known(self, str lemma):
        return lemma if lemma in self.named else ""

    cdef Options bare(self, str lemma, pos, source, double cost):
        cdef Options options = Options.__new__(Options)
        kind = self.kinds.of[pos, NO_FEATURES, NO_FEATURES, source, self.known(lemma)]
        options.add(options.number(lemma), kind, cost)
        return options

    cdef Options readings(self, str text, pos):
        cdef Options options = Options.__new__(Options)
        cdef double cost
        cdef uint32_t number
        cdef Bundles bundles
        for lemma, ending, cost, source in <list>self.sketches(text, MARGIN, pos):
            number, named = options.number(lemma), self.known(lemma)
            key, by_ending = (ending, named) if named else ending, <dict>self.bundles[source]
            if (bundles := by_ending.get(key)) is None:
                bundles = by_ending[key] = Bundles(self.kinds.of_ending(ending, source, named))
            for own in bundles.options:
                options.add(number, kind_of(own), cost + own.cost)
        return options

    cdef int offer(self, str text, Options options) except -1:
        cdef uint64_t allowed = 0, barred = 0, bit = 1
        cdef vector[Option] offered, kept
        cdef vector[bint] completed = vector[bint](options.found.size())
        cdef size_t place
        cdef Option option
        cdef Offer offer
        cdef str lower = text.lower()
        for option in options.found:
            allowed |= kind_of(option).given
            barred |= kind_of(option).unless
        for offer in self.offers:
            bit = <uint64_t>1 << offer.number
            if barred & bit or (offer.is_given and not allowed & bit):
                continue
            if (offer.words is not None and lower not in offer.words) or (match := offer.match(text)) is None:
                continue
            own = offer.lemma(match) if offer.lemma is not None else None
            if not offer.is_given:
                self.make(offer, text if own is None else own, None, 0, options, offered)
            for place in range(completed.size() if offer.is_given else 0):
                option = options.found[place]
                if kind_of(option).given & bit:
                    lemma = options.lemmas[option.lemma] if own is None else own
                    self.make(offer, lemma, kind_of(option) if offer.completes else None, option.cost, options, offered)
                    completed[place] |= offer.completes
        if offered.empty():
            return 0
        for place in range(completed.size()):
            if not completed[place]:
                kept.push_back(options.found[place])
        options.found.swap(kept)
        for option in offered:
            options.add(option.lemma, kind_of(option), option.cost)
        stable_sort(options.found.begin(), options.found.end(), is_cheaper)
        return 0

    cdef int make(
        self, Offer offer, str lemma, Kind base, double cost, Options options, vector[Option]& offered
    ) except -1:
        cdef uint32_t number = options.number(lemma)
        cdef str named = self.known(lemma)
        key = (base, named) if named else base
        cdef Bundles bundles = offer.bundles.get(key)
        if bundles is None:
            bundles = offer.bundles[key] = Bundles(self.kinds.of_offer(offer.number, base, named))
        for own in bundles.options:
            offered.push_back(Option(own.kind, number, own.cost + cost))
        return 0

    cdef Options hinted(self, str text, pos, Options options, sign):
        cdef Options found = Options.__new__(Options)
        cdef Option option
        cdef Kind kind
        for classes in ((pos,), VERBS if pos in VERBS else ()):
            for option in options.found:
                kind, lemma = kind_of(option), options.lemmas[option.lemma]
                if kind.pos in classes:
                    if kind.pos != pos:
                        kind = self.kinds.of[pos, kind.features, kind.marks, kind.source, self.known(lemma)]
                    found.add(found.number(lemma), kind, option.cost)
            if not found.found.empty():
                return found
        if not sign:
            # A guess would invent a lemma for a word that is known in another class.
            is_known = kind_of(options.found[0]).source != "guessed"
            options = self.readings(text, pos)
            for option in options.found:
                if not is_known or kind_of(option).source != "guessed":
                    found.add(found.number(options.lemmas[option.lemma]), kind_of(option), option.cost)
        return self.bare(text, pos, OFFERED, MARGIN) if found.found.empty() else found

    cdef Word written(self, str text, Options options):
        cdef Word word = Word.__new__(Word)
        cdef Draft draft
        draft.form, draft.lower, draft.shape = utf8(text), utf8(text.lower()), utf8(shape_of(text))
        draft.length = min(len(text), LONGEST)
        for find in self.patterns:
            match = find(text)
            draft.matches.push_back(utf8(match and match[1] or ""))
        for lemma in options.lemmas:
            draft.lemmas.push_back(utf8(lemma))
        draft.options.swap(options.found)
        draft.write(self.features.tagger.program, self.features.tagger.facts, word.word)
        word.lemmas, word.kinds = tuple([text if own == text else own for own in options.lemmas]), self.kinds
        PyObject_GC_UnTrack(<void*>word.lemmas)
        return word


cdef str shape_of(str text):
    """The last five runs of capitals, small letters and digits: `McKinsey-Studie` is `Aa-Aa`."""
    cdef Py_UCS4 letter, kind, last = 0x110000
    cdef str shape = ""
    if text.isalpha():
        if text.islower():
            return "a"
        if text.istitle() and len(text) > 1:
            return "Aa"
    for letter in text[:40]:
        kind = letter
        if letter.isalpha():
            kind = "A" if letter.isupper() else "a"
        elif letter.isdigit():
            kind = "9"
        if kind != last:
            shape += kind
        last = kind
    return shape[max(len(shape) - 5, 0) :]
