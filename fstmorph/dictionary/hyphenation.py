"""Where a word may be broken: between its morphs, and inside them where Pyphen's patterns say.

Patterns alone cannot tell Stau-becken from Staub-ecken; the tree can.
"""

import unicodedata
from collections.abc import Callable, Iterator
from functools import cache
from itertools import pairwise

from fstmorph.archive.cuts import align, lemma_cuts
from fstmorph.archive.folding import capitalise, fold
from fstmorph.archive.lexicon import Lexicon
from fstmorph.results import Node

_SHORTEST_WORD, _COMMON = 4, 15  # letters, and a band


def hyphenate(
    tree: Node, language: str, form: str | None = None, lexicon: Lexicon | None = None
) -> tuple[str, ...]:
    """The pieces of the tree's lemma, or of the form that its spans index.

    A hyphen that the word has already ends a piece. With a `lexicon`, a name that is two of its
    words breaks between them, though its tree is whole: Karl-heinz.
    """
    lemma, patterns = form or tree.lemma, _patterns(language)
    written = {place + 1 for place, letter in enumerate(lemma) if place and letter in "- "}
    joints = list(_boundaries(tree, fold(lemma), 0, by_span=form is not None))
    if lexicon and tree.category == "PROPN" and not tree.children:
        joints = _between_words(lemma, lexicon)
    morphs = _syllabic(lemma, written | set(joints), written)
    breaks = set(morphs)
    for start, end in pairwise(morphs):
        morph = lemma[start:end].rstrip("- ")
        places = patterns(morph) if patterns else []
        if patterns and not places:  # some patterns know a morph only inside a word: ver-ei-nen
            places = [place - start for place in patterns(lemma) if start < place < end]
        inside = _syllabic(morph, set(places), set())
        breaks.update(start + place for place in inside[:-1])
    return tuple(lemma[start:end] for start, end in pairwise(sorted(breaks)))


def _between_words(name: str, lexicon: Lexicon) -> list[int]:
    def is_common(word: str) -> bool:
        return any(morph.band <= _COMMON for morph in lexicon.find(capitalise(word)))

    places = range(_SHORTEST_WORD, len(name) - _SHORTEST_WORD + 1)
    found = [at for at in places if is_common(name[:at]) and is_common(name[at:])]
    return found if len(found) == 1 and not _has_vowel(name[found[0]]) else []


def _boundaries(node: Node, text: str, offset: int, by_span: bool) -> Iterator[int]:
    """The morph boundaries that are breaks. `text` spells the node, from `offset` in the word."""
    if not node.children:
        yield from _after_inflection(node, text, offset)
        return
    if by_span:
        cuts = [child.span[0] - offset for child in node.children[1:]]
    else:
        cuts = [align(fold(node.lemma), text, cut) for cut in lemma_cuts(node.lemma, node.children)]
    for child, (start, end) in zip(node.children, pairwise([0, *cuts, len(text)]), strict=True):
        piece = text[start:end]
        # A link stays with the word before it; a suffix's vowel takes a consonant along: Lö-sung.
        is_syllable = _has_vowel(child.lemma) and not _has_vowel(piece[:1])
        joined = child.category == "LINK" or (child.category == "SUFFIX" and not is_syllable)
        if start and piece and not joined:  # the -ik of Politik has no letters in politisch
            yield offset + start
        yield from _boundaries(child, piece, offset + start, by_span)


def _after_inflection(leaf: Node, text: str, offset: int) -> Iterator[int]:
    """A syllable before a verb's stem is in no tree: ge-plündert, auf-zu-stehen."""
    onset = fold(leaf.lemma)[:2]
    if leaf.category == "VERB" and not text.startswith(onset) and text.startswith(onset, 2):
        yield offset + 2


def _syllabic(text: str, breaks: set[int], certain: set[int]) -> list[int]:
    """0, the breaks that leave a vowel on either side, and the end.

    A letter stands alone only inside a word: The-a-ter, but Abend.
    """
    kept = [0]
    for place in sorted(breaks - {0, len(text)}):
        end = min((other for other in certain if other > place), default=len(text))
        before, after = text[kept[-1] : place], text[place:end].rstrip("- ")
        is_inner = kept[-1] not in {0, *certain}
        if place in certain:
            kept.append(place)
        elif len(after) < 2 or not _has_vowel(after):
            continue
        elif _has_vowel(before) and (len(before) > 1 or is_inner):
            kept.append(place)
        elif is_inner and not _has_vowel(after[0]):
            kept[-1] = place  # consonants end a syllable in Deut-sch-land, and not in Eu-r-o-pa
    return [*kept, len(text)]


def _has_vowel(text: str) -> bool:
    """Of a script other than Latin nothing is known, so any of its letters may be one."""
    letters = filter(str.isalpha, unicodedata.normalize("NFD", text.casefold()))
    return any(letter in "aeiouy" or not letter.isascii() for letter in letters)


@cache
def _patterns(language: str) -> Callable[[str], list[int]] | None:
    try:
        import pyphen
    except ImportError:
        return None
    known = pyphen.language_fallback(language)
    return pyphen.Pyphen(lang=known).positions if known else None
