"""One use of all that does not compile. tools/check_installed.py runs this on each wheel."""

import pytest
from click.testing import CliRunner

import fstmorph
from fstmorph.cli import main


def run(*arguments):
    result = CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)
    assert result.exit_code == 0, result.stderr
    return result.stdout


def test_words_and_sentences(german):
    assert german.split("Sofaärzten") == ["Sofa", "Arzt"]
    assert german.generate("Haus", "NOUN", "Case=Dat|Number=Plur") == ["Häusern"]
    assert german.tag(["Sie", "fängt", "morgen", "an"])[1].full_lemma == "anfangen"


def test_the_dictionary(german):
    assert german.suggest("Haushalthilfe")[0] == "Haushaltshilfe"
    assert german.lookup("Häusern").articles[0].lemma == "Haus"


def test_a_user_lexicon(tmp_path):
    path = tmp_path / "words.csv"
    path.write_text("lemma,like\nPlotz,Klotz\n", "utf-8")
    assert fstmorph.load(user_lexicon=path).lemmatize("Plötzen") == "Plotz"


def test_an_index(tmp_path):
    text, index = tmp_path / "text.txt", tmp_path / "corpus.db"
    text.write_text("Zwei Hunde bellen. Der Hund schläft.\n", "utf-8")
    run("index", text, "-o", index)
    with fstmorph.load(corpus=index).corpus as corpus:
        assert corpus.frequency("Hund") == 2


def test_training(tmp_path):
    treebank, model = tmp_path / "trees.tsv", tmp_path / "trees.model"
    treebank.write_text("word\ttree\nHoftür\tHoftür/NOUN(Hof/NOUN Tür/NOUN)\n", "utf-8")
    run("train", "--treebank", treebank, "-o", model)
    assert fstmorph.load(model=model).split("Gartentür") == ["Garten", "Tür"]


@pytest.mark.parametrize(
    ("arguments", "part"),
    [(["analyze", "Häusern"], "Haus"), (["--version"], "fstmorph 1.")],
)
def test_the_command(arguments, part):
    assert part in run(*arguments)
