"""The values that a real member can have, each alone and against the others.

A value outside them is nearly always in another unit, so a refusal names the likely one. Tables and
charts take wider ranges, which core/inputs.py states.
"""

import math
from collections.abc import Mapping
from functools import partial
from typing import NamedTuple

import numpy as np

from eisenbeton.core import digits
from eisenbeton.core import units as u
from eisenbeton.core.edition import Edition
from eisenbeton.core.errors import InputError
from eisenbeton.core.inputs import QUANTITIES
from eisenbeton.core.markup import plain
from eisenbeton.core.messages import flag
from eisenbeton.mechanics.design import DENSEST_PACKING, concrete_area
from eisenbeton.mechanics.numeric import Real, Truth, negated
from eisenbeton.tasks.work import Status, Work


class Range(NamedTuple):
    """In kg and cm. Of the other units that a value might be in, the one nearest `usual` is suggested."""

    low: float
    high: float
    usual: float = 1.0

    def excludes(self, values: Real) -> Truth:
        """True for nan too."""
        return negated((values >= self.low) & (values <= self.high))


_TONNE, _TONNE_METRE, _TONNE_PER_METRE = u.FORCE.period.size, u.MOMENT.period.size, u.LINE_LOAD.period.size
_STEEL = Range(0, 20_000, 20)
_LOAD = Range(0, 500 * _TONNE_PER_METRE, 2 * _TONNE_PER_METRE)
_CONCRETE_STRESS = Range(10, 350, 60)
SHEAR_FORCE = Range(1, 3000 * _TONNE, 10 * _TONNE)
LOAD_DISTANCE = Range(10, 30_000, 200)
POSSIBLE = {
    "n": Range(1, 100), "n_top": Range(0.1, 200),
    "sigma_e": Range(150, 6000, 1400), "sigma_b": _CONCRETE_STRESS,
    "overstress_cap": _CONCRETE_STRESS, "overstress_slope": Range(0.001, 1),
    "width": Range(3, 5000, 50), "web_width": Range(3, 5000, 30), "slab_thickness": Range(1, 500, 12),
    "effective_depth": Range(2.5, 2000, 50), "total_depth": Range(3, 2000, 50),
    "cover": Range(0.5, 200, 4), "top_depth": Range(0.5, 500, 4), "lever_arm": Range(2, 2000, 45),
    "steel": _STEEL, "top_steel": _STEEL, "mu_percent": Range(0.03, 20, 1),
    "moment": Range(-1e6 * _TONNE_METRE, 1e6 * _TONNE_METRE, 10 * _TONNE_METRE),
    "axial": Range(-1e5 * _TONNE, 1e5 * _TONNE, 100 * _TONNE),
    "span": Range(80, 30_000, 600), "load": _LOAD, "dead_load": _LOAD, "live_load": _LOAD,
    "support_shear": SHEAR_FORCE,
    "yield_stress": Range(1000, 20_000, 3000), "cube_strength": Range(40, 1500, 250),
    "steel_prestress": Range(1400, 25_000, 10_000),
    "truss_depth": Range(2, 2000, 45), "strut_spacing": Range(3, 2000, 30),
    "rib_spacing": Range(10, 5000, 200),
    "stirrup_diameter": Range(0.25, 3.2, 0.8), "stirrup_spacing": Range(3, 200, 20),
    "tau_concrete": Range(0.01, 25, 5), "tau_limit": Range(2, 100, 16), "tau_bond": Range(0.5, 40, 6),
}  # fmt: skip


class Proportion(NamedTuple):
    """`name` lies between `least` and `most` times `other`."""

    name: str
    other: str
    least: float
    most: float

    def broken(self, values: Mapping[str, Real]) -> Real:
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

_OTHER_UNITS = {
    u.LENGTH: (u.Unit("m", 100), u.Unit("ft", 12 * u.LENGTH.us.size)),
    u.DIAMETER: (u.LENGTH.period,),
    u.FORCE: (u.Unit("kg", 1), u.Unit("N", u.FORCE.si.size / 1000), u.Unit("lb", u.FORCE.us.size / 1000)),
    u.LINE_LOAD: (u.Unit("kg/m", 0.01), u.Unit("lb/ft", u.LINE_LOAD.us.size / 1000)),
    u.MOMENT: (u.Unit("kg·cm", 1), u.Unit("N·mm", u.MOMENT.si.size / 1e6)),
    u.STRESS: (u.Unit("t/cm²", 1000), u.Unit("ksi", 1000 * u.STRESS.us.size)),
}
_US_LABELS = ("in", "ft", "in²", "kip", "lb", "kip/ft", "lb/ft", "kip·ft", "psi", "ksi")


def range_of(name: str) -> Range:
    return POSSIBLE.get(name) or Range(QUANTITIES[name].low, QUANTITIES[name].high)


