"""Pasternak's tables (1922)."""

import math
from dataclasses import replace

import numpy as np

from eisenbeton.aids.columns import Column, Unsafe, column
from eisenbeton.aids.definition import (
    ABOVE_NOUGHT,
    ANY_N,
    Definition,
    Direction,
    Printing,
    Recognition,
    Rows,
    Span,
    fixed_columns,
    spans,
)
from eisenbeton.aids.overstress import SBB_CODES
from eisenbeton.aids.parameters import Conversion, NoConversion, Parameters, ParameterSet, Values
from eisenbeton.core.codes import OVERSTRESS_RULE, Code, find_code
from eisenbeton.core.edition import Edition
from eisenbeton.core.inputs import QUANTITIES
from eisenbeton.core.units import MOMENT_COEFFICIENT, PERCENT, STRESS, UnitSystem
from eisenbeton.mechanics import rectangle, tee
from eisenbeton.mechanics.allowables import Allowables
from eisenbeton.mechanics.numeric import Real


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


def at_stresses(at: Values) -> dict[str, Real]:
    return rectangle_values(at["sigma_e"] / at["sigma_b"], at["n"])


TABLE_1 = Definition(
    id="pasternak-1",
    source="pasternak",
    parameters=ParameterSet(defaults={"n": 20}, other_n=Conversion(("gamma",), ("K2", "mu_percent"))),
    key=column("gamma"),
    rows=Rows(span=spans((5, 110, 1))),
    derive=lambda at: rectangle_values(at["gamma"], at["n"]),
    columns=fixed_columns(
        column("xi", unsafe=Unsafe.HIGH),
        column("rho", unsafe=Unsafe.HIGH),
        column("K1", powers=(1, 0, 0), unsafe=Unsafe.HIGH),
        column("K2", powers=(4, 3, 3), unsafe=Unsafe.HIGH),
        column("mu_percent", unsafe=Unsafe.LOW),
    ),
    printing=Printing(blocks=2),
    recognition=Recognition(directions=(ANY_N,)),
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
    parameters=ParameterSet(other_n=NoConversion.FREE_OF_N),
    key=column("xi"),
    rows=Rows(span=spans((0.1, 0.8, 0.005)), bounds=lambda _: (ABOVE_NOUGHT, 1 - 1e-6)),
    derive=lambda at: rectangle_values(rectangle.gamma_of_xi(at["xi"], 1), 1),
    columns=fixed_columns(
        Column("gamma_over_n", "$γ/n$", lambda at: at["gamma"]),
        column("K1", unsafe=Unsafe.HIGH),
        Column("n_K2", "$n\xa0K_2$", lambda at: at["K2"], unsafe=Unsafe.HIGH),
        Column("n_mu_percent", "$n\xa0μ$", lambda at: at["mu_percent"], PERCENT, unsafe=Unsafe.LOW),
    ),
    printing=Printing(blocks=3),
    figure="rectangle",
    formulas=(
        r"\dfrac{\gamma}{n}=\dfrac{1-\xi}{\xi}\qquad K_1=\dfrac{\xi}{2}\left(1-\dfrac{\xi}{3}\right)",
        r"n\,K_2=\dfrac{\xi\,K_1}{1-\xi}\qquad n\,\mu=\dfrac{50\,\xi^2}{1-\xi}",
        r"M=\sigma_b K_1\,b\,h^2=\sigma_e K_2\,b\,h^2\qquad f=\mu\,b\,h/100",
    ),
)


def _allowables(code: Code) -> Allowables:
    return Allowables(*(code.figures[name] for name in OVERSTRESS_RULE))


def _rule_ends(code: Code) -> tuple[float, float]:
    allowed = _allowables(code)
    return float(allowed.steel_at_cap / allowed.cap), float(allowed.sigma_e / allowed.sigma_b)


def _all_rule_ends(parameters: Parameters) -> tuple[float, ...]:
    return tuple(sorted({round(end, 12) for code in parameters.rules for end in _rule_ends(code)}))


def _whole_ratios(parameters: Parameters, _: UnitSystem) -> Span:
    ends = _all_rule_ends(parameters)
    first = math.ceil(ends[0] - 1e-9)
    return Span(first, max(ends[-1], first), 1)


def _rule_columns(code: Code) -> tuple[Column, ...]:
    use, (low, high) = code.id.removeprefix("sbb-1915-").replace("-", "_"), _rule_ends(code)

    def sigma_b(at: Values) -> Real:
        applies = (at["gamma"] > low - 1e-9) & (at["gamma"] < high + 1e-9)
        return np.where(applies, _allowables(code).concrete_at_ratio(at["gamma"]), np.nan)

    def group(edition: Edition) -> str:
        sigma_e, sigma_b, slope, cap = (code.figures[name] for name in OVERSTRESS_RULE)
        e, b, top = (edition.short(x / edition.size(STRESS), 4) for x in (sigma_e, sigma_b, cap))
        return f"{code.title(edition.lang)}\n$σ_b$ = {b} + {edition.short(slope)} ({e} − $σ_e$) ≤ {top}"

    columns = (
        Column("m", "$m$", lambda at: sigma_b(at) * at["K1"], MOMENT_COEFFICIENT, 2, unsafe=Unsafe.HIGH),
        Column("sigma_b", "$σ_b$", sigma_b, STRESS, 2, unsafe=Unsafe.LOW),
        Column("sigma_e", "$σ_e$", lambda at: sigma_b(at) * at["gamma"], STRESS, 1, unsafe=Unsafe.LOW),
    )
    return tuple(replace(each, name=f"{use}_{each.name}", group=group) for each in columns)


