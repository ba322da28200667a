"""Where sentences end, and which dots belong to their word."""

from itertools import chain, cycle, islice

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fstmorph.text.sentences import LONGEST_SENTENCE


def cut(analyzer, text):
    return [" ".join(token.text for token in sentence) for sentence in analyzer.sentences(text)]


@pytest.mark.parametrize(
    ("text", "sentences"),
    [
        ("Es regnet. Wir bleiben! Und ihr?", ["Es regnet .", "Wir bleiben !", "Und ihr ?"]),
        (
            "„Komm!“, rief er. „Nein.“ Sie ging.",
            ["„ Komm ! “ , rief er .", "„ Nein . “", "Sie ging ."],
        ),
        ("„Komm!“\nrief er.", ["„ Komm ! “ rief er ."]),
        ("Titel\r\n\r\nEin Satz\r\nin zwei Zeilen.", ["Titel", "Ein Satz in zwei Zeilen ."]),
        ("Wirklich?! Super! :-) Bis dann", ["Wirklich ? !", "Super ! :-)", "Bis dann"]),
        ("bin da. kommst du? na ja... egal", ["bin da .", "kommst du ?", "na ja ... egal"]),
    ],
)
def test_stops_quotes_and_lines(german, text, sentences):
    assert cut(german, text) == sentences


@pytest.mark.parametrize(
    "text",
    [
        "Da kam Dr. Ott bzw. Frau A. Roth",
        "Das wiegt max. 5 kg inkl. Deckel",
        "Sie wohnt in der Lindenstr. 12 beim Hauptbhf. in Ulm",
        "Er las z. B. Die Räuber",
        "Nach Art. 5 Abs. 1 gilt das",
        "Ihre Kundennr. lautet 7",
        "Der Dipl.-Ing. Weber kommt",
        "Sie kam am 3. Mai zum 25. Mal",
        "Omas 80. Geburtstag ist am 3.6. um drei",
        "Ludwig XIV. regierte lange",
        "1. Die Wohnung ist zu räumen",
    ],
)
def test_abbreviations_and_ordinals_keep_their_dot_and_end_nothing(german, text):
    assert cut(german, text) == [text]


@pytest.mark.parametrize(
    ("text", "sentences"),
    [
        ("Er wurde 30. Danach ging er", ["Er wurde 30 .", "Danach ging er"]),
        ("Lies Seite 12. Kinder mögen das", ["Lies Seite 12 .", "Kinder mögen das"]),
        ("Sie kam 2019. Freunde halfen", ["Sie kam 2019 .", "Freunde halfen"]),
        ("Das ist seine Art. Peter weiß es", ["Das ist seine Art .", "Peter weiß es"]),
        ("Es sind 5 km. Peter läuft", ["Es sind 5 km .", "Peter läuft"]),
        ("Nimm Vitamin C. Dann geht es", ["Nimm Vitamin C .", "Dann geht es"]),
        ("Kauf Mehl usw. Dann backen wir", ["Kauf Mehl usw.", "Dann backen wir"]),
        ("Wir kommen am 3. Dann reden wir", ["Wir kommen am 3.", "Dann reden wir"]),
    ],
)
def test_what_follows_shows_that_a_sentence_has_ended(german, text, sentences):
    assert cut(german, text) == sentences


def test_text_without_a_stop_is_cut_at_a_fixed_length(german):
    sentences = islice(german.sentences(cycle(["und dann "])), 3)
    assert [len(sentence) for sentence in sentences] == [LONGEST_SENTENCE] * 3


def test_a_stop_at_the_end_of_a_line_waits_for_no_more(german):
    def lines():
        yield "Es regnet.\n"
        raise AssertionError("read too far")

    assert len(next(german.sentences(lines()))) == 3


PIECES = [
    "am",
    "3",
    ".",
    "ca",
    "z.B.",
    "Art",
    "Dann",
    "Haus",
    "„",
    "“",
    "!",
    ":-)",
    " ",
    " ",
    "\r",
    "\n",
]


@settings(derandomize=True, deadline=None, max_examples=400)
@given(st.lists(st.sampled_from(PIECES), max_size=25), st.integers(1, 7))
def test_the_result_does_not_depend_on_the_chunks(german, pieces, size):
    text = "".join(pieces)
    chunks = [text[i : i + size] for i in range(0, len(text), size)]
    sentences = list(german.sentences(text))
    assert list(german.sentences(chunks)) == sentences
    tokens = list(chain.from_iterable(sentences))
    assert list(german.analyze_text(chunks)) == tokens
    alone = german.analyze_text(chunks, disambiguate=False)
    assert [(token.start, token.end) for token in alone] == [(t.start, t.end) for t in tokens]
    assert "".join(token.text for token in tokens) == "".join(text.split())
    assert all(text[token.start : token.end] == token.text for token in tokens)
