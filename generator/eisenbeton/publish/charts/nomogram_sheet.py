"""A nomogram's whole sheet, drawn in true millimetres of the page."""

import math
from collections.abc import Mapping, Sequence
from typing import NotRequired, TypedDict

from eisenbeton.aids.aid import Aid
from eisenbeton.aids.code_remarks import code_remarks
from eisenbeton.aids.parameters import Parameters
from eisenbeton.core.edition import Edition
from eisenbeton.core.errors import refusal
from eisenbeton.core.messages import listed, message
from eisenbeton.drawing.canvas import Box, Canvas, text_width
from eisenbeton.drawing.symbols import draw_symbols
from eisenbeton.drawing.typeset import typeset
from eisenbeton.nomogram.equation import Equation, Scale
from eisenbeton.nomogram.geometry import RULER_OFFSET, Geometry, fit
from eisenbeton.nomogram.instrument import Instrument
from eisenbeton.publish.footer import CONVERSION_WIDTH, Rule, conversion_of, text_height
from eisenbeton.publish.paper import paper_of

_HEAD = 12.0
_TITLE, _SMALL = 14, 7.3
_NUMBER_GAP = "\xa0\xa0"
READING_DIGITS = 4
# About the most that a page has room for.
_LABELS_ON_A_SCALE = 100


class Script(TypedDict):
    """What templates/nomogram.js reads. Scales are counted in the order u, v, t."""

    lines: list[list[list[float]]]
    start: list[float] | None
    comma: bool
    digits: NotRequired[list[int]]
    held: NotRequired[list[int]]
    pivots: NotRequired[list[int]]
    marks: NotRequired[list[list[float]]]


