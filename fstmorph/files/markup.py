"""Tell formats whose markup would otherwise be read as words."""

import re

_FORMATS = (
    ("HTML", r"<!doctype html|<(?:html|head|body|div|p|h[1-6]|table|ul|span|meta)\b[^<>]*>"),
    ("XML", r"<\?xml\b"),
    ("a subtitle file", r"WEBVTT\b|(?:\d+\s+)?\d\d:\d\d:\d\d[,.]\d+ *--> "),
    ("JSON or JSON Lines", r'\[?\s*\{\s*"[^"\n]*"\s*:'),
)


def markup_of(start: str) -> str | None:
    """The name of the format of a file that starts like this."""
    start = start.lstrip()
    return next((name for name, marks in _FORMATS if re.match(marks, start, re.IGNORECASE)), None)
