"""One end of a beam with its shear diagram, bent-up bars and stirrups; and a stretch of its web.

The beam is given in kg and in cm from its support, and the drawing's size in mm.
"""

import math
from collections.abc import Mapping, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from eisenbeton.drawing.canvas import (
    AXIS_DASH,
    COMPRESSED,
    CONCRETE,
    LABEL_TYPE,
    Canvas,
    Point,
    text_width,
    wrap,
)
from eisenbeton.drawing.drafting import DIMENSION_OFFSET, EDGE, STEEL, THIN, Drafting, Spot, label_row
from eisenbeton.mechanics.shear import Loading

# In points: smaller than elsewhere, since each bay has a label.
_BAY_TYPE = 7
_DASH = (1.4, 0.8)
# In mm: lines closer than this would only blot the drawing.
_CLOSEST_STIRRUPS, _CLOSEST_IN_WEB = 0.3, 0.6
# In mm: the room for the stirrups' stretches below the beam, and between the beam and its shear diagram.
_BELOW_BEAM, _ABOVE_BEAM = 8.4, 11.2
# In mm. A deep, short beam leaves the rest of the height to its diagram, but no more than this.
_TALLEST_DIAGRAM = 24
_BRACKET = 0.9
_EDGE_STEPS = 12
# In mm: the side of a sample in the key, the gap after it, and the level of its middle.
_SAMPLE, _KEY_GAP, _KEY_LEVEL = 2.2, 1.0, 1.6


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
    """To scale. `labels` has support_shear, concrete_shear and secured_length.

    With by-bars and by-stirrups, the diagram's greys get a key.
    """
    drawing = _BeamDrawing(beam, width, height)
    drawing.diagram(labels)
    drawing.key(labels)
    drawing.concrete()
    drawing.stirrups()
    drawing.bars()
    return drawing.canvas.finish()


