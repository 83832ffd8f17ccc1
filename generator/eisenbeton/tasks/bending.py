"""Rectangles and T-sections under moment and axial force (Pasternak 1922)."""

import numpy as np

from eisenbeton.core.errors import InputError
from eisenbeton.mechanics import design
from eisenbeton.mechanics.allowables import Allowables
from eisenbeton.mechanics.numeric import Real
from eisenbeton.mechanics.section import Plane, Section, steel_factors, stress_plane
from eisenbeton.tasks.work import Choice, Status, Work

# A design lands on its allowable stress only to within the solver's accuracy.
_FULL = 1 + 1e-7
BAD, NONE = Status.BAD_INPUT, Status.NO_SOLUTION


def _section(work: Work, sought: str = "") -> Section:
    """The given section. A `sought` dimension is nan, which passes every check."""
    for name in ("web_width", "slab_thickness", "neglect_web"):
        work.needs(name, *(each for each in ("web_width", "slab_thickness") if each != sought))
    work.needs("top_steel", "top_depth")
    work.needs("n_top", "top_depth")
    if sought != "steel":
        work.needs("top_depth", "top_steel")
    work.needs("axial", "cover" if sought == "effective_depth" else "total_depth")
    width, depth = work.get("width", np.nan), work.get("effective_depth", np.nan)
    web, slab = work.get("web_width", width), work.get("slab_thickness", 0.0)
    total, top = work.get("total_depth", depth), work.get("top_depth", 0.0)
    work.find(BAD, web > width, "web-wider")
    work.find(BAD, depth > total, "deeper-than-total")
    work.find(BAD, slab > total, "slab-thicker")
    work.find(BAD, top >= depth, "top-below-bottom")
    steel, top_steel = work.get("steel", 0.0), work.get("top_steel", 0.0)
    # A size that looks like metres has its own warning, which says more.
    crowded = steel + top_steel > width * total
    work.find(BAD, crowded & ~work.found("metres"), "more-steel-than-section")
    work.give_always(n=work["n"])
    if "top_depth" in work:
        work.give_always(n_top=work.get("n_top", work["n"]))
    web = 0.0 if "neglect_web" in work else web
    return Section(
        width, web, slab, depth, total, steel, top_steel, top, work["n"], work.get("n_top", work["n"])
    )


def _allowables(work: Work) -> Allowables:
    """Without an allowable stress, there is no limit."""
    sigma_e, sigma_b = work.get("sigma_e", np.inf), work.get("sigma_b", np.inf)
    for name in ("overstress_slope", "overstress_cap"):
        work.needs(name, "overstress")
    if "overstress" not in work:
        return Allowables(sigma_e, sigma_b, 0.0, sigma_b)
    if "overstress_slope" not in work or "overstress_cap" not in work:
        raise InputError(
            "--overstress needs a --code with such a rule (sbb-1915-building, -road or -rail), "
            "or --overstress-slope and --overstress-cap"
        )
    work.needs("overstress", "sigma_e", "sigma_b")
    allowed = Allowables(sigma_e, sigma_b, work["overstress_slope"], work["overstress_cap"])
    work.find(BAD, (allowed.cap < sigma_b) | (allowed.steel_at_cap <= 0), "impossible-rule")
    return allowed


def _report(work: Work, section: Section, plane: Plane, hogging: Real, allowed: Allowables) -> None:
    """Gives a plane's stresses, and the utilisation where allowables are known."""
    n_bottom, n_top = steel_factors(section, plane, hogging)
    sigma_b = np.maximum(np.maximum(plane.top, plane.at(section.total_depth)), 0)
    sigma_e = np.where(section.steel > 0, -n_bottom * plane.at(section.effective_depth), 0)
    level = np.abs(plane.slope) * section.total_depth <= 1e-9 * np.abs(plane.top)
    work.give(neutral_axis=np.where(level, np.nan, plane.top / plane.slope), sigma_b=sigma_b, sigma_e=sigma_e)
    work.details.update(section=section, plane=plane)
    greatest = np.abs(sigma_e)
    if "top_depth" in work:
        sigma_top = np.where(section.top_steel > 0, -n_top * plane.at(section.top_depth), 0)
        work.give(sigma_top=sigma_top)
        greatest = np.maximum(greatest, np.abs(sigma_top))
    shares = {}
    if "sigma_b" in work:
        tension = np.maximum(sigma_e, work.results.get("sigma_top", 0))
        limit = allowed.concrete_at_steel_stress(tension) if "overstress" in work else allowed.sigma_b
        shares["concrete"] = sigma_b / limit
        work.give(sigma_b_allowed=limit, utilisation_concrete=shares["concrete"])
    if "sigma_e" in work:
        shares["steel"] = greatest / allowed.sigma_e
        work.give(sigma_e_allowed=allowed.sigma_e, utilisation_steel=shares["steel"])
    for material, share in shares.items():
        work.find(Status.EXCEEDED, share > _FULL, f"{material}-exceeded")
    if shares:
        work.give(utilisation=np.maximum(shares.get("concrete", 0), shares.get("steel", 0)))


