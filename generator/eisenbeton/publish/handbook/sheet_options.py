"""The options of a handbook's sheet, from its own keys, its chapter, the book and the command line."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import product

from eisenbeton.aids.aid import Aid
from eisenbeton.aids.definition import Definition
from eisenbeton.aids.generate import SPAN
from eisenbeton.aids.options import Written, several
from eisenbeton.core import limits
from eisenbeton.core.codes import Code, find_code
from eisenbeton.core.errors import refusal
from eisenbeton.core.inputs import QUANTITIES
from eisenbeton.core.messages import message
from eisenbeton.core.quantities import parse_quantity
from eisenbeton.core.units import MOMENT_COEFFICIENT, NUMBER, Kind, UnitSystem
from eisenbeton.mechanics.bar_sizes import BarKind

STRESSES = ("sigma_e", "sigma_b")
_RATIOS = ("n", "n_top")
# Many of them come out the same, and are printed once.
_MOST_SHEETS = 20 * limits.PRINTED_PAGES
# The scales of the nomograms that have a unit.
_MOMENT_SCALES = ("m", "m_slab")


@dataclass
class SheetOptions:
    """`given` are the command line's options, of which some sheet has taken those in `used`."""

    file_units: UnitSystem
    units: UnitSystem
    codes: Mapping[str, Code]
    given: Written
    used: set[str] = field(default_factory=set)
    _count: int = 0

    def variants(self, scope: Written) -> Iterator[Written]:
        """The scope once for each of its n and pairs of allowables."""
        lists = {name: several(scope[name]) for name in ("n", "allowables") if name in scope}
        if not all(lists.values()):
            raise refusal("errors.empty-variants")
        for values in product(*lists.values()):
            yield {**scope, **dict(zip(lists, values, strict=True))}

    def for_sheet(self, aid: Aid, outer: Written, own: Written) -> Iterator[Written]:
        """The innermost setting wins, and the command line wins over all."""
        declared = aid.parameters
        for variant in self.variants(own):
            self._count += 1
            limits.within(self._count, _MOST_SHEETS, message("things.sheets"))
            scope = {**outer, **variant}
            options: dict[str, object] = {}
            if "code" not in variant:
                if "allowables" in scope and declared.takes_allowables:
                    options |= self._allowables(scope["allowables"])
                elif isinstance(name := scope.get("allowables"), str) and _has_all(
                    aid, find_code(name, self.codes)
                ):
                    options["code"] = name
                if "n" in scope and "n" in declared.names:
                    options["n"] = scope["n"]
            if "overstress" in scope and declared.overstress_rules:
                options["code"] = scope["overstress"]
            options |= {name: x for name, x in variant.items() if name not in ("allowables", "overstress")}
            converted = {name: self._converted(value, _kind_of(aid, name)) for name, value in options.items()}
            for bars in self._kinds_of_bars(aid, own):
                yield converted | bars | self._from_command_line(aid)

    def _kinds_of_bars(self, aid: Aid, own: Written) -> list[dict[str, object]]:
        """American books had a sheet for each kind."""
        if aid.parameters.takes_bars and self.units == "us" and "bars" not in own:
            return [{"bars": kind.value} for kind in BarKind]
        return [{}]

    def _allowables(self, pair: object) -> dict[str, object]:
        if isinstance(pair, str):
            find_code(pair, self.codes)
            return {"code": pair}
        if isinstance(pair, list) and len(pair) == 2:
            return dict(zip(STRESSES, pair, strict=True))
        raise refusal("errors.allowables-form")

    def _from_command_line(self, aid: Aid) -> dict[str, object]:
        options = (
            self._from_code(aid, find_code(self.given["code"], self.codes)) if "code" in self.given else {}
        )
        if options:
            self.used.add("code")
        taken = list(STRESSES) if aid.parameters.takes_allowables else []
        if "n" in aid.parameters.names:
            taken.append("n")
        self.used.update(taken)
        return options | {name: self.given[name] for name in taken if name in self.given}

    def _from_code(self, aid: Aid, code: Code) -> dict[str, object]:
        """A sheet that takes the whole code gives up its own figures; any other takes its n and n′."""
        declared = aid.parameters
        if _has_all(aid, code):
            return {"code": code.id, **dict.fromkeys((*declared.from_code, *code.figures.keys() & {"n"}))}
        if declared.takes_allowables or (declared.overstress_rules and "overstress_cap" in code.figures):
            return {
                "code": code.id,
                **dict.fromkeys(name for name in ("n", *STRESSES) if name in code.figures),
            }
        return {
            name: code.figures[name] for name in _RATIOS if name in declared.names and name in code.figures
        }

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


def _has_all(aid: Aid, code: Code) -> bool:
    """Whether the aid takes special figures from a code, such as a column's stress, and this one has them."""
    special = aid.parameters.from_code.values()
    return bool(special) and all(name in code.figures for name in special)


def _kind_of(aid: Aid, name: str) -> Kind:
    if isinstance(aid, Definition) and name in (*SPAN, aid.key.name):
        return aid.key.kind
    return aid.kind(name) if name in QUANTITIES or name in aid.parameters.names else NUMBER
