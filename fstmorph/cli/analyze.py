"""`fstmorph analyze`: the analyses of words, of a word list, of running text or of CoNLL-U."""

import os
import sys
from pathlib import Path
from typing import TYPE_CHECKING

import click

from fstmorph.cli import report
from fstmorph.cli.conllu import ConlluWriter
from fstmorph.cli.formats import Writer
from fstmorph.cli.options import WORD_CLASS, with_analyzer
from fstmorph.cli.source import Source, input_options
from fstmorph.cli.streaming import Output
from fstmorph.cli.tagging import Reading
from fstmorph.errors import InputError
from fstmorph.results import Node

if TYPE_CHECKING:
    from fstmorph.analyzer import Analyzer

FORMATS = ("tree", "json", "tsv", "brackets", "conllu", "svg")
_RANKED = ("tree", "json", "tsv")
_MOST_TREES_IN_A_PICTURE = 200


@click.command("analyze")
@input_options
@click.option(
    "-n",
    type=click.IntRange(min=1),
    metavar="N",
    help="Analyses for each word.  [default: 5; 1 for text, CoNLL-U, brackets and svg]",
)
@click.option("--pos", type=WORD_CLASS, metavar="TAG", help="Rank this word class first.")
@click.option("--format", type=click.Choice(FORMATS), default="tree", show_default=True)
@click.option("--explain", is_flag=True, help="Show what each cost is made of.")
@click.option(
    "--disambiguate/--no-disambiguate",
    default=True,
    help="Read each word of a text in its sentence, as is the default, or by itself.",
)
@click.option("--multiword", is_flag=True, help="In CoNLL-U from text, part zum into zu and dem.")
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
    n: int | None,
    pos: str | None,
    format: str,
    explain: bool,
    disambiguate: bool,
    multiword: bool,
) -> None:
    """Give the lemma, inflection and ranked trees of WORDS, of a file or of standard input.

    A file may be a word list, a table, running text or CoNLL-U, and may be compressed.
    """
    if explain and format not in _RANKED:
        raise click.UsageError(f"--explain needs one of the formats {', '.join(_RANKED)}")
    if format == "conllu" and n not in (None, 1):
        raise click.UsageError("CoNLL-U has room for one analysis a word; leave out -n")
    if multiword and format != "conllu":
        raise click.UsageError("--multiword needs --format conllu")
    source = Source(words, file, kind, column, encoding)
    has_sentences = source.kind in ("text", "conllu")
    in_context = has_sentences and not pos and analyzer._text.uses_context(disambiguate)
    if format == "conllu":
        if not (has_sentences or pos):  # for the phrases of a list
            in_context = analyzer._text.uses_context(disambiguate)
        reading = Reading(1, pos, in_context)
        source.run(analyzer, ConlluWriter(reading, multiword), jobs, by_sentence=True)
        return
    n = n or (5 if format in _RANKED and not has_sentences else 1)
    colour = sys.stdout.isatty() and not os.environ.get("NO_COLOR")
    colour = colour and os.environ.get("TERM") != "dumb"
    writer = Writer(format, Reading(n, pos, in_context), explain, colour, source.numbered)
    if format == "svg":
        _print_picture(analyzer, source, writer)
        return
    sys.stdout.write(writer.header(source.kind))
    sys.stdout.flush()
    source.run(analyzer, writer, jobs, by_sentence=in_context)


def _print_picture(analyzer: "Analyzer", source: Source, writer: Writer) -> None:
    """An SVG file has one root, so all trees go into one picture."""
    from fstmorph.render.svg import stack_svg

    trees: list[Node] = []
    for batch in source.batches(analyzer, writer.reading.disambiguate):
        output = Output()
        for answer in writer.answers(analyzer, batch, output):
            trees += (analysis.tree for analysis in answer.analyses)
            if len(trees) > _MOST_TREES_IN_A_PICTURE:
                raise InputError(f"one picture holds at most {_MOST_TREES_IN_A_PICTURE} trees")
        for problem in output.problems:
            report(problem)
    sys.stdout.write(stack_svg(trees) + "\n")
