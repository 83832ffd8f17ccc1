"""The symbols of members and bars, for the sheets that no paper of ours has.

They are laid out in mm for the 56 by 32 of a sheet's foot.
"""

from eisenbeton.drawing.canvas import AXIS_DASH, COMPRESSED, CONCRETE, LABEL_TYPE, Box, Canvas, Point

_EDGE, _THIN, _STEEL = 0.3, 0.1, 0.5
_BAR_RADIUS = 0.5
_LOAD_PITCH = 3


def _corners(box: Box) -> list[Point]:
    return [(box.left, box.top), (box.right, box.top), (box.right, box.bottom), (box.left, box.bottom)]


def _concrete(canvas: Canvas, box: Box) -> None:
    canvas.line(*_corners(box), width=_EDGE, fill=CONCRETE)


def _label(canvas: Canvas, x: float, y: float, text: str, anchor: float = 0.5) -> None:
    canvas.text(x, y, text, LABEL_TYPE, anchor)


def _support(canvas: Canvas, x: float, y: float) -> None:
    canvas.line((x, y), (x + 1.2, y + 2), (x - 1.2, y + 2), width=0.2, fill="#fff")


def _uniform_load(canvas: Canvas, box: Box) -> None:
    count = round((box.right - box.left) / _LOAD_PITCH)
    canvas.line((box.left, box.top), (box.right, box.top))
    for index in range(count + 1):
        x = box.left + index * (box.right - box.left) / count
        canvas.arrow((x, box.top), (x, box.bottom), 0.15)


def _two_layers(canvas: Canvas, box: Box, cover: float, axis: float, base: float) -> None:
    """A cracked section with steel at both faces, and its stresses about the upright at `base`."""
    canvas.line(*_corners(box), width=0, fill=CONCRETE)
    canvas.line(*_corners(box._replace(bottom=axis)), width=0, fill=COMPRESSED)
    canvas.line(*_corners(box), (box.left, box.top), width=_EDGE)
    middle, lower = (box.left + box.right) / 2, box.bottom - cover
    for y in (box.top + cover, lower):
        for offset in (-3.6, 0, 3.6):
            canvas.dot(middle + offset, y, _BAR_RADIUS)
    canvas.dimension((box.left, box.top - 2.4), (box.right, box.top - 2.4), "$b$")
    edge, steel = base + 6, base - 6 * (lower - axis) / (axis - box.top)
    canvas.line((base, box.top), (edge, box.top), (base, axis), width=0.2, fill=COMPRESSED)
    canvas.line((base, box.top), (base, box.bottom), width=0.25)
    canvas.line((base, axis), (steel, lower))
    canvas.line((base, lower), (steel, lower), width=_STEEL)
    canvas.line((box.left - 1, axis), (edge + 3, axis), width=0.13, dash=AXIS_DASH)
    canvas.dimension((edge + 2, box.top), (edge + 2, axis), "$x$", 1)
    _label(canvas, base + 3, box.top - 2, "$σ_b$")
    _label(canvas, (base + steel) / 2, box.bottom + 1.8, "$σ_e/n$")


def draw_doubly(canvas: Canvas) -> None:
    box, cover = Box(12, 6.5, 24, 28), 2.6
    _two_layers(canvas, box, cover, 15.5, 39)
    for x, y, symbol in ((4.5, box.bottom - cover, "$h$"), (9.6, box.top + cover, "$a′$")):
        canvas.dimension((x, box.top), (x, y), symbol)
        canvas.line((x - 0.8, y), (box.left - 0.5, y), width=_THIN)
    _label(canvas, box.right + 1, box.top + cover, "$f′$", 0)
    _label(canvas, box.right + 1, box.bottom - cover, "$f$", 0)


def draw_symmetric(canvas: Canvas) -> None:
    box, cover = Box(9.5, 8, 21.5, 28), 2.6
    middle, force = (box.top + box.bottom) / 2, 3.0
    _two_layers(canvas, box, cover, 15.5, 34)
    canvas.dimension((4, box.top), (4, box.bottom), "$H$")
    canvas.dimension((7.7, box.bottom - cover), (7.7, box.bottom), "$a$")
    canvas.line((6.9, box.bottom - cover), (box.left + 1.4, box.bottom - cover), width=_THIN)
    canvas.line((3.2, box.bottom), (box.left - 0.5, box.bottom), width=_THIN)
    for y in (box.top + cover, box.bottom - cover):
        _label(canvas, box.right + 1, y, "$f$", 0)
    canvas.arrow((54, force), (45, force))
    _label(canvas, 44, force, "$P$", 1)
    canvas.dimension((51, force), (51, middle), "$e$", 1)
    canvas.line((34, middle), (52, middle), width=_THIN)


