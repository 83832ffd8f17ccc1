"""The calculation sheet of a beam in shear."""

import math
from collections.abc import Iterable

from eisenbeton.core.bars import Bar
from eisenbeton.core.units import DIAMETER, FORCE, LENGTH, STRESS
from eisenbeton.mechanics import shear
from eisenbeton.tasks.settings import TrussKind
from eisenbeton.tasks.shear.figure import draw_layout
from eisenbeton.tasks.shear.labels import bars_label, stirrups_label
from eisenbeton.tasks.shear.layout import Layout
from eisenbeton.tasks.steps import Lookup, Steps
from eisenbeton.tasks.work import Work

# The force and the stress in a strut that takes a shear.
_STRUT_FORCE: dict[TrussKind, str] = {
    "single": "{}*sqrt(2)",
    "double": "{}/sqrt(2)",
    "closer": "{}*strut_spacing/(lever_arm*sqrt(2))",
}
_STRUT_STRESS: dict[TrussKind, str] = {
    "single": "{}*sqrt(2)/strut_area",
    "double": "{}/(strut_area*sqrt(2))",
    "closer": "{}*strut_spacing/(lever_arm*strut_area*sqrt(2))",
}


def bar_lookup(bars: Iterable[Bar], steps: Steps) -> Lookup | None:
    """The table is one of round bars, and has a row for only one size."""
    kinds, edition = list(set(bars)), steps.edition
    if len(kinds) != 1 or kinds[0].square:
        return None
    options = {"sigma_e": steps["sigma_e"] / edition.size(STRESS)}
    return Lookup(("schlueter-bars",), options, kinds[0].size / edition.size(DIAMETER))


def explain_shear(work: Work, beam: Layout, steps: Steps) -> None:
    add, truss = steps.add, work.settings.truss
    if "span" in work:
        steps.state("support_shear", "from-loads")
    add("tau_0", "support_shear/(web_width*lever_arm)")
    add("concrete_shear", "tau_concrete*web_width*lever_arm")
    if beam.bays:
        if beam.loading.points:
            steps.state("secured_length", "from-shear-diagram")
        else:
            add("secured_length", "(support_shear - concrete_shear)/load")
        add("strut_force", _STRUT_FORCE[truss].format("support_shear"))
    add("stirrup_force", "stirrup_legs*sigma_e*pi*stirrup_diameter^2/4")
    if beam.midspan_shear > 0:
        steps.values["tau_mean"] = beam.midspan_shear / (steps["web_width"] * steps["lever_arm"])
        add("midspan_spacing_needed", "stirrup_force/(tau_mean*web_width)")
    steps.assumptions += ["assume-shear", f"assume-{truss}"]
    if "strut_stress" in steps:
        _first_strut(steps, beam, truss)
    if beam.bars:
        _straight_bars(steps, beam)
    if "flange_width" in steps:
        steps.state("flange_width", "from-flange-rule")
    _schedule(steps, beam)
    draw_layout(steps, beam)


def _first_strut(steps: Steps, beam: Layout, truss: TrussKind) -> None:
    bay, taken = beam.bays[0], "strut_shear"
    steps.values.update(
        strut_area=beam.frame.area(bay.bars), stirrup_spacing=beam.chosen(bay.stirrup_spacing)
    )
    if beam.first_strut.shear == beam.loading.support_shear and not beam.first_strut.stirrup_share:
        steps.add("strut_stress", "strut_force/strut_area")
    else:
        steps.state("strut_shear", "from-first-bay")
        if beam.first_strut.stirrup_share:
            carried = "stirrup_force*lever_arm/stirrup_spacing"
            steps.add("stirrup_shear", carried if steps["strut_stress"] else f"min({carried}, strut_shear)")
            taken = "(strut_shear - stirrup_shear)"
        steps.add("strut_stress", _STRUT_STRESS[truss].format(taken))
    steps.assumptions.append("assume-first-strut")


def _straight_bars(steps: Steps, beam: Layout) -> None:
    steps.values.update(bar_diameter=beam.bend_size, perimeter=beam.perimeter)
    halved = "2*" if beam.bars_take_all else ""
    steps.add("tau_1", f"support_shear/({halved}lever_arm*perimeter)")
    steps.add("bend_radius", f"{shear.BEND_RADIUS_DIAMETERS}*bar_diameter")
    steps.assumptions += ["assume-perimeter", "assume-bond" if beam.needs_bond_proof else "assume-hooks"]
    steps.lookup = bar_lookup(beam.bars, steps)


def _schedule(steps: Steps, beam: Layout) -> None:
    """The bars and stirrups bay by bay."""
    edition = steps.edition

    def length(value: float) -> str:
        return edition.fixed(value / edition.size(LENGTH), 1) if math.isfinite(value) else "–"

    def force(value: float) -> str:
        return edition.fixed(value / edition.size(FORCE), 2)

    def stirrups(taken: float, widest: float) -> list[str]:
        return [force(taken), length(widest), stirrups_label(steps, length(beam.chosen(widest)))]

    units = {"length": edition.label(LENGTH), "force": edition.label(FORCE)}
    steps.schedule = [edition.say("tasks.schedule", **units).split("|")]
    for number, bay in enumerate(beam.bays, 1):
        label = bars_label((beam.bars[place] for place in bay.bars), edition)
        bars = [label, length(bay.bend)] if bay.bars else ["–", "–"]
        place = [str(number), length(bay.start), force(bay.shear)]
        steps.schedule.append([*place, *bars, *stirrups(bay.stirrup_shear, bay.stirrup_spacing)])
    middle = beam.midspan_shear
    place = [edition.say("tasks.midspan"), length(len(beam.bays) * beam.frame.bay), force(middle)]
    steps.schedule.append([*place, "–", "–", *stirrups(middle, beam.midspan_spacing_needed)])
