"""The names under which release 1.0 pickled an analyser. Only `pickle` imports this."""

from fstmorph.analyzer import Analyzer, Sources

__all__ = ["Analyzer", "Sources"]
