"""What each use of a morph costs, in nats: about -ln of its probability.

A whole word costs by its frequency in text. A part of a word costs by the number of words that it
is part of, backed off to its frequency: Haupt is rare alone and common as a modifier. Trained
weights (weights.tsv) then correct each cost by its features.
"""

import math
from collections import Counter
from collections.abc import Iterable, Mapping
from functools import cache

from .lexeme import Lexeme
from .trained import Usage
from .tuning import number

BAND = math.log(2)
# Each step of word formation costs enough that a listed word beats its productive reading.
COMPOUNDING = number("compounding")
DERIVATION = number("derivation")

# How readily each class takes each role, for words that were never seen in it.
_CLASSES = ("NOUN", "VERB", "ADJ", "PROPN", "ADV")
_AFFINITY = {
    role: {pos: number(f"share of {pos} as {role}") for pos in classes}
    for role, classes in (
        ("modifier", _CLASSES),
        ("head", ("NOUN", "ADJ", "PROPN")),
        ("base", _CLASSES),
    )
}
_BOUND_AFFINITY = number(
    "share of numbers and formatives"
)  # numbers and formatives live inside words
_UNSEEN_SHARE = number("share of unseen parts")
# Short words turn up inside others by chance.
_SHORTNESS = {letters: number(f"part of {letters} letters") for letters in range(1, 5)}
# A word is not evidence for its own parts, so its own count is mostly taken away.
_DISCOUNT = 0.85

Features = dict[str, float]
# A word's share among those seen in a role, its prior, and what the weights add.
Terms = tuple[float, float, float]
_TYPICAL, _SPREAD = 9, 3  # of estimates


@cache
def word_cost(band: int, is_complex: bool = False) -> float:
    """Rare words cost less than their band says: the bands of unseen words are guesses."""
    knee, slope = (13, 0.28) if is_complex else (16, 0.5)
    return BAND * band if band <= knee else BAND * knee + slope * (band - knee)


def tenths(cost: float) -> float:
    """Entries cost whole tenths, so that more of them end alike and the transducers stay small."""
    return int(cost * 10 + 0.5) / 10 if cost > 0 else 0.0


def discounted(count: float) -> float:
    return max(count - _DISCOUNT, 0.0)


class Costs:
    def __init__(self, lexemes: Iterable[Lexeme], usage: Usage, weights: Mapping[str, float]):
        self.usage, self.weights = usage, weights
        self._seen: Counter[str] = Counter()
        self._affixed: Counter[tuple[bool, str]] = Counter()
        for (role, lemma, _), partners in usage.counts.items():
            self._seen[role] += partners.total()
            if role == "affix":
                self._affixed.update({(lemma[0] == "-", base): n for base, n in partners.items()})
        self._commonest: dict[tuple[str, str], int] = {}
        kinds: Counter[tuple[str, int, int]] = Counter()
        for lemma, pos, _, _, _, band in lexemes:
            self._commonest[lemma, pos] = min(band, self._commonest.get((lemma, pos), band))
            kinds[pos, len(lemma), band] += 1
        self._priors = {
            role: sum(count * _prior(role, *kind) for kind, count in kinds.items())
            for role in _AFFINITY
        }
        self._slopes = {role: weights.get(f"{role} estimate", 0.0) / _SPREAD for role in _AFFINITY}
        self._weigh_kind = cache(lambda *kind: self.weigh(_kind_features(*kind)))

    def weigh(self, features: Features) -> float:
        return sum([self.weights.get(name, 0.0) * value for name, value in features.items()])

    def role(self, lexeme: Lexeme, role: str) -> float:
        """The cost of a word as a modifier, a head or the base of a suffix."""
        return self.total(role, self.terms(lexeme, role))

    def terms(self, lexeme: Lexeme, role: str) -> Terms:
        """What stays of a cost when other words are added: all but the sum of the priors."""
        lemma, pos, band = lexeme.lemma, lexeme.pos, lexeme.band
        share, prior = 0.0, _prior(role, pos, len(lemma), band)
        if self._seen[role]:
            prior *= _UNSEEN_SHARE
            if seen := self.usage.of(role, lemma, pos):
                # Homonyms share one count; the rarer gets less of it.
                count = discounted(seen.total()) / 2 ** (band - self.commonest(lexeme))
                share = (1 - _UNSEEN_SHARE) * count / self._seen[role]
        of_kind = self._weigh_kind(role, pos, len(lemma), lemma[-2:], band)
        return share, prior, of_kind + self.weights.get(_own_feature(lexeme, role), 0.0)

    def total(self, role: str, terms: Terms) -> float:
        share, prior, correction = terms
        estimate = -math.log(share + prior / self._priors[role])
        return estimate + correction + self._slopes[role] * (estimate - _TYPICAL)

    def estimate(self, lexeme: Lexeme, role: str) -> float:
        """The cost before the weights correct it."""
        share, prior, _ = self.terms(lexeme, role)
        return -math.log(share + prior / self._priors[role])

    def commonest(self, lexeme: Lexeme) -> int:
        """The band of a word's commonest homonym."""
        return self._commonest.get(lexeme[:2], lexeme.band)

    def affix(self, lemma: str, bases: Iterable[str], band: int) -> float:
        """The cost of a derivation with this affix: its estimated band, and how often it is met."""
        is_suffix = lemma[0] == "-"
        seen = self.usage.of("affix", lemma, "SUFFIX" if is_suffix else "PREFIX")
        count = discounted(sum(seen[base] for base in bases))
        total = sum(self._affixed[is_suffix, base] for base in bases)
        estimate = 1.0 + BAND * band
        counted = -math.log((count + 50 * math.exp(-estimate)) / (total + 50))
        return DERIVATION + (estimate + counted) / 2


def role_features(lexeme: Lexeme, role: str, estimate: float) -> Features:
    """The features of a word in a role; the measures are centred on a typical word."""
    return {
        **_kind_features(role, lexeme.pos, len(lexeme.lemma), lexeme.lemma[-2:], lexeme.band),
        _own_feature(lexeme, role): 1.0,
        f"{role} estimate": (estimate - _TYPICAL) / _SPREAD,
    }


def _kind_features(role: str, pos: str, length: int, ending: str, band: int) -> Features:
    return {
        f"{role} {pos}": 1.0,
        f"{role} of {min(length, 9)} letters": 1.0,
        f"{role} {pos} in {ending}": 1.0,
        f"{role} {pos} band": (band - 14) / 4,
    }


def _own_feature(lexeme: Lexeme, role: str) -> str:
    return f"{role} {lexeme.lemma}/{lexeme.pos}"


@cache
def _prior(role: str, pos: str, length: int, band: int) -> float:
    other = _BOUND_AFFINITY if pos in ("NUM", "FORMATIVE") else 0.01
    shortness = _SHORTNESS.get(max(length - 2 * (pos == "VERB"), 1), 0.0)
    return _AFFINITY[role].get(pos, other) * math.exp(-0.6 * BAND * band - shortness)


def attested_cost(band: int, costs: Costs) -> float:
    """A constituent that occurs in text as a word is likelier than its parts suggest."""
    return round(-2.0 - 0.3 * max(22 - band, 0) + costs.weigh(attested_features(band)), 2)


def attested_features(band: int) -> Features:
    return {"attested": 1.0, "attested band": (band - 20) / 3}


def head_length_features(size: int) -> Features:
    """Of a head that is a compound of so many bytes. Nothing else tells some bracketings apart."""
    return {"length of a compound head": size / 5}
