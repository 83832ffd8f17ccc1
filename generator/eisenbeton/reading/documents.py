"""Opening a user's file by what it holds, whatever its name. A reader is loaded only when it is needed."""

import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from eisenbeton.core.errors import InputError, refusal
from eisenbeton.core.files import read_bytes
from eisenbeton.core.messages import message, worded
from eisenbeton.reading.encodings import Text, read_characters
from eisenbeton.reading.formats import foreign
from eisenbeton.reading.formats.image import IMAGE_SUFFIXES, is_image, read_image
from eisenbeton.reading.formats.package import Package
from eisenbeton.reading.formats.text import read_text, text_patches
from eisenbeton.reading.pages import Progress
from eisenbeton.reading.sheet import Changes, Copy, Document, Sheet

PAGE_SUFFIXES = (".pdf", *IMAGE_SUFFIXES)

_PDF_BEGINS_WITHIN, _ROOT_BEGINS_WITHIN = 1024, 20_000
_ZIP, _COMPOUND_FILE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
# Up to version 4, Excel wrote its records with no compound file around them.
_BARE_XLS = (b"\x09\x00\x04\x00", b"\x09\x02\x06\x00", b"\x09\x04\x06\x00")
_ROOT = re.compile(r"(?:\s|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^[>]*(?:\[.*?\]\s*)?>)*+<(?:[\w.-]+:)?(\w+)", re.S)
_HOCR = re.compile(r"""class\s*=\s*["']?(?:ocr_page|ocr_line|ocrx_word)\b""")
_HTML_TABLE = re.compile(r"<table\b[^<]*>[^<]{0,200}<", re.IGNORECASE)
# Outside a web page, only where it begins a line: a remark in a CSV file may well name the tag.
_PRE = re.compile(r"<pre(?:\s[^<>]*)?>", re.IGNORECASE)
_PRE_LINE = re.compile(rf"^[ \t]*{_PRE.pattern}", re.IGNORECASE | re.MULTILINE)


def open_document(
    path: str | Path,
    *,
    name: str = "",
    header_first: bool = False,
    pages: str | None = None,
    ocr: bool = False,
    encoding: str | None = None,
    progress: Progress = lambda _: None,
) -> Document:
    """`header_first` is for a batch file, whose first row names its columns. `encoding` is for text."""
    data = read_bytes(path)
    name = worded(message("files.standard-input")) if str(path) == "-" else name or str(path)
    if not data.strip():
        raise refusal("files.empty", name=name)
    return _File(data, name, Path(path).suffix.lower(), header_first, pages, ocr, encoding, progress).open()


def open_content(
    data: bytes, name: str, pages: str | None, ocr: bool, encoding: str | None, progress: Progress
) -> Document:
    """The tables in a file that is already in memory. Its `name` is only a label."""
    if not data.strip():
        raise refusal("files.empty", name=name)
    return _File(data, name, Path(name).suffix.lower(), False, pages, ocr, encoding, progress).open()


