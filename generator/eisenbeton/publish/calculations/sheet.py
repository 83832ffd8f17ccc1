"""The calculation sheet of one solved task."""

import math
from typing import TypedDict

from eisenbeton.core.attestation import credentials
from eisenbeton.core.sources import SOURCES
from eisenbeton.core.units import COHERENT_LABELS
from eisenbeton.drawing.canvas import POINT, text_width
from eisenbeton.publish.calculations.by_hand import HandMethod, hand_method
from eisenbeton.publish.calculations.given import given_entries
from eisenbeton.publish.calculations.results import Entry, result_entries, verdicts_of
from eisenbeton.publish.document import Page
from eisenbeton.publish.footer import text_height
from eisenbeton.publish.paper import paper_of
from eisenbeton.tasks.solution import Solution
from eisenbeton.tasks.steps import Step
from eisenbeton.tasks.work import Status

# In mm: the figure's width, the room for the table's rows, and what the head, headings and foot take.
_FIGURE_WIDTH, _LOOKUP_ROOM, _FIXED_HEIGHT = 150, 40, 74
# In points, in the order in which they are tried.
_TYPE_SIZES = tuple(tenths / 10 for tenths in range(95, 60, -2))
_SMALLEST_TYPE = 6
# Heights in ems, as the style sheet sets them.
_ENTRY, _SCHEDULE_ROW, _LOOKUP, _STEP_GAP, _STEP_LINE = 1.4, 1.55, 6, 0.4, 1.25
# What a step's symbol and result take of its line, in ems; and the share of a line that prose fills.
_BESIDE_FORMULA, _PROSE_FILL = 14, 0.92


class Calculation(TypedDict):
    """What the templates receive of a solved task. Texts are marked up, and `figure` is SVG."""

    given: list[Entry]
    results: list[Entry]
    assumptions: list[str]
    steps: list[Step]
    numbers_in: str
    schedule: list[list[str]]
    lookup: HandMethod | None
    figure: str
    verdicts: list[str]
    failed: bool


def calculation_values(solution: Solution, figure: tuple[float, float], lookup_room: float) -> Calculation:
    """`figure` is the drawing's width and height, and `lookup_room` the room for the table's rows, in mm."""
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
    """One page, in the largest type that keeps it so."""
    edition, paper, task = solution.edition, paper_of(solution.edition), solution.task
    figure_height = task.presentation.figure_height
    values = calculation_values(solution, (_FIGURE_WIDTH, figure_height), _LOOKUP_ROOM)
    if code := solution.work.settings.code:
        values["verdicts" if not values["steps"] else "assumptions"].append(credentials(code, edition))
    given = {(entry.name, entry.symbol) for entry in values["given"]}
    # The schedule lists the bays, and what was given is no result.
    values["results"] = [
        entry
        for entry in values["results"]
        if (entry.name, entry.symbol) not in given and (entry.symbol or not values["schedule"])
    ]
    room = paper.height - _FIXED_HEIGHT - figure_height
    size = next((size for size in _TYPE_SIZES if _height(values, size, paper.width) <= room), _SMALLEST_TYPE)
    title = edition.say(f"tasks.{task.id}")
    return Page("calculation.html", title, {**values, "source": SOURCES[task.source], "size": size})


def _height(values: Calculation, size: float, width: float) -> float:
    """In mm, of what grows with the `size` of the type."""
    ems = _ENTRY * max(len(values["given"]), len(values["results"])) + _SCHEDULE_ROW * len(values["schedule"])
    if values["lookup"]:
        ems += _LOOKUP
    line_room = width - _BESIDE_FORMULA * size * POINT
    for step in values["steps"]:
        formula, numbers = (
            text_width(f"= {text} ", size) / line_room for text in (step.formula, step.numbers)
        )
        lines = 1 if formula + numbers < 1 else math.ceil(formula) + math.ceil(numbers)
        ems += _STEP_GAP + _STEP_LINE * lines
    prose = [" ".join(values["assumptions"]), " ".join(values["verdicts"])]
    return ems * size * POINT + text_height(prose, _PROSE_FILL * width, size)
