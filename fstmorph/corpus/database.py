"""A versioned SQLite file that threads and processes can share.

It keeps SQLite's plain journal, and not the write-ahead log: between transactions all data is then
in the one file, which can be copied, and read from a folder that cannot be written.
"""

import os
import sqlite3
import threading
import time
import weakref
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, NamedTuple, Self

from fstmorph.errors import ArchiveError

PATIENCE = 600  # seconds to wait for another writer
_MOMENT = 0.1  # SQLite waits no longer at a time, so that Ctrl-C is heard


class Format(NamedTuple):
    """A kind of file. SQLite's header holds `application_id` and `version`."""

    name: str
    application_id: int
    version: int
    schema: Sequence[str]
    oldest: int = 1  # the versions from this one on are read too


class Database:
    """One connection, behind a lock. Every SQLite error leaves as an ArchiveError."""

    def __init__(self, path: Path, kind: Format, *, write: bool, create: bool = False) -> None:
        self.path = path.absolute()
        self._kind, self._write = kind, write
        self._open: sqlite3.Connection | None = None
        self._lock = threading.RLock()
        _FORKS.watch(self)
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
            return _patiently(connection, query, values)

    @contextmanager
    def transaction(self) -> Iterator[sqlite3.Connection]:
        """Take the write lock; commit all that the block does, or none of it."""
        with self._connection() as connection:
            _patiently(connection, "BEGIN IMMEDIATE")
            try:
                yield connection
                _patiently(connection, "COMMIT")
            finally:
                connection.rollback()

    def close(self) -> None:
        with self._lock:
            if self._open:
                self._open.close()
                self._open = None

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
        if self._write:  # release 1.0 may have left it with a log, which ends once no one reads
            with self._connection() as connection:
                for pragma in ("wal_checkpoint(FULL)", "journal_mode = DELETE"):
                    with suppress(sqlite3.OperationalError):
                        connection.execute(f"PRAGMA {pragma}")

    def _is_blank(self) -> bool:
        return not self.rows("SELECT 1 FROM sqlite_master LIMIT 1")

    @contextmanager
    def _connection(self) -> Iterator[sqlite3.Connection]:
        with self._lock:
            try:
                self._open = self._open or self._connect()
                yield self._open
            except (sqlite3.Error, OSError) as error:
                message = f"cannot use {self.path} as a {self._kind.name}: {error}"
                raise ArchiveError(message) from error

    def _connect(self) -> sqlite3.Connection:
        # Readers ask for `rw` too: that lets SQLite tidy up after a writer that was killed,
        # and it falls back to reading where the file is write-protected.
        if self._write:
            self.path.parent.mkdir(parents=True, exist_ok=True)
        try:
            return self._connect_as("mode=rwc" if self._write else "mode=rw")
        except sqlite3.OperationalError as error:
            # A file that release 1.0 left in the log's mode wants to write beside itself.
            is_alone = not any(Path(f"{self.path}-{end}").exists() for end in ("wal", "journal"))
            cannot_write = _code(error) in (sqlite3.SQLITE_READONLY, sqlite3.SQLITE_CANTOPEN)
            if not (cannot_write and is_alone and self.path.is_file()):
                raise
            return self._connect_as("immutable=1")

    def _connect_as(self, option: str) -> sqlite3.Connection:
        connection = sqlite3.connect(
            f"{self.path.as_uri()}?{option}",
            uri=True,
            timeout=_MOMENT,
            isolation_level=None,
            check_same_thread=False,
        )
        try:
            _patiently(connection, "SELECT 1 FROM sqlite_master LIMIT 1")
            connection.execute(f"PRAGMA query_only = {not self._write}")
        except BaseException:
            connection.close()
            raise
        return connection


def _code(error: sqlite3.Error) -> int:
    return getattr(error, "sqlite_errorcode", 0) & 0xFF


def _patiently(
    connection: sqlite3.Connection, query: str, values: Sequence[object] = ()
) -> list[Any]:
    deadline = time.monotonic() + PATIENCE
    while True:
        try:
            return connection.execute(query, values).fetchall()
        except sqlite3.OperationalError as error:
            if _code(error) != sqlite3.SQLITE_BUSY or time.monotonic() > deadline:
                raise
            time.sleep(0.005)


class _Forks:
    """SQLite forbids carrying a connection across a fork: the child would hold no real locks.

    So a fork waits for other threads' transactions and closes every connection. Each side opens its
    own again when it needs one.
    """

    def __init__(self) -> None:
        self._databases: weakref.WeakSet[Database] = weakref.WeakSet()
        self._held: list[Database] = []
        self._lock = threading.RLock()
        if hasattr(os, "register_at_fork"):
            os.register_at_fork(
                before=self._close, after_in_parent=self._release, after_in_child=self._release
            )

    def watch(self, database: Database) -> None:
        with self._lock:
            self._databases.add(database)

    def _close(self) -> None:
        self._lock.acquire()
        for database in list(self._databases):
            database._lock.acquire()
            self._held.append(database)
            if not (database._open and database._open.in_transaction):
                database.close()

    def _release(self) -> None:
        while self._held:
            self._held.pop()._lock.release()
        self._lock.release()


_FORKS = _Forks()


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
