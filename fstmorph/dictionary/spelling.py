"""Did you mean: the likeliest words that a slip turns into the one that was written.

The engine composes the word, the edit transducer and the analyser, and so finds any form that the
grammar makes. It sees no trees, so each candidate is then parsed for its full cost:

    Haushalthilfe ─► haushaltshilfe, haushalthilfen, … ─► Haushaltshilfe
"""

import math
import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

from fstmorph import engine
from fstmorph.analysis.generation import generate
from fstmorph.analysis.parser import LONGEST_WORD, Parser, check_word
from fstmorph.archive.folding import capitalise, fold
from fstmorph.archive.runtime import GUESSED
from fstmorph.dictionary.edits import edit_transducer
from fstmorph.dictionary.parting import SPACE, part
from fstmorph.errors import InputError
from fstmorph.notation import BOUND
from fstmorph.results import Analysis, Node

# The search.
MORPH_COST = 3.0
BEAM = 20.0
PER_PLACE = 1500
PER_WORD = 30_000  # hypotheses; a very long word has fewer at each place
PER_STATE = 10
CANDIDATES = 40
# The edits of a word may cost this much, and more for each letter, up to a limit.
EDITS, EDITS_PER_LETTER, MOST_EDITS = 8.0, 1.5, 24.0
# The ranking.
OTHER_CAPITALS = 1.5
SLACK = 3.0  # how much more than the word as it is written a correction may cost
UNCHANGED = 3.0  # whoever asks has a doubt
NAME = 1.5  # a name is seldom what was meant
# The most that the edits may cost which lead to a word that no list or text has.
UNSEEN_COMPOUND, UNSEEN_DERIVATION = 11.0, 4.5

_UP_TO_LAST_NUMBER = re.compile(r".*\d\W*", re.DOTALL)


class Correction(NamedTuple):
    cost: float
    text: str
    edits: float
    analysis: Analysis


def tidy(text: str) -> str:
    """Composed, without soft hyphens, and with single spaces between words only."""
    return " ".join(unicodedata.normalize("NFC", text.replace("\xad", "")).split())


