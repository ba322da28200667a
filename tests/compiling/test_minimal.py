"""The builder against OpenFst's own construction, on seeded random lexicons."""

import random

import pynini
import pytest

from fstmorph.compiling._minimal import MinimalBuilder, aligned


def build(rows, apart=False):
    builder = MinimalBuilder(2)
    paths = [(aligned(read, written), ((1, cost),)) for read, written, cost in rows]
    # Three tries, as at a junction with three kinds of morph.
    for own in (paths[::3], paths[1::3], paths[2::3]) if apart else (paths,):
        builder.add(0, "", *builder.tree(own))
    return pynini.Fst.read_from_string(builder.finish(0, 1))


@pytest.mark.parametrize("seed", range(10))
def test_relation_and_costs_are_kept(seed):
    rng = random.Random(seed)
    words = ["".join(rng.choices("abäß€😀", k=rng.randrange(7))) for _ in range(60)]
    rows = [(rng.choice(words), rng.choice(words), rng.randrange(-100, 900)) for _ in range(300)]
    cheapest = {(a, b): cost for a, b, cost in sorted(rows, key=lambda row: -row[2])}
    paths = sorted(build(rows, apart=seed % 2).paths().items(), key=lambda path: -float(path[2]))
    assert {(a, b): round(100 * float(cost)) for a, b, cost in paths} == cheapest


def test_words_share_their_ends_whatever_they_cost():
    words = [first + last for first in ("haus", "hof", "auto") for last in ("tür", "tor", "türen")]
    fst = build([(word, word, 10 * words.index(word)) for word in words])
    minimal = pynini.string_map(words).optimize()
    assert fst.num_states() <= minimal.num_states() + 2  # a start and an end of its own


def network(seed, samples=()):
    """Three junctions in a circle, one with a pattern that takes any letters."""
    rng, builder = random.Random(seed), MinimalBuilder(4)
    for source in range(3):
        forms = ["".join(rng.choices("abä", k=rng.randrange(1, 4))) for _ in range(12)]
        paths = [
            (
                aligned(form, rng.choice([form, form, "a"])),
                ((rng.randrange(4), rng.randrange(900)),),
            )
            for form in forms
        ]
        builder.add(source, "", *builder.tree(paths))
    builder.add(0, "", 1, 50)
    builder.add(1, "", pattern := builder.state(), 300)
    for letter in "abä":
        builder.add(pattern, aligned(letter, letter), pattern, 100)
        builder.add(pattern, aligned(letter, letter), 2, 100)
    return pynini.Fst.read_from_string(builder.finish(0, 3, samples=samples, price=0.05))


@pytest.mark.parametrize("seed", range(10))
def test_tuning_saves_visits_and_keeps_every_output_and_its_cost(seed):
    rng = random.Random(seed)
    words = ["".join(rng.choices("abä", k=rng.randrange(6))) for _ in range(300)]
    plain, tuned = network(seed), network(seed, words[50:])

    def outputs(word, fst):
        paths = sorted((word @ fst).paths().items(), key=lambda path: -float(path[2]))
        return {output: round(100 * float(cost)) for _, output, cost in paths}

    def visits(fst):
        return sum(pynini.compose(word, fst, connect=False).num_states() for word in words[:50])

    assert any(outputs(word, plain) for word in words[:50])
    for word in words[:50]:
        assert outputs(word, tuned) == outputs(word, plain)
    assert visits(tuned) < visits(plain)
