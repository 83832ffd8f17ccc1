"""A page image as sheets, and the choice between a PDF page's text and its picture."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, NamedTuple

from eisenbeton.core.errors import InputError, refusal
from eisenbeton.core.messages import message
from eisenbeton.reading.grids.find import find_grids
from eisenbeton.reading.numbers import looks_numeric
from eisenbeton.reading.ocr import layer
from eisenbeton.reading.pages import Progress, into_rows, refusing
from eisenbeton.reading.sheet import Sheet

if TYPE_CHECKING:
    from PIL.Image import Image

# A scan may carry a few lines of real text: a stamp, or a repository's footer.
_FEWEST_WORDS = 30
# Pictures that cover less of a page are its figures or a logo.
_SCANNED_SHARE = 0.25
# Where more readings are doubtful, those that seem sure are often wrong as well.
_FEW_DOUBTS, _DOUBTFUL_SHARE = 10, 0.2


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
    if not ocr and not page.has_pictures:
        return [page.text]
    with refusing(name, "PDF"):
        pictured, hides_text, resolution = layer.showing(page.document[number - 1])

    def read_picture() -> list[Sheet]:
        image, scale = page.image()
        return scanned(image, name, number, progress, min(1, resolution / scale))

    if ocr:
        return read_picture()
    grids, _ = find_grids(page.text)
    if not grids and page.word_count < _FEWEST_WORDS:
        return read_picture()
    if pictured < _SCANNED_SHARE and not hides_text:
        return [page.text]
    if not grids or (hides_text and layer.is_poor(grids)):
        try:
            sheets = read_picture()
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


def scanned(image: "Image", name: str, number: int, progress: Progress, detail: float = 1) -> list[Sheet]:
    """A sheet for the page, or one for each half of a spread. An enlarged image has a `detail` below 1."""
    try:
        from eisenbeton.reading.ocr import model, recognise, scan

        recogniser = model.recogniser(model.model_path())
    except ImportError as error:
        raise refusal("errors.scan-needs-ocr", name=name, cause=str(error)) from None

    def tell(done: int, count: int) -> None:
        progress(message("scans.reading-word", name=name, page=number, done=done, count=count))

    sheets = []
    for page in scan.flat_pages(image, name, number, recogniser, detail):
        reader = recognise.PageReader(page.words, recogniser)
        cells = reader.cells(tell)
        sheet = Sheet(name, into_rows(cells, 0), page=number, picture=page.picture, reread=reader.reread)
        doubts = [cell.doubtful for cell in cells if looks_numeric(cell.text)]
        if sum(doubts) > max(_FEW_DOUBTS, _DOUBTFUL_SHARE * len(doubts)):
            sheet.notes.append(
                message("scans.many-doubts", page=number, doubtful=sum(doubts), count=len(doubts))
            )
        sheets.append(sheet)
    return sheets
