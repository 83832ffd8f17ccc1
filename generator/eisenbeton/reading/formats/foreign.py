"""Formats that we do not read: what each is, and what to convert it to."""

import re
from typing import Literal, NamedTuple

from eisenbeton.core.errors import InputError, refusal
from eisenbeton.core.messages import message
from eisenbeton.reading.formats.package import Package

Advice = Literal["spreadsheet", "document", "picture", "pages", "unpack", "data", "ocr", "web", "review"]


class Foreign(NamedTuple):
    format: str
    advice: Advice

    def refusal(self, name: str) -> InputError:
        advice = message(f"files.convert-{self.advice}")
        return refusal("files.foreign", name=name, format=self.format, advice=advice)


_BEGINNINGS = {
    rb"\{\\rtf": Foreign("RTF", "document"),
    rb"\xffWPC": Foreign("WordPerfect", "document"),
    rb"AT&TFORM": Foreign("DjVu", "pages"),
    rb"%!PS|\xc5\xd0\xd3\xc6": Foreign("PostScript", "pages"),
    rb"AC10\d\d\0": Foreign("AutoCAD DWG", "pages"),
    rb"GIF8[79]a": Foreign("GIF", "picture"),
    rb"BM....\0\0\0\0": Foreign("BMP", "picture"),
    rb"RIFF....WEBP": Foreign("WebP", "picture"),
    rb"....ftyp(hei|hev|mif1|msf1)": Foreign("HEIC", "picture"),
    rb"....ftypavi": Foreign("AVIF", "picture"),
    rb"\0\0\0\x0cjP  |\xff\x4f\xff\x51": Foreign("JPEG 2000", "picture"),
    rb"\xff\x0a|\0\0\0\x0cJXL ": Foreign("JPEG XL", "picture"),
    rb"8BPS": Foreign("Photoshop", "picture"),
    rb"\x1f\x8b": Foreign("gzip", "unpack"),
    rb"BZh[1-9]1AY": Foreign("bzip2", "unpack"),
    rb"\xfd7zXZ": Foreign("xz", "unpack"),
    rb"\x28\xb5\x2f\xfd": Foreign("Zstandard", "unpack"),
    rb"7z\xbc\xaf": Foreign("7-Zip", "unpack"),
    rb"Rar!\x1a": Foreign("RAR", "unpack"),
    rb".{257}ustar": Foreign("tar", "unpack"),
    rb"SQLite format 3\0": Foreign("SQLite", "data"),
    rb"PAR1\x15": Foreign("Parquet", "data"),
    rb"....Standard (Jet|ACE) DB": Foreign("Access", "data"),
    rb"\x89HDF": Foreign("HDF5", "data"),
    rb"\x93NUMPY": Foreign("NumPy", "data"),
    rb"MATLAB \d": Foreign("MATLAB", "data"),
    rb'.{0,40}"kind": ?"eisenbeton-review"': Foreign("eisenbeton-review", "review"),
    rb'(\xef\xbb\xbf)?\s*(\[\s*)?\{\s*"[^"\n]*"\s*:': Foreign("JSON", "data"),
    rb"(From: <Saved by[^\n]*\n.{0,600})?MIME-Version:.*multipart/related": Foreign("MHTML", "web"),
}
XML_ROOTS = {
    "Workbook": Foreign("Excel 2003 XML", "spreadsheet"),
    "wordDocument": Foreign("Word 2003 XML", "document"),
    "svg": Foreign("SVG", "pages"),
    "mets": Foreign("METS", "ocr"),
    "TEI": Foreign("TEI", "ocr"),
    "DjVuXML": Foreign("DjVu XML", "ocr"),
}
ABBYY = Foreign("ABBYY FineReader XML", "ocr")
FLAT_DOCUMENT = Foreign("OpenDocument", "document")
_PARTS = {
    "xl/workbook.bin": Foreign("Excel xlsb", "spreadsheet"),
    "ppt/presentation.xml": Foreign("PowerPoint", "pages"),
    "Index/Document.iwa": Foreign("Apple Numbers / Pages", "spreadsheet"),
    "FixedDocumentSequence.fdseq": Foreign("XPS", "pages"),
    "FixedDocSeq.fdseq": Foreign("XPS", "pages"),
}
_MEDIA_TYPES = {
    b"opendocument.text": Foreign("OpenDocument Text (odt)", "document"),
    b"opendocument.presentation": Foreign("OpenDocument Presentation (odp)", "pages"),
    b"opendocument.graphics": Foreign("OpenDocument Drawing (odg)", "pages"),
    b"epub": Foreign("EPUB", "pages"),
}
# The streams by which the old Office programs' files differ.
_STREAMS = {
    "WordDocument": Foreign("Word 97–2003 (doc)", "document"),
    "PowerPoint Document": Foreign("PowerPoint 97–2003", "pages"),
}
_SNIFFED_BYTES = 2000


def by_beginning(data: bytes) -> Foreign | None:
    head = data[:_SNIFFED_BYTES]
    return next((kind for start, kind in _BEGINNINGS.items() if re.match(start, head, re.DOTALL)), None)


def by_parts(package: Package) -> Foreign:
    media_type = package.read("mimetype") if "mimetype" in package else b""
    kinds = [kind for part, kind in _PARTS.items() if part in package]
    kinds += [kind for word, kind in _MEDIA_TYPES.items() if word in media_type]
    return kinds[0] if kinds else Foreign("zip", "unpack")


def has_stream(data: bytes, stream: str) -> bool:
    """Whether the directory of a compound file names it."""
    return f"{stream}\0".encode("utf-16-le") in data


def by_streams(data: bytes) -> Foreign | None:
    return next((kind for stream, kind in _STREAMS.items() if has_stream(data, stream)), None)
