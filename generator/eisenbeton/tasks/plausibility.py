"""Marks the rows whose values no real member has, alone or against each other."""

import math
from collections.abc import Mapping
from functools import partial
from typing import NamedTuple

import numpy as np

from eisenbeton.core import units as u
from eisenbeton.core.edition import Edition
from eisenbeton.core.inputs import QUANTITIES
from eisenbeton.core.messages import Fact, Option, message
from eisenbeton.mechanics.design import DENSEST_PACKING, concrete_area
from eisenbeton.mechanics.numeric import Real, Truth, negated
from eisenbeton.tasks.ranges import POSSIBLE, Range, likely_meaning, range_of, why_impossible, written
from eisenbeton.tasks.work import Status, Work


class Proportion(NamedTuple):
    """`name` lies between `least` and `most` times `other`."""

    name: str
    other: str
    least: float
    most: float

    def broken(self, values: Mapping[str, Real]) -> Truth:
        ratio = values[self.name] / values[self.other]
        return (ratio < self.least * (1 - 1e-9)) | (ratio > self.most * (1 + 1e-9))


_PROPORTIONS = (
    Proportion("span", "effective_depth", 1.5, 70),
    Proportion("span", "lever_arm", 1.5, 70),
    Proportion("effective_depth", "width", 0, 50),
    Proportion("effective_depth", "web_width", 0, 50),
    Proportion("lever_arm", "web_width", 0, 50),
    Proportion("total_depth", "effective_depth", 0, 4),
    Proportion("total_depth", "lever_arm", 0, 4),
    Proportion("truss_depth", "lever_arm", 0.5, 1.25),
    Proportion("rib_spacing", "web_width", 1, math.inf),
    Proportion("stirrup_spacing", "stirrup_diameter", 2, math.inf),
    Proportion("sigma_b", "sigma_e", 0, 1),
)
# Below this span over depth, sections no longer stay plane.
_SHORT_SPAN = 4
# In cm. So deep a section is rarer than a drawing in mm.
_UNUSUAL_DEPTH = 300
# Of the concrete, in one layer. More steel is rarer than a lost decimal mark.
_UNUSUAL_STEEL = 0.05


def check_alone(work: Work, name: str) -> None:
    values, possible = work[name], range_of(name)
    # The two extremes settle a million sound rows faster than a comparison of each.
    if not np.size(values) or possible.low <= np.min(values) <= np.max(values) <= possible.high:
        return

    def reason(row: int, edition: Edition) -> Fact:
        return why_impossible(Option(name), work.at(name, row), QUANTITIES[name].kind, possible, edition)

    work.mark(Status.BAD_INPUT, possible.excludes(values), "unreadable", reason=reason)


def possible_size(work: Work, name: str, size: Real) -> Truth:
    """Whether a size that a task has found would be accepted if it were given."""
    sizes = {**work.inputs, name: size}
    possible = (size >= POSSIBLE[name].low) & (size <= POSSIBLE[name].high)
    for rule in _PROPORTIONS:
        if name in (rule.name, rule.other) and {rule.name, rule.other} <= sizes.keys():
            possible = possible & negated(rule.broken(sizes))
    return possible


def check_together(work: Work) -> None:
    for rule in _PROPORTIONS:
        if rule.name in work and rule.other in work:
            outside = rule.broken(work.inputs)
            work.mark(Status.BAD_INPUT, outside, "unreadable", reason=partial(_disproportion, work, rule))
    if "web_width" in work and "width" in work:
        work.mark(Status.BAD_INPUT, work["web_width"] > work["width"], "web-wider")
    if "stirrup_legs" in work:
        work.mark(Status.BAD_INPUT, work["stirrup_legs"] % 1 > 0, "whole-legs")
    if "width" in work and "effective_depth" in work and ("steel" in work or "top_steel" in work):
        _check_steel(work)
    for depth in ("effective_depth", "lever_arm"):
        if depth in work:
            _note_oddities(work, depth)


def _disproportion(work: Work, rule: Proportion, row: int, edition: Edition) -> Fact:
    value, other = work.at(rule.name, row), work.at(rule.other, row)
    kind, alone = QUANTITIES[rule.name].kind, range_of(rule.name)
    low, high = max(alone.low, rule.least * other), min(alone.high, rule.most * other)
    return message(
        "findings.too-small-beside" if value < low else "findings.too-large-beside",
        option=Option(rule.name),
        given=written(value, kind, edition),
        other=message(
            "errors.solve-option-value",
            option=Option(rule.other),
            value=written(other, QUANTITIES[rule.other].kind, edition),
        ),
        limit=written(low if value < low else high, kind, edition),
        hint=likely_meaning(value, kind, Range(low, high, alone.usual), edition),
    )


def _check_steel(work: Work) -> None:
    width, depth = work["width"], work.get("total_depth", work["effective_depth"])
    room = DENSEST_PACKING * concrete_area(
        width, work.get("web_width", width), work.get("slab_thickness", depth), depth
    )
    steel = work.get("steel", 0.0) + work.get("top_steel", 0.0)

    def hint(row: int, edition: Edition) -> Fact:
        area, most = (float(np.broadcast_to(areas, work.size)[row]) for areas in (steel, room))
        return likely_meaning(area, u.AREA, Range(0, most, most / 20), edition)

    work.mark(Status.BAD_INPUT, steel > room, "more-steel-than-section", steel=steel, hint=hint)
    layer = np.maximum(work.get("steel", 0.0), work.get("top_steel", 0.0))
    work.mark(Status.OK, layer > room * (_UNUSUAL_STEEL / DENSEST_PACKING), "unusual-steel")


def _note_oddities(work: Work, depth: str) -> None:
    """What is possible, but more often a slip."""
    if "span" in work:
        short = work["span"] < _SHORT_SPAN * work[depth]
        work.mark(Status.OK, short, "short-span", span=work["span"])
    if work.units == "period":
        deep = work[depth] > _UNUSUAL_DEPTH
        work.mark(Status.OK, deep, "unusually-deep", option=Option(depth), total_depth=work[depth])
