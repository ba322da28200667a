"""A spaCy component that sets lemmas and `token._.morphology`, and tags if none before it has.

    nlp = spacy.blank("de")
    nlp.add_pipe("fstmorph")
    token = nlp("in den Häusern")[2]
    token.lemma_, token._.morphology.tree

A Doc can be serialised only if it holds plain data, so each token keeps its analysis as JSON, in
`token._.morphology_json`, and `token._.morphology` rebuilds the `Analysis` from that.
"""

import json
from collections.abc import Iterator
from typing import Any

from spacy.language import Language
from spacy.tokens import Doc, Token

import fstmorph
from fstmorph.archive.lexicon import Memo
from fstmorph.notation import UD_TAGS
from fstmorph.results import Analysis, Features, Node
from fstmorph.text.results import AnalyzedToken
from fstmorph.text.running import REMEMBERED_ANALYSES, given_token
from fstmorph.text.sentences import LONGEST_SENTENCE


class Component:
    """Reads each sentence. A class that an earlier component gave a word stands."""

    def __init__(
        self, analyzer: "fstmorph.Analyzer", overwrite: bool = True, disambiguate: bool = True
    ) -> None:
        self.analyzer, self.overwrite, self.disambiguate = analyzer, overwrite, disambiguate
        self._json = Memo(_as_json, REMEMBERED_ANALYSES)
        # Not on import: spaCy imports this module for every pipeline, ours or not.
        Token.set_extension("morphology_json", default=None, force=True)
        Token.set_extension("morphology", getter=_morphology, force=True)
        if not Token.has_extension("full_lemma"):
            Token.set_extension("full_lemma", getter=_full_lemma)

    def __reduce__(self) -> tuple[Any, ...]:
        return Component, (self.analyzer, self.overwrite, self.disambiguate)

    def __call__(self, doc: Doc) -> Doc:
        reader = self.analyzer._text
        tags = reader.uses_context(self.disambiguate)
        for token in doc:
            if token.is_space and (self.overwrite or not token.lemma):
                token.lemma_ = token.text
            if token.is_space and tags and not token.pos:
                token.pos_ = "SPACE"
        for sentence in _sentences(doc):
            words = [given_token(token.text) for token in sentence]
            hints = [token.pos_ if token.pos_ in UD_TAGS else None for token in sentence]
            for token, read in zip(sentence, reader.read(words, 1, tags, hints), strict=True):
                token._.morphology_json = self._json[read]
                if self.overwrite or not token.lemma:
                    token.lemma_ = read.lemma
                if tags and not token.pos:
                    token.pos_ = read.pos
                    if not token.has_morph():
                        token.set_morph(str(read.features))  # type: ignore[attr-defined]
        return doc


def _sentences(doc: Doc) -> Iterator[list[Token]]:
    """As an earlier component has cut them, or else at stops and empty lines."""
    is_cut = doc.has_annotation("SENT_START")
    sentence: list[Token] = []
    for token in doc:
        after_stop = bool(sentence) and sentence[-1].text in (".", "!", "?") and not token.is_punct
        begins = token.is_sent_start if is_cut else after_stop or token.text.count("\n") > 1
        if sentence and (begins or len(sentence) >= LONGEST_SENTENCE):
            yield sentence
            sentence = []
        if not token.is_space:
            sentence.append(token)
    if sentence:
        yield sentence


@Language.factory(
    "fstmorph",
    assigns=["token.lemma", "token.pos", "token.morph", "token._.morphology", "token._.full_lemma"],
    default_config={
        "archive": None,
        "model": None,
        "user_lexicon": None,
        "overwrite": True,
        "tagger": None,
        "disambiguate": True,
    },
)
def make_component(
    nlp: Language,
    name: str,
    archive: str | None,
    model: str | None,
    user_lexicon: str | None,
    overwrite: bool,
    tagger: str | None = None,
    disambiguate: bool = True,
) -> Component:
    files: dict[str, Any] = {"path": archive, "model": model, "user_lexicon": user_lexicon}
    files["tagger"] = tagger
    given = {keyword: path for keyword, path in files.items() if path}
    return Component(fstmorph.load(**given), overwrite, disambiguate)


def _as_json(token: AnalyzedToken) -> str | None:
    for analysis in token.analyses:
        return json.dumps(
            {"word": token.text, "full_lemma": token.full_lemma, **analysis.to_dict()}
        )
    return None


def _stored(token: Token) -> dict[str, Any]:
    """Empty if no analysis was made, or tokens were merged since."""
    data: dict[str, Any] = json.loads(token._.morphology_json or "{}")
    return data if data.pop("word", None) == token.text else {}


def _full_lemma(token: Token) -> str:
    return str(_stored(token).get("full_lemma", token.lemma_))


def _morphology(token: Token) -> Analysis | None:
    """The token's analysis, with spans that index `token.doc.text`."""
    if not (data := _stored(token)):
        return None
    data.pop("full_lemma", None)
    data["features"] = tuple(map(Features, data["features"]))
    data["tree"] = _node(data["tree"], token.idx)
    return Analysis(**data)


def _node(data: dict[str, Any], offset: int) -> Node:
    data["children"] = tuple(_node(child, offset) for child in data["children"])
    data["span"] = data["span"][0] + offset, data["span"][1] + offset
    return Node(**data)