class Speller:
    def __init__(self, parser: Parser) -> None:
        self._parser = parser
        morphology = parser.morphology
        self._spellings = morphology.lexicography.spellings
        self._search = engine.Speller(morphology.network, edit_transducer(morphology), MORPH_COST)

    def suggest(self, word: str, n: int) -> list[str]:
        check_word(word)
        if not isinstance(n, int) or n < 1:
            raise InputError(f"n must be 1 or more, not {n!r}")
        word = tidy(word)
        ranked = sorted(
            (cost + (0 if edits else UNCHANGED), text)
            for cost, text, edits, analysis in self.corrections(word, n)
            if edits or analysis.source == "lexicon" or text != word
        )
        return [text for _, text in ranked[:n]]

    def corrections(self, word: str, n: int = 5) -> list[Correction]:
        """Words near `word`, best first; the word itself too, if the grammar makes it."""
        if not any(map(str.isalpha, word)):
            return []
        candidates = self._candidates(word, n)
        # The search follows no patterns, so a number is kept as it stands: 3-Zimmer-Wonung.
        if number := _UP_TO_LAST_NUMBER.match(word):
            kept, rest = fold(number[0]), word[number.end() :]
            candidates += [(edits, kept + text) for edits, text in self._candidates(rest, n)]
        found: dict[str, Correction] = {}
        unchanged = self.cost_as_written(word)
        for edits, text in sorted(candidates):
            correction = self._rescore(word, text, edits)
            if (
                correction
                and not _is_far_fetched(correction, word, unchanged)
                and self._is_word(correction)
            ):
                found.setdefault(correction.text, correction)
        for correction in (*self._standardised(word), *self._parted(word, unchanged)):
            found[correction.text] = correction
        return sorted(found.values(), key=lambda correction: correction[:2])

    def _is_word(self, correction: Correction) -> bool:
        """The grammar makes far more words than anyone uses: one not seen needs strong evidence."""
        tree, edits = correction.analysis.tree, correction.edits
        if any(node.lemma in self._spellings for node in tree.walk()):
            return False
        for node in _unseen(tree, self._parser.morphology.network) if edits else ():
            parts = [child for child in node.children if child.category not in BOUND]
            if node.operation == "compound":
                is_short = any(len(part.lemma) < 3 and part.lemma.isalpha() for part in parts)
                if edits > UNSEEN_COMPOUND or (is_short and "-" not in node.lemma):
                    return False
            elif node.operation != "conversion" and edits > UNSEEN_DERIVATION:
                return False
        return True

    def _standardised(self, word: str) -> Iterator[Correction]:
        """A known misspelling, in its standard form and with its own inflection."""
        for best in self._parser.analyze(word, 1):
            if standard := self._spellings.get(best.lemma) or self._spellings.get(word):
                forms = generate(self._parser, standard, best.pos, best.features[0])
                text = standard if word in self._spellings else (*forms, standard)[0]
                yield Correction(0.0, text, SLACK, self._parser.analyze(text.split()[-1], 1)[0])

    def _parted(self, word: str, unchanged: float) -> Iterator[Correction]:
        """Common words that were run together: gar nicht, auf jeden Fall."""
        if word.isalpha() and (words := part(self._parser, word)):
            edits = SPACE * (len(words) - 1)
            if (cost := edits + sum(analysis.cost for _, analysis in words)) <= unchanged + SLACK:
                yield Correction(cost, " ".join(text for text, _ in words), edits, words[-1][1])

    def cost_as_written(self, word: str) -> float:
        """What the word costs unchanged, if only as a guess, on the scale of its corrections."""
        itself = self._rescore(word, fold(word), 0, excluded=0) if word else None
        return itself.cost if itself else math.inf

    def _candidates(self, word: str, n: int) -> list[tuple[float, str]]:
        if not word:
            return []
        n = min(n, PER_WORD)
        written = fold(word).encode("utf-8", "surrogatepass")
        budget = min(EDITS + EDITS_PER_LETTER * len(word), MOST_EDITS)
        per_place = min(PER_PLACE, PER_WORD // len(written))
        found = self._search.correct(written, budget, BEAM, per_place, max(PER_STATE, n))
        best = sorted(found)[: max(CANDIDATES, 2 * n)]
        return [(edits, text.decode("utf-8", "replace")) for _, edits, text in best]

    def _rescore(
        self, word: str, text: str, edits: float, excluded: int = GUESSED
    ) -> Correction | None:
        """Parse a candidate with and without a capital; the writer's choice is the likelier."""
        if len(text) > LONGEST_WORD:
            return None
        best, least = None, math.inf
        as_written = [word] if fold(word) == text else []  # an acronym, say
        for shaped in dict.fromkeys([text, capitalise(text), *as_written]):
            forest = self._parser.forest(shaped, excluded=excluded)
            if (derivation := forest.derivation(0)) is not None:
                cost = derivation[0] + OTHER_CAPITALS * (shaped[0].isupper() != word[0].isupper())
                if cost < least:
                    best, least = (shaped, forest), cost
        reading = next(self._parser.distinct(*best, 1), None) if best else None
        if reading is None:
            return None
        analysis = reading.analysis
        least += NAME * (analysis.pos == "PROPN" and edits > 0)
        return Correction(edits + least, with_capitals(text, analysis.lemma), edits, analysis)


def _unseen(node: Node, network: engine.Network) -> Iterator[Node]:
    """The constituents that are neither listed nor found in text."""
    is_seen = node.lexicalized or network.is_attested(fold(node.lemma).encode("utf-8", "replace"))
    if node.children and not is_seen:
        yield node
        for child in node.children:
            yield from _unseen(child, network)


def _is_far_fetched(correction: Correction, word: str, unchanged: float) -> bool:
    """The grammar can make something of almost any letters. That alone is no correction."""
    if correction.text.endswith("-") and not word.endswith("-"):
        return True
    if correction.analysis.source == "lexicon" or not correction.edits:
        return False
    if " " in word:  # a phrase is no misspelt compound, unless the spaces are all that is wrong
        return fold(correction.text).replace("-", "") != fold(word).replace(" ", "")
    return correction.cost > unchanged + SLACK


def with_capitals(form: str, lemma: str) -> str:
    """A lower-case form with the capitals of its lemma, piece by piece: e-mails, E-Mail."""
    pieces, models = form.split("-"), lemma.split("-")
    for index, (piece, model) in enumerate(zip(pieces, models, strict=False)):
        shared = 0
        while shared < min(len(piece), len(model)) and piece[shared] == fold(model[shared]):
            shared += 1
        piece = model[:shared] + piece[shared:]
        pieces[index] = capitalise(piece) if model[:1].isupper() else piece
    return "-".join(pieces)
