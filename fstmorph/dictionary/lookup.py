"""Answer any query, in the order of Geyken, Wiegand and Würzner (2017, section 6).

A headword; an inflected form of one; an article generated from headwords; "did you mean"; and the
corpus. Unlike there, a word that parses may still be a misspelling: Kolleggen is no Kolleg-Gen.
"""

import os
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

from fstmorph.analysis.parser import LONGEST_WORD, check_word
from fstmorph.archive.folding import fold
from fstmorph.dictionary.articles import gender_of, write_article
from fstmorph.dictionary.bracketing import short_bracketing
from fstmorph.dictionary.headwords import HeadwordList, Headwords, LexiconHeadwords, linked_parts
from fstmorph.dictionary.phrases import Phrase
from fstmorph.dictionary.results import Kind, Lookup
from fstmorph.dictionary.sources import WordSource
from fstmorph.dictionary.spelling import SLACK, Correction, tidy
from fstmorph.dictionary.thesaurus import Thesaurus
from fstmorph.errors import InputError
from fstmorph.notation import BOUND
from fstmorph.results import Analysis, Node

if TYPE_CHECKING:
    from fstmorph.corpus.index import Example

T = TypeVar("T")
PathLike = str | os.PathLike[str]

READINGS = 20  # considered
SHOWN = 5  # other readings, and suggestions
# How much more than the best one a reading may cost, and still…
PLAUSIBLE = 8.0  # …lead to an article if none before it does, or stand beside it in another gender
REBRACKETED = 3.0  # …lend its tree, if that has the same leaves and larger headwords
UNDECIDED = 1.5  # …get an article beside it
LIKELY = 4.5  # …get one if it is a listed word
NAME = 4.0  # how much likelier a name must be to come first
# A word that parses is misspelt if a correction costs less, with its edits weighed this much more.
CAUTION = 0.7
# The corpus clears a word that it has this often, unless it has the correction many times as often.
ATTESTED, MANY_TIMES = 3, 50
FARTHEST = 8.0  # what a suggestion may cost more than the first
SHORT_PIECE, LEARNED = 3, 9  # letters: of to and out, and of an unknown modifier that is believed
LONGEST_QUERY = 1000


