"""The endings of verbs, each with its share of a verb's uses in written German."""

from functools import cache

import pynini

from ..tuning import number
from .endings import Endings, ending, rarely, tolerated

PERSONS = [(number, person) for number in ("Sing", "Plur") for person in (1, 2, 3)]
SHARES = {
    (mood, tense): [number(f"share of {mood} {tense} {person} {n}") for n, person in PERSONS]
    for mood in ("Ind", "Sub")
    for tense in ("Pres", "Past")
}
WITH_ES = number("share of a form with es")
INFINITIVE = "VerbForm=Inf"
ZU_INFINITIVE = "InfForm=Zu|VerbForm=Inf"
PAST_PARTICIPLE = "Tense=Past|VerbForm=Part"
PRESENT_PARTICIPLE = "Tense=Pres|VerbForm=Part"
IMPERATIVE = "Mood=Imp|Number=Sing|Person=2|VerbForm=Fin"
IMPERATIVE_PLURAL = "Mood=Imp|Number=Plur|Person=2|VerbForm=Fin"


def finite(mood: str, tense: str, row: str) -> pynini.Fst:
    """A row of six endings. 0 is the empty ending; a dash leaves the person to another stem."""
    return pynini.union(
        *(
            ending(
                form.strip("0"),
                f"Mood={mood}|Number={number}|Person={person}|Tense={tense}|VerbForm=Fin",
                share,
            )
            for form, (number, person), share in zip(
                row.split(), PERSONS, SHARES[mood, tense], strict=True
            )
            if form != "-"
        )
    )


@cache
def present(pos: str, schwa: bool) -> Endings:
    """The forms that never change their vowel. After a schwa syllable -en is -n: sammel-n."""
    en = "n" if schwa else "en"
    cells = [
        finite("Ind", "Pres", f"- - - {en} {{et}} {en}"),
        finite("Sub", "Pres", f"- - - {en} - {en}"),
        ending(en, INFINITIVE, number("share of the infinitive")),
        ending(en + "d", PRESENT_PARTICIPLE, 0.0002),
        ending("{et}", IMPERATIVE_PLURAL, 0.001),
    ]
    cells.append(finite("Sub", "Pres", "- st - - t -") if schwa else with_es("", "Pres", 1))
    return Endings(pos, *cells)


@cache
def present_in_e(pos: str) -> Endings:
    """The endings before which a schwa syllable may lose its vowel: ich sammle."""
    return Endings(
        pos, finite("Ind", "Pres", "e - - - - -"), finite("Sub", "Pres", "e est e en et en")
    )


@cache
def present_singular(pos: str, changed: bool) -> Endings:
    """A changed vowel marks these forms well enough without an e: er hält, but er faltet."""
    row = "- {st} {t} - - -" if changed else "- {est} {et} - - -"
    return Endings(pos, finite("Ind", "Pres", row), with_es(row.split()[2], "Pres", 3))


def with_es(form: str, tense: str, person: int) -> pynini.Fst:
    """Chat writes `es` onto its verb without an apostrophe: gibts, wars, ich glaubs."""
    features = f"Mood=Ind|Number=Sing|Person={person}|Tense={tense}|VerbForm=Fin"
    return tolerated(f"{form}s", features, WITH_ES)


@cache
def imperative(pos: str, form: str) -> Endings:
    return Endings(pos, ending(form, IMPERATIVE, 0.0015 if form else 0.001))


@cache
def weak_past(pos: str) -> Endings:
    row = "{et}e {et}est {et}e {et}en {et}et {et}en"
    return Endings(pos, finite("Ind", "Past", row), finite("Sub", "Past", row))


@cache
def mixed_past(pos: str) -> Endings:
    """Weak endings on a changed stem: dacht-e."""
    return Endings(pos, finite("Ind", "Past", "e est e en et en"))


@cache
def strong_past(pos: str) -> Endings:
    """The second person has a long and a short form: du fandest or fandst, du lasest or last."""
    return Endings(
        pos,
        finite("Ind", "Past", "0 {est} 0 {en} {et} {en}"),
        finite("Ind", "Past", "- {st} - - - -") + rarely(0.3),
        finite("Ind", "Past", "- est - - - -") + rarely(0.1),
        with_es("", "Past", 3),
    )


@cache
def past_subjunctive(pos: str, strong: bool) -> Endings:
    """Strong verbs may drop the e of the second person: du gäbest or gäbst."""
    cells = [finite("Sub", "Past", "e est e en et en")]
    if strong:
        cells.append(finite("Sub", "Past", "- {est} - - {et} -") + rarely(0.3))
    return Endings(pos, *cells)


@cache
def past_participle(pos: str) -> Endings:
    return Endings(pos, ending("", PAST_PARTICIPLE, number("share of the past participle")))


@cache
def zu_infinitive(pos: str) -> Endings:
    return Endings(pos, ending("", ZU_INFINITIVE, number("share of the zu-infinitive")))
