"""A wheel of this checkout works outside it. The build reuses an up-to-date build/de.far."""

import json
import os
import site
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from tools import distribute

ROOT = Path(__file__).parents[1]


def pip(*arguments):
    options = ["--quiet", "--disable-pip-version-check", "--no-deps", "--no-index"]
    subprocess.run([sys.executable, "-m", "pip", *arguments, *options], check=True)


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    pip("wheel", ROOT, "--no-build-isolation", "--wheel-dir", folder)
    (path,) = folder.glob("fstmorph-*.whl")
    return path


@pytest.fixture(scope="module")
def names(wheel):
    with zipfile.ZipFile(wheel) as archive:
        return set(archive.namelist())


@pytest.fixture(scope="module")
def target(wheel, tmp_path_factory):
    folder = tmp_path_factory.mktemp("installed")
    pip("install", wheel, "--target", folder)
    return folder


@pytest.fixture
def python(target, tmp_path):
    """Run Python with the installed wheel and its dependencies, and no way to the checkout."""
    environment = {k: v for k, v in os.environ.items() if not k.startswith("FSTMORPH_")}
    environment["PYTHONPATH"] = os.pathsep.join([str(target), *site.getsitepackages()])

    def run(*arguments):
        # -S leaves out the .pth files through which an editable install finds the checkout.
        command = [sys.executable, "-S", "-X", "utf8", *arguments]
        return subprocess.check_output(command, cwd=tmp_path, env=environment, encoding="utf-8")

    return run


def test_the_only_top_level_name_is_fstmorph(names):
    top = {name.partition("/")[0] for name in names}
    assert {name for name in top if not name.endswith(".dist-info")} == {"fstmorph"}


@pytest.mark.parametrize(
    "name",
    [
        "data/de.far",
        "data/de.runtime",
        "data/de.manifest.json",
        "data/grammars/de/__init__.py",
        "data/grammars/de/inflection/nouns.py",
        "data/lexicons/de/nouns.tsv",
        "data/lexicons/de/LICENSE.md",
        "web/templates/article.html",
        "web/static/page.css",
        "py.typed",
    ],
)
def test_the_wheel_holds_the_archive_its_sources_and_the_page(names, name):
    assert f"fstmorph/{name}" in names


def test_the_installed_command_analyses_outside_the_checkout(python, target):
    output = python(target / "bin" / "fstmorph", "analyze", "--format", "json", "Sofaärzten")
    best = json.loads(output)["analyses"][0]
    assert best["lemma"] == "Sofaarzt"
    assert [child["lemma"] for child in best["tree"]["children"]] == ["Sofa", "Arzt"]


def test_the_installed_package_uses_its_own_archive(python, target):
    path = python("-c", "import fstmorph; print(fstmorph.archive_path())").strip()
    assert Path(path) == (target / "fstmorph" / "data" / "de.far").resolve()


@pytest.fixture(scope="module")
def lite(tmp_path_factory):
    """The wheel, and a folder that has it with its dependencies but without Pynini."""
    tree, site = tmp_path_factory.mktemp("tree"), tmp_path_factory.mktemp("lite")
    distribute.stage(tree, ROOT / "build/de.far")
    distribute.lighten(tree)
    pip("wheel", tree, "--no-build-isolation", "--wheel-dir", tree)
    (path,) = tree.glob("fstmorph_lite-*.whl")
    pip("install", path, "--target", site)
    for name in ("pynini", "pywrapfst"):
        (site / f"{name}.py").write_text(f"raise ModuleNotFoundError(name={name!r})")
    return path, site


def without_pynini(lite, *arguments):
    paths = os.pathsep.join([str(lite[1]), *site.getsitepackages()])
    environment = {k: v for k, v in os.environ.items() if not k.startswith("FSTMORPH_")}
    return subprocess.run(
        [sys.executable, "-S", *map(str, arguments)],
        cwd=lite[1],
        env=environment | {"PYTHONPATH": paths, "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"},
        capture_output=True,
        encoding="utf-8",
    )


def test_the_lite_wheel_is_small_and_does_not_ask_for_pynini(lite):
    assert lite[0].stat().st_size <= 20e6
    with zipfile.ZipFile(lite[0]) as archive:
        data = {name for name in archive.namelist() if name.startswith("fstmorph/data/")}
        (metadata,) = (name for name in archive.namelist() if name.endswith("METADATA"))
        assert b"Requires-Dist: pynini" not in archive.read(metadata)
    kept = "de.runtime", "de.manifest.json", "lexicons/de/LICENSE.md"
    assert data == {f"fstmorph/data/{name}" for name in kept}


def test_the_runtime_works_in_the_lite_wheel(lite):
    done = without_pynini(lite, ROOT / "tools/check_installed.py")
    assert done.returncode == 0, done.stdout + done.stderr


@pytest.mark.parametrize(
    "arguments",
    [
        ["-m", "fstmorph", "compile", ".", ".", "-o", "x.far"],
        *(["-m", "fstmorph", "export", kind, "-o", "out"] for kind in ("far", "fst", "att")),
        ["-c", "import fstmorph, sys; sys.tracebacklimit = 0; fstmorph.archive_path()"],
    ],
)
def test_the_lite_wheel_says_what_to_install(lite, arguments):
    done = without_pynini(lite, *arguments)
    (line,) = done.stderr.splitlines()
    assert done.returncode and "install fstmorph in" in line
