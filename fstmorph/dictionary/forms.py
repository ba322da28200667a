"""An article's forms as a learner needs them: with their articles, and by declension."""

from collections.abc import Iterator, Sequence

from fstmorph.archive.folding import fold
from fstmorph.archive.lexicography import Lexicography
from fstmorph.dictionary.results import Article
from fstmorph.dictionary.tables import Table, describe, lay_out
from fstmorph.results import Features

Cell = tuple[Features, tuple[str, ...]]
_MOST_NAMED = 3
_AGREEMENT = ("Case", "Gender", "Number")


def form_tables(article: Article, query: str, known: Lexicography) -> list[Table]:
    """The cells that the query is a form for are marked."""
    cells: Sequence[Cell] = article.paradigm
    if article.pos == "NOUN":
        cells = [(own, _after(_article(own, known), forms)) for own, forms in cells]
    elif article.pos == "ADJ" and known.declensions:
        cells = list(_declined(cells, known))
    elif article.pos == "VERB":  # as in a main clause first: fängt an, anfängt
        cells = [
            (
                own,
                tuple(sorted(forms, key=lambda form: " " not in form)) if "Mood" in own else forms,
            )
            for own, forms in cells
        ]
    words = fold(query).split()

    def is_marked(features: Features, forms: tuple[str, ...]) -> bool:
        own = {name: value for name, value in features.items() if name != "Declension"}
        if article.pos == "ADJ":  # one bundle has a form for each declension
            is_spelt = any(fold(form).split()[-1] in words for form in forms)
            return is_spelt and any(own.items() <= bundle.items() for bundle in article.matched)
        return own in article.matched

    tables = lay_out(cells, is_marked)
    if article.pos in ("DET", "PRON"):  # der, des, dem before d. and dessen
        tables.sort(key=lambda table: len(table.rows) < 2)
    return tables


def cited(article: Article, known: Lexicography) -> str:
    """The word that goes before the lemma: der, die or das."""
    if article.pos != "NOUN":
        return ""
    nominatives = (own for own, _ in article.paradigm if own.get("Case") == "Nom")
    return next((_article(own, known) for own in nominatives), "")


def which_form(article: Article, query: str) -> str:
    """`dative plural`; nothing for the lemma itself."""
    if fold(query) == fold(article.lemma):
        return ""
    shown = [
        {n: v for n, v in own.items() if (n, v) != ("Degree", "Pos")} for own in article.matched
    ]
    if article.pos == "NOUN":
        shown = [{n: v for n, v in own.items() if n != "Gender"} for own in shown]
    if len(shown) > _MOST_NAMED:
        shared = describe(dict(set.intersection(*(set(own.items()) for own in shown))))
        return ", ".join(filter(None, (shared, "as marked in the tables")))
    return "; ".join(dict.fromkeys(filter(None, map(describe, shown))))


def _bundle(features: Features) -> str:
    names = ("Case", "Number") if features.get("Number") == "Plur" else _AGREEMENT
    return "|".join(f"{name}={features.get(name)}" for name in names)


def _article(features: Features, known: Lexicography) -> str:
    return known.articles.get(_bundle(features), "")


def _after(word: str, forms: Sequence[str]) -> tuple[str, ...]:
    return tuple(f"{word} {form}".lstrip() for form in forms)


def _declined(cells: Sequence[Cell], known: Lexicography) -> Iterator[Cell]:
    """The three degrees, and a table for each declension of each."""
    for own, forms in (cell for cell in cells if "Case" not in cell[0]):
        yield own, _after(known.superlative * (own.get("Degree") == "Sup"), forms)
    for degree in dict.fromkeys(own.get("Degree") for own, _ in cells):
        for name, declension in known.declensions.items():
            for own, forms in cells:
                if own.get("Degree") == degree and _bundle(own) in declension:
                    word, ending = declension[_bundle(own)]
                    fitting = [form for form in forms if form.endswith(ending)] or forms
                    yield Features(own, Declension=name), _after(word, fitting)
