"""The importers, on miniature sources."""

import copy
import csv
import io
import json
import tarfile
import zipfile
from collections import defaultdict
from pathlib import Path

import pytest

from fstmorph.errors import InputError
from grammars.de.importers import agreement, bands, corpus, nouns, pruning, sources
from grammars.de.importers.discovery import Discovery
from grammars.de.importers.evidence import Evidence
from grammars.de.importers.verbs import VerbImporter
from grammars.de.inflection import Inflector
from grammars.de.lexeme import Lexeme

LEXICON = Path(__file__).parents[3] / "lexicons" / "de"
INFLECTOR = Inflector(LEXICON)
NOUN_COLUMNS = ("lemma", "pos", "genus", "genitiv singular", "nominativ plural")
NOUN_ROWS = [
    ("Wort", "Substantiv", "n", "Wortes", "Wörter"),
    ("Wort", "Substantiv", "n", "Worts", "Worte"),
    ("Beamter", "Substantiv,adjektivische Deklination", "m", "", ""),
    ("Köln", "Substantiv,Toponym", "", "", ""),
    ("-ling", "Affix,Substantiv,Suffix", "m", "-lings", "-linge"),
    ("Roter Platz", "Substantiv,Wortverbindung", "m", "", ""),
]


@pytest.fixture(scope="module")
def evidence():
    return Evidence(LEXICON / "training")


