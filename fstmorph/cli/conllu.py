"""Write CoNLL-U: fill in a file's lemmas, classes and features, or make one from words or text."""

from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING

from fstmorph.analysis.packing import pack, unpack_bundles
from fstmorph.cli.reading import CONLLU_COLUMNS, FEATS, FORM, LEMMA, UPOS, Batch, Word
from fstmorph.cli.streaming import Output
from fstmorph.errors import WordTooLongError
from fstmorph.render.cells import printable
from fstmorph.text.running import class_of_sign

if TYPE_CHECKING:
    from fstmorph.analyzer import Analyzer

Cells = tuple[str, str, str]  # lemma, word class and features
_REMEMBERED_WORDS = 100_000
_SIGNS = ("PUNCT", "SYM")


@lru_cache(maxsize=4096)
def merge(packed: str) -> str:
    """One bundle for several, as Universal Dependencies writes doubt: `Case=Acc,Nom`.

    A feature that some of them lack is left out.
    """
    bundles = unpack_bundles(packed)
    names = set.intersection(*map(set, bundles)) if bundles else set()
    values = {name: {v for bundle in bundles for v in bundle[name].split(",")} for name in names}
    pairs = (f"{name}={','.join(sorted(values[name]))}" for name in sorted(names, key=str.lower))
    return "|".join(pairs) or "_"


@lru_cache(maxsize=_REMEMBERED_WORDS)
def _best(analyzer: "Analyzer", word: str, hint: str | None) -> Cells | None:
    """Three strings take far less room than a tree, so a corpus's common words all fit."""
    for lemma, pos, bundles, *_ in pack(analyzer.analyze(word, 1, hint)):
        return printable(lemma), pos, merge(bundles)
    return None


@dataclass(frozen=True)
class ConlluWriter:
    pos: str | None

    def __call__(self, analyzer: "Analyzer", batch: Batch, output: Output) -> None:
        def fill(cells: list[str], word: Word) -> str:
            hint = word.pos or self.pos
            is_word = hint not in _SIGNS and any(map(str.isalnum, word.text))
            try:
                best = _best(analyzer, word.text, hint) if is_word else None
            except WordTooLongError as error:
                best = None
                output.refuse(batch, word, error)
            if best:
                cells[LEMMA], pos, cells[FEATS] = best
            else:
                pos = class_of_sign(word.text)
                cells[LEMMA] = cells[FORM] if cells[LEMMA] == "_" else cells[LEMMA]
            cells[UPOS] = pos if cells[UPOS] == "_" else cells[UPOS]
            return "\t".join(cells) + "\n"

        write = output.pieces.append
        if batch.kind == "conllu":
            for cells, listed in batch.rows():
                write(fill(cells, listed) if listed else "\t".join(cells) + "\n")
        elif batch.kind == "text":
            self._write_text(analyzer, batch, output)
        else:
            for number, word in enumerate(batch.words(), 1):
                if form := word.text.strip():
                    row = fill(["1", printable(form), *["_"] * (CONLLU_COLUMNS - 2)], word)
                    write(f"{_comments(word.line or number, form)}{row}\n")

    def _write_text(self, analyzer: "Analyzer", batch: Batch, output: Output) -> None:
        from fstmorph.text.sentences import sentences
        from fstmorph.text.tokens import tokenize_passage

        wanted = self.pos not in _SIGNS
        for offset, sentence in sentences(batch.lines[0]):
            tokens = list(tokenize_passage(sentence, batch.start + offset))
            if not tokens:
                continue
            text, rows = [], []
            for number, (word, start, end, is_word) in enumerate(tokens, 1):
                try:
                    best = _best(analyzer, word, self.pos) if is_word and wanted else None
                except WordTooLongError as error:
                    best = None
                    output.refuse(batch, Word(word, start=start), error)
                form = printable(word)
                lemma, pos, features = best or (form, class_of_sign(word), "_")
                tight = number < len(tokens) and tokens[number].start == end
                text.append(word if tight else word + " ")
                rows.append(
                    f"{number}\t{form}\t{lemma}\t{pos}\t_\t{features}\t_\t_\t_\t"
                    f"{'SpaceAfter=No|' * tight}TokenRange={start}:{end}\n"
                )
            output.pieces += _comments(tokens[0].start, "".join(text)[:-1]), *rows, "\n"


def _comments(identifier: int, text: str) -> str:
    return f"# sent_id = {identifier}\n# text = {printable(text)}\n"
