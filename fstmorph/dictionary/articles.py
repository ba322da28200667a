"""Write an article from a reading: grammar from the archive, usage from the corpus."""

import math

from fstmorph.dictionary.headwords import Headwords, linked_parts
from fstmorph.dictionary.hyphenation import hyphenate
from fstmorph.dictionary.pronunciation import pronounce
from fstmorph.dictionary.results import Article
from fstmorph.dictionary.sources import WordSource
from fstmorph.dictionary.thesaurus import Thesaurus
from fstmorph.notation import UD_TAGS
from fstmorph.results import Analysis

TOP_SHARE = 0.04  # of all tokens, for the commonest word: the lexicon's band 0
LEXICON_TOKENS = 1_000_000  # how large a corpus must be to count as much as the lexicon's band


def gender_of(reading: Analysis) -> str | None:
    if reading.pos not in ("NOUN", "PROPN") or not reading.features:
        return None
    return reading.features[0].get("Gender")


def frequency_level(band: int | None, count: int = 0, tokens: int = 0) -> int:
    """1 to 7: the power of ten of a lemma's occurrences in a billion tokens."""
    expected = 0 if band is None else LEXICON_TOKENS * TOP_SHARE / 2**band
    per_billion = 1e9 * (count + expected) / (tokens + LEXICON_TOKENS)
    return min(7, int(math.log10(max(per_billion, 10))))


def write_article(
    analyzer: WordSource, reading: Analysis, headwords: Headwords, thesaurus: Thesaurus | None
) -> Article:
    lemma, pos, gender = reading.lemma, reading.pos, gender_of(reading)
    language, corpus = analyzer.morphology.facts["language"], analyzer.corpus
    count, tokens = (corpus.frequency(lemma), corpus.size) if corpus else (0, 0)
    paradigm = analyzer.paradigm(lemma, pos, gender) if pos in UD_TAGS - {"X"} else []
    auxiliaries = analyzer.morphology.lexicography.auxiliaries
    return Article(
        lemma=lemma,
        pos=pos,
        gender=gender,
        generated=lemma not in headwords,
        source=reading.source,
        tree=reading.tree,
        parts=tuple(part.lemma for part in linked_parts(reading.tree, headwords)),
        paradigm=tuple(paradigm),
        hyphenation=hyphenate(reading.tree, language, None, analyzer.lexicon),
        frequency=frequency_level(_band(analyzer, reading), count, tokens),
        pronunciation=pronounce(lemma, language),
        synonyms=thesaurus.synonyms(lemma) if thesaurus else (),
        examples=tuple(corpus.examples(lemma)) if corpus else (),
        collocations=tuple(corpus.collocations(lemma)) if corpus else (),
        curve=tuple(corpus.timeline(lemma)) if corpus and count else (),
        matched=reading.features,
        auxiliaries=tuple(auxiliaries.get(lemma, ())) if pos in ("VERB", "AUX") else (),
    )


def _band(analyzer: WordSource, reading: Analysis) -> int | None:
    listed = [m for m in analyzer.lexicon.find(reading.lemma) if m.category == reading.pos]
    alike = [morph for morph in listed if morph.gender == gender_of(reading)]
    return min((morph.band for morph in alike or listed), default=None)
