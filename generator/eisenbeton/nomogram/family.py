"""A formula without an alignment form, as a diagram with one curve for each value across."""

import math
from typing import NamedTuple

import numpy as np

from eisenbeton.core.edition import Edition
from eisenbeton.drawing.panel import Caption, Curve, Panel
from eisenbeton.nomogram.forms import Obstacle
from eisenbeton.nomogram.numerals import label_texts
from eisenbeton.nomogram.relation import Relation, evenly

_POINTS, _MOST_CURVES = 401, 24
# Values that span so many times the printed ones lie next to a pole.
_NEAR_POLE = 3


class Family(NamedTuple):
    """The diagram, and the `obstacle` that stood in a nomogram's way."""

    panel: Panel
    obstacle: Obstacle


def family_of(relation: Relation, obstacle: Obstacle, edition: Edition) -> Family:
    key, across, result = relation.key.scale, relation.across.scale, relation.result
    listed = relation.across.listed
    indices = np.linspace(0, len(listed) - 1, min(len(listed), _MOST_CURVES))
    shown = [listed[round(index)] for index in indices]
    # Rounded as the keys are, so that none comes twice.
    x = np.array(
        sorted({*(float(f"{each:.12g}") for each in evenly(key, _POINTS)), *relation.key.listed[:_POINTS]})
    )
    curves = []
    for value, text in zip(shown, label_texts(shown, edition), strict=True):
        y = relation.formula(x, value)
        if np.isfinite(y).any():
            label = f"{across.symbol} = {edition.short(value)} {across.unit}".strip()
            curves.append(Curve(label, x, y, caption=Caption(text)))
    panel = Panel(
        key.heading,
        result.heading,
        tuple(curves),
        x_range=(key.low, key.high),
        y_range=(result.low, result.high) if relation.is_cut else _clear_of_poles(relation, curves),
        key=edition.say("graph.on-the-curves", name=across.heading),
    )
    return Family(panel, obstacle)


def _clear_of_poles(relation: Relation, curves: list[Curve]) -> tuple[float, float] | None:
    """Next to a pole, ends about the values that the table prints; else None, for ends about all."""
    values = np.concatenate([curve.y for curve in curves])
    printed = np.concatenate([curve.y[np.isin(curve.x, relation.key.listed)] for curve in curves])
    printed, values = printed[np.isfinite(printed)], values[np.isfinite(values)]
    if len(printed) <= 2 * len(curves) or not np.ptp(values) > _NEAR_POLE * np.ptp(printed) > 0:
        return None
    step = 10.0 ** math.floor(math.log10(np.ptp(printed) / 2))
    return math.floor(printed.min() / step) * step, math.ceil(printed.max() / step) * step
