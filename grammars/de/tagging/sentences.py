"""The labelled sentences: our own (see their GUIDELINES.md), and treebanks with STTS tags."""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from fstmorph.errors import TableError
from fstmorph.files.conllu import Row, read_sentences
from fstmorph.files.decoding import read_chunks, read_lines
from fstmorph.results import Features
from fstmorph.text.options import PARTICLE
from fstmorph.training.sentences import Label, surface_tokens

# Our classes: the universal ones that each may be, the likeliest first, and what it implies.
CLASSES = {
    "n": ("NOUN", "Hyph="),
    "name": ("PROPN", ""),
    "det": ("DET ADJ PRON", ""),
    "adj": ("ADJ DET NUM", "Case=Nom,Gen,Dat,Acc"),
    "adjd": ("ADJ ADV", "Case="),
    "adv": ("ADV ADJ PART", "Case="),
    "pron": ("PRON DET", "PronType=Prs,Dem,Ind,Int,Neg,Tot,Rcp"),
    "rel": ("PRON DET", "PronType=Rel"),
    "prep": ("ADP", ""),
    "conj": ("CCONJ", ""),
    "sub": ("SCONJ", ""),
    "comp": ("ADP CCONJ", ""),
    "part": ("PART", ""),
    "ptk": ("ADP|ADV", f"{PARTICLE}=yes"),
    "v": ("VERB AUX", ""),
    "aux": ("AUX VERB", ""),
    "num": ("NUM", ""),
    "intj": ("INTJ PART", ""),
    "trunc": ("NOUN", "Hyph=Yes"),
    "x": ("X", ""),
    "sym": ("SYM", ""),
}
_STTS = {
    "n": "NN",
    "name": "NE",
    "det": "ART PDAT PIAT PIDAT PPOSAT PWAT PRELAT",
    "adj": "ADJA",
    "adjd": "ADJD",
    "adv": "ADV PAV PROAV PWAV PTKA PTKIFG PTKMA PTKMWL APZR",
    "pron": "PPER PRF PDS PIS PWS PPOSS",
    "rel": "PRELS",
    "prep": "APPR APPRART APPO",
    "conj": "KON",
    "sub": "KOUS KOUI",
    "comp": "KOKOM",
    "part": "PTKZU PTKNEG",
    "ptk": "PTKVZ",
    "v": "VVFIN VVIMP VVINF VVIZU VVPP VAFIN VAIMP VAINF VAPP VMFIN VMINF VMPP",
    "num": "CARD",
    "intj": "ITJ PTKANT ONO",
    "trunc": "TRUNC",
    "x": "FM XY HST",
}
_CLASS_OF = {tag: name for name, tags in _STTS.items() for tag in tags.split()}
_VERB_FORMS = {
    "inf": "InfForm=|VerbForm=Inf",
    "zu": "InfForm=Zu|VerbForm=Inf",
    "pp": "VerbForm=Part",
    "imps": "Mood=Imp|Number=Sing",
    "impp": "Mood=Imp|Number=Plur",
}
_STTS_FORMS = {
    "FIN": "Mood=Ind,Sub|VerbForm=Fin",
    "IMP": "Mood=Imp",
    "INF": _VERB_FORMS["inf"],
    "IZU": _VERB_FORMS["zu"],
    "PP": _VERB_FORMS["pp"],
}
_CASES = {"n": "Nom", "g": "Gen", "d": "Dat", "a": "Acc"}
_NUMBERS = {"s": "Sing", "p": "Plur"}
_GENDERS = {"m": "Masc", "f": "Fem", "n": "Neut"}
_WORD = re.compile(r"(.+)/([a-z]+)(?:\.(\w+))?(?:\+\w+)?(?:=(.+))?")
_FINITE = re.compile("([123])([sp])(t?)(k?)")
_NOMINAL = re.compile("([ngda])([sp]?)([mfn]?)")
_INFLECTION = ("Case", "Number", "Gender", "Person", "Mood", "Tense")


def own_sentences(path: Path) -> Iterator[list[Label]]:
    for number, line in enumerate(read_lines(path), 1):
        if line.strip() and not line.startswith("# "):
            try:
                yield [_own_label(token) for token in line.split()]
            except ValueError as error:
                raise TableError(f"{path}:{number}: {error}") from error


