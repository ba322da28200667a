"""Nothing that a user has stored is lost to a fork, a reader, a link or a copy."""

import multiprocessing
import os
import shutil
import signal
import sqlite3
import tempfile
import threading
from contextlib import closing, contextmanager
from pathlib import Path

import pytest

import fstmorph
from fstmorph.analysis.parallel import workers
from fstmorph.archive.manifest import archive_files
from fstmorph.corpus.documents import Document
from fstmorph.corpus.index import CorpusIndex
from fstmorph.corpus.indexing import add_documents
from fstmorph.corpus.store import WordStore
from fstmorph.files.atomic import write_text
from fstmorph.notation import Tree

pytestmark = pytest.mark.skipif(not hasattr(os, "fork"), reason="needs POSIX")
RELEASED = Path(__file__).parent / "releases" / "1.0"


def propose(path, lemma):
    with WordStore(path) as store:
        store.propose(Tree(lemma, "NOUN"))


def test_a_worker_stores_words_after_its_parent_has_closed_the_store(tmp_path):
    store, lemmas = WordStore(tmp_path / "words.db"), ["Aa", "Bb", "Cc", "Dd"]
    with multiprocessing.get_context("fork").Pool(1) as pool:
        pool.apply(propose, (store.path, lemmas[0]))
        store.close()
        for lemma in lemmas[1:]:
            pool.apply(propose, (store.path, lemma))
    assert [entry.lemma for entry in store.entries()] == lemmas


def test_a_fork_waits_for_another_threads_transaction(tmp_path):
    store, begun = WordStore(tmp_path / "words.db"), threading.Event()

    def hold():
        with store._database.transaction():
            begun.set()
            threading.Event().wait(0.3)

    threading.Thread(target=hold).start()
    begun.wait()
    child = multiprocessing.get_context("fork").Process(
        target=store.propose, args=[Tree("Aa", "X")]
    )
    child.start()
    child.join(60)
    child.kill()
    assert [entry.lemma for entry in store.entries()] == ["Aa"]


@pytest.mark.parametrize("has_log", [False, True])
def test_a_copy_of_an_index_is_whole_though_a_reader_has_it_open(german, tmp_path, has_log):
    path, copy = tmp_path / "corpus.db", tmp_path / "copy.db"
    add_documents(path, [Document("Ein Hund bellt.")], german._text)
    if has_log:  # as release 1.0 could leave it
        with closing(sqlite3.connect(path)) as connection:
            connection.execute("PRAGMA journal_mode = WAL")
    with CorpusIndex(path) as reader:
        assert reader.frequency("Hund") == 1
        add_documents(path, [Document("Zwei Hunde schlafen.")], german._text)
        shutil.copy(path, copy)
    with CorpusIndex(copy) as index:
        assert index.frequency("Hund") == 2


@contextmanager
def read_only(source):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(shutil.copy(source, folder))
        path.chmod(0o444)
        path.parent.chmod(0o555)
        user = os.geteuid()
        os.seteuid(user or 65534)  # root may write anywhere
        try:
            yield path
        finally:
            os.seteuid(user)
            path.parent.chmod(0o755)


def test_stores_are_listed_in_a_read_only_folder(tmp_path):
    propose(tmp_path / "new.db", "Giraffensofa")
    for source in (tmp_path / "new.db", RELEASED / "words.db"):
        with read_only(source) as path, WordStore(path, create=False) as store:
            assert "Giraffensofa" in [entry.lemma for entry in store.entries()]


def test_ctrl_c_ends_the_wait_for_a_lock(tmp_path):
    store = WordStore(tmp_path / "words.db")
    with closing(sqlite3.connect(store.path, isolation_level=None)) as other:
        other.execute("BEGIN EXCLUSIVE")
        before = signal.signal(signal.SIGALRM, signal.default_int_handler)
        signal.setitimer(signal.ITIMER_REAL, 0.3)
        with pytest.raises(KeyboardInterrupt):
            store.propose(Tree("Aa", "NOUN"))
        signal.signal(signal.SIGALRM, before)
    assert store.entries() == []


def test_output_goes_through_a_link_and_keeps_its_mode(tmp_path):
    target, link = tmp_path / "target", tmp_path / "link"
    target.touch(0o600)
    link.symlink_to(target)
    write_text(link, "neu")
    assert (link.is_symlink(), target.read_text(), target.stat().st_mode & 0o777) == (
        True,
        "neu",
        0o600,
    )


def test_output_goes_into_a_fifo(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    threading.Thread(target=write_text, args=(pipe, "neu"), daemon=True).start()
    assert (pipe.read_text(), pipe.is_fifo()) == ("neu", True)


def test_an_error_names_the_output_and_no_scratch_file(tmp_path):
    with read_only(RELEASED / "lexicon.csv") as path, pytest.raises(PermissionError) as raised:
        write_text(path, "neu")
    assert raised.value.filename == str(path)


def test_an_analyser_outlives_a_copy_over_its_archive(german, tmp_path):
    for file in archive_files(german.morphology.path):
        (tmp_path / file.name).symlink_to(file) if file.suffix == ".far" else shutil.copy(
            file, tmp_path
        )
    analyzer = fstmorph.load(tmp_path / german.morphology.path.name)
    next(tmp_path.glob("*.runtime")).write_bytes(b"")
    assert analyzer.lemmatize("Häusern") == "Haus"


def die(analyzer, batch):
    os.kill(os.getpid(), signal.SIGKILL)


def test_a_killed_worker_is_one_of_our_errors(german):
    with pytest.raises(fstmorph.FstmorphError, match="killed"), workers(german, die, 2) as run:
        list(run([["Haus"]]))
