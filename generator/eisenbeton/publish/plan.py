"""What a handbook holds, read from its TOML definition."""

from collections.abc import Iterator, Mapping
from itertools import product
from pathlib import Path
from typing import Any, NamedTuple

from eisenbeton.aids.aid import Aid
from eisenbeton.aids.catalogue import CHARTS, TABLES, find_chart, find_table
from eisenbeton.aids.generate import SPAN
from eisenbeton.aids.table import Definition
from eisenbeton.core import limits
from eisenbeton.core.codes import Code, find_code, parse_code
from eisenbeton.core.edition import TEMPLATES, Edition
from eisenbeton.core.errors import InputError, flag, unknown
from eisenbeton.core.inputs import QUANTITIES
from eisenbeton.core.markup import literal
from eisenbeton.core.quantities import parse_quantity
from eisenbeton.core.settings import check_keys, inside, load_toml, typed
from eisenbeton.core.units import MOMENT_COEFFICIENT, NUMBER, Kind

PAGES = ("conversion", "differences")
_EDITION = ("lang", "units", "paper")
_INHERITED = ("n", "allowables", "overstress")
_KINDS = ("table", "chart", "examples", "page")
_STRESSES = ("sigma_e", "sigma_b")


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
        reader = _Reader(path.parent if path else Path(), edition, file_units, codes, given)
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
    for name in given.keys() - reader.used:
        raise InputError(f"{flag(name)} has no meaning for any sheet of this handbook")
    return Plan(title, subtitle, edition, codes, chapters)


def _listed(value: Any) -> list[Any]:
    return list(value) if isinstance(value, list | tuple) else [value]


