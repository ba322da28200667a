# cython: language_level=3, boundscheck=False, wraparound=False, auto_pickle=False
# distutils: language=c++
"""Analyses as JSON, with no dicts in between. _json.pyi documents it."""

from libc.math cimport isfinite
from libcpp.string cimport string, to_string

from json import dumps

from fstmorph.results import Analysis, Node

cdef const char* DIGITS = "0123456789abcdef"


def json_record(dict record not None):
    cdef string out
    write(out, record)
    out.push_back(b"\n")
    return out.decode("utf-8")


cdef int write(string& out, value) except -1:
    cdef const char* separator = ""
    if isinstance(value, str):
        write_text(out, <str>value)
    elif value is None:
        out.append("null")
    elif value is True or value is False:
        out.append(<const char*>"true" if value else <const char*>"false")
    elif isinstance(value, dict):
        out.push_back(b"{")
        for name, own in (<dict>value).items():
            out.append(separator)
            write_text(out, <str?>name)
            field(out, ": ", own)
            separator = ", "
        out.push_back(b"}")
    elif isinstance(value, (tuple, list)):
        out.push_back(b"[")
        for own in value:
            field(out, separator, own)
            separator = ", "
        out.push_back(b"]")
    elif type(value) is int:
        out.append(to_string(<long long>value))
    elif type(value) is Node:
        field(out, '{"lemma": ', value.lemma)
        field(out, ', "category": ', value.category)
        field(out, ', "operation": ', value.operation)
        field(out, ', "surface": ', value.surface)
        field(out, ', "span": ', value.span)
        field(out, ', "lexicalized": ', value.lexicalized)
        field(out, ', "children": ', value.children)
        out.push_back(b"}")
    elif type(value) is Analysis:
        field(out, '{"lemma": ', value.lemma)
        field(out, ', "pos": ', value.pos)
        field(out, ', "features": ', value.features)
        field(out, ', "cost": ', value.cost)
        field(out, ', "probability": ', value.probability)
        field(out, ', "source": ', value.source)
        field(out, ', "tree": ', value.tree)
        out.push_back(b"}")
    else:
        text = repr(value) if type(value) is float and isfinite(value) else dumps(value)
        out.append(<string>text.encode())
    return 0


cdef inline int field(string& out, const char* before, value) except -1:
    out.append(before)
    return write(out, value)


cdef int write_text(string& out, str text) except -1:
    cdef Py_UCS4 letter
    cdef unsigned int code
    cdef int shift
    out.push_back(b'"')
    for letter in text:
        code = letter
        if 0x20 <= code < 0x7F and letter not in '"\\':
            out.push_back(code)
        elif 0xA0 <= code < 0x800:
            out.push_back(0xC0 | code >> 6)
            out.push_back(0x80 | code & 0x3F)
        elif code < 0x7F:
            out.append(<string>dumps(letter).encode().removeprefix(b'"').removesuffix(b'"'))
        elif code < 0xA0 or code in (0x2028, 0x2029) or 0xD800 <= code < 0xE000:
            out.append("\\u")
            for shift in range(12, -1, -4):
                out.push_back(DIGITS[code >> shift & 15])
        else:
            out.append(<string>(<str>letter).encode())
    out.push_back(b'"')
    return 0
