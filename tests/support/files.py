"""Part of Pasternak's Table I, and small files of several formats that hold it."""

import io
import zipfile
import zlib
from pathlib import Path

from eisenbeton.core.messages import worded
from eisenbeton.reading.documents import open_document

HEAD = ["γ", "ξ", "ϱ", "K1", "K2", "μ"]


def table(**wrong):
    """Twenty rows for n = 20. `r5c2="0.319"` plants an error; both count from 0."""
    rows = []
    for gamma in range(10, 30):
        xi = 20 / (20 + gamma)
        rho = 1 - xi / 3
        k1 = xi * rho / 2
        rows.append(
            [
                str(gamma),
                f"{xi:.3f}",
                f"{rho:.3f}",
                f"{k1:.4f}",
                f"{k1 / gamma:.5f}",
                f"{50 * xi / gamma:.3f}",
            ]
        )
    for place, text in wrong.items():
        row, column = map(int, place[1:].split("c"))
        rows[row][column] = text
    return rows


def flagged(tables):
    """The number of judged cells in a report's only table, and the texts that are not sound."""
    (only,) = tables
    return len(only["cells"]), [c["text"] for c in only["cells"] if c["verdict"] in ("wrong", "unreadable")]


def read(folder: Path, content, **options):
    """The texts of all rows that have any, and the notes."""
    (folder / "file").write_bytes(content.encode() if isinstance(content, str) else content)
    document = open_document(folder / "file", **options)
    rows = [row for sheet in document.sheets for row in sheet.rows if any(row.texts())]
    texts = [[cell.text for cell in row.cells] if row.placed else row.texts() for row in rows]
    return texts, " ".join(map(worded, document.all_notes()))


def zipped(parts):
    with zipfile.ZipFile(output := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return output.getvalue()


def parts_of(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def relations(**targets):
    lines = (f'<Relationship Id="{kind}" Type="x/{kind}" Target="{part}"/>' for kind, part in targets.items())
    return f"<Relationships>{''.join(lines)}</Relationships>"


def pdf(content, page="", filters=1):
    """One A4 page with Helvetica as /F. `page` has further entries of its dictionary."""
    stream = content.encode("cp1252") if isinstance(content, str) else content
    for _ in range(filters):
        stream = zlib.compress(stream, 1)
    font = "<</Type/Font/Subtype/Type1/BaseFont/Helvetica/Encoding/WinAnsiEncoding>>"
    objects = [
        b"<</Type/Catalog/Pages 2 0 R>>",
        b"<</Type/Pages/Kids[3 0 R]/Count 1>>",
        f"<</Type/Page/Parent 2 0 R/MediaBox[0 0 595 842]/Contents 4 0 R{page}"
        f"/Resources<</Font<</F {font}>>>>>>".encode(),
        b"<</Length %d/Filter[%s]>>\nstream\n%s\nendstream"
        % (len(stream), b"/FlateDecode" * filters, stream),
    ]
    data, offsets = b"%PDF-1.4\n", b""
    for number, body in enumerate(objects, 1):
        offsets += b"%010d 00000 n \n" % len(data)
        data += b"%d 0 obj\n%s\nendobj\n" % (number, body)
    trailer = b"trailer\n<</Size 5/Root 1 0 R>>\nstartxref\n%d\n%%%%EOF\n" % len(data)
    return data + b"xref\n0 5\n0000000000 65535 f \n" + offsets + trailer
