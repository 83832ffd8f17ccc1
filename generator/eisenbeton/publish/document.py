"""Pages into one offline HTML file, and that into PDF or PNG."""

import gc
import html
import io
import os
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, redirect_stdout
from pathlib import Path
from typing import Any, NamedTuple

from eisenbeton.core import limits
from eisenbeton.core.edition import Edition
from eisenbeton.core.errors import InputError, unknown
from eisenbeton.core.files import decode, read_bytes
from eisenbeton.core.language import TEMPLATES
from eisenbeton.core.markup import as_html, plain
from eisenbeton.core.messages import message
from eisenbeton.drawing.fonts import font_faces
from eisenbeton.publish.paper import REM, paper_of

_PNG_DPI = 200


class Page(NamedTuple):
    """A template and what it shows. `title` is marked up, and a page that `continues` another has no entry
    in the contents."""

    template: str
    title: str
    values: dict[str, Any]
    continues: bool = False


class Chapter(NamedTuple):
    title: str
    pages: Sequence[Page]
    intro: str = ""


def _overrides(folder: Path | None) -> dict[str, str]:
    if folder is None:
        return {}
    if not folder.is_dir():
        raise InputError(f"--templates: {folder} is not a folder")
    known = [path.name for path in sorted(TEMPLATES.iterdir()) if path.suffix in (".html", ".css", ".js")]
    files = [path for path in sorted(folder.iterdir()) if path.suffix in (".html", ".css", ".js")]
    if not any(path.name in known for path in files):
        raise unknown(message("things.template"), files[0].name if files else folder, known)
    return {path.name: decode(read_bytes(path), str(path))[0] for path in files}


def render_html(
    title: str,
    chapters: Sequence[Chapter],
    edition: Edition,
    templates: Path | None = None,
    for_pdf: bool = False,
) -> str:
    import jinja2
    from jinja2.sandbox import SandboxedEnvironment
    from markupsafe import Markup

    limits.within(sum(len(chapter.pages) for chapter in chapters), limits.PRINTED_PAGES, "pages to print")

    def drawing(svg: str) -> Markup:
        """Sized in rem, so that it grows with the page's type."""
        size = re.compile(r'width="([\d.]+)mm" height="([\d.]+)mm"')
        return Markup(
            size.sub(
                lambda m: f'style="width:{float(m[1]) / REM:.3f}rem;height:{float(m[2]) / REM:.3f}rem"',
                svg,
                1,
            )
        )

    loaders = [jinja2.DictLoader(_overrides(templates)), jinja2.FileSystemLoader(TEMPLATES)]
    kind = SandboxedEnvironment if templates else jinja2.Environment
    environment = kind(
        loader=jinja2.ChoiceLoader(loaders),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(
        m=lambda text: Markup(as_html(text).replace("\n", "<br>")),
        plain=plain,
        rem=lambda mm: f"{mm / REM:.3f}rem",
        drawing=drawing,
    )
    environment.globals.update(
        edition=edition,
        for_pdf=for_pdf,
        has_nomogram=any(page.template == "nomogram.html" for chapter in chapters for page in chapter.pages),
        paper=paper_of(edition),
        say=lambda key, **values: Markup(as_html(edition.say(key, **values))),
    )
    try:
        text = environment.get_template("document.html").render(title=title, chapters=chapters)
    except Exception as error:  # A user's template can raise anything.
        if not templates:
            raise
        where = (
            f"{error.name}, line {error.lineno}: " if isinstance(error, jinja2.TemplateSyntaxError) else ""
        )
        raise InputError(f"a template in {templates} fails: {where}{type(error).__name__}: {error}") from None
    return text.replace("/* fonts */", font_faces(html.unescape(text)), 1)


@contextmanager
def _reproducibly_and_fast() -> Iterator[None]:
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


def render_pdf(source: str, archival: bool = False) -> bytes:
    with _reproducibly_and_fast():
        try:
            with redirect_stdout(io.StringIO()):
                import weasyprint
                from weasyprint.urls import FatalURLFetchingError, URLFetcher
        except OSError:
            raise InputError(
                "PDF output needs the Pango library; docs/printing.md says how to install it"
            ) from None
        fetcher = URLFetcher(allowed_protocols={"data"}, fail_on_errors=True)
        try:
            document = weasyprint.HTML(string=source, url_fetcher=fetcher)
            pdf: bytes = document.write_pdf(pdf_variant="pdf/a-3b" if archival else None)
        except FatalURLFetchingError as error:
            raise InputError(
                f"a template may only embed data: URLs, and nothing is fetched ({error})"
            ) from None
    return pdf


def _render_png(pdf: bytes) -> bytes:
    import pypdfium2

    image = pypdfium2.PdfDocument(pdf)[0].render(scale=_PNG_DPI / 72, grayscale=True).to_pil()
    image.save(output := io.BytesIO(), "PNG", dpi=(_PNG_DPI, _PNG_DPI))
    return output.getvalue()


def publish_pages(
    pages: Sequence[Page], form: str, edition: Edition, templates: Path | None = None
) -> bytes | str:
    """Loose sheets as `html`, `pdf` or `png`."""
    source = render_html(pages[0].title, [Chapter("", pages)], edition, templates, form != "html")
    if form == "html":
        return source
    return _render_png(render_pdf(source)) if form == "png" else render_pdf(source)
