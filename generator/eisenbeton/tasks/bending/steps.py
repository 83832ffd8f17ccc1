"""The calculation sheet of a section in bending."""

from typing import NamedTuple

import numpy as np

from eisenbeton.core.units import STRESS
from eisenbeton.mechanics.numeric import first
from eisenbeton.mechanics.section import Plane, Section
from eisenbeton.tasks.bending.figure import DIMENSIONS, draw_solved
from eisenbeton.tasks.steps import Lookup, Steps
from eisenbeton.tasks.work import Work

# A utilisation above this is printed as 100.0 %.
_FULLY_USED = 0.9999


class _Layer(NamedTuple):
    """A layer of bars, by the names of its quantities."""

    stress: str
    factor: str
    area: str
    depth: str


class _Sheet:
    """The steps that the bending tasks share, for the first row of a solved section."""

    def __init__(self, work: Work, section: Section, plane: Plane, steps: Steps) -> None:
        self.steps, self.work = steps, work
        self.section = section.mapped(first)
        self.plane = Plane(first(plane.top), first(plane.slope))
        self.axial = "axial" in steps and steps["axial"] != 0
        self.top = self.section.top_steel > 0
        axis = steps.values.get("neutral_axis", np.nan)
        # The case that the tables were made for: concrete above, tension steel below.
        self.usual = (
            self.plane.slope > 0 and 0 < axis < self.section.effective_depth and self.section.steel > 0
        )
        self.tee = "web_width" in steps and not (self.plane.slope > 0 and axis <= steps["slab_thickness"])
        self.web = "neglect_web" not in work
        self.moment = "steel_moment" if self.axial else "moment"
        self.n_top = "n_top" if self.plane.at(self.section.top_depth) > 0 else "n"
        self.n = "n_top" if "n_top" in steps and self.plane.at(self.section.effective_depth) > 0 else "n"
        self.deduct = "deduct_concrete" in work
        # What the top steel's stress adds to that of the concrete in its place.
        self.top_stress = "sigma_top*(1 - 1/n_top)" if self.deduct and self.n_top == "n_top" else "sigma_top"

    def _counted(self, factor: str) -> str:
        """How many times the area of a bar counts whose stress has that factor."""
        return "(n_top - 1)" if self.deduct and factor == "n_top" else factor

    @property
    def full(self) -> bool:
        """Whether the concrete and the bottom steel are both at their limits."""
        steel = self.steps["sigma_e"] / self.steps["sigma_e_allowed"]
        return min(self.steps["utilisation_concrete"], steel) > _FULLY_USED

    def about_steel(self) -> None:
        if self.axial:
            self.steps.add("steel_moment", "moment + axial*(effective_depth - total_depth/2)")

    def analyse(self) -> None:
        add = self.steps.add
        if not self.usual or self.tee or self.top:
            self._transformed_section()
            return
        self.about_steel()
        add("mu_percent", "100*steel/(width*effective_depth)")
        if self.axial:
            self.steps.state("neutral_axis", "from-equilibrium")
        else:
            add("neutral_axis", "(sqrt(1 + 2*width*effective_depth/(n*steel)) - 1)*n*steel/width")
        add("lever_arm", "effective_depth - neutral_axis/3")
        add("sigma_b", f"2*{self.moment}/(width*neutral_axis*lever_arm)")
        add("sigma_e", "n*sigma_b*(effective_depth - neutral_axis)/neutral_axis")
        add("gamma", "sigma_e/sigma_b")

    def _concrete_parts(self) -> list[tuple[str, str, str]]:
        """Width, thickness and depth of the middle of each compressed rectangle."""
        steps, plane, depth = self.steps, self.plane, first(self.section.total_depth)
        if max(plane.top, plane.at(depth)) <= 0:
            return []
        level = {"": 0.0, "total_depth": depth, **steps.values}
        steps.values.setdefault("total_depth", depth)
        start = "neutral_axis" if plane.top < 0 else ""
        end = "neutral_axis" if plane.at(depth) < 0 else "total_depth"
        layers = [("width", "", "total_depth")]
        if "web_width" in steps:
            layers = [("width", "", "slab_thickness")]
            if self.web:
                layers.append(("web_width", "slab_thickness", "total_depth"))
        parts = []
        for width, top, bottom in layers:
            upper, lower = max(top, start, key=level.__getitem__), min(bottom, end, key=level.__getitem__)
            if level[upper] < level[lower]:
                thickness, middle = (
                    (f"({lower} - {upper})", f"({lower} + {upper})") if upper else (lower, lower)
                )
                parts.append((width, thickness, f"{middle}/2"))
        return parts

    def _transformed_section(self) -> None:
        steps, add = self.steps, self.steps.add
        concrete = self._concrete_parts()
        bars = []
        if self.section.steel > 0:
            bars.append(_Layer("sigma_e", self.n, "steel", "effective_depth"))
        if self.top:
            bars.append(_Layer("sigma_top", self.n_top, "top_steel", "top_depth"))
        if self.plane == (0, 0) or (not concrete and len(bars) == 1):
            for name in ("sigma_b", "sigma_e"):
                steps.state(name, "from-equilibrium")
            return
        if "neutral_axis" in steps:
            steps.state("neutral_axis", "from-equilibrium")
        parts = [(f"{width}*{thickness}", middle) for width, thickness, middle in concrete]
        parts += [(f"{self._counted(bar.factor)}*{bar.area}", bar.depth) for bar in bars]
        add("area", " + ".join(area for area, _ in parts))
        add("centroid", "(" + " + ".join(f"{area}*{depth}" for area, depth in parts) + ")/area")
        own = [f"{width}*{thickness}^3/12" for width, thickness, _ in concrete]
        add("inertia", " + ".join(own + [f"{area}*({depth} - centroid)^2" for area, depth in parts]))
        moment, uniform = ("centroid_moment", " - axial/area") if self.axial else ("moment", "")
        if self.axial:
            add("centroid_moment", "moment + axial*(centroid - total_depth/2)")
        if concrete:
            arm = "centroid" if self.plane.slope >= 0 else "(centroid - total_depth)"
            add("sigma_b", f"{moment}*{arm}/inertia" + uniform.replace("-", "+"))
        for bar in bars:
            add(bar.stress, f"{bar.factor}*({moment}*({bar.depth} - centroid)/inertia{uniform})")

    def coefficients(self) -> None:
        """The entries of Table I, or of a T table, at the stresses found."""
        add = self.steps.add
        add("gamma", "sigma_e/sigma_b")
        add("xi", "n/(n + gamma)")
        if not self.tee or self.web:
            add("K1", "xi*(1 - xi/3)/2")
        if not self.tee:
            add("mu_percent", "50*xi/gamma")
        else:
            add("delta", "slab_thickness/effective_depth")
            add("beta", "sigma_b*(delta - delta^2*(1 + 1/xi)/2 + delta^3/(3*xi))")
            add("mu_percent", "100*delta*(1 - delta/(2*xi))/gamma")
            if self.web:
                add("alpha", "sigma_b*K1 - beta")
                add("nu_percent", "50*xi/gamma - mu_percent")
        if self.top:
            add("sigma_top", f"{self.n_top}*sigma_b*(top_depth/(xi*effective_depth) - 1)")

    @property
    def concrete_moment(self) -> str:
        if not self.tee:
            return "sigma_b*K1*width*effective_depth^2"
        return ("(beta*width + alpha*web_width)" if self.web else "beta*width") + "*effective_depth^2"

    def resisted_moment(self, name: str) -> None:
        top = f" - top_steel*{self.top_stress}*(effective_depth - top_depth)" if self.top else ""
        axial = " - axial*(effective_depth - total_depth/2)" if self.axial and name == "moment" else ""
        self.steps.add(name, self.concrete_moment + top + axial)

    def steel(self) -> None:
        ratio = "(mu_percent*width + nu_percent*web_width)" if self.tee and self.web else "mu_percent*width"
        others = f" - top_steel*{self.top_stress}/sigma_e" if self.top else ""
        if self.axial:
            others += " - axial/sigma_e"
        self.steps.add("steel", f"{ratio}*effective_depth/100{others}")

    def finish(self) -> None:
        """The utilisations, the assumptions, the hand method and the drawing."""
        steps = self.steps
        if "overstress" in self.work:
            steps.state("sigma_b_allowed", "from-overstress-rule")
        if "utilisation_concrete" in steps:
            steps.add("utilisation_concrete", "sigma_b/sigma_b_allowed")
        if "utilisation_steel" in steps:
            name = "sigma_top" if self.top and abs(steps["sigma_top"]) > abs(steps["sigma_e"]) else "sigma_e"
            sign = "-" if steps[name] < 0 else ""
            steps.add("utilisation_steel", f"{sign}{name}/sigma_e_allowed")
        steps.assumptions.append("assume-method")
        if self.axial:
            steps.assumptions.append("assume-axial")
        if self.top or self.n == "n_top":
            steps.assumptions.append("assume-deducted" if self.deduct else "assume-top")
        if "web_width" in steps:
            steps.assumptions.append(
                "assume-slab" if not self.tee else "assume-web" if self.web else "assume-no-web"
            )
        if self.usual:
            steps.lookup = self._lookup()
        draw_solved(self.work, self.section, self.plane, steps)

    def _lookup(self) -> Lookup:
        steps, size = self.steps, self.steps.edition.size(STRESS)
        gamma = steps["sigma_e"] / steps["sigma_b"]
        if self.tee:
            options = {
                "n": steps["n"],
                **{name: float(f"{steps[name] / size:.8g}") for name in ("sigma_e", "sigma_b")},
            }
            delta = steps["slab_thickness"] / steps["effective_depth"]
            return Lookup(("pasternak-3", "pasternak-4", "pasternak-5"), options, delta)
        given = {name: first(value) for name, value in self.work.inputs.items()}
        if (
            "overstress" in self.work
            and given["sigma_b"] < steps["sigma_b"] < given["overstress_cap"]
            and steps["utilisation_concrete"] > _FULLY_USED
        ):
            rule: dict[str, object] = {
                name: given[name] / size for name in ("sigma_e", "sigma_b", "overstress_cap")
            }
            rule["overstress_slope"] = given["overstress_slope"]
            if self.work.settings.code and not self.work.stated & rule.keys():
                rule = {"code": self.work.settings.code}
            return Lookup(("pasternak-2",), {"n": steps["n"], **rule}, gamma)
        return Lookup(("pasternak-1",), {"n": steps["n"]}, gamma)


