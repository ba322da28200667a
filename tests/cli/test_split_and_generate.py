import json

import pytest


@pytest.mark.parametrize(
    ("arguments", "output"),
    [
        ("split Haustür Kind", "Haustür\tHaus Tür\nKind\tKind\n"),
        ("split --all Haustürstein", "Haustürstein\tHaus Tür Stein\n"),
        ("split --format json Haustür", '{"word": "Haustür", "parts": ["Haus", "Tür"]}\n'),
        ("generate Haus NOUN Case=Dat Number=Plur", "Häusern\n"),
        ("generate Haus Case=Dat|Number=Plur", "Häusern\n"),
        ("generate Gartenhaus --pos noun --features Case=Dat,Number=Plur", "Gartenhäusern\n"),
    ],
)
def test_output(run, arguments, output):
    assert run(*arguments.split()).stdout == output


def test_split_reads_files_and_survives_an_overlong_word(run):
    result = run("split", "-j", 2, input="x" * 500 + "\nHaustür\n")
    assert result.stdout.splitlines()[1] == "Haustür\tHaus Tür"
    assert ":1: skipped" in result.stderr


def test_a_lemma_alone_gives_its_paradigm(run, german):
    assert "Case=Dat|Gender=Neut|Number=Plur\tHäusern\n" in run("generate", "Haus").stdout
    lines = run("generate", "gehen", "VERB", "--format", "json").stdout.splitlines()
    cells = [(record["features"], tuple(record["forms"])) for record in map(json.loads, lines)]
    assert cells == german.paradigm("gehen", "VERB")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("generate Haus NOUN Plural", "'Plural' is no feature"),
        ("generate Haus Nomen", "'Nomen' is not one of"),
        ("generate Haus NOUN Case=Dat Case=Gen", "two values"),
        ("generate Haus NOUN Case=Ablative", "Ablative"),
        ("split --depth 0 Haus", "--depth"),
        ("split " + "x" * 129, "128"),
    ],
)
def test_bad_input_exits_with_2(run, arguments, message):
    assert message in run(*arguments.split(), code=2).stderr


def test_split_can_give_words_only(run):
    assert run("split", "--words", "Mietverträge").stdout == "Mietverträge\tmieten Vertrag\n"
    assert "does not go with --words" in run("split", "--words", "--all", "Haus", code=2).stderr


def test_the_features_choose_among_homonyms(run):
    assert run("generate", "sein", "Person=3").stdout.split()[0] == "ist"
    assert run("generate", "sein", "Case=Dat", "Number=Plur").stdout == "seinen\n"
