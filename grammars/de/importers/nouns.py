"""Nouns and names: read each source's paradigms as classes. Wiktionary wins over Morphy."""

from collections import Counter, defaultdict
from collections.abc import Container, Iterable, Iterator
from typing import NamedTuple

from .. import phonology
from ..inflection import nouns
from ..lexeme import Lexeme
from .evidence import Evidence
from .sources import WORD, Sources

GENDERS = {"m": "Masc", "f": "Fem", "n": "Neut"}
_NAMES = {"Toponym", "Vorname", "Nachname", "Eigenname", "Straßenname"}
_ALSO_NOUNS = {"Substantiv", "Toponym", "Eigenname"}
_NOISE = {"Affix", "Gebundenes Lexem", "Buchstabe", "Deklinierte Form", "Wortverbindung"}


class Forms(NamedTuple):
    """The forms that fix a noun's class."""

    genitives: list[str]
    plurals: list[str]


def classify(lemma: str, gender: str, forms: Forms, pos: str = "NOUN") -> Lexeme:
    """Haus, Hauses, Häuser gives es/¨er."""
    suffixes = (form[len(lemma) :] or "0" for form in forms.genitives if form.startswith(lemma))
    genitives = [suffix for suffix in dict.fromkeys(suffixes) if suffix in nouns.SINGULARS]
    if "es" in genitives and "s" in genitives:
        genitives.remove("s")
    if gender and not genitives:
        genitives = ["0" if gender == "Fem" else "s"]
    umlauted = phonology.rewrite(phonology.umlaut(), lemma)
    regular = {
        (umlauted if "¨" in code else lemma) + code.strip("¨0"): code
        for code in reversed(nouns.PLURALS)
        if not (code == "e" and lemma.endswith("a"))  # Latin -ae takes no -n in the dative
    }
    plurals = [form for form in dict.fromkeys(forms.plurals) if WORD.fullmatch(form)]
    codes = dict.fromkeys(regular.get(form, nouns.LISTED_PLURAL) for form in plurals)
    kind = f"{','.join(genitives) or '-'}/{','.join(codes) or ('-' if genitives else '0')}"
    return Lexeme(lemma, pos, gender, kind, ",".join(f for f in plurals if f not in regular))


def readings(row: dict[str, str]) -> Iterator[tuple[str, Forms]]:
    """A row has one gender with numbered variants, or numbered genders with their own forms."""

    def cells(column: str, numbers: Iterable[str]) -> list[str]:
        return [row[column + number] for number in numbers if column + number in row]

    numbered = [number for number in (" 1", " 2", " 3", " 4") if "genus" + number in row]
    for number in numbered or [""]:
        own = ("", "*", number) if len(numbered) > 1 else ("", "*", " 1", " 2", " 3", " 4")
        plurals = cells("nominativ plural", own) or cells("nominativ plural", [" 1"])
        gender = GENDERS.get(row.get("genus" + number, ""), "")
        yield gender, Forms(cells("genitiv singular", own), plurals)


def from_wiktionary(sources: Sources, evidence: Evidence) -> list[Lexeme]:
    """Homographs of one gender become one lexeme; the order of the genders is kept."""
    forms: dict[tuple[str, str], Forms] = defaultdict(lambda: Forms([], []))
    others: dict[tuple[str, str], Lexeme] = {}
    genderless: dict[str, Forms] = {}
    adjectival: dict[tuple[str, str, str], None] = {}
    for row in sources.wiktionary_nouns():
        lemma, tags = row["lemma"], set(row["pos"].split(","))
        if tags & _NOISE or not WORD.fullmatch(lemma) or lemma.islower():
            continue
        for gender, found in readings(row):
            if tags & _NAMES:
                if "Vorname" in tags and lemma in sources.headwords["n"]:
                    known = sources.headwords["n"][lemma].genders - {"Neut"}
                    gender = gender or (min(known) if len(known) == 1 else "")
                others.setdefault((lemma, "PROPN"), _name(lemma, gender, found, "Toponym" in tags))
                # The source tags a page, so the noun Atlas has the tag of the mountains.
                used = [
                    form for form in found.plurals if evidence.counts[form] > 2 and form != lemma
                ]
                if gender and tags <= _ALSO_NOUNS and set(used) - {f"{lemma}s"}:
                    forms[lemma, gender].genitives.extend(found.genitives)
                    forms[lemma, gender].plurals.extend(found.plurals)
            elif "adjektivische Deklination" in tags:
                if lemma.endswith(("e", "er", "es")):  # cited as after the article: der Beamte
                    adjectival[lemma.rstrip("rs"), "NOUN", gender] = None
            elif gender or lemma in found.plurals:
                forms[lemma, gender].genitives.extend(found.genitives if gender else ())
                forms[lemma, gender].plurals.extend(found.plurals)
            elif lemma.endswith(("isch", "eutsch")):  # languages have a table of their own
                others[lemma, "NOUN"] = Lexeme(lemma, "NOUN", "Neut", "0,s/-")
            else:
                genderless[lemma] = found
    genders = dict(reversed(forms.keys()))
    for lemma, found in genderless.items():
        heads = (lemma[i:].capitalize() for i in range(3, len(lemma) - 2))
        gender = next((genders[head] for head in heads if head in genders), "")
        if gender and found.plurals:  # a compound whose gender the source left out
            forms.setdefault((lemma, gender), found)
        else:
            others.setdefault((lemma, "PROPN"), Lexeme(lemma, "PROPN", "", nouns.NAME))
    lexemes = {row[:3]: row for row in others.values()}
    for (lemma, gender), found in forms.items():
        noun = classify(lemma, gender, found)
        if (gender, noun.inflection) == ("Neut", "n/-"):  # das Deutsche, des Deutschen
            noun = noun._replace(inflection=nouns.ADJECTIVAL)
        # A feminine with a genitive in -es is a slip in the source.
        if gender != "Fem" or not noun.inflection.startswith("es/"):
            lexemes[noun[:3]] = noun
    # The source lists many a compound for a person in one gender only.
    men = tuple(lemma.lower() for lemma, _, gender in adjectival if gender == "Masc")
    women = [key[0] for key in adjectival if key[2] == "Fem" and key[0].endswith(men)]
    for key in adjectival | {(lemma, "NOUN", "Masc"): None for lemma in women}:
        if key not in lexemes or lexemes[key].inflection == nouns.ADJECTIVAL:
            lexemes[key] = Lexeme(key[0], "NOUN", key[2], nouns.ADJECTIVAL)
        else:
            kind = lexemes[key].inflection + nouns.ALSO_ADJECTIVAL
            lexemes[key] = lexemes[key]._replace(inflection=kind)
    return list(lexemes.values())


