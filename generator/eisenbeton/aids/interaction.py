"""The axial force and moment that a symmetric section may carry. This chart is ours."""

from typing import NamedTuple

import numpy as np

from eisenbeton.aids.chart import Diagram
from eisenbeton.aids.members import ROUND_STRESSES
from eisenbeton.aids.parameters import Conversion, Parameters, ParameterSet, Series
from eisenbeton.aids.worked import Figures, Worked, rounded
from eisenbeton.core import digits
from eisenbeton.core.edition import Edition
from eisenbeton.core.units import AREA, FORCE, LENGTH, MOMENT, PERCENT, STRESS, SYSTEMS
from eisenbeton.drawing.panel import Curve, Panel
from eisenbeton.mechanics.interaction import Symmetric

# The example's plane is tilted this share of the way from even compression to the corner.
_EXAMPLE_TILT = 0.72
# The labels stand so far along, where the curves lie furthest apart.
_LABEL_TILT = 0.87


class _Column(NamedTuple):
    """The example, in kg and cm, with the values at which it enters the chart."""

    width: float
    depth: float
    axial: float
    moment: float
    force_ratio: float
    moment_ratio: float


def _section(at: Parameters) -> Symmetric:
    return Symmetric(at["cover_ratio"], at["n"], at["sigma_e"], at["sigma_b"])


def _column(at: Parameters, figures: Figures) -> _Column | None:
    """Round loads that fall between two of the middle curves."""
    section, ratios = _section(at), sorted(at.series)
    if len(ratios) < 2:
        return None
    low, high = ratios[len(ratios) // 2 - 1 :][:2]
    force, moment = section.forces(_EXAMPLE_TILT * section.corners()[0], (low + high) / 200)
    if force <= 0:
        return None
    width, depth = figures.by_system(LENGTH, 30, 300, 12), figures.by_system(LENGTH, 50, 500, 20)
    axial = figures.round(float(force) * width * depth, FORCE)
    bending = figures.round(float(moment) * width * depth**2, MOMENT)
    entries = (figures.round(x, STRESS) for x in (axial / (width * depth), bending / (width * depth**2)))
    return _Column(width, depth, axial, bending, *entries)


def _panels(at: Parameters, edition: Edition) -> tuple[Panel, ...]:
    section, size, unit = _section(at), edition.size(STRESS), edition.label(STRESS)
    ratios, curves = sorted(at.series), []
    decimals = max(len(digits.short(mu).partition(".")[2]) for mu in ratios)
    for mu in ratios:
        force, moment = section.outline(mu / 100)
        place = np.abs(force - section.forces(_LABEL_TILT * section.corners()[0], mu / 100)[0]).argmin()
        curves.append(Curve(edition.fixed(mu, decimals), moment / size, force / size, label_at=int(place)))
    if len(ratios) > 1:
        force, moment = section.forces(section.corners()[0], np.array([ratios[0], ratios[-1]]) / 100)
        curves.append(Curve("", moment / size, force / size, guide=True))
    if column := _column(at, Figures(edition)):
        x, y = column.moment_ratio / size, column.force_ratio / size
        curves.append(Curve("", np.array([0, x]), np.array([y, y]), end=True, guide=True))
        curves.append(Curve("", np.array([x, x]), np.array([0, y]), end=True, guide=True))
    axes = (f"$M/(b H$²$)$ ({unit})", f"$P/(b H)$ ({unit})")
    return (Panel(*axes, tuple(curves), key=edition.say("aids.on-the-curves")),)


def _example(at: Parameters, edition: Edition) -> Worked | None:
    it = Figures(edition)
    if not (column := _column(at, it)):
        return None
    ratios = sorted(at.series)
    needed = 100 * _section(at).steel_for(column.force_ratio, column.moment_ratio, ratios[-1] / 100)
    if not ratios[0] < needed < ratios[-1] * (1 - 1e-6):
        return None
    mu = rounded(needed, 2)
    b, h = it.number(column.width, LENGTH), it.number(column.depth, LENGTH)
    given = it.given(
        ("$b$", column.width, LENGTH),
        ("$H$", column.depth, LENGTH),
        ("$P$", column.axial, FORCE),
        ("$M$", column.moment, MOMENT),
    )
    entries = (
        it.step("$P/(b H)$", f"{it.number(column.axial, FORCE)}/({b} · {h})", column.force_ratio, STRESS),
        it.step(
            "$M/(b H$²$)$", f"{it.number(column.moment, MOMENT)}/({b} · {h}²)", column.moment_ratio, STRESS
        ),
    )
    numbers = f"{edition.short(mu / 100)} · {b} · {h}"
    return Worked(
        edition.say("worked.interaction", given=given),
        it.joined(*entries),
        edition.say("worked.between-curves", value=it.given(("$μ$", mu, PERCENT))),
        it.step("$f = μ b H$", numbers, mu / 100 * column.width * column.depth, AREA),
    )


INTERACTION = Diagram(
    id="interaction",
    parameters=ParameterSet(
        defaults={"n": 15, "sigma_e": 1200, "sigma_b": 40, "cover_ratio": 0.1},
        round_defaults=ROUND_STRESSES,
        series=Series("mu_percent", dict.fromkeys(SYSTEMS, tuple(step / 5 for step in range(1, 11)))),
        takes_allowables=True,
        compresses_steel=True,
        other_n=Conversion(("sigma_e",), ("mu_percent",)),
    ),
    panels=_panels,
    example=_example,
    figure="symmetric",
    formulas=(
        r"\dfrac{P}{b\,H}=\sigma_b\left(\dfrac{\xi}{2}+n\,\mu\,\dfrac{2\,\xi-1}{\xi}\right)"
        r"\qquad\xi=\dfrac{x}{H}\leq 1",
        r"\dfrac{M}{b\,H^2}=\sigma_b\left(\dfrac{\xi\,(3-2\,\xi)}{12}"
        r"+\dfrac{n\,\mu}{2\,\xi}\left(1-\dfrac{2\,a}{H}\right)^2\right)",
        r"\sigma_e=n\,\sigma_b\,\dfrac{1-a/H-\xi}{\xi}\qquad\mu=\dfrac{f}{b\,H}\qquad M=P\,e",
    ),
)
