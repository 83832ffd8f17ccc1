"""What a code gives a task: figures, the deduction of concrete, and cautions."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from eisenbeton.core.attestation import cautions
from eisenbeton.core.codes import Code
from eisenbeton.mechanics.numeric import Real
from eisenbeton.tasks.work import Status, Work

# Without one of these, no bar is compressed.
_COMPRESSING = ("top_depth", "axial", "symmetric")


def code_figures(work: Work, code: Code, from_code: Mapping[str, str]) -> dict[str, Real]:
    """By the task's inputs. A material is asked for only if a figure that the user left out waits for it."""
    figures: dict[str, Real] = {
        name: np.float64(code.figures[key]) for name, key in from_code.items() if key in code.figures
    }
    if "n_top" in from_code and "n" in work and (n_top := code.n_top(work["n"])) is not None:
        figures["n_top"] = n_top
    code.require(key for name, key in from_code.items() if name not in work and name not in figures)
    grade = code.grade
    if grade and grade.thick_bars and "sigma_e" in from_code and "sigma_e" not in work:
        work.mark(Status.OK, True, "thick-bars", caution=lambda _, edition: cautions(code, edition)[0])
    if "axial" in work and "sigma_b" in figures and "sigma_b" not in work and "sigma_axial" in code.figures:
        figures["sigma_b"] = _concrete_stress(work, figures["sigma_b"], code.figures["sigma_axial"])
    return figures


def _concrete_stress(work: Work, in_bending: Real, axial: float) -> Real:
    """A column under its load alone has the code's lower stress."""
    pressed, moment = work["axial"] > 0, work.get("moment", np.nan)
    is_column = pressed & (moment == 0)
    work.mark(Status.OK, is_column, "axial-stress", sigma_b=axial)
    work.mark(Status.OK, pressed & (moment != 0), "axial-stress-unchecked", sigma_b=axial)
    return np.where(is_column, axial, in_bending)[()]


def deduct_by_code(work: Work) -> None:
    code = work.settings.code
    if code and code.deducts_concrete and any(name in work for name in _COMPRESSING):
        work.settings = replace(work.settings, names=(*work.settings.names, "deduct_concrete"))
