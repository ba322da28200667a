"""Score a tagger on labelled sentences."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence

from fstmorph.text.options import PARTICLE
from fstmorph.text.results import AnalyzedToken
from fstmorph.training.sentences import Label

_CONTENT = ("NOUN", "PROPN", "VERB", "AUX", "ADJ", "ADV")
_INFLECTION = ("Case", "Gender", "Number", "Person", "Mood", "Tense")

Tag = Callable[[list[str]], Sequence[AnalyzedToken]]


def score_sentences(
    tag: Tag, sentences: Iterable[Sequence[Label]]
) -> dict[str, int | float | None]:
    """The number of words, and percentages; None for what the labels say nothing of.

    `lemmas` counts content words, in any case. `classes` counts all words but punctuation, and
    `features` those other than adpositions with an inflection: it must agree wherever both have a
    value, and the word must have its case or mood. `particles` is the F1 of the particle verbs.
    """
    cases: Counter[str] = Counter()
    right: Counter[str] = Counter()

    def count(task: str, is_right: bool) -> None:
        cases[task] += 1
        right[task] += is_right

    for labels in sentences:
        tokens = tag([label.form for label in labels])
        for label, token in zip(labels, tokens, strict=True):
            classes = "|".join(label.classes).split("|")
            if classes[0] not in ("", "PUNCT"):
                count("classes", token.pos in classes)
            if label.lemma and classes[0] in _CONTENT:
                count("lemmas", token.lemma.casefold() in label.lemma.casefold().split("|"))
            if classes[0] != "ADP" and (label.features.get("Case") or label.features.get("Mood")):
                count("features", _is_inflected_as(label, token))
        if any(PARTICLE in label.features for label in labels):
            wanted = Counter(x.form.lower() for x in labels if x.features.get(PARTICLE))
            verbs = (token for token in tokens if "Hyph" not in token.features)
            found = Counter(
                t.full_lemma.removesuffix(t.lemma)
                for t in verbs
                if t.pos in ("VERB", "AUX") and t.full_lemma != t.lemma
            )
            cases["particles"] += wanted.total() + found.total()
            right["particles"] += 2 * (wanted & found).total()
    tasks = ("lemmas", "classes", "features", "particles")
    shares = {task: 100 * right[task] / cases[task] if cases[task] else None for task in tasks}
    return {"words": cases["classes"], **shares}


def _is_inflected_as(label: Label, token: AnalyzedToken) -> bool:
    wanted = {name: label.features[name] for name in _INFLECTION if label.features.get(name)}
    return all(
        token.features[name] in values.split(",")
        if name in token.features
        else name not in ("Case", "Mood")
        for name, values in wanted.items()
    )
