"""The options of a handbook's sheet, from its own keys, its chapter, the book and the command line."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import product
from pathlib import Path
from typing import NamedTuple

from eisenbeton.aids.aid import Aid
from eisenbeton.aids.definition import Definition
from eisenbeton.aids.generate import SPAN
from eisenbeton.aids.options import Written, several
from eisenbeton.core import limits
from eisenbeton.core.codes import FIGURES, Code, find_code
from eisenbeton.core.errors import refusal
from eisenbeton.core.figures import MATERIALS
from eisenbeton.core.inputs import QUANTITIES
from eisenbeton.core.messages import Option, message
from eisenbeton.core.quantities import parse_quantity
from eisenbeton.core.units import MOMENT_COEFFICIENT, NUMBER, Kind, UnitSystem
from eisenbeton.mechanics.bar_sizes import BarKind

STRESSES = ("sigma_e", "sigma_b")
# Many of them come out the same, and are printed once.
_MOST_SHEETS = 20 * limits.PRINTED_PAGES
# The scales of the nomograms that have a unit.
_MOMENT_SCALES = ("m", "m_slab")


class SheetChoice(NamedTuple):
    """`lender` is a code of which the sheet takes single figures, which are then among its `options`."""

    options: Written
    lender: Code | None


@dataclass
class SheetOptions:
    """`given` are the command line's options, of which some sheet has taken those in `used`.

    `followed` are the codes that the sheets use, and `materials` those that some code depends on.
    """

    file_units: UnitSystem
    units: UnitSystem
    codes: Mapping[str, Code]
    given: Written
    folder: Path = Path()
    used: set[str] = field(default_factory=set)
    followed: list[Code] = field(default_factory=list)
    materials: set[str] = field(default_factory=set)
    _count: int = 0

    def variants(self, scope: Written) -> Iterator[Written]:
        """The scope once for each of its n and pairs of allowables."""
        lists = {name: several(scope[name]) for name in ("n", "allowables") if name in scope}
        if not all(lists.values()):
            raise refusal("errors.empty-variants")
        for values in product(*lists.values()):
            yield {**scope, **dict(zip(lists, values, strict=True))}

    def for_sheet(self, aid: Aid, outer: Written, own: Written) -> Iterator[SheetChoice]:
        """The innermost setting wins, and the command line wins over all."""
        for variant in self.variants(own):
            self._count += 1
            limits.within(self._count, _MOST_SHEETS, message("things.sheets"))
            scope = {**outer, **variant}
            options = self._from_file(aid, scope, variant) | self._from_command_line(aid)
            code = self._book_code(aid, outer, scope, has_own="code" in options)
            if code and "code" in self.given:
                options = self._without_replaced(aid, options, code)
            for bars in self._kinds_of_bars(aid, own):
                yield (
                    self._following(aid, options | bars, code) if code else SheetChoice(options | bars, None)
                )

    def _book_code(self, aid: Aid, outer: Written, scope: Written, has_own: bool) -> Code | None:
        """The one that the sheet is to follow. Only the command line's overrides one that it `has_own`."""
        if "code" in self.given:
            return self._code(self.given["code"], scope, Path())
        if "code" in outer and not has_own:
            return self._code(outer["code"], scope, self.folder)
        if isinstance(name := scope.get("allowables"), str) and aid.parameters.from_code:
            lender = self._code(name, scope, self.folder)
            if not has_own and all(figure in lender.figures for figure in aid.parameters.from_code.values()):
                return lender
        return None

    def _without_replaced(self, aid: Aid, options: Written, code: Code) -> dict[str, object]:
        """Less what the file said and the command line's code says anew."""
        replaced = {name for name in ("n", *STRESSES) if name in code.figures} - self.given.keys()
        if self._takes_whole(aid, code):
            replaced.add("code")
        elif "n" in aid.parameters.names:
            replaced &= {"n"}
        else:
            replaced = set()
        return {name: value for name, value in options.items() if name not in replaced}

    def _kinds_of_bars(self, aid: Aid, own: Written) -> list[dict[str, object]]:
        """American books had a sheet for each kind."""
        if aid.parameters.takes_bars and self.units == "us" and "bars" not in own:
            return [{"bars": kind.value} for kind in BarKind]
        return [{}]

    def _from_file(self, aid: Aid, scope: Written, variant: Written) -> dict[str, object]:
        declared = aid.parameters
        options: dict[str, object] = {}
        if "code" not in variant:
            if "allowables" in scope and declared.takes_allowables:
                options |= self._allowables(scope["allowables"])
            if "n" in scope and "n" in declared.names:
                options["n"] = scope["n"]
        if "overstress" in scope and declared.overstress_rules:
            options["code"] = scope["overstress"]
        # A user's table may have a parameter or a key that is named like a material.
        own = {*declared.names, aid.key.name if isinstance(aid, Definition) else ""}.intersection(MATERIALS)
        self.materials |= own
        handled = {"allowables", "overstress", *MATERIALS} - own
        options |= {name: x for name, x in variant.items() if name not in handled}
        converted = {name: self._converted(value, _kind_of(aid, name)) for name, value in options.items()}
        if "code" in options:
            converted["code"] = [self._code(name, scope, self.folder) for name in several(options["code"])]
        return converted

    def _code(self, name: object, scope: Written, folder: Path) -> Code:
        """A book may mix codes, so each takes just the materials that it depends on."""
        code = find_code(name, self.codes, folder)
        for material in code.stated.materials:
            if material in self.given:
                code = code.with_material(material, self.given[material], self.units)
            elif material in scope:
                code = code.with_material(material, scope[material], self.file_units)
        self.materials |= code.stated.materials
        self.used |= code.stated.materials
        return code

    def _allowables(self, pair: object) -> dict[str, object]:
        if isinstance(pair, str):
            return {"code": pair}
        if isinstance(pair, list) and len(pair) == 2:
            return dict(zip(STRESSES, pair, strict=True))
        raise refusal("errors.allowables-form")

    def _from_command_line(self, aid: Aid) -> dict[str, object]:
        taken = list(STRESSES) if aid.parameters.takes_allowables else []
        if "n" in aid.parameters.names:
            taken.append("n")
        self.used.update(taken)
        return {name: self.given[name] for name in taken if name in self.given}

    def _takes_whole(self, aid: Aid, code: Code) -> bool:
        """Any other sheet has stresses of its own, or none."""
        declared = aid.parameters
        code.require(declared.from_code.values())
        return (
            declared.takes_allowables
            or (declared.overstress_rules and "overstress_cap" in code.figures)
            or "n_top" in declared.follows
            or any(figure in code.figures for figure in declared.from_code.values())
        )

    def _following(self, aid: Aid, options: Written, code: Code) -> SheetChoice:
        """A sheet that does not take the whole code takes its n, and gains a group for its σe."""
        if self._takes_whole(aid, code):
            choice = SheetChoice({**options, "code": code}, None)
        elif lent := self._lent(aid, options, code):
            choice = SheetChoice({**options, **lent}, code)
        else:
            return SheetChoice(options, None)
        self.used.add("code")
        if code not in self.followed:
            self.followed.append(code)
        return choice

    def _lent(self, aid: Aid, options: Written, code: Code) -> dict[str, object]:
        declared, lent = aid.parameters, dict[str, object]()
        if "n" in declared.names and "n" not in options:
            code.require(["n"])
            if "n" in code.figures:
                lent["n"] = code.figures["n"]
            elif not declared.overstress_rules:
                raise refusal("errors.code-lacks", code=code.id, name="n", option=Option("n"))
        series = declared.series
        is_open = (
            series and series.name == "sigma_e" and not aid.own and not {"sigma_e", "code"} & options.keys()
        )
        if series and is_open and "sigma_e" in code.figures:
            usual = series.usual[self.units]
            stress = code.figures["sigma_e"] / FIGURES["sigma_e"].unit(self.units).size
            is_new = not any(math.isclose(stress, each) for each in usual)
            lent["sigma_e"] = sorted([*usual, stress] if is_new else usual)
        return lent

    def _converted(self, value: object, kind: Kind) -> object:
        """Bare numbers keep the meaning they have in the file, whatever units the command line asks for."""
        if isinstance(value, list):
            return [self._converted(each, kind) for each in value]
        if isinstance(value, dict):
            kinds = dict.fromkeys(_MOMENT_SCALES, MOMENT_COEFFICIENT)
            return {name: self._converted(each, kinds.get(name, NUMBER)) for name, each in value.items()}
        if kind.unit(self.file_units) == kind.unit(self.units):
            return value
        return parse_quantity(value, kind, self.file_units) / kind.unit(self.units).size


def _kind_of(aid: Aid, name: str) -> Kind:
    if isinstance(aid, Definition) and name in (*SPAN, aid.key.name):
        return aid.key.kind
    return aid.kind(name) if name in QUANTITIES or name in aid.parameters.names else NUMBER
