"""`fstmorph compile`: from a grammar folder and a lexicon folder to an archive."""

import atexit
import gc
import sys
from pathlib import Path

import click

from fstmorph.cli.options import progress

_FOLDER = click.Path(exists=True, file_okay=False, path_type=Path)


@click.command("compile")
@click.argument("grammar", type=_FOLDER)
@click.argument("lexicon", type=_FOLDER)
@click.option(
    "-o",
    "--output",
    type=click.Path(dir_okay=False, path_type=Path),
    required=True,
    help="The .far archive to write.",
)
@click.option("--force", is_flag=True, help="Compile even if no source has changed.")
@click.option(
    "--runtime-only", is_flag=True, help="Leave out the .far, which only other tools read."
)
def command(grammar: Path, lexicon: Path, output: Path, force: bool, runtime_only: bool) -> None:
    """Compile the GRAMMAR folder and the LEXICON folder into an archive.

    A grammar is Python code, and is run: compile only one that you trust.
    """
    from fstmorph.compiling import compile_grammar

    atexit.register(gc.freeze)  # a last collection of all that a build leaves takes a second
    with progress("Compiling") as advance:

        def show(step: str) -> None:
            if sys.stderr.isatty():
                advance(description=step)
            else:
                click.echo(step, err=True)

        compiled = compile_grammar(
            grammar, lexicon, output, force=force, far=not runtime_only, progress=show
        )
    click.echo(f"Wrote {output}" if compiled else f"{output} is up to date", err=True)
