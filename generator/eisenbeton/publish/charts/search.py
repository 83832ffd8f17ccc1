"""What a table's formula is drawn as: its best nomogram, or else a family of curves."""

import math
from collections.abc import Mapping

from eisenbeton.aids.formula_chart import FormulaChart
from eisenbeton.core.edition import Edition
from eisenbeton.core.errors import refusal
from eisenbeton.core.messages import listed, message
from eisenbeton.nomogram.equation import Scale
from eisenbeton.nomogram.family import Family, family_of
from eisenbeton.nomogram.forms import Obstacle, find_forms
from eisenbeton.nomogram.layout import Layout, best_layout
from eisenbeton.publish.charts.request import ChartRequest
from eisenbeton.publish.paper import paper_of

# About what a sheet's head, foot and labels take from each side of the page, in mm.
_SURROUND = 12


def find_drawing(chart: FormulaChart, request: ChartRequest, edition: Edition) -> Layout | Family:
    relation = chart.relation(request.parameters, request.ranges, edition.units)
    forms = find_forms(relation, edition.say("aids.example"))
    obstacle = forms if isinstance(forms, Obstacle) else Obstacle.CROWDED
    if isinstance(forms, list) and (layout := best_layout(forms, paper_of(edition).frame.grown(-_SURROUND))):
        _refuse_between_marks(relation.key.scale, request.read)
        return layout
    if request.read:
        raise refusal("errors.nothing-to-read", chart=chart.id, reason=message(f"nomo.{obstacle}"))
    return family_of(relation, obstacle, edition)


def _refuse_between_marks(key: Scale, read: Mapping[str, float]) -> None:
    if read and key.marks and not any(math.isclose(read.get(key.name, math.nan), x) for x in key.marks):
        raise refusal("errors.read-a-mark", name=key.name, marks=listed(key.marks, "or"))
