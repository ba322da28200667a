"""Spelling suggestions, and loading a user's own words."""

from itertools import islice, product

import pytest

import fstmorph
from tests.benchmarks import inputs
from tests.benchmarks.report import duration

TYPOS = 200
# An invented beginning and one of these ends make a word that inflects like the model.
MODELS = {
    "otz": "Klotz",
    "aum": "Baum",
    "and": "Hand",
    "ampe": "Lampe",
    "ind": "Kind",
    "agen": "sagen",
    "ammeln": "sammeln",
    "eiben": "schreiben",
    "ein": "klein",
    "unkel": "dunkel",
}


def test_suggest(timed, report, words):
    typos = ["Haushalthilfe", *inputs.misspellings(words, TYPOS - 1)]
    found, seconds = timed(lambda fresh: [fresh.suggest(typo) for typo in typos], fstmorph.load, 1)
    assert "Haushaltshilfe" in found[0]
    assert all(len(suggestions) <= 5 for suggestions in found)
    case = f"`suggest`, mean of {len(typos)} misspellings"
    report.add(case, duration(seconds / len(typos)))


@pytest.mark.parametrize("size", [100, 2000])
def test_user_lexicon(timed, report, tmp_path, size):
    rows = []
    for *letters, end in islice(product("pbkgf", "lr", "aeiou", "mnlr", ["z"], MODELS), size):
        lemma, like = "".join(letters) + end, MODELS[end]
        rows.append((lemma.title() if like.istitle() else lemma, like))
    table = inputs.write_words(tmp_path / "words.csv", map(",".join, [("lemma", "like"), *rows]))
    analyzer, seconds = timed(lambda: fstmorph.load(user_lexicon=table))
    assert analyzer.lemmatize("Plamzötzen") == "Plamzotz"
    assert all(analyzer.analyze(lemma, 1)[0].source == "lexicon" for lemma, _ in rows[-10:])
    report.add(f"`load` with a user lexicon of {len(rows):,} rows", duration(seconds))
