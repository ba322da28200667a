"""Run a task over the words that the user gave, in one process or many, and print what it says."""

import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, BinaryIO

import click

from fstmorph.analysis.parallel import workers
from fstmorph.analysis.parser import LONGEST_WORD, check_word
from fstmorph.cli import report
from fstmorph.cli.options import PATH, Advance, encoding_option, progress
from fstmorph.cli.reading import KINDS, Batch, Word, batches, detect, text_batches
from fstmorph.errors import InputError
from fstmorph.files.decoding import name_of, read_chunks

if TYPE_CHECKING:
    from fstmorph.analyzer import Analyzer


@dataclass(slots=True)
class Output:
    """What a task makes of a batch. A `fault` ends the run once the text before it is printed."""

    pieces: list[str] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)
    fault: InputError | None = None

    def refuse(self, batch: Batch, word: Word) -> str:
        """Note an over-long word of a file, and return as much of it as is worth showing."""
        if batch.kind == "arguments":
            check_word(word.text)
        self.problems.append(
            f"{batch.place(word)}: skipped {word.text[:24]}…, "
            f"which is longer than {LONGEST_WORD} characters"
        )
        return word.shortened


Task = Callable[["Analyzer", Batch, Output], None]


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
        click.option("-f", "--file", type=PATH, help="Read this file; - is standard input."),
        click.argument("words", nargs=-1),
    ):
        function = decorate(function)
    return function


class Source:
    """The user's input, opened and with its kind settled."""

    def __init__(
        self, words: tuple[str, ...], file: Path | None, kind: str | None, encoding: str | None
    ) -> None:
        if words and file:
            raise click.UsageError("give words or --file, not both")
        if words and kind == "conllu":
            raise click.UsageError("CoNLL-U comes from --file or standard input")
        self._words = words
        self._advance: Advance | None = None
        self._read = 0
        self.size: int | None = None
        self.typed = False
        if words:
            self.name, self.kind = "<arguments>", "text" if kind == "text" else "arguments"
            self._chunks = iter([" ".join(words)])
            return
        source: Path | BinaryIO
        if file is None or str(file) == "-":
            if sys.stdin is None:
                raise click.UsageError("give words or --file: standard input is closed")
            source, self.typed = sys.stdin.buffer, sys.stdin.isatty()
        else:
            source, self.size = file, file.stat().st_size or None
        if self.typed:
            report("type words or text; Ctrl-D ends")
            kind = kind or "text"
        self.name = name_of(source)
        chunks = read_chunks(source, encoding, self._count)
        self.kind, self._chunks = (kind, chunks) if kind else detect(chunks)

    def _count(self, size: int) -> None:
        self._read += size
        if self._advance:
            self._advance(size / 1000)

    def batches(self, analyzer: "Analyzer", by_sentence: bool = False) -> Iterator[Batch]:
        if self.kind == "arguments":
            return iter([Batch(self.kind, self.name, 1, self._words)])
        if self.kind != "text":
            return batches(self.kind, self.name, self._chunks)
        if self.typed:
            return self._typed(analyzer)
        return text_batches(self.name, self._chunks, analyzer._text.cutter, by_sentence)

    def _typed(self, analyzer: "Analyzer") -> Iterator[Batch]:
        """Each line that is typed is answered at once, as a text of its own."""
        offset = 0
        for line in self._chunks:
            sentences = [
                [
                    token._replace(start=token.start + offset, end=token.end + offset)
                    for token in own
                ]
                for own in analyzer._text.cutter.sentences(line)
            ]
            yield Batch("text", self.name, 0, sentences)
            offset += len(line)

    def run(self, analyzer: "Analyzer", task: Task, jobs: int, by_sentence: bool = False) -> None:
        """Print the task's output for each batch, in order, as soon as it is there."""
        at_hand = self.typed or bool(self._words)
        # Results that scroll by on the terminal show progress enough, and would tear the bar.
        shown = not at_hand and not sys.stdout.isatty()
        total = self.size / 1000 if self.size else None
        with (
            workers(analyzer, _Guarded(task), 1 if at_hand else jobs) as run,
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


@dataclass(frozen=True)
class _Guarded:
    """Runs a task, and hands back one string: all that the parent has to unpickle."""

    task: Task

    def __call__(self, analyzer: "Analyzer", batch: Batch) -> Output:
        output = Output()
        try:
            self.task(analyzer, batch, output)
        except InputError as error:
            output.fault = error
        output.pieces = ["".join(output.pieces)]
        return output
