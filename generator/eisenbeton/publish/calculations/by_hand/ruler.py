"""Reading a nomogram, no finer than a ruler on the book's page allows."""

import math
from collections.abc import Mapping
from functools import lru_cache

from eisenbeton.aids.catalogue import CHARTS
from eisenbeton.aids.chart import Nomogram
from eisenbeton.aids.options import resolve
from eisenbeton.aids.parameters import Parameters
from eisenbeton.core import digits
from eisenbeton.core.edition import Edition
from eisenbeton.core.errors import InputError
from eisenbeton.drawing.canvas import Box
from eisenbeton.nomogram.equation import Equation, Scale
from eisenbeton.nomogram.geometry import RULER_OFFSET, Geometry, fit
from eisenbeton.publish.calculations.by_hand.hand import FIGURES, Hand
from eisenbeton.publish.calculations.by_hand.pictures import draw_nomogram, round_steps
from eisenbeton.publish.calculations.by_hand.rows import BeyondTheAidError, origin

# In mm: about what the scales take of a page, and the height of their small picture.
_ON_A_PAGE = Box(0, 0, 160, 225)
PICTURE_HEIGHT = 46
_NUDGE = 1e-4


def to_step(value: float, step: float) -> tuple[float, int]:
    """Rounded to a multiple of the step, and the decimals that this has."""
    decimals = len(digits.short(step).partition(".")[2])
    return round(round(value / step) * step, decimals), decimals


def _finest_step(geometry: Geometry, scale: Scale, value: float) -> float:
    """The round step that is about as long on the page as the ruler's play to either side."""
    nudge = _NUDGE * (scale.high - scale.low)
    here, near = (geometry.locate(scale.name, at).tolist() for at in (value, value + nudge))
    return next(round_steps(3 * RULER_OFFSET * nudge / math.dist(here, near)))


def chart_for(aid: str, parameters: Mapping[str, float], edition: Edition) -> tuple[Parameters, str]:
    """A chart's parameters from numbers in kg and cm, and what a sentence calls the chart with these."""
    chart = CHARTS[aid]
    options = {name: chart.in_units(name, value, edition.units) for name, value in parameters.items()}
    try:
        found = resolve(chart, options, edition.units)
    except InputError:  # A task takes some values for which no chart can be drawn.
        raise BeyondTheAidError(origin(aid, True, edition)) from None
    name = origin(aid, not chart.source or found.is_like(chart.defaults(edition.units)), edition)
    return found, f"{name} ({chart.stated(found, edition)})"


@lru_cache(maxsize=16)
def _nomogram(aid: str, numbers: tuple[tuple[str, float], ...], edition: Edition) -> tuple[Geometry, str]:
    chart = CHARTS[aid]
    assert isinstance(chart, Nomogram)
    parameters, caption = chart_for(aid, dict(numbers), edition)
    return fit(chart.equation(parameters, edition), _ON_A_PAGE), caption


def lay_ruler(hand: Hand, aid: str, parameters: Mapping[str, float], **names: str) -> Hand | None:
    """`names` has the hand's name for each scale, with the one to be read last.

    Gives the calculation that goes on from the reading, or None if the line misses the chart.
    """
    edition = hand.edition
    try:
        geometry, caption = _nomogram(aid, tuple(parameters.items()), edition)
    except (InputError, BeyondTheAidError):  # No nomogram can be drawn for such stresses.
        return None
    equation: Equation = geometry.equation
    sizes = {scale: edition.size(hand.steps.kind(name)) for scale, name in names.items()}
    *known, sought = names
    line = equation.complete({scale: hand[names[scale]] / sizes[scale] for scale in known})
    if not equation.on_chart(line):
        return None
    reading, decimals = to_step(line[sought], _finest_step(geometry, equation.scales[sought], line[sought]))
    texts = {scale: edition.short(line[scale], FIGURES) for scale in known}
    texts[sought] = edition.fixed(reading, decimals)
    one, other, result = (
        f"{equation.scales[scale].symbol}\xa0=\xa0{texts[scale]}\xa0{equation.scales[scale].unit}".strip()
        for scale in names
    )
    aside = hand.aside()
    passage = aside.say("ruler", chart=caption[0].upper() + caption[1:], one=one, other=other, result=result)
    passage.draw = lambda width: draw_nomogram(geometry, line, texts, (width, PICTURE_HEIGHT), edition)
    aside.take(names[sought], reading * sizes[sought])
    return aside
