"""The small drawings that explain a sheet's symbols."""

from typing import Literal

from eisenbeton.drawing import members
from eisenbeton.drawing.beam import Beam, Strut, draw_beam
from eisenbeton.drawing.canvas import Canvas
from eisenbeton.drawing.drafting import Drafting
from eisenbeton.drawing.sections import draw_prestressed
from eisenbeton.drawing.sketch import draw_sketch
from eisenbeton.mechanics.prestress import SHAPES
from eisenbeton.mechanics.shear import Loading

Figure = Literal[
    "rectangle",
    "eccentric",
    "tee",
    "prestress",
    "truss",
    "doubly",
    "symmetric",
    "column",
    "slab",
    "continuous",
    "bars",
    "spacing",
]

_MEMBERS = {
    "doubly": members.draw_doubly,
    "symmetric": members.draw_symmetric,
    "column": members.draw_column,
    "slab": members.draw_slab,
    "continuous": members.draw_continuous,
    "bars": members.draw_bars,
    "spacing": members.draw_spacing,
}


def draw_symbols(figure: Figure, width: float, height: float) -> Canvas:
    """The figure, centred in `width` by `height` mm; the truss is 10 mm taller."""
    canvas = _draw(figure, width, height)
    # The pages count on its width, whatever it fills of it.
    left = round((canvas.frame.right - width) / 2, 2)
    canvas.frame = canvas.frame._replace(left=left, right=left + width)
    return canvas


def _draw(figure: Figure, width: float, height: float) -> Canvas:
    if figure in _MEMBERS:
        _MEMBERS[figure](canvas := Drafting(width, height))
        return canvas.finish()
    if figure == "prestress":
        edges = {"0": "$σ_o$", "1": "$σ_u$", "2": "$σ_o$", "3": "$σ_u$"}
        stresses = (0.3, 1, 0.9, 0)
        shape = SHAPES["unsymmetric-i"]
        return draw_prestressed(shape, 0.9, 0.7, stresses, edges, (width, height), marks_greatest=False)
    if figure == "truss":
        struts = [Strut(start, start + 30, start + 30, 4.5, "$Z$") for start in (0, 30)]
        beam = Beam(Loading(7, 0.05), 140, 30, 4, 60, struts, [(0, 140, 15, "$B$, $e$")])
        labels = {"support_shear": "$Q$", "concrete_shear": "$Q_b$", "secured_length": "$l′$"}
        return draw_beam(beam, labels, width, height + 10)
    return draw_sketch(width, height, is_flanged=figure == "tee", is_eccentric=figure == "eccentric")
