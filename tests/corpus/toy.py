"""A reader that lemmatises from a table, so that counts do not depend on the grammar."""

from types import SimpleNamespace

from fstmorph.archive.writing import UNSTATED
from fstmorph.text.sentences import SentenceCutter

LEMMAS = {"Hunde": "Hund", "Hunden": "Hund", "bellt": "bellen", "Häuser": "Haus"}
FUNCTION_WORDS = {"der", "die", "das", "den", "ein", "im", "und"}


class ToyReader:
    writing = UNSTATED
    cutter = SentenceCutter(UNSTATED, lambda word: word.lower() in FUNCTION_WORDS)

    def foresee(self, sentences):
        pass

    def read(self, tokens, n, disambiguate, complain):
        return [self.token(token.text, token.is_word) for token in tokens]

    def token(self, word, is_word):
        pos = "DET" if word.lower() in FUNCTION_WORDS else "NOUN" if word.istitle() else "VERB"
        return SimpleNamespace(
            text=word, is_word=is_word, full_lemma=LEMMAS.get(word, word), pos=pos
        )
