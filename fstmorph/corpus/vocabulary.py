"""Number the forms and lemmas that go into a corpus index."""

import sqlite3

from fstmorph.corpus.schema import last_id, normalise
from fstmorph.text.sentences import undotted

REMEMBERED = 1_000_000  # forms kept in memory; the rest are read back from the index


class Vocabulary(dict[tuple[str, str, str], int]):
    """From a word with its lemma and class to the number of that form.

    For as long as it has numbered all that the index holds, it need not ask the index.
    """

    def __init__(self, one_lemma_a_form: bool) -> None:
        self._one_lemma_a_form = one_lemma_a_form
        self.lemma_of: dict[int, int] = {}
        self.lengths: dict[int, int] = {}
        self._lemmas: dict[tuple[str, str], int] = {}
        self._new_forms: list[tuple[int, str, str, int]] = []
        self._new_lemmas: list[tuple[int, str, str]] = []
        self._last_form = self._last_lemma = 0
        self._knows_all = True

    def begin(self, connection: sqlite3.Connection) -> None:
        """At the start of each transaction. Another process may have written since the last."""
        self._connection = connection
        last = last_id(connection, "forms"), last_id(connection, "lemmas")
        self._knows_all &= last == (self._last_form, self._last_lemma) and len(self) <= REMEMBERED
        self._last_form, self._last_lemma = last
        if len(self) > REMEMBERED:
            for known in (self, self.lemma_of, self.lengths, self._lemmas):
                known.clear()

    def write(self) -> None:
        """Add what is new to the index, before its transaction ends."""
        self._connection.executemany("INSERT INTO lemmas VALUES (?, ?, ?, 0)", self._new_lemmas)
        self._connection.executemany("INSERT INTO forms VALUES (?, ?, ?, ?)", self._new_forms)
        self._new_lemmas, self._new_forms = [], []

    def __missing__(self, key: tuple[str, str, str]) -> int:
        filed = normalise(undotted(key[0])), normalise(key[1]), key[2]
        filed = key if filed == key else filed  # so that both share their strings
        form = self.get(filed) or self._stored(*filed) or self._new(*filed)
        self[key] = self[filed] = form
        return form

    def _stored(self, text: str, lemma: str, pos: str) -> int:
        if self._one_lemma_a_form:
            self.write()  # the form may be waiting under another lemma
        elif self._knows_all:
            return 0
        for form, number, length in self._connection.execute(
            """SELECT forms.id, lemma, length(lemmas.text) FROM forms
               JOIN lemmas ON lemmas.id = lemma WHERE folded = ? AND forms.text = ?
               AND (? OR (lemmas.text = ? AND pos = ?)) LIMIT 1""",
            (text.lower(), text, self._one_lemma_a_form, lemma, pos),
        ).fetchall():
            self.lemma_of[form], self.lengths[number] = number, length
            return int(form)
        return 0

    def _new(self, text: str, lemma: str, pos: str) -> int:
        key = lemma, pos
        number = self._lemmas[key] = self._lemmas.get(key) or self._lemma(lemma, pos)
        self._last_form += 1
        self._new_forms.append((self._last_form, text.lower(), text, number))
        self.lemma_of[self._last_form], self.lengths[number] = number, len(lemma)
        return self._last_form

    def _lemma(self, lemma: str, pos: str) -> int:
        query = "SELECT id FROM lemmas WHERE text = ? AND pos = ?"
        if not self._knows_all and (
            row := self._connection.execute(query, (lemma, pos)).fetchone()
        ):
            return int(row[0])
        self._last_lemma += 1
        self._new_lemmas.append((self._last_lemma, lemma, pos))
        return self._last_lemma
