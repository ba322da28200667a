import csv
import gzip
import io
import json
import tracemalloc
from xml.etree import ElementTree

import conllu
import nltk
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fstmorph.cli.analyze import FORMATS
from fstmorph.cli.sniffing import sample, sniff
from fstmorph.files.decoding import line_batches

CONLLU = """\
# sent_id = a
1-2\tZum\t_\t_\t_\t_\t_\t_\t_\t_
1\tZu\t_\tADP\tAPPR\t_\t3\tcase\t_\t_
2\tdem\t_\tDET\t_\t_\t3\tdet\t_\t_
3\tReifen\t_\tNOUN\t_\t_\t0\troot\t_\t_
4\tReifen\t_\tVERB\t_\t_\t3\tdep\t_\t_
5\tHäusern\t_\t_\t_\t_\t3\tdep\t_\tSpaceAfter=No
6\t.\t_\t_\t_\t_\t3\tpunct\t_\t_

"""


def records(result):
    return [json.loads(line) for line in result.stdout.splitlines()]


def test_the_default_is_a_drawn_tree(run):
    drawn = run("analyze", "Haustüren").stdout
    assert "1. Haustür  NOUN" in drawn
    assert "├── Haus  NOUN\n     └── Tür  NOUN" in drawn


def test_json_is_what_the_library_gives(run, german):
    result = run("analyze", "--format", "json", "-n", 2, "--pos", "verb", "Reifen", "Häuser")
    assert records(result) == [
        {"word": word, "analyses": [a.to_dict() for a in german.analyze(word, 2, "VERB")]}
        for word in ("Reifen", "Häuser")
    ]


def test_charges_add_up_to_the_cost(run):
    (record,) = records(run("analyze", "--explain", "--format", "json", "Gartenzwergmützen"))
    for analysis in record["analyses"]:
        total = sum(charge["cost"] for charge in analysis["charges"])
        assert total == pytest.approx(analysis["cost"], abs=0.02)
    assert " morph " in run("analyze", "--explain", "Haus").stdout


def test_tsv_holds_no_formula(run):
    words = ["=1+1", "@x", "+49", "-ung", '"=A1"', "Häusern"]
    result = run("analyze", "--format", "tsv", "-n", 1, "--", *words)
    rows = list(csv.DictReader(io.StringIO(result.stdout), delimiter="\t"))
    assert [row["word"] for row in rows] == ["'=1+1", "'@x", "'+49", "'-ung", '"=A1"', "Häusern"]
    assert not any(row[name][0] in "=+-@" for row in rows for name in ("lemma", "tree"))
    assert rows[-1]["features"] == "Case=Dat|Gender=Neut|Number=Plur"


def test_brackets_are_one_tree_a_line_for_nltk(run):
    lines = run("analyze", "--format", "brackets", "Haustür", "Kindern").stdout.splitlines()
    assert [nltk.Tree.fromstring(line).leaves() for line in lines] == [["Haus", "Tür"], ["Kind"]]


def test_several_words_make_one_picture(run):
    root = ElementTree.fromstring(run("analyze", "--format", "svg", "Haustür", "Kind").stdout)
    assert {"Haustür", "Tür", "Kind"} <= set(root.itertext())


@pytest.mark.parametrize(
    ("start", "kind"),
    [
        ("Haus\nNew York\n\nHof\n", "words"),
        ("1\tder\t9000\n2\tdie\t8000\n", "words"),
        ("", "words"),
        ("Titel\n\nDas ist ein Satz.\n", "text"),
        ("# Titel\nDas ist ein Satz.", "text"),
        (CONLLU, "conllu"),
        ("\r\n" + CONLLU.partition("\n")[2], "conllu"),
    ],
)
def test_the_kind_of_input_is_detected(start, kind):
    assert sniff(sample(iter([start]), is_stream=False)[0], None, None, "x")[0] == kind


