"""Add a user's table of words to an opened archive, with no rebuild.

    lemma        like     split
    Kloß         Baum
    Staubecken            Stau + Becken

A row's word takes over the stems of its model, with the links, suffixes and endings after them.
"""

import gc
import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING

from fstmorph.analysis.morphology import Morphology
from fstmorph.analysis.parser import Parser, Reading
from fstmorph.archive.folding import capitalise, decapitalise, fold
from fstmorph.archive.lexicon import LISTED, Listed
from fstmorph.errors import TableError
from fstmorph.notation import UD_TAGS, Tree
from fstmorph.user.likeness import Likeness
from fstmorph.user.overlay import Key, install
from fstmorph.user.splits import Splitter, Word
from fstmorph.user.stems import Inflected, Stem, Stemmer
from fstmorph.user.table import Row, read_plain_list, read_rows

if TYPE_CHECKING:
    from fstmorph.engine._engine import Subtree

# A user's word costs at least this much less than the readings that it is meant to replace.
_MARGIN = 4.0


def add_user_lexicon(morphology: Morphology, path: Path) -> None:
    """Call this before any parser is made for `morphology`."""
    was_enabled = gc.isenabled()
    gc.disable()  # collecting among so many small tuples would take longer than making them
    try:
        _Loader(morphology, path).load()
    finally:
        if was_enabled:
            gc.enable()


