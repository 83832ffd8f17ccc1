"""The papers' examples, worked with the aids; and the page on converting to another n."""

from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple, NotRequired, TypedDict

from eisenbeton import aids
from eisenbeton.aids.aid import COMMON_N
from eisenbeton.aids.catalogue import CHARTS, TABLES
from eisenbeton.aids.parameters import Conversion
from eisenbeton.core import digits
from eisenbeton.core.edition import Edition
from eisenbeton.core.errors import unknown
from eisenbeton.core.language import entries
from eisenbeton.core.messages import message
from eisenbeton.core.settings import load_toml
from eisenbeton.core.sources import SOURCES
from eisenbeton.core.units import COHERENT_LABELS, Kind
from eisenbeton.publish.calculations.by_hand.cases import what_differs
from eisenbeton.publish.calculations.by_hand.columns import (
    GAP,
    TYPE_SIZE,
    Block,
    block_of,
    in_two_columns,
    prose_height,
    table_height,
)
from eisenbeton.publish.calculations.by_hand.comparison import Answer, answer, exact_values
from eisenbeton.publish.calculations.by_hand.hand import Hand
from eisenbeton.publish.calculations.by_hand.methods import work_by_hand
from eisenbeton.publish.calculations.sheet import Calculation, calculation_values
from eisenbeton.publish.document import Page
from eisenbeton.publish.paper import paper_of
from eisenbeton.tasks.catalogue import TASKS
from eisenbeton.tasks.solution import Solution, single_solution
from eisenbeton.tasks.step import fitted

# In mm: the room for the rows that users' copies of parts.html show, and for the steps beside them.
_LOOKUP_ROOM, _STEPS_WIDTH = 28, 88


class Case(TypedDict):
    """One entry of examples.toml, which explains these."""

    task: NotRequired[str]
    case: NotRequired[str]
    number: NotRequired[int]
    ruler: NotRequired[bool]
    table_n: NotRequired[int]
    given: dict[str, float | str | bool]
    printed: dict[str, str]


class WorkedCase(NamedTuple):
    case: Case
    solution: Solution
    hand: Hand


class Example(Calculation):
    """Each of the `answers` has the paper's beside it.

    Users' copies of parts.html read `comparison`, with a label, the printed answer and ours; and `roomy`.
    """

    title: str
    anchor: str
    origin: str
    statement: str
    columns: tuple[list[Block], list[Block]]
    answers: list[tuple[Answer, str]]
    has_printed: bool
    note: str
    task: str
    comparison: list[tuple[str, str, str]]
    roomy: bool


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


def work_cases(name: str, edition: Edition) -> list[WorkedCase]:
    return [
        WorkedCase(case, solution, work_by_hand(solution, case.get("table_n")))
        for case, solution in solve_cases(name, edition)
    ]


def _as_printed(printed: str, kind: Kind, edition: Edition) -> str:
    """In other units it keeps about its digits, and has the paper's own figure in brackets."""
    if not printed:
        return "–"
    if edition.label(kind) == kind.period.label:
        return edition.local(printed)
    count = max(3, len(printed.replace(".", "").lstrip("0")))
    converted = float(f"{float(printed) * kind.period.size / edition.size(kind):.{count}g}")
    own = f"{edition.local(printed)}\xa0{kind.period.label}"
    return f"{edition.local(digits.significant(converted, count))}\xa0({own})"


def _answers(cases: Sequence[WorkedCase], edition: Edition) -> list[tuple[Answer, str]]:
    rows = []
    for case, solution, hand in cases:
        exact = exact_values(solution)
        for name, printed in case["printed"].items():
            row = answer(hand, name, exact[name])
            if "case" in case:
                row = row._replace(symbol=f"{row.symbol}, {edition.say('examples.' + case['case'])}")
            rows.append((row, _as_printed(printed, hand.steps.kind(name), edition)))
    return rows


