"""German morphophonology: changes inside a stem, and the shapes that endings take after it.

An ending in braces has several shapes, and the end of the stem chooses among them:

    red+{est} → redest      reis+{est} → reist      lieb+{est} → liebst
"""

from functools import cache, lru_cache

import pynini
from pynini.lib import byte

SIGMA_STAR = pynini.closure(byte.BYTE).optimize()
VOWEL = pynini.union(*"aeiouyäöüéAEIOUYÄÖÜ").optimize()
CONSONANT = pynini.union(*"bcdfghjklmnpqrstvwxzßBCDFGHJKLMNPQRSTVWXZ").optimize()
SIBILANT = pynini.union(*"sßxz").optimize()
DIPHTHONG = pynini.union("au", "äu", "eu", "ei", "Eu", "Ei", "Au").optimize()
# Before t and st, these need a supporting e: red-e-t, atm-e-t, rechn-e-t, but lern-t, wohn-t.
CLUSTER = pynini.union("d", "t", pynini.union(*"bdfgkpt", "ch") + pynini.union("m", "n"))

VARIABLE_ENDINGS = ("{est}", "{et}", "{st}", "{t}", "{en}", "{es}", "{s}", "{'s}", "{e}", "{n}")
SUPERLATIVE = "{sup}"
ONLY_TOLERATED = 4.0  # a shape that costs this much is analysed, but not generated: des Songes
_TAIL = 3  # no boundary rule looks further back than this many letters
# The boundary rules compile much faster over their own small alphabet.
_LETTERS = "abcdefghijklmnopqrstuvwxyzäöüßé"
_BOUNDARY_SIGMA = pynini.union(*_LETTERS, *"-+{}'").closure().optimize()

Allomorphs = tuple[tuple[str, str, float], ...]


@cache
def umlaut() -> pynini.Fst:
    """Front the last full vowel: Baum → Bäum, Vater → Väter, Saal → Säl, Arzt → Ärzt."""
    consonants = pynini.closure(CONSONANT)
    schwa_syllable = CONSONANT + consonants + "e" + pynini.union("", "l", "r", "n", "m")
    rest = (consonants | schwa_syllable) + "[EOS]"
    after_diphthong = pynini.union("e", "er", "el", "en") + "[EOS]"  # Bauer → Bäuer
    plain = [("a", "ä"), ("o", "ö"), ("u", "ü"), ("A", "Ä"), ("O", "Ö"), ("U", "Ü")]
    double = [("aa", "ä"), ("oo", "ö"), ("Aa", "Ä")]
    diphthong = pynini.string_map([("au", "äu"), ("Au", "Äu")])
    onset = pynini.union("[BOS]", CONSONANT, "qu", "Qu", "-", "i", "ge", "Ge")
    return _cascade(
        pynini.cdrewrite(diphthong, "", rest | after_diphthong, SIGMA_STAR),
        pynini.cdrewrite(pynini.string_map(plain + double), onset, rest, SIGMA_STAR),
        pynini.cdrewrite(pynini.cross("eü", "eu"), "", rest, SIGMA_STAR),  # eu has no umlaut
    )


@cache
def e_elision() -> pynini.Fst:
    """A final schwa syllable loses its e: dunkel → dunkl, teuer → teur, Garten → Gartn."""
    syllable = VOWEL + pynini.closure(CONSONANT, 1) | DIPHTHONG
    sonorant = pynini.union("l", "r", "n", "m") + "[EOS]"
    return _cascade(pynini.cdrewrite(pynini.cross("e", ""), syllable, sonorant, SIGMA_STAR))


def rewrite(rule: pynini.Fst, text: str) -> str:
    """Apply a rule that changes only the end of a word, such as `umlaut()`."""
    _RULES.setdefault(id(rule), rule)
    return text[:-10] + _rewrite_tail(id(rule), text[-10:])


# FSTs are not hashable, so the memo knows a rule by its identity, and this keeps the rule alive.
_RULES: dict[int, pynini.Fst] = {}


@lru_cache(maxsize=1 << 17)
def _rewrite_tail(rule: int, tail: str) -> str:
    lattice = pynini.compose(pynini.accep(pynini.escape(tail)), _RULES[rule])
    return str(next(lattice.paths().ostrings(), tail))


