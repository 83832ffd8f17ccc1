"""What a handbook holds, read from its TOML definition."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from eisenbeton.aids.catalogue import CHARTS, TABLES, find_chart, find_table
from eisenbeton.aids.chart import Chart
from eisenbeton.aids.definition import Definition
from eisenbeton.aids.formula_chart import FormulaChart
from eisenbeton.aids.generate import SPAN, TableRequest, request_table
from eisenbeton.aids.options import Written
from eisenbeton.core.codes import CODE_OPTIONS, OVERSTRESS_RULE, Code, parse_code
from eisenbeton.core.edition import Edition, EditionChoice
from eisenbeton.core.errors import inside, refusal, unknown
from eisenbeton.core.figures import MATERIALS
from eisenbeton.core.language import TEMPLATES
from eisenbeton.core.markup import literal
from eisenbeton.core.messages import Fact, Option, message
from eisenbeton.core.settings import Section, check_keys, load_toml, typed
from eisenbeton.drawing.symbols import Figure
from eisenbeton.publish.charts.request import READING_OPTIONS, ChartRequest, request_chart
from eisenbeton.publish.handbook.sheet_options import STRESSES, SheetOptions
from eisenbeton.publish.handbook.sheets import Examples, FixedPage, Sheet, Subject

_EDITION = ("lang", "units", "paper")
_INHERITED = ("n", "allowables", "overstress", *CODE_OPTIONS)
_CHAPTER_TEXTS = ("title", "intro", "method", "limits")
_KINDS = ("table", "chart", "examples", "page")
_PAGES = [page.value for page in FixedPage]


class PlannedChapter(NamedTuple):
    """Its texts are marked up. `preset` is the ID of one of our chapters, and else empty."""

    title: str
    intro: str
    method: str
    limits: str
    sheets: list[Sheet]
    preset: str
    figure: Figure | None


class Plan(NamedTuple):
    """`codes` are those that the whole book or a chapter follows."""

    title: str
    subtitle: str
    edition: Edition
    chapters: list[PlannedChapter]
    codes: tuple[Code, ...] = ()


class _Entry(NamedTuple):
    """A sheet as the file names it, with its own options."""

    subject: Definition | Chart | Examples | FixedPage
    options: Written


def load_plan(path: Path | None, choice: EditionChoice, written: Written) -> Plan:
    """The `choice` and the options (n, the stresses and a code) override the file."""
    content = load_toml(path) if path else {}
    given = {name: value for name, value in written.items() if value is not None}
    with inside(path):
        check_keys(content, ("title", "subtitle", "codes", "chapters", *_EDITION, *_INHERITED))
        in_file = EditionChoice(*(typed(content, name, str, None) for name in _EDITION)).over(Edition())
        edition = choice.over(in_file)
        sections = typed(content, "codes", dict, {})
        codes = {name: parse_code(name, section, in_file.units) for name, section in sections.items()}
        options = SheetOptions(in_file.units, edition.units, codes, given, path.parent if path else Path())
        reader = _Reader(path, edition, options, load_toml(TEMPLATES / "chapters.toml"))
        chapters = [
            reader.chapter(number, section, content)
            for number, section in enumerate(typed(content, "chapters", list, list(reader.presets)), 1)
        ]
        if not chapters:
            raise refusal("errors.no-chapters")
        # The command line's code may have replaced the one that they were for.
        if (idle := _materials_in(content) - options.materials) and "code" not in given:
            raise refusal("errors.meaningless", option=min(idle), subject=message("errors.any-sheet"))
        title, subtitle = (literal(typed(content, key, str, "")) for key in ("title", "subtitle"))
    if not subtitle and "title" not in content:
        subtitle = edition.say("book.subtitle")
    for name in sorted(given.keys() - options.used):
        if name in MATERIALS and "code" in given:
            raise refusal("errors.code-independent", code=str(given["code"]), option=Option(name))
        raise refusal("errors.meaningless", option=Option(name), subject=message("errors.any-sheet"))
    return Plan(title or edition.say("book.title"), subtitle, edition, chapters, tuple(options.followed))


def _materials_in(content: Section) -> set[str]:
    """Those that the file names at any level."""
    chapters = [each for each in content.get("chapters", ()) if isinstance(each, dict)]
    sheets = [each for chapter in chapters for each in chapter.get("sheets", ()) if isinstance(each, dict)]
    return {name for scope in (content, *chapters, *sheets) for name in MATERIALS if name in scope}


@dataclass(frozen=True)
class _Reader:
    """`presets` are our chapters. Errors name their place only in a user's file."""

    path: Path | None
    edition: Edition
    options: SheetOptions
    presets: Section

    def chapter(self, number: int, written: object, book: Section) -> PlannedChapter:
        place = message("errors.in-chapter", number=number) if self.path else None
        with inside(place):
            keys = ("use", *_CHAPTER_TEXTS, "sheets", *_INHERITED)
            section = check_keys({"use": written} if isinstance(written, str) else written, keys)
            preset = typed(section, "use", str, None)
            if preset is not None and preset not in self.presets:
                raise unknown(message("things.chapter"), preset, self.presets)
            check_keys(section, section, () if preset else ("title", "sheets"))
            entries = typed(section, "sheets", list, self.presets[preset]["sheets"] if preset else [])
            if not entries:
                raise refusal("errors.no-sheets")
            inherited = {
                name: scope[name] for scope in (book, section) for name in _INHERITED if name in scope
            }
            sheets = list(self._sheets(entries, inherited, place))
            title, intro, method, limits = (literal(typed(section, key, str, "")) for key in _CHAPTER_TEXTS)
        if not preset:
            return PlannedChapter(title, intro, method, limits, sheets, "", None)
        say = self.edition.say
        return PlannedChapter(
            title or say(f"book.{preset}"),
            intro or say(f"book.{preset}-intro"),
            method or say(f"chapters.{preset}-method"),
            limits or say(f"chapters.{preset}-limits"),
            sheets,
            preset,
            self.presets[preset].get("figure"),
        )

    def _sheets(self, entries: list[object], inherited: Written, chapter: Fact | None) -> Iterator[Sheet]:
        """Once through for each n and pair of allowables, so that a table and its charts stay together."""
        read: dict[int, _Entry] = {}
        for outer in self.options.variants(inherited):
            for number, written in enumerate(entries, 1):
                place = message("errors.in-sheet", number=number) if self.path else None
                with inside(place):
                    if number not in read:
                        read[number] = self._entry(written)
                    subjects = self._subjects(read[number], outer)
                if self.path and chapter and place:
                    place = message(
                        "errors.at",
                        place=self.path,
                        problem=message("errors.at", place=chapter, problem=place),
                    )
                yield from (Sheet(subject, place) for subject in subjects)

    def _subjects(self, entry: _Entry, outer: Written) -> list[Subject]:
        subject = entry.subject
        if isinstance(subject, Examples | FixedPage):
            return [subject]
        own, reading = entry.options, {}
        if isinstance(subject, FormulaChart):
            # Only the chart knows the units of its scales, so it converts its own readings and ranges.
            reading = {name: value for name, value in own.items() if name in READING_OPTIONS}
            own = {name: value for name, value in own.items() if name not in reading}
        subjects: list[Subject] = []
        for options, lender in self.options.for_sheet(subject, outer, own):
            request = self._request(subject, {**options, **reading})
            parameters = replace(request.parameters, code=lender or request.parameters.code)
            subjects.append(request._replace(parameters=parameters))
        return subjects

    def _request(self, aid: Definition | Chart, options: Written) -> TableRequest | ChartRequest:
        codes = self.options.codes
        if isinstance(aid, Definition):
            return request_table(aid, options, self.edition.units, codes)
        if isinstance(aid, FormulaChart):
            return request_chart(aid, options, self.edition, codes, self.options.file_units)
        return request_chart(aid, options, self.edition, codes)

    def _entry(self, written: object) -> _Entry:
        section = {_kind_of(written): written} if isinstance(written, str) else written
        if not isinstance(section, dict):
            raise refusal("errors.sheet-form")
        kinds = [kind for kind in _KINDS if kind in section]
        if len(kinds) != 1:
            check_keys(section, (*_KINDS, *section.keys() & {*_INHERITED, *STRESSES, *SPAN, "code"}))
            raise refusal("errors.sheet-subject")
        if kinds == ["examples"]:
            names = tuple(map(str, typed(check_keys(section, kinds), "examples", list, [])))
            if not names:
                raise refusal("errors.no-examples")
            return _Entry(Examples(names), {})
        name = typed(section, kinds[0], str, "")
        if kinds == ["page"]:
            check_keys(section, kinds)
            if name not in _PAGES:
                raise unknown(message("things.page"), name, _PAGES)
            return _Entry(FixedPage(name), {})
        folder = self.path.parent if self.path else Path()
        aid: Definition | Chart
        if kinds == ["table"]:
            aid = find_table(name, folder)
        else:
            aid = find_chart(name, folder, typed(section, "column", str, None))
            kinds.append("column")
        check_keys(section, [*kinds, *_keys_of(aid)])
        return _Entry(aid, {key: value for key, value in section.items() if key not in kinds})


def _kind_of(name: str) -> str:
    """Of a sheet that is given by its ID or path alone."""
    if name in _PAGES:
        return "page"
    if name in TABLES or Path(name).suffix:
        return "table"
    if name in CHARTS:
        return "chart"
    raise unknown(message("things.sheet"), name, (*TABLES, *CHARTS, *_PAGES))


def _keys_of(aid: Definition | Chart) -> list[str]:
    keys = [*aid.parameters.names, *CODE_OPTIONS]
    if aid.parameters.takes_allowables:
        keys.append("allowables")
    if aid.parameters.takes_bars:
        keys.append("bars")
    if aid.parameters.overstress_rules:
        keys += ["overstress", *OVERSTRESS_RULE]
    return [*keys, *SPAN, aid.key.name] if isinstance(aid, Definition) else [*keys, *READING_OPTIONS]
