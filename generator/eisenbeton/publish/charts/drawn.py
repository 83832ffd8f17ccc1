"""A chart worked out for a user's options, in each of its formats."""

import html
from functools import cached_property
from pathlib import Path

import numpy as np

from eisenbeton.aids.chart import Diagram, Nomogram
from eisenbeton.aids.code_remarks import code_remarks, codes_data
from eisenbeton.aids.formula_chart import FormulaChart
from eisenbeton.core.edition import Edition
from eisenbeton.core.markup import plain
from eisenbeton.core.messages import Message, message
from eisenbeton.drawing.canvas import Box, Canvas, text_width
from eisenbeton.drawing.diagram import Panel, draw_diagram, draw_panels
from eisenbeton.drawing.fonts import font_faces
from eisenbeton.nomogram.family import Family
from eisenbeton.nomogram.layout import Layout
from eisenbeton.publish.charts.formula_sheet import FormulaSheet
from eisenbeton.publish.charts.nomogram_sheet import NomogramSheet
from eisenbeton.publish.charts.request import ChartRequest
from eisenbeton.publish.charts.search import find_drawing, left_out
from eisenbeton.publish.data import as_json
from eisenbeton.publish.document import Page, page_format, publish_pages
from eisenbeton.publish.footer import frame_of, remarks, text_height
from eisenbeton.publish.paper import paper_of

CHART_FORMATS = ("pdf", "svg", "png", "html", "json")
# Of a diagram in a file of its own, in mm: its width, and the height of each panel.
_SVG_WIDTH, _SVG_PANEL = 178, 125
_HEADING_WIDTH = 17
_REMARK_SIZE, _EXAMPLE_SIZE = 7.8, 8.5


class DrawnChart:
    def __init__(self, request: ChartRequest, edition: Edition) -> None:
        self.chart, self.parameters, self.edition = request.chart, request.parameters, edition
        self.title = self.chart.title(self.parameters, edition)
        self._request = request
        self._found: Layout | Family | None = None
        self._left_out: Message | None = None
        if isinstance(self.chart, FormulaChart):
            relation = self.chart.relation(request.parameters, request.ranges, edition.units)
            self._found, self._left_out = find_drawing(relation, request, edition), left_out(relation)

    @property
    def notice(self) -> Message | None:
        """Why a formula is drawn as a family of curves, and which of its table's values are left out."""
        if not isinstance(self._found, Family):
            return self._left_out
        reason = message(f"nomo.{self._found.obstacle}")
        return message("nomo.both", first=reason, second=self._left_out) if self._left_out else reason

    @cached_property
    def sheet(self) -> NomogramSheet | None:
        if isinstance(self.chart, FormulaChart) and isinstance(self._found, Layout):
            return FormulaSheet(
                self.chart, self.parameters, self._found, self._request.read, self.edition, self._notices()
            )
        if not isinstance(self.chart, Nomogram):
            return None
        equation = self.chart.equation(self.parameters, self.edition).with_ranges(self._request.ranges)
        return NomogramSheet(self.chart, self.parameters, equation, self._request.read, self.edition)

    def page(self, number: str = "") -> Page:
        """A nomogram draws its own title, and puts a book's `number` before it. `Page.title` has none."""
        edition = self.edition
        if sheet := self.sheet:
            scales = [
                (scale.name, edition.symbols(scale.symbol), scale.unit)
                for scale in sheet.equation.scales.values()
            ]
            values = {
                "svg": sheet.titled(number).svg(),
                "scales": scales,
                "companion": sheet.equation.companion,
                "script": sheet.script(),
            }
            return Page("nomogram.html", self.title, values)
        frame, height = frame_of(self.chart, self.parameters, edition)
        width, notices = paper_of(edition).width, self._notices()
        frame = frame._replace(remarks=[*notices, *frame.remarks])
        height = round(height - 4 - text_height(notices, width, _REMARK_SIZE), 1)
        plot = draw_panels(self._panels(), width, height, edition)
        return Page("diagram.html", self.title, frame._asdict() | {"plot": plot})

    def _notices(self) -> list[str]:
        return [self.edition.word(self.notice)] if self.notice else []

    def _panels(self) -> tuple[Panel, ...]:
        if isinstance(self._found, Family):
            return (self._found.panel,)
        assert isinstance(self.chart, Diagram)
        return self.chart.panels(self.parameters, self.edition)

    def svg(self) -> str:
        """A file of its own, with its fonts."""
        canvas, view = (
            (self.sheet.titled(), paper_of(self.edition).sheet) if self.sheet else (self._captioned(), None)
        )
        white = '<rect x="-1" y="-1" width="9999" height="9999" fill="#fff"/>'
        title = html.escape(plain(self.title))
        head = f"<title>{title}</title><style>{font_faces(canvas.content)}</style>{white}"
        return f'<?xml version="1.0" encoding="UTF-8"?>\n{canvas.svg(view=view, head=head)}\n'

    def _captioned(self) -> Canvas:
        """A diagram under its title, with the texts of its sheet below it."""
        panels, edition = self._panels(), self.edition
        width, height = _SVG_WIDTH, _SVG_PANEL * len(panels)
        canvas = Canvas.of_size(0, 0)
        canvas.text(
            4, 6, self.title, min(13, 13 * width / max(1, text_width(self.title, 13, True))), bold=True
        )
        y = canvas.paragraph(4, 10, width, self.chart.stated(self.parameters, edition), 9) + 2
        canvas.place(draw_diagram(panels, width, height, edition).content, 4, y)
        y += height + 2
        if isinstance(self.chart, Diagram) and (example := self.chart.example(self.parameters, edition)):
            for name, text in example._asdict().items():
                canvas.paragraph(4, y, _HEADING_WIDTH, edition.say(f"worked.{name}"), _EXAMPLE_SIZE)
                y = canvas.paragraph(4 + _HEADING_WIDTH, y, width - _HEADING_WIDTH, text, _EXAMPLE_SIZE)
            y += 2
        for text in (
            *(self.chart.own.formulas if self.chart.own else ()),
            *self._notices(),
            *code_remarks(self.chart, self.parameters, edition),
            *remarks(self.chart, edition),
        ):
            y = canvas.paragraph(4, y, width, text)
        canvas.frame = Box(0, 0, width + 8, round(y + 4))
        return canvas

    def data(self) -> dict[str, object]:
        about: dict[str, object] = {
            "chart": self.chart.id,
            "title": plain(self.title),
            "source": self.chart.citation,
            "parameters": self.chart.exported(self.parameters, self.edition.units),
            "unit_system": self.edition.units,
            **codes_data(self.parameters, self.edition),
        }
        if self.notice:
            about["notice"] = plain(self.edition.word(self.notice))
        if self.sheet:
            return about | self.sheet.data()
        panels = [
            {
                "title": plain(panel.title),
                "x_label": plain(panel.x_label),
                "y_label": plain(panel.y_label),
                "curves": [
                    {"label": plain(curve.label), "x": curve.x[kept].tolist(), "y": curve.y[kept].tolist()}
                    for curve in panel.curves
                    for kept in [np.isfinite(curve.y)]
                ],
            }
            for panel in self._panels()
        ]
        return about | {"panels": panels}

    def published(self, form: str, templates: Path | None = None) -> str | bytes:
        if form in ("svg", "json"):
            return self.svg() if form == "svg" else as_json(self.data())
        return publish_pages([self.page()], page_format(form), self.edition, templates)
