"""The papers' examples, worked with the aids; and the page on converting to another n."""

from collections.abc import Sequence
from functools import cache
from itertools import product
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
from eisenbeton.core.units import Kind
from eisenbeton.publish.calculations.by_hand.cases import what_differs
from eisenbeton.publish.calculations.by_hand.columns import GAP, TYPE_SIZE, Block, Measure, in_two_columns
from eisenbeton.publish.calculations.by_hand.comparison import Answer, answer, exact_values
from eisenbeton.publish.calculations.by_hand.hand import Hand, units_of
from eisenbeton.publish.calculations.by_hand.methods import work_by_hand
from eisenbeton.publish.calculations.results import Entry
from eisenbeton.publish.calculations.sheet import Calculation, calculation_values
from eisenbeton.publish.document import Page
from eisenbeton.publish.paper import paper_of
from eisenbeton.tasks.catalogue import TASKS
from eisenbeton.tasks.solution import Solution, single_solution
from eisenbeton.tasks.step import fitted

# In mm: the room for the rows that users' copies of parts.html show, and for the steps beside them.
_LOOKUP_ROOM, _STEPS_WIDTH = 28, 88
# In mm: a page's heading; what the page on converting has besides its rules, and each of these.
_HEADING, _BESIDE_RULES, _RULE = 8, 78, 3.9
# In mm: kept free at the foot of a page, since the heights are estimates.
_SPARE = 5
# As examples.css sets them. In points, the note below the heading; in em, an example's own heading.
_NOTE_SIZE, _EXAMPLE_HEADING = 7.8, 4.0
# The task and what is given are larger than the working by this factor.
_STATEMENT = 1.08


class Setting(NamedTuple):
    """The size of the type in points, and of the figure against its usual one."""

    size: float
    figure: float


# A page takes the first in which its examples fit.
_SETTINGS = (Setting(9.5, 1.15), Setting(9, 1.05), Setting(TYPE_SIZE, 1), Setting(8, 0.82))


class Case(TypedDict):
    """One entry of examples.toml, which explains these."""

    task: NotRequired[str]
    case: NotRequired[str]
    number: NotRequired[int]
    ruler: NotRequired[bool]
    figure: NotRequired[bool]
    table_n: NotRequired[int]
    given: dict[str, float | str | bool]
    printed: dict[str, str]


class WorkedCase(NamedTuple):
    case: Case
    solution: Solution
    hand: Hand


