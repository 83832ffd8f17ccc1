"""Depth and prestress of a fully prestressed section (Jacobsohn 1952)."""

from functools import partial

import numpy as np

from eisenbeton.core.errors import refusal
from eisenbeton.core.messages import listed
from eisenbeton.core.units import LENGTH, STRESS
from eisenbeton.drawing.sections import draw_prestressed
from eisenbeton.mechanics import prestress
from eisenbeton.mechanics.numeric import first
from eisenbeton.mechanics.prestress import SHAPES, Coefficients, Shape
from eisenbeton.tasks.steps import Explainer, Steps
from eisenbeton.tasks.task import Task
from eisenbeton.tasks.work import Status, Work

_EDGES = ("sigma_top_initial", "sigma_bottom_initial", "sigma_top_final", "sigma_bottom_final")


def _shape(work: Work) -> Shape:
    """A named shape with any of its proportions changed. Without a name, a T with the given web."""
    if work.settings.shape:
        base = SHAPES[work.settings.shape]
    elif "web_ratio" in work:
        base = Shape(work["web_ratio"], 1.0, work["web_ratio"])
    else:
        raise refusal("errors.solve-prestress-needs", shapes=listed(SHAPES))
    shape = Shape(*(work.get(name, usual) for name, usual in zip(Shape._fields, base, strict=True)))
    # An edge without a flange is as wide as the web, whatever that is.
    flangeless = [name for name in ("top_width_ratio", "bottom_width_ratio") if name not in work]
    if work.settings.shape in ("tee", "inverted-tee"):
        shape = shape._replace(**{name: shape.web_ratio for name in flangeless if getattr(base, name) < 1})
    work.mark(Status.BAD_INPUT, shape.top_flange_ratio + shape.bottom_flange_ratio > 1, "flanges-overlap")
    return shape


def _compute(work: Work) -> Explainer:
    """The range and coefficients of a shape; with a moment, its depth, prestress and edge stresses."""
    work.refuse_both("retention", "steel_prestress")
    for name in ("moment", "width", "sigma_b"):
        work.only_with(name, "moment", "width", "sigma_b")
    shape, position, share = _shape(work), work["tendon_position"], work["live_share"]
    retention = (
        prestress.retention(work["steel_prestress"]) if "steel_prestress" in work else work["retention"]
    )
    section = prestress.coefficients(shape, position, retention)
    kern = section.xi_o + section.kappa_u
    work.mark(
        Status.BAD_INPUT, section.eta_u < -1e-12, "inside-kern", tendon_position=np.ceil(kern * 1e3) / 1e3
    )
    beyond = share > section.s2 + 1e-12
    needed = section.lowest_tendon(share)
    work.mark(
        Status.NO_SOLUTION, beyond, "range-3", s2=section.s2, tendon_position=np.floor(needed * 1e4) / 1e4
    )
    work.give_always(
        range=np.where(beyond, 3, np.where(share <= section.s1, 1, 2)), s1=section.s1, s2=section.s2
    )
    work.give_always(tendon_position=position, retention=retention)
    work.give_always(tendon_position_needed=np.where(beyond, needed, np.nan))
    r1, r2 = section.r1(share), section.r2(share)
    work.give(r1=r1, r2=r2)
    if "moment" in work:
        moment, width, sigma_b = work["moment"], work["width"], work["sigma_b"]
        work.mark(Status.BAD_INPUT, moment <= 0, "positive-moment")
        work.give(
            total_depth=r1 * np.sqrt(moment / (sigma_b * width)),
            prestress=r2 * np.sqrt(sigma_b * moment * width),
        )
        edges = (
            np.where(np.abs(share_of) < 1e-11, 0, share_of * sigma_b)
            for share_of in section.edge_stresses(share)
        )
        work.give(**dict(zip(_EDGES, edges, strict=True)))
    return partial(_explain, work, shape, section)


