"""The file under review, read once. Its pages are kept as words and pictures, so OCR never runs again."""

import hashlib
import io
from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

from eisenbeton.core import limits
from eisenbeton.core.errors import InputError
from eisenbeton.core.messages import Progress, message
from eisenbeton.crosscheck.check import check_grids, grids_of
from eisenbeton.crosscheck.files import no_table_in
from eisenbeton.crosscheck.review.choices import Choices, Reading
from eisenbeton.drawing.canvas import Box
from eisenbeton.reading.documents import open_content
from eisenbeton.reading.sheet import Cell, Document, Sheet

if TYPE_CHECKING:
    from PIL.Image import Image

_JPEG_QUALITY = 85
# A saved review must pass the limit on files, and base64 makes four bytes of three.
_KEPT_BYTES = limits.FILE_BYTES * 2 // 3


class Picture(NamedTuple):
    """A page as JPEG. `scale` is in pixels per unit of the cells' boxes."""

    content: bytes
    width: int
    height: int
    scale: float

    def opened(self) -> tuple["Image", float]:
        from PIL import Image

        return Image.open(io.BytesIO(self.content), formats=["JPEG"]), self.scale


class Source(NamedTuple):
    """`content` is the file itself if it can be rewritten. Else it is None, and `pictures` has the pages with
    tables, by the index of their sheet. `digest` is the file's SHA-256."""

    document: Document
    reading: Reading
    digest: str
    content: bytes | None
    pictures: dict[int, Picture]


def read_source(
    data: bytes, name: str, reading: Reading, choices: Choices, progress: Progress = lambda _: None
) -> Source:
    choices.parsed()  # A slip in the options is refused before the long work.
    document = open_content(data, name, reading.pages, reading.ocr, reading.encoding, progress)
    if any(sheet.reread for sheet in document.sheets):
        document = _with_second_readings(document, choices, progress)
    found = grids_of(document)
    if not any(each.grids for each in found):
        raise InputError(no_table_in(document))
    content = data if document.rewrite else None
    pictures = {
        index: _as_jpeg(*each.sheet.picture())
        for index, each in enumerate(found)
        if each.grids and each.sheet.picture
    }
    size = len(content or b"") + sum(len(picture.content) for picture in pictures.values())
    limits.within(size, _KEPT_BYTES, message("review.kept-bytes", name=name))
    return Source(with_pictures(document, pictures), reading, digest_of(data), content, pictures)


def digest_of(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def with_pictures(document: Document, pictures: dict[int, Picture]) -> Document:
    """Its sheets show these, and no longer hold on to the file or the reader."""
    sheets = [
        replace(sheet, picture=pictures[index].opened if index in pictures else None, reread=None)
        for index, sheet in enumerate(document.sheets)
    ]
    return document._replace(sheets=sheets)


def _as_jpeg(image: "Image", scale: float) -> Picture:
    image.convert("L").save(output := io.BytesIO(), "JPEG", quality=_JPEG_QUALITY)
    return Picture(output.getvalue(), image.width, image.height, scale)


def _with_second_readings(document: Document, choices: Choices, progress: Progress) -> Document:
    """The checker has the cells that it flags read again. Those readings become the page's words."""
    readings: list[dict[Box | None, Cell]] = [{} for _ in document.sheets]
    listening = document._replace(
        sheets=[
            replace(sheet, reread=_recording(sheet.reread, heard)) if sheet.reread else sheet
            for sheet, heard in zip(document.sheets, readings, strict=True)
        ]
    )
    check_grids(listening, grids_of(listening), *choices.parsed(), {}, progress)
    return document._replace(sheets=list(map(_as_reread, document.sheets, readings)))


def _recording(
    reread: Callable[[list[Cell]], list[Cell]], heard: dict[Box | None, Cell]
) -> Callable[[list[Cell]], list[Cell]]:
    def recorded(cells: list[Cell]) -> list[Cell]:
        again = reread(cells)
        heard.update((new.box, new) for old, new in zip(cells, again, strict=True) if new != old)
        return again

    return recorded


def _as_reread(sheet: Sheet, heard: dict[Box | None, Cell]) -> Sheet:
    def word(cell: Cell) -> Cell:
        again = heard.get(cell.box)
        return cell._replace(text=as_printed(again), doubtful=again.doubtful) if again else cell

    return replace(sheet, rows=[row._replace(cells=list(map(word, row.cells))) for row in sheet.rows])


def as_printed(cell: Cell) -> str:
    """Without the leading digits that the table leaves out."""
    return cell.text.removeprefix(cell.omitted)
