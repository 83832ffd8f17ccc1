"""The figures that a code states: numbers, or what follows from its materials. Any other is absent."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from eisenbeton.core.errors import InputError, inside, refusal
from eisenbeton.core.formula import Formula, parse_formula
from eisenbeton.core.quantities import parse_quantity
from eisenbeton.core.settings import Section, check_keys, typed
from eisenbeton.core.units import DIAMETER, NUMBER, STRESS, Kind, UnitSystem

FIGURES = {
    "n": NUMBER,
    "n_top": NUMBER,
    "sigma_e": STRESS,
    "sigma_b": STRESS,
    "sigma_axial": STRESS,
    "overstress_slope": NUMBER,
    "overstress_cap": STRESS,
    "sigma_b_prestressed": STRESS,
    "tau_concrete": STRESS,
    "tau_limit": STRESS,
    "tau_bond": STRESS,
}
STRENGTH, GRADE = MATERIALS = ("concrete_strength", "steel_grade")
FIGURE_KEYS = (*FIGURES, "concrete_strengths", "steel_grades", "whole_n")

_LEAST, _MOST = 1e-6, 1e6
_THICK_KEYS = ("thick_above", "thick_sigma_e")


class ThickBars(NamedTuple):
    """Bars `above` this diameter are allowed only `sigma_e`."""

    above: float
    sigma_e: float


class Grade(NamedTuple):
    name: str
    sigma_e: float
    thick_bars: ThickBars | None = None


class Derived(NamedTuple):
    """A formula in the code's own units, and the names that it `uses`."""

    formula: Formula
    uses: frozenset[str]


@dataclass(frozen=True)
class Figures:
    """Numbers are in kg and cm. Each of `listed` has a value for each of the `strengths`.

    The `derived` are in the order in which they build on each other.
    """

    units: UnitSystem = "period"
    fixed: Mapping[str, float] = field(default_factory=dict)
    strengths: tuple[float, ...] = ()
    listed: Mapping[str, tuple[float, ...]] = field(default_factory=dict)
    derived: Mapping[str, Derived] = field(default_factory=dict)
    grades: Mapping[str, Grade] = field(default_factory=dict)
    whole_n: bool = False

    def needs(self, name: str) -> set[str]:
        """The MATERIALS that a figure depends on."""
        if name == STRENGTH or name in self.listed:
            return {STRENGTH}
        if name in self.derived:
            return {material for used in self.derived[name].uses for material in self.needs(used)}
        return {GRADE} if name == "sigma_e" and self.grades else set()

    @property
    def materials(self) -> set[str]:
        return {material for name in FIGURES for material in self.needs(name)}

    def values(self, strength: float | None, grade: Grade | None) -> dict[str, float]:
        """Those that are known with so much of the materials."""
        known = dict(self.fixed)
        if grade:
            known["sigma_e"] = grade.sigma_e
        if strength is not None:
            known[STRENGTH] = strength
            known |= {name: row[self.strengths.index(strength)] for name, row in self.listed.items()}
        for name, (formula, uses) in self.derived.items():
            if uses <= known.keys():
                with np.errstate(all="ignore"), inside(name):
                    value = _positive(float(formula({used: known[used] / self._size(used) for used in uses})))
                is_whole = name == "n" and self.whole_n
                known[name] = max(math.floor(value + 0.5), 1) if is_whole else value * self._size(name)
        return {name: known[name] for name in FIGURES if name in known}

    def _size(self, name: str) -> float:
        return FIGURES.get(name, STRESS).unit(self.units).size


def parse_figures(section: Section, units: UnitSystem) -> Figures:
    """A formula may use the strength, the numbers and lists beside it, and the formulas above it."""
    with inside("concrete_strengths"):
        strengths = tuple(_number(x, STRESS, units) for x in typed(section, "concrete_strengths", list, []))
    grades = {
        name.lower(): _grade(name.lower(), written, units)
        for name, written in typed(section, "steel_grades", dict, {}).items()
    }
    if grades and "sigma_e" in section:
        raise refusal("errors.code-steel-twice")
    fixed, listed, texts = {}, {}, {}
    for name in (key for key in section if key in FIGURES):
        written = section[name]
        with inside(name):
            if isinstance(written, list) and strengths:
                if len(written) != len(strengths):
                    raise refusal("errors.code-list-length", count=len(strengths))
                listed[name] = tuple(_number(each, FIGURES[name], units) for each in written)
            elif _is_formula(written, FIGURES[name]):
                texts[name] = written
            else:
                fixed[name] = _number(written, FIGURES[name], units)
    derived: dict[str, Derived] = {}
    for name, text in texts.items():
        known = [STRENGTH, *fixed, *listed, *derived, *(["sigma_e"] if grades else [])]
        with inside(name):
            derived[name] = Derived(parse_formula(text, known), _names_in(text))
    whole_n = typed(section, "whole_n", bool, False)
    return Figures(units, fixed, strengths, listed, derived, grades, whole_n)


def _names_in(text: str) -> frozenset[str]:
    return frozenset(re.findall(r"\w+", text)) & {STRENGTH, *FIGURES}


def _is_formula(written: object, kind: Kind) -> bool:
    """`12 n/mm2` names n too, so what reads as a quantity is one."""
    if not isinstance(written, str):
        return False
    try:
        parse_quantity(written, kind, "period")
    except InputError:
        return bool(_names_in(written)) or "strength" in written
    return False


def _grade(name: str, written: object, units: UnitSystem) -> Grade:
    with inside(f"steel_grades.{name}"):
        if not isinstance(written, dict):
            return Grade(name, _number(written, STRESS, units))
        keys = ("sigma_e", *_THICK_KEYS)
        check_keys(written, keys, keys)
        above, sigma_e = (written[key] for key in _THICK_KEYS)
        thick = ThickBars(_number(above, DIAMETER, units), _number(sigma_e, STRESS, units))
        return Grade(name, _number(written["sigma_e"], STRESS, units), thick)


def _number(written: object, kind: Kind, units: UnitSystem) -> float:
    return _positive(parse_quantity(written, kind, units))


def _positive(value: float) -> float:
    if not _LEAST <= value <= _MOST:
        raise refusal("errors.positive")
    return value
