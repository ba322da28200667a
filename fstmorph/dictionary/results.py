"""What a lookup finds: immutable values."""

from dataclasses import asdict, dataclass
from typing import TYPE_CHECKING, Any, Literal

from fstmorph.results import Analysis, Features, Node

if TYPE_CHECKING:
    from fstmorph.corpus.index import Collocation, Example

Kind = Literal["headword", "inflected", "generated", "suggestions", "corpus"]


@dataclass(frozen=True, slots=True, kw_only=True)
class Article:
    """One lexeme. `generated` says that it is no headword, and `parts` are those it is made of."""

    lemma: str
    pos: str
    gender: str | None
    generated: bool
    source: str  # of the grammatical facts, as in an Analysis
    tree: Node
    parts: tuple[str, ...]
    paradigm: tuple[tuple[Features, tuple[str, ...]], ...]
    hyphenation: tuple[str, ...]
    frequency: int  # from 1, rare, to 7
    pronunciation: str | None
    synonyms: tuple[tuple[str, ...], ...]  # one group a sense
    examples: tuple["Example", ...]
    collocations: tuple["Collocation", ...]
    curve: tuple[tuple[int, float], ...]  # year, occurrences per million tokens
    matched: tuple[Features, ...] = ()  # the bundles that the query is a form for
    auxiliaries: tuple[str, ...] = ()  # of a verb's perfect, where they are known

    def to_dict(self) -> dict[str, Any]:
        return {
            "lemma": self.lemma,
            "pos": self.pos,
            "gender": self.gender,
            "generated": self.generated,
            "source": self.source,
            "tree": self.tree.to_dict(),
            "parts": list(self.parts),
            "paradigm": [
                {"features": dict(features), "forms": list(forms)}
                for features, forms in self.paradigm
            ],
            "hyphenation": list(self.hyphenation),
            "frequency": self.frequency,
            "pronunciation": self.pronunciation,
            "synonyms": [list(group) for group in self.synonyms],
            "examples": [_example(example) for example in self.examples],
            "collocations": [asdict(collocation) for collocation in self.collocations],
            "curve": [{"year": year, "per_million": rate} for year, rate in self.curve],
            "matched": [dict(features) for features in self.matched],
            "auxiliaries": list(self.auxiliaries),
        }


@dataclass(frozen=True, slots=True)
class PhraseWord:
    """A word of a query with several. Its `lemma` takes in what is written apart."""

    text: str
    lemma: str
    pos: str


@dataclass(frozen=True, slots=True)
class Lookup:
    """The answer to a query. `kind` names the first step that had one."""

    query: str
    kind: Kind
    articles: tuple[Article, ...] = ()
    readings: tuple[Analysis, ...] = ()  # those of the query that no article shows
    suggestions: tuple[str, ...] = ()
    concordance: tuple["Example", ...] = ()
    words: tuple[PhraseWord, ...] = ()

    def to_dict(self) -> dict[str, Any]:
        return {
            "query": self.query,
            "kind": self.kind,
            "articles": [article.to_dict() for article in self.articles],
            "readings": [reading.to_dict() for reading in self.readings],
            "suggestions": list(self.suggestions),
            "concordance": [_example(example) for example in self.concordance],
            "words": [asdict(word) for word in self.words],
        }


def _example(example: "Example") -> dict[str, Any]:
    return asdict(example) | {"span": list(example.span)}
