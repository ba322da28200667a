from collections.abc import Iterable

from fstmorph.grammar import Entry, Morph, Paradigm

def sort_out(
    network: Iterable[object],
) -> tuple[
    list[Entry], list[Entry], list[object], list[Entry], dict[str, None], dict[str | Paradigm, None]
]:
    """Entries, spare entries, all else; the entries with no form; their sources and targets."""

def spellings(
    entries: list[Entry], number: dict[str | Paradigm, int]
) -> dict[Morph, dict[tuple[int, str], dict[int, float]]]:
    """By morph, source and form, the least cost of each target. Junctions go by their `number`."""