def e_epenthesis() -> list[pynini.Fst]:
    """Verb endings take an e after a dental or a cluster: redest, redet, rechnet."""
    return [
        _shape("{est}", CLUSTER, "est"),
        _shape("{est}", "", "{st}"),
        _shape("{et}", CLUSTER, "et"),
        _shape("{et}", "", "t"),
    ]


def merger() -> list[pynini.Fst]:
    """Like sounds merge: du reis-t, du birst, er hält, sie schrie-n, den Gärten, den Autos."""
    return [
        _shape("{st}", "st", ""),
        _shape("{st}", SIBILANT, "t"),
        _shape("{st}", "", "st"),
        _shape("{t}", "t", ""),
        _shape("{t}", "", "t"),
        _shape("{en}", "e", "n", ("en", 3)),
        _shape("{en}", "", "en"),
        _shape("{n}", pynini.union("e", "er", "el"), "n"),
        _shape("{n}", "", ""),
    ]


def noun_schwa() -> list[pynini.Fst]:
    """The genitive needs its e after a sibilant (Hauses); the dative e is dated (dem Manne)."""
    return [
        _shape("{es}", SIBILANT, "es"),
        _shape("{es}", "e", "s"),
        _shape("{es}", "", ("es", 0.6), ("s", 0.8)),
        _shape("{s}", SIBILANT, "es"),
        _shape("{s}", pynini.union(VOWEL, "el", "er", "en", "em", "in", "um", "w"), "s"),
        _shape("{s}", "", "s", ("es", 4)),
        _shape("{'s}", SIBILANT, ""),
        _shape("{'s}", "", "s"),
        _shape("{e}", "e", ""),
        _shape("{e}", "", "", ("e", 3.8)),
    ]


def superlative() -> list[pynini.Fst]:
    """-est follows a stressed dental or sibilant: ältest, but spannendst and typischst."""
    return [
        _shape(SUPERLATIVE, pynini.union("end", "rnd", "lnd", "tet", "det"), "st", ("est", 4)),
        _shape(SUPERLATIVE, pynini.union("sch", "ert", "elt", "igt"), ("st", 0.6), ("est", 0.8)),
        _shape(SUPERLATIVE, pynini.union(SIBILANT, "d", "t", "sk"), "est"),
        _shape(SUPERLATIVE, pynini.union(DIPHTHONG, VOWEL + "h"), ("est", 0.6), ("st", 0.8)),
        _shape(SUPERLATIVE, "", "st"),
    ]


def allomorphs(stem: str) -> Allomorphs:
    """Each variable ending with its shapes after `stem` and their costs."""
    return _allomorphs("".join(c if c in _LETTERS else "-" for c in stem[-_TAIL:].lower()))


@cache
def _allomorphs(tail: str) -> Allomorphs:
    lattice = pynini.compose(tail + _boundary()[0], _boundary()[1])
    start = len(tail) + 1
    paths = lattice.paths().items()
    return tuple(sorted((a[start:], b[start:], round(float(cost), 3)) for a, b, cost in paths))


@cache
def _boundary() -> tuple[pynini.Fst, pynini.Fst]:
    endings = ("+" + pynini.union(*VARIABLE_ENDINGS, SUPERLATIVE)).optimize()
    return endings, _cascade(*e_epenthesis(), *merger(), *noun_schwa(), *superlative())


def _shape(ending: str, after: pynini.FstLike, *shapes: str | tuple[str, float]) -> pynini.Fst:
    """After a stem that ends in `after`, `ending` takes these shapes. The first rule wins."""
    costed = [(shape, 0.0) if isinstance(shape, str) else shape for shape in shapes]
    change = pynini.string_map([(ending, shape, str(cost)) for shape, cost in costed])
    return pynini.cdrewrite(change, after + pynini.accep("+"), "", _BOUNDARY_SIGMA)


def _cascade(first: pynini.Fst, *others: pynini.Fst) -> pynini.Fst:
    for rule in others:
        first = pynini.compose(first, rule).optimize()
    return first.optimize().arcsort("ilabel")
