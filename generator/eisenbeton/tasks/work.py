"""The inputs, results and findings of one task, for any number of rows at once."""

from collections.abc import Mapping
from enum import IntEnum
from typing import Any, NamedTuple

import numpy as np

from eisenbeton.core.edition import Edition
from eisenbeton.core.errors import InputError
from eisenbeton.core.inputs import QUANTITIES
from eisenbeton.core.messages import flag
from eisenbeton.core.units import UnitSystem
from eisenbeton.mechanics.numeric import Real


class Status(IntEnum):
    OK = 0
    EXCEEDED = 1
    NO_SOLUTION = 2
    BAD_INPUT = 3


class Finding(NamedTuple):
    """`key` is an entry of [findings] in the language files, and `values` fill its placeholders.

    A value may be a function that words it for a row and an edition.
    """

    rows: Real
    status: Status
    key: str
    values: Mapping[str, Any]

    def text(self, row: int, edition: Edition) -> str:
        def show(name: str, value: Any) -> str:
            if callable(value):
                return str(value(row, edition))
            value = np.broadcast_to(value, self.rows.shape)[row] if np.ndim(value) else value
            if isinstance(value, str):
                return value
            return (
                edition.quantity(value, QUANTITIES[name].kind) if name in QUANTITIES else edition.short(value)
            )

        return edition.say(f"findings.{self.key}", **{name: show(name, x) for name, x in self.values.items()})


class Choice(NamedTuple):
    """A result that is one of a few words in each row."""

    words: tuple[str, ...]
    chosen: Real


class Work:
    """Every row has the same names given. Numbers are in kg and cm; `settings` are the other options."""

    def __init__(self, units: UnitSystem) -> None:
        self.units = units
        self.size = 1
        self.single = True
        self.inputs: dict[str, Real] = {}
        self.typed: set[str] = set()
        self.written: dict[str, str] = {}
        self.settings: dict[str, Any] = {}
        self.results: dict[str, Any] = {}
        self.kept: set[str] = set()
        self.findings: list[Finding] = []
        # What the calculation sheet needs beyond the results.
        self.details: dict[str, Any] = {}

    def __getitem__(self, name: str) -> Real:
        return self.inputs[name]

    def __contains__(self, name: str) -> bool:
        return name in self.inputs or bool(self.settings.get(name))

    def get(self, name: str, default: Real) -> Real:
        return self.inputs.get(name, default)

    def at(self, name: str, row: int) -> float:
        return float(np.broadcast_to(self[name], self.size)[row])

    def need(self, *names: str, because: str = "") -> None:
        missing = [name for name in names if name not in self]
        if missing:
            code = self.settings.get("code")
            unstated = code and any(name in ("n", "sigma_e", "sigma_b") for name in missing)
            note = f" (the source of {code.id} does not state it)" if code and unstated else ""
            raise InputError(f"{because or 'this task'} needs {' and '.join(map(flag, missing))}{note}")

    def needs(self, name: str, *others: str) -> None:
        """An option that the user gave means nothing without the others."""
        if name in self.typed:
            self.need(*others, because=flag(name))

    def either(self, one: str, other: str) -> None:
        if {one, other} <= self.typed:
            raise InputError(f"give either {flag(one)} or {flag(other)}")

    def find(self, status: Status, rows: Real, key: str, **values: Any) -> None:
        """Rows that already have no answer keep their first reason."""
        if np.any(rows):
            for earlier in self.findings:
                if earlier.status >= Status.NO_SOLUTION and earlier.status >= status:
                    rows = rows & ~earlier.rows
            self.findings.append(Finding(np.broadcast_to(rows, self.size), status, key, values))

    def give(self, **results: Any) -> None:
        self.results.update(results)

    def give_always(self, **results: Any) -> None:
        """Results that stand even where there is no solution."""
        self.give(**results)
        self.kept.update(results)

    def statuses(self) -> Real:
        worst = np.zeros(self.size, dtype=np.int8)
        for finding in self.findings:
            np.maximum(worst, finding.rows * np.int8(finding.status), out=worst)
        return worst

    def messages(self, row: int, edition: Edition) -> list[str]:
        found = sorted((each for each in self.findings if each.rows[row]), key=lambda each: -each.status)
        # Remarks on input that is refused would only hide the reason.
        if found and found[0].status == Status.BAD_INPUT:
            found = found[:1]
        return [finding.text(row, edition) for finding in found]
