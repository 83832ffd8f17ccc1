"""The sheet of a nomogram whose form and layout were found from a table's formula."""

import math
import re
from collections.abc import Mapping, Sequence

from eisenbeton.aids.code_remarks import code_remarks
from eisenbeton.aids.formula_chart import STATEMENT_GAP, FormulaChart
from eisenbeton.aids.parameters import Parameters
from eisenbeton.core.edition import Edition
from eisenbeton.drawing.canvas import Box, Canvas, text_width, wrap
from eisenbeton.nomogram.alignment import Alignment
from eisenbeton.nomogram.equation import Scale
from eisenbeton.nomogram.geometry import RULER_OFFSET
from eisenbeton.nomogram.instrument import Instrument
from eisenbeton.nomogram.layout import Layout
from eisenbeton.nomogram.layout_instrument import LayoutInstrument
from eisenbeton.publish.charts.nomogram_sheet import (
    READING_DIGITS,
    NomogramSheet,
    Script,
    chart_frame,
    draw_legend,
)
from eisenbeton.publish.footer import CONVERSION_WIDTH, remarks
from eisenbeton.publish.paper import paper_of

_FORMULA_SIZE, _MOST_FORMULA_LINES = 9.5, 6
_STATED_SIZE, _EXAMPLE_SIZE = 10, 8.5
# The two variables' places among the scales u, v and t.
_V, _T = 1, 2


class FormulaSheet(NomogramSheet):
    geometry: Layout
    equation: Alignment

    def __init__(
        self,
        chart: FormulaChart,
        parameters: Parameters,
        layout: Layout,
        read: Mapping[str, float],
        edition: Edition,
        notices: Sequence[str],
    ) -> None:
        self._notices = notices
        self._layout, self._given = layout, read or layout.equation.example
        self._statements = [_spaced(text) for text in chart.own.formulas] if chart.own else []
        lines = [line for text in self._statements for line in wrap(text, CONVERSION_WIDTH, _FORMULA_SIZE)]
        self._is_brief = len(lines) <= _MOST_FORMULA_LINES and all(
            text_width(line, _FORMULA_SIZE) <= CONVERSION_WIDTH for line in lines
        )
        super().__init__(chart, parameters, layout.equation, read, edition)

    def _legend(self) -> Canvas:
        """A user's formula stands in it, unless it is so long that it needs the foot."""
        left, middle, right = (scale.symbol for scale in self._layout.from_left())
        how = self.edition.say("sheet.how-to-read", u=left, t=middle, v=right)
        statements = self._statements if self._is_brief else []
        return draw_legend(self.chart, self.parameters, how, self.edition, statements, _FORMULA_SIZE)

    def _draw_scales(self, area: Box, margin: float) -> Instrument:
        left = self._layout.from_left()[0]
        # Ticks reach farther down from a slanted scale than from an upright one.
        frame = chart_frame(area._replace(bottom=area.bottom - 2), left, margin, self.edition)
        self.geometry = self._layout.fitted(frame)
        return LayoutInstrument(self.canvas, self.geometry, area, self.edition, self._line)

    def _digits(self, scale: Scale) -> int:
        """More where a narrow range's values all begin alike."""
        alike = math.log10(max(abs(scale.low), abs(scale.high)) / (scale.high - scale.low))
        return READING_DIGITS + max(0, math.floor(alike))

    def _results(self, name: str) -> list[float]:
        return self.equation.solutions(self._given)

    def _remarks(self, accuracy: str) -> list[str]:
        formulas = [] if self._is_brief else [STATEMENT_GAP.join(self._statements)]
        stated = [] if self._stated() else [super()._stated()]
        closing = (
            *remarks(self.chart, self.edition),
            *code_remarks(self.chart, self.parameters, self.edition),
        )
        return list(filter(None, (*self._notices, *formulas, *stated, accuracy, *closing)))

    def _stated(self) -> str:
        """Parameters that leave the example no room in the head go to the foot."""
        stated, frame = super()._stated(), paper_of(self.edition).frame
        example = text_width(f"{self.equation.example_name}: {self.statement}", _EXAMPLE_SIZE)
        return stated if text_width(stated, _STATED_SIZE) + example < frame.right - frame.left else ""

    def _accuracy_room(self) -> str:
        return self._accuracy_wording("00.00", "000.0", "")

    def _accuracy_wording(self, median: str, worst: str, ranges: str) -> str:
        return self.edition.say(
            "nomo.accuracy-of-range" if self._passes_nought else "nomo.accuracy",
            offset=self.edition.short(RULER_OFFSET),
            symbol=self.equation.u.symbol,
            median=median,
            worst=worst,
        )

    @property
    def _passes_nought(self) -> bool:
        return self.equation.u.low <= 0 <= self.equation.u.high

    def _accuracy_data(self) -> dict[str, object] | None:
        about = {"of": self.equation.u.name, "relative_to": "range" if self._passes_nought else "value"}
        measured = super()._accuracy_data()
        return measured and {**measured, **about}

    def script(self) -> Script:
        """The given values stay held, and a variable that is dragged turns the ruler about the other."""
        script = super().script()
        script["held"] = [index for index, name in enumerate(self.equation.scales) if name in self._given]
        script["digits"] = [self._digits(scale) for scale in self.equation.scales.values()]
        script["pivots"] = [_V, _T, _V]
        script["marks"] = [list(scale.marks) for scale in self.equation.scales.values()]
        return script


def _spaced(statement: str) -> str:
    """With plain powers raised, and room about its operators so that it can be broken into lines."""
    name, equals, formula = statement.partition(" = ")
    formula = re.sub(r"\s*(\*\*|\^)\s*", "^", formula).replace("*", "·").replace("-", "−")
    formula = re.sub(r"(?<=[\w)])(?<!\d[eE])\s*([+−·/])\s*", r" \1 ", formula)
    return name + equals + re.sub(r"\^(\d+(?:\.\d+)?)(?![\w.^])", r"$^{\1}$", formula)
