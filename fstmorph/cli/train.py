"""`fstmorph train`: a tree model from a treebank or a word list, or a tagger from CoNLL-U."""

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import click

from fstmorph.analysis.morphology import Morphology
from fstmorph.analysis.parser import Parser
from fstmorph.archive.bundled import default_archive
from fstmorph.archive.tagger import TaggerModel, write_tagger
from fstmorph.cli import report
from fstmorph.cli.options import PATH, progress, refuse_options
from fstmorph.errors import InputError
from fstmorph.files.conllu import is_conllu
from fstmorph.files.decoding import read_lines
from fstmorph.training import tagging
from fstmorph.training.sentences import read_labelled
from fstmorph.training.storage import write_model
from fstmorph.training.supervised import derive, train_pcfg
from fstmorph.training.treebank import Labelled, held_out_part, read_treebank, training_part
from fstmorph.training.unsupervised import Schedule, initial_model, train_rounds
from fstmorph.training.wordlists import read_word_list
from fstmorph.trees.lexicalised import HeadPcfg
from fstmorph.trees.pcfg import FREQUENT_FROM, TRANSFORMATIONS, Pcfg

_SUPERVISED = ("transformations", "frequent")
_UNSUPERVISED = ("by", "start", "unlexicalised", "lexicalised", "discount", "hold_out")
_MOST_NAMED = 5
_ROUNDS = click.IntRange(min=0)

frequent_option = click.option(
    "--frequent",
    type=click.IntRange(min=1),
    default=FREQUENT_FROM,
    help="From how many uses in the treebank a free morph is specialised.",
)


@click.command("train", context_settings={"show_default": True})
@click.option(
    "--treebank", type=PATH, help="A table of words and trees for a PCFG, or CoNLL-U for a tagger."
)
@click.option("--words", type=PATH, help="Train a head-lexicalised PCFG on this word list.")
@click.option("-o", "--output", required=True, type=PATH, help="The model to write.")
@click.option("--archive", type=PATH, help="A compiled .far archive, in place of the bundled one.")
@click.option(
    "--transformations",
    type=click.Choice(TRANSFORMATIONS),
    default=TRANSFORMATIONS[-1],
    help="The last of the treebank's cumulative transformations.",
)
@frequent_option
@click.option(
    "--by",
    type=click.Choice(["token", "type"]),
    default="token",
    help="Weigh each word of the list by its count, or all alike.",
)
@click.option(
    "--start",
    type=click.Choice(["non-uniform", "uniform"]),
    default="non-uniform",
    help="The rule probabilities before the first round.",
)
@click.option(
    "--unlexicalised", type=_ROUNDS, default=Schedule.unlexicalised, help="Rounds without heads."
)
@click.option(
    "--lexicalised", type=_ROUNDS, default=Schedule.lexicalised, help="Then rounds with heads."
)
@click.option(
    "--discount", type=float, default=Schedule.discount, help="Smoothing; 0 switches it off."
)
@click.option(
    "--epochs",
    type=click.IntRange(1, 1000),
    default=tagging.Schedule().epochs,
    help="Passes over CoNLL-U.",
)
@click.option("--hold-out", type=PATH, help="A treebank whose test words the list must not teach.")
def command(
    treebank: Path | None, words: Path | None, output: Path, archive: Path | None, **options: Any
) -> None:
    """Train a tree model for --model: supervised on a treebank, or unsupervised on a word list.

    A treebank has the columns word, tree and, if some rows are to stay out of training, part. A
    word list has one word a line, with or without a count. A treebank in CoNLL-U gives a tagger
    for --tagger instead.
    """
    source = treebank or words
    if source is None or (treebank and words):
        raise click.UsageError("give either --treebank or --words")
    has_sentences = treebank is not None and is_conllu(read_lines(treebank))
    if has_sentences:
        refuse_options(_SUPERVISED, "is for a tree model, and CoNLL-U trains a tagger")
    else:
        refuse_options(("epochs",), "goes with a --treebank in CoNLL-U")
    if treebank:
        refuse_options(_UNSUPERVISED, "goes with --words, not with --treebank")
    else:
        refuse_options(_SUPERVISED, "goes with --treebank, not with --words")
    _check_output(output, (source, options["hold_out"], archive))
    morphology = Morphology(archive or default_archive())
    if has_sentences:
        write_tagger(output, _tagger(morphology, source, options["epochs"]))
    else:
        model = (_supervised if treebank else _unsupervised)(morphology, source, options)
        write_model(output, model, morphology.facts["language"])
    click.echo(f"wrote {output}")


