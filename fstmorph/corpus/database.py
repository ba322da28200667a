"""A versioned SQLite file that threads and processes can share."""

import os
import sqlite3
import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple, Self

from fstmorph.errors import ArchiveError

PATIENCE = 600  # seconds to wait for another writer


class Format(NamedTuple):
    """A kind of file. SQLite's header holds `application_id` and `version`."""

    name: str
    application_id: int
    version: int
    schema: Sequence[str]
    oldest: int = 1  # the versions from this one on are read too


class Database:
    """One connection a process, behind a lock. Every SQLite error leaves as an ArchiveError."""

    def __init__(self, path: Path, kind: Format, *, write: bool, create: bool = False) -> None:
        self.path = path.absolute()
        self._kind, self._write = kind, write
        self._connections: dict[int, sqlite3.Connection] = {}
        self._lock = threading.RLock()
        if not create and not path.is_file():
            raise ArchiveError(f"there is no {kind.name} at {path}")
        if path.is_file() and path.stat().st_size == 1:  # SQLite would take it for empty
            raise ArchiveError(f"{path} is not a {kind.name} of fstmorph")
        try:
            self._check(create)
        except BaseException:
            self.close()
            raise

    def rows(self, query: str, *values: object) -> list[Any]:
        with self._connection() as connection:
            return connection.execute(query, values).fetchall()

    @contextmanager
    def transaction(self) -> Iterator[sqlite3.Connection]:
        """Take the write lock; commit all that the block does, or none of it."""
        with self._connection() as connection, connection:
            connection.execute("BEGIN IMMEDIATE")
            yield connection

    def journal(self, mode: str, attempts: int = 100) -> None:
        """Change the journal mode if the others let us: either mode is safe, WAL is quicker."""
        with self._connection() as connection:
            for _ in range(attempts):
                try:
                    connection.execute(f"PRAGMA journal_mode = {mode}")
                    return
                except sqlite3.OperationalError:
                    time.sleep(0.01)

    def close(self) -> None:
        with self._lock:
            if connection := self._connections.pop(os.getpid(), None):
                connection.close()

    def _check(self, create: bool) -> None:
        kind = self._kind
        if create and self._is_blank():
            with self.transaction() as connection:
                if self._is_blank():  # another process may have been quicker
                    for statement in kind.schema:
                        connection.execute(statement)
                    connection.execute(f"PRAGMA application_id = {kind.application_id}")
                    connection.execute(f"PRAGMA user_version = {kind.version}")
        if self.rows("PRAGMA application_id")[0][0] != kind.application_id:
            raise ArchiveError(f"{self.path} is not a {kind.name} of fstmorph")
        self.version: int = self.rows("PRAGMA user_version")[0][0]
        if not kind.oldest <= self.version <= kind.version:
            raise ArchiveError(
                f"{self.path} is a {kind.name} of format {self.version}, "
                f"and this fstmorph reads formats up to {kind.version}"
            )

    def _is_blank(self) -> bool:
        return not self.rows("SELECT 1 FROM sqlite_master LIMIT 1")

    @contextmanager
    def _connection(self) -> Iterator[sqlite3.Connection]:
        with self._lock:
            try:
                if os.getpid() not in self._connections:  # a connection must not cross a fork
                    self._connections[os.getpid()] = self._connect()
                yield self._connections[os.getpid()]
            except (sqlite3.Error, OSError) as error:
                message = f"cannot use {self.path} as a {self._kind.name}: {error}"
                raise ArchiveError(message) from error

    def _connect(self) -> sqlite3.Connection:
        # Readers ask for `rw` too: that lets SQLite tidy up after a writer that was killed,
        # and it falls back to reading where the file is write-protected.
        if self._write:
            self.path.parent.mkdir(parents=True, exist_ok=True)
        connection = sqlite3.connect(
            f"{self.path.as_uri()}?mode={'rwc' if self._write else 'rw'}",
            uri=True,
            timeout=PATIENCE,
            isolation_level=None,
            check_same_thread=False,
        )
        connection.execute(f"PRAGMA query_only = {not self._write}")
        return connection


class DatabaseFile:
    """What an index and a store share: each closes with its `with` block and pickles as a path."""

    _database: Database
    path: Path

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.path,)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        self.close()

    def close(self) -> None:
        self._database.close()
