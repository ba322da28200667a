"""The four public transducers: one network, written out with four kinds of output."""

import random
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import chain

from fstmorph.archive.cuts import align, lemma_cuts
from fstmorph.archive.folding import capitalise, citation, decapitalise, fold
from fstmorph.compiling._minimal import MinimalBuilder, Paths, aligned
from fstmorph.compiling.layout import (
    CONTEXTS,
    FIRST,
    HYPHEN,
    LOWER_PATTERN,
    PREFIX,
    STEM,
    TITLE_PATTERN,
    Acceptor,
    Kind,
    Layout,
    Onward,
    Stem,
    hundredths,
)
from fstmorph.compiling.morphs import MorphTable
from fstmorph.compiling.network import Exit, exits
from fstmorph.grammar import Casing, Morph
from fstmorph.notation import category_of, operation_of

# A stem with its standard spelling.
Spelt = tuple[Stem, str]
# The entrance of some morphs, and their first letter as it is read and as it is written.
Onset = tuple[int, str, str]
# Each onset with the state where the rest of its morphs begins, and their least cost.
Onsets = list[tuple[Onset, int, int]]
# These stand, in a text that is copied, for the marks that only the output has; see pairs.h.
_COMPOUND_MARK, _AFFIX_MARK = "\x01", "\x02"
_COMMON_BAND = 14
_SAMPLES = 30_000


class View:
    """Subclasses say what morphs and endings write."""

    copies_case = False  # the output has the input's case
    layers = 1  # how often it holds the network

    def __init__(self, layout: Layout) -> None:
        self.layout, self.network = layout, layout.network
        self.builder = MinimalBuilder(layout.reserved)

    def spell(self, stem: Stem, standard: str, paths: Paths) -> None:
        """Add what the stem reads and writes."""
        raise NotImplementedError

    def ending_outputs(self, pos: str, ending: Exit) -> Iterator[tuple[str, float]]:
        for features, extra in ending.bundles:
            tags = (f"+{pos}", *filter(None, features.split("|")))
            yield aligned(ending.form, "") + "".join(inserted(f"<{tag}>") for tag in tags), extra

    def boundary(self, context: int, kind: Kind, read: str) -> str:
        return ""

    def transducer(self) -> bytes:
        self.join(self.add_stems(chain(_standard(self.layout.words), self.layout.respelt)))
        return self.finish()

    def finish(self, inverted: bool = False) -> bytes:
        return self.builder.finish(self.layout.start, self.layout.end, inverted)

    def add_stems(self, stems: Iterable[Spelt], layer: int = 0) -> Onsets:
        """Add each morph from its second letter on."""
        paths, spell = Paths(layer * self.layout.size), self.spell
        for stem, standard in stems:
            spell(stem, standard, paths)
        return self.builder.trees(paths)

    def join(self, onsets: Onsets, head: bool | None = None, layer: int = 0) -> None:
        """Make words of the morphs: all, or those whose lemma is or is not capitalised."""
        builder, layout = self.builder, self.layout
        builder.add(layout.start, "", layout.state(0, FIRST, layer))
        for (entrance, first, output), state, least in onsets:
            source, kind = layout.entrances[entrance]
            for context in CONTEXTS:
                compounds = context in (STEM, HYPHEN) and not kind.bound
                shared = least + layout.compounding * compounds
                for read, written, cost in self.first_letters(kind, first, output, context, head):
                    pairs = inserted(self.boundary(context, kind, read)) + aligned(read, written)
                    origin = layout.state(source, context, layer)
                    builder.add(origin, pairs, state, shared + hundredths(cost))
        for source, target, cost in self.network.bridges:
            for context in CONTEXTS:
                origin, to = (layout.state(end, context, layer) for end in (source, target))
                builder.add(origin, "", to, hundredths(cost))
        for source, by_case, target in layout.patterns:
            self.add_pattern(source, by_case, target, layer)
        for number, paradigm in self.network.paradigms.items():
            if paradigm.endings and head in (None, layout.grammar.casings[paradigm.casing][0]):
                paths: list[tuple[str, Onward]] = [
                    (pairs, ((layout.end, hundredths(ending.cost + extra)),))
                    for ending in exits(paradigm)
                    for pairs, extra in self.ending_outputs(paradigm.pos, ending)
                ]
                if paths:
                    builder.add(layout.state(number, STEM, layer), "", *builder.tree(paths))

    def first_letters(
        self, kind: Kind, read: str, written: str, context: int, head: bool | None
    ) -> Iterator[tuple[str, str, float]]:
        casing = self.casing_for(kind, head)
        if context in (LOWER_PATTERN, TITLE_PATTERN):
            yield read, written, casing.title if context == TITLE_PATTERN else casing.lower
            return
        if kind.keeps_case:
            yield read, written, min(casing[1:]) if context == FIRST else 0.0
            return
        cases = {read: casing.lower}
        if context in (FIRST, HYPHEN):
            cases.setdefault(capitalise(read), casing.title)
        for letter, cost in cases.items():
            copies = self.copies_case or (head is not None and context == HYPHEN)
            capital = (copies and letter != read) or (context == FIRST and head)
            yield letter, capitalise(written) if capital else written, cost * (context == FIRST)

    def casing_for(self, kind: Kind, head: bool | None) -> Casing:
        """Case is paid for at the first morph, by its own class or else by the head's."""
        if kind.casing and head in (None, kind.casing.capitalised):
            return kind.casing
        alike = (c for c in self.layout.grammar.casings.values() if c.capitalised is head)
        return next(alike, Casing())

    def add_pattern(
        self, source: int, by_case: dict[int, Acceptor], target: int, layer: int
    ) -> None:
        """A pattern copies its first letter, so at the start of a word all layers share one."""
        builder, state = self.builder, self.layout.state
        for context, part in by_case.items():
            inner = self.splice(part, [state(target, context, layer)])
            for before in (STEM, PREFIX, HYPHEN):
                mark = self.boundary(before, Kind(None, False, False, False, False), "")
                cost = self.layout.compounding * (before != PREFIX)
                builder.add(state(source, before, layer), inserted(mark), inner, cost)
            if self.layers > 1 and not layer:
                inner = self.splice(part, [state(target, context, i) for i in range(self.layers)])
            if not layer:
                builder.add(state(source, FIRST), "", inner)

    def splice(self, acceptor: Acceptor, targets: list[int]) -> int:
        """The state from which whatever `acceptor` takes is copied."""
        add, states = self.builder.add, [self.builder.state() for _ in range(acceptor.size)]
        for state, byte, following, cost in acceptor.arcs:
            add(states[state], chr(byte << 8 | byte), states[following], cost)
        for state, cost in acceptor.finals:
            for target in targets:
                add(states[state], "", target, cost)
        return states[acceptor.start] if states else self.builder.state()


