"""Saving a workbook of our own."""

import io
import re
import zipfile
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from openpyxl import Workbook


def saved(workbook: "Workbook") -> bytes:
    """Without the time of saving, so that the same content gives the same bytes."""
    workbook.save(first := io.BytesIO())
    with zipfile.ZipFile(first) as source, zipfile.ZipFile(output := io.BytesIO(), "w") as target:
        for entry in source.namelist():
            content = source.read(entry)
            if entry == "docProps/core.xml":
                content = re.sub(rb"<dcterms:(created|modified)\b.*?</dcterms:\1>", b"", content)
            target.writestr(zipfile.ZipInfo(entry), content, zipfile.ZIP_DEFLATED)
    return output.getvalue()
