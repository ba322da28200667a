"""A build that reuses an earlier one's drafts writes what a fresh one does."""

import random
import shutil
from pathlib import Path

from fstmorph.compiling.compiler import compile_grammar
from grammars.de.lexicon import IMPORTED, WRITTEN

ROOT = Path(__file__).parents[3]
LARGE = (*IMPORTED, *WRITTEN, "attested.tsv", "joints.tsv", "constituents.tsv", "corrections.tsv")


def keep_rows(path, keeps):
    lines = path.read_text("utf-8").splitlines(keepends=True)
    start = 1 + next(i for i, line in enumerate(lines) if not line.startswith("#"))
    path.write_text("".join([*lines[:start], *filter(keeps, lines[start:])]), "utf-8")


def test_a_build_after_edits_equals_a_fresh_one(tmp_path):
    draw, far, memo = random.Random(0), tmp_path / "de.far", tmp_path / "de.memo"
    left_out = shutil.ignore_patterns("training", "tagger.model")
    lexicon = shutil.copytree(ROOT / "lexicons" / "de", tmp_path / "de", ignore=left_out)
    for name in LARGE:
        keep_rows(lexicon / name, lambda line: line.startswith(("EU", "Ha", "ha", "Le", "le")))

    def build(**options):
        assert compile_grammar(ROOT / "grammars" / "de", lexicon, far, far=False, **options)
        return far.with_suffix(".runtime").read_bytes()

    first, kept = build(), memo.read_bytes()
    with (lexicon / "additions.tsv").open("a", encoding="utf-8") as table:
        table.write("Hamstel\tNOUN\tNeut\ts/s\t\t3\nlemmatisieren\tVERB\t\t\t\t12\n")
    second = build()
    assert memo.read_bytes() == kept  # so few rows were new
    assert first != second == build(force=True)
    # These words teach others their links, feminines and heads.
    for name in (*IMPORTED, "constituents.tsv"):
        keep_rows(lexicon / name, lambda line: "Lehrerin\t" not in line and draw.random() > 0.01)
    assert second != build() == build(force=True)
