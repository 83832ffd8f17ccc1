"""What the user says about the file under review. None of it is ever taken for a path."""

import re
import tempfile
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import NamedTuple

from eisenbeton.aids.catalogue import TABLES
from eisenbeton.aids.definition import Definition
from eisenbeton.aids.own import load_definition
from eisenbeton.core.codes import built_in_codes
from eisenbeton.core.errors import InputError, refusal, unknown
from eisenbeton.core.messages import Fact, Message, message
from eisenbeton.core.units import UnitSystem
from eisenbeton.crosscheck.files import optional_tolerance, request_for
from eisenbeton.crosscheck.request import Request
from eisenbeton.crosscheck.tolerance import Tolerance

_LONGEST_STEM = 50


class Reading(NamedTuple):
    """How the file is read: which `pages`, by `ocr` or not, in which `encoding`. It cannot change later."""

    pages: str | None = None
    ocr: bool = False
    encoding: str | None = None


class OwnDefinition(NamedTuple):
    """A user's TOML file."""

    name: str
    content: bytes


@dataclass(frozen=True)
class Choices:
    """The ID of a `table` or else a `definition`, and the `options` with their values as written."""

    table: str | None = None
    definition: OwnDefinition | None = None
    options: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    units: UnitSystem | None = None
    tolerance: str | None = None

    def parsed(self) -> tuple[Request, Tolerance | None]:
        for code in self.options.get("code", ()):
            if code not in built_in_codes():
                raise unknown(message("things.code"), code, built_in_codes())
        options = {name: list(texts) if len(texts) != 1 else texts[0] for name, texts in self.options.items()}
        request = replace(request_for(self._named(), options, self.units), seeks_others=True)
        return request, optional_tolerance(self.tolerance)

    def _named(self) -> Definition | None:
        if self.definition and self.table:
            raise refusal("review.table-and-definition")
        if self.definition:
            return _loaded(self.definition)
        if self.table and self.table not in TABLES:
            raise unknown(message("things.table"), self.table, TABLES)
        return TABLES[self.table] if self.table else None


def _loaded(definition: OwnDefinition) -> Definition:
    """By way of a file of our own, whose stem becomes the table's ID."""
    stem = re.sub(r"[^\w-]+", "-", definition.name.removesuffix(".toml"))[:_LONGEST_STEM] or "definition"
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, f"{stem}.toml")
        path.write_bytes(definition.content)
        try:
            return load_definition(path)
        except InputError as error:
            raise InputError(_renamed(error.problem, path, definition.name)) from None


def _renamed(fact: Fact, path: Path, name: str) -> Fact:
    if isinstance(fact, Message):
        return Message(fact.key, {key: _renamed(each, path, name) for key, each in fact.facts.items()})
    return name if fact in (path, str(path)) else fact
