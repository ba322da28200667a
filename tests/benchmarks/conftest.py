"""Options, inputs and timing for `make bench`. Cases assert what was computed, never a time."""

import gc
from pathlib import Path

import pytest

import fstmorph
from fstmorph.errors import FstmorphError
from tests.benchmarks import inputs
from tests.benchmarks.report import Report

REPORT = pytest.StashKey[Report]()
# The order of the table: what most readers ask first, and the long cases last.
ORDER = [
    "words",
    "text",
    "footprint",
    "hard_words",
    "dictionary",
    "scaling",
    "archive",
    "compile",
    "index",
]


def pytest_addoption(parser):
    group = parser.getgroup("fstmorph")
    group.addoption("--words", type=Path, help="a word list, one word a line")
    group.addoption("--text", type=Path, help="running text")
    group.addoption("--corpus", type=Path, help="to index, in place of the text")
    group.addoption("--python312", help="a Python 3.12 for DWDSmor, if PATH has none")
    group.addoption("--release", type=Path, help="a built checkout of another release")
    group.addoption("--grammar", type=Path, default=inputs.ROOT / "grammars/de", help="to compile")
    group.addoption("--lexicon", type=Path, default=inputs.ROOT / "lexicons/de", help="to compile")


def pytest_configure(config):
    config.stash[REPORT] = Report()


def pytest_collection_modifyitems(items):
    places = {f"test_{name}": place for place, name in enumerate(ORDER)}
    items.sort(key=lambda item: places.get(item.path.stem, len(places)))


@pytest.hookimpl(trylast=True)
def pytest_terminal_summary(terminalreporter, config):
    if config.stash[REPORT].rows:
        terminalreporter.section("figures")
        for line in config.stash[REPORT].lines():
            terminalreporter.line(line)
    for skipped in terminalreporter.stats.get("skipped", ()):
        terminalreporter.line(skipped.longrepr[-1])


@pytest.fixture(scope="session")
def report(pytestconfig):
    return pytestconfig.stash[REPORT]


@pytest.fixture(scope="session")
def releases(pytestconfig):
    """The checkout of another release, if one is named."""
    return [path.absolute() for path in [pytestconfig.getoption("release")] if path]


def _given(path, read):
    try:
        content = read(path)
    except (FstmorphError, OSError) as error:
        pytest.exit(str(error), pytest.ExitCode.USAGE_ERROR)
    if not any(character.isalpha() for piece in content for character in piece):
        pytest.exit(f"{path} holds no words", pytest.ExitCode.USAGE_ERROR)
    return content


def _origin(path):
    return f"of `{path.name}`" if path else f"drawn with a fixed seed from `{inputs.FREQUENCIES}`"


@pytest.fixture(scope="session")
def words(pytestconfig, report):
    path = pytestconfig.getoption("words")
    words = _given(path, inputs.read_words) if path else inputs.default_words()
    report.inputs.append(f"List: {len(words):,} distinct words {_origin(path)}.")
    return words


@pytest.fixture(scope="session")
def text(pytestconfig):
    path = pytestconfig.getoption("text")
    return _given(path, inputs.read_text) if path else inputs.default_text()


@pytest.fixture(scope="session")
def tokens(pytestconfig, report, text):
    tokens = tuple(
        token.text for own in fstmorph.load()._text.cutter.sentences(text) for token in own
    )
    origin = _origin(pytestconfig.getoption("text"))
    report.inputs.append(f"Text: {len(tokens):,} tokens ({len(set(tokens)):,} distinct) {origin}.")
    return tokens


@pytest.fixture(scope="session")
def word_file(words, tmp_path_factory):
    return inputs.write_words(tmp_path_factory.mktemp("list") / "words.txt", words)


@pytest.fixture(scope="session")
def text_file(text, tmp_path_factory):
    path = tmp_path_factory.mktemp("text") / "text.txt"
    path.write_text(text + "\n\n", "utf-8")
    return path


@pytest.fixture
def timed(benchmark):
    """`timed(run, fresh)` gives the result and the median seconds of `run(fresh())`.

    `fresh` is called before each round, outside the clock, so that no round finds a warm cache.
    """
    if benchmark.disabled:
        pytest.skip("timing is switched off")

    def timed(run, fresh=None, rounds=3):
        def setup():
            arguments = (fresh(),) if fresh else ()
            gc.collect()
            return arguments, {}

        return benchmark.pedantic(run, setup=setup, rounds=rounds), benchmark.stats.stats.median

    return timed
