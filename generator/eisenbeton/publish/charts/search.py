"""What a table's formula is drawn as: its best nomogram, or else a family of curves."""

import math
from collections.abc import Mapping

from eisenbeton.core.edition import Edition
from eisenbeton.core.errors import refusal
from eisenbeton.core.messages import Message, listed, message
from eisenbeton.nomogram.equation import Scale
from eisenbeton.nomogram.family import Family, family_of
from eisenbeton.nomogram.forms import Obstacle, find_forms
from eisenbeton.nomogram.layout import Layout, best_layout
from eisenbeton.nomogram.relation import Relation
from eisenbeton.publish.charts.request import ChartRequest
from eisenbeton.publish.paper import paper_of

# About what a sheet's head, foot and labels take from each side of the page, in mm.
_SURROUND = 12
_MOST_STATED = 6


def left_out(relation: Relation) -> Message | None:
    """The notice of the table's values at which the formula has none, if there are any."""
    places = []
    for scale, _, values in (relation.key, relation.across):
        if values:
            stated = listed(values if len(values) <= _MOST_STATED else (*values[:2], "…", values[-1]))
            wording = "nomo.values-in-unit" if scale.unit else "nomo.values"
            places.append(message(wording, symbol=scale.symbol, values=stated, unit=scale.unit))
    return message("nomo.left-out", values=listed(places, "or")) if places else None


def find_drawing(relation: Relation, request: ChartRequest, edition: Edition) -> Layout | Family:
    forms = find_forms(relation, edition.say("aids.example"))
    obstacle = forms if isinstance(forms, Obstacle) else Obstacle.CROWDED
    if isinstance(forms, list) and (layout := best_layout(forms, paper_of(edition).frame.grown(-_SURROUND))):
        _refuse_between_marks(relation.key.scale, request.read)
        return layout
    if request.read:
        raise refusal("errors.nothing-to-read", chart=request.chart.id, reason=message(f"nomo.{obstacle}"))
    return family_of(relation, obstacle, edition)


def _refuse_between_marks(key: Scale, read: Mapping[str, float]) -> None:
    if read and key.marks and not any(math.isclose(read.get(key.name, math.nan), x) for x in key.marks):
        raise refusal("errors.read-a-mark", name=key.name, marks=listed(key.marks, "or"))
