"""The compiler without the check for changes. `--runtime-only` leaves out the .far."""

import argparse
from pathlib import Path

from fstmorph.compiling.compiler import build_archive

parser = argparse.ArgumentParser(prog="python -m fstmorph.compiling", description=__doc__)
for name in ("grammar", "lexicon", "output"):
    parser.add_argument(name, type=Path)
parser.add_argument("--runtime-only", action="store_true")
arguments = parser.parse_args()
build_archive(
    arguments.grammar, arguments.lexicon, arguments.output, print, far=not arguments.runtime_only
)
