"""The least steel with which a given section keeps its allowable stresses.

The least steel is none, or lets some stress reach its limit. So it is sought among the limit planes, where
equilibrium gives the areas directly (Pasternak 1922, eq. 6 and example 11).
"""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from eisenbeton.mechanics import limit
from eisenbeton.mechanics.allowables import Allowables
from eisenbeton.mechanics.design import balanced_axis
from eisenbeton.mechanics.numeric import Real, descend
from eisenbeton.mechanics.section import Plane, Section, area_factor

# A second layer must save more than the search's own noise.
_WORTHWHILE = 1 - 1e-7


class Layers(NamedTuple):
    """A value for the bottom steel, and one for the top steel."""

    bottom: Real
    top: Real


class Demand(NamedTuple):
    """A section without the steel that is sought, and its loads. The moment is about mid-depth."""

    section: Section
    allowed: Allowables
    moment: Real
    axial: Real

    def shortfall(self, plane: Plane) -> tuple[Real, Real]:
        """The force, and the moment about the bottom steel, that are left to the steel sought."""
        force, moment = limit.resultants(self.section, plane)
        return self.axial - force, limit.moment_about_steel(self.section, self.moment, self.axial) - moment

    def forces(self, plane: Plane) -> Layers:
        """The shortfall, shared between the layers by the lever rule; positive in compression."""
        force, moment = self.shortfall(plane)
        top = moment / (self.section.effective_depth - self.section.top_depth)
        return Layers(force - top, top)

    def unit_forces(self, plane: Plane) -> Layers:
        """What a unit of area carries in each layer."""
        bottom, top = plane.at(self.section.effective_depth), plane.at(self.section.top_depth)
        return Layers(area_factor(self.section, bottom) * bottom, area_factor(self.section, top) * top)


def least_bottom_steel(demand: Demand) -> Layers:
    """With the top steel that the section has. Here and below, nan where no amount is enough."""
    least = _least(demand, _bottom_only(demand))
    top_steel = demand.section.top_steel
    if not np.any(np.isnan(least.bottom) & (top_steel > 0)):
        return least
    # Under a slight load the top steel acts as tension steel, and any bottom bar at all would do. That is
    # no design, so the bottom steel is then sized as if it were alone.
    alone = demand._replace(section=demand.section._replace(top_steel=0.0))
    unaided = _least(demand, (Layers(design.bottom, top_steel) for design in _bottom_only(alone)))
    return Layers(*(np.where(np.isnan(least.bottom), *areas) for areas in zip(unaided, least, strict=True)))


def least_symmetric_steel(demand: Demand) -> Layers:
    """The same area on both faces."""

    def misfit(plane: Plane) -> Real:
        needed, unit = demand.forces(plane), demand.unit_forces(plane)
        return needed.bottom * unit.top - needed.top * unit.bottom

    def areas(plane: Plane) -> Layers:
        needed, unit = demand.forces(plane), demand.unit_forces(plane)
        # Either layer alone would give the area, but one of them may lie on the neutral axis.
        area = (needed.bottom * unit.bottom + needed.top * unit.top) / (unit.bottom**2 + unit.top**2)
        return Layers(area, area)

    reinforced = demand.section._replace(steel=1.0, top_steel=1.0)
    return _least(demand, map(areas, limit.limit_planes(reinforced, demand.allowed, demand.axial, misfit)))


def least_total_steel(demand: Demand) -> Layers:
    """The least sum of bottom and top steel."""
    return _least(demand, [*_bottom_only(demand), *_top_only(demand), _both_layers(demand)])


def _least(demand: Demand, designs: Iterable[Layers]) -> Layers:
    """Each design is analysed afresh, so that none is kept on the word of its own search."""
    section, best = demand.section, Layers(np.nan, np.nan)
    for design in (Layers(0.0, section.top_steel), *designs):
        dearer = design.bottom + design.top >= _WORTHWHILE * (best.bottom + best.top)
        better = np.logical_and(design.bottom >= 0, design.top >= 0) & np.logical_not(dearer)
        if np.any(better):
            built = section._replace(
                steel=np.where(better, design.bottom, np.nan), top_steel=np.where(better, design.top, np.nan)
            )
            better = better & limit.carries(built, demand.allowed, demand.moment, demand.axial)
            best = Layers(
                np.where(better, design.bottom, best.bottom), np.where(better, design.top, best.top)
            )
    return best


def _bottom_only(demand: Demand) -> Iterator[Layers]:
    reinforced = demand.section._replace(steel=1.0)
    planes = limit.limit_planes(
        reinforced, demand.allowed, demand.axial, lambda plane: demand.shortfall(plane)[1]
    )
    for plane in planes:
        yield Layers(demand.shortfall(plane)[0] / demand.unit_forces(plane).bottom, demand.section.top_steel)


def _top_only(demand: Demand) -> Iterator[Layers]:
    if not np.any(demand.axial > 0):
        return
    reinforced = demand.section._replace(top_steel=1.0)
    planes = limit.limit_planes(
        reinforced, demand.allowed, demand.axial, lambda plane: demand.forces(plane).bottom
    )
    for plane in planes:
        area = demand.forces(plane).top / demand.unit_forces(plane).top
        yield Layers(0.0, np.where(demand.axial > 0, area, np.nan))


def _both_layers(demand: Demand) -> Layers:
    reinforced = demand.section._replace(steel=1.0, top_steel=1.0)

    def areas(tilt: Real) -> Layers:
        plane = limit.limit_plane(reinforced, demand.allowed, tilt)
        needed, unit = demand.forces(plane), demand.unit_forces(plane)
        return Layers(needed.bottom / unit.bottom, needed.top / unit.top)

    def total(tilt: Real) -> Real:
        bottom, top = areas(tilt)
        return np.where((bottom > 0) & (top > 0), bottom + top, np.inf)

    # The fully stressed section is often the best, and its neighbours may both need negative steel.
    fully_stressed = limit.tilt_of_axis(reinforced, balanced_axis(reinforced, demand.allowed))
    return areas(descend(total, [fully_stressed, *limit.ALL_TILTS], limit.TILT_STEP))
