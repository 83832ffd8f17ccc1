"""A chart is a nomogram or a diagram, declared as a function of its parameters."""

from collections.abc import Callable
from dataclasses import dataclass

from eisenbeton.aids.aid import Aid
from eisenbeton.aids.formula_chart import FormulaChart
from eisenbeton.aids.parameters import Parameters
from eisenbeton.aids.worked import Worked
from eisenbeton.core.edition import Edition
from eisenbeton.drawing.diagram import Panel
from eisenbeton.nomogram.equation import Equation


@dataclass(frozen=True, kw_only=True, eq=False)
class Diagram(Aid):
    panels: Callable[[Parameters, Edition], tuple[Panel, ...]]
    example: Callable[[Parameters, Edition], Worked | None] = lambda _, edition: None


@dataclass(frozen=True, kw_only=True, eq=False)
class Nomogram(Aid):
    equation: Callable[[Parameters, Edition], Equation]


Chart = Diagram | Nomogram | FormulaChart
