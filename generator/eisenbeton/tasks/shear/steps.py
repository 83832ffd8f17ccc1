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

# More point loads than these are not written out in one line.
_MOST_WRITTEN_LOADS = 8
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
        _reaction(steps, beam)
    add("tau_0", "support_shear/(web_width*lever_arm)")
    add("concrete_shear", "tau_concrete*web_width*lever_arm")
    if beam.bays:
        _secured_length(steps, beam)
        add("strut_force", _STRUT_FORCE[truss].format("support_shear"))
    add("stirrup_force", "stirrup_legs*sigma_e*pi*stirrup_diameter^2/4")
    if beam.midspan_shear > 0:
        _midspan(steps, beam)
    steps.assumptions += ["assume-shear", f"assume-{truss}"]
    if "strut_stress" in steps:
        _first_strut(steps, beam, truss)
    if beam.bars:
        _straight_bars(steps, beam)
    if "flange_width" in steps:
        _flange(work, steps)
    _schedule(steps, beam)
    draw_layout(steps, beam)


def _point_loads(steps: Steps, beam: Layout) -> list[tuple[str, str]]:
    """The names of each one's distance and force."""
    names = []
    for number, (at, force) in enumerate(beam.loading.points, 1):
        steps.declare(f"distance_{number}", f"a_{number}", LENGTH, at)
        steps.declare(f"force_{number}", f"P_{number}", FORCE, force)
        names.append((f"distance_{number}", f"force_{number}"))
    return names


def _reaction(steps: Steps, beam: Layout) -> None:
    if len(beam.loading.points) > _MOST_WRITTEN_LOADS:
        steps.state("support_shear", "from-loads")
        return
    terms = [f"{force}*(1 - {at}/span)" for at, force in _point_loads(steps, beam)]
    if beam.loading.load:
        terms.insert(0, "load*span/2")
    steps.add("support_shear", " + ".join(terms))


def _secured_length(steps: Steps, beam: Layout) -> None:
    points = _point_loads(steps, beam)
    passed = [force for at, force in points if steps[at] < beam.secured_length]
    if any(steps[at] == beam.secured_length for at, _ in points):
        steps.state("secured_length", "from-point-load")
    elif len(passed) > _MOST_WRITTEN_LOADS:
        steps.state("secured_length", "from-shear-diagram")
    else:
        steps.add("secured_length", f"({' - '.join(('support_shear', *passed, 'concrete_shear'))})/load")


def _midspan(steps: Steps, beam: Layout) -> None:
    steps.declare("midspan_shear", "Q_m", FORCE, beam.midspan_shear)
    if beam.loading.points:
        steps.state("midspan_shear", "from-mean-shear")
    else:
        steps.add("midspan_shear", "concrete_shear/2" if beam.bays else "support_shear/2")
    steps.add("tau_mean", "midspan_shear/(web_width*lever_arm)")
    steps.add("midspan_spacing_needed", "stirrup_force/(tau_mean*web_width)")


def _flange(work: Work, steps: Steps) -> None:
    """Schlüter 1917, chapter 5."""
    if "one_sided" in work:
        ribs = ", (rib_spacing + web_width)/2" if "rib_spacing" in work else ""
        width = f"min(3*web_width, 6*slab_thickness, 1.5*total_depth{ribs})"
    else:
        ribs = ", rib_spacing/2" if "rib_spacing" in work else ""
        width = f"2*min(4*web_width, 8*slab_thickness, 2*total_depth{ribs})"
    steps.add(
        "flange_width", width if steps["flange_width"] > steps["web_width"] else f"max({width}, web_width)"
    )


def _first_strut(steps: Steps, beam: Layout, truss: TrussKind) -> None:
    bay, taken = beam.bays[0], "strut_shear"
    steps.values.update(
        strut_area=beam.frame.area(bay.bars), stirrup_spacing=beam.chosen(bay.stirrup_spacing)
    )
    steps.state(
        "strut_area",
        "from-first-strut",
        bars=bars_label((beam.bars[place] for place in bay.bars), steps.edition),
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


def _straight_bars(steps: Steps, beam: Layout) -> None:
    steps.values.update(bar_diameter=beam.bend_size, perimeter=beam.perimeter)
    steps.state("perimeter", "from-straight-bars", bars=bars_label(beam.straight, steps.edition))
    halved = "2*" if beam.bars_take_all else ""
    steps.add("tau_1", f"support_shear/({halved}lever_arm*perimeter)")
    steps.add("bend_radius", f"{shear.BEND_RADIUS_DIAMETERS}*bar_diameter")
    steps.assumptions.append("assume-bond" if beam.needs_bond_proof else "assume-hooks")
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
