"""The parameters of a user's table: numbers, formulas, or lists with a value for each key."""

from collections.abc import Callable, Iterable, Mapping
from typing import NamedTuple

import numpy as np

from eisenbeton.aids.parameters import Values
from eisenbeton.aids.pasternak import rectangle_values
from eisenbeton.core import limits
from eisenbeton.core.errors import InputError, inside, refusal
from eisenbeton.core.formula import Formula, UnknownNameError, parse_formula
from eisenbeton.core.quantities import parse_quantity
from eisenbeton.core.settings import Section, typed
from eisenbeton.core.units import NUMBER
from eisenbeton.mechanics import rectangle
from eisenbeton.mechanics.numeric import Array, Real

COEFFICIENTS = ("gamma", "xi", "rho", "K1", "K2", "mu_percent")


class OwnParameters(NamedTuple):
    """`computed` are in the order in which they build on each other; `texts` show them."""

    numbers: dict[str, float]
    computed: dict[str, Formula]
    texts: dict[str, str]

    @property
    def names(self) -> tuple[str, ...]:
        return (*self.numbers, *self.computed)

    def added_to(self, at: Values) -> Values:
        """The computed ones. A column's own numbers are the caller's to add."""
        values = dict(at)
        for name, formula in self.computed.items():
            values[name] = formula(with_coefficients(values))
        return values


def own_number(name: str, value: object) -> float:
    with inside(f"'{name}'"):
        number = parse_quantity(value, NUMBER, "period")
        if abs(number) > limits.LARGEST or (name == "n" and number <= 0):
            raise refusal("errors.implausible", value=str(value))
    return number


def with_coefficients(at: Values) -> Values:
    """Adds those of the rectangle where n and the state of stress are known. The user's own names win."""
    if "n" not in at:
        return at
    if "gamma" in at:
        gamma = at["gamma"]
    elif "sigma_e" in at and "sigma_b" in at:
        gamma = at["sigma_e"] / at["sigma_b"]
    elif "xi" in at:
        gamma = rectangle.gamma_of_xi(at["xi"], at["n"])
    elif "mu_percent" in at:
        gamma = rectangle.gamma_of_xi(rectangle.xi_of_mu(at["mu_percent"] / 100, at["n"]), at["n"])
    else:
        return at
    return {**rectangle_values(gamma, at["n"]), **at}


def own_formula(text: str, names: Iterable[str]) -> Formula:
    try:
        return parse_formula(text, with_coefficients(dict.fromkeys(names, 0.5)))
    except UnknownNameError as error:
        if error.name not in COEFFICIENTS:
            raise
        raise refusal("errors.needs-stresses", problem=error.problem) from None


def read_parameters(
    section: Section, known: Iterable[str], key: str, keys: Callable[[], Array]
) -> OwnParameters:
    """A formula may use the `known` names, the numbers beside it and the formulas above it."""
    written: Mapping[str, object] = typed(section, "parameters", dict, {})
    numbers = {name: own_number(name, value) for name, value in written.items() if _is_number(value)}
    found = OwnParameters(numbers, {}, {})
    for name, value in written.items():
        if name in numbers:
            continue
        if isinstance(value, list):
            found.computed[name] = _by_key(name, [own_number(name, each) for each in value], key, keys())
            continue
        with inside(f"'{name}'"):
            found.computed[name] = own_formula(str(value), (*known, *found.names))
        found.texts[name] = str(value)
    return found


def _is_number(value: object) -> bool:
    """Text that reads as a number is one, as in "0,5"; what is neither text nor a list is refused as one."""
    if not isinstance(value, str):
        return not isinstance(value, list)
    try:
        parse_quantity(value, NUMBER, "period")
    except InputError:
        return not value.strip(" 0123456789.,'")
    return True


def _by_key(name: str, values: list[float], key: str, keys: Array) -> Formula:
    """No value at any other key."""
    if len(values) != len(keys):
        raise refusal("errors.list-length", name=name, count=len(values), keys=len(keys))
    order = np.argsort(keys)
    rising, listed = keys[order], np.array(values)[order]
    middles = (rising[1:] + rising[:-1]) / 2

    def look_up(at: Mapping[str, Real]) -> Real:
        row = np.searchsorted(middles, at[key])
        return np.where(np.isclose(rising[row], at[key], rtol=1e-9, atol=0), listed[row], np.nan)

    return look_up
