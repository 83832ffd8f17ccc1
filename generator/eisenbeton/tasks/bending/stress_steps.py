"""The steps that lead from a section and its loads to its stresses."""

from typing import NamedTuple

import numpy as np

from eisenbeton.core.units import AREA, LENGTH, Kind, Unit
from eisenbeton.mechanics.numeric import first
from eisenbeton.mechanics.section import Plane, Section
from eisenbeton.tasks.steps import Steps
from eisenbeton.tasks.work import Work

# A compression zone below this share of the depth is the solver's noise: a pull acts just at the steel.
_NO_ZONE = 1e-6
_FIRST_MOMENT = Kind(0, 3, Unit("cm³", 1), Unit("mm³", LENGTH.si.size**3), Unit("in³", LENGTH.us.size**3))


class _Layer(NamedTuple):
    """A layer of bars, by the names of its quantities. `counted` is its area in terms of concrete."""

    stress: str
    factor: str
    counted: str
    depth: str


class _Block(NamedTuple):
    """A compressed rectangle, by the names of its width and of its edges' depths. The top face has none."""

    width: str
    upper: str
    lower: str

    @property
    def thickness(self) -> str:
        return f"({self.lower} - {self.upper})" if self.upper else self.lower

    @property
    def middle(self) -> str:
        return f"({self.lower} + {self.upper})/2" if self.upper else f"{self.lower}/2"

    @property
    def first_moment(self) -> str:
        squares = f"({self.lower}^2 - {self.upper}^2)" if self.upper else f"{self.lower}^2"
        return f"{self.width}*{squares}/2"


