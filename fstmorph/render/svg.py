"""Draw a tree as SVG.

Each constituent is a box with its own background, so the picture reads on a light page and on a
dark one. It has no style sheet, script or id, so any number of them can stand inline in one page.
"""

import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from html import escape
from typing import Any, NamedTuple

from fstmorph.render.shapes import Drawable

# From a node of the tree that is drawn to its URL, if it has one.
Link = Callable[[Any], str | None]

_LEMMA_SIZE, _NOTE_SIZE = 15, 11
_BOX_HEIGHT, _ROW_HEIGHT, _PADDING, _GAP, _MARGIN = 44, 72, 10, 12, 4
_INK, _NOTE_INK, _LINK_INK, _LINE = "#1b1f24", "#47505a", "#0a4a9e", "#7d8590"
_COMPLEX_FILL, _FREE_FILL, _BOUND_FILL = "#e3edfb", "#e2f4e5", "#fdf1d8"
_BOUND = ("PREFIX", "SUFFIX", "LINK")
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


class _Box(NamedTuple):
    """A node, the width of its box, and the width of the room that it and its subtree need."""

    node: Drawable
    width: int
    room: int
    levels: int
    children: tuple["_Box", ...]


def to_svg(node: Drawable, link: Link | None = None) -> str:
    """The tree under `node` as an `<svg>` element. `link` may give a constituent a URL."""
    return stack_svg([node], link)


def stack_svg(nodes: Sequence[Drawable], link: Link | None = None) -> str:
    """One picture of several trees, each below the last."""
    boxes = [_measure(node) for node in nodes]
    width = max((box.room for box in boxes), default=0) + 2 * _MARGIN
    shapes: list[str] = []
    top = _MARGIN
    for box in boxes:
        _draw(box, (width - box.room) // 2, top, link, shapes)
        top += box.levels * _ROW_HEIGHT
    height = max(top - _ROW_HEIGHT + _BOX_HEIGHT, 0) + _MARGIN
    title = _text(", ".join(node.lemma for node in nodes))
    reading = _text("; ".join(step for node in nodes for step in _steps(node))) or title
    # A screen reader skips the links inside an image, but not those inside a group.
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}" role="{"group" if link else "img"}" '
        f'aria-label="{reading}" font-family="Helvetica, Arial, sans-serif" text-anchor="middle">'
        f"<title>{title}</title>{''.join(shapes)}</svg>"
    )


def _steps(tree: Drawable) -> Iterator[str]:
    for node in tree.walk():
        if node.children:
            yield f"{node.lemma} = {' + '.join(child.lemma for child in node.children)}"


def _note(node: Drawable) -> str:
    return f"{node.category} · {node.operation}" if node.operation else node.category


def _text(text: str) -> str:
    return escape(_NOT_XML.sub("\ufffd", text))


def _ems(character: str) -> float:
    """A generous guess at a character's width, since the reader's font is unknown."""
    if unicodedata.combining(character):
        return 0
    if character in "mwMW@%" or unicodedata.east_asian_width(character) in "WF":
        return 1.05
    if character in "fijlrtI-.,:' ":
        return 0.42
    return 0.78 if character.isupper() else 0.66


def _measure(node: Drawable) -> _Box:
    children = tuple(map(_measure, node.children))
    lemma = sum(map(_ems, node.lemma)) * _LEMMA_SIZE
    note = sum(map(_ems, _note(node))) * _NOTE_SIZE
    width = 2 * (round(max(lemma, note) / 2) + _PADDING)
    levels = 1 + max((child.levels for child in children), default=0)
    return _Box(node, width, max(width, _row_width(children)), levels, children)


def _row_width(boxes: Sequence[_Box]) -> int:
    return sum(box.room + _GAP for box in boxes) - _GAP


def _draw(box: _Box, left: int, top: int, link: Link | None, shapes: list[str]) -> int:
    """Add the subtree's shapes in reading order, and return the centre of its top box."""
    place = len(shapes)
    shapes.append("")
    centres = []
    x = left + (box.room - _row_width(box.children)) // 2
    for child in box.children:
        centres.append(_draw(child, x, top + _ROW_HEIGHT, link, shapes))
        x += child.room + _GAP
    centre = (centres[0] + centres[-1]) // 2 if centres else left
    centre = min(max(centre, left + box.width // 2), left + box.room - box.width // 2)
    edges = "".join(f"M{centre} {top + _BOX_HEIGHT}L{x} {top + _ROW_HEIGHT}" for x in centres)
    if edges:
        shapes[place] = f'<path d="{edges}" fill="none" stroke="{_LINE}" stroke-width="1.5"/>'
    shapes[place] += _label(box, centre, top, link(box.node) if link else None)
    return centre


def _label(box: _Box, centre: int, top: int, url: str | None) -> str:
    node = box.node
    fill = _COMPLEX_FILL if node.children else _FREE_FILL
    fill = _BOUND_FILL if node.category in _BOUND else fill
    ink = f'fill="{_LINK_INK}" text-decoration="underline"' if url else f'fill="{_INK}"'
    label = (
        f'<rect x="{centre - box.width // 2}" y="{top}" width="{box.width}" '
        f'height="{_BOX_HEIGHT}" rx="6" fill="{fill}" stroke="{_LINE}"/>'
        f'<text x="{centre}" y="{top + 20}" font-size="{_LEMMA_SIZE}" font-weight="bold" {ink}>'
        f"{_text(node.lemma)}</text>"
        f'<text x="{centre}" y="{top + 36}" font-size="{_NOTE_SIZE}" fill="{_NOTE_INK}">'
        f"{_text(_note(node))}</text>"
    )
    return f'<a href="{_text(url)}" aria-label="{_text(node.lemma)}">{label}</a>' if url else label