def _own_label(token: str) -> Label:
    match = _WORD.fullmatch(token)
    if not match and not any(map(str.isalnum, token)):
        return Label(token)
    if not match or match[2] not in CLASSES:
        raise ValueError(f"{token!r} is no form/class.features")
    return _label(match[1], match[4] or "", match[2], _features(match[3] or ""))


def _label(form: str, lemma: str, name: str, features: dict[str, str]) -> Label:
    classes, implied = CLASSES[name]
    known = {PARTICLE: "", **Features.parse(implied), **features}
    return Label(form, lemma, tuple(classes.split()), known)


def _features(text: str) -> dict[str, str]:
    if not text or text in _VERB_FORMS:
        return dict(Features.parse(_VERB_FORMS.get(text, "")))
    if match := _FINITE.fullmatch(text):
        mood, tense = "Sub" if match[4] else "Ind", "Past" if match[3] else "Pres"
        person = {"Person": match[1], "Number": _NUMBERS[match[2]]}
        return {"VerbForm": "Fin", **person, "Mood": mood, "Tense": tense}
    if match := _NOMINAL.fullmatch(text):
        values = _CASES[match[1]], _NUMBERS.get(match[2]), _GENDERS.get(match[3])
        return {name: value for name, value in zip(_INFLECTION, values, strict=False) if value}
    raise ValueError(f"{text!r} are no features")


def treebank_sentences(path: Path) -> Iterator[list[Label]]:
    """A treebank in CoNLL-U with STTS tags as XPOS, which win over UPOS where people gave them."""
    for rows in read_sentences(read_chunks(path), str(path)):
        is_trusted = _has_checked_tags(rows)
        tokens = _with_hyphens(list(surface_tokens(rows)))
        if labels := [_treebank_label(form, words, is_trusted) for form, words in tokens]:
            yield labels


def _has_checked_tags(rows: Sequence[Row]) -> bool:
    """In the reviews of UD German GSD, people gave only the UPOS."""
    found = (re.fullmatch(r"# sent_id = (dev|test)-s(\d+)", row.text) for row in rows)
    match = next(filter(None, found), None)
    return not match or int(match[2]) > {"dev": 500, "test": 301}[match[1]]


def _with_hyphens(tokens: list[tuple[str, list[Row]]]) -> list[tuple[str, list[Row]]]:
    """Join what GSD cuts at a hyphen. The whole has the labels of its last part."""
    joined: list[tuple[str, list[Row]]] = []
    for form, words in tokens:
        before, rows = joined[-1] if joined else ("", [])
        is_tight = before[:1].isalnum() and "SpaceAfter=No" in rows[-1].get("MISC")
        if is_tight and (form == "-" or (before.endswith("-") and form[0].isalnum())):
            joined[-1] = before + form, words
        else:
            joined.append((form, words))
    return joined


def _treebank_label(form: str, words: Sequence[Row], is_trusted: bool) -> Label:
    row = words[0]
    tag, pos = row.get("XPOS"), row.get("UPOS")
    if form.endswith("-") and form[0].isalnum():
        return _label(form, "", "trunc", {})
    if tag not in _CLASS_OF:
        return Label(form)
    features = dict(Features.parse(_STTS_FORMS.get(tag[2:], "") if tag[0] == "V" else ""))
    for word in words if is_trusted else ():
        given = Features.parse(word.get("FEATS"))
        features |= {name: given[name] for name in _INFLECTION if name in given}
    lemma = row.get("LEMMA") if is_trusted and "-" not in form else ""
    label = _label(form, lemma, _CLASS_OF[tag], features)
    if tag[:2] in ("VA", "VM"):  # only a treebank with a syntax tells "own" from the auxiliary
        return label._replace(classes=(pos if row.get("DEPREL") else "AUX|VERB", "AUX|VERB"))
    if is_trusted or pos in " ".join(label.classes).replace("|", " ").split():
        return label
    return Label(form, classes=("NOUN|PROPN" if {tag, pos} == {"NN", "PROPN"} else pos,))
