"""A page image as sheets, and the choice between a PDF page's text and its picture."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, NamedTuple

from eisenbeton.core.errors import refusal
from eisenbeton.core.messages import message
from eisenbeton.reading.pages import Progress, into_rows
from eisenbeton.reading.sheet import Sheet

if TYPE_CHECKING:
    from PIL.Image import Image

# A scan may carry a few lines of real text: a stamp, or a repository's footer.
_FEWEST_WORDS = 30


class PdfPage(NamedTuple):
    """`text` is its text layer, and `image` renders it for OCR. `document` is PDFium's."""

    text: Sheet
    word_count: int
    has_pictures: bool
    image: Callable[[], tuple["Image", float]]
    document: Any
    number: int


def read_page(page: PdfPage, ocr: bool, progress: Progress) -> list[Sheet]:
    if ocr or (page.word_count < _FEWEST_WORDS and page.has_pictures):
        return scanned(page.image()[0], page.text.name, page.number, progress)
    return [page.text]


def scanned(image: "Image", name: str, number: int, progress: Progress) -> list[Sheet]:
    """A sheet for the page, or one for each half of a spread."""
    try:
        from eisenbeton.reading.ocr import model, recognise, scan

        recogniser = model.recogniser(model.model_path())
    except ImportError as error:
        raise refusal("errors.scan-needs-ocr", name=name, cause=str(error)) from None

    def tell(done: int, count: int) -> None:
        progress(message("scans.reading-word", name=name, page=number, done=done, count=count))

    sheets = []
    for page in scan.flat_pages(image, name, number, recogniser):
        reader = recognise.PageReader(page.words, recogniser)
        rows = into_rows(reader.cells(tell), 0)
        sheets.append(Sheet(name, rows, page=number, picture=page.picture, reread=reader.reread))
    return sheets
