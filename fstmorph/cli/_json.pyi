from typing import Any

def json_record(record: dict[str, Any]) -> str:
    """What `json_line` gives, several times as fast. An `Analysis` is written as its `to_dict`."""
