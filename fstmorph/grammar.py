"""What a grammar is made of. A grammar folder's `build(lexicon)` returns a `Grammar`.

A word is a path through a network of named junctions. Each `Entry` spells one morph on the way from
one junction to the next, and a `Paradigm` ends the word:

    start ─Arbeit→ link:s ─s→ inner ─Ämt→ (paradigm) ─ern→ Case=Dat|Number=Plur

The compiler turns that network into one transducer. `Rule`s say which trees stand over a path.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

import pynini

from fstmorph.archive.folding import GAP
from fstmorph.archive.lexicography import Lexicography
from fstmorph.archive.writing import Writing
from fstmorph.notation import Tree, category_of
from fstmorph.results import Features

__all__ = [
    "GAP",
    "START",
    "TOLERATED",
    "Bridge",
    "Casing",
    "Ending",
    "Entry",
    "Grammar",
    "Lexicography",
    "Morph",
    "Paradigm",
    "Pattern",
    "Rule",
    "Spare",
    "Tree",
    "Writing",
]

START = "start"
# Among the features of an ending that is analysed but never generated. No analysis shows it.
TOLERATED = "tolerated=yes"


@dataclass(frozen=True, slots=True, eq=False)
class Morph:
    """A leaf of the lattice: a listed word, an affix or a link. Make each one once.

    `state` is the state of the tree automaton, `CATEGORY` or `CATEGORY.annotation`. The category
    CONVERSION is an affix that no tree shows; its `lemma` is what it adds to the citation form.
    """

    lemma: str
    state: str
    gender: str = ""
    band: int = 0  # frequency: half as frequent with each step; the commonest word has 0
    parts: tuple[Tree, ...] = ()  # the stored constituents of a listed complex word
    head_cost: float = 0.0  # added when the morph is the head of a compound
    open: bool = False  # follows a Pattern: the text that it matched goes before the lemma
    guessed: bool = False
    doubt: float = 0.0  # how likely `parts` are wrong; the word's other trees get that share

    @property
    def category(self) -> str:
        return category_of(self.state)


class Ending(NamedTuple):
    form: str
    features: str
    cost: float = 0.0


@dataclass(frozen=True, slots=True, eq=False)
class Paradigm:
    """The endings that one stem takes. `casing` names a row of `Grammar.casings`."""

    pos: str
    endings: tuple[Ending, ...]
    casing: str = "lower"

    @classmethod
    def from_fst(cls, pos: str, endings: pynini.Fst, casing: str = "lower") -> "Paradigm":
        """Read a finite transducer from endings to features, such as `n` to `Case=Dat`."""
        costs: dict[tuple[str, str], float] = {}
        for form, features, weight in endings.paths().items():
            key = form, str(Features.parse(features))
            costs[key] = min(round(float(weight), 3), costs.get(key, float("inf")))
        return cls(pos, tuple(Ending(*key, cost) for key, cost in sorted(costs.items())), casing)


class Entry(NamedTuple):
    """`morph`, spelt `form`, leads from the junction `source` to a junction or a paradigm."""

    source: str
    form: str
    morph: Morph
    target: str | Paradigm
    cost: float = 0.0


class Spare(Entry):
    """An entry only for models that do without listed complex words: `Produkt` for produzieren."""

    __slots__ = ()


class Bridge(NamedTuple):
    """Whatever may follow `target` may follow `source`."""

    source: str
    target: str | Paradigm
    cost: float = 0.0


class Pattern(NamedTuple):
    """Any lower-case text that `acceptor` takes leads to `target`, where open morphs begin."""

    source: str
    acceptor: pynini.Fst
    target: str


class Rule(NamedTuple):
    """The tree transition `f(children) → state`, over two or three children."""

    children: tuple[str, ...]
    state: str
    cost: float = 0.0


class Casing(NamedTuple):
    """Whether a class's lemmas start with a capital, and the cost of each way to write a word."""

    capitalised: bool = False
    lower: float = 0.0
    title: float = 0.0
    upper: float = 0.0


@dataclass(frozen=True, kw_only=True)
class Grammar:
    language: str
    network: Iterable[Entry | Bridge | Pattern]
    rules: Sequence[Rule]
    casings: Mapping[str, Casing] = field(default_factory=lambda: {"lower": Casing()})
    # Categories whose lemmas start with a capital.
    capitalised: frozenset[str] = frozenset()
    # From lower-cased text as people write it to the lexicon's spelling.
    spelling: pynini.Fst | None = None
    # The part of `spelling` that the .far has room for: lexicon's text, variant, cost.
    respellings: Sequence[tuple[str, str, float]] = ()
    # From a lower-cased misspelling to the word that was meant, for `suggest`.
    typos: pynini.Fst | None = None
    # Stem changes, such as umlaut, that a user's word takes over from the word it inflects like.
    alternations: Sequence[pynini.Fst] = ()
    # What a constituent costs, usually less than nothing, if it is spelt like this lower-case key.
    attested: Mapping[str, float] = field(default_factory=dict)
    # What belongs to a token, and which dots end no sentence.
    writing: Writing | None = None
    # A model from `fstmorph train`, which reads sentences. Without one, text is read word by word.
    tagger: Path | None = None
    # The states of prefixes that a main clause parts from their verb: fängt an.
    separable: frozenset[str] = frozenset()
    # Generated phrases: a form's features, a template for it, and what the phrase adds to them.
    periphrases: Sequence[tuple[str, str, str]] = ()
    # What a compound costs by the spelling of one of its two parts: as the modifier of a plain and
    # of a compound head, and as the head after a plain and after a compound modifier.
    joints: Mapping[str, tuple[float, float, float, float]] = field(default_factory=dict)
    # The states that count as compounds there.
    compound_states: frozenset[str] = frozenset()
    # What each byte of a compound head costs. Above 0, a modifier prefers the nearer partner.
    head_byte_cost: float = 0.0
    # For CoNLL-U: the two words of each contraction (zum: zu, dem), and the features that the
    # language's treebanks lack, in any class (InfForm) or in one (ADP Gender).
    contractions: Mapping[str, tuple[str, str]] = field(default_factory=dict)
    non_ud_features: Sequence[str] = ()
    lexicography: Lexicography | None = None
    licence: str = ""
