"""Inside-Outside training of Schmid's head-lexicalised PCFG, over the lattices of a word list."""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from fstmorph.analysis.morphology import Morphology
from fstmorph.analysis.parser import LONGEST_WORD, Parser
from fstmorph.errors import InputError
from fstmorph.notation import category_of
from fstmorph.trees.lexicalised import MORPH, TOP, HeadPcfg, Tables, Tally, expansion_of
from fstmorph.trees.smoothing import Counts, Distribution

_FAVOURED = 1000.0  # the start frequency of the rules that the non-uniform model prefers
# The lazily built automaton is thrown away at this many transitions, so that memory stays flat.
_MOST_TRANSITIONS = 30_000
# An expected count below this share of the discount is not worth its memory.
_NEGLIGIBLE = 0.002


@dataclass(frozen=True, kw_only=True)
class Schedule:
    """The defaults are the paper's best run. A `discount` of 0 switches smoothing off."""

    by_token: bool = True
    uniform: bool = False
    unlexicalised: int = 1
    lexicalised: int = 4
    discount: float = 0.5

    def __post_init__(self) -> None:
        if min(self.unlexicalised, self.lexicalised) < 0:
            raise InputError("the number of rounds must be 0 or more")
        if not 0 <= self.discount < math.inf:
            raise InputError(f"the discount must be a number from 0 up, not {self.discount}")

    @property
    def rounds(self) -> int:
        return self.unlexicalised + self.lexicalised


class Round(NamedTuple):
    """A round's new model, and the log-likelihood of the words under the model before it."""

    model: HeadPcfg
    log_likelihood: float
    parsed: int


def initial_model(morphology: Morphology, uniform: bool) -> HeadPcfg:
    """Each rule has the frequency 1, except for the two kinds that the non-uniform start prefers.

    These are the start rules of adjectives and adverbs, and the rules that end in one morph (the
    paper's inflection rules), which favours simple analyses.
    """
    favoured = 1.0 if uniform else _FAVOURED
    counts = Counts()
    for rule in morphology.rules:
        category, children, _, _ = expansion_of(rule.state, rule.children)
        counts[category,][children] = 1.0
    for category in sorted({category_of(state) for state in morphology.facts["states"]}):
        if category != "CONVERSION":
            counts[category,][MORPH] = favoured
    for (category,) in list(counts):
        counts[TOP,][category] = favoured if category in ("ADJ", "ADV") else 1.0
    simplex = {(morph.category, morph.lemma) for morph in morphology.lexicon if not morph.parts}
    return HeadPcfg(
        Tables(rules=Distribution.estimate(counts, 0.0)),
        {category: len(rules) for (category,), rules in counts.items()},
        Counter(sorted(category for category, _ in simplex)),
        lexicalised=False,
    )


def train_rounds(
    morphology: Morphology,
    words: Mapping[str, float],
    schedule: Schedule,
    advance: Callable[[], object] = lambda: None,
) -> Iterator[Round]:
    """Train on words with their counts. `advance` is called once a word and round."""
    model = initial_model(morphology, schedule.uniform)
    for number in range(schedule.rounds):
        done = train_round(
            morphology, model, words, schedule, number >= schedule.unlexicalised, advance
        )
        model = done.model
        yield done


def train_round(
    morphology: Morphology,
    model: HeadPcfg,
    words: Mapping[str, float],
    schedule: Schedule,
    lexicalised: bool,
    advance: Callable[[], object] = lambda: None,
) -> Round:
    """One step of expectation and maximisation. Words without a tree take no part."""
    choices = model.rule_choices, model.morph_choices
    model = HeadPcfg(model.tables, *choices, model.lexicalised, tracks_heads=lexicalised)
    tally, log_likelihood, parsed = Tally(lexicalised), 0.0, 0
    # Neighbours in this order share their first morphs, and so transitions.
    waiting = sorted(words, reverse=True)
    while waiting:
        parser = Parser(morphology, model)
        events = parser.automaton.events
        expected: defaultdict[int, float] = defaultdict(float)
        while waiting and len(events) < _MOST_TRANSITIONS:
            word = waiting.pop()
            advance()
            if len(word) > LONGEST_WORD:
                continue
            forest = parser.forest(word, excluded=model.excluded)
            if (cost := forest.total()) < math.inf:
                weight = words[word] if schedule.by_token else 1.0
                log_likelihood -= weight * cost
                parsed += 1
                for transition, count in forest.expectations():
                    expected[transition] += weight * count
        least = _NEGLIGIBLE * schedule.discount
        for transition, count in expected.items():
            if count > least and events[transition] is not None:
                tally.add(events[transition], count)
    if not parsed:
        raise InputError(f"the grammar has a tree for none of the {len(words):,} words")
    return Round(tally.estimate(model, schedule.discount), log_likelihood, parsed)
