"""A user's own words. The invented ones are in no lexicon, so only the table can explain them."""

import pickle

import pytest
from click.testing import CliRunner

import fstmorph
from fstmorph.cli import main
from fstmorph.corpus.store import WordStore
from fstmorph.notation import Tree
from tests.dutch import dutch_far  # noqa: F401

WORDS = """\
lemma,like,pos,gender,split
Plotz,Klotz
Kwaum,Baum
Flurbium,Museum
Schnee2,See,,Fem
QZX,Auto
Wrotz,Plotz
flunkel,dunkel
zwitscheln,sammeln
kneiben,schreiben
zerschreiben,schreiben
umherzwirken,abholen
Plotzfabrik
Tafelplotz
Gartenzaunkatze,Katze
Eiohrtal,Tal
Kneibbarkeit,,,,kneibbar/ADJ(kneiben/VERB -bar) -keit
Blorkamt,,,,Blork/NOUN Amt
Wachstube,,,,Wachs + Tube
Druckerzeugnis,,,,Drucker Zeugnis
Forschungskwaum,,,,Forschung+Kwaum
Handschuh,,,,none
Tonleiterkatze,,,,None
"""


@pytest.fixture(scope="module")
def table(tmp_path_factory):
    path = tmp_path_factory.mktemp("user") / "words.csv"
    path.write_text(WORDS, encoding="utf-8")
    return path


@pytest.fixture(scope="module")
def own(table):
    return fstmorph.load(user_lexicon=table)


def with_rows(tmp_path, rows, archive=None, **options):
    path = tmp_path / "words.csv"
    path.write_text(f"lemma,like,pos,gender,split\n{rows}\n", encoding="utf-8")
    return fstmorph.load(archive, user_lexicon=path, **options)


def nodes(analysis, lemma):
    return [node for node in analysis.tree.walk() if node.lemma == lemma]


def parts(node):
    return [child.lemma for child in node.children]


@pytest.mark.parametrize(
    ("lemma", "pos", "features", "form"),
    [
        ("Plotz", "NOUN", "Case=Gen|Number=Sing", "Plotzes"),
        ("Kwaum", "NOUN", "Case=Dat|Number=Plur", "Kwäumen"),
        ("Flurbium", "NOUN", "Case=Nom|Number=Plur", "Flurbien"),
        ("Schnee2", "NOUN", "Case=Gen|Gender=Fem|Number=Sing", "Schnee2"),  # die See, not der See
        ("QZX", "NOUN", "Case=Nom|Number=Plur", "QZXs"),
        ("Wrotz", "NOUN", "Case=Nom|Number=Plur", "Wrötze"),  # like another row
        ("Tafelplotz", "NOUN", "Case=Nom|Number=Plur", "Tafelplötze"),  # its head is another row
        ("Blorkamt", "NOUN", "Case=Nom|Number=Plur", "Blorkämter"),
        ("Kneibbarkeit", "NOUN", "Case=Nom|Number=Plur", "Kneibbarkeiten"),
        ("flunkel", "ADJ", "Case=Nom|Degree=Cmp|Gender=Fem|Number=Sing", "flunklere"),
        ("zwitscheln", "VERB", "Mood=Ind|Number=Sing|Person=1|Tense=Pres", "zwitschle"),
        ("kneiben", "VERB", "Mood=Ind|Number=Sing|Person=3|Tense=Past", "knieb"),
        ("kneiben", "VERB", "Tense=Past|VerbForm=Part", "geknieben"),
        ("zerschreiben", "VERB", "Tense=Past|VerbForm=Part", "zerschrieben"),  # no ge-
        ("umherzwirken", "VERB", "Tense=Past|VerbForm=Part", "umhergezwirkt"),
    ],
)
def test_new_word_inflects_like_its_model(own, lemma, pos, features, form):
    assert own.generate(lemma, pos, features)[0] == form
    best = own.analyze(form, pos=pos)[0]
    assert (best.lemma, best.source) == (lemma, "lexicon")


def test_particle_parts_and_takes_zu(own):
    assert own.lemmatize("umherzuzwirken") == "umherzwirken"
    assert "zwirke umher" in own.generate("umherzwirken", "VERB", "Mood=Imp|Number=Sing")


@pytest.mark.parametrize(
    ("word", "split"),
    [
        ("Plotzsuppen", ["Plotz", "Suppe"]),
        ("Riesenkwäume", ["Riese", "Kwaum"]),
        ("Plötzchen", ["Plotz", "-chen"]),
        ("Flunkelheit", ["flunkel", "-heit"]),
        ("kneibbar", ["kneiben", "-bar"]),
        ("Kneibbarkeitstest", ["Kneibbarkeit", "Test"]),
    ],
)
def test_new_word_derives_and_compounds(own, word, split):
    assert own.split(word) == split
    assert own.analyze(word)[0].source == "derived"


@pytest.mark.parametrize(
    ("lemma", "expected"),
    [
        ("Gartenzaunkatze", ["Gartenzaun", "Katze"]),
        ("Plotzfabrik", ["Plotz", "Fabrik"]),
        ("Eiohrtal", []),  # three short words are an accident
        ("Flurbium", []),
    ],
)
def test_open_split_takes_a_sound_reading_or_none(own, lemma, expected):
    assert parts(own.analyze(lemma)[0].tree) == expected


