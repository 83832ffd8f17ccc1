"""Where a sheet's figures come from: a code, the user in its place, or the rules that serve by default."""

from eisenbeton.core.attestation import credentials
from eisenbeton.core.codes import Code
from eisenbeton.core.inputs import QUANTITIES
from eisenbeton.mechanics.numeric import first
from eisenbeton.tasks.from_code import differs
from eisenbeton.tasks.solution import Solution


def default_code(solution: Solution) -> Code | None:
    """The rules that supplied a figure although no code was named."""
    task, work = solution.task, solution.work
    if work.settings.code or task.from_code.keys() <= work.stated:
        return None
    return task.default_code


def attested(solution: Solution) -> str:
    """Which rules were used, and how well they are known. Empty without any."""
    edition = solution.edition
    if code := default_code(solution):
        return f"{edition.say('rules.by-default')} {credentials(code, edition)}"
    return credentials(code, edition) if (code := solution.work.settings.code) else ""


def origin(name: str, solution: Solution) -> str:
    """Of an input that would pass for the figure of the rules that the sheet names. Empty for any other."""
    work, edition = solution.work, solution.edition
    if name not in solution.task.from_code or name not in work.stated:
        return ""
    if not work.settings.code:
        return edition.say("rules.given") if default_code(solution) else ""
    if name not in work.code_figures:
        return edition.say("rules.given-not-from-code")
    figure = first(work.code_figures[name])
    if not differs(work.at(name, 0), figure):
        return ""
    number = edition.short(figure / edition.size(QUANTITIES[name].kind), 4)
    return edition.say("rules.given-instead", figure=number)
