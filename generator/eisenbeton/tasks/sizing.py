"""Rectangles and T-sections under moment and axial force (Pasternak 1922): the least steel and sizes."""

import numpy as np

from eisenbeton.mechanics import design, limit, reinforcement
from eisenbeton.mechanics.allowables import Allowables
from eisenbeton.mechanics.numeric import Real
from eisenbeton.mechanics.section import Section, stress_plane
from eisenbeton.tasks import ranges
from eisenbeton.tasks.bending import (
    BAD,
    NONE,
    give_governs,
    give_stresses,
    given_allowables,
    given_section,
    gross_area,
)
from eisenbeton.tasks.work import Status, Work

# Steel that works at less than this share of its allowable stress draws a remark.
_UNDERUSED = 0.5


def balanced(work: Work) -> None:
    section, allowed, axial = given_section(work), given_allowables(work), work.get("axial", 0.0)
    steel = design.balanced_steel(section, allowed, axial)
    moment = design.balanced_moment(section, allowed) - limit.moment_about_steel(section, 0, axial)
    work.find(NONE, (steel < 0) | (moment < 0), "never-balanced")
    built = section._replace(steel=steel)
    _check_room(work, built)
    work.give(moment=moment, steel=steel)
    give_stresses(work, built, design.balanced_plane(section, allowed), allowed)


def steel(work: Work) -> None:
    work.either("symmetric", "top_steel")
    if "symmetric" in work and "top_depth" not in work:
        work.need("total_depth", because="without --top-depth, --symmetric")
        work.inputs["top_depth"] = work["total_depth"] - work["effective_depth"]
        ranges.check_alone(work, "top_depth")
    _reinforce(work, given_section(work, "steel"), given_allowables(work), *_loads(work))


def depth(work: Work) -> None:
    section, allowed = given_section(work, "effective_depth"), given_allowables(work)
    (moment, axial), cover = _sizing_loads(work), work.get("cover", 0.0)
    found = design.least_depth(section, allowed, moment, axial, cover)
    work.find(NONE, np.isnan(found), "nothing-to-size")
    if "top_steel" in work:
        found = design.clear_of_axis(section, found, cover, moment, axial)
        takes_over = design.top_steel_takes_over(section, allowed, found, cover, moment, axial)
        work.find(NONE, takes_over, "top-steel-takes-over")
    _give_size(work, "effective_depth", found)
    if "cover" in work:
        work.give(total_depth=found + cover)
    _reinforce(work, design.with_depth(section, found, cover), allowed, moment, axial)
    work.find(Status.OK, found < section.slab_thickness, "slab-alone")


def width(work: Work) -> None:
    section, allowed = given_section(work, "width"), given_allowables(work)
    (moment, axial), web = _sizing_loads(work), work.get("web_width", None)
    found = design.least_width(section, allowed, moment, axial, web)
    work.find(NONE, np.isnan(found) | _pulled_apart(section, moment, axial), "nothing-to-size")
    if web is not None:
        work.find(Status.OK, found == web, "web-alone")
    _give_size(work, "width", found)
    _reinforce(work, design.with_width(section, found, web is not None), allowed, moment, axial)


def slab(work: Work) -> None:
    section, allowed = given_section(work, "slab_thickness"), given_allowables(work)
    moment, axial = _sizing_loads(work)
    work.find(NONE, _pulled_apart(section, moment, axial), "nothing-to-size")
    found = design.least_slab(section, allowed, moment, axial)
    work.find(NONE, np.isnan(found), "no-slab-is-enough")
    work.find(Status.OK, found == 0, "web-alone")
    _give_size(work, "slab_thickness", found)
    _reinforce(work, section._replace(slab_thickness=found), allowed, moment, axial)


def _give_size(work: Work, name: str, size: Real) -> None:
    # A slab of no thickness says that the web is enough.
    work.find(NONE, (size != 0) & ~ranges.possible_size(work, name, size), "impossible-size", width=size)
    work.give(**{name: size})


def _loads(work: Work) -> tuple[Real, Real]:
    work.find(BAD, work["moment"] < 0, "negative-design-moment")
    return work["moment"], work.get("axial", 0.0)


def _sizing_loads(work: Work) -> tuple[Real, Real]:
    moment, axial = _loads(work)
    work.find(NONE, (moment == 0) & (axial <= 0), "nothing-to-size")
    return moment, axial


def _pulled_apart(section: Section, moment: Real, axial: Real) -> Real:
    """A tension above the bottom steel compresses no concrete."""
    return (axial < 0) & (limit.moment_about_steel(section, moment, axial) < 0)


def _reinforce(work: Work, section: Section, allowed: Allowables, moment: Real, axial: Real) -> None:
    """Gives the least bottom steel, or the least steel in all where the user left the top open."""
    demand = reinforcement.Demand(section, allowed, moment, axial)
    top_open = "top_depth" in work and "top_steel" not in work
    if "symmetric" in work:
        bottom, top = reinforcement.least_symmetric_steel(demand)
    elif top_open:
        bottom, top = reinforcement.least_total_steel(demand)
    else:
        bottom, top = reinforcement.least_bottom_steel(demand)
        work.find(NONE, np.isnan(bottom) & _pulled_apart(section, moment, axial), "tension-needs-top-steel")
    work.find(NONE, np.isnan(bottom), "section-too-small" if "top_depth" in work else "concrete-too-weak")
    built = section._replace(steel=bottom, top_steel=top)
    _check_room(work, built)
    work.find(Status.OK, bottom == 0, "no-steel-needed")
    work.give(steel=bottom)
    if top_open:
        work.give(top_steel=top)
    give_stresses(work, built, stress_plane(built, moment, axial), allowed)
    give_governs(work)
    if "top_depth" not in work:
        work.find(
            Status.OK, (bottom > 0) & (work.results["utilisation_steel"] < _UNDERUSED), "steel-underused"
        )


def _check_room(work: Work, built: Section) -> None:
    total = built.steel + built.top_steel
    in_web = design.DENSEST_PACKING * work.get("web_width", built.width) * built.total_depth
    crowded = (total > design.MOST_DESIGNED_STEEL * gross_area(work, built)) | (built.steel > in_web)
    work.find(NONE, crowded, "no-room" if "top_depth" in work else "no-room-below", steel=total)
