"""The public face of a loaded archive."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from fstmorph.analysis import generation
from fstmorph.analysis._lemmas import LemmaCache
from fstmorph.analysis.explaining import charges
from fstmorph.analysis.morphology import Morphology
from fstmorph.analysis.parser import Parser
from fstmorph.analysis.splitting import Decompounder, parts
from fstmorph.errors import InputError
from fstmorph.results import Analysis, Charge, Features

if TYPE_CHECKING:
    from fstmorph.corpus.index import CorpusIndex
    from fstmorph.corpus.reranking import Reranker
    from fstmorph.dictionary import Lookup
    from fstmorph.dictionary.spelling import Speller
    from fstmorph.text.results import AnalyzedToken
    from fstmorph.text.running import TextAnalyzer

_CACHED_LEMMAS = 200_000


@dataclass(frozen=True)
class Sources:
    """What an analyser was loaded from. A pickle holds this and nothing else."""

    archive: Path | None = None  # None is the bundled one, wherever a machine has it
    model: Path | str | None = None  # a str is the name of a baseline
    user_lexicon: Path | None = None
    corpus: Path | None = None
    context: str | None = None
    store: Path | None = None
    review: bool = True
    tagger: Path | None = None


class Analyzer:
    """Made by `fstmorph.load`. Threads may share one, and it pickles as the paths of its files."""

    def __init__(self, sources: Sources) -> None:
        from fstmorph.archive.bundled import default_archive

        self._sources = sources
        self.morphology = Morphology(sources.archive or default_archive())
        if sources.user_lexicon is not None:
            from fstmorph.user.lexicon import add_user_lexicon

            add_user_lexicon(self.morphology, sources.user_lexicon)
        self.lexicon = self.morphology.lexicon
        self.parser = Parser(self.morphology)
        if sources.model is not None:
            from fstmorph.training.parsers import load_parser

            self.parser = load_parser(self.morphology, sources.model)
        self._lemmas = LemmaCache(self._find_lemma, _CACHED_LEMMAS)
        self.corpus: CorpusIndex | None = None
        self._reranker: Reranker | None = None
        if sources.corpus or sources.context is not None or sources.store:
            from fstmorph.corpus import index, reranking

            self.corpus = index.CorpusIndex(sources.corpus) if sources.corpus else None
            self._reranker = reranking.open_reranker(
                self.parser, self.corpus, sources.context, sources.store, sources.review
            )
        self._analyze = (self._reranker or self.parser).analyze
        self._best = None if self._reranker else self.parser.best
        if sources.tagger is not None:
            _ = self._text  # a bad file is refused now, and not at the first sentence

    def __reduce__(self) -> tuple[Any, ...]:
        return Analyzer, (self._sources,)

    def __repr__(self) -> str:
        return f"<Analyzer of {self.morphology.path}>"

    def analyze(self, word: str, n: int = 5, pos: str | None = None) -> list[Analysis]:
        """Up to `n` readings of a word, best first. `pos` ranks that word class first."""
        return self._analyze(word, n, pos)

    def explain(
        self, word: str, n: int = 5, pos: str | None = None
    ) -> list[tuple[Analysis, tuple[Charge, ...]]]:
        """What `analyze` gives, each reading with the terms of its cost."""
        if self._reranker:
            return self._reranker.explain(word, n, pos)
        readings = self.parser.readings(word, n, pos)
        return [(reading.analysis, charges(self.parser, word, reading)) for reading in readings]

    def lemmatize(self, word: str, pos: str | None = None) -> str:
        """The lemma of the best reading."""
        return self._lemmas[word if pos is None else (word, pos)]

    def _find_lemma(self, key: str | tuple[str, str]) -> str:
        word, pos = key if isinstance(key, tuple) else (key, None)
        if self._best and pos is None and (lemma := self._best.lemma(word)):
            return lemma
        return next((analysis.lemma for analysis in self.analyze(word, 1, pos)), word)

    def analyze_many(
        self, words: Iterable[str], n: int = 1, pos: str | None = None, jobs: int = 1
    ) -> Iterator[list[Analysis]]:
        """Stream what `analyze` gives for each word, in order, on `jobs` cores.

        `jobs=0` takes every core. An over-long word gets no analyses, with a warning.
        """
        from fstmorph.analysis.parallel import analyze_many

        return analyze_many(self, self._best, words, n, pos, jobs)

    def analyze_text(
        self, text: str | Iterable[str], n: int = 1, *, disambiguate: bool = True
    ) -> Iterator["AnalyzedToken"]:
        """Stream the tokens of a text, or of its chunks (an open file), each with its reading.

        All offsets and spans index the text as given. Without `disambiguate`, or if the archive has
        no tagger, each word is read without its neighbours.
        """
        return self._text.analyze(text, n, disambiguate)

    def sentences(
        self, text: str | Iterable[str], n: int = 1, *, disambiguate: bool = True
    ) -> Iterator[list["AnalyzedToken"]]:
        """The tokens that `analyze_text` gives, one list a sentence."""
        return self._text.sentences(text, n, disambiguate)

    def lemmatize_text(
        self, text: str | Iterable[str], *, disambiguate: bool = True
    ) -> Iterator[str]:
        """The lemma of each token that `analyze_text` gives."""
        return (token.lemma for token in self._text.analyze(text, 1, disambiguate))

    def tag(self, words: Iterable[str], n: int = 1) -> list["AnalyzedToken"]:
        """Read a sentence that is already cut into words and marks: one token for each."""
        return self._text.tag(words, n)

    @cached_property
    def _text(self) -> "TextAnalyzer":
        from fstmorph.text.running import TextAnalyzer

        parser = self.parser if self._sources.model is None else Parser(self.morphology)
        return TextAnalyzer(self, parser, self.morphology.tagger(self._sources.tagger))

    def split(self, word: str, depth: int | None = 1) -> list[str]:
        """The lemmas of the best tree's constituents `depth` levels down, or of its leaves (None).

        Links are left out, and a conversion is no level of its own.
        """
        if depth is not None and depth < 0:
            raise InputError(f"depth must be 0 or more, not {depth}")
        return [part for best in self.analyze(word, 1) for part in parts(best.tree, depth)]

    def decompound(self, word: str) -> list[str]:
        """The lemmas of the smallest words that compounding has joined; else the word's own."""
        words = Decompounder(self, self.lexicon).words
        return [part for best in self.analyze(word, 1) for part in words(best.tree)]

    def generate(
        self, lemma: str, pos: str, features: Mapping[str, str] | str | None = None
    ) -> list[str]:
        """The forms of a lemma that have these features, best first."""
        if isinstance(features, str):
            features = Features.parse(features)
        wanted = {name: str(value) for name, value in (features or {}).items()}
        return generation.generate(self.parser, lemma, pos, wanted)

    def paradigm(
        self, lemma: str, pos: str | None = None, gender: str | None = None
    ) -> list[tuple[Features, tuple[str, ...]]]:
        """Each feature bundle of a lemma with its forms, best first."""
        return generation.paradigm(self.parser, lemma, pos, gender)

    def hyphenate(self, word: str) -> list[str]:
        """The pieces that a word, in any form, may be broken into. They join up to it."""
        from fstmorph.dictionary.hyphenation import hyphenate

        language = self.morphology.facts["language"]
        trees = (best.tree for best in self.analyze(word, 1))
        return [piece for tree in trees for piece in hyphenate(tree, language, word, self.lexicon)]

    def suggest(self, word: str, n: int = 5) -> list[str]:
        """Up to `n` words that a misspelling may stand for, best first, with their capitals."""
        return self.speller.suggest(word, n)

    @cached_property
    def speller(self) -> "Speller":
        from fstmorph.dictionary.spelling import Speller

        return Speller(self.parser)

    def lookup(
        self,
        query: str,
        *,
        headwords: str | PathLike[str] | None = None,
        thesaurus: str | PathLike[str] | None = None,
    ) -> "Lookup":
        """Answer a query as a dictionary would: with articles, suggestions or concordances.

        `headwords` is a word list that replaces the lexicon's; `thesaurus` an OpenThesaurus file.
        """
        from fstmorph.dictionary.lookup import Dictionary

        return Dictionary(self, headwords, thesaurus).lookup(query)
