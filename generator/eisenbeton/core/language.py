"""A language is one file in templates/languages: its way to write numbers, and its wordings."""

import tomllib
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import NamedTuple

ENGLISH = "en"

_PACKAGE = Path(__file__).resolve().parents[1]
# A wheel carries the templates inside the package; a checkout has them at its root.
TEMPLATES = _PACKAGE / "templates" if (_PACKAGE / "templates").is_dir() else _PACKAGE.parents[1] / "templates"
_FOLDER = TEMPLATES / "languages"

Topics = Mapping[str, Mapping[str, str]]


class Language(NamedTuple):
    """`separator` stands between the numbers of a list."""

    decimal_mark: str
    separator: str
    topics: Topics


def languages() -> tuple[str, ...]:
    """Their codes, English first."""
    codes = {path.stem for path in _FOLDER.glob("*.toml")}
    return (ENGLISH, *sorted(codes - {ENGLISH}))


@cache
def own_topics(code: str) -> Topics:
    """What a language's file holds, without the English that stands in for the rest."""
    return tomllib.loads((_FOLDER / f"{code}.toml").read_text(encoding="utf-8"))


@cache
def language(code: str) -> Language:
    english, own = own_topics(ENGLISH), own_topics(code)
    topics = {topic: {**english.get(topic, {}), **own.get(topic, {})} for topic in {*english, *own}}
    return Language(topics["numbers"]["decimal_mark"], topics["numbers"]["separator"], topics)


def entries(topic: str) -> Mapping[str, str]:
    """In English, which has them all."""
    return own_topics(ENGLISH)[topic]


def in_every_language(topic: str, entry: str) -> list[str]:
    """For recognising what we have printed."""
    found = (own_topics(code).get(topic, {}).get(entry) for code in languages())
    return [wording for wording in found if wording is not None]
