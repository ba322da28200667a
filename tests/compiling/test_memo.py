from pathlib import Path

import pytest

from fstmorph.compiling.memo import kept_in, remembered

ROWS = [(f"word {number}", number) for number in range(2000)]
CODE, WORDS = Path("grammar.py"), Path("words.tsv")


@pytest.fixture
def build(tmp_path):
    """Each result names the build that worked it out."""

    def build(name, rows=ROWS, code=b"code", words=b"words", reads=True, path=tmp_path / "x.memo"):
        with kept_in(path, {CODE: code, WORDS: words}, reads):
            results = remembered(lambda row: (row[1], name), rows, apart_from={WORDS})
        assert [number for number, _ in results] == [number for _, number in rows]
        return [name for _, name in results]

    build("first")
    return build


def test_only_changed_rows_are_worked_out_again(build):
    names = build("second", [("new", 7), *ROWS[1:]], words=b"edited")
    assert names == ["second"] + ["first"] * 1999


def test_another_source_or_a_forced_build_voids_all(build):
    assert set(build("second", code=b"edited")) == {"second"}
    assert set(build("third", code=b"edited", reads=False)) == {"third"}
    assert set(build("fourth", code=b"edited")) == {"third"}


@pytest.mark.parametrize("damage", [lambda b: b[:-1], lambda b: b"", lambda b: b"\0" + b[1:]])
def test_a_damaged_file_is_replaced(build, tmp_path, damage):
    path = tmp_path / "x.memo"
    path.write_bytes(damage(path.read_bytes()))
    assert set(build("second")) == set(build("third")) == {"second"}


def test_a_file_that_cannot_be_written_stops_no_build(build, tmp_path):
    (tmp_path / "folder.memo").mkdir()
    assert set(build("second", path=tmp_path / "folder.memo")) == {"second"}


def test_an_error_on_the_other_core_is_raised_here():
    with pytest.raises(ZeroDivisionError):
        remembered(lambda row: 1 / (row[1] - 1), ROWS, apart_from=())
