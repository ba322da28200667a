"""`fstmorph generate`: one form of a lemma, or its whole paradigm."""

import sys
from typing import TYPE_CHECKING

import click

from fstmorph.cli.options import WORD_CLASS, with_analyzer
from fstmorph.errors import InputError
from fstmorph.render.cells import cell, json_line
from fstmorph.results import Features

if TYPE_CHECKING:
    from fstmorph.analyzer import Analyzer


@click.command("generate")
@click.argument("lemma")
@click.argument("terms", nargs=-1, metavar="[TAG] [FEATURE=VALUE]...")
@click.option("--pos", type=WORD_CLASS, metavar="TAG", help="The word class, if not given as TAG.")
@click.option("--features", metavar="A=B|C=D", help="Features, if not given as arguments.")
@click.option("--gender", metavar="VALUE", help="Choose between nouns that are spelt alike.")
@click.option("--format", type=click.Choice(["tsv", "json"]), default="tsv", show_default=True)
@with_analyzer
def command(
    *,
    analyzer: "Analyzer",
    lemma: str,
    terms: tuple[str, ...],
    pos: str | None,
    features: str | None,
    gender: str | None,
    format: str,
) -> None:
    """Print the forms of LEMMA that have the features, best first; without features, all forms.

    \b
    fstmorph generate Haus NOUN Case=Dat Number=Plur
    fstmorph generate Haus
    """
    if terms and "=" not in terms[0] and pos is None:
        pos, terms = WORD_CLASS.convert(terms[0], None, None), terms[1:]
    wanted = _read_features(" ".join([*terms, features or ""]))
    if wanted:
        if gender:
            wanted.setdefault("Gender", gender)
        classes = [pos] if pos else _classes_of(analyzer, lemma, wanted)
        forms = next(filter(None, (analyzer.generate(lemma, own, wanted) for own in classes)), [])
        if not forms:
            raise InputError(
                f"{lemma!r} has no {' or '.join(classes)} form with {Features(wanted)}"
            )
        if format == "json":
            record = {"lemma": lemma, "features": wanted, "forms": forms}
            sys.stdout.write(json_line(record))
        else:
            sys.stdout.writelines(f"{cell(form)}\n" for form in forms)
        return
    paradigm = analyzer.paradigm(lemma, pos, gender)
    if not paradigm:
        raise InputError(f"{lemma!r} is no lemma{f' of the class {pos}' if pos else ''}")
    for bundle, variants in paradigm:
        if format == "json":
            sys.stdout.write(json_line({"lemma": lemma, "features": bundle, "forms": variants}))
        else:
            sys.stdout.write("\t".join([str(bundle) or "_", *map(cell, variants)]) + "\n")


def _read_features(text: str) -> dict[str, str]:
    """Pairs may be set apart by spaces, bars or commas."""
    features: dict[str, str] = {}
    for pair in text.replace("|", " ").replace(",", " ").split():
        name, _, value = pair.partition("=")
        if not (name and value):
            raise InputError(f"{pair!r} is no feature; write one as in Number=Plur")
        if features.setdefault(name, value) != value:
            raise InputError(f"the feature {name} has two values, {features[name]} and {value}")
    return features


def _classes_of(analyzer: "Analyzer", lemma: str, wanted: dict[str, str]) -> list[str]:
    """The classes of the words with this lemma. Those that inflect for the features come first.

    The possessive `sein` has a person too, but only the verb has more than one.
    """
    analyses = analyzer.analyze(lemma, n=20)
    if not analyses:
        raise InputError(f"{lemma!r} is no lemma")

    def fixed(pos: str) -> int:
        bundles = [bundle for bundle, _ in analyzer.paradigm(lemma, pos)]
        return sum(len({b[name] for b in bundles if name in b}) < 2 for name in wanted)

    own = [a for a in analyses if a.lemma == lemma] or analyses[:1]
    return sorted(dict.fromkeys(a.pos for a in own), key=fixed)
