"""Reading a user's TOML file strictly: every key known, every value of the right type."""

import tomllib
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from eisenbeton.core.errors import InputError, unknown
from eisenbeton.core.files import decode, read_bytes
from eisenbeton.core.messages import message

FORMAT = 1
_TYPE_NAMES = {
    str: "text in quotes",
    int: "a whole number",
    bool: "true or false",
    list: "a list",
    dict: "a [section]",
}


def load_toml(path: Path) -> dict[str, Any]:
    text, encoding, _ = decode(read_bytes(path), str(path))
    if not encoding.startswith("utf"):
        raise InputError(f"{path} is in a code page, which could garble its titles; save it as UTF-8")
    try:
        content = tomllib.loads(text.replace("\r\n", "\n").replace("\r", "\n"))
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path} is not valid TOML: {error}") from None
    if (version := content.pop("format", FORMAT)) != FORMAT:
        raise InputError(f"{path} has format {version}, and this release reads format {FORMAT}")
    return content


def check_keys(section: object, known: Iterable[str], required: Iterable[str] = ()) -> dict[str, Any]:
    if not isinstance(section, dict):
        raise InputError("expected a section of keys and values")
    names = list(known)
    for key in section:
        if key not in names:
            raise unknown(message("things.key"), key, names)
    for key in required:
        if key not in section:
            raise InputError(f"the key '{key}' is missing")
    return section


def typed(section: dict[str, Any], key: str, kind: type, default: Any = None) -> Any:
    if key in section and type(section[key]) is not kind:
        raise InputError(f"'{key}' must be {_TYPE_NAMES[kind]}")
    return section.get(key, default)
