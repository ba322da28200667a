"""A bad row of any grammar table is reported with its file, its line and the cause."""

from pathlib import Path

import pytest

from fstmorph.errors import TableError
from fstmorph.notation import Tree
from grammars.de import closed
from grammars.de.affixes import read_formatives, read_prefixes, read_suffixes
from grammars.de.closed import closed_words
from grammars.de.trained import read_attested, read_constituents, read_usage, read_weights

LEXICON = Path(__file__).parents[3] / "lexicons" / "de"
SUFFIX = "suffix;base;stems;origin;structure;pos;gender;class;band"
PARTS = "lemma;pos;gender;parts"


def read_closed(folder):
    return list(closed_words(closed.read_closed(folder)))


# Each table's reader, header and one good row.
TABLES = {
    "suffixes": (read_suffixes, SUFFIX, "-ung;VERB;full;;;NOUN;Fem;0/en;0"),
    "circumfixes": (read_suffixes, f"prefix;{SUFFIX}", "ge-;-e;VERB;full;;;NOUN;Neut;s/-;4"),
    "prefixes": (read_prefixes, "prefix;kind;bases;band", "un-;nominal;ADJ,NOUN;0"),
    "particles": (read_prefixes, "particle;band", "ab;0"),
    "formatives": (read_formatives, "lemma;kind;gender;class;band", "bio;first;;;8"),
    "closed": (read_closed, "form;lemma;pos;features;band", "mir;ich;PRON;Case=Dat;5"),
    "constituents": (read_constituents, PARTS, "Haustür;NOUN;Fem;Haus/NOUN Tür/NOUN"),
    "corrections": (read_constituents, PARTS, "Kartoffel;NOUN;Fem;none"),
    "usage": (read_usage, "role;lemma;category;with;count", "head;Tür;NOUN;;3"),
    "attested": (read_attested, "word;band", "kaktussofa;20"),
    "weights": (read_weights, "feature;weight", "NOUN.simplex first;-0.5"),
}


def write(folder, table, *rows):
    lines = [line.replace(";", "\t") for line in (*TABLES[table][1:], *rows)]
    (folder / f"{table}.tsv").write_text("\n".join(lines) + "\n", encoding="utf-8")


@pytest.fixture
def folder(tmp_path):
    for table in TABLES:
        write(tmp_path, table)
    return tmp_path


@pytest.mark.parametrize(
    ("table", "row", "cause"),
    [
        ("suffixes", "bar;VERB;full;;;ADJ;;regular;1", "starts with a hyphen"),
        ("suffixes", "-bar;V;full;;;ADJ;;regular;1", "unknown base 'V'"),
        ("suffixes", "-bar;VERB;full,short;;;ADJ;;regular;1", "unknown stem type 'short'"),
        ("suffixes", "-bar;VERB;full;greek;;ADJ;;regular;1", "unknown origin 'greek'"),
        ("suffixes", "-bar;VERB;full;;long;ADJ;;regular;1", "unknown structure 'long'"),
        ("suffixes", "-bar;VERB;full;;;A;;regular;1", "unknown word class 'A'"),
        ("suffixes", "-bar;VERB;full;;;ADJ;;regular;often", "band"),
        ("suffixes", "-heit;ADJ;full;;;NOUN;f;0/en;1", "unknown gender 'f'"),
        ("suffixes", "-heit;ADJ;full;;;NOUN;Fem;en;1", "unknown noun class 'en'"),
        ("circumfixes", "ge-;t;NOUN;full;;;ADJ;;positive;9", "starts with a hyphen"),
        ("prefixes", "ver;inseparable;VERB;0", "ends in a hyphen"),
        ("prefixes", "ver-;verbal;VERB;0", "unknown kind 'verbal'"),
        ("prefixes", "ver-;inseparable;VERB,N;0", "unknown base 'N'"),
        ("prefixes", "ver-;inseparable;VERB;-1", "band"),
        ("particles", "auf;", "band"),
        ("formatives", "logie;last;Fem;0/n;8", "unknown kind 'last'"),
        ("closed", ";ich;PRON;;5", "needs a form and a lemma"),
        ("closed", "mich;ich;PPER;;5", "unknown word class 'PPER'"),
        ("closed", "mich;ich;PRON;Acc;5", "write features as in"),
        ("closed", "mich;ich;PRON;Case=Acc;often", "band"),
        ("constituents", "Hoftor;NOUN;Neut;", "one to three parts"),
        ("constituents", "Hoftor;NOUN;Neut;a/X b/X c/X d/X", "one to three parts"),
        ("constituents", "Hoftor;NOUN;Neut;Hof Tor", "'Hof' needs a category"),
        ("corrections", "Hoftor;NOUN;Neut;Hof/N Tor/NOUN", "unknown category 'N'"),
        ("corrections", "Hoftor;NOUN;Neut;Hof/NOUN(Tor/NOUN", "never closed"),
        ("corrections", "Hoftor;NOMEN;Neut;Hof/NOUN Tor/NOUN", "unknown word class 'NOMEN'"),
        ("corrections", "Hoftor;NOUN;n;Hof/NOUN Tor/NOUN", "unknown gender 'n'"),
        ("usage", "tail;Tür;NOUN;;3", "unknown role 'tail'"),
        ("usage", "head;Tür;NOUN;;many", "'many'"),
        ("attested", "sofakaktus;rare", "band"),
        ("weights", "NOUN.simplex last;heavy", "'heavy'"),
    ],
)
def test_a_bad_row_is_reported_with_file_line_and_cause(folder, table, row, cause):
    write(folder, table, row)
    with pytest.raises(TableError, match=rf"{table}\.tsv:3: .*{cause}"):
        TABLES[table][0](folder)


def test_a_correction_wins_over_the_trained_constituents(folder):
    write(folder, "constituents", "Kartoffel;NOUN;Fem;Kar/NOUN Toffel/NOUN")
    assert read_constituents(folder) == {
        ("Haustür", "NOUN", "Fem"): (Tree("Haus", "NOUN"), Tree("Tür", "NOUN")),
        ("Kartoffel", "NOUN", "Fem"): (),
    }


def test_the_trained_tables_may_be_missing(tmp_path):
    assert read_constituents(tmp_path) == read_weights(tmp_path) == read_attested(tmp_path) == {}
    assert read_usage(tmp_path).counts == {}


@pytest.mark.parametrize(
    ("read", "fewest"), [(read_suffixes, 150), (read_prefixes, 300), (read_formatives, 1000)]
)
def test_the_shipped_tables_of_bound_morphs_are_valid_and_full(read, fewest):
    assert len(read(LEXICON)) >= fewest