@pytest.fixture(scope="module")
def packages(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sources")
    table = io.StringIO()
    csv.writer(table).writerows([NOUN_COLUMNS, *NOUN_ROWS])
    wheel = folder / f"german_nouns-{sources.GERMAN_NOUNS}-py3-none-any.whl"
    with zipfile.ZipFile(wheel, "w") as archive:
        archive.writestr("german_nouns/nouns.csv", table.getvalue())
    verbs = {lemma: {"INF": lemma} for lemma in ("setzen", "suchen", "schauen")}
    for kind, rows in (("verbs", verbs), ("adjectives", {})):
        (folder / "rows.json").write_text(json.dumps(rows))
        with tarfile.open(folder / f"german-{kind}-dict-{sources.MORPHY}.tgz", "w:gz") as archive:
            archive.add(folder / "rows.json", f"package/dist/{kind}.json")
    packages = sources.Sources(folder)
    packages.headwords = defaultdict(dict)
    return packages


@pytest.fixture(scope="module")
def verbs(packages, evidence):
    return VerbImporter(packages, evidence, INFLECTOR, LEXICON)


def test_wiktionary_rows_become_lexemes_and_noise_is_dropped(packages, evidence):
    assert sorted(nouns.from_wiktionary(packages, evidence)) == [
        Lexeme("Beamte", "NOUN", "Masc", "adjectival"),
        Lexeme("Köln", "PROPN", "Neut", "s,0/-"),
        Lexeme("Wort", "NOUN", "Neut", "es/¨er,e"),
    ]


def test_agreement_finds_the_forms_that_a_wrong_class_misses(packages):
    wrong = [Lexeme("Wort", "NOUN", "Neut", "es/e")]
    total, missed = agreement.disagreements(agreement.wiktionary_nouns(packages), wrong, INFLECTOR)
    assert (total, [cell.form for cell in missed]) == (4, ["Wörter"])


@pytest.mark.parametrize(
    ("lemma", "kind", "cut"),
    [
        ("anfangen", "strong", "an|fangen"),
        ("antworten", "weak", ""),  # geantwortet: an- is no particle here
        ("besuchen", "weak", "be.suchen"),
        ("beugen", "weak", ""),
        ("beißen", "strong", ""),
        ("bereiten", "weak", "be.reiten"),  # unlike reiten
        ("verlieren", "strong", "ver.lieren"),
        ("umsetzen", "weak", "um|setzen"),
        ("untersuchen", "weak", "unter.suchen"),
        ("vorhaben", "irregular", "vor|haben"),
    ],
)
def test_text_shows_how_a_verb_is_cut_and_conjugated(verbs, lemma, kind, cut):
    assert verbs.classify(lemma) == Lexeme(lemma, "VERB", "", kind, cut)


@pytest.mark.parametrize(
    ("old", "new"),
    [("Kompromiß", "Kompromiss"), ("Eßproblem", "Essproblem"), ("Fuß", "Fuß"), ("rußen", "rußen")],
)
def test_sharp_s_stays_only_after_a_long_vowel(evidence, old, new):
    assert evidence.reformed(old) == new


@pytest.mark.parametrize(
    ("common", "rare"),
    [
        (Lexeme("Stunde", "NOUN", "Fem", "0/n"), Lexeme("stunden", "VERB")),
        (Lexeme("Kind", "NOUN", "Neut", "es/er"), Lexeme("Kinder", "PROPN")),
        (Lexeme("Tag", "NOUN", "Masc", "es/e"), Lexeme("Tag", "NOUN", "Neut", "s/s")),
        (Lexeme("Zweck", "NOUN", "Masc", "es/e"), Lexeme("Zwecke", "NOUN", "Fem", "0/n")),
    ],
)
def test_a_rare_homograph_does_not_inherit_a_common_words_frequency(evidence, common, rare):
    low, high = bands.estimate([rare, common], INFLECTOR, evidence, {})
    assert high.frequency > 5 * low.frequency


def test_a_closed_class_word_keeps_its_frequency(evidence):
    (found,) = bands.estimate([Lexeme("Auch", "PROPN")], INFLECTOR, evidence, {"auch": 2})
    assert bands.band(found.frequency, evidence.top) > 14


@pytest.mark.parametrize(
    ("lemma", "kind", "marked"),
    [("Politik", "0/en", "0/en,rare"), ("Träne", "0/n", "0/n,usual"), ("Frage", "0/n", "0/n")],
)
def test_an_unusual_share_of_plurals_is_marked(evidence, lemma, kind, marked):
    noun = Lexeme(lemma, "NOUN", "Fem", kind)
    (found,) = bands.estimate([noun], INFLECTOR, evidence, {})
    assert bands.annotated(noun, found, evidence.top).inflection == marked


def test_rare_short_names_and_transparent_forms_are_pruned():
    frequencies = {
        Lexeme("lesen", "VERB", "", "strong"): 1e-4,
        Lexeme("Schuh", "NOUN", "Masc", "es/e"): 1e-5,
        Lexeme("Ulm", "PROPN"): 1e-5,
        Lexeme("El", "PROPN"): 1e-7,
        Lexeme("Lesen", "NOUN", "Neut", "s/-"): 1e-6,
        Lexeme("Schuhe", "NOUN", "", "-/0"): 1e-6,
    }
    kept = pruning.prune(list(frequencies), list(frequencies.values()), INFLECTOR)
    assert [lexeme.lemma for lexeme in kept] == ["lesen", "Schuh", "Ulm"]


def test_an_unlisted_verb_is_found_from_its_forms(evidence, verbs):
    few = copy.copy(evidence)
    starts = ("anschau", "angeschau", "anzuschau")
    few.folded = {word: f for word, f in evidence.folded.items() if word.startswith(starts)}
    found = Discovery(INFLECTOR, few, [], []).verbs(verbs)
    assert list(found) == [Lexeme("anschauen", "VERB", "", "weak", "an|schauen")]


def test_counts_keep_case_and_skip_the_first_word_of_a_sentence(tmp_path):
    text = "Heute lag der alte Hund im US-Haus. Heute schlief er.\n" * 3
    (tmp_path / "text.jsonl").write_text(json.dumps({"text": text}) + "\n")
    corpus.count(tmp_path / "text.jsonl", tmp_path)
    counts = corpus.read_frequencies(tmp_path)
    assert (counts["Hund"], counts["US"], counts["Heute"], counts["hund"]) == (3, 3, 0, 0)
    assert corpus.read_articles(tmp_path) == {"Hund": (3, 0, 0, 0, 0, 0)}


def test_a_corpus_that_is_no_json_is_refused(tmp_path):
    (tmp_path / "text.jsonl").write_text("plain text\n")
    with pytest.raises(InputError, match="JSON Lines"):
        corpus.count(tmp_path / "text.jsonl", tmp_path)
