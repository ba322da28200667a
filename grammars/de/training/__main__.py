"""Regenerate the trained tables of a lexicon folder: counts, weights, joints and constituents.

Each is made with an analyser that the others shape, so a round starts from the tables as they are.
"""

import argparse
import random
import tempfile
from collections.abc import Iterable
from functools import cached_property
from pathlib import Path
from typing import TypeVar

from rich.progress import track

from fstmorph.analysis.morphology import Morphology
from fstmorph.analysis.parser import Parser
from fstmorph.compiling.compiler import build_archive
from fstmorph.files.tables import write_table
from fstmorph.notation import Tree
from fstmorph.training.treebank import read_treebank

from ..formation import Formation
from ..trained import (
    CONSTITUENT_COLUMNS,
    DOUBT,
    JOINT_COLUMNS,
    USAGE_COLUMNS,
    read_attested,
    read_parts,
)
from . import counting, weights
from .constituents import Splitter, without_circles
from .joints import JointCounts

T = TypeVar("T")
GRAMMAR = Path(__file__).parents[1]
_MOST_DOUBT = 0.5  # a stored tree stays the likeliest
_NOTE = "Written by `make train`; README.md says how."


class Round:
    """An analyser compiled from the folder's tables, and the steps that rewrite them."""

    def __init__(self, folder: Path, archive: Path) -> None:
        self.folder, self.parser = folder, Parser(Morphology(archive))
        self.treebank = read_treebank(folder / "training" / "treebank.tsv")

    @cached_property
    def formation(self) -> Formation:
        return Formation(self.folder)

    def counts(self) -> JointCounts:
        listed = (Tree(*key[:2], parts) for key, parts in self.formation.parts.items())
        uses = counting.count_uses(listed)
        shares = _shown(list(counting.text_frequencies(self.folder).items()), "Text")
        words = counting.text_words(self.parser, shares)
        unlisted = counting.unlisted_words(words, uses)
        uses += counting.like_listed(counting.count_uses(unlisted), uses)
        rows = sorted((*use, count) for use, count in uses.items())
        write_table(self.folder / "usage.tsv", USAGE_COLUMNS, rows, _NOTE)
        bands = sorted(counting.attested(unlisted).items())
        write_table(self.folder / "attested.tsv", ("word", "band"), bands, _NOTE)
        whole = {word.whole.lemma: word.whole for word in words}
        whole |= {
            morph.lemma: morph.tree() for morph in self.parser.morphology.lexicon if morph.parts
        }
        # A labelled word that counted for its own parts would make the counts look too good.
        labelled = {row.tree.lemma for row in self.treebank}
        joints = JointCounts(tree for lemma, tree in whole.items() if lemma not in labelled)
        self._write_joints(joints)
        return joints

    def weights(self, joints: JointCounts) -> None:
        examples = weights.Examples(self.parser, self.formation, read_attested(self.folder), joints)
        words = _shown(self.labelled(), "Treebank")
        fitted = weights.fit([examples.options(word, tree) for word, tree in words])
        write_table(
            self.folder / "weights.tsv", ("feature", "weight"), sorted(fitted.items()), _NOTE
        )
        self.formation.costs.weights = fitted
        self._write_joints(joints)

    def labelled(self) -> list[tuple[str, Tree]]:
        """The treebank's training part, and as many listed words, which are shorter."""
        words = {row.word: row.tree for row in self.treebank if row.part != "test"}
        known = {row.tree.lemma for row in self.treebank}
        listed = [morph for morph in self.parser.morphology.lexicon if len(morph.parts) > 1]
        listed = [m for m in listed if m.lemma not in known and m.category in ("NOUN", "ADJ")]
        sample = random.Random(0).sample(listed, min(len(words), len(listed)))
        return [*words.items(), *((morph.lemma, morph.tree()) for morph in sample)]

    def _write_joints(self, joints: JointCounts) -> None:
        write_table(
            self.folder / "joints.tsv", JOINT_COLUMNS, joints.rows(self.formation.costs), _NOTE
        )

    def constituents(self) -> None:
        """A row that is there has been read by a reviewer, and stays. Its doubt is renewed."""
        splitter = Splitter(self.parser, self.formation)
        stored, corrections = self.formation.parts, read_parts(self.folder / "corrections.tsv")
        words = {word[:3]: word for word in self.formation.lexemes if word[:3] not in corrections}
        found, doubts = {}, {}
        for key, word in _shown(list(words.items()), "Listed words"):
            if parts := stored.get(key) or splitter.parts(word):
                found[key], doubts[key] = parts, min(splitter.doubt(word, parts), _MOST_DOUBT)
        rows = [
            (*key, " ".join(map(str, parts)), f"{doubts[key]:.2f}" * (doubts[key] >= 0.005))
            for key, parts in without_circles(found | corrections).items()
            if key not in corrections
        ]
        note = f"{_NOTE} Correct a row in corrections.tsv."
        write_table(self.folder / "constituents.tsv", (*CONSTITUENT_COLUMNS, DOUBT), rows, note)


def _shown(items: list[T], description: str) -> Iterable[T]:
    return track(items, description, transient=True)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m grammars.de.training", description=__doc__)
    parser.add_argument("lexicon", type=Path)
    folder = parser.parse_args().lexicon
    with tempfile.TemporaryDirectory() as scratch:

        def next_round(name: str) -> Round:
            archive = Path(scratch, f"{name}.far")
            build_archive(GRAMMAR, folder, archive, print, far=False)
            print(f"training the {name}")
            return Round(folder, archive)

        joints = next_round("counts").counts()
        next_round("weights").weights(joints)
        next_round("constituents").constituents()


if __name__ == "__main__":
    main()
