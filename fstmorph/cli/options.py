"""What the commands share: the options that load an analyser, and the progress bar."""

import functools
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Protocol

import click
from click.core import ParameterSource

import fstmorph
from fstmorph.notation import UD_TAGS


class _WordClass(click.ParamType):  # type: ignore[type-arg]  # generic only in later releases
    name = "tag"

    def convert(self, value: str, param: click.Parameter | None, ctx: click.Context | None) -> str:
        if value.upper() not in UD_TAGS:
            self.fail(f"{value!r} is not one of {', '.join(sorted(UD_TAGS))}", param, ctx)
        return value.upper()


PATH = click.Path(path_type=Path)
WORD_CLASS = _WordClass()

# The option, the keyword of `fstmorph.load` that it sets, and its help.
_SOURCES = (
    ("archive", "path", "A compiled .far archive, in place of the bundled one."),
    ("model", "model", "A tree model from `fstmorph train`, or least-complex or dwds."),
    ("tagger", "tagger", "A tagger from `fstmorph train`."),
    ("lexicon", "user_lexicon", "A table of your own words."),
    ("corpus", "corpus", "A corpus index from `fstmorph index`."),
    ("store", "store", "A store of new analyses."),
)
_SETTINGS = {
    "context": click.option(
        "--context",
        "load_context",
        type=click.Choice(["combined", "steiner", "off"]),
        help="How --corpus ranks splits.",
    ),
    "review": click.option(
        "--review/--no-review",
        "load_review",
        default=None,
        help="Whether new analyses wait in --store to be accepted, as they do by default.",
    ),
}

encoding_option = click.option(
    "--encoding",
    metavar="NAME",
    help="The input's encoding. UTF-8, UTF-16 and Windows-1252 are detected without it.",
)


def with_analyzer(function: Callable[..., None]) -> Callable[..., None]:
    """Add the options that choose an analyser; the command gets it as the keyword `analyzer`."""

    @functools.wraps(function)
    def load_and_run(*args: Any, **kwargs: Any) -> None:
        values = {keyword: kwargs.pop(f"load_{keyword}") for _, keyword, _ in _SOURCES}
        values |= {keyword: kwargs.pop(f"load_{keyword}") for keyword in _SETTINGS}
        given = {keyword: value for keyword, value in values.items() if value is not None}
        function(*args, analyzer=fstmorph.load(**given), **kwargs)

    for option in reversed(_SETTINGS.values()):
        option(load_and_run)
    for name, keyword, text in reversed(_SOURCES):
        kind = click.Path() if name == "model" else PATH  # a baseline's name stays a str
        click.option(f"--{name}", f"load_{keyword}", type=kind, help=text)(load_and_run)
    return load_and_run


def refuse_options(names: Iterable[str], reason: str) -> None:
    """An option that would have no effect is a mistake."""
    context = click.get_current_context()
    for parameter in context.command.params:
        source = context.get_parameter_source(parameter.name or "")
        if parameter.name in names and source is ParameterSource.COMMANDLINE:
            raise click.UsageError(f"{parameter.opts[-1]} {reason}")


class Advance(Protocol):
    """Moves a progress bar on by `steps`, and can give it a new description or total."""

    def __call__(
        self, steps: float = 1, *, description: str | None = None, total: float | None = None
    ) -> None: ...


@contextmanager
def progress(
    description: str, total: float | None = None, *, unit: str = "", shown: bool = True
) -> Iterator[Advance]:
    """Show a bar on standard error, if that is a terminal, while the block runs.

    with progress("Training", total=len(words), unit="words") as advance:
        for word in words:
            advance()
    """
    if not (shown and sys.stderr.isatty()):
        yield lambda steps=1, *, description=None, total=None: None
        return

    from rich import progress as bars
    from rich.console import Console

    with bars.Progress(
        bars.TextColumn("{task.description}", markup=False),
        bars.BarColumn(),
        bars.TaskProgressColumn(),
        bars.TextColumn(f"{{task.completed:,.0f}} {unit}" if unit else "", markup=False),
        bars.TimeElapsedColumn(),
        console=Console(stderr=True),
        transient=True,
        redirect_stdout=sys.stdout.isatty(),
    ) as bar:
        task = bar.add_task(description, total=total)
        yield lambda steps=1, *, description=None, total=None: bar.update(
            task, advance=steps, description=description, total=total
        )
