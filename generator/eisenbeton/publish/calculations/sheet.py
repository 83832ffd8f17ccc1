"""The calculation sheet of one solved task."""

from collections.abc import Sequence
from typing import TypedDict

from eisenbeton.core.markup import literal
from eisenbeton.core.sources import SOURCES
from eisenbeton.core.units import COHERENT_LABELS
from eisenbeton.publish.calculations.by_hand import HandMethod, by_hand, hand_method
from eisenbeton.publish.calculations.given import given_entries
from eisenbeton.publish.calculations.origins import attested
from eisenbeton.publish.calculations.results import Entry, found_entries, result_entries, verdicts_of
from eisenbeton.publish.calculations.title_block import UNTITLED, TitleBlock
from eisenbeton.publish.calculations.verdict import verdict_of
from eisenbeton.publish.calculations.words import in_words
from eisenbeton.publish.document import Page
from eisenbeton.publish.paper import paper_of
from eisenbeton.tasks.solution import Solution
from eisenbeton.tasks.step import Step, fitted
from eisenbeton.tasks.work import Status

# In mm: a figure's width above a schedule and beside the assumptions, and the room for a table's rows.
# In less than 120 mm a section is drawn without its total depth.
_WIDE_FIGURE, _FIGURE_WIDTH, _LOOKUP_ROOM = 150, 120, 40
# In points. A sheet that does not fit one page in this type runs on to a second.
_TYPE_SIZE = 9.5
# In mm: between two columns of steps, and the most that they may be high, since no page breaks within them.
_GUTTER, _TALLEST_COLUMNS = 7, 85
# Two columns must save at least this share of the height, which lines that break in them do not.
_WORTH_COLUMNS = 0.3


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


def calculation_values(
    solution: Solution, figure: tuple[float, float], lookup_room: float, with_origins: bool = False
) -> Calculation:
    """`figure` is the drawing's width and height, and `lookup_room` the room for the table's rows, in mm.

    `with_origins` marks what was given in place of a code's figure, or assumed.
    """
    edition, steps = solution.edition, solution.explain()
    return {
        "given": given_entries(solution, steps, with_origins),
        "results": result_entries(solution),
        "assumptions": [edition.say(f"tasks.{key}") for key in steps.assumptions],
        "steps": steps.steps,
        "numbers_in": edition.say("tasks.numbers-in", units=COHERENT_LABELS[edition.units]),
        "schedule": steps.schedule,
        "lookup": hand_method(steps.lookup, edition, lookup_room),
        "figure": steps.draw(*figure).svg(edition.say("sheet.figure")) if steps.draw else "",
        "verdicts": [in_words(text, edition) for text in verdicts_of(solution)],
        "failed": solution.status != Status.OK,
    }


def sheet_values(
    solution: Solution, block: TitleBlock = UNTITLED, cautions: Sequence[str] = ()
) -> dict[str, object]:
    """What calculation.html reads. `cautions` are plain text, on what the solution does not know of."""
    edition, task = solution.edition, solution.task
    figure_width = _WIDE_FIGURE if task.presentation.has_schedule else _FIGURE_WIDTH
    figure = (figure_width, task.presentation.figure_height)
    values = calculation_values(solution, figure, _LOOKUP_ROOM, with_origins=True)
    values["verdicts"] += (literal(in_words(caution, edition)) for caution in cautions)
    if rules := attested(solution):
        values["verdicts" if not values["steps"] else "assumptions"].append(rules)
    values["results"] = found_entries(solution, values["given"], bool(values["schedule"]))
    width = paper_of(edition).width
    values["steps"] = fitted(values["steps"], width, _TYPE_SIZE)
    return {
        **values,
        "step_columns": _in_columns(values["steps"], width),
        "figure_width": figure_width,
        "source": SOURCES[task.source],
        "size": _TYPE_SIZE,
        "task": edition.say(f"tasks.{task.id}"),
        "block": block.marked_up(),
        "running": block.running,
        "verdict": verdict_of(solution, cautions),
        "attested": rules,
        "origin": "",
        "hand": by_hand(solution, width) if values["steps"] else None,
    }


def _in_columns(steps: list[Step], width: float) -> list[list[Step]]:
    """Two columns where the lines are short, and else one."""
    narrow = fitted(steps, (width - _GUTTER) / 2, _TYPE_SIZE)
    heights = [step.height for step in narrow]
    cuts = [cut for cut, step in enumerate(narrow) if cut and not step.confirms]
    if not cuts:
        return [steps]
    tallest, cut = min((max(sum(heights[:cut]), sum(heights[cut:])), cut) for cut in cuts)
    if tallest > min(_TALLEST_COLUMNS, (1 - _WORTH_COLUMNS) * sum(step.height for step in steps)):
        return [steps]
    return [narrow[:cut], narrow[cut:]]


def sheet_title(solution: Solution, block: TitleBlock) -> str:
    title, member = solution.edition.say(f"tasks.{solution.task.id}"), block.marked_up().member
    return f"{member}: {title}" if member else title


def calculation_page(solution: Solution, block: TitleBlock = UNTITLED) -> Page:
    return Page("calculation.html", sheet_title(solution, block), sheet_values(solution, block))
