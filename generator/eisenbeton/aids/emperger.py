"""Emperger's tables and diagrams: designing from the steel alone (1934)."""

from collections.abc import Callable

import numpy as np

from eisenbeton.aids.chart import Diagram
from eisenbeton.aids.columns import Unsafe, column
from eisenbeton.aids.definition import (
    ABOVE_NOUGHT,
    ANY_N,
    Definition,
    Direction,
    Printing,
    Recognition,
    Rows,
    fixed_columns,
    spans,
)
from eisenbeton.aids.parameters import Conversion, NoConversion, Parameters, ParameterSet, Series, Values
from eisenbeton.core.edition import Edition
from eisenbeton.core.units import STRESS
from eisenbeton.drawing.panel import Curve, Panel
from eisenbeton.mechanics import grade, rectangle
from eisenbeton.mechanics.numeric import Real

_HIS_N = {"n": 15}
_STEELS = Series("yield_stress", {"period": (2400, 3600), "si": (235, 355), "us": (33000, 50000)})
_XI = r"\xi=n\,\mu\left(\sqrt{1+\dfrac{2}{n\,\mu}}-1\right)"
_W0 = r"W_0=\dfrac{M}{b\,h^2\,\sigma_e}=\mu\left(1-\dfrac{\xi}{3}\right)"
_W = r"W=\mu\,\sigma_s\left(1+\sqrt{1+\dfrac{2}{n\,\mu}}\right)"


def _at_ratio(mu: Real, n: Real) -> dict[str, Real]:
    xi = rectangle.xi_of_mu(mu, n)
    return {"xi": xi, "rho": rectangle.rho(xi), "W0": rectangle.k2_of_mu(mu, n), "mu_max_percent": 100 * mu}


def _grade(at: Values) -> Real:
    return grade.cube_strength(at["mu_percent"] / 100, at["yield_stress"], at["n"])


def _by_steel(*divided: str) -> ParameterSet:
    conversion = Conversion(("yield_stress",), divided)
    return ParameterSet(defaults=_HIS_N, series=_STEELS, in_columns=("yield_stress",), other_n=conversion)


def _any_ratio(_: Values) -> tuple[float, float]:
    return ABOVE_NOUGHT, 100


_W0_COLUMN = column("W0", powers=(3, 3, 3), unsafe=Unsafe.HIGH)

W0 = Definition(
    id="emperger-w0",
    source="emperger",
    figure="rectangle",
    parameters=ParameterSet(defaults=_HIS_N, other_n=Conversion(divided=("mu_percent", "W0"))),
    key=column("mu_percent"),
    rows=Rows(span=spans((0.02, 2.1, 0.02)), bounds=_any_ratio),
    derive=lambda at: _at_ratio(at["mu_percent"] / 100, at["n"]),
    columns=fixed_columns(column("xi", unsafe=Unsafe.HIGH), column("rho", unsafe=Unsafe.HIGH), _W0_COLUMN),
    printing=Printing(blocks=3),
    recognition=Recognition(directions=(ANY_N,)),
    formulas=(_XI, _W0, r"f=\mu\,b\,h\qquad\mu\leq\mu_{\max}"),
)

LIMITS = Definition(
    id="emperger-limits",
    source="emperger",
    figure="rectangle",
    parameters=_by_steel("mu_max_percent", "W0"),
    key=column("cube_strength"),
    rows=Rows(span=spans((60, 400, 10), si=(6, 40, 1), us=(1000, 6000, 200))),
    derive=lambda at: _at_ratio(grade.mu_max(at["cube_strength"], at["yield_stress"], at["n"]), at["n"]),
    columns=fixed_columns(
        column("mu_max_percent", unsafe=Unsafe.HIGH), column("xi", unsafe=Unsafe.HIGH), _W0_COLUMN
    ),
    recognition=Recognition(
        directions=(Direction(("yield_stress",), 600, 16000), Direction(("n", "yield_stress"), 3, 60))
    ),
    formulas=(r"\mu_{\max}=\dfrac{n\,W^2}{2\,\sigma_s\,(\sigma_s+n\,W)}", _W0),
)

GRADE = Definition(
    id="emperger-grade",
    source="emperger",
    figure="rectangle",
    parameters=_by_steel("mu_percent"),
    key=column("mu_percent"),
    rows=Rows(span=spans((0.1, 2, 0.1)), bounds=_any_ratio),
    columns=fixed_columns(
        column("cube_strength", _grade, decimals=1, unsafe=Unsafe.LOW),
        column("sigma_b", lambda at: _grade(at) / 2, decimals=2, unsafe=Unsafe.LOW),
    ),
    printing=Printing(blocks=2, plot="emperger-grade"),
    recognition=Recognition(
        directions=(Direction(("n",), 3, 60, shape_only=True), Direction(("yield_stress",), 1000, 10000))
    ),
    formulas=(_W, r"\sigma_b=W/2\qquad\sigma_e=\sigma_s/2"),
)


def _grade_panels(at: Parameters, edition: Edition) -> tuple[Panel, ...]:
    mu = np.linspace(0.005, 2, 200)
    curves = tuple(
        Curve(
            GRADE.state("yield_stress", steel, edition),
            mu,
            np.asarray(grade.cube_strength(mu / 100, steel, at["n"])) / edition.size(STRESS),
        )
        for steel in at.series
    )
    return (Panel("$μ$ (%)", edition.say("aids.grade-needed", unit=edition.label(STRESS)), curves),)


def _n_panels(at: Parameters, edition: Edition) -> tuple[Panel, ...]:
    n = np.linspace(min(5, at["n"]), max(25, at["n"]), 81)

    def panel(title: str, capacity: Callable[[Real, Real], Real]) -> Panel:
        curves = tuple(
            Curve(
                f"$μ$ = {edition.short(100 * mu)} %",
                n,
                100 * np.asarray(capacity(mu, n)) / capacity(mu, at["n"]),
            )
            for mu in (0.004, 0.008, 0.012)
        )
        label = edition.say("aids.relative-moment", n=edition.short(at["n"]))
        return Panel("$n$", label, curves, edition.say(title))

    steel = panel("aids.steel-governs", rectangle.k2_of_mu)
    concrete = panel("aids.concrete-governs", lambda mu, n: rectangle.k1(rectangle.xi_of_mu(mu, n)))
    # Each panel has the scale that reads best, so his argument needs one curve in both.
    middle = steel.curves[1]
    compared = middle._replace(
        label=edition.say("graph.steel-for-comparison", ratio=middle.label), guide=True
    )
    return steel, concrete._replace(guides=(compared,))


TABLES = (W0, LIMITS, GRADE)
CHARTS = (
    Diagram(
        id=GRADE.id,
        source="emperger",
        figure="rectangle",
        parameters=GRADE.parameters,
        formulas=(_W,),
        panels=_grade_panels,
    ),
    Diagram(
        id="emperger-n",
        source="emperger",
        figure="rectangle",
        parameters=ParameterSet(defaults=_HIS_N, other_n=NoConversion.REGENERATE),
        formulas=(
            _XI,
            r"M=\sigma_e\,b\,h^2\,\mu\left(1-\dfrac{\xi}{3}\right)"
            r"\qquad M=\sigma_b\,b\,h^2\,\dfrac{\xi}{2}\left(1-\dfrac{\xi}{3}\right)",
        ),
        panels=_n_panels,
    ),
)
