"""The word store: analyses of unlisted words, and what the user has decided about them."""

import json
import sqlite3
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from os import PathLike
from pathlib import Path

from fstmorph.corpus.database import Database, DatabaseFile, Format
from fstmorph.corpus.schema import normalise, storable
from fstmorph.errors import InputError
from fstmorph.files.tables import write_table
from fstmorph.notation import Tree, parse_trees
from fstmorph.user.table import spells

__all__ = ["StoredAnalysis", "WordStore"]

PENDING, ACCEPTED, REJECTED = STATUSES = ("pending", "accepted", "rejected")
NO_SPLIT = "none"

STORE = Format(
    name="word store",
    application_id=int.from_bytes(b"fmWS"),
    version=1,
    schema=(
        f"""CREATE TABLE analyses (id INTEGER PRIMARY KEY, lemma TEXT NOT NULL, pos TEXT NOT NULL,
            split TEXT NOT NULL, inflects_like TEXT NOT NULL,
            status TEXT NOT NULL CHECK (status IN {STATUSES}), UNIQUE (lemma, pos, split))""",
        "CREATE UNIQUE INDEX one_accepted ON analyses (lemma, pos) WHERE status = 'accepted'",
    ),
)


@dataclass(frozen=True, slots=True)
class StoredAnalysis:
    """`split` is the constituents in tree notation, or `none`; `like` is the listed head."""

    id: int
    lemma: str
    pos: str
    split: str
    like: str
    status: str

    @property
    def parts(self) -> tuple[Tree, ...]:
        return read_split(self.split)


def read_split(text: str) -> tuple[Tree, ...]:
    if not text.strip():
        raise InputError(f"a split names the constituents, or is {NO_SPLIT!r}")
    return () if text.strip() == NO_SPLIT else parse_trees(text)


def write_split(parts: Iterable[Tree]) -> str:
    return storable(" ".join(map(str, parts))) or NO_SPLIT


class WordStore(DatabaseFile):
    """Each change is one transaction, so threads and processes can share a store."""

    def __init__(self, path: str | PathLike[str], *, create: bool = True) -> None:
        self._database = Database(Path(path), STORE, write=True, create=create)
        self.path = self._database.path

    def entries(self, status: str | None = None) -> list[StoredAnalysis]:
        """All analyses, or those that are pending, accepted or rejected, oldest first."""
        if status not in (None, *STATUSES):
            raise InputError(f"no status {status!r}; choose from {', '.join(STATUSES)}")
        return self._select("?1 IS NULL OR status = ?1", status)

    def find(self, *lemmas: str) -> list[StoredAnalysis]:
        """The analyses of these lemmas, whatever their status."""
        wanted = json.dumps([normalise(lemma) for lemma in lemmas])
        return self._select("lemma IN (SELECT value FROM json_each(?))", wanted)

    def propose(self, tree: Tree, like: str = "", *, review: bool = True) -> None:
        """Add an analysis, unless the store has it, or has another that is not rejected."""
        row = normalise(tree.lemma), tree.category, write_split(tree.children), like
        with self._database.transaction() as connection:
            connection.execute(
                """INSERT OR IGNORE INTO analyses SELECT NULL, ?1, ?2, ?3, ?4, ?5
                   WHERE NOT EXISTS (SELECT 1 FROM analyses
                   WHERE lemma = ?1 AND pos = ?2 AND status != 'rejected')""",
                (*row, PENDING if review else ACCEPTED),
            )

    def accept(self, *ids: int, split: str | None = None) -> None:
        """Accept analyses, or a corrected `split` in their place. Their rivals are rejected."""
        corrected = None if split is None else write_split(read_split(split))
        with self._database.transaction() as connection:
            for entry in self._named(ids):
                if corrected:
                    _check_split(entry, read_split(corrected))
                connection.execute(
                    "UPDATE analyses SET status = 'rejected' WHERE lemma = ? AND pos = ?",
                    (entry.lemma, entry.pos),
                )
                _set(connection, entry, corrected or entry.split, ACCEPTED)

    def reject(self, *ids: int) -> None:
        with self._database.transaction() as connection:
            for entry in self._named(ids):
                _set(connection, entry, entry.split, REJECTED)

    def export(self, path: str | PathLike[str]) -> int:
        """Write the accepted analyses as a user lexicon, and return how many there are."""
        if Path(path).exists() and Path(path).samefile(self.path):
            raise InputError(f"{path} is the word store itself; export to another file")
        rows = sorted((e.lemma, e.like, e.pos, e.split) for e in self.entries(ACCEPTED))
        try:
            write_table(Path(path), ("lemma", "like", "pos", "split"), rows)
        except OSError as error:
            raise InputError(f"cannot write {path}: {error.strerror}") from error
        return len(rows)

    def _named(self, ids: Sequence[int]) -> list[StoredAnalysis]:
        found = self._select("id IN (SELECT value FROM json_each(?))", json.dumps(ids))
        if missing := set(ids) - {entry.id for entry in found}:
            raise InputError(f"{self.path} has no analysis number {min(missing)}")
        return found

    def _select(self, condition: str, value: object) -> list[StoredAnalysis]:
        rows = self._database.rows(f"SELECT * FROM analyses WHERE {condition} ORDER BY id", value)
        return [StoredAnalysis(*row) for row in rows]


def _check_split(entry: StoredAnalysis, parts: Sequence[Tree]) -> None:
    """Refuse now what a user lexicon would refuse after the export."""
    if any(t[:2] == (entry.lemma, entry.pos) for part in parts for t in part.walk()):
        raise InputError(f"{entry.lemma!r} cannot be a part of itself; give its constituents alone")
    if parts and not spells(parts, entry.lemma):
        raise InputError(f"the split {write_split(parts)!r} does not spell {entry.lemma!r}")


def _set(connection: sqlite3.Connection, entry: StoredAnalysis, split: str, status: str) -> None:
    connection.execute(
        """INSERT INTO analyses VALUES (NULL, ?, ?, ?, ?, ?)
           ON CONFLICT (lemma, pos, split) DO UPDATE SET status = excluded.status""",
        (entry.lemma, entry.pos, split, entry.like, status),
    )
