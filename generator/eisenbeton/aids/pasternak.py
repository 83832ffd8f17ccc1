"""Pasternak's tables (1922)."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from eisenbeton.aids.aid import Parameters
from eisenbeton.aids.table import ANY_N, Column, Definition, Direction, column, fixed_columns, spans
from eisenbeton.core.codes import OVERSTRESS_RULE, Code, find_code, parse_code, translated_titles
from eisenbeton.core.edition import Edition
from eisenbeton.core.errors import InputError
from eisenbeton.core.inputs import QUANTITIES
from eisenbeton.core.messages import flag
from eisenbeton.core.units import MOMENT_COEFFICIENT, PERCENT, STRESS, UnitSystem
from eisenbeton.mechanics import rectangle, tee
from eisenbeton.mechanics.allowables import Allowables
from eisenbeton.mechanics.numeric import Real

SBB_CODES = ("sbb-1915-building", "sbb-1915-road", "sbb-1915-rail")


def rectangle_values(gamma: Real, n: Real) -> dict[str, Real]:
    """The entries of Table I (Pasternak 1922, eq. 1)."""
    xi = rectangle.xi(gamma, n)
    return {
        "gamma": gamma,
        "xi": xi,
        "rho": rectangle.rho(xi),
        "K1": rectangle.k1(xi),
        "K2": rectangle.k2(gamma, n),
        "mu_percent": 100 * rectangle.mu(gamma, n),
    }


def at_stresses(at: Parameters) -> dict[str, Real]:
    return rectangle_values(at["sigma_e"] / at["sigma_b"], at["n"])


TABLE_1 = Definition(
    id="pasternak-1",
    source="pasternak",
    parameters={"n": 20},
    key=column("gamma"),
    span=spans((5, 110, 1)),
    derive=lambda at: rectangle_values(at["gamma"], at["n"]),
    columns=fixed_columns(
        column("xi", unsafe=1),
        column("rho", unsafe=1),
        column("K1", powers=(1, 0, 0), unsafe=1),
        column("K2", powers=(4, 3, 3), unsafe=1),
        column("mu_percent", unsafe=-1),
    ),
    blocks=2,
    conversion={"gamma": 1, "K2": -1, "mu_percent": -1},
    search=(ANY_N,),
    figure="rectangle",
    formulas=(
        r"\gamma=\dfrac{\sigma_e}{\sigma_b}\qquad\xi=\dfrac{n}{n+\gamma}\qquad\varrho=1-\dfrac{\xi}{3}",
        r"K_1=\dfrac{\xi\,\varrho}{2}\qquad K_2=\dfrac{K_1}{\gamma}\qquad\mu=\dfrac{50\,\xi}{\gamma}",
        r"M=\sigma_b K_1\,b\,h^2=\sigma_e K_2\,b\,h^2\qquad f=\mu\,b\,h/100",
    ),
)

UNIVERSAL = Definition(
    id="pasternak-universal",
    source="pasternak",
    key=column("xi"),
    span=spans((0.1, 0.8, 0.005)),
    bounds=lambda _: (1e-9, 1 - 1e-6),
    derive=lambda at: rectangle_values(rectangle.gamma_of_xi(at["xi"], 1), 1),
    columns=fixed_columns(
        Column("gamma_over_n", "$γ/n$", lambda at: at["gamma"]),
        column("K1", unsafe=1),
        Column("n_K2", "$n\xa0K_2$", lambda at: at["K2"], unsafe=1),
        Column("n_mu_percent", "$n\xa0μ$", lambda at: at["mu_percent"], PERCENT, unsafe=-1),
    ),
    blocks=3,
    figure="rectangle",
    formulas=(
        r"\dfrac{\gamma}{n}=\dfrac{1-\xi}{\xi}\qquad K_1=\dfrac{\xi}{2}\left(1-\dfrac{\xi}{3}\right)",
        r"n\,K_2=\dfrac{\xi\,K_1}{1-\xi}\qquad n\,\mu=\dfrac{50\,\xi^2}{1-\xi}",
        r"M=\sigma_b K_1\,b\,h^2=\sigma_e K_2\,b\,h^2\qquad f=\mu\,b\,h/100",
    ),
)


def _overstress_rules(given: dict[str, Any], units: UnitSystem, own: Mapping[str, Code]) -> Parameters:
    """The SBB's three rules, or those of the chosen codes, or one made from the four figures."""
    names = given.pop("code", ())
    codes = [find_code(name, own) for name in (names if isinstance(names, list | tuple) else [names])]
    figures = {name: given.pop(name) for name in OVERSTRESS_RULE if name in given}
    if figures:
        if len(codes) > 1:
            raise InputError("the figures of an overstress rule can change one code, not several")
        base = {name: x for code in codes for name, x in code.figures.items() if name in OVERSTRESS_RULE}
        if missing := [flag(name) for name in OVERSTRESS_RULE if name not in base | figures]:
            raise InputError(f"an overstress rule of your own also needs {', '.join(missing)}, or a --code")
        size = {name: 1 if name == "overstress_slope" else STRESS.unit(units).size for name in base}
        single = {name: x[0] if isinstance(x, list) and len(x) == 1 else x for name, x in figures.items()}
        entries = {name: x / size[name] for name, x in base.items()} | single
        rules = [parse_code("own", {"title": "Own rule", **translated_titles("own"), **entries}, units)]
    else:
        rules = list({code.id: code for code in codes}.values()) or [find_code(name) for name in SBB_CODES]
    for code in rules:
        if "overstress_cap" not in code.figures:
            raise InputError(f"the code {code.id} has no overstress rule")
    n = {code.figures["n"] for code in codes if "n" in code.figures}
    if len(n) > 1 and "n" not in given:
        raise InputError("these codes differ in n; give --n")
    return {"rules": tuple(rules)} | ({"n": min(n)} if n else {})


