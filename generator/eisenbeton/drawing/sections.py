"""Cross-sections with their stress diagrams."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

import numpy as np

from eisenbeton.drawing.canvas import AXIS_DASH, COMPRESSED, CONCRETE, Canvas, Point, text_width
from eisenbeton.mechanics.prestress import Shape
from eisenbeton.mechanics.section import Plane, Section

# Width, top and bottom.
Layers = Sequence[tuple[float, float, float]]


def outline(layers: Layers, middle: float, top: float, x_scale: float, y_scale: float) -> list[Point]:
    side = [
        (width * x_scale / 2, top + y * y_scale) for width, *ends in layers if ends[0] < ends[1] for y in ends
    ]
    return [(middle + half, y) for half, y in side] + [(middle - half, y) for half, y in reversed(side)]


def _between(layers: Layers, start: float, end: float) -> Layers:
    return [(width, max(top, start), min(bottom, end)) for width, top, bottom in layers]


def draw_section(
    section: Section, plane: Plane, labels: Mapping[str, str], width: float, height: float
) -> Canvas:
    """The section beside its stresses. Depths and stresses are to scale; widths too where they fit.

    `labels` holds the texts for whichever of these are shown: width, web_width, slab_thickness,
    effective_depth, neutral_axis, sigma_b, sigma_e, steel, top_steel, axial, and the inner forces' arm z.
    """
    canvas = Canvas.of_size(width, height)
    depth, flanged = section.total_depth, "web_width" in labels
    left = text_width(labels["effective_depth"], 7.5) + 4.5
    room = max(text_width(labels.get(name, ""), 7.5) for name in ("slab_thickness", "top_steel", "steel"))
    right = text_width(labels.get("neutral_axis", ""), 7.5) + 3 + 9 * ("z" in labels or "axial" in labels)
    free = width - left - room - right - 7
    top = 11.0 if "axial" in labels else 6.5
    tall = height - top - (6 if flanged else 4)
    y_scale = min(tall / depth, max(0.66 * free / section.width, 0.5 * tall / depth))
    x_scale = min(max(y_scale, 6 / section.width), 0.66 * free / section.width)
    span, bottom = section.width * x_scale, top + depth * y_scale
    middle, web = left + span / 2, section.web_width if flanged else section.width
    slab = min(section.slab_thickness, depth) if flanged else 0
    layers = [(section.width, 0, slab), (web, slab, depth)]

    def y(at: float) -> float:
        return float(top + at * y_scale)

    axis = plane.top / plane.slope if plane.slope else np.copysign(np.inf, plane.top)
    cut = float(np.clip(axis, 0, depth))
    zone = (0, cut) if plane.slope >= 0 else (cut, depth)
    acting = layers[:1] if "neglect_web" in labels else layers
    canvas.line(*outline(layers, middle, top, x_scale, y_scale), width=0, fill=CONCRETE)
    if pressed := outline(_between(acting, *zone), middle, top, x_scale, y_scale):
        canvas.line(*pressed, width=0, fill=COMPRESSED)
    edge = outline(layers, middle, top, x_scale, y_scale)
    canvas.line(*edge, edge[0], width=0.3)
    steel_y = y(section.effective_depth)
    for name, level in (("steel", steel_y), ("top_steel", y(section.top_depth))):
        if name in labels:
            spread = web * x_scale
            for offset in (-0.3, 0, 0.3) if spread > 5 else (0,):
                canvas.dot(middle + offset * spread, level, 0.5)
            place = level - 1.6 if name == "steel" else max(level, y(slab) + 2 * flanged)
            canvas.text(middle + spread / 2 + 1, place, labels[name], 7.5)
    canvas.dimension((left, top - 2.4), (left + span, top - 2.4), labels["width"])
    canvas.dimension((left - 2.8, top), (left - 2.8, steel_y), labels["effective_depth"])
    canvas.line((left - 3.6, steel_y), (middle - web * x_scale / 2 - 0.5, steel_y), width=0.1)
    if flanged:
        half = web * x_scale / 2
        canvas.dimension((middle - half, bottom + 1.8), (middle + half, bottom + 1.8), labels["web_width"], 1)
        canvas.dimension((left + span + 2, top), (left + span + 2, y(slab)), labels["slab_thickness"], 1)

    start, end = left + span + room + 5, width - right
    stresses = [0, plane.at(zone[0]), plane.at(zone[1]), plane.at(section.effective_depth)]
    stresses += [plane.at(section.top_depth)] if "top_steel" in labels else []
    scale = min(end - start - 2, 34) / (max(stresses) - min(stresses) or 1)
    base = end - 2 - max(stresses) * scale

    def at(level: float) -> Point:
        return base + plane.at(level) * scale, y(level)

    if zone[0] < zone[1]:
        canvas.line(
            (base, y(zone[0])), at(zone[0]), at(zone[1]), (base, y(zone[1])), width=0.2, fill=COMPRESSED
        )
    canvas.line((base, top), (base, bottom), width=0.25)
    levels = [section.effective_depth] * ("steel" in labels) + [section.top_depth] * ("top_steel" in labels)
    for level in levels:
        canvas.line((base, y(level)), at(level), width=0.5)
    reach = sorted([*levels, *([cut] if zone[0] < zone[1] else [])])
    canvas.lines([(at(a), at(b)) for a, b in pairwise(reach)], 0.18)
    above, below = labels.get("sigma_b", ""), labels.get("sigma_e", "")
    if plane.slope < 0 and zone[0] < zone[1]:
        above, below = labels.get("sigma_top", ""), above
    for text, level, place in ((above, 0, top - 2), (below, section.effective_depth, bottom + 2)):
        half = text_width(text, 7.5) / 2
        canvas.text(min((base + at(level)[0]) / 2, width - half), place, text, 7.5, 0.5)
    if 0 < axis < depth:
        canvas.line((left - 1, y(axis)), (end + 1, y(axis)), width=0.13, dash=AXIS_DASH)
        canvas.dimension((end, top), (end, y(axis)), labels.get("neutral_axis", ""), 1)
    if "z" in labels:
        canvas.arrow((width - 4, y(cut / 3) - 0.01), (end + 0.4, y(cut / 3) - 0.01))
        canvas.arrow((base, steel_y), (width - 2.6, steel_y))
        canvas.dimension((width - 4.6, y(cut / 3)), (width - 4.6, steel_y), labels["z"], 1)
    if "axial" in labels:
        canvas.arrow((width - 1, 4), (end + 1, 4))
        canvas.text(end - 0.2, 4, labels["axial"], 7.5, 1)
        canvas.dimension((width - 3.6, 4), (width - 3.6, steel_y), labels["eccentricity"], 1)
        canvas.line((base, steel_y), (width - 2.6, steel_y), width=0.1)
    canvas.frame = canvas.frame._replace(bottom=round(bottom + (6 if flanged else 4), 2))
    return canvas


def draw_shape(shape: Shape, tendon_position: float, width: float, height: float) -> Canvas:
    """A prestressed section's outline with its tendon."""
    canvas = Canvas.of_size(width, height)
    canvas.line(*outline(shape.layers(), width / 2, 0.5, width - 1, height - 1), width=0.3, fill=CONCRETE)
    canvas.dot(width / 2, 0.5 + tendon_position * (height - 1), 0.6)
    return canvas


