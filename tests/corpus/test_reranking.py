"""A corpus and a word store behind the German analyser."""

import pickle

import pytest

import fstmorph
from fstmorph.corpus.store import WordStore
from fstmorph.notation import Tree

WORD = "Gurkenlampenschirm"
LEFT, RIGHT = ["Gurkenlampe", "Schirm"], ["Gurke", "Lampenschirm"]


@pytest.fixture
def store(tmp_path):
    with WordStore(tmp_path / "words.db") as opened:
        yield opened


def test_analyser_without_a_corpus_has_none(german):
    assert german.corpus is None


@pytest.mark.parametrize("parts", [LEFT, RIGHT])
def test_context_decides_the_split(german, index_of, parts):
    corpus = index_of(f"{WORD} {' '.join(parts * 3)}", reader=german._text)
    analyzer = fstmorph.load(corpus=corpus.path, context="steiner")
    assert analyzer.corpus.frequency(parts[1]) == 3
    assert analyzer.split(WORD + "en") == parts
    assert pickle.loads(pickle.dumps(analyzer)).split(WORD) == parts
    assert fstmorph.load(corpus=corpus.path, context="off").analyze(WORD) == german.analyze(WORD)


@pytest.mark.parametrize("context", ["steiner", "combined"])
def test_reranking_keeps_the_promises_of_analyze(german, index_of, context):
    corpus = index_of(f"{WORD} Gurkenlampe Schirm", reader=german._text)
    analyzer = fstmorph.load(corpus=corpus.path, context=context)
    assert analyzer.analyze("") == []
    assert analyzer.analyze(WORD, n=1) == analyzer.analyze(WORD, n=5)[:1]
    assert analyzer.analyze("Essen", pos="VERB")[0].pos == "VERB"
    assert analyzer.analyze("\ud800\0'")
    with pytest.raises(fstmorph.InputError):
        analyzer.analyze(WORD, n=0)
    explained = analyzer.explain(WORD)
    assert [analysis for analysis, _ in explained] == analyzer.analyze(WORD)
    for analysis, charges in explained:
        assert sum(charge.cost for charge in charges) == pytest.approx(analysis.cost, abs=0.01)


@pytest.mark.parametrize(("context", "message"), [("steiner", "needs a corpus"), ("x", "choose")])
def test_unusable_method_is_refused(german, context, message):
    with pytest.raises(fstmorph.InputError, match=message):
        fstmorph.load(context=context)


@pytest.mark.parametrize(("review", "status"), [(True, "pending"), (False, "accepted")])
def test_only_new_words_are_stored(german, store, review, status):
    analyzer = fstmorph.load(store=store.path, review=review)
    for word in ("Häuser", "Gurkenlampen", "Gurkenlampe", "qxqxq", "1984", "\ud800"):
        assert analyzer.analyze(word) == german.analyze(word)
    [entry] = store.entries(status)
    assert (entry.lemma, entry.like) == ("Gurkenlampe", "Lampe")
    assert entry.split == "Gurke/NOUN -n- Lampe/NOUN"


def test_rejected_analysis_gives_way_to_the_next(german, store):
    analyzer = fstmorph.load(store=store.path)
    first = Tree.of(analyzer.analyze(WORD)[0].tree)
    store.reject(1)
    trees = [Tree.of(analysis.tree) for analysis in analyzer.analyze(WORD)]
    assert trees and first not in trees
    assert [entry.status for entry in store.entries()] == ["rejected", "pending"]


def test_analysis_found_with_a_corpus_is_used_without_it(german, index_of, store):
    parts = LEFT if german.split(WORD) == RIGHT else RIGHT
    corpus = index_of(f"{WORD} {' '.join(parts * 3)}", reader=german._text)
    fstmorph.load(corpus=corpus.path, context="steiner", store=store.path).analyze(WORD)
    later = fstmorph.load(store=store.path)
    assert later.split(WORD) != parts  # still pending
    store.accept(1)
    assert later.split(WORD) == parts


@pytest.mark.parametrize(
    ("split", "leaves"),
    [("none", ["Gurkenlampe"]), ("Gurken/PROPN Lampe/NOUN", ["Gurken", "Lampe"])],
)
def test_accepted_tree_is_substituted_inside_longer_words(german, store, split, leaves):
    analyzer = fstmorph.load(store=store.path)
    analyzer.analyze("Gurkenlampe")
    store.accept(1, split=split)
    assert analyzer.split("Gurkenlampen", depth=None) == leaves
    nodes = [node for analysis in analyzer.analyze(WORD) for node in analysis.tree.walk()]
    inner = next(node for node in nodes if node.lemma == "Gurkenlampe")
    assert [leaf.lemma for leaf in inner.walk() if not leaf.children] == leaves
    assert all(WORD[slice(*node.span)] == node.surface for node in nodes)


def test_exported_store_works_as_a_user_lexicon(german, store, tmp_path):
    analyzer = fstmorph.load(store=store.path, review=False)
    words = ["Gurkenlampe", "Zebralöffel", "Zebragurkenlampe", "zebrahaft"]
    for word in words:
        analyzer.analyze(word)
    store.accept(2, split="none")
    store.export(tmp_path / "mine.tsv")
    mine = fstmorph.load(user_lexicon=tmp_path / "mine.tsv")
    for word in [*words, "Gurkenlampen", "Zebralöffeln", "zebrahaftes"]:
        [best], [stored] = mine.analyze(word, 1), analyzer.analyze(word, 1)
        assert (best.source, Tree.of(best.tree)) == ("lexicon", Tree.of(stored.tree))
