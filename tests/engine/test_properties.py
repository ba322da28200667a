"""What must hold for any input. The draws are the same in every run."""

from concurrent.futures import ThreadPoolExecutor
from itertools import pairwise

from hypothesis import given, settings
from hypothesis import strategies as st

from fstmorph import engine

seeded = settings(derandomize=True, deadline=None, database=None, max_examples=150)
PIECES = "Haus tür ei er s ss ß ae ä en ung ge ver - \xad \u0308 * in 3 . ' \0 İ 𝔘 \ud800"
words = st.lists(st.sampled_from(PIECES.split(" ")) | st.text(max_size=3), max_size=14).map("".join)
JUNCTIONS = 4
junctions = st.integers(0, JUNCTIONS - 1)
forms = st.lists(st.sampled_from([1, 7, 8, 97, 98, 255]), max_size=6).map(bytes)
entries = st.tuples(junctions, forms, st.integers(1, 5), junctions, st.integers(-8, 8))


def spelt(trie, state, form=b""):
    for byte, label, target, cost in trie.arcs(state):
        assert (byte, label, target, cost) in trie.arcs(state, byte)
        yield from (
            [(form, label, target, cost)] if label else spelt(trie, target, form + bytes([byte]))
        )


@seeded
@given(st.lists(entries, max_size=40), st.sampled_from([1, 300]))
def test_a_packed_trie_holds_its_entries(rows, copies):
    rows, writer = rows + rows[:1] * copies, engine.TrieWriter(JUNCTIONS)
    for source, form, label, target, cost in rows:
        writer.add(source, form, label, 0, [(target, cost)])
    trie = engine.Trie(writer.pack())
    found = [(source, *entry) for source in range(JUNCTIONS) for entry in spelt(trie, source)]
    assert sorted(found) == sorted(rows)


@seeded
@given(words)
def test_every_way_to_the_best_analysis_agrees(german, word):
    best = german.analyze(word, 1)
    assert best == german.analyze(word, 3)[:1]
    assert [best, best] == list(german.analyze_many([word, word]))


@seeded
@given(words)
def test_children_tile_their_parent(german, word):
    for analysis in german.analyze(word, 3):
        assert analysis.tree.span == (0, len(word))
        for node in analysis.tree.walk():
            assert node.surface == word[slice(*node.span)]
            assert all(a.span[1] == b.span[0] for a, b in pairwise(node.children))


@settings(seeded, max_examples=20)
@given(words.filter(str.isprintable))
def test_suggestions_differ_from_each_other(german, word):
    found = german.suggest(word)
    assert len(set(found)) == len(found)


@settings(seeded, max_examples=15)
@given(st.lists(words.filter(str.strip), min_size=2, max_size=20))
def test_threads_get_what_one_does(german, batch):
    def work(_):
        return list(german.analyze_many(batch * 20)), german.tag(batch)

    with ThreadPoolExecutor(3) as pool:
        assert list(pool.map(work, range(3))) == [work(None)] * 3
