"""The entries of listed words: each shape of each word, with its cost where it stands."""

from collections.abc import Iterator, Sequence

from fstmorph.grammar import Entry, Morph

from . import trees
from .compounding import HYPHEN_ONLY
from .costs import COMPOUNDING, tenths, word_cost
from .drafts import Draft, Targets, drafts
from .formation import Formation
from .lexeme import Lexeme
from .placing import RARE_BAND

_NAME_SPELLINGS = (("ß", "ss"), ("ä", "ae"), ("ö", "oe"), ("ü", "ue"))


def listed_words(formation: Formation) -> list[Entry]:
    rows = list(_with_name_spellings(formation.lexemes))
    drafted = drafts(formation, rows)
    shadowed = _shadowed_names(formation.lexemes, drafted)
    total, targets = formation.costs.total, Targets(formation.bases)
    entries: list[Entry] = []
    make = tuple.__new__  # a million entries, in half the time of Entry()
    for row, (modifier, base, head, _, homonyms) in zip(rows, drafted, strict=True):
        lemma, pos, gender = key = row[:3]
        parts, doubt = formation.parts.get(key, ()), formation.doubts.get(key, 0.0)
        state, needs_hyphen = trees.listed_state(row, parts), pos == "PROPN" and lemma in shadowed
        for band, forms, pattern in homonyms:
            word = word_cost(band, bool(parts))
            by_role = {
                "word": word,
                "modifier": COMPOUNDING + total("modifier", modifier),
                "base": (word + total("base", base)) / 2,
            }
            head_cost = round(total("head", head) - word, 2)
            morph = Morph(lemma, state, gender, band, parts, head_cost, doubt=doubt)
            for form, (source, role, target, extra) in zip(forms, pattern, strict=True):
                to = HYPHEN_ONLY if needs_hyphen and role == "modifier" else targets[target]
                cost = tenths(by_role[role] + extra)
                entries.append(make(Entry, (source, form, morph, to, cost)))
    return entries


def _with_name_spellings(lexemes: Sequence[Lexeme]) -> Iterator[Lexeme]:
    """Hess is not Heß, nor Mueller Müller: a surname is its own spelling."""
    yield from lexemes
    listed = {word.lemma for word in lexemes}
    for name in (word for word in lexemes if word.pos == "PROPN" and not word.gender):
        for standard, written in _NAME_SPELLINGS:
            lemma = name.lemma.replace(standard, written)
            if (
                lemma not in listed
                and name.band < RARE_BAND
                and not name.inflection.startswith("-")
            ):
                listed.add(lemma)
                yield name._replace(lemma=lemma, band=name.band + 2)


def _shadowed_names(lexemes: Sequence[Lexeme], drafted: Sequence[Draft]) -> set[str]:
    """Names that look like a common word's modifier, and so need a hyphen: Zell, Kirsch, Braun."""
    names = {word.lemma.lower(): word for word in lexemes if word.pos == "PROPN"}
    return {
        name.lemma
        for word, draft in zip(lexemes, drafted, strict=False)
        for spelling in draft[3]
        if (name := names.get(spelling)) and word.band <= name.band + 2
    }
