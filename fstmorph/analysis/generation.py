"""From a lemma to its forms: parse it, and run its last morph through the transducer's endings."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from fstmorph.analysis.morphology import Morphology
from fstmorph.analysis.parser import Parser, Reading, check_pos, homonym
from fstmorph.analysis.walking import continuations, endings, reachable
from fstmorph.archive.folding import GAP, capitalise, decapitalise, fold
from fstmorph.archive.lexicon import LISTED, Listed
from fstmorph.archive.runtime import GUESSED
from fstmorph.errors import InputError
from fstmorph.notation import UD_TAGS
from fstmorph.results import Features

_READINGS = 12
_GENDERS = ("Masc", "Fem", "Neut", "Com")
# Homonyms of another gender are generated too if they cost at most this much more.
_HOMONYM_MARGIN = 8.0
_APART_COST = 30.0  # puts the forms of a main clause after the joined ones
_START = 0  # the junction at which a word begins


class Form(NamedTuple):
    cost: float
    text: str
    features: Features


class Citation(NamedTuple):
    """A word as a dictionary cites it. Its `last` morph, which follows `junction`, inflects."""

    lemma: str
    pos: str
    homonym: str  # a noun's gender, or whether a verb is separable
    cost: float
    source: str
    last: Listed
    junction: int
    particle: str = ""  # of an unlisted verb


def generate(parser: Parser, lemma: str, pos: str, features: Mapping[str, str]) -> list[str]:
    """The forms with these features, best first.

    A form that is silent on a feature (a plural adjective on gender) is given only if no form says
    more of what was asked. A form with just these features (gut, not guten) comes first.
    """
    for name, value in features.items():
        if not (name and value):
            raise InputError(f"{name or value!r} is no feature; write one as in Number=Plur")
    chosen = (
        features.get("Gender") if pos == "NOUN" and features.get("Gender") in _GENDERS else None
    )
    matches: dict[int, list[Form]] = {}
    for form in forms(parser, lemma, pos, chosen):
        if all(form.features.get(name, value) == value for name, value in features.items()):
            said = sum(name in form.features for name in features)
            matches.setdefault(said, []).append(form)
    most = max(matches, default=0)
    if features and not most:
        return []
    if most < len(features) and not _agreement_only(features, matches[most]):
        return []
    found = sorted(matches.get(most, ()), key=lambda form: form.features != features)
    return list(dict.fromkeys(form.text for form in found))


def _agreement_only(wanted: Mapping[str, str], found: list[Form]) -> bool:
    """Whether the features that these forms leave open are ones that languages neutralise."""
    return any(wanted.keys() - form.features.keys() <= {"Gender", "Person"} for form in found)


def paradigm(
    parser: Parser, lemma: str, pos: str | None, gender: str | None
) -> list[tuple[Features, tuple[str, ...]]]:
    cells: dict[Features, dict[str, None]] = {}
    for form in forms(parser, lemma, pos, gender, homonyms=False):
        cells.setdefault(form.features, {})[form.text] = None
    return [(features, tuple(cells[features])) for features in sorted(cells, key=_table_order)]


_NAMES = ("Separable", "VerbForm", "Degree", "Mood", "Tense", "Number", "Gender", "Person", "Case")
_VALUES = "Inf Fin Part Pos Cmp Sup Ind Sub Imp Pres Past Sing Plur Masc Fem Neut 1 2 3"
_VALUES += " Nom Gen Dat Acc No Yes"
_PLACES = {value: place for place, value in enumerate(["", *_VALUES.split()])}


def _table_order(features: Features) -> tuple[list[int], str]:
    """The order of a grammar book, not of the alphabet."""
    return [_PLACES.get(features.get(name, ""), len(_PLACES)) for name in _NAMES], str(features)


def forms(
    parser: Parser, lemma: str, pos: str | None, gender: str | None = None, homonyms: bool = True
) -> list[Form]:
    if pos is not None:
        check_pos(pos)
    if gender not in (None, *_GENDERS):
        raise InputError(f"unknown gender {gender!r}; use Masc, Fem, Neut or Com")
    found: list[Form] = []
    seen: set[str] = set()
    best = None
    for word in _citations(parser, lemma, pos):
        is_noun = word.pos in ("NOUN", "PROPN")
        if word.homonym in seen or (gender and is_noun and word.homonym not in ("", gender)):
            continue
        best = best or word
        alike = (word.pos, word.source) == (best.pos, best.source)
        if alike and word.cost <= best.cost + _HOMONYM_MARGIN:
            seen.add(word.homonym)
            found.extend(_with_phrases(parser.morphology, word))
        if (is_noun and not homonyms) or word.source == "guessed":
            break
    return sorted(found, key=lambda form: form[:2])


def _citations(parser: Parser, lemma: str, pos: str | None) -> list[Citation]:
    """The words that `lemma` may name. The first way to find any wins."""
    morphology = parser.morphology
    readings = parser.readings(lemma, _READINGS, pos)
    readings = [reading for reading in readings if pos in (None, reading.analysis.pos)]
    words = [_cited(morphology, reading) for reading in readings]
    exact = [word for word in words if word.lemma == lemma]
    if any(word.source == "lexicon" for word in exact):
        return exact
    # A lemma need not be a form of its own word: ander, meist.
    listed = [
        Citation(lemma, morph.category, morph.gender, 0.0, "lexicon", morph, _START)
        for morph in morphology.lexicon.find(lemma)
        if morph.category == pos or (pos is None and not exact and morph.category in UD_TAGS)
    ]
    if listed:
        return listed
    # Dictionaries differ on which nominative they cite: Beamte, Beamter.
    if words and words[0].source == "lexicon" and _is_nominative(readings[0]):
        return words[:1]
    for normal in (str, fold, str.casefold):  # Fluß
        if found := [word for word in words if normal(word.lemma) == normal(lemma)]:
            return found
    guesses = parser.distinct(lemma, parser.forest(lemma, pos, required=GUESSED), _READINGS)
    return [_cited(morphology, r) for r in guesses if fold(r.analysis.lemma) == fold(lemma)]


def _is_nominative(reading: Reading) -> bool:
    return reading.analysis.pos == "NOUN" and any(
        (bundle.get("Case"), bundle.get("Number")) == ("Nom", "Sing")
        for bundle in reading.analysis.features
    )


def _cited(morphology: Morphology, reading: Reading) -> Citation:
    analysis, allomorphs = reading.analysis, morphology.lexicon.allomorphs
    first = leaf = reading.derivation[1]
    while leaf[0]:
        leaf = leaf[0][-1]
    morph, _, source = allomorphs[leaf[5]]
    junction = leaf[6] if morph.origin == LISTED else source
    particle = ""
    if first[0] and not first[0][0][0] and analysis.pos == "VERB":
        prefix = allomorphs[first[0][0][5]].morph
        particle = prefix.citation * (prefix.state in morphology.facts.get("separable", ()))
    kind = homonym(analysis.pos, analysis.features[0])
    return Citation(
        analysis.lemma,
        analysis.pos,
        kind,
        analysis.cost,
        analysis.source,
        morph,
        junction,
        particle,
    )


def _with_phrases(morphology: Morphology, word: Citation) -> list[Form]:
    """The word's forms, and those of more than one word: fängt an, zu lesen.

    A listed verb shows its particle by an imperative that is written apart.
    """
    found = list(_inflect(morphology, word))
    spaced = (form.text.partition(" ")[2] for form in found if " " in form.text)
    if particle := word.particle or next(spaced, ""):
        joined = [form for form in found if "Mood" in form.features and " " not in form.text]
        found = [form for form in found if form not in joined or form.features["Mood"] != "Imp"]
        found += [
            Form(cost + _APART_COST, f"{text.removeprefix(particle)} {particle}", features)
            for cost, text, features in joined
        ]
    bundles = {form.features for form in found}
    for given, template, added in morphology.facts.get("periphrases", ()):
        wanted, more = Features.parse(given), Features.parse(added)
        for cost, text, features in [f for f in found if wanted.items() <= f.features.items()]:
            bundle = Features(sorted({**features, **more}.items()))
            if bundle not in bundles:
                found.append(Form(cost + _APART_COST, template.replace("{}", text), bundle))
    return found


def _inflect(morphology: Morphology, word: Citation) -> Iterator[Form]:
    lexicon, morph = morphology.lexicon, word.last
    sources = reachable(morphology, word.junction) if morph.origin == LISTED else {word.junction}
    before = word.lemma[: len(word.lemma) - len(morph.citation)]
    capital = word.lemma[len(before) :][:1].isupper()
    for label in morph.labels:
        _, stem, source = lexicon.allomorphs[label]
        lead, gap, stem = stem.rpartition(GAP)
        if gap and word.junction == lexicon.allomorphs[morph.labels[0]].source:
            source = word.junction  # ge…t belongs with the forms that need no prefix
        if source not in sources or (before and " " in stem):
            continue
        stem = capitalise(stem) if capital else decapitalise(stem) if before else stem
        for target, stem_cost in continuations(morphology, label):
            if target < morphology.facts["first_paradigm"]:
                continue
            for ending, ending_label, cost in endings(morphology.transducers[0], target):
                pos, *cells = lexicon.inflections[ending_label]
                if pos == word.pos:
                    base = word.cost + stem_cost + cost
                    for features, extra, is_generated in zip(*cells, strict=True):
                        if is_generated:
                            yield Form(base + extra, lead + before + stem + ending, features)
