"""Try platforms other than this one. Needs Debian 12 and its qemu-user."""

import argparse
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from tools.distribute import ROOT, build_wheel, lighten, portable, stage

TARGETS = ("x86_64-windows-gnu", "aarch64-macos", "x86_64-macos")
# Templates are checked only where they are used.
_USES = """
using namespace fstmorph;
void use(Network& network, AskedAutomaton& asked, Scratch& scratch, Tagger& tagger) {
  Parse().run(network, "", {}, asked, scratch);
  std::vector<Choice> choices;
  Decoder().search(tagger, {}, choices);
}
"""


def run(*command: object, **options: object) -> None:
    subprocess.run(list(map(str, command)), check=True, **options)  # type: ignore[call-overload]


def compile_headers(scratch: Path) -> None:
    """The engine's own C++. Cython's part would need each platform's Python."""
    engine = "".join(f'#include "{path}"\n' for path in sorted(ROOT.glob("fstmorph/engine/*.h")))
    compiler = "".join(
        f'#include "{path}"\n' for path in sorted(ROOT.glob("fstmorph/compiling/*.h"))
    )
    for name, text in (("engine", engine + _USES), ("compiler", compiler)):
        source = scratch / f"{name}.cpp"
        source.write_text(text, "utf-8")
        for target in TARGETS:
            options = "-target", target, "-std=c++17", "-c", "-o", scratch / "object"
            run(sys.executable, "-m", "ziglang", "c++", source, *options)
            print(f"the {name} compiles for {target}")


def fetch_python(folder: Path) -> Path:
    """Unpack Debian's Python for arm64. The system's own package lists stay as they are."""
    root = folder / "root"
    if root.exists():
        return root
    for name in ("lists/partial", "archives/partial"):
        (folder / name).mkdir(parents=True, exist_ok=True)
    (folder / "status").touch()
    settings = {
        **dict.fromkeys(("APT::Architecture", "APT::Architectures"), "arm64"),
        **dict.fromkeys(("Dir::State", "Dir::Cache"), folder),
        "Dir::State::status": folder / "status",
    }
    apt = ["apt-get", "-qq", *(f"-o{name}={value}" for name, value in settings.items())]
    run(*apt, "update")
    run(*apt, "install", "--download-only", "--no-install-recommends", "python3", "libpython3-dev")
    for package in folder.glob("archives/*.deb"):
        run("dpkg", "--extract", package, folder / "unpacked")
    return (folder / "unpacked").rename(root)


def try_aarch64(archive: Path, output: Path, scratch: Path) -> None:
    root, tree, wheels = fetch_python(ROOT / "build/arm64"), scratch / "tree", scratch / "wheels"
    stage(tree, archive)
    lighten(tree)
    environment = portable("aarch64") | {
        "CXXFLAGS": f"-I{root}/usr/include/python3.11 -idirafter {root}/usr/include",
        "SETUPTOOLS_EXT_SUFFIX": ".cpython-311-aarch64-linux-gnu.so",
        "_PYTHON_HOST_PLATFORM": "linux-aarch64",
    }
    build_wheel(tree, sys.executable, wheels, environment)
    (wheel,) = wheels.iterdir()
    options = "--quiet", "--platform=manylinux2014_aarch64", "--only-binary=:all:", "--target"
    run(
        sys.executable,
        "-m",
        "pip",
        "install",
        *options,
        scratch / "site",
        wheel,
        "hypothesis",
        "pytest",
    )
    python = "qemu-aarch64", "-L", root, root / "usr/bin/python3"
    paths = {"PYTHONHOME": root / "usr", "PYTHONPATH": scratch / "site"}
    run("env", *(f"{k}={v}" for k, v in paths.items()), *python, ROOT / "tools/check_installed.py")
    output.mkdir(exist_ok=True)
    shutil.copy(wheel, output)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("archive", type=Path)
    parser.add_argument("output", type=Path, help="gets the lite wheel for aarch64")
    arguments = parser.parse_args()
    if sys.version_info[:2] != (3, 11) or not shutil.which("qemu-aarch64"):
        parser.error("this needs Python 3.11, as Debian 12 has, and the package qemu-user")
    with tempfile.TemporaryDirectory() as scratch:
        compile_headers(Path(scratch))
        try_aarch64(arguments.archive, arguments.output, Path(scratch))


if __name__ == "__main__":
    main()
