"""Write a file so that a reader sees the old one or the new one, never half of either."""

import os
import secrets
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield a scratch path that takes the place of `path` if the block ends without error.

    A symbolic link stays, and its target is replaced. A pipe or a device is written to.
    """
    is_special = path.exists() and not path.is_file()
    target = Path(tempfile.gettempdir(), path.name) if is_special else Path(os.path.realpath(path))
    scratch = target.with_name(f".{target.name[:40]}.{os.getpid()}-{secrets.token_hex(4)}.part")
    try:
        scratch.parent.mkdir(parents=True, exist_ok=True)
        yield scratch
        if is_special:
            with scratch.open("rb") as source, path.open("wb") as sink:
                shutil.copyfileobj(source, sink)
            return
        if target.exists():
            shutil.copymode(target, scratch)
        scratch.replace(target)
    except OSError as error:
        if str(error.filename) == str(scratch):
            raise OSError(error.errno, error.strerror, str(path)) from error
        raise
    finally:
        with suppress(OSError):
            scratch.unlink()


def write_text(path: Path, text: str) -> None:
    with replacing(path) as scratch:
        scratch.write_text(text, encoding="utf-8", newline="\n")
