"""Take a reading's cost apart."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from fstmorph.analysis.parser import Parser, Reading
from fstmorph.results import Charge

if TYPE_CHECKING:
    from fstmorph.engine._engine import Subtree


def charges(parser: Parser, word: str, reading: Reading) -> tuple[Charge, ...]:
    """Terms that add up to the reading's cost: morphs and steps bottom-up, then the ending."""
    _, subtree, _, exit_cost = reading.derivation
    found = list(_charges(parser, word, subtree))
    found.append(Charge("ending", f"-{word[subtree[4] :] or '∅'}, and capitals", exit_cost))
    return tuple(Charge(c.kind, c.subject, round(c.cost, 4)) for c in found)


def _charges(parser: Parser, word: str, subtree: "Subtree") -> Iterator[Charge]:
    children, transition, cost, start, end, label, _ = subtree
    morphology, rule = parser.morphology, parser.automaton.rules[transition]
    if rule is None:
        morph = morphology.lexicon.allomorphs[label].morph
        yield Charge("morph", f"{word[start:end] or '∅'} ({morph.state})", cost)
        return
    for child in children:
        yield from _charges(parser, word, child)
    step = f"{' + '.join(rule.children)} → {rule.state}"
    if not parser.automaton.model.uses_lexicon_costs:
        yield Charge("rule", step, cost)
        return
    yield Charge("rule", step, rule.cost)
    head, head_cost = children[-1], 0.0
    if rule.operation == "compound" and not head[0]:
        head_cost = morphology.network.head_cost(head[5])
        yield Charge("head", word[head[3] : head[4]], head_cost)
    if abs(attested := cost - rule.cost - head_cost) > 1e-4:
        yield Charge("attested", word[start:end], attested)
