"""`fstmorph lookup`: an article, a correction or concordances for any query."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING

import click

from fstmorph.cli.options import PATH, with_analyzer
from fstmorph.errors import InputError
from fstmorph.render.cells import json_line

if TYPE_CHECKING:
    from fstmorph.analyzer import Analyzer

headwords_option = click.option(
    "--headwords", type=PATH, help="Your headwords, one a line, in place of the lexicon's."
)
thesaurus_option = click.option(
    "--thesaurus", type=PATH, help="OpenThesaurus in its text format, for synonyms."
)


@click.command("lookup")
@click.argument("queries", nargs=-1, required=True)
@click.option("--format", type=click.Choice(["text", "json"]), default="text", show_default=True)
@headwords_option
@thesaurus_option
@with_analyzer
def command(
    *,
    analyzer: "Analyzer",
    queries: tuple[str, ...],
    format: str,
    headwords: Path | None,
    thesaurus: Path | None,
) -> None:
    """Look QUERIES up: as a headword, a form of one, a word made of headwords, a misspelling, and
    last in the corpus.
    """
    from fstmorph.dictionary.lookup import Dictionary
    from fstmorph.dictionary.text import as_text

    dictionary = Dictionary(analyzer, headwords, thesaurus)
    for index, query in enumerate(queries):
        found = dictionary.lookup(query)
        if not found.query:
            raise InputError("a query is empty")
        if format == "json":
            sys.stdout.write(json_line(found.to_dict()))
        else:
            sys.stdout.write(
                "\n" * bool(index) + as_text(found, dictionary.has_corpus, dictionary.lexicography)
            )
