"""Abb. 7, and the three nomograms for T-sections that Pasternak announced (1922)."""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from eisenbeton.aids.chart import Nomogram
from eisenbeton.aids.parameters import Conversion, Parameters
from eisenbeton.aids.pasternak import TABLE_1, TEE_TABLES, last_delta, tee_values
from eisenbeton.core.edition import Edition
from eisenbeton.core.errors import refusal
from eisenbeton.core.units import MOMENT_COEFFICIENT, PERCENT, Kind
from eisenbeton.mechanics import rectangle
from eisenbeton.mechanics.numeric import Real
from eisenbeton.nomogram.equation import Companion, Equation, Scale

_Equations = Callable[[Parameters, Edition], Equation]
_HIS_N = TABLE_1.parameters.defaults["n"]
# Example 6: 26.55 cm² in 80 × 95 cm, with 64 t at 59.3 t·m about the steel.
_EXAMPLE_6 = {"mu_percent": 100 * 26.55 / (80 * 95), "h_over_e": 95 * 64 / 5930}


def _outward(value: float, direction: Callable[[float], int]) -> float:
    """The next round number with two digits at most, above or below."""
    step = 10.0 ** math.floor(math.log10(value))
    step /= 10 if value < 2 * step else 2
    return round(direction(round(value / step, 9)) * step, 12)


def _just_above(value: float) -> float:
    """To two digits. A T's chart is largest at its top, so what is spared there goes to its coarse end."""
    step = 10.0 ** (math.floor(math.log10(value)) - 1)
    return round(math.ceil(round(value / step, 9)) * step, 12)


def _eccentric(at: Parameters, edition: Edition) -> Equation:
    """μs + (h/e)·100·K2(γ) = μ(γ) (Pasternak 1922, eq. 6a)."""
    n = at["n"]
    ratio = n / _HIS_N

    def gamma_of_k1(k1: Real) -> Real:
        return rectangle.gamma_of_xi(rectangle.xi_of_k1(k1), n)

    return Equation(
        u=Scale(
            "mu_percent", "$μ_s$", "%", 0, _outward(3 / ratio, math.ceil), (0.2 / ratio, 3 / ratio), (0, 100)
        ),
        v=Scale("h_over_e", "$h/e$", "", -1, 1.3, (-1, 1.2), (-1, 1.49), signed=True),
        t=Scale(
            "gamma",
            "$γ$",
            "",
            _outward(5 * ratio, math.floor),
            _outward(110 * ratio, math.ceil),
            (8 * ratio, 60 * ratio),
            (1e-3, 1e5),
        ),
        f=lambda gamma: 100 * rectangle.k2(gamma, n),
        g=lambda gamma: 100 * rectangle.mu(gamma, n),
        companion=Companion("K1", "$K_1$", lambda gamma: rectangle.k1(rectangle.xi(gamma, n)), gamma_of_k1),
        example=_EXAMPLE_6,
        example_name=edition.say("aids.example-6" if n == _HIS_N else "aids.example-6-other"),
        v_ends=(edition.say("aids.tension"), edition.say("aids.compression")),
    )


def _tee(name: str, symbol: str, kind: Kind, slab: str, web: str, power: int) -> _Equations:
    """u − (b′/b)·web(δ) = slab(δ), each over δ to that power (Pasternak 1922, eq. 7b, 8 and 9)."""

    def equation(at: Parameters, edition: Edition) -> Equation:
        xi = last_delta(at)
        if not 0.02 < xi < 0.98:
            raise refusal("errors.axis-off-chart", xi=float(f"{xi:.3g}"))

        def term(which: str) -> Callable[[Real], Real]:
            return lambda delta: (
                tee_values({**at.numbers, "delta": delta})[which] / delta**power / edition.size(kind)
            )

        f, g = term(web), term(slab)
        first = _outward(xi / (5 if power else 8), math.floor)
        low, high = sorted((float(g(first)), float(g(xi))))
        delta = _outward(0.3 * xi, math.floor)
        return Equation(
            u=Scale(
                name,
                symbol,
                edition.label(kind),
                _outward(low, math.floor),
                _outward(1.4 * high, math.ceil) if power else _just_above(high),
                (0, np.inf),
                (0, 1e12),
            ),
            v=Scale("web_ratio", "$b′/b$", "", 0, 1, (0, 0.5), (0, 1)),
            t=Scale("delta", "$δ$", "", first, xi, (0.2 * xi, 0.75 * xi), (1e-3, xi)),
            f=f,
            g=g,
            sign=-1,
            example={"web_ratio": 0.25, "delta": delta},
            example_name=edition.say("aids.example"),
        )

    return equation


def _tee_chart(name: str, equation: _Equations, formula: str, *divided: str) -> Nomogram:
    return Nomogram(
        id=f"tee-{name}",
        source="pasternak",
        parameters=replace(TEE_TABLES[0].parameters, other_n=Conversion(("sigma_e",), divided)),
        equation=equation,
        formulas=(formula,),
        figure="tee",
    )


CHARTS = (
    Nomogram(
        id="eccentric",
        source="pasternak",
        parameters=replace(TABLE_1.parameters, other_n=Conversion(("gamma",), ("mu_percent",))),
        equation=_eccentric,
        formulas=(
            r"\mu_s=\dfrac{100\,f}{b\,h}=\mu-100\,K_2\,\dfrac{h}{e}\qquad e=\dfrac{M_e}{P}",
            r"\sigma_b=\dfrac{M_e}{K_1\,b\,h^2}\qquad\sigma_e=\gamma\,\sigma_b",
        ),
        figure="eccentric",
    ),
    _tee_chart(
        "moment",
        _tee("m", "$m$", MOMENT_COEFFICIENT, "beta", "alpha", 0),
        r"m=\dfrac{M}{b\,h^2}=\beta+\dfrac{b'}{b}\,\alpha\qquad\delta=\dfrac{d}{h}",
    ),
    _tee_chart(
        "steel",
        _tee("mu_percent", "$μ_s$", PERCENT, "mu_percent", "nu_percent", 0),
        r"\mu_s=\dfrac{100\,f}{b\,h}=\mu+\dfrac{b'}{b}\,\nu\qquad\delta=\dfrac{d}{h}",
        "mu_percent",
    ),
    _tee_chart(
        "depth",
        _tee("m_slab", "$m_d$", MOMENT_COEFFICIENT, "beta", "alpha", 2),
        r"m_d=\dfrac{M}{b\,d^2}=\dfrac{\beta}{\delta^2}+\dfrac{b'}{b}\,\dfrac{\alpha}{\delta^2}"
        r"\qquad h=\dfrac{d}{\delta}",
    ),
)
