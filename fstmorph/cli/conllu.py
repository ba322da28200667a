"""Write CoNLL-U: fill in a file's lemmas, classes and features, or make one from words or text."""

import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import TYPE_CHECKING

from fstmorph.archive.folding import capitalise, fold
from fstmorph.cli.reading import Batch
from fstmorph.cli.streaming import Output
from fstmorph.cli.tagging import Reading
from fstmorph.files.conllu import Row
from fstmorph.render.cells import printable
from fstmorph.results import Features

if TYPE_CHECKING:
    from fstmorph.analyzer import Analyzer
    from fstmorph.text.results import AnalyzedToken

# What a treebank says of a word's use or spelling, which no analysis replaces.
_KEPT = ("ExtPos", "Foreign", "Style", "Typo")


@lru_cache(maxsize=4096)
def _feats(pos: str, features: Features, left_out: tuple[str, ...]) -> str:
    names = [name for name in features if name not in left_out and f"{pos} {name}" not in left_out]
    return "|".join(f"{name}={features[name]}" for name in sorted(names, key=str.lower)) or "_"


def _cell(text: str) -> str:
    return (
        text if text.isascii() and text.isalpha() else unicodedata.normalize("NFC", printable(text))
    )


@dataclass(frozen=True)
class ConlluWriter:
    reading: Reading
    multiword: bool = False

    def __call__(self, analyzer: "Analyzer", batch: Batch, output: Output) -> None:
        left_out = tuple(analyzer.morphology.facts.get("non_ud_features", ()))
        for part, tokens in self.reading.sentences(analyzer, batch, output):
            if batch.kind == "conllu":
                _fill(part.rows, tokens, left_out)
                output.pieces += (f"{row}\n" for row in part.rows)
            else:
                number = tokens[0].start if batch.kind == "text" else part.words[0].line
                output.pieces += self._sentence(analyzer, tokens, number, batch.kind, left_out)

    def _sentence(
        self,
        analyzer: "Analyzer",
        tokens: Sequence["AnalyzedToken"],
        identifier: int | None,
        kind: str,
        left_out: tuple[str, ...],
    ) -> Iterator[str]:
        forms = [_cell(analyzer._text.mender.word(token.text).strip()) for token in tokens]
        if not forms[0]:
            return
        tight = [a.end == b.start for a, b in pairwise(tokens)] + [False]
        text = "".join(form + " " * (not own) for form, own in zip(forms, tight, strict=True))
        yield f"# sent_id = {identifier}\n# text = {text[:-1]}\n"
        number = 0
        for token, form, is_tight in zip(tokens, forms, tight, strict=True):
            notes = ["SpaceAfter=No"] * is_tight
            notes += [f"TokenRange={token.start}:{token.end}"] * (kind == "text")
            if token.full_lemma != token.lemma:
                notes.insert(0, f"FullLemma={_cell(token.full_lemma)}")
            misc = "|".join(notes) or "_"
            words = [(form, token.lemma.strip(), token.pos, token.features)]
            if self.multiword and (parts := _contracted(analyzer, token)):
                yield f"{number + 1}-{number + 2}\t{form}\t_\t_\t_\t_\t_\t_\t_\t{misc}\n"
                words, misc = parts, "_"
            for word, lemma, pos, features in words:
                number += 1
                feats = _feats(pos, features, left_out)
                yield f"{number}\t{word}\t{_cell(lemma)}\t{pos}\t_\t{feats}\t_\t_\t_\t{misc}\n"
        yield "\n"


def _contracted(
    analyzer: "Analyzer", token: "AnalyzedToken"
) -> list[tuple[str, str, str, Features]]:
    """The two words of `zum`. The article gets the contraction's case, gender and number."""
    words = analyzer.morphology.facts.get("contractions", {}).get(fold(token.text))
    if not words or token.pos != "ADP":
        return []
    first = capitalise(words[0]) if token.text[0].isupper() else words[0]
    article = analyzer.analyze(words[1], 1, "DET")[0]
    fitting = (bundle for bundle in article.features if token.features.items() <= bundle.items())
    return [
        (first, token.lemma, "ADP", Features()),
        (words[1], article.lemma, article.pos, next(fitting, article.features[0])),
    ]


def _fill(
    rows: Sequence[Row], tokens: Sequence["AnalyzedToken"], left_out: tuple[str, ...]
) -> None:
    for row, token in zip(filter(Row.stands_alone, rows), tokens, strict=True):
        given = Features.parse(row.get("FEATS"))
        kept = {name: given[name] for name in _KEPT if name in given}
        features = Features({**token.features, **kept}) if kept else token.features
        found = {"LEMMA": _cell(token.lemma), "FEATS": _feats(token.pos, features, left_out)}
        # The treebank knows better what a misspelt or foreign word is, and one that we cannot read.
        is_unread = token.lemma == token.text and not token.features
        if is_unread or "Typo" in given or "Foreign" in given:
            found = {column: text for column, text in found.items() if not row.get(column)}
        found["UPOS"] = row.get("UPOS") or token.pos
        row.cells.update({column: text for column, text in found.items() if column in row.cells})
