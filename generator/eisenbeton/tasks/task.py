"""A design task: its options, and how they are read."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from eisenbeton.core.codes import find_code
from eisenbeton.core.errors import InputError, flag, unknown
from eisenbeton.core.inputs import QUANTITIES, parse_input
from eisenbeton.core.settings import inside
from eisenbeton.core.units import LENGTH
from eisenbeton.tasks.steps import Explainer
from eisenbeton.tasks.work import Status, Work

_LIKELY_METRES = (
    "width",
    "web_width",
    "slab_thickness",
    "effective_depth",
    "total_depth",
    "lever_arm",
    "top_depth",
)
_YES, _NO = ("1", "true", "yes", "y", "x", "ja", "wahr"), ("0", "false", "no", "n", "nein", "falsch")

Reader = Callable[[Any, str], Any]


def switch(value: object, units: str) -> bool:
    word = str(value).strip().lower()
    if word not in _YES + _NO:
        raise InputError(f"'{word[:40]}' is neither yes nor no")
    return word in _YES


def one_of(*words: str) -> Reader:
    def read(value: object, units: str) -> str:
        if str(value) not in words:
            raise unknown("choice", value, words)
        return str(value)

    return read


@dataclass(frozen=True)
class Task:
    """`numbers` are the quantities that it takes, and `settings` read its other options.

    `from_code` maps an input to the figure of a code that supplies it.
    """

    id: str
    source: str
    required: tuple[str, ...]
    numbers: tuple[str, ...]
    compute: Callable[[Work], None]
    explain: Explainer
    example: str
    defaults: Mapping[str, float] = field(default_factory=dict)
    settings: Mapping[str, Reader] = field(default_factory=dict)
    from_code: Mapping[str, str] = field(default_factory=dict)

    @property
    def options(self) -> tuple[str, ...]:
        return tuple(
            dict.fromkeys((*self.required, *self.numbers, *self.settings, *["code"] * bool(self.from_code)))
        )

    def run(self, options: Mapping[str, Any], units: str) -> Work:
        """Options are in the system's units, each a single value or one for every row."""
        work = Work(units)
        given = {name: value for name, value in options.items() if value is not None}
        for name in given:
            if name not in self.options:
                if name in QUANTITIES or name in ("code", "overstress", "neglect_web"):
                    raise InputError(f"{flag(name)} has no meaning for the task {self.id}")
                raise unknown("option", name, self.options)
        self._read_settings(work, given)
        self._read_numbers(work, given)
        self._fill_in(work)
        work.need(*self.required, because=f"the task {self.id}")
        with np.errstate(all="ignore"):
            self.compute(work)
        return work

    def _read_settings(self, work: Work, given: dict[str, Any]) -> None:
        if "code" in given:
            work.settings["code"] = find_code(given.pop("code"))
        for name, read in self.settings.items():
            if name in given:
                with inside(flag(name)):
                    work.settings[name] = read(given.pop(name), work.units)
        work.typed = {*given, *(name for name, value in work.settings.items() if value)}

    def _read_numbers(self, work: Work, given: Mapping[str, Any]) -> None:
        arrays = {name: _as_array(name, value) for name, value in given.items() if _is_array(value)}
        if len({len(array) for array in arrays.values()}) > 1:
            sizes = ", ".join(f"{name} has {len(array)}" for name, array in arrays.items())
            raise InputError(f"arrays must have the same length: {sizes}")
        work.single = not arrays
        work.size = next(map(len, arrays.values()), 1)
        for name, value in given.items():
            if name in arrays:
                work.inputs[name] = _read_array(work, name, arrays[name])
            else:
                work.inputs[name] = np.float64(parse_input(name, value, work.units))
        for name in _LIKELY_METRES:
            if name in work and work.units != "us":
                unit = LENGTH.unit(work.units)
                rows = work[name] < (0.5 if name in ("slab_thickness", "top_depth") else 3) * unit.size
                if np.any(rows):
                    bare = work[name] / unit.size
                    work.find(Status.OK, rows, "metres", option=flag(name), bare=bare, unit=unit.label)

    def _fill_in(self, work: Work) -> None:
        code = work.settings.get("code")
        figures = {
            name: code.figures[key] for name, key in self.from_code.items() if code and key in code.figures
        }
        if code and not figures:
            raise InputError(f"the code {code.id} has no figure for the task {self.id}")
        if code and (
            lacking := [name for name in self.from_code if name in self.defaults and name not in figures]
        ):
            # A default would pass for the code's own figure.
            missing = " and ".join(flag(name) for name in lacking if name not in work)
            if missing:
                raise InputError(f"the source of {code.id} does not state every figure; give {missing}")
        for name, value in {**self.defaults, **figures}.items():
            work.inputs.setdefault(name, np.float64(value))


def _is_array(value: object) -> bool:
    return isinstance(value, list | tuple | range) or getattr(value, "ndim", 0) > 0


def _as_array(name: str, value: Any) -> Any:
    try:
        array = np.asarray(value)
    except ValueError:
        array = np.empty((0, 0))
    if array.ndim != 1:
        raise InputError(f"{name} must be a number or a one-dimensional array")
    return array


def _read_array(work: Work, name: str, array: Any) -> Any:
    quantity = QUANTITIES[name]
    if array.dtype.kind in "iuf":
        with np.errstate(over="ignore"):
            numbers = array * float(quantity.kind.unit(work.units).size)
        numbers = numbers.astype(float, copy=False)
        need = quantity.requirement(work.units)
        work.find(Status.BAD_INPUT, ~quantity.allows(numbers), "out-of-bounds", option=flag(name), need=need)
        return numbers
    numbers, reasons = np.full(len(array), np.nan), np.full(len(array), "", dtype=object)
    for row, value in enumerate(array.tolist()):
        try:
            numbers[row] = parse_input(name, value, work.units)
        except InputError as error:
            reasons[row] = str(error)
    work.find(Status.BAD_INPUT, np.isnan(numbers), "unreadable", reason=reasons)
    return numbers
