"""Training a tagger on CoNLL-U, storing it and scoring it."""

import gzip
import json

import pytest
from click.testing import CliRunner

import fstmorph
from fstmorph.archive.syntax import Syntax
from fstmorph.archive.tagger import read_tagger, write_tagger
from fstmorph.cli import main
from fstmorph.text.options import options_of
from fstmorph.text.program import compile_program
from fstmorph.training.sentences import Label, allowed, read_labelled
from tests.dutch import dutch_far  # noqa: F401

# A convention of its own, which the bundled tagger does not follow: Montag is a name.
SENTENCES = [
    "Wir/wir/PRON kommen/kommen/VERB Montag/Montag/PROPN ././PUNCT",
    "Der/der/DET Montag/Montag/PROPN war/sein/AUX schön/schön/ADJ ././PUNCT",
    "Ich/ich/PRON liebe/lieben/VERB Hunde/Hund/NOUN ././PUNCT",
]


def as_conllu(sentences):
    rows = (
        "".join(
            "\t".join([str(number), *word.split("/"), *"______"]) + "\n"
            for number, word in enumerate(sentence.split(), 1)
        )
        for sentence in sentences
    )
    return "\n".join(rows)


def run(*arguments, code=0):
    result = CliRunner().invoke(main, map(str, arguments), catch_exceptions=False)
    assert result.exit_code == code, result.stderr
    return result


@pytest.fixture(scope="module")
def treebank(tmp_path_factory):
    path = tmp_path_factory.mktemp("sentences") / "own.conllu"
    path.write_text(as_conllu(SENTENCES), "utf-8")
    return path


@pytest.fixture(scope="module")
def trained(treebank):
    run("train", "--treebank", treebank, "-o", treebank.with_suffix(".tagger"))
    return treebank.with_suffix(".tagger")


def test_a_users_tagger_follows_their_treebank(german, trained):
    words = ["Wir", "kommen", "Montag", "."]
    assert german.tag(words)[2].pos == "NOUN"
    assert fstmorph.load(tagger=trained).tag(words)[2].pos == "PROPN"


def test_evaluate_scores_either_tagger(treebank, trained):
    bundled = json.loads(run("evaluate", treebank, "--format", "json").stdout)
    assert bundled == {
        "words": 10,
        "lemmas": 100,
        "classes": 80,
        "features": None,
        "particles": None,
    }
    assert "100.00" in run("evaluate", treebank, "--tagger", trained).stdout.splitlines()[2]


def test_training_twice_gives_the_same_bytes(treebank, trained, tmp_path):
    run("train", "--treebank", treebank, "-o", tmp_path / "again")
    assert (tmp_path / "again").read_bytes() == trained.read_bytes()


def test_an_archive_without_a_tagger_gets_a_plain_one(dutch_far, tmp_path):  # noqa: F811
    (tmp_path / "nl.conllu").write_text(as_conllu(["boeken/boek/NOUN ././PUNCT"]), "utf-8")
    run(
        "train", "--archive", dutch_far, "--treebank", tmp_path / "nl.conllu", "-o", tmp_path / "nl"
    )
    assert fstmorph.load(dutch_far, tagger=tmp_path / "nl").tag(["boeken"])[0].lemma == "boek"
    with pytest.raises(fstmorph.ArchiveError, match="the language 'nl'"):
        fstmorph.load(tagger=tmp_path / "nl")


def test_a_contraction_is_one_token_and_a_particle_is_told_by_its_relation(tmp_path):
    rows = [
        "1	Kommt	kommen	VERB	_	Mood=Imp	0	root	_	_",
        "2-3	zum	_	_	_	_	_	_	_	_",
        "2	zu	zu	ADP	_	_	4	case	_	_",
        "3	dem	der	DET	_	Case=Dat	4	det	_	_",
        "4	Fest	Fest	NOUN	_	Case=Dat	1	obl	_	_",
        "5	mit	mit	ADP	_	_	1	compound:prt	_	_",
    ]
    (tmp_path / "x.conllu").write_text("\n".join(rows), "utf-8")
    ((_, contraction, _, particle),) = read_labelled(tmp_path / "x.conllu")
    assert (*contraction[:3], contraction.features["Case"]) == ("zum", "zu", ("ADP",), "Dat")
    assert (contraction.features["particle"], particle.features["particle"]) == ("", "yes")
    scores = json.loads(run("evaluate", tmp_path / "x.conllu", "--format", "json").stdout)
    assert scores["particles"] == 100


def test_a_label_allows_what_fits_as_far_as_anything_does(german):
    options = options_of(german._text._tagger.finder.word("Frau"))

    def cases(*label):
        fitting = zip(options, allowed(Label("Frau", "", *label), options), strict=True)
        return {(option.pos, option.features.get("Case")) for option, fits in fitting if fits}

    assert cases(("NOUN",), {"Case": "Dat", "Gender": "Masc"}) == {("NOUN", "Dat")}
    assert len(cases(("SCONJ", "NOUN"))) == 4
    assert cases(("SCONJ",)) == cases()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["train", "--frequent", "3", "-o", "x", "--treebank"], "is for a tree model"),
        (["evaluate", "--productive"], "is for word trees"),
    ],
)
def test_options_for_trees_are_refused(treebank, arguments, message):
    assert message in run(*arguments, treebank, code=2).stderr


@pytest.mark.parametrize(
    ("word", "message"),
    [("Haus/Haus/NN", ":1: 'NN' is no Universal"), ("Haus/_/_", "no word with a UPOS")],
)
def test_a_treebank_without_universal_classes_is_refused(tmp_path, word, message):
    (tmp_path / "x.conllu").write_text(as_conllu([word]), "utf-8")
    assert message in run("evaluate", tmp_path / "x.conllu", code=2).stderr


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda data: b"Hund" * 9, "no fstmorph tagger"),
        (lambda data: data[:-4], "do not add up"),
        (lambda data: data[:8] + b"\2" + data[9:], "upgrade fstmorph"),
        (lambda data: data[:-4] + b"\1" * 4, "empty cell"),
        (lambda data: data.replace(b'"kind kind1"', b'"kind kindX"'), "no attribute 'kindX'"),
    ],
)
def test_a_damaged_tagger_names_the_cause(trained, tmp_path, damage, message):
    (tmp_path / "bad").write_bytes(gzip.compress(damage(gzip.decompress(trained.read_bytes())), 1))
    with pytest.raises(fstmorph.ArchiveError, match=message):
        fstmorph.load(tagger=tmp_path / "bad")


def test_a_tagger_is_no_tree_model(trained):
    with pytest.raises(fstmorph.ArchiveError, match="give it as --tagger"):
        fstmorph.load(model=trained)


def test_a_model_is_stored_whole(trained, tmp_path):
    write_tagger(tmp_path / "copy", read_tagger(trained, "de"))
    assert (tmp_path / "copy").read_bytes() == trained.read_bytes()


@pytest.mark.parametrize(
    ("syntax", "message"),
    [
        (Syntax(features=["pos colour"]), "no attribute 'colour'"),
        (Syntax(updates=[("pos=X", "seen=yes")]), "holds no 'seen'"),
        (Syntax(updates=[("pos", "")]), "no condition"),
        (Syntax(memory={"pos": "no"}), "two attributes"),
        (Syntax(derived={"agrees": "same pos"}), "too few"),
    ],
)
def test_a_faulty_syntax_is_refused(syntax, message):
    with pytest.raises(ValueError, match=message):
        compile_program(syntax)