class _Loader:
    def __init__(self, morphology: Morphology, path: Path) -> None:
        self._morphology, self._path, plain = morphology, path, read_plain_list(path)
        self._lines = plain or read_rows(path)
        capitalised = frozenset(morphology.facts["capitalised"])
        self._likeness = Likeness(morphology.lexicon, capitalised) if plain else None
        self._parser, self._stemmer = Parser(morphology), Stemmer(morphology)
        self._splitter = Splitter(self._parser)
        self._rows: dict[str, list[Row]] = defaultdict(list)
        for row in self._lines:
            self._rows[row.lemma].append(row)
        self._words: dict[Row, list[Inflected]] = {}
        self._new: set[Listed] = set()
        self._found_parts: dict[Row, tuple[Tree, ...]] = {}

    def load(self) -> None:
        self._try_out_parts()
        for row in self._lines:
            self._inflected(row)
        fixed = self._set_parts()
        words: dict[Listed, tuple[Inflected, bool]] = {}
        splits = {}
        for row, inflected in self._words.items():
            for word in inflected:
                key, is_new = _key(word.morph), word.morph in self._new
                with self._blaming(row):
                    morph = _copy(self._splitter.built(word.morph))
                if key in fixed:
                    splits[key] = morph.parts
                if is_new or key in fixed:
                    cheaper = self._favoured(word, is_new, key in fixed)
                    words[word.morph] = cheaper._replace(morph=morph), is_new
        install(self._morphology, list(words.values()), splits)

    def _try_out_parts(self) -> None:
        """Let the parser see, ahead of the others, the words that other rows start or end with."""
        lemmas = [fold(lemma) for lemma in self._rows]
        starts = {lemma[:end] for lemma in lemmas for end in range(3, len(lemma) - 3)}
        ends = {lemma[start:] for lemma in lemmas for start in range(2, len(lemma) - 1)}
        inner = [
            (word._replace(morph=_copy(word.morph)), True)
            for row in self._lines
            # A modifier may shed two letters: chillen, Chill-zone.
            if row.like
            and ((key := fold(row.lemma)) in ends or key[: max(3, len(key) - 2)] in starts)
            for word in self._inflected(row)
        ]
        if inner:
            install(self._morphology, inner, {})
            self._parser = self._splitter.parser = Parser(self._morphology)

    @contextmanager
    def _blaming(self, row: Row) -> Iterator[None]:
        try:
            yield
        except TableError:
            raise
        except RecursionError:
            cause = "it rests on too long a chain of other rows"
            raise TableError(f"{self._path}:{self._lines[row]}: {cause}") from None
        except ValueError as error:
            raise TableError(f"{self._path}:{self._lines[row]}: {error}") from error

    def _inflected(self, row: Row) -> list[Inflected]:
        """The words that a row is about: a new one, or the listed ones that it names."""
        if row not in self._words:
            self._words[row] = []  # a row is no model for itself
            with self._blaming(row):
                self._words[row] = self._inflect(row)
        return self._words[row]

    def _inflect(self, row: Row) -> list[Inflected]:
        listed = _matching(self._splitter.find(row.lemma), row.pos, row.gender)
        namesakes = [other for other in self._rows[row.lemma] if other.like and not row.like]
        if namesakes and (own := self._known(row.lemma, row.pos, row.gender)):
            return [own]
        if listed and row.like in ("", row.lemma):
            return [self._stemmer.listed(m) for m in listed if m.category == listed[0].category]
        model = self._named_model(row) if row.like else self._head(row)
        pos, gender = (model.morph.category, model.morph.gender) if model else (row.pos, row.gender)
        reading = self._splitter.productive(row.lemma, pos, gender) if not row.split else None
        if model is None:
            reading = reading or self._splitter.productive(row.lemma, pos, gender)
            model = self._last_morph(row, reading)
        namesake = next((m for m in listed if m.category == model.morph.category), None)
        found = self._splitter.sound_parts(reading)
        self._found_parts[row] = namesake.tree().children if namesake else found
        if model.morph.category not in UD_TAGS:
            assert reading is not None
            word = self._derived(row.lemma, model.morph, reading)
        else:
            first = (row.split or self._found_parts[row] or [Tree("", "")])[0]
            lead = first.lemma.rstrip("-") if first.category in ("PREFIX", "") else ""
            stems = self._stemmer.like(model, row.lemma, lead)
            morph = Listed(row.lemma, model.morph.state, model.morph.gender, model.morph.band)
            word = Inflected(morph, stems, model.head_cost)
        self._new.add(word.morph)
        return [word]

    def _known(self, lemma: str, pos: str, gender: str) -> Inflected | None:
        """The user's word of this lemma, or else the archive's."""
        own = {w.morph: w for row in self._rows.get(lemma, ()) for w in self._inflected(row)}
        for morph in _matching([*own, *self._splitter.find(lemma)], pos, gender):
            return own.get(morph) or self._stemmer.listed(morph)
        return None

    def _named_model(self, row: Row) -> Inflected:
        spellings = dict.fromkeys((row.like, capitalise(row.like), decapitalise(row.like)))
        for like in spellings:
            if model := self._known(like, row.pos, row.gender):
                return model
        if others := _matching(self._splitter.find(row.like), "", ""):
            kinds = ", ".join(dict.fromkeys(f"{m.category} {m.gender}".strip() for m in others))
            wanted = f"{row.pos} {row.gender}".strip()
            raise ValueError(f"{row.like!r} is listed as {kinds}, and not as {wanted}")
        raise ValueError(f"{row.like!r} is not listed, so {row.lemma!r} cannot inflect like it")

    def _head(self, row: Row) -> Inflected | None:
        """The word that the row's split ends in."""
        if not row.split or len(row.split) < 2:
            return None
        head = row.split[-1]
        while head.children:
            head = head.children[-1]
        if not fold(row.lemma).endswith(fold(head.lemma)):
            return None
        return self._known(head.lemma, row.pos or head.category, row.gender)

    def _last_morph(self, row: Row, reading: Reading | None) -> Inflected:
        if reading is not None:
            morph = self._morphology.lexicon.allomorphs[_leaf(reading, -1)[5]].morph
            if morph.origin == LISTED:
                return self._stemmer.listed(morph)
        for morph in self._likeness.models(row.lemma) if self._likeness else ():
            with suppress(ValueError):  # its stem changes in a way that this word's cannot
                self._stemmer.like(model := self._stemmer.listed(morph), row.lemma, "")
                return model
        kind = f" as {row.pos} {row.gender}".rstrip() if row.pos or row.gender else ""
        raise ValueError(
            f"{row.lemma!r} is not listed{kind} and has no known head; "
            "name a word that it inflects like in the column 'like'"
        )

    def _derived(self, lemma: str, suffix: Listed, reading: Reading) -> Inflected:
        """A word that ends in a suffix may stand where its first morph may."""
        first = _leaf(reading, 0)
        morph, _, source = self._morphology.lexicon.allomorphs[first[5]]
        source = source if morph.origin == LISTED else first[6]
        stems = self._stemmer.derived(lemma, source, suffix, _leaf(reading, -1)[6])
        rule = self._parser.automaton.rules[reading.derivation[1][1]]
        assert rule is not None
        return Inflected(Listed(lemma, rule.state, suffix.gender, morph.band), stems)

    def _set_parts(self) -> set[Key]:
        """Tell the splitter every word's constituents. Returns the words whose split is fixed."""
        known = self._splitter.words
        for row, words in self._words.items():
            known.setdefault(_key(words[0].morph), Word(words[0].morph, self._found_parts.get(row)))
        fixed: dict[Key, Row] = {}
        for row, (word, *_) in self._words.items():
            if row.split is None:
                continue
            key = _key(word.morph)
            with self._blaming(row):
                parts = self._splitter.classified(*key, row.split)
                if fixed.setdefault(key, row) is not row and known[key].parts != parts:
                    line = self._lines[fixed[key]]
                    raise ValueError(f"{row.lemma!r} has another split in line {line}")
            known[key] = known[key]._replace(parts=parts)
        return set(fixed)

    def _favoured(self, word: Inflected, is_new: bool, is_fixed: bool) -> Inflected:
        """Make a word cheaper than its rivals. Inside other words it costs what its model does."""
        lemma, category = _key(word.morph)
        rivals = [self._parser.forest(lemma, whole=is_new and is_fixed)]
        if not is_new:
            rivals.append(self._parser.forest(lemma, category))
        rival = min((best[0] for f in rivals if (best := f.derivation(0))), default=math.inf)
        saving = self._stemmer.citation_cost(lemma, word.stems) + _MARGIN - rival
        if not 0 < saving < math.inf:
            return word
        first = self._stemmer.first_paradigm
        stems = [
            Stem(form, source, tuple([(to, cost - saving * (to >= first)) for to, cost in targets]))
            for form, source, targets in word.stems
        ]
        return Inflected(word.morph, stems, word.head_cost + saving)


def _matching(morphs: Sequence[Listed], pos: str, gender: str) -> list[Listed]:
    """The words among `morphs` of this class and gender, with names last."""
    words = (m for m in morphs if m.category in UD_TAGS and pos in ("", m.category))
    fitting = (morph for morph in words if gender in ("", morph.gender))
    return sorted(fitting, key=lambda morph: morph.category == "PROPN")


def _key(morph: Listed) -> Key:
    return morph.lemma, morph.category


def _copy(morph: Listed) -> Listed:
    return Listed(morph.lemma, morph.state, morph.gender, morph.band, LISTED, morph.parts)


def _leaf(reading: Reading, side: int) -> "Subtree":
    subtree = reading.derivation[1]
    while subtree[0]:
        subtree = subtree[0][side]
    return subtree
