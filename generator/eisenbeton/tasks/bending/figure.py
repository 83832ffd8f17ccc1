"""The drawing of a solved section in bending."""

from eisenbeton.core.inputs import QUANTITIES
from eisenbeton.drawing.sections import draw_section
from eisenbeton.mechanics.section import Plane, Section
from eisenbeton.tasks.steps import Steps
from eisenbeton.tasks.work import Work

DIMENSIONS = ("width", "web_width", "slab_thickness", "effective_depth")
# The total depth over the effective one, in a drawing of a section that has none given.
_DRAWN_DEPTH = 1.07


def _steel_label(steps: Steps, factor: str = "n") -> str:
    return f"{steps.label('sigma_e')} {steps.edition.say('tasks.drawn-over-n', factor=steps.symbol(factor))}"


def draw_solved(work: Work, section: Section, plane: Plane, steps: Steps) -> None:
    edition = steps.edition
    factor = "n_top" if "n_top" in steps and plane.at(section.effective_depth) > 0 else "n"
    labels = {
        name: edition.quantity(steps[name], QUANTITIES[name].kind) for name in DIMENSIONS if name in steps
    }
    labels |= {name: steps.label(name) for name in ("neutral_axis", "sigma_b") if name in steps}
    if section.steel > 0:
        labels |= {"steel": "$f$", "sigma_e": _steel_label(steps, factor)}
    if section.top_steel > 0:
        labels |= {"top_steel": "$f′$", "sigma_top": steps.label("sigma_top")}
    if "neglect_web" in work:
        labels["neglect_web"] = ""
    total = max(
        section.total_depth,
        0 if "total_depth" in work else _DRAWN_DEPTH * section.effective_depth,
    )
    drawn = section._replace(total_depth=total, web_width=steps.values.get("web_width", section.width))
    steps.draw = lambda width, height: draw_section(drawn, plane, labels, width, height)


def draw_designed(steps: Steps) -> None:
    """A singly reinforced section whose stresses and neutral axis are among the steps' values."""
    width, depth = steps["width"], steps["effective_depth"]
    flanged = "web_width" in steps and "slab_thickness" in steps
    names = DIMENSIONS if flanged else ("width", "effective_depth")
    labels = {name: steps.edition.quantity(steps[name], QUANTITIES[name].kind) for name in names}
    labels |= {name: steps.label(name) for name in ("neutral_axis", "sigma_b")} | {
        "steel": "$f$",
        "sigma_e": _steel_label(steps),
    }
    web, slab = (steps["web_width"], steps["slab_thickness"]) if flanged else (width, 0)
    section = Section(width, web, slab, depth, _DRAWN_DEPTH * depth, 1, 0, 0, 1, 1)
    plane = Plane(steps["sigma_b"], steps["sigma_b"] / steps["neutral_axis"])
    steps.draw = lambda wide, tall: draw_section(section, plane, labels | {"neglect_web": ""}, wide, tall)
