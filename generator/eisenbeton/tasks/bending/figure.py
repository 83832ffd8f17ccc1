"""The drawing of a solved section in bending."""

import math
from collections.abc import Mapping
from functools import partial

from eisenbeton.core.bars import Bars
from eisenbeton.core.inputs import QUANTITIES
from eisenbeton.core.quantities import parse_bars
from eisenbeton.drawing.canvas import Canvas
from eisenbeton.drawing.reinforcement import arrange, is_one_layer, reach
from eisenbeton.drawing.solved import Flange, Length, Solved, Steel
from eisenbeton.drawing.stressed import draw_stressed
from eisenbeton.mechanics.section import Plane, Section
from eisenbeton.tasks.bending.governing import Stress, readings
from eisenbeton.tasks.shear.labels import drawn_bars_label
from eisenbeton.tasks.steps import Steps
from eisenbeton.tasks.values import unwrapped
from eisenbeton.tasks.work import Work

DIMENSIONS = ("width", "web_width", "slab_thickness", "effective_depth")
# Of a section whose total depth is not given: that depth over the effective one, and the least cover in cm.
_DRAWN_DEPTH, _DRAWN_COVER = 1.07, 1.5


def draw_solved(work: Work, section: Section, plane: Plane, steps: Steps) -> None:
    """A section of one member, with the stresses and the allowable ones that are among the steps' values."""
    allowed = {name: steps.values.get(f"{name}_allowed") for name in ("sigma_b", "sigma_e")}
    steps.draw = partial(_draw, _Figure(steps, section, plane, allowed, work))


def draw_designed(steps: Steps, work: Work | None = None) -> None:
    """A singly reinforced section whose stresses and neutral axis are among the steps' values.

    The `work` knows the bars, if any were given.
    """
    width, depth = steps["width"], steps["effective_depth"]
    # A slab alone, or a web alone, is a rectangle.
    slab = steps.values.get("slab_thickness", 0.0) if "web_width" in steps else 0.0
    section = Section(width, 0.0 if slab else width, slab, depth, depth, steps["steel"], 0, 0, 1, 1)
    plane = Plane(steps["sigma_b"], steps["sigma_b"] / steps["neutral_axis"])
    # Such a design uses its steel fully, which tells only beside an allowable stress of the concrete.
    concrete = steps.values.get("sigma_b_allowed")
    allowed = {"sigma_b": concrete, "sigma_e": steps["sigma_e"] if concrete else None}
    steps.draw = partial(_draw, _Figure(steps, section, plane, allowed, work))


def _draw(figure: "_Figure", width: float, height: float) -> Canvas:
    return draw_stressed(figure.solved(), width, height)


class _Figure:
    """Gathers what the drawing shows. A neglected web has no width in the `section`."""

    def __init__(
        self,
        steps: Steps,
        section: Section,
        plane: Plane,
        allowed: Mapping[str, float | None],
        work: Work | None,
    ) -> None:
        self.steps, self.section, self.plane, self.allowed, self.work = steps, section, plane, allowed, work
        self.depth, self.top_depth = float(section.effective_depth), float(section.top_depth)
        self.total_depth, self.slab = float(section.total_depth), float(section.slab_thickness)
        self.has_total_depth = work is not None and ("total_depth" in work or "total_depth" in work.results)
        self.has_web = "web_width" in steps and section.web_width != section.width

    def solved(self) -> Solved:
        steps, edition = self.steps, self.steps.edition
        bottom, top = self._bottom_steel(), self._top_steel()
        total = Length(self.total_depth, self._figure("total_depth", self.total_depth))
        if not self.has_total_depth:
            bars = reach(bottom.bars, -1) if bottom else 0.0
            total = Length(max(_DRAWN_DEPTH * self.depth, self.depth + bars + _DRAWN_COVER if bars else 0))
        width, flange = self._length("width"), None
        if self.has_web and self.slab == 0:
            width = self._length("web_width")
        elif self.has_web and self.slab < total.size:
            flange = Flange(
                self._length("slab_thickness"), self._length("web_width"), self.section.web_width == 0
            )
        factors = {self._factor(steel.depth) for steel in (bottom, top) if steel}
        is_sized = self.work is not None and "governs" in self.work.results
        return Solved(
            width,
            self._length("effective_depth"),
            total,
            flange,
            bottom,
            top,
            self.plane,
            readings(self._stresses(total.size), steps, only_at_limit=is_sized),
            steps.label("neutral_axis") if "neutral_axis" in steps else "",
            edition.say("drawing.steel-over-n", factor=", ".join(map(steps.symbol, sorted(factors)))),
            edition.say("drawing.distorted"),
        )

    def _figure(self, name: str, size: float) -> str:
        return self.steps.edition.quantity(size, QUANTITIES[name].kind)

    def _length(self, name: str) -> Length:
        return Length(self.steps[name], self._figure(name, self.steps[name]))

    def _width_at(self, depth: float) -> float:
        return self.steps["web_width" if self.has_web and depth >= self.slab else "width"]

    def _factor(self, depth: float) -> str:
        differs = self.section.n_top != self.section.n
        return "n_top" if differs and self.plane.at(depth) > 0 else "n"

    def _stresses(self, drawn_depth: float) -> list[Stress]:
        stresses = []
        if self.steps["sigma_b"] > 0 or self.plane == (0, 0):
            edge = 0.0 if self.plane.slope >= 0 else drawn_depth
            stresses.append(Stress("sigma_b", edge, "sigma_b_allowed", self.allowed["sigma_b"]))
        for name, area, depth in (
            ("sigma_top", self.section.top_steel, self.top_depth),
            ("sigma_e", self.section.steel, self.depth),
        ):
            if area > 0:
                stresses.append(Stress(name, depth, "sigma_e_allowed", self.allowed["sigma_e"]))
        return stresses

    def _bottom_steel(self) -> Steel | None:
        if self.section.steel <= 0:
            return None
        cover = self.total_depth - self.depth if self.has_total_depth else math.inf
        return self._steel("steel", float(self.section.steel), self.depth, self._width_at(self.depth), cover)

    def _top_steel(self) -> Steel | None:
        """In a T it lies over the web, unless it needs the slab's width."""
        if self.section.top_steel <= 0:
            return None
        at_width = partial(self._steel, "top_steel", float(self.section.top_steel), self.top_depth)
        widest = self._width_at(self.top_depth)
        steel = at_width(min(widest, self._width_at(self.depth)), self.top_depth)
        groups = self._given_bars("top_steel")
        if groups and (any(group.spacing for group in groups) or not is_one_layer(steel.bars)):
            return at_width(widest, self.top_depth)
        return steel

    def _steel(self, name: str, area: float, depth: float, width: float, cover: float) -> Steel:
        groups = self._given_bars(name)
        return Steel(
            depth,
            width,
            area,
            f"{self.steps.symbol(name)} = {self._figure(name, area)}",
            arrange(groups, width, cover, (self.depth - self.top_depth) / 2),
            drawn_bars_label(groups, self.steps.edition),
        )

    def _given_bars(self, name: str) -> list[Bars]:
        """Empty unless the steel was given as bars."""
        if self.work is None:
            return []
        written, notation = unwrapped(self.work.bars_as_written.get(name, ""), self.steps.edition)
        groups = parse_bars(str(written), notation.units, notation.decimal_mark)
        return [group for group in groups if group.count or group.spacing]