def _standard(stems: Iterable[Stem]) -> Iterator[Spelt]:
    return ((stem, stem.form) for stem in stems)


@cache
def inserted(text: str) -> str:
    return aligned("", text)


class Analyze(View):
    """Arbeitstagen → Arbeit<NOUN>-s-<LINK>Tag<NOUN><+NOUN><Case=Dat><Gender=Masc><Number=Plur>"""

    def spell(self, stem: Stem, standard: str, paths: Paths) -> None:
        entrance, form, morph, final, onward = stem
        paths.add(entrance, form, morph.lemma, final + onward, _tags(morph.state, morph.guessed))


@cache
def _tags(state: str, guessed: bool) -> str:
    return inserted(f"<{category_of(state)}>" + "<Guessed>" * guessed)


class Lemmas(View):
    """Between forms and lemmas, where the last morph alone turns into its citation form."""

    def spell(self, stem: Stem, standard: str, paths: Paths) -> None:
        entrance, form, morph, final, onward = stem
        if final:
            lemma = decapitalise(citation(morph.lemma, morph.category))
            if lemma == standard:
                final, onward = final + onward, ()
            paths.add(entrance, form, lemma, final)
        if onward:
            paths.add(entrance, form, standard, onward)


class Generate(Lemmas):
    """Haus<+NOUN><Case=Dat><Gender=Neut><Number=Plur> → Häusern"""

    copies_case = True

    def __init__(self, layout: Layout) -> None:
        super().__init__(layout)
        self.onsets = self.add_stems(_standard(layout.words))
        self.words = self.builder.copy()  # Lemmatize goes on from here

    def ending_outputs(self, pos: str, ending: Exit) -> Iterator[tuple[str, float]]:
        bundles = tuple(bundle for bundle in ending.bundles if bundle[0] not in ending.tolerated)
        return super().ending_outputs(pos, ending._replace(bundles=bundles))

    def transducer(self) -> bytes:
        phrases = self.add_stems(_standard(self.layout.phrases))
        self.join(self.onsets + phrases)
        return self.finish(inverted=True)


