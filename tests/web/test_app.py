import re
from urllib.parse import quote

import pytest

from fstmorph.dictionary.lookup import Dictionary
from fstmorph.web.app import create_app


@pytest.fixture(scope="module")
def client(harbour, synonyms):
    return create_app(Dictionary(harbour, thesaurus=synonyms), {"localhost", "::1"}).test_client()


@pytest.mark.parametrize(("query", "expected"), [
    ("", ["A dictionary for every word", "autofocus"]),
    ("Häusern", ["is a form of Haus", "noun, neuter", 'href="/?q=Bude"']),
    ("Fährenparkplatz", ["generated automatically", "<svg", "<polyline", 'href="/?q=Parkplatz"']),
    ("Arbeitsstellenleiter", ["noun, masculine", "noun, feminine"]),
    ("Kolleggen", ["Did you mean", 'href="/?q=Kollegen"']),
    ("Zrkwx", ["<mark>Zrkwx</mark>"]),
])  # fmt: skip
def test_page_shows_each_kind_of_answer(client, query, expected):
    page = client.get("/", query_string={"q": query}).text
    assert [text for text in expected if text not in page] == []


def test_page_needs_no_corpus(german):
    page = create_app(Dictionary(german)).test_client().get("/?q=Haus").text
    assert "Forms" in page
    assert "Examples" not in page


def test_json_is_what_the_library_gives(client, harbour, synonyms):
    response = client.get("/api/lookup", query_string={"q": "Häusern"})
    assert response.json == harbour.lookup("Häusern", thesaurus=synonyms).to_dict()


@pytest.mark.parametrize("query", [
    "<script>alert(1)</script>",
    '"><img src=x>',
    "<b>-Haus",
    "{{ 7*7 }}",
    "'; DROP TABLE sentences; --",
    'Ufer" OR NEAR(',
    "\0\u202e",
    "Qwxzk",  # the corpus has markup in its sentence and title
    "Haus",   # and so has the thesaurus
])  # fmt: skip
def test_queries_and_files_stay_text(client, query):
    response = client.get("/", query_string={"q": query})
    assert response.status_code == 200
    assert not re.search("<script|<img|<b>|<i>Clan|\0|\u202e|>49", response.text)
    assert client.get("/api/lookup", query_string={"q": query}).json["query"] == query


@pytest.mark.parametrize(("path", "status", "cause"), [
    ("/?q=" + "a" * 129, 414, "128 characters"),
    ("/api/lookup?q=" + quote("ä" * 100_000), 414, "128 characters"),
    ("/api/lookup", 400, "give a query"),
    ("/nothing", 404, "not found"),
], ids=lambda value: str(value)[:20])  # fmt: skip
def test_bad_request_is_refused_with_its_cause(client, path, status, cause):
    response = client.get(path)
    assert response.status_code == status
    assert cause in (response.json["error"] if path.startswith("/api") else response.text)


def test_bytes_that_are_no_utf8_are_no_server_error(client):
    assert client.get("/?q=%ff%ed%a0%80").status_code == 200


@pytest.mark.parametrize("path", ["/", "/?q=Haus", "/api/lookup?q=Haus", "/nothing"])
def test_nothing_comes_from_outside(client, path):
    response = client.get(path)
    assert "default-src 'none'" in response.headers["Content-Security-Policy"]
    assert all(
        re.match("/[^/]|/$", url) for url in re.findall('(?:href|src)="(.*?)"', response.text)
    )


@pytest.mark.parametrize(("host", "status"), [
    ("localhost:8000", 200),
    ("[::1]:8000", 200),
    ("other.example", 400),
])  # fmt: skip
def test_private_server_answers_only_to_its_own_names(client, host, status):
    assert client.get("/", headers={"Host": host}).status_code == status


@pytest.mark.parametrize("path", ["/", "/api/lookup"])
def test_a_wrong_method_is_told_the_right_ones(client, path):
    response = client.post(path)
    assert (response.status_code, "GET" in response.headers["Allow"]) == (405, True)


def test_a_sentence_links_each_word(client):
    page = client.get("/", query_string={"q": "Der Zug fährt heute ab."}).text
    assert 'href="/?q=abfahren"' in page


def test_a_long_form_may_break_between_its_words(client):
    assert 'class="joint"' in client.get("/", query_string={"q": "Giraffenfutterlager"}).text
