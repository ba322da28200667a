"""The shape of trees, and their spans in the word as it was written."""

import random
from itertools import pairwise

import pytest

from fstmorph.notation import BOUND, CATEGORIES, Tree

WORDS = ["Hauptbahnhöfen", "Bücherkaktus", "Zahnärztinnen", "Flussufer", "Fußgängerstraßen"]
WORDS += ["aufgeschrieben", "wegzukneten", "Unfreundlichkeit", "Gehupe", "geknetetes", "Sitzungs-"]
WORDS += ["Sitzungs-Kekse", "5-Zimmer-Wohnung", "23jährigen", "Blorkistinnen", "größeren"]
SPELLINGS = {
    "standard": lambda word: word,
    "capitals": str.upper,
    "small": str.lower,
    "Swiss": lambda word: word.replace("ß", "ss"),
    "old": lambda word: word.replace("ss", "ß"),
    "no umlauts": lambda word: word.replace("ä", "ae").replace("ö", "oe").replace("ü", "ue"),
    "decomposed": lambda word: word.replace("ä", "a\u0308").replace("ü", "u\u0308"),
    "soft hyphens": "\u00ad".join,
    "ligatures": lambda word: word.replace("fl", "ﬂ").replace("ff", "ﬀ"),
    "gender mark": lambda word: word.replace("innen", "*innen"),
}


def assert_well_formed(analysis, word):
    tree = analysis.tree
    assert (tree.span, tree.lemma, tree.category) == ((0, len(word)), analysis.lemma, analysis.pos)
    for node in tree.walk():
        start, end = node.span
        assert start <= end and node.surface == word[start:end]
        assert node.lemma and node.category in CATEGORIES
        assert node.operation == Tree.of(node).operation
        if spans := [child.span for child in node.children]:
            assert (spans[0][0], spans[-1][1]) == node.span
            assert all(left[1] == right[0] for left, right in pairwise(spans))
            assert node.category not in BOUND
        if node.operation == "compound":
            assert [child.category == "LINK" for child in node.children] in (
                [False, False],
                [False, True, False],
            )


@pytest.mark.parametrize("spelling", SPELLINGS)
@pytest.mark.parametrize("word", WORDS)
def test_children_tile_their_parent_in_every_spelling(german, word, spelling):
    written = SPELLINGS[spelling](word)
    analyses = german.analyze(written, 5)
    assert analyses
    for analysis in analyses:
        assert_well_formed(analysis, written)


def test_the_trees_of_listed_words_are_well_formed(german):
    complex_words = [morph.lemma for morph in german.lexicon if morph.parts]
    for word in random.Random(2013).sample(complex_words, 1000):
        assert_well_formed(german.analyze(word, 1)[0], word)


@pytest.mark.parametrize(
    ("word", "surfaces"),
    [
        ("Sitzungskeksen", ["Sitzung", "s", "keksen"]),  # the last part takes the ending
        ("Bücherkaktus", ["Büch", "er", "kaktus"]),
        ("Buecherkaktus", ["Buech", "er", "kaktus"]),
        ("Bu\u0308cherkaktus", ["Bu\u0308ch", "er", "kaktus"]),
        ("Kaktus-Sofa", ["Kaktus", "-", "Sofa"]),
        ("weggeknetet", ["weg", "geknetet"]),
        ("Hauptbahnhöfen", ["Haupt", "bahnhöfen"]),  # stored constituents from here on
        ("Flußufer", ["Fluß", "ufer"]),
        ("FUSSBALL", ["FUSS", "BALL"]),
        ("Zahnbuerste", ["Zahn", "buerste"]),
        ("Tuerschloss", ["Tuer", "schloss"]),
        ("Tu\u0308rschloss", ["Tu\u0308r", "schloss"]),
        ("aufgeschrieben", ["auf", "geschrieben"]),
        ("Ärztinnen", ["Ärzt", "innen"]),
        ("Lebzeiten", ["Leb", "zeiten"]),  # a word with no singular
    ],
)
def test_a_constituent_covers_its_own_letters(german, word, surfaces):
    assert [child.surface for child in german.analyze(word, 1)[0].tree.children] == surfaces


def test_inflection_is_no_constituent(german):
    trees = {Tree.of(german.analyze(word, 1)[0].tree) for word in ("Sofaarzt", "Sofaärzten")}
    assert trees == {Tree.parse("Sofaarzt/NOUN(Sofa/NOUN Arzt/NOUN)")}


def test_only_listed_constituents_are_lexicalized(german):
    tree = german.analyze("Kaktushandschuh", 1)[0].tree
    assert [node.lemma for node in tree.walk() if not node.lexicalized] == ["Kaktushandschuh"]


def test_both_bracketings_are_offered(german):
    splits = [[c.lemma for c in a.tree.children] for a in german.analyze("Kaktussofatisch", 10)]
    assert ["Kaktussofa", "Tisch"] in splits and ["Kaktus", "Sofatisch"] in splits


def test_both_segmentations_are_offered(german):
    splits = [[c.surface for c in a.tree.children] for a in german.analyze("Wachstube", 10)]
    assert ["Wach", "stube"] in splits and ["Wachs", "tube"] in splits
