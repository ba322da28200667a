"""Another release of fstmorph, in a process of its own.

Run as a script in its checkout, this file answers each line that it reads: `load` with a fresh
analyser, and any other by analysing a word list.
"""

import os
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path


def environment(checkout):
    own = {name: value for name, value in os.environ.items() if name != "FSTMORPH_ARCHIVE"}
    return {**own, "PYTHONPATH": str(checkout)}


@contextmanager
def started(checkout, word_file):
    """Yield a function that sends a line, and gives the number in the answer."""
    command = [sys.executable, __file__, word_file]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen(command, env=environment(checkout), text=True, **pipes) as process:

        def ask(line):
            print(line, file=process.stdin, flush=True)
            return int(process.stdout.readline())

        yield ask


def main():
    from reading import analyze_all

    import fstmorph

    assert Path(fstmorph.__file__).is_relative_to(os.environ["PYTHONPATH"])
    words, analyzer = Path(sys.argv[1]).read_text("utf-8").split(), None
    for line in sys.stdin:
        if line == "load\n":
            analyzer = fstmorph.load()
        print(0 if line == "load\n" else analyze_all(analyzer, words)[0], flush=True)


if __name__ == "__main__":
    main()
