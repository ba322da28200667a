"""What pyproject.toml cannot say: compile the engine, and put German into the package."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.command.build_py import build_py

ROOT = Path(__file__).parent
ENGINE = Path("fstmorph/engine")
GERMAN = ("grammars/de", "lexicons/de")
ARCHIVE = ("de.far", "de.runtime", "de.manifest.json")
NOT_SHIPPED = shutil.ignore_patterns("__pycache__", "training", "importers", "tagging")


class BuildEngine(build_ext):
    def build_extensions(self) -> None:
        is_msvc = self.compiler.compiler_type == "msvc"
        flags = (
            ["/std:c++17", "/utf-8"]
            if is_msvc
            else ["-std=c++17", "-O3", "-g0", "-fvisibility=hidden"]
        )
        for extension in self.extensions:
            extension.extra_compile_args = flags
        self.parallel = self.parallel or os.cpu_count()
        super().build_extensions()


class BuildWithGerman(build_py):
    """Bundle the archive, its grammar and its lexicon under fstmorph/data."""

    def run(self) -> None:
        super().run()
        if self.editable_mode:  # a checkout uses the build/de.far that `make` writes
            return
        data = Path(self.build_lib, "fstmorph", "data")
        shutil.rmtree(data, ignore_errors=True)
        data.mkdir()
        # A source distribution brings the archive, and the lite one nothing else of German.
        compiled = ROOT / "compiled" if (ROOT / "compiled").is_dir() else self.compile_german()
        for name in ARCHIVE:
            if (compiled / name).exists():
                shutil.copy(compiled / name, data)
        for folder in GERMAN:
            if (ROOT / folder).is_dir():
                shutil.copytree(ROOT / folder, data / folder, ignore=NOT_SHIPPED)

    def compile_german(self) -> Path:
        """The compiler needs the engine, so it runs from the package that is being built."""
        self.run_command("build_ext")
        script = (
            "import sys; sys.path.insert(0, sys.argv[1]); import fstmorph.compiling as c; "
            "c.compile_grammar(*sys.argv[2:], progress=print)"
        )
        paths = (ROOT / path for path in (*GERMAN, "build/de.far"))
        subprocess.run([sys.executable, "-B", "-c", script, self.build_lib, *paths], check=True)
        return ROOT / "build"


engine = [
    Extension(
        ".".join(source.with_suffix("").parts),
        [source.as_posix()],
        include_dirs=[source.parent.as_posix(), ENGINE.as_posix()],
        depends=sorted(h.as_posix() for h in {*source.parent.glob("*.h"), *ENGINE.glob("*.h")}),
        language="c++",
    )
    for source in sorted(Path("fstmorph").glob("*/*.pyx"), key=lambda path: path.name)
]
setup(
    ext_modules=cythonize(engine),
    cmdclass={"build_ext": BuildEngine, "build_py": BuildWithGerman},
)
