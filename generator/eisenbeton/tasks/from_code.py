"""What a code gives a task: figures, the deduction of concrete, and cautions."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from eisenbeton.core.attestation import cautions
from eisenbeton.core.codes import Code
from eisenbeton.core.edition import Edition
from eisenbeton.core.inputs import QUANTITIES
from eisenbeton.core.messages import Fact, Option
from eisenbeton.mechanics.numeric import Real, Truth, negated
from eisenbeton.tasks.bar_notes import BarSizes
from eisenbeton.tasks.work import RowFact, Status, Work

# Without one of these, no bar is compressed.
_COMPRESSING = ("top_depth", "axial", "symmetric")
# Any other value of these relieves one material at the cost of the other. Every other figure is a limit.
_RATIOS = ("n", "n_top")
# A code's figure is also known by its four leading digits, as in another unit.
_SAME_FIGURE = 5e-4
_SAME_SIZE = 1 + 1e-9


def code_figures(work: Work, code: Code, from_code: Mapping[str, str], bars: BarSizes) -> dict[str, Real]:
    """By the task's inputs. A material is asked for only if a figure that the user left out waits for it."""
    figures: dict[str, Real] = {
        name: np.float64(code.figures[key]) for name, key in from_code.items() if key in code.figures
    }
    if "n_top" in from_code and "n" in work and (n_top := code.n_top(work["n"])) is not None:
        figures["n_top"] = n_top
    code.require(key for name, key in from_code.items() if name not in work and name not in figures)
    if "sigma_e" in figures:
        figures["sigma_e"] = _steel_stress(work, code, figures["sigma_e"], bars)
    for name, key in from_code.items():
        if name in work.stated and name in figures:
            _caution_if_lenient(work, name, figures[name])
        elif name in work.stated and code.stated.needs(key):
            work.mark(Status.OK, True, "not-compared-with-code", option=Option(name))
    if "overstress" in work and "overstress_cap" not in figures:
        work.mark(Status.OK, True, "overstress-not-in-code")
    return figures


def _steel_stress(work: Work, code: Code, usual: Real, bars: BarSizes) -> Real:
    """Where a grade allows thick bars less, one such bar sets the stress of all."""
    rule = code.grade.thick_bars if code.grade else None
    if not rule:
        return usual

    def caution(_: int, edition: Edition) -> Fact:
        return cautions(code, edition)[0]

    thick = bars.thickest > rule.above * _SAME_SIZE
    if "sigma_e" not in work:
        work.mark(Status.OK, thick, "thick-bars-applied", caution=caution)
    too_high_if_thick = _above(work.get("sigma_e", usual), rule.sigma_e)
    work.mark(Status.OK, negated(thick | bars.all_known) & too_high_if_thick, "thick-bars", caution=caution)
    return np.where(thick, rule.sigma_e, usual)[()]


def _above(given: Real, figure: Real) -> Truth:
    return given > figure * (1 + _SAME_FIGURE)


def differs(given: Real, figure: Real) -> Truth:
    """Whether what the user gave is another figure than the code's."""
    return _above(given, figure) | _above(figure, given)


def _caution_if_lenient(work: Work, name: str, figure: Real) -> None:
    def worded(values: Real) -> RowFact:
        kind, rows = QUANTITIES[name].kind, np.broadcast_to(values, work.size)
        return lambda row, edition: edition.quantity(float(rows[row]), kind)

    facts = {"option": Option(name), "given": worded(work[name]), "figure": worded(figure)}
    if name in _RATIOS:
        work.mark(Status.OK, differs(work[name], figure), "ratio-not-the-codes", **facts)
    else:
        work.mark(Status.OK, _above(work[name], figure), "more-lenient-than-code", **facts)


def deduct_by_code(work: Work, is_declined: bool) -> None:
    code = work.settings.code
    if not code or not code.deducts_concrete or not any(name in work for name in _COMPRESSING):
        return
    if is_declined:
        work.mark(Status.OK, True, "deduction-declined")
    else:
        work.settings = replace(work.settings, names=(*work.settings.names, "deduct_concrete"))