class Lemmatize(Lemmas):
    """Häusern → Haus. The lemma's first letter depends on its last morph: two networks."""

    def __init__(self, layout: Layout, morphs: MorphTable, shared: Generate) -> None:
        super().__init__(layout)
        self.morphs, self.builder, self.onsets = morphs, shared.words, shared.onsets

    def ending_outputs(self, pos: str, ending: Exit) -> Iterator[tuple[str, float]]:
        yield aligned(ending.form, ""), 0.0

    def transducer(self) -> bytes:
        layout = self.layout
        head, *other = sorted(
            {c.capitalised for c in layout.grammar.casings.values()}, reverse=True
        )
        self.layers += len(other)
        self.join(self.onsets + self.add_stems(layout.respelt), head)
        if other:
            is_needed = cache(self.is_needed)
            has_capital = [(kind.casing or Casing()).capitalised for _, kind in layout.entrances]
            stems = (
                (stem, standard)
                for stem, standard in chain(_standard(layout.words), layout.respelt)
                if not has_capital[stem.entrance] or is_needed(stem.morph)
            )
            onsets = self.add_stems(stems, layer=1)
            self.join(onsets, False, layer=1)
        return self.builder.finish(layout.start, layout.end, samples=self.samples())

    def samples(self) -> list[str]:
        """Forms of listed words, the same in each build."""
        draw, paradigms = random.Random(0), self.network.paradigms
        stems = [stem for stem in self.layout.words if stem.final and not stem.morph.open]
        found = []
        for stem in draw.sample(stems, min(len(stems), _SAMPLES)):
            casing = self.layout.entrances[stem.entrance][1].casing or Casing()
            form = capitalise(stem.form) if casing.capitalised else stem.form
            if endings := paradigms[stem.final[0][0] // len(CONTEXTS)].endings:
                found.append(form + draw.choice(endings).form)
        return found

    def is_needed(self, morph: Morph) -> bool:
        """Where it ends no word, a listed compound is spelt as well by its listed parts.

        Those cost more, though, which for a common word is worth the room.
        """
        if (
            morph.band <= _COMMON_BAND
            or operation_of([part.category for part in morph.parts]) != "compound"
        ):
            return True
        return max(self.morphs.parts[self.morphs.number[morph]]) >= self.morphs.listed


class Segment(View):
    """Mietvertragsauflösungen → Miet#vertrag+s#auf+lös+ung~en"""

    copies_case = True

    def __init__(self, layout: Layout, morphs: MorphTable) -> None:
        super().__init__(layout)
        self.morphs = morphs
        self.marked, self.joints = cache(self._marked), cache(self._joints)

    def boundary(self, context: int, kind: Kind, read: str) -> str:
        if context == FIRST or kind.open or (kind.bound and not read):
            return ""
        return "+" if kind.bound or context == PREFIX else "#"

    def spell(self, stem: Stem, standard: str, paths: Paths) -> None:
        entrance, text, morph, final, onward = stem
        if morph.parts:
            text = self.marked(self.morphs.number[morph], text)
        paths.add(entrance, text, text, final + onward)

    def _marked(self, row: int, text: str) -> str:
        """`text`, a form of the listed word in `row`, with the boundaries of its stored parts."""
        parts = self.morphs.parts[row]
        if not parts:
            return text
        lemma, cuts, marks = self.joints(row)
        folded, marked, start = fold(text), "", 0
        ends = [*(align(lemma, folded, cut) for cut in cuts), len(text)]
        for part, mark, end in zip(parts, marks, ends, strict=True):
            if start < end:
                marked += (mark if start else "") + self.marked(part, text[start:end])
                start = end
        return marked

    def _joints(self, row: int) -> tuple[str, tuple[int, ...], list[str]]:
        """A listed word's folded lemma, where its parts meet, and the mark before each part."""
        morph = self.morphs.rows[row]
        marks = [""] + [
            _AFFIX_MARK
            if a.category == "PREFIX" or b.category in ("SUFFIX", "LINK")
            else _COMPOUND_MARK
            for a, b in zip(morph.parts, morph.parts[1:], strict=False)
        ]
        return fold(morph.lemma), lemma_cuts(morph.lemma, morph.parts), marks

    def ending_outputs(self, pos: str, ending: Exit) -> Iterator[tuple[str, float]]:
        yield inserted("~" if ending.form else "") + aligned(ending.form, ending.form), 0.0


def lemma_views(layout: Layout, morphs: MorphTable) -> dict[str, bytes]:
    generate = Generate(layout)
    lemmatize = Lemmatize(layout, morphs, generate)
    return {"GENERATE": generate.transducer(), "LEMMATIZE": lemmatize.transducer()}


def morph_views(layout: Layout, morphs: MorphTable) -> dict[str, bytes]:
    return {
        "ANALYZE": Analyze(layout).transducer(),
        "SEGMENT": Segment(layout, morphs).transducer(),
    }
