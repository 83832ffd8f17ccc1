"""Jacobsohn's table and diagrams of prestressed sections (1952)."""

import math
from collections.abc import Callable, Mapping

import numpy as np

from eisenbeton.aids.chart import Diagram
from eisenbeton.aids.columns import Column, Unsafe, column
from eisenbeton.aids.definition import (
    Definition,
    Direction,
    Printing,
    Recognition,
    Rows,
    fixed_columns,
    spans,
)
from eisenbeton.aids.parameters import NoConversion, Parameters, ParameterSet, Values
from eisenbeton.core.codes import find_code
from eisenbeton.core.edition import Edition
from eisenbeton.core.errors import refusal
from eisenbeton.drawing.canvas import Point
from eisenbeton.drawing.panel import Caption, Curve, Panel
from eisenbeton.drawing.sections import draw_shape
from eisenbeton.mechanics import prestress, rectangle, tee
from eisenbeton.mechanics.numeric import Array, Real
from eisenbeton.mechanics.prestress import SHAPES, Coefficients, Shape

_USUAL = {"tendon_position": 0.9, "retention": 0.88}
# Of a section drawn at its curve, over its height.
_PICTURE_WIDTH = 0.8
_SECTION_VALUES = ("xi_o", "xi_u", "beta_o", "beta_u", "kappa_o", "kappa_u", "kappa", "eta_o", "eta_u")
_LIMITS = (
    r"s_1=\dfrac{\beta_u\,\kappa}{\beta_o\,\eta_o}-\dfrac{1-\lambda}{\lambda}"
    r"\qquad s_2=1-\dfrac{\eta_u}{\lambda\,\eta_o}\qquad s=\dfrac{M_p}{M}"
)
_R1 = (
    r"r_1=\sqrt{\dfrac{\kappa}{\beta_o\,\eta_o}}\;\;(s\leq s_1)\qquad "
    r"r_1=\sqrt{\dfrac{s+(1-\lambda)/\lambda}{\beta_u}}\;\;(s_1\leq s\leq s_2)"
)
_DESIGN = (
    r"H=r_1\sqrt{\dfrac{M}{\sigma_b\,B}}\qquad r_2=\dfrac{1}{\lambda\,\eta_o\,r_1}"
    r"\qquad V=r_2\sqrt{\sigma_b\,M\,B}"
)


def _table_values(at: Values) -> dict[str, Real]:
    proportions = np.array(list(SHAPES.values()))[np.nan_to_num(at["shape"]).astype(int) % len(SHAPES)]
    found = prestress.coefficients(
        Shape(*np.moveaxis(proportions, -1, 0)), at["tendon_position"], at["retention"]
    )
    ranges = {"s1": found.s1, "s2": found.s2, "r1": found.r1(-np.inf), "r2": found.r2(-np.inf)}
    outside_kern = {name: np.where(found.eta_u >= 0, value, np.nan) for name, value in ranges.items()}
    return {name: getattr(found, name) for name in _SECTION_VALUES} | outside_kern


def _free_of_n(defaults: Mapping[str, float]) -> ParameterSet:
    return ParameterSet(defaults=defaults, other_n=NoConversion.FREE_OF_N)


def _drawings(at: Parameters, height: float) -> tuple[str, ...]:
    return tuple(
        draw_shape(shape, at["tendon_position"], 0.8 * height, height).svg() for shape in SHAPES.values()
    )


TABLE = Definition(
    id="jacobsohn-1",
    source="jacobsohn",
    parameters=_free_of_n(_USUAL),
    key=Column("shape", "", lambda at: at["shape"]),
    rows=Rows(
        span=spans((0, len(SHAPES) - 1, 1)), bounds=lambda _: (0, len(SHAPES) - 1), labels=tuple(SHAPES)
    ),
    derive=_table_values,
    columns=fixed_columns(
        *(
            column(name, decimals=4, unsafe=Unsafe.HIGH if name.startswith("beta") else Unsafe.NEITHER)
            for name in _SECTION_VALUES
        ),
        *(column(name, decimals=4, unsafe=Unsafe.HIGH) for name in ("s1", "s2")),
        *(column(name, decimals=4, unsafe=Unsafe.LOW) for name in ("r1", "r2")),
    ),
    recognition=Recognition(
        directions=(Direction(("tendon_position",), 0.6, 1), Direction(("retention",), 0.6, 1))
    ),
    figure="prestress",
    printing=Printing(drawings=_drawings),
    formulas=(
        r"\eta_o=\alpha-\xi_o+\kappa_o\qquad\eta_u=\alpha-\xi_o-\kappa_u\qquad\kappa=\kappa_o+\kappa_u",
        _LIMITS,
        _R1,
        _DESIGN,
    ),
)


