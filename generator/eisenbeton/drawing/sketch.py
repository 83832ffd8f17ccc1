"""The symbols of a section in bending. Its proportions draw well, and are those of no real member."""

from eisenbeton.drawing.canvas import COMPRESSED, CONCRETE, Canvas
from eisenbeton.drawing.drafting import DIMENSION_OFFSET, EDGE, STEEL, Drafting, Spot
from eisenbeton.drawing.sections import Layer, outline

# As shares of the total depth.
_AXIS, _STEEL_DEPTH, _SLAB = 0.4, 0.9, 0.2
_RECTANGLE_WIDTH, _FLANGE_WIDTH, _WEB_WIDTH = 0.55, 1.15, 0.38
_BAR_RADIUS = 0.026
# In mm: the room for a dimension with its symbol, for the forces' arrows, and for the load above a column.
_DIMENSION_ROOM, _ARROW_ROOM, _LOAD_ROOM = 6.1, 10.0, 2.5


def draw_sketch(width: float, height: float, is_flanged: bool, is_eccentric: bool) -> Canvas:
    """A rectangle with its inner forces or under an eccentric load, or a T, in `width` by `height` mm."""
    canvas = Drafting(width, height)
    left, top = _DIMENSION_ROOM, _DIMENSION_ROOM + (_LOAD_ROOM if is_eccentric else 0)
    depth = height - top - (_DIMENSION_ROOM if is_flanged else 2.5)
    if is_flanged:
        layers = [Layer(_FLANGE_WIDTH, 0, _SLAB), Layer(_WEB_WIDTH, _SLAB, 1)]
    else:
        layers = [Layer(_RECTANGLE_WIDTH, 0, 1)]
    right, web = left + layers[0].width * depth, layers[-1].width * depth
    middle, bottom = (left + right) / 2, top + depth
    axis, steel = top + _AXIS * depth, top + _STEEL_DEPTH * depth

    edge = outline(layers, middle, top, depth, depth)
    zone = [layer._replace(bottom=min(layer.bottom, _AXIS)) for layer in layers]
    canvas.line(*edge, width=0, fill=CONCRETE)
    canvas.line(*outline(zone, middle, top, depth, depth), width=0, fill=COMPRESSED)
    canvas.line(*edge, edge[0], width=EDGE)
    canvas.discs((middle + offset * web, steel, _BAR_RADIUS * depth) for offset in (-0.3, 0, 0.3))
    canvas.label("$f$", Spot(middle + web / 2 + 1.2, steel - 0.3, anchor=0))
    canvas.width_of((left, top), (right, top), top - DIMENSION_OFFSET, "$b$")
    canvas.height_of((left, top), (middle - web / 2, steel), left - DIMENSION_OFFSET, "$h$")
    if is_flanged:
        canvas.width_of(
            (middle - web / 2, bottom), (middle + web / 2, bottom), bottom + DIMENSION_OFFSET, "$b′$"
        )
        canvas.height_of((right, top), (right, top + _SLAB * depth), right + DIMENSION_OFFSET, "$d$")

    # The tension's side of the diagram reaches under the dimension of x, which leaves the other side free.
    start, end = right + 5, width - (0.5 if is_flanged else _ARROW_ROOM)
    stress_width = min(end - start, 0.85 * depth)
    start += min(end - start - stress_width, 0.2 * depth)
    zero, tip = start + stress_width * (1 - _AXIS / _STEEL_DEPTH), start + stress_width
    canvas.line((zero, top), (tip, top), (zero, axis), width=0.2, fill=COMPRESSED)
    canvas.line((zero, top), (zero, bottom), width=0.25)
    canvas.line((zero, axis), (start, steel))
    canvas.line((zero, steel), (start, steel), width=STEEL)
    canvas.axis((middle - web / 2 - 1, axis), (zero + 2, axis))
    canvas.height_of((zero, top), (zero, axis), zero - DIMENSION_OFFSET, "$x$")
    canvas.label("$σ_b$", Spot((zero + tip) / 2, top - 2.2))
    canvas.label("$σ_e/n$", Spot(min((start + zero) / 2, zero - 3.6), steel + 2))

    arm = tip + _ARROW_ROOM - 4
    if is_eccentric:
        load = 1.6
        canvas.arrow((arm + 2, load), (tip, load))
        canvas.label("$P$", Spot(tip - 0.8, load, anchor=1))
        canvas.height_of((arm - 1, load), (zero, steel), arm, "$e$")
    elif not is_flanged:
        thrust = top + _AXIS * depth / 3
        canvas.arrow((arm - 1, thrust), (zero + (tip - zero) * 2 / 3 + 0.5, thrust))
        canvas.arrow((zero, steel), (arm - 1, steel))
        canvas.height_of((arm - 1.6, thrust), (arm - 1.6, steel), arm, "$z$")
    return canvas.finish()
