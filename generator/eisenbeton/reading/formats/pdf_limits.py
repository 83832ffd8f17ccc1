"""Opening a PDF so that none of its streams unpacks beyond the limits."""

import io
import zlib
from typing import Any

from pdfminer import pdftypes
from pdfminer.ascii85 import ascii85decode, asciihexdecode
from pdfminer.lzw import LZWDecoder
from pdfminer.pdfdocument import PDFDocument
from pdfminer.pdfpage import PDFPage
from pdfminer.pdfparser import PDFParser
from pdfminer.pdftypes import PDFStream

from eisenbeton.core import limits
from eisenbeton.core.messages import message

_CHUNK_BYTES = 1 << 20
# In run-length encoding, a byte below this begins a copy, one above it a repetition.
_RUN_END = 128


class _Parser(PDFParser):
    """Counts what is unpacked from one file."""

    def __init__(self, data: bytes, name: str) -> None:
        super().__init__(io.BytesIO(data))
        self.name = name
        self.unpacked = 0

    def push(self, *entries: Any) -> None:
        super().push(*((at, _Stream(it, self) if type(it) is PDFStream else it) for at, it in entries))


class _Stream(PDFStream):
    def __init__(self, stream: PDFStream, parser: _Parser) -> None:
        super().__init__(stream.attrs, stream.rawdata or b"", stream.decipher)
        self.parser = parser

    def decode(self) -> None:
        self.parser.unpacked += unpacked_size(self)
        what = message("files.unpacked-bytes-in", name=self.parser.name)
        limits.within(self.parser.unpacked, limits.UNPACKED_BYTES, what)
        super().decode()


def pages_of(data: bytes, name: str) -> list[PDFPage]:
    return list(PDFPage.create_pages(PDFDocument(_Parser(data, name))))


def unpacked_size(stream: PDFStream) -> int:
    """The most that a stream takes up on its way through its filters. Counting stops past the limit."""
    data = stream.rawdata or b""
    if stream.decipher and stream.objid is not None and stream.genno is not None:
        data = stream.decipher(stream.objid, stream.genno, data, stream.attrs)
    size = len(data)
    for name, _ in stream.get_filters():
        if name in pdftypes.LITERALS_FLATE_DECODE:
            data = _inflated(data)
        elif name in pdftypes.LITERALS_LZW_DECODE:
            data = _from_lzw(data)
        elif name in pdftypes.LITERALS_RUNLENGTH_DECODE:
            data = _from_runs(data)
        elif name in pdftypes.LITERALS_ASCII85_DECODE:
            data = ascii85decode(data)
        elif name in pdftypes.LITERALS_ASCIIHEX_DECODE:
            data = asciihexdecode(data)
        size = max(size, len(data))
        if size > limits.UNPACKED_BYTES:
            break
    return size


def _inflated(data: bytes) -> bytes:
    """As much as is sound of a damaged stream, since readers use that much."""
    inflater, output = zlib.decompressobj(), io.BytesIO()
    try:
        while output.tell() <= limits.UNPACKED_BYTES and (chunk := inflater.decompress(data, _CHUNK_BYTES)):
            output.write(chunk)
            data = inflater.unconsumed_tail
    except zlib.error:
        pass
    return output.getvalue()


def _from_lzw(data: bytes) -> bytes:
    output = io.BytesIO()
    for chunk in LZWDecoder(io.BytesIO(data)).run():
        output.write(chunk)
        if output.tell() > limits.UNPACKED_BYTES:
            break
    return output.getvalue()


def _from_runs(data: bytes) -> bytes:
    output, at = io.BytesIO(), 0
    while at < len(data) and data[at] != _RUN_END and output.tell() <= limits.UNPACKED_BYTES:
        length = data[at] + 1 if data[at] < _RUN_END else 1
        repeats = 1 if data[at] < _RUN_END else 2 * _RUN_END + 1 - data[at]
        output.write(data[at + 1 : at + 1 + length] * repeats)
        at += 1 + length
    return output.getvalue()
