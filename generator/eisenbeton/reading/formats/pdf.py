"""PDFs: the words of each page's text layer, by position."""

import io
import logging
from functools import partial
from typing import Any

from eisenbeton.core.messages import message
from eisenbeton.drawing.canvas import Box
from eisenbeton.reading.ocr.pages import PdfPage, read_page
from eisenbeton.reading.pages import Progress, chosen_pages, into_rows, refusing
from eisenbeton.reading.sheet import Cell, Sheet, check_size

_OCR_DPI, _PICTURE_DPI = 300, 200


def _render(document: Any, number: int, dpi: int, name: str) -> tuple[Any, float]:
    with refusing(name, "PDF"):
        page = document[number - 1]
        width, height = page.get_size()
        # Some scans claim a point for every pixel.
        scale = min(dpi / 72, dpi * 18 / max(width, height))
        return page.render(scale=scale, grayscale=True).to_pil().convert("L"), scale


def read_pdf(data: bytes, name: str, pages: str | None, ocr: bool, progress: Progress) -> list[Sheet]:
    import pdfplumber
    import pypdfium2

    logging.getLogger("pdfminer").setLevel(logging.CRITICAL)
    with refusing(name, "PDF"):
        document = pypdfium2.PdfDocument(data)
        numbers = chosen_pages(pages, len(document), name)
        layer = pdfplumber.open(io.BytesIO(data))
    sheets = []
    for number in numbers:
        progress(message("files.reading-page", name=name, page=number, count=len(document)))
        with refusing(name, "PDF"):
            page = layer.pages[number - 1]
            words = [] if ocr else page.extract_words(x_tolerance_ratio=0.13, y_tolerance=4)
            drawn = bool(page.images) or (not words and bool(page.curves))
            left, top = page.bbox[:2]
            page.close()
        check_size(name, 0, len(words), 0)
        cells = [
            Cell(
                word["text"],
                0,
                0,
                box=Box(word["x0"] - left, word["top"] - top, word["x1"] - left, word["bottom"] - top),
            )
            for word in words
        ]
        picture = partial(_render, document, number, _PICTURE_DPI, name)
        layer_sheet = Sheet(name, into_rows(cells, 0.42), page=number, picture=picture)
        image = partial(_render, document, number, _OCR_DPI, name)
        sheets += read_page(PdfPage(layer_sheet, len(words), drawn, image, document, number), ocr, progress)
    return sheets
