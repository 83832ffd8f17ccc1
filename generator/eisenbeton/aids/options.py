"""A user's options as an aid's parameters. They are parsed here once, and are typed from here on."""

from collections.abc import Mapping
from dataclasses import replace
from typing import TypeAlias

import numpy as np

from eisenbeton.aids.aid import Aid
from eisenbeton.aids.overstress import chosen_rules
from eisenbeton.aids.parameters import Parameters
from eisenbeton.core.codes import FIGURES, OVERSTRESS_RULE, Code, find_code
from eisenbeton.core.errors import refusal, unknown
from eisenbeton.core.messages import Option, message, options
from eisenbeton.core.units import UnitSystem
from eisenbeton.mechanics.bar_sizes import BarKind

# By name, as they were written: numbers, texts with units, or lists of these. None is no value.
Written: TypeAlias = Mapping[str, object]


def several(value: object) -> list[object]:
    """One value or a list of them, as a list."""
    if isinstance(value, np.ndarray):
        return list(value.ravel())
    return list(value) if isinstance(value, list | tuple) else [value]


def options_of(aid: Aid) -> tuple[str, ...]:
    """The names of the options that mean something for it."""
    names = aid.parameters.names
    if aid.parameters.overstress_rules:
        names += OVERSTRESS_RULE
    if aid.parameters.takes_bars:
        names += ("bars",)
    if FIGURES.keys() & names:
        names += ("code",)
    return names


def resolve(
    aid: Aid, written: Written, units: UnitSystem, codes: Mapping[str, Code] | None = None
) -> Parameters:
    """Bare numbers are in the system's units; `codes` are a user's own. A meaningless option is refused."""
    given = {name: value for name, value in written.items() if value is not None}
    for name in given:
        if name not in options_of(aid):
            takes = options(aid.parameters.names) if aid.parameters.names else message("errors.no-parameters")
            raise refusal("errors.meaningless-for-aid", option=Option(name), aid=aid.id, takes=takes)
    found = aid.defaults(units)
    if aid.parameters.overstress_rules:
        found = _with_rules(found, given, units, codes)
    elif "code" in given:
        found = _with_code(aid, found, find_code(given["code"], codes), given, units)
    for name in aid.parameters.names:
        if name in given:
            found = _with_values(
                aid, found, name, [aid.parse(name, each, units) for each in several(given[name])]
            )
    for name, leader in aid.parameters.follows.items():
        is_in_code = "code" in given and name in find_code(given["code"], codes).figures
        if name not in given and not is_in_code:
            found = found.with_numbers({name: found[leader]})
    if "bars" in given:
        found = replace(found, bars=_bar_kind(given["bars"], units))
    return _paired(aid, found)


def _bar_kind(written: object, units: UnitSystem) -> BarKind:
    kinds = [kind.value for kind in BarKind]
    if written not in kinds:
        raise unknown(message("things.bars"), written, kinds)
    if written == BarKind.NUMBERED and units != "us":
        raise refusal("errors.numbered-bars")
    return BarKind(str(written))


def _with_values(aid: Aid, parameters: Parameters, name: str, values: list[float]) -> Parameters:
    declared = aid.parameters
    if declared.partner and name == declared.partner.name and values:
        return replace(parameters, partners=tuple(values))
    if name == declared.series_name and values:
        return parameters.with_series(values if declared.partner else dict.fromkeys(values))
    if len(values) != 1:
        raise refusal("errors.one-value", option=Option(name), aid=aid.id)
    return parameters.with_numbers({name: values[0]})


def _paired(aid: Aid, parameters: Parameters) -> Parameters:
    """A single value of the series or of its partner goes with each of the other's."""
    declared = aid.parameters
    if declared.partner is None:
        return parameters
    series, partners = parameters.series, parameters.partners
    if len(set(partners)) == 1:
        partners = partners[:1] * len(series)
    elif len(series) == 1:
        series *= len(partners)
    if len(series) != len(partners):
        raise refusal("errors.pairs", one=Option(declared.series_name), other=Option(declared.partner.name))
    series, partners = zip(*dict.fromkeys(zip(series, partners, strict=True)), strict=True)
    return replace(parameters, series=series, partners=partners)


def _with_code(aid: Aid, parameters: Parameters, code: Code, given: Written, units: UnitSystem) -> Parameters:
    for name in aid.parameters.names:
        figure = aid.parameters.from_code.get(name, name)
        if figure in code.figures:
            size = FIGURES[name].unit(units).size if aid.own else 1
            parameters = _with_values(aid, parameters, name, [code.figures[figure] / size])
        elif name in FIGURES and name not in given and name not in aid.parameters.follows:
            raise refusal("errors.code-lacks", code=code.id, name=figure, option=Option(name))
    return parameters


def _with_rules(
    parameters: Parameters, given: Written, units: UnitSystem, own: Mapping[str, Code] | None
) -> Parameters:
    codes = [find_code(name, own) for name in several(given.get("code", ()))]
    figures = {name: several(given[name]) for name in OVERSTRESS_RULE if name in given}
    rules = chosen_rules(codes, {name: x[0] if len(x) == 1 else x for name, x in figures.items()}, units)
    ratios = {code.figures["n"] for code in codes if "n" in code.figures}
    if len(ratios) > 1 and "n" not in given:
        raise refusal("errors.codes-differ-in-n")
    return replace(parameters.with_numbers({"n": min(ratios)} if ratios else {}), rules=rules)
