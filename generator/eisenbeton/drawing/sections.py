"""Cross-sections with their stress diagrams."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from eisenbeton.drawing.canvas import AXIS_DASH, COMPRESSED, CONCRETE, LABEL_TYPE, Canvas, Point, text_width
from eisenbeton.mechanics.numeric import Real
from eisenbeton.mechanics.prestress import Shape
from eisenbeton.mechanics.section import Plane, Section

# In mm: from an edge to its dimension line, and the room for the arrows of forces.
_ABOVE, _BESIDE, _ARROWS = 2.4, 2.8, 9
# In mm: the least width of a section, and the greatest of a stress diagram.
_NARROWEST, _WIDEST_STRESSES, _WIDEST_STAGE = 6, 34, 22
# The section's share of the width that the labels leave.
_SECTION_SHARE = 0.66
_BAR_RADIUS, _TENDON_RADIUS = 0.5, 0.6


class Layer(NamedTuple):
    """A rectangle of a symmetric section, between two depths."""

    width: float
    top: float
    bottom: float


def _layers(rectangles: Sequence[tuple[Real, Real, Real]]) -> list[Layer]:
    """The mechanics work on arrays of members, and a drawing shows one."""
    return [Layer(*map(float, rectangle)) for rectangle in rectangles]


def outline(
    layers: Sequence[Layer], middle: float, top: float, x_scale: float, y_scale: float
) -> list[Point]:
    """The corners in mm, around an axis at `middle`. The scales are mm to a unit of the layers."""
    side = [
        (layer.width * x_scale / 2, top + depth * y_scale)
        for layer in layers
        if layer.top < layer.bottom
        for depth in (layer.top, layer.bottom)
    ]
    return [(middle + half, y) for half, y in side] + [(middle - half, y) for half, y in reversed(side)]


def draw_section(
    section: Section, plane: Plane, labels: Mapping[str, str], width: float, height: float
) -> Canvas:
    """One section (in kg and cm) beside its stresses, within `width` by `height` mm.

    Depths and stresses are to scale; widths too where they fit. `labels` holds the texts for whichever of
    these are shown: width, web_width, slab_thickness, effective_depth, neutral_axis, sigma_b, sigma_e,
    sigma_top, steel, top_steel, axial with eccentricity, and the inner forces' arm z. With neglect_web
    among them, only the slab is shaded as compressed.
    """
    drawing = _SectionDrawing(section, plane, labels, width, height)
    drawing.concrete()
    drawing.bars()
    drawing.dimensions()
    drawing.stresses()
    drawing.forces()
    return drawing.canvas


class _SectionDrawing:
    """The layout that the parts of the drawing share. Depths are in cm, and places on paper in mm."""

    def __init__(
        self, section: Section, plane: Plane, labels: Mapping[str, str], width: float, height: float
    ) -> None:
        self.plane, self.labels, self.width = plane, labels, width
        self.is_flanged = "web_width" in labels
        self.depth, self.effective_depth = float(section.total_depth), float(section.effective_depth)
        depths = {"steel": self.effective_depth, "top_steel": float(section.top_depth)}
        self.bar_depths = {name: depth for name, depth in depths.items() if name in labels}
        flange_width = float(section.width)
        web_width, self.slab_thickness = flange_width, 0.0
        if self.is_flanged:
            web_width = float(section.web_width)
            self.slab_thickness = min(float(section.slab_thickness), self.depth)
        self.layers = [
            Layer(flange_width, 0, self.slab_thickness),
            Layer(web_width, self.slab_thickness, self.depth),
        ]

        self.neutral_axis = float(plane.top / plane.slope if plane.slope else np.copysign(np.inf, plane.top))
        self.crack_tip = min(max(self.neutral_axis, 0), self.depth)
        self.compressed = (0, self.crack_tip) if plane.slope >= 0 else (self.crack_tip, self.depth)

        self.left = self._label_width("effective_depth") + 4.5
        between = max(map(self._label_width, ("slab_thickness", "top_steel", "steel")))
        right = self._label_width("neutral_axis") + 3
        if "z" in labels or "axial" in labels:
            right += _ARROWS
        self.top = 11.0 if "axial" in labels else 6.5
        below = 6 if self.is_flanged else 4
        tall = height - self.top - below
        widest_scale = _SECTION_SHARE * (width - self.left - between - right - 7) / flange_width
        self.y_scale = min(tall / self.depth, max(widest_scale, 0.5 * tall / self.depth))
        self.x_scale = min(max(self.y_scale, _NARROWEST / flange_width), widest_scale)
        self.span, self.web_span = flange_width * self.x_scale, web_width * self.x_scale
        self.middle, self.bottom = self.left + self.span / 2, self._y(self.depth)
        self.steel_y = self._y(self.effective_depth)
        self.canvas = Canvas.of_size(width, round(self.bottom + below, 2))

        start, self.end = self.left + self.span + between + 5, width - right
        depths_shown = (*self.compressed, self.effective_depth, *self.bar_depths.values())
        stresses = [0, *(float(plane.at(depth)) for depth in depths_shown)]
        self.stress_scale = min(self.end - start - 2, _WIDEST_STRESSES) / (max(stresses) - min(stresses) or 1)
        self.zero = self.end - 2 - max(stresses) * self.stress_scale

    def _label_width(self, name: str) -> float:
        return text_width(self.labels.get(name, ""), LABEL_TYPE)

    def _y(self, depth: float) -> float:
        return self.top + depth * self.y_scale

    def _stress_at(self, depth: float) -> Point:
        return self.zero + float(self.plane.at(depth)) * self.stress_scale, self._y(depth)

    def _outline(self, layers: Sequence[Layer]) -> list[Point]:
        return outline(layers, self.middle, self.top, self.x_scale, self.y_scale)

    def concrete(self) -> None:
        edge, (start, end) = self._outline(self.layers), self.compressed
        acting = self.layers[:1] if "neglect_web" in self.labels else self.layers
        zone = [Layer(layer.width, max(layer.top, start), min(layer.bottom, end)) for layer in acting]
        self.canvas.line(*edge, width=0, fill=CONCRETE)
        if corners := self._outline(zone):
            self.canvas.line(*corners, width=0, fill=COMPRESSED)
        self.canvas.line(*edge, edge[0], width=0.3)

    def bars(self) -> None:
        offsets = (-0.3, 0, 0.3) if self.web_span > 5 else (0,)
        for name, depth in self.bar_depths.items():
            y = self._y(depth)
            for offset in offsets:
                self.canvas.dot(self.middle + offset * self.web_span, y, _BAR_RADIUS)
            if name == "steel":
                y -= 1.6
            elif self.is_flanged:
                y = max(y, self._y(self.slab_thickness) + 2)
            self.canvas.text(self.middle + self.web_span / 2 + 1, y, self.labels[name], LABEL_TYPE)

    def dimensions(self) -> None:
        canvas, labels, top, steel_y = self.canvas, self.labels, self.top, self.steel_y
        left, right = self.left, self.left + self.span
        web_left, web_right = self.middle - self.web_span / 2, self.middle + self.web_span / 2
        canvas.dimension((left, top - _ABOVE), (right, top - _ABOVE), labels["width"])
        canvas.dimension((left - _BESIDE, top), (left - _BESIDE, steel_y), labels["effective_depth"])
        canvas.line((left - 3.6, steel_y), (web_left - 0.5, steel_y), width=0.1)
        if self.is_flanged:
            below, soffit = self.bottom + 1.8, self._y(self.slab_thickness)
            canvas.dimension((web_left, below), (web_right, below), labels["web_width"], 1)
            canvas.dimension((right + 2, top), (right + 2, soffit), labels["slab_thickness"], 1)

    def stresses(self) -> None:
        canvas, labels, zero, (start, end) = self.canvas, self.labels, self.zero, self.compressed
        joined = list(self.bar_depths.values())
        if start < end:
            corners = (
                (zero, self._y(start)),
                self._stress_at(start),
                self._stress_at(end),
                (zero, self._y(end)),
            )
            canvas.line(*corners, width=0.2, fill=COMPRESSED)
            joined.append(self.crack_tip)
        canvas.line((zero, self.top), (zero, self.bottom), width=0.25)
        for depth in self.bar_depths.values():
            canvas.line((zero, self._y(depth)), self._stress_at(depth), width=0.5)
        canvas.lines(pairwise(map(self._stress_at, sorted(joined))), 0.18)
        above, below = "sigma_b", "sigma_e"
        if self.plane.slope < 0 and start < end:
            above, below = "sigma_top", "sigma_b"
        for name, depth, y in ((above, 0, self.top - 2), (below, self.effective_depth, self.bottom + 2)):
            x = min((zero + self._stress_at(depth)[0]) / 2, self.width - self._label_width(name) / 2)
            canvas.text(x, y, labels.get(name, ""), LABEL_TYPE, 0.5)
        if 0 < self.neutral_axis < self.depth:
            y = self._y(self.neutral_axis)
            canvas.line((self.left - 1, y), (self.end + 1, y), width=0.13, dash=AXIS_DASH)
            canvas.dimension((self.end, self.top), (self.end, y), labels.get("neutral_axis", ""), 1)

    def forces(self) -> None:
        canvas, labels, width, steel_y = self.canvas, self.labels, self.width, self.steel_y
        if "z" in labels:
            thrust_y = self._y(self.crack_tip / 3)
            canvas.arrow((width - 4, thrust_y - 0.01), (self.end + 0.4, thrust_y - 0.01))
            canvas.arrow((self.zero, steel_y), (width - 2.6, steel_y))
            canvas.dimension((width - 4.6, thrust_y), (width - 4.6, steel_y), labels["z"], 1)
        if "axial" in labels:
            load_y = 4
            canvas.arrow((width - 1, load_y), (self.end + 1, load_y))
            canvas.text(self.end - 0.2, load_y, labels["axial"], LABEL_TYPE, 1)
            canvas.dimension((width - 3.6, load_y), (width - 3.6, steel_y), labels["eccentricity"], 1)
            canvas.line((self.zero, steel_y), (width - 2.6, steel_y), width=0.1)


def draw_shape(shape: Shape, tendon_position: float, width: float, height: float) -> Canvas:
    """A prestressed section's outline in mm, with its tendon at a share of the depth from the top."""
    canvas = Canvas.of_size(width, height)
    canvas.line(
        *outline(_layers(shape.layers()), width / 2, 0.5, width - 1, height - 1), width=0.3, fill=CONCRETE
    )
    canvas.dot(width / 2, 0.5 + tendon_position * (height - 1), _TENDON_RADIUS)
    return canvas


