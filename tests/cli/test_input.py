"""The files that people have: tables, workbooks, phrases, broken lines and markup."""

import gzip
import json
import subprocess
import sys
import time

import openpyxl
import pytest

from fstmorph.files import decoding

FSTMORPH = sys.executable, "-m", "fstmorph"


def read(run, *arguments, **options):
    result = run("split", "--format", "json", *arguments, **options)
    records = [json.loads(line) for line in result.stdout.splitlines()]
    return [(record["word"], record.get("line")) for record in records], result.stderr


@pytest.mark.parametrize(
    ("text", "lines"),
    [
        ("nr;Ware;Preis\n1;Teekannen;9,99\n2;Tassen;2,50\n", (2, 3)),
        ("Nummer\tWare\nB-17\tTeekannen\nB-18\tTassen\n", (2, 3)),
        ("sep=;\r\nPreisliste\r\nWare;Preis\r\nTeekannen;9\r\n\r\nTassen;2\r\n", (4, 6)),
        ('Preis,Ware\n"9,99",Teekannen\n"2,50","Tassen"\n', (2, 3)),
        ('Ware,Menge,Notiz\nTeekannen,1,"7\n8"\nTassen,2,9\n', (2, 4)),
        ("Teekannen,12\nTassen,3\n", (1, 2)),
        ("Nr, Ware, Preis\n1, Teekannen, 9\n2, Tassen, 2\n", (2, 3)),
        ("```csv\nNr,Ware\n1,Teekannen\n2,Tassen\n```\n", (3, 4)),
        ("Teekannen, 12\nTassen, 3\n", (1, 2)),
        ("     12 Teekannen\n      3 Tassen\n", (1, 2)),
        ("Teekannen 12\nTassen 3\n", (1, 2)),
        ("1.200\tTeekannen\n0,5\tTassen\n", (1, 2)),
        ('"Teekannen"\n"Tassen"\n', (1, 2)),
        ("Teekannen;\nTassen;\n", (1, 2)),
    ],
)
def test_the_column_of_words_is_found(run, text, lines):
    assert read(run, input=text)[0] == list(zip(("Teekannen", "Tassen"), lines, strict=True))


TABLE = "id,Ware,Farbe\n1,Teekannen,blaue\n"


def test_the_column_that_was_read_is_named_with_its_rivals(run):
    words, message = read(run, input=TABLE)
    assert words == [("Teekannen", 2)]
    assert all(part in message for part in ("column 2 (Ware)", "3 (Farbe)", "--column"))


@pytest.mark.parametrize("column", ["farbe", "3"])
def test_a_column_is_chosen_by_name_or_number(run, column):
    assert read(run, "--column", column, input=TABLE) == ([("blaue", 2)], "")


@pytest.mark.parametrize("column", ["Preis", "0", "4"])
def test_a_missing_column_is_refused_with_those_that_there_are(run, column):
    assert "2 (Ware), 3 (Farbe)" in read(run, "--column", column, input=TABLE, code=2)[1]


def test_tsv_gets_the_line_of_a_table_and_stays_as_it_is_for_a_list(run):
    assert run("split", input=TABLE).stdout == "Teekannen\tTee Kanne\t2\n"
    assert run("split", input="Teekannen\n").stdout == "Teekannen\tTee Kanne\n"
    header, row = run("analyze", "-n", 1, "--format", "tsv", input=TABLE).stdout.splitlines()
    assert dict(zip(header.split("\t"), row.split("\t"), strict=True))["line"] == "2"


@pytest.mark.parametrize("text", ["Hallo, wie geht es dir?\n", 'Er sagte:"Geh,und\nbleib fort\n'])
def test_prose_with_commas_is_text(run, text):
    assert {line for _, line in read(run, input=text)[0]} == {None}


def test_a_word_with_a_decimal_comma_is_whole(run):
    assert read(run, input="3,5-Tonner\n")[0] == [("3,5-Tonner", 1)]


def test_a_workbook(run, tmp_path):
    book, path = openpyxl.Workbook(), tmp_path / "waren.xlsx"
    for row in (["Preisliste"], [], ["Nr", "Ware"], [1, "rote\nTassen"], [2, None], [3, "Kannen"]):
        book.active.append(row)
    book.save(path)
    assert read(run, "--file", path)[0] == [("rote", 4), ("Tassen", 4), ("Kannen", 6)]


