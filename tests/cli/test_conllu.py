"""CoNLL-U that the Universal Dependencies validator accepts."""

import json
import re
import subprocess
import sys
import unicodedata
from pathlib import Path

import conllu
import pytest

TREEBANK = """\
# sent_id = 1
# text = Er versucht, zum Bahn hof mitzugehen.
1	Er	er	PRON	_	Case=Nom|PronType=Prs	2	nsubj	_	_
2	versucht	versuchen	VERB	_	Mood=Ind|VerbForm=Fin	0	root	_	SpaceAfter=No
3	,	,	PUNCT	_	_	8	punct	_	_
4-5	zum	_	_	_	_	_	_	_	_
4	zu	zu	ADP	_	_	6	case	_	_
5	dem	der	DET	_	PronType=Art	6	det	_	_
6	Bahn	Bahnhof	NOUN	_	Case=Dat|Typo=Yes	8	obl	_	_
7	hof	_	X	_	_	6	goeswith	_	_
8	mitzugehen	_	VERB	_	_	2	xcomp	_	SpaceAfter=No
9	.	.	PUNCT	_	_	2	punct	_	_

# sent_id = 2
# text = Vor allem singt sie lauter Love
1	Vor	vor	ADP	_	ExtPos=ADV	3	advmod	_	_
2	allem	alle	PRON	_	PronType=Tot	1	fixed	_	_
3	singt	_	VERB	_	_	0	root	_	_
4	sie	_	PRON	_	PronType=Prs	3	nsubj	_	_
5	lauter	_	ADV	_	_	3	advmod	_	_
6	Love	love	X	_	Foreign=Yes	3	obj	_	_

"""
TEXT = (
    "Sie fängt am 3. Juni an, die Ha\u0308user zur Straße hin abzureißen. Am besten bei Dr. Ott!\n"
)


def errors(text, folder, level):
    (folder / "x.conllu").write_text(text, "utf-8")
    command = [Path(sys.executable).with_name("udvalidate"), "--lang", "de", "--level", str(level)]
    result = subprocess.run([*command, folder / "x.conllu"], capture_output=True, text=True)
    assert re.search("PASSED|FAILED", result.stderr + result.stdout)
    return re.findall(r"\[L\d (?!WARNING)\w+ ([\w-]+)\].*", result.stderr + result.stdout)


def fill(run, text, *options):
    return run("analyze", "--format", "conllu", *options, input=text).stdout


def test_filling_in_a_treebank_adds_no_error(run, tmp_path):
    assert errors(fill(run, TREEBANK), tmp_path, 5) == errors(TREEBANK, tmp_path, 5) == []


def test_what_the_treebank_knows_better_is_kept(run):
    first, second = conllu.parse(fill(run, TREEBANK))
    station, rest, verb = first[6:9]
    assert (station["lemma"], station["feats"]) == ("Bahnhof", {"Case": "Dat", "Typo": "Yes"})
    assert (rest["lemma"], rest["feats"]) == ("_", None)
    assert (verb["lemma"], verb["feats"]) == ("mitgehen", {"VerbForm": "Inf"})
    assert (second[0]["feats"], second[5]["lemma"]) == ({"ExtPos": "ADV"}, "love")


@pytest.mark.parametrize("options", [(), ("--no-disambiguate",)])
def test_a_word_gets_nothing_of_another_class_than_it_was_given(run, options):
    (sentence,) = conllu.parse(fill(run, "1\tHäusern\t_\tSCONJ\t_\t_\t_\t_\t_\t_\n", *options))
    assert (sentence[0]["lemma"], sentence[0]["upos"], sentence[0]["feats"]) == (
        "Häusern",
        "SCONJ",
        None,
    )


@pytest.mark.parametrize("options", [(), ("--multiword",), ("--no-disambiguate",)])
def test_text_becomes_valid_but_for_its_missing_syntax(run, tmp_path, options):
    output = fill(run, TEXT, *options)
    assert unicodedata.is_normalized("NFC", output)
    # A flat tree lets the validator go on to the features.
    output = re.sub(r"(?m)^(1(\t[^\t]*){5})\t_\t_", r"\1\t0\troot", output)
    output = re.sub(r"(?m)^(\d+(\t[^\t]*){5})\t_\t_", r"\1\t1\tdep", output)
    assert [name for name in errors(output, tmp_path, 4) if "punct" not in name] == []


def test_each_word_has_one_bundle_and_a_verb_its_particle(run):
    (sentence,) = conllu.parse(fill(run, "Sie fängt am 3. Juni an."))
    assert [token["upos"] for token in sentence] == [
        "PRON",
        "VERB",
        "ADP",
        "ADJ",
        "NOUN",
        "ADP",
        "PUNCT",
    ]
    assert (sentence[1]["lemma"], sentence[1]["misc"]["FullLemma"]) == ("fangen", "anfangen")
    assert sentence[4]["feats"] == {"Case": "Dat", "Gender": "Masc", "Number": "Sing"}


def test_contractions_can_be_multiword_tokens(run):
    first, second = conllu.parse(fill(run, TEXT, "--multiword"))
    words = [(token["id"], token["form"]) for token in first[2:5]]
    assert words == [((3, "-", 4), "am"), (3, "an"), (4, "dem")]
    assert first.filter(form="der")[0]["feats"]["Gender"] == "Fem"
    assert second[0]["form"] == "Am" and second[1]["form"] == "besten"
    assert "--multiword needs" in run("analyze", "--multiword", "zum", code=2).stderr


def test_declared_columns_are_honoured(run):
    text = "# global.columns = FORM NER UPOS LEMMA\nHäusern\tO\t_\t_\n#tbt\tO\t_\t_\n"
    assert fill(run, text).splitlines()[1:] == ["Häusern\tO\tNOUN\tHaus", "#tbt\tO\tX\t#tbt", ""]
    result = run("analyze", input="# global.columns = ID LEMMA\n1\tx\n", code=2)
    assert ":1: global.columns must name FORM" in result.stderr


def test_the_other_formats_read_text_in_context_too(run):
    def love(*options):
        lines = run("analyze", "--format", "json", *options, input="Ich liebe dich.").stdout
        return json.loads(lines.splitlines()[1])

    assert (love()["lemma"], love()["features"]["Person"]) == ("lieben", "1")
    assert love("--explain")["analyses"][0]["charges"][0]["kind"] == "morph"
    assert love("--no-disambiguate")["analyses"][0]["lemma"] == "lieb"
    assert "fängt (anfangen)" in run("analyze", input="Sie fängt an.").stdout