class Dictionary:
    def __init__(
        self,
        analyzer: WordSource,
        headwords: PathLike | None = None,
        thesaurus: PathLike | None = None,
    ) -> None:
        self._analyzer = analyzer
        self.language: str = analyzer.morphology.facts["language"]
        self.lexicography = analyzer.morphology.lexicography
        self.has_corpus = analyzer.corpus is not None
        self.headwords: Headwords = LexiconHeadwords(analyzer.lexicon)
        if headwords is not None:
            self.headwords = _read(HeadwordList, headwords)
        self._thesaurus = None if thesaurus is None else _read(Thesaurus, thesaurus)

    def lookup(self, query: str) -> Lookup:
        _check(query)
        if not (query := tidy(query)):
            return Lookup(query, "corpus")
        if " " not in query or query in self.headwords:
            return self._word(query)
        phrase = Phrase(self._analyzer, query)
        if (topic := phrase.topic()) and self._has_article(topic):
            kind: Kind = "inflected" if topic.lemma in self.headwords else "generated"
            return replace(self._answer(query, kind, [topic], (), ()), words=phrase.words)
        if len(query) > LONGEST_WORD:
            return Lookup(query, "corpus", words=phrase.words)
        found = self._word(query)
        if phrase.is_known():  # then at most the spaces are wrong
            joined = fold(query).replace(" ", "")
            near = tuple(s for s in found.suggestions if fold(s).replace("-", "") == joined)
            if not phrase.ends_in_noun():  # Rad fahren is no slip for Radfahren
                near = tuple(filter(str.islower, near))
            kind = "suggestions" if near else "corpus"
            found = Lookup(query, kind, (), (), near, self._concordance(query))
        return replace(found, words=phrase.words)

    def _word(self, query: str) -> Lookup:
        readings = self._analyzer.analyze(query, READINGS)
        unchanged = self._analyzer.speller.cost_as_written(query)
        rivals = self._corrections(query, readings, unchanged + SLACK)
        likelier = [rival.text for rival in rivals if rival.cost < unchanged]
        far_likelier = [r.text for r in rivals if r.cost + CAUTION * r.edits < unchanged]
        if not self._is_misspelling(query, readings):
            itself, inflected = self._as_headword(query, readings), self._as_form(readings)
            if itself and not self._is_lesser_name(itself, inflected):
                chosen = _likeliest_first(itself, inflected)
                return self._answer(query, "headword", chosen, readings, far_likelier)
            if inflected:
                chosen = _distinct(inflected + itself)
                return self._answer(query, "inflected", chosen, readings, far_likelier)
            chosen = self._as_complex_word(readings)
            if chosen and (chosen[0].source == "lexicon" or not far_likelier):
                return self._answer(query, "generated", chosen, readings, likelier)
            if self._has_known_head(query, readings[0], [rival.text for rival in rivals]):
                return self._answer(query, "generated", readings[:1], readings, ())
        near = [rival.text for rival in rivals if rival.cost <= rivals[0].cost + FARTHEST]
        suggestions = tuple(dict.fromkeys(near + self.headwords.near(query)))[:SHOWN]
        kind: Kind = "suggestions" if suggestions else "corpus"
        return Lookup(query, kind, (), _others(readings, ()), suggestions, self._concordance(query))

    def _is_misspelling(self, query: str, readings: Sequence[Analysis]) -> bool:
        """Whether the grammar knows it for one. The user's own list has the last word."""
        spellings = self.lexicography.spellings
        lemmas = query, readings[0].lemma
        return any(own in spellings and not self.headwords.spelt_like(own) for own in lemmas)

    def _has_known_head(self, query: str, best: Analysis, rivals: Sequence[str]) -> bool:
        """A foreign or learned modifier is no misspelling, unless a correction says so.

        One that changes only the short pieces between hyphens says nothing: Opt-out-Regelung.
        """
        if best.tree.operation != "compound" or not isinstance(self.headwords, LexiconHeadwords):
            return False
        head, pieces = best.tree.children[-1], fold(query).split("-")
        if len(_head(best)) < SHORT_PIECE + 1 or _head(best) not in self.headwords:
            return False
        if len(pieces) == 1:
            return not rivals and head.span[0] >= LEARNED
        long = [piece for piece in pieces if len(piece) > SHORT_PIECE]
        return all(piece in fold(rival) for rival in rivals for piece in long)

    def is_part(self, node: Node) -> bool:
        """Whether a constituent is a word with an entry, to which an article can link."""
        return node.category not in BOUND and node.lemma in self.headwords

    def _answer(
        self,
        query: str,
        kind: Kind,
        chosen: Sequence[Analysis],
        readings: Sequence[Analysis],
        doubts: Sequence[str],
    ) -> Lookup:
        articles = (
            write_article(self._analyzer, reading, self.headwords, self._thesaurus)
            for reading in chosen
        )
        return Lookup(
            query, kind, tuple(articles), _others(readings, chosen), tuple(doubts[:SHOWN])
        )

    def _as_headword(self, query: str, readings: Sequence[Analysis]) -> list[Analysis]:
        """Each lexeme that is spelt like the query; failing that, but for its capitals."""
        lemmas = [query]
        if query not in self.headwords:
            likely = [r.lemma for r in _within(UNDECIDED, readings) if fold(r.lemma) == fold(query)]
            lemmas = [lemma for lemma in likely if lemma in self.headwords]
            lemmas = lemmas or self.headwords.spelt_like(query)
        return [found for lemma in dict.fromkeys(lemmas) for found in self._lexemes(lemma)]

    def _is_lesser_name(self, itself: Sequence[Analysis], inflected: Sequence[Analysis]) -> bool:
        """The lexicon lists villages that no dictionary would: Häusern is first a form of Haus."""
        return (
            isinstance(self.headwords, LexiconHeadwords)
            and all(reading.pos == "PROPN" for reading in itself)
            and any(fold(reading.lemma) != fold(itself[0].lemma) for reading in inflected[:1])
        )

    def _lexemes(self, lemma: str) -> list[Analysis]:
        """The readings of a headword as itself. One that the grammar lacks still has an article."""
        own = [r for r in self._analyzer.analyze(lemma, READINGS) if r.lemma == lemma]
        if listed := [reading for reading in own if reading.source == "lexicon"]:
            return _distinct(listed)
        category = next((morph.category for morph in self._analyzer.lexicon.find(lemma)), "X")
        if own and category == "X" and " " not in lemma:
            return _undecided(own)
        leaf = Node(lemma, category, None, (), lemma, (0, len(lemma)), category != "X")
        return [
            Analysis(lemma, category, (), 0, 1, "lexicon" if leaf.lexicalized else "guessed", leaf)
        ]

    def _as_form(self, readings: Sequence[Analysis]) -> list[Analysis]:
        # A guess at a lemma counts only where the user's list confirms it.
        forms = [
            reading
            for reading in _within(PLAUSIBLE, readings)
            if reading.lemma in self.headwords
            and (reading.source != "guessed" or self.headwords.spelt_like(reading.lemma))
        ]
        likely = [
            form for form in _within(LIKELY, readings) if form in forms and _is_listed_word(form)
        ]
        forms = _distinct(sorted(_undecided(forms) + likely, key=lambda form: form.cost))
        return [lexeme for form in forms for lexeme in self._with_gender(form)]

    def _with_gender(self, form: Analysis) -> list[Analysis]:
        """A truncated noun (Hieb-) shows no gender, but its article needs one."""
        if form.pos != "NOUN" or gender_of(form):
            return [form]
        return [lexeme for lexeme in self._lexemes(form.lemma) if lexeme.pos == "NOUN"] or [form]

    def _as_complex_word(self, readings: Sequence[Analysis]) -> list[Analysis]:
        """The best readings that consist of headwords, each in its tree with the fewest of them."""
        # A compound that is far less likely than an unknown word is an accident of its letters.
        margin = UNDECIDED if readings and readings[0].source == "guessed" else PLAUSIBLE
        linked = [r for r in _within(margin, readings) if self._has_article(r)]
        return [
            min(
                _within(REBRACKETED, [r for r in linked if _morphs(r) == _morphs(reading)]),
                key=lambda r: len(linked_parts(r.tree, self.headwords)),
            )
            for reading in _undecided(linked)
        ]

    def _has_article(self, reading: Analysis) -> bool:
        parts = linked_parts(reading.tree, self.headwords)
        if reading.source == "guessed":  # only the user's list can vouch for an unknown stem
            return bool(parts) and all(self.headwords.spelt_like(part.lemma) for part in parts)
        return bool(parts) or reading.lemma in self.headwords

    def _corrections(
        self, query: str, readings: Sequence[Analysis], limit: float
    ) -> list[Correction]:
        """The corrections up to a cost that lead to an article, and that the corpus allows."""
        found = [
            correction
            for correction in self._analyzer.speller.corrections(query)
            if correction.edits and correction.cost <= limit
            if self._has_article(correction.analysis)
        ]
        corpus = self._analyzer.corpus
        if corpus and readings and (own := corpus.frequency(readings[0].lemma)) >= ATTESTED:
            return [c for c in found if corpus.frequency(c.analysis.lemma) > MANY_TIMES * own]
        return found

    def _concordance(self, query: str) -> tuple["Example", ...]:
        corpus = self._analyzer.corpus
        return tuple(corpus.concordance(query)) if corpus else ()


