"""One way to read a layout as one of our tables, and how well given parameters fit it."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from eisenbeton.aids.aid import Parameters
from eisenbeton.aids.table import Column, Definition
from eisenbeton.core import digits
from eisenbeton.crosscheck.caption import FOREIGN_LETTERS, names_for, words
from eisenbeton.crosscheck.evidence import Evidence
from eisenbeton.crosscheck.foreign import GENERIC, is_foreign
from eisenbeton.crosscheck.layout import Layout
from eisenbeton.mechanics.numeric import Array
from eisenbeton.reading.numbers import is_blank

_SHALLOWEST_AXIS, _DEEPEST_AXIS = 0.2, 0.85
_SAMPLE = 36
_SCAN_SAMPLE = 14


class Match(NamedTuple):
    """What a file's column holds."""

    column: Column
    series_value: float | None


class Fit(NamedTuple):
    """`share` of the sampled cells in the matched columns agree, and `exact` of all the sampled ones do to
    the digit. It has `guessed` some parameters, and is `to_scale` if no column needs an odd factor."""

    hypothesis: "Hypothesis"
    parameters: Parameters
    matches: dict[int, Match]
    score: float
    agreeing: int
    share: float
    exact: float
    guessed: int
    to_scale: bool

    def clearly_beats(self, other: "Fit") -> bool:
        """By more than the luck of rounding, of which a hand-computed table has much."""
        return self.rank - 1 > other.rank * (1 + 0.15 * (1 - self.exact))

    @property
    def rank(self) -> float:
        """The score over all rows and not only the sampled ones, by which fits are compared."""
        return (
            self.score * max(1, len(self.hypothesis.layout.cells) / _SAMPLE) if self.score > 0 else self.score
        )


def is_round(value: float) -> bool:
    mantissa = digits.short(value, 9).replace(".", "").strip("0")
    return len(mantissa) < 3 or (len(mantissa) == 3 and mantissa.endswith("5"))


