# cython: language_level=3, boundscheck=False, wraparound=False, auto_pickle=False
# distutils: language=c++
"""Turn derivations into Nodes. _building.pyi documents it."""

import unicodedata

cimport cython
from cpython.tuple cimport PyTuple_New, PyTuple_SET_ITEM
from libc.stdint cimport uint32_t

from fstmorph.archive._morphs cimport MorphRow
from fstmorph.engine._native cimport prefetch

from fstmorph.archive.cuts import align
from fstmorph.archive.folding import GAP, capitalise, decapitalise, fold
from fstmorph.archive.lexicon import GUESS
from fstmorph.results import Node

cdef extern from "Python.h":
    """
    #include "structmember.h"
    #define slot_offset(slot) (((PyMemberDescrObject*)(slot))->d_member->offset)
    """
    Py_ssize_t slot_offset(object slot)
    Py_UCS4 Py_UNICODE_TOLOWER(Py_UCS4 letter)
    Py_UCS4 Py_UNICODE_TOUPPER(Py_UCS4 letter)

cdef enum:
    LONGEST_ACRONYM = 5

LONGEST_WORD = LONGEST


@cython.final
cdef class Maker:
    """Fills the slots of a frozen dataclass, ten times faster than its __init__ does."""

    def __init__(self, kind):
        self.kind = kind
        for name in kind.__slots__:
            self.offsets.push_back(slot_offset(getattr(kind, name)))

    cdef blank(self):
        return PyType_GenericAlloc(self.kind, 0)


cdef Maker nodes = Maker(Node)


cdef str folded(str text):
    cdef str lower = text.lower()
    return lower if len(lower) == len(text) else fold(text)


cdef inline str capitalised(str text):
    if not text or text[0] > 127:
        return capitalise(text)
    return <str>Py_UNICODE_TOUPPER(text[0]) + text[1:] if text[0].islower() else text


cdef inline str inside(str text):
    if not text or text[0].islower():
        return text
    if len(text) < 2 or text[0] > 127 or text[1].isupper():
        return decapitalise(text)
    return <str>Py_UNICODE_TOLOWER(text[0]) + text[1:]


cdef inline void set_child(tuple children, Py_ssize_t index, child) noexcept:
    Py_INCREF(child)
    PyTuple_SET_ITEM(children, index, child)


cdef int flatten(tuple subtree, vector[Piece]& pieces) except -1:
    cdef Piece piece
    children, piece.transition, piece.cost, piece.start, piece.end, piece.label, piece.junction = subtree
    piece.children = len(children)
    pieces.push_back(piece)
    for child in children:
        flatten(child, pieces)
    return 0


cdef inline Cursor after(Cursor piece) noexcept:
    """Where the piece's subtree ends."""
    cdef Py_ssize_t left = 1
    while left:
        left += <Py_ssize_t>piece.children - 1
        piece += 1
    return piece


