"""Questions to a corpus index: frequencies, examples, collocations and contexts."""

import json
import math
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from os import PathLike
from pathlib import Path

from fstmorph.archive.writing import read_writing
from fstmorph.corpus.database import Database, DatabaseFile
from fstmorph.corpus.schema import INDEX, normalise, unpack
from fstmorph.errors import InputError
from fstmorph.text.tokens import Token, Tokenizer

__all__ = ["Collocation", "CorpusIndex", "Example"]

WINDOW = 4  # words on either side that count as company
SAMPLE = 5000  # sentences read for one word; those of a commoner word are sampled evenly
CONTENT_WORDS = frozenset({"ADJ", "ADV", "NOUN", "PROPN", "VERB"})

_LIST = "(SELECT value FROM json_each(?))"
_SAMPLED = "SELECT rowid FROM sentence_forms(?) WHERE rowid % ? = 0"


@dataclass(frozen=True, slots=True)
class Example:
    """A sentence of the corpus. `span` gives the offsets of the word that was asked for."""

    sentence: str
    span: tuple[int, int]
    title: str | None
    date: str | None


@dataclass(frozen=True, slots=True)
class Collocation:
    """A word that stands near another `count` times. `score` is logDice, 14 at most."""

    lemma: str
    pos: str
    count: int
    score: float


