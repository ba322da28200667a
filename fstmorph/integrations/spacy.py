"""A spaCy component that sets lemmas and `token._.morphology`.

    nlp = spacy.blank("de")
    nlp.add_pipe("fstmorph")
    token = nlp("in den Häusern")[2]
    token.lemma_, token._.morphology.tree

A Doc can be serialised only if it holds plain data, so each token keeps its analysis as JSON, in
`token._.morphology_json`, and `token._.morphology` rebuilds the `Analysis` from that.
"""

import json
from functools import partial
from typing import Any

from spacy.language import Language
from spacy.tokens import Doc, Token

import fstmorph
from fstmorph.analysis.parser import warn_of_long_word
from fstmorph.archive.lexicon import Memo
from fstmorph.errors import WordTooLongError
from fstmorph.notation import UD_TAGS
from fstmorph.results import Analysis, Features, Node
from fstmorph.text.running import REMEMBERED_ANALYSES

_Key = tuple[str, str | None]


class Component:
    """Analyses each word, with the class that an earlier component gave it as the hint."""

    def __init__(self, analyzer: "fstmorph.Analyzer", overwrite: bool = True) -> None:
        self.analyzer = analyzer
        self.overwrite = overwrite
        self._readings: Memo[_Key, tuple[str, str]] = Memo(
            partial(_reading, analyzer), REMEMBERED_ANALYSES
        )

    def __reduce__(self) -> tuple[Any, ...]:
        return Component, (self.analyzer, self.overwrite)

    def __call__(self, doc: Doc) -> Doc:
        for token in doc:
            lemma, data = token.text, ""
            if any(map(str.isalnum, token.text)) and not (token.like_url or token.like_email):
                try:
                    hint = token.pos_ if token.pos_ in UD_TAGS else None
                    lemma, data = self._readings[token.text, hint]
                except WordTooLongError:
                    warn_of_long_word()
            token._.morphology_json = data or None
            if self.overwrite or not token.lemma:
                token.lemma_ = lemma
        return doc


@Language.factory(
    "fstmorph",
    assigns=["token.lemma", "token._.morphology"],
    default_config={"archive": None, "model": None, "user_lexicon": None, "overwrite": True},
)
def make_component(
    nlp: Language,
    name: str,
    archive: str | None,
    model: str | None,
    user_lexicon: str | None,
    overwrite: bool,
) -> Component:
    files: dict[str, Any] = {"path": archive, "model": model, "user_lexicon": user_lexicon}
    given = {keyword: path for keyword, path in files.items() if path}
    return Component(fstmorph.load(**given), overwrite)


def _reading(analyzer: "fstmorph.Analyzer", key: _Key) -> tuple[str, str]:
    word, pos = key
    for analysis in analyzer.analyze(word, 1, pos):
        return analysis.lemma, json.dumps({"word": word, **analysis.to_dict()})
    return word, ""


def _morphology(token: Token) -> Analysis | None:
    """The token's best analysis, with spans that index `token.doc.text`."""
    data = json.loads(token._.morphology_json or "{}")
    if data.pop("word", None) != token.text:  # none was made, or tokens were merged since
        return None
    data["features"] = tuple(map(Features, data["features"]))
    data["tree"] = _node(data["tree"], token.idx)
    return Analysis(**data)


def _node(data: dict[str, Any], offset: int) -> Node:
    data["children"] = tuple(_node(child, offset) for child in data["children"])
    data["span"] = data["span"][0] + offset, data["span"][1] + offset
    return Node(**data)


Token.set_extension("morphology_json", default=None, force=True)
Token.set_extension("morphology", getter=_morphology, force=True)