def _allowables(code: Code) -> Allowables:
    return Allowables(*(code.figures[name] for name in OVERSTRESS_RULE))


def _rule_ends(code: Code) -> tuple[float, float]:
    allowed = _allowables(code)
    return float(allowed.steel_at_cap / allowed.cap), allowed.sigma_e / allowed.sigma_b


def _all_rule_ends(parameters: Parameters) -> tuple[float, ...]:
    return tuple(sorted({round(end, 12) for code in parameters["rules"] for end in _rule_ends(code)}))


def _first_whole_ratio(parameters: Parameters) -> int:
    return math.ceil(_all_rule_ends(parameters)[0] - 1e-9)


def _rule_columns(code: Code) -> tuple[Column, ...]:
    use, (low, high) = code.id.removeprefix("sbb-1915-").replace("-", "_"), _rule_ends(code)

    def sigma_b(at: Parameters) -> Real:
        applies = (at["gamma"] > low - 1e-9) & (at["gamma"] < high + 1e-9)
        return np.where(applies, _allowables(code).concrete_at_ratio(at["gamma"]), np.nan)

    def group(edition: Edition) -> str:
        sigma_e, sigma_b, slope, cap = _allowables(code)
        e, b, top = (edition.short(x / edition.size(STRESS), 4) for x in (sigma_e, sigma_b, cap))
        return f"{code.title(edition.lang)}\n$σ_b$ = {b} + {edition.short(slope)} ({e} − $σ_e$) ≤ {top}"

    return tuple(
        Column(f"{use}_{name}", symbol, compute, kind, decimals, unsafe=unsafe, group=group)
        for name, symbol, compute, kind, decimals, unsafe in (
            ("m", "$m$", lambda at: sigma_b(at) * at["K1"], MOMENT_COEFFICIENT, 2, 1),
            ("sigma_b", "$σ_b$", sigma_b, STRESS, 2, -1),
            ("sigma_e", "$σ_e$", lambda at: sigma_b(at) * at["gamma"], STRESS, 1, -1),
        )
    )


TABLE_2 = Definition(
    id="pasternak-2",
    source="pasternak",
    parameters={"n": 20},
    prepare=_overstress_rules,
    key=column("gamma"),
    span=lambda given, _: (
        _first_whole_ratio(given),
        max(_all_rule_ends(given)[-1], _first_whole_ratio(given)),
        1,
    ),
    special_keys=_all_rule_ends,
    key_reach=1.1,
    derive=TABLE_1.derive,
    columns=lambda given, _: (
        *(each for code in given["rules"] for each in _rule_columns(code)),
        column("mu_percent", unsafe=-1),
    ),
    conversion={"gamma": 1, "sigma_e": 1, "mu_percent": -1},
    search=(ANY_N,),
    figure="rectangle",
    formulas=(
        r"\sigma_b=\sigma_{b0}+c\,(\sigma_{e0}-\sigma_e)=\dfrac{\sigma_{b0}+c\,\sigma_{e0}}{1+c\,\gamma}",
        r"m=\dfrac{M}{b\,h^2}=\sigma_b K_1\qquad\sigma_e=\gamma\,\sigma_b",
        r"f=\mu\,b\,h/100",
    ),
)