def test_the_kind_of_input_can_be_forced(run):
    def words(kind):
        result = run("analyze", "--format", "json", "--input", kind, input="Bad Ems\n")
        return [record.get("line") for record in records(result)]

    assert (words("words"), words("text")) == ([1, 1], [None, None])


@pytest.mark.parametrize(
    "data",
    [
        "Häuser\r\n\r\n Straße \r\n".encode("utf-8-sig"),
        "Häuser\nStraße".encode("utf-16"),
        "Häuser\rStraße\xa0\r".encode("cp1252"),
        gzip.compress("Häuser\t12\nStraße\t7\n".encode()),
    ],
)
def test_files_and_standard_input_read_like_arguments(run, tmp_path, data):
    (tmp_path / "words").write_bytes(data)
    expected = run("analyze", "Häuser", "Straße").stdout
    assert run("analyze", "--file", tmp_path / "words").stdout == expected
    assert run("analyze", input=data).stdout == expected


def test_an_ambiguous_code_page_needs_its_name(run):
    data = "Häuser\n".encode("mac-roman")
    assert "--encoding" in run("analyze", input=data, code=2).stderr
    assert "1. Haus " in run("analyze", "--encoding", "mac-roman", input=data).stdout


@pytest.mark.parametrize("options", [(), ("--explain",)])
def test_spans_of_running_text_index_the_file(run, options):
    text = "Die Ha\u0308user und\r\ndie Haustüren. " * 700
    found = records(run("analyze", "--format", "json", *options, input=text.encode()))
    assert len(found) == 5 * 700
    assert all(text[record["start"] : record["end"]] == record["word"] for record in found)
    assert text[slice(*found[-1]["analyses"][0]["tree"]["children"][1]["span"])] == "türen"


def test_conllu_is_filled_in_with_upos_as_the_hint(run):
    output = run("analyze", "--format", "conllu", input=CONLLU).stdout
    (sentence,) = conllu.parse(output)
    assert [(token["lemma"], token["upos"]) for token in sentence[3:]] == [
        ("Reifen", "NOUN"),
        ("reifen", "VERB"),
        ("Haus", "NOUN"),
        (".", "PUNCT"),
    ]
    assert sentence[5]["feats"] == {"Case": "Dat", "Gender": "Neut", "Number": "Plur"}
    for before, after in zip(CONLLU.splitlines(), output.splitlines(), strict=True):
        old, new = before.split("\t"), after.split("\t")
        assert (old[:2], old[4:5], old[6:]) == (new[:2], new[4:5], new[6:])


def test_running_text_becomes_sentences(run):
    text = "Kinder spielen. Die Häuser\nstehen, sagt er!\n" * 600
    sentences = conllu.parse(run("analyze", "--format", "conllu", input=text).stdout)
    texts = [sentence.metadata["text"] for sentence in sentences]
    assert texts == ["Kinder spielen.", "Die Häuser stehen, sagt er!"] * 600
    assert len({sentence.metadata["sent_id"] for sentence in sentences}) == 1200
    assert sentences[1][1]["feats"]["Case"] == "Nom"
    assert sentences[0][1]["misc"] == {"SpaceAfter": "No", "TokenRange": "7:14"}


@pytest.mark.parametrize("jobs", [1, 2])
def test_broken_conllu_is_named_after_the_good_lines(run, jobs):
    result = run("analyze", "--format", "conllu", "-j", jobs, input=CONLLU + "1\tHaus\n", code=2)
    assert ":10: a line of CoNLL-U has 10" in result.stderr
    assert len(result.stdout.splitlines()) == 9


@pytest.mark.parametrize("format", FORMATS)
@pytest.mark.parametrize(
    ("text", "place"),
    [
        ("Hof\n{}\nHäusern\n", ":2: skipped"),
        ("Der Hof {} bei den Häusern", ": character 8: skipped"),
        (CONLLU.replace("dem", "{}"), ":4: skipped"),
    ],
    ids=["words", "text", "conllu"],
)
def test_an_overlong_word_in_a_file_is_reported_and_the_run_goes_on(run, format, text, place):
    result = run("analyze", "--format", format, input=text.format("x" * 129))
    assert place in result.stderr
    assert "Haus" in result.stdout