def derivable_rows(morphology: Morphology, rows: Sequence[Labelled]) -> list[Labelled]:
    """The rows that the grammar can build from simplex morphs. The others are reported."""
    found: list[Labelled] = []
    missing: list[Labelled] = []
    with progress("Checking the trees", total=len(rows), unit="words") as advance:
        for row in rows:
            (found if derive(morphology, row) else missing).append(row)
            advance()
    for row in missing[:_MOST_NAMED]:
        report(f"the grammar cannot derive {row.word} from simplex morphs as {row.tree}")
    if len(missing) > _MOST_NAMED:
        report(f"nor can it derive {len(missing) - _MOST_NAMED:,} more of the trees")
    return found


def _check_output(output: Path, inputs: Iterable[Path | None]) -> None:
    """Find out before the training what would go wrong after it."""
    if output.is_dir():
        raise InputError(f"{output} is a folder; give the name of the model's file")
    if output.exists() and any(path and path.exists() and output.samefile(path) for path in inputs):
        raise InputError(f"the model would overwrite its own input, {output}")
    output.parent.mkdir(parents=True, exist_ok=True)


def _tagger(morphology: Morphology, path: Path, epochs: int) -> TaggerModel:
    """It looks at what the archive's own tagger does, and knows what that knows of words."""
    own = morphology.tagger()
    syntax, facts = (own.syntax, own.facts) if own else (tagging.PLAIN, tagging.pack_facts({}))
    trainer, sentences = tagging.Trainer(Parser(morphology), syntax, facts), read_labelled(path)
    click.echo(f"sentences {len(sentences):,}, tokens {sum(map(len, sentences)):,}")
    trainer.add(sentences)
    return trainer.train(
        tagging.Schedule(epochs),
        lambda epoch, loss: click.echo(f"epoch {epoch}: loss a token {loss:.4f}"),
    )


def _supervised(morphology: Morphology, path: Path, options: dict[str, Any]) -> Pcfg | HeadPcfg:
    rows = read_treebank(path)
    model = train_pcfg(rows, options["transformations"], options["frequent"])
    used = training_part(rows)
    underivable = len(used) - len(derivable_rows(morphology, used))
    click.echo(
        f"trees {len(used):,}, of which the grammar cannot derive {underivable:,}; "
        f"held out {len(rows) - len(used):,}; productions {model.size:,}"
    )
    return model


def _unsupervised(morphology: Morphology, path: Path, options: dict[str, Any]) -> Pcfg | HeadPcfg:
    schedule = Schedule(
        by_token=options["by"] == "token",
        uniform=options["start"] == "uniform",
        **{name: options[name] for name in ("unlexicalised", "lexicalised", "discount")},
    )
    words = read_word_list(path)
    if options["hold_out"]:
        for row in held_out_part(read_treebank(options["hold_out"])):
            words.pop(row.word, None)
    if not schedule.rounds:
        return initial_model(morphology, schedule.uniform)
    with progress("Training", total=len(words) * schedule.rounds, unit="words") as advance:
        for number, done in enumerate(train_rounds(morphology, words, schedule, advance), 1):
            click.echo(
                f"round {number} ({'' if done.model.lexicalised else 'un'}lexicalised): "
                f"log-likelihood {done.log_likelihood:,.1f}, "
                f"words with a tree {done.parsed:,} of {len(words):,}"
            )
    return done.model
