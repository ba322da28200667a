# cython: language_level=3, boundscheck=False, wraparound=False, auto_pickle=False
# distutils: language=c++
"""From words to their best readings, with no Python in between. _best.pyi documents it."""

cimport cython
from libc.math cimport INFINITY, exp, rint

from fstmorph.analysis._building cimport LONGEST, Cursor, Maker, TreeBuilder, folded
from fstmorph.archive._morphs cimport MorphReader
from fstmorph.engine._engine cimport Network, RuleTable, Scratch
from fstmorph.engine._native cimport Derivation, Request

from fstmorph.archive.runtime import GUESSED
from fstmorph.results import Analysis

cdef Maker analyses = Maker(Analysis)


cdef Request request_of(tuple beam, bint totals) except *:
    cdef Request request
    request.selection.beam, request.selection.guess_beam = beam[0], beam[1]
    request.selection.most_edges = beam[2]
    request.totals, request.margin = totals, -1
    return request


cdef inline bint is_plain(word):
    return type(word) is str and len(<str>word) <= LONGEST


@cython.final
cdef class BestReader:
    cdef Network network
    cdef RuleTable table
    cdef MorphReader lexicon
    cdef object rules, inflections, shape_of, exit_costs
    cdef frozenset capitalised
    cdef tuple unhinted
    cdef Request for_analysis, for_lemma

    def __init__(self, morphology, exit_costs, shape_of, beam, lemma_beam):
        self.network, self.table = morphology.network, morphology.rules.table
        self.rules, self.lexicon = morphology.rules.by_transition, morphology.lexicon
        self.inflections = morphology.lexicon.inflections
        self.capitalised = frozenset(morphology.facts["capitalised"])
        self.exit_costs, self.shape_of = exit_costs, shape_of
        self.unhinted = tuple([exit_costs[shape, None] for shape in range(3)])
        self.for_analysis = request_of(tuple(beam), True)
        self.for_lemma = request_of(tuple(lemma_beam), False)

    cdef Py_ssize_t shape(self, str word) except -1:
        if len(word) > 1 and word[0].isupper() and word[1].islower() and word.isalpha():
            return 1
        return 0 if word.islower() else self.shape_of(word)

    cdef TreeBuilder add(self, Scratch own, str word, bytes costs):
        """Put a word into the batch, which copies its text but not its costs."""
        cdef TreeBuilder builder = TreeBuilder.__new__(TreeBuilder)
        builder.word, builder.folded, builder.lexicon = word, folded(word), self.lexicon
        builder.rules, builder.capitalised = self.rules, self.capitalised
        if costs is None:
            costs = self.unhinted[self.shape(word)]
        cdef bytes text = builder.folded.encode("utf-8", "surrogatepass")
        own.batch.add(text, len(text), <const float*><const char*>costs)
        return builder

    cdef read(self, TreeBuilder builder, Scratch own, size_t index):
        cdef const Derivation* best = &own.batch.derivations[index]
        if best.cost == INFINITY:
            return None
        cdef Cursor piece = own.batch.pieces.data() + best.first_piece
        cdef double probability = min(1.0, exp(best.total - best.cost))
        tree, inflection = builder.tree_of(piece), self.inflections[best.ending]
        if not piece.children:
            probability *= 1 - self.lexicon.doubt_of(piece.label)
        made = analyses.blank()
        analyses.put(made, 0, tree.lemma)
        analyses.put(made, 1, (<tuple>inflection)[0])
        analyses.put(made, 2, (<tuple>inflection)[1])
        analyses.put(made, 3, rint(best.cost * 1e4) / 1e4)
        analyses.put(made, 4, probability)
        analyses.put(made, 5, builder.source_of(piece))
        analyses.put(made, 6, tree)
        return made

    def analysis(self, word):
        if not is_plain(word):
            return None
        cdef Scratch own = self.network.borrow()
        cdef TreeBuilder builder = self.add(own, word, None)
        self.network.run(own, self.table, self.for_analysis)
        found = self.read(builder, own, 0)
        own.give_back()
        return found

    def analyses(self, words):
        cdef Scratch own = self.network.borrow()
        cdef list builders = [self.add(own, w if is_plain(w) else "", None) for w in words]
        self.network.run(own, self.table, self.for_analysis)
        return self.read_all(builders, own)

    def read_all(self, list builders, Scratch own):
        cdef TreeBuilder builder
        cdef size_t index
        for index, builder in enumerate(builders):
            yield self.read(builder, own, index) if builder.word else None
        own.give_back()

    def lemma(self, word):
        if not is_plain(word):
            return None
        cdef Scratch own = self.network.borrow()
        cdef TreeBuilder builder = self.add(own, word, None)
        self.network.run(own, self.table, self.for_lemma)
        found = None
        if own.batch.derivations[0].cost < INFINITY:
            found = builder.lemma_of(own.batch.pieces.data())
        own.give_back()
        return found

    def sketches(self, str word not None, double margin, pos=None):
        cdef Request request = self.for_analysis
        cdef bytes costs = None if pos is None else self.exit_costs[self.shape(word), pos]
        cdef Scratch own = self.network.borrow()
        cdef TreeBuilder builder = self.add(own, word, costs)
        request.totals, request.margin = False, margin
        request.selection.beam = max(margin, self.for_lemma.selection.beam)
        self.network.run(own, self.table, request)
        request.selection.beam = self.for_analysis.selection.beam
        for request.selection.required in (0, GUESSED):  # the best morphs may make no tree
            if own.batch.derivations.empty():
                self.network.run(own, self.table, request)
        cdef list found = []
        cdef const Derivation* derivation
        cdef Cursor piece
        for index in range(own.batch.derivations.size()):
            derivation = &own.batch.derivations[index]
            piece = own.batch.pieces.data() + derivation.first_piece
            lemma = builder.lemma_of(piece)
            cost = derivation.cost - own.batch.derivations[0].cost
            found.append((lemma, derivation.ending, cost, builder.source_of(piece)))
        own.give_back()
        return found
