"""A small dated corpus and a thesaurus, as fixtures for the dictionary and its page."""

import pytest

import fstmorph
from fstmorph.corpus.documents import Document
from fstmorph.corpus.indexing import add_documents

MARKUP = '<img src=x onerror="document.title=1"> &amp;'
TEXTS = {
    "2019": "Am Ufer stehen alte Häuser. Wir nennen das Gerät einfach Zrkwx.",
    "2020": "Die Reederei baut einen Fährenparkplatz am Ufer. Die Gäste warten geduldig.",
    "2021": "Im Sommer öffnet die Reederei ihre Fährenparkplätze. Der Fährenparkplatz ist voll. "
    f"Auf dem Schild steht Qwxzk {MARKUP} und sonst nichts.",
}


@pytest.fixture(scope="session")
def harbour_index(tmp_path_factory, german):
    path = tmp_path_factory.mktemp("harbour") / "corpus.db"
    documents = [Document(text, f"<b>Chronik {year}</b>", year) for year, text in TEXTS.items()]
    add_documents(path, documents, german._text)
    return path


@pytest.fixture(scope="session")
def harbour(harbour_index):
    analyzer = fstmorph.load(corpus=harbour_index)
    yield analyzer
    analyzer.corpus.close()


@pytest.fixture(scope="session")
def synonyms(tmp_path_factory):
    path = tmp_path_factory.mktemp("thesaurus") / "openthesaurus.txt"
    lines = [
        "# Haus;Kommentar",
        "Haus;Heim;Bude (ugs.; abwertend)",
        "Familie;(das) Haus;<i>Clan</i>",
    ]
    path.write_text("\n".join(lines), encoding="utf-8")
    return path