def _give_governs(work: Work) -> None:
    steel, concrete = (work.results[f"utilisation_{name}"] * _FULL**10 >= 1 for name in ("steel", "concrete"))
    work.give(governs=Choice(("neither", "steel", "concrete", "both"), steel + 2 * concrete))


def _plane(section: Section, moment: Real, axial: Real) -> Plane:
    unloaded = (moment == 0) & (axial == 0)
    return Plane(*(np.where(unloaded, 0, part) for part in stress_plane(section, moment, axial)))


def stresses(work: Work) -> None:
    section, allowed = _section(work), _allowables(work)
    moment, axial = work["moment"], work.get("axial", 0.0)
    hogging = moment < 0
    if "top_steel" in work and "total_depth" not in work:
        work.find(BAD, hogging, "hogging-needs-depth")
    if "neglect_web" in work:
        work.find(BAD, hogging, "hogging-needs-web")
    plane = _plane(section, moment, axial)
    # Steel beside the compressed face would balance the load only by a lever arm of its cover.
    upside_down = (plane.slope < 0) & (section.top_steel == 0) & (plane.at(section.effective_depth) < 0)
    wrong_side = (
        (plane.slope > 0) & (section.steel == 0) & (section.top_steel > 0) & (plane.at(section.top_depth) < 0)
    )
    lost = np.isnan(plane.top)
    work.find(NONE, wrong_side | (lost & ~hogging & (section.steel == 0)), "needs-bottom-steel")
    work.find(NONE, upside_down | lost, "needs-top-steel")
    _report(work, section, plane, hogging, allowed)


def capacity(work: Work) -> None:
    section, allowed, axial = _section(work), _allowables(work), work.get("axial", 0.0)
    work.find(NONE, (section.steel == 0) & (axial <= 0), "needs-bottom-steel")
    plane = design.plane_for_axial(section, allowed, axial)
    moment = design.resultants(section, plane)[1] - design.moment_about_steel(section, 0, axial)
    work.find(NONE, ~(moment >= 0), "axial-too-large")
    work.give(moment=moment)
    _report(work, section, plane, np.False_, allowed)
    _give_governs(work)


def balanced(work: Work) -> None:
    section, allowed, axial = _section(work), _allowables(work), work.get("axial", 0.0)
    plane = design.balanced_plane(section, allowed)
    steel = design.tension_steel(section, plane, axial)
    moment = design.balanced_moment(section, allowed) - design.moment_about_steel(section, 0, axial)
    work.find(NONE, (steel < 0) | (moment < 0), "never-balanced")
    work.give(moment=moment, steel=steel)
    _report(work, section._replace(steel=steel), plane, np.False_, allowed)


def _loads(work: Work) -> tuple[Real, Real]:
    work.find(BAD, work["moment"] < 0, "negative-design-moment")
    return work["moment"], work.get("axial", 0.0)


