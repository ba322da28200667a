import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fstmorph.text.tokens import PASSAGE, sign_class


@pytest.fixture(scope="module")
def tokenizer(german):
    return german._text.cutter.tokenizer


@pytest.fixture(scope="module")
def tokenize(tokenizer):
    return tokenizer.tokens


@pytest.mark.parametrize(
    ("text", "tokens"),
    [
        ("Hieb- und Stichwaffe", "Hieb- und Stichwaffe"),
        ("Ein-/Ausgang, Hauseingang und -ausgang", "Ein- / Ausgang , Hauseingang und -ausgang"),
        ("(Thomas-Mann-Straße)", "( Thomas-Mann-Straße )"),
        ("3-Zimmer-Wohnung, 3,5-Tonner, 1.000.", "3-Zimmer-Wohnung , 3,5-Tonner , 1.000 ."),
        ("Lehrer*innen LehrerInnen Lehrer:innen.", "Lehrer*innen LehrerInnen Lehrer:innen ."),
        ("Lehrer_in Lehrer/-innen Lehrer(innen)", "Lehrer_in Lehrer/-innen Lehrer(innen)"),
        ("und/oder Frage:Antwort", "und / oder Frage : Antwort"),
        ("Haus\xadtür Ha\u0308user STRAẞE", "Haus\xadtür Ha\u0308user STRAẞE"),
        ("geht's, geht’s, 'so'", "geht's , geht’s , ' so '"),
        ("z.B. so... - nein--ja", "z.B. so ... - nein -- ja"),
        ("„Haus“\xa0\u200b\ufeffHof", "„ Haus “ Hof"),
        ("https://example.org/a-b. a@example.org!", "https://example.org/a-b . a@example.org !"),
        ("\x1b[32mHaus\x1b[0m", "\x1b[32m Haus \x1b[0m"),
        ("C++, C#; H&M und Node.js: 3 km/h.", "C++ , C# ; H&M und Node.js : 3 km/h ."),
        ("gut:-) na ;) #montag @anna <3 xD", "gut :-) na ;) #montag @anna <3 xD"),
        ("(siehe oben:) Nr:Datum 2+2 a/b", "( siehe oben :) Nr : Datum 2 + 2 a / b"),
        (
            "eine:n ein*e Beauftragte/r ein(e) der/die",
            "eine:n ein*e Beauftragte/r ein(e) der / die",
        ),
        ("ja👍🏽🇩🇪\0\ud800", "ja 👍🏽 🇩🇪 \0 \ud800"),
    ],
)
def test_token_boundaries(tokenize, text, tokens):
    assert [token.text for token in tokenize(text)] == tokens.split(" ")


def test_only_words_and_numbers_are_words(tokenize):
    tokens = tokenize("Haus, 12 € дом www.example.org")
    assert [token.text for token in tokens if token.is_word] == ["Haus", "12", "дом"]


TRICKY = st.text(st.sampled_from("aAin-*:/(.)'3, \n\x1c\xad\u0308@") | st.characters())


@settings(derandomize=True, deadline=None, max_examples=500)
@given(st.lists(TRICKY, max_size=5))
def test_offsets_index_the_text_however_it_is_cut(tokenize, chunks):
    text = "".join(chunks)
    tokens = list(tokenize(chunks))
    assert tokens == list(tokenize(text))
    assert all(text[token.start : token.end] == token.text for token in tokens)
    assert [t.text for t in tokens] == [t.text for part in text.split() for t in tokenize(part)]
    kept = "".join(token.text for token in tokens)
    assert list(filter(str.isalnum, kept)) == list(filter(str.isalnum, text))


PIECES = st.sampled_from(
    [*"aZäß7xX-×(\"„»,.;:!?)“«*_/' \t\n\xa0", "Haus", "innen", "D", "www", "de"]
)


@settings(derandomize=True, deadline=None, max_examples=3000)
@given(st.lists(PIECES, max_size=8).map("".join))
def test_the_short_cut_for_plain_words_agrees_with_the_pattern(tokenizer, text):
    matches = tokenizer._token.finditer(text)
    assert tokenizer.tokens_of(text, 0) == [(m[0], *m.span(), bool(m["word"])) for m in matches]


def test_text_without_spaces_is_cut_between_tokens(tokenizer, tokenize):
    text = "Haus,Hof;" * PASSAGE
    assert max(len(passage) for _, passage in tokenizer.passages(text)) <= 2 * PASSAGE
    assert {token.text for token in tokenize(text)} == {"Haus", ",", "Hof", ";"}


@pytest.mark.parametrize("extra", [0, 1, 4, 600])
def test_no_piece_of_a_giant_token_passes_for_a_word(tokenize, extra):
    *pieces, last = tokenize("x" * (3 * PASSAGE + extra) + " Haus")
    assert min(len(piece.text) for piece in pieces) > 128
    assert last.text == "Haus"


@pytest.mark.parametrize("size", [1000, 5000, PASSAGE + 1])
def test_a_giant_token_is_cut_alike_in_any_chunks(tokenize, size):
    text = "Haus " + "x" * (3 * PASSAGE) + " Hof"
    assert list(tokenize(text[i : i + size] for i in range(0, len(text), size))) == list(
        tokenize(text)
    )


@pytest.mark.parametrize(
    ("text", "pos"),
    [(",", "PUNCT"), ("``", "PUNCT"), ("€", "SYM"), (":-D", "SYM"), ("#tbt", "X"), ("C#", None)],
)
def test_the_class_of_a_sign(text, pos):
    assert sign_class(text) == pos
