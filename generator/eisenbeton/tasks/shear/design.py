"""Securing one end of a simply supported beam against shear (Schlüter 1917)."""

import math
from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from eisenbeton.core.errors import refusal
from eisenbeton.core.messages import message
from eisenbeton.mechanics import shear, truss
from eisenbeton.mechanics.numeric import Array, Real, negated
from eisenbeton.mechanics.shear import Loading
from eisenbeton.tasks.presentation import Presentation
from eisenbeton.tasks.shear.layout import METRIC_SPACINGS, US_SPACINGS, Layout
from eisenbeton.tasks.shear.rules import PRUSSIAN_FIGURES, PRUSSIAN_RULES, check_web, given_truss
from eisenbeton.tasks.shear.steps import explain_shear
from eisenbeton.tasks.steps import Explainer, Steps
from eisenbeton.tasks.task import Task
from eisenbeton.tasks.work import Status, Work

_MOST_STRUTS = 100
# In diameters: any closer, and no concrete gets between the stirrups.
_CLOSEST_STIRRUPS = 2


def _reactions(work: Work) -> tuple[Real, Real]:
    """The shear at this end, and at the other where the span is known."""
    if "load" not in work and "point_load" not in work:
        raise refusal("errors.solve-shear-needs")
    work.refuse_both("support_shear", "span")
    if "span" not in work:
        work.require("support_shear", asker=message("errors.solve-shear-without-span"))
        return work["support_shear"], np.nan
    span, points = work["span"], work.settings.point_load
    work.mark(Status.BAD_INPUT, max((at for at, _ in points), default=0) >= span, "load-beyond-span")
    near = work.get("load", 0.0) * span / 2 + sum(force * (1 - at / span) for at, force in points)
    work.mark(Status.BAD_INPUT, near <= 0, "no-load")
    return near, work.get("load", 0.0) * span + sum(force for _, force in points) - near


def _give_flange(work: Work) -> None:
    for name in ("slab_thickness", "total_depth", "rib_spacing", "one_sided"):
        work.only_with(name, "slab_thickness", "total_depth")
    if "slab_thickness" in work:
        slab, depth, ribs = work["slab_thickness"], work["total_depth"], work.get("rib_spacing", np.inf)
        work.mark(Status.BAD_INPUT, work["lever_arm"] >= depth, "deeper-than-total")
        work.mark(Status.BAD_INPUT, slab > depth, "slab-thicker")
        work.give_always(
            flange_width=shear.flange_width(work["web_width"], slab, depth, ribs, "one_sided" in work)
        )


def _compute(work: Work) -> Explainer:
    """The shear stress, the length to secure, and the bars and stirrups of each bay."""
    (support, far), (factor, bay) = _reactions(work), given_truss(work)
    web, arm, most = work["web_width"], work["lever_arm"], work["tau_limit"] * (1 + 1e-12)
    check_web(work, sum(bar.area for bar in work.settings.steel))
    tau = shear.shear_stress(support, web, arm)
    work.give_always(support_shear=support, tau_0=tau)
    _give_flange(work)
    too_high, far_too_high = tau > most, shear.shear_stress(far, web, arm) > most
    work.mark(
        Status.OK,
        (far > support * (1 + 1e-9)) & (too_high | negated(far_too_high)),
        "other-end",
        support_shear=far,
    )
    needed = support / (work["tau_limit"] * arm)
    work.mark(Status.NO_SOLUTION, too_high, "widen-web", tau_limit=work["tau_limit"], web_width=needed)
    work.mark(Status.EXCEEDED, far_too_high, "other-end-fails", support_shear=far)
    work.give_always(web_width_needed=np.where(too_high, needed, np.nan))
    work.mark(Status.OK, tau <= work["tau_concrete"], "concrete-suffices")
    layouts = _layouts(work, support, factor, bay)
    work.give(secured_length=_by_row(layouts, lambda beam: beam.secured_length))
    work.give(strut_force=support * factor, strut_steel=support * factor / work["sigma_e"])
    work.give(struts=_by_row(layouts, lambda beam: len(beam.bays)))
    if "steel" in work:
        _give_bars(work, layouts)
    _give_stirrups(work, layouts)
    return partial(_explain, work, layouts)


Layouts = Sequence[Layout | None]


def _explain(work: Work, layouts: Layouts, steps: Steps) -> None:
    if beam := layouts[0]:
        explain_shear(work, beam, steps)


