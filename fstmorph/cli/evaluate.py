"""`fstmorph evaluate`: score a model on a treebank, or cross-validate the supervised ablation."""

import json
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import click

import fstmorph
from fstmorph.cli import report
from fstmorph.cli.options import PATH, progress, refuse_options, with_analyzer
from fstmorph.cli.train import derivable_rows, frequent_option
from fstmorph.errors import InputError
from fstmorph.files.conllu import is_conllu
from fstmorph.files.decoding import read_lines
from fstmorph.training.accuracy import score_sentences
from fstmorph.training.evaluation import cross_validate, evaluate
from fstmorph.training.sentences import read_labelled
from fstmorph.training.treebank import held_out_part, read_treebank, training_part
from fstmorph.trees.pcfg import TRANSFORMATIONS

_OTHER_MODELS = ("load_model", "load_corpus", "load_store", "productive")
_FOR_TREES = ("ablate", "folds", "frequent", "morphs", "productive", "derivable")
_HEADINGS = {
    "bracketing": "bracketing F",
    "confident": "words above 0.9",
    "calibration": "right above 0.9",
}


@click.command("evaluate", context_settings={"show_default": True})
@click.argument("treebank", type=PATH)
@click.option(
    "--cross-validate",
    "ablate",
    is_flag=True,
    help="Train and score each transformation of the PCFG on folds of the training part.",
)
@click.option("--folds", type=click.IntRange(min=2), default=10, help="How many folds.")
@frequent_option
@click.option("--morphs", is_flag=True, help="Give each word's morphs; only the tree is chosen.")
@click.option("--productive", is_flag=True, help="Ignore each word's own entry and stored tree.")
@click.option("--derivable", is_flag=True, help="Score only trees that the grammar can derive.")
@click.option("--format", "layout", type=click.Choice(["table", "json"]), default="table")
@with_analyzer
def command(
    treebank: Path, ablate: bool, layout: str, analyzer: "fstmorph.Analyzer", **options: Any
) -> None:
    """Report evalb's bracketing and complete match, in percent, on a treebank's test part.

    A treebank without a test part is scored as a whole. Trees that tie for first place share the
    word: one among n counts 1/n. For a treebank in CoNLL-U, report the tagger's accuracy.
    """
    if is_conllu(read_lines(treebank)):
        refuse_options(_FOR_TREES, "is for word trees, and CoNLL-U scores the tagger")
        _show([score_sentences(analyzer.tag, read_labelled(treebank))], layout)
        return
    rows = read_treebank(treebank)
    if ablate:
        refuse_options(_OTHER_MODELS, "does not go with --cross-validate, which trains its own")
        rows = training_part(rows)
    else:
        refuse_options(("folds", "frequent"), "goes with --cross-validate")
        if options["morphs"] or options["productive"]:
            refuse_options(
                ("load_corpus", "load_store"), "goes with neither --morphs nor --productive"
            )
        if not held_out_part(rows):
            report(f"{treebank} has no test part, so all of its rows are scored")
        rows = held_out_part(rows) or rows
    derivable = derivable_rows(analyzer.morphology, rows)
    underivable = len(rows) - len(derivable)
    if options["derivable"]:
        if not derivable:
            raise InputError(f"the grammar can derive none of the {len(rows):,} trees")
        rows = derivable
    total = len(rows) * (len(TRANSFORMATIONS) if ablate else 1)
    results: list[dict[str, Any]]
    with progress("Scoring", total=total, unit="words") as advance:
        shared = {"morphs": options["morphs"], "advance": advance}
        if ablate:
            shared |= {"folds": options["folds"], "frequent_from": options["frequent"]}
            results = [
                {"grammar": name, "productions": size, **scores.to_dict()}
                for name, size, scores in cross_validate(analyzer.morphology, rows, **shared)
            ]
        else:
            results = [
                evaluate(analyzer, rows, whole=not options["productive"], **shared).to_dict()
            ]
    _show([result | {"underivable": underivable} for result in results], layout)


def _show(results: Sequence[dict[str, Any]], layout: str) -> None:
    click.echo("\n".join(map(json.dumps, results)) if layout == "json" else _table(results))


def _table(results: Sequence[dict[str, Any]]) -> str:
    """A line for each measure, and a column for each model."""
    lines = []
    for name in results[0]:
        cells = "".join(f"{_cell(result[name]):>11}" for result in results)
        lines.append(f"{_HEADINGS.get(name, name.replace('_', ' ')):<16}{cells}")
    return "\n".join(lines)


def _cell(value: object) -> str:
    return "-" if value is None else f"{value:.2f}" if isinstance(value, float) else str(value)
