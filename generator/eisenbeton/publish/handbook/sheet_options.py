"""The options of a handbook's sheet, from its own keys, its chapter, the book and the command line."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import product
from typing import Any

from eisenbeton.aids.aid import Aid
from eisenbeton.aids.generate import SPAN
from eisenbeton.aids.table import Definition
from eisenbeton.core import limits
from eisenbeton.core.codes import Code, find_code
from eisenbeton.core.errors import InputError
from eisenbeton.core.inputs import QUANTITIES
from eisenbeton.core.quantities import parse_quantity
from eisenbeton.core.units import MOMENT_COEFFICIENT, NUMBER, Kind, UnitSystem

STRESSES = ("sigma_e", "sigma_b")


def _listed(value: Any) -> list[Any]:
    return list(value) if isinstance(value, list | tuple) else [value]


@dataclass
class SheetOptions:
    """`given` are the command line's options, of which some sheet has taken those in `used`."""

    file_units: UnitSystem
    units: UnitSystem
    codes: Mapping[str, Code]
    given: Mapping[str, Any]
    used: set[str] = field(default_factory=set)
    _count: int = 0

    def variants(self, scope: Mapping[str, Any]) -> Iterator[dict[str, Any]]:
        several = {name: _listed(scope[name]) for name in ("n", "allowables") if name in scope}
        if not all(several.values()):
            raise InputError("'n' and 'allowables' must not be empty")
        for values in product(*several.values()):
            yield {**scope, **dict(zip(several, values, strict=True))}

    def for_sheet(
        self, subject: Any, outer: Mapping[str, Any], own: Mapping[str, Any]
    ) -> Iterator[dict[str, Any]]:
        if not isinstance(subject, Aid):
            yield {}
            return
        for variant in self.variants(own):
            self._count += 1
            limits.within(self._count, 20 * limits.PRINTED_PAGES, "sheets")
            scope = {**outer, **variant}
            options = (
                self._allowables(scope["allowables"])
                if "allowables" in scope and takes_allowables(subject)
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
            yield _in_units(subject, options, self.file_units, self.units) | self._from_command_line(subject)

    def _allowables(self, pair: Any) -> dict[str, Any]:
        if isinstance(pair, str):
            find_code(pair, self.codes)
            return {"code": pair}
        if isinstance(pair, list) and len(pair) == 2:
            return dict(zip(STRESSES, pair, strict=True))
        raise InputError(
            "each of 'allowables' is a code or a pair of stresses, like [[1200, 40], \"sbb-1915-road\"]"
        )

    def _from_command_line(self, aid: Aid) -> dict[str, Any]:
        options: dict[str, Any] = {}
        if "code" in self.given:
            code = find_code(self.given["code"], self.codes)
            if takes_allowables(aid) or (aid.prepare and "overstress_cap" in code.figures):
                options = {"code": code.id} | dict.fromkeys(
                    name for name in ("n", *STRESSES) if name in code.figures
                )
            elif "n" in aid.inputs and "n" in code.figures:
                options["n"] = code.figures["n"]
            self.used.update(["code"] * bool(options))
        taken = [*STRESSES * takes_allowables(aid), *["n"] * ("n" in aid.inputs)]
        self.used.update(taken)
        return options | {name: self.given[name] for name in taken if name in self.given}


def takes_allowables(aid: Aid) -> bool:
    """Jacobsohn's comparison has stresses of its own, which are not the handbook's."""
    return set(STRESSES) <= aid.parameters.keys() and "sigma_b_prestressed" not in aid.parameters


def _in_units(
    aid: Aid, options: Mapping[str, Any], written: UnitSystem, wanted: UnitSystem
) -> dict[str, Any]:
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
