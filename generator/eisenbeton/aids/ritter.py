"""Ritter's tables and diagrams of economy (1938)."""

import numpy as np

from eisenbeton.aids.aid import Parameters
from eisenbeton.aids.chart import Diagram
from eisenbeton.aids.table import ANY_N, Column, Definition, Direction, column, fixed_columns, spans
from eisenbeton.core.edition import Edition
from eisenbeton.drawing.diagram import Curve, Panel
from eisenbeton.mechanics import economy
from eisenbeton.mechanics.numeric import Real

_ETA = r"\xi=n\,\mu\left(\sqrt{1+\dfrac{2}{n\,\mu}}-1\right)\qquad\eta=1-\dfrac{\xi}{3}"


def _w(ratio: Real, at: Parameters) -> Real:
    return economy.cost_factor(ratio * economy.rule_of_thumb(at["price_ratio"]), at["price_ratio"], at["n"])


PSI = Definition(
    id="ritter-psi",
    source="ritter",
    parameters={"n": 10},
    key=column("mu_percent"),
    span=spans((0.05, 3, 0.05)),
    bounds=lambda _: (1e-9, 100),
    original_keys=(0.5, 1, 1.5, 2),
    columns=fixed_columns(column("psi", lambda at: economy.psi(at["mu_percent"] / 100, at["n"]), decimals=4)),
    blocks=4,
    plot="ritter-psi",
    conversion={"mu_percent": -1},
    search=(ANY_N,),
    figure="rectangle",
    formulas=(
        _ETA,
        r"q=\dfrac{\xi\,(1-\xi)}{3\,(2-\xi)}\qquad\psi=\dfrac{\eta+q}{\eta-q}",
        r"\lambda\,\mu\,\psi=1\qquad\lambda=\varepsilon\,k_e/k_b",
    ),
)

W = Definition(
    id="ritter-w",
    source="ritter",
    parameters={"n": 10, "price_ratio": 100},
    key=Column("mu_ratio", "$μ/μ_0$", lambda at: at["mu_ratio"]),
    span=spans((0.2, 3, 0.05)),
    original_keys=(0.4, 0.6, 0.8, 1, 1.2, 1.4, 1.6),
    columns=fixed_columns(column("w", lambda at: _w(at["mu_ratio"], at), decimals=4)),
    blocks=4,
    plot="ritter-w",
    conversion={"price_ratio": 1},
    # w depends on λ/n alone, so the numbers cannot tell the two apart.
    search=(Direction(("price_ratio",), 20, 600),),
    figure="rectangle",
    formulas=(
        _ETA,
        r"w=\dfrac{1+\lambda\,\mu}{1+\lambda\,\mu_0}\sqrt{\dfrac{\mu_0\,\eta_0}{\mu\,\eta}}"
        r"\qquad\mu_0=\dfrac{1}{1.1\,\lambda}",
    ),
)


def _psi_panels(at: Parameters, edition: Edition) -> tuple[Panel, ...]:
    mu, his = np.linspace(0.02, 3, 150), np.array(PSI.original_keys)
    curves = (
        Curve("$ψ$", mu, economy.psi(mu / 100, at["n"])),
        Curve(edition.say("aids.rule-of-thumb"), np.array([0, 3]), np.array([1.1, 1.1])),
        Curve(edition.say("aids.his-rows"), his, economy.psi(his / 100, at["n"]), points=True),
    )
    return (Panel("$μ$ (%)", "$ψ$", curves),)


def _w_panels(at: Parameters, edition: Edition) -> tuple[Panel, ...]:
    ratio, his = np.linspace(0.2, 3, 141), np.array(W.original_keys)
    curves = (
        Curve("$w$", ratio, _w(ratio, at)),
        Curve(edition.say("aids.his-rows"), his, _w(his, at), points=True),
    )
    return (Panel("$μ/μ_0$", edition.say("aids.cost-factor"), curves),)


TABLES = (PSI, W)
CHARTS = tuple(
    Diagram(
        id=table.id,
        source="ritter",
        parameters=table.parameters,
        conversion=table.conversion,
        formulas=table.formulas,
        figure=table.figure,
        panels=panels,
    )
    for table, panels in ((PSI, _psi_panels), (W, _w_panels))
)
