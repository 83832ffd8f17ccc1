"""Reading a user's TOML file strictly: every key known, every value of the right type."""

import tomllib
from collections.abc import Iterable
from pathlib import Path
from typing import Any, TypeAlias, TypeVar

from eisenbeton.core.errors import refusal, unknown
from eisenbeton.core.files import decode, read_bytes
from eisenbeton.core.messages import message

FORMAT = 1
_TYPE_NAMES = {str: "text", int: "whole-number", bool: "switch", list: "list", dict: "section"}

# As TOML hands it over.
Section: TypeAlias = dict[str, Any]
Value = TypeVar("Value")
Default = TypeVar("Default")


def load_toml(path: Path) -> Section:
    text, encoding, _ = decode(read_bytes(path), str(path))
    if not encoding.startswith("utf"):
        raise refusal("errors.toml-code-page", path=path)
    try:
        content = tomllib.loads(text.replace("\r\n", "\n").replace("\r", "\n"))
    except (ValueError, RecursionError) as error:
        raise refusal("errors.toml-invalid", path=path, reason=str(error)) from None
    if (version := content.pop("format", FORMAT)) != FORMAT:
        raise refusal("errors.toml-format", path=path, version=str(version), ours=FORMAT)
    return content


def check_keys(section: object, known: Iterable[str], required: Iterable[str] = ()) -> Section:
    if not isinstance(section, dict):
        raise refusal("errors.not-a-section")
    names = list(known)
    for key in section:
        if key not in names:
            raise unknown(message("things.key"), key, names)
    for key in required:
        if key not in section:
            raise refusal("errors.key-missing", name=key)
    return section


def typed(section: Section, key: str, kind: type[Value], default: Default) -> Value | Default:
    """The value of a key, which must be of just this type."""
    if key not in section:
        return default
    value: Value = section[key]
    if type(value) is not kind:
        raise refusal("errors.wrong-type", name=key, kind=message(f"errors.type-{_TYPE_NAMES[kind]}"))
    return value
