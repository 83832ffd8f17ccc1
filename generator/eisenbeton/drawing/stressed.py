"""A solved section with its bars, beside its stresses.

From left to right lie the depths' dimensions, the section, the dimensions of the slab and the neutral axis,
the stress diagram and the column of values. Each has a lane as wide as its labels measure.
"""

import math
from itertools import combinations, pairwise

from eisenbeton.drawing.canvas import COMPRESSED, CONCRETE, LABEL_TYPE, Canvas, Point, text_width
from eisenbeton.drawing.drafting import DIMENSION_OFFSET, EDGE, STEEL, THIN, Drafting, Spot
from eisenbeton.drawing.readings import LEADER_ROOM, column_width, draw_column
from eisenbeton.drawing.sections import Layer, outline
from eisenbeton.drawing.solved import Reading, Solved, Steel

# In mm. A drawing narrower than this has brief remarks, and no dimension of the total depth.
_ROOMY = 120
# In mm: a dimension line with its figure, upright and level; and a line of text.
_LANE, _BAND, _TEXT_LINE = 6.2, 6.1, 3.4
_AXIS_LANE = 4.6
# In mm: the stress diagram's least and greatest width, and its most generous distance from the section.
_NARROWEST_STRESSES, _WIDEST_STRESSES, _WIDEST_GAP = 11, 30, 6
# The least share of the drawing's width that the stress diagram takes.
_STRESSES_SHARE = 0.12
# In mm. A section that would be shallower or narrower is stretched, and says so.
_SHALLOWEST, _STRETCHED_DEPTH, _NARROWEST = 7, 12, 3
# In mm: the least overhang of a slab that is drawn shortened, and how much of it is worth cutting out.
_SHORTEST_OVERHANG, _LEAST_CUT = 6, 0.8
# In mm: a thinner bar or band would not print.
_THINNEST_BAR = 0.6
# Bars whose label would take more of the drawing's width are labelled with their area.
_LONGEST_LABEL = 0.36


def draw_stressed(solved: Solved, width: float, height: float) -> Canvas:
    """Within `width` by `height` mm, and to scale unless it says otherwise."""
    drawing = _Drawing(solved, width, height)
    drawing.concrete()
    drawing.dimensions()
    drawing.steel()
    drawing.stresses()
    return drawing.canvas.finish()


