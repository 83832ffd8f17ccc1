"""One end of a beam with its shear diagram, bent-up bars and stirrups; and a stretch of its web.

The beam is given in kg and in cm from its support, and the drawing's size in mm.
"""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from eisenbeton.drawing.canvas import (
    AXIS_DASH,
    COMPRESSED,
    CONCRETE,
    LABEL_TYPE,
    Canvas,
    Point,
    text_box,
    text_width,
)
from eisenbeton.mechanics.shear import Loading

# In points: smaller than elsewhere, since each bay has a label.
_BAY_TYPE = 7
_DASH = (1.4, 0.8)
# In mm: lines closer than this would only blot the drawing.
_CLOSEST_STIRRUPS, _CLOSEST_IN_WEB = 0.3, 0.6
_EDGE_STEPS = 12


class Strut(NamedTuple):
    """Bars that leave the bottom layer at `bend`, and the shear that they carry from `start` to `end`."""

    start: float
    end: float
    bend: float
    shear: float
    label: str


class Beam(NamedTuple):
    """`stirrups` are stretches: start, end, spacing and label. `rise` is the height of a bent-up bar."""

    loading: Loading
    length: float
    rise: float
    concrete_shear: float
    secured_length: float
    struts: Sequence[Strut]
    stirrups: Sequence[tuple[float, float, float, str]]


def draw_beam(beam: Beam, labels: Mapping[str, str], width: float, height: float) -> Canvas:
    """To scale. `labels` has support_shear, concrete_shear and secured_length."""
    canvas = Canvas.of_size(width, height)
    overhang, cover = 0.35 * beam.rise, 0.1 * beam.rise
    scale = min((width - 3) / (beam.length + overhang), 0.3 * height / (beam.rise + 2 * cover))
    canvas.frame = canvas.frame._replace(right=round((beam.length + overhang) * scale + 3, 2))
    origin, bottom = 1 + overhang * scale, height - 7
    top = bottom - (beam.rise + 2 * cover) * scale
    upper, lower = top + cover * scale, bottom - cover * scale

    def x(distance: float) -> float:
        return origin + distance * scale

    def label(at: Point, text: str, anchor: float = 0.5) -> None:
        box = text_box(*at, text, _BAY_TYPE, anchor).grown(0.3)
        if canvas.frame.grown(0.4).holds(box) and not any(map(box.meets, canvas.labels)):
            canvas.text(*at, text, _BAY_TYPE, anchor)

    end = x(beam.length)
    canvas.line((1, top), (end, top), (end, bottom), (1, bottom), width=0, fill=CONCRETE)
    canvas.line((end, top), (1, top), (1, bottom), (end, bottom), width=0.3)
    canvas.line((end, top - 1.5), (end, bottom + 1.5), width=0.13, dash=AXIS_DASH)
    canvas.line((origin, bottom), (origin - 1.3, bottom + 2.2), (origin + 1.3, bottom + 2.2), fill="#fff")
    position = 0.0
    for start, stop, spacing, text in beam.stirrups:
        stop = min(stop, beam.length)
        count = max(0, int((stop - position) / spacing + 0.999))
        if spacing * scale > _CLOSEST_STIRRUPS:
            places = [x(position + index * spacing) for index in range(count)]
            canvas.lines([((place, upper), (place, lower)) for place in places], 0.12)
        position += count * spacing
        if stop > start:
            canvas.lines([((x(at), bottom + 2.8), (x(at), bottom + 5.6)) for at in (start, stop)], 0.13)
            label((x((start + stop) / 2), bottom + 4.2), text)
    canvas.line((2, lower - 1.5), (2, lower), (end, lower), width=0.5)
    for strut in beam.struts:
        knee = max(strut.bend - beam.rise, -0.6 * overhang)
        level = lower - (strut.bend - knee) * scale
        anchorage = max(x(knee - 0.4 * beam.rise), 2)
        canvas.line(
            (x(strut.bend), lower), (x(knee), level), (anchorage, level), (anchorage, level + 1.2), width=0.5
        )
        label((x(strut.bend - beam.rise / 2), top - 1.8), strut.label)

    zero, loading = top - 9.5, beam.loading
    per_force = (zero - 4.5) / max(loading.support_shear, beam.concrete_shear)

    def diagram(stop: float) -> list[Point]:
        steps = [
            (at, loading.shear(at) + jump) for at, force in loading.points if at < stop for jump in (force, 0)
        ]
        corners = [
            (0, 0),
            (0, loading.support_shear),
            *steps,
            (stop, loading.shear(stop * (1 - 1e-9))),
            (stop, 0),
        ]
        return [(x(at), zero - max(shear, 0) * per_force) for at, shear in corners]

    canvas.line(*diagram(beam.length), fill="#fff")
    if beam.secured_length:
        canvas.line(*diagram(beam.secured_length), fill=CONCRETE)
        for strut in beam.struts:
            stop = min(strut.end, beam.length)
            share = [
                (place, max(y, zero - strut.shear * per_force))
                for place, y in _sampled(diagram(stop), x(strut.start))
            ]
            canvas.line((x(strut.start), zero), *share, fill=COMPRESSED, width=0.12)
        canvas.dimension(
            (origin, zero + 1.6), (x(beam.secured_length), zero + 1.6), labels["secured_length"], 1, _BAY_TYPE
        )
    limit = zero - beam.concrete_shear * per_force
    canvas.line((origin, limit), (end, limit), width=0.15, dash=_DASH)
    label((origin, zero - loading.support_shear * per_force - 2), labels["support_shear"], 0)
    label((end, limit - 1.9), labels["concrete_shear"], 1)
    return canvas


