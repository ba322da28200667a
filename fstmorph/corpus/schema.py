"""The tables of a corpus index, and how words are written into them."""

import sqlite3
import struct
import unicodedata
from collections.abc import Sequence

from fstmorph.corpus.database import Format

# The full-text tables hold numbers, never the user's text: no query can be read as syntax.
_POSTINGS = "fts5(ids, content='', detail=none, columnsize=0, tokenize='ascii')"

INDEX = Format(
    name="corpus index",
    application_id=int.from_bytes(b"fmCI"),
    # Version 1 has no settings and one lemma for each form, so it is extended word by word.
    version=2,
    oldest=1,
    schema=(
        "CREATE TABLE settings (name TEXT PRIMARY KEY, value TEXT NOT NULL)",
        """CREATE TABLE documents (id INTEGER PRIMARY KEY, digest BLOB NOT NULL UNIQUE, origin BLOB,
           title TEXT, date TEXT, tokens INTEGER NOT NULL)""",
        "CREATE INDEX documents_by_origin ON documents (origin) WHERE origin IS NOT NULL",
        """CREATE TABLE sentences (id INTEGER PRIMARY KEY, document INTEGER NOT NULL,
           flaws INTEGER NOT NULL, forms BLOB NOT NULL, text TEXT NOT NULL)""",
        "CREATE INDEX sentences_by_document ON sentences (document)",
        """CREATE TABLE lemmas (id INTEGER PRIMARY KEY, text TEXT NOT NULL, pos TEXT NOT NULL,
           count INTEGER NOT NULL, UNIQUE (text, pos))""",
        """CREATE TABLE forms (id INTEGER PRIMARY KEY, folded TEXT NOT NULL, text TEXT NOT NULL,
           lemma INTEGER NOT NULL, UNIQUE (folded, text, lemma))""",
        "CREATE INDEX forms_by_lemma ON forms (lemma)",
        """CREATE TABLE form_counts (document INTEGER, form INTEGER, count INTEGER NOT NULL,
           PRIMARY KEY (document, form)) WITHOUT ROWID""",
        """CREATE TABLE lemma_counts (document INTEGER, lemma INTEGER, count INTEGER NOT NULL,
           PRIMARY KEY (document, lemma)) WITHOUT ROWID""",
        """CREATE TABLE year_counts (lemma INTEGER, year INTEGER, count INTEGER NOT NULL,
           PRIMARY KEY (lemma, year)) WITHOUT ROWID""",
        "CREATE TABLE years (year INTEGER PRIMARY KEY, tokens INTEGER NOT NULL)",
        "CREATE TABLE lengths (length INTEGER PRIMARY KEY, tokens INTEGER NOT NULL)",
        f"CREATE VIRTUAL TABLE sentence_forms USING {_POSTINGS}",
        f"CREATE VIRTUAL TABLE document_forms USING {_POSTINGS}",
    ),
)


def last_id(connection: sqlite3.Connection, table: str) -> int:
    return int(connection.execute(f"SELECT ifnull(max(id), 0) FROM {table}").fetchone()[0])


def storable(text: str) -> str:
    """SQLite takes no lone surrogates: each becomes a question mark."""
    return text.encode(errors="replace").decode()


def normalise(word: str) -> str:
    """The spelling under which a word is filed: composed letters and no soft hyphens."""
    if not word.isprintable():
        word = storable(word).replace("\N{SOFT HYPHEN}", "")
    return unicodedata.normalize("NFC", word)


def pack(ids: Sequence[int]) -> bytes:
    return struct.pack(f"<{len(ids)}I", *ids)


def unpack(blob: bytes) -> tuple[int, ...]:
    return struct.unpack(f"<{len(blob) // 4}I", blob)
