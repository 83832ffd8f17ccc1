"""A user's options as an aid's parameters. They are parsed here once, and are typed from here on."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import TypeAlias

import numpy as np

from eisenbeton.aids.aid import Aid
from eisenbeton.aids.overstress import chosen_rules
from eisenbeton.aids.parameters import Parameters
from eisenbeton.core.codes import (
    CODE_OPTIONS,
    FIGURES,
    OVERSTRESS_RULE,
    Code,
    find_code,
    refuse_lone_materials,
    with_materials,
)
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
        names += CODE_OPTIONS
    return names


def chosen_codes(
    aid: Aid | None, given: Written, units: UnitSystem, own: Mapping[str, Code] | None = None
) -> list[Code]:
    """Those that the options name, for the strength and the grade among them."""
    # A user's table may have a parameter that is named like a material.
    if aid and "code" not in given:
        given = {name: value for name, value in given.items() if name not in aid.parameters.names}
    refuse_lone_materials(given)
    return [with_materials(find_code(name, own), given, units) for name in several(given.get("code", ()))]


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
    chosen = chosen_codes(aid, given, units, codes)
    if aid.parameters.overstress_rules:
        found = _with_rules(found, given, units, chosen, (codes or {}).values())
    elif "code" in given:
        if len(chosen) != 1:
            raise refusal("errors.one-value", option=Option("code"), aid=aid.id)
        found = _with_code(aid, found, chosen[0], given, units)
    for name in aid.parameters.names:
        if name in given:
            found = _with_values(
                aid, found, name, [aid.parse(name, each, units) for each in several(given[name])]
            )
    for name, leader in aid.parameters.follows.items():
        if name not in given:
            found = found.with_numbers({name: found[leader]})
    if found.code and "n_top" in aid.parameters.follows:
        found = _with_top_steel(found, found.code, "n_top" in given)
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
    wanted = [name for name in aid.parameters.names if name not in (*given, *aid.parameters.follows)]
    code.require(aid.parameters.from_code.get(name, name) for name in wanted)
    for name in aid.parameters.names:
        figure = aid.parameters.from_code.get(name, name)
        if figure in code.figures:
            size = FIGURES[name].unit(units).size if aid.own else 1
            parameters = _with_values(aid, parameters, name, [code.figures[figure] / size])
        elif name in FIGURES and name in wanted:
            raise refusal("errors.code-lacks", code=code.id, name=figure, option=Option(name))
    return replace(parameters, code=code)


def _with_top_steel(parameters: Parameters, code: Code, is_given: bool) -> Parameters:
    """A table's n′ only weighs the bars' area, so that the concrete is deducted by taking 1 from it."""
    stated = None if is_given else code.n_top(parameters["n"])
    if stated is None and not is_given:
        code.require(["n_top"])
    n_top = (parameters["n_top"] if stated is None else float(stated)) - code.deducts_concrete
    if n_top <= 0:
        raise refusal("errors.code-nothing-to-deduct", code=code.id)
    return parameters.with_numbers({"n_top": n_top})


def _with_rules(
    parameters: Parameters, given: Written, units: UnitSystem, codes: list[Code], own: Collection[Code]
) -> Parameters:
    """A handbook's `own` rule may leave n to the table."""
    figures = {name: several(given[name]) for name in OVERSTRESS_RULE if name in given}
    rules = chosen_rules(codes, {name: x[0] if len(x) == 1 else x for name, x in figures.items()}, units)
    for code in codes if "n" not in given else ():
        code.require(["n"])
        if "n" not in code.figures and code not in own:
            raise refusal("errors.code-lacks", code=code.id, name="n", option=Option("n"))
    ratios = {code.figures["n"] for code in codes if "n" in code.figures}
    if len(ratios) > 1 and "n" not in given:
        raise refusal("errors.codes-differ-in-n")
    # A rule that the options have changed is no longer the code's, but has figures of it.
    lender = codes[0] if codes and figures else None
    return replace(parameters.with_numbers({"n": min(ratios)} if ratios else {}), rules=rules, code=lender)
