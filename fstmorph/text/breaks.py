"""Words that a line end has broken. The analyser says whether the hyphen belongs to the word.

Bundesregie-⏎rung     Bundesregierung
E-⏎Mail               E-Mail
Ein-⏎und Ausfuhr      two words
"""

import re
from dataclasses import replace

from fstmorph.analysis.parser import LONGEST_WORD, WordAnalyzer
from fstmorph.archive.lexicon import Memo
from fstmorph.results import Analysis, Node

SOFT_HYPHEN = "\xad"
BREAKS = "-‐‑" + SOFT_HYPHEN
_BROKEN = re.compile(rf"(?<![\w-])([\w-]{{1,{LONGEST_WORD}}}[{BREAKS}])\n(\w+)")
_JOINING = ("CCONJ", "SCONJ", "ADP", "DET", "ADV", "PRON", "PART")  # und, bis, als auch, wie
_COMMON = 8.0  # the most that such a word costs


def is_broken(text: str) -> bool:
    return "\n" in text or "\r" in text


class Mender:
    def __init__(self, analyzer: WordAnalyzer) -> None:
        self._analyzer = analyzer
        self._joined = Memo(self._join, 10_000)

    def joins(self, first: str, second: str) -> bool:
        """Whether a line's last token, which ends in a hyphen, goes on in the next one."""
        fits = len(first) + len(second) < LONGEST_WORD and second[0].isalnum()
        return fits and self._joined[self.word(first), second] is not None

    def word(self, text: str) -> str:
        """A token without its line breaks."""
        if not is_broken(text) or len(text) > 2 * LONGEST_WORD or not (pieces := text.split()):
            return text
        word = pieces[0]
        for piece in pieces[1:]:
            joined = self._joined[word, piece] if word[-1] in BREAKS else None
            word = joined or word + piece
        return word

    def text(self, text: str) -> str:
        """Lines without their broken words."""
        if "\n" not in text:
            return text
        return _BROKEN.sub(lambda m: self.word(m[0]) if self.joins(m[1], m[2]) else m[0], text)

    def _join(self, pieces: tuple[str, str]) -> str | None:
        first, second = pieces
        closed, hyphenated = first[:-1] + second, first + second
        if first[-1] == SOFT_HYPHEN:
            return closed
        if len(hyphenated) > LONGEST_WORD or len(first) < 2:
            return None
        whole, rest = self._best(closed), self._best(second)
        if rest.pos in _JOINING and rest.cost <= _COMMON and whole.source != "lexicon":
            return None
        is_small = first[-2].islower() and second[0].islower()
        if not (is_small or (closed.isupper() and closed.isalpha())):
            return hyphenated
        if whole.source != "lexicon" and rest.pos == "ADJ" and self._is_adjective(first[:-1]):
            return hyphenated  # deutsch-französisch
        parted = self._best(hyphenated)
        return hyphenated if parted.source != "guessed" and parted.cost < whole.cost else closed

    def _is_adjective(self, word: str) -> bool:
        best = self._best(word)
        return (best.lemma, best.pos, best.source) == (word, "ADJ", "lexicon")

    def _best(self, word: str) -> Analysis:
        return self._analyzer.analyze(word, 1, None)[0]


def placed(analysis: Analysis, word: str, text: str) -> Analysis:
    """An analysis of a mended word, with the spans that it has in the broken text."""
    places, at = [], 0
    for letter in word:
        at = max(text.find(letter, at), at)
        places.append(at)
        at += 1
    places.append(len(text))

    def moved(node: Node) -> Node:
        start, end = places[node.span[0]], places[node.span[1]]
        children = tuple(map(moved, node.children))
        return replace(node, children=children, surface=text[start:end], span=(start, end))

    return replace(analysis, tree=moved(analysis.tree))
