"""The steps for a section with compression above and tension steel below, at an allowable stress."""

from eisenbeton.tasks.bending.stress_steps import SolvedSection

# A utilisation above this is printed as 100.0 %.
FULLY_USED = 0.9999
_X = "neutral_axis"


class SectionAtLimit(SolvedSection):
    """The coefficients are those of Pasternak 1922, Tables I and III to V."""

    @property
    def limits(self) -> list[str]:
        """The stresses that are at their allowable values."""
        steps = self.steps
        shares = {"sigma_b": steps["utilisation_concrete"]}
        shares |= {layer.stress: abs(steps[layer.stress]) / steps["sigma_e_allowed"] for layer in self.layers}
        return [name for name, share in shares.items() if share > FULLY_USED]

    @property
    def full(self) -> bool:
        """Whether the concrete and the bottom steel are both at their limits."""
        return {"sigma_b", "sigma_e"} <= set(self.limits)

    @property
    def _top_stress(self) -> str:
        """What the top steel's stress adds to that of the concrete in its place."""
        return "sigma_top*(1 - 1/n_top)" if self.deduct and self.n_top == "n_top" else "sigma_top"

    def _distance(self, stress: str) -> str:
        """What a stress is divided by to give the rise of the concrete's stress with height."""
        if stress == "sigma_b":
            return _X
        return f"n*(effective_depth - {_X})" if stress == "sigma_e" else f"{self.n_top}*(top_depth - {_X})"

    def _inner_moment(self, stress: str) -> str:
        """About the bottom steel: the triangle of stress, less a T's hollow, and the top bar."""
        distance = self._distance(stress)
        if stress == "sigma_b":
            moment = f"sigma_b*width*{_X}*(3*effective_depth - {_X})/6"
        else:
            moment = f"{stress}*width*{_X}^2*(3*effective_depth - {_X})/(6*{distance})"
        if self.tee:
            arm = f"(3*effective_depth - {_X} - 2*slab_thickness)"
            moment += f" - {stress}*{self.overhang}*({_X} - slab_thickness)^2*{arm}/(6*{distance})"
        if self.top:
            bar = f"{self.top_area}*({_X} - top_depth)*(effective_depth - top_depth)"
            moment += f" + {stress}*{bar}/{_divisor(distance)}"
        return moment

    def _inner_force(self, stress: str) -> str:
        distance = self._distance(stress)
        force = f"sigma_b*width*{_X}/2" if stress == "sigma_b" else f"{stress}*width*{_X}^2/(2*{distance})"
        if self.tee:
            force += f" - {stress}*{self.overhang}*({_X} - slab_thickness)^2/(2*{distance})"
        if self.top:
            force += f" + {stress}*{self.top_area}*({_X} - top_depth)/{_divisor(distance)}"
        if stress == "sigma_e":
            return f"{force} - sigma_e*steel"
        return f"{force} - {stress}*n*steel*(effective_depth - {_X})/{_divisor(distance)}"

    def _other_stresses(self, known: str) -> None:
        if known != "sigma_b":
            self.steps.add("sigma_b", f"{known}*{_X}/({self._distance(known)})")
        if known != "sigma_e":
            self.steps.add("sigma_e", f"n*sigma_b*(effective_depth - {_X})/{_X}")

    def stresses_from_forces(self) -> None:
        """Of a given section, whose moment is sought."""
        known = self.limits[0]
        if not self.axial:
            self.axis_in_bending()
        self.steps.state(known, "from-first-limit")
        if self.axial:
            self.steps.solve(_X, "axial", self._inner_force(known))
        self._other_stresses(known)

    def stresses_from_moment(self) -> None:
        """Of a section whose bottom steel is sought."""
        known = self.limits[0]
        self.about_steel()
        self.steps.state(known, "from-first-limit")
        self.steps.solve(_X, self.moment, self._inner_moment(known))
        self._other_stresses(known)

    def both_limits(self, with_depths: bool = True) -> None:
        for name in ("sigma_b", "sigma_e"):
            self.steps.state(name, "from-limit")
        self.ratios(with_depths)

    def ratios(self, with_depths: bool = True) -> None:
        self.steps.add("gamma", "sigma_e/sigma_b")
        self.steps.add("xi", "n/(n + gamma)")
        if with_depths:
            self._depth_ratios()

    def _depth_ratios(self) -> None:
        if self.tee:
            self.steps.add("delta", "slab_thickness/effective_depth")
        if self.top:
            self.steps.add("sigma_top", f"{self.n_top}*sigma_b*(top_depth/(xi*effective_depth) - 1)")

    def _concrete_moment(self) -> str:
        """Its formula, after the steps for its coefficients."""
        add = self.steps.add
        if not self.tee or self.web:
            add("K1", "xi/2*(1 - xi/3)")
        if not self.tee:
            return "sigma_b*K1*width*effective_depth^2"
        add("beta", "sigma_b*(delta - delta^2/2*(1 + 1/xi) + delta^3/(3*xi))")
        if not self.web:
            return "beta*width*effective_depth^2"
        add("alpha", "sigma_b*K1 - beta")
        return "(beta*width + alpha*web_width)*effective_depth^2"

    def resisted_moment(self) -> None:
        top = f" - top_steel*{self._top_stress}*(effective_depth - top_depth)" if self.top else ""
        axial = " - axial*(effective_depth - total_depth/2)" if self.axial else ""
        self.steps.add("moment", self._concrete_moment() + top + axial)

    def size(self, sought: str) -> None:
        """The dimension at which both materials are fully stressed."""
        steps = self.steps
        if sought != "effective_depth":
            self.about_steel()
        if sought == "effective_depth" and not (self.tee or self.axial or self.top):
            self.both_limits()
            self._concrete_moment()
            steps.add(sought, "sqrt(moment/(sigma_b*K1*width))")
        elif sought == "width" and not self.top:
            self.both_limits()
            self._concrete_moment()
            if self.tee:
                web = " - alpha*web_width/beta" if self.web else ""
                steps.add(sought, f"{self.moment}/(beta*effective_depth^2){web}")
            else:
                steps.add(sought, f"{self.moment}/(sigma_b*K1*effective_depth^2)")
        else:
            self.both_limits(with_depths=False)
            self._size_as_root(sought)
            self._depth_ratios()

    def _size_as_root(self, sought: str) -> None:
        if sought == "effective_depth":
            axial = " - axial*(effective_depth - cover)/2" if self.axial else ""
            moment = self._inner_moment("sigma_b") + axial
            self.steps.solve(sought, "moment", moment, neutral_axis="xi*effective_depth")
            return
        self.steps.add(_X, "xi*effective_depth")
        if sought == "slab_thickness" and not self.tee:
            self.steps.state(sought, "from-least-size")
        else:
            self.steps.solve(sought, self.moment, self._inner_moment("sigma_b"))

    def top_steel(self) -> None:
        """It takes the moment that the fully stressed concrete leaves."""
        self.about_steel()
        self.both_limits()
        self.steps.add("concrete_moment", self._concrete_moment())
        couple = f"{self._top_stress}*(effective_depth - top_depth)"
        self.steps.add("top_steel", f"(concrete_moment - {self.moment})/({couple})")

    def steel(self) -> None:
        add, ratio = self.steps.add, "mu_percent*width"
        add("mu_percent", "100*delta/gamma*(1 - delta/(2*xi))" if self.tee else "50*xi/gamma")
        if self.tee and self.web:
            add("nu_percent", "50*xi/gamma - mu_percent")
            ratio = "(mu_percent*width + nu_percent*web_width)"
        others = f" - top_steel*{self._top_stress}/sigma_e" if self.top else ""
        if self.axial:
            others += " - axial/sigma_e"
        add("steel", f"{ratio}*effective_depth/100{others}")


def _divisor(formula: str) -> str:
    return formula if formula.isidentifier() else f"({formula})"
