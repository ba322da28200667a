"""Write the source distributions and wheels of fstmorph and fstmorph_lite."""

import argparse
import json
import os
import platform
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from importlib.resources import files
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
FILES = ("LICENSE", "MANIFEST.in", "README.md", "pyproject.toml", "setup.py")
FOLDERS = ("fstmorph", "grammars", "lexicons", "tests", "tools")
GLIBC = "2.17"


def stage(tree: Path, archive: Path) -> None:
    """Copy the sources, with German compiled, so that building them needs no Pynini."""
    made = shutil.ignore_patterns("__pycache__", "*.cpp", "*.so", "*.pyd")
    for name in FOLDERS:
        shutil.copytree(ROOT / name, tree / name, ignore=made)
    for name in FILES:
        shutil.copy(ROOT / name, tree)
    (tree / "compiled").mkdir()
    for suffix in (".far", ".runtime", ".manifest.json"):
        shutil.copy(archive.with_suffix(suffix), tree / "compiled" / f"de{suffix}")
    _edit(tree / "pyproject.toml", r'    "pynini==.*\n', "")


def lighten(tree: Path) -> None:
    """Leave only what analysis needs, and the lexicon's credits."""
    for name in ("grammars", "lexicons", "fstmorph.egg-info"):
        shutil.rmtree(tree / name, ignore_errors=True)
    (tree / "lexicons/de").mkdir(parents=True)
    shutil.copy(ROOT / "lexicons/de/LICENSE.md", tree / "lexicons/de")
    (tree / "compiled/de.far").unlink()
    path = tree / "compiled/de.manifest.json"
    manifest = json.loads(path.read_bytes()) | {"keys": []}
    del manifest["files"]["far"]
    path.write_text(json.dumps(manifest, indent=2, ensure_ascii=False) + "\n", "utf-8")
    _edit(tree / "pyproject.toml", r'    "pynini>=.*\n', "")
    _edit(tree / "pyproject.toml", '(?m)^name = "fstmorph"', 'name = "fstmorph_lite"')


def _edit(path: Path, pattern: str, replacement: str) -> None:
    text, count = re.subn(pattern, replacement, path.read_text("utf-8"), count=1)
    if not count:
        raise SystemExit(f"{path.name} no longer has {pattern!r}")
    path.write_text(text, "utf-8")


def portable(machine: str) -> dict[str, str]:
    """An environment in which Zig compiles for an old glibc, with the C++ library built in."""
    compiler = shlex.join([str(files("ziglang") / "zig"), "c++"])
    compiler += f" -target {machine}-linux-gnu.{GLIBC}"
    linker = f"{compiler} -shared -s"
    return {
        **os.environ,
        "CC": compiler,
        "CXX": compiler,
        "LDSHARED": linker,
        "LDCXXSHARED": linker,
    }


def build_wheel(tree: Path, python: str, output: Path, environment: dict[str, str] | None) -> None:
    """With an `environment`, auditwheel checks the wheel and gives it its manylinux tag."""
    with tempfile.TemporaryDirectory() as scratch:
        options = "--quiet", "--disable-pip-version-check", "--no-deps", "--wheel-dir"
        folder = Path(scratch) if environment else output
        subprocess.run(
            [python, "-m", "pip", "wheel", *options, folder, tree], env=environment, check=True
        )
        if environment:
            tools = {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
            command = [
                sys.executable,
                "-m",
                "auditwheel",
                "repair",
                "-w",
                output,
                *folder.iterdir(),
            ]
            subprocess.run(list(map(str, command)), env=environment | tools, check=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("archive", type=Path)
    parser.add_argument("output", type=Path)
    parser.add_argument("pythons", nargs="*", help="each gets wheels; by default, this one")
    arguments = parser.parse_args()
    output = arguments.output.resolve()
    environment = portable(platform.machine()) if sys.platform == "linux" else None
    with tempfile.TemporaryDirectory() as scratch:
        tree = Path(scratch)
        stage(tree, arguments.archive)
        for is_lite in (False, True):  # in one tree, so that the engine is compiled once
            if is_lite:
                lighten(tree)
            command = [sys.executable, "-m", "build", "--sdist", "--outdir", str(output), scratch]
            subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
            for python in arguments.pythons or [sys.executable]:
                build_wheel(tree, python, output, environment)
    print(*sorted(output.glob("fstmorph*")), sep="\n")


if __name__ == "__main__":
    main()
