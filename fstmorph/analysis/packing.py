"""Analyses as tuples of strings and numbers, for caches and for crossing between processes.

Pickling trees of frozen objects is slow enough to undo much of what a second core gains.
"""

from collections.abc import Iterable
from functools import lru_cache
from typing import Any

from fstmorph.results import Analysis, DraftAnalysis, DraftNode, Features, Node

Packed = tuple[Any, ...]
Bundles = tuple[Features, ...]

_MOST_BUNDLES = 1 << 14
# The analyser hands out the same few tuples again and again, and hashing one is slow. Each entry
# holds on to its tuple, so that no other object can take its id.
_PACKED_BUNDLES: dict[int, tuple[str, Bundles]] = {}


def pack(analyses: Iterable[Analysis]) -> Packed:
    """For each analysis a tuple of its fields, in their order."""
    packed = []
    for a in analyses:
        features, tree = pack_bundles(a.features), _pack_node(a.tree)
        packed.append((a.lemma, a.pos, features, a.cost, a.probability, a.source, tree))
    return tuple(packed)


def unpack(packed: Packed, offset: int = 0) -> list[Analysis]:
    """The analyses again, with their spans moved on by `offset`."""
    analyses = []
    for lemma, pos, features, cost, probability, source, tree in packed:
        features, tree = unpack_bundles(features), _unpack_node(tree, offset)
        analysis = DraftAnalysis(lemma, pos, features, cost, probability, source, tree)
        analysis.__class__ = Analysis
        analyses.append(analysis)
    return analyses


def pack_bundles(bundles: Bundles) -> str:
    """One line for each."""
    known = _PACKED_BUNDLES.get(id(bundles))
    if known is None:
        if len(_PACKED_BUNDLES) >= _MOST_BUNDLES:
            _PACKED_BUNDLES.clear()
        known = "".join(f"{bundle}\n" for bundle in bundles), bundles
        _PACKED_BUNDLES[id(bundles)] = known
    return known[0]


@lru_cache(maxsize=_MOST_BUNDLES)
def unpack_bundles(packed: str) -> Bundles:
    return tuple(map(Features.parse, packed.splitlines()))


def _pack_node(node: Node) -> Packed:
    children = tuple([_pack_node(child) for child in node.children]) if node.children else ()
    lemma, (start, end) = node.lemma, node.span
    return (
        lemma,
        node.category,
        node.operation,
        children,
        node.surface,
        start,
        end,
        node.lexicalized,
    )


def _unpack_node(packed: Packed, offset: int) -> Node:
    lemma, category, operation, children, surface, start, end, lexicalized = packed
    if children:
        children = tuple([_unpack_node(child, offset) for child in children])
    span = start + offset, end + offset
    node: Node = DraftNode(lemma, category, operation, children, surface, span, lexicalized)
    node.__class__ = Node
    return node