def _check(query: str) -> None:
    """A sentence may be longer than a word."""
    is_sentence = isinstance(query, str) and len(query) <= LONGEST_QUERY
    for word in query.split() if is_sentence else [query]:
        check_word(word)


def _is_listed_word(reading: Analysis) -> bool:
    return reading.source == "lexicon" and reading.pos != "PROPN"


def _likeliest_first(itself: Sequence[Analysis], inflected: Sequence[Analysis]) -> list[Analysis]:
    """A headword and the words that it is a form of. A name follows a word of the same spelling."""
    least = min(reading.cost for reading in itself)
    others = [r for r in inflected if _is_listed_word(r) and r.cost <= least + LIKELY]
    return sorted(_distinct([*itself, *others]), key=lambda r: r.cost + NAME * (r.pos == "PROPN"))


def _within(margin: float, readings: Sequence[Analysis]) -> list[Analysis]:
    return [reading for reading in readings if reading.cost <= readings[0].cost + margin]


def _lexeme(reading: Analysis) -> tuple[str, str, str | None]:
    return reading.lemma, reading.pos, gender_of(reading)


def _morphs(reading: Analysis) -> tuple[object, ...]:
    return _lexeme(reading), [node.lemma for node in reading.tree.walk() if not node.children]


def _distinct(readings: Iterable[Analysis]) -> list[Analysis]:
    """The best reading of each lexeme."""
    best: dict[object, Analysis] = {}
    for reading in readings:
        best.setdefault(_lexeme(reading), reading)
    return list(best.values())


def _undecided(readings: Sequence[Analysis]) -> list[Analysis]:
    """The best lexeme and its rivals. Nothing in a word tells der Leiter from die Leiter."""

    def differs_in_gender_alone(reading: Analysis) -> bool:
        best = readings[0]
        return _lexeme(reading)[:2] == _lexeme(best)[:2] and _head(reading) == _head(best)

    if readings and readings[0].source == "guessed":  # two guesses are no two words
        return list(readings[:1])
    close = _within(UNDECIDED, readings)
    rivals = _within(PLAUSIBLE, readings)
    return _distinct(r for r in rivals if r in close or differs_in_gender_alone(r))


def _head(reading: Analysis) -> str:
    """The last word of a compound."""
    node = reading.tree
    while node.operation == "compound":
        node = node.children[-1]
    return node.lemma


def _others(readings: Sequence[Analysis], chosen: Sequence[Analysis]) -> tuple[Analysis, ...]:
    """The known readings that look unlike the chosen ones and unlike each other."""

    def look(reading: Analysis) -> object:
        return _lexeme(reading), short_bracketing(reading.tree)

    seen, others = set(map(look, chosen)), []
    for reading in _within(1.5 * PLAUSIBLE, readings):
        if reading.source != "guessed" and look(reading) not in seen:
            seen.add(look(reading))
            others.append(reading)
    return tuple(others[:SHOWN])


def _read(reader: Callable[[Path], T], file: PathLike) -> T:
    """A file is read once, and again when it has changed."""
    path = Path(file).absolute()
    try:
        status = path.stat()
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from error
    content: T = _read_once(reader, path, status.st_mtime_ns, status.st_size)
    return content


@lru_cache(maxsize=4)
def _read_once(reader: Callable[[Path], Any], path: Path, *version: int) -> Any:
    return reader(path)