def _blocks(cases: Sequence[WorkedCase], width: float, edition: Edition) -> list[Block]:
    """The first case in full, and of the others what differs."""
    by_ruler = next((each for each in cases if each.case.get("ruler")), cases[0])
    blocks: list[Block] = []
    for index, worked in enumerate(cases):
        case, _, hand = worked
        if index:
            passages = what_differs(hand, [each.hand for each in cases[:index]], case["printed"])
            heading = edition.say(f"examples.{case['case']}-task")
            blocks += [block_of(each, "", width, "" if at else heading) for at, each in enumerate(passages)]
        else:
            blocks += [block_of(each, str(at), width) for at, each in enumerate(hand.passages, 1)]
        if worked is by_ruler:
            blocks += [block_of(each, "", width) for each in hand.ruler]
    return blocks


def _example(name: str, number: int, edition: Edition) -> Example:
    cases = work_cases(name, edition)
    opening, solution, _ = cases[0]
    width = (paper_of(edition).width - GAP) / 2
    figure_height = solution.task.presentation.example_figure_heights[1]
    values = calculation_values(solution, (width, figure_height), _LOOKUP_ROOM)
    values["steps"] = fitted(values["steps"], _STEPS_WIDTH, TYPE_SIZE)
    source = SOURCES[solution.task.source].short
    origin = edition.say("examples.after", source=source)
    if "number" in opening:
        origin = edition.say("examples.his-number", source=source, number=str(opening["number"]))
    note = edition.say(f"examples.{name}-note") if f"{name}-note" in entries("examples") else ""
    answers = _answers(cases, edition)
    closing = table_height(len(answers) + 1) + prose_height(note, width)
    left, right, _ = in_two_columns(_blocks(cases, width, edition), figure_height, closing)
    return {
        **values,
        "title": edition.say("examples.example", number=str(number), title=edition.say(f"examples.{name}")),
        "anchor": f"example-{number}",
        "origin": origin,
        "statement": edition.symbols(edition.say(f"examples.{name}-task")),
        "columns": (left, right),
        "answers": answers,
        "has_printed": any(printed for each in cases for printed in each.case["printed"].values()),
        "note": edition.symbols(note),
        "task": solution.task.id,
        "comparison": [_compared(row, printed) for row, printed in answers],
        "roomy": False,
    }


def _compared(row: Answer, printed: str) -> tuple[str, str, str]:
    has_unit = printed == "–" or printed.endswith(")")
    return row.symbol, printed if has_unit else f"{printed}\xa0{row.unit}", f"{row.exact}\xa0{row.unit}"


def examples_page(names: Sequence[str], edition: Edition, first_number: int = 1) -> Page:
    """The examples are numbered through the book, so that these start at `first_number`."""
    shown = [_example(name, number, edition) for number, name in enumerate(names, first_number)]
    wording = {1: "title-one", 2: "title-two"}.get(len(names), "title")
    title = edition.say(
        f"examples.{wording}", first=str(first_number), last=str(first_number + len(names) - 1)
    )
    how = edition.say("examples.how-to-follow", units=COHERENT_LABELS[edition.units])
    if edition.units == "period" and any(name.startswith("pasternak") for name in names):
        how += " " + edition.say("examples.in-metres")
    return Page("examples.html", title, {"examples": shown, "how_to_follow": how})


def conversion_page(edition: Edition, number: int = 1) -> Page:
    """The rules of every aid that has some, their factors, and Pasternak's example 7 under that `number`."""
    rules: dict[tuple[str, ...], list[str]] = {}
    for aid in sorted((TABLES | CHARTS).values(), key=lambda aid: [*SOURCES, ""].index(aid.source)):
        if isinstance(rule := aid.parameters.other_n, Conversion):
            columns = (aid.symbols(rule.multiplied), aid.symbols(rule.divided))
            rules.setdefault((aid.source, *columns), []).append(edition.say(f"aids.{aid.id}-origin"))
    factors = [[str(own), *(edition.fixed(n / own, 4) for n in COMMON_N)] for own in COMMON_N]
    example = _example("pasternak-7", number, edition)
    # A user's copy of parts.html shows these in place of the columns, and must show the conversion too.
    by_rule = [step for column in example["columns"] for block in column for step in block.steps]
    example["steps"], example["lookup"] = by_rule, None
    listed = [
        (", ".join(name[0].upper() + name[1:] for name in names), up or "–", down or "–")
        for (_, up, down), names in rules.items()
    ]
    values = {"rules": listed, "common": COMMON_N, "factors": factors, "example": example}
    return Page("conversion.html", edition.say("book.conversion"), values)
