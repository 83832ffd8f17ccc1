"""A chart worked out for a user's options, in each of its formats."""

import html
from functools import cached_property
from pathlib import Path

import numpy as np

from eisenbeton.aids.chart import Diagram, Nomogram
from eisenbeton.aids.code_remarks import code_remarks, codes_data
from eisenbeton.core.edition import Edition
from eisenbeton.core.markup import plain
from eisenbeton.drawing.canvas import Canvas, text_width
from eisenbeton.drawing.diagram import draw_panels
from eisenbeton.drawing.fonts import font_faces
from eisenbeton.publish.charts.nomogram_sheet import NomogramSheet
from eisenbeton.publish.charts.request import ChartRequest
from eisenbeton.publish.data import as_json
from eisenbeton.publish.document import Page, page_format, publish_pages
from eisenbeton.publish.footer import frame_of, remarks
from eisenbeton.publish.paper import paper_of

CHART_FORMATS = ("pdf", "svg", "png", "html", "json")
_SVG_SIZE = (178, 125)
# In mm, for the remark on a code.
_CODE_ROOM = 12


class DrawnChart:
    def __init__(self, request: ChartRequest, edition: Edition) -> None:
        self.chart, self.parameters, self.edition = request.chart, request.parameters, edition
        self.title = self.chart.title(self.parameters, edition)
        self._request = request

    @cached_property
    def sheet(self) -> NomogramSheet | None:
        if not isinstance(self.chart, Nomogram):
            return None
        equation = self.chart.equation(self.parameters, self.edition).with_ranges(self._request.ranges)
        return NomogramSheet(self.chart, self.parameters, equation, self._request.read, self.edition)

    def page(self) -> Page:
        edition = self.edition
        if sheet := self.sheet:
            scales = [(scale.name, scale.symbol, scale.unit) for scale in sheet.equation.scales.values()]
            start = list(sheet.reading.values()) if sheet.on_chart else None
            script = {
                "lines": sheet.instrument.polylines(),
                "start": start,
                "comma": edition.decimal_mark == ",",
            }
            values = {
                "svg": sheet.canvas.svg(),
                "scales": scales,
                "companion": sheet.equation.companion,
                "script": script,
            }
            return Page("nomogram.html", self.title, values)
        assert isinstance(self.chart, Diagram)
        frame, height = frame_of(self.chart, self.parameters, edition)
        plot = draw_panels(
            self.chart.panels(self.parameters, edition),
            paper_of(edition).width,
            round(height - 4, 1),
            edition,
        )
        return Page("diagram.html", self.title, frame._asdict() | {"plot": plot})

    def svg(self) -> str:
        """A file of its own, with its fonts."""
        canvas, view = (
            (self.sheet.canvas, paper_of(self.edition).sheet) if self.sheet else (self._captioned(), None)
        )
        white = '<rect x="-1" y="-1" width="9999" height="9999" fill="#fff"/>'
        title = html.escape(plain(self.title))
        head = f"<title>{title}</title><style>{font_faces(canvas.content)}</style>{white}"
        return f'<?xml version="1.0" encoding="UTF-8"?>\n{canvas.svg(view=view, head=head)}\n'

    def _captioned(self) -> Canvas:
        assert isinstance(self.chart, Diagram)
        (width, height), edition = _SVG_SIZE, self.edition
        on_code = code_remarks(self.chart, self.parameters, edition)
        canvas = Canvas.of_size(width + 8, height + 36 + _CODE_ROOM * len(on_code))
        canvas.text(4, 6, self.title, min(13, 13 * width / text_width(self.title, 13, True)), bold=True)
        canvas.text(4, 12, self.chart.stated(self.parameters, edition), 9)
        plot = draw_panels(self.chart.panels(self.parameters, edition), width, height, edition)
        canvas.place(
            plot.replace(f'width="{width}mm" height="{height}mm"', f'width="{width}" height="{height}"'),
            4,
            16,
            10,
        )
        y = height + 18.0
        for text in (*remarks(self.chart, edition), *on_code):
            y = canvas.paragraph(4, y, width, text)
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
        if self.sheet:
            return about | self.sheet.data()
        assert isinstance(self.chart, Diagram)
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
            for panel in self.chart.panels(self.parameters, self.edition)
        ]
        return about | {"panels": panels}

    def published(self, form: str, templates: Path | None = None) -> str | bytes:
        if form in ("svg", "json"):
            return self.svg() if form == "svg" else as_json(self.data())
        return publish_pages([self.page()], page_format(form), self.edition, templates)
