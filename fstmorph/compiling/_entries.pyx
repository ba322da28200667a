# cython: language_level=3, boundscheck=False, wraparound=False, auto_pickle=False
# distutils: language=c++
"""The loops over all of a network's entries, which may be millions. _entries.pyi documents them."""

from fstmorph.grammar import Entry, Spare


def sort_out(network):
    cdef list entries = [], spare = [], others = [], silent = []
    cdef dict sources = {}, targets = {}
    cdef type entry = Entry, spare_entry = Spare
    cdef tuple fields
    for item in network:
        if not isinstance(item, entry):
            others.append(item)
            continue
        (spare if isinstance(item, spare_entry) else entries).append(item)
        fields = <tuple>item
        sources[fields[0]] = targets[fields[3]] = None
        if not fields[1]:
            silent.append(item)
    return entries, spare, others, silent, sources, targets


def spellings(list entries not None, dict number not None):
    cdef dict found = {}, own = None, ways
    cdef tuple fields
    last = None
    for item in entries:
        fields = <tuple>item if isinstance(item, tuple) else tuple(item)
        source, form, morph, target, cost = fields
        if own is None or morph is not last:
            own, last = found.setdefault(morph, {}), morph
        key, to = (number[source], form), number[target]
        if (ways := own.get(key)) is None:
            own[key] = {to: cost}
        elif cost <= ways.get(to, cost):
            ways[to] = cost
    return found