def _section_values(shape: Shape, section: Coefficients, steps: Steps) -> None:
    """Jacobsohn 1952, Bild 3: the web over the whole depth, and what each flange adds to it."""
    add = steps.add
    steps.values.update(zip(Shape._fields, map(first, shape), strict=True))
    for name in ("xi_o", "beta_o", "beta_u", "kappa_o", "kappa_u"):
        steps.values[name] = first(getattr(section, name))
    area, static, second = "web_ratio", "web_ratio/2", "web_ratio/3"
    if steps["top_width_ratio"] != steps["web_ratio"]:
        flange = " + (top_width_ratio - web_ratio)*top_flange_ratio"
        area, static, second = area + flange, f"{static}{flange}^2/2", f"{second}{flange}^3/3"
    if steps["bottom_width_ratio"] != steps["web_ratio"]:
        overhang = " + (bottom_width_ratio - web_ratio)"
        area += f"{overhang}*bottom_flange_ratio"
        static += f"{overhang}*(1 - (1 - bottom_flange_ratio)^2)/2"
        second += f"{overhang}*(1 - (1 - bottom_flange_ratio)^3)/3"
    for name in Shape._fields:
        if name in area:
            steps.state(name, "from-shape")
    for name, symbol, formula in (("area", "A′", area), ("static", "S′", static), ("second", "I′", second)):
        steps.declare(f"unit_{name}", symbol)
        add(f"unit_{name}", formula, numbers_only=True)
    add("xi_o", "unit_static/unit_area")
    add("beta_o", "unit_second/xi_o - unit_static")
    add("beta_u", "beta_o*xi_o/(1 - xi_o)")
    add("kappa_o", "beta_u/unit_area")
    add("kappa_u", "beta_o/unit_area")


def _explain(work: Work, shape: Shape, section: Coefficients, steps: Steps) -> None:
    add, edition = steps.add, steps.edition
    steps.symbols["width"] = "B"
    _section_values(shape, section, steps)
    if "steel_prestress" in work:
        steps.values["prestress_loss"] = prestress.LOSS
        add("retention", "1 - prestress_loss/steel_prestress")
    add("eta_o", "tendon_position - xi_o + kappa_o")
    add("eta_u", "tendon_position - xi_o - kappa_u")
    add("s1", "beta_u*(kappa_o + kappa_u)/(beta_o*eta_o) - (1 - retention)/retention")
    add("s2", "1 - eta_u/(retention*eta_o)")
    in_range_1 = "sqrt((kappa_o + kappa_u)/(beta_o*eta_o))"
    add("r1", in_range_1 if steps["range"] == 1 else "sqrt((live_share + 1/retention - 1)/beta_u)")
    add("r2", "1/(retention*eta_o*r1)")
    steps.assumptions += ["assume-prestress", "assume-unit-section"]
    labels: dict[str, str] = {}
    stresses, aspect = [max(0, first(value)) for value in section.edge_stresses(steps["live_share"])], 0.8
    texts = [f"{edition.fixed(value, 2)} $σ_b$" for value in stresses]
    if "moment" in work:
        add("total_depth", "r1*sqrt(moment/(sigma_b*width))")
        add("prestress", "r2*sqrt(sigma_b*moment*width)")
        stages = (("(1 - live_share)*moment", "prestress"), ("moment", "retention*prestress"))
        for (moment, force), top, bottom in zip(stages, _EDGES[::2], _EDGES[1::2], strict=True):
            add(top, f"({moment} - {force}*eta_u*total_depth)/(beta_o*width*total_depth^2)")
            add(bottom, f"({force}*eta_o*total_depth - {moment})/(beta_u*width*total_depth^2)")
        labels |= {name: edition.quantity(steps[name], LENGTH) for name in ("width", "total_depth")}
        texts, aspect = (
            [edition.quantity(steps[name], STRESS) for name in _EDGES],
            steps["width"] / steps["total_depth"],
        )
    labels |= {str(index): text for index, text in enumerate(texts)}
    position = steps["tendon_position"]
    steps.draw = lambda width, height: draw_prestressed(
        shape, position, aspect, stresses, labels, (width, height)
    )


TASKS = (
    Task(
        "prestress",
        "jacobsohn",
        required=("live_share",),
        numbers=(
            "moment",
            "width",
            "sigma_b",
            "tendon_position",
            "retention",
            "steel_prestress",
            *Shape._fields,
        ),
        compute=_compute,
        example="--shape tee --moment 100 --live-share 0.4 --width 100 --sigma-b 120",
        defaults={"tendon_position": 0.9, "retention": 0.88},
        settings=("shape",),
        from_code={"sigma_b": "sigma_b_prestressed"},
    ),
)