def _by_shape(
    at: Parameters, edition: Edition, value: Callable[[str, Coefficients, Real], Real]
) -> tuple[Curve, ...]:
    curves = []
    for letter, (name, shape) in zip("abcde", SHAPES.items(), strict=True):
        found = prestress.coefficients(shape, at["tendon_position"], at["retention"])
        if found.eta_u >= 0 and found.s2 > 0:
            share = _shares(found)
            values = value(name, found, share)
            if np.isfinite(values).any():
                label = f"({letter}) {edition.say(f'aids.{name}')}"
                caption = Caption(label, f"({letter})", _outline(shape))
                curves.append(Curve(label, share, np.asarray(values), end=True, label_at=-1, caption=caption))
    if not curves:
        raise refusal("errors.no-section-outside-kern")
    return tuple(curves)


def _outline(shape: Shape) -> tuple[Point, ...]:
    """Within the unit square, down the right side and up the left."""
    side = [(_PICTURE_WIDTH * float(width) / 2, float(y)) for width, *ends in shape.layers() for y in ends]
    return (*((0.5 + x, y) for x, y in side), *((0.5 - x, y) for x, y in reversed(side)))


def _shares(found: Coefficients) -> Array:
    """From 0 to the end of range 2, with the kink between the ranges."""
    return np.union1d(np.linspace(0, found.s2, 60), np.clip(found.s1, 0, found.s2))


def _panel(edition: Edition, wording: str, curves: tuple[Curve, ...]) -> Panel:
    """`wording` is the key of what its height measures."""
    return Panel(edition.say("aids.live-share"), edition.say(wording), curves, x_range=(0, 1))


def _edge_stresses(at: Parameters, edition: Edition) -> tuple[Panel, ...]:
    found = prestress.coefficients(SHAPES["tee"], at["tendon_position"], at["retention"])
    if found.eta_u < 0 or found.s2 <= 0:
        raise refusal("errors.no-tee-outside-kern")
    share = _shares(found)
    top_first, bottom_first, top_last, bottom_last = map(np.asarray, found.edge_stresses(share))
    s1, s2 = float(found.s1), float(found.s2)
    limits = (("$s_1$", s1), ("$s_2$", s2)) if 0 < s1 < s2 else (("$s_2$", s2),)
    heights = np.array([-0.1, 0.2, 1.1])
    guides = tuple(
        Curve(f"{symbol} = {edition.fixed(s, 3)}", np.full(3, s), heights, guide=True, label_at=1)
        for symbol, s in limits
    )
    at_first, at_last = (Caption(edition.say(key)) for key in ("graph.at-first", "graph.at-last"))
    return tuple(
        Panel(
            edition.say("aids.live-share"),
            edition.say("graph.edge-stress"),
            (
                Curve("$v + g$", share, first, end=True, caption=at_first),
                Curve("$λ v + g + p$", share, last, end=True, caption=at_last),
            ),
            edition.say(title),
            x_range=(0, math.ceil(10 * s2 + 0.5) / 10),
            y_range=(-0.1, 1.1),
            guides=guides,
        )
        for title, first, last in (
            ("aids.bottom-edge", bottom_first, bottom_last),
            ("aids.top-edge", top_first, top_last),
        )
    )


def _depths(at: Parameters, edition: Edition) -> tuple[Panel, ...]:
    curves = _by_shape(at, edition, lambda _, found, share: found.r1(share))
    return (_panel(edition, "graph.depth-coefficient", curves),)


