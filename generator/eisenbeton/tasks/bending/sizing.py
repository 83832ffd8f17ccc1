"""Rectangles and T-sections under moment and axial force (Pasternak 1922): the least steel and sizes."""

from functools import partial

import numpy as np

from eisenbeton.core.messages import message
from eisenbeton.mechanics import design, limit, reinforcement
from eisenbeton.mechanics.allowables import Allowables
from eisenbeton.mechanics.numeric import Real, Truth, negated
from eisenbeton.mechanics.section import Section, stress_plane
from eisenbeton.tasks import plausibility
from eisenbeton.tasks.bending.analysis import (
    give_governs,
    give_stresses,
    given_allowables,
    given_section,
)
from eisenbeton.tasks.bending.axial import gross_area, lacking_area, with_enough_steel
from eisenbeton.tasks.bending.steps import explain_design, explain_moment
from eisenbeton.tasks.steps import Explainer
from eisenbeton.tasks.work import Status, Work

# Steel that works at less than this share of its allowable stress draws a remark.
_UNDERUSED = 0.5


def balanced(work: Work) -> Explainer:
    """The moment and the steel that stress both materials fully."""
    section, allowed, axial = given_section(work), given_allowables(work), work.get("axial", 0.0)
    steel = design.balanced_steel(section, allowed, axial)
    moment = design.balanced_moment(section, allowed) - limit.moment_about_steel(section, 0, axial)
    work.mark(Status.NO_SOLUTION, (steel < 0) | (moment < 0), "never-balanced")
    built = section._replace(steel=steel)
    _check_room(work, built)
    work.give(moment=moment, steel=steel)
    plane = design.balanced_plane(section, allowed)
    give_stresses(work, built, plane, allowed)
    return partial(explain_moment, work, built, plane)


def steel(work: Work) -> Explainer:
    """The least steel for a given section."""
    work.refuse_both("symmetric", "top_steel")
    if "symmetric" in work and "top_depth" not in work:
        work.require("total_depth", asker=message("errors.solve-symmetric"))
        work.inputs["top_depth"] = work["total_depth"] - work["effective_depth"]
        plausibility.check_alone(work, "top_depth")
    return _reinforce(work, given_section(work, "steel"), given_allowables(work), *_loads(work))


def depth(work: Work) -> Explainer:
    """The least effective depth, and its steel."""
    section, allowed = given_section(work, "effective_depth"), given_allowables(work)
    (moment, axial), cover = _sizing_loads(work), work.get("cover", 0.0)
    least = design.least_depth(section, allowed, moment, axial, cover)
    work.mark(Status.NO_SOLUTION, np.isnan(least), "nothing-to-size")
    if "top_steel" in work:
        least = design.clear_of_axis(section, least, cover, moment, axial)
        takes_over = design.top_steel_takes_over(section, allowed, least, cover, moment, axial)
        work.mark(Status.NO_SOLUTION, takes_over, "top-steel-takes-over")
    lacking = lacking_area(work, design.with_depth(section, least, cover))
    least = least + lacking / work.get("web_width", section.width)
    _give_size(work, "effective_depth", least)
    if "cover" in work:
        work.give(total_depth=least + cover)
    explain = _reinforce(work, design.with_depth(section, least, cover), allowed, moment, axial)
    work.mark(Status.OK, least < section.slab_thickness, "slab-alone")
    return explain


def width(work: Work) -> Explainer:
    """The least width of a rectangle or of a T's slab, and its steel."""
    section, allowed = given_section(work, "width"), given_allowables(work)
    (moment, axial), web = _sizing_loads(work), work.inputs.get("web_width")
    least = design.least_width(section, allowed, moment, axial, web)
    work.mark(Status.NO_SOLUTION, np.isnan(least) | _pulled_apart(section, moment, axial), "nothing-to-size")
    lacking = lacking_area(work, design.with_width(section, least, web is not None))
    least = least + lacking / (section.total_depth if web is None else section.slab_thickness)
    if web is not None:
        work.mark(Status.OK, least == web, "web-alone")
    _give_size(work, "width", least)
    return _reinforce(work, design.with_width(section, least, web is not None), allowed, moment, axial)


