"""Words written apart: a verb and its particle, and a compound that leaves a part to its partner.

Sie fängt morgen an            anfangen
Ein- und Ausgänge              Eingang
Gartenmöbel und -geräte        Gartengerät
"""

from collections.abc import Iterator, Sequence

from fstmorph.analysis.parser import LONGEST_WORD, WordAnalyzer
from fstmorph.archive.folding import fold
from fstmorph.archive.lexicon import Memo
from fstmorph.results import Analysis, Node
from fstmorph.text.results import AnalyzedToken

HYPHENS = "-‐‑"
_REACH = 8  # how many tokens away a partner may stand
_READINGS = 3  # of the partner, whose cuts are tried
_DEPTH_COST = 2.5  # for each level of the partner's tree below the top
_OPEN_CLASSES = ("NOUN", "PROPN", "ADJ", "VERB", "ADV")


def join_particles(
    words: Sequence[str], tokens: Sequence[AnalyzedToken], particles: Sequence[tuple[int, int]]
) -> dict[int, str]:
    """The full lemma of each verb that has a particle, by its place."""
    joined: dict[int, str] = {}
    for place, verb in particles:
        if verb < 0:  # Fest steht, dass
            verb = place + 1
        if verb < len(tokens) and tokens[verb].features.get("VerbForm") == "Fin":
            joined.setdefault(verb, fold(words[place]) + tokens[verb].lemma)
    return joined


def is_truncated(word: str) -> bool:
    return len(word) > 1 and (word[0] in HYPHENS) != (word[-1] in HYPHENS) and word[1:-1] != "-"


class Completer:
    def __init__(self, analyzer: WordAnalyzer) -> None:
        self._analyzer = analyzer
        self._completions = Memo(self._complete, 10_000)

    def whole(self, words: Sequence[str], classes: Sequence[str], place: int) -> Analysis | None:
        """The word that the truncated one at `place` stands for, if it has a partner."""
        word = words[place]
        if word[-1] in HYPHENS:
            others = range(place + 2, min(place + _REACH, len(words)))
        else:
            others = range(place - 2, max(place - _REACH, -1), -1)
        partners = [i for i in others if classes[i] in _OPEN_CLASSES and not is_truncated(words[i])]
        # Kinder- und allgemeine Jugendarbeit: the partner has a capital if the word has.
        if word[0].isupper() and place:
            partners = [i for i in partners if words[i][0].isupper()] or partners
        for i in partners[:2]:
            if len(word + words[i]) <= LONGEST_WORD and (
                found := self._completions[word, words[i], classes[i]]
            ):
                return found
        return None

    def _complete(self, key: tuple[str, str, str]) -> Analysis | None:
        """Try each cut of the partner. The best makes the word that its borrowed part predicts."""
        word, partner, pos = key
        costs: dict[int, float] = {}
        readings = self._analyzer.analyze(partner, _READINGS, pos)
        for reading in (reading for reading in readings if reading.pos == readings[0].pos):
            for cut, depth in _cuts(reading.tree):
                cost = depth * _DEPTH_COST + (reading.cost - readings[0].cost) / 2
                costs[cut] = min(cost, costs.get(cut, cost))
        found = []
        for cut, cost in costs.items():
            if word[-1] in HYPHENS:
                borrowed = partner[cut:]
                text = word + borrowed if borrowed[:1].isupper() else _joined(word[:-1], borrowed)
            else:
                borrowed = partner[:cut]
                text = borrowed + word[1:]
            wholes = self._analyzer.analyze(text, 1, None)  # mostly enough, and far quicker
            if wholes and wholes[0].pos != pos:
                wholes = self._analyzer.analyze(text, 1, pos)
            for whole in wholes:
                found.append((cost + whole.cost - len(borrowed) / 2, cut, whole))
        return min(found)[2] if found else None


def _joined(first: str, rest: str) -> str:
    """An acronym or a number keeps its hyphen: EU- und Bundesrecht."""
    return first + rest if first[-1].islower() else f"{first}-{rest.capitalize()}"


def _cuts(node: Node, depth: int = 0) -> Iterator[tuple[int, int]]:
    """Where a tree's parts begin, each with its level. A link stays with the part before it."""
    for child in node.children[1:]:
        if child.category != "LINK" and 0 < child.span[0] < node.span[1]:
            yield child.span[0], depth + (child.category == "SUFFIX")
    for child in node.children:
        yield from _cuts(child, depth + (len(node.children) > 1))
