"""Something to be said, as its facts. It is worded at the edge, for a language and a caller."""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from pathlib import PurePath
from typing import Literal, TypeAlias

from eisenbeton.core import digits
from eisenbeton.core.language import ENGLISH, language

Caller = Literal["python", "command"]

_PLACEHOLDER = re.compile(r"\{(@?)(\w+)\}")
# Where a flag's name is a keyword or a built-in of Python.
_ARGUMENTS = {"from": "start", "to": "stop", "as": "table", "range": "ranges"}


@dataclass(frozen=True)
class Option:
    """An input by its name: `--sigma-e` on the command line, `sigma_e` in Python."""

    name: str


@dataclass(frozen=True)
class Listed:
    items: tuple["Fact", ...]
    last: Literal["comma", "and", "or"] = "comma"


@dataclass(frozen=True)
class Message:
    """`key` is `topic.entry` in the language files, and `facts` fill its placeholders."""

    key: str
    facts: Mapping[str, "Fact"]


Fact: TypeAlias = str | int | float | PurePath | Option | Listed | Message

Progress: TypeAlias = Callable[[Fact], None]


def message(key: str, /, **facts: Fact) -> Message:
    return Message(key, facts)


def listed(items: Iterable[Fact], last: Literal["comma", "and", "or"] = "comma") -> Listed:
    return Listed(tuple(items), last)


def options(names: Iterable[str], last: Literal["comma", "and", "or"] = "comma") -> Listed:
    return listed(map(Option, names), last)


def flag(name: str) -> str:
    """An input's name as it is typed on the command line."""
    return "--" + name.replace("_", "-")


def worded(fact: Fact, lang: str = ENGLISH, caller: Caller = "python") -> str:
    match fact:
        case Message(key, facts):
            topic, entry = key.split(".", 1)

            def fill(placeholder: re.Match[str]) -> str:
                is_option, name = placeholder.groups()
                return worded(Option(name) if is_option else facts.get(name, placeholder[0]), lang, caller)

            return _PLACEHOLDER.sub(fill, language(lang).topics[topic][entry])
        case Option(name):
            return flag(name) if caller == "command" else f"`{_ARGUMENTS.get(name, name)}`"
        case Listed(items, last):
            texts = [worded(item, lang, caller) for item in items]
            if last == "comma" or len(texts) < 2:
                return ", ".join(texts)
            return ", ".join(texts[:-1]) + language(lang).topics["errors"][last] + texts[-1]
        case float():
            text = digits.short(fact) if 1e-6 < abs(fact) < 1e12 else f"{fact:g}"
            return text.replace(".", language(lang).decimal_mark)
    return str(fact)
