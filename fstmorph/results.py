"""What an analysis is: immutable values that know nothing of how they were found."""

from collections.abc import Iterator
from dataclasses import dataclass, fields, make_dataclass
from typing import Any, NoReturn


class Features(dict[str, str]):
    """One bundle of Universal Dependencies features: a read-only, hashable dict."""

    __slots__ = ()

    @classmethod
    def parse(cls, text: str) -> "Features":
        """Read `Case=Dat|Number=Plur`; the empty string and `_` are the empty bundle."""
        pairs = (pair.partition("=") for pair in text.split("|") if text not in ("", "_"))
        return cls(sorted((name, value) for name, _, value in pairs))

    def __str__(self) -> str:
        return "|".join([f"{name}={value}" for name, value in self.items()])

    def __hash__(self) -> int:  # type: ignore[override]
        return hash(frozenset(self.items()))

    def __reduce__(self) -> tuple[Any, ...]:
        return Features, (dict(self),)

    def _refuse(self, *args: Any, **kwargs: Any) -> NoReturn:
        raise TypeError("feature bundles are read-only; copy one with dict(bundle)")

    __setitem__ = __delitem__ = __ior__ = _refuse
    clear = pop = popitem = setdefault = update = _refuse


@dataclass(frozen=True, slots=True)
class Node:
    """A constituent. Its children tile its span; the last one takes the inflectional ending."""

    lemma: str
    category: str
    operation: str | None
    children: tuple["Node", ...]
    surface: str
    span: tuple[int, int]
    lexicalized: bool

    def walk(self) -> Iterator["Node"]:
        """This node and all below it, parents first, from left to right."""
        return iter(self._gather([]))

    def _gather(self, found: list["Node"]) -> list["Node"]:
        found.append(self)
        for child in self.children:
            if child.children:
                child._gather(found)
            else:
                found.append(child)
        return found

    def to_dict(self) -> dict[str, Any]:
        return {
            "lemma": self.lemma,
            "category": self.category,
            "operation": self.operation,
            "surface": self.surface,
            "span": list(self.span),
            "lexicalized": self.lexicalized,
            "children": [child.to_dict() for child in self.children],
        }

    def to_penn(self) -> str:
        """Penn brackets, as NLTK reads them: `(NOUN (VERB mieten) (NOUN Vertrag))`."""
        from fstmorph.render.penn import to_penn

        return to_penn(self)

    def to_svg(self) -> str:
        """The tree as a picture."""
        from fstmorph.render.svg import to_svg

        return to_svg(self)

    def _repr_svg_(self) -> str:
        return self.to_svg()


@dataclass(frozen=True, slots=True)
class Analysis:
    """One reading of a word. Readings that differ only in agreement share one Analysis."""

    lemma: str
    pos: str
    features: tuple[Features, ...]
    cost: float
    probability: float
    source: str
    tree: Node

    def to_dict(self) -> dict[str, Any]:
        return {
            "lemma": self.lemma,
            "pos": self.pos,
            "features": [dict(bundle) for bundle in self.features],
            "cost": self.cost,
            "probability": self.probability,
            "source": self.source,
            "tree": self.tree.to_dict(),
        }

    def _repr_svg_(self) -> str:
        return self.tree.to_svg()


def draft_of(frozen: type) -> Any:
    """A class with the same slots that is not frozen, and so is filled three times as fast.

    Hot loops make a draft and then freeze it by setting its `__class__`.
    """
    return make_dataclass("Draft", [field.name for field in fields(frozen)], slots=True)


DraftAnalysis, DraftNode = draft_of(Analysis), draft_of(Node)


@dataclass(frozen=True, slots=True)
class Charge:
    """One term of a cost: `kind` is morph, ending, case, rule, head, attested or context."""

    kind: str
    subject: str
    cost: float
