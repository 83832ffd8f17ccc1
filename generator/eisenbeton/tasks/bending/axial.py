"""A code's stress for the axial force alone, which a compressed member must keep under any moment."""

import numpy as np

from eisenbeton.core.units import AREA, NUMBER, STRESS
from eisenbeton.mechanics import design, limit
from eisenbeton.mechanics.numeric import Real, first, negated
from eisenbeton.mechanics.reinforcement import Demand
from eisenbeton.mechanics.section import Section, area_factor, stress_plane
from eisenbeton.tasks.steps import Steps
from eisenbeton.tasks.work import AxialCheck, Status, Work

# A section that was sized for the force meets its limit only so closely.
_NOISE = 1e-9
# They leave a hundred-thousandth of the steel in doubt.
_SEARCH_STEPS = 30


def gross_area(work: Work, section: Section) -> Real:
    """Of the concrete. A web that the calculation neglects is there all the same."""
    web = work.get("web_width", section.width)
    return design.concrete_area(section.width, web, section.slab_thickness, section.total_depth)


def _steel_factor(section: Section) -> Real:
    """How many times the area of a compressed bar counts."""
    return area_factor(section, 1.0)


def _ideal_area(work: Work, section: Section) -> Real:
    return gross_area(work, section) + _steel_factor(section) * (section.steel + section.top_steel)


def axial_check(work: Work, section: Section) -> AxialCheck | None:
    """The force acts at the centroid here. What its place at mid-depth adds is bending."""
    code = work.settings.code
    if not code or "axial" not in work:
        return None
    if np.any(work["axial"] > 0):
        code.require(["sigma_axial"])
    if "sigma_axial" not in code.figures:
        return None
    return AxialCheck(np.maximum(work["axial"], 0) / _ideal_area(work, section), code.figures["sigma_axial"])


def lacking_area(work: Work, section: Section) -> Real:
    """The concrete that the section needs in addition; 0 where it has enough."""
    check = axial_check(work, section)
    if not check:
        return 0.0
    return np.where(check.share > 1 + _NOISE, (check.share - 1) * _ideal_area(work, section), 0.0)[()]


def with_enough_steel(work: Work, demand: Demand, built: Section, is_top_open: bool) -> Section:
    """`built` has the least steel for its edges, and gets what the axial stress needs beyond that."""
    lacking = lacking_area(work, built) / _steel_factor(built)
    if not np.any(lacking > 0):
        return built
    if "symmetric" in work:
        bottom, top = built.steel + lacking / 2, built.top_steel + lacking / 2
    elif is_top_open:
        total = built.steel + built.top_steel + lacking
        bottom = np.where(lacking > 0, _best_bottom_steel(demand, built, total), built.steel)[()]
        top = np.where(lacking > 0, total - bottom, built.top_steel)[()]
    else:
        bottom, top = built.steel + lacking, built.top_steel
    enough = built._replace(steel=bottom, top_steel=top)
    # Steel on one face draws the centroid to it, and so raises the stress on the other.
    carries = limit.carries(enough, demand.allowed, demand.moment, demand.axial)
    work.mark(Status.NO_SOLUTION, (lacking > 0) & negated(carries), "axial-needs-more")
    return enough


def _best_bottom_steel(demand: Demand, section: Section, total: Real) -> Real:
    """The part of that steel which leaves the least stress if the rest is on top, by ternary search."""

    def load_factor(bottom: Real) -> Real:
        shared = section._replace(steel=bottom, top_steel=total - bottom)
        return limit.load_factor(shared, demand.allowed, stress_plane(shared, demand.moment, demand.axial))

    low, high = 0 * total, total
    for _ in range(_SEARCH_STEPS):
        third = (high - low) / 3
        wants_less = load_factor(low + third) < load_factor(high - third)
        low, high = np.where(wants_less, low, low + third), np.where(wants_less, high - third, high)
    return (low + high) / 2


def explain_axial(work: Work, section: Section, steps: Steps) -> None:
    check = work.axial_check
    if not check or not first(check.stress) > 0:
        return
    concrete = "width*total_depth"
    if "web_width" in steps and steps["slab_thickness"] < steps["total_depth"]:
        concrete = "(width - web_width)*slab_thickness + web_width*total_depth"
    factor = "(n_top - 1)" if "deduct_concrete" in work else "n_top"
    steel = "(steel + top_steel)" if first(section.top_steel) > 0 else "steel"
    steps.declare("whole_area", "A_P", AREA)
    steps.declare("sigma_axial_allowed", "σ_{P,zul}", STRESS, check.allowed)
    steps.declare("utilisation_axial", "u_P", NUMBER)
    steps.add("whole_area", f"{concrete} + {factor}*{steel}")
    steps.add("sigma_axial", "axial/whole_area")
    steps.add("utilisation_axial", "sigma_axial/sigma_axial_allowed")
    steps.assumptions.append("assume-axial-stress")
