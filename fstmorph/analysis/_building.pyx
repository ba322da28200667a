# cython: language_level=3, boundscheck=False, wraparound=False, auto_pickle=False
"""Turn derivations into Nodes and Analyses. _building.pyi documents it."""

import unicodedata

cimport cython
from libc.math cimport exp, rint

from fstmorph.archive._morphs cimport Listed, MorphReader

from fstmorph.archive.cuts import align
from fstmorph.archive.folding import GAP, capitalise, decapitalise, fold
from fstmorph.archive.lexicon import GUESS
from fstmorph.results import Analysis, Node

cdef extern from "Python.h":
    ctypedef int (*descrsetfunc)(object, object, object) except -1
    int Py_tp_descr_set
    void* PyType_GetSlot(type kind, int slot)
    object PyType_GenericAlloc(type kind, Py_ssize_t items)

cdef enum:
    LONGEST_ACRONYM = 5
    LONGEST = 128

LONGEST_WORD = LONGEST


@cython.final
cdef class Maker:
    """Fills the seven slots of a frozen dataclass, a few times faster than its __init__ does."""

    cdef type kind
    cdef tuple slots
    cdef descrsetfunc put

    def __init__(self, kind):
        self.kind, self.slots = kind, tuple([getattr(kind, name) for name in kind.__slots__])
        assert len(self.slots) == 7
        self.put = <descrsetfunc>PyType_GetSlot(type(self.slots[0]), Py_tp_descr_set)

    cdef make(self, a, b, c, d, e, f, g):
        made = PyType_GenericAlloc(self.kind, 0)
        self.put(self.slots[0], made, a)
        self.put(self.slots[1], made, b)
        self.put(self.slots[2], made, c)
        self.put(self.slots[3], made, d)
        self.put(self.slots[4], made, e)
        self.put(self.slots[5], made, f)
        self.put(self.slots[6], made, g)
        return made


cdef Maker nodes = Maker(Node), analyses = Maker(Analysis)


cdef inline str folded(str text):
    cdef str lower = text.lower()
    return lower if len(lower) == len(text) else fold(text)


cdef inline str capitalised(str text):
    return text if text and text[0].isupper() else capitalise(text)


cdef inline str inside(str text):
    return text if not text or text[0].islower() else decapitalise(text)


@cython.no_gc
@cython.final
cdef class TreeBuilder:
    cdef str word, folded
    cdef MorphReader lexicon
    cdef object rules
    cdef frozenset capitalised
    cdef readonly bint guessed
    # Of the node that was built last: its spelling inside a word, and at the end of a lemma.
    cdef str form, lemma

    def __cinit__(
        self, str word not None, str folded not None, MorphReader lexicon not None, rules,
        frozenset capitalised not None,
    ):
        self.word, self.folded = word, folded
        self.lexicon, self.rules, self.capitalised = lexicon, rules, capitalised

    cpdef root(self, tuple subtree):
        self.guessed = False
        return self.build(subtree, len(self.word))

    cpdef tuple lemma_of(self, tuple subtree):
        cdef str lemma = None if subtree[0] else self.lexicon.listed_lemma(subtree[5])
        if lemma is not None:
            return lemma, "lexicon"
        tree = self.root(subtree)
        return tree.lemma, self.source(tree)

    cpdef str source(self, tree):
        return "guessed" if self.guessed else "lexicon" if tree.lexicalized else "derived"

    cdef build(self, tuple subtree, Py_ssize_t end):
        cdef tuple children = subtree[0], child
        cdef Py_ssize_t start = subtree[3], index, last = len(children) - 1
        cdef Listed morph
        cdef str form = "", lemma = ""
        if not children:
            morph = self.lexicon.morph_of(subtree[5])
            form = self.lexicon.form_of(subtree[5], morph)
            if not morph.is_listed:
                return self.open(morph, form, start, subtree[4], end)
            self.form, self.lemma = form, morph.citation
            return self.expand(morph, start, end)
        # A conversion is no child, so the one before it is the last and takes the ending.
        child = children[last]
        if not child[0] and self.lexicon.morph_of(child[5]).category == "CONVERSION":
            last -= 1
        cdef list shown = []
        for index in range(len(children)):
            child = children[index]
            node = self.build(child, end if index >= last else child[4])
            if index <= last:
                shown.append(node)
            if form and not form.endswith("-"):
                self.form, self.lemma = inside(self.form), inside(self.lemma)
            form, lemma = form + self.form, form + self.lemma
        rule = self.rules[subtree[1]]
        category, operation = rule.category, rule.operation
        cdef bint is_capital = category in self.capitalised, has_hyphen = "-" in lemma
        if has_hyphen and operation in ("suffix", "conversion"):  # 23-jährig, 23-Jährige
            form, lemma = last_part(form, is_capital), last_part(lemma, is_capital)
        if is_capital:
            form, lemma = capitalised(form), capitalised(lemma)
        elif not has_hyphen:
            form, lemma = inside(form), inside(lemma)
        self.form, self.lemma = form, lemma
        return nodes.make(
            lemma, category, operation, tuple(shown), self.word[start:end], (start, end), False
        )

    cdef expand(self, Listed morph, Py_ssize_t start, Py_ssize_t end):
        """A listed morph, with its stored constituents and theirs."""
        cdef Py_ssize_t begin = start, stop, cut, index, last = len(morph.cuts)
        cdef tuple children = ()
        cdef list found
        if morph.parts:
            found = []
            for index in range(last):
                cut = morph.cuts[index]
                if not self.folded.startswith(morph.folded[:cut], start, end):
                    cut = align(morph.folded, self.folded[start:end], cut)
                stop = max(start + cut, begin)
                found.append(self.expand(morph.parts[index], begin, stop))
                begin = stop
            found.append(self.expand(morph.parts[last], begin, end))
            children = tuple(found)
        return nodes.make(
            morph.lemma, morph.category, morph.operation, children, self.word[start:end],
            (start, end), morph.is_listed,
        )

    cdef open(self, Listed morph, str ending, Py_ssize_t start, Py_ssize_t stop, Py_ssize_t end):
        """A number or a guess: the text that a pattern matched, and then the morph itself."""
        self.guessed |= morph.origin == GUESS
        cdef str form = self.word[start:stop], lemma, lead
        if not form.isalnum() and morph.category not in ("X", "SYM", "PUNCT"):
            form = visible(form)
        if morph.citation and len(form) > LONGEST_ACRONYM and form.isupper():
            form = folded(form)  # its ending shows it to be a word in capitals
        lemma = form
        lead, _, ending = ending.rpartition(GAP)
        if ending != morph.citation and folded(form).endswith(ending):
            lemma = form[len(lead) : len(form) - len(ending)] + morph.citation
        if morph.category not in self.capitalised:
            if morph.category not in ("X", "SYM"):
                form, lemma = folded(form), folded(lemma)
        elif morph.category != "PROPN":
            form, lemma = capitalised(form), capitalised(lemma)
        self.form, self.lemma = form, lemma
        return nodes.make(lemma, morph.category, None, (), self.word[start:end], (start, end), False)


