"""What the dictionary asks its questions of."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Protocol

from fstmorph.analysis.morphology import Morphology
from fstmorph.archive.lexicon import Lexicon
from fstmorph.dictionary.spelling import Speller
from fstmorph.results import Analysis, Features

if TYPE_CHECKING:
    from fstmorph.corpus.index import CorpusIndex
    from fstmorph.text.results import AnalyzedToken


class WordSource(Protocol):
    """An archive with its speller, and perhaps a corpus. `fstmorph.Analyzer` is one."""

    morphology: Morphology
    lexicon: Lexicon
    corpus: "CorpusIndex | None"

    @property
    def speller(self) -> Speller: ...
    def analyze(self, word: str, n: int) -> list[Analysis]: ...
    def analyze_text(self, text: str) -> Iterator["AnalyzedToken"]: ...
    def paradigm(
        self, lemma: str, pos: str, gender: str | None
    ) -> list[tuple[Features, tuple[str, ...]]]: ...