class _Drawing:
    """The layout that the parts of the drawing share. Depths are in cm, and places on paper in mm."""

    def __init__(self, solved: Solved, width: float, height: float) -> None:
        self.solved, self.canvas = solved, Drafting(width, height)
        self.brief, self.depth = width < _ROOMY, solved.total_depth.size
        self.readings = list(solved.stresses)
        if solved.axis_depth is not None:
            self.readings.append(Reading(solved.axis_depth, solved.neutral_axis))
        self.readings.sort(key=lambda reading: reading.depth)
        # Over a wide section, the top steel's label stands under the dimension line.
        self.label_over_top = bool(solved.top_steel) and solved.width.size > self.depth
        self.top = _BAND + (_TEXT_LINE if self.label_over_top else 0)

        # The dimension of the neutral axis keeps clear of the slab's, or of the top steel's leader.
        self.axis_lane = _LANE - 1 if solved.flange else 2.0 if solved.top_steel else 0.0
        lanes = self.axis_lane + (2 if solved.axis_depth is None else _AXIS_LANE + 1)
        narrowest = max(_NARROWEST_STRESSES, _STRESSES_SHARE * width)
        steel_labels = max((text_width(self._label(steel), LABEL_TYPE) for steel in solved.steels), default=0)
        between = max(lanes + narrowest + LEADER_ROOM, steel_labels + 8.5)
        notes = [solved.steel_note, solved.distortion_note]
        column = width - column_width(self.readings, notes, self.brief) - 0.3
        below = _BAND if solved.flange else _TEXT_LINE + 1
        self._fit(column - between, height - self.top - below)
        self.middle = self.left + max(self.span, self.web_span) / 2
        self.right, self.bottom = 2 * self.middle - self.left, self._y(self.depth)

        spare = column - LEADER_ROOM - self.right - lanes
        self.stress_width = min(spare, _WIDEST_STRESSES, max(narrowest, self.bottom - self.top))
        self.stress_left = self.right + lanes + min(spare - self.stress_width, _WIDEST_GAP)
        self.column = max(self.stress_left + self.stress_width + LEADER_ROOM, self.right + between)

    def _fit(self, right: float, tall: float) -> None:
        """The total depth is dimensioned only where the effective one's figure fits inside it."""
        depth, figure = self.solved.effective_depth
        self.left = 2 * _LANE - 1.6
        self._choose_scales(right - self.left, tall)
        has_room = depth * self.y_scale > text_width(figure, LABEL_TYPE) + 1.5
        self.shows_total_depth = bool(self.solved.total_depth.figure) and has_room and not self.brief
        if not self.shows_total_depth:
            self.left = _LANE
            self._choose_scales(right - self.left, tall)

    def _choose_scales(self, wide: float, tall: float) -> None:
        """A slab that is too wide is drawn shortened, so that the web and its bars can be large."""
        solved = self.solved
        width, web = solved.width.size, solved.web_width
        scale = min(tall / self.depth, wide / max(width, web))
        self.is_shortened = False
        if width > web and all(steel.width <= web for steel in solved.steels):
            larger = min(tall / self.depth, (wide - 2 * _SHORTEST_OVERHANG) / web)
            self.is_shortened = scale < _LEAST_CUT * larger
            if self.is_shortened:
                scale = larger
        self.y_scale = (
            scale if scale * self.depth >= _SHALLOWEST else min(_STRETCHED_DEPTH, tall) / self.depth
        )
        self.x_scale = max(scale, _NARROWEST / max(width, web))
        self.span, self.web_span = min(width * self.x_scale, wide), web * self.x_scale

    def _label(self, steel: Steel) -> str:
        fits = text_width(steel.bars_label, LABEL_TYPE) <= _LONGEST_LABEL * self.canvas.frame.right
        return steel.bars_label if steel.bars_label and fits else steel.area_label

    def _y(self, depth: float) -> float:
        return self.top + depth * self.y_scale

    def _half_width(self, depth: float) -> float:
        flange = self.solved.flange
        return (self.span if flange and depth <= flange.thickness.size else self.web_span) / 2

    def concrete(self) -> None:
        canvas, flange = self.canvas, self.solved.flange
        slab = flange.thickness.size if flange else 0.0
        layers = [Layer(self.span, 0, slab), Layer(self.web_span, slab, self.depth)]
        edge = outline(layers, self.middle, self.top, 1, self.y_scale)
        canvas.line(*edge, width=0, fill=CONCRETE)
        if self.solved.compressed:
            start, end = self.solved.compressed
            acting = layers[:1] if flange and flange.neglect_web else layers
            zone = [Layer(layer.width, max(layer.top, start), min(layer.bottom, end)) for layer in acting]
            if corners := outline(zone, self.middle, self.top, 1, self.y_scale):
                canvas.line(*corners, width=0, fill=COMPRESSED)
        canvas.line(*edge, edge[0], width=EDGE)
        if self.is_shortened:
            self._breaks(self.top - 0.8, self._y(slab) + 0.8)

    def _breaks(self, upper: float, lower: float) -> None:
        """The sign that a piece of each overhang is left out: a slanting gap between two lines."""
        places = (self.middle + side * (self.span / 2 - _SHORTEST_OVERHANG / 2) for side in (-1, 1))
        gaps = [[(x - 0.1, upper), (x - 0.7, lower), (x + 0.1, lower), (x + 0.7, upper)] for x in places]
        self.canvas.lines(gaps, 0, fill="#fff")
        self.canvas.lines([side for gap in gaps for side in (gap[:2], gap[2:])], THIN)

    def dimensions(self) -> None:
        canvas, solved, top, middle = self.canvas, self.solved, self.top, self.middle
        left, right = middle - self.span / 2, middle + self.span / 2
        canvas.width_of((left, top), (right, top), _BAND - DIMENSION_OFFSET, solved.width.figure)
        depths = [(solved.effective_depth, self.left - DIMENSION_OFFSET)]
        if self.shows_total_depth:
            depths.append((solved.total_depth, _LANE - DIMENSION_OFFSET))
        for (depth, figure), x in depths:
            lower = middle - self._half_width(depth), self._y(depth)
            canvas.height_of((left, top), lower, x, figure, turned=True)
        lane = self.right + DIMENSION_OFFSET
        if solved.flange:
            thickness, web, _ = solved.flange
            corners = [(middle + side * self.web_span / 2, self.bottom) for side in (-1, 1)]
            canvas.width_of(corners[0], corners[1], self.bottom + DIMENSION_OFFSET, web.figure)
            canvas.height_of(
                (right, top), (right, self._y(thickness.size)), lane, thickness.figure, turned=True
            )
        if solved.axis_depth is not None:
            lane += self.axis_lane
            level = self._y(solved.axis_depth)
            canvas.ticked((lane, top), (lane, level))
            canvas.fine((lane - 1.2, top), (lane + 1.2, top))
            has_room = level - top > 0.75 * _TEXT_LINE
            canvas.label(
                "$x$", Spot(lane + 0.9, (top + level) / 2 - 0.4 if has_room else level + 1.5, anchor=0)
            )
            start = middle - self._half_width(solved.axis_depth) - 1
            canvas.axis((start, level), (self.column - LEADER_ROOM, level))

    def steel(self) -> None:
        if steel := self.solved.top_steel:
            self._name_top_steel(self._bars(steel, inward=1), self._label(steel))
        if steel := self.solved.bottom_steel:
            start = self._bars(steel, inward=-1)
            x, y = self.middle + self.web_span / 2 + 4, self.bottom + 2.2
            if flange := self.solved.flange:
                x = max(x, self.middle + text_width(flange.web_width.figure, LABEL_TYPE) / 2 + 2)
            self._lead(start, (x, y), self._label(steel))

    def _name_top_steel(self, start: Point, label: str) -> None:
        y, length = self.top - 2.2, text_width(label, LABEL_TYPE)
        last_start = self.middle + self.span / 2 - length - 2.6
        if self.label_over_top and start[0] + 1.5 <= last_start:
            self._lead(start, (start[0] + 1.5, y), label)
        elif self.label_over_top and start[0] - length - 4.1 >= self.middle - self.span / 2:
            self._lead(start, (start[0] - 1.5, y), label, side=-1)
        else:
            clear_of_figure = self.middle + text_width(self.solved.width.figure, LABEL_TYPE) / 2 + 1
            self._lead(start, (max(self.right + 4, clear_of_figure), y), label)

    def _lead(self, start: Point, knee: Point, label: str, side: int = 1) -> None:
        x, y = knee
        self.canvas.fine(start, knee, (x + side, y))
        self.canvas.label(label, Spot(x + side * 1.6, y, anchor=(1 - side) / 2))

    def _bars(self, steel: Steel, inward: int) -> Point:
        """Draws the bars, or a band of their area, and returns where a leader may start."""
        if not steel.bars:
            half, y = 0.42 * steel.width * self.x_scale, self._y(steel.depth)
            thickness = max(steel.area * self.x_scale * self.y_scale / (2 * half), _THINNEST_BAR)
            ends = (self.middle - half, y), (self.middle + half, y)
            self.canvas.lines([ends], min(thickness, _TEXT_LINE / 2), role="band")
            return ends[1]
        centres = [
            (self.middle + one.across * self.x_scale, self._y(steel.depth + inward * one.inward))
            for one in steel.bars
        ]
        closest = min((math.dist(*pair) for pair in combinations(centres, 2)), default=math.inf)
        least, scale = min(_THINNEST_BAR, 0.75 * closest), min(self.x_scale, self.y_scale)
        discs, squares = [], []
        for (x, y), one in zip(centres, steel.bars, strict=True):
            half = max(one.bar.size * scale, least) / 2
            if one.bar.square:
                squares.append(
                    [(x + a * half, y + b * half) for a, b in ((-1, -1), (1, -1), (1, 1), (-1, 1))]
                )
            else:
                discs.append((x, y, half))
        self.canvas.discs(discs, role="bars")
        self.canvas.lines(squares, 0, fill="#000", role="bars")
        return max(centres, key=lambda centre: centre[0] - inward * centre[1])

    def stresses(self) -> None:
        canvas, solved = self.canvas, self.solved
        depths = [steel.depth for steel in solved.steels]
        shown = [0.0, *(float(solved.plane.at(depth)) for depth in (*depths, *(solved.compressed or ())))]
        scale = self.stress_width / (max(shown) - min(shown) or 1)
        zero = self.stress_left - min(shown) * scale

        def tip(depth: float) -> Point:
            return zero + float(solved.plane.at(depth)) * scale, self._y(depth)

        if solved.compressed:
            start, end = solved.compressed
            block = (zero, self._y(start)), tip(start), tip(end), (zero, self._y(end))
            canvas.line(*block, width=0.2, fill=COMPRESSED)
        canvas.line((zero, self.top), (zero, self.bottom), width=0.25)
        canvas.lines([((zero, self._y(depth)), tip(depth)) for depth in depths], STEEL)
        canvas.lines(pairwise(map(tip, sorted([*depths, *(solved.compressed or ())]))))
        for reading in solved.stresses:
            x, y = tip(reading.depth)
            canvas.fine((max(x, zero), y), (self.column - LEADER_ROOM, y))
        notes = [solved.steel_note] if solved.steels else []
        if self.x_scale != self.y_scale:
            notes.append(solved.distortion_note)
        levels = [(self._y(reading.depth), reading) for reading in self.readings]
        draw_column(canvas, self.column, levels, notes, self.brief)
