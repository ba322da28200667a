"""What a tagger is told to look at. A grammar writes it, and the trained model carries it.

Everything is an attribute with a name and a value, which may be missing.

- A **word** has `form`, `lower`, `shape`, `prefix3`, `suffix1` to `suffix4` and `length`, and one
  for each pattern and summary. `lower+1` is the next word's, and `lower-2` that of the last but
  one. `position` is the word's number, and a lookout finds an attribute further right.
- A **reading** has `pos`, `lemma`, `source`, `cost`, and one for each label.
- The **memory** holds what updates have noted of the readings chosen so far.

A condition such as `pos=VERB|AUX Mood!=Imp` holds if all of its terms do; `Case=` asks that there
be no value. Conditions on a reading alone may name its features.
"""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field
from typing import Any, NamedTuple


class Offer(NamedTuple):
    """A reading that the analyser may lack: the class `pos`, with each of `bundles`.

    It is offered for words that match the pattern `form`, at `cost` more than their best reading,
    with the lemma that the template `lemma` makes of the match. If `given` is a condition, it is
    made from each reading that meets it, whose lemma, tree and cost it builds on. If it
    `completes` that reading, it takes its place and keeps its features. It is not made if some
    reading meets the condition `unless`.
    """

    pos: str
    bundles: Sequence[str] = ("",)
    cost: float = 0.0
    form: str = ".*"
    lemma: str = ""
    given: str = ""
    completes: bool = False
    unless: str = ""


class Summary(NamedTuple):
    """The set of a label's values, over the readings within `margin` of the word's best."""

    label: str
    margin: float


class Lookout(NamedTuple):
    """An attribute of the nearest later word that has it, short of one that has `stop`."""

    attribute: str
    stop: str
    farthest: bool = False


@dataclass(frozen=True, kw_only=True)
class Syntax:
    offers: Sequence[Offer] = ()  # 64 at most
    # A word's value is the first group that the pattern finds in it.
    patterns: Mapping[str, str] = field(default_factory=dict)
    # A reading's value is that of the first condition that it meets. In it, `{Case}` stands for a
    # feature or an earlier label, and `{lemma}`, alone, for the lemma.
    labels: Mapping[str, Sequence[tuple[str, str]]] = field(default_factory=dict)
    summaries: Mapping[str, Summary] = field(default_factory=dict)
    lookouts: Mapping[str, Lookout] = field(default_factory=dict)
    # The memory before the first word.
    memory: Mapping[str, str] = field(default_factory=dict)
    # `same a b` compares two attributes. Any other first word names a table of the model's facts,
    # in which the attributes after it are looked up.
    derived: Mapping[str, str] = field(default_factory=dict)
    # A condition, and what it writes: `open=no verb=$lemma`. All read the memory as it was.
    updates: Sequence[tuple[str, str]] = ()
    # Attributes that get a weight together where all have a value; `*` scales it by the cost.
    features: Sequence[str] = ()
    # The memory's name for the position of the verb that a separated particle would belong to.
    anchor: str = ""

    def to_dict(self) -> dict[str, Any]:
        return asdict(self)

    @classmethod
    def from_dict(cls, stored: Mapping[str, Any]) -> "Syntax":
        rebuilt: dict[str, Any] = {
            "offers": [Offer(*offer) for offer in stored["offers"]],
            "summaries": {name: Summary(*row) for name, row in stored["summaries"].items()},
            "lookouts": {name: Lookout(*row) for name, row in stored["lookouts"].items()},
        }
        return cls(**{**stored, **rebuilt})


class Term(NamedTuple):
    name: str
    negated: bool
    values: frozenset[str]


def read_condition(text: str) -> list[Term]:
    terms = []
    for part in text.split():
        name, equals, values = part.partition("=")
        if not equals:
            raise ValueError(f"{part!r} is no condition; write one as in pos=NOUN")
        terms.append(Term(name.removesuffix("!"), name.endswith("!"), frozenset(values.split("|"))))
    return terms


def holds(terms: Sequence[Term], values: Mapping[str, str]) -> bool:
    for name, negated, wanted in terms:  # noqa: SIM110 (twice as fast as all())
        if (values.get(name, "") in wanted) == negated:
            return False
    return True
