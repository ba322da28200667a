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
from fstmorph.text.breaks import Mender, is_broken, placed
from fstmorph.text.joining import HYPHENS, Completer, is_truncated, join_particles
from fstmorph.text.options import NO_FEATURES, NO_MARKS, Option
from fstmorph.text.results import AnalyzedToken, DraftToken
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
        return (self.read(tokens, n, disambiguate) for tokens in self.cutter.sentences(text))

    def analyze(self, text: Text, n: int, disambiguate: bool) -> Iterator[AnalyzedToken]:
        check_count(n)
        batches = self.cutter.batches(text, whole=self.uses_context(disambiguate))
        stretches = chain.from_iterable(batches)
        return chain.from_iterable(self.read(tokens, n, disambiguate) for tokens in stretches)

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
        words = [token[0] for token in tokens]
        if is_broken("".join(words)):
            words = list(map(self.mender.word, words))
        keys: Sequence[Key] = words
        if any(hints):
            keys = [(word, pos) if pos else word for word, pos in zip(words, hints, strict=True)]
        if self._tagger and disambiguate:
            chosen = self._tagger.tag(keys)
            options = [option for option, _ in chosen]
            full = join_particles(words, chosen)
            self._complete(words, options, full, hints)
        else:
            options = [self._best[key] if len(key) <= LONGEST_WORD else _bare(key) for key in keys]
            full = {}
        trees = partial(self._trees_of, n)
        read: list[AnalyzedToken] = []
        for token, option in zip(tokens, options, strict=True):
            word, start, end, is_word = token
            if is_word and len(word) > LONGEST_WORD:
                complain(token)
            lemma, own = option[0], trees if is_word and len(word) <= LONGEST_WORD else ()
            full_lemma = full.get(len(read), lemma) if full else lemma
            draft = DraftToken(word, start, end, is_word, *option[:3], full_lemma, own)
            draft.__class__ = AnalyzedToken
            read.append(draft)
        return read

    def _complete(
        self, words: Sequence[str], options: list[Option], full: dict[int, str], hints: Hints
    ) -> None:
        """Give truncated words their full lemma, and their partner's class: be- und entladen."""
        for place in [i for i, w in enumerate(words) if w[:1] in HYPHENS or w[-1] in HYPHENS]:
            option = options[place]
            if option.source == "sign" or not is_truncated(words[place]):
                continue
            if whole := self._completer.whole(words, [other.pos for other in options], place):
                full[place] = whole.lemma
                is_free = "Hyph" in option.features and not (hints and hints[place])
                if is_free and whole.pos in ("ADJ", "VERB"):
                    options[place] = option._replace(lemma=words[place][:-1], pos=whole.pos)

    def _find_best(self, key: Key) -> Option:
        """A word without its neighbours: the first bundle of its best analysis."""
        word, pos = word_and_class(key)
        if len(word) > LONGEST_WORD or sign_class(word):
            return _bare(key)
        best = self._analyzer.analyze(word, 1, pos)[0]
        if pos not in (None, best.pos):
            return _bare(key)
        return Option(best.lemma, best.pos, best.features[0], NO_MARKS, 0.0, best.source)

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


def _bare(key: Key) -> Option:
    word, pos = word_and_class(key)
    return Option(word, pos or sign_class(word) or "X", NO_FEATURES, NO_MARKS, 0.0, "sign")


def _offered(word: str, lemma: str, pos: str, best: Analysis) -> Analysis:
    """A reading that only the tagger has. A name is left whole; anything else keeps its tree."""
    if best.lemma == lemma and pos != "PROPN":
        return replace(best, pos=pos, probability=0.0, tree=replace(best.tree, category=pos))
    leaf = Node(lemma, pos, None, (), word, (0, len(word)), False)
    return Analysis(lemma, pos, (), best.cost, 0.0, "guessed", leaf)