def draw_prestressed(
    shape: Shape,
    tendon_position: float,
    aspect: float,
    stresses: Sequence[float],
    labels: Mapping[str, str],
    size: Point,
) -> Canvas:
    """The section, `aspect` times as wide as deep, and the stresses of both stages, in `size` mm.

    `stresses` are those at the top and bottom edge, first and then finally; `labels` has the texts for
    these under their index, and may replace the symbols of width and total_depth.
    """
    labels = {"width": "$B$", "total_depth": "$H$", "tendon": "$α H$", **labels}
    width, height = size
    canvas = Canvas.of_size(width, height)
    left, top, depth = text_width(labels["total_depth"], LABEL_TYPE) + 4.5, 6.5, height - 15
    span = min(aspect * depth, 0.3 * width)
    canvas.line(
        *outline(_layers(shape.layers()), left + span / 2, top, span, depth), width=0.3, fill=CONCRETE
    )
    tendon = top + tendon_position * depth
    canvas.dot(left + span / 2, tendon, _TENDON_RADIUS)
    canvas.dimension((left, top - _ABOVE), (left + span, top - _ABOVE), labels["width"])
    canvas.dimension((left - _BESIDE, top), (left - _BESIDE, top + depth), labels["total_depth"])
    canvas.dimension((left + span + 2, top), (left + span + 2, tendon), labels["tendon"], 1)
    start = left + span + text_width(labels["tendon"], LABEL_TYPE) + 6
    pitch = (width - start) / 2
    scale = min(pitch - 4, _WIDEST_STAGE) / max(stresses)
    for stage, name in enumerate(("$v + g$", "$λ v + g + p$")):
        base, (upper, lower) = start + stage * pitch, stresses[2 * stage : 2 * stage + 2]
        corners = (
            (base, top),
            (base + upper * scale, top),
            (base + lower * scale, top + depth),
            (base, top + depth),
        )
        canvas.line(*corners, width=0.2, fill=COMPRESSED)
        canvas.text(base, top - 2, labels[str(2 * stage)], LABEL_TYPE)
        canvas.text(base, top + depth + 2, labels[str(2 * stage + 1)], LABEL_TYPE)
        canvas.text(base, top + depth + 6, name, LABEL_TYPE)
    return canvas