class CorpusIndex(DatabaseFile):
    """Reads what `fstmorph index` wrote. Threads can share one, and it pickles as its path."""

    def __init__(self, path: str | PathLike[str]) -> None:
        self._database = Database(Path(path), INDEX, write=False)
        self._rows = self._database.rows
        self.path = self._database.path

    @property
    def size(self) -> int:
        """The number of tokens, not counting punctuation."""
        return int(self._rows("SELECT total(tokens) FROM lengths")[0][0])

    def frequency(self, lemma: str) -> int:
        """How many tokens have this lemma, in any word class."""
        query = "SELECT total(count) FROM lemmas WHERE text = ?"
        return int(self._rows(query, normalise(lemma))[0][0])

    def examples(self, lemma: str, limit: int = 5) -> list[Example]:
        """Sentences fit for a dictionary, best first, and from different documents if possible."""
        _check(limit)
        forms = self._forms_of(lemma)
        if not forms:
            return []
        hits = self._rows(
            f"""SELECT id FROM sentences WHERE id IN ({_SAMPLED})
                ORDER BY flaws + row_number() OVER (PARTITION BY document ORDER BY flaws, id) * 2,
                id""",
            _any_of(forms),
            self._stride(lemma, forms, max(SAMPLE, limit)),
        )
        return self._cite((sentence for (sentence,) in hits), [forms], limit)

    def concordance(self, text: str, limit: int = 20) -> list[Example]:
        """Sentences with this word or phrase as written; after them, those in another case."""
        _check(limit)
        words = [normalise(word.text) for word in self._words(text)]
        query = "SELECT id, text FROM forms WHERE folded = ?"
        loose = [dict(self._rows(query, word.lower())) for word in words]
        exact = [
            {form: spelling for form, spelling in forms.items() if spelling == word}
            for forms, word in zip(loose, words, strict=True)
        ]
        found: dict[str, Example] = {}
        for phrase in (exact, loose):
            if phrase and all(phrase) and len(found) < limit:
                for example in self._cite(self._sentences_with(phrase), phrase, limit):
                    found.setdefault(example.sentence, example)
        return list(found.values())[:limit]

    def collocations(self, lemma: str, limit: int = 10) -> list[Collocation]:
        """Content words that stand near the lemma at least twice, by falling logDice.

        For a lemma in more than 10,000 sentences the counts are estimated from a sample.
        """
        _check(limit)
        forms = self._forms_of(lemma)
        if not forms:
            return []
        stride = self._stride(lemma, forms, SAMPLE)
        query = f"SELECT forms FROM sentences WHERE id IN ({_SAMPLED})"
        near: Counter[int] = Counter()
        for (blob,) in self._rows(query, _any_of(forms), stride):
            near.update(_neighbours(unpack(blob), forms))
        together: Counter[tuple[str, str, int]] = Counter()
        for form, other, pos, count in self._rows(
            f"""SELECT forms.id, lemmas.text, pos, count FROM forms
                JOIN lemmas ON lemmas.id = forms.lemma WHERE forms.id IN {_LIST}""",
            json.dumps(list(near)),
        ):
            if pos in CONTENT_WORDS:
                together[other, pos, count] += near[form]
        own = self.frequency(lemma)
        found = []
        for (other, pos, count), seen in together.items():
            if seen > 1:
                joint = min(seen * stride, count)
                dice = 2 * min(joint, own) / (own + count)
                found.append(Collocation(other, pos, joint, round(14 + math.log2(dice), 2)))
        return sorted(found, key=lambda c: (-c.score, c.lemma, c.pos))[:limit]

    def timeline(self, lemma: str) -> list[tuple[int, float]]:
        """Occurrences per million tokens in each year that has dated documents."""
        return self._rows(
            """SELECT year, 1e6 * (SELECT total(count) FROM year_counts WHERE year = years.year
               AND lemma IN (SELECT id FROM lemmas WHERE text = ?)) / tokens
               FROM years WHERE tokens > 0 ORDER BY year""",
            normalise(lemma),
        )

    # What fstmorph.corpus.context asks; no part of the public interface.

    def _contexts(self, word: str, lemmas: Iterable[str]) -> list[int]:
        """The documents that hold the word as written, or any form of one of its lemmas."""
        query = "SELECT id FROM forms WHERE folded = ?"
        forms = {form for (form,) in self._rows(query, normalise(word).lower())}
        forms.update(form for lemma in lemmas for form in self._forms_of(lemma))
        if not forms:
            return []
        return [row[0] for row in self._rows("SELECT rowid FROM document_forms(?)", _any_of(forms))]

    def _counts(self, lemma: str, documents: Sequence[int]) -> dict[int, int]:
        """The lemma's frequency in each of these documents that has it."""
        rows = self._rows(
            f"""SELECT document, sum(count) FROM lemma_counts WHERE document IN {_LIST}
                AND lemma IN (SELECT id FROM lemmas WHERE text = ?) GROUP BY document""",
            json.dumps(documents),
            normalise(lemma),
        )
        return dict(rows)

    def _length_classes(self) -> dict[int, int]:
        """How many tokens have a lemma of each length."""
        return dict(self._rows("SELECT length, tokens FROM lengths"))

    def _forms_of(self, lemma: str) -> dict[int, str]:
        query = "SELECT id, text FROM forms WHERE lemma IN (SELECT id FROM lemmas WHERE text = ?)"
        return dict(self._rows(query, normalise(lemma)))

    def _stride(self, lemma: str, forms: Iterable[int], wanted: int) -> int:
        """Every how manieth sentence to read, so as to get `wanted` to twice as many."""
        if self.frequency(lemma) < 2 * wanted:
            return 1
        sentences: int = self._rows("SELECT count(*) FROM sentence_forms(?)", _any_of(forms))[0][0]
        return max(1, sentences // wanted)

    def _sentences_with(self, phrase: Sequence[Collection[int]]) -> Iterator[int]:
        """The sentences in which one form of each set follows the other, in corpus order."""
        match, last = " AND ".join(sorted({_any_of(forms) for forms in phrase})), 0
        while page := self._rows(
            """SELECT id, forms FROM sentences WHERE id IN
               (SELECT rowid FROM sentence_forms(?) WHERE rowid > ? ORDER BY rowid LIMIT 200)
               ORDER BY id""",
            match,
            last,
        ):
            last = page[-1][0]
            yield from (number for number, blob in page if _find(phrase, unpack(blob)) >= 0)

    def _cite(
        self, sentences: Iterable[int], phrase: Sequence[dict[int, str]], limit: int
    ) -> list[Example]:
        found: dict[str, Example] = {}
        for sentence in sentences:
            if len(found) >= limit:
                break
            [(text, blob, title, date)] = self._rows(
                """SELECT text, forms, title, date FROM sentences
                   JOIN documents ON documents.id = document WHERE sentences.id = ?""",
                sentence,
            )
            words, forms = self._words(text), unpack(blob)
            if len(words) == len(forms):
                first = _find(phrase, forms)
            else:  # another release cut the sentence into other words
                spellings = [set(choices.values()) for choices in phrase]
                first = _find(spellings, [normalise(word.text) for word in words])
            if first >= 0:
                span = words[first].start, words[first + len(phrase) - 1].end
                found.setdefault(text, Example(text, span, title, date))
        return list(found.values())

    def _words(self, text: str) -> list[Token]:
        return [token for token in self._tokenizer.tokens(text) if token.is_word]

    @cached_property
    def _tokenizer(self) -> Tokenizer:
        query = "SELECT value FROM settings WHERE name = 'writing'"
        stored = self._rows(query) if self._database.version > 1 else []
        return Tokenizer(read_writing(json.loads(stored[0][0]) if stored else None))


def _check(limit: int) -> None:
    if limit < 0:
        raise InputError(f"limit must be 0 or more, not {limit}")


def _any_of(forms: Iterable[int]) -> str:
    return f"({' OR '.join(map(str, forms))})"


def _find(phrase: Sequence[Collection[object]], words: Sequence[object]) -> int:
    for start in range(len(words) - len(phrase) + 1):
        if all(words[start + i] in choices for i, choices in enumerate(phrase)):
            return start
    return -1


def _neighbours(sentence: Sequence[int], forms: Collection[int]) -> list[int]:
    """The words within the window of one of `forms`, each token once."""
    places = {
        place
        for i, form in enumerate(sentence)
        if form in forms
        for place in range(max(0, i - WINDOW), min(len(sentence), i + WINDOW + 1))
    }
    return [sentence[place] for place in places if sentence[place] not in forms]
