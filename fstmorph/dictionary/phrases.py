"""A query of several words: each word's lemma, and the one word that a short phrase is about."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from fstmorph.archive.folding import fold
from fstmorph.dictionary.results import PhraseWord
from fstmorph.dictionary.sources import WordSource
from fstmorph.results import Analysis

if TYPE_CHECKING:
    from fstmorph.text.results import AnalyzedToken

_LONGEST = 4  # words
_READINGS = 10
# The classes that a phrase may be about, the weightiest first.
_CLASSES = (("NOUN", "PROPN", "VERB", "ADJ"), ("AUX",), ("ADV",))


class Phrase:
    def __init__(self, analyzer: WordSource, query: str) -> None:
        self._analyzer = analyzer
        self._tokens = [token for token in analyzer.analyze_text(query) if token.is_word]
        self.words = tuple(PhraseWord(t.text, t.full_lemma, t.pos) for t in self._tokens)

    def is_known(self) -> bool:
        analyses = (self._analyzer.analyze(token.text, 1)[0] for token in self._tokens)
        return all(analysis.source != "guessed" for analysis in analyses)

    def ends_in_noun(self) -> bool:
        return any(token.pos in ("NOUN", "PROPN") for token in self._tokens[-1:])

    def topic(self) -> Analysis | None:
        """The reading of `Haus` in `das alte Haus`, and of `anfangen` in `fängt an`."""
        if not 1 < len(self._tokens) <= _LONGEST or not self.is_known():
            return None
        if verb := self._particle_verb():
            return verb
        for classes in _CLASSES:
            if found := [token for token in self._tokens if token.pos in classes]:
                *others, last = found
                is_one = not others or (last.pos == "NOUN" and all(map(_is_attribute, others)))
                return self._reading(last) if is_one else None
        return None

    def _reading(self, token: "AnalyzedToken") -> Analysis:
        """With spans that index the word, and the one bundle that the phrase gives it."""
        readings = self._analyzer.analyze(token.text, _READINGS)
        own = (r for r in readings if (r.lemma, r.pos) == (token.lemma, token.pos))
        fitting = sorted(own, key=lambda reading: token.features not in reading.features)
        return replace(fitting[0], features=(token.features,)) if fitting else readings[0]

    def _particle_verb(self) -> Analysis | None:
        """Without its subject, a verb and its particle are too little for the tagger."""
        *others, last = self._tokens
        for token in others:
            rest: Sequence[AnalyzedToken] = [other for other in others if other is not token]
            if any(other.pos != "PRON" for other in rest):
                continue
            finite = self._analyzer.analyze(fold(token.text), _READINGS)
            for joined in self._analyzer.analyze(fold(last.text + token.text), _READINGS):
                is_verb = (joined.pos, joined.source) == ("VERB", "lexicon")
                if is_verb and any(joined.lemma == fold(last.text) + own.lemma for own in finite):
                    return joined
        return None


def _is_attribute(token: "AnalyzedToken") -> bool:
    return token.pos == "ADJ" and "Case" in token.features