@cython.no_gc
@cython.final
@cython.freelist(4)
cdef class TreeBuilder:
    def __init__(
        self, str word not None, str folded not None, MorphReader lexicon not None, rules,
        frozenset capitalised not None,
    ):
        self.word, self.folded = word, folded
        self.lexicon, self.rules, self.capitalised = lexicon, rules, capitalised

    def root(self, tuple subtree not None):
        cdef vector[Piece] pieces
        flatten(subtree, pieces)
        return self.tree_of(pieces.data())

    def source(self, tree):
        return "guessed" if self.guessed else "lexicon" if tree.lexicalized else "derived"

    cdef tree_of(self, Cursor piece):
        self.guessed, self.makes_nodes = False, True
        return self.build(&piece, len(self.word))

    cdef str lemma_of(self, Cursor piece):
        self.guessed = self.makes_nodes = False
        if not piece.children and self.lexicon.is_listed(piece.label):
            return self.lexicon.lemma_of(piece.label)
        self.build(&piece, len(self.word))
        return self.lemma

    cdef str source_of(self, Cursor piece):
        """Of the tree or lemma that was built last."""
        if self.guessed:
            return "guessed"
        return "derived" if piece.children or not self.lexicon.is_listed(piece.label) else "lexicon"

    cdef build(self, Cursor* cursor, Py_ssize_t end):
        cdef Cursor piece = cursor[0], child = piece + 1
        cdef Py_ssize_t index, shown = piece.children
        cdef str form = "", lemma = ""
        cursor[0] += 1
        if not piece.children:
            return self.leaf(piece, end)
        # A conversion is no child, so the one before it is the last and takes the ending.
        for index in range(shown - 1):
            child = after(child)
        if not child.children and self.lexicon.category_of(child.label) == "CONVERSION":
            shown -= 1
        cdef tuple children = PyTuple_New(shown if self.makes_nodes else 0)
        for index in range(piece.children):
            node = self.build(cursor, end if index + 1 >= shown else cursor[0].end)
            if index < len(children):
                set_child(children, index, node)
            if form and form[len(form) - 1] != "-":
                self.form, self.lemma = inside(self.form), inside(self.lemma)
            if index + 1 == piece.children:
                lemma = form + self.lemma
            form += self.form
        rule = self.rules[piece.transition]
        category, operation = rule.category, rule.operation
        cdef bint is_capital = category in self.capitalised, has_hyphen = "-" in lemma
        if has_hyphen and operation in ("suffix", "conversion"):  # 23-jährig, 23-Jährige
            form, lemma = last_part(form, is_capital), last_part(lemma, is_capital)
        if is_capital:
            form, lemma = capitalised(form), capitalised(lemma)
        elif not has_hyphen:
            form, lemma = inside(form), inside(lemma)
        self.form, self.lemma = form, lemma
        return self.node(lemma, category, operation, children, piece.start, end, False)

    cdef leaf(self, Cursor piece, Py_ssize_t end):
        cdef MorphReader lexicon = self.lexicon
        cdef uint32_t label = piece.label
        cdef str lemma = lexicon.lemma_of(label), form = lexicon.form_of(label, lemma)
        if not lexicon.is_listed(label):
            return self.open(lexicon.morph_of(label), form, piece.start, piece.end, end)
        self.form, self.lemma = form, lexicon.citation_of(label, lemma)
        if not self.makes_nodes:
            return None
        if lexicon.splits or label >= lexicon.label_count:
            return self.expand(lexicon.morph_of(label), piece.start, end)
        return self.expand_row(lexicon.labels[label].morph, lemma, piece.start, end)

    cdef expand(self, Listed morph, Py_ssize_t start, Py_ssize_t end):
        """A listed morph, with its stored constituents and theirs."""
        cdef Py_ssize_t begin = start, stop, index, count = len(morph.parts)
        cdef tuple children = PyTuple_New(count)
        for index in range(count):
            stop = end
            if index + 1 < count:
                stop = max(self.place(morph.lemma, morph.cuts[index], start, end), begin)
            set_child(children, index, self.expand(morph.parts[index], begin, stop))
            begin = stop
        return self.node(
            morph.lemma, morph.category, morph.operation, children, start, end, morph.is_listed
        )

    cdef expand_row(self, size_t index, str lemma, Py_ssize_t start, Py_ssize_t end):
        """The same where no user has changed a part: reading the rows is quicker than a cache."""
        cdef MorphReader lexicon = self.lexicon
        cdef const MorphRow* row = lexicon.rows + index
        cdef const uint32_t* parts = lexicon.parts + row.parts
        cdef Py_ssize_t begin = start, stop, i, count = row[1].parts - row.parts
        cdef tuple children = PyTuple_New(count)
        cdef uint32_t part
        for i in range(count):
            prefetch(lexicon.rows + (parts[i] >> 8))
        for i in range(count):
            prefetch(lexicon.text + lexicon.rows[parts[i] >> 8].text)
        for i in range(count):
            stop, part = end, parts[i] >> 8
            if i + 1 < count:
                stop = max(self.place(lemma, parts[i + 1] & 255, start, end), begin)
            set_child(children, i, self.expand_row(part, lexicon.lemma_at(part), begin, stop))
            begin = stop
        category, operation = lexicon.categories[row.state], (<tuple>lexicon.kinds[row.kind])[1]
        return self.node(lemma, category, operation, children, start, end, index < lexicon.listed)

    cdef Py_ssize_t place(self, str lemma, Py_ssize_t cut, Py_ssize_t start, Py_ssize_t end) except -1:
        """Where a cut in a lemma falls in the word."""
        cdef Py_ssize_t same = 0, most = min(cut, len(lemma), end - start)
        while same < most and Py_UNICODE_TOLOWER(lemma[same]) == self.folded[start + same]:
            same += 1
        return start + (cut if same == cut else align(fold(lemma), self.folded[start:end], cut))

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
        return self.node(lemma, morph.category, None, (), start, end, False)

    cdef node(self, lemma, category, operation, tuple children, Py_ssize_t start, Py_ssize_t end, bint listed):
        if not self.makes_nodes:
            return None
        made, span = nodes.blank(), (start, end)
        nodes.put(made, 0, lemma)
        nodes.put(made, 1, category)
        nodes.put(made, 2, operation)
        nodes.put(made, 3, children)
        nodes.put(made, 4, self.word[start:end])
        nodes.put(made, 5, span)
        nodes.put(made, 6, listed)
        # A tree is in no cycle, so the collector need not look at it.
        PyObject_GC_UnTrack(<void*>made)
        PyObject_GC_UnTrack(<void*>span)
        if children:
            PyObject_GC_UnTrack(<void*>children)
        return made


cpdef tuple lemmas_of(node):
    return node.lemma, node.category, tuple([lemmas_of(child) for child in <tuple?>node.children])


cdef str visible(str text):
    """`text` without soft hyphens and their like, and with its accents composed."""
    shown = [letter for letter in text if unicodedata.category(letter) != "Cf"]
    return unicodedata.normalize("NFC", "".join(shown))


cdef str last_part(str text, bint is_capital):
    """`text` with the part after its last hyphen written like a word of its own."""
    first, hyphen, last = text.rpartition("-")
    return first + hyphen + (capitalise(last) if is_capital else decapitalise(last))
