"""The stems of a user's word: where each may stand in the network, and what may follow it."""

import math
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from fstmorph.analysis.morphology import Morphology
from fstmorph.analysis.walking import continuations, endings, reachable
from fstmorph.archive.folding import decapitalise, fold
from fstmorph.archive.lexicon import Listed
from fstmorph.user.analogy import Analogy


class Stem(NamedTuple):
    form: str
    source: int
    targets: tuple[tuple[int, float], ...]  # junctions, each with its cost


class Inflected(NamedTuple):
    """A word with all that the network knows of it."""

    morph: Listed
    stems: Sequence[Stem]
    head_cost: float = 0.0


class Stemmer:
    def __init__(self, morphology: Morphology) -> None:
        self._morphology, self._lexicon = morphology, morphology.lexicon
        self.first_paradigm: int = morphology.facts["first_paradigm"]
        count = morphology.facts["alternations"]
        self._analogy = Analogy([morphology.transducer(f"alternation{i}") for i in range(count)])
        self.listed = cache(self._listed)
        self._endings = cache(self._read_endings)
        self._prefixes = cache(self._find_prefixes)

    def _listed(self, morph: Listed) -> Inflected:
        stems = []
        for label in morph.labels:
            _, form, source = self._morphology.lexicon.allomorphs[label]
            stems.append(Stem(form, source, tuple(continuations(self._morphology, label))))
        head_cost = self._morphology.network.head_cost(morph.labels[0]) if stems else 0.0
        return Inflected(morph, stems, head_cost)

    def like(self, model: Inflected, lemma: str, lead: str) -> list[Stem]:
        """The stems of `lemma` by analogy. `lead` may be its prefix or particle."""
        name = model.morph.lemma
        particle = next((s.form.partition(" ")[2] for s in model.stems if " " in s.form), "")
        lead = lead if fold(lemma[:-1]).startswith(fold(lead)) else ""
        if particle and name.startswith(particle):
            return self._spelt(
                model, lemma, (particle, self._particle(model, particle, lemma, lead))
            )
        if lemma.endswith(name) and self._prefixes(lemma.removesuffix(name)):
            lead = lemma.removesuffix(name)
        if lead and not name.startswith(lead) and (prefixed := self._prefixed(model, lemma, lead)):
            return prefixed
        return self._spelt(model, lemma, ("", ""))

    def _spelt(self, model: Inflected, lemma: str, particles: tuple[str, str]) -> list[Stem]:
        name, stems = model.morph.lemma, []
        forms: dict[str, str | None] = {}
        for stem in model.stems:
            if stem.form not in forms:
                forms[stem.form] = self._analogy.spell(name, stem.form, lemma, particles)
            if form := forms[stem.form]:
                stems.append(Stem(form, stem.source, stem.targets))
            elif self._inflects(stem):  # a stem for word formation alone may be missing
                raise ValueError(
                    f"{lemma!r} cannot inflect like {name!r}: nothing is to it as {stem.form!r} "
                    f"is to {name!r}; choose a word that ends and changes alike"
                )
        return stems

    def _particle(self, model: Inflected, particle: str, lemma: str, lead: str) -> str:
        """What parts from `lemma` as `particle` does from the model."""
        base = model.morph.lemma.removeprefix(particle)
        if lead:
            return lead
        if lemma.endswith(base) and lemma != base:
            return lemma.removesuffix(base)
        for end in range(len(lemma) - 3, 0, -1):
            if lemma[:end] == particle or self._prefixes(lemma[:end]):
                return lemma[:end]
        raise ValueError(
            f"{model.morph.lemma!r} has the particle {particle!r}, and {lemma!r} starts with no "
            "known one; name it in the split, or choose a word without a particle"
        )

    def _prefixed(self, model: Inflected, lemma: str, lead: str) -> list[Stem]:
        """The grammar knows which stems follow a prefix: ver-schrieben, but auf-geschrieben."""
        stems = []
        for prefix in self._prefixes(lead):
            for _, source, targets in self.listed(prefix).stems:
                after = {j for target, _ in targets for j in reachable(self._morphology, target)}
                fitting = model._replace(stems=[s for s in model.stems if s.source in after])
                if any(map(self._inflects, fitting.stems)):
                    spelt = self._spelt(fitting, lemma[len(lead) :], ("", ""))
                    stems += [Stem(lemma[: len(lead)] + s.form, source, s.targets) for s in spelt]
        return stems

    def derived(self, lemma: str, source: int, suffix: Listed, junction: int) -> list[Stem]:
        """The stems of a word that leaves `source`, and ends in `suffix` from `junction` on."""
        before, after = lemma.removesuffix(suffix.citation), reachable(self._morphology, junction)
        stems = (stem for stem in self.listed(suffix).stems if stem.source in after)
        return [Stem(before + decapitalise(stem.form), source, stem.targets) for stem in stems]

    def citation_cost(self, lemma: str, stems: Sequence[Stem]) -> float:
        """What the lemma itself costs as a word of these stems."""
        folded, least = fold(lemma), math.inf
        for form, _, targets in stems:
            if folded.startswith(fold(form)):
                for target, cost in targets:
                    if target >= self.first_paradigm:
                        ending = self._endings(target).get(folded[len(form) :], math.inf)
                        least = min(least, cost + ending)
        return least

    def _inflects(self, stem: Stem) -> bool:
        return any(target >= self.first_paradigm for target, _ in stem.targets)

    def _read_endings(self, paradigm: int) -> dict[str, float]:
        return {form: cost for form, _, cost in endings(self._morphology.transducers[0], paradigm)}

    def _find_prefixes(self, text: str) -> list[Listed]:
        return [m for m in self._lexicon.find(f"{fold(text)}-") if m.category == "PREFIX"]
