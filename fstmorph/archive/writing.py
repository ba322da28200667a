"""How a language writes tokens and sentences, as its grammar says and its archive stores it."""

from dataclasses import asdict, dataclass
from typing import Any

NOTHING = "(?!)"  # a pattern that never matches


@dataclass(frozen=True, kw_only=True)
class Writing:
    """Each field is a pattern for the `regex` package. Those for words match one whole word.

    A dot after an abbreviation or an ordinal belongs to it; the patterns leave that dot out.
    """

    # What stays inside a word after a letter: the star of Lehrer*innen.
    marks: str = NOTHING
    # Abbreviations that may close a sentence (usw.), and those that never do (vgl.).
    abbreviations: str = NOTHING
    leading_abbreviations: str = NOTHING
    # Abbreviations spelt like a word, which need a number or a small letter after them: Art. 5
    doubtful_abbreviations: str = NOTHING
    # Words that look abbreviated, unless a sentence begins after them: an initial.
    likely_abbreviations: str = NOTHING
    ordinals: str = NOTHING
    # Words after which a number with a dot is an ordinal (am), and is none (Seite).
    before_ordinals: str = NOTHING
    before_cardinals: str = NOTHING

    def to_dict(self) -> dict[str, Any]:
        return asdict(self)


# What release 1.0 applied to every archive, and so what holds for one whose grammar says nothing.
UNSTATED = Writing(
    marks=r"[*:_·](?=\p{Ll}|In(?:nen)?\b)|/-(?=in|\p{Ll}{1,2}\b)|/(?=in(?:nen|\b))|\(-?in(?:nen)?\)",
    likely_abbreviations=r"\p{L}|[b-df-hj-np-tv-zB-DF-HJ-NP-TV-Z][b-df-hj-np-tv-z]{1,4}",
    ordinals=r"\d{1,2}",
)


def read_writing(stored: dict[str, str] | None) -> Writing:
    return UNSTATED if stored is None else Writing(**stored)