@dataclass(frozen=True)
class _File:
    data: bytes
    name: str
    suffix: str
    header_first: bool
    pages: str | None
    ocr: bool
    encoding: str | None
    progress: Progress

    def open(self) -> Document:
        data, name = self.data, self.name
        if is_image(data):
            self._refuse_as_batch()
            return Document(name, read_image(data, name, self.pages, self.progress))
        if kind := foreign.by_beginning(data):
            raise kind.refusal(name)
        if data.startswith(_ZIP):
            return self._zipped()
        if data.startswith((_COMPOUND_FILE, *_BARE_XLS)):
            return self._old_office()
        if b"%PDF-" in data[:_PDF_BEGINS_WITHIN]:
            from eisenbeton.reading.formats.pdf import read_pdf

            self._refuse_as_batch()
            return Document(name, read_pdf(data, name, self.pages, self.ocr, self.progress))
        if self.suffix in PAGE_SUFFIXES:
            raise refusal("files.wrong-beginning", name=name, format=self.suffix[1:].upper())
        return self._textual()

    def _refuse_as_batch(self) -> None:
        if self.header_first:
            raise refusal("files.page-as-batch", name=self.name)

    def _refuse_page_options(self) -> None:
        if self.pages is not None or self.ocr:
            raise refusal("files.has-no-pages", name=self.name)

    @contextmanager
    def _read_as(self, form: str) -> Iterator[None]:
        try:
            with warnings.catch_warnings(action="ignore"):
                yield
        except InputError:
            raise
        except Exception as error:  # A damaged file fails wherever its damage is met.
            raise refusal(
                "files.unreadable", name=self.name, format=form, cause=type(error).__name__
            ) from None

    def _zipped(self) -> Document:
        form = self.suffix[1:] if self.suffix in (".xlsx", ".xlsm", ".ods", ".docx") else "zip"
        with self._read_as(form):
            package = Package(self.data, self.name)
            main = package.related("officeDocument") or ""
            if main.endswith(".xml") and main.startswith("word/"):
                from eisenbeton.reading.formats.docx import read_docx

                document = read_docx(package, main, self.header_first)
            elif main.endswith(".xml") and package.tree(main).tag == "workbook":
                from eisenbeton.reading.formats.xlsx import read_xlsx

                document = read_xlsx(package, main, self.header_first)
            elif "mimetype" in package and b"opendocument.spreadsheet" in package.read("mimetype"):
                document = self._ods(package)
            else:
                raise foreign.by_parts(package).refusal(self.name)
        self._refuse_page_options()
        rewrite = document.rewrite

        def guarded(changes: Changes) -> Copy:
            assert rewrite
            with self._read_as(form):
                return rewrite(changes)

        return document._replace(rewrite=guarded)

    def _ods(self, package: Package) -> Document:
        from eisenbeton.reading.formats.ods import read_ods

        manifest = "META-INF/manifest.xml"
        if "content.xml" not in package or (
            manifest in package and b"encryption-data" in package.read(manifest)
        ):
            raise refusal("files.encrypted", name=self.name)
        content = package.read("content.xml")
        return read_ods(
            content, self.name, self.header_first, lambda new: package.with_parts({"content.xml": new})
        )

    def _old_office(self) -> Document:
        from eisenbeton.reading.formats.xls import read_xls

        if foreign.has_stream(self.data, "EncryptedPackage"):
            raise refusal("files.encrypted", name=self.name)
        # A workbook may have a Word document embedded, and the other way round.
        if (kind := foreign.by_streams(self.data)) and self.suffix != ".xls":
            raise kind.refusal(self.name)
        self._refuse_page_options()
        with self._read_as("xls"):
            return read_xls(self.data, self.name, self.header_first)

    def _textual(self) -> Document:
        text = read_characters(self.data, self.name, self.encoding)
        head = text.characters[:_ROOT_BEGINS_WITHIN]
        root = found[1] if (found := _ROOT.match(head)) else ""
        if root in ("alto", "PcGts") or (root and _HOCR.search(head)):
            return Document(self.name, self._archived(root, text), notes=text.notes)
        if root in foreign.XML_ROOTS:
            raise foreign.XML_ROOTS[root].refusal(self.name)
        if root == "document" and "abbyy.com" in head:
            raise foreign.ABBYY.refusal(self.name)
        self._refuse_page_options()
        if root == "document" and "opendocument" in head:
            return self._flat_ods(text)
        if _HTML_TABLE.search(text.characters) or (_PRE if root else _PRE_LINE).search(text.characters):
            from eisenbeton.reading.formats.web import WebPage

            with self._read_as("HTML"):
                page = WebPage(text.characters, self.name, self.header_first)
            sheet, patches = page.sheet, page.patches
        else:
            sheet = read_text(text.characters, self.name, self.header_first)
            patches = partial(text_patches, text.characters, separator=sheet.separator)

        def rewrite(changes: Changes) -> Copy:
            made = patches(changes)
            if all(text.writable(patch[2]) == patch[2] for patch in made):
                return Copy(text.patched(made))
            return Copy(text.patched(made), (message("files.unwritable", encoding=text.encoding),))

        return Document(self.name, [sheet], rewrite, text.notes)

    def _flat_ods(self, text: Text) -> Document:
        from eisenbeton.reading.formats.ods import read_ods

        if "office:spreadsheet" not in text.characters:
            raise foreign.FLAT_DOCUMENT.refusal(self.name)
        with self._read_as("ods"):
            return read_ods(self.data, self.name, self.header_first, lambda content: content)

    def _archived(self, root: str, text: Text) -> list[Sheet]:
        from eisenbeton.reading.formats import archives

        self._refuse_as_batch()
        if self.ocr:
            raise refusal("files.has-no-picture", name=self.name)
        if root not in ("alto", "PcGts"):
            with self._read_as("hOCR"):
                return archives.read_hocr(text.characters, self.name, self.pages)
        # The parser knows few encodings, so it gets UTF-8 and no declaration of another.
        data = re.sub(r"^\s*<\?xml.*?\?>", "", text.characters, count=1, flags=re.DOTALL).encode()
        with self._read_as("ALTO" if root == "alto" else "PAGE XML"):
            return (archives.read_alto if root == "alto" else archives.read_page_xml)(
                data, self.name, self.pages
            )
