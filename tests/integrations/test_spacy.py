import pickle
import subprocess
import sys
import tomllib
from importlib.metadata import EntryPoint
from pathlib import Path

import pytest

spacy = pytest.importorskip("spacy")

from spacy.tokens import Doc, DocBin  # noqa: E402

from fstmorph.integrations.spacy import make_component  # noqa: E402

TEXT = "Kinder öffneten Haustüren."
LEMMAS = ["Kind", "öffnen", "Haustür", "."]


@pytest.fixture(scope="module")
def nlp():
    pipeline = spacy.blank("de")
    pipeline.add_pipe("fstmorph")
    return pipeline


def test_the_entry_point_names_the_factory():
    project = tomllib.loads((Path(__file__).parents[2] / "pyproject.toml").read_text())["project"]
    target = project["entry-points"]["spacy_factories"]["fstmorph"]
    assert EntryPoint("fstmorph", target, "spacy_factories").load() is make_component


def test_lemmas_and_morphology_are_set(nlp, german):
    doc = nlp(TEXT)
    assert [token.lemma_ for token in doc] == LEMMAS
    assert doc[0]._.morphology == german.analyze("Kinder", n=1)[0]
    assert [TEXT[slice(*n.span)] for n in doc[2]._.morphology.tree.children] == ["Haus", "türen"]
    assert doc[3]._.morphology is None


def test_an_earlier_tagger_gives_the_hint(nlp):
    doc = nlp(Doc(nlp.vocab, ["Reifen", "Reifen"], pos=["NOUN", "VERB"]))
    assert [token.lemma_ for token in doc] == ["Reifen", "reifen"]


def test_earlier_lemmas_can_be_kept():
    nlp = spacy.blank("de")
    nlp.add_pipe("fstmorph", config={"overwrite": False})
    doc = Doc(nlp.vocab, ["Kinder", "Häuser"])
    doc[0].lemma_ = "mine"
    assert [token.lemma_ for token in nlp(doc)] == ["mine", "Haus"]


def test_a_doc_survives_serialisation(nlp):
    doc = nlp(TEXT)
    stored = DocBin(docs=[doc], store_user_data=True).to_bytes()
    copies = [Doc(nlp.vocab).from_bytes(doc.to_bytes())]
    copies += DocBin().from_bytes(stored).get_docs(nlp.vocab)
    for copy in copies:
        assert [token._.morphology for token in copy] == [token._.morphology for token in doc]


def test_spans_follow_a_token_into_a_new_doc(nlp):
    assert nlp(TEXT)[2:].as_doc(copy_user_data=True)[0]._.morphology.tree.span == (0, 9)


def test_merged_tokens_have_no_stale_analysis(nlp):
    doc = nlp(TEXT)
    with doc.retokenize() as retokenizer:
        retokenizer.merge(doc[:2])
    assert doc[0]._.morphology is None


def test_the_pipeline_survives_disk_and_pickle(nlp, tmp_path):
    nlp.to_disk(tmp_path)
    for copy in spacy.load(tmp_path), pickle.loads(pickle.dumps(nlp)):
        assert [token.lemma_ for token in copy(TEXT)] == LEMMAS


def test_several_processes(nlp):
    docs = nlp.pipe([TEXT] * 4, n_process=2, batch_size=1)
    assert [doc[2]._.morphology.lemma for doc in docs] == ["Haustür"] * 4


def test_an_overlong_token_does_not_stop_the_pipeline(nlp):
    with pytest.warns(UserWarning, match="128 characters"):
        doc = nlp("x" * 200 + " Häuser")
    assert [token.lemma_ for token in doc] == ["x" * 200, "Haus"]


def test_without_a_tagger_before_it_the_component_tags(nlp):
    doc = nlp("Ich liebe dich.\nSie fängt morgen an.")
    assert [token.pos_ for token in doc[:5]] == ["PRON", "VERB", "PRON", "PUNCT", "SPACE"]
    assert (doc[1].lemma_, doc[2].morph.get("Case")) == ("lieben", ["Acc"])
    assert (doc[6].lemma_, doc[6]._.full_lemma) == ("fangen", "anfangen")


def test_an_earlier_taggers_features_stay(nlp):
    doc = nlp(Doc(nlp.vocab, ["Häuser"], pos=["NOUN"], morphs=["Case=Gen"]))
    assert (doc[0].lemma_, str(doc[0].morph)) == ("Haus", "Case=Gen")


def test_word_by_word_the_component_sets_no_class():
    nlp = spacy.blank("de")
    nlp.add_pipe("fstmorph", config={"disambiguate": False})
    assert [(token.lemma_, token.pos_) for token in nlp("Ich liebe")] == [("ich", ""), ("lieb", "")]


def test_a_pipeline_without_us_keeps_its_own_extension():
    script = (
        "import spacy; spacy.tokens.Token.set_extension('morphology', default='own');"
        "import fstmorph.integrations.spacy;"
        "print(spacy.blank('de')('Haus')[0]._.morphology)"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "own\n"
