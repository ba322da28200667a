import random

import pytest

from fstmorph.analysis._lemmas import LemmaCache


def lemma_of(key):
    return key.rstrip("n") if isinstance(key, str) else key[0]


@pytest.mark.parametrize("most", [10, 10_000])
def test_it_gives_what_its_function_gives_and_stays_within_its_size(most):
    draw = random.Random(most)
    words = ["".join(draw.choices("anä\0€", k=draw.randrange(8))) for _ in range(2000)]
    words += ["a" * size + "n" for size in range(16, 22)] + [("Essen", "NOUN")]
    cache = LemmaCache(lemma_of, most)
    for word in draw.choices(words, k=20_000):
        assert cache[word] == lemma_of(word)
        assert len(cache) <= 1.5 * most


def test_a_word_is_looked_for_once():
    asked, words = [], [f"Wort{number}n" for number in range(1000)]
    cache = LemmaCache(lambda word: asked.append(word) or lemma_of(word), 1000)
    assert [cache[word] for word in words * 2] == list(map(lemma_of, words * 2))
    assert asked == words
