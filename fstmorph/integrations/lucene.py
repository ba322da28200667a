"""Decompounding rules in Solr's synonym format, which Lucene, Elasticsearch and OpenSearch read.

hausschlüsseln => hausschlüsseln, hausschlüssel, haus, schlüssel
"""

import re
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from fstmorph.analysis.parser import LONGEST_WORD
from fstmorph.analysis.splitting import Decompounder
from fstmorph.archive.folding import fold

if TYPE_CHECKING:
    from fstmorph.analyzer import Analyzer

_SYNTAX = re.compile(r"[\\,=>#]")


def synonym_rules(
    analyzer: "Analyzer", words: Iterable[str], depth: int | None = None
) -> Iterator[str]:
    """A rule for each compound among `words`: itself, its lemma and its parts, in lower case."""
    seen: set[str] = set()
    levels = Decompounder(analyzer, analyzer.lexicon).levels
    for word in words:
        if len(word) > LONGEST_WORD or (key := fold(word)) in seen:
            continue
        seen.add(key)
        for best in analyzer.analyze(word, 1):
            # Lucene refuses a term of which its tokeniser leaves nothing.
            parts = [part for part in levels(best.tree, depth) if any(map(str.isalnum, part))]
            if parts:
                terms = dict.fromkeys(map(fold, [word, best.lemma, *parts]))
                yield f"{_escaped(key)} => {', '.join(map(_escaped, terms))}"


def _escaped(term: str) -> str:
    return _SYNTAX.sub(r"\\\g<0>", " ".join(term.split()))
