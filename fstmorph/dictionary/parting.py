"""Part a few common words that were written as one: vorallem, zumbeispiel."""

from collections.abc import Iterator
from functools import cache

from fstmorph.analysis.parser import Parser
from fstmorph.archive.folding import capitalise, fold
from fstmorph.results import Analysis

Word = tuple[str, Analysis]

SPACE = 7.0  # what it costs to leave one out
_MOST_WORDS, _MOST_LETTERS = 4, 30
# The most that a word may cost; one of two or three letters turns up by chance.
_COMMON, _COMMON_SHORT = 10.5, 7.0
_SMALL_WORDS = ("ADP", "ADV", "CCONJ", "DET", "PART", "PRON", "SCONJ")


def part(parser: Parser, text: str) -> list[Word]:
    """The likeliest words that spell `text`, if there are any. Only the last may be a noun."""
    folded = fold(text)

    @cache
    def word(piece: str) -> Word | None:
        found = [(own, a) for own in (piece, capitalise(piece)) for a in parser.analyze(own, 1)]
        best = min(found, key=lambda pair: pair[1].cost)
        is_common = best[1].cost <= (_COMMON if len(piece) > 3 else _COMMON_SHORT)
        return (
            best if is_common and best[1].source == "lexicon" and best[1].pos != "PROPN" else None
        )

    def ways(start: int, room: int) -> Iterator[list[Word]]:
        for end in range(start + 2, len(folded) + 1) if room else ():
            if first := word(folded[start:end]):
                rests = ways(end, room - 1) if end < len(folded) else [[]]
                yield from ([first, *rest] for rest in rests)

    found = [
        words
        for words in (ways(0, _MOST_WORDS) if len(folded) <= _MOST_LETTERS else ())
        if len(words) > 1 and any(analysis.pos in _SMALL_WORDS for _, analysis in words)
        if all(analysis.pos != "NOUN" for _, analysis in words[:-1])
    ]
    best = min(
        found, key=lambda words: sum(analysis.cost + SPACE for _, analysis in words), default=[]
    )
    return _with_noun(parser, best) if best else []


def _with_noun(parser: Parser, words: list[Word]) -> list[Word]:
    """An article or a preposition makes a noun of the last word: des Weiteren, aus Versehen."""
    (_, before), (text, last) = words[-2:]
    has_article = before.pos == "DET" or (before.pos == "ADP" and "Gender" in before.features[0])
    is_noun = has_article and last.pos == "ADJ" and last.features[0].get("Degree") != "Sup"
    if before.pos in ("ADP", "DET") and last.pos == "VERB":
        is_noun = any(
            m.category == "NOUN" for m in parser.morphology.lexicon.find(capitalise(text))
        )
    if is_noun and "NOUN" in parser.morphology.facts["capitalised"]:
        return [*words[:-1], (capitalise(text), last)]
    return words