@pytest.mark.parametrize("format", ["json", "tsv", "conllu"])
@pytest.mark.parametrize("gap", ["\n", " "], ids=["words", "text"])
def test_two_processes_print_what_one_does(run, format, gap):
    text = gap.join(f"{number}-Zimmer-Haus" for number in range(2500))
    one, two = (run("analyze", "--format", format, "-n", 1, "-j", j, input=text) for j in (1, 2))
    assert one.stdout.count("\n") >= 2500
    assert one.stdout == two.stdout


@pytest.mark.parametrize(("kind", "unit"), [("words", "x"), ("text", "x"), ("text", "Haus ")])
def test_one_huge_line_is_never_held_whole(german, kind, unit):
    def cut(chunks):
        if kind == "text":
            return german._text.cutter.batches(chunks)
        return line_batches(chunks, 1 << 12)

    list(cut([unit]))
    tracemalloc.start()
    chunks = (unit * (50_000 // len(unit)) for _ in range(100))
    count = sum(1 for _ in cut(chunks))
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert count > 0
    assert peak < 3_000_000


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["x" * 129], "128"),
        (["--file", "no-such-file"], "no-such-file: No such file"),
        (["--file", "."], "Is a directory"),
        (["--file", "a", "Haus"], "not both"),
        (["--pos", "NN", "Haus"], "'NN' is not one of ADJ"),
        (["-n", "0", "Haus"], "-n"),
        (["--explain", "--format", "svg", "Haus"], "--explain needs"),
        (["--format", "svg", *["Haus"] * 201], "at most 200"),
        (["--archive", "no-such.far", "Haus"], "no-such"),
    ],
)
def test_bad_input_exits_with_2_and_names_the_cause(run, arguments, message):
    assert message in run("analyze", *arguments, code=2).stderr


ANY = st.text(
    st.sampled_from('Haus-=[]()<&"\\ \t\n\0\x1b\x85\udcff') | st.characters(), max_size=40
)


@settings(derandomize=True, deadline=None, max_examples=60)
@given(ANY)
def test_any_string_is_safe_in_every_format(run, word):
    output = {name: run("analyze", "--format", name, "--", word).stdout for name in FORMATS}
    words = [json.loads(line)["word"] for line in output["json"].splitlines()]
    is_phrase, word = len(word.split()) > 1, json.loads(json.dumps(word))
    assert all(own in word for own in words) if is_phrase else words == [word]
    assert {len(row.split("\t")) for row in output["tsv"].splitlines()} == {9}
    for line in output["brackets"].splitlines():
        assert len(nltk.Tree.fromstring(line).leaves()) >= bool(word.strip())
    assert ElementTree.fromstring(output["svg"]).tag.endswith("svg")
    assert {line.count("\t") for line in output["conllu"].splitlines()} <= {0, 9}
    assert not {"\x1b", "\0"} & set("".join(output.values()))


@settings(derandomize=True, deadline=None, max_examples=60)
@given(ANY, st.sampled_from(["words", "text"]))
def test_any_file_is_safe(run, text, kind):
    data = text.encode("utf-8-sig", "replace")
    for record in records(run("analyze", "--format", "json", "--input", kind, input=data)):
        assert record["word"] in data.decode()
    output = run("analyze", "--format", "conllu", "--input", kind, input=data).stdout
    assert {line.count("\t") for line in output.splitlines()} <= {0, 9}


def test_workers_know_the_users_own_words(run, tmp_path):
    (tmp_path / "mine.csv").write_bytes("Lemma;Like\r\nQuölp;Tag\r\n".encode("cp1252"))
    options = ["--format", "json", "--lexicon", tmp_path / "mine.csv", "-j", 2]
    (record,) = records(run("analyze", *options, input="Quölpen\n"))
    assert (record["analyses"][0]["lemma"], record["analyses"][0]["source"]) == ("Quölp", "lexicon")