def slab(work: Work) -> Explainer:
    """The least slab thickness of a T, and its steel."""
    section, allowed = given_section(work, "slab_thickness"), given_allowables(work)
    moment, axial = _sizing_loads(work)
    work.mark(Status.NO_SOLUTION, _pulled_apart(section, moment, axial), "nothing-to-size")
    least = design.least_slab(section, allowed, moment, axial)
    work.mark(Status.NO_SOLUTION, np.isnan(least), "no-slab-is-enough")
    lacking = lacking_area(work, section._replace(slab_thickness=least))
    thicker = np.minimum(least + lacking / (section.width - work["web_width"]), section.effective_depth)
    least = np.where(lacking > 0, np.maximum(least, thicker), least)[()]
    work.mark(Status.OK, least == 0, "web-alone")
    _give_size(work, "slab_thickness", least)
    return _reinforce(work, section._replace(slab_thickness=least), allowed, moment, axial)


def _give_size(work: Work, name: str, size: Real) -> None:
    # A slab of no thickness says that the web is enough.
    work.mark(
        Status.NO_SOLUTION,
        (size != 0) & negated(plausibility.possible_size(work, name, size)),
        "impossible-size",
        width=size,
    )
    work.give(**{name: size})


def _loads(work: Work) -> tuple[Real, Real]:
    work.mark(Status.BAD_INPUT, work["moment"] < 0, "negative-design-moment")
    return work["moment"], work.get("axial", 0.0)


def _sizing_loads(work: Work) -> tuple[Real, Real]:
    moment, axial = _loads(work)
    work.mark(Status.NO_SOLUTION, (moment == 0) & (axial <= 0), "nothing-to-size")
    return moment, axial


def _pulled_apart(section: Section, moment: Real, axial: Real) -> Truth:
    """A tension above the bottom steel compresses no concrete."""
    return (axial < 0) & (limit.moment_about_steel(section, moment, axial) < 0)


def _reinforce(work: Work, section: Section, allowed: Allowables, moment: Real, axial: Real) -> Explainer:
    """Gives the least bottom steel, or the least steel in all where the user left the top open."""
    demand = reinforcement.Demand(section, allowed, moment, axial)
    top_open = "top_depth" in work and "top_steel" not in work
    if "symmetric" in work:
        bottom, top = reinforcement.least_symmetric_steel(demand)
    elif top_open:
        bottom, top = reinforcement.least_total_steel(demand)
    else:
        bottom, top = reinforcement.least_bottom_steel(demand)
        work.mark(
            Status.NO_SOLUTION,
            np.isnan(bottom) & _pulled_apart(section, moment, axial),
            "tension-needs-top-steel",
        )
    work.mark(
        Status.NO_SOLUTION,
        np.isnan(bottom),
        "section-too-small" if "top_depth" in work else "concrete-too-weak",
    )
    built = with_enough_steel(work, demand, section._replace(steel=bottom, top_steel=top), top_open)
    bottom, top = built.steel, built.top_steel
    _check_room(work, built)
    work.mark(Status.OK, bottom == 0, "no-steel-needed")
    work.give(steel=bottom)
    if top_open:
        work.give(top_steel=top)
    plane = stress_plane(built, moment, axial)
    give_stresses(work, built, plane, allowed)
    give_governs(work)
    if "top_depth" not in work:
        work.mark(
            Status.OK, (bottom > 0) & (work.number("utilisation_steel") < _UNDERUSED), "steel-underused"
        )
    return partial(explain_design, work, built, plane)


def _check_room(work: Work, built: Section) -> None:
    total = built.steel + built.top_steel
    in_web = design.DENSEST_PACKING * work.get("web_width", built.width) * built.total_depth
    crowded = (total > design.MOST_DESIGNED_STEEL * gross_area(work, built)) | (built.steel > in_web)
    work.mark(Status.NO_SOLUTION, crowded, "no-room" if "top_depth" in work else "no-room-below", steel=total)