@pytest.mark.parametrize(
    ("word", "lemma", "expected"),
    [
        ("Wachstuben", "Wachstube", ["Wachs", "Tube"]),
        ("Wachstubendeckel", "Wachstube", ["Wachs", "Tube"]),
        ("Riesenwachstube", "Wachstube", ["Wachs", "Tube"]),
        ("Druckerzeugnissen", "Druckerzeugnis", ["Drucker", "Zeugnis"]),
        ("Forschungskwäume", "Forschungskwaum", ["Forschung", "-s-", "Kwaum"]),
        ("Handschuhe", "Handschuh", []),
        ("Handschuhfach", "Handschuh", []),  # inside a listed word
        ("Handschuhkatze", "Handschuh", []),
        ("Tonleiterkatzenfutter", "Tonleiterkatze", []),
    ],
)
def test_fixed_or_forbidden_split_holds(own, word, lemma, expected):
    readings = own.analyze(word, n=20)
    assert nodes(readings[0], lemma)
    for reading in readings:
        assert all(parts(n) == expected for n in nodes(reading, lemma) if n.category == "NOUN")


def test_other_words_and_other_analysers_stay_as_they_were(own, german):
    for word in ("Bäumen", "schrieb", "Mietvertragsauflösungen"):
        assert own.analyze(word) == german.analyze(word)
    assert german.split("Handschuh") == ["Hand", "Schuh"]
    assert not german.lexicon.find("Wrotz")


def test_new_word_is_found_explained_and_pickled(own):
    assert [morph.gender for morph in own.lexicon.find("Wrotz")] == ["Masc"]
    ((best, charges),) = own.explain("Tafelwrötze", n=1)
    assert sum(charge.cost for charge in charges) == pytest.approx(best.cost, abs=0.01)
    assert pickle.loads(pickle.dumps(own)).lemmatize("Wrötzen") == "Wrotz"


@pytest.mark.parametrize("model", ["least-complex", "dwds"])
def test_fixed_split_holds_under_another_model(tmp_path, model):
    analyzer = with_rows(tmp_path, "Wachstube,,,,Wachs Tube", model=model)
    assert analyzer.split("Wachstube") == ["Wachs", "Tube"]


def test_command_line_and_spreadsheet(tmp_path):
    path = tmp_path / "words.csv"
    path.write_bytes('Meine Wörter;;\r\nLike;Lemma;Notiz\r\nBaum;"Kwaum";süß\r\n'.encode("cp1252"))
    result = CliRunner().invoke(main, ["split", "--lexicon", str(path), "Riesenkwäume"])
    assert (result.exit_code, result.stdout.split()[-1]) == (0, "Kwaum")


def test_word_store_exports_a_user_lexicon(tmp_path):
    words = ["Gartenzaunkatzen", "Katzenhaftigkeiten", "wegzwitschern", "Katzen-Tonleiter"]
    recording = fstmorph.load(store=tmp_path / "words.db", review=False)
    found = [recording.analyze(word)[0] for word in words]
    with WordStore(tmp_path / "words.db") as store:
        assert store.export(tmp_path / "words.tsv") == len(words)
    analyzer = fstmorph.load(user_lexicon=tmp_path / "words.tsv")
    for word, before in zip(words, found, strict=True):
        after = analyzer.analyze(word)[0]
        assert (Tree.of(after.tree), after.source) == (Tree.of(before.tree), "lexicon")


def test_another_language(tmp_path, dutch_far):  # noqa: F811
    dutch = with_rows(tmp_path, "vis,kat\nraaf,boom\nvisboom,,,,none", dutch_far)
    assert [dutch.lemmatize(word) for word in ("vissen", "raven")] == ["vis", "raaf"]
    assert dutch.split("vissenhok") == ["vis", "hok"]
    assert [parts(reading.tree) for reading in dutch.analyze("visbomen")] == [[]]
    assert {"vis", "kat"} <= {morph.lemma for morph in dutch.lexicon}


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        (",Baum", "2: the lemma is empty"),
        ("zwei Wörter,Baum", "2: .* must be one word"),
        ("x" * 129 + ",Baum", "2: .*128 characters"),
        ("Kwaum,Baum\n\nWrotz,Qwrtz", "4: 'Qwrtz' is not listed"),
        ("Wrotz,Wrotz", "2: 'Wrotz' is not listed"),
        ("Wrotz,Wrutz\nWrutz,Wrotz", "3: 'Wrotz' is not listed"),
        ("Wrotz", "2: .* no known head"),
        ("Wrotz,Klotz,N", "2: unknown word class 'N'"),
        ("Wrotz,Klotz,,der", "2: unknown gender 'der'"),
        ("Wrotz,Klotz,,Fem", "2: 'Klotz' is listed as NOUN Masc.*not as Fem"),
        ("Wrotz,Museum", "2: 'Wrotz' cannot inflect like 'Museum'"),
        ("qwirken,abholen", "2: 'abholen' has the particle 'ab'"),
        ("Wachstube,,,,Garten Zaun", "2: .* does not spell 'Wachstube'"),
        ("Qwrtzamt,Amt,,,Qwrtz Amt", "2: the part 'Qwrtz' is not listed"),
        ("Wachstube,,,,Wachs/NOUN( Tube/NOUN", "2: a bracket is never closed"),
        ("Wachstube,,,,Wachs Tube\nWachstube,,,,none", "3: .* another split in line 2"),
        ("Tube,,,,Tube/NOUN", "2: a word cannot be a part of itself"),
        ("Schuh,,,,Handschuh/NOUN", "2: .* Schuh → Handschuh → Schuh"),
    ],
)
def test_bad_row_names_file_line_and_cause(tmp_path, rows, cause):
    with pytest.raises(fstmorph.TableError, match=rf"words\.csv:{cause}"):
        with_rows(tmp_path, rows)


def test_empty_and_missing_table(tmp_path):
    assert with_rows(tmp_path, "").lemmatize("Bäume") == "Baum"
    with pytest.raises(fstmorph.InputError, match=r"absent\.tsv"):
        fstmorph.load(user_lexicon=tmp_path / "absent.tsv")
