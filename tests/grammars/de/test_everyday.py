"""Kinds of fault that a speaker notices at once: invented forms, wrong homonyms, hidden nouns."""

import shutil
from pathlib import Path

import pytest

from fstmorph.compiling.loading import loaded_grammar
from fstmorph.errors import TableError
from fstmorph.notation import parse_trees
from grammars.de.closed import read_closed
from grammars.de.formation import Formation
from grammars.de.lexicon import read_lexemes
from grammars.de.stored import PartChecker

ROOT = Path(__file__).parents[3]
LEXICON = ROOT / "lexicons" / "de"


def forms(german, lemma, pos):
    return [form for _, own in german.paradigm(lemma, pos) for form in own]


@pytest.mark.parametrize(
    ("lemma", "pos", "form"),
    [
        ("Song", "NOUN", "Songes"),
        ("Job", "NOUN", "Jobes"),
        ("Bus", "NOUN", "Buses"),
        ("öffnen", "VERB", "öffn"),
        ("sammeln", "VERB", "sammel"),
        ("geben", "VERB", "gibts"),
        ("liken", "VERB", "geliked"),
        ("jeweilig", "ADJ", "jeweiligere"),
        ("dunkel", "ADJ", "dunkele"),
    ],
)
def test_a_doubtful_form_is_analysed_but_not_generated(german, lemma, pos, form):
    assert form not in forms(german, lemma, pos)
    reading = next(a for a in german.analyze(form, 10) if (a.lemma, a.pos) == (lemma, pos))
    assert all(name[0].isupper() for bundle in reading.features for name in bundle)


@pytest.mark.parametrize(
    ("lemma", "pos", "features", "first"),
    [
        ("Defizit", "NOUN", "Case=Gen|Number=Sing", ["Defizits", "Defizites"]),
        ("Jahr", "NOUN", "Case=Gen|Number=Sing", ["Jahres", "Jahrs"]),
        ("Tournee", "NOUN", "Case=Nom|Number=Plur", ["Tourneen"]),
        ("Kaufmann", "NOUN", "Case=Nom|Number=Plur", ["Kaufleute"]),
        ("Atlas", "NOUN", "Case=Nom|Number=Plur", ["Atlanten"]),
        ("werden", "AUX", "Tense=Past|VerbForm=Part", ["geworden", "worden"]),
        ("lesen", "VERB", "InfForm=Zu", ["zu lesen"]),
        ("anfangen", "VERB", "Mood=Ind|Number=Sing|Person=3|Tense=Pres", ["anfängt", "fängt an"]),
        ("herumgoogeln", "VERB", "Mood=Imp|Number=Plur", ["googelt herum"]),
        ("übersetzen", "VERB", "Tense=Past|VerbForm=Part", ["übersetzt", "übergesetzt"]),
        ("umfahren", "VERB", "InfForm=Zu|Separable=Yes", ["umzufahren"]),
        ("umfahren", "VERB", "InfForm=Zu|Separable=No", ["zu umfahren"]),
        ("Leiter", "NOUN", "Case=Nom|Gender=Fem|Number=Plur", ["Leitern"]),
    ],
)
def test_the_usual_form_comes_first(german, lemma, pos, features, first):
    assert german.generate(lemma, pos, features)[: len(first)] == first


def test_two_verbs_of_one_spelling_have_a_paradigm_each(german):
    kinds = [bundle["Separable"] for bundle, _ in german.paradigm("wiederholen", "VERB")]
    assert kinds == sorted(kinds) and kinds.count("No") == kinds.count("Yes")
    readings = german.analyze("übersetzt", 2)
    assert [reading.features[0]["Separable"] for reading in readings] == ["No", "Yes"]


@pytest.mark.parametrize(
    ("word", "lemma"),
    [
        ("Medizinstudierende", "Medizinstudierende"),
        ("Pflegemitarbeitende", "Pflegemitarbeitende"),
        ("stromsparende", "stromsparend"),
        ("bräuchte", "brauchen"),
        ("Länderregierungen", "Länderregierung"),
        ("gedownloadet", "downloaden"),
        ("Hess", "Hess"),
        ("Schroeder", "Schroeder"),
        ("Duesseldorf", "Düsseldorf"),
        ("siebten", "siebt"),
    ],
)
def test_lemmas(german, word, lemma):
    assert german.lemmatize(word) == lemma


