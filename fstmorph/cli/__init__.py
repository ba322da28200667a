"""The command line. Each command is the `command` of the module of its name, loaded on demand."""

import errno
import importlib
import io
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import click

from fstmorph.errors import FstmorphError

COMMANDS = {
    "analyze": "Lemma, inflection and ranked trees of words or text.",
    "split": "Split words into their parts.",
    "generate": "Inflect a lemma: one form or the whole paradigm.",
    "lookup": "Look a word up as a dictionary would.",
    "compile": "Compile a grammar and a lexicon into an archive.",
    "train": "Train a tree model, or a tagger on CoNLL-U.",
    "evaluate": "Score tree models or the tagger against a treebank.",
    "index": "Index a corpus for context and examples.",
    "export": "Write the transducers for other tools.",
    "serve": "Serve the dictionary as a web page.",
    "store": "Review and export stored analyses.",
}
_DISTRIBUTIONS = ("fstmorph", "fstmorph_lite")
BAD_INPUT = 2
# What a shell reports for a process that the signal ended.
INTERRUPTED = 130
PIPE_CLOSED = 141
_NO_PYNINI = (
    "this needs Pynini: install fstmorph in place of fstmorph_lite, and on any platform but "
    "Linux x86-64 also conda-forge's pynini"
)


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        command: click.Command = importlib.import_module(f"{__name__}.{cmd_name}").command
        return command

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        with formatter.section("Commands"):
            formatter.write_dl(list(COMMANDS.items()))

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        with _reporting():  # --help and --version print here
            return super().parse_args(ctx, args)

    def invoke(self, ctx: click.Context) -> Any:
        _prepare_output()
        with _reporting():
            return super().invoke(ctx)


@contextmanager
def _reporting() -> Iterator[None]:
    """Turn what can go wrong into a message and an exit code."""
    try:
        try:
            yield
        finally:
            sys.stdout.flush()
    except KeyboardInterrupt:
        raise click.exceptions.Exit(INTERRUPTED) from None
    except FstmorphError as error:
        report(f"error: {error}")
    except MemoryError:
        report("error: there is not enough memory for this input")
    except ModuleNotFoundError as error:
        if error.name not in ("pynini", "pywrapfst"):
            raise
        report(f"error: {_NO_PYNINI}")
    except OSError as error:
        if error.errno in (errno.EPIPE, errno.ENOSPC):
            _discard_output()
        if error.errno == errno.EPIPE:
            raise click.exceptions.Exit(PIPE_CLOSED) from None
        place = f"{error.filename}: " if error.filename else ""
        report(f"error: {place}{error.strerror or error}")
    else:
        return
    raise click.exceptions.Exit(BAD_INPUT)


def report(message: str) -> None:
    """Tell the user on standard error. Control characters from their files stay harmless."""
    shown = "".join(c if c.isprintable() or c == "\n" else ascii(c)[1:-1] for c in message)
    click.echo(f"fstmorph: {shown}", err=True)


def _prepare_output() -> None:
    """Files and pipes get UTF-8 in any locale, and no character can stop a run."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        encoding = sys.stdout.encoding if sys.stdout.isatty() else "utf-8"
        sys.stdout.reconfigure(encoding=encoding, errors="backslashreplace", newline="\n")


def _discard_output() -> None:
    """Python flushes standard output once more at exit, which would fail again, and loudly."""
    with suppress(io.UnsupportedOperation):
        descriptor = sys.stdout.fileno()
        os.dup2(os.open(os.devnull, os.O_WRONLY), descriptor)


def _show_version(ctx: click.Context, option: click.Parameter, wanted: bool) -> None:
    if not wanted:
        return
    import tomllib
    from importlib import metadata

    installed = (found for name in _DISTRIBUTIONS for found in metadata.distributions(name=name))
    if not (version := next((found.version for found in installed), None)):  # run in a checkout
        project = Path(__file__).parents[2] / "pyproject.toml"
        version = tomllib.loads(project.read_text(encoding="utf-8"))["project"]["version"]
    click.echo(f"fstmorph {version}")
    ctx.exit()


@click.group("fstmorph", cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.option(
    "--version",
    is_flag=True,
    is_eager=True,
    expose_value=False,
    callback=_show_version,
    help="Show the version and exit.",
)
def main() -> None:
    """Weighted finite-state morphology: lemmas, inflection and ranked word trees."""