def _forces(at: Parameters, edition: Edition) -> tuple[Panel, ...]:
    curves = _by_shape(at, edition, lambda _, found, share: found.r2(share))
    return (_panel(edition, "graph.force-coefficient", curves),)


def _tendon_positions(at: Parameters, edition: Edition) -> tuple[Panel, ...]:
    cases = {
        alpha: prestress.coefficients(SHAPES["tee"], alpha, at["retention"])
        for alpha in (0.95, 0.9, 0.8, 0.7)
    }

    def panel(wording: str, value: Callable[[Coefficients, Real], Real]) -> Panel:
        curves = []
        for alpha, found in cases.items():
            if found.s2 > 0:
                share, number = _shares(found), edition.fixed(alpha, 2)
                # The level starts are short and close together, and have room only for the number.
                caption = Caption(f"$α$ = {number}", brief=number)
                values = np.asarray(value(found, share))
                curves.append(Curve(caption.text, share, values, end=True, label_at=-1, caption=caption))
        key = edition.say("graph.on-the-curves", name="$α$")
        return _panel(edition, wording, tuple(curves))._replace(key=key)

    return panel("graph.depth-coefficient", Coefficients.r1), panel(
        "graph.force-coefficient", Coefficients.r2
    )


def reinforced_depth_coefficient(shape: str, at: Parameters) -> Real:
    """c3 of the reinforced section that a shape is compared with (Jacobsohn 1952, eq. 1), web neglected."""
    xi = rectangle.xi(at["sigma_e"] / at["sigma_b"], at["n"])
    delta = xi if shape == "rectangle" else SHAPES[shape].top_flange_ratio / at["tendon_position"]
    return 1 / math.sqrt(tee.beta(delta, xi, at["sigma_b"]))


def _depth_ratios(at: Parameters, edition: Edition) -> tuple[Panel, ...]:
    def ratio(shape: str, found: Coefficients, share: Real) -> Real:
        if shape == "inverted-tee":  # Nobody would build it in reinforced concrete.
            return np.nan * share
        reinforced = reinforced_depth_coefficient(shape, at) / at["tendon_position"]
        return found.r1(share) / math.sqrt(at["sigma_b_prestressed"]) / reinforced

    return (_panel(edition, "aids.depth-ratio", _by_shape(at, edition, ratio)),)


def _diagram(
    number: int,
    panels: Callable[[Parameters, Edition], tuple[Panel, ...]],
    parameters: ParameterSet,
    *formulas: str,
) -> Diagram:
    return Diagram(
        id=f"jacobsohn-{number}",
        source="jacobsohn",
        parameters=parameters,
        panels=panels,
        figure="prestress",
        formulas=formulas,
    )


TABLES = (TABLE,)
CHARTS = (
    _diagram(
        4,
        _edge_stresses,
        _free_of_n(_USUAL | {"retention": 1}),
        r"\sigma_o=\dfrac{M-V\,\eta_u\,H}{\beta_o\,B\,H^2}\qquad\sigma_u=\dfrac{V\,\eta_o\,H-M}{\beta_u\,B\,H^2}",
        _LIMITS,
    ),
    _diagram(5, _depths, _free_of_n(_USUAL), _LIMITS, _R1, _DESIGN),
    _diagram(6, _forces, _free_of_n(_USUAL), _LIMITS, _R1, _DESIGN),
    _diagram(7, _tendon_positions, _free_of_n({"retention": 0.88}), _LIMITS, _R1, _DESIGN),
    _diagram(
        8,
        _depth_ratios,
        # Its stresses are those of his comparison, and do not follow a handbook's.
        ParameterSet(
            defaults={**_USUAL, "n": 10, **find_code("sia-1951-draft").figures},
            other_n=NoConversion.REGENERATE,
        ),
        r"\dfrac{H_{VB}}{H_{EB}}=\dfrac{\alpha\,r_1}{c_3\sqrt{\sigma_{bv}}}"
        r"\qquad c_3=\dfrac{1}{\sqrt{\sigma_b K_1}}",
        _R1,
    ),
)
