"""The output formats of `analyze`, each of which turns a word's analyses into text."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

from fstmorph.analysis.packing import pack, unpack
from fstmorph.cli.reading import Batch, Word
from fstmorph.cli.streaming import Output
from fstmorph.cli.terminal import draw
from fstmorph.errors import WordTooLongError
from fstmorph.notation import Tree
from fstmorph.render.cells import cell, json_line
from fstmorph.render.penn import to_penn
from fstmorph.results import Analysis, Charge

if TYPE_CHECKING:
    from fstmorph.analyzer import Analyzer

_COLUMNS = ("word", "rank", "lemma", "pos", "features", "cost", "probability", "source", "tree")


class Answer(NamedTuple):
    word: str
    span: tuple[int, int] | None
    analyses: Sequence[Analysis]
    charges: Sequence[Sequence[Charge]] = ()
    error: str | None = None


@dataclass(frozen=True)
class Writer:
    """The task of `analyze` for the formats that print word by word."""

    format: str
    n: int
    pos: str | None
    explain: bool
    colour: bool

    def __call__(self, analyzer: "Analyzer", batch: Batch, output: Output) -> None:
        write = getattr(self, f"_{self.format}")
        for answer in self.answers(analyzer, batch, output):
            output.pieces.append(write(answer))

    def header(self, kind: str) -> str:
        if self.format != "tsv":
            return ""
        offsets = ["start", "end"] if kind == "text" else []
        return "\t".join([*_COLUMNS, *offsets, *(["charges"] if self.explain else [])]) + "\n"

    def answers(self, analyzer: "Analyzer", batch: Batch, output: Output) -> Iterator[Answer]:
        repeats = batch.kind in ("text", "conllu")
        for word in batch.words():
            span = None if word.start is None else (word.start, word.start + len(word.text))
            try:
                yield Answer(word.text, span, *self._analyze(analyzer, word, repeats))
            except WordTooLongError as error:
                yield Answer(output.refuse(batch, word, error), span, (), (), "too long")

    def _analyze(
        self, analyzer: "Analyzer", word: Word, repeats: bool
    ) -> tuple[Sequence[Analysis], Sequence[Sequence[Charge]]]:
        pos, offset = word.pos or self.pos, word.start or 0
        if self.explain:
            pairs = analyzer.explain(word.text, self.n, pos)
            analyses = unpack(pack(analysis for analysis, _ in pairs), offset)
            return analyses, [charges for _, charges in pairs]
        if repeats:
            return unpack(analyzer._text.packed(word.text, self.n, pos), offset), ()
        return analyzer.analyze(word.text, self.n, pos), ()

    def _tree(self, answer: Answer) -> str:
        return draw(answer.word, answer.analyses, answer.charges, self.colour)

    def _json(self, answer: Answer) -> str:
        record: dict[str, Any] = {"word": answer.word}
        if answer.span:
            record["start"], record["end"] = answer.span
        record["analyses"] = analyses = [analysis.to_dict() for analysis in answer.analyses]
        for analysis, charges in zip(analyses, answer.charges, strict=False):
            analysis["charges"] = [asdict(charge) for charge in charges]
        if answer.error:
            record["error"] = answer.error
        return json_line(record)

    def _tsv(self, answer: Answer) -> str:
        rows = [
            [
                str(rank),
                cell(analysis.lemma),
                analysis.pos,
                ";".join(map(str, analysis.features)) or "_",
                f"{analysis.cost:.3f}",
                f"{analysis.probability:.4f}",
                analysis.source,
                cell(str(Tree.of(analysis.tree))),
            ]
            for rank, analysis in enumerate(answer.analyses, 1)
        ] or [[""] * (len(_COLUMNS) - 1)]
        for place, row in enumerate(rows):
            row += map(str, answer.span or ())
            if self.explain:
                charges = answer.charges[place] if answer.charges else ()
                row.append(cell("; ".join(f"{c.kind} {c.subject} {c.cost:.3f}" for c in charges)))
        return "".join("\t".join([cell(answer.word), *row]) + "\n" for row in rows)

    def _brackets(self, answer: Answer) -> str:
        """As parsers print trees: one a line, and an empty line after each list of the n best."""
        trees = [to_penn(analysis.tree) for analysis in answer.analyses] or ["()"]
        return "\n".join(trees) + ("\n\n" if self.n > 1 else "\n")