class SolvedSection:
    """The first row of a solved section, and which case of the theory it is."""

    def __init__(self, work: Work, section: Section, plane: Plane, steps: Steps) -> None:
        self.steps, self.work = steps, work
        self.section = section.mapped(first)
        self.plane = Plane(first(plane.top), first(plane.slope))
        self.axial = "axial" in steps and steps["axial"] != 0
        self.top = self.section.top_steel > 0
        axis = steps.values.get("neutral_axis", np.nan)
        # The case that the tables were made for: concrete above, tension steel below.
        depth = self.section.effective_depth
        self.usual = self.plane.slope > 0 and _NO_ZONE * depth < axis < depth and self.section.steel > 0
        self.tee = "web_width" in steps and not (self.plane.slope > 0 and axis <= steps["slab_thickness"])
        self.web = "neglect_web" not in work
        # The width of a T that is not compressed below its slab.
        self.overhang = "(width - web_width)" if self.web else "width"
        self.moment = "steel_moment" if self.axial else "moment"
        self.n_top = "n_top" if self.plane.at(self.section.top_depth) > 0 else "n"
        self.n = "n_top" if "n_top" in steps and self.plane.at(self.section.effective_depth) > 0 else "n"
        self.deduct = "deduct_concrete" in work
        self.top_area = f"{self._counted(self.n_top)}*top_steel"
        self.layers = []
        if self.section.steel > 0:
            self.layers.append(_Layer("sigma_e", self.n, f"{self._counted(self.n)}*steel", "effective_depth"))
        if self.top:
            self.layers.append(_Layer("sigma_top", self.n_top, self.top_area, "top_depth"))

    def _counted(self, factor: str) -> str:
        """How many times the area of a bar counts whose stress has that factor."""
        return "(n_top - 1)" if self.deduct and factor == "n_top" else factor

    def about_steel(self) -> None:
        if self.axial:
            self.steps.add("steel_moment", "moment + axial*(effective_depth - total_depth/2)")

    def axis_in_bending(self) -> None:
        """Of the usual case without an axial force: the static moments about the axis balance."""
        add = self.steps.add
        if not self.tee and not self.top:
            add("neutral_axis", "n*steel/width*(sqrt(1 + 2*width*effective_depth/(n*steel)) - 1)")
            return
        areas = [layer.counted for layer in self.layers]
        moments = [f"{layer.counted}*{layer.depth}" for layer in self.layers]
        if self.tee:
            areas.insert(0, f"{self.overhang}*slab_thickness")
            moments.insert(0, f"{self.overhang}*slab_thickness^2/2")
        self.steps.declare("fixed_area", "A_0", AREA)
        self.steps.declare("fixed_moment", "S_0", _FIRST_MOMENT)
        add("fixed_area", " + ".join(areas))
        add("fixed_moment", " + ".join(moments))
        if self.tee and not self.web:
            add("neutral_axis", "fixed_moment/fixed_area")
        else:
            width = "web_width" if self.tee else "width"
            add("neutral_axis", f"(sqrt(fixed_area^2 + 2*{width}*fixed_moment) - fixed_area)/{width}")

    def analyse(self) -> None:
        """The stresses, by the shortest way that the case allows."""
        if self.usual and not self.tee and not self.top:
            self._rectangle()
        elif self.usual and not self.axial:
            self._about_the_axis()
        else:
            self._transformed_section()

    def _rectangle(self) -> None:
        add = self.steps.add
        if self.axial:
            self.about_steel()
            forces = "width*neutral_axis^2 - 2*n*steel*(effective_depth - neutral_axis)"
            moment = "width*neutral_axis^2*(effective_depth - neutral_axis/3)"
            self.steps.solve("neutral_axis", "axial", f"steel_moment*({forces})/({moment})")
        else:
            self.axis_in_bending()
        add("lever_arm", "effective_depth - neutral_axis/3")
        add("sigma_b", f"2*{self.moment}/(width*neutral_axis*lever_arm)")
        add("sigma_e", "n*sigma_b*(effective_depth - neutral_axis)/neutral_axis")
        add("mu_percent", "100*steel/(width*effective_depth)")
        add("gamma", "sigma_e/sigma_b")

    def _about_the_axis(self) -> None:
        add = self.steps.add
        self.axis_in_bending()
        hollow = f" - {self.overhang}*(neutral_axis - slab_thickness)^3/3" if self.tee else ""
        bars = "".join(f" + {layer.counted}*({layer.depth} - neutral_axis)^2" for layer in self.layers)
        add("inertia", f"width*neutral_axis^3/3{hollow}{bars}")
        add("sigma_b", "moment*neutral_axis/inertia")
        for layer in self.layers:
            add(layer.stress, f"{layer.factor}*moment*({layer.depth} - neutral_axis)/inertia")

    def _compressed_blocks(self) -> list[_Block]:
        steps, plane, depth = self.steps, self.plane, first(self.section.total_depth)
        if max(plane.top, plane.at(depth)) <= 0:
            return []
        level = {"": 0.0, "total_depth": depth, **steps.values}
        steps.values.setdefault("total_depth", depth)
        start = "neutral_axis" if plane.top < 0 else ""
        end = "neutral_axis" if plane.at(depth) < 0 else "total_depth"
        whole = [_Block("width", "", "total_depth")]
        if "web_width" in steps:
            whole = [_Block("width", "", "slab_thickness")]
            if self.web:
                whole.append(_Block("web_width", "slab_thickness", "total_depth"))
        blocks = [
            _Block(width, max(top, start, key=level.__getitem__), min(bottom, end, key=level.__getitem__))
            for width, top, bottom in whole
        ]
        return [block for block in blocks if level[block.lower] - level[block.upper] > _NO_ZONE * depth]

    def _transformed_section(self) -> None:
        steps, add, blocks = self.steps, self.steps.add, self._compressed_blocks()
        if self.plane == (0, 0):
            for name in ("sigma_b", "sigma_e"):
                steps.state(name, "from-no-load")
            return
        if not blocks and len(self.layers) == 1:
            add(self.layers[0].stress, "-axial/top_steel" if self.top else "-axial/steel")
            return
        assumed = any("neutral_axis" in block for block in blocks)
        if assumed:
            steps.state("neutral_axis", "from-trial-axial" if self.axial else "from-trial")
        self._section_values(blocks)
        moment, axis = "moment", "centroid"
        if self.axial:
            moment, axis = "centroid_moment", "centroid + axial*inertia/(area*centroid_moment)"
            add("centroid_moment", "moment + axial*(centroid - total_depth/2)")
        if assumed:
            add("neutral_axis", axis)
        if blocks:
            arm = "centroid" if self.plane.slope >= 0 else "(centroid - total_depth)"
            add("sigma_b", f"{moment}*{arm}/inertia" + (" + axial/area" if self.axial else ""))
        for layer in self.layers:
            bending = f"{moment}*({layer.depth} - centroid)/inertia"
            stress = f"({bending} - axial/area)" if self.axial else bending
            add(layer.stress, f"{layer.factor}*{stress}")

    def _section_values(self, blocks: list[_Block]) -> None:
        """Of the bars and the compressed concrete. The static moment is about the top face."""
        add = self.steps.add
        parts = [(f"{block.width}*{block.thickness}", block.middle) for block in blocks]
        parts += [(layer.counted, layer.depth) for layer in self.layers]
        moments = [block.first_moment for block in blocks]
        moments += [f"{layer.counted}*{layer.depth}" for layer in self.layers]
        own = [f"{block.width}*{block.thickness}^3/12" for block in blocks]
        self.steps.declare("first_moment", "S_i", _FIRST_MOMENT)
        add("area", " + ".join(area for area, _ in parts))
        add("first_moment", " + ".join(moments))
        add("centroid", "first_moment/area")
        add("inertia", " + ".join(own + [f"{area}*({depth} - centroid)^2" for area, depth in parts]))
