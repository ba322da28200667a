"""The table at the end of a run: each case's figures, and its ratios to other cases."""

from typing import NamedTuple


class Beside(NamedTuple):
    """Another case by its key, and the words that follow the ratio of the two rates."""

    key: str
    name: str


class Row(NamedTuple):
    case: str
    result: str
    rate: float | None = None
    beside: tuple[Beside, ...] = ()


def number(value):
    """Three significant digits, and no exponent."""
    rounded = float(f"{value:.3g}")
    return f"{rounded:,.0f}" if rounded >= 100 else f"{rounded:g}"


def duration(seconds):
    for unit, size in (("s", 1), ("ms", 1e-3)):
        if seconds >= size / 10:
            return f"{number(seconds / size)} {unit}"
    return f"{number(seconds * 1e6)} µs"


class Report:
    def __init__(self):
        self.inputs = []
        self.rows = {}

    def add(self, case, result):
        self.rows[case] = Row(case, result)

    def add_rate(self, key, case, rate, unit, *, note="", beside=()):
        result = f"{number(rate)} {unit}/s" + (f"; {note}" if note else "")
        self.rows[key] = Row(case, result, rate, tuple(Beside(*b) for b in beside))

    def lines(self):
        yield from ("| Case | Result | Ratio of rates |", "|---|---|---|")
        for row in self.rows.values():
            ratios = ", ".join(
                f"{row.rate / self.rows[key].rate:.2f} × {name}"
                for key, name in row.beside
                if key in self.rows
            )
            yield f"| {row.case} | {row.result} | {ratios} |"
        if self.inputs:
            yield from ("", " ".join(self.inputs))
