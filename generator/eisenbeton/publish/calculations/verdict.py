"""What a sheet leads with. It says no more than was checked."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from eisenbeton.core.edition import Edition
from eisenbeton.core.inputs import QUANTITIES
from eisenbeton.core.markup import literal
from eisenbeton.core.units import LENGTH, STRESS
from eisenbeton.mechanics.numeric import first
from eisenbeton.publish.calculations.checks import ASSESSORS, Assessment, Check, Claim
from eisenbeton.publish.calculations.given import input_name
from eisenbeton.publish.calculations.origins import default_code
from eisenbeton.publish.calculations.results import shown, symbol_of
from eisenbeton.publish.calculations.words import in_words
from eisenbeton.tasks.shear.rules import strut_spacing
from eisenbeton.tasks.solution import Solution
from eisenbeton.tasks.work import Status

Outcome = Literal["bad_input", "no_solution", "exceeded"] | Claim
# Rows of one rank are ordered by their utilisation. What was not checked comes before what was passed.
_RANKS: dict[Outcome, int] = {
    "bad_input": 0,
    "no_solution": 1,
    "exceeded": 2,
    "unchecked": 3,
    "partly": 4,
    "kept": 5,
    "designed": 5,
    "found": 6,
}
# As the tasks allow for the solver's accuracy.
_FULL = 1 + 1e-7
_DIGITS, _MOST_DIGITS = 4, 9


class Comparison(NamedTuple):
    """Marked-up text: the quantity in words, its value against its limit, and the one over the other."""

    name: str
    relation: str
    share: str
    exceeded: bool


class Verdict(NamedTuple):
    """Marked-up text. `word` names the outcome, and `sentence` states it.

    `answers` are the figures found, and `limits` those that they were found under. `scope` says what was
    left unchecked. `utilisation` is None where no figure was compared, or none shows why the member fails.
    """

    outcome: Outcome
    word: str
    sentence: str
    comparisons: Sequence[Comparison] = ()
    answers: Sequence[str] = ()
    limits: Sequence[str] = ()
    cautions: Sequence[str] = ()
    scope: str = ""
    utilisation: float | None = None
    percent: str = "–"

    @property
    def failed(self) -> bool:
        return _RANKS[self.outcome] <= _RANKS["exceeded"]

    @property
    def in_brief(self) -> list[str]:
        """For a summary: why it fails, what was found, and what was compared. The cautions follow these."""
        lines = [self.sentence] if self.failed or self.outcome == "partly" else []
        lines += self.answers
        # Every design meets its limits.
        if self.outcome != "designed":
            lines += [comparison.relation for comparison in self.comparisons]
        return lines

    @property
    def order(self) -> tuple[int, float]:
        """Sorts the worst first. Designs, which all use their limits fully, keep their order."""
        return _RANKS[self.outcome], -round(self.utilisation or 0, 6)


def refused(reason: str, edition: Edition) -> Verdict:
    """Of a row whose input is bad. `reason` is plain text."""
    return Verdict("bad_input", edition.say("verdict.bad_input"), literal(in_words(reason, edition)))


def verdict_of(solution: Solution, cautions: Sequence[str] = ()) -> Verdict:
    """`cautions` are plain text, on what the solution does not know of."""
    work, edition = solution.work, solution.edition
    findings = [
        (finding.status, in_words(finding.text(0, edition), edition)) for finding in work.findings_in(0)
    ]
    reasons = " ".join(text for status, text in findings if status > Status.OK)
    remarks = [literal(in_words(caution, edition)) for caution in cautions]
    remarks += [text for status, text in findings if status == Status.OK]
    if solution.status == Status.NO_SOLUTION:
        reason = next(text for status, text in findings if status == Status.NO_SOLUTION)
        word = edition.say("verdict.no_solution")
        return Verdict("no_solution", word, _without(word, reason), cautions=remarks)
    assessment = ASSESSORS[solution.task.id](work)
    outcome: Outcome = "exceeded" if reasons else assessment.claim
    sentence = reasons or edition.say(assessment.sentence)
    remarks = [remark for remark in remarks if remark != sentence]
    remarks += map(edition.say, assessment.cautions)
    word = edition.say(f"verdict.{outcome}")
    if remarks and outcome in ("kept", "designed"):
        word = edition.say(f"verdict.{outcome}-with-cautions")
    utilisation = _utilisation(assessment.checks, bool(reasons))
    return Verdict(
        outcome,
        word,
        sentence,
        [_comparison(check, edition) for check in assessment.checks],
        _answers(solution, assessment),
        _limits(solution, assessment),
        remarks,
        edition.say(assessment.scope) if assessment.scope else "",
        utilisation,
        _percent(utilisation, edition),
    )


def _without(word: str, reason: str) -> str:
    """A reason begins with the word that already heads it."""
    rest = reason.removeprefix(f"{word}: ")
    return rest[:1].upper() + rest[1:]


def _share(check: Check) -> float | None:
    return check.value / check.limit if check.limit > 0 else None


def _utilisation(checks: Sequence[Check], exceeded: bool) -> float | None:
    greatest = max((share for share in map(_share, checks) if share is not None), default=None)
    if greatest is None or (exceeded and greatest <= 1):
        return None
    return greatest


def _percent(share: float | None, edition: Edition) -> str:
    """A share that is over its limit never reads as 100 %."""
    if share is None:
        return "–"
    decimals = 1
    while share > _FULL and round(100 * share, decimals) <= 100:
        decimals += 1
    return f"{edition.fixed(100 * share, decimals)}\xa0%"


def _comparison(check: Check, edition: Edition) -> Comparison:
    kind, exceeded = QUANTITIES[check.name].kind, check.value > check.limit * _FULL
    for digits in range(_DIGITS, _MOST_DIGITS + 1):
        value, limit = (edition.quantity(figure, kind, digits) for figure in (check.value, check.limit))
        if not exceeded or value != limit:
            break
    symbol = f"|{symbol_of(check.name)}|" if check.is_magnitude else symbol_of(check.name)
    relation = f"{symbol} = {value} {'>' if exceeded else '≤'} {limit}"
    return Comparison(edition.say(check.label), relation, _percent(_share(check), edition), exceeded)


def _answers(solution: Solution, assessment: Assessment) -> list[str]:
    edition, results = solution.edition, solution.results
    return [
        f"{edition.say(f'names.{name}')} {edition.symbols(symbol_of(name))}\xa0=\xa0"
        + shown(name, results[name], edition)
        for name in assessment.answers
        if results.get(name) is not None
    ]


def _limits(solution: Solution, assessment: Assessment) -> list[str]:
    task, work, edition = solution.task, solution.work, solution.edition
    limits = [
        f"{input_name(task, name, edition)} {edition.quantity(work.at(name, 0), QUANTITIES[name].kind)}"
        for name in assessment.limits
        if name in work
    ]
    if "overstress" in work:
        limits.append(_overstress(solution))
    if "truss" in work and work.stated & {"steel", "bent_bars"}:
        spacing = edition.quantity(first(strut_spacing(work)), LENGTH)
        limits.append(edition.say(f"verdict.truss-{work.settings.truss}", spacing=spacing))
    if code := default_code(solution):
        limits.append(edition.say("verdict.rules-by-default", code=code.title(edition.lang)))
    return limits


def _overstress(solution: Solution) -> str:
    work, edition = solution.work, solution.edition
    usual, raised = (
        edition.quantity(first(stress), STRESS)
        for stress in (work["sigma_b"], work.number("sigma_b_allowed"))
    )
    if usual == raised:
        return edition.say("verdict.overstress-idle")
    return edition.say("verdict.overstress-raises", usual=usual, raised=raised)
