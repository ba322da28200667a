import signal
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

from fstmorph.corpus.index import CorpusIndex

ROOT = Path(__file__).parents[2]
# Each batch is ten documents. With a word to wait at, it stops there, inside a transaction.
INDEXER = """
import sys
from pathlib import Path
from fstmorph.corpus.documents import Document
from fstmorph.corpus.indexing import add_documents
from tests.corpus.toy import ToyReader

class Waiting(ToyReader):
    def token(self, word, is_word):
        if word in sys.argv[2:]:
            print("waiting", flush=True)
            sys.stdin.readline()
        return super().token(word, is_word)

documents = (Document(f"Hund w{i:03}.", date=str(2000 + i % 3)) for i in range(100))
add_documents(Path(sys.argv[1]), documents, Waiting(), batch=100)
"""


def start(*arguments):
    command = [sys.executable, "-c", INDEXER, *arguments]
    return subprocess.Popen(
        command, cwd=ROOT, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
    )


def finish(*processes):
    for process in processes:
        process.communicate()
        assert process.returncode == 0


def contents(path):
    tables = "documents sentences forms lemmas form_counts lemma_counts year_counts years lengths"
    with closing(sqlite3.connect(path)) as connection:
        return [connection.execute(f"SELECT * FROM {t}").fetchall() for t in tables.split()]


def test_killed_run_leaves_a_true_index_and_resumes(tmp_path):
    with start(tmp_path / "killed.db", "w057") as process:
        assert process.stdout.readline() == "waiting\n"
        process.kill()
    assert process.returncode == -signal.SIGKILL
    with CorpusIndex(tmp_path / "killed.db") as corpus:
        assert (corpus.frequency("Hund"), len(corpus.concordance("Hund", 999))) == (50, 50)
    finish(start(tmp_path / "killed.db"), start(tmp_path / "clean.db"))
    assert contents(tmp_path / "killed.db") == contents(tmp_path / "clean.db")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["clean.db", "killed.db"]


def test_index_can_be_read_while_it_is_written(tmp_path):
    with start(tmp_path / "x.db", "w057") as process:
        process.stdout.readline()
        with CorpusIndex(tmp_path / "x.db") as corpus:
            assert corpus.frequency("Hund") == 50
            finish(process)
            assert corpus.frequency("Hund") == 100


def test_two_runs_at_once_count_each_document_once(tmp_path):
    finish(start(tmp_path / "x.db"), start(tmp_path / "x.db"))
    with CorpusIndex(tmp_path / "x.db") as corpus:
        assert (corpus.frequency("Hund"), corpus.size) == (100, 200)
