"""The German tagger's sources: labelled sentences, facts from a corpus, and the stored model."""

import json
from pathlib import Path

import pytest

from fstmorph.archive.tagger import read_tagger
from fstmorph.errors import TableError
from fstmorph.training.accuracy import score_sentences
from grammars.de.tagging.company import Corpus, company
from grammars.de.tagging.sentences import own_sentences, treebank_sentences
from grammars.de.tagging.syntax import particle_verbs, syntax

LEXICON = Path(__file__).parents[3] / "lexicons" / "de"


def test_the_model_is_small_and_was_trained_with_todays_syntax():
    model = read_tagger(LEXICON / "tagger.model", "de")
    assert len(model.pack()) <= 10_000_000
    assert json.dumps(model.syntax.to_dict()) == json.dumps(syntax(LEXICON).to_dict())


def test_the_labelled_sentences_are_full_size_and_well_formed():
    files = list(LEXICON.glob("training/sentences/*.txt"))
    assert sum(len(sentence) for path in files for sentence in own_sentences(path)) >= 185_000


def test_accuracy_on_the_sentences_that_are_held_out(german):
    scores = score_sentences(german.tag, own_sentences(LEXICON / "training/held-out-sentences.txt"))
    assert scores["classes"] >= 98
    assert scores["features"] >= 93.5
    assert scores["particles"] >= 94


def test_a_label_is_read_with_its_features_and_lemma(tmp_path):
    (tmp_path / "x.txt").write_text("# note\nkm/h/n.ap , fiel/v.3stk+aus=fallen\n", "utf-8")
    ((unit, comma, verb),) = own_sentences(tmp_path / "x.txt")
    assert (unit.form, unit.classes, unit.features["Number"]) == ("km/h", ("NOUN",), "Plur")
    assert (comma.classes, verb.lemma, verb.features["Mood"]) == ((), "fallen", "Sub")


@pytest.mark.parametrize("token", ["Haus", "Haus/noun", "Haus/n.xs"])
def test_a_bad_label_is_refused_with_its_line(tmp_path, token):
    (tmp_path / "x.txt").write_text(f"gut/adjd\n{token}\n", "utf-8")
    with pytest.raises(TableError, match=r"x\.txt:2"):
        list(own_sentences(tmp_path / "x.txt"))


def test_a_treebanks_hyphenated_word_is_joined_and_its_stts_tag_wins(tmp_path):
    rows = [
        "1	EU	EU	PROPN	NN	_	_	_	_	SpaceAfter=No",
        "2	-	-	PUNCT	$(	_	_	_	_	SpaceAfter=No",
        "3	Rat	Rat	PROPN	NN	Case=Nom	_	_	_	_",
    ]
    (tmp_path / "x.conllu").write_text("\n".join(rows), "utf-8")
    ((label,),) = treebank_sentences(tmp_path / "x.conllu")
    assert (label.form, label.classes, label.features["Case"]) == ("EU-Rat", ("NOUN",), "Nom")


def test_common_particle_verbs_rank_higher():
    verbs = particle_verbs(LEXICON)
    assert verbs["fangen", "an"] > verbs["kratzen", "an"] > 0
    assert ("erkennen", "an") in verbs


def test_company_tells_a_town_from_a_thing():
    sentences = [["Sie", "wohnt", "in", "Ulm", "."], ["Sie", "sieht", "das", "Haus", "."]] * 9
    facts = company(Corpus(sentences), lambda word: "DET" if word == "das" else "X")

    def share(name, word):
        return facts[name][facts["profiles"][word,] + 1,]

    assert share("located", "Ulm") > share("located", "Haus")
    assert share("determined", "Haus") > share("determined", "Ulm")
    assert facts["clusters"]["Ulm",] != facts["clusters"]["wohnt",]
