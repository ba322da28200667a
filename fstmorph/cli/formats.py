"""The output formats of `analyze`, each of which turns a word's analyses into text."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass, replace
from functools import lru_cache
from typing import TYPE_CHECKING, Any, NamedTuple

from fstmorph.analysis.packing import Packed, pack, pack_bundles, unpack
from fstmorph.analysis.parser import LONGEST_WORD
from fstmorph.cli._json import json_record
from fstmorph.cli.reading import Batch, Word
from fstmorph.cli.streaming import Output
from fstmorph.cli.tagging import Reading
from fstmorph.cli.terminal import draw
from fstmorph.errors import WordTooLongError
from fstmorph.notation import Tree
from fstmorph.render.cells import cell
from fstmorph.render.penn import to_penn
from fstmorph.results import Analysis, Charge
from fstmorph.text.breaks import placed

if TYPE_CHECKING:
    from fstmorph.analyzer import Analyzer
    from fstmorph.text.results import AnalyzedToken

_EXPLAINED = 12  # further readings, among which the chosen one is looked for
_COLUMNS = ("word", "rank", "lemma", "pos", "features", "cost", "probability", "source", "tree")


class Answer(NamedTuple):
    word: str
    span: tuple[int, int] | None
    analyses: Sequence[Analysis]
    charges: Sequence[Sequence[Charge]] = ()
    error: str | None = None
    token: "AnalyzedToken | None" = None  # if the word was read in its sentence
    line: int | None = None  # of a list or table


@dataclass(frozen=True)
class Writer:
    """The task of `analyze` for the formats that print word by word."""

    format: str
    reading: Reading
    explain: bool
    colour: bool
    numbered: bool

    def __call__(self, analyzer: "Analyzer", batch: Batch, output: Output) -> None:
        write = getattr(self, f"_{self.format}")
        for answer in self.answers(analyzer, batch, output):
            output.pieces.append(write(answer))

    def header(self, kind: str) -> str:
        if self.format != "tsv":
            return ""
        offsets = ["start", "end"] if kind == "text" else []
        last = ["charges"] * self.explain + ["line"] * self.numbered
        return "\t".join([*_COLUMNS, *offsets, *last]) + "\n"

    def answers(self, analyzer: "Analyzer", batch: Batch, output: Output) -> Iterator[Answer]:
        if self.reading.disambiguate:
            yield from self._in_context(analyzer, batch, output)
            return
        words, reading = list(batch.words()), self.reading
        is_plain = batch.kind == "words" and not self.explain
        if is_plain and all(len(word.text) <= LONGEST_WORD for word in words):
            results = analyzer.analyze_many([word.text for word in words], reading.n, reading.pos)
            for word, analyses in zip(words, results, strict=True):
                yield Answer(word.text, None, analyses, line=word.line)
            return
        for word in words:
            line = word.line if batch.kind == "words" else None
            try:
                found = self._analyze(analyzer, word, batch.kind)
                yield Answer(word.text, word.span, *found, line=line)
            except WordTooLongError:
                yield Answer(output.refuse(batch, word), word.span, (), (), "too long", line=line)

    def _in_context(self, analyzer: "Analyzer", batch: Batch, output: Output) -> Iterator[Answer]:
        for sentence, tokens in self.reading.sentences(analyzer, batch, output):
            for word, token in zip(sentence.words, tokens, strict=True):
                if token.is_word and len(word.text) > LONGEST_WORD:
                    yield Answer(word.shortened, word.span, (), (), "too long")
                elif token.is_word:
                    analyses = token.analyses
                    charges = (
                        _charges(analyzer, word.text, token.pos, analyses) if self.explain else ()
                    )
                    yield Answer(word.text, word.span, analyses, charges, None, token)
                elif batch.kind == "conllu" and len(word.text) <= LONGEST_WORD:
                    yield Answer(word.text, None, *self._analyze(analyzer, word, batch.kind))

    def _analyze(
        self, analyzer: "Analyzer", word: Word, kind: str
    ) -> tuple[Sequence[Analysis], Sequence[Sequence[Charge]]]:
        n, pos, offset = self.reading.n, word.pos or self.reading.pos, word.start or 0
        if self.explain:
            pairs = analyzer.explain(word.text, n, pos)
            analyses = [_placed(analysis, word) for analysis, _ in pairs]
            return unpack(pack(analyses), offset), [charges for _, charges in pairs]
        if word.broken:
            analyses = [_placed(analysis, word) for analysis in analyzer.analyze(word.text, n, pos)]
            return unpack(pack(analyses), offset), ()
        if kind in ("text", "conllu"):
            return unpack(_packed(analyzer, word.text, n, pos), offset), ()
        return analyzer.analyze(word.text, n, pos), ()

    def _tree(self, answer: Answer) -> str:
        word, token = answer.word, answer.token
        if token and token.full_lemma != token.lemma:
            word += f" ({token.full_lemma})"
        return draw(word, _narrowed(answer), answer.charges, self.colour)

    def _json(self, answer: Answer) -> str:
        record: dict[str, Any] = {"word": answer.word}
        if answer.span:
            record["start"], record["end"] = answer.span
        if answer.line:
            record["line"] = answer.line
        if token := answer.token:
            record |= {"lemma": token.lemma, "full_lemma": token.full_lemma, "pos": token.pos}
            record["features"] = token.features
        record["analyses"] = answer.analyses
        if answer.charges:
            record["analyses"] = [
                {**analysis.to_dict(), "charges": list(map(asdict, charges))}
                for analysis, charges in zip(answer.analyses, answer.charges, strict=True)
            ]
        if answer.error:
            record["error"] = answer.error
        return json_record(record)

    def _tsv(self, answer: Answer) -> str:
        rows = [
            [
                str(rank),
                cell(analysis.lemma),
                analysis.pos,
                pack_bundles(analysis.features)[:-1].replace("\n", ";") or "_",
                f"{analysis.cost:.3f}",
                f"{analysis.probability:.4f}",
                analysis.source,
                cell(str(Tree.of(analysis.tree))),
            ]
            for rank, analysis in enumerate(answer.analyses, 1)
        ] or [[""] * (len(_COLUMNS) - 1)]
        if answer.token:
            rows[0][_COLUMNS.index("features") - 1] = str(answer.token.features) or "_"
        for place, row in enumerate(rows):
            row += map(str, answer.span or ())
            if self.explain:
                charges = answer.charges[place] if answer.charges else ()
                row.append(cell("; ".join(f"{c.kind} {c.subject} {c.cost:.3f}" for c in charges)))
            row += [str(answer.line)] * self.numbered
        return "".join("\t".join([cell(answer.word), *row]) + "\n" for row in rows)

    def _brackets(self, answer: Answer) -> str:
        """As parsers print trees: one a line, and an empty line after each list of the n best."""
        trees = [to_penn(analysis.tree) for analysis in answer.analyses] or ["()"]
        return "\n".join(trees) + ("\n\n" if self.reading.n > 1 else "\n")


@lru_cache(maxsize=20_000)
def _packed(analyzer: "Analyzer", word: str, n: int, pos: str | None) -> Packed:
    """The words of a text recur."""
    return pack(analyzer.analyze(word, n, pos))


def _placed(analysis: Analysis, word: Word) -> Analysis:
    return placed(analysis, word.text, word.broken) if word.broken else analysis


def _narrowed(answer: Answer) -> Sequence[Analysis]:
    """The analyses, of which the chosen one has only the bundle that its sentence gives it."""
    if not answer.token:
        return answer.analyses
    return [replace(answer.analyses[0], features=(answer.token.features,)), *answer.analyses[1:]]


def _charges(
    analyzer: "Analyzer", word: str, pos: str, analyses: Sequence[Analysis]
) -> list[Sequence[Charge]]:
    """The terms of each analysis's cost. One that only the tagger offers has a single term."""
    explained = analyzer.explain(word, len(analyses) + _EXPLAINED, pos)
    explained += analyzer.explain(word, len(analyses))
    known = {(Tree.of(analysis.tree), analysis.cost): terms for analysis, terms in explained}
    return [
        known.get((Tree.of(a.tree), a.cost), [Charge("context", "offered by the tagger", a.cost)])
        for a in analyses
    ]