class Example(Calculation):
    """Each of the `answers` has the paper's beside it. `size` is in points, and `height` in mm.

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
    shows_figure: bool
    size: float
    height: float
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


def _blocks(cases: Sequence[WorkedCase], measure: Measure, edition: Edition) -> list[Block]:
    """The first case in full, and of the others what differs."""
    by_ruler = next((each for each in cases if each.case.get("ruler")), cases[0])
    blocks: list[Block] = []
    for index, worked in enumerate(cases):
        case, _, hand = worked
        if index:
            passages = what_differs(hand, [each.hand for each in cases[:index]], case["printed"])
            heading = edition.say(f"examples.{case['case']}-task")
            blocks += [measure.block(each, "", "" if at else heading) for at, each in enumerate(passages)]
        else:
            blocks += [measure.block(each, str(at)) for at, each in enumerate(hand.passages, 1)]
        if worked is by_ruler:
            blocks += map(measure.block, hand.ruler)
    return blocks


def _opening_height(statement: str, given: Sequence[Entry], page: Measure) -> float:
    listed = "; ".join(f"{symbol or name} = {value}" for name, symbol, value in given)
    larger = page._replace(size=_STATEMENT * page.size)
    return _EXAMPLE_HEADING * page.em + larger.prose_height(statement) + larger.prose_height(listed)


def _example(name: str, number: int, cases: Sequence[WorkedCase], setting: Setting) -> Example:
    opening, solution, _ = cases[0]
    edition = solution.edition
    page = Measure(paper_of(edition).width, setting.size)
    column = page._replace(width=(page.width - GAP) / 2)
    figure_height = setting.figure * solution.task.presentation.example_figure_height
    values = calculation_values(solution, (column.width, figure_height), _LOOKUP_ROOM)
    values["steps"] = fitted(values["steps"], _STEPS_WIDTH, TYPE_SIZE)
    source = SOURCES[solution.task.source].short
    origin = edition.say("examples.after", source=source)
    if "number" in opening:
        origin = edition.say("examples.his-number", source=source, number=str(opening["number"]))
    note = edition.say(f"examples.{name}-note") if f"{name}-note" in entries("examples") else ""
    answers = _answers(cases, edition)
    statement = edition.symbols(edition.say(f"examples.{name}-task"))
    closing = column.closing_height(len(answers), note)
    shows_figure = opening.get("figure", True)
    blocks = _blocks(cases, column, edition)
    left, right, height = in_two_columns(blocks, figure_height if shows_figure else 0, closing)
    height += _opening_height(statement, values["given"], page)
    if values["schedule"]:
        height += page.table_height(len(values["schedule"]) - 1)
    return {
        **values,
        "title": edition.say("examples.example", number=str(number), title=edition.say(f"examples.{name}")),
        "anchor": f"example-{number}",
        "origin": origin,
        "statement": statement,
        "columns": (left, right),
        "answers": answers,
        "has_printed": any(printed for each in cases for printed in each.case["printed"].values()),
        "note": edition.symbols(note),
        "shows_figure": shows_figure,
        "size": setting.size,
        "height": height,
        "task": solution.task.id,
        "comparison": [_compared(row, printed) for row, printed in answers],
        "roomy": False,
    }


def _compared(row: Answer, printed: str) -> tuple[str, str, str]:
    has_unit = printed == "–" or printed.endswith(")")
    return row.symbol, printed if has_unit else f"{printed}\xa0{row.unit}", f"{row.exact}\xa0{row.unit}"


def _set(names: Sequence[str], first_number: int, edition: Edition, above: float) -> list[Example]:
    """On as few pages as may be, and on each as large as fits. So many mm `above` them are taken."""
    worked = [(name, number, work_cases(name, edition)) for number, name in enumerate(names, first_number)]
    full = paper_of(edition).height - _SPARE

    @cache
    def example(index: int, setting: Setting) -> Example:
        return _example(*worked[index], setting)

    def fits(indices: range, setting: Setting) -> bool:
        room = full if indices.start else full - above
        return sum(example(index, setting)["height"] for index in indices) <= room

    shown: list[Example] = []
    while (start := len(shown)) < len(names):
        longest_first = (range(start, end) for end in range(len(names), start, -1))
        choices = (choice for choice in product(longest_first, _SETTINGS) if fits(*choice))
        indices, setting = next(choices, (range(start, start + 1), _SETTINGS[-1]))
        shown += [example(index, setting) for index in indices]
    return shown


def examples_page(names: Sequence[str], edition: Edition, first_number: int = 1) -> Page:
    """The examples are numbered through the book, so that these start at `first_number`."""
    wording = {1: "title-one", 2: "title-two"}.get(len(names), "title")
    title = edition.say(
        f"examples.{wording}", first=str(first_number), last=str(first_number + len(names) - 1)
    )
    how = edition.say("examples.how-to-follow", units=units_of(edition))
    if edition.units == "period" and any(name.startswith("pasternak") for name in names):
        how += " " + edition.say("examples.in-metres")
    above = _HEADING + Measure(paper_of(edition).width, _NOTE_SIZE).prose_height(how)
    shown = _set(names, first_number, edition, above)
    # A lone example has its number in its own heading, just below.
    heading = title if len(names) > 1 else edition.say("examples.title-alone")
    return Page("examples.html", title, {"examples": shown, "heading": heading, "how_to_follow": how})


def conversion_page(edition: Edition, number: int = 1) -> Page:
    """The rules of every aid that has some, their factors, and Pasternak's example 7 under that `number`."""
    rules: dict[tuple[str, ...], list[str]] = {}
    for aid in sorted((TABLES | CHARTS).values(), key=lambda aid: [*SOURCES, ""].index(aid.source)):
        if isinstance(rule := aid.parameters.other_n, Conversion):
            columns = (aid.symbols(rule.multiplied), aid.symbols(rule.divided))
            rules.setdefault((aid.source, *columns), []).append(edition.say(f"aids.{aid.id}-origin"))
    factors = [[str(own), *(edition.fixed(n / own, 4) for n in COMMON_N)] for own in COMMON_N]
    (example,) = _set(["pasternak-7"], number, edition, _BESIDE_RULES + _RULE * len(rules))
    # A user's copy of parts.html shows these in place of the columns, and must show the conversion too.
    by_rule = [step for column in example["columns"] for block in column for step in block.steps]
    example["steps"], example["lookup"] = by_rule, None
    listed = [
        (", ".join(name[0].upper() + name[1:] for name in names), up or "–", down or "–")
        for (_, up, down), names in rules.items()
    ]
    values = {"rules": listed, "common": COMMON_N, "factors": factors, "example": example}
    return Page("conversion.html", edition.say("book.conversion"), values)
