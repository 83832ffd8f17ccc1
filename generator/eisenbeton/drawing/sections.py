"""The outlines of sections, and a prestressed one with its stresses."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from eisenbeton.drawing.canvas import (
    COMPRESSED,
    CONCRETE,
    LABEL_TYPE,
    SMALLEST_TYPE,
    Canvas,
    Point,
    text_width,
)
from eisenbeton.drawing.drafting import DIMENSION_OFFSET, EDGE, Drafting, Spot
from eisenbeton.mechanics.numeric import Real
from eisenbeton.mechanics.prestress import Shape

_TENDON_RADIUS = 0.6
# In mm: the greatest width of a stage's stresses, what separates the two, and the room for a dimension.
_WIDEST_STAGE, _STAGE_GAP, _DIMENSION_ROOM = 22, 3, 6.2
# In mm: a line of text, and the least depth and width of a section that is not to scale.
_TEXT_LINE, _SHALLOWEST, _NARROWEST = 3.3, 12, 4
# A stress this near to the greatest is at the allowable one too.
_AS_GREAT = 1 - 1e-6
_STAGES = ("$v + g$", "$λ v + g + p$")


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
    marks_greatest: bool = True,
) -> Canvas:
    """The section, `aspect` times as wide as deep, and the stresses of both stages, in `size` mm.

    `stresses` are those at the top and bottom edge, first and then finally; `labels` has the texts for
    these under their index, and may replace the symbols of width and total_depth. The greatest stress is the
    allowable one and is set in bold, with the remark that `labels` has under governs.
    """
    labels = {"width": "$B$", "total_depth": "$H$", "tendon": "$α H$", "governs": "", **labels}
    width, height = size
    canvas = Drafting(width, height)
    bold = [marks_greatest and stress >= _AS_GREAT * max(stresses) for stress in stresses]
    remark = labels["governs"]
    widest_label = max(
        *(text_width(labels[str(edge)], LABEL_TYPE, bold[edge]) for edge in range(len(stresses))),
        text_width(_STAGES[1], LABEL_TYPE),
        text_width(remark, SMALLEST_TYPE),
    )
    left, top = _DIMENSION_ROOM, _DIMENSION_ROOM
    beside = DIMENSION_OFFSET + text_width(labels["tendon"], LABEL_TYPE) + 3
    wide = min(width - left - beside - 2 * widest_label - _STAGE_GAP - 0.5, 0.4 * width)
    lines_below = 3 if remark and (bold[1] or bold[3]) else 2
    tall = height - top - lines_below * _TEXT_LINE - 0.8
    depth = min(tall, max(wide / aspect, _SHALLOWEST))
    span = min(max(aspect * depth, _NARROWEST), wide)
    layers = _layers(shape.layers())
    middle, right, bottom = left + span / 2, left + span, top + depth
    canvas.line(*outline(layers, middle, top, span, depth), width=EDGE, fill=CONCRETE)
    canvas.dot(middle, top + tendon_position * depth, _TENDON_RADIUS)

    def edge(share: float, side: int) -> Point:
        """The outline at a share of the depth."""
        breadth = max(layer.width for layer in layers if layer.top <= share <= layer.bottom)
        return middle + side * breadth * span / 2, top + share * depth

    canvas.width_of((left, top), (right, top), top - DIMENSION_OFFSET, labels["width"])
    is_figure = not labels["total_depth"].startswith("$")
    canvas.height_of(edge(0, -1), edge(1, -1), left - DIMENSION_OFFSET, labels["total_depth"], is_figure)
    canvas.height_of(edge(0, 1), edge(tendon_position, 1), right + DIMENSION_OFFSET, labels["tendon"])

    start = right + beside
    stage_width = min((width - start - _STAGE_GAP - 0.5) / 2, max(_WIDEST_STAGE, widest_label))
    gap = min(width - start - 2 * stage_width - 0.5, 3 * _STAGE_GAP)
    scale = min(stage_width, depth) / max(stresses)
    for stage, name in enumerate(_STAGES):
        base, upper, lower = start + stage * (stage_width + gap), 2 * stage, 2 * stage + 1
        tips = (base + stresses[upper] * scale, top), (base + stresses[lower] * scale, bottom)
        canvas.line((base, top), *tips, (base, bottom), width=0.2, fill=COMPRESSED)
        for index, y, outward in ((upper, top - 2, -1), (lower, bottom + 1.9, 1)):
            canvas.label(labels[str(index)], Spot(base, y, anchor=0), bold=bold[index])
            if bold[index]:
                canvas.label(remark, Spot(base, y + outward * 2.9, anchor=0), size=SMALLEST_TYPE)
        canvas.label(name, Spot(base, bottom + (lines_below - 0.4) * _TEXT_LINE, anchor=0))
    return canvas.finish()
