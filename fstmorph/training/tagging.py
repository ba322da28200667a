"""Train a tagger on labelled sentences."""

import random
import sys
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import NamedTuple

from fstmorph import engine
from fstmorph.analysis.parser import Parser
from fstmorph.archive.lexicon import Memo
from fstmorph.archive.syntax import Summary, Syntax
from fstmorph.archive.tagger import TaggerModel
from fstmorph.errors import InputError
from fstmorph.text.options import options_of
from fstmorph.text.program import code, seed
from fstmorph.text.tagger import Tagger
from fstmorph.training.sentences import Label, allowed

# By table: from attributes' values, which are numbers if they were looked up, to 1 to 8191.
Facts = Mapping[str, Mapping[tuple[str | int, ...], int]]

# For a language whose archive brings no tagger: only what Universal Dependencies names.
PLAIN = Syntax(
    labels={
        "kind": [("", "{pos} {VerbForm} {PronType}")],
        "tag": [("", "{kind} {Case} {Gender} {Number} {Person} {Mood} {Tense}")],
        "inflection": [("", "{Case} {Gender} {Number}.")],
    },
    summaries={"kinds": Summary("kind", 6.0)},
    memory={"kind1": "none", "kind2": "none", "tag1": "none", "inflection1": "none"},
    derived={"agrees": "same inflection inflection1"},
    updates=[("", "kind1=$kind kind2=$kind1 tag1=$tag inflection1=$inflection")],
    features=[
        *("* source", "tag", "lemma kind", "kind cost", "kind source shape", "tag lower"),
        *(f"kind {word}" for word in ("suffix2", "suffix3", "kinds", "kinds+1", "lower+1")),
        *("tag lower-1", "kind kind1", "kind kind1 kind2", "kind kind1 shape", "tag tag1"),
        "agrees kind kind1",
    ],
)


class Schedule(NamedTuple):
    """`Schedule` and `Beam` in the engine say what these mean."""

    epochs: int = 8
    width: float = 10.0
    paths: int = 24
    rate: float = 0.15
    dropout: float = 0.15
    margin: float = 3.0
    most_weights: int = 330_000


class Example(NamedTuple):
    words: list[engine.Word]
    right: tuple[bytes, ...]
    share: float


def pack_facts(facts: Facts) -> bytes:
    return engine.Table.pack(
        (key, tuple(code(value) if isinstance(value, str) else value for value in values), number)
        for key, table in ((seed(name), table) for name, table in sorted(facts.items()))
        for values, number in sorted(table.items())
    )


class Trainer:
    """Gathers examples, and then fits the weights of a syntax to them."""

    def __init__(self, parser: Parser, syntax: Syntax, facts: bytes | memoryview) -> None:
        language = parser.morphology.facts["language"]
        blank = TaggerModel(language, syntax, facts, pack_facts({}))
        self._tagger = Tagger(parser, blank)
        self._words = Memo(self._tagger.finder.word, sys.maxsize)
        self._end = self._tagger.finder.end()
        self.examples: list[Example] = []

    def add(self, sentences: Iterable[Sequence[Label]], share: float = 1.0) -> None:
        """Each of these sentences counts `share` times."""
        for labels in sentences:
            words = [self._words[label.form] for label in labels]
            right = map(allowed, labels, map(options_of, words))
            self.examples.append(Example([*words, self._end], (*right, b"\1"), share))

    def train(
        self, schedule: Schedule, report: Callable[[int, float], object] = lambda *_: None
    ) -> TaggerModel:
        """The same examples always give the same model. `report` gets each epoch's loss a word."""
        if not self.examples:
            raise InputError("there are no sentences to train on")
        learner = engine.Learner(self._tagger.features, *schedule[1:6])
        examples, order = list(self.examples), random.Random(0)
        words = sum(len(example.words) * example.share for example in examples)
        for epoch in range(1, schedule.epochs + 1):
            order.shuffle(examples)
            report(
                epoch, sum(learner.learn(*example) * example.share for example in examples) / words
            )
        return self._tagger.model._replace(weights=learner.weights(schedule.most_weights))
