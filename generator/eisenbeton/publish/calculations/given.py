"""What a calculation sheet lists as given."""

from collections.abc import Sequence

from eisenbeton.core.bars import Bar
from eisenbeton.core.edition import Edition
from eisenbeton.core.inputs import QUANTITIES
from eisenbeton.core.markup import literal
from eisenbeton.core.quantities import parse_bars
from eisenbeton.core.units import AREA, DIAMETER, FORCE, LENGTH
from eisenbeton.mechanics.numeric import first
from eisenbeton.publish.calculations.origins import origin
from eisenbeton.publish.calculations.results import Entry
from eisenbeton.tasks.settings import Settings
from eisenbeton.tasks.shear.labels import bars_label
from eisenbeton.tasks.shear.rules import is_truss_assumed
from eisenbeton.tasks.solution import Solution
from eisenbeton.tasks.steps import Steps
from eisenbeton.tasks.task import Task
from eisenbeton.tasks.values import unwrapped

_OVERSTRESS_FIGURES = ("overstress_slope", "overstress_cap")


def given_entries(solution: Solution, steps: Steps, with_origins: bool = True) -> list[Entry]:
    """The inputs, those defaults and figures of a code that took part, and then the settings."""
    work, edition, entries = solution.work, solution.edition, []
    for name, value in work.inputs.items():
        if not took_part(name, solution, steps):
            continue
        amount = edition.quantity(first(value), QUANTITIES[name].kind, 5)
        written, notation = unwrapped(work.bars_as_written.get(name, ""), edition)
        if QUANTITIES[name].kind == AREA and parse_bars(str(written), edition.units, notation.decimal_mark):
            amount = f"{literal(str(written))} = {amount}"
        listed_as = solution.task.presentation.given_as.get(name, name)
        words, symbol = input_name(solution.task, name, edition), steps.symbol(listed_as)
        if name == "sigma_b" and "sigma_b_usual" in steps:
            # The allowable stress is then the one that the overstress rule gives.
            words, symbol = edition.say("tasks.before-overstress"), steps.symbol("sigma_b_usual")
        entries.append(Entry(words, symbol, amount))
        if with_origins and (remark := origin(name, solution)):
            # On a line of its own, so that the column of values stays narrow.
            entries.append(Entry("", "", f"({remark})"))
    for name in work.settings.names:
        setting = _setting(name, work.settings, edition)
        if with_origins and name == "truss" and is_truss_assumed(work):
            setting = f"{setting} ({edition.say('tasks.assumed')})"
        entries.append(Entry(edition.say(f"names.{name}"), "", setting))
    return entries


def input_name(task: Task, name: str, edition: Edition) -> str:
    """In words that tell it from a result of the same name."""
    if name in task.compared:
        return edition.say(f"verdict.stated-{name}")
    return edition.say(f"names.{task.presentation.given_as.get(name, name)}")


def took_part(name: str, solution: Solution, steps: Steps) -> bool:
    """Whether the calculation used that input, which may be a default or a code's figure."""
    work, presentation = solution.work, solution.task.presentation
    if name in work.stated or name in presentation.given_as or name in presentation.always_given:
        return True
    if name in ("n", "n_top") and name in work.results:
        return True  # Else it would be listed as a result.
    if any(step.name == name for step in steps.steps):
        return False  # A default that the calculation replaced.
    if name in _OVERSTRESS_FIGURES and "overstress" in work:
        return True
    return any(steps.symbol(name) in step.formula for step in steps.steps)


def _setting(name: str, settings: Settings, edition: Edition) -> str:
    match name:
        case "code" if settings.code:
            return settings.code.title(edition.lang)
        case "shape":
            return edition.say(f"aids.{settings.shape}")
        case "truss":
            return edition.say(f"tasks.word-{settings.truss}")
        case "steel":
            return _bars(settings.steel, edition)
        case "bent_bars":
            area, bars = settings.bent_bars
            return _bars(bars, edition) if bars else edition.quantity(area, AREA)
        case "point_load":
            return "; ".join(
                f"{edition.quantity(force, FORCE)} @ {edition.quantity(at, LENGTH)}"
                for at, force in settings.point_load
            )
    return edition.say("tasks.yes")


def _bars(bars: Sequence[Bar], edition: Edition) -> str:
    if all(bar.number for bar in bars):
        return bars_label(bars, edition)
    return f"{bars_label(bars, edition)}\xa0{edition.label(DIAMETER)}"
