"""The one reader of the word tables. lexicons/de/README.md describes their format."""

from collections.abc import Iterable
from pathlib import Path

from fstmorph.files.tables import read_table

from .inflection import adjectives, nouns, verbs
from .lexeme import Lexeme

COLUMNS = ("lemma", "pos", "gender", "class", "stems", "band")
IMPORTED = ("nouns.tsv", "names.tsv", "verbs.tsv", "adjectives.tsv", "adverbs.tsv")
WRITTEN = ("written-adverbs.tsv", "written-names.tsv", "additions.tsv")
WORD_CLASSES = ("NOUN", "PROPN", "VERB", "AUX", "ADJ", "ADV")
GENDERS = ("Masc", "Fem", "Neut", "")
UNSEEN_BAND = 24
_NO_BAND = -1

Key = tuple[str, str, str]


def read_lexemes(folder: Path) -> list[Lexeme]:
    """The imported words without the removed ones, and the written words, which win."""
    return corrected(folder, (row for name in IMPORTED for row in read_words(folder / name)))


def corrected(folder: Path, imported: Iterable[Lexeme]) -> list[Lexeme]:
    """Apply the written tables. A written row with no band keeps that of the row it replaces."""
    removed = _read_removals(folder / "removals.tsv")
    lexemes = {row[:3]: row for row in imported if removed.isdisjoint((row[:3], (*row[:2], "")))}
    for name in WRITTEN:
        for row in read_words(folder / name) if (folder / name).exists() else ():
            if row.band == _NO_BAND and row[:3] in lexemes:
                row = row._replace(band=lexemes[row[:3]].band)
            lexemes[row[:3]] = row
    return sorted(
        row._replace(band=UNSEEN_BAND) if row.band == _NO_BAND else row for row in lexemes.values()
    )


def read_words(path: Path) -> list[Lexeme]:
    """One word table. A bad row raises a TableError with the file, the line and the cause."""
    seen: set[Key] = set()

    def convert(lemma: str, pos: str, gender: str, kind: str, stems: str, band: str) -> Lexeme:
        key = word_key(lemma, pos, gender)
        if key in seen:
            raise ValueError(
                f"{' '.join(key).strip()} is listed twice; put its variants in one row"
            )
        seen.add(key)
        if band and not (band.isdecimal() and int(band) <= 40):
            raise ValueError(f"the band must be a whole number from 0 to 40, not {band!r}")
        lexeme = Lexeme(lemma, pos, gender, kind, stems, int(band) if band else _NO_BAND)
        _check_class(lexeme)
        return lexeme

    return read_table(path, COLUMNS, convert)


def _read_removals(path: Path) -> set[Key]:
    return set(read_table(path, COLUMNS[:3], word_key)) if path.exists() else set()


def word_key(lemma: str, pos: str, gender: str) -> Key:
    if not lemma:
        raise ValueError("the lemma is empty")
    if pos not in WORD_CLASSES:
        raise ValueError(f"unknown word class {pos!r}; choose from {', '.join(WORD_CLASSES)}")
    if gender not in GENDERS:
        raise ValueError(f"unknown gender {gender!r}; choose Masc, Fem or Neut, or leave it empty")
    if gender and pos not in ("NOUN", "PROPN"):
        raise ValueError(f"only nouns and names have a gender, and {lemma} is {pos}")
    return lemma, pos, gender


def checked(lexeme: Lexeme) -> Lexeme:
    """`lexeme`, if its word class, gender and inflection class are known."""
    word_key(*lexeme[:3])
    _check_class(lexeme)
    return lexeme


def _check_class(lexeme: Lexeme) -> None:
    kind = lexeme.inflection
    if lexeme.pos in ("VERB", "AUX"):
        if kind and not set(kind.split(",")) <= set(verbs.CLASSES):
            raise ValueError(f"unknown verb class {kind!r}; choose from {', '.join(verbs.CLASSES)}")
        verbs.cuts(lexeme)
    elif lexeme.pos in ("ADJ", "ADV"):
        if kind and kind not in adjectives.CLASSES:
            raise ValueError(f"unknown class {kind!r}; choose from {', '.join(adjectives.CLASSES)}")
        adjectives.parse_stems(lexeme.stems)
    elif kind == nouns.ADJECTIVAL:
        if not lexeme.lemma.endswith(("e", "er", "es")):
            raise ValueError(f"an adjectival noun ends in -e, -er or -es, unlike {lexeme.lemma}")
    elif kind or lexeme.pos == "NOUN":
        _, plurals = nouns.parse_class(kind)
        if (nouns.LISTED_PLURAL in plurals) != bool(lexeme.stems):
            raise ValueError("a plural in the column stems goes with a * in the class, as in s/*")
