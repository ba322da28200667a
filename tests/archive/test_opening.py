"""A truncated, damaged, foreign or newer archive gives a clear error, and never a crash."""

import json
import random
import shutil

import pynini
import pytest

import fstmorph
from fstmorph.archive.manifest import archive_files


@pytest.fixture
def files(dutch_far, tmp_path):
    return archive_files(shutil.copytree(dutch_far.parent, tmp_path / "copy") / dutch_far.name)


def refused(far, cause):
    with pytest.raises(fstmorph.ArchiveError, match=cause):
        fstmorph.load(far)


def test_copied_archive_opens(files):
    assert fstmorph.load(str(files.far)).lemmatize("bomen") == "boom"


@pytest.mark.parametrize("share", [0, 0.5, 0.99])
@pytest.mark.parametrize(
    ("role", "cause"),
    [("far", "truncated"), ("runtime", "truncated"), ("manifest", "no fstmorph manifest")],
)
def test_truncated_file(files, role, cause, share):
    path = getattr(files, role)
    path.write_bytes(path.read_bytes()[: int(share * path.stat().st_size)])
    refused(files.far, cause)


@pytest.mark.parametrize(
    ("role", "cause"),
    [
        ("far", r"nl\.far is missing"),
        ("runtime", r"nl\.runtime is missing"),
        ("manifest", r"copied without nl\.manifest\.json"),
    ],
)
def test_missing_file(files, role, cause):
    getattr(files, role).unlink()
    refused(files.far, cause)


def test_any_changed_byte_of_the_runtime_file_is_noticed(files):
    whole = files.runtime.read_bytes()
    for place in [0, 8, len(whole) - 1, *random.Random(4).sample(range(len(whole)), 30)]:
        files.runtime.write_bytes(whole[:place] + bytes([whole[place] ^ 1]) + whole[place + 1 :])
        refused(files.far, "damaged")


def test_far_with_other_contents(files):
    files.far.write_bytes(bytes(files.far.stat().st_size))
    refused(files.far, "damaged")


def test_foreign_far(tmp_path):
    with pynini.Far(str(tmp_path / "other.far"), "w") as far:
        far["RULE"] = pynini.accep("a")
    refused(tmp_path / "other.far", "no fstmorph archive")


def test_path_that_is_no_archive(files, tmp_path):
    refused(tmp_path / "absent.far", "no archive at")
    refused(tmp_path, "is a folder")
    refused(files.runtime, r"nl\.runtime")


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"format_version": 3}, "format version 3, newer .* upgrade fstmorph"),
        ({"format_version": "1"}, "no fstmorph manifest"),
        ({"format_version": 0}, "format version"),
        ({"format": "other"}, "its format is 'other'"),
        ({"files": {}}, "no fstmorph manifest"),
        ({"files": None}, "no fstmorph manifest"),
    ],
)
def test_other_manifest(files, change, cause):
    files.manifest.write_text(json.dumps(json.loads(files.manifest.read_text()) | change))
    refused(files.far, cause)
