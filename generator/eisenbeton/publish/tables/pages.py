"""A table on as few pages as it needs, with its rows spread to fill them."""

import math

from eisenbeton.aids.catalogue import CHARTS
from eisenbeton.aids.chart import Diagram
from eisenbeton.aids.table import Table
from eisenbeton.core import limits
from eisenbeton.core.messages import message
from eisenbeton.drawing.canvas import POINT
from eisenbeton.drawing.diagram import draw_panels
from eisenbeton.publish.document import Page
from eisenbeton.publish.footer import frame_of
from eisenbeton.publish.paper import paper_of
from eisenbeton.publish.tables.bands import (
    Printed,
    lay_out,
    printed_columns,
    rows_of,
    split_across,
    transposed,
)

# Row pitch in mm, and type size in points.
_TIGHTEST, _LOOSEST, _WITH_PLOT = 2.95, 8.2, 4.8
_SMALLEST, _LARGEST = 7.6, 11
# The pitch may be as tight as this if the whole table then has one page.
_TO_SAVE_A_PAGE = 2.75
_GROUP_GAP = 0.35
_LEAST_PLOT = 60
_DRAWINGS = 26


def _head_height(band: list[Printed]) -> float:
    return 12.5 + 3.9 * max((column.group.count("\n") + 1.3 for column in band if column.group), default=0)


def _pitches(rows: int) -> float:
    return rows + _GROUP_GAP * ((rows - 1) // 5 + 1)


def table_pages(table: Table) -> list[Page]:
    definition, edition = table.definition, table.edition
    limits.within(
        len(table.keys) * len(table.parts) * len(table.columns) / 900,
        limits.PRINTED_PAGES,
        message("things.pages-to-print"),
    )
    detail, example = (
        definition.printing.detail(table.parameters, edition),
        definition.printing.example(table),
    )
    frame, height = frame_of(definition, table.parameters, edition, detail, example)
    width = paper_of(edition).width
    room = width / (_SMALLEST * POINT)
    drawings = definition.printing.drawings(table.parameters, _DRAWINGS - 4)
    if drawings:
        height -= _DRAWINGS
    across = split_across(
        transposed(table, edition) if definition.rows.labels else printed_columns(table), room
    )
    count = len(across[0][0].texts)
    blocks = max(
        1,
        min(
            definition.printing.blocks,
            int(room / sum(column.width() for column in across[0])),
            math.ceil(count / 8),
        ),
    )
    most = max(5, int((height - _head_height(across[0])) / _TIGHTEST / (1 + _GROUP_GAP / 5) - _GROUP_GAP))
    rows = math.ceil(count / blocks)
    if rows > most:
        rows = most // 5 * 5
    elif blocks > 2:
        rows = min(5 * math.ceil(rows / 5), most)
    pages: list[list[list[Printed]]] = [[]]
    for start in range(0, count, rows * blocks):
        for columns in across:
            band = rows_of(columns, start, rows, blocks)
            if pages[-1] and _pitch([*pages[-1], band], height) < _TIGHTEST:
                pages.append([])
            pages[-1].append(band)
    every_band = [band for bands in pages for band in bands]
    if _pitch(every_band, height) >= _TO_SAVE_A_PAGE:
        pages = [every_band]
    pitch = min(_LOOSEST + 2 if drawings else _LOOSEST, *(_pitch(bands, height) for bands in pages))
    plot, chart = "", CHARTS.get(definition.printing.plot)
    if isinstance(chart, Diagram) and len(pages) == 1 and _pitch(pages[0], height - _LEAST_PLOT) > 3.4:
        pitch = min(_WITH_PLOT, _pitch(pages[0], height - _LEAST_PLOT))
        used = sum(_head_height(band) + pitch * _pitches(len(band[0].texts)) for band in pages[0])
        plot = draw_panels(
            chart.panels(table.parameters, edition), width, round(height - used - 3, 1), edition
        )
    widest = max(sum(column.width() for column in band) for bands in pages for band in bands)
    size = min(_LARGEST, max(_SMALLEST, pitch / POINT / 1.1), 6 + pitch * 0.85, 0.97 * width / widest / POINT)
    bold = frozenset(
        text
        for key, text in zip(table.keys, table.key_texts(), strict=True)
        if key in definition.printing.bold_keys
    )
    shared = frame._asdict() | {
        "pitch": pitch,
        "gap": _GROUP_GAP * pitch,
        "size": size,
        "plot": plot,
        "drawings": drawings,
    }
    return [
        Page(
            "table.html",
            table.title,
            shared
            | {
                "part": f"{number}/{len(pages)}" if len(pages) > 1 else "",
                "marked_up": bool(definition.rows.labels),
            }
            | {"bands": [lay_out(band, width / (size * POINT), bold) for band in bands]},
            continues=number > 1,
        )
        for number, bands in enumerate(pages, 1)
    ]


def _pitch(bands: list[list[Printed]], height: float) -> float:
    """At which these bands fill that height."""
    return (height - sum(map(_head_height, bands))) / sum(_pitches(len(band[0].texts)) for band in bands)
