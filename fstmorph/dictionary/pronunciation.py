"""The pronunciation in IPA, from espeak-ng where that is installed."""

import re
import shutil
import subprocess

_SECONDS = 5
_LANGUAGE = re.compile(r"[A-Za-z]{2,3}(-[A-Za-z0-9]+)*")
_VOICE_CHANGE = re.compile(r"\([\w-]+\)")  # around a loan word: (en)…(de)


def pronounce(word: str, language: str) -> str | None:
    """None without espeak-ng, or without its voice for the language."""
    program = shutil.which("espeak-ng")
    # Only letters and digits, on standard input: nothing can be an option, SSML or [[phonemes]].
    text = " ".join("".join(c if c.isalnum() else " " for c in word).split())
    if not (program and text and _LANGUAGE.fullmatch(language)):
        return None
    try:
        spoken = subprocess.run(
            [program, "-q", "--ipa", "-b", "1", "-v", language, "--stdin"],
            input=text + "\n",
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            timeout=_SECONDS,
            check=True,
        )
    except (OSError, subprocess.SubprocessError):
        return None
    ipa = " ".join(_VOICE_CHANGE.sub("", spoken.stdout).split())
    if language.startswith("de"):  # its German voice lacks a symbol for the short ur of durch
        ipa = ipa.replace("??", "ʊɐ̯")
    return ipa if ipa and "?" not in ipa else None  # ? is a sound that it has no IPA for