def _reinforce(work: Work, section: Section, allowed: Allowables, moment: Real, axial: Real) -> None:
    """Gives the least tension steel, and top steel where the user left it open and the concrete needs it."""
    steel_moment = design.moment_about_steel(section, moment, axial)
    steel = design.tension_steel(section, design.plane_for_moment(section, allowed, steel_moment), axial)
    steel, top_steel = np.where(steel_moment == 0, -axial / allowed.sigma_e, steel), section.top_steel
    between = (steel_moment < 0) & (axial < 0)
    top_open = "top_depth" in work and "top_steel" not in work
    if top_open:
        both, top = design.double_steel(section, allowed, steel_moment, axial)
        if np.any(both < 0):
            top = np.where(both < 0, design.top_steel_alone(section, allowed, steel_moment, axial), top)
        doubled = top > 0
        steel, top_steel = np.where(doubled, np.maximum(both, 0), steel), np.where(doubled, top, 0)
    if "top_depth" in work:
        # A tension between the layers is shared by the lever rule.
        share = -steel_moment / (section.effective_depth - section.top_depth) / allowed.sigma_e
        top_steel = np.where(between, share, top_steel) if top_open else top_steel
        steel = np.where(between, -axial / allowed.sigma_e - share, steel)
        between = between & (share > top_steel)
    work.find(NONE, between, "tension-needs-top-steel")
    plain = (moment == 0) & (axial == 0)
    if np.any(axial > 0):
        bare = stress_plane(section, moment, axial)
        plain = plain | ((axial > 0) & (np.maximum(bare.top, bare.at(section.total_depth)) <= allowed.cap))
    steel, top_steel = np.where(plain, 0, steel), np.where(plain, section.top_steel, top_steel)
    fits = (steel >= 0) & (steel + top_steel < section.width * section.total_depth)
    work.find(NONE, ~fits, "concrete-too-weak" if "top_depth" not in work else "section-too-small")
    work.find(Status.OK, steel == 0, "no-steel-needed")
    work.give(steel=steel, **({"top_steel": top_steel} if top_open else {}))
    built = section._replace(steel=steel, top_steel=top_steel)
    _report(work, built, _plane(built, moment, axial), np.False_, allowed)
    _give_governs(work)
    if "top_depth" not in work:
        work.find(
            Status.OK, work.results["utilisation_steel"] * (steel > 0) + (steel == 0) < 0.5, "steel-underused"
        )


def steel(work: Work) -> None:
    _reinforce(work, _section(work, "steel"), _allowables(work), *_loads(work))


def _sizing_loads(work: Work, section: Section) -> tuple[Real, Real, Real]:
    moment, axial = _loads(work)
    steel_moment = design.moment_about_steel(section, moment, axial)
    work.find(NONE, (steel_moment <= 0) | ((moment == 0) & (axial == 0)), "nothing-to-size")
    return moment, axial, steel_moment


def depth(work: Work) -> None:
    section, allowed = _section(work, "effective_depth"), _allowables(work)
    moment, axial, _ = _sizing_loads(work, section)
    cover = work.get("cover", 0.0)
    found = design.balanced_depth(section, allowed, moment, axial, cover)
    section = section._replace(effective_depth=found, total_depth=found + cover)
    work.find(NONE, found <= _FULL * np.maximum(section.top_depth, cover), "nothing-to-size")
    work.give(effective_depth=found, **({"total_depth": found + cover} if "cover" in work else {}))
    _reinforce(work, section, allowed, moment, axial)
    work.find(Status.OK, found < section.slab_thickness, "slab-alone")


def width(work: Work) -> None:
    section, allowed = _section(work, "width"), _allowables(work)
    moment, axial, steel_moment = _sizing_loads(work, section)
    flanged = "web_width" in work
    found = design.balanced_width(section, allowed, steel_moment, flanged)
    if flanged:
        work.find(Status.OK, (found < work["web_width"]) & (steel_moment > 0), "web-alone")
        found = np.maximum(found, work["web_width"])
    work.find(NONE, found <= 0, "nothing-to-size")
    work.give(width=found)
    section = section._replace(width=found, web_width=section.web_width if flanged else found)
    _reinforce(work, section, allowed, moment, axial)


def slab(work: Work) -> None:
    section, allowed = _section(work, "slab_thickness"), _allowables(work)
    moment, axial, steel_moment = _sizing_loads(work, section)
    found = design.balanced_slab(section, allowed, steel_moment)
    work.find(NONE, np.isnan(found), "no-slab-is-enough")
    work.find(Status.OK, found == 0, "web-alone")
    work.give(slab_thickness=found)
    _reinforce(work, section._replace(slab_thickness=found), allowed, moment, axial)