@dataclass
class Hypothesis:
    """`inputs` are the file's columns that hold the key and any parameters that vary by row.

    `known` lists for each parameter the values that need no evidence: given, stated or the default.
    """

    definition: Definition
    layout: Layout
    units: str
    inputs: Mapping[str, int]
    key_scale: float
    start: Parameters
    known: Mapping[str, Sequence[float]] = field(default_factory=dict)
    handicap: float = 0

    @cached_property
    def values(self) -> list[int]:
        return [column for column in self.layout.numeric_columns if column not in self.inputs.values()]

    @cached_property
    def columns(self) -> tuple[Column, ...]:
        return self.definition.columns(self.start, self.units)

    @property
    def series(self) -> str:
        return "" if self.definition.series in self.inputs else self.definition.series

    def size(self, name: str) -> float:
        """The factor on the file's numbers: keys stay in its units, and parameters go to kg and cm."""
        key = self.definition.key
        return self.key_scale if name == key.name else self.definition.kind(name).unit(self.units).size

    @cached_property
    def by_row(self) -> dict[str, Array]:
        found = {name: self.layout.inputs(column) * self.size(name) for name, column in self.inputs.items()}
        if len(found) > 1:  # Ditto marks and merged cells.
            for name, column in self.inputs.items():
                written = [
                    not is_blank(cell.text if (cell := row[column]) else "") for row in self.layout.cells
                ]
                found[name] = found[name][np.maximum.accumulate(np.arange(len(written)) * written)]
        return found or {self.definition.key.name: self._labelled_keys()}

    def _labelled_keys(self) -> Array:
        """By the rows' names or letters; by their order where these are garbled."""
        layout, labels = self.layout, self.definition.labels
        names = {name: index for index, label in enumerate(labels) for name in (label, chr(97 + index))}
        heads = (
            layout.grid.headings[-len(layout.cells) :]
            if layout.transposed
            else [row[0].text if row[0] else "" for row in layout.cells]
        )
        keys = [
            next((names[word] for word in re.findall(r"[a-z-]+", head.lower()) if word in names), -1)
            for head in heads
        ]
        if min(keys) >= 0 and len(set(keys)) == len(keys):
            return np.array(keys, dtype=float)
        return np.arange(len(keys), dtype=float) if len(keys) == len(labels) else np.full(len(keys), np.nan)

    def evaluate(
        self, columns: tuple[Column, ...], parameters: Parameters, by_row: Mapping[str, Array]
    ) -> list[Array]:
        key = self.definition.key.name
        at = {**parameters, **{name: value for name, value in by_row.items() if name != key}}
        return self.definition.evaluate(columns, at, by_row[key], self.units)

    def _sample(self, count: int) -> tuple[dict[str, Array], Evidence]:
        usable = np.flatnonzero(np.isfinite(self.by_row[self.definition.key.name]))
        rows = usable[np.unique(np.linspace(0, len(usable) - 1, min(count, len(usable))).astype(int))]
        return {name: value[rows] for name, value in self.by_row.items()}, Evidence(
            self.layout.numbers.at(rows, self.values)
        )

    @cached_property
    def sample(self) -> tuple[dict[str, Array], Evidence]:
        return self._sample(_SAMPLE)

    @cached_property
    def scan_sample(self) -> tuple[dict[str, Array], Evidence]:
        return self._sample(_SCAN_SAMPLE)

    def expected(self, parameters: Parameters, by_row: Mapping[str, Array]) -> Array:
        """Shape (..., definition's columns, rows), where parameters may be arrays of shape (..., 1)."""
        return np.stack(np.broadcast_arrays(*self.evaluate(self.columns, parameters, by_row)), axis=-2)

    @cached_property
    def named(self) -> Any:
        """Shape (definition's columns, file's value columns): whether the heading names that column."""
        letters = FOREIGN_LETTERS if is_foreign(self.definition) else {}
        spellings = [
            names_for(each.name, each.symbol) | set(letters.get(each.name, "").split())
            for each in self.columns
        ]
        return np.array(
            [
                [bool(names & words(self.layout.headings[index])) for index in self.values]
                for names in spellings
            ]
        )

    def cost(self, name: str, value: float) -> float:
        """What it takes to believe in a parameter's value."""
        for rank, known in enumerate(self.known.get(name, ())):
            if abs(value - known) <= 1e-9 * abs(known):
                return 0.05 * rank + 0.3 * (known not in np.ravel(self.start[name]))
        return 4.0 if is_round(value / self.size(name)) else 9.0

    def _degenerate(self, expected: Array) -> Any:
        """For each value of the series, whether it is so far from any real section that the coefficients
        are mere powers of the key, which any table may hold.

        Only groups by steel stress run down to nought.
        """
        names = [each.name for each in self.columns]
        if "xi" not in names or not self.definition.series:
            return np.zeros(len(expected), dtype=bool)
        xi = expected[:, names.index("xi")]
        deep = (np.fmin.reduce(xi, axis=-1) > _DEEPEST_AXIS) & (self.series != "sigma_e")
        return deep | ~(np.fmax.reduce(xi, axis=-1) > _SHALLOWEST_AXIS)

    def fit(self, parameters: Parameters) -> Fit:
        """Gives each of the file's columns the best of ours that is still free."""
        by_row, evidence = self.sample
        series: Sequence[Any] = parameters[self.series] if self.series else [None]
        spread = {self.series: np.array(series)[:, None]} if self.series else {}
        shape = (len(series), len(self.columns), evidence.log.shape[1])
        expected = np.broadcast_to(self.expected({**parameters, **spread}, by_row), shape)
        scores = evidence.scores(expected, [each.power(self.units) for each in self.columns])
        costs = np.array([self.cost(self.series, value) if self.series else 0 for value in series])
        scores += 1.5 * self.named - 1.5 - np.log(len(self.columns)) - costs[:, None, None] / 2
        scores[self._degenerate(expected)] = -np.inf
        # Between equals, a column is the one that stands in its place.
        order = np.arange(len(series) * len(self.columns)).reshape(len(series), -1, 1)
        scores -= 1e-4 * np.abs(order - np.arange(len(self.values)))
        chosen: dict[int, tuple[int, int, float]] = {}
        backing = np.zeros(len(series))
        while scores.max() > 1:
            part, ours, theirs = map(int, np.unravel_index(scores.argmax(), scores.shape))
            hits = (np.abs(evidence.offsets(expected[part, ours])[1]) <= evidence.wide)[theirs].sum()
            if hits > 1:  # One agreeing cell among hundreds of candidates is luck.
                chosen[theirs] = (part, ours, scores.max())
                backing[part] += hits * (not self.series or self.columns[ours].name not in GENERIC)
            scores[:, :, theirs] = -np.inf
            scores[part, ours] -= 6
        # A stress needs a true coefficient to back it, and a guessed one several cells of it.
        backed = np.flatnonzero(backing >= np.where(costs > 3, 5, 1))
        matches, total, counts, to_scale = {}, 0.0, np.zeros(3), True
        for theirs, (part, ours, score) in sorted(chosen.items()):
            if part in backed:
                matches[self.values[theirs]], total = Match(self.columns[ours], series[part]), total + score
                power, rest = evidence.offsets(expected[part, ours])
                natural = np.isin(power[theirs], (0, self.columns[ours].power(self.units)))
                to_scale &= bool(natural.mean() > 0.5)
                tests = (np.abs(rest) <= evidence.wide, evidence.to_the_digit(rest), evidence.present)
                counts += [test[theirs].sum() for test in tests]
        used = {name: [parameters[name]] for name in self.definition.parameters if name not in self.inputs}
        used |= {self.series: list({match.series_value for match in matches.values()})} if self.series else {}
        prices = [self.cost(name, value) for name, values in used.items() for value in values]
        return Fit(
            self,
            parameters,
            matches,
            total - sum(prices) - self.handicap,
            int(counts[0]),
            counts[0] / max(counts[2], 1),
            counts[1] / max(evidence.present.sum(), 1),
            sum(price > 3 for price in prices),
            to_scale,
        )
