"""Penn Treebank brackets: categories label the nodes, and lemmas are the leaves."""

import re

from fstmorph.render.shapes import Drawable

# The format has no escapes. NLTK takes a backslash before a bracket for one all the same.
_NAMES = {"(": "-LRB-", ")": "-RRB-", "\\": "-BSL-"}
_RESERVED = re.compile(r"[()\\\s\x00-\x1f\x7f-\x9f]")


def to_penn(node: Drawable) -> str:
    if node.children:
        return f"({node.category} {' '.join(map(to_penn, node.children))})"
    leaf = _RESERVED.sub(lambda match: _NAMES.get(match[0], "_"), node.lemma)
    return f"({node.category} {leaf or '-NONE-'})"