class _BeamDrawing:
    """The layout that the parts of the drawing share. Distances are in cm, and places on paper in mm."""

    def __init__(self, beam: Beam, width: float, height: float) -> None:
        self.beam, self.canvas = beam, Drafting(width, height)
        self.overhang, cover = 0.35 * beam.rise, 0.1 * beam.rise
        self.scale = min((width - 3) / (beam.length + self.overhang), 0.28 * height / (beam.rise + 2 * cover))
        self.origin, depth = max(1 + self.overhang * self.scale, 1.8), (beam.rise + 2 * cover) * self.scale
        self.end = self._x(beam.length)
        self.zero = min(height - _BELOW_BEAM - depth - _ABOVE_BEAM, _TALLEST_DIAGRAM)
        self.top = self.zero + _ABOVE_BEAM
        self.bottom = self.top + depth
        self.upper, self.lower = self.top + cover * self.scale, self.bottom - cover * self.scale
        self.per_force = (self.zero - 4.2) / max(beam.loading.support_shear, beam.concrete_shear)

    def _x(self, distance: float) -> float:
        return self.origin + distance * self.scale

    def concrete(self) -> None:
        canvas, origin, end, top, bottom = self.canvas, self.origin, self.end, self.top, self.bottom
        canvas.line((1, top), (end, top), (end, bottom), (1, bottom), width=0, fill=CONCRETE)
        canvas.line((end, top), (1, top), (1, bottom), (end, bottom), width=EDGE)
        canvas.line((end, top - 1), (end, bottom + 1.5), width=THIN, dash=AXIS_DASH)
        canvas.line((origin, bottom), (origin - 1.2, bottom + 2), (origin + 1.2, bottom + 2), fill="#fff")

    def stirrups(self) -> None:
        """Neighbouring stretches with the same stirrups are dimensioned as one."""
        position, places, stretches = 0.0, [], []
        for start, end, spacing, text in self.beam.stirrups:
            stop = min(end, self.beam.length)
            count = max(0, math.ceil((stop - position) / spacing - 0.001))
            if spacing * self.scale > _CLOSEST_STIRRUPS:
                places += [self._x(position + index * spacing) for index in range(count)]
            position += count * spacing
            if stop > start:
                stretches.append((self._x(start), self._x(stop), text))
        self.canvas.lines([((place, self.upper), (place, self.lower)) for place in places], 0.12)
        level, entries = self.bottom + 3.2, []
        for text, alike in groupby(stretches, key=lambda stretch: stretch[2]):
            run = list(alike)
            self.canvas.ticked((run[0][0], level), (run[-1][1], level))
            entries.append(((run[0][0] + run[-1][1]) / 2, text))
        label_row(self.canvas, entries, level, 1, _BAY_TYPE)

    def bars(self) -> None:
        beam, lower, hook = self.beam, self.lower, min(1.4, (self.lower - self.upper) / 4)
        first = min(2.0, self.origin - 0.3)
        bars: list[list[Point]] = [[(first, lower - hook), (first, lower), (self.end, lower)]]
        entries = []
        for strut in beam.struts:
            knee = max(strut.bend - beam.rise, -0.6 * self.overhang)
            upper = lower - (strut.bend - knee) * self.scale
            anchorage = min(max(self._x(knee - 0.4 * beam.rise), first), self._x(knee))
            bent = [(self._x(strut.bend), lower), (self._x(knee), upper)]
            bars.append([*bent, (anchorage, upper), (anchorage, upper + hook)])
            entries.append((self._x(max(strut.bend - 0.75 * beam.rise, knee)), strut.label))
        self.canvas.lines(bars, min(STEEL, (self.bottom - self.top) / 16))
        level = self.top - 0.1
        if any(text_width(text, _BAY_TYPE) > after - x for (x, text), (after, _) in pairwise(entries)):
            entries, level = self._bracketed(entries), self.top - _BRACKET
        label_row(self.canvas, entries, level, -1, _BAY_TYPE)

    def _bracketed(self, entries: Sequence[tuple[float, str]]) -> list[tuple[float, str]]:
        """One label, with a bracket, for each run of like struts."""
        joined = []
        for text, alike in groupby(entries, key=lambda entry: entry[1]):
            places = [x for x, _ in alike]
            if len(places) > 1:
                corners = ((places[0], 0), (places[0], _BRACKET), (places[-1], _BRACKET), (places[-1], 0))
                self.canvas.fine(*((x, self.top - rise) for x, rise in corners))
            label = f"{len(places)} × ({text})" if len(places) > 1 else text
            joined.append(((places[0] + places[-1]) / 2, label))
        return joined

    def key(self, labels: Mapping[str, str]) -> None:
        """Over the diagram's low end, and clear of the label at its peak."""
        if not self.beam.secured_length or "by-stirrups" not in labels:
            return
        entries = [(COMPRESSED, labels["by-bars"])] if self.beam.struts else []
        entries.append((CONCRETE, labels["by-stirrups"]))
        widths = [_SAMPLE + 3 * _KEY_GAP + text_width(text, _BAY_TYPE) for _, text in entries]
        after_peak = self.origin + text_width(labels["support_shear"], _BAY_TYPE) + 4 * _KEY_GAP
        x = min(max(self.end - sum(widths), after_peak), self.canvas.frame.right - sum(widths))
        top, bottom = _KEY_LEVEL - _SAMPLE / 2, _KEY_LEVEL + _SAMPLE / 2
        for (fill, text), width in zip(entries, widths, strict=True):
            right = x + _SAMPLE
            self.canvas.line((x, top), (right, top), (right, bottom), (x, bottom), width=0.12, fill=fill)
            self.canvas.label(text, Spot(right + _KEY_GAP, _KEY_LEVEL, 0), size=_BAY_TYPE)
            x += width

    def _shear_outline(self, stop: float) -> list[Point]:
        loading = self.beam.loading
        steps = [
            (at, loading.shear(at) + jump) for at, force in loading.points if at < stop for jump in (force, 0)
        ]
        last = (stop, loading.shear(stop * (1 - 1e-9)))
        corners = [(0, 0), (0, loading.support_shear), *steps, last, (stop, 0)]
        return [(self._x(at), self.zero - max(shear, 0) * self.per_force) for at, shear in corners]

    def diagram(self, labels: Mapping[str, str]) -> None:
        canvas, beam, zero, origin, end = self.canvas, self.beam, self.zero, self.origin, self.end
        canvas.line(*self._shear_outline(beam.length), fill="#fff")
        if beam.secured_length:
            canvas.line(*self._shear_outline(beam.secured_length), fill=CONCRETE)
            shares = []
            for strut in beam.struts:
                edge = _sampled(self._shear_outline(min(strut.end, beam.length)), self._x(strut.start))
                carried = [(x, max(y, zero - strut.shear * self.per_force)) for x, y in edge]
                shares.append([(self._x(strut.start), zero), *carried])
            canvas.lines(shares, 0.12, fill=COMPRESSED)
            secured = self._x(beam.secured_length)
            canvas.width_of((origin, zero), (secured, zero), zero + 1.8, labels["secured_length"], _BAY_TYPE)
        limit, peak = (
            zero - shear * self.per_force for shear in (beam.concrete_shear, beam.loading.support_shear)
        )
        canvas.line((origin, limit), (end, limit), width=0.15, dash=_DASH)
        over_line = [Spot(end - share * (end - origin), limit - 2, 1) for share in (0, 0.2, 0.4)]
        elsewhere = Spot(end + 1, limit, 0), Spot(end - 0.8, limit + 1.6, 1)
        canvas.label(labels["concrete_shear"], over_line[0], *elsewhere, *over_line[1:], size=_BAY_TYPE)
        # Under the concrete's line there may be no room over the peak.
        over_peak, under_diagram = Spot(origin + 0.5, peak - 2, 0), Spot(origin, zero + 2, 0)
        canvas.label(labels["support_shear"], over_peak, under_diagram, size=_BAY_TYPE)


