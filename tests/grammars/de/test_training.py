"""The steps of `make train`, on data small enough to check by eye."""

import math
from collections import Counter

import pytest

from fstmorph.notation import Tree, parse_trees
from grammars.de.training.constituents import stored_parts, without_circles
from grammars.de.training.counting import (
    attested,
    count_uses,
    like_listed,
    text_words,
    unlisted_words,
    uses,
)
from grammars.de.training.joints import JointCounts
from grammars.de.training.weights import Option, agrees, costs_of, fit


@pytest.mark.parametrize(
    ("tree", "modifier", "spelling"),
    [
        ("Haustür/NOUN(Haus/NOUN Tür/NOUN)", "Haus", "Haus+"),
        ("Arbeitsamt/NOUN(Arbeit/NOUN -s- Amt/NOUN)", "Arbeit", "Arbeit+s"),
        ("Schulkind/NOUN(Schule/NOUN Kind/NOUN)", "Schule", "Schul+"),
        ("Ärztehaus/NOUN(Arzt/NOUN -e- Haus/NOUN)", "Arzt", "Ärzt+e"),
        ("Wartesaal/NOUN(warten/VERB -e- Saal/NOUN)", "warten", "wart+e"),
        ("grasgrün/ADJ(Gras/NOUN grün/ADJ)", "Gras", "Gras+"),
        ("Tee-Ei/NOUN(Tee/NOUN - Ei/NOUN)", "Tee", "-"),
    ],
)
def test_a_compound_counts_for_its_modifiers_spelling_and_its_head(tree, modifier, spelling):
    tree = Tree.parse(tree)
    first, *_, last = tree.children
    assert list(uses(tree)) == [
        ("modifier", modifier, first.category, spelling),
        ("head", last.lemma, last.category, ""),
    ]


def test_every_step_of_every_word_is_counted():
    words = "unlesbar/ADJ(un- lesbar/ADJ(lesen/VERB -bar)) essbar/ADJ(essen/VERB -bar)"
    assert count_uses(parse_trees(f"{words} Lesen/NOUN(lesen/VERB) Haus/NOUN")) == {
        ("affix", "un-", "PREFIX", "ADJ"): 1,
        ("affix", "-bar", "SUFFIX", "VERB"): 2,
        ("base", "lesen", "VERB", "-bar"): 1,
        ("base", "essen", "VERB", "-bar"): 1,
    }


def test_an_attested_word_has_the_band_of_its_commonest_reading():
    assert attested({Tree("Grasgrün", "NOUN"): 20, Tree("grasgrün", "ADJ"): 15}) == {"grasgrün": 15}


def test_text_adds_only_unlisted_complex_words_with_their_forms_summed(german):
    text = [("Sitzungssofa", 2**-11), ("Sitzungssofas", 2**-11), ("Handschuh", 1), ("Xqzvw", 1)]
    tree = Tree.parse("Sitzungssofa/NOUN(Sitzung/NOUN -s- Sofa/NOUN)")
    listed = Counter({("head", "Sofa", "NOUN", ""): 5})
    assert unlisted_words(text_words(german.parser, text), listed) == {tree: 10}


def test_a_short_part_counts_only_in_a_role_that_listed_words_give_it(german):
    listed = Counter({("modifier", "Sofa", "NOUN", "Sofa+"): 5})
    assert unlisted_words(text_words(german.parser, [("Sitzungssofa", 2**-11)]), listed) == {}


def test_stored_parts_stop_at_listed_words(german):
    parts = stored_parts(german.analyze("Kaktuszüchterin", 1)[0].tree)
    assert parts == parse_trees("Kaktuszüchter/NOUN(Kaktus/NOUN Züchter/NOUN) -in")


@pytest.mark.parametrize(
    ("words", "kept"),
    [
        ({"abc": "ab/X c/X", "ab": "a/X b/X"}, ["abc", "ab"]),
        ({"long": "ab/X", "ab": "long/X"}, ["long"]),  # the shorter word stays whole
        ({"ab": "ab/X -c"}, []),
        (
            {"ab": "new/X(abc/X)", "abc": "abcd/X", "abcd": "ab/X", "z": "ab/X"},
            ["abc", "abcd", "z"],
        ),
    ],
)
def test_words_do_not_explain_each_other(words, kept):
    found = {(lemma, "X", ""): parse_trees(parts) for lemma, parts in words.items()}
    assert without_circles(found) == {(lemma, "X", ""): found[lemma, "X", ""] for lemma in kept}
    assert len(found) == len(words)


@pytest.mark.parametrize(
    ("found", "same"),
    [
        ("abc/X(ab/X(a/X b/X) c/X)", True),
        ("ABC/X(ab/X c/X)", True),
        ("abc/X(a/X bc/X)", False),
        ("abc/X(ab/NOUN c/X)", False),
        ("abc/X(ab/X -s- c/X)", False),
    ],
)
def test_trees_agree_down_to_where_one_stops(found, same):
    assert agrees(Tree.parse(found), Tree.parse("abc/X(ab/X c/X)")) == same


def choice():
    """The wrong option is the cheaper before training."""
    return [
        Option(1.0, {"good": 1.0, "both": 1.0}, True),
        Option(0.5, {"bad": 1.0, "both": 1.0}, False),
    ]


def test_fitting_makes_the_right_option_the_cheaper():
    weights = fit([choice() for _ in range(20)])
    assert weights.keys() == {"good", "bad"}
    assert weights["good"] < 0 < weights["bad"]
    right, wrong = costs_of(choice(), weights)
    assert right < wrong


def test_more_evidence_gives_larger_weights():
    assert fit([choice()] * 30)["bad"] > fit([choice()] * 2)["bad"]


def test_fitting_is_repeatable():
    examples = [[Option(n % 3, {f"f{n % 4}": 1.0}, True), *choice()[1:]] for n in range(20)]
    assert fit(examples) == fit(examples) != {}


@pytest.mark.parametrize("right", [True, False])
def test_a_word_with_nothing_to_choose_teaches_nothing(right):
    assert fit([[option._replace(right=right) for option in choice()], []]) == {}


def test_a_form_is_counted_for_the_lemma_that_other_forms_bear_out(german):
    def lemma(*others):
        words = text_words(german.parser, [(form, 0.001) for form in ("Sofaerben", *others)])
        return words[0].whole.lemma

    assert lemma("Sofaerbe") == "Sofaerbe"
    assert lemma("Sofaerbens") == "Sofaerben"


def test_modifiers_of_one_spelling_share_the_uses_in_text_as_in_the_lexicon():
    linen, leash = (
        ("modifier", "Leinen", "NOUN", "Leinen+"),
        ("modifier", "Leine", "NOUN", "Leine+n"),
    )
    head = ("head", "Stoff", "NOUN", "")
    shared = like_listed(Counter({leash: 8, head: 2}), Counter({linen: 3, leash: 1}))
    assert shared == {linen: 6, leash: 2, head: 2}


def test_a_compound_that_begins_many_words_holds_together():
    salt = "Salzwasser/NOUN(Salz/NOUN Wasser/NOUN)"
    words = [f"Salzwasser{head.lower()}/NOUN({salt} {head}/NOUN)" for head in ("Fisch", "See")]
    joints = JointCounts(map(Tree.parse, words))
    features = joints.features("salzwasser", "modifier", beside_compound=False)
    assert features["compound modifier begins words"] == pytest.approx(math.log(3))
    assert joints.features("see", "head", beside_compound=True)["plain head likes compounds"] > 0
    assert joints.features("see", "head", beside_compound=False) == {}
