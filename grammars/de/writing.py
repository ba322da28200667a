"""How German writes its tokens and sentences: gender marks, abbreviations and ordinals.

Kolleg*innen und eine:n Vorsitzende/r     ca. 20 Gäste in der Hauptstr. 4     am 3. Juni
"""

from collections.abc import Iterable, Sequence

import regex

from fstmorph.grammar import Writing

from .closed import HEADS, Closed

_MARKS = (
    r"[*:_·](?=\p{Ll}|In(?:nen)?\b)"  # Lehrer*innen, eine:n
    r"|/-(?=in|\p{Ll}{1,2}\b)"  # Lehrer/-innen
    r"|/(?=in(?:nen|\b))|(?<=\p{L}{2}e)/(?=[rnms]\b)|(?<=ein|ihr|Ihr)/(?=e[nr]?\b)"  # Beauftragte/r
    r"|\(-?(?:in(?:nen)?|e[nr]?|[rnms])\)"  # Lehrer(innen), ein(e)
)
# These abbreviations are words too: auf diese Art.
_WORDS = (
    "Abt Art Do Fig Jan Kap Mag Red So Tab Mo Di Mi Sa Sept Hg Co Zi Sen "
    "intern max min span lat med int gem zus phil ev"
)
# These stand before what they speak of, as prepositions, conjunctions and adjectives do.
_LEADING = (
    "z.B ca vgl d.h i.d.R insb insbes bspw evtl ggf ggfs rd mind v.a Dr Prof Hr Hrn Mr Mrs St"
)
_LEADING_CLASSES = ("ADP", "CCONJ")
_CONSONANT = "[b-df-hj-np-tv-xz]"
_BEFORE_ORDINALS = (
    r"(?i:am|im|vom|zum|zur|beim|ins|de[rnms]|die|das|(?:s|m|d|k)?eine?[nmrs]?|ihre?[nmrs]?"
    r"|unsere?[nmrs]?|jede[nmrs]?)"
)
_BEFORE_CARDINALS = (
    r"Seiten?|S\.|Nr\.|Nummer|Platz|Rang|Kapitel|Band|Absatz|Abs\.|Artikel|Art\.|§|Zimmer|Raum"
    r"|Gleis|Linie|Folge|Teil|Punkt|Frage|Tabelle|Abbildung|Abb\.|Klasse|Stufe|Version|Windows"
    r"|Note|Größe|\p{L}+(?:straße|str\.|weg|allee|gasse)"
)


def writing(closed: Sequence[Closed]) -> Writing:
    dotted = [row for row in closed if row.form.endswith(".")]
    leading = [row.form[:-1] for row in dotted if row.pos in _LEADING_CLASSES]
    leading = [form for form in (*leading, *_LEADING.split()) if len(form) > 1]
    # One letter is an initial or a unit as often, which `likely_abbreviations` allows for.
    listed = [row.form[:-1] for row in dotted if len(row.form) > 2]
    heads = "|".join(form.lower().rstrip(".") for form in HEADS)
    units = [row.form for row in closed if row.lemma == row.form and len(row.form) > 1]
    units = [form for form in units if regex.fullmatch(f"(?i){_CONSONANT}+", form)]
    return Writing(
        marks=_MARKS,
        abbreviations=rf"{_any_of(listed, True)}|[\p{{L}}.-]{{3,}}(?i:{heads})|.+\.-\p{{L}}{{2,4}}",
        leading_abbreviations=_any_of(set(leading) - set(_WORDS.split()), True),
        doubtful_abbreviations=_any_of(_WORDS.split()),
        # A letter, a Roman number, or a few letters with no vowel.
        likely_abbreviations=(
            rf"\p{{L}}|[IVX]{{2,5}}|(?!(?:{_any_of(units)})$)(?i:{_CONSONANT}){_CONSONANT}{{1,4}}"
        ),
        ordinals=r"\d{1,3}|\d\d?\.\d\d?",
        before_ordinals=_BEFORE_ORDINALS,
        before_cardinals=_BEFORE_CARDINALS,
    )


def _any_of(words: Iterable[str], capitalised_too: bool = False) -> str:
    forms = set(words)
    if capitalised_too:  # at the start of a sentence; but Max and Gen are words
        forms |= {form[0].upper() + form[1:] for form in forms - set(_WORDS.split())}
    return "|".join(map(regex.escape, sorted(forms)))


def contractions(closed: Sequence[Closed]) -> dict[str, tuple[str, str]]:
    """Each contraction with its preposition and its article: zum, zu dem."""
    articles = {
        tuple(row.features.get(name) for name in ("Case", "Gender", "Number")): row.form
        for row in sorted(closed, key=lambda row: -row.band)
        if (row.lemma, row.features.get("PronType")) == ("der", "Art")
    }
    return {
        row.form: (row.lemma, articles[tuple(row.features.values())])
        for row in closed
        if row.pos == "ADP" and "Case" in row.features
    }
