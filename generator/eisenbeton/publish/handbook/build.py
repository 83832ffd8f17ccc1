"""The handbook and the files beside it."""

from collections.abc import Iterator
from contextlib import closing
from pathlib import Path

from eisenbeton.core.errors import refusal
from eisenbeton.core.files import write_all
from eisenbeton.core.messages import Progress, message
from eisenbeton.publish.document import Chapter, Renderer
from eisenbeton.publish.handbook.book import Book
from eisenbeton.publish.handbook.matter import back_matter, front_matter, whole_contents
from eisenbeton.publish.handbook.plan import Plan
from eisenbeton.publish.handbook.screen import ScreenBook
from eisenbeton.publish.pdf import render_pdf
from eisenbeton.publish.press.pool import Typesetters
from eisenbeton.publish.press.press import PAGES_IN_A_PART, Press

# The title, the contents and the like, in parts.
_PARTS_OF_MATTER = 2


def _chapters(plan: Plan, book: Book, progress: Progress) -> Iterator[Chapter]:
    """All but the front matter, which lists them."""
    for number, planned in enumerate(plan.chapters, 1):
        progress(message("book.computing", number=number, count=len(plan.chapters), title=planned.title))
        yield book.add_chapter(planned)
    yield back_matter(plan)


def _in_one_pass(
    plan: Plan, book: Book, templates: Path | None, archival: bool, progress: Progress
) -> tuple[bytes, bytes]:
    """A PDF/A must be made whole, and a user's templates may count and cite pages in any way."""
    chapters = list(_chapters(plan, book, progress))
    contents = whole_contents(book.contents, plan.edition, book.by_place)
    chapters.insert(0, front_matter(plan, contents))
    progress(message("book.setting"))
    on_screen = Renderer(plan.edition, templates).document(plan.title, chapters, contents).encode()
    on_paper = Renderer(plan.edition, templates, for_pdf=True).document(plan.title, chapters)
    return render_pdf(on_paper, archival), on_screen


def _feed(press: Press, plan: Plan, book: Book, progress: Progress) -> bytes:
    """Hands over each chapter as soon as it is computed, and returns the book for the screen."""
    screen = ScreenBook(plan.edition)
    for chapter in _chapters(plan, book, progress):
        press.append(chapter)
        screen.append(chapter)
    contents = whole_contents(book.contents, plan.edition, book.by_place)
    press.prepend(front := front_matter(plan, contents))
    return screen.finish(plan.title, front, contents)


def _in_parts(plan: Plan, book: Book, progress: Progress) -> tuple[bytes, bytes]:
    sheets = sum(len(chapter.sheets) for chapter in plan.chapters)
    with closing(Typesetters(_PARTS_OF_MATTER + sheets // PAGES_IN_A_PART)) as typesetters:
        press = Press(plan.title, plan.edition, typesetters)
        on_screen = _feed(press, plan, book, progress)
        return press.finish(progress), on_screen


def build_handbook(
    plan: Plan,
    out: Path,
    templates: Path | None = None,
    archival: bool = False,
    progress: Progress = lambda _: None,
) -> list[Path]:
    """Writes the PDF, the HTML and each table and chart into the folder `out`, and returns their paths."""
    if out.exists() and not out.is_dir():
        raise refusal("errors.out-is-a-file", path=out)
    book = Book(plan.edition, by_place=templates is not None)
    if archival or templates:
        pdf, on_screen = _in_one_pass(plan, book, templates, archival, progress)
    else:
        pdf, on_screen = _in_parts(plan, book, progress)
    paths = {out / "handbook.pdf": pdf, out / "handbook.html": on_screen}
    paths |= {out / name: text.encode() for name, text in book.files.items()}
    write_all(paths)
    return list(paths)
