"""What each use of a morph costs, in nats: about -ln of its probability.

A whole word costs by its frequency in text. A part of a word costs by the number of words that it
is part of, backed off to its frequency: Haupt is rare alone and common as a modifier. Trained
weights (weights.tsv) then correct each cost by its features.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping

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
        self._priors: dict[str, float] = defaultdict(float)
        self._commonest: dict[tuple[str, str], int] = {}
        for lexeme in lexemes:
            key = lexeme.lemma, lexeme.pos
            self._commonest[key] = min(lexeme.band, self._commonest.get(key, lexeme.band))
            for role in _AFFINITY:
                self._priors[role] += _prior(lexeme, role)

    def weigh(self, features: Features) -> float:
        return sum([self.weights.get(name, 0.0) * value for name, value in features.items()])

    def role(self, lexeme: Lexeme, role: str) -> float:
        """The cost of a word as a modifier, a head or the base of a suffix."""
        cost = self.estimate(lexeme, role)
        return cost + self.weigh(role_features(lexeme, role, cost)) if self.weights else cost

    def estimate(self, lexeme: Lexeme, role: str) -> float:
        count = discounted(self.usage.of(role, lexeme.lemma, lexeme.pos).total())
        # Homonyms share one count; the rarer gets less of it.
        count /= 2 ** (lexeme.band - self._commonest.get(lexeme[:2], lexeme.band))
        prior = _prior(lexeme, role) / self._priors[role]
        if not self._seen[role]:
            return -math.log(prior)
        return -math.log((1 - _UNSEEN_SHARE) * count / self._seen[role] + _UNSEEN_SHARE * prior)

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
        f"{role} {lexeme.pos}": 1.0,
        f"{role} of {min(len(lexeme.lemma), 9)} letters": 1.0,
        f"{role} {lexeme.pos} in {lexeme.lemma[-2:]}": 1.0,
        f"{role} {lexeme.lemma}/{lexeme.pos}": 1.0,
        f"{role} estimate": (estimate - 9) / 3,
        f"{role} {lexeme.pos} band": (lexeme.band - 14) / 4,
    }


def _prior(lexeme: Lexeme, role: str) -> float:
    other = _BOUND_AFFINITY if lexeme.pos in ("NUM", "FORMATIVE") else 0.01
    letters = len(lexeme.lemma) - 2 * (lexeme.pos == "VERB")
    shortness = _SHORTNESS.get(max(letters, 1), 0.0)
    return _AFFINITY[role].get(lexeme.pos, other) * math.exp(-0.6 * BAND * lexeme.band - shortness)


def attested_cost(band: int, costs: Costs) -> float:
    """A constituent that occurs in text as a word is likelier than its parts suggest."""
    return round(-2.0 - 0.3 * max(22 - band, 0) + costs.weigh(attested_features(band)), 2)


def attested_features(band: int) -> Features:
    return {"attested": 1.0, "attested band": (band - 20) / 3}


def head_length_features(size: int) -> Features:
    """Of a head that is a compound of so many bytes. Nothing else tells some bracketings apart."""
    return {"length of a compound head": size / 5}
