"""What pyproject.toml cannot say: compile the engine, and put German into the wheel."""

import shutil
import sys
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup
from setuptools.command.build_py import build_py

ROOT = Path(__file__).parent
NOT_SHIPPED = shutil.ignore_patterns("__pycache__", "training", "importers", "tagging")


class BuildWithGerman(build_py):
    """Bundle the archive, its grammar and its lexicon under fstmorph/data."""

    def run(self) -> None:
        super().run()
        if self.editable_mode:  # a checkout uses the build/de.far that `make` writes
            return
        sys.path.insert(0, str(ROOT))
        from fstmorph.archive.manifest import archive_files
        from fstmorph.compiling import compile_grammar

        archive = ROOT / "build" / "de.far"
        compile_grammar(ROOT / "grammars/de", ROOT / "lexicons/de", archive, progress=print)
        data = Path(self.build_lib, "fstmorph", "data")
        shutil.rmtree(data, ignore_errors=True)
        for folder in ("grammars/de", "lexicons/de"):
            shutil.copytree(ROOT / folder, data / folder, ignore=NOT_SHIPPED)
        for file in archive_files(archive):
            shutil.copy(file, data)


engine = [
    Extension(
        f"fstmorph.engine.{name}",
        [f"fstmorph/engine/{name}.pyx"],
        include_dirs=["fstmorph/engine"],
        depends=sorted(map(str, Path("fstmorph/engine").glob("*.h"))),
        extra_compile_args=["-std=c++17", "-O3", "-g0"],
    )
    for name in ("_engine", "_tagging")
]
setup(ext_modules=cythonize(engine), cmdclass={"build_py": BuildWithGerman})
