"""A solved task's results in words."""

from collections.abc import Sequence
from typing import NamedTuple

from eisenbeton.core.edition import Edition
from eisenbeton.core.inputs import QUANTITIES
from eisenbeton.core.markup import plain
from eisenbeton.core.sources import SOURCES
from eisenbeton.core.units import STRESS
from eisenbeton.mechanics.numeric import first
from eisenbeton.publish.calculations.origins import attested
from eisenbeton.publish.data import aligned
from eisenbeton.tasks.solution import Solution, Value
from eisenbeton.tasks.work import Status


class Entry(NamedTuple):
    """Marked-up text. The value has its unit."""

    name: str
    symbol: str
    value: str


def symbol_of(name: str) -> str:
    return f"${QUANTITIES[name].symbol}$" if name in QUANTITIES and QUANTITIES[name].symbol else ""


def shown(name: str, value: Value, edition: Edition) -> str:
    """A result that is already in the edition's units."""
    if isinstance(value, str):
        return edition.say(f"tasks.word-{value}")
    if name.startswith("utilisation") and isinstance(value, float):
        return f"{edition.fixed(100 * value, 1)}\xa0%"
    write = (
        edition.short
        if name in ("n", "n_top") or isinstance(value, int | list) or not value
        else edition.significant
    )
    numbers = edition.separator.join(
        "–" if x is None else write(x, 4) for x in (value if isinstance(value, list) else [value])
    )
    return f"{numbers}\xa0{edition.label(QUANTITIES[name].kind)}".strip()


def result_entries(solution: Solution) -> list[Entry]:
    edition = solution.edition
    names = solution.task.presentation.result_names
    entries = [
        Entry(
            edition.say(names.get(name, f"names.{name}")),
            edition.symbols(symbol_of(name)),
            shown(name, value, edition),
        )
        for name, value in solution.results.items()
        if name not in ("status", "message", "units", "attestation") and value is not None and value != []
    ]
    return entries + _axial_entries(solution)


def _axial_entries(solution: Solution) -> list[Entry]:
    """Without these, the utilisation could be greater than any that is listed."""
    check, edition = solution.work.axial_check, solution.edition
    if not check or solution.status == Status.NO_SOLUTION or not first(check.stress) > 0:
        return []
    stress = shown("sigma_axial", first(check.stress) / edition.size(STRESS), edition)
    share = shown("utilisation", first(check.share), edition)
    return [
        Entry(edition.say("verdict.axial-stress"), symbol_of("sigma_axial"), stress),
        Entry(edition.say("verdict.axial-utilisation"), "$u_P$", share),
    ]


def found_entries(solution: Solution, given: Sequence[Entry], has_schedule: bool) -> list[Entry]:
    """What was `given` is no result, and a schedule lists the bays."""
    left_out = {(entry.name, entry.symbol) for entry in given}
    if any(name in solution.work for name in solution.task.compared):
        # This one is 100 % at the capacity, and would be taken for that under the stated load.
        left_out.add((solution.edition.say("names.utilisation"), symbol_of("utilisation")))
    if solution.status == Status.NO_SOLUTION:
        # The results repeat these, but nobody found them.
        left_out |= {(solution.edition.say(f"names.{name}"), symbol_of(name)) for name in ("n", "n_top")}
    return [
        entry
        for entry in result_entries(solution)
        if (entry.name, entry.symbol) not in left_out and (entry.symbol or not has_schedule)
    ]


def verdicts_of(solution: Solution) -> list[str]:
    """Only a stress whose allowable is known is said to be kept."""
    checked = solution.work.checked
    if solution.status != Status.OK or not checked:
        return solution.messages
    return [solution.edition.say(f"tasks.within-{'-'.join(checked)}"), *solution.messages]


def solution_text(solution: Solution) -> str:
    """The title, the results and the verdict, for a terminal."""
    edition, task = solution.edition, solution.task
    rows = [[plain(text).replace("\xa0", " ") for text in entry] for entry in result_entries(solution)]
    parts = [[f"{edition.say(f'tasks.{task.id}')} ({SOURCES[task.source].short})"], aligned(rows, 3)]
    if task.presentation.has_schedule:
        parts.append(aligned([list(map(plain, row)) for row in solution.explain().schedule]))
    parts.append([plain(text).replace("\xa0", " ") for text in verdicts_of(solution)])
    if rules := attested(solution):
        parts.append([plain(rules).replace("\xa0", " ")])
    return "\n\n".join("\n".join(part) for part in parts if part) + "\n"
