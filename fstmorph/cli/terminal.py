"""Analyses drawn with line characters.

Mietverträgen
  1. Mietvertrag  NOUN  (lexicon, cost 12.50, 99%)
     Case=Dat|Gender=Masc|Number=Plur
     Mietvertrag  NOUN compound
     ├── mieten  VERB
     └── Vertrag  NOUN
"""

from collections.abc import Iterator, Sequence

from fstmorph.render.cells import printable
from fstmorph.results import Analysis, Charge, Features, Node

_INDENT = "     "
_BOLD, _DIM, _CYAN = "1", "2", "36"


def draw(
    word: str,
    analyses: Sequence[Analysis],
    charges: Sequence[Sequence[Charge]] = (),
    colour: bool = False,
) -> str:
    """A word, its analyses with their trees and, if given, the charges of each."""

    def paint(text: str, style: str) -> str:
        return f"\x1b[{style}m{text}\x1b[0m" if colour else text

    lines = [paint(printable(word), _BOLD)]
    for rank, analysis in enumerate(analyses, 1):
        score = f"({analysis.source}, cost {analysis.cost:.2f}, {analysis.probability:.0%})"
        lemma = paint(printable(analysis.lemma), _BOLD)
        lines.append(f"{rank:3}. {lemma}  {paint(analysis.pos, _CYAN)}  {paint(score, _DIM)}")
        lines.extend(_INDENT + bundle for bundle in condense(analysis.features))
        if analysis.tree.children:
            for branch, node in _branches(analysis.tree, "", ""):
                note = paint(f"{node.category} {node.operation or ''}".rstrip(), _DIM)
                lines.append(f"{_INDENT}{branch}{printable(node.lemma)}  {note}")
        for charge in charges[rank - 1] if charges else ():
            lines.append(
                f"{_INDENT}{charge.cost:+7.2f}  {charge.kind:8} {printable(charge.subject)}"
            )
    if not analyses:
        lines.append(f"{_INDENT}no analysis")
    return "\n".join(lines) + "\n\n"


def condense(bundles: Sequence[Features]) -> list[str]:
    """Join bundles that differ in one feature alone: `Case=Acc,Nom|Number=Plur`."""
    rows = [dict(bundle) for bundle in bundles if bundle]
    for name in sorted({name for row in rows for name in row}) if len(rows) > 1 else ():
        joined: dict[tuple[tuple[str, str], ...], dict[str, str]] = {}
        for row in rows:
            key = tuple((other, "" if other == name else value) for other, value in row.items())
            first = joined.setdefault(key, row)
            if first is not row and name in row:
                first[name] = ",".join(sorted({*first[name].split(","), row[name]}))
        rows = list(joined.values())
    return [str(Features(row)) for row in rows]


def _branches(node: Node, own: str, below: str) -> Iterator[tuple[str, Node]]:
    yield own, node
    for child in node.children[:-1]:
        yield from _branches(child, below + "├── ", below + "│   ")
    if node.children:
        yield from _branches(node.children[-1], below + "└── ", below + "    ")
