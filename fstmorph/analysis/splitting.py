"""Read a word's parts off its tree: level by level, or as the words that compounding has joined."""

from collections.abc import Iterator

from fstmorph.analysis.parser import LONGEST_WORD, WordAnalyzer
from fstmorph.archive.folding import capitalise, decapitalise, fold
from fstmorph.archive.lexicon import Lexicon
from fstmorph.notation import BOUND
from fstmorph.results import Analysis, Node

_NO_WORDS = BOUND | {"FORMATIVE"}
_RARER = 1.0  # how much more than its compound a derived head may cost
_COMMON = 13  # a band


def parts(node: Node, depth: int | None) -> list[str]:
    """The lemmas `depth` levels down, or the leaves. Links and conversions do not count."""
    inner = _unconverted(node)
    if depth == 0 or not inner.children:
        return [node.lemma]
    below = None if depth is None else depth - 1
    shown = (child for child in inner.children if child.category != "LINK")
    return [part for child in shown for part in parts(child, below)]


class Decompounder:
    def __init__(self, analyzer: WordAnalyzer, lexicon: Lexicon) -> None:
        self._analyzer, self._lexicon = analyzer, lexicon

    def words(self, node: Node) -> list[str]:
        """The smallest words: Mietvertragsauflösung gives mieten, Vertrag and Auflösung."""
        halves = self._halves(node)
        return [word for half in halves for word in self.words(half)] or [_spelt_out(node)]

    def levels(self, node: Node, depth: int | None = None) -> Iterator[str]:
        """The words of every level, down to `depth`: Mietvertrag too."""
        for half in self._halves(node) if depth != 0 else ():
            yield _spelt_out(half)
            yield from self.levels(half, depth and depth - 1)

    def _halves(self, node: Node) -> tuple[Node, ...]:
        """The modifier and the head, if both are words. Bio-gas and Ver-trag have none."""
        if node.operation == "compound":
            halves = self._freed(node.children[0]), node.children[-1]
            return halves if _NO_WORDS.isdisjoint(half.category for half in halves) else ()
        if node.operation in ("suffix", "conversion") and (inner := self._halves(node.children[0])):
            head = self._derived_head(node, inner[1])
            return (inner[0], head) if head else ()
        return ()

    def _freed(self, part: Node) -> Node:
        """A common formative is the common word of the same letters: Finanz-amt, not Wal-nuss."""
        if part.category != "FORMATIVE":
            return part
        spellings = part.lemma, capitalise(part.lemma)
        common = [m for text in spellings for m in self._lexicon.find(text) if m.band <= _COMMON]
        words = [morph for morph in common if morph.category not in _NO_WORDS]
        if not words or len(words) == len(common):
            return part
        word = min(words, key=lambda morph: morph.band)
        reading = self._reading(word.lemma, word.category)
        return reading.tree if reading else part

    def _derived_head(self, word: Node, head: Node) -> Node | None:
        """Autofahrer-in ends in Fahrerin. Fußball-er does not end in Baller, which is far rarer."""
        before = word.children[0].lemma[: -len(head.lemma)]
        if not fold(word.lemma).startswith(fold(before)) or len(word.lemma) <= len(before):
            return None
        lemma = word.lemma[len(before) :]
        lemma = capitalise(lemma) if word.lemma[0].isupper() else decapitalise(lemma)
        head_reading, whole = (self._reading(text, word.category) for text in (lemma, word.lemma))
        if head_reading and (not whole or head_reading.cost <= whole.cost + _RARER):
            return head_reading.tree
        return None

    def _reading(self, lemma: str, pos: str) -> Analysis | None:
        readings = self._analyzer.analyze(lemma, 3, pos) if len(lemma) <= LONGEST_WORD else []
        return next((r for r in readings if r.lemma == lemma and r.source != "guessed"), None)


def _unconverted(node: Node) -> Node:
    while len(node.children) == 1:
        node = node.children[0]
    return node


def _spelt_out(node: Node) -> str:
    """An abbreviation has its word as its one part: Str., Straße."""
    is_abbreviation = node.lemma.endswith(".") and len(node.children) == 1
    return node.children[0].lemma if is_abbreviation else node.lemma
