"""What a handbook holds, read from its TOML definition."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

from eisenbeton.aids.aid import Aid
from eisenbeton.aids.catalogue import CHARTS, TABLES, find_chart, find_table
from eisenbeton.aids.generate import SPAN
from eisenbeton.aids.table import Definition
from eisenbeton.core.codes import OVERSTRESS_RULE, Code, parse_code
from eisenbeton.core.edition import Edition
from eisenbeton.core.errors import InputError, inside, unknown
from eisenbeton.core.language import TEMPLATES
from eisenbeton.core.markup import literal
from eisenbeton.core.messages import flag, message
from eisenbeton.core.settings import check_keys, load_toml, typed
from eisenbeton.publish.handbook.sheet_options import STRESSES, SheetOptions, takes_allowables

PAGES = ("conversion", "differences")
_EDITION = ("lang", "units", "paper")
_INHERITED = ("n", "allowables", "overstress")
_KINDS = ("table", "chart", "examples", "page")


class Sheet(NamedTuple):
    """`subject` is an aid, the names of some examples, or one of PAGES. `place` locates errors."""

    subject: Aid | tuple[str, ...] | str
    options: Mapping[str, Any]
    place: str


class PlannedChapter(NamedTuple):
    title: str
    intro: str
    sheets: list[Sheet]


class Plan(NamedTuple):
    title: str
    subtitle: str
    edition: Edition
    codes: Mapping[str, Code]
    chapters: list[PlannedChapter]


def load_plan(path: Path | None, options: Mapping[str, Any]) -> Plan:
    """`options` override the file: lang, units, paper, n, the stresses and a code."""
    content = load_toml(path) if path else {}
    given = {name: value for name, value in options.items() if value is not None}
    with inside(path):
        check_keys(content, ("title", "subtitle", "codes", "chapters", *_EDITION, *_INHERITED))
        written = {name: typed(content, name, str) for name in _EDITION if name in content}
        edition = Edition(**(written | {name: given.pop(name) for name in _EDITION if name in given}))
        file_units = Edition(**written).units
        codes = {
            name: parse_code(name, section, file_units)
            for name, section in typed(content, "codes", dict, {}).items()
        }
        sheet_options = SheetOptions(file_units, edition.units, codes, given)
        reader = _Reader(path.parent if path else Path(), edition, sheet_options)
        sections = typed(content, "chapters", list, list(reader.presets))
        chapters = []
        for number, section in enumerate(sections, 1):
            with inside(path and f"chapter {number}"):
                chapters.append(reader.chapter(section, content, f"{path}: chapter {number}" if path else ""))
        if not chapters:
            raise InputError("there must be at least one chapter")
        title = literal(typed(content, "title", str, "")) or edition.say("book.title")
        subtitle = literal(typed(content, "subtitle", str, "")) or edition.say("book.subtitle") * (
            "title" not in content
        )
    for name in given.keys() - sheet_options.used:
        raise InputError(f"{flag(name)} has no meaning for any sheet of this handbook")
    return Plan(title, subtitle, edition, codes, chapters)


class _Reader:
    def __init__(self, folder: Path, edition: Edition, options: SheetOptions) -> None:
        self.folder, self.edition, self.options = folder, edition, options
        self.presets = load_toml(TEMPLATES / "chapters.toml")

    def chapter(self, section: Any, book: Mapping[str, Any], place: str) -> PlannedChapter:
        section = check_keys(
            {"use": section} if isinstance(section, str) else section,
            ("use", "title", "intro", "sheets", *_INHERITED),
        )
        preset = typed(section, "use", str)
        if preset is not None and preset not in self.presets:
            raise unknown(message("things.chapter"), preset, self.presets)
        check_keys(section, section, () if preset else ("title", "sheets"))
        entries = typed(section, "sheets", list, self.presets[preset]["sheets"] if preset else [])
        if not entries:
            raise InputError("'sheets' must name at least one sheet")
        inherited = {name: scope[name] for scope in (book, section) for name in _INHERITED if name in scope}
        read = []
        for number, entry in enumerate(entries, 1):
            with inside(f"sheet {number}"):
                read.append((*self._sheet(entry), f"{place}: sheet {number}" if place else ""))
        # Once through for each n and pair of allowables, so that a table and its charts stay together.
        sheets = [
            Sheet(subject, options, where)
            for outer in self.options.variants(inherited)
            for subject, own, where in read
            for options in self.options.for_sheet(subject, outer, own)
        ]
        title, intro = (literal(typed(section, key, str, "")) for key in ("title", "intro"))
        if preset:
            title, intro = (
                title or self.edition.say(f"book.{preset}"),
                intro or self.edition.say(f"book.{preset}-intro"),
            )
        return PlannedChapter(title, intro, sheets)

    def _sheet(self, entry: Any) -> tuple[Any, dict[str, Any]]:
        if isinstance(entry, str):
            if entry not in (*TABLES, *CHARTS, *PAGES) and not Path(entry).suffix:
                raise unknown(message("things.sheet"), entry, (*TABLES, *CHARTS, *PAGES))
            kind = "page" if entry in PAGES else "chart" if entry in CHARTS.keys() - TABLES else "table"
            entry = {kind: entry}
        if not isinstance(entry, dict):
            raise InputError("a sheet is an ID in quotes, or { table = ... } with options")
        kinds = [kind for kind in _KINDS if kind in entry]
        if len(kinds) != 1:
            check_keys(entry, (*_KINDS, *entry.keys() & {*_INHERITED, *STRESSES, *SPAN, "code"}))
            raise InputError("a sheet names one table, chart, page or list of examples")
        if kinds == ["examples"]:
            names = tuple(map(str, typed(check_keys(entry, kinds), "examples", list)))
            if not names:
                raise InputError("'examples' must name at least one example")
            return names, {}
        name = typed(entry, kinds[0], str)
        if kinds == ["page"]:
            if check_keys(entry, kinds) and name not in PAGES:
                raise unknown(message("things.page"), name, PAGES)
            return name, {}
        aid = find_table(name, self.folder) if kinds == ["table"] else find_chart(name)
        known = [*aid.inputs, "code", *["allowables"] * takes_allowables(aid)]
        known += ["overstress", *OVERSTRESS_RULE] * bool(aid.prepare)
        known += [*SPAN, aid.key.name] if isinstance(aid, Definition) else ["read", "ranges"]
        return aid, {
            key: value for key, value in check_keys(entry, [*kinds, *known]).items() if key not in kinds
        }
