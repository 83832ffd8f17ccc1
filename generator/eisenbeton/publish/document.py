"""Pages into one offline HTML file, and loose sheets into any format of pages."""

import html
import io
import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Literal, NamedTuple, cast, get_args

from eisenbeton.core import limits
from eisenbeton.core.edition import Edition
from eisenbeton.core.errors import refusal, unknown
from eisenbeton.core.files import decode, read_bytes
from eisenbeton.core.language import TEMPLATES
from eisenbeton.core.markup import as_html, plain
from eisenbeton.core.messages import Fact, message
from eisenbeton.drawing.fonts import font_faces
from eisenbeton.publish.paper import REM, paper_of
from eisenbeton.publish.pdf import render_pdf

if TYPE_CHECKING:
    from jinja2 import Environment

PageFormat = Literal["html", "pdf", "png"]

_PNG_DPI, _PDF_DPI = 200, 72
_TEMPLATE_SUFFIXES = (".html", ".css", ".js")
_USUAL_VALUES = {
    "contents": (),
    "first_chapter": 1,
    "has_nomogram": False,
    "is_part": False,
    "is_to_be_filled": False,
    "page_numbers": None,
    "running_titles": (),
}
_SIZE_IN_MM = re.compile(r'width="([\d.]+)mm" height="([\d.]+)mm"')


class Page(NamedTuple):
    """A template and what it shows. `title` is marked up, and a page that `continues` another has no entry
    in the contents. `anchor` is its id in a book, and `cites_pages` says that it prints other pages' numbers.
    """

    template: str
    title: str
    values: Mapping[str, object]
    continues: bool = False
    anchor: str = ""
    cites_pages: bool = False


class Chapter(NamedTuple):
    """Pages under a marked-up title. Loose sheets and the front matter have none.

    A piece of a chapter that does not begin it `continues` it.
    """

    title: str
    pages: Sequence[Page]
    intro: str = ""
    continues: bool = False


def _overrides(folder: Path | None) -> dict[str, str]:
    """The texts of a user's templates, by their file names."""
    if folder is None:
        return {}
    if not folder.is_dir():
        raise refusal("errors.document-no-folder", folder=folder)
    known = [path.name for path in sorted(TEMPLATES.iterdir()) if path.suffix in _TEMPLATE_SUFFIXES]
    files = [path for path in sorted(folder.iterdir()) if path.suffix in _TEMPLATE_SUFFIXES]
    if not any(path.name in known for path in files):
        raise unknown(message("things.template"), files[0].name if files else folder, known)
    return {path.name: decode(read_bytes(path), str(path))[0] for path in files}


def _in_rem(millimetres: float) -> str:
    return f"{millimetres / REM:.3f}rem"


def _sized_in_rem(svg: str) -> str:
    """So that a drawing grows with the page's type."""
    size = _SIZE_IN_MM.search(svg)
    if not size:
        return svg
    width, height = (_in_rem(float(length)) for length in size.groups())
    return svg.replace(size[0], f'style="width:{width};height:{height}"', 1)


def _environment(edition: Edition, templates: Path | None) -> "Environment":
    """Users' templates call these filters and globals by name, so none may be renamed."""
    import jinja2
    from jinja2.sandbox import SandboxedEnvironment
    from markupsafe import Markup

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
        rem=_in_rem,
        drawing=lambda svg: Markup(_sized_in_rem(svg)),
    )
    environment.globals.update(
        edition=edition,
        paper=paper_of(edition),
        say=lambda key, **values: Markup(as_html(edition.say(key, **values))),
    )
    return environment


def _fault(error: Exception) -> Fact:
    """What Jinja says of a template, with the place if it knows one."""
    from jinja2 import TemplateSyntaxError

    problem = f"{type(error).__name__}: {error}"
    if isinstance(error, TemplateSyntaxError):
        return message("errors.document-line", file=str(error.name), line=error.lineno, problem=problem)
    return problem


def has_nomogram(pages: Sequence[Page]) -> bool:
    return any(page.template == "nomogram.html" for page in pages)


def with_fonts(document: str, further_text: str = "") -> str:
    return document.replace("/* fonts */", font_faces(html.unescape(document) + further_text), 1)


class Renderer:
    """Fills the templates, of which those in the folder `templates` replace ours.

    `for_pdf` chooses the markup that WeasyPrint sets faster.
    """

    def __init__(self, edition: Edition, templates: Path | None = None, for_pdf: bool = False) -> None:
        self.edition, self._templates = edition, templates
        self._environment = _environment(edition, templates)
        self._environment.globals.update(for_pdf=for_pdf)

    def document(self, title: str, chapters: Sequence[Chapter], contents: Sequence[object] = ()) -> str:
        """One HTML file with its fonts inside, and on a screen with its `contents` at hand."""
        pages = [page for chapter in chapters for page in chapter.pages]
        limits.within(len(pages), limits.PRINTED_PAGES, message("things.pages-to-print"))
        return with_fonts(
            self._render(title=title, chapters=chapters, contents=contents, has_nomogram=has_nomogram(pages))
        )

    def chapter(self, chapter: Chapter, number: int) -> str:
        """Its pages alone, for the place between the two halves that `around_chapters` gives."""
        template = self._environment.get_template("document.html")
        context = template.new_context({**_USUAL_VALUES, "chapters": [chapter], "first_chapter": number})
        return "".join(template.blocks["chapters"](context))

    def around_chapters(
        self, title: str, front: Chapter, contents: Sequence[object], needs_script: bool
    ) -> tuple[str, str]:
        """A book up to the end of its front matter, still without fonts, and its close."""
        text = self._render(
            title=title, chapters=[front], contents=contents, has_nomogram=needs_script, is_to_be_filled=True
        )
        before, _, after = text.partition("<!-- further chapters -->")
        return before, after

    def part(self, title: str, piece: Chapter, page_numbers: Mapping[str, int]) -> str:
        """Some pages of a book for a typesetter, who has the fonts. They get their feet when it is bound."""
        return self._render(title=title, chapters=[piece], is_part=True, page_numbers=page_numbers)

    def feet(self, title: str, running_titles: Sequence[str]) -> str:
        """A book with nothing but the running foot on each page."""
        return self._render(title=title, chapters=[], running_titles=running_titles)

    def _render(self, **values: object) -> str:
        try:
            return self._environment.get_template("document.html").render({**_USUAL_VALUES, **values})
        except Exception as error:  # A user's template can raise anything.
            if not self._templates:
                raise
            raise refusal("errors.document-template", folder=self._templates, problem=_fault(error)) from None


def _render_png(pdf: bytes) -> bytes:
    import pypdfium2

    image = pypdfium2.PdfDocument(pdf)[0].render(scale=_PNG_DPI / _PDF_DPI, grayscale=True).to_pil()
    image.save(output := io.BytesIO(), "PNG", dpi=(_PNG_DPI, _PNG_DPI))
    return output.getvalue()


def page_format(form: str) -> PageFormat:
    """An output format that the caller has found to be one of pages."""
    assert form in get_args(PageFormat), form
    return cast(PageFormat, form)


def publish_pages(
    pages: Sequence[Page], form: PageFormat, edition: Edition, templates: Path | None = None
) -> bytes | str:
    """Loose sheets: HTML as text, and the others as bytes. A PNG shows the first sheet."""
    source = Renderer(edition, templates, for_pdf=form != "html").document(
        pages[0].title, [Chapter("", pages)]
    )
    if form == "html":
        return source
    return _render_png(render_pdf(source)) if form == "png" else render_pdf(source)
