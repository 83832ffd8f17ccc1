"""The rules of Table II, by which the concrete may work harder where the steel works less."""

from collections.abc import Mapping, Sequence

from eisenbeton.core.codes import FIGURES, OVERSTRESS_RULE, Code, find_code, parse_code, translated_titles
from eisenbeton.core.errors import refusal
from eisenbeton.core.messages import options
from eisenbeton.core.units import UnitSystem

SBB_CODES = ("sbb-1915-building", "sbb-1915-road", "sbb-1915-rail")


def sbb_rules() -> tuple[Code, ...]:
    return tuple(map(find_code, SBB_CODES))


def chosen_rules(codes: Sequence[Code], figures: Mapping[str, object], units: UnitSystem) -> tuple[Code, ...]:
    """Those of the codes, or one made from the `figures` as the user wrote them, or else the SBB's."""
    if figures:
        return (_own_rule(codes, figures, units),)
    for code in codes:
        if "overstress_cap" not in code.figures:
            raise refusal("errors.no-overstress-rule", code=code.id)
    return tuple({code.id: code for code in codes}.values()) or sbb_rules()


def _own_rule(codes: Sequence[Code], figures: Mapping[str, object], units: UnitSystem) -> Code:
    if len(codes) > 1:
        raise refusal("errors.rule-for-several-codes")
    inherited = {
        name: value / FIGURES[name].unit(units).size
        for code in codes
        for name, value in code.figures.items()
        if name in OVERSTRESS_RULE
    }
    if missing := [name for name in OVERSTRESS_RULE if name not in inherited and name not in figures]:
        raise refusal("errors.rule-incomplete", missing=options(missing))
    return parse_code("own", {"title": "Own rule", **translated_titles("own"), **inherited, **figures}, units)