class Web(NamedTuple):
    """The shear steel along a beam. A spacing of 0 says that there is none of that kind."""

    lever_arm: float
    stirrup_spacing: float = 0.0
    stirrup_label: str = ""
    strut_spacing: float = 0.0
    strut_label: str = ""


def draw_web(web: Web, arm_label: str, width: float, height: float) -> Canvas:
    """A stretch of the beam to scale, with the support to the left and a crack at 45°."""
    canvas = Canvas.of_size(width, height)
    left, right = text_width(arm_label, LABEL_TYPE) + 5, width - 2
    upper, lower, cover = 9.0, height - 11, 2.5
    rise = lower - upper
    scale = rise / web.lever_arm
    top, bottom = upper - cover, lower + cover
    canvas.line((left, top), (right, top), (right, bottom), (left, bottom), width=0, fill=CONCRETE)
    canvas.lines([((left, level), (right, level)) for level in (top, bottom)], 0.3)
    canvas.lines([((end, top - 1.5), (end, bottom + 1.5)) for end in (left, right)], 0.13, AXIS_DASH)
    canvas.line((left, lower), (right, lower), width=0.5)
    canvas.dimension((left - 2.8, upper), (left - 2.8, lower), arm_label)
    middle = (left + right) / 2
    canvas.line((middle - rise / 2, lower), (middle + rise / 2, upper), width=0.25, dash=_DASH)
    if web.stirrup_spacing:
        places = _places(left + 3, right - 1, web.stirrup_spacing * scale)
        canvas.lines([((place, upper), (place, lower)) for place in places], 0.15)
        canvas.text(middle, bottom + 3.5, web.stirrup_label, LABEL_TYPE, 0.5)
    if web.strut_spacing:
        for bend in _places(left + rise + 6, right - 1, web.strut_spacing * scale):
            canvas.line((bend, lower), (bend - rise, upper), (bend - rise - 3, upper), width=0.5)
        canvas.text(left + 3, top - 2.5, web.strut_label, LABEL_TYPE)
    return canvas


def _places(start: float, end: float, spacing: float) -> list[float]:
    spacing = max(spacing, _CLOSEST_IN_WEB)
    return [start + index * spacing for index in range(int((end - start) / spacing) + 1)]


def _sampled(outline: list[Point], start: float) -> list[Point]:
    """Points along a shear diagram's upper edge from `start` on, close enough to be cut off level."""
    points = []
    for (x0, y0), (x1, y1) in pairwise(outline[1:]):
        begin = max(x0, start)
        if x1 > begin:
            places = (begin + (x1 - begin) * index / _EDGE_STEPS for index in range(_EDGE_STEPS + 1))
            points += [(place, y0 + (y1 - y0) * (place - x0) / (x1 - x0)) for place in places]
    return [*points, outline[-1]]