class NomogramSheet:
    """`reading` has all three values of the line that is drawn, or would be if it were `on_chart`."""

    geometry: Geometry

    def __init__(
        self,
        chart: Aid,
        parameters: Parameters,
        equation: Equation,
        read: Mapping[str, float],
        edition: Edition,
    ) -> None:
        self.chart, self.parameters, self.equation, self.edition = chart, parameters, equation, edition
        self.is_read = bool(read)
        self.reading = equation.complete(read or equation.example)
        self.on_chart = equation.on_chart(self.reading)
        self._line = self.reading if self.on_chart else {}
        self.statement = self._statement(read or equation.example)
        left, top, right, bottom = frame = paper_of(edition).frame
        legend = self._legend()
        foot = bottom - 6.5 - text_height(self._remarks(self._accuracy_room()), right - left, _SMALL, 1.24)
        area = Box(left, top + _HEAD, right, foot - 0.5)
        # The legend stands in the chart's emptiest part, off the line, or else beside a narrower chart.
        for margin in (1.5, legend.size[0] + 8):
            self.canvas = Canvas(frame._replace(bottom=bottom - 0.5))
            self.instrument = self._draw_scales(area, margin)
            place = self.instrument.free_place(*legend.size)
            if place and not self.instrument.room.is_crossed(place):
                break
        place = place or Box(right - legend.size[0], area.top, right, area.top + legend.size[1])
        self.canvas.place(legend.content, place.left, place.top)
        self.canvas.labels.append(place)
        self.accuracy = self.geometry.accuracy()
        self._head()
        self.instrument.draw_line()
        self._foot(foot)

    def _legend(self) -> Canvas:
        u, v, t = (scale.symbol for scale in self.equation.scales.values())
        how = self.edition.say("sheet.how-to-read", u=u, v=v, t=t)
        return draw_legend(self.chart, self.parameters, how, self.edition)

    def _draw_scales(self, area: Box, margin: float) -> Instrument:
        self.geometry = fit(self.equation, chart_frame(area, self.equation.u, margin, self.edition))
        return Instrument(self.canvas, self.geometry, area, self.edition, self._line)

    def _results(self, name: str) -> list[float]:
        return [self.reading[name]]

    def _digits(self, scale: Scale) -> int:
        """The significant digits of a reading on this scale."""
        return READING_DIGITS

    def _value(self, scale: Scale, value: float) -> str:
        number = self.edition.short(value, self._digits(scale))
        return self.edition.symbols(f"{scale.symbol}\xa0=\xa0{number}\xa0{scale.unit}".strip("\xa0"))

    def _statement(self, given: Mapping[str, float]) -> str:
        edition, equation, scales = self.edition, self.equation, self.equation.scales
        for name, value in given.items():
            if not abs(value) < 1e15:
                raise refusal("errors.at", place=name, problem=message("errors.implausible", value=value))
        (third,) = (name for name in scales if name not in given)
        one, other = (self._value(scales[name], value) for name, value in given.items())
        if not self.on_chart:
            off = next(
                scale for name in (*given, third) if not (scale := scales[name]).holds(self.reading[name])
            )
            low, high = (edition.short(end, self._digits(off)) for end in (off.low, off.high))
            facts = {"one": one, "other": other, "symbol": off.symbol, "low": low, "high": high}
            if math.isfinite(value := self.reading[off.name]):
                facts["result"] = self._value(off, value)
            return edition.say(self._why_no_line(given, off), **facts)
        result = edition.word(listed((self._value(scales[third], x) for x in self._results(third)), "or"))
        if companion := equation.companion:
            opposite = edition.significant(float(companion.of_t(self.reading[equation.t.name])))
            result += f"{edition.separator}{companion.symbol}\xa0=\xa0{opposite}"
        return edition.say("sheet.reading", one=one, other=other, result=result)

    def _why_no_line(self, given: Mapping[str, float], off: Scale) -> str:
        """The wording for a reading whose value on the scale `off` is not on the chart."""
        equation = self.equation
        if off.name in given:
            return "sheet.off-chart"
        if equation.fits_every(given):
            return "sheet.no-single-value"
        if math.isnan(self.reading[off.name]):
            return "sheet.no-value" if off is equation.u else "sheet.no-such-line"
        return "sheet.off-chart" if equation.is_possible(self.reading) else "sheet.impossible"

    def _stated(self) -> str:
        return self.chart.stated(self.parameters, self.edition)

    def titled(self, number: str = "") -> Canvas:
        """The finished sheet. Its `canvas` lacks the title, before which a book may put a number."""
        left, top, right, _ = self.canvas.frame
        title = self.chart.title(self.parameters, self.edition)
        title = f"{number}{_NUMBER_GAP}{title}" if number else title
        sheet = Canvas(self.canvas.frame)
        size = _TITLE * min(1, (right - left) / max(1, text_width(title, _TITLE, True)))
        sheet.text(left, top + 3.4, title, size, bold=True)
        sheet.place(self.canvas.content, 0, 0)
        sheet.labels += self.canvas.labels
        return sheet

    def _head(self) -> None:
        left, top, right, _ = self.canvas.frame
        end = self.canvas.text(left, top + 9.6, self._stated(), 10).right
        if self.on_chart or self.is_read:
            name = "" if self.is_read else f"{self.equation.example_name}: "
            size = min(9, 9 * (right - end - 6) / text_width(name + self.statement, 9))
            self.canvas.text(right, top + 9.6, name + self.statement, max(size, 6.5), 1)

    def _remarks(self, accuracy: str) -> list[str]:
        source = self.edition.say("sheet.source", source=self.chart.reference)
        return [
            f"{self.chart.note(self.edition)} {accuracy}",
            source,
            *code_remarks(self.chart, self.parameters, self.edition),
        ]

    def _accuracy(self) -> str:
        edition, accuracy = self.edition, self.accuracy
        if not accuracy:
            return ""
        ranges = (
            f"{self.equation.scales[name].symbol}\xa0{edition.short(low, 3)}…{edition.short(high, 3)}"
            for name, (low, high) in reversed(accuracy.ranges.items())
        )
        # Rounded up, so that the sheet never promises more than was measured.
        median, worst = (
            edition.fixed(math.ceil(x * 10**d) / 10**d, d)
            for x, d in ((accuracy.median, 2), (accuracy.worst, 1))
        )
        return self._accuracy_wording(median, worst, edition.separator.join(ranges))

    def _accuracy_room(self) -> str:
        """A text as long as the accuracy, which is measured only after the foot has taken its room."""
        return "0" * 115

    def _accuracy_wording(self, median: str, worst: str, ranges: str) -> str:
        about = {"offset": self.edition.short(RULER_OFFSET), "symbol": self.equation.t.symbol}
        return self.edition.say("sheet.accuracy", median=median, worst=worst, ranges=ranges, **about)

    def _foot(self, top: float) -> None:
        canvas, y = self.canvas, top + 3.4
        left, _, right, _ = canvas.frame
        marks = (((left + x, y), (left + x, y - (1 if x % 50 else 1.8))) for x in range(0, 101, 10))
        canvas.lines([((left, y), (left + 100, y)), *marks], 0.2)
        canvas.text(left + 102, y - 0.7, self.edition.say("sheet.scale-bar"), _SMALL)
        y += 1.6
        for text in self._remarks(self._accuracy()):
            y = canvas.paragraph(left, y, right - left, self.edition.symbols(text), _SMALL)

    def script(self) -> Script:
        start = list(self.reading.values()) if self.on_chart else None
        return {
            "lines": self.instrument.polylines(),
            "start": start,
            "comma": self.edition.decimal_mark == ",",
        }

    def _accuracy_data(self) -> dict[str, object] | None:
        if self.accuracy is None:
            return None
        return {
            "ruler_offset_mm": RULER_OFFSET,
            "median_percent": self.accuracy.median,
            "worst_percent": self.accuracy.worst,
            "ranges": {name: list(map(float, ends)) for name, ends in self.accuracy.ranges.items()},
        }

    def data(self) -> dict[str, object]:
        """The geometry, the measured accuracy and the line, as plain data."""
        _, _, width, height = paper_of(self.edition).sheet
        reading: dict[str, float | None] = {
            name: x if math.isfinite(x) else None for name, x in self.reading.items()
        }
        if (companion := self.equation.companion) and self.on_chart:
            reading[companion.name] = float(companion.of_t(self.reading[self.equation.t.name]))
        return {
            "page": {"width_mm": width, "height_mm": height},
            "accuracy": self._accuracy_data(),
            "reading": reading | {"on_chart": bool(self.on_chart)},
            "scales": self.instrument.scales,
        }


