"""PDFs and page images: which pages, and their words in rows."""

import io
import logging
import re
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any

from eisenbeton.core import limits
from eisenbeton.core.errors import InputError
from eisenbeton.drawing.canvas import Box
from eisenbeton.reading.sheet import Cell, Row, Sheet, check_size
from eisenbeton.reading.text import join_phrases

Progress = Callable[[str], None]
_OCR_DPI, _PICTURE_DPI = 300, 200
# A scan may carry a few lines of real text: a stamp, or a repository's footer.
_FEWEST_WORDS = 30


def chosen_pages(spec: str | None, count: int, name: str) -> list[int]:
    """`2,5-7` as page numbers from 1."""
    pages: set[int] = set()
    for part in ("1-" if spec is None else spec).replace(" ", "").split(","):
        match = re.fullmatch(r"([0-9]{1,7})(-([0-9]{1,7})?)?", part)
        if not match:
            raise InputError(f"--pages takes numbers and ranges such as 2,5-7, not '{part[:40]}'")
        first, last = int(match[1]), int(match[3] or (count if match[2] else match[1]))
        if not 1 <= first <= last <= count:
            raise InputError(f"{name} has {count} page{'s' * (count != 1)}, so there is no {part}")
        pages.update(range(first, last + 1))
    limits.within(len(pages), limits.READ_PAGES, f"pages to read in {name}", "Choose some with --pages.")
    return sorted(pages)


def into_rows(words: list[Cell], gap: float) -> list[Row]:
    """Words whose middles are level form a row; raised and lowered ones join the nearest."""
    boxes = {word: word.box for word in words if word.box}
    lines: list[list[Cell]] = []
    floor = -1e9
    for word in sorted(boxes, key=lambda word: boxes[word].top + boxes[word].bottom):
        box = boxes[word]
        middle = (box.top + box.bottom) / 2
        if middle > floor:
            lines.append([])
        lines[-1].append(word)
        bottoms = sorted(boxes[each].bottom for each in lines[-1][:9])
        floor = bottoms[len(bottoms) // 2]
    rows = []
    for number, line in enumerate(lines, 1):
        phrases = join_phrases(sorted(line, key=lambda word: boxes[word].left), gap)
        rows.append(
            Row(number, [cell._replace(line=number, field=i) for i, cell in enumerate(phrases, 1)], True)
        )
    return rows


@contextmanager
def _refusing(name: str, kind: str) -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except InputError:
        raise
    except Exception as error:  # These libraries let through whatever their parsers raise.
        if "password" in f"{error!r}".lower():
            raise InputError(f"{name} is encrypted; save a copy without the password") from None
        if "DecompressionBomb" in type(error).__name__:
            raise InputError(f"{name} has too many pixels: the limit is {limits.IMAGE_PIXELS:,}") from None
        raise InputError(f"{name} is a broken {kind} ({type(error).__name__})") from None


def _render(document: Any, number: int, dpi: int, name: str) -> tuple[Any, float]:
    with _refusing(name, "PDF"):
        page = document[number - 1]
        width, height = page.get_size()
        # Some scans claim a point for every pixel.
        scale = min(dpi / 72, dpi * 18 / max(width, height))
        return page.render(scale=scale, grayscale=True).to_pil().convert("L"), scale


def read_pdf(data: bytes, name: str, pages: str | None, ocr: bool, progress: Progress) -> list[Sheet]:
    import pdfplumber
    import pypdfium2

    logging.getLogger("pdfminer").setLevel(logging.CRITICAL)
    with _refusing(name, "PDF"):
        document = pypdfium2.PdfDocument(data)
        numbers = chosen_pages(pages, len(document), name)
        layer = pdfplumber.open(io.BytesIO(data))
    sheets = []
    for number in numbers:
        progress(f"{name}: reading page {number} of {len(document)}")
        with _refusing(name, "PDF"):
            page = layer.pages[number - 1]
            words = [] if ocr else page.extract_words(x_tolerance_ratio=0.13, y_tolerance=4)
            drawn = bool(page.images) or (not words and bool(page.curves))
            left, top = page.bbox[:2]
            page.close()
        check_size(name, 0, len(words), 0)
        if ocr or (len(words) < _FEWEST_WORDS and drawn):
            sheets.append(_scanned(_render(document, number, _OCR_DPI, name)[0], name, number, progress))
            continue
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
        sheets.append(Sheet(name, into_rows(cells, 0.42), page=number, picture=picture))
    return sheets


def read_image(data: bytes, name: str, pages: str | None, progress: Progress) -> list[Sheet]:
    from PIL import Image

    with _refusing(name, "image"):
        file = Image.open(io.BytesIO(data), formats=("PNG", "JPEG", "TIFF"))
        count = getattr(file, "n_frames", 1)
    sheets = []
    for number in chosen_pages(pages, count, name):
        progress(f"{name}: reading page {number} of {count}")
        with _refusing(name, "image"):
            file.seek(number - 1)
            limits.within(file.width * file.height, limits.IMAGE_PIXELS, f"pixels in {name}")
            image = _grey(file)
        sheets.append(_scanned(image, name, number, progress))
    return sheets


def _grey(file: Any) -> Any:
    import numpy as np
    from PIL import Image, ImageFile, ImageOps

    # WeasyPrint turns this on for the whole process, and half a page would pass for a whole one.
    lenient, ImageFile.LOAD_TRUNCATED_IMAGES = ImageFile.LOAD_TRUNCATED_IMAGES, False
    try:
        image = ImageOps.exif_transpose(file)
    finally:
        ImageFile.LOAD_TRUNCATED_IMAGES = lenient
    if image.mode.startswith(("I", "F")):
        deep = np.asarray(image, dtype=np.float32)
        return Image.fromarray((deep * (255 / max(deep.max(), 1))).clip(0, 255).astype(np.uint8))
    if image.has_transparency_data:
        image = Image.alpha_composite(Image.new("RGBA", image.size, "white"), image.convert("RGBA"))
    return image.convert("L")


def _scanned(image: Any, name: str, number: int, progress: Progress) -> Sheet:
    from eisenbeton.reading.ocr import Scan

    scan = Scan(image, name)
    words = scan.words(lambda done, total: progress(f"{name}: page {number}, OCR of word {done} of {total}"))
    return Sheet(name, into_rows(words, 0), page=number, picture=scan.picture, reread=scan.reread)