class _Reader:
    def __init__(
        self,
        folder: Path,
        edition: Edition,
        file_units: str,
        codes: Mapping[str, Code],
        given: Mapping[str, Any],
    ) -> None:
        self.folder, self.edition, self.file_units, self.codes, self.given = (
            folder,
            edition,
            file_units,
            codes,
            given,
        )
        self.presets = load_toml(TEMPLATES / "chapters.toml")
        self.used: set[str] = set()
        self._count = 0

    def chapter(self, section: Any, book: Mapping[str, Any], place: str) -> PlannedChapter:
        section = check_keys(
            {"use": section} if isinstance(section, str) else section,
            ("use", "title", "intro", "sheets", *_INHERITED),
        )
        preset = typed(section, "use", str)
        if preset is not None and preset not in self.presets:
            raise unknown("chapter", preset, self.presets)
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
            for outer in self._variants(inherited)
            for subject, own, where in read
            for options in self._options(subject, outer, own)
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
                raise unknown("sheet", entry, (*TABLES, *CHARTS, *PAGES))
            entry = {
                "page"
                if entry in PAGES
                else "chart"
                if entry in CHARTS and entry not in TABLES
                else "table": entry
            }
        kinds = [
            kind for kind in _KINDS if kind in check_keys(entry, entry if isinstance(entry, dict) else ())
        ]
        if len(kinds) != 1:
            check_keys(entry, (*_KINDS, *entry.keys() & {*_INHERITED, *_STRESSES, *SPAN, "code"}))
            raise InputError("a sheet names one table, chart, page or list of examples")
        if kinds == ["examples"]:
            names = tuple(map(str, typed(check_keys(entry, kinds), "examples", list)))
            if not names:
                raise InputError("'examples' must name at least one example")
            return names, {}
        name = typed(entry, kinds[0], str)
        if kinds == ["page"]:
            if check_keys(entry, kinds) and name not in PAGES:
                raise unknown("page", name, PAGES)
            return name, {}
        aid = find_table(name, self.folder) if kinds == ["table"] else find_chart(name)
        known = [*aid.inputs, "code", *["allowables"] * _takes_allowables(aid)]
        known += ["overstress", *_STRESSES, "overstress_slope", "overstress_cap"] * bool(aid.prepare)
        known += [*SPAN, aid.key.name] if isinstance(aid, Definition) else ["read", "ranges"]
        return aid, {
            key: value for key, value in check_keys(entry, [*kinds, *known]).items() if key not in kinds
        }

    def _variants(self, scope: Mapping[str, Any]) -> Iterator[dict[str, Any]]:
        several = {name: _listed(scope[name]) for name in ("n", "allowables") if name in scope}
        if not all(several.values()):
            raise InputError("'n' and 'allowables' must not be empty")
        for values in product(*several.values()):
            yield {**scope, **dict(zip(several, values, strict=True))}

    def _options(
        self, subject: Any, outer: Mapping[str, Any], own: Mapping[str, Any]
    ) -> Iterator[dict[str, Any]]:
        if not isinstance(subject, Aid):
            yield {}
            return
        for variant in self._variants(own):
            self._count += 1
            limits.within(self._count, 20 * limits.PRINTED_PAGES, "sheets")
            scope = {**outer, **variant}
            options = (
                self._allowables(scope["allowables"])
                if "allowables" in scope and _takes_allowables(subject)
                else {}
            )
            if "code" in variant:
                options = {}
            elif "n" in scope and "n" in subject.inputs:
                options["n"] = scope["n"]
            if "overstress" in scope and subject.prepare:
                options["code"] = scope["overstress"]
            options |= {
                name: value for name, value in variant.items() if name not in ("allowables", "overstress")
            }
            yield _in_units(subject, options, self.file_units, self.edition.units) | self._from_command_line(
                subject
            )

    def _allowables(self, pair: Any) -> dict[str, Any]:
        if isinstance(pair, str):
            find_code(pair, self.codes)
            return {"code": pair}
        if isinstance(pair, list) and len(pair) == 2:
            return dict(zip(_STRESSES, pair, strict=True))
        raise InputError(
            "each of 'allowables' is a code or a pair of stresses, like [[1200, 40], \"sbb-1915-road\"]"
        )

    def _from_command_line(self, aid: Aid) -> dict[str, Any]:
        options: dict[str, Any] = {}
        if "code" in self.given:
            code = find_code(self.given["code"], self.codes)
            if _takes_allowables(aid) or (aid.prepare and "overstress_cap" in code.figures):
                options = {"code": code.id} | dict.fromkeys(
                    name for name in ("n", *_STRESSES) if name in code.figures
                )
            elif "n" in aid.inputs and "n" in code.figures:
                options["n"] = code.figures["n"]
            self.used.update(["code"] * bool(options))
        taken = [*_STRESSES * _takes_allowables(aid), *["n"] * ("n" in aid.inputs)]
        self.used.update(taken)
        return options | {name: self.given[name] for name in taken if name in self.given}


def _takes_allowables(aid: Aid) -> bool:
    """Jacobsohn's comparison has stresses of its own, which are not the handbook's."""
    return set(_STRESSES) <= aid.parameters.keys() and "sigma_b_prestressed" not in aid.parameters


def _in_units(aid: Aid, options: Mapping[str, Any], written: str, wanted: str) -> dict[str, Any]:
    """Bare numbers keep the meaning they have in the file, whatever units the command line asks for."""

    def convert(value: Any, kind: Kind) -> Any:
        if isinstance(value, list):
            return [convert(each, kind) for each in value]
        if isinstance(value, dict):
            return {
                name: convert(x, MOMENT_COEFFICIENT if name in ("m", "m_slab") else NUMBER)
                for name, x in value.items()
            }
        same = kind.unit(written) == kind.unit(wanted)
        return value if same else parse_quantity(value, kind, written) / kind.unit(wanted).size

    def kind_of(name: str) -> Kind:
        if isinstance(aid, Definition) and name in (*SPAN, aid.key.name):
            return aid.key.kind
        return aid.kind(name) if name in QUANTITIES else NUMBER

    return {name: convert(value, kind_of(name)) for name, value in options.items()}
