"""What a syntax says of a kind of reading: its labels, and the offers that it allows or bars.

All readings that differ only in their cost, or in a lemma that no condition names, are of one kind.
There are a few thousand, so each is worked out once.
"""

import re
import sys
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from itertools import count

from fstmorph.archive.lexicon import Inflection, Memo
from fstmorph.archive.syntax import Offer, Syntax, holds, read_condition
from fstmorph.results import Features
from fstmorph.text._words import MOST_OFFERS, OFFERED, Kind
from fstmorph.text.options import PARTICLE
from fstmorph.text.program import code, label_place

_LEMMA = "{lemma}"
_FIELD = re.compile(r"\{(\w+)\}")
_WORD_LIST = re.compile(r"\(\?i:([\w|]+)\)")
_GROUP = re.compile(r"\\([1-9])|\\g<(\d)>")


class Offering:
    """An offer, ready to be matched. Many words are tried, so common patterns go a short way."""

    def __init__(self, offer: Offer) -> None:
        self.offer = offer._replace(cost=float(offer.cost))
        self.given, self.unless = read_condition(offer.given), read_condition(offer.unless)
        self.match = re.compile(offer.form, re.DOTALL).fullmatch
        listed = _WORD_LIST.fullmatch(offer.form)
        self.words = listed and frozenset(listed[1].lower().split("|"))
        self.lemma: Callable[[re.Match[str]], str] | None = None
        if group := _GROUP.fullmatch(offer.lemma):
            number = int(group[1] or group[2])
            self.lemma = lambda match: match[number] or ""
        elif offer.lemma:
            self.lemma = lambda match: match.expand(offer.lemma)


class Kinds:
    """A lemma that is given is one of `lemmas` or else empty."""

    def __init__(self, syntax: Syntax, inflections: Mapping[int, Inflection]) -> None:
        if len(syntax.offers) > MOST_OFFERS:
            raise ValueError(f"there are more than {MOST_OFFERS} offers")
        self.offers = [Offering(offer) for offer in syntax.offers]
        self._labels = {
            name: [(read_condition(condition), value) for condition, value in rules]
            for name, rules in syntax.labels.items()
        }
        conditions = [terms for offer in self.offers for terms in (offer.given, offer.unless)]
        conditions += [terms for rules in self._labels.values() for terms, _ in rules]
        named = (term.values for terms in conditions for term in terms if term.name == "lemma")
        self.lemmas = frozenset(lemma for values in named for lemma in values)
        self._summarised = [label_place(syntax, label) for label, _ in syntax.summaries.values()]
        self._inflections = inflections
        self._identities: dict[tuple[str, Features], int] = {}
        self._numbers = count()
        self._made: list[Kind] = []  # words point to these, so none may ever be dropped
        self.of = Memo(self._make, sys.maxsize)

    def of_ending(self, ending: int, source: str, lemma: str) -> Iterator[tuple[Kind, float]]:
        """Each bundle's kind and cost."""
        pos, bundles, costs, _ = self._inflections[ending]
        kinds = (self.of[pos, bundle, bundle, source, lemma] for bundle in bundles)
        return zip(kinds, costs, strict=True)

    def of_offer(self, number: int, base: Kind | None, lemma: str) -> Iterator[tuple[Kind, float]]:
        """The same for an offer, which may complete a kind."""
        offer = self.offers[number].offer
        for bundle in offer.bundles:
            pairs = sorted({**(base.marks if base else {}), **Features.parse(bundle)}.items())
            public = Features(pair for pair in pairs if pair[0][:1].isupper())
            source = base.source if base else OFFERED
            yield self.of[offer.pos, public, Features(pairs), source, lemma], offer.cost

    def _make(self, key: tuple[str, Features, Features, str, str]) -> Kind:
        pos, features, marks, source, lemma = key
        known = defaultdict(str, marks, pos=pos, source=source, lemma=lemma)
        given = unless = 0
        for number, offer in enumerate(self.offers):
            given |= bool(offer.given and holds(offer.given, known)) << number
            unless |= bool(offer.unless and holds(offer.unless, known)) << number
        values = [_LEMMA, source, "", pos]
        for name, rules in self._labels.items():
            value = next((value for terms, value in rules if holds(terms, known)), "")
            if "{" in value and value != _LEMMA:
                value = _FIELD.sub(lambda match: known[match[1]], value)
            known[name] = value
            values.append(value)
        kind = Kind(
            pos,
            features,
            marks,
            source,
            is_particle=PARTICLE in marks,
            identity=self._identities.setdefault((pos, marks), next(self._numbers)),
            given=given,
            unless=unless,
            attributes=[None if value == _LEMMA else code(value) for value in values],
            summarised=[values[place] for place in self._summarised],
        )
        self._made.append(kind)
        return kind