def explain_stresses(work: Work, section: Section, plane: Plane, steps: Steps) -> None:
    sheet = _Sheet(work, section, plane, steps)
    sheet.analyse()
    sheet.finish()


def explain_moment(work: Work, section: Section, plane: Plane, steps: Steps) -> None:
    """For `capacity` and `balanced`."""
    sheet = _Sheet(work, section, plane, steps)
    if not sheet.usual:
        steps.state("moment", "from-first-limit")
        sheet.analyse()
    else:
        if "steel" in work:
            for name in ("sigma_b", "sigma_e"):
                steps.state(name, "from-first-limit")
        sheet.coefficients()
        sheet.resisted_moment("moment")
        sheet.steel()
    sheet.finish()
    if "moment_min" in steps:
        steps.state("moment_min", "from-least-moment")
    if "live_load" in steps:
        steps.add("live_load", "8*moment/span^2 - dead_load")
        steps.assumptions.append("assume-simple-beam")


def explain_design(work: Work, section: Section, plane: Plane, steps: Steps) -> None:
    """For `steel`, `depth`, `width` and `slab`."""
    sheet = _Sheet(work, section, plane, steps)
    sought = next((name for name in DIMENSIONS if name in work.results), "")
    if (
        not sheet.usual
        or "symmetric" in work
        or (sheet.top and "top_steel" in work.results and not sheet.full)
    ):
        if sought:
            steps.state(sought, "from-first-limit")
        for name in ("steel", "top_steel"):
            if name in work.results:
                steps.state(name, "from-symmetric" if "symmetric" in work else "from-least-steel")
        sheet.analyse()
        sheet.finish()
        return
    closed_depth = sought == "effective_depth" and not (sheet.tee or sheet.axial or sheet.top)
    closed_width = sought == "width" and sheet.full and not sheet.top
    if sought and not closed_depth and not closed_width:
        steps.state(sought, "from-moment")
    sheet.about_steel()
    for name, material in (("sigma_b", "concrete"), ("sigma_e", "steel")):
        if steps[f"utilisation_{material}"] < _FULLY_USED or (name == "sigma_b" and "overstress" in work):
            steps.state(name, "from-moment")
    sheet.coefficients()
    if closed_depth:
        steps.add(sought, "sqrt(moment/(sigma_b*K1*width))")
    elif closed_width:
        web = " - alpha*web_width" if sheet.tee and sheet.web else ""
        steps.add(
            sought, f"({sheet.moment}/effective_depth^2{web})/{'beta' if sheet.tee else '(sigma_b*K1)'}"
        )
    elif sheet.top and "top_steel" in work.results:
        steps.add("concrete_moment", sheet.concrete_moment)
        steps.add(
            "top_steel",
            f"(concrete_moment - {sheet.moment})/({sheet.top_stress}*(effective_depth - top_depth))",
        )
    else:
        sheet.resisted_moment(sheet.moment)
    sheet.steel()
    sheet.finish()
