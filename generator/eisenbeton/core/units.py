"""The three systems of units. Inside the package everything is in kg (force) and cm."""

from typing import Literal, NamedTuple

UnitSystem = Literal["period", "si", "us"]
SYSTEMS: tuple[UnitSystem, ...] = ("period", "si", "us")

_NEWTON = 1 / 9.80665
_POUND = 0.45359237
_INCH = 2.54
_MPA = 100 * _NEWTON
_PSI = _POUND / _INCH**2


class Unit(NamedTuple):
    """A unit's label, and its size in kg and cm."""

    label: str
    size: float


class Kind(NamedTuple):
    """A kind of quantity: its powers of force and length, and its unit in each system."""

    force: float
    length: float
    period: Unit
    si: Unit
    us: Unit

    def unit(self, system: UnitSystem) -> Unit:
        found: Unit = getattr(self, system)
        return found

    def coherent_size(self, system: UnitSystem) -> float:
        """The size of this kind's unit among kg and cm, N and mm, or lb and in."""
        force, length = {"period": (1.0, 1.0), "si": (_NEWTON, 0.1), "us": (_POUND, _INCH)}[system]
        return float(force**self.force * length**self.length)


NUMBER = Kind(0, 0, Unit("", 1), Unit("", 1), Unit("", 1))
PERCENT = Kind(0, 0, Unit("%", 1), Unit("%", 1), Unit("%", 1))
LENGTH = Kind(0, 1, Unit("cm", 1), Unit("mm", 0.1), Unit("in", _INCH))
DIAMETER = Kind(0, 1, Unit("mm", 0.1), Unit("mm", 0.1), Unit("in", _INCH))
AREA = Kind(0, 2, Unit("cm²", 1), Unit("mm²", 0.01), Unit("in²", _INCH**2))
INERTIA = Kind(0, 4, Unit("cm$^4$", 1), Unit("mm$^4$", 0.0001), Unit("in$^4$", _INCH**4))
FORCE = Kind(1, 0, Unit("t", 1000), Unit("kN", 1000 * _NEWTON), Unit("kip", 1000 * _POUND))
LINE_LOAD = Kind(
    1, -1, Unit("t/m", 10), Unit("kN/m", 10 * _NEWTON), Unit("kip/ft", 1000 * _POUND / (12 * _INCH))
)
MOMENT = Kind(1, 1, Unit("t·m", 1e5), Unit("kN·m", 1e5 * _NEWTON), Unit("kip·ft", 12000 * _POUND * _INCH))
STRESS = Kind(1, -2, Unit("kg/cm²", 1), Unit("MPa", _MPA), Unit("psi", _PSI))
MOMENT_COEFFICIENT = Kind(1, -2, Unit("t/m²", 0.1), Unit("MPa", _MPA), Unit("psi", _PSI))
AREA_LOAD = Kind(1, -2, Unit("kg/m²", 1e-4), Unit("kN/m²", 0.1 * _NEWTON), Unit("psf", _PSI / 144))
AREA_PER_WIDTH = Kind(0, 1, Unit("cm²/m", 0.01), Unit("mm²/m", 1e-4), Unit("in²/ft", _INCH / 12))
# A bar's weight is a mass, also in SI.
BAR_WEIGHT = Kind(1, -1, Unit("kg/m", 0.01), Unit("kg/m", 0.01), Unit("lb/ft", _POUND / (12 * _INCH)))
INVERSE_ROOT_STRESS = Kind(-0.5, 1, Unit("cm/√kg", 1), Unit("mm/√N", _MPA**-0.5), Unit("in/√lb", _PSI**-0.5))

COHERENT_LABELS = {"period": "kg, cm", "si": "N, mm", "us": "lb, in"}
