"""A page image as a sheet, and the choice between a PDF page's text and its picture."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, NamedTuple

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
        return [scanned(page.image()[0], page.text.name, page.number, progress)]
    return [page.text]


def scanned(image: "Image", name: str, number: int, progress: Progress) -> Sheet:
    from eisenbeton.reading.ocr.recognise import Scan

    scan = Scan(image, name)
    words = scan.words(
        lambda done, total: progress(
            message("scans.reading-word", name=name, page=number, done=done, count=total)
        )
    )
    return Sheet(name, into_rows(words, 0), page=number, picture=scan.picture, reread=scan.reread)
