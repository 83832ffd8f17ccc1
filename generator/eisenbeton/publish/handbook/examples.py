"""The papers' examples, recomputed beside their printed answers; and the page on converting to another n."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from itertools import pairwise
from pathlib import Path
from typing import NotRequired, TypedDict

from eisenbeton import aids
from eisenbeton.aids.aid import COMMON_N
from eisenbeton.aids.catalogue import CHARTS, TABLES
from eisenbeton.aids.parameters import Conversion
from eisenbeton.core.edition import Edition
from eisenbeton.core.errors import unknown
from eisenbeton.core.inputs import QUANTITIES
from eisenbeton.core.language import entries
from eisenbeton.core.messages import message
from eisenbeton.core.settings import load_toml
from eisenbeton.core.sources import SOURCES
from eisenbeton.mechanics import rectangle
from eisenbeton.mechanics.numeric import first
from eisenbeton.publish.calculations.by_hand import hand_method
from eisenbeton.publish.calculations.results import shown, symbol_of
from eisenbeton.publish.calculations.sheet import Calculation, calculation_values
from eisenbeton.publish.document import Page
from eisenbeton.tasks.catalogue import TASKS
from eisenbeton.tasks.solution import Solution, single_solution
from eisenbeton.tasks.steps import Lookup, Steps

# In mm.
_FIGURE_WIDTH, _LOOKUP_ROOM = 82, 28
# With fewer examples than this, a page has room to spare.
_FULL_PAGE = 3


class Case(TypedDict):
    """One entry of examples.toml, in period units. `printed` has the paper's answers as it wrote them."""

    task: NotRequired[str]
    case: NotRequired[str]
    given: dict[str, float | str | bool]
    printed: dict[str, str]


class Example(Calculation):
    """`comparison` has a label, the printed answer and ours."""

    title: str
    comparison: list[tuple[str, str, str]]
    note: str
    roomy: bool
    task: str


@cache
def examples() -> dict[str, list[Case]]:
    return load_toml(Path(aids.__file__).with_name("examples.toml"))


def solve_cases(name: str, edition: Edition) -> list[tuple[Case, Solution]]:
    """A later case changes the first; `false` takes an option away."""
    if name not in examples():
        raise unknown(message("things.example"), name, examples())
    opening, solved = examples()[name][0], []
    for case in examples()[name]:
        task = TASKS[case.get("task", opening["task"])]
        given = {
            key: value for key, value in (opening["given"] | case["given"]).items() if value is not False
        }
        solved.append((case, single_solution(task, task.run(given, Edition(units="period")), edition)))
    return solved


def _example(name: str, edition: Edition, few: bool = False) -> Example:
    # The answers are compared in the units in which they were printed.
    period, comparison = replace(edition, units="period"), []
    for case, solution in solve_cases(name, period):
        for quantity, printed in case["printed"].items():
            kind = QUANTITIES[quantity].kind
            theirs = f"{edition.local(printed)}\xa0{kind.period.label}".strip() if printed else "–"
            label = symbol_of(quantity) + (
                ", " + edition.say("examples." + case["case"]) if "case" in case else ""
            )
            comparison.append((label, theirs, shown(quantity, solution.results[quantity], period)))
    solution = solve_cases(name, edition)[0][1]
    presentation = solution.task.presentation
    among_many, among_few = presentation.example_figure_heights
    values = calculation_values(solution, (_FIGURE_WIDTH, among_few if few else among_many), _LOOKUP_ROOM)
    note = edition.say(f"examples.{name}-note") if f"{name}-note" in entries("examples") else ""
    title = edition.say(
        "examples.example", number=name.rpartition("-")[2], title=edition.say(f"examples.{name}")
    )
    return {
        **values,
        "title": title,
        "comparison": comparison,
        "note": note,
        "roomy": few and not presentation.long_example,
        "task": solution.task.id,
    }


def examples_page(names: Sequence[str], edition: Edition) -> Page:
    shown_examples = [_example(name, edition, few=len(names) < _FULL_PAGE) for name in names]
    for earlier, later in reversed(list(pairwise(shown_examples))):
        if (
            earlier["task"] == later["task"] and not later["roomy"]
        ):  # What was just worked out is not repeated.
            later["steps"] = [step for step in later["steps"] if step not in earlier["steps"]]
    numbers = ", ".join(name.rpartition("-")[2] for name in names)
    title = edition.say("examples.title" if len(names) > 1 else "examples.title-one", numbers=numbers)
    return Page("examples.html", title, {"examples": shown_examples})


def conversion_page(edition: Edition) -> Page:
    """The rules of every aid that has some, their factors, and Pasternak's example 7 by the rule."""
    rules: dict[tuple[str, ...], list[str]] = {}
    for aid in sorted((TABLES | CHARTS).values(), key=lambda aid: [*SOURCES, ""].index(aid.source)):
        if isinstance(rule := aid.parameters.other_n, Conversion):
            columns = (aid.symbols(rule.multiplied), aid.symbols(rule.divided))
            rules.setdefault((aid.source, *columns), []).append(edition.say(f"aids.{aid.id}-origin"))
    factors = [[str(own), *(edition.fixed(n / own, 4) for n in COMMON_N)] for own in COMMON_N]
    ((_, solution),) = solve_cases("pasternak-7", edition)
    table_n = TABLES["pasternak-1"].parameters.defaults["n"]
    steps = Steps(
        {**{name: first(x) for name, x in solution.work.inputs.items()}, "n_table": table_n}, edition
    )
    steps.add("mu_percent", "100*steel/(width*effective_depth)")
    steps.add("mu_table", "mu_percent*n/n_table")
    xi = rectangle.xi_of_mu(steps["mu_table"] / 100, table_n)
    steps.values.update(gamma_table=first(rectangle.gamma_of_xi(xi, table_n)), K1=first(rectangle.k1(xi)))
    for name in ("gamma_table", "K1"):
        steps.state(name, "from-table")
    steps.add("gamma", "gamma_table*n/n_table")
    steps.add("sigma_b", "moment/(K1*width*effective_depth^2)")
    steps.add("sigma_e", "gamma*sigma_b")
    lookup = hand_method(
        Lookup(("pasternak-1",), {"n": table_n}, steps["gamma_table"]), edition, _LOOKUP_ROOM
    )
    example: Example = {**_example("pasternak-7", edition), "steps": steps.steps, "lookup": lookup}
    listed = [
        (", ".join(name[0].upper() + name[1:] for name in names), up or "–", down or "–")
        for (_, up, down), names in rules.items()
    ]
    values = {"rules": listed, "common": COMMON_N, "factors": factors, "example": example}
    return Page("conversion.html", edition.say("book.conversion"), values)
