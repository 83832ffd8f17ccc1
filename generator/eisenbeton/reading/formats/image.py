"""Image files, page by page."""

import io
import re
from typing import TYPE_CHECKING

from eisenbeton.core import limits
from eisenbeton.core.messages import message
from eisenbeton.reading.ocr.pages import scanned
from eisenbeton.reading.pages import Progress, chosen_pages, refusing
from eisenbeton.reading.sheet import Sheet

if TYPE_CHECKING:
    from PIL.Image import Image as Picture

IMAGE_SUFFIXES = (".png", ".jpg", ".jpeg", ".tif", ".tiff", ".jp2", ".j2k", ".webp")
# How the files begin, by Pillow's names for their formats. TIFF has a + for its * if it is a BigTIFF.
_SIGNATURES = {
    "PNG": rb"\x89PNG",
    "JPEG": rb"\xff\xd8\xff",
    "TIFF": rb"II[*+]\0|MM\0[*+]",
    "JPEG2000": rb"\0\0\0\x0cjP  |\xff\x4f\xff\x51",
    "WEBP": rb"RIFF....WEBP",
}


def is_image(data: bytes) -> bool:
    return any(re.match(signature, data, re.DOTALL) for signature in _SIGNATURES.values())


def read_image(data: bytes, name: str, pages: str | None, progress: Progress) -> list[Sheet]:
    from PIL import Image

    with refusing(name, message("scans.image")):
        file = Image.open(io.BytesIO(data), formats=list(_SIGNATURES))
        count = getattr(file, "n_frames", 1)
    sheets = []
    for number in chosen_pages(pages, count, name):
        progress(message("scans.reading-page", name=name, page=number, count=count))
        with refusing(name, message("scans.image")):
            file.seek(number - 1)
            limits.within(file.width * file.height, limits.IMAGE_PIXELS, message("scans.pixels", name=name))
            image = _grey(file)
        sheets += scanned(image, name, number, progress)
    return sheets


def _grey(file: "Picture") -> "Picture":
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