def test_closed_words_are_known_in_capitals(german):
    rows = [row for row in read_closed(LEXICON) if row.pos in ("DET", "PRON", "SCONJ", "ADP")]
    words = {row.form for row in rows if row.form.isalpha() and len(row.form) > 3}
    lost = [
        w for w in words if not any(a.source == "lexicon" for a in german.analyze(w.upper(), 2))
    ]
    assert lost == []


@pytest.mark.parametrize(
    ("word", "pos", "parts"),
    [
        ("Mittelalter", "NOUN", ["mittel", "Alter"]),
        ("Altersheim", "NOUN", ["Alter", "Heim"]),
        ("Kirschbaum", "NOUN", ["Kirsche", "Baum"]),
        ("Seilzug", "NOUN", ["Seil", "Zug"]),
        ("Donautal", "PROPN", ["Donau", "Tal"]),
        ("Steinbrück", "PROPN", ["Steinbrück"]),
    ],
)
def test_names_and_homonyms_as_parts(german, word, pos, parts):
    assert (german.analyze(word, 1)[0].pos, german.split(word)) == (pos, parts)


@pytest.fixture(scope="module")
def checker():
    return PartChecker(read_lexemes(LEXICON))


@pytest.mark.parametrize(
    ("word", "gender", "parts", "cause"),
    [
        ("Zeitalter", "Neut", "Zeit/NOUN Alte/NOUN", "does not end in Alte"),
        ("Altersarmut", "Fem", "Alte/NOUN -s- Armut/NOUN", "do not spell"),
        ("Haustür", "Fem", "Auto/NOUN Tür/NOUN", "do not spell"),
        ("Amtsgericht", "Neut", "Amt/NOUN Gericht/NOUN", "do not spell"),
        ("Freiheit", "Fem", "frei/ADJ -keit", "does not end in -keit"),
        ("Wehmut", "Fem", "Weh/NOUN Mut/NOUN", "its head Mut is not"),
    ],
)
def test_parts_must_spell_their_word_and_give_its_gender(checker, word, gender, parts, cause):
    with pytest.raises(ValueError, match=cause):
        checker.check((word, "NOUN", gender), parse_trees(parts))


@pytest.fixture
def lexicon(tmp_path):
    return shutil.copytree(LEXICON, tmp_path / "de", ignore=shutil.ignore_patterns("training"))


def test_a_bad_correction_stops_the_build_but_not_in_a_lexicon_of_release_1(lexicon):
    path = lexicon / "corrections.tsv"
    text = path.read_text("utf-8") + "Haustür\tNOUN\tFem\tAuto/NOUN Tür/NOUN\n"
    path.write_text(text, "utf-8")
    with pytest.raises(TableError, match=rf"corrections.tsv:{text.count(chr(10))}: Auto \+ Tür"):
        Formation(lexicon)
    for name in ("numbers.tsv", "links.tsv", "joints.tsv", "written-names.tsv", "tagger.model"):
        (lexicon / name).unlink()
    with loaded_grammar(ROOT / "grammars" / "de", lexicon) as grammar:
        assert (grammar.tagger, grammar.casings["noun"].lower) == (None, 6.5)


def test_the_numbers_are_those_of_the_lexicon_that_is_compiled(lexicon):
    path = lexicon / "numbers.tsv"
    text = path.read_text("utf-8")
    path.write_text(text.replace("noun in lower\t6.5", "noun in lower\t2"), "utf-8")
    with loaded_grammar(ROOT / "grammars" / "de", lexicon) as grammar:
        assert grammar.casings["noun"].lower == 2
    path.write_text(text.replace("noun in lower\t6.5", "noun in lower\tdear"), "utf-8")
    with pytest.raises(TableError, match="noun in lower needs a number"):
        loaded_grammar(ROOT / "grammars" / "de", lexicon).__enter__()


def test_the_bracketings_of_a_very_long_compound_do_not_tie(german):
    readings = german.analyze("Donaudampfschifffahrtskapitänsmützenhalter", 3)
    assert readings[0].tree.children[-1].lemma == "Halter"
    assert readings[0].cost < readings[1].cost < readings[2].cost


def test_a_listed_compound_takes_the_link_of_its_head(german):
    assert german.decompound("Sommerurlaubsorte") == ["Sommer", "Urlaub", "Ort"]
