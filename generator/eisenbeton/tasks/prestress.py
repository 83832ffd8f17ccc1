"""Depth and prestress of a fully prestressed section (Jacobsohn 1952)."""

import numpy as np

from eisenbeton.core.errors import InputError
from eisenbeton.core.units import LENGTH, STRESS
from eisenbeton.drawing.sections import draw_prestressed
from eisenbeton.mechanics import prestress
from eisenbeton.mechanics.prestress import SHAPES, Shape
from eisenbeton.tasks.steps import Steps
from eisenbeton.tasks.task import Task
from eisenbeton.tasks.values import one_of
from eisenbeton.tasks.work import Status, Work

_EDGES = ("sigma_top_initial", "sigma_bottom_initial", "sigma_top_final", "sigma_bottom_final")


def _shape(work: Work) -> Shape:
    """A named shape with any of its proportions changed. Without a name, a T with the given web."""
    if "shape" in work:
        base = SHAPES[work.settings["shape"]]
    elif "web_ratio" in work:
        base = Shape(work["web_ratio"], 1.0, work["web_ratio"])
    else:
        raise InputError(f"the task prestress needs --shape ({', '.join(SHAPES)}) or --web-ratio")
    shape = Shape(*(work.get(name, usual) for name, usual in zip(Shape._fields, base, strict=True)))
    # An edge without a flange is as wide as the web, whatever that is.
    flangeless = [name for name in ("top_width_ratio", "bottom_width_ratio") if name not in work]
    if work.settings.get("shape") in ("tee", "inverted-tee"):
        shape = shape._replace(**{name: shape.web_ratio for name in flangeless if getattr(base, name) < 1})
    work.find(Status.BAD_INPUT, shape.top_flange_ratio + shape.bottom_flange_ratio > 1, "flanges-overlap")
    return shape


def _compute(work: Work) -> None:
    work.either("retention", "steel_prestress")
    for name in ("moment", "width", "sigma_b"):
        work.needs(name, "moment", "width", "sigma_b")
    shape, position, share = _shape(work), work["tendon_position"], work["live_share"]
    retention = (
        prestress.retention(work["steel_prestress"]) if "steel_prestress" in work else work["retention"]
    )
    found = prestress.coefficients(shape, position, retention)
    kern = found.xi_o + found.kappa_u
    work.find(
        Status.BAD_INPUT, found.eta_u < -1e-12, "inside-kern", tendon_position=np.ceil(kern * 1e3) / 1e3
    )
    beyond = share > found.s2 + 1e-12
    needed = found.lowest_tendon(share)
    work.find(
        Status.NO_SOLUTION, beyond, "range-3", s2=found.s2, tendon_position=np.floor(needed * 1e4) / 1e4
    )
    work.give_always(range=np.where(beyond, 3, np.where(share <= found.s1, 1, 2)), s1=found.s1, s2=found.s2)
    work.give_always(tendon_position=position, retention=retention)
    work.give_always(tendon_position_needed=np.where(beyond, needed, np.nan))
    r1, r2 = found.r1(share), found.r2(share)
    work.give(r1=r1, r2=r2)
    work.details.update(shape=shape, coefficients=found)
    if "moment" in work:
        moment, width, sigma_b = work["moment"], work["width"], work["sigma_b"]
        work.find(Status.BAD_INPUT, moment <= 0, "positive-moment")
        work.give(
            total_depth=r1 * np.sqrt(moment / (sigma_b * width)),
            prestress=r2 * np.sqrt(sigma_b * moment * width),
        )
        edges = (
            np.where(np.abs(share_of) < 1e-11, 0, share_of * sigma_b)
            for share_of in found.edge_stresses(share)
        )
        work.give(**dict(zip(_EDGES, edges, strict=True)))


def _explain(steps: Steps, work: Work) -> None:
    add, found, edition = steps.add, work.details["coefficients"], steps.edition
    steps.symbols["width"] = "B"
    for name in ("xi_o", "beta_o", "beta_u", "kappa_o", "kappa_u"):
        steps.values[name] = float(getattr(found, name))
        steps.state(name, "from-geometry")
    if "steel_prestress" in work:
        steps.values["prestress_loss"] = prestress.LOSS
        add("retention", "1 - prestress_loss/steel_prestress")
    add("eta_o", "tendon_position - xi_o + kappa_o")
    add("eta_u", "tendon_position - xi_o - kappa_u")
    add("s1", "beta_u*(kappa_o + kappa_u)/(beta_o*eta_o) - (1 - retention)/retention")
    add("s2", "1 - eta_u/(retention*eta_o)")
    first = "sqrt((kappa_o + kappa_u)/(beta_o*eta_o))"
    add("r1", first if steps["range"] == 1 else "sqrt((live_share + (1 - retention)/retention)/beta_u)")
    add("r2", "1/(retention*eta_o*r1)")
    steps.assumptions.append("assume-prestress")
    labels: dict[str, str] = {}
    stresses, aspect = [max(0, float(value)) for value in found.edge_stresses(steps["live_share"])], 0.8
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
    shape, position = work.details["shape"], steps["tendon_position"]
    steps.draw = lambda width, height: draw_prestressed(
        shape, position, aspect, stresses, labels, (width, height)
    )


TASK = Task(
    "prestress",
    "jacobsohn",
    required=("live_share",),
    numbers=("moment", "width", "sigma_b", "tendon_position", "retention", "steel_prestress", *Shape._fields),
    compute=_compute,
    explain=_explain,
    example="--shape tee --moment 100 --live-share 0.4 --width 100 --sigma-b 120",
    defaults={"tendon_position": 0.9, "retention": 0.88},
    settings={"shape": one_of(*SHAPES)},
    from_code={"sigma_b": "sigma_b_prestressed"},
)
