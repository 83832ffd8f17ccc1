"""PDFs: the words of each page's text layer, by position."""

import logging
from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING

import pypdfium2
from pdfminer.pdfinterp import PDFResourceManager

from eisenbeton.core.errors import refusal
from eisenbeton.core.messages import Message, message
from eisenbeton.reading.formats.page_words import page_rows
from eisenbeton.reading.formats.pdf_glyphs import Drawn, drawn_on
from eisenbeton.reading.formats.pdf_limits import pages_of
from eisenbeton.reading.formats.pdf_words import LeftOut, words_of
from eisenbeton.reading.formats.runs import a_few, left_out
from eisenbeton.reading.ocr.pages import PdfPage, read_page
from eisenbeton.reading.pages import Progress, chosen_pages, refusing
from eisenbeton.reading.sheet import Sheet

if TYPE_CHECKING:
    from PIL.Image import Image

_OCR_DPI, _PICTURE_DPI = 300, 200
_POINTS_AN_INCH = 72
# Some scans claim a point for every pixel. No page is rendered as if it were longer than this.
_LONGEST_INCHES = 18


def read_pdf(data: bytes, name: str, pages: str | None, ocr: bool, progress: Progress) -> list[Sheet]:
    logging.getLogger("pdfminer").setLevel(logging.CRITICAL)
    with refusing(name, "PDF"):
        # PDFium has no limits of its own, so it gets only what has passed ours.
        contents, resources = pages_of(data, name), PDFResourceManager()
        document = pypdfium2.PdfDocument(data)
    if len(contents) != len(document):
        raise refusal("files.pages-in-doubt", name=name)
    sheets = []
    for number in chosen_pages(pages, len(document), name):
        progress(message("files.reading-page", name=name, page=number, count=len(document)))
        with refusing(name, "PDF"):
            drawn = drawn_on(contents[number - 1], resources, name)
        sheets += _page_sheets(
            drawn._replace(glyphs=[]) if ocr else drawn, document, number, name, ocr, progress
        )
    return sheets


def _page_sheets(
    drawn: Drawn, document: pypdfium2.PdfDocument, number: int, name: str, ocr: bool, progress: Progress
) -> list[Sheet]:
    """A sheet for each direction of text, beginning with the one that has the most words."""
    by_turn, unread = words_of(drawn)
    turns = sorted(by_turn, key=lambda turn: len(by_turn[turn]), reverse=True) or [0]
    main, *others = (
        Sheet(
            name,
            page_rows(by_turn.get(turn, [])),
            page=number,
            picture=partial(_render, document, number, _PICTURE_DPI, name, turn),
        )
        for turn in turns
    )
    main.notes += _notes(unread)
    count = sum(map(len, by_turn.values()))
    has_pictures = drawn.has_images or (not count and drawn.has_curves)
    image = partial(_render, document, number, _OCR_DPI, name)
    sheets = read_page(PdfPage(main, count, has_pictures, image, document, number), ocr, progress)
    return sheets + others if any(sheet is main for sheet in sheets) else sheets


def _notes(unread: LeftOut) -> Iterator[Message]:
    def with_digits(texts: list[str]) -> list[str]:
        return [text for text in texts if any(map(str.isdigit, text))]

    if cut := with_digits(unread.cut):
        yield message("files.cropped-text", count=len(cut))
    if unread.watermarks:
        yield message("files.watermark", texts=a_few(unread.watermarks))
    if covered := with_digits(unread.covered):
        yield message("files.covered-text", texts=a_few(covered))
    yield from left_out(unread.marked, with_digits(unread.hidden))


def _render(
    document: pypdfium2.PdfDocument, number: int, dpi: int, name: str, turn: int = 0
) -> tuple["Image", float]:
    with refusing(name, "PDF"):
        page = document[number - 1]
        scale = min(dpi / _POINTS_AN_INCH, dpi * _LONGEST_INCHES / max(page.get_size()))
        return page.render(scale=scale, rotation=turn, grayscale=True).to_pil().convert("L"), scale
