"""The handbook and the files beside it."""

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from eisenbeton.aids.aid import Aid, Parameters
from eisenbeton.aids.catalogue import CHARTS
from eisenbeton.aids.chart import Diagram, Nomogram
from eisenbeton.aids.generate import SPAN, generate
from eisenbeton.aids.table import Definition
from eisenbeton.core import limits
from eisenbeton.core.errors import InputError, inside
from eisenbeton.core.files import write_all
from eisenbeton.publish.charts.drawn import DrawnChart
from eisenbeton.publish.document import Chapter, Page, render_html, render_pdf
from eisenbeton.publish.handbook.examples import conversion_page, examples_page
from eisenbeton.publish.handbook.matter import back_matter, differences_page, front_matter
from eisenbeton.publish.handbook.plan import Plan, Sheet, load_plan
from eisenbeton.publish.tables.exports import table_csv
from eisenbeton.publish.tables.pages import table_pages


class _Book:
    def __init__(self, plan: Plan) -> None:
        self.plan, self.edition = plan, plan.edition
        self.files: dict[str, str] = {}
        self.aids: list[tuple[Aid, Parameters]] = []
        self._pages = 0

    def chapters(self) -> list[Chapter]:
        chapters = []
        for planned in self.plan.chapters:
            pages = [
                page for sheet in _without_twins(planned.sheets, self.plan) for page in self._sheet(sheet)
            ]
            chapters.append(Chapter(planned.title, pages, planned.intro))
        return chapters

    def _sheet(self, sheet: Sheet) -> list[Page]:
        subject, edition = sheet.subject, self.edition
        with inside(sheet.place):
            if isinstance(subject, Definition):
                table = generate(subject, sheet.options, edition, self.plan.codes)
                self._export("tables", subject, table.parameters, "csv", table_csv(table))
                if subject.plot:
                    options = subject.exported(table.parameters, edition.units)
                    self._export(
                        "charts",
                        subject,
                        table.parameters,
                        "svg",
                        DrawnChart(CHARTS[subject.plot], options, edition).svg(),
                    )
                pages = table_pages(table)
            elif isinstance(subject, Diagram | Nomogram):
                drawn = DrawnChart(subject, sheet.options, edition, self.plan.codes)
                self._export("charts", subject, drawn.parameters, "svg", drawn.svg())
                pages = [drawn.page()]
            elif isinstance(subject, tuple):
                pages = [examples_page(subject, edition)]
            else:
                pages = [conversion_page(edition) if subject == "conversion" else differences_page(edition)]
        self._pages += len(pages)
        limits.within(self._pages, limits.PRINTED_PAGES, "pages to print")
        if isinstance(subject, Aid):
            stated = subject.stated(self.aids[-1][1], edition)
            pages[0].values["in_contents"] = stated
        return pages

    def _export(self, folder: str, aid: Aid, parameters: Parameters, suffix: str, content: str) -> None:
        """An ID that recurs gets the parameters that differ from its first sheet's, or else a number."""
        name = f"{folder}/{aid.id}"
        if f"{name}.{suffix}" in self.files:
            first = next(its for other, its in self.aids if other.id == aid.id)
            exported = aid.exported(parameters, self.edition.units)
            name += "".join(
                f"_{key}{exported[key]:g}"
                for key in aid.parameters
                if key.isidentifier() and parameters[key] != first.get(key)
            )
        unique, number = f"{name}.{suffix}", 1
        while self.files.get(unique, content) != content:
            number += 1
            unique = f"{name}_{number}.{suffix}"
        self.files[unique] = content
        self.aids.append((aid, parameters))


def _without_twins(sheets: list[Sheet], plan: Plan) -> list[Sheet]:
    """Each sheet once. Tables III to V with the same stresses are one table, under the name that suits it."""
    kept: dict[Any, Sheet] = {}
    for sheet in sheets:
        aid = sheet.subject
        if not isinstance(aid, Aid):
            kept.setdefault(aid, sheet)
            continue
        extent = (*SPAN, aid.key.name) if isinstance(aid, Definition) else ("read", "ranges")
        own = {name: x for name, x in sheet.options.items() if name not in extent}
        rest = {name: x for name, x in sheet.options.items() if name not in own and x is not None}
        with inside(sheet.place):
            parameters = aid.resolve(own, plan.edition.units, plan.codes)
        kind = (
            (aid.derive, aid.formulas, aid.is_own and aid.columns) if isinstance(aid, Definition) else aid.id
        )
        identity = (kind, repr(aid.exported(parameters, "period")), repr(rest))
        if identity not in kept or all(
            parameters[name] == aid.parameters.get(name)
            for name in ("sigma_e", "sigma_b")
            if name in parameters
        ):
            kept[identity] = sheet
    return list(kept.values())


def build_handbook(
    definition: Path | None,
    out: Path,
    options: Mapping[str, Any],
    templates: Path | None = None,
    archival: bool = False,
    progress: Callable[[str], None] = lambda _: None,
) -> list[Path]:
    plan = load_plan(definition, options)
    if out.exists() and not out.is_dir():
        raise InputError(f"{out} is a file; --out takes a folder")
    progress("Computing the tables and charts")
    book = _Book(plan)
    chapters = [front_matter(plan), *book.chapters(), back_matter(plan.edition)]
    progress("Setting the pages")
    on_screen, on_paper = (
        render_html(plan.title, chapters, plan.edition, templates, pdf) for pdf in (False, True)
    )
    paths = {out / "handbook.pdf": render_pdf(on_paper, archival), out / "handbook.html": on_screen.encode()}
    paths |= {out / name: text.encode() for name, text in book.files.items()}
    write_all(paths)
    return list(paths)
