"""The symbols of members and bars, for the sheets that no paper of ours has.

They are laid out in mm for the 56 by 32 of a sheet's foot.
"""

from eisenbeton.drawing.canvas import AXIS_DASH, COMPRESSED, CONCRETE, Box, Point
from eisenbeton.drawing.drafting import DIMENSION_OFFSET, EDGE, HAIRLINE, STEEL, THIN, Drafting, Spot

_BAR_RADIUS = 0.5
_LOAD_PITCH = 3


def _corners(box: Box) -> list[Point]:
    return [(box.left, box.top), (box.right, box.top), (box.right, box.bottom), (box.left, box.bottom)]


def _concrete(canvas: Drafting, box: Box) -> None:
    canvas.line(*_corners(box), width=EDGE, fill=CONCRETE)


def _label(canvas: Drafting, x: float, y: float, text: str, anchor: float = 0.5) -> None:
    canvas.label(text, Spot(x, y, anchor))


def _width(canvas: Drafting, box: Box, symbol: str) -> None:
    canvas.width_of((box.left, box.top), (box.right, box.top), box.top - DIMENSION_OFFSET, symbol)


def _support(canvas: Drafting, x: float, y: float) -> None:
    canvas.line((x, y), (x + 1.2, y + 2), (x - 1.2, y + 2), width=0.2, fill="#fff")


def _uniform_load(canvas: Drafting, box: Box) -> None:
    count = round((box.right - box.left) / _LOAD_PITCH)
    canvas.line((box.left, box.top), (box.right, box.top))
    for index in range(count + 1):
        x = box.left + index * (box.right - box.left) / count
        canvas.arrow((x, box.top), (x, box.bottom), 0.15)


def _two_layers(canvas: Drafting, box: Box, cover: float, axis: float, base: float) -> None:
    """A cracked section with steel at both faces, and its stresses about the upright at `base`."""
    canvas.line(*_corners(box), width=0, fill=CONCRETE)
    canvas.line(*_corners(box._replace(bottom=axis)), width=0, fill=COMPRESSED)
    canvas.line(*_corners(box), (box.left, box.top), width=EDGE)
    middle, lower = (box.left + box.right) / 2, box.bottom - cover
    canvas.discs(
        (middle + offset, y, _BAR_RADIUS) for y in (box.top + cover, lower) for offset in (-3.6, 0, 3.6)
    )
    _width(canvas, box, "$b$")
    edge, steel = base + 6, base - 6 * (lower - axis) / (axis - box.top)
    canvas.line((base, box.top), (edge, box.top), (base, axis), width=0.2, fill=COMPRESSED)
    canvas.line((base, box.top), (base, box.bottom), width=0.25)
    canvas.line((base, axis), (steel, lower))
    canvas.line((base, lower), (steel, lower), width=STEEL)
    canvas.axis((box.left - 1, axis), (base + 2, axis))
    canvas.height_of((base, box.top), (base, axis), base - DIMENSION_OFFSET, "$x$")
    _label(canvas, base + 3, box.top - 2.2, "$σ_b$")
    _label(canvas, (base + steel) / 2 - 0.5, lower + 2, "$σ_e/n$")


def draw_doubly(canvas: Drafting) -> None:
    box, cover = Box(12, 6.5, 24, 29), 3.2
    _two_layers(canvas, box, cover, 15.5, 41)
    for x, y, symbol in ((4.2, box.bottom - cover, "$h$"), (9.6, box.top + cover, "$a′$")):
        canvas.ticked((x, box.top), (x, y))
        canvas.fine((x - 0.6, y), (box.left - 0.6, y))
        _label(canvas, x - 0.9, (box.top + y) / 2, symbol, 1)
    canvas.fine((3.6, box.top), (box.left - 0.6, box.top))
    _label(canvas, box.right + 1.2, box.top + cover, "$f′$", 0)
    _label(canvas, box.right + 1.2, box.bottom - cover, "$f$", 0)


def draw_symmetric(canvas: Drafting) -> None:
    box, cover = Box(11, 8, 23, 30), 3.2
    middle, force, base = (box.top + box.bottom) / 2, 1.8, 37
    _two_layers(canvas, box, cover, 16.5, base)
    canvas.height_of((box.left, box.top), (box.left, box.bottom), 4, "$H$")
    canvas.height_of(
        (box.left, box.bottom - cover), (box.left, box.bottom), box.left - DIMENSION_OFFSET, "$a$"
    )
    for y in (box.top + cover, box.bottom - cover):
        _label(canvas, box.right + 1.2, y, "$f$", 0)
    canvas.arrow((53, force), (45, force))
    _label(canvas, 44.2, force, "$P$", 1)
    canvas.height_of((50, force), (base, middle), 51, "$e$")


