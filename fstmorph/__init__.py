"""Weighted finite-state morphology: lemmas, inflection and ranked word trees.

>>> import fstmorph
>>> fstmorph.load().split("Mietvertragsauflösungen")
['Mietvertrag', 'Auflösung']
"""

import os
from pathlib import Path
from typing import TYPE_CHECKING, Any

from fstmorph.archive.bundled import archive_path
from fstmorph.errors import (
    ArchiveError,
    FstmorphError,
    GrammarError,
    InputError,
    TableError,
    WordTooLongError,
)
from fstmorph.results import Analysis, Node

if TYPE_CHECKING:
    from fstmorph.analyzer import Analyzer

__all__ = [
    "Analysis",
    "Analyzer",
    "ArchiveError",
    "FstmorphError",
    "GrammarError",
    "InputError",
    "Node",
    "TableError",
    "WordTooLongError",
    "archive_path",
    "load",
]

_PathLike = str | os.PathLike[str]


def load(
    path: _PathLike | None = None,
    *,
    model: _PathLike | None = None,
    user_lexicon: _PathLike | None = None,
    corpus: _PathLike | None = None,
    context: str | None = None,
    store: _PathLike | None = None,
    review: bool = True,
    tagger: _PathLike | None = None,
) -> "Analyzer":
    """Open the bundled German archive, or the .far at `path`.

    `model` ranks trees: a file from `fstmorph train`, or a baseline, "least-complex" or "dwds".
    `user_lexicon` is a table of your own words, each with a word that it inflects like.
    `corpus` is an index from `fstmorph index`, and `context` says how it ranks splits: "combined",
    "steiner" or "off". New analyses go into the word store at `store`; with `review` they are used
    only once they are accepted. `tagger` is a file that `fstmorph train` made of CoNLL-U.
    """
    from fstmorph.analyzer import Analyzer, Sources
    from fstmorph.trees.baselines import BASELINES

    return Analyzer(
        Sources(
            archive=_absolute(path),
            model=model if isinstance(model, str) and model in BASELINES else _absolute(model),
            user_lexicon=_absolute(user_lexicon),
            corpus=_absolute(corpus),
            context=context,
            store=_absolute(store),
            review=review,
            tagger=_absolute(tagger),
        )
    )


def _absolute(path: _PathLike | None) -> Path | None:
    return None if path is None else Path(path).absolute()


def __getattr__(name: str) -> Any:
    # The package build imports the compiler before the engine exists, so the engine loads late.
    if name == "Analyzer":
        from fstmorph.analyzer import Analyzer

        return Analyzer
    raise AttributeError(f"module 'fstmorph' has no attribute {name!r}")
