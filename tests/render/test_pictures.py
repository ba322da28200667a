from itertools import combinations
from xml.etree import ElementTree

import nltk
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fstmorph.cli.terminal import condense, draw
from fstmorph.notation import Tree
from fstmorph.render.svg import to_svg
from fstmorph.results import Analysis, Charge, Features, Node

SVG = "{http://www.w3.org/2000/svg}"


def node(tree):
    children = tuple(map(node, tree.children))
    return Node(tree.lemma, tree.category, tree.operation, children, tree.lemma, (0, 0), False)


TREE = node(Tree.parse("unlesbar/ADJ(un- lesbar/ADJ(lesen/VERB -bar))"))
ANALYSIS = Analysis("unlesbar", "ADJ", (Features(Degree="Pos"),), 7.5, 0.9, "derived", TREE)
LEMMAS = st.text(st.sampled_from("<>&\"'()\\ \0\ud800\uffffW") | st.characters(), max_size=30)
TREES = st.recursive(
    st.builds(Tree, LEMMAS, st.just("X"), st.just(())),
    lambda trees: st.builds(
        Tree, LEMMAS, st.just("NOUN"), st.lists(trees, min_size=1, max_size=3).map(tuple)
    ),
    max_leaves=8,
).map(node)


def test_the_picture_shows_each_lemma_in_reading_order_and_says_so_in_words():
    root = ElementTree.fromstring(TREE.to_svg())
    lemmas = [text.text for text in root.iter(f"{SVG}text")][::2]
    assert lemmas == ["unlesbar", "un-", "lesbar", "lesen", "-bar"]
    assert root.get("aria-label") == "unlesbar = un- + lesbar; lesbar = lesen + -bar"


def test_jupyter_draws_nodes_and_analyses():
    assert ANALYSIS._repr_svg_() == TREE._repr_svg_() == to_svg(TREE)


def test_chosen_nodes_are_links():
    svg = to_svg(TREE, lambda n: f'/?q={n.lemma}&"' if n.category == "VERB" else None)
    assert [a.get("href") for a in ElementTree.fromstring(svg).iter(f"{SVG}a")] == ['/?q=lesen&"']


@settings(derandomize=True, deadline=None)
@given(TREES)
def test_any_tree_is_well_formed_and_its_boxes_lie_apart(tree):
    root = ElementTree.fromstring(to_svg(tree).encode())
    tags = {element.tag.removeprefix(SVG) for element in root.iter()}
    assert tags <= {"svg", "title", "path", "rect", "text"}
    boxes = [[int(r.get(key)) for key in ("y", "x", "width")] for r in root.iter(f"{SVG}rect")]
    assert len(boxes) == len(list(tree.walk()))
    assert all(0 <= x < x + width <= int(root.get("width")) for _, x, width in boxes)
    for (y, x, width), (other_y, other_x, _) in combinations(sorted(boxes), 2):
        assert y != other_y or x + width < other_x


def test_nltk_reads_the_brackets():
    assert TREE.to_penn() == "(ADJ (PREFIX un-) (ADJ (VERB lesen) (SUFFIX -bar)))"
    assert nltk.Tree.fromstring(TREE.to_penn()).leaves() == ["un-", "lesen", "-bar"]


@settings(derandomize=True, deadline=None)
@given(TREES)
def test_nltk_finds_the_same_shape_whatever_the_lemmas(tree):
    read = nltk.Tree.fromstring(tree.to_penn())
    assert [subtree.label() for subtree in read.subtrees()] == [n.category for n in tree.walk()]
    assert len(read.leaves()) == sum(not n.children for n in tree.walk())


def test_the_terminal_tree():
    assert draw("unlesbar", [ANALYSIS], [[Charge("morph", "lesen", 7.5)]]).splitlines() == [
        "unlesbar",
        "  1. unlesbar  ADJ  (derived, cost 7.50, 90%)",
        "     Degree=Pos",
        "     unlesbar  ADJ prefix",
        "     ├── un-  PREFIX",
        "     └── lesbar  ADJ suffix",
        "         ├── lesen  VERB",
        "         └── -bar  SUFFIX",
        "       +7.50  morph    lesen",
        "",
    ]


@pytest.mark.parametrize(
    ("bundles", "lines"),
    [
        ("Case=Nom|Number=Plur Case=Acc|Number=Plur", "Case=Acc,Nom|Number=Plur"),
        ("Case=Nom|Number=Plur Case=Dat|Number=Sing", "Case=Nom|Number=Plur Case=Dat|Number=Sing"),
        ("Mood=Imp Person=1 Person=3", "Mood=Imp Person=1,3"),
    ],
)
def test_bundles_are_joined_only_where_nothing_new_is_claimed(bundles, lines):
    assert condense([Features.parse(bundle) for bundle in bundles.split()]) == lines.split()
