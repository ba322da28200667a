"""A dictionary for every word: corrections, and articles made on the fly.

The classes here are what `Analyzer.lookup` returns.
"""

from fstmorph.dictionary.results import Article, Lookup, PhraseWord

__all__ = ["Article", "Lookup", "PhraseWord"]
