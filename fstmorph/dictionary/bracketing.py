"""A tree as its word with brackets in it."""

from fstmorph.results import Node


def short_bracketing(node: Node, top: bool = True) -> str:
    """The word as it is spelt, down to its listed parts: `[Donau dampfschiff]fahrt`."""
    if not node.children or (node.lexicalized and not top):
        return node.surface
    text = ""
    for child in node.children:
        part = short_bracketing(child, False if len(node.children) > 1 else top)
        is_plain = text[-1:] not in "]-" and not part.startswith("[") and child.category != "LINK"
        text += " " * (is_plain and bool(part)) + part
    return text if top or len(node.children) == 1 else f"[{text}]"
