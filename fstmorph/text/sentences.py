"""Gather tokens into sentences, and give abbreviations and ordinals their dot.

In `Sie kam am 3. Juni. Er wurde 30. Dann`, the first number keeps its dot. The second does not,
because `Dann` has a capital only at the start of a sentence. Each decision looks one token ahead,
so the result does not depend on how the text is chunked.
"""

import unicodedata
from collections.abc import Callable, Iterable, Iterator
from enum import Enum, auto
from itertools import chain

import regex

from fstmorph.analysis.parser import LONGEST_WORD
from fstmorph.archive.lexicon import Memo
from fstmorph.archive.writing import Writing
from fstmorph.text._scanning import plain_until
from fstmorph.text.breaks import BREAKS, Mender
from fstmorph.text.tokens import Token, Tokenizer, sign_class

# Text without a full stop is cut after this many tokens or characters, which keeps memory flat.
LONGEST_SENTENCE, _MOST_CHARACTERS = 250, 50_000

_LONGEST_BREAK = 100  # the white space in a word that a line end has broken
_STOPS = ".!?…"
_QUOTES = ("Pi", "Pf", "Ps", "Pe")  # languages disagree on which of these open and which close
_DOTTED = regex.compile(r"(?:\p{L}\p{M}*+\.){2,}")


class _Dot(Enum):
    """What a dot after a word may be."""

    STOP = auto()
    LEADING = auto()
    ABBREVIATION = auto()
    DOUBTFUL = auto()
    LIKELY = auto()
    ORDINAL = auto()


class SentenceCutter:
    def __init__(
        self, writing: Writing, opens_sentence: Callable[[str], bool], mender: Mender | None = None
    ) -> None:
        """`opens_sentence` says whether only the start of a sentence explains a word's capital."""
        self.tokenizer = Tokenizer(writing)
        self._opens, self.mender = opens_sentence, mender
        self._kinds = [
            (_Dot.LEADING, regex.compile(writing.leading_abbreviations)),
            (_Dot.DOUBTFUL, regex.compile(writing.doubtful_abbreviations)),
            (_Dot.ABBREVIATION, regex.compile(writing.abbreviations)),
            (_Dot.ORDINAL, regex.compile(writing.ordinals)),
            (_Dot.LIKELY, regex.compile(writing.likely_abbreviations)),
        ]
        self._before_ordinal = regex.compile(writing.before_ordinals).fullmatch
        self._before_cardinal = regex.compile(writing.before_cardinals).fullmatch
        self._dots = Memo(self._find_kind, 20_000)

    def sentences(self, text: str | Iterable[str]) -> Iterator[list[Token]]:
        return chain.from_iterable(self.batches(text))

    def batches(self, text: str | Iterable[str], whole: bool = True) -> Iterator[list[list[Token]]]:
        """The sentences that each passage completes. One whose stop ends a line is complete.

        Without `whole`, a batch also has as much of the next sentence as no later text can change.
        """
        sentence: list[Token] = []
        stop = None  # the place of the token that may end the sentence
        given = 0  # how many of its tokens were in earlier batches
        line_ends, last_return, recent = 0, -1, ""
        for offset, passage in self.tokenizer.passages(text):
            batch, recent = [], recent[-_LONGEST_BREAK:] + passage
            first = offset + len(passage) - len(recent)  # the offset of `recent`
            tokens, place = self.tokenizer.tokens_of(passage, offset, line_ends=True), 0
            while place < len(tokens):
                token, place = tokens[place], place + 1
                word = token.text
                if is_line_end := word == "\n" or word == "\r":
                    line_ends += word == "\r" or token.start != last_return
                    last_return = token.end if word == "\r" else -1
                    ends = line_ends > 1 or self._ends_with_line(sentence, stop)
                elif line_ends == 1 and self._goes_on(sentence, token):
                    last, line_ends = sentence[-1], 0
                    whole_text = last.text + recent[last.end - first : token.end - first]
                    sentence[-1] = Token(whole_text, last.start, token.end, True)
                    continue
                else:
                    ends, line_ends = False, 0
                    if stop is not None and (
                        word[-1] in _STOPS or not _trails(sentence[-1], token)
                    ):
                        ends, stop = self._ends_before(sentence, stop, token), None
                    ends = ends or (word != "." and _is_full(sentence))
                    ends = ends or len(sentence) > LONGEST_SENTENCE
                if ends and sentence:
                    batch.append(self._closed(sentence, stop)[given:])
                    sentence, stop, given = [], None, 0
                if not is_line_end:
                    if word[-1] in _STOPS:
                        stop = len(sentence)
                    sentence.append(token)
                if not is_line_end and stop is None:  # take all that cannot end the sentence
                    room = LONGEST_SENTENCE - len(sentence), sentence[0].start + _MOST_CHARACTERS
                    end = plain_until(tokens, place, *room, _STOPS)
                    sentence += tokens[place:end]
                    place = end
            if not whole:
                settled = len(sentence) - (not passage[-1].isspace() or _may_break(sentence))
                if stop is not None and not sentence[stop].is_word:
                    settled = settled if self._kind(sentence, stop) is _Dot.STOP else stop - 1
                batch.append(sentence[given:settled] if settled > given else [])
                given = max(given, settled)
            if batch := list(filter(None, batch)):
                yield batch
        if rest := self._closed(sentence, stop)[given:]:
            yield [rest]

    def _goes_on(self, sentence: list[Token], token: Token) -> bool:
        """Whether the first token of a line is the rest of the word before it."""
        if not (self.mender and _may_break(sentence) and token.is_word) or token.text[-1] == ".":
            return False
        is_near = token.start - sentence[-1].end <= _LONGEST_BREAK
        return is_near and self.mender.joins(sentence[-1].text, token.text)

    def _closed(self, sentence: list[Token], stop: int | None) -> list[Token]:
        if stop is not None:
            self._ends_before(sentence, stop, None)
        return sentence

    def _ends_with_line(self, sentence: list[Token], stop: int | None) -> bool:
        """Not so after „Komm!“, which a line with `rief er` may follow."""
        if stop is None or self._kind(sentence, stop) is not _Dot.STOP:
            return False
        return sentence[stop].text == "." or stop == len(sentence) - 1

    def _kind(self, sentence: list[Token], stop: int) -> _Dot:
        dot = sentence[stop]
        if dot.is_word:  # z.B.
            return _Dot.LEADING if self._dots[dot.text[:-1]] is _Dot.LEADING else _Dot.ABBREVIATION
        if dot.text != "." or not stop:
            return _Dot.STOP
        word = sentence[stop - 1]
        if not word.is_word or word.end != dot.start or len(word.text) > LONGEST_WORD:
            return _Dot.STOP
        kind, before = self._dots[word.text], sentence[stop - 2].text if stop > 1 else ""
        if kind is _Dot.LIKELY and len(word.text) == 1 and _DOTTED.fullmatch(f"{before}x."):
            is_leading = self._dots[before + word.text] is _Dot.LEADING  # z. B.
            return _Dot.LEADING if is_leading else _Dot.ABBREVIATION
        if kind is _Dot.ORDINAL and not before:  # an item of a list
            return _Dot.LEADING
        if kind is _Dot.ORDINAL and self._before_ordinal(before):
            return _Dot.ABBREVIATION
        return _Dot.DOUBTFUL if kind is _Dot.ORDINAL and self._before_cardinal(before) else kind

    def _find_kind(self, word: str) -> _Dot:
        word = unicodedata.normalize("NFC", word)
        return next((kind for kind, pattern in self._kinds if pattern.fullmatch(word)), _Dot.STOP)

    def _ends_before(self, sentence: list[Token], stop: int, following: Token | None) -> bool:
        """Whether the sentence ends here. A dot that belongs to its word is joined to it."""
        kind = self._kind(sentence, stop)
        if following is None:
            ends = True
        elif kind is _Dot.LEADING:
            ends = False
        elif kind is _Dot.STOP:
            ends = _begins(sentence, stop, following)
        elif kind is _Dot.DOUBTFUL:
            ends = following.text[0].isupper() or _is_opener(sentence[-1], following)
        else:
            ends = following.text[0].isupper() and self._opens(following.text)
        is_own = kind in (_Dot.LEADING, _Dot.ABBREVIATION) or not (ends or kind is _Dot.STOP)
        if is_own and not sentence[stop].is_word:
            word, dot = sentence[stop - 1 : stop + 1]
            sentence[stop - 1 : stop + 1] = [Token(f"{word.text}.", word.start, dot.end, True)]
        return ends


