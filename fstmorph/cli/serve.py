"""`fstmorph serve`: the dictionary as a web page."""

from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING

import click

from fstmorph.cli import report
from fstmorph.cli.lookup import headwords_option, thesaurus_option
from fstmorph.cli.options import with_analyzer
from fstmorph.errors import InputError

if TYPE_CHECKING:
    from fstmorph.analyzer import Analyzer


@click.command("serve")
@click.option("--host", default="127.0.0.1", show_default=True, help="The address to listen on.")
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    default=8000,
    show_default=True,
    help="The port; 0 takes a free one.",
)
@headwords_option
@thesaurus_option
@with_analyzer
def command(
    *, analyzer: "Analyzer", host: str, port: int, headwords: Path | None, thesaurus: Path | None
) -> None:
    """Serve a search page at / and the same answers as JSON at /api/lookup?q=WORD."""
    if not (find_spec("flask") and find_spec("waitress")):
        raise InputError("the page needs Flask and Waitress: install the extra fstmorph[web]")
    from fstmorph.dictionary.lookup import Dictionary
    from fstmorph.web.server import Server

    server = Server(Dictionary(analyzer, headwords, thesaurus), host, port)
    if not server.is_private:
        report("warning: the page has no login, so whoever reaches it can read your corpus")
    click.echo(f"Serving the dictionary at {server.url} (Ctrl-C stops it)")
    server.run()
