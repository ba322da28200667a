"""A lookup as plain text, for a terminal."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from fstmorph.archive.folding import fold
from fstmorph.archive.lexicography import Lexicography
from fstmorph.dictionary.articles import gender_of
from fstmorph.dictionary.bracketing import short_bracketing
from fstmorph.dictionary.forms import cited, form_tables, which_form
from fstmorph.dictionary.results import Article, Lookup
from fstmorph.dictionary.tables import Table, describe_class
from fstmorph.dictionary.thesaurus import capped
from fstmorph.render.cells import printable
from fstmorph.results import Analysis, Node

if TYPE_CHECKING:
    from fstmorph.corpus.index import Example

_LABEL_WIDTH = 15
_BARS = "▁▂▃▄▅▆▇█"


def as_text(found: Lookup, has_corpus: bool, known: Lexicography) -> str:
    lines = [summary(found, has_corpus)]
    for article in found.articles:
        name = f"{cited(article, known)} {article.lemma}".lstrip()
        lines += ["", f"{name}  ({describe_class(article.pos, article.gender)})"]
        lines += _article(article, found.query, known)
    rest = [
        *_field("Words", [f"{w.text}: {w.lemma} ({describe_class(w.pos)})" for w in found.words]),
        *_field("Did you mean", found.suggestions),
        *_field("Other readings", [_reading(reading) for reading in found.readings]),
        *_field("In the corpus", [_cited(example) for example in found.concordance]),
    ]
    return "".join(printable(line).rstrip() + "\n" for line in lines + [""] * bool(rest) + rest)


def summary(found: Lookup, has_corpus: bool) -> str:
    """One sentence that says which step answered."""
    lemmas = dict.fromkeys(a.lemma for a in found.articles if fold(a.lemma) != fold(found.query))
    if found.kind == "headword":
        also = f", and a form of {' or '.join(lemmas)}" * bool(lemmas)
        return f"{found.query} is a headword{also}."
    if found.kind == "inflected":
        lemmas = lemmas or dict.fromkeys(a.lemma for a in found.articles[:1])
        what = "a form" if found.words or _is_standard(found) else "a variant spelling"
        return f"{found.query} is {what} of {' or '.join(lemmas)}."
    if found.words and not (found.articles or found.suggestions):
        return "These are several words."
    if found.kind == "generated":
        several = len(found.articles) > 1
        what = (
            "It can be read in several ways, so these articles were"
            if several
            else "This article was"
        )
        return f"{found.query} is no headword. {what} generated from its parts."
    if found.kind == "suggestions":
        return f"{found.query} is not in the dictionary."
    if found.concordance:
        return f"{found.query} is not in the dictionary, but the corpus has it."
    return f"{found.query} is not in the dictionary{' or the corpus' if has_corpus else ''}."


def _is_standard(found: Lookup) -> bool:
    """Whether some article spells the query as it stands, unlike daß. Ohr-e is merely rare."""
    spelt = {fold(f) for a in found.articles for _, forms in a.paradigm for f in (a.lemma, *forms)}
    respelt = fold(found.query).casefold()
    return fold(found.query) in spelt or all(respelt != form.casefold() for form in spelt)


def dotted(pieces: Sequence[str]) -> str:
    """`Ar·beit`; a hyphen or a space needs no dot."""
    return "".join(p if p[-1] in "- " else p + "·" for p in pieces[:-1]) + "".join(pieces[-1:])


def bracketed(node: Node, top: bool = True) -> str:
    """A tree on one line: `Fahrgastschiff = Fahrgast [fahren + Gast] + Schiff`."""
    if not node.children:
        return node.lemma
    parts = " + ".join(bracketed(child, False) for child in node.children)
    return f"{node.lemma} = {parts}" if top else f"{node.lemma} [{parts}]"


def _article(article: Article, query: str, known: Lexicography) -> Iterator[str]:
    if form := which_form(article, query):
        yield from _field("This form", [form])
    if article.auxiliaries:
        yield from _field("Perfect with", [" or ".join(article.auxiliaries)])
    if article.source == "guessed":
        yield from _field("Note", ["The grammar is guessed from the ending."])
    yield from _field("Hyphenation", [dotted(article.hyphenation)])
    if article.pronunciation:
        yield from _field("Pronunciation", [f"[{article.pronunciation}]"])
    level = article.frequency
    yield from _field("Frequency", [f"{'●' * level}{'○' * (7 - level)}  {level} of 7"])
    if len(article.curve) > 1:
        yield from _field("Over time", [_curve(article.curve)])
    if article.tree.children:
        yield from _field("Formation", [bracketed(article.tree)])
    if article.parts:
        yield from _field("See", [", ".join(article.parts)])
    tables = (line for table in form_tables(article, query, known) for line in ["", *_grid(table)])
    yield from _field("Forms", list(tables)[1:])
    yield from _field("Synonyms", [", ".join(group) for group in capped(article.synonyms)])
    if article.collocations:
        yield from _field("Collocations", [", ".join(c.lemma for c in article.collocations)])
    yield from _field("Examples", [_cited(example) for example in article.examples])


def _reading(reading: Analysis) -> str:
    kind = describe_class(reading.pos, gender_of(reading))
    return f"{short_bracketing(reading.tree)}  ({reading.lemma}, {kind})"


def _field(label: str, lines: Sequence[str]) -> Iterator[str]:
    for index, line in enumerate(lines):
        yield f"  {'' if index else label:{_LABEL_WIDTH}} {line}"


def _grid(table: Table) -> list[str]:
    rows = []
    for name, cells in table.rows:
        marks = (" ←" * ((name, column) in table.marked) for column in table.columns)
        texts = (", ".join(cell) or "–" for cell in cells)
        rows.append([name, *map(str.__add__, texts, marks)])
    if table.title or any(table.columns):
        rows.insert(0, [table.title, *table.columns])
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ["  ".join(map(str.ljust, row, widths)) for row in rows]


def _curve(curve: Sequence[tuple[int, float]]) -> str:
    peak = max(rate for _, rate in curve)
    bars = "".join(_BARS[round(rate / (peak or 1) * (len(_BARS) - 1))] for _, rate in curve)
    return f"{curve[0][0]} {bars} {curve[-1][0]}  (at most {peak:,.1f} per million)"


def _cited(example: "Example") -> str:
    source = ", ".join(filter(None, (example.title, example.date)))
    return f"{example.sentence} ({source})" if source else example.sentence
