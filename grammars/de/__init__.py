"""German. assembly.py reads as its table of contents."""

from pathlib import Path

from fstmorph.grammar import Grammar

from . import tuning


def build(lexicon: Path) -> Grammar:
    tuning.use(lexicon)
    from .assembly import grammar  # only now, since its parts read the lexicon's numbers

    return grammar(lexicon)