def draw_prestressed(
    shape: Shape,
    tendon_position: float,
    aspect: float,
    stresses: Sequence[float],
    labels: Mapping[str, str],
    size: Point,
) -> Canvas:
    """The section, `aspect` times as wide as deep, and the stresses of both stages.

    `stresses` are those at the top and bottom edge, first and then finally; `labels` has the texts for
    these under their index, and may replace the symbols of width and total_depth.
    """
    labels = {"width": "$B$", "total_depth": "$H$", "tendon": "$α H$", **labels}
    width, height = size
    canvas = Canvas.of_size(width, height)
    left, top, depth = text_width(labels["total_depth"], 7.5) + 4.5, 6.5, height - 15
    span = min(aspect * depth, 0.3 * width)
    canvas.line(*outline(shape.layers(), left + span / 2, top, span, depth), width=0.3, fill=CONCRETE)
    tendon = top + tendon_position * depth
    canvas.dot(left + span / 2, tendon, 0.6)
    canvas.dimension((left, top - 2.4), (left + span, top - 2.4), labels["width"])
    canvas.dimension((left - 2.8, top), (left - 2.8, top + depth), labels["total_depth"])
    canvas.dimension((left + span + 2, top), (left + span + 2, tendon), labels["tendon"], 1)
    start = left + span + text_width(labels["tendon"], 7.5) + 6
    pitch = (width - start) / 2
    scale = min(pitch - 4, 22) / max(stresses)
    for stage, name in enumerate(("$v + g$", "$λ v + g + p$")):
        base, (upper, lower) = start + stage * pitch, stresses[2 * stage : 2 * stage + 2]
        corners = (
            (base, top),
            (base + upper * scale, top),
            (base + lower * scale, top + depth),
            (base, top + depth),
        )
        canvas.line(*corners, width=0.2, fill=COMPRESSED)
        canvas.text(base, top - 2, labels[str(2 * stage)], 7.5)
        canvas.text(base, top + depth + 2, labels[str(2 * stage + 1)], 7.5)
        canvas.text(base, top + depth + 6, name, 7.5)
    return canvas
