"""The calculation sheet of one solved task."""

import math
from collections.abc import Sequence
from typing import Any

from eisenbeton.aids.catalogue import TABLES
from eisenbeton.aids.generate import generate
from eisenbeton.aids.options import resolve
from eisenbeton.core.bars import Bar
from eisenbeton.core.edition import Edition
from eisenbeton.core.inputs import QUANTITIES
from eisenbeton.core.markup import literal
from eisenbeton.core.quantities import parse_bars
from eisenbeton.core.sources import SOURCES
from eisenbeton.core.units import AREA, COHERENT_LABELS, DIAMETER, FORCE, LENGTH
from eisenbeton.drawing.canvas import POINT, text_width
from eisenbeton.publish.calculations.results import Entry, result_entries, verdicts_of
from eisenbeton.publish.document import Page
from eisenbeton.publish.footer import text_height
from eisenbeton.publish.paper import paper_of
from eisenbeton.publish.tables.bands import lookup_band
from eisenbeton.tasks.shear_steps import bars_label
from eisenbeton.tasks.solution import Solution
from eisenbeton.tasks.steps import Lookup, Steps
from eisenbeton.tasks.work import Status


def given_entries(solution: Solution, steps: Steps) -> list[Entry]:
    """The inputs, and those defaults and figures of a code that took part."""
    work, edition, entries = solution.work, solution.edition, []
    used = " ".join(step.formula for step in steps.steps)
    for name, value in work.inputs.items():
        alias = next((other for other in (f"{name}_allowed", f"{name}_given") if other in work.results), name)
        alias = "mu_chosen_percent" if name == "mu_percent" and "w" in work.results else alias
        if name not in work.typed and alias == name and any(step.name == name for step in steps.steps):
            continue  # A default that the calculation replaced.
        rule = name.startswith("overstress") and "overstress" in work
        if (
            name in work.typed
            or rule
            or alias != name
            or name.startswith("tau")
            or steps.symbol(name) in used
        ):
            amount = edition.quantity(value, QUANTITIES[name].kind, 5)
            written = work.written.get(name, "")
            if QUANTITIES[name].kind == AREA and parse_bars(written, edition.units):
                amount = f"{literal(written)} = {amount}"
            entries.append((edition.say(f"names.{alias}"), steps.symbol(alias), amount))
    for name, value in work.settings.items():
        if value:
            entries.append((edition.say(f"names.{name}"), "", _setting(name, value, edition)))
    return entries


def _setting(name: str, value: Any, edition: Edition) -> str:
    match name:
        case "code":
            return str(value.title(edition.lang))
        case "shape":
            return edition.say(f"aids.{value}")
        case "truss":
            return edition.say(f"tasks.word-{value}")
        case "steel":
            return _bars(value, edition)
        case "bent_bars":
            return _bars(value.bars, edition) if value.bars else edition.quantity(value.area, AREA)
        case "point_load":
            return "; ".join(
                f"{edition.quantity(force, FORCE)} @ {edition.quantity(at, LENGTH)}" for at, force in value
            )
    return edition.say("tasks.yes")


def _bars(bars: Sequence[Bar], edition: Edition) -> str:
    if all(bar.number for bar in bars):
        return bars_label(bars, edition)
    return f"{bars_label(bars, edition)}\xa0{edition.label(DIAMETER)}"


def hand_method(lookup: Lookup | None, edition: Edition, room: float) -> dict[str, Any] | None:
    """The rows of the table that the period's designer would have opened; None beyond its range."""
    if not lookup:
        return None
    options = dict(lookup.options)
    definitions = [TABLES[name] for name in lookup.tables]
    parameters = resolve(definitions[0], options, edition.units)

    def distance(usual: dict[str, Any]) -> float:
        return sum(abs(parameters[name] / value - 1) for name, value in usual.items())

    definition = min(definitions, key=lambda each: distance(dict(each.parameters.defaults)))
    table = generate(definition, options, edition)
    if not table.keys[0] - 1e-9 <= lookup.key <= table.keys[-1] + 1e-9:
        return None
    origin = table.title.partition(":")[0]
    unit = definition.key.unit(edition.units)
    key = f"{definition.key.symbol}\xa0=\xa0{edition.short(lookup.key, 4)}\xa0{unit}".strip()
    series = [
        definition.state(definition.parameters.series_name, value, edition) for value in parameters.series
    ]
    stated = edition.separator.join(filter(None, (definition.stated(parameters, edition), *series)))
    return {
        "caption": edition.say("sheet.lookup", table=origin, stated=stated, key=key),
        "band": lookup_band(table, lookup.key, room),
    }


def calculation_values(solution: Solution, figure: tuple[float, float], lookup_room: float) -> dict[str, Any]:
    edition, steps = solution.edition, solution.explain()
    return {
        "given": given_entries(solution, steps),
        "results": result_entries(solution),
        "assumptions": [edition.say(f"tasks.{key}") for key in steps.assumptions],
        "steps": steps.steps,
        "numbers_in": edition.say("tasks.numbers-in", units=COHERENT_LABELS[edition.units]),
        "schedule": steps.schedule,
        "lookup": hand_method(steps.lookup, edition, lookup_room),
        "figure": steps.draw(*figure).svg(edition.say("sheet.figure")) if steps.draw else "",
        "verdicts": verdicts_of(solution),
        "failed": solution.status != Status.OK,
    }


def calculation_page(solution: Solution) -> Page:
    edition, paper = solution.edition, paper_of(solution.edition)
    figure = (150, 56 if "struts" in solution.results else 44)
    values = calculation_values(solution, figure, 40)
    given = {(name, symbol) for name, symbol, _ in values["given"]}
    # The schedule lists the bays, and what was given is no result.
    values["results"] = [
        entry
        for entry in values["results"]
        if entry[:2] not in given and (entry[1] or not values["schedule"])
    ]
    room = paper.height - 74 - figure[1]
    size = next(
        (size / 10 for size in range(95, 60, -2) if _height(values, size / 10, paper.width) <= room), 6
    )
    extra = {"source": SOURCES[solution.task.source], "size": size}
    return Page("calculation.html", edition.say(f"tasks.{solution.task.id}"), values | extra)


def _height(values: dict[str, Any], size: float, width: float) -> float:
    """Of what grows with the size of the type, which is chosen so that the sheet stays on one page."""
    lines = (
        1.4 * max(len(values["given"]), len(values["results"]))
        + 1.55 * len(values["schedule"])
        + 6 * bool(values["lookup"])
    )
    line_room = width - 14 * size * POINT
    for step in values["steps"]:
        formula, numbers = (
            text_width(f"= {text} ", size) / line_room for text in (step.formula, step.numbers)
        )
        lines += 0.4 + 1.25 * (1 if formula + numbers < 1 else math.ceil(formula) + math.ceil(numbers))
    prose = [" ".join(values[name]) for name in ("assumptions", "verdicts")]
    return lines * size * POINT + text_height(prose, 0.92 * width, size)