def tee_values(at: Parameters) -> dict[str, Real]:
    """The entries of Tables III to V (Pasternak 1922, eq. 7b to 9)."""
    delta, gamma, n, sigma_b = at["delta"], at["sigma_e"] / at["sigma_b"], at["n"], at["sigma_b"]
    xi = rectangle.xi(gamma, n)
    return {
        "beta": tee.beta(delta, xi, sigma_b),
        "alpha": tee.alpha(delta, xi, sigma_b),
        "mu_percent": 100 * tee.mu(delta, gamma, n),
        "nu_percent": 100 * tee.nu(delta, gamma, n),
    }


def neutral_axis(at: Parameters) -> Real:
    return rectangle.xi(at["sigma_e"] / at["sigma_b"], at["n"])


def _over_delta_squared(name: str, symbol: str) -> Column:
    def compute(at: Parameters) -> Real:
        return at[name] / at["delta"] ** 2

    return Column(f"{name}_over_delta2", f"${symbol}/δ$²", compute, MOMENT_COEFFICIENT, 1, unsafe=1)


def _rectangle_limit(at: Parameters, edition: Edition) -> str:
    values = at_stresses(at)
    return edition.separator.join(
        f"${QUANTITIES[name].symbol}$\xa0=\xa0{edition.short(values[name], 4)}"
        for name in ("gamma", "xi", "K1")
    )


def _tee_table(number: int, code: str) -> Definition:
    return Definition(
        id=f"pasternak-{number}",
        source="pasternak",
        parameters={name: find_code(code).figures[name] for name in ("n", "sigma_e", "sigma_b")},
        key=column("delta", decimals=3),
        span=lambda given, _: (min(0.05, neutral_axis(given)), neutral_axis(given), 0.005),
        special_keys=lambda given: (neutral_axis(given),),
        bounds=lambda given: (1e-9, neutral_axis(given)),
        derive=tee_values,
        columns=fixed_columns(
            column("beta", decimals=2, unsafe=1),
            column("alpha", decimals=2, unsafe=1),
            _over_delta_squared("beta", "β"),
            _over_delta_squared("alpha", "α"),
            column("mu_percent", decimals=3, unsafe=-1),
            column("nu_percent", decimals=3, unsafe=-1),
        ),
        blocks=2,
        conversion={"sigma_e": 1, "mu_percent": -1, "nu_percent": -1},
        # The shape of the columns gives ξ; then the size of β gives σb, and the size of μ gives γ.
        search=(
            Direction(("n",), 3, 90, shape_only=True),
            Direction(("sigma_b", "sigma_e"), 15, 150),
            Direction(("n", "sigma_e"), 3, 60),
        ),
        figure="tee",
        detail=_rectangle_limit,
        formulas=(
            r"\beta=\sigma_b\left[\delta-\dfrac{\delta^2}{2}\left(1+\dfrac{1}{\xi}\right)"
            r"+\dfrac{\delta^3}{3\,\xi}\right]\qquad\alpha=\sigma_b K_1-\beta",
            r"\mu=\dfrac{100\,\delta}{\gamma}\left(1-\dfrac{\delta}{2\,\xi}\right)"
            r"\qquad\nu=\dfrac{50\,\xi}{\gamma}-\mu\qquad\delta=\dfrac{d}{h}",
            r"\dfrac{M}{b\,h^2}=\beta+\dfrac{b'}{b}\,\alpha\qquad\dfrac{100\,f}{b\,h}=\mu+\dfrac{b'}{b}\,\nu",
        ),
    )


TEE_TABLES = tuple(_tee_table(number, code) for number, code in enumerate(SBB_CODES, 3))
TABLES = (TABLE_1, UNIVERSAL, TABLE_2, *TEE_TABLES)
