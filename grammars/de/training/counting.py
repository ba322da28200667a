"""Count how morphs are used: in the lexicon's complex words, and in those that text adds."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from fstmorph.analysis.parser import Parser
from fstmorph.archive.cuts import lemma_cuts
from fstmorph.archive.folding import fold
from fstmorph.files.tables import read_table
from fstmorph.notation import Tree
from fstmorph.results import Analysis

from ..trained import HYPHENATED
from .constituents import stored_parts

Use = tuple[str, str, str, str]  # role, lemma, category, with

# A word from text counts if its reading is this likely, and costs less than this for each letter.
_SURE, _DEAREST_LETTER = 0.8, 2.6
_SHORTEST = 7
_BEYOND_DOUBT, _READINGS = 0.995, 4
_OTHER_FORM = 4.0  # what a lemma gains from each of two other forms in text
_SHORT, _SEVERAL = 4, 4


def text_frequencies(folder: Path) -> dict[str, float]:
    """Forms as a share of the commonest: from the corpus, and caseless ones from wordfreq."""
    import wordfreq

    rows = read_table(folder / "training" / "frequencies.tsv", ("form", "count"), lambda *r: r)
    most = max(int(count) for _, count in rows)
    shares = {form: int(count) / most for form, count in rows}
    written = {form.casefold() for form in shares}
    large = wordfreq.get_frequency_dict("de", "large")
    # The list has lost its capitals, and a word in capitals favours no class.
    shares |= {w.upper(): f / large["der"] for w, f in large.items() if w not in written}
    return {w: f for w, f in shares.items() if len(w) >= _SHORTEST and w.replace("-", "").isalpha()}


class TextWord(NamedTuple):
    """A complex word of text that the lexicon lacks."""

    whole: Tree  # down to its simplex morphs
    stored: Tree  # down to its listed parts
    share: float
    is_sure: bool


def text_words(parser: Parser, shares: Iterable[tuple[str, float]]) -> list[TextWord]:
    """Each form is read as the lemma that its other forms bear out.

    Charterfolge may be a Charter-Folge, but text has Charterfolg and Charterfolgs as well.
    """
    forms: list[list[tuple[float, TextWord]]] = []
    for form, share in shares:
        readings = parser.analyze(form, 1)
        if readings[0].source != "derived" or len(readings[0].tree.children) < 2:
            continue
        if readings[0].probability < _BEYOND_DOUBT:
            readings = parser.analyze(form, _READINGS)
        forms.append(list(_by_lemma(readings, share)))
    support = Counter(word.whole.lemma for choices in forms for _, word in choices)

    def cost(choice: tuple[float, TextWord]) -> float:
        return choice[0] - _OTHER_FORM * min(support[choice[1].whole.lemma] - 1, 2)

    chosen = ((min(choices, key=cost)[1], choices[0][1]) for choices in forms)
    return [word if word is first else word._replace(is_sure=True) for word, first in chosen]


def _by_lemma(readings: Sequence[Analysis], share: float) -> Iterator[tuple[float, TextWord]]:
    seen = set()
    for own in readings:
        is_near = own.cost < readings[0].cost + _OTHER_FORM * 1.5
        if (
            is_near
            and own.lemma not in seen
            and own.source == "derived"
            and len(own.tree.children) > 1
        ):
            seen.add(own.lemma)
            is_sure = own.probability >= _SURE and own.cost <= 6 + _DEAREST_LETTER * len(own.lemma)
            stored = Tree(own.lemma, own.pos, stored_parts(own.tree))
            yield own.cost, TextWord(Tree.of(own.tree), stored, share, is_sure)


def unlisted_words(words: Iterable[TextWord], listed: Counter[Use]) -> dict[Tree, int]:
    """The words whose parts can be counted, each with its band.

    Short words turn up inside names by chance (Paraglid-Ing), and counting that would make it
    likelier. So they count only in a role that they have in several `listed` words.
    """
    roles: Counter[tuple[str, ...]] = Counter()
    for use, count in listed.items():
        roles[use[:3]] += count
    found: dict[Tree, float] = defaultdict(float)
    for _, tree, share, is_sure in words:
        short = (use for use in count_uses([tree]) if len(use[1]) <= _SHORT)
        if is_sure and all(roles[use[:3]] >= _SEVERAL for use in short):
            found[tree] += share
    return {tree: round(-math.log2(share)) for tree, share in found.items()}


def like_listed(found: Counter[Use], listed: Counter[Use]) -> Counter[Use]:
    """The uses in text, with modifiers of one spelling shared out as in the listed words.

    Text cannot tell Leinen- from Leine-n-, so counting the parser's choice would only confirm it.
    """
    rivals: dict[str, Counter[Use]] = defaultdict(Counter)
    for use, count in listed.items():
        if use[0] == "modifier" and use[3] != HYPHENATED:
            rivals[_written(use)][use] = count
    shared: dict[Use, float] = defaultdict(float)
    for use, count in found.items():
        known = rivals.get(_written(use)) if use[0] == "modifier" else None
        if not known or use not in known:
            known = Counter([use])
        for rival, share in known.items():
            shared[rival] += count * share / known.total()
    return Counter({use: round(count) for use, count in shared.items()})


def _written(modifier: Use) -> str:
    return fold(modifier[3].replace("+", ""))


def attested(words: Mapping[Tree, int]) -> dict[str, int]:
    bands: dict[str, int] = {}
    for tree, band in words.items():
        bands[fold(tree.lemma)] = min(band, bands.get(fold(tree.lemma), band))
    return bands


def count_uses(words: Iterable[Tree]) -> Counter[Use]:
    return Counter(use for word in words for node in word.walk() for use in uses(node))


def uses(tree: Tree) -> Iterator[Use]:
    """What one step of word formation shows of its parts."""
    if len(tree.children) < 2:
        return
    first, *middle, last = tree.children
    if tree.operation == "compound":
        cuts = lemma_cuts(tree.lemma, tree.children)
        form = first.lemma[0] + tree.lemma[1 : cuts[0]]
        if fold(form[0]) != fold(tree.lemma[0]):  # Arzt, Ärzte-kammer
            form = tree.lemma[: cuts[0]]
        link = middle[0].lemma.strip("-") if middle else ""
        spelling = HYPHENATED if middle and not link else f"{form}+{link}"
        if not first.children:
            yield "modifier", first.lemma, first.category, spelling
        if not last.children:
            yield "head", last.lemma, last.category, ""
    elif tree.operation == "prefix":
        yield "affix", first.lemma, "PREFIX", last.category
    elif tree.operation == "suffix":
        yield "affix", last.lemma, "SUFFIX", first.category
        if not first.children:
            yield "base", first.lemma, first.category, last.lemma
