"""The values that a real member can have, each taken alone.

A value outside them is nearly always in another unit, so a refusal names the likely one. Tables and
charts take wider ranges, which core/inputs.py states.
"""

import math
from typing import NamedTuple

from eisenbeton.core import digits
from eisenbeton.core import units as u
from eisenbeton.core.edition import Edition
from eisenbeton.core.errors import InputError
from eisenbeton.core.inputs import QUANTITIES
from eisenbeton.core.messages import Fact, Message, message
from eisenbeton.mechanics.numeric import Real, Truth, negated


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


def likely_meaning(value: float, kind: u.Kind, possible: Range, edition: Edition) -> Fact:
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
    return message("findings.likely-meant", meaning=best)


def written(value: float, kind: u.Kind, edition: Edition) -> str:
    """A value in kg and cm as plain text, with the edition's unit."""
    return edition.quantity(value, kind).replace("\xa0", " ")


def why_impossible(option: Fact, value: float, kind: u.Kind, possible: Range, edition: Edition) -> Message:
    """Why a value in kg and cm is outside its range."""
    if not math.isfinite(value):
        return message("findings.no-number", option=option)
    if value <= 0 <= possible.low:
        return message("findings.not-positive", option=option)
    given, low, high = (written(number, kind, edition) for number in (value, possible.low, possible.high))
    hint = likely_meaning(value, kind, possible, edition)
    return message("findings.outside-range", option=option, given=given, low=low, high=high, hint=hint)


def require(option: Fact, value: float, kind: u.Kind, possible: Range, edition: Edition) -> None:
    if not possible.low <= value <= possible.high:
        raise InputError(why_impossible(option, value, kind, possible, edition))