cdef str visible(str text):
    """`text` without soft hyphens and their like, and with its accents composed."""
    shown = [letter for letter in text if unicodedata.category(letter) != "Cf"]
    return unicodedata.normalize("NFC", "".join(shown))


cdef str last_part(str text, bint is_capital):
    """`text` with the part after its last hyphen written like a word of its own."""
    first, hyphen, last = text.rpartition("-")
    return first + hyphen + (capitalise(last) if is_capital else decapitalise(last))


@cython.final
cdef class BestReader:
    cdef object search, table, rules, inflections, shape_of
    cdef MorphReader lexicon
    cdef frozenset capitalised
    cdef tuple exit_costs, beam, lemma_beam

    def __init__(self, morphology, exit_costs, shape_of, beam, lemma_beam):
        self.search, self.table = morphology.network.best, morphology.rules.table
        self.rules, self.lexicon = morphology.rules.by_transition, morphology.lexicon
        self.inflections = morphology.lexicon.inflections
        self.capitalised = frozenset(morphology.facts["capitalised"])
        self.exit_costs, self.shape_of = tuple(exit_costs), shape_of
        self.beam, self.lemma_beam = tuple(beam), tuple(lemma_beam)

    cdef costs_of(self, str word):
        if word.islower():
            return self.exit_costs[0]
        if len(word) > 1 and word[0].isupper() and word[1].islower() and word.isalpha():
            return self.exit_costs[1]
        return self.exit_costs[self.shape_of(word)]

    cdef tuple parse(self, str word, str lower, tuple beam, bint totals):
        words, costs = (lower.encode("utf-8", "surrogatepass"),), (self.costs_of(word),)
        return self.search(words, costs, self.table, beam[0], beam[1], beam[2], totals)[0]

    cdef TreeBuilder builder(self, str word, str lower):
        return TreeBuilder.__new__(TreeBuilder, word, lower, self.lexicon, self.rules, self.capitalised)

    cdef read(self, str word, str lower, tuple best):
        if best is None:
            return None
        cdef double cost = best[0], probability = min(1.0, exp(<double>best[3] - cost))
        cdef tuple subtree = best[1]
        cdef TreeBuilder builder = self.builder(word, lower)
        tree, inflection = builder.root(subtree), self.inflections[best[2]]
        if not subtree[0]:
            probability *= 1 - self.lexicon.morph_of(subtree[5]).doubt
        return analyses.make(
            tree.lemma, inflection[0], inflection[1], rint(cost * 1e4) / 1e4, probability,
            builder.source(tree), tree,
        )

    def analysis(self, word):
        if not is_plain(word):
            return None
        cdef str lower = folded(word)
        return self.read(word, lower, self.parse(word, lower, self.beam, True))

    def analyses(self, words):
        cdef list given = [word if is_plain(word) else "" for word in words]
        cdef list lower = [folded(word) for word in given]
        texts = tuple([(<str>text).encode("utf-8", "surrogatepass") for text in lower])
        costs = tuple([self.costs_of(word) for word in given])
        found = self.search(texts, costs, self.table, *self.beam, True)
        return (self.read(w, low, best) if w else None for w, low, best in zip(given, lower, found))

    def lemma(self, word):
        if not is_plain(word):
            return None
        cdef str lower = folded(word)
        cdef tuple best = self.parse(word, lower, self.lemma_beam, False)
        return best and self.builder(word, lower).lemma_of(best[1])[0]


cdef inline bint is_plain(word):
    return type(word) is str and len(<str>word) <= LONGEST
