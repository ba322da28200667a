"""What a command does with a batch of its input, in this process or in a worker."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from fstmorph.analysis.parser import LONGEST_WORD, check_word
from fstmorph.cli.reading import Batch, Word
from fstmorph.errors import InputError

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


@dataclass(frozen=True)
class Guarded:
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
