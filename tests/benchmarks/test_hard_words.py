"""Time by the length of a word, up to the most ambiguous strings that the limit lets in."""

import pytest

import fstmorph
from fstmorph.analysis.parser import LONGEST_WORD
from tests.benchmarks import inputs
from tests.benchmarks.reading import analyze_all
from tests.benchmarks.report import duration

LENGTHS = [(1, 5), (6, 10), (11, 15), (16, 20), (21, 30), (31, LONGEST_WORD)]
SAMPLE = 2000
# Each is repeated up to the limit.
NASTY = {
    "ei": "ei",  # a noun, a suffix, and with the next letter more
    "er": "er",  # a prefix, a suffix, a link and an ending
    "ung": "ungen",
    "stau": "staubecken",  # Stau|becken or Staub|ecken, each time
    "ss": "ss",  # any two may stand for ß
    "umlaut": "aeoeue",  # any two may stand for an umlaut
    "capitals": "EIS",
    "hyphens": "ei-",
    "numerals": "einhundert",
    "digits": "1",
    "unknown": "xq",
}


@pytest.fixture(scope="module")
def so_far():
    """The cases of one test share a row of the table."""
    return {}


@pytest.mark.parametrize(("shortest", "longest"), LENGTHS)
def test_word_length(timed, report, so_far, words, shortest, longest):
    sample = inputs.shuffled(word for word in words if shortest <= len(word) <= longest)[:SAMPLE]
    if len(sample) < 20:
        pytest.skip(f"the list has fewer than 20 words of {shortest} to {longest} characters")
    others = [word for word in words if not shortest <= len(word) <= longest][:SAMPLE]

    def fresh():
        """Other words pay for the automaton's transitions, which would swamp a small sample."""
        analyzer = fstmorph.load()
        analyze_all(analyzer, others)
        return analyzer

    (answered, _), seconds = timed(lambda analyzer: analyze_all(analyzer, sample), fresh)
    assert answered == len(sample)
    cells = so_far.setdefault("lengths", [])
    cells.append(f"{shortest}–{longest}: {seconds / len(sample) * 1e6:.0f} µs")
    report.add("A word, by its characters", "; ".join(cells))


@pytest.mark.parametrize("name", NASTY)
@pytest.mark.parametrize("n", [1, 5])
def test_worst_word(timed, report, so_far, name, n):
    word = (NASTY[name] * LONGEST_WORD)[:LONGEST_WORD]
    analyses, seconds = timed(lambda analyzer: analyzer.analyze(word, n), fstmorph.load)
    assert 1 <= len(analyses) <= n
    assert all(analysis.tree.span == (0, LONGEST_WORD) for analysis in analyses)
    times = so_far.setdefault(n, {})
    times[name] = seconds
    shown = dict.fromkeys([next(iter(times)), max(times, key=times.get)])
    cells = [f"`{NASTY[key]}`…: {duration(times[key])}" for key in shown]
    result = "; slowest, ".join(cells) + (", the slowest" if len(cells) == 1 else "")
    report.add(f"Hard words of {LONGEST_WORD} characters, n={n}", result)
