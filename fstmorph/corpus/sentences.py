"""Cutting a document into sentences, and judging which of them make good examples."""

import re
from collections.abc import Iterator
from itertools import filterfalse

from fstmorph.text.sentences import SentenceCutter
from fstmorph.text.tokens import Token

WRAPPED = 50  # a line this long that stops in mid-sentence was broken to fit a margin
IDEAL_WORDS = range(8, 21)

_CLOSERS = "\"'“”‘’«»)"
_CLUTTER = re.compile(r"\d+|[^\w\s,.!?-]")


def split_sentences(text: str, cutter: SentenceCutter) -> Iterator[tuple[str, list[Token]]]:
    """Takes one sentence a line, one paragraph a line, and wrapped paragraphs alike."""
    mended = map(cutter.mender.text, _paragraphs(text)) if cutter.mender else _paragraphs(text)
    text = "\n\n".join(lines.replace("\n", " ") for lines in mended)
    for tokens in cutter.sentences(text):
        yield text[tokens[0].start : tokens[-1].end], tokens


def flaws(sentence: str) -> int:
    """0 for a whole sentence of middling length, free of numbers, symbols and strings of names.

    Lower is better. No criterion needs a word list.
    """
    words = sentence.split()
    whole = sentence[0].isupper() and sentence[-1] in ".!?"
    length = max(0, 2 * (IDEAL_WORDS[0] - len(words)), len(words) - IDEAL_WORDS[-1])
    capitals = len(words) - 1 - sum(map(str.islower, words[1:]))
    return (
        (0 if whole else 20)
        + length
        + 3 * len(_CLUTTER.findall("".join(filterfalse(str.isalpha, words))))
        + 2 * max(0, capitals - len(words) // 3)
        + max(0, sentence.count(",") - 1)
    )


def _paragraphs(text: str) -> Iterator[str]:
    lines: list[str] = []
    for line in map(str.strip, text.splitlines()):
        if lines and not (line and _runs_on(lines[-1], line)):
            yield "\n".join(lines)
            lines = []
        if line:
            lines.append(line)
    yield "\n".join(lines)


def _runs_on(line: str, following: str) -> bool:
    if line.rstrip(_CLOSERS).endswith((".", "!", "?", ":")):
        return False
    return len(line) >= WRAPPED or line.endswith((",", "-")) or following[0].islower()
