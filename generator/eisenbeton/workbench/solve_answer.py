"""What the page shows of one solved member, and of a form that cannot be solved."""

from collections.abc import Mapping
from typing import NamedTuple

from eisenbeton.core.edition import Edition
from eisenbeton.core.errors import InputError
from eisenbeton.core.inputs import QUANTITIES
from eisenbeton.core.messages import Fact, Option
from eisenbeton.publish.calculations.given import given_entries, took_part
from eisenbeton.publish.calculations.origins import attested
from eisenbeton.publish.calculations.results import Entry, found_entries
from eisenbeton.publish.calculations.verdict import Verdict, verdict_of
from eisenbeton.tasks import ranges
from eisenbeton.tasks.solution import Solution
from eisenbeton.tasks.task import Task
from eisenbeton.tasks.values import read_single

# In mm. A phone gets a drawing of its own, whose lettering would else be too small.
_FIGURE_WIDTHS = {"wide": 150, "slim": 100}


class Shown(NamedTuple):
    """Texts are marked up, and the `figures` are SVG, by their class."""

    verdict: Verdict
    figures: dict[str, str]
    given: list[Entry]
    results: list[Entry]
    schedule: list[list[str]]
    attested: str


def shown(solution: Solution) -> Shown:
    edition, steps = solution.edition, solution.explain()
    height, title = solution.task.presentation.figure_height, edition.say("sheet.figure")
    figures = {}
    if steps.draw:
        figures = {name: steps.draw(width, height).svg(title) for name, width in _FIGURE_WIDTHS.items()}
    given = given_entries(solution, steps)
    results = found_entries(solution, given, bool(steps.schedule))
    return Shown(verdict_of(solution), figures, given, results, steps.schedule, attested(solution))


def assumed(solution: Solution) -> dict[str, str]:
    """What a code or a default gave the fields that were left empty, as far as it took part."""
    work, edition, steps = solution.work, solution.edition, solution.explain()
    return {
        name: edition.short(work.at(name, 0) / edition.size(QUANTITIES[name].kind), 5)
        for name in work.inputs
        if name not in work.stated and took_part(name, solution, steps)
    }


def bad_values(task: Task, options: Mapping[str, object], edition: Edition) -> list[Fact]:
    """A task stops at its first bad number, and a form should mark them all."""
    problems = []
    for name, value in options.items():
        if task.is_setting(name):
            continue
        try:
            number = read_single(name, value, edition).value
            ranges.require(Option(name), number, QUANTITIES[name].kind, ranges.range_of(name), edition)
        except InputError as error:
            problems.append(error.problem)
    return problems
