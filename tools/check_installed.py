"""Run the tests that need no Pynini against the installed package. Needs pytest and Hypothesis."""

import os
import shutil
import sys
import tempfile
from pathlib import Path

import pytest

TESTS = Path(__file__).resolve().parents[1] / "tests"
CHOSEN = (
    "conftest.py",
    "test_runtime.py",
    "analysis/test_decompounding.py",
    "analysis/test_generation.py",
    "analysis/test_trees.py",
    "engine/test_properties.py",
    "files/test_decoding.py",
    "text/test_sentences.py",
    "text/test_tokens.py",
)

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:  # away from the checkout's own fstmorph
        for name in CHOSEN:
            shutil.copy(TESTS / name, folder)
        os.chdir(folder)
        status = pytest.main(["-q", "-p", "no:cacheprovider"])
        os.chdir(TESTS)  # Windows removes no folder that a process is in
    sys.exit(status)
