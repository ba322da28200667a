"""`fstmorph split`: the parts of words."""

from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from fstmorph.cli.options import refuse_options, with_analyzer
from fstmorph.cli.reading import Batch
from fstmorph.cli.source import Source, input_options
from fstmorph.cli.streaming import Output
from fstmorph.errors import WordTooLongError
from fstmorph.render.cells import cell, json_line

if TYPE_CHECKING:
    from fstmorph.analyzer import Analyzer


@dataclass(frozen=True)
class _Splitter:
    depth: int | None
    format: str
    to_words: bool
    numbered: bool

    def __call__(self, analyzer: "Analyzer", batch: Batch, output: Output) -> None:
        for word in batch.words():
            record: dict[str, Any] = {"word": word.text}
            if word.span:
                record["start"], record["end"] = word.span
            elif batch.kind == "words":
                record["line"] = word.line
            try:
                record["parts"] = (
                    analyzer.decompound(word.text)
                    if self.to_words
                    else analyzer.split(word.text, self.depth)
                )
            except WordTooLongError:
                record.update(word=output.refuse(batch, word), parts=[], error="too long")
            if self.format == "json":
                output.pieces.append(json_line(record))
            else:
                cells = [cell(record["word"]), cell(" ".join(record["parts"]))]
                output.pieces.append("\t".join(cells + [str(word.line)] * self.numbered) + "\n")


@click.command("split")
@input_options
@click.option(
    "-d",
    "--depth",
    type=click.IntRange(min=1),
    default=1,
    show_default=True,
    metavar="N",
    help="How many levels of the tree to open.",
)
@click.option("--all", "whole_tree", is_flag=True, help="Open every level.")
@click.option(
    "--words", "to_words", is_flag=True, help="Give the smallest words of a compound, and no affix."
)
@click.option("--format", type=click.Choice(["tsv", "json"]), default="tsv", show_default=True)
@with_analyzer
def command(
    *,
    analyzer: "Analyzer",
    words: tuple[str, ...],
    file: Path | None,
    kind: str | None,
    column: str | None,
    encoding: str | None,
    jobs: int,
    depth: int,
    whole_tree: bool,
    to_words: bool,
    format: str,
) -> None:
    """Split WORDS, or the words of a file or of standard input, into their parts."""
    if to_words:
        refuse_options(("depth", "whole_tree"), "does not go with --words")
    source = Source(words, file, kind, column, encoding)
    splitter = _Splitter(None if whole_tree else depth, format, to_words, source.numbered)
    source.run(analyzer, splitter, jobs)
