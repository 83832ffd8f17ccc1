"""Opening a user's file by what it holds, whatever its name."""

import re
from pathlib import Path

from eisenbeton.core.errors import refusal
from eisenbeton.core.files import decode, read_bytes
from eisenbeton.core.messages import message, worded
from eisenbeton.reading.formats.image import IMAGE_SUFFIXES, is_image, read_image
from eisenbeton.reading.formats.pdf import read_pdf
from eisenbeton.reading.formats.text import read_text, rewrite_text
from eisenbeton.reading.formats.web import read_html
from eisenbeton.reading.formats.workbook import read_workbook
from eisenbeton.reading.pages import Progress
from eisenbeton.reading.sheet import Changes, Document

PAGE_SUFFIXES = (".pdf", *IMAGE_SUFFIXES)


def open_document(
    path: str | Path,
    *,
    name: str = "",
    header_first: bool = False,
    pages: str | None = None,
    ocr: bool = False,
    progress: Progress = lambda _: None,
) -> Document:
    """`header_first` is for a batch file, whose first row names its columns."""
    data = read_bytes(path)
    name = worded(message("files.standard-input")) if str(path) == "-" else name or str(path)
    if not data.strip():
        raise refusal("files.empty", name=name)
    is_pdf = b"%PDF-" in data[:1024]
    if is_pdf or is_image(data):
        if header_first:
            raise refusal("files.page-as-batch", name=name)
        return Document(
            name,
            read_pdf(data, name, pages, ocr, progress) if is_pdf else read_image(data, name, pages, progress),
        )
    suffix = Path(path).suffix.lower()
    if suffix in PAGE_SUFFIXES:
        raise refusal("files.wrong-beginning", name=name, format=suffix[1:].upper())
    if pages is not None or ocr:
        raise refusal("files.has-no-pages", name=name)
    if data.startswith(b"PK\x03\x04"):
        return read_workbook(data, name)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise refusal("files.old-office", name=name)
    text, encoding, mark = decode(data, name)
    reader = read_html if re.search(r"<table\b[^<]*>\s*<", text, re.IGNORECASE) else read_text
    sheet = reader(text, name, header_first)

    def rewrite(changes: Changes) -> bytes:
        return mark + rewrite_text(text, changes, sheet.separator).encode(encoding, "replace")

    return Document(name, [sheet], rewrite, encoding)
