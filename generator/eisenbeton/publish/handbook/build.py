"""The handbook and the files beside it."""

from collections.abc import Hashable
from pathlib import Path

from eisenbeton.aids.aid import Aid
from eisenbeton.aids.catalogue import CHARTS
from eisenbeton.aids.generate import TableRequest, tabulate
from eisenbeton.aids.parameters import Parameters
from eisenbeton.core import limits
from eisenbeton.core.errors import inside, refusal
from eisenbeton.core.files import write_all
from eisenbeton.core.messages import Progress, message
from eisenbeton.publish.charts.drawn import DrawnChart
from eisenbeton.publish.charts.request import ChartRequest
from eisenbeton.publish.document import Chapter, Page, render_html, render_pdf
from eisenbeton.publish.handbook.examples import conversion_page, examples_page
from eisenbeton.publish.handbook.matter import back_matter, differences_page, front_matter
from eisenbeton.publish.handbook.plan import Plan
from eisenbeton.publish.handbook.sheet_options import STRESSES
from eisenbeton.publish.handbook.sheets import Examples, FixedPage, Sheet, Subject
from eisenbeton.publish.tables.exports import table_csv
from eisenbeton.publish.tables.pages import table_pages


class _Book:
    """`files` are those to stand beside the handbook, by their paths in its folder."""

    def __init__(self, plan: Plan) -> None:
        self.plan, self.edition = plan, plan.edition
        self.files: dict[str, str] = {}
        self._first: dict[str, Parameters] = {}
        self._page_count = 0

    def chapters(self) -> list[Chapter]:
        chapters = []
        for planned in self.plan.chapters:
            pages = []
            for sheet in _without_twins(planned.sheets):
                with inside(sheet.place):
                    added = self._pages(sheet.subject)
                self._page_count += len(added)
                limits.within(self._page_count, limits.PRINTED_PAGES, message("things.pages-to-print"))
                pages += added
            chapters.append(Chapter(planned.title, pages, planned.intro))
        return chapters

    def _pages(self, subject: Subject) -> list[Page]:
        match subject:
            case TableRequest(definition, parameters):
                table = tabulate(subject, self.edition)
                self._export("tables", definition, parameters, "csv", table_csv(table))
                if plot := definition.printing.plot:
                    drawn = DrawnChart(ChartRequest(CHARTS[plot], parameters, {}, {}), self.edition)
                    self._export("charts", definition, parameters, "svg", drawn.svg())
                return self._listed(table_pages(table), definition, parameters)
            case ChartRequest(chart, parameters):
                drawn = DrawnChart(subject, self.edition)
                self._export("charts", chart, parameters, "svg", drawn.svg())
                return self._listed([drawn.page()], chart, parameters)
            case Examples(names):
                return [examples_page(names, self.edition)]
            case FixedPage.CONVERSION:
                return [conversion_page(self.edition)]
            case FixedPage.DIFFERENCES:
                return [differences_page(self.edition)]

    def _listed(self, pages: list[Page], aid: Aid, parameters: Parameters) -> list[Page]:
        """With their parameters for the contents."""
        first = pages[0]._replace(
            values={**pages[0].values, "in_contents": aid.stated(parameters, self.edition)}
        )
        return [first, *pages[1:]]

    def _export(self, folder: str, aid: Aid, parameters: Parameters, suffix: str, content: str) -> None:
        """An ID that recurs gets the parameters that differ from its first sheet's, or else a number."""
        name, first = f"{folder}/{aid.id}", self._first.setdefault(aid.id, parameters)
        if f"{name}.{suffix}" in self.files:
            name += "".join(
                f"_{key}{aid.in_units(key, value, self.edition.units):g}"
                for key, value in parameters.numbers.items()
                if key.isidentifier() and value != first.numbers.get(key)
            )
            if parameters.bars is not first.bars:
                name += f"_{parameters.bars}"
        unique, number = f"{name}.{suffix}", 1
        while self.files.get(unique, content) != content:
            number += 1
            unique = f"{name}_{number}.{suffix}"
        self.files[unique] = content


def _identity(subject: Subject) -> Hashable:
    match subject:
        case TableRequest(definition, parameters, keys):
            table = definition if definition.own else definition.family or definition.id
            return table, repr(definition.exported(parameters, "period")), tuple(keys.round(9))
        case ChartRequest(chart, parameters, read, ranges):
            return chart, repr((chart.exported(parameters, "period"), read, ranges))
    return subject


def _has_its_own_stresses(subject: Subject) -> bool:
    if not isinstance(subject, TableRequest):
        return False
    defaults = subject.definition.parameters.defaults
    return all(subject.parameters[name] == defaults[name] for name in STRESSES if name in defaults)


def _without_twins(sheets: list[Sheet]) -> list[Sheet]:
    """Each sheet once. Tables III to V with the same stresses are one table, under the name that suits it."""
    kept: dict[Hashable, Sheet] = {}
    for sheet in sheets:
        identity = _identity(sheet.subject)
        if identity not in kept or _has_its_own_stresses(sheet.subject):
            kept[identity] = sheet
    return list(kept.values())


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
    progress(message("book.computing"))
    book = _Book(plan)
    chapters = [front_matter(plan), *book.chapters(), back_matter(plan)]
    progress(message("book.setting"))
    on_screen, on_paper = (
        render_html(plan.title, chapters, plan.edition, templates, pdf) for pdf in (False, True)
    )
    paths = {out / "handbook.pdf": render_pdf(on_paper, archival), out / "handbook.html": on_screen.encode()}
    paths |= {out / name: text.encode() for name, text in book.files.items()}
    write_all(paths)
    return list(paths)
