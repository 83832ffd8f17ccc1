"""A design task: its options, and the way from them to its results."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from eisenbeton.core.codes import CODE_OPTIONS, Code
from eisenbeton.core.edition import Edition
from eisenbeton.core.errors import refusal, unknown
from eisenbeton.core.figures import MATERIALS
from eisenbeton.core.inputs import QUANTITIES
from eisenbeton.core.messages import Fact, Option, message, options
from eisenbeton.mechanics.numeric import Real
from eisenbeton.tasks import plausibility, ranges
from eisenbeton.tasks.bar_notes import BAR_OPTIONS, BarSizes, bar_sizes, note_bars
from eisenbeton.tasks.from_code import code_figures, deduct_by_code
from eisenbeton.tasks.names import alternatives, meanings
from eisenbeton.tasks.presentation import Presentation
from eisenbeton.tasks.settings import with_setting
from eisenbeton.tasks.steps import Explainer
from eisenbeton.tasks.values import is_array, read_column, read_single, refuse_unequal_lengths, unwrapped
from eisenbeton.tasks.work import Status, Work

_SETTINGS_OF_OTHERS = (*CODE_OPTIONS, "overstress", "neglect_web", "deduct_concrete", "symmetric")


@dataclass(frozen=True)
class Task:
    """`numbers` are the quantities that it takes, and `settings` its other options.

    `compute` gives the results to the Work, and returns what writes out the steps.
    `from_code` maps an input to the figure of a code that supplies it. `pairs` are options that ask
    for a further result together; a table of members may well hold one of them for its own ends.
    `compared` are results that such a table may state as loads, which the member must then carry.
    """

    id: str
    source: str
    required: tuple[str, ...]
    numbers: tuple[str, ...]
    compute: Callable[[Work], Explainer]
    example: str
    defaults: Mapping[str, float] = field(default_factory=dict)
    settings: tuple[str, ...] = ()
    from_code: Mapping[str, str] = field(default_factory=dict)
    # The rules whose figures the defaults are.
    default_code: Code | None = None
    pairs: tuple[tuple[str, str], ...] = ()
    compared: tuple[str, ...] = ()
    # Whether it answers without allowable stresses, so that ok need not mean that any is kept.
    optional_limits: bool = False
    # Whether it takes the top steel's depth alone, to find its area.
    finds_top_steel: bool = False
    presentation: Presentation = field(default_factory=Presentation)

    def for_members(self) -> "Task":
        """The task as a table of members poses it."""
        return replace(self, numbers=(*self.numbers, *self.compared))

    @property
    def options(self) -> tuple[str, ...]:
        names = [*self.required, *self.numbers, *self.settings]
        if self.from_code:
            names += CODE_OPTIONS
        return tuple(dict.fromkeys(names))

    def is_setting(self, name: str) -> bool:
        return name in self.settings or name in CODE_OPTIONS

    def refuse_unknown(self, names: Mapping[str, object]) -> None:
        for name in names:
            if name in self.options:
                continue
            if meant := meanings(name, self.options):
                raise refusal("errors.solve-option-meant", name=name, meant=alternatives(map(repr, meant)))
            if name in QUANTITIES or name in _SETTINGS_OF_OTHERS:
                raise refusal("errors.solve-option-of-others", option=Option(name), task=self.id)
            raise unknown(message("things.option"), name, self.options)

    def run(self, values: Mapping[str, object], edition: Edition) -> Work:
        """The options' values are in the edition's units, each a single value or one for every row."""
        work = Work(edition.units)
        given = {name: value for name, value in values.items() if value is not None}
        self.refuse_unknown(given)
        # The materials need their code.
        for name in sorted(filter(self.is_setting, given), key=MATERIALS.__contains__):
            work.settings = with_setting(work.settings, name, *unwrapped(given.pop(name), edition))
        work.stated = {*given, *work.settings.names}
        with np.errstate(all="ignore"):
            _read_numbers(work, given, edition)
            self._fill_in(work, self._bar_sizes(work, values, edition))
            if "deduct_concrete" in self.settings and "deduct_concrete" not in work:
                deduct_by_code(work, is_declined=values.get("deduct_concrete") is not None)
            work.require(*self.required, asker=message("errors.solve-task", task=self.id))
            plausibility.check_together(work)
            work.explain = self.compute(work)
        for name in BAR_OPTIONS:
            if values.get(name) is not None:
                note_bars(work, name, values[name])
        return work

    def _bar_sizes(self, work: Work, values: Mapping[str, object], edition: Edition) -> BarSizes:
        """They are read only for a grade of steel whose stress depends on them."""
        code = work.settings.code
        if not code or not code.grade or not code.grade.thick_bars:
            return BarSizes()
        return bar_sizes(work, values, edition, needs_steel="stirrup_diameter" not in self.numbers)

    def _fill_in(self, work: Work, bars: BarSizes) -> None:
        """What the user left out comes from the code, or else from the defaults."""
        code = work.settings.code
        figures = code_figures(work, code, self.from_code, bars) if code else {}
        work.code_figures = figures
        if code and not figures and not any(map(code.stated.needs, self.from_code.values())):
            raise refusal("errors.solve-code-unfit", code=code.id, task=self.id)
        # A default would pass for the code's own figure.
        defaulted = [name for name in self.from_code if name in self.defaults]
        missing = [name for name in defaulted if name not in figures and name not in work]
        if code and missing:
            raise refusal("errors.solve-code-incomplete", code=code.id, missing=options(missing, "and"))
        defaults = {name: np.float64(value) for name, value in self.defaults.items()}
        for name, value in {**defaults, **figures}.items():
            work.inputs.setdefault(name, value)


def _read_numbers(work: Work, given: Mapping[str, object], edition: Edition) -> None:
    columns = {name: read_column(name, value, edition) for name, value in given.items() if is_array(value)}
    sizes = {name: len(column.values) for name, column in columns.items()}
    refuse_unequal_lengths(sizes)
    work.single, work.size = not columns, next(iter(sizes.values()), 1)
    per_width: dict[str, Real] = {}
    for name, value in given.items():
        if name in columns:
            work.inputs[name], per_width[name], reasons = columns[name]
            _mark_unreadable(work, reasons)
            plausibility.check_alone(work, name)
        else:
            number, per_width[name] = read_single(name, value, edition)
            ranges.require(Option(name), number, QUANTITIES[name].kind, ranges.range_of(name), edition)
            work.inputs[name] = np.float64(number)
    for name, area in per_width.items():
        if np.any(area):
            _spread_bars(work, name, area)


def _mark_unreadable(work: Work, reasons: Mapping[int, Fact]) -> None:
    if reasons:
        rows = np.zeros(work.size, dtype=bool)
        rows[list(reasons)] = True
        work.mark(Status.BAD_INPUT, rows, "unreadable", reason=lambda row, _: reasons[row])


def _spread_bars(work: Work, name: str, per_width: Real) -> None:
    """Bars at a spacing lie over the section's width. Under a T it is not clear over which."""
    unclear = per_width > 0
    if "width" in work:
        under = work.get("web_width", work["width"]) if name == "steel" else work["width"]
        unclear = unclear & (under < work["width"])
    work.mark(Status.BAD_INPUT, unclear, "count-the-bars", option=Option(name))
    work.inputs[name] = work[name] + per_width * work.get("width", 0.0)
