"""Score an analyser or a model on a treebank, and cross-validate the supervised ablation."""

import zlib
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from itertools import islice, takewhile
from typing import TYPE_CHECKING, NamedTuple, Protocol

from fstmorph.analysis.morphology import Morphology
from fstmorph.analysis.parser import WHOLE_LATTICE, Parser
from fstmorph.errors import InputError
from fstmorph.notation import Tree
from fstmorph.results import Analysis
from fstmorph.training.parsers import parser_for
from fstmorph.training.scoring import Scores, compare
from fstmorph.training.supervised import train_pcfg
from fstmorph.training.treebank import Labelled, training_part
from fstmorph.trees.automaton import Model
from fstmorph.trees.baselines import SimplexModel
from fstmorph.trees.constraints import GivenMorphs, leaves, shape
from fstmorph.trees.pcfg import FREQUENT_FROM, TRANSFORMATIONS

if TYPE_CHECKING:
    from fstmorph.corpus.index import CorpusIndex

Advance = Callable[[], object]
_TIE = 1.5e-4  # costs are rounded to four places
_MOST_TIED = 512


class Ranker(Protocol):
    """What ranks the trees that are scored. `fstmorph.Analyzer` is one."""

    morphology: Morphology
    parser: Parser
    corpus: "CorpusIndex | None"

    def analyze(self, word: str, n: int) -> list[Analysis]: ...


class Ablation(NamedTuple):
    transformation: str
    productions: int  # of the grammar induced from all folds
    scores: Scores


def evaluate(
    analyzer: Ranker,
    rows: Iterable[Labelled],
    *,
    morphs: bool = False,
    whole: bool = True,
    advance: Advance = lambda: None,
) -> Scores:
    """Score the analyser's best tree for each row.

    With `morphs`, the row's leaves are given and only the structure is chosen. Without `whole`, a
    word's own entry in the lexicon, and so its stored tree, is not used.
    """
    parser = analyzer.parser
    model = parser.automaton.model
    if morphs or (isinstance(model, SimplexModel) and analyzer.corpus is None):
        return evaluate_model(
            analyzer.morphology, model, rows, morphs=morphs, whole=whole, advance=advance
        )
    analyze = analyzer.analyze if whole else partial(parser.analyze, whole=False)
    return _sum((_score(row, partial(analyze, row.word)) for row in rows), advance)


def evaluate_model(
    morphology: Morphology,
    model: Model,
    rows: Iterable[Labelled],
    *,
    morphs: bool = False,
    whole: bool = True,
    advance: Advance = lambda: None,
) -> Scores:
    """As `evaluate`. The morphs that the model excludes stay out even where that leaves no tree."""
    shared = parser_for(morphology, model)

    def score(row: Labelled) -> Scores:
        parser = shared
        if morphs:
            parser = Parser(morphology, GivenMorphs(model, row.tree), WHOLE_LATTICE)
        forest = parser.forest(row.word, whole=whole, excluded=model.excluded)

        def best(n: int) -> list[Analysis]:
            found = (reading.analysis for reading in parser.distinct(row.word, forest, n))
            if morphs:  # the lemma of a number or a guess is known only once its tree is built
                found = (a for a in found if leaves(Tree.of(a.tree)) == leaves(row.tree))
            return list(islice(found, n))

        return _score(row, best)

    return _sum(map(score, rows), advance)


def cross_validate(
    morphology: Morphology,
    rows: Iterable[Labelled],
    *,
    folds: int = 10,
    morphs: bool = True,
    frequent_from: int = FREQUENT_FROM,
    advance: Advance = lambda: None,
) -> list[Ablation]:
    """Score each transformation on each fold of the training part, trained on the other folds."""
    rows = training_part(rows)
    parts = split_folds(rows, folds)
    found = []
    for transformation in TRANSFORMATIONS:
        scores = Scores()
        for fold in parts:
            others = [row for other in parts if other is not fold for row in other]
            model = train_pcfg(others, transformation, frequent_from)
            scores += evaluate_model(morphology, model, fold, morphs=morphs, advance=advance)
        size = train_pcfg(rows, transformation, frequent_from).size
        found.append(Ablation(transformation, size, scores))
    return found


def split_folds(rows: Sequence[Labelled], folds: int) -> list[list[Labelled]]:
    """Equal parts that do not depend on the rows' order. A word's rows stay together."""
    words = sorted({row.word for row in rows}, key=lambda w: (zlib.crc32(w.encode()), w))
    if not 2 <= folds <= len(words):
        raise InputError(
            f"cannot divide the {len(words):,} words of the training part into {folds} folds"
        )
    fold_of = {word: index % folds for index, word in enumerate(words)}
    return [[row for row in rows if fold_of[row.word] == fold] for fold in range(folds)]


def _score(row: Labelled, best: Callable[[int], Sequence[Analysis]]) -> Scores:
    """`best(n)` gives up to n analyses; ask for more until one is worse than the first."""
    n = 2
    while len(tied := _tied(best(n))) == n and n < _MOST_TIED:
        n *= 4
    trees = list(dict.fromkeys(shape(Tree.of(analysis.tree)) for analysis in tied))
    return compare(row.tree, trees, tied[0].probability if tied else 0.0)


def _tied(analyses: Sequence[Analysis]) -> list[Analysis]:
    return list(takewhile(lambda a: abs(a.cost - analyses[0].cost) < _TIE, analyses))


def _sum(scores: Iterable[Scores], advance: Advance) -> Scores:
    total = Scores()
    for one in scores:
        total += one
        advance()
    return total
