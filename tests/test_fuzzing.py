"""Any input gives a result or one of our errors. FSTMORPH_FUZZ=N makes N unseeded draws a test."""

import gzip
import io
import json
import os
from contextlib import suppress
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fstmorph.archive.tagger import read_tagger
from fstmorph.cli.sniffing import sample, sniff
from fstmorph.errors import FstmorphError
from fstmorph.files.columns import rows_of
from fstmorph.files.conllu import read_sentences
from fstmorph.files.decoding import line_batches, read_chunks
from fstmorph.files.tables import read_table
from fstmorph.notation import parse_trees
from fstmorph.training.storage import read_model

DRAWS = int(os.environ.get("FSTMORPH_FUZZ", 0))
fuzz = settings(derandomize=not DRAWS, max_examples=DRAWS or 200, deadline=None, database=None)
RELEASES = Path(__file__).parent / "releases"
ours = suppress(FstmorphError)


def texts(*pieces):
    common = "\n", "\r", " ", "\t", "Haus", "ä", "1", "²", "-"
    return st.lists(st.sampled_from([*common, *pieces]) | st.text(max_size=2), max_size=30).map(
        "".join
    )


tables = texts(
    '"', ",", ";", "|", "#", "=", "'", "lemma", "lemma\n", "sep=;\n", "# fstmorph table "
)
marks = b"\xef\xbb\xbf \xff\xfe \xfe\xff \x1f\x8b\x08 \xfd7zXZ\0 BZh91AY&SY \xc3\xa4 \xe4 \0 a \n"


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return tmp_path_factory.mktemp("fuzz") / "input"


@fuzz
@given(st.lists(st.sampled_from(marks.split(b" ")) | st.binary(max_size=4)).map(b"".join))
def test_encodings(data):
    with ours:
        assert all(isinstance(chunk, str) and chunk for chunk in read_chunks(io.BytesIO(data)))


@fuzz
@given(tables)
def test_tables(path, text):
    path.write_bytes(text.encode())
    with ours:
        assert all("\n" not in cell for cell in read_table(path, ["lemma"], str))


@fuzz
@given(tables, st.booleans(), st.sampled_from([None, "1", "2", "²", "lemma"]))
def test_lists(text, is_stream, column):
    def words(chunks):
        try:
            lines, chunks = sample(iter(chunks), is_stream)
            kind, layout = sniff(lines, None, column, "x")
            batches = rows_of(line_batches(chunks), layout.separator, "x")
            return kind, layout, [word for rows in batches for word in layout.words(rows)]
        except FstmorphError:
            return None, None

    assert words([text])[:2] == words(text)[:2] or None in (words([text])[0], words(text)[0])


@fuzz
@given(texts("(", ")", "/", "\\", "/NOUN", "-s-", "un-"))
def test_tree_notation(text):
    with ours:
        trees = parse_trees(text)
        assert parse_trees(" ".join(map(str, trees))) == trees


@fuzz
@given(
    texts("\t_" * 9 + "\n", "1\tHaus" + "\t_" * 8 + "\n", "# global.columns = ", "FORM ", "#", ".")
)
def test_conllu(text):
    with ours:
        rows = [row for sentence in read_sentences([text], "x") for row in sentence]
        assert [row.line for row in rows] == list(range(1, len(rows) + 1))


@fuzz
@given(texts(".", "z.B.", "-\n", "\xad\n", "und", ":-)", "*in", "www.", "@", "\u0308", '"', "3."))
def test_the_tokeniser(german, text):
    for disambiguate in (True, False):
        tokens = list(german.analyze_text(text, disambiguate=disambiguate))
        assert all(token.text == text[token.start : token.end] for token in tokens)
        assert tokens == list(german.analyze_text(iter(text), disambiguate=disambiguate))
        assert all(bool(token.analyses) == token.is_word for token in tokens)


values = st.recursive(
    st.none() | st.integers() | st.floats() | st.sampled_from(["", "NOUN", "pcfg"]),
    lambda inner: (
        st.lists(inner, max_size=4) | st.dictionaries(st.text(max_size=1), inner, max_size=2)
    ),
    max_leaves=5,
)


def damage(data, value):
    """Put something else in the place of one part of a JSON value."""
    if not (value and isinstance(value, list | dict)) or not data.draw(st.integers(0, 5)):
        return data.draw(values)
    key = data.draw(st.sampled_from(list(value if isinstance(value, dict) else range(len(value)))))
    value[key] = damage(data, value[key])
    return value


@fuzz
@given(st.sampled_from(["trees.model", "words.model"]), st.data())
def test_tree_models(path, name, data):
    stored = json.loads(gzip.decompress((RELEASES / "1.0" / name).read_bytes()))
    path.write_bytes(gzip.compress(json.dumps(damage(data, stored)).encode(), 1))
    with ours:
        assert read_model(path, "de") is not None


@fuzz
@given(st.integers(0, 900), st.binary(max_size=4), st.integers(0, 4))
def test_taggers(path, place, new, size):
    stored = gzip.decompress((RELEASES / "1.1" / "plain.tagger").read_bytes())
    path.write_bytes(gzip.compress(stored[:place] + new + stored[place + size :], 1))
    with ours:
        assert read_tagger(path, "de").language == "de"
