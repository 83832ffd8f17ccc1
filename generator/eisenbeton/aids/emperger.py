"""Emperger's tables and diagrams: designing from the steel alone (1934)."""

from typing import Any

import numpy as np

from eisenbeton.aids.aid import Parameters
from eisenbeton.aids.chart import Diagram
from eisenbeton.aids.table import ANY_N, Definition, Direction, column, fixed_columns, spans
from eisenbeton.core.edition import Edition
from eisenbeton.core.units import STRESS
from eisenbeton.drawing.diagram import Curve, Panel
from eisenbeton.mechanics import grade, rectangle
from eisenbeton.mechanics.numeric import Real

_HIS_STEELS = (2400, 3600)
_COMMON: dict[str, Any] = {"source": "emperger", "parameters": {"n": 15}, "figure": "rectangle"}
_BY_STEEL: dict[str, Any] = _COMMON | {
    "series": "yield_stress",
    "series_values": {"period": _HIS_STEELS, "si": (235, 355), "us": (33000, 50000)},
}
_XI = r"\xi=n\,\mu\left(\sqrt{1+\dfrac{2}{n\,\mu}}-1\right)"
_W0 = r"W_0=\dfrac{M}{b\,h^2\,\sigma_e}=\mu\left(1-\dfrac{\xi}{3}\right)"
_W = r"W=\mu\,\sigma_s\left(1+\sqrt{1+\dfrac{2}{n\,\mu}}\right)"


def _at_ratio(mu: Real, n: Real) -> dict[str, Real]:
    xi = rectangle.xi_of_mu(mu, n)
    return {"xi": xi, "rho": rectangle.rho(xi), "W0": rectangle.k2_of_mu(mu, n), "mu_max_percent": 100 * mu}


def _grade(at: Parameters) -> Real:
    return grade.cube_strength(at["mu_percent"] / 100, at["yield_stress"], at["n"])


_W0_COLUMN = column("W0", powers=(3, 3, 3), unsafe=1)

W0 = Definition(
    id="emperger-w0",
    **_COMMON,
    key=column("mu_percent"),
    span=spans((0.02, 2.1, 0.02)),
    bounds=lambda _: (1e-9, 100),
    derive=lambda at: _at_ratio(at["mu_percent"] / 100, at["n"]),
    columns=fixed_columns(column("xi", unsafe=1), column("rho", unsafe=1), _W0_COLUMN),
    blocks=3,
    conversion={"mu_percent": -1, "W0": -1},
    search=(ANY_N,),
    formulas=(_XI, _W0, r"f=\mu\,b\,h\qquad\mu\leq\mu_{\max}"),
)

LIMITS = Definition(
    id="emperger-limits",
    **_BY_STEEL,
    repeated=("yield_stress",),
    key=column("cube_strength"),
    span=spans((60, 400, 10), si=(6, 40, 1), us=(1000, 6000, 200)),
    derive=lambda at: _at_ratio(grade.mu_max(at["cube_strength"], at["yield_stress"], at["n"]), at["n"]),
    columns=fixed_columns(column("mu_max_percent", unsafe=1), column("xi", unsafe=1), _W0_COLUMN),
    conversion={"yield_stress": 1, "mu_max_percent": -1, "W0": -1},
    search=(Direction(("yield_stress",), 600, 16000), Direction(("n", "yield_stress"), 3, 60)),
    formulas=(r"\mu_{\max}=\dfrac{n\,W^2}{2\,\sigma_s\,(\sigma_s+n\,W)}", _W0),
)

GRADE = Definition(
    id="emperger-grade",
    **_BY_STEEL,
    repeated=("yield_stress",),
    key=column("mu_percent"),
    span=spans((0.1, 2, 0.1)),
    bounds=lambda _: (1e-9, 100),
    columns=fixed_columns(
        column("cube_strength", _grade, decimals=1, unsafe=-1),
        column("sigma_b", lambda at: _grade(at) / 2, decimals=2, unsafe=-1),
    ),
    blocks=2,
    plot="emperger-grade",
    conversion={"yield_stress": 1, "mu_percent": -1},
    search=(Direction(("n",), 3, 60, shape_only=True), Direction(("yield_stress",), 1000, 10000)),
    formulas=(_W, r"\sigma_b=W/2\qquad\sigma_e=\sigma_s/2"),
)


def _grade_panels(at: Parameters, edition: Edition) -> tuple[Panel, ...]:
    mu = np.linspace(0.005, 2, 200)
    curves = tuple(
        Curve(
            GRADE.state("yield_stress", steel, edition),
            mu,
            grade.cube_strength(mu / 100, steel, at["n"]) / edition.size(STRESS),
        )
        for steel in at["yield_stress"]
    )
    return (Panel("$μ$ (%)", edition.say("aids.grade-needed", unit=edition.label(STRESS)), curves),)


def _n_panels(at: Parameters, edition: Edition) -> tuple[Panel, ...]:
    n = np.linspace(min(5, at["n"]), max(25, at["n"]), 81)

    def panel(title: str, capacity: Any) -> Panel:
        curves = tuple(
            Curve(f"$μ$ = {edition.short(100 * mu)} %", n, 100 * capacity(mu, n) / capacity(mu, at["n"]))
            for mu in (0.004, 0.008, 0.012)
        )
        label = edition.say("aids.relative-moment", n=edition.short(at["n"]))
        return Panel("$n$", label, curves, edition.say(title), y_range=(60, 130))

    return (
        panel("aids.steel-governs", rectangle.k2_of_mu),
        panel("aids.concrete-governs", lambda mu, n: rectangle.k1(rectangle.xi_of_mu(mu, n))),
    )


TABLES = (W0, LIMITS, GRADE)
CHARTS = (
    Diagram(id=GRADE.id, **_BY_STEEL, conversion=GRADE.conversion, formulas=(_W,), panels=_grade_panels),
    Diagram(
        id="emperger-n",
        **_COMMON,
        formulas=(
            _XI,
            r"M=\sigma_e\,b\,h^2\,\mu\left(1-\dfrac{\xi}{3}\right)"
            r"\qquad M=\sigma_b\,b\,h^2\,\dfrac{\xi}{2}\left(1-\dfrac{\xi}{3}\right)",
        ),
        panels=_n_panels,
    ),
)
