"""`fstmorph index`: build or extend a corpus index."""

from pathlib import Path
from typing import Any

import click

import fstmorph
from fstmorph.cli import BAD_INPUT, report
from fstmorph.cli.options import PATH, encoding_option, progress

MOST_FAULTS = 100  # a file in quite another format would fill the screen


@click.command("index")
@click.argument("files", nargs=-1, required=True, type=PATH)
@click.option("-o", "--output", required=True, type=PATH, help="The index to create or extend.")
@encoding_option
@click.option("--archive", "path", type=PATH, help="Lemmatise with this .far archive.")
@click.option("--model", type=PATH, help="Lemmatise with this tree model.")
@click.option("--tagger", type=PATH, help="Lemmatise with this tagger.")
@click.option("--lexicon", "user_lexicon", type=PATH, help="Lemmatise with your own words too.")
def command(files: tuple[Path, ...], output: Path, encoding: str | None, **sources: Any) -> None:
    """Index text files, JSON Lines and folders of them, compressed or not.

    A line of JSON has "text", and may have "title" and "date". Documents that the index already
    has are skipped, so the same command takes up a run that was interrupted.
    """
    from fstmorph.corpus.documents import find_files, read_documents
    from fstmorph.corpus.indexing import add_documents

    paths, faults = find_files(files), 0
    analyzer = fstmorph.load(**{name: path for name, path in sources.items() if path})

    def complain(message: str) -> None:
        nonlocal faults
        faults += 1
        if faults <= MOST_FAULTS:
            report(message)

    with progress("Indexing", total=sum(path.stat().st_size for path in paths)) as advance:
        documents = (d for path in paths for d in read_documents(path, complain, encoding, advance))
        tally = add_documents(output, documents, analyzer._text)
    click.echo(
        f"{output}: documents added {tally.added:,}, tokens added {tally.tokens:,}, "
        f"documents already there {tally.skipped:,}"
    )
    if faults:
        report(f"error: lines or files left out: {faults:,}; correct them and run this again")
        raise click.exceptions.Exit(BAD_INPUT)
