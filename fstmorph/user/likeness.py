"""Choose a model for a word that comes with none: a listed word that ends as it does."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Set

from fstmorph.archive.lexicon import Listed

_LONGEST, _FEWEST = 5, 3  # letters of an ending, and words that must have it
_USUAL_BAND = 16
_CLASSES = ("NOUN", "ADJ", "VERB")


class Likeness:
    def __init__(self, morphs: Iterable[Listed], capitalised: Set[str]) -> None:
        self._capitalised = capitalised
        self._by_ending: dict[str, list[Listed]] = defaultdict(list)
        for morph in morphs:
            # A compound only repeats its head, and a verb's prefix is no part of its ending.
            if morph.category in _CLASSES and morph.operation not in ("compound", "prefix"):
                self._by_ending[morph.lemma[-1]].append(morph)

    def models(self, lemma: str) -> Iterator[Listed]:
        """From the longest ending down, words of its commonest class and gender.

        Those of middling frequency come first: the commonest are irregular, the rarest ill known.
        """
        is_capital = lemma[0].isupper()
        alike = [
            morph
            for morph in self._by_ending.get(lemma[-1], ())
            if (morph.category in self._capitalised) == is_capital or not self._capitalised
        ]
        for size in range(min(_LONGEST, len(lemma) - 1), 0, -1):
            found = [morph for morph in alike if morph.lemma[1:].endswith(lemma[-size:])]
            if len(found) >= (_FEWEST if size > 1 else 1):
                kind = Counter((m.category, m.gender) for m in found).most_common(1)[0][0]
                found = [morph for morph in found if (morph.category, morph.gender) == kind]
                yield from sorted(found, key=lambda morph: abs(morph.band - _USUAL_BAND))[:_FEWEST]
