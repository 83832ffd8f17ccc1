"""The chapters of a handbook, numbered, and the files that stand beside it."""

from collections.abc import Hashable
from typing import cast

from eisenbeton.aids.aid import Aid
from eisenbeton.aids.catalogue import CHARTS
from eisenbeton.aids.generate import TableRequest, tabulate
from eisenbeton.aids.parameters import Parameters
from eisenbeton.core import limits
from eisenbeton.core.edition import Edition
from eisenbeton.core.errors import inside
from eisenbeton.core.messages import message
from eisenbeton.publish.charts.drawn import DrawnChart
from eisenbeton.publish.charts.request import ChartRequest
from eisenbeton.publish.document import Chapter, Page
from eisenbeton.publish.handbook.contents import Anchors, Division, Entry, numbered, place_anchor
from eisenbeton.publish.handbook.examples import Example, conversion_page, examples_page
from eisenbeton.publish.handbook.matter import MATTER_ANCHORS, differences_page
from eisenbeton.publish.handbook.opening import opening_page
from eisenbeton.publish.handbook.plan import PlannedChapter
from eisenbeton.publish.handbook.sheet_options import STRESSES
from eisenbeton.publish.handbook.sheets import Examples, FixedPage, Sheet, Subject
from eisenbeton.publish.tables.exports import table_csv
from eisenbeton.publish.tables.pages import table_pages


class Book:
    """Grows chapter by chapter. `files` are by their paths in the handbook's folder.

    A user's own templates may lack our anchors. With `by_place`, links lead to the ids that every release
    has given a page after its place in the book.
    """

    def __init__(self, edition: Edition, by_place: bool) -> None:
        self.edition, self.by_place = edition, by_place
        self.files: dict[str, str] = {}
        self.contents: list[Division] = []
        self._anchors = Anchors(MATTER_ANCHORS)
        self._first: dict[str, Parameters] = {}
        self._page_count = self._example_count = 0

    def add_chapter(self, planned: PlannedChapter) -> Chapter:
        number = len(self.contents) + 1
        has_opening = any((planned.intro, planned.method, planned.limits))
        pages: list[Page] = []
        listed: list[Entry] = []
        for sheet in _without_twins(planned.sheets):
            sheet_number = f"{number}.{1 + sum(bool(entry.number) for entry in listed)}"
            with inside(sheet.place):
                added, entries = self._sheet(sheet.subject, sheet_number)
            self._page_count += len(added)
            limits.within(self._page_count, limits.PRINTED_PAGES, message("things.pages-to-print"))
            if self.by_place:
                place = place_anchor(number, has_opening + len(pages))
                entries = [entry._replace(anchor=place) for entry in entries]
            pages += added
            listed += entries
        anchor = listed[0].anchor
        if self.by_place:
            anchor = place_anchor(number, 0)
        elif has_opening:
            anchor = self._anchors.take(f"chapter-{planned.preset or number}")
        heading = Entry(str(number), planned.title, anchor)
        self.contents.append(Division(heading, listed))
        if has_opening:
            pages.insert(0, opening_page(planned, heading, listed, self.edition))
        return Chapter(numbered(heading.number, planned.title), pages, planned.intro)

    def _sheet(self, subject: Subject, number: str) -> tuple[list[Page], list[Entry]]:
        """Its pages and its lines in the contents. Examples have their own numbers, which run through."""
        match subject:
            case TableRequest(definition, parameters):
                table = tabulate(subject, self.edition)
                self._export("tables", definition, parameters, "csv", table_csv(table))
                if plot := definition.printing.plot:
                    drawn = DrawnChart(ChartRequest(CHARTS[plot], parameters, {}, {}), self.edition)
                    self._export("charts", definition, parameters, "svg", drawn.svg())
                return self._aid(table_pages(table), number, definition, parameters)
            case ChartRequest(chart, parameters):
                drawn = DrawnChart(subject, self.edition)
                self._export("charts", chart, parameters, "svg", drawn.svg())
                return self._aid([drawn.page(number)], number, chart, parameters)
            case Examples(names):
                page = examples_page(names, self.edition, self._example_count + 1)
                return [page], self._examples(cast(list[Example], page.values["examples"]))
            case FixedPage.CONVERSION:
                page = conversion_page(self.edition, self._example_count + 1)
                pages, entry = self._numbered([page], number, subject.value)
                examples = self._examples([cast(Example, page.values["example"])])
                return pages, [entry._replace(aid=subject.value), *examples]
            case FixedPage.DIFFERENCES:
                pages, entry = self._numbered([differences_page(self.edition)], number, subject.value)
                return pages, [entry._replace(aid=subject.value)]

    def _examples(self, examples: list[Example]) -> list[Entry]:
        self._example_count += len(examples)
        return [Entry("", example["title"], example["anchor"]) for example in examples]

    def _aid(
        self, pages: list[Page], number: str, aid: Aid, parameters: Parameters
    ) -> tuple[list[Page], list[Entry]]:
        stated = aid.stated(parameters, self.edition)
        (first, *others), entry = self._numbered(pages, number, aid.id)
        # The released contents.html reads the parameters there.
        first = first._replace(values={**first.values, "in_contents": stated})
        return [first, *others], [entry._replace(detail=stated, aid="" if aid.own else aid.id)]

    def _numbered(self, pages: list[Page], number: str, name: str) -> tuple[list[Page], Entry]:
        entry = Entry(number, pages[0].title, self._anchors.take(name))
        first, *others = (page._replace(title=numbered(number, page.title)) for page in pages)
        return [first._replace(anchor=entry.anchor), *others], entry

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
