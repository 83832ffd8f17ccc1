"""A design task: its options, and the way from them to its results."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from eisenbeton.core.codes import find_code
from eisenbeton.core.edition import Edition
from eisenbeton.core.errors import InputError, inside, unknown
from eisenbeton.core.inputs import QUANTITIES
from eisenbeton.core.markup import literal
from eisenbeton.core.messages import flag, message
from eisenbeton.tasks import ranges
from eisenbeton.tasks.bar_notes import BAR_OPTIONS, note_bars
from eisenbeton.tasks.names import meanings
from eisenbeton.tasks.steps import Explainer
from eisenbeton.tasks.values import Amount, Reader, is_array, read_column, read_single, unwrapped
from eisenbeton.tasks.work import Status, Work

_SETTINGS_OF_OTHERS = ("code", "overstress", "neglect_web", "deduct_concrete", "symmetric")


@dataclass(frozen=True)
class Task:
    """`numbers` are the quantities that it takes, and `settings` read its other options.

    `from_code` maps an input to the figure of a code that supplies it. `pairs` are options that ask
    for a further result together; a table of members may well hold one of them for its own ends.
    `compared` are results that such a table may state as loads, which the member must then carry.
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
    pairs: tuple[tuple[str, str], ...] = ()
    compared: tuple[str, ...] = ()

    def for_members(self) -> "Task":
        return replace(self, numbers=(*self.numbers, *self.compared))

    @property
    def options(self) -> tuple[str, ...]:
        names = [*self.required, *self.numbers, *self.settings]
        if self.from_code:
            names.append("code")
        return tuple(dict.fromkeys(names))

    def is_setting(self, name: str) -> bool:
        return name in self.settings or name == "code"

    def refuse_unknown(self, names: Mapping[str, object]) -> None:
        for name in names:
            if name in self.options:
                continue
            if meant := meanings(name, self.options):
                raise InputError(f"unknown option '{name}'. Did you mean {' or '.join(map(repr, meant))}?")
            if name in QUANTITIES or name in _SETTINGS_OF_OTHERS:
                raise InputError(f"{flag(name)} has no meaning for the task {self.id}")
            raise unknown(message("things.option"), name, self.options)

    def run(self, options: Mapping[str, object], edition: Edition) -> Work:
        """Options are in the edition's units, each a single value or one for every row."""
        work = Work(edition.units)
        given = {name: value for name, value in options.items() if value is not None}
        self.refuse_unknown(given)
        for name in [name for name in given if self.is_setting(name)]:
            work.settings[name] = self._read_setting(name, given.pop(name), edition)
        work.typed = {*given, *(name for name, value in work.settings.items() if value)}
        with np.errstate(all="ignore"):
            _read_numbers(work, given, edition)
            self._fill_in(work)
            work.need(*self.required, because=f"the task {self.id}")
            ranges.check_together(work)
            self.compute(work)
        for name in BAR_OPTIONS:
            if options.get(name) is not None:
                note_bars(work, name, options[name])
        return work

    def _read_setting(self, name: str, given: object, edition: Edition) -> object:
        value, notation = unwrapped(given, edition)
        if name == "code":
            return find_code(value)
        with inside(flag(name)):
            return self.settings[name](value, notation)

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


def _read_numbers(work: Work, given: Mapping[str, object], edition: Edition) -> None:
    columns = {name: read_column(name, value, edition) for name, value in given.items() if is_array(value)}
    sizes = {name: len(column.amount.value) for name, column in columns.items()}
    if len(set(sizes.values())) > 1:
        listed = ", ".join(f"{name} has {size}" for name, size in sizes.items())
        raise InputError(f"arrays must have the same length: {listed}")
    work.single, work.size = not columns, next(iter(sizes.values()), 1)
    amounts = {}
    for name, value in given.items():
        if name in columns:
            amounts[name] = columns[name].amount
            work.inputs[name] = amounts[name].value
            _mark_unreadable(work, columns[name].reasons)
            ranges.check_alone(work, name)
        else:
            amounts[name] = read_single(name, value, edition)
            kind, possible = QUANTITIES[name].kind, ranges.range_of(name)
            ranges.require(flag(name), amounts[name].value, kind, possible, edition)
            work.inputs[name] = np.float64(amounts[name].value)
    for name, amount in amounts.items():
        if np.any(amount.per_width):
            _spread_bars(work, name, amount)


def _mark_unreadable(work: Work, reasons: Mapping[int, str]) -> None:
    if reasons:
        rows = np.zeros(work.size, dtype=bool)
        rows[list(reasons)] = True
        work.find(Status.BAD_INPUT, rows, "unreadable", reason=lambda row, _: literal(reasons[row]))


def _spread_bars(work: Work, name: str, amount: Amount) -> None:
    """Bars at a spacing lie over the section's width. Under a T it is not clear over which."""
    unclear = amount.per_width > 0
    if "width" in work:
        under = work.get("web_width", work["width"]) if name == "steel" else work["width"]
        unclear = unclear & (under < work["width"])
    work.find(Status.BAD_INPUT, unclear, "count-the-bars", option=flag(name))
    work.inputs[name] = work[name] + amount.per_width * work.get("width", 0.0)
