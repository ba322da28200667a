"""Train the German tagger. `make tagger` runs this."""

from collections.abc import Iterator
from pathlib import Path

import click

from fstmorph.analysis.morphology import Morphology
from fstmorph.analysis.parser import LONGEST_WORD, Parser
from fstmorph.archive.tagger import write_tagger
from fstmorph.corpus.documents import read_documents
from fstmorph.errors import FstmorphError
from fstmorph.text.running import TextAnalyzer
from fstmorph.training.tagging import Facts, Schedule, Trainer, pack_facts

from .company import Corpus, company
from .sentences import own_sentences, treebank_sentences
from .syntax import particle_verbs, syntax

_EXISTING = click.Path(exists=True, path_type=Path)
# Our own sentences outnumber the treebanks', but those are real text.
_TREEBANK_SHARE = 1.5


@click.command()
@click.argument("treebanks", nargs=-1, type=_EXISTING)
@click.option("--corpus", type=_EXISTING, help="JSON Lines with one sentence a line of its texts.")
@click.option("--own/--no-own", default=True, help="Whether to use the lexicon's own sentences.")
@click.option("--lexicon", type=_EXISTING, default="lexicons/de", show_default=True)
@click.option(
    "--archive", type=click.Path(path_type=Path), default="build/de.far", show_default=True
)
@click.option("-o", "--output", type=click.Path(path_type=Path), required=True)
def main(
    treebanks: tuple[Path, ...],
    corpus: Path | None,
    own: bool,
    lexicon: Path,
    archive: Path,
    output: Path,
) -> None:
    """Train on the lexicon's sentences and on TREEBANKS, which are CoNLL-U with STTS tags."""
    try:
        parser = Parser(Morphology(archive))
        facts = {"particle_verbs": particle_verbs(lexicon)}
        trainer = Trainer(
            parser,
            syntax(lexicon),
            pack_facts({**facts, **(_learn(parser, corpus) if corpus else {})}),
        )
        for path in sorted(lexicon.glob("training/sentences/*.txt")) if own else ():
            trainer.add(own_sentences(path))
        for path in treebanks:
            trainer.add(treebank_sentences(path), _TREEBANK_SHARE)
        model = trainer.train(Schedule(), lambda n, loss: click.echo(f"epoch {n}: loss {loss:.4f}"))
        write_tagger(output, model)
    except FstmorphError as error:
        raise click.UsageError(str(error)) from error


def _learn(parser: Parser, path: Path) -> Facts:
    cutter = TextAnalyzer(parser, parser, None).cutter

    def sentences() -> Iterator[list[str]]:
        for document in read_documents(path, click.echo):
            for line in document.text.splitlines():
                yield from ([token.text for token in own] for own in cutter.sentences(line))

    def best_class(word: str) -> str:
        return parser.classes(word[:LONGEST_WORD], 0.0)[0]

    click.echo(f"reading {path}")
    return company(Corpus(sentences()), best_class)


if __name__ == "__main__":
    main()
