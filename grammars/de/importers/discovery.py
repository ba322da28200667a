"""Find the words that the dictionaries lack, from forms in text that nothing explains."""

import re
from collections.abc import Container, Iterable, Iterator

from ..inflection import Inflector, nouns
from ..lexeme import Lexeme
from . import forms
from .evidence import Evidence
from .nouns import GENDERS, Analogy
from .verbs import INFINITIVE, UNSTRESSED, VerbImporter

LEAST_NAME_COUNT = 5
_ADJECTIVE = re.compile(
    r"[a-zäöüß]{3,}(isch|lich|ig|bar|sam|haft|los|voll|iv|al|ell|är|ös|nd|iert)"
)
_ENDINGS = ("", "e", "en", "er", "es", "em")
_NATIVE_NOUN = re.compile(r".{3,}(ung|heit|keit|schaft|ität|ismus|tion|erin|ler)(en|nen|n|s)?")


class Discovery:
    """Each word that is found explains its forms, so the order of the searches matters."""

    def __init__(
        self, inflector: Inflector, evidence: Evidence, listed: list[Lexeme], closed: Iterable[str]
    ) -> None:
        self._inflector, self._evidence = inflector, evidence
        self._explained = {form.casefold() for form in closed}
        self._lower = set(self._explained)
        self._heads: set[str] = set()
        self._modifiers: set[str] = set()
        self._plurals: dict[str, set[str]] = {}
        self._listed: list[Lexeme] = []
        for lexeme in listed:
            self._learn(lexeme)

    def verbs(self, importer: VerbImporter) -> Iterator[Lexeme]:
        """A verb needs its participle in text, and one more form; two more if its root is new."""
        known = {verb.casefold(): verb for verb in sorted(importer.known)}
        starts = {start.casefold(): start for start in (*importer.particles, *UNSTRESSED)}
        for word in sorted(filter(INFINITIVE.fullmatch, self._evidence.folded), key=_shortest):
            if word in self._lower:
                continue
            splits = ((word[:i], word[i:]) for i in range(2, len(word) - 3))
            built = next(
                (starts[a] + known[b] for a, b in splits if a in starts and b in known), ""
            )
            lemma = built or self._spelling(word)
            if not built and not self._evidence.frequency(
                word[:-2] + "t"
            ) + self._evidence.frequency(word[:-1] + "t") + self._evidence.frequency(
                word[:-2] + "et"
            ):
                continue
            lexeme = importer.classify(lemma)
            verb = self._inflector.verb(lexeme)
            typical = {f.text for f in forms.inflected(self._inflector, lexeme) if f.share > 0.02}
            if not self._new(verb.participles) or len(self._new(typical)) < (2 if built else 3):
                continue
            if verb.participles[0] == lemma and len(self._new(typical)) < 3:
                continue
            if (verb.particle and built) or self._is_german(lemma):
                yield self._learn(lexeme)

    def adjectives(self) -> Iterator[Lexeme]:
        """An adjective needs three of its six forms, and a typical suffix or lower case."""
        words = (word for word in self._evidence.folded if word.isalpha() and len(word) > 5)
        for stem in sorted({word[:-2] for word in words if word.endswith("en")}, key=_shortest):
            if stem + "en" in self._lower or stem.endswith(("e", "st", "er")):
                continue
            lemma = self._spelling(stem + "en")[:-2]
            found = self._new(lemma + ending for ending in _ENDINGS)
            in_corpus = sum(self._evidence.counts[form] > 0 for form in found)
            typical = _ADJECTIVE.fullmatch(lemma)
            if len(found) < 3 or in_corpus < (1 if typical else 2):
                continue
            if (typical or lemma in found or lemma.endswith(("t", "en"))) and self._is_german(
                lemma + "en"
            ):
                yield self._learn(Lexeme(lemma, "ADJ", "", "regular"))

    def capitalised(self) -> Iterator[Lexeme]:
        """Nouns show a gender and inflect; other frequent capitalised words are names."""
        analogy, counts = Analogy(self._listed), self._evidence.counts
        for word in sorted((w for w in counts if w[0].isupper() and len(w) > 1), key=_shortest):
            if counts[word] < 3 or self._is_explained(word):
                continue
            if noun := self._noun(word, analogy):
                yield self._learn(noun)
            elif self._is_name(word):
                yield self._learn(Lexeme(word, "PROPN", self._gender(word, 0.7), nouns.NAME))

    def place_adjectives(self, places: Container[str]) -> Iterator[Lexeme]:
        """Berlin-er, Brem-er, Münch-ner and Hall-er do not inflect."""
        for word, count in sorted(self._evidence.counts.items()):
            if count >= LEAST_NAME_COUNT and word.endswith("er") and len(word) > 5:
                bases = (word[:-2], word[:-1], word[:-2] + "en", word[:-3] + "en")
                after_feminine = sum(self._evidence.articles.get(word, (0,) * 6)[2::3])
                if after_feminine and any(base in places for base in bases):
                    yield self._learn(Lexeme(word, "ADJ", "", "invariant"))

    def _gender(self, word: str, certainty: float) -> str:
        """The gender of a word that often has an article."""
        if sum(self._evidence.articles.get(word, ())) < self._evidence.counts[word] / 5:
            return ""
        shares = self._evidence.genders(word, dict.fromkeys((*GENDERS.values(), ""), 1))
        gender = max(shares, key=shares.__getitem__)
        return gender if shares[gender] >= certainty else ""

    def _noun(self, word: str, analogy: Analogy) -> Lexeme | None:
        evidence, gender = self._evidence, self._gender(word, 0.45)
        if not gender or word.isupper() or len(word) < 5 or evidence.is_english(word):
            return None
        common = sum(evidence.articles[word]) > evidence.counts[word] / 3 and (
            word.endswith(("tum", "chen", "ie", "ik", "ur", "um", "ion"))
            or any(word[i:] in self._heads for i in range(2, len(word) - 3))
        )
        for kind in analogy.classes(word, gender):
            lexeme = Lexeme(word, "NOUN", gender, kind)
            plurals = {
                f.text for f in forms.inflected(self._inflector, lexeme) if f.group == "plural"
            }
            # A form in -s may be the genitive of a name.
            telling = self._new(plurals - {word, word + "s"}, self._explained)
            if telling or common or _NATIVE_NOUN.fullmatch(word):
                return None if evidence.is_misspelt(word) else lexeme
        return None

    def _is_name(self, word: str) -> bool:
        count = self._evidence.counts[word]
        least = LEAST_NAME_COUNT * (1 if len(word) > 4 or word.isupper() else 4 ** (5 - len(word)))
        if _NATIVE_NOUN.fullmatch(word) or re.fullmatch("[IVX]+", word):
            return False
        return count >= least and count > self._evidence.counts[word.lower()]

    def _is_explained(self, word: str) -> bool:
        """Whether it is a form of a listed word, or a compound that ends in one."""
        key = word.casefold()
        if word.isupper():
            return word in self._heads or (len(word) > 4 and key in self._explained)
        return key in self._explained or self._is_compound(key)

    def _is_compound(self, key: str) -> bool:
        for i in range(3, len(key) - 2):
            if key[i:] in self._heads:
                left = key[:i]
                if len(left) > 8 and len(key) - i > 4:
                    return True
                if {left, left.removesuffix("s")} & self._modifiers and len(key) > 7:
                    return True
                if {left, left.removesuffix("e")} & self._modifiers and self._is_noun(
                    left, key[i:]
                ):
                    return True
        return False

    def _is_noun(self, left: str, head: str) -> bool:
        """Seil-zug is short and Werbe-mittel has a link, but articles or a plural show a noun."""
        word, evidence = (left + head).capitalize(), self._evidence
        has_articles = sum(evidence.articles.get(word, ())) > evidence.counts[word] / 4
        others = self._plurals.get(head, set()) - {head, f"{head}s", f"{head}er"}
        return has_articles or any(left + form in evidence.folded for form in others)

    def _new(self, texts: Iterable[str], old: Container[str] = ()) -> list[str]:
        """The forms that occur in text, in this case, and belong to no listed word."""
        return [
            text
            for text in texts
            if text.casefold() not in (old or self._lower)
            and self._evidence.frequency(text) > self._evidence.folded.get(text.casefold(), 0) / 3
            and (text.casefold() not in self._explained or self._evidence.counts[text])
        ]

    def _is_german(self, word: str) -> bool:
        return not self._evidence.is_english(word) and not self._evidence.is_misspelt(word)

    def _spelling(self, key: str) -> str:
        """The corpus's commonest spelling, which restores ß."""
        spellings = self._evidence.spellings.get(key) or {key: 0}
        return max(spellings, key=spellings.__getitem__).lower()

    def _learn(self, lexeme: Lexeme) -> Lexeme:
        self._listed.append(lexeme)
        texts = forms.texts(self._inflector, [lexeme])
        keys = {text.casefold() for text in texts}
        self._explained |= keys
        self._lower.update(text.casefold() for text in texts if text.islower())
        if lexeme.lemma.isupper():
            self._heads.add(lexeme.lemma)
        elif lexeme.pos == "NOUN":
            self._heads |= keys
            inflected = forms.inflected(self._inflector, lexeme)
            plurals = {form.text.casefold() for form in inflected if form.group == "plural"}
            self._plurals.setdefault(lexeme.lemma.casefold(), set()).update(plurals)
            self._modifiers |= keys | {lexeme.lemma.casefold().removesuffix("e")}
        elif lexeme.pos == "VERB":
            self._heads |= {lexeme.lemma.casefold(), lexeme.lemma.casefold() + "s"}
            self._modifiers.add(self._inflector.verb(lexeme).root.casefold())
        else:
            self._modifiers.add(lexeme.lemma.casefold())
        return lexeme


def _shortest(word: str) -> tuple[int, str]:
    """A lemma comes before its longer forms."""
    return len(word), word
