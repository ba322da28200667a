"""What a new process costs: the time to its first answer, and its memory."""

import subprocess
import sys

import pytest

from tests.benchmarks.processes import FSTMORPH, Finished
from tests.benchmarks.report import duration, number

FIRST_ANSWER = "import fstmorph; print(fstmorph.load().analyze('Mietvertragsauflösungen')[0].lemma)"
LIST_AND_TEXT = """
import sys, fstmorph
analyzer = fstmorph.load()
with open(sys.argv[1], encoding="utf-8") as words, open(sys.argv[2], encoding="utf-8") as text:
    print(sum(len(analyzer.analyze(word.strip(), 1)) for word in words))
    print(sum(1 for _ in analyzer.lemmatize_text(text)))
"""


@pytest.mark.parametrize(
    ("way", "command"),
    [
        ("Python", [sys.executable, "-c", FIRST_ANSWER]),
        ("`fstmorph analyze`", [*FSTMORPH, "analyze", "Mietvertragsauflösungen"]),
    ],
    ids=["api", "cli"],
)
def test_first_answer(timed, report, monkeypatch, tmp_path, way, command):
    # An installed package has its bytecode, whatever this environment says of writing any.
    monkeypatch.delenv("PYTHONDONTWRITEBYTECODE", raising=False)
    monkeypatch.setenv("PYTHONPYCACHEPREFIX", str(tmp_path))
    subprocess.check_output(command)
    output, seconds = timed(lambda: subprocess.check_output(command, encoding="utf-8"), rounds=7)
    assert "Mietvertragsauflösung" in output.split()
    report.add(f"Process start to first answer: {way}", duration(seconds))


def test_resident_memory(timed, report, words, word_file, tokens, text_file):
    command = sys.executable, "-c", LIST_AND_TEXT, word_file, text_file
    finished, _ = timed(lambda: Finished(*command), rounds=1)
    assert list(map(int, finished.start.split())) == [len(words), len(tokens)]
    first = Finished(sys.executable, "-c", FIRST_ANSWER).megabytes
    result = f"{number(first)} MB for a word; {number(finished.megabytes)} MB for list and text"
    report.add("Peak resident memory", result)