def undotted(word: str) -> str:
    """A token as the tokeniser gave it: `ca.` without its dot, but `z.B.` with both."""
    return word[:-1] if word[-1] == "." and not _DOTTED.fullmatch(word) else word


def _may_break(sentence: list[Token]) -> bool:
    return bool(sentence) and sentence[-1].is_word and sentence[-1].text[-1] in BREAKS


def _is_full(sentence: list[Token]) -> bool:
    size = sentence[-1].end - sentence[0].start if sentence else 0
    return len(sentence) >= LONGEST_SENTENCE or size >= _MOST_CHARACTERS


def _is_quote(token: Token) -> bool:
    return len(token.text) == 1 and (
        token.text in "\"'" or unicodedata.category(token.text) in _QUOTES
    )


def _is_opener(last: Token, token: Token) -> bool:
    """A quotation mark, bracket or dash after a space."""
    return last.end < token.start and (_is_quote(token) or token.text in "-–—")


def _trails(last: Token, token: Token) -> bool:
    """Whether a token after a stop is still part of that sentence: a closing mark, an emoticon."""
    if token.is_word or token.text in ",;:" or _is_opener(last, token):
        return False
    return sign_class(token.text) != "X" and token.text not in "§*•"


def _begins(sentence: list[Token], stop: int, following: Token) -> bool:
    """Whether a sentence begins after a stop. One in small letters does only after another."""
    first = following.text[0]
    if sentence[-1].end == following.start or first in ",;:" or first in _STOPS:
        return False
    if first.islower():
        is_quoted = any(map(_is_quote, sentence[stop + 1 :]))
        is_pause = sentence[stop].text.startswith(("..", "…"))
        return sentence[0].text.islower() and not (is_quoted or is_pause)
    return True