def likely_meaning(value: float, kind: u.Kind, possible: Range, edition: Edition) -> str:
    """A sentence that offers the same digits in the unit that fits best; empty if none fits."""
    bare = value / edition.size(kind)
    if kind == u.PERCENT:
        meanings = {digits.short(100 * bare): 100 * bare}
    else:
        units = (kind.period, kind.si, kind.us, *_OTHER_UNITS.get(kind, ()))
        meanings = {
            f"{edition.local(digits.short(bare))}{unit.label}": bare * unit.size
            for unit in units
            if edition.units == "us" or unit.label not in _US_LABELS or kind == u.STRESS
        }
    fitting = [text for text, size in meanings.items() if size and possible.low <= size <= possible.high]
    if edition.units == "us":
        fitting = [text for text in fitting if text.endswith(_US_LABELS)] or fitting
    if not fitting:
        return ""
    best = min(fitting, key=lambda text: abs(math.log(abs(meanings[text]) / possible.usual)))
    return " " + edition.say("findings.likely", meaning=best)


def refusal(option: str, value: float, kind: u.Kind, possible: Range, edition: Edition) -> str:
    """Why a value is outside its range."""
    if not math.isfinite(value):
        return edition.say("findings.no-number", option=option)
    if value <= 0 <= possible.low:
        return edition.say("findings.not-positive", option=option)
    given, low, high = (edition.quantity(each, kind) for each in (value, possible.low, possible.high))
    said = edition.say("findings.impossible", option=option, given=given, low=low, high=high)
    return said + likely_meaning(value, kind, possible, edition)


def require(option: str, value: float, kind: u.Kind, possible: Range, edition: Edition) -> None:
    if not possible.low <= value <= possible.high:
        raise InputError(plain(refusal(option, value, kind, possible, edition)).replace("\xa0", " "))


def check_alone(work: Work, name: str) -> None:
    values, possible = work[name], range_of(name)
    # The two extremes settle a million sound rows faster than a comparison of each.
    if not np.size(values) or possible.low <= values.min() <= values.max() <= possible.high:
        return

    def reason(row: int, edition: Edition) -> str:
        return refusal(flag(name), work.at(name, row), QUANTITIES[name].kind, possible, edition)

    outside = ~((values >= possible.low) & (values <= possible.high))
    work.find(Status.BAD_INPUT, outside, "unreadable", reason=reason)


def possible_size(work: Work, name: str, size: Real) -> Real:
    """Whether a size that a task has found would be accepted if it were given."""
    sizes = {**work.inputs, name: size}
    possible = (size >= POSSIBLE[name].low) & (size <= POSSIBLE[name].high)
    for rule in _PROPORTIONS:
        if name in (rule.name, rule.other) and {rule.name, rule.other} <= sizes.keys():
            possible = possible & ~rule.broken(sizes)
    return possible


def check_together(work: Work) -> None:
    for rule in _PROPORTIONS:
        if rule.name in work and rule.other in work:
            outside = rule.broken(work.inputs)
            work.find(Status.BAD_INPUT, outside, "unreadable", reason=partial(_disproportion, work, rule))
    if "web_width" in work and "width" in work:
        work.find(Status.BAD_INPUT, work["web_width"] > work["width"], "web-wider")
    if "stirrup_legs" in work:
        work.find(Status.BAD_INPUT, work["stirrup_legs"] % 1 > 0, "whole-legs")
    if "width" in work and "effective_depth" in work and ("steel" in work or "top_steel" in work):
        _check_steel(work)
    for depth in ("effective_depth", "lever_arm"):
        if depth in work:
            _note_oddities(work, depth)


def _disproportion(work: Work, rule: Proportion, row: int, edition: Edition) -> str:
    value, other = work.at(rule.name, row), work.at(rule.other, row)
    kind, alone = QUANTITIES[rule.name].kind, range_of(rule.name)
    low, high = max(alone.low, rule.least * other), min(alone.high, rule.most * other)
    said = edition.say(
        "findings.too-small-for" if value < low else "findings.too-large-for",
        option=flag(rule.name),
        given=edition.quantity(value, kind),
        other=f"{flag(rule.other)} {edition.quantity(other, QUANTITIES[rule.other].kind)}",
        limit=edition.quantity(low if value < low else high, kind),
    )
    return said + likely_meaning(value, kind, Range(low, high, alone.usual), edition)


def _check_steel(work: Work) -> None:
    width, depth = work["width"], work.get("total_depth", work["effective_depth"])
    room = DENSEST_PACKING * concrete_area(
        width, work.get("web_width", width), work.get("slab_thickness", depth), depth
    )
    steel = work.get("steel", 0.0) + work.get("top_steel", 0.0)

    def hint(row: int, edition: Edition) -> str:
        area, most = (float(np.broadcast_to(each, work.size)[row]) for each in (steel, room))
        return likely_meaning(area, u.AREA, Range(0, most, most / 20), edition)

    work.find(Status.BAD_INPUT, steel > room, "more-steel-than-section", steel=steel, hint=hint)
    layer = np.maximum(work.get("steel", 0.0), work.get("top_steel", 0.0))
    work.find(Status.OK, layer > room * (_UNUSUAL_STEEL / DENSEST_PACKING), "unusual-steel")


def _note_oddities(work: Work, depth: str) -> None:
    """What is possible, but more often a slip."""
    if "span" in work:
        short = work["span"] < _SHORT_SPAN * work[depth]
        work.find(Status.OK, short, "short-span", span=work["span"])
    if work.units == "period":
        deep = work[depth] > _UNUSUAL_DEPTH
        work.find(Status.OK, deep, "unusually-deep", option=flag(depth), total_depth=work[depth])
