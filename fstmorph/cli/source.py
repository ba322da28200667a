"""Open the user's input, run a task over its words, and print what the task says."""

import os
import sys
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice
from pathlib import Path
from typing import TYPE_CHECKING, BinaryIO

import click

from fstmorph.analysis.parallel import BATCH, workers
from fstmorph.cli import report
from fstmorph.cli.options import PATH, Advance, encoding_option, progress
from fstmorph.cli.reading import Batch, conllu_batches, listed_batches, text_batch
from fstmorph.cli.sniffing import KINDS, refuse_markup, sample, sniff
from fstmorph.cli.streaming import Guarded, Task
from fstmorph.files.columns import Layout, Row, find_layout, rows_of
from fstmorph.files.decoding import line_batches, name_of, read_chunks

if TYPE_CHECKING:
    from fstmorph.analyzer import Analyzer

_LONGEST_ROW = 1 << 16


def input_options(function: Callable[..., None]) -> Callable[..., None]:
    """The arguments and options that make a `Source`, and --jobs."""
    for decorate in (
        click.option(
            "-j",
            "--jobs",
            type=click.IntRange(0, 256),
            default=1,
            metavar="N",
            help="Work in N processes; 0 takes every core.",
        ),
        encoding_option,
        click.option(
            "--input",
            "kind",
            type=click.Choice(KINDS),
            help="What the file holds. Without this, its start decides.",
        ),
        click.option(
            "--column", metavar="NAME|N", help="The column of a table that holds the words."
        ),
        click.option("-f", "--file", type=PATH, help="Read this file; - is standard input."),
        click.argument("words", nargs=-1),
    ):
        function = decorate(function)
    return function


class Source:
    """The user's input, opened and with its kind settled.

    It is `numbered` if its lines and its words do not go one to one: a table, or phrases.
    """

    def __init__(
        self,
        words: tuple[str, ...],
        file: Path | None,
        kind: str | None,
        column: str | None,
        encoding: str | None,
    ) -> None:
        if words and file:
            raise click.UsageError("give words or --file, not both")
        if words and kind == "conllu":
            raise click.UsageError("CoNLL-U comes from --file or standard input")
        if column and (words or kind not in (None, "words")):
            raise click.UsageError("--column needs a table, from --file or standard input")
        self._words, self._layout, self._is_guess = words, Layout(), not kind
        self._rows: Iterable[list[Row]] = ()
        self._advance: Advance | None = None
        self._read = 0
        self.size: int | None = None
        self.typed = self.numbered = False
        if words:
            self._take_arguments(kind)
        elif file is not None and str(file) != "-" and _is_workbook(file):
            self._open_workbook(file, column)
        else:
            self._open(None if str(file) == "-" else file, kind, column, encoding)
        if self._layout.width > 1 and not column:
            self._name_column()

    def _take_arguments(self, kind: str | None) -> None:
        self.name, self.kind = "<arguments>", "text" if kind == "text" else "arguments"
        self._chunks = iter([" ".join(self._words)])
        for word in list(filter(os.path.isfile, self._words))[:1]:
            report(f"{word} is taken for a word; to read that file, give --file")

    def _open(
        self, file: Path | None, kind: str | None, column: str | None, encoding: str | None
    ) -> None:
        source: Path | BinaryIO
        if file is not None:
            source, self.size, is_stream = file, file.stat().st_size or None, not file.is_file()
        elif sys.stdin is None:
            raise click.UsageError("give words or --file: standard input is closed")
        else:
            source, self.typed, is_stream = (
                sys.stdin.buffer,
                sys.stdin.isatty(),
                not sys.stdin.seekable(),
            )
        self.name, self._chunks = name_of(source), read_chunks(source, encoding, self._count)
        if self.typed:
            report("type words or text; Ctrl-D ends")
            kind = kind or "text"
        lines: list[str] = []
        if kind in (None, "words"):
            lines, self._chunks = sample(self._chunks, is_stream)
        self.kind, self._layout = sniff(lines, kind, column, self.name)
        separator = self._layout.separator
        self._rows = rows_of(line_batches(self._chunks, _LONGEST_ROW), separator, self.name)
        is_table = self._layout.header or (self._layout.width > 1 and separator != "\t")
        has_phrases = not separator and any(" " in line.strip() for line in lines)
        self.numbered = self.kind == "words" and bool(column or is_table or has_phrases)

    def _open_workbook(self, file: Path, column: str | None) -> None:
        from fstmorph.files.sheets import read_sheet

        self.name, self.kind, self.numbered, rows = str(file), "words", True, read_sheet(file)
        first = list(islice(rows, BATCH))
        self._layout = find_layout(first, "\t", column, self.name)
        self._rows = chain([first], iter(lambda: list(islice(rows, BATCH)), []))

    def _name_column(self) -> None:
        layout = self._layout
        message = f"reading column {layout.name(layout.column)} of {self.name}"
        if others := [layout.name(other) for other in layout.worded if other != layout.column]:
            message += f"; there are words in {', '.join(others)} too, and --column chooses"
        report(message)

    def _count(self, size: int) -> None:
        self._read += size
        if self._advance:
            self._advance(size / 1000)

    def batches(self, analyzer: "Analyzer", by_sentence: bool = False) -> Iterator[Batch]:
        """None of them waits for input that has yet to arrive."""
        if self.kind == "conllu":
            yield from conllu_batches(self.name, self._chunks)
        elif self.kind != "text":
            for cells in self._cells():
                yield from listed_batches(
                    self.kind, self.name, cells, lambda: analyzer._text.cutter
                )
        elif self.typed:
            yield from self._typed(analyzer)
        else:
            cutter = analyzer._text.cutter
            for sentences in cutter.batches(self._chunks, by_sentence):
                yield text_batch(self.name, sentences, cutter)

    def _cells(self) -> Iterator[Iterable[tuple[int, str]]]:
        if self._words:
            yield enumerate(self._words, 1)
        for rows in self._rows:
            # Subtitles start with a number, which is all that was seen of a stream.
            for line, cells in rows[:2] if self._is_guess else ():
                if line == 2:
                    refuse_markup(cells[0], self.name)
            yield self._layout.words(rows)

    def _typed(self, analyzer: "Analyzer") -> Iterator[Batch]:
        """Each line that is typed is answered at once, as a text of its own."""
        offset, cutter = 0, analyzer._text.cutter
        for line in self._chunks:
            sentences = [
                [t._replace(start=t.start + offset, end=t.end + offset) for t in tokens]
                for tokens in cutter.sentences(line)
            ]
            yield text_batch(self.name, sentences, cutter)
            offset += len(line)

    def run(self, analyzer: "Analyzer", task: Task, jobs: int, by_sentence: bool = False) -> None:
        """Print the task's output for each batch, in order, as soon as it is there."""
        at_hand = self.typed or bool(self._words)
        # Results that scroll by on the terminal show progress enough, and would tear the bar.
        shown = not at_hand and not sys.stdout.isatty()
        total = self.size / 1000 if self.size else None
        with (
            workers(analyzer, Guarded(task), 1 if at_hand else jobs) as run,
            progress("Analysing", total, unit="kB", shown=shown) as self._advance,
        ):
            self._advance(self._read / 1000)
            for output in run(self.batches(analyzer, by_sentence)):
                sys.stdout.writelines(output.pieces)
                sys.stdout.flush()
                for problem in output.problems:
                    report(problem)
                if output.fault:
                    raise output.fault


def _is_workbook(file: Path) -> bool:
    from fstmorph.files.sheets import is_workbook

    return file.is_file() and is_workbook(file)