TABLE_2 = Definition(
    id="pasternak-2",
    source="pasternak",
    parameters=ParameterSet(
        defaults={"n": 20}, overstress_rules=True, other_n=Conversion(("gamma", "sigma_e"), ("mu_percent",))
    ),
    key=column("gamma"),
    rows=Rows(span=_whole_ratios, special=_all_rule_ends),
    derive=TABLE_1.derive,
    columns=lambda given, _: (
        *(each for code in given.rules for each in _rule_columns(code)),
        column("mu_percent", unsafe=Unsafe.LOW),
    ),
    recognition=Recognition(directions=(ANY_N,), key_reach=1.1),
    figure="rectangle",
    formulas=(
        r"\sigma_b=\sigma_{b0}+c\,(\sigma_{e0}-\sigma_e)=\dfrac{\sigma_{b0}+c\,\sigma_{e0}}{1+c\,\gamma}",
        r"m=\dfrac{M}{b\,h^2}=\sigma_b K_1\qquad\sigma_e=\gamma\,\sigma_b",
        r"f=\mu\,b\,h/100",
    ),
)


def tee_values(at: Values) -> dict[str, Real]:
    """The entries of Tables III to V (Pasternak 1922, eq. 7b to 9)."""
    delta, gamma, n, sigma_b = at["delta"], at["sigma_e"] / at["sigma_b"], at["n"], at["sigma_b"]
    xi = rectangle.xi(gamma, n)
    return {
        "beta": tee.beta(delta, xi, sigma_b),
        "alpha": tee.alpha(delta, xi, sigma_b),
        "mu_percent": 100 * tee.mu(delta, gamma, n),
        "nu_percent": 100 * tee.nu(delta, gamma, n),
    }


def neutral_axis(at: Values) -> Real:
    return rectangle.xi(at["sigma_e"] / at["sigma_b"], at["n"])


def last_delta(parameters: Parameters) -> float:
    """From δ = ξ on, a T-section is a rectangle."""
    return float(neutral_axis(parameters.numbers))


def _over_delta_squared(name: str, symbol: str) -> Column:
    def compute(at: Values) -> Real:
        return at[name] / at["delta"] ** 2

    return Column(f"{name}_over_delta2", f"${symbol}/δ$²", compute, MOMENT_COEFFICIENT, 1, unsafe=Unsafe.HIGH)


def _rectangle_limit(at: Parameters, edition: Edition) -> str:
    values = at_stresses(at.numbers)
    return edition.separator.join(
        f"${QUANTITIES[name].symbol}$\xa0=\xa0{edition.short(float(values[name]), 4)}"
        for name in ("gamma", "xi", "K1")
    )


def _tee_table(number: int, code: str) -> Definition:
    return Definition(
        id=f"pasternak-{number}",
        source="pasternak",
        family="tee",
        parameters=ParameterSet(
            defaults={name: find_code(code).figures[name] for name in ("n", "sigma_e", "sigma_b")},
            takes_allowables=True,
            other_n=Conversion(("sigma_e",), ("mu_percent", "nu_percent")),
        ),
        key=column("delta", decimals=3),
        rows=Rows(
            span=lambda given, _: Span(min(0.05, last_delta(given)), last_delta(given), 0.005),
            special=lambda given: (last_delta(given),),
            bounds=lambda at: (ABOVE_NOUGHT, neutral_axis(at)),
        ),
        derive=tee_values,
        columns=fixed_columns(
            column("beta", decimals=2, unsafe=Unsafe.HIGH),
            column("alpha", decimals=2, unsafe=Unsafe.HIGH),
            _over_delta_squared("beta", "β"),
            _over_delta_squared("alpha", "α"),
            column("mu_percent", decimals=3, unsafe=Unsafe.LOW),
            column("nu_percent", decimals=3, unsafe=Unsafe.LOW),
        ),
        printing=Printing(blocks=2, detail=_rectangle_limit),
        # The shape of the columns gives ξ; then the size of β gives σb, and the size of μ gives γ.
        recognition=Recognition(
            directions=(
                Direction(("n",), 3, 90, shape_only=True),
                Direction(("sigma_b", "sigma_e"), 15, 150),
                Direction(("n", "sigma_e"), 3, 60),
            )
        ),
        figure="tee",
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
