"""The calculation sheet of a beam in shear."""

import math

from eisenbeton.core.units import DIAMETER, FORCE, LENGTH, STRESS
from eisenbeton.drawing.beam import Beam, Strut, draw_beam
from eisenbeton.mechanics import shear
from eisenbeton.tasks.steps import Lookup, Steps
from eisenbeton.tasks.work import Work

_STRUT_FORCE = {
    "single": "support_shear*sqrt(2)",
    "double": "support_shear/sqrt(2)",
    "closer": "support_shear*strut_spacing/(lever_arm*sqrt(2))",
}


def explain_shear(steps: Steps, work: Work) -> None:
    add, edition = steps.add, steps.edition
    loading, _, bays, _, middle, bars_take_all = work.details["layout"]
    if "span" in work:
        steps.state("support_shear", "from-loads")
    add("tau_0", "support_shear/(web_width*lever_arm)")
    add("concrete_shear", "tau_concrete*web_width*lever_arm")
    if bays:
        if loading.points:
            steps.state("secured_length", "from-shear-diagram")
        else:
            add("secured_length", "(support_shear - concrete_shear)/load")
        add("strut_force", _STRUT_FORCE[work.settings["truss"]])
    add("stirrup_force", "stirrup_legs*sigma_e*pi*stirrup_diameter^2/4")
    if middle > 0:
        steps.values["tau_mean"] = middle / (steps["web_width"] * steps["lever_arm"])
        add("midspan_spacing_needed", "stirrup_force/(tau_mean*web_width)")
    steps.assumptions += ["assume-shear", f"assume-{work.settings['truss']}"]
    if "steel" in work:
        steps.values["bar_diameter"] = diameter = work.settings["steel"][1]
        add("bar_force", "sigma_e*pi*bar_diameter^2/4")
        if bays and bays[0].bars and steps["strut_stress"] < steps["sigma_e"]:
            add("strut_stress", f"strut_force/({bays[0].bars}*pi*bar_diameter^2/4)")
        add("tau_1", f"support_shear/({'2*' * bars_take_all}lever_arm*straight_bars*pi*bar_diameter)")
        add("bend_radius", f"{shear.BEND_RADIUS_DIAMETERS}*bar_diameter")
        steps.assumptions.append(
            "assume-hooks" if diameter <= shear.HOOKED_BAR_LIMIT + 1e-9 else "assume-bond"
        )
        options = {"sigma_e": steps["sigma_e"] / edition.size(STRESS)}
        steps.lookup = Lookup(("schlueter-bars",), options, diameter / edition.size(DIAMETER))
    if "flange_width" in steps:
        steps.state("flange_width", "from-flange-rule")
    _schedule(steps, work)


def _schedule(steps: Steps, work: Work) -> None:
    """The bars and stirrups bay by bay, as a table and as a drawing."""
    edition = steps.edition
    loading, frame, bays, peak, middle, _ = work.details["layout"]
    spacings = [*work.details["stirrup_spacings"], steps["midspan_spacing"]]
    bar, stirrup = (
        edition.short(steps.values.get(name, 0) / edition.size(DIAMETER), 4)
        for name in ("bar_diameter", "stirrup_diameter")
    )

    def length(value: float) -> str:
        return edition.fixed(value / edition.size(LENGTH), 1) if math.isfinite(value) else "–"

    def force(value: float) -> str:
        return edition.fixed(value / edition.size(FORCE), 2)

    units = {"length": edition.label(LENGTH), "force": edition.label(FORCE)}
    steps.schedule = [edition.say("tasks.schedule", **units).split("|")]
    struts, stirrups = [], []
    for number, (bay, spacing) in enumerate(zip(bays, spacings, strict=False), 1):
        bars, bend = (f"{bay.bars} Ø{bar}", length(bay.bend)) if bay.bars else ("–", "–")
        cells = (
            length(bay.start),
            force(bay.shear),
            bars,
            bend,
            force(bay.stirrup_shear),
            length(bay.stirrup_spacing),
        )
        steps.schedule.append([str(number), *cells, f"Ø{stirrup} / {length(spacing)}"])
        if bay.bars:
            struts.append(
                Strut(
                    bay.start,
                    bay.start + frame.bay,
                    bay.bend,
                    bay.bars * frame.bar_force / frame.factor,
                    bars,
                )
            )
        stirrups.append((bay.start, bay.start + frame.bay, spacing))
    rest, widest = len(bays) * frame.bay, length(work.details["midspan_spacing_needed"])
    cells = (length(rest), force(middle), "–", "–", force(middle), widest)
    steps.schedule.append([edition.say("tasks.midspan"), *cells, f"Ø{stirrup} / {length(spacings[-1])}"])
    end = max(peak, rest + 0.5 * frame.depth)
    stirrups.append((rest, end, spacings[-1]))
    stretches = [
        (*each, f"Ø{stirrup} / {edition.short(each[2] / edition.size(LENGTH), 3)}") for each in stirrups
    ]
    beam = Beam(
        loading, end, frame.depth, steps["concrete_shear"], steps["secured_length"], struts, stretches
    )
    labels = {name: steps.label(name) for name in ("support_shear", "concrete_shear", "secured_length")}
    steps.draw = lambda width, height: draw_beam(beam, labels, width, height)
