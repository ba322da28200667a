"""What a word may be in a sentence: the analyser's readings, bundle by bundle, and the offers."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from fstmorph.analysis.parser import LONGEST_WORD, Parser
from fstmorph.archive.lexicon import Memo
from fstmorph.archive.syntax import Offer, Term, holds, read_condition
from fstmorph.results import Features
from fstmorph.text.tokens import sign_class

OFFERED = "offered"
PARTICLE = "particle"  # the mark of a verb's separated particle
NO_FEATURES = Features()
_VERBS = ("VERB", "AUX")  # treebanks differ on which verbs are auxiliaries
_MARGIN = 13.0  # how far behind the best a reading may be


class Option(NamedTuple):
    """One lemma, class and bundle. `cost` counts from the word's best reading.

    `marks` are the features with those that only the tagger sees, whose names start with a small
    letter.
    """

    lemma: str
    pos: str
    features: Features
    marks: Features
    cost: float
    source: str


class _Offer:
    def __init__(self, offer: Offer) -> None:
        self.offer, self.match = offer, re.compile(offer.form, re.DOTALL).fullmatch
        self.given, self.unless = read_condition(offer.given), read_condition(offer.unless)
        self.bundles = [Features.parse(bundle) for bundle in offer.bundles]

    def options(self, word: str, match: re.Match[str], base: Option | None) -> Iterator[Option]:
        offer = self.offer
        lemma = match.expand(offer.lemma) if offer.lemma else base.lemma if base else word
        cost = offer.cost + (base.cost if base else 0.0)
        source = base.source if base and offer.completes else OFFERED
        kept = base.marks if base and offer.completes else NO_FEATURES
        for bundle in self.bundles:
            yield Option(lemma, offer.pos, *_merged(kept, bundle), cost, source)


class OptionFinder:
    def __init__(self, parser: Parser, offers: Sequence[Offer]) -> None:
        self._parser = parser
        self._offers = [_Offer(offer) for offer in offers]
        conditions = [terms for offer in self._offers for terms in (offer.given, offer.unless)]
        self._lemmas = mentioned_lemmas(conditions)
        self._meetings = Memo(self._find_meetings, 20_000)

    def options(self, word: str, pos: str | None = None) -> list[Option]:
        """At least one, the analyser's best first. With `pos`, all of that class and no others."""
        sign = sign_class(word) or ("X" if len(word) > LONGEST_WORD else None)
        if sign:
            found = [Option(word, sign, NO_FEATURES, NO_FEATURES, 0.0, "sign")]
        else:
            found = self._readings(word, None)
        if len(word) <= LONGEST_WORD:
            found = self._with_offers(word, found)
        if pos is None:
            return found
        hinted = [option for option in found if option.pos == pos]
        if not hinted and pos in _VERBS:
            hinted = [option._replace(pos=pos) for option in found if option.pos in _VERBS]
        if not (hinted or sign):
            # A guess would invent a lemma for a word that is known in another class.
            is_known = found[0].source != "guessed"
            hinted = [o for o in self._readings(word, pos) if o.source != "guessed" or not is_known]
        return hinted or [Option(word, pos, NO_FEATURES, NO_FEATURES, _MARGIN, OFFERED)]

    def _readings(self, word: str, only: str | None) -> list[Option]:
        found: dict[tuple[str, str, Features], Option] = {}
        for lemma, (pos, bundles, extras, _), cost, source in self._parser.sketches(
            word, _MARGIN, only
        ):
            for bundle, extra in zip(bundles, extras, strict=True):
                if (lemma, pos, bundle) not in found:
                    option = Option(lemma, pos, bundle, bundle, cost + extra, source)
                    found[lemma, pos, bundle] = option
        if found or only:
            return list(found.values())
        return [Option(word, "X", NO_FEATURES, NO_FEATURES, 0.0, "guessed")]

    def _with_offers(self, word: str, options: list[Option]) -> list[Option]:
        word = unicodedata.normalize("NFC", word)
        met = [self._met(option) for option in options]
        barred = frozenset().union(*(unless for _, unless in met))
        offered: list[Option] = []
        completed: set[int] = set()
        for number, offer in enumerate(self._offers):
            if number in barred or not (match := offer.match(word)):
                continue
            if not offer.given:
                offered += offer.options(word, match, None)
            for place, (given, _) in enumerate(met):
                if number in given:
                    offered += offer.options(word, match, options[place])
                    if offer.offer.completes:
                        completed.add(place)
        if not offered:
            return options
        distinct = {o[:4]: o for place, o in enumerate(options) if place not in completed}
        for option in offered:
            distinct.setdefault(option[:4], option)
        return sorted(distinct.values(), key=lambda option: option.cost)

    def _met(self, option: Option) -> tuple[frozenset[int], frozenset[int]]:
        lemma = option.lemma if option.lemma in self._lemmas else ""
        return self._meetings[option.pos, option.marks, option.source, lemma]

    def _find_meetings(
        self, key: tuple[str, Features, str, str]
    ) -> tuple[frozenset[int], frozenset[int]]:
        """The numbers of the offers whose `given`, and whose `unless`, such a reading meets."""
        values, offers = described(*key), list(enumerate(self._offers))
        return (
            frozenset(n for n, offer in offers if offer.given and holds(offer.given, values)),
            frozenset(n for n, offer in offers if offer.unless and holds(offer.unless, values)),
        )


def described(pos: str, marks: Features, source: str, lemma: str) -> dict[str, str]:
    """What a condition may ask of a reading."""
    return {**marks, "pos": pos, "source": source, "lemma": lemma}


def mentioned_lemmas(conditions: Sequence[Sequence[Term]]) -> frozenset[str]:
    """Conditions treat all other lemmas alike, so their answers can be shared."""
    terms = (term for terms in conditions for term in terms if term.name == "lemma")
    return frozenset(lemma for term in terms for lemma in term.values)


@lru_cache(maxsize=20_000)
def _merged(kept: Features, added: Features) -> tuple[Features, Features]:
    """The public features, and all of them."""
    marks = Features(sorted({**kept, **added}.items()))
    return Features({name: value for name, value in marks.items() if name[:1].isupper()}), marks
