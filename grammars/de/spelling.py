"""From German as people write it to the lexicon's spelling, at a cost.

    Fluß, Strasse, Haeuser, Lehrer*innen → fluss, straße, häuser, lehrerinnen

The runtime lower-cases a word first, and pays for its capitals once the word class is known.
"""

import unicodedata

import pynini
from pynini.lib import byte, pynutil

from fstmorph.grammar import Casing

from .tuning import number

CAPITALISED = frozenset({"NOUN", "PROPN"})
CASINGS = {
    "any": Casing(False),
    **{
        kind: Casing(
            is_capital, *(number(f"{kind} in {way}") for way in ("lower", "title", "upper"))
        )
        for kind, is_capital in (
            *((kind, False) for kind in ("lower", "verb", "closed")),
            *((kind, True) for kind in ("noun", "name", "acronym")),
        )
    },
}
# The lexicon's spelling, what people write instead, and the cost.
RESPELLINGS = (
    ("ss", "ß", number("ß for ss")),
    ("ß", "ss", number("ss for ß")),
)  # before 1996; Swiss, and all capitals
_WITHOUT_UMLAUTS = [
    (*pair, number("e for an umlaut")) for pair in (("ä", "ae"), ("ö", "oe"), ("ü", "ue"))
]
_GENDER_MARKS = ("*", ":", "_", "/", "/-", "·")
_INVISIBLE = ("\u00ad", "\u200b", "\u200c", "\u200d", "\u2060", "\ufeff")


def old_spellings() -> list[tuple[str, str, float]]:
    """Before 1996, three like consonants shrank to two (Schiffahrt), and Potenzial had a t."""
    triples = [(letter * 3, letter * 2, number("two letters for three")) for letter in "flmnprt"]
    return [*triples, ("sss", "ßs", 2.0), ("nzial", "ntial", 4.0), ("nziell", "ntiell", 4.0)]


def gender_marks() -> list[tuple[str, str, float]]:
    """Lehrer*innen and Lehrer(in) are read as the feminine, which LehrerInnen is once folded."""
    marked = [("in", f"{mark}in", 0.5) for mark in _GENDER_MARKS]
    return [*marked, ("in", "(in)", 0.5), ("innen", "(innen)", 0.5)]


def marked_endings() -> pynini.Fst:
    """eine:n and Vorsitzende(r) are read as the longer form, and der*die as the first."""
    endings = ("e", "r", "n", "m", "s", "en", "er", "em", "es")
    marked = [(f"{mark}{ending}", ending) for mark in _GENDER_MARKS for ending in endings]
    marked += [(f"({ending})", ending) for ending in endings]
    seconds = ("der", "die", "den", "dem", "des", "er", "sie", "ihn", "ihm", "ihr", "ihre", "seine")
    marked += [(f"{mark}{word}", "") for mark in "*:_" for word in seconds]
    return pynutil.add_weight(pynini.string_map(marked), 1.0)


def apostrophes() -> list[tuple[str, str, float]]:
    """Müller's is a genitive, geht's a verb with its pronoun, and Hans' has no ending."""
    changes = (("s", "s", 2.5), ("", "s", 8.0), ("", "", 4.0))
    return [(right, mark + rest, cost) for right, rest, cost in changes for mark in "'’´"]


def typography() -> list[tuple[str, str, float]]:
    """Differences that no reader sees: soft hyphens, decomposed letters, ligatures."""
    decomposed = [(c, unicodedata.normalize("NFD", c), 0.0) for c in "äöüéèêáàâçñíóôúå"]
    alike = [("'", "’"), ("'", "ʼ"), ("'", "´"), ("-", "‐"), ("-", "‑"), ("-", "–"), ("s", "ſ")]
    alike += [(unicodedata.normalize("NFKC", ligature), ligature) for ligature in "ﬀﬁﬂﬃﬄ"]
    alike += [("", character) for character in _INVISIBLE]
    return [*decomposed, *((standard, written, 0.0) for standard, written in alike)]


def spelling() -> pynini.Fst:
    """Every rewriting is optional, so the lexicon decides: Maße and Masse both stay readable."""
    changes = [*RESPELLINGS, *_WITHOUT_UMLAUTS, *old_spellings(), *gender_marks()]
    changes += [*apostrophes(), *typography()]
    rewrite = pynini.string_map([(written, right, str(cost)) for right, written, cost in changes])
    cut_short = pynutil.delete("-", weight=1.0).ques  # Ein- und -ausgang
    return (cut_short + (rewrite | byte.BYTE).closure() + marked_endings().ques).optimize()
