"""The calculation sheet of a section in bending."""

import math

from eisenbeton.core.units import STRESS
from eisenbeton.mechanics.numeric import first
from eisenbeton.mechanics.section import Plane, Section
from eisenbeton.tasks.bending.axial import explain_axial
from eisenbeton.tasks.bending.figure import DIMENSIONS, draw_solved
from eisenbeton.tasks.bending.limit_steps import FULLY_USED, SectionAtLimit
from eisenbeton.tasks.bending.stress_steps import SolvedSection
from eisenbeton.tasks.steps import Lookup, Steps
from eisenbeton.tasks.work import Work


def explain_stresses(work: Work, section: Section, plane: Plane, steps: Steps) -> None:
    sheet = SolvedSection(work, section, plane, steps)
    sheet.analyse()
    _finish(sheet)


def explain_moment(work: Work, section: Section, plane: Plane, steps: Steps) -> None:
    """For `capacity` and `balanced`."""
    sheet = SectionAtLimit(work, section, plane, steps)
    if not sheet.usual or not sheet.limits:
        if "steel" not in work:
            steps.state("steel", "from-both-limits")
        steps.state("moment", "from-greatest-moment")
        sheet.analyse()
    elif "steel" in work:
        sheet.stresses_from_forces()
        sheet.ratios()
        sheet.resisted_moment()
    else:
        sheet.both_limits()
        sheet.resisted_moment()
        sheet.steel()
    _finish(sheet)
    if "moment_min" in steps:
        steps.state("moment_min", "from-least-moment")
    if "live_load" in steps:
        steps.add("live_load", "8*moment/span^2 - dead_load")
        steps.assumptions.append("assume-simple-beam")


def explain_design(work: Work, section: Section, plane: Plane, steps: Steps) -> None:
    """For `steel`, `depth`, `width` and `slab`."""
    sheet = SectionAtLimit(work, section, plane, steps)
    sought = next((name for name in DIMENSIONS if name in work.results), "")
    top_sought = sheet.top and "top_steel" in work.results
    if not sheet.usual or not sheet.limits or "symmetric" in work or (top_sought and not sheet.full):
        if sought:
            steps.state(sought, "from-least-size")
        for name in ("steel", "top_steel"):
            if name in work.results:
                steps.state(name, "from-symmetric" if "symmetric" in work else "from-least-steel")
        sheet.analyse()
    else:
        if sheet.full and sought:
            sheet.size(sought)
        elif top_sought:
            sheet.top_steel()
        else:
            if sought:
                steps.state(sought, "from-least-size")
            sheet.stresses_from_moment()
            sheet.ratios()
        sheet.steel()
    _finish(sheet)


def _finish(sheet: SolvedSection) -> None:
    """The utilisations, the assumptions, the hand method and the drawing."""
    steps = sheet.steps
    if "overstress" in sheet.work:
        _raised_allowable(sheet)
    if "utilisation_concrete" in steps:
        steps.add("utilisation_concrete", "sigma_b/sigma_b_allowed")
    if "utilisation_steel" in steps:
        name = "sigma_top" if sheet.top and abs(steps["sigma_top"]) > abs(steps["sigma_e"]) else "sigma_e"
        sign = "-" if steps[name] < 0 else ""
        steps.add("utilisation_steel", f"{sign}{name}/sigma_e_allowed")
    steps.assumptions.append("assume-method")
    if sheet.axial:
        steps.assumptions.append("assume-axial")
    explain_axial(sheet.work, sheet.section, steps)
    if sheet.top or sheet.n == "n_top":
        steps.assumptions.append("assume-deducted" if sheet.deduct else "assume-top")
    if "web_width" in steps:
        steps.assumptions.append(
            "assume-slab" if not sheet.tee else "assume-web" if sheet.web else "assume-no-web"
        )
    if sheet.usual:
        steps.lookup = _lookup(sheet)
    draw_solved(sheet.work, sheet.section, sheet.plane, steps)


def _raised_allowable(sheet: SolvedSection) -> None:
    """Pasternak 1922, eq. 4."""
    steps = sheet.steps
    steps.declare("sigma_b_usual", "σ_{b,0}", STRESS, first(sheet.work.inputs["sigma_b"]))
    tension = "sigma_top" if steps.values.get("sigma_top", -math.inf) > steps["sigma_e"] else "sigma_e"
    raised = f"min(sigma_b_usual + overstress_slope*(sigma_e_allowed - {tension}), overstress_cap)"
    steps.add("sigma_b_allowed", raised if steps[tension] < steps["sigma_e_allowed"] else "sigma_b_usual")


def _lookup(sheet: SolvedSection) -> Lookup:
    steps, size = sheet.steps, sheet.steps.edition.size(STRESS)
    gamma = steps["sigma_e"] / steps["sigma_b"]
    if sheet.tee:
        options = {
            "n": steps["n"],
            **{name: float(f"{steps[name] / size:.8g}") for name in ("sigma_e", "sigma_b")},
        }
        delta = steps["slab_thickness"] / steps["effective_depth"]
        return Lookup(("pasternak-3", "pasternak-4", "pasternak-5"), options, delta)
    given = {name: first(value) for name, value in sheet.work.inputs.items()}
    if (
        "overstress" in sheet.work
        and given["sigma_b"] < steps["sigma_b"] < given["overstress_cap"]
        and steps["utilisation_concrete"] > FULLY_USED
    ):
        rule: dict[str, object] = {
            name: given[name] / size for name in ("sigma_e", "sigma_b", "overstress_cap")
        }
        rule["overstress_slope"] = given["overstress_slope"]
        if sheet.work.settings.code and not sheet.work.stated & rule.keys():
            rule = {"code": sheet.work.settings.code}
        return Lookup(("pasternak-2",), {"n": steps["n"], **rule}, gamma)
    return Lookup(("pasternak-1",), {"n": steps["n"]}, gamma)