class Web(NamedTuple):
    """The shear steel along a beam. A spacing of 0 says that there is none of that kind."""

    lever_arm: float
    stirrup_spacing: float = 0.0
    stirrup_label: str = ""
    strut_spacing: float = 0.0
    strut_label: str = ""


def draw_web(web: Web, arm_label: str, width: float, height: float) -> Canvas:
    """A stretch of the beam to scale, with the support to the left and a crack at 45°."""
    canvas = Drafting(width, height)
    left, right, cover, line = 6.5, width - 2, 2.5, 3.2
    strut_lines = wrap(web.strut_label, right - left - 8, LABEL_TYPE) if web.strut_spacing else []
    top = 2 + line * len(strut_lines)
    bottom = height - (6.5 if web.stirrup_spacing else 2)
    upper, lower = top + cover, bottom - cover
    rise = lower - upper
    scale = rise / web.lever_arm
    canvas.line((left, top), (right, top), (right, bottom), (left, bottom), width=0, fill=CONCRETE)
    canvas.lines([((left, level), (right, level)) for level in (top, bottom)], EDGE)
    canvas.lines([((end, top - 1.5), (end, bottom + 1.5)) for end in (left, right)], THIN, AXIS_DASH)
    canvas.line((left, lower), (right, lower), width=STEEL)
    canvas.height_of((left, upper), (left, lower), left - DIMENSION_OFFSET, arm_label, turned=True)
    middle = (left + right) / 2
    canvas.line((middle - rise / 2, lower), (middle + rise / 2, upper), width=0.25, dash=_DASH)
    if web.stirrup_spacing:
        places = _places(left + 3, right - 1, web.stirrup_spacing * scale)
        canvas.lines([((place, upper), (place, lower)) for place in places], 0.15)
        if len(places) > 1:
            one, other = places[len(places) // 2 - 1 :][:2]
            canvas.width_of((one, bottom), (other, bottom), bottom + DIMENSION_OFFSET, web.stirrup_label)
        else:
            canvas.label(web.stirrup_label, Spot(places[0], bottom + 3, anchor=0))
    if web.strut_spacing:
        knee = left + 6
        knees = _places(knee, max(knee, right - 1 - rise), web.strut_spacing * scale)
        canvas.lines([((x + rise, lower), (x, upper), (x - 3, upper)) for x in knees], STEEL)
        canvas.fine((knee, upper), (knee + 1.5, top - 2.2), (knee + 2.5, top - 2.2))
        for index, text in enumerate(reversed(strut_lines)):
            canvas.label(text, Spot(knee + 3.1, top - 2.2 - index * line, anchor=0))
    return canvas.finish()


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