def draw_column(canvas: Drafting) -> None:
    shaft, section, cover = Box(7, 9, 13, 29), Box(27, 9, 45, 27), 2.6
    _concrete(canvas, shaft)
    bars = (shaft.left + 1.1, shaft.right - 1.1)
    canvas.lines([((x, shaft.top + 0.7), (x, shaft.bottom)) for x in bars], 0.35)
    canvas.lines([((bars[0], y), (bars[1], y)) for y in range(11, 29, 3)], THIN)
    canvas.line((4, shaft.bottom), (16, shaft.bottom), width=EDGE)
    canvas.lines([((x, shaft.bottom), (x - 1.2, shaft.bottom + 1.2)) for x in range(5, 17)], HAIRLINE)
    canvas.arrow((10, 1.5), (10, shaft.top - 0.3))
    _label(canvas, 11.2, 3.5, "$P$", 0)
    _concrete(canvas, section)
    tie = _corners(section.grown(0.9 - cover))
    canvas.line(*tie, tie[0])
    for x, y in _corners(section.grown(-cover)):
        canvas.dot(x, y, 0.75)
    _width(canvas, section, "$b$")
    canvas.height_of(
        (section.left, section.top), (section.left, section.bottom), section.left - DIMENSION_OFFSET, "$b$"
    )
    _label(canvas, section.right + 1.2, section.bottom - cover, "$f/4$", 0)


def draw_slab(canvas: Drafting) -> None:
    slab, steel = Box(7, 11, 53, 18), 16.7
    left, right = slab.left + 2, slab.right - 2
    _uniform_load(canvas, Box(left, 6, right, slab.top - 0.3))
    _label(canvas, 30, 3.6, "$q$")
    _concrete(canvas, slab)
    canvas.line((slab.left + 1, steel), (slab.right - 1, steel), width=STEEL)
    _label(canvas, 30, steel - 2.2, "$f$")
    canvas.height_of((slab.left, slab.top), (slab.left, steel), slab.left - DIMENSION_OFFSET, "$h$")
    for x in (left, right):
        _support(canvas, x, slab.bottom)
    canvas.width_of((left, slab.bottom + 2), (right, slab.bottom + 2), 23, "$l$")


def draw_continuous(canvas: Drafting) -> None:
    """Three spans, and below them the moments under the whole load, sagging downward."""
    first, span, beam, base, scale = 5.0, 16.0, 9.5, 24.0, 52
    supports = [first + index * span for index in range(4)]
    for start in (supports[0], supports[2]):
        canvas.line(*_corners(Box(start, 2.5, start + span, 6)), width=0.15, fill=COMPRESSED)
        _label(canvas, start + span / 2, 3.9, "$p$")
    canvas.line(*_corners(Box(first, 6, supports[-1], beam - 0.6)), width=0.15, fill=CONCRETE)
    _label(canvas, first - 1, 7.2, "$g$", 1)
    canvas.line((first, beam), (supports[-1], beam), width=STEEL)
    for x in supports:
        _support(canvas, x, beam)
    _label(canvas, first - 1.6, beam + 2, "$A$", 1)
    curve = []
    for start, left, right in zip(supports[:-1], (0, -0.1, -0.1), (-0.1, -0.1, 0), strict=True):
        canvas.width_of((start, beam + 2), (start + span, beam + 2), 13.4, "$l$")
        for along in (step / 16 for step in range(17)):
            moment = left + (right - left) * along + along * (1 - along) / 2
            curve.append((start + along * span, base + scale * moment))
    canvas.line(*curve, width=0.2, fill=CONCRETE)
    _label(canvas, first + 0.4 * span, base + 5.8, "$m_1$")
    _label(canvas, supports[1] + 1.4, base - 5, "$m_B$", 0)
    _label(canvas, first + 1.5 * span, base + 3, "$m_2$")


def draw_bars(canvas: Drafting) -> None:
    web, level = Box(3, 6, 25, 22), 18.5
    canvas.line(*_corners(web), width=0, fill=CONCRETE)
    top_left, top_right, bottom_right, bottom_left = _corners(web)
    canvas.line(top_left, bottom_left, bottom_right, top_right, width=EDGE)
    canvas.line((web.left - 1, web.top), (web.right + 1, web.top), width=THIN, dash=AXIS_DASH)
    for x in (6.5, 11.5, 16.5, 21.5):
        canvas.dot(x, level, 1.2)
    _label(canvas, 14, level - 4, "$f = i f_1$")
    canvas.dot(35.5, 15, 4, COMPRESSED)
    canvas.line(*_corners(Box(45, 11, 53, 19)), width=0.15, fill=COMPRESSED)
    for middle in (35.5, 49):
        _width(canvas, Box(middle - 4, 11, middle + 4, 19), "$d_e$")
        _label(canvas, middle, 15, "$f_1$")


def draw_spacing(canvas: Drafting) -> None:
    strip, level = Box(4, 10, 52, 20), 17.5
    canvas.line(*_corners(strip), width=0, fill=CONCRETE)
    canvas.lines([((strip.left, y), (strip.right, y)) for y in (strip.top, strip.bottom)], EDGE)
    ends = [((x, strip.top - 1), (x, strip.bottom + 1)) for x in (strip.left, strip.right)]
    canvas.lines(ends, THIN, AXIS_DASH)
    for x in range(8, 52, 8):
        canvas.dot(x, level, 0.9)
    _label(canvas, 40, level - 3.2, "$f_1$")
    _width(canvas, strip._replace(top=strip.top - 0.8), "$b$")
    for x in (16, 24):
        canvas.width_of((x, level + 0.9), (x + 8, level + 0.9), 23, "$e$")