def _name(lemma: str, gender: str, forms: Forms, place: bool) -> Lexeme:
    if not gender and lemma in forms.plurals:
        return Lexeme(lemma, "PROPN", "", "-/0")
    if gender == "Fem" and place:
        return Lexeme(lemma, "PROPN", gender, "0/-")
    kind = "es,0/-" if lemma + "es" in forms.genitives else nouns.NAME
    return Lexeme(lemma, "PROPN", gender or "Neut" * place, kind)


class Analogy:
    """Guesses a noun's class from the listed nouns that end like it."""

    def __init__(self, lexemes: Iterable[Lexeme]) -> None:
        self._classes: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
        for row in lexemes:
            if row.pos == "NOUN" and not row.stems and nouns.ADJECTIVAL not in row.inflection:
                for length in range(1, 6):
                    self._classes[row.lemma[-length:].lower(), row.gender][row.inflection] += 1

    def classes(self, lemma: str, gender: str) -> list[str]:
        """Likeliest first."""
        found = (self._classes.get((lemma[-length:], gender)) for length in range(5, 0, -1))
        ranked = [kind for counts in found if counts for kind, _ in counts.most_common(3)]
        return list(dict.fromkeys(ranked)) or ["0/en" if gender == "Fem" else "s/s"]


def from_others(
    sources: Sources, evidence: Evidence, listed: list[Lexeme], explained: Container[str]
) -> Iterator[Lexeme]:
    """The nouns that german-nouns lacks. `explained` has the forms that the grammar makes."""
    by_lemma: dict[str, list[Lexeme]] = defaultdict(list)
    for row in listed:
        if row.pos == "NOUN":
            by_lemma[row.lemma].append(row)
    analogy, names = Analogy(listed), {row.lemma for row in listed} - set(by_lemma)

    def heads_of(lemma: str) -> list[Lexeme]:
        ends = (lemma[i:].capitalize() for i in range(3, len(lemma) - 3))
        return next((by_lemma[end] for end in ends if end in by_lemma), [])

    for lemma, word in sorted(sources.headwords["n"].items()):
        known = lemma in by_lemma or lemma in names or (lemma in explained and lemma[-2:] != "en")
        if not known and not lemma.islower():
            possible = {head.gender for head in heads_of(lemma)} or set(GENDERS.values())
            for gender in sorted(word.genders & possible):
                yield Lexeme(lemma, "NOUN", gender, analogy.classes(lemma, gender)[0])
    for old, row in sources.morphy_nouns.items():
        lemma, gender = evidence.reformed(old), GENDERS.get(row.get("G", "").lower(), "")
        if not gender or lemma in explained or lemma in sources.headwords["n"] or lemma.islower():
            continue
        if lemma.endswith("e") and lemma.lower() in explained and gender != "Fem":
            continue
        heads = heads_of(lemma)
        head = next((noun for noun in heads if noun.gender == gender), None)
        if head and not head.stems:
            yield Lexeme(lemma, "NOUN", gender, head.inflection)
        elif head or not heads or _has_articles(evidence, lemma, gender):
            cells = [(row.get(c) or {}).get(n) for c, n in (("GEN", "SIN"), ("NOM", "PLU"))]
            genitives, plurals = ([evidence.reformed(cell)] if cell else [] for cell in cells)
            yield classify(lemma, gender, Forms(genitives, plurals))


def _has_articles(evidence: Evidence, lemma: str, gender: str) -> bool:
    return evidence.genders(lemma, dict.fromkeys(GENDERS.values(), 1))[gender] > 0.5
