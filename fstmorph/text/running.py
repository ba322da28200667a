"""Analyse and lemmatise running text. Most tokens have been seen before, so all steps remember."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property, partial
from itertools import chain

from fstmorph.analysis.packing import Packed, pack
from fstmorph.analysis.parser import (
    LONGEST_WORD,
    Parser,
    WordAnalyzer,
    check_count,
    warn_of_long_word,
)
from fstmorph.archive.lexicon import Memo
from fstmorph.archive.tagger import TaggerModel
from fstmorph.archive.writing import read_writing
from fstmorph.errors import InputError
from fstmorph.results import Analysis, Features, Node
from fstmorph.text._reading import with_options, words_of
from fstmorph.text.breaks import Mender, placed
from fstmorph.text.joining import Completer, is_truncated, join_particles
from fstmorph.text.options import NO_FEATURES, Option
from fstmorph.text.results import AnalyzedToken
from fstmorph.text.sentences import SentenceCutter
from fstmorph.text.tagger import Key, Tagger, word_and_class
from fstmorph.text.tokens import Token, sign_class

REMEMBERED_ANALYSES = 20_000
REMEMBERED_READINGS = 100_000
_SEARCHED = 12  # how many analyses the chosen reading is looked for among
_NAME_MARGIN = 2.0  # how close a noun, name or adjective must be to explain a capital

Text = str | Iterable[str]
Hints = Sequence[str | None]


class TextAnalyzer:
    """The text side of one analyser, with its caches."""

    def __init__(self, analyzer: WordAnalyzer, parser: Parser, model: TaggerModel | None) -> None:
        """`parser` has the grammar's own weights, whichever model ranks the trees of `analyzer`."""
        self._analyzer, self._parser, self.model = analyzer, parser, model
        self._tagger = model and Tagger(parser, model)
        self._completer, self.mender = Completer(analyzer), Mender(parser)
        self._trees = Memo(self._find_trees, REMEMBERED_ANALYSES)
        self._best = Memo(self._find_best, REMEMBERED_READINGS)
        self.writing = read_writing(parser.morphology.facts.get("writing"))

    @cached_property
    def cutter(self) -> SentenceCutter:
        opens = Memo(self._opens_sentence, REMEMBERED_ANALYSES)
        return SentenceCutter(self.writing, opens.__getitem__, self.mender)

    def sentences(self, text: Text, n: int, disambiguate: bool) -> Iterator[list[AnalyzedToken]]:
        check_count(n)
        return self._read_batches(self.cutter.batches(text), n, disambiguate)

    def analyze(self, text: Text, n: int, disambiguate: bool) -> Iterator[AnalyzedToken]:
        check_count(n)
        batches = self.cutter.batches(text, whole=self.uses_context(disambiguate))
        return chain.from_iterable(self._read_batches(batches, n, disambiguate))

    def _read_batches(
        self, batches: Iterable[list[list[Token]]], n: int, disambiguate: bool
    ) -> Iterator[list[AnalyzedToken]]:
        for batch in batches:
            if disambiguate:
                self.foresee(batch)
            for tokens in batch:
                yield self.read(tokens, n, disambiguate)

    def foresee(self, sentences: Sequence[Sequence[Token]]) -> None:
        """Say what will be read in context. Parser and tagger then take turns far less often."""
        if self._tagger:
            self._tagger.reader.learn(sentences)

    def tag(self, words: Iterable[str], n: int) -> list[AnalyzedToken]:
        """The offsets are those that the words have with one space between them."""
        if isinstance(words, str):
            raise InputError("tag takes the words of a sentence; use analyze_text for a string")
        check_count(n)
        tokens, start = [], 0
        for word in words:
            if not isinstance(word, str):
                raise TypeError(f"a word must be a str, not {type(word).__name__}")
            tokens.append(given_token(word, start))
            start += len(word) + 1
        return self.read(tokens, n)

    def uses_context(self, disambiguate: bool) -> bool:
        return disambiguate and self._tagger is not None

    def read(
        self,
        tokens: Sequence[Token],
        n: int = 1,
        disambiguate: bool = True,
        hints: Hints = (),
        complain: Callable[[Token], object] = lambda token: warn_of_long_word(),
    ) -> list[AnalyzedToken]:
        """One sentence. A hint is a token's class; `complain` gets each over-long word."""
        words, is_plain = words_of(tokens)
        if not is_plain:
            words = list(map(self.mender.word, words))
            for token in tokens:
                if token.is_word and len(token.text) > LONGEST_WORD:
                    complain(token)
        keys: Sequence[Key] = words
        if any(hints):
            keys = [(word, pos) if pos else word for word, pos in zip(words, hints, strict=True)]
        trees = partial(self._trees_of, n)
        if not (self._tagger and disambiguate):
            options = [self._best[key] if len(key) <= LONGEST_WORD else _bare(key) for key in keys]
            return with_options(tokens, options, trees)
        read, particles = self._tagger.reader.read(tokens, keys, trees)
        for place, lemma in join_particles(words, read, particles).items() if particles else ():
            _amend(read[place], full_lemma=lemma)
        if not is_plain:
            self._complete(words, read, hints)
        return read

    def _complete(self, words: Sequence[str], read: list[AnalyzedToken], hints: Hints) -> None:
        """Give truncated words their full lemma, and their partner's class: be- und entladen."""
        for place, word in enumerate(words):
            if not is_truncated(word) or len(word) > LONGEST_WORD or sign_class(word):
                continue
            if whole := self._completer.whole(words, [token.pos for token in read], place):
                _amend(read[place], full_lemma=whole.lemma)
                is_free = "Hyph" in read[place].features and not (hints and hints[place])
                if is_free and whole.pos in ("ADJ", "VERB"):
                    _amend(read[place], lemma=word[:-1], pos=whole.pos)

    def _find_best(self, key: Key) -> Option:
        """A word without its neighbours: the first bundle of its best analysis."""
        word, pos = word_and_class(key)
        if len(word) > LONGEST_WORD or sign_class(word):
            return _bare(key)
        best = self._analyzer.analyze(word, 1, pos)[0]
        if pos not in (None, best.pos):
            return _bare(key)
        return Option(best.lemma, best.pos, best.features[0], best.features[0])

    def _trees_of(self, n: int, token: AnalyzedToken) -> Packed:
        return self._trees[token.text, n, token.lemma, token.pos, token.features]

    def _find_trees(self, key: tuple[str, int, str, str, Features]) -> Packed:
        text, n, lemma, pos, features = key
        word = self.mender.word(text)
        analyses = self._analyzer.analyze(word, n, None)

        def candidates() -> Iterator[Analysis]:
            yield from analyses
            yield from self._analyzer.analyze(word, _SEARCHED, None)
            yield from self._analyzer.analyze(word, _SEARCHED, pos)
            yield from self._parser.analyze(word, _SEARCHED, pos)

        def same_word() -> Iterator[Analysis]:
            return (a for a in candidates() if (a.lemma, a.pos) == (lemma, pos))

        found = next((a for a in same_word() if features in a.features), None)
        if found is None:
            found = next(same_word(), None) or _offered(word, lemma, pos, analyses[0])
            chosen = replace(found, features=(features,))
        else:
            chosen = found
        others = (a for a in analyses if (a.tree, a.features) != (found.tree, found.features))
        best = [chosen, *others][:n]
        return pack(best if word == text else (placed(own, word, text) for own in best))

    def _opens_sentence(self, word: str) -> bool:
        if len(word) > LONGEST_WORD or word[1:2].isupper():
            return False
        classes = set(self._parser.classes(word, _NAME_MARGIN))
        return classes.isdisjoint((*self._parser.morphology.facts["capitalised"], "ADJ", "X"))


def given_token(word: str, start: int = 0) -> Token:
    """A token that someone else has cut."""
    return Token(word, start, start + len(word), word.isalpha() or not sign_class(word))


def _amend(token: AnalyzedToken, **fields: str) -> None:
    """For a token that nobody has seen yet."""
    for name, value in fields.items():
        object.__setattr__(token, name, value)


def _bare(key: Key) -> Option:
    word, pos = word_and_class(key)
    return Option(word, pos or sign_class(word) or "X", NO_FEATURES, NO_FEATURES)


def _offered(word: str, lemma: str, pos: str, best: Analysis) -> Analysis:
    """A reading that only the tagger has. A name is left whole; anything else keeps its tree."""
    if best.lemma == lemma and pos != "PROPN":
        return replace(best, pos=pos, probability=0.0, tree=replace(best.tree, category=pos))
    leaf = Node(lemma, pos, None, (), word, (0, len(word)), False)
    return Analysis(lemma, pos, (), best.cost, 0.0, "guessed", leaf)
