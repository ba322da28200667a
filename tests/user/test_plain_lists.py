"""A bare list of words, splits that miss their word, and what a split leaves of probability."""

import pytest

import fstmorph


def load(tmp_path, text):
    (tmp_path / "words.txt").write_text(text, "utf-8")
    return fstmorph.load(user_lexicon=tmp_path / "words.txt")


def test_the_words_of_a_bare_list_inflect_like_words_with_their_ending(tmp_path):
    analyzer = load(tmp_path, "Blorkung\n\n# und noch\nzwurbelig\nplotzieren\n")
    forms = {"Blorkungen": "Blorkung", "zwurbeliges": "zwurbelig", "plotzierte": "plotzieren"}
    for form, lemma in forms.items():
        best = analyzer.analyze(form, 1)[0]
        assert (best.lemma, best.source) == (lemma, "lexicon")


@pytest.mark.parametrize("split", ["Wachs + Tube + Auto", "Wachs + Auto", "Auto + Wachs + Tube"])
def test_a_part_that_is_not_in_the_word_is_refused(tmp_path, split):
    with pytest.raises(fstmorph.TableError, match=r"words.txt:2: .* does not spell"):
        load(tmp_path, f"lemma,split\nWachstube,{split}\n")


def test_a_part_may_change_its_shape(tmp_path):
    analyzer = load(tmp_path, "lemma,split\nSchulessen,Schule + Essen\nÄrztehaus,Arzt + Haus\n")
    assert analyzer.split("Ärztehaus") == ["Arzt", "Haus"]


@pytest.mark.parametrize("word", ["Wachstube", "Wachstuben", "Wachstubendeckel"])
def test_the_readings_that_a_split_leaves_share_all_probability(tmp_path, word):
    analyzer = load(tmp_path, "lemma,split\nWachstube,Wachs + Tube\n")
    assert sum(a.probability for a in analyzer.analyze(word, 50)) == pytest.approx(1, abs=0.002)
