# cython: language_level=3, boundscheck=False, wraparound=False, auto_pickle=False
# distutils: language=c++
"""The tokeniser's loop over characters. _scanning.pyi documents it."""

from cpython.ref cimport Py_INCREF
from cpython.tuple cimport PyTuple_SET_ITEM

from fstmorph.analysis._building cimport PyObject_GC_UnTrack, PyType_GenericAlloc


cdef inline bint is_space(Py_UCS4 letter) noexcept:
    return letter in " \n\r\t"


cdef inline bint is_plain(Py_UCS4 letter) noexcept:
    """A digit or a Latin letter."""
    if letter < 0xC0:
        return "a" <= letter <= "z" or "A" <= letter <= "Z" or "0" <= letter <= "9"
    return letter < 0x250 and letter not in "×÷"


cdef inline void put(made, Py_ssize_t place, value) noexcept:
    Py_INCREF(value)
    PyTuple_SET_ITEM(made, place, value)


cdef int add(
    list tokens, type token, str passage, Py_ssize_t offset, Py_ssize_t start, Py_ssize_t end, bint is_word
) except -1:
    made = PyType_GenericAlloc(token, 4)
    PyObject_GC_UnTrack(<void*>made)
    put(made, 0, passage[start:end])
    put(made, 1, offset + start)
    put(made, 2, offset + end)
    put(made, 3, is_word)
    tokens.append(made)
    return 0


def scan(str passage not None, Py_ssize_t offset, bint line_ends, type token not None, pattern, is_mark):
    cdef list tokens = []
    cdef Py_ssize_t size = len(passage), start = 0, first, last, end
    cdef bint is_closed
    if not issubclass(token, tuple):
        raise TypeError("a token must be a tuple")
    while start < size:
        if is_space(passage[start]):
            if line_ends and passage[start] in "\r\n":
                add(tokens, token, passage, offset, start, start + 1, False)
            start += 1
            continue
        first = last = start + (passage[start] in '("„»')
        while last < size and (
            is_plain(passage[last])
            or (passage[last] == "-" and first < last < size - 1 and is_plain(passage[last + 1]))
        ):
            last += 1
        end = last
        while end < size and not is_space(passage[end]):
            end += 1
        is_closed = end == last + 1 and passage[last] in ',.;:!?)"“«'
        if first == last or passage[first] in "xX" or not (  # xD is a face
            end == last or (is_closed and not is_mark(passage, last))
        ):
            for match in pattern.finditer(passage, start, end):
                first, last = match.span()
                add(tokens, token, passage, offset, first, last, match.lastindex is not None)
        else:
            if start < first:
                add(tokens, token, passage, offset, start, first, False)
            add(tokens, token, passage, offset, first, last, True)
            if is_closed:
                add(tokens, token, passage, offset, last, end, False)
        start = end
    return tokens


def plain_until(list tokens not None, size_t first, Py_ssize_t most, offset, str stops not None):
    cdef Py_ssize_t place = first, end = min(len(tokens), place + most)
    cdef Py_UCS4 last
    cdef str text
    cdef tuple token
    while place < end:
        token = fields_of(tokens[place])
        text = token[0]
        last = text[len(text) - 1] if text else 0
        if (not is_plain(last) and (last in "\r\n" or last in stops)) or token[2] >= offset:
            break
        place += 1
    return place