def chart_frame(area: Box, leftmost: Scale, margin: float, edition: Edition) -> Box:
    """What is left of the area for the lines, beside their labels and below their names."""
    finest = (leftmost.high - leftmost.low) / _LABELS_ON_A_SCALE
    decimals = max(0, -math.floor(math.log10(2 * finest)))
    ends = (leftmost.low, leftmost.high)
    widest = max(
        max(text_width(edition.short(end), 8) + 2, text_width(edition.fixed(end, decimals), 8))
        for end in ends
    )
    return Box(area.left + max(10.5, widest + 4), area.top + 8, area.right - margin, area.bottom - 2.8)


def draw_legend(
    chart: Aid,
    parameters: Parameters,
    how: str,
    edition: Edition,
    statements: Sequence[str] = (),
    size: float = _SMALL,
) -> Canvas:
    """The symbols, the formulas or a user's `statements`, `how` to read the chart, and another n."""
    width, canvas = CONVERSION_WIDTH, Canvas.of_size(0, 0)
    y = 0.0
    if chart.figure:
        canvas.place(draw_symbols(chart.figure, width, 29).content, 0, 0)
        y += 30.5
    if chart.formulas:
        formulas = typeset(tuple(map(edition.symbols, chart.formulas)), 8.5, edition.decimal_mark, width)
        canvas.place(formulas.content, (width - formulas.size[0]) / 2, y)
        y += formulas.size[1]
    for text in statements:
        y = canvas.paragraph(0, y, width, text, size)
    y += 4
    canvas.lines([((0.5, y), (0.5, y + 11)), ((13.5, y), (13.5, y + 11))], 0.25)
    canvas.line((2.5, y + 10.5), (5, y + 8.3), (7, y + 5.5), (9, y + 2.7), (11.5, y + 0.8), width=0.25)
    canvas.line((0.5, y + 3.5), (13.5, y + 7.5), dash=(1.2, 0.6))
    for dx, dy in ((0.5, 3.5), (7, 5.5), (13.5, 7.5)):
        canvas.dot(dx, y + dy, 0.45, "#fff")
    end = canvas.paragraph(16.5, y, width - 16.5, edition.symbols(how), _SMALL)
    # A chart with a scale of n needs no rule for another.
    conversion = (
        Rule("", []) if chart.parameters.series_name == "n" else conversion_of(chart, parameters, edition)
    )
    y = canvas.paragraph(0, max(end, y + 11) + 3, width, conversion.rule, _SMALL) - 1
    for row in conversion.factors:
        y += 3.6
        canvas.text(0, y, row[0], 7)
        for index, text in enumerate(reversed(row[1:])):
            canvas.text(width - 7.3 * index, y, text, 7, 1)
    canvas.frame = Box(0, 0, width, y + 2)
    return canvas
