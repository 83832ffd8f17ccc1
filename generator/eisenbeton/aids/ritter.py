"""Ritter's tables and diagrams of economy (1938)."""

import numpy as np

from eisenbeton.aids.chart import Diagram
from eisenbeton.aids.columns import Column, column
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
from eisenbeton.aids.parameters import Conversion, Parameters, ParameterSet, Values
from eisenbeton.core.edition import Edition
from eisenbeton.drawing.panel import Caption, Curve, Panel
from eisenbeton.mechanics import economy
from eisenbeton.mechanics.numeric import Real

_ETA = r"\xi=n\,\mu\left(\sqrt{1+\dfrac{2}{n\,\mu}}-1\right)\qquad\eta=1-\dfrac{\xi}{3}"


def _w(ratio: Real, at: Values) -> Real:
    return economy.cost_factor(ratio * economy.rule_of_thumb(at["price_ratio"]), at["price_ratio"], at["n"])


PSI = Definition(
    id="ritter-psi",
    source="ritter",
    parameters=ParameterSet(defaults={"n": 10}, other_n=Conversion(divided=("mu_percent",))),
    key=column("mu_percent"),
    rows=Rows(span=spans((0.05, 3, 0.05)), bounds=lambda _: (ABOVE_NOUGHT, 100)),
    columns=fixed_columns(column("psi", lambda at: economy.psi(at["mu_percent"] / 100, at["n"]), decimals=4)),
    printing=Printing(blocks=4, plot="ritter-psi", bold_keys=(0.5, 1, 1.5, 2)),
    recognition=Recognition(directions=(ANY_N,)),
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
    parameters=ParameterSet(defaults={"n": 10, "price_ratio": 100}, other_n=Conversion(("price_ratio",))),
    key=Column("mu_ratio", "$μ/μ_0$", lambda at: at["mu_ratio"]),
    rows=Rows(span=spans((0.2, 3, 0.05))),
    columns=fixed_columns(column("w", lambda at: _w(at["mu_ratio"], at), decimals=4)),
    printing=Printing(blocks=4, plot="ritter-w", bold_keys=(0.4, 0.6, 0.8, 1, 1.2, 1.4, 1.6)),
    # w depends on λ/n alone, so the numbers cannot tell the two apart.
    recognition=Recognition(directions=(Direction(("price_ratio",), 20, 600),)),
    figure="rectangle",
    formulas=(
        _ETA,
        r"w=\dfrac{1+\lambda\,\mu}{1+\lambda\,\mu_0}\sqrt{\dfrac{\mu_0\,\eta_0}{\mu\,\eta}}"
        r"\qquad\mu_0=\dfrac{1}{1.1\,\lambda}",
    ),
)


def _psi_panels(at: Parameters, edition: Edition) -> tuple[Panel, ...]:
    mu, his = np.linspace(0.02, 3, 299), np.array(PSI.printing.bold_keys)
    rule = edition.say("aids.rule-of-thumb")
    stated = Caption(f"{rule}: $ψ$ = {edition.short(1.1)}")
    curves = (
        Curve("$ψ$", mu, np.asarray(economy.psi(mu / 100, at["n"]))),
        Curve(rule, np.array([0, 3]), np.array([1.1, 1.1]), guide=True, caption=stated),
        Curve(edition.say("aids.his-rows"), his, np.asarray(economy.psi(his / 100, at["n"])), points=True),
    )
    return (Panel("$μ$ (%)", "$ψ$", curves),)


def _w_panels(at: Parameters, edition: Edition) -> tuple[Panel, ...]:
    ratio, his = np.linspace(0.2, 3, 281), np.array(W.printing.bold_keys)
    curves = (
        Curve("$w$", ratio, np.asarray(_w(ratio, at.numbers))),
        Curve(edition.say("aids.his-rows"), his, np.asarray(_w(his, at.numbers)), points=True),
    )
    return (Panel("$μ/μ_0$", edition.say("aids.cost-factor"), curves),)


TABLES = (PSI, W)
CHARTS = tuple(
    Diagram(
        id=table.id,
        source="ritter",
        parameters=table.parameters,
        formulas=table.formulas,
        figure=table.figure,
        panels=panels,
    )
    for table, panels in ((PSI, _psi_panels), (W, _w_panels))
)
