"""What a word may be in a sentence: the analyser's readings, bundle by bundle, and the offers."""

import re
import unicodedata
from collections.abc import Sequence
from functools import cache
from operator import itemgetter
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


class Marks(Features):
    """A bundle with the features that only the tagger sees, whose names start with a small letter.

    `marks_of` makes each one once, so that it hashes as fast as any object.
    """

    __slots__ = ()
    __hash__ = object.__hash__


@cache
def marks_of(bundle: Features) -> Marks:
    return Marks(bundle)


NO_MARKS = marks_of(NO_FEATURES)


class Option(NamedTuple):
    """One lemma, class and bundle. `cost` counts from the word's best reading."""

    lemma: str
    pos: str
    features: Features
    marks: Marks
    cost: float
    source: str


_IDENTITY, _COST = itemgetter(0, 1, 3), itemgetter(4)  # of an option
_option = tuple.__new__  # a third of the time that Option(…) takes


class _Offer:
    def __init__(self, offer: Offer) -> None:
        self.offer, self.match = offer, re.compile(offer.form, re.DOTALL).fullmatch
        self.given, self.unless = read_condition(offer.given), read_condition(offer.unless)
        self._bundles = Memo(self._merge, 20_000)

    def options(self, word: str, match: re.Match[str], base: Option | None) -> list[Option]:
        offer, pos = self.offer, self.offer.pos
        lemma = match.expand(offer.lemma) if offer.lemma else base.lemma if base else word
        cost = offer.cost + (base.cost if base else 0.0)
        source, kept = (
            (base.source, base.marks) if base and offer.completes else (OFFERED, NO_MARKS)
        )
        return [_option(Option, (lemma, pos, f, m, cost, source)) for f, m in self._bundles[kept]]

    def _merge(self, kept: Marks) -> list[tuple[Features, Marks]]:
        """For each bundle the public features, and all of them."""
        merged = (sorted({**kept, **Features.parse(own)}.items()) for own in self.offer.bundles)
        return [
            (Features(pair for pair in pairs if pair[0][:1].isupper()), marks_of(Features(pairs)))
            for pairs in merged
        ]


class OptionFinder:
    def __init__(self, parser: Parser, offers: Sequence[Offer]) -> None:
        self._parser = parser
        self._offers = [_Offer(offer) for offer in offers]
        conditions = [terms for offer in self._offers for terms in (offer.given, offer.unless)]
        self._lemmas = mentioned_lemmas(conditions)
        self._meetings = Memo(self._find_meetings, 20_000)
        self._bundles = Memo(self._read_bundles, 20_000)
        self._unconditional = sum(1 << n for n, offer in enumerate(self._offers) if not offer.given)
        self._chosen = Memo(self._choose, 20_000)

    def options(self, word: str, pos: str | None = None) -> list[Option]:
        """At least one, the analyser's best first. With `pos`, all of that class and no others."""
        sign = sign_class(word) or ("X" if len(word) > LONGEST_WORD else None)
        if sign:
            found = [Option(word, sign, NO_FEATURES, NO_MARKS, 0.0, "sign")]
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
        return hinted or [Option(word, pos, NO_FEATURES, NO_MARKS, _MARGIN, OFFERED)]

    def _readings(self, word: str, only: str | None) -> list[Option]:
        found: dict[tuple[str, str, Marks], Option] = {}
        for lemma, ending, cost, source in self._parser.reader.sketches(word, _MARGIN, only):
            pos = self._parser.morphology.lexicon.inflections[ending].pos
            for bundle, marks, extra in self._bundles[ending]:
                if (key := (lemma, pos, marks)) not in found:
                    found[key] = _option(Option, (lemma, pos, bundle, marks, cost + extra, source))
        if found or only:
            return list(found.values())
        return [Option(word, "X", NO_FEATURES, NO_MARKS, 0.0, "guessed")]

    def _read_bundles(self, ending: int) -> list[tuple[Features, Marks, float]]:
        _, bundles, costs, _ = self._parser.morphology.lexicon.inflections[ending]
        return list(zip(bundles, map(marks_of, bundles), costs, strict=True))

    def _with_offers(self, word: str, options: list[Option]) -> list[Option]:
        word, meetings, lemmas = unicodedata.normalize("NFC", word), self._meetings, self._lemmas
        met = [meetings[o[1], o[3], o[5], o[0] if o[0] in lemmas else ""] for o in options]
        possible, barred = self._unconditional, 0
        for given, unless in met:
            possible, barred = possible | given, barred | unless
        offered: list[Option] = []
        completed: set[int] = set()
        for bit, offer in self._chosen[possible & ~barred]:
            if not (match := offer.match(word)):
                continue
            if not offer.given:
                offered += offer.options(word, match, None)
                continue
            for place in [place for place, (given, _) in enumerate(met) if given & bit]:
                offered += offer.options(word, match, options[place])
                if offer.offer.completes:
                    completed.add(place)
        if not offered:
            return options
        distinct = {_IDENTITY(o): o for place, o in enumerate(options) if place not in completed}
        for option in offered:
            distinct.setdefault(_IDENTITY(option), option)
        return sorted(distinct.values(), key=_COST)

    def _choose(self, bits: int) -> list[tuple[int, _Offer]]:
        return [(1 << n, offer) for n, offer in enumerate(self._offers) if bits >> n & 1]

    def _find_meetings(self, key: tuple[str, Marks, str, str]) -> tuple[int, int]:
        """A bit for each offer whose `given`, and whose `unless`, such a reading meets."""
        values, offers = described(*key), list(enumerate(self._offers))
        return (
            sum(1 << n for n, offer in offers if offer.given and holds(offer.given, values)),
            sum(1 << n for n, offer in offers if offer.unless and holds(offer.unless, values)),
        )


def described(pos: str, marks: Features, source: str, lemma: str) -> dict[str, str]:
    """What a condition may ask of a reading."""
    return {**marks, "pos": pos, "source": source, "lemma": lemma}


def mentioned_lemmas(conditions: Sequence[Sequence[Term]]) -> frozenset[str]:
    """Conditions treat all other lemmas alike, so their answers can be shared."""
    terms = (term for terms in conditions for term in terms if term.name == "lemma")
    return frozenset(lemma for term in terms for lemma in term.values)
