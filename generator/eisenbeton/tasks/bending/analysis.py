"""Rectangles and T-sections under moment and axial force (Pasternak 1922): what a given one carries."""

from functools import partial

import numpy as np

from eisenbeton.core.errors import refusal
from eisenbeton.mechanics import limit
from eisenbeton.mechanics.allowables import Allowables
from eisenbeton.mechanics.numeric import Real, negated
from eisenbeton.mechanics.section import (
    Plane,
    Section,
    bar_stress,
    edge_stress,
    lacks_bottom_steel,
    lacks_top_steel,
    stress_plane,
)
from eisenbeton.tasks.bending.axial import axial_check, gross_area
from eisenbeton.tasks.bending.steps import explain_moment, explain_stresses
from eisenbeton.tasks.steps import Explainer
from eisenbeton.tasks.work import Choice, Material, Status, Work

# A design lands on its allowable stress only to within the solver's accuracy.
_FULL = 1 + 1e-7
# A material governs if its stress is within this factor of its allowable one.
_NEARLY_FULL = _FULL**10
# In kg/cm³, of plain concrete. A dead load below this lacks the member's own weight.
_PLAIN_CONCRETE = 0.0022
# Of a structural lightweight concrete; no member weighs less.
_LIGHTEST_CONCRETE = 0.0014
# In kg/cm². Reinforcing bars have yielded, and ordinary concrete is crushed, at these stresses.
_STRONGEST_STEEL, _STRONGEST_CONCRETE = 6000, 600


def given_section(work: Work, sought: str = "") -> Section:
    """A `sought` dimension is nan, which passes every check."""
    for name in ("web_width", "slab_thickness", "neglect_web"):
        work.only_with(name, *(part for part in ("web_width", "slab_thickness") if part != sought))
    work.only_with("top_steel", "top_depth")
    if sought != "steel":
        work.only_with("top_depth", "top_steel")
    work.only_with("axial", "cover" if sought == "effective_depth" else "total_depth")
    # Without top steel, only an axial force can compress a bar.
    if "axial" not in work:
        work.only_with("n_top", "top_depth")
        work.only_with("deduct_concrete", "top_depth")
    width, depth = work.get("width", np.nan), work.get("effective_depth", np.nan)
    web, slab = work.get("web_width", width), work.get("slab_thickness", 0.0)
    total, top = work.get("total_depth", depth), work.get("top_depth", 0.0)
    n, n_top, deduct = work["n"], work.get("n_top", work["n"]), "deduct_concrete" in work
    work.mark(Status.BAD_INPUT, depth > total, "deeper-than-total")
    work.mark(Status.BAD_INPUT, slab > total, "slab-thicker")
    work.mark(Status.BAD_INPUT, top >= depth, "top-below-bottom")
    if deduct:
        work.mark(Status.BAD_INPUT, n_top <= 1, "no-concrete-to-deduct")
    work.give_always(n=n)
    if "top_depth" in work or "axial" in work:
        work.give_always(n_top=n_top)
    web = 0.0 if "neglect_web" in work else web
    steel, top_steel = work.get("steel", 0.0), work.get("top_steel", 0.0)
    return Section(width, web, slab, depth, total, steel, top_steel, top, n, n_top, deduct)


def given_allowables(work: Work) -> Allowables:
    """Without an allowable stress, there is no limit."""
    sigma_e, sigma_b = work.get("sigma_e", np.inf), work.get("sigma_b", np.inf)
    for name in ("overstress_slope", "overstress_cap"):
        work.only_with(name, "overstress")
    if "overstress" not in work:
        return Allowables(sigma_e, sigma_b, 0.0, sigma_b)
    if "overstress_slope" not in work or "overstress_cap" not in work:
        raise refusal("errors.solve-overstress-rule")
    work.only_with("overstress", "sigma_e", "sigma_b")
    allowed = Allowables(sigma_e, sigma_b, work["overstress_slope"], work["overstress_cap"])
    work.mark(Status.BAD_INPUT, (allowed.cap < sigma_b) | (allowed.steel_at_cap <= 0), "impossible-cap")
    return allowed


def give_stresses(work: Work, section: Section, plane: Plane, allowed: Allowables) -> None:
    """Gives a plane's stresses, and the utilisation where allowables are known."""
    sigma_b = edge_stress(section, plane)
    sigma_e = bar_stress(section, plane, section.steel, section.effective_depth)
    level = np.abs(plane.slope) * section.total_depth <= 1e-9 * np.abs(plane.top)
    work.give(neutral_axis=np.where(level, np.nan, plane.top / plane.slope), sigma_b=sigma_b, sigma_e=sigma_e)
    sigma_top: Real = 0.0
    if "top_depth" in work:
        sigma_top = bar_stress(section, plane, section.top_steel, section.top_depth)
        work.give(sigma_top=sigma_top)
    if "sigma_e" not in work:
        yielded = np.maximum(np.abs(sigma_e), np.abs(sigma_top)) > _STRONGEST_STEEL
        work.mark(Status.OK, yielded, "beyond-any-steel")
    if "sigma_b" not in work:
        work.mark(Status.OK, sigma_b > _STRONGEST_CONCRETE, "beyond-any-concrete")
    shares: dict[Material, Real] = {}
    if "sigma_b" in work:
        most = allowed.sigma_b
        if "overstress" in work:
            most = allowed.concrete_at_steel_stress(np.maximum(sigma_e, sigma_top))
        shares["concrete"] = sigma_b / most
        work.give(sigma_b_allowed=most, utilisation_concrete=shares["concrete"])
    if "sigma_e" in work:
        shares["steel"] = np.maximum(np.abs(sigma_e), np.abs(sigma_top)) / allowed.sigma_e
        work.give(sigma_e_allowed=allowed.sigma_e, utilisation_steel=shares["steel"])
    for material, share in shares.items():
        # A stress that could not be found is not within its limit either.
        work.mark(Status.EXCEEDED, negated(share <= _FULL), f"{material}-exceeded")
    work.checked = list(shares)
    if shares:
        work.give(utilisation=np.maximum(shares.get("concrete", 0), shares.get("steel", 0)))
        _check_axial_stress(work, section)


