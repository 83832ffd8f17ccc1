"""A page image as sheets, and the choice between a PDF page's text and its picture."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, NamedTuple

from eisenbeton.core.errors import InputError, refusal
from eisenbeton.core.messages import message
from eisenbeton.reading.grids.find import find_grids
from eisenbeton.reading.ocr import layer
from eisenbeton.reading.pages import Progress, into_rows, refusing
from eisenbeton.reading.sheet import Sheet

if TYPE_CHECKING:
    from PIL.Image import Image

# A scan may carry a few lines of real text: a stamp, or a repository's footer.
_FEWEST_WORDS = 30
# Pictures that cover less of a page are its figures or a logo.
_SCANNED_SHARE = 0.25


class PdfPage(NamedTuple):
    """`text` is its text layer, and `image` renders it for OCR. `document` is PDFium's."""

    text: Sheet
    word_count: int
    has_pictures: bool
    image: Callable[[], tuple["Image", float]]
    document: Any
    number: int


def read_page(page: PdfPage, ocr: bool, progress: Progress) -> list[Sheet]:
    """The page's text, unless its tables are in a picture. Notes say which of the two was read."""
    name, number = page.text.name, page.number
    if ocr:
        return scanned(page.image()[0], name, number, progress)
    if not page.has_pictures:
        return [page.text]
    with refusing(name, "PDF"):
        pictured, hides_text = layer.showing(page.document[number - 1])
    grids, _ = find_grids(page.text)
    if not grids and page.word_count < _FEWEST_WORDS:
        return scanned(page.image()[0], name, number, progress)
    if pictured < _SCANNED_SHARE and not hides_text:
        return [page.text]
    if not grids or (hides_text and layer.is_poor(grids)):
        try:
            sheets = scanned(page.image()[0], name, number, progress)
        except InputError as error:
            page.text.notes.append(message("scans.picture-failed", page=number, problem=error.problem))
        else:
            if not grids:
                return sheets
            if any(find_grids(sheet)[0] for sheet in sheets):
                sheets[0].notes.append(message("scans.poor-text", page=number))
                return sheets
    if grids:
        page.text.notes.append(
            message("scans.hidden-text" if hides_text else "scans.picture-unread", page=number)
        )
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
