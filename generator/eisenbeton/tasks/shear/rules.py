"""What securing a beam against shear and assessing one have in common (Schlüter 1917)."""

from eisenbeton.core.codes import find_code
from eisenbeton.core.errors import refusal
from eisenbeton.core.messages import message
from eisenbeton.mechanics import shear
from eisenbeton.mechanics.design import DENSEST_PACKING
from eisenbeton.mechanics.numeric import Real
from eisenbeton.tasks.work import Status, Work

PRUSSIAN_RULES = find_code("prussia-1916")
PRUSSIAN_FIGURES = PRUSSIAN_RULES.figures
# The total depth over the lever arm, where only that is known.
_DEPTH_OVER_ARM = 1.25


def given_truss(work: Work) -> tuple[Real, Real]:
    """Z/Q, and the spacing of the struts."""
    if "truss" not in work:
        work.settings = work.settings.with_truss("closer" if "strut_spacing" in work else "double")
    kind = work.settings.truss
    if kind == "closer":
        work.require("strut_spacing", asker=message("errors.solve-closer-truss"))
        work.mark(Status.BAD_INPUT, work["strut_spacing"] > work["lever_arm"], "struts-too-far")
        return shear.closer_truss(work["strut_spacing"] / work["lever_arm"]), strut_spacing(work)
    if "strut_spacing" in work:
        raise refusal("errors.solve-strut-spacing")
    return shear.SINGLE_TRUSS if kind == "single" else shear.DOUBLE_TRUSS, strut_spacing(work)


def strut_spacing(work: Work) -> Real:
    """The furthest that the bends may be apart along the beam, in the truss that is in force."""
    if work.settings.truss == "closer":
        return work["strut_spacing"]
    rise = work.get("truss_depth", work["lever_arm"])
    return shear.SINGLE_TRUSS_BAY * rise if work.settings.truss == "single" else rise


def is_truss_assumed(work: Work) -> bool:
    return "truss" in work and not work.stated & {"truss", "strut_spacing"}


def check_web(work: Work, steel: float) -> None:
    """The web's two limits of stress, and its room for that area of bars."""
    work.mark(Status.BAD_INPUT, work["tau_concrete"] > work["tau_limit"], "limits-reversed")
    room = DENSEST_PACKING * work["web_width"] * _DEPTH_OVER_ARM * work["lever_arm"]
    work.mark(Status.BAD_INPUT, steel > room, "more-steel-than-section", steel=steel, hint="")
