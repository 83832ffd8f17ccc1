"""A user's options as an aid's parameters. They are parsed here once, and are typed from here on."""

from collections.abc import Mapping
from dataclasses import replace
from typing import TypeAlias

import numpy as np

from eisenbeton.aids.aid import Aid
from eisenbeton.aids.overstress import chosen_rules
from eisenbeton.aids.parameters import Parameters
from eisenbeton.core.codes import FIGURES, OVERSTRESS_RULE, Code, find_code
from eisenbeton.core.errors import inside, refusal
from eisenbeton.core.inputs import parse_input
from eisenbeton.core.messages import Option, message, options
from eisenbeton.core.quantities import parse_quantity
from eisenbeton.core.units import NUMBER, UnitSystem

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
                aid, found, name, [_parse(aid, name, each, units) for each in several(given[name])]
            )
    return found


def _with_values(aid: Aid, parameters: Parameters, name: str, values: list[float]) -> Parameters:
    if name == aid.parameters.series_name and values:
        return parameters.with_series(dict.fromkeys(values))
    if len(values) != 1:
        raise refusal("errors.one-value", option=Option(name), aid=aid.id)
    return parameters.with_numbers({name: values[0]})


def _parse(aid: Aid, name: str, value: object, units: UnitSystem) -> float:
    if not aid.own or name == "n":
        return parse_input(name, value, units)
    # A user's table is in whatever units the user means, so its numbers stay in those of the system.
    kind = FIGURES.get(name, NUMBER)
    with inside(Option(name)):
        return parse_quantity(value, kind, units) / kind.unit(units).size


def _with_code(aid: Aid, parameters: Parameters, code: Code, given: Written, units: UnitSystem) -> Parameters:
    for name in aid.parameters.names:
        if name in code.figures:
            size = FIGURES[name].unit(units).size if aid.own else 1
            parameters = _with_values(aid, parameters, name, [code.figures[name] / size])
        elif name in FIGURES and name not in given:
            raise refusal("errors.code-lacks", code=code.id, name=name, option=Option(name))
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