def test_a_workbook_without_its_library_says_what_to_install(run, tmp_path, monkeypatch):
    openpyxl.Workbook().save(path := tmp_path / "waren.xlsx")
    monkeypatch.setitem(sys.modules, "openpyxl", None)
    assert "`xlsx`" in read(run, "--file", path, code=2)[1]


def test_phrases_are_read_as_words(run):
    words, _ = read(run, input="Tassen\nrote Teekannen\nLöffel\n")
    assert words == [("Tassen", 1), ("rote", 2), ("Teekannen", 2), ("Löffel", 3)]
    assert read(run, "rote Teekannen!")[0] == [("rote", None), ("Teekannen", None)]


def test_an_argument_that_names_a_file_gets_a_hint(run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "waren.txt").touch()
    assert "--file" in read(run, "waren.txt")[1]


@pytest.mark.parametrize("text", ["Vorwort\nDie Kinder spielen.\n", "Ware;Preis\nTassen;2\n"])
def test_a_slow_pipe_gives_what_a_fast_one_does(text):
    def printed(pause):
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
        with subprocess.Popen([*FSTMORPH, "split"], **pipes, encoding="utf-8") as process:
            for line in text.splitlines(keepends=True):
                print(line, end="", file=process.stdin, flush=bool(pause))
                time.sleep(pause)
            return process.communicate()[0]

    slow = printed(0.7)
    assert slow == printed(0)
    assert "Kinder\tKind" in slow or slow.startswith("Tassen\t")


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("<!DOCTYPE html>\n<p>T&uuml;ren</p>\n", "HTML"),
        ('<?xml version="1.0"?>\n<a/>\n', "XML"),
        ("1\n00:00:01,000 --> 00:00:02,000\nHallo\n", "subtitle"),
        ('{"text": "Die T\\u00fcr"}\n', "JSON Lines"),
    ],
)
def test_markup_is_named_unless_it_is_asked_for_as_text(run, text, name):
    assert name in read(run, input=text, code=2)[1]
    assert read(run, "--input", "text", input=text)[0]


@pytest.mark.parametrize("context", ["--disambiguate", "--no-disambiguate"])
def test_a_broken_word_is_mended_and_its_offsets_index_the_input(run, context):
    text = "Die alten Garten-\r\nstühle stehen dort."
    printed = run("analyze", "--format", "json", context, input=text).stdout
    record = json.loads(printed.splitlines()[2])
    assert record["word"] == "Gartenstühle"
    assert text[record["start"] : record["end"]] == "Garten-\r\nstühle"
    assert text[slice(*record["analyses"][0]["tree"]["children"][1]["span"])] == "stühle"


@pytest.mark.parametrize(
    "command",
    [
        "analyze --input text --file F",
        "analyze --lexicon F Haus",
        "lookup --headwords F Haus",
        "lookup --thesaurus F Haus",
        "evaluate F",
        "index F -o OUT",
        "train --words F -o OUT",
    ],
)
def test_a_line_without_end_is_refused_before_it_is_read(run, tmp_path, monkeypatch, command):
    monkeypatch.setattr(decoding, "LONGEST_LINE", 300_000)
    paths = {"F": tmp_path / "big.gz", "OUT": tmp_path / "out"}
    paths["F"].write_bytes(gzip.compress(b"Haus " * 100_000))
    result = run(*(paths.get(part, part) for part in command.split()), code=2)
    assert "300,000 characters at most" in result.stderr
    assert result.stdout.count("Haus") < 60_000


def test_a_model_that_unpacks_without_end_is_refused(run, tmp_path, monkeypatch):
    monkeypatch.setattr("fstmorph.training.storage.LARGEST", 1 << 20)
    (path := tmp_path / "big.model").write_bytes(gzip.compress(b" " * (2 << 20)))
    assert "more than the 1 MB" in run("analyze", "--model", path, "Haus", code=2).stderr


@pytest.mark.skipif(sys.platform != "linux", reason="needs /dev/full")
@pytest.mark.parametrize("arguments", [["--help"], ["--version"], ["split", "--help"]])
def test_a_full_disk_is_a_message_for_help_too(arguments):
    with open("/dev/full", "w") as full:  # noqa: PTH123
        done = subprocess.run([*FSTMORPH, *arguments], stdout=full, stderr=subprocess.PIPE)
    assert (done.returncode, done.stderr.count(b"\n")) == (2, 1)
