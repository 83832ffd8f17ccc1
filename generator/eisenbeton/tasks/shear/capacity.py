"""The shear that an existing beam may carry, by Schlüter's rules (1917, chapter 2)."""

from functools import partial

import numpy as np

from eisenbeton.core.units import DIAMETER, LENGTH
from eisenbeton.drawing.beam import Web, draw_web
from eisenbeton.mechanics import shear
from eisenbeton.mechanics.numeric import Real, first, negated
from eisenbeton.tasks.presentation import Presentation
from eisenbeton.tasks.settings import TrussKind
from eisenbeton.tasks.shear.labels import bars_label
from eisenbeton.tasks.shear.rules import (
    PRUSSIAN_FIGURES,
    PRUSSIAN_RULES,
    check_web,
    given_truss,
    is_truss_assumed,
)
from eisenbeton.tasks.shear.steps import bar_lookup
from eisenbeton.tasks.steps import Explainer, Steps
from eisenbeton.tasks.task import Task
from eisenbeton.tasks.work import Choice, Status, Work

_GOVERNS = ("steel", "concrete", "web")
_BAR_SHEAR: dict[TrussKind, str] = {
    "single": "strut_area*sigma_e/sqrt(2)",
    "double": "strut_area*sigma_e*sqrt(2)",
    "closer": "strut_area*sigma_e*sqrt(2)*lever_arm/strut_spacing",
}


def _stirrup_shear(work: Work) -> Real:
    for name in ("stirrup_diameter", "stirrup_legs", "stirrup_spacing"):
        work.only_with(name, "stirrup_diameter", "stirrup_spacing")
    if "stirrup_spacing" not in work:
        return 0.0
    force = shear.stirrup_force(work["stirrup_diameter"], work["stirrup_legs"], work["sigma_e"])
    too_far = work["stirrup_spacing"] > work["lever_arm"] * (1 + 1e-9)
    work.mark(Status.OK, too_far, "stirrups-too-far")
    return np.where(too_far, 0.0, shear.stirrup_shear(force, work["lever_arm"], work["stirrup_spacing"]))


def _compute(work: Work) -> Explainer:
    """The allowable shear, and what the stirrups, the bent-up bars and the concrete each carry."""
    for name in ("truss", "strut_spacing"):
        work.only_with(name, "bent_bars")
    area = work.settings.bent_bars.area
    check_web(work, area)
    bars: Real = 0.0
    bay: Real = 0.0
    if "bent_bars" in work:
        factor, bay = given_truss(work)
        bars = area * work["sigma_e"] / factor
    stirrups, web = _stirrup_shear(work), work["web_width"] * work["lever_arm"]
    steel, concrete, most = stirrups + bars, work["tau_concrete"] * web, work["tau_limit"] * web
    allowed = shear.allowable_shear(steel, concrete, most)
    work.give(shear=allowed, tau_0=allowed / web, stirrup_shear=stirrups, bent_bar_shear=bars)
    work.give(concrete_shear=concrete, web_shear=most)
    work.give(governs=Choice(_GOVERNS, np.where(steel > most, 2, np.where(steel < concrete, 1, 0))))
    work.mark(Status.OK, (steel > 0) & (steel < concrete), "concrete-carries-more")
    if "support_shear" in work:
        utilisation = work["support_shear"] / allowed
        work.give(utilisation=utilisation)
        work.mark(Status.EXCEEDED, utilisation > 1 + 1e-9, "shear-exceeded")
        work.mark(Status.OK, utilisation <= 1 + 1e-9, "shear-kept")
    if is_truss_assumed(work):
        as_single = stirrups + area * work["sigma_e"] / shear.SINGLE_TRUSS
        _caution_of_truss(work, allowed, shear.allowable_shear(as_single, concrete, most))
    return partial(_explain, work, bay)


def _caution_of_truss(work: Work, as_double: Real, as_single: Real) -> None:
    """Nobody has said that the bars lie as close as a double truss needs them."""
    arm, load = work["lever_arm"], work.get("support_shear", 0.0)
    facts = {"lever_arm": arm, "strut_spacing": shear.SINGLE_TRUSS_BAY * arm, "shear": as_single}
    decides = (load > as_single * (1 + 1e-9)) & (load <= as_double * (1 + 1e-9))
    work.mark(Status.OK, decides, "truss-decides", **facts)
    work.mark(Status.OK, (as_single < as_double) & negated(decides), "truss-assumed", **facts)


def _explain(work: Work, bay: Real, steps: Steps) -> None:
    add, edition, parts = steps.add, steps.edition, []
    steps.assumptions.append("assume-shear-capacity")
    web = Web(steps["lever_arm"])
    if "stirrup_spacing" in work:
        add("stirrup_force", "stirrup_legs*sigma_e*pi*stirrup_diameter^2/4")
        if steps["stirrup_shear"]:
            add("stirrup_shear", "stirrup_force*lever_arm/stirrup_spacing")
            parts.append("stirrup_shear")
        diameter = edition.short(steps["stirrup_diameter"] / edition.size(DIAMETER), 4)
        label = f"Ø{diameter} / {edition.quantity(steps['stirrup_spacing'], LENGTH)}"
        web = web._replace(stirrup_spacing=steps["stirrup_spacing"], stirrup_label=label)
    bent = work.settings.bent_bars
    if bent.area:
        steps.values["strut_area"] = bent.area
        steps.state("strut_area", "from-one-strut")
        add("bent_bar_shear", _BAR_SHEAR[work.settings.truss])
        parts.append("bent_bar_shear")
        steps.assumptions.append(f"assume-{work.settings.truss}")
        label = bars_label(bent.bars, edition) or steps.label("strut_area")
        web = web._replace(strut_spacing=first(bay), strut_label=label)
    steps.lookup = bar_lookup(bent.bars, steps)
    add("concrete_shear", "tau_concrete*web_width*lever_arm")
    add("web_shear", "tau_limit*web_width*lever_arm")
    carried = f"max({' + '.join(parts)}, concrete_shear)" if parts else "concrete_shear"
    add("shear", f"min({carried}, web_shear)")
    add("tau_0", "shear/(web_width*lever_arm)")
    if "support_shear" in work:
        add("utilisation", "support_shear/shear")
    steps.draw = lambda width, height: draw_web(web, steps.label("lever_arm"), width, height)


_FIGURES = ("sigma_e", "tau_concrete", "tau_limit")
TASKS = (
    Task(
        "shear-capacity",
        "schlueter",
        required=("web_width", "lever_arm"),
        numbers=(
            "stirrup_diameter",
            "stirrup_legs",
            "stirrup_spacing",
            "strut_spacing",
            "support_shear",
            *_FIGURES,
        ),
        compute=_compute,
        example="--web-width 32 --lever-arm 29.75 --stirrup-diameter 7 --stirrup-spacing 10 --bent-bars 1x20",
        defaults={"stirrup_legs": 2, **{name: PRUSSIAN_FIGURES[name] for name in _FIGURES}},
        settings=("bent_bars", "truss"),
        from_code={name: name for name in _FIGURES},
        default_code=PRUSSIAN_RULES,
        presentation=Presentation(
            always_given=("tau_concrete", "tau_limit"),
            # This τ0 belongs to the allowable shear, and not to the shear that was given.
            result_names={"tau_0": "tasks.tau-at-capacity"},
        ),
    ),
)
