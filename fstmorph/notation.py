"""Trees as text, the way lexicon tables, treebanks and word stores hold them.

    Mietvertrag/NOUN(mieten/VERB Vertrag/NOUN)
    Arbeitsamt/NOUN(Arbeit/NOUN -s- Amt/NOUN)
    unlesbar/ADJ(un- lesbar/ADJ(lesen/VERB -bar))

Hyphens mark prefixes, suffixes and links, so these need no category; a lone hyphen is a link.
The operation follows from the children. A backslash escapes the next character.
"""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from fstmorph.errors import InputError
from fstmorph.results import Node

UD_TAGS = frozenset(
    {"ADJ", "ADP", "ADV", "AUX", "CCONJ", "DET", "INTJ", "NOUN", "NUM", "PART", "PRON", "PROPN"}
    | {"PUNCT", "SCONJ", "SYM", "VERB", "X"}
)
BOUND = frozenset({"PREFIX", "SUFFIX", "LINK"})
CATEGORIES = UD_TAGS | BOUND | {"FORMATIVE"}
DEEPEST = 130

_TOKEN = re.compile(r"[()]|(?:\\.|[^\s()\\])+|\\", re.DOTALL)
_SPECIAL = re.compile(r"[\s()\\/]")
_TAGGED = re.compile(r"((?:\\.|[^\\/])+)(?:/(\w+))?", re.DOTALL)


class Tree(NamedTuple):
    """The lemmas and categories of a tree, without spans."""

    lemma: str
    category: str
    children: tuple["Tree", ...] = ()

    @classmethod
    def of(cls, node: Node) -> "Tree":
        children = tuple([cls.of(child) for child in node.children]) if node.children else ()
        return tuple.__new__(cls, (node.lemma, node.category, children))  # twice as fast as cls()

    @classmethod
    def parse(cls, text: str) -> "Tree":
        trees = parse_trees(text)
        if len(trees) != 1:
            raise InputError(f"expected one tree, found {len(trees)} in {text!r}")
        return trees[0]

    @property
    def operation(self) -> str | None:
        return operation_of([child.category for child in self.children])

    def walk(self) -> Iterator["Tree"]:
        yield self
        for child in self.children:
            yield from child.walk()

    def __str__(self) -> str:
        text = self.lemma if self.lemma.isalpha() else _SPECIAL.sub(_escaped, self.lemma)
        if self.category != _bound_category(self.lemma):
            text += f"/{self.category}"
        return f"{text}({' '.join(map(str, self.children))})" if self.children else text


def _escaped(match: re.Match[str]) -> str:
    return "\\" + match[0]


@lru_cache(maxsize=4096)
def category_of(state: str) -> str:
    """Of a state of the tree automaton: `NOUN.compound` is a NOUN."""
    return state.partition(".")[0]


def operation_of(categories: Sequence[str]) -> str | None:
    """The word-formation step that joins children of these categories."""
    if len(categories) < 2:
        return "conversion" if categories else None
    if categories[0] == "PREFIX":
        return "circumfix" if categories[-1] == "SUFFIX" else "prefix"
    return "suffix" if categories[-1] == "SUFFIX" else "compound"


def parse_trees(text: str) -> tuple[Tree, ...]:
    """Read trees that stand side by side, such as the constituents of one word."""
    if "(" not in text and ")" not in text and "\\" not in text:
        return tuple(map(_leaf, text.split()))
    stack: list[list[Tree]] = [[]]
    for token in _TOKEN.findall(text):
        if token == "(":
            if not stack[-1] or stack[-1][-1].children:
                raise InputError(f"a bracket opens with no lemma before it in {text!r}")
            if len(stack) > DEEPEST:
                raise InputError(f"a tree is more than {DEEPEST} levels deep")
            stack.append([])
        elif token == ")":
            children = tuple(stack.pop())
            if not stack or not children:
                raise InputError(f"a bracket closes nothing in {text!r}")
            stack[-1][-1] = stack[-1][-1]._replace(children=children)
        else:
            stack[-1].append(_leaf(token))
    if len(stack) > 1:
        raise InputError(f"a bracket is never closed in {text!r}")
    return tuple(stack[0])


@lru_cache(maxsize=1 << 15)
def _leaf(token: str) -> Tree:
    match = _TAGGED.fullmatch(token)
    if not match:
        raise InputError(f"cannot read {token!r} as lemma/CATEGORY")
    lemma = re.sub(r"\\(.)", r"\1", match[1], flags=re.DOTALL)
    category = match[2] or _bound_category(lemma)
    if category is None:
        raise InputError(f"{lemma!r} needs a category, as in {lemma}/NOUN")
    if category not in CATEGORIES:
        raise InputError(f"unknown category {category!r} in {token!r}")
    return Tree(lemma, category)


def _bound_category(lemma: str) -> str | None:
    if lemma.startswith("-"):
        return "LINK" if lemma.endswith("-") else "SUFFIX"
    return "PREFIX" if lemma.endswith("-") else None
