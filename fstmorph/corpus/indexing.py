"""Writing a corpus index.

Documents go in by the batch. A batch is one transaction that holds its documents' digests and all
that they add to the counts, so a run that is killed leaves a true index of fewer documents, and the
next run skips exactly those.
"""

import json
import sqlite3
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass
from itertools import chain, islice
from pathlib import Path

from fstmorph.corpus.database import Database
from fstmorph.corpus.documents import Document
from fstmorph.corpus.schema import INDEX, last_id, pack
from fstmorph.corpus.sentences import flaws, split_sentences
from fstmorph.corpus.vocabulary import Vocabulary
from fstmorph.text.running import TextAnalyzer
from fstmorph.text.tokens import Token

BATCH = 2_000_000  # characters: what a kill can cost
_FORESEEN = 500  # sentences


@dataclass(slots=True)
class Tally:
    added: int = 0
    skipped: int = 0  # documents that the index already had
    tokens: int = 0


def add_documents(
    path: Path, documents: Iterable[Document], reader: TextAnalyzer, batch: int = BATCH
) -> Tally:
    """Create or extend the index at `path`. Each word is filed under its full lemma."""
    with closing(Database(path, INDEX, write=True, create=True)) as database:
        database.rows("PRAGMA cache_size = -131072")
        database.rows("PRAGMA temp_store = MEMORY")
        in_context = database.version > 1
        vocabulary, tally = Vocabulary(not in_context), Tally()
        if in_context:
            writing = json.dumps(reader.writing.to_dict())
            database.rows("INSERT OR IGNORE INTO settings VALUES ('writing', ?)", writing)
        for group in _batches(documents, batch):
            with database.transaction() as connection:
                vocabulary.begin(connection)
                writer = _Batch(connection, vocabulary, reader, in_context)
                for document in group:
                    tokens = writer.add(document)
                    tally.added += tokens > 0
                    tally.skipped += tokens == 0
                    tally.tokens += tokens
                writer.finish()
        database.rows("PRAGMA wal_checkpoint(FULL)")  # if a reader keeps an old file's log in use
    return tally


def _batches(documents: Iterable[Document], limit: int) -> Iterator[list[Document]]:
    group: list[Document] = []
    size = 0
    for document in documents:
        if any(map(str.isalnum, document.text)):
            group.append(document)
            size += len(document.text)
        if size >= limit:
            yield group
            group, size = [], 0
    if group:
        yield group


class _Batch:
    def __init__(
        self,
        connection: sqlite3.Connection,
        vocabulary: Vocabulary,
        reader: TextAnalyzer,
        in_context: bool,
    ) -> None:
        self._connection, self._vocabulary = connection, vocabulary
        self._reader, self._in_context = reader, in_context
        self._by_year: dict[int | None, Counter[int]] = {}
        # Written last and at once: between other statements, SQLite flushes them row by row.
        self._sentence_forms: list[tuple[int, str]] = []
        self._document_forms: list[tuple[int, str]] = []

    def add(self, document: Document) -> int:
        """Add what is new in the document, and return its number of tokens."""
        connection, digest = self._connection, document.digest
        if connection.execute("SELECT 1 FROM documents WHERE digest = ?", (digest,)).fetchone():
            return 0
        sentences = list(self._read(self._new_sentences(document)))
        counts = Counter(chain.from_iterable(forms for _, forms in sentences))
        tokens = counts.total()
        if not tokens:
            return 0
        number = last_id(connection, "documents") + 1
        facts = number, digest, document.origin, document.title, document.date, tokens
        connection.execute("INSERT INTO documents VALUES (?, ?, ?, ?, ?, ?)", facts)
        rows = list(enumerate(sentences, last_id(connection, "sentences") + 1))
        connection.executemany(
            "INSERT INTO sentences VALUES (?, ?, ?, ?, ?)",
            [(row, number, flaws(text), pack(forms), text) for row, (text, forms) in rows],
        )
        self._sentence_forms += [(row, str(forms)) for row, (_, forms) in rows]
        self._count(number, document.year, counts)
        return tokens

    def finish(self) -> None:
        self._vocabulary.write()
        many = self._connection.executemany
        many("INSERT INTO sentence_forms (rowid, ids) VALUES (?, ?)", self._sentence_forms)
        many("INSERT INTO document_forms (rowid, ids) VALUES (?, ?)", self._document_forms)
        lengths: Counter[int] = Counter()
        for year, lemmas in self._by_year.items():
            counts = sorted(lemmas.items())
            many("UPDATE lemmas SET count = count + ? WHERE id = ?", [(n, i) for i, n in counts])
            for lemma, count in counts:
                lengths[self._vocabulary.lengths[lemma]] += count
            if year is not None:
                self._increase(
                    "year_counts", "lemma, year", "count", [(i, year, n) for i, n in counts]
                )
                self._increase("years", "year", "tokens", [(year, lemmas.total())])
        self._increase("lengths", "length", "tokens", list(lengths.items()))

    def _read(
        self, sentences: Iterator[tuple[str, list[Token]]]
    ) -> Iterator[tuple[str, list[int]]]:
        """Each sentence that has words, with the numbers of their forms."""
        reader, numbers = self._reader, self._vocabulary
        while group := list(islice(sentences, _FORESEEN)):
            if self._in_context:
                reader.foresee([tokens for _, tokens in group])
            for text, tokens in group:
                read = reader.read(tokens, 1, self._in_context, complain=lambda token: None)
                if forms := [numbers[t.text, t.full_lemma, t.pos] for t in read if t.is_word]:
                    yield text, forms

    def _new_sentences(self, document: Document) -> Iterator[tuple[str, list[Token]]]:
        """All sentences, less those that an earlier version of the same text file brought."""
        earlier = self._connection.execute(
            """SELECT text FROM sentences
               WHERE document IN (SELECT id FROM documents WHERE origin = ?)""",
            (document.origin,),
        )
        indexed = Counter(text for (text,) in earlier)
        for sentence, tokens in split_sentences(document.text, self._reader.cutter):
            if indexed.get(sentence):
                indexed[sentence] -= 1
            else:
                yield sentence, tokens

    def _count(self, document: int, year: int | None, forms: Counter[int]) -> None:
        lemmas: Counter[int] = Counter()
        lemma_of = self._vocabulary.lemma_of
        for form, count in forms.items():
            lemma = lemma_of[form]
            lemmas[lemma] = lemmas.get(lemma, 0) + count
        for table, counts in (("form_counts", forms), ("lemma_counts", lemmas)):
            # One statement, with each number and its count in one integer, in order.
            self._connection.execute(
                f"INSERT INTO {table} SELECT ?, value >> 32, value & 0xFFFFFFFF FROM json_each(?)",
                (document, str(sorted([number << 32 | n for number, n in counts.items()]))),
            )
        self._document_forms.append((document, str(list(forms))))
        self._by_year.setdefault(year, Counter()).update(lemmas)

    def _increase(self, table: str, key: str, column: str, rows: Sequence[tuple[int, ...]]) -> None:
        """SQLite before 3.35 needs the key named."""
        if rows:
            self._connection.executemany(
                f"""INSERT INTO {table} VALUES (?{", ?" * (len(rows[0]) - 1)})
                    ON CONFLICT ({key}) DO UPDATE SET {column} = {column} + excluded.{column}""",
                rows,
            )
