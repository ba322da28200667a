"""Labelled sentences: reading them from CoNLL-U, and which of a word's options a label allows."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from fstmorph.errors import InputError
from fstmorph.files.conllu import Row, read_sentences
from fstmorph.files.decoding import read_chunks
from fstmorph.notation import UD_TAGS
from fstmorph.results import Features
from fstmorph.text.options import PARTICLE, Option

# What a label that has features is taken to deny by leaving it out.
_TELLING = ("VerbForm", "Case")


class Label(NamedTuple):
    """What is known of a word. Whatever is empty is left open.

    `classes` are tried in their order, until the word has options of one; `NOUN|PROPN` allows
    either. A feature with an empty value is one that the word does not have.
    """

    form: str
    lemma: str = ""
    classes: tuple[str, ...] = ()
    features: Mapping[str, str] = Features()


def allowed(label: Label, options: Sequence[Option]) -> bytes:
    """For each option, whether it fits. A part of the label that none fits is passed over."""
    fitting = list(options)

    def narrow(*tests: Callable[[Option], object]) -> bool:
        for test in tests:
            if kept := list(filter(test, fitting)):
                fitting[:] = kept
                return True
        return False

    def has(name: str, values: Sequence[str]) -> Callable[[Option], bool]:
        return lambda option: option.marks.get(name, "") in values

    def is_of(classes: Sequence[str]) -> Callable[[Option], bool]:
        return lambda option: option.pos in classes

    if PARTICLE in label.features:
        narrow(has(PARTICLE, [label.features[PARTICLE]]))
    if narrow(*(is_of(classes.split("|")) for classes in label.classes)):
        if label.lemma:
            narrow(
                lambda o: o.lemma == label.lemma, lambda o: o.lemma.lower() == label.lemma.lower()
            )
        for name, value in label.features.items():
            narrow(has(name, value.split(",")), has(name, [""]))
    return bytes([option in fitting for option in options])


def surface_tokens(rows: Sequence[Row]) -> Iterator[tuple[str, list[Row]]]:
    """Each token as it is written, with the rows of its words: `zum` has two."""
    form, last = "", 0
    words: list[Row] = []
    for row in rows:
        if "-" in row.get("ID"):
            form, last, words = row.get("FORM"), int(row.get("ID").partition("-")[2]), []
        elif row.is_word and not last:
            yield row.get("FORM"), [row]
        elif row.is_word:
            words.append(row)
            if int(row.get("ID")) >= last:
                yield form, words
                last = 0


def read_labelled(path: Path, encoding: str | None = None) -> list[list[Label]]:
    """The sentences of a CoNLL-U file. A contraction has the class of its first word."""
    sentences = []
    for rows in read_sentences(read_chunks(path, encoding), str(path)):
        has_features = any(row.get("FEATS") for row in rows)
        labels = [_label(form, words, has_features, path) for form, words in surface_tokens(rows)]
        if labels:
            sentences.append(labels)
    if not any(label.classes for labels in sentences for label in labels):
        raise InputError(f"{path} has no word with a UPOS")
    return sentences


def _label(form: str, words: Sequence[Row], has_features: bool, path: Path) -> Label:
    row = words[0]
    pos, relation = row.get("UPOS"), row.get("DEPREL")
    if pos and pos not in UD_TAGS:
        raise InputError(f"{path}:{row.line}: {pos[:20]!r} is no Universal Dependencies class")
    features = dict.fromkeys(_TELLING if has_features else (), "")
    for word in reversed(words):
        features |= Features.parse(word.get("FEATS"))
    is_particle = relation == "compound:prt" or features.get("PartType") == "Vbp"
    if relation or is_particle:
        features[PARTICLE] = "yes" * is_particle
    return Label(form, row.get("LEMMA"), (pos,) if pos else (), features)