def _check_axial_stress(work: Work, section: Section) -> None:
    check = work.axial_check = axial_check(work, section)
    if not check:
        return
    in_bending, exceeded = work.number("utilisation"), check.share > _FULL
    work.mark(Status.EXCEEDED, exceeded, "axial-stress-exceeded", sigma_b=check.allowed)
    governs = (check.share > in_bending * _NEARLY_FULL) & negated(exceeded)
    work.mark(Status.OK, governs, "axial-stress", sigma_b=check.allowed)
    work.give(utilisation=np.maximum(in_bending, check.share))


def give_governs(work: Work) -> None:
    steel, concrete = (
        work.number(f"utilisation_{name}") * _NEARLY_FULL >= 1 for name in ("steel", "concrete")
    )
    if work.axial_check:
        concrete = concrete | (work.axial_check.share * _NEARLY_FULL >= 1)
    work.give(
        governs=Choice(
            ("neither", "steel", "concrete", "both"), np.where(steel, 1, 0) + np.where(concrete, 2, 0)
        )
    )


def stresses(work: Work) -> Explainer:
    """The stresses under a moment and an axial force."""
    section, allowed = given_section(work), given_allowables(work)
    moment, axial = work["moment"], work.get("axial", 0.0)
    hogging = moment < 0
    if "top_steel" in work and "total_depth" not in work:
        work.mark(Status.BAD_INPUT, hogging, "hogging-needs-depth")
    if "neglect_web" in work:
        work.mark(Status.BAD_INPUT, hogging & (axial == 0), "hogging-needs-web")
    plane = stress_plane(section, moment, axial)
    lost = np.isnan(plane.top)
    no_bottom_steel = lacks_bottom_steel(section, plane) | (lost & negated(hogging) & (section.steel == 0))
    work.mark(Status.NO_SOLUTION, no_bottom_steel, "needs-bottom-steel")
    work.mark(Status.NO_SOLUTION, lacks_top_steel(section, plane) | lost, "needs-top-steel")
    give_stresses(work, section, plane, allowed)
    return partial(explain_stresses, work, section, plane)


def capacity(work: Work) -> Explainer:
    """The greatest moment within the allowable stresses, and the live load of a simple beam."""
    section, allowed, axial = given_section(work), given_allowables(work), work.get("axial", 0.0)
    work.only_with("span", "dead_load")
    work.only_with("dead_load", "span")
    work.only_with("live_load", "span", "dead_load")
    least, greatest, plane = limit.moment_range(section, allowed, axial)
    unreinforced = ((section.steel == 0) & (axial <= 0)) | lacks_bottom_steel(section, plane)
    work.mark(Status.NO_SOLUTION, unreinforced, "needs-bottom-steel")
    work.mark(Status.NO_SOLUTION, negated(greatest >= 0) | lacks_top_steel(section, plane), "axial-too-large")
    if check := axial_check(work, section):
        work.mark(Status.NO_SOLUTION, check.share > _FULL, "beyond-axial-stress", sigma_b=check.allowed)
    needs_moment = (axial != 0) & (least > 1e-9 * greatest)
    work.give(moment=greatest, moment_min=np.where(needs_moment, least, np.nan))
    work.mark(Status.OK, needs_moment, "needs-moment", moment_min=least)
    if "moment" in work:
        stated = work["moment"]
        outside = (np.abs(stated) > greatest * _FULL) | (needs_moment & (stated * _FULL < least))
        work.mark(Status.EXCEEDED, outside, "moment-not-carried")
        work.mark(Status.OK, stated < 0, "hogging-not-checked")
    if "span" in work:
        _give_live_load(work, section, greatest)
        work.mark(Status.EXCEEDED, needs_moment, "ends-overstressed")
    give_stresses(work, section, plane, allowed)
    give_governs(work)
    return partial(explain_moment, work, section, plane)


def _give_live_load(work: Work, section: Section, moment: Real) -> None:
    live_load = limit.simple_beam_load(moment, work["span"]) - work["dead_load"]
    work.give(live_load=live_load)
    work.mark(Status.EXCEEDED, live_load < 0, "dead-load-too-large")
    dead_load, area = work["dead_load"], gross_area(work, section)
    # A dead load of 0 asks for the whole load that the beam carries.
    work.mark(Status.BAD_INPUT, (dead_load > 0) & (dead_load < _LIGHTEST_CONCRETE * area), "own-weight")
    work.mark(Status.OK, dead_load < _PLAIN_CONCRETE * area, "own-weight")
    if "live_load" in work:
        too_much = (live_load >= 0) & (work["live_load"] > live_load * _FULL)
        work.mark(Status.EXCEEDED, too_much, "live-load-not-carried", live_load=live_load)
    work.mark(Status.OK, live_load >= 0, "bending-only")