def _layouts(work: Work, support: Real, factor: Real, bay: Real) -> Layouts:
    """One for each row that has an answer."""
    web, arm, sigma_e = work["web_width"], work["lever_arm"], work["sigma_e"]
    stirrup = shear.stirrup_force(work["stirrup_diameter"], work["stirrup_legs"], sigma_e)
    rise, concrete = work.get("truss_depth", arm), work["tau_concrete"] * web * arm
    bars, points = work.settings.steel, work.settings.point_load
    areas, usual = tuple(bar.area for bar in bars), US_SPACINGS if work.units == "us" else METRIC_SPACINGS

    figures = np.broadcast_arrays(
        support, work.get("load", 0.0), factor, bay, rise, arm, sigma_e, stirrup, concrete, work.statuses()
    )
    layouts: list[Layout | None] = []
    for row in np.stack(figures, axis=1).tolist():
        force, load, ratio, length, height, lever, stress, strength, unaided, status = row
        frame = truss.Truss(ratio, length, height, lever, areas, stress, strength)
        beam = Layout(Loading(force, load, points), frame, bars, unaided, usual)
        layouts.append(beam if status < Status.NO_SOLUTION else None)
    work.mark(Status.BAD_INPUT, np.isinf(_by_row(layouts, lambda beam: beam.peak)), "shear-never-falls")
    too_long = _by_row(layouts, lambda beam: beam.secured_length) > _MOST_STRUTS * bay
    work.mark(Status.BAD_INPUT, too_long, "too-many-struts")
    answered = work.statuses() < Status.NO_SOLUTION
    return [beam if kept else None for beam, kept in zip(layouts, answered, strict=True)]


def _by_row(layouts: Layouts, figure: Callable[[Layout], float]) -> Array:
    return np.array([figure(beam) if beam else np.nan for beam in layouts], dtype=float)


def _by_bay(layouts: Layouts, figure: Callable[[Layout, truss.Bay], float]) -> list[list[float]]:
    return [[figure(beam, bay) for bay in beam.bays] if beam else [] for beam in layouts]


def _give_bars(work: Work, layouts: Layouts) -> None:
    bond = _by_row(layouts, lambda beam: beam.bond_stress)
    work.give(
        straight_bars=_by_row(layouts, lambda beam: len(beam.straight)),
        strut_shear=_by_row(layouts, lambda beam: beam.first_strut.shear),
        stirrup_shear=_by_row(layouts, lambda beam: beam.first_strut.stirrup_share),
        strut_stress=_by_row(layouts, lambda beam: beam.first_strut.stress),
        bend_radius=shear.BEND_RADIUS_DIAMETERS * _by_row(layouts, lambda beam: beam.bend_size),
        tau_1=bond,
        bent_bars=_by_bay(layouts, lambda _, bay: len(bay.bars)),
        bent_steel=_by_bay(layouts, lambda beam, bay: beam.frame.area(bay.bars)),
        bend_positions=_by_bay(layouts, lambda _, bay: bay.bend if bay.bars else math.inf),
    )
    thick = _by_row(layouts, lambda beam: beam.needs_bond_proof) > 0
    work.mark(Status.EXCEEDED, thick & (bond > work["tau_bond"]), "bond-exceeded")
    # Without a span, the beam may be continuous and have less moment.
    overstressed = _by_row(layouts, lambda beam: beam.overstressed_in_bending) > 0
    work.mark(Status.EXCEEDED if "span" in work else Status.OK, overstressed, "bars-overstressed")


def _give_stirrups(work: Work, layouts: Layouts) -> None:
    work.give(
        stirrup_spacings=_by_bay(layouts, lambda beam, bay: beam.chosen(bay.stirrup_spacing)),
        stirrup_spacings_needed=_by_bay(layouts, lambda _, bay: bay.stirrup_spacing),
        midspan_spacing=_by_row(layouts, lambda beam: beam.chosen(beam.midspan_spacing_needed)),
        midspan_spacing_needed=_by_row(layouts, lambda beam: beam.midspan_spacing_needed),
    )
    closest = _by_row(layouts, lambda beam: beam.closest_spacing)
    tight = closest < _by_row(layouts, lambda beam: beam.usual_spacings[0])
    impossible = closest < _CLOSEST_STIRRUPS * work["stirrup_diameter"]
    if "steel" in work:
        work.mark(Status.EXCEEDED, tight | impossible, "stirrups-too-close")
    else:
        work.mark(Status.EXCEEDED, impossible, "stirrups-too-close")
        work.mark(Status.OK, work.number("struts") > 0, "stirrups-alone")


_FIGURES = ("sigma_e", "tau_concrete", "tau_limit", "tau_bond")
TASKS = (
    Task(
        "shear",
        "schlueter",
        required=("web_width", "lever_arm"),
        numbers=(
            *(
                "support_shear",
                "span",
                "load",
                "truss_depth",
                "strut_spacing",
                "stirrup_diameter",
                "stirrup_legs",
            ),
            *(*_FIGURES, "slab_thickness", "total_depth", "rib_spacing"),
        ),
        compute=_compute,
        example="--support-shear 8.5 --load 3.7 --web-width 32 --lever-arm 29.75 --steel 6x20",
        defaults={"stirrup_diameter": 0.7, "stirrup_legs": 2, **PRUSSIAN_FIGURES},
        settings=("steel", "point_load", "truss", "one_sided"),
        from_code={name: name for name in _FIGURES},
        default_code=PRUSSIAN_RULES,
        presentation=Presentation(
            always_given=("tau_concrete", "tau_limit", "tau_bond"),
            has_schedule=True,
            figure_height=56,
            example_figure_height=58,
        ),
    ),
)