def draw_column(canvas: Canvas) -> None:
    shaft, section, cover = Box(7, 9, 13, 29), Box(27, 9, 45, 27), 2.6
    _concrete(canvas, shaft)
    bars = (shaft.left + 1.1, shaft.right - 1.1)
    canvas.lines([((x, shaft.top + 0.7), (x, shaft.bottom)) for x in bars], 0.35)
    canvas.lines([((bars[0], y), (bars[1], y)) for y in range(11, 29, 3)], 0.13)
    canvas.line((4, shaft.bottom), (16, shaft.bottom), width=_EDGE)
    canvas.lines([((x, shaft.bottom), (x - 1.2, shaft.bottom + 1.2)) for x in range(5, 17)], _THIN)
    canvas.arrow((10, 1.5), (10, shaft.top - 0.3))
    _label(canvas, 11.2, 3.5, "$P$", 0)
    _concrete(canvas, section)
    tie = _corners(section.grown(0.9 - cover))
    canvas.line(*tie, tie[0])
    for x, y in _corners(section.grown(-cover)):
        canvas.dot(x, y, 0.75)
    canvas.dimension((section.left, section.top - 2.4), (section.right, section.top - 2.4), "$b$")
    canvas.dimension((section.left - 2.8, section.top), (section.left - 2.8, section.bottom), "$b$")
    _label(canvas, section.right + 1, section.bottom - cover, "$f/4$", 0)


def draw_slab(canvas: Canvas) -> None:
    slab, steel = Box(7, 11, 53, 18), 16.7
    left, right = slab.left + 2, slab.right - 2
    _uniform_load(canvas, Box(left, 6, right, slab.top - 0.3))
    _label(canvas, 30, 3.6, "$q$")
    _concrete(canvas, slab)
    canvas.line((slab.left + 1, steel), (slab.right - 1, steel), width=_STEEL)
    _label(canvas, 30, steel - 2.2, "$f$")
    canvas.dimension((4.4, slab.top), (4.4, steel), "$h$")
    canvas.line((3.6, steel), (slab.left - 0.5, steel), width=_THIN)
    for x in (left, right):
        _support(canvas, x, slab.bottom)
    canvas.dimension((left, 23.5), (right, 23.5), "$l$", 1)


def draw_continuous(canvas: Canvas) -> None:
    """Three spans, and below them the moments under the whole load, sagging downward."""
    first, span, beam, base, scale = 5.0, 16.0, 9.5, 24.0, 52
    supports = [first + index * span for index in range(4)]
    for start in (supports[0], supports[2]):
        canvas.line(*_corners(Box(start, 2.5, start + span, 6)), width=0.15, fill=COMPRESSED)
        _label(canvas, start + span / 2, 4, "$p$")
    canvas.line(*_corners(Box(first, 6, supports[-1], beam - 0.6)), width=0.15, fill=CONCRETE)
    _label(canvas, first - 1, 7.2, "$g$", 1)
    canvas.line((first, beam), (supports[-1], beam), width=_STEEL)
    for x in supports:
        _support(canvas, x, beam)
    _label(canvas, first - 1.6, beam + 2, "$A$", 1)
    curve = []
    for start, left, right in zip(supports[:-1], (0, -0.1, -0.1), (-0.1, -0.1, 0), strict=True):
        canvas.dimension((start, 13.2), (start + span, 13.2), "$l$", 1)
        for along in (step / 16 for step in range(17)):
            moment = left + (right - left) * along + along * (1 - along) / 2
            curve.append((start + along * span, base + scale * moment))
    canvas.line(*curve, width=0.2, fill=CONCRETE)
    _label(canvas, first + 0.4 * span, base + 5.8, "$m_1$")
    _label(canvas, supports[1] + 1.4, base - 5, "$m_B$", 0)
    _label(canvas, first + 1.5 * span, base + 3, "$m_2$")


def draw_bars(canvas: Canvas) -> None:
    web, level = Box(3, 6, 25, 22), 18.5
    canvas.line(*_corners(web), width=0, fill=CONCRETE)
    top_left, top_right, bottom_right, bottom_left = _corners(web)
    canvas.line(top_left, bottom_left, bottom_right, top_right, width=_EDGE)
    canvas.line((web.left - 1, web.top), (web.right + 1, web.top), width=0.13, dash=AXIS_DASH)
    for x in (6.5, 11.5, 16.5, 21.5):
        canvas.dot(x, level, 1.2)
    _label(canvas, 14, level - 4, "$f = i f_1$")
    canvas.dot(35.5, 15, 4, COMPRESSED)
    canvas.line(*_corners(Box(45, 11, 53, 19)), width=0.15, fill=COMPRESSED)
    for middle in (35.5, 49):
        canvas.dimension((middle - 4, 8.6), (middle + 4, 8.6), "$d_e$")
        _label(canvas, middle, 15, "$f_1$")


def draw_spacing(canvas: Canvas) -> None:
    strip, level = Box(4, 10, 52, 20), 17.5
    canvas.line(*_corners(strip), width=0, fill=CONCRETE)
    canvas.lines([((strip.left, y), (strip.right, y)) for y in (strip.top, strip.bottom)], _EDGE)
    ends = [((x, strip.top - 1), (x, strip.bottom + 1)) for x in (strip.left, strip.right)]
    canvas.lines(ends, 0.13, AXIS_DASH)
    for x in range(8, 52, 8):
        canvas.dot(x, level, 0.9)
    _label(canvas, 40, level - 3.2, "$f_1$")
    canvas.dimension((strip.left, 7), (strip.right, 7), "$b$")
    canvas.lines([((x, level + 1.4), (x, 24)) for x in (16, 24, 32)], _THIN)
    for x in (16, 24):
        canvas.dimension((x, 23), (x + 8, 23), "$e$", 1)
