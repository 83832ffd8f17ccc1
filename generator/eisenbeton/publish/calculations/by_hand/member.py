"""What decides which aid serves a section in bending, and the lines that its tasks share."""

import math

from eisenbeton.core.units import STRESS
from eisenbeton.mechanics.numeric import first
from eisenbeton.publish.calculations.by_hand.comparison import exact_values
from eisenbeton.publish.calculations.by_hand.hand import Hand, NoAidError
from eisenbeton.tasks.solution import Solution

# Stresses within this share of each other are the same.
_SAME = 1e-4


class Member:
    """The kind of case is taken from the solution, as a designer would see it; no figure is."""

    def __init__(self, solution: Solution, hand: Hand) -> None:
        self.hand, self.work, self.task = hand, solution.work, solution.task.id
        if "n_top" not in hand:
            hand.declare("n_top", "n", value=hand["n"])
        self._solved = {name: first(x) for name, x in self.work.inputs.items()} | exact_values(solution)
        solved = self._solved
        axis = solved.get("neutral_axis", math.nan)
        # The case that the tables were made for: concrete above, tension steel below.
        self.is_cracked_below = (
            0 < axis < solved["effective_depth"] and min(solved["sigma_e"], solved["steel"]) > 0
        )
        self.has_axial = bool(solved.get("axial"))
        self.has_top_steel = bool(solved.get("top_steel"))
        self.has_top_steel_compressed = solved.get("sigma_top", 0) < 0
        self.has_flange = "web_width" in solved
        self.is_tee = self.has_flange and not axis <= solved["slab_thickness"] * (1 - _SAME)
        self.counts_web = "neglect_web" not in self.work
        self.overstress = "overstress" in self.work
        if self.overstress:
            hand.declare("sigma_b_allowed", "σ_{b,0}", STRESS)
        # The moment with which a table is entered.
        self.moment = "steel_moment" if self.has_axial else "moment"

    def is_at(self, stress: str, limit: float) -> bool:
        """Whether the solution has that stress at this limit."""
        return math.isclose(abs(self._solved.get(stress, 0)), limit, rel_tol=_SAME)

    @property
    def steel_governs(self) -> bool:
        return self.is_at("sigma_e", self.hand["sigma_e_allowed"])

    @property
    def concrete_governs(self) -> bool:
        return self.is_at("sigma_b", self._solved["sigma_b_allowed"])

    @property
    def is_sized_by_axial_stress(self) -> bool:
        check = self.work.axial_check
        is_design = self.task not in ("stresses", "capacity", "balanced")
        return is_design and check is not None and math.isclose(first(check.share), 1, rel_tol=_SAME)

    @property
    def is_fully_stressed(self) -> bool:
        """Under an overstress rule, the concrete is then at its cap."""
        hand = self.hand
        if not self.overstress:
            return self.steel_governs and self.concrete_governs
        relief = (hand["overstress_cap"] - hand["sigma_b_allowed"]) / hand["overstress_slope"]
        return self.is_at("sigma_b", hand["overstress_cap"]) and self.is_at(
            "sigma_e", hand["sigma_e_allowed"] - relief
        )

    @property
    def top_factor(self) -> str:
        """How many times the area of compressed top steel counts."""
        return "(n_top - 1)" if "deduct_concrete" in self.work else "n_top"

    def full_stresses(self) -> tuple[str, str]:
        """The names of the steel's and the concrete's stress in the fully stressed section."""
        if not self.overstress:
            return "sigma_e_allowed", "sigma_b_allowed"
        self.hand.add("sigma_e", "sigma_e_allowed - (overstress_cap - sigma_b_allowed)/overstress_slope")
        return "sigma_e", "overstress_cap"

    def about_steel(self) -> None:
        if self.has_axial:
            self.hand.add("steel_moment", "moment + axial*(effective_depth - total_depth/2)")
            if self.hand["steel_moment"] <= 0:
                raise NoAidError

    def about_middle(self) -> None:
        if self.has_axial:
            self.hand.add("moment", "steel_moment - axial*(effective_depth - total_depth/2)")

    def steel(self, ratio: str, stress: str, more: str = "") -> None:
        """Pasternak 1922, eq. 6."""
        axial = f" - axial/{stress}" if self.has_axial else ""
        self.hand.add("steel", f"{ratio}*width*effective_depth/100{more}{axial}")
        if self.hand["steel"] <= 0:
            raise NoAidError
        self.hand.answers.append("steel")

    def live_load(self) -> None:
        if "span" in self.hand:
            self.hand.add("live_load", "8*moment/span^2 - dead_load")
            self.hand.answers.append("live_load")

    def least_moment(self, by_concrete: str, by_steel: str) -> None:
        """What each material allows, and the lesser."""
        hand = self.hand
        hand.declare("moment_by_concrete", "M_b", hand.steps.kind("moment"))
        hand.declare("moment_by_steel", "M_f", hand.steps.kind("moment"))
        hand.say("lesser-moment")
        hand.add("moment_by_concrete", by_concrete)
        hand.add("moment_by_steel", by_steel)
        hand.add("moment", "min(moment_by_concrete, moment_by_steel)", customary=True)
        hand.answers.append("moment")
        self.live_load()
