"""`fstmorph export`: the archive, its transducers and decompounding rules, for other tools."""

import sys
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

import click

from fstmorph.archive.bundled import archive_path
from fstmorph.archive.manifest import KEYS
from fstmorph.cli.options import PATH, encoding_option, progress, with_analyzer
from fstmorph.errors import InputError
from fstmorph.files.atomic import replacing

if TYPE_CHECKING:
    from fstmorph.analyzer import Analyzer

archive_option = click.option(
    "--archive", type=PATH, help="A compiled .far archive, in place of the bundled one."
)
folder_option = click.option(
    "-o",
    "--output",
    type=click.Path(file_okay=False, path_type=Path),
    required=True,
    help="The folder to write to.",
)
key_option = click.option(
    "--key",
    "keys",
    type=click.Choice(KEYS, case_sensitive=False),
    multiple=True,
    default=KEYS,
    help="Only this transducer. May be repeated.",
)


@click.group("export")
def command() -> None:
    """Write the transducers, or decompounding rules, for other tools."""


@command.command()
@archive_option
@folder_option
def far(archive: Path | None, output: Path) -> None:
    """The archive with its manifest and licence."""
    from fstmorph.integrations.exporting import export_archive

    _report(export_archive(archive or archive_path(), output))


@command.command()
@archive_option
@folder_option
@key_option
def fst(archive: Path | None, output: Path, keys: tuple[str, ...]) -> None:
    """Single OpenFst files, for kaldifst and the like."""
    from fstmorph.integrations.exporting import export_fsts

    _report(export_fsts(archive or archive_path(), output, keys))


@command.command()
@archive_option
@folder_option
@key_option
def att(archive: Path | None, output: Path, keys: tuple[str, ...]) -> None:
    """AT&T text over whole characters, for HFST."""
    from fstmorph.integrations.exporting import export_att

    _report(export_att(archive or archive_path(), output, keys))


@command.command()
@click.argument("vocabulary", type=click.Path(dir_okay=False, allow_dash=True, path_type=Path))
@click.option(
    "-o",
    "--output",
    type=click.Path(dir_okay=False, path_type=Path),
    required=True,
    help="The rules file to write.",
)
@click.option("--depth", type=click.IntRange(min=1), help="Levels of compounding. [default: all]")
@encoding_option
@with_analyzer
def lucene(
    analyzer: "Analyzer", vocabulary: Path, output: Path, depth: int | None, encoding: str | None
) -> None:
    """Decompounding rules for Lucene, Elasticsearch and OpenSearch.

    VOCABULARY is a word list or any text; - is standard input.
    """
    from fstmorph.files.decoding import read_lines
    from fstmorph.integrations.lucene import synonym_rules

    if output.exists() and vocabulary.exists() and output.samefile(vocabulary):
        raise InputError(f"{output} is the vocabulary itself; export to another file")
    source = sys.stdin.buffer if str(vocabulary) == "-" else vocabulary
    tokens = analyzer._text.cutter.tokenizer.tokens(
        line + "\n" for line in read_lines(source, encoding)
    )
    count = 0
    with (
        progress("Splitting", unit="rules") as advance,
        replacing(output) as scratch,
        scratch.open("w", encoding="utf-8", newline="\n") as file,
    ):
        for rule in synonym_rules(analyzer, (t.text for t in tokens if t.is_word), depth):
            file.write(rule + "\n")
            count += 1
            advance()
    click.echo(f"Wrote {output}: {count:,} rule{'s' * (count != 1)}", err=True)


def _report(written: Iterable[Path]) -> None:
    for path in written:
        click.echo(f"Wrote {path}", err=True)
