"""The small drawings that explain a sheet's symbols."""

from typing import Literal

from eisenbeton.drawing import members
from eisenbeton.drawing.beam import Beam, Strut, draw_beam
from eisenbeton.drawing.canvas import Canvas
from eisenbeton.drawing.sections import draw_prestressed, draw_section
from eisenbeton.mechanics.prestress import SHAPES
from eisenbeton.mechanics.section import Plane, Section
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

_LABELS = {
    "width": "$b$",
    "effective_depth": "$h$",
    "neutral_axis": "$x$",
    "steel": "$f$",
    "sigma_b": "$σ_b$",
    "sigma_e": "$σ_e/n$",
}
# Proportions that draw well, and no real member.
_RECTANGLE = Section(
    width=55,
    web_width=55,
    slab_thickness=0,
    effective_depth=90,
    total_depth=100,
    steel=1,
    top_steel=0,
    top_depth=0,
    n=1,
    n_top=1,
)
_PLANE = Plane(top=40, slope=1)


def draw_symbols(figure: Figure, width: float, height: float) -> Canvas:
    """The figure in `width` by `height` mm; the truss is 10 mm taller."""
    if figure in _MEMBERS:
        _MEMBERS[figure](canvas := Canvas.of_size(width, height))
        return canvas
    if figure == "prestress":
        edges = {"0": "$σ_o$", "1": "$σ_u$", "2": "$σ_o$", "3": "$σ_u$"}
        stresses = (0.3, 1, 0.9, 0)
        return draw_prestressed(SHAPES["unsymmetric-i"], 0.9, 0.7, stresses, edges, (width, height))
    if figure == "truss":
        struts = [Strut(start, start + 30, start + 30, 4.5, "$Z$") for start in (0, 30)]
        beam = Beam(Loading(7, 0.05), 140, 30, 4, 60, struts, [(0, 140, 15, "$B$, $e$")])
        labels = {"support_shear": "$Q$", "concrete_shear": "$Q_b$", "secured_length": "$l′$"}
        return draw_beam(beam, labels, width, height + 10)
    section, extra = {
        "rectangle": (_RECTANGLE, {"z": "$z$"}),
        "eccentric": (_RECTANGLE, {"axial": "$P$", "eccentricity": "$e$"}),
        "tee": (
            _RECTANGLE._replace(width=120, web_width=36, slab_thickness=20),
            {"web_width": "$b′$", "slab_thickness": "$d$"},
        ),
    }[figure]
    return draw_section(section, _PLANE, _LABELS | extra, width, height)
