"""HTML into PDF, by WeasyPrint."""

import gc
import io
import os
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout
from typing import Any

from eisenbeton.core.errors import refusal


@contextmanager
def reproducibly_and_fast() -> Iterator[None]:
    """Fonts are stamped with the time unless it is fixed, and collecting garbage takes a third of the run."""
    collecting, fixed = gc.isenabled(), "SOURCE_DATE_EPOCH" in os.environ
    os.environ.setdefault("SOURCE_DATE_EPOCH", "0")
    gc.disable()
    try:
        yield
    finally:
        if not fixed:
            del os.environ["SOURCE_DATE_EPOCH"]
        if collecting:
            gc.enable()


def load_weasyprint() -> Any:
    try:
        with redirect_stdout(io.StringIO()):
            import weasyprint
    except OSError:
        raise refusal("errors.document-pango") from None
    return weasyprint


def fetcher() -> Any:
    """One that reads neither files nor the network."""
    return load_weasyprint().urls.URLFetcher(allowed_protocols={"data"}, fail_on_errors=True)


def render_pdf(source: str, archival: bool = False) -> bytes:
    """The PDF of a whole document in one pass; PDF/A-3b if it is `archival`."""
    with reproducibly_and_fast():
        weasyprint = load_weasyprint()
        try:
            document = weasyprint.HTML(string=source, url_fetcher=fetcher())
            pdf: bytes = document.write_pdf(pdf_variant="pdf/a-3b" if archival else None)
        except weasyprint.urls.FatalURLFetchingError as error:
            raise refusal("errors.document-fetch", problem=str(error)) from None
    return pdf
