"""Every named quantity of the tables and tasks: its symbol, its kind and the values it may take."""

from typing import NamedTuple

from eisenbeton.core import limits
from eisenbeton.core import units as u
from eisenbeton.core.errors import inside, refusal
from eisenbeton.core.messages import Message, Option, message
from eisenbeton.core.quantities import parse_quantity
from eisenbeton.core.units import UnitSystem


class Quantity(NamedTuple):
    """`low` and `high` are in kg and cm."""

    symbol: str
    kind: u.Kind = u.NUMBER
    low: float = limits.SMALLEST
    high: float = limits.LARGEST

    def requirement(self, system: UnitSystem) -> Message:
        """What a value must be, with its bounds in the system's unit."""
        size = self.kind.unit(system).size
        if self.high < limits.LARGEST:
            return message("errors.value-between", low=self.low / size, high=self.high / size)
        if self.low > 0:
            return message("errors.value-positive")
        if self.low == 0:
            return message("errors.value-not-negative")
        return message("errors.value-plausible")


_SIGNED = -limits.LARGEST
_Q = Quantity
QUANTITIES = {
    # Materials
    "n": _Q("n", u.NUMBER, 0.1, 1000), "n_top": _Q("n′", u.NUMBER, 0.1, 1000),
    "sigma_e": _Q("σ_e", u.STRESS), "sigma_b": _Q("σ_b", u.STRESS), "sigma_top": _Q("σ_e′", u.STRESS),
    "sigma_e_allowed": _Q("σ_{e,zul}", u.STRESS), "sigma_b_allowed": _Q("σ_{b,zul}", u.STRESS),
    "overstress_slope": _Q("c"), "overstress_cap": _Q("σ_{b,max}", u.STRESS),
    "sigma_axial": _Q("σ_{b,P}", u.STRESS),
    # Section and forces
    "width": _Q("b", u.LENGTH), "web_width": _Q("b′", u.LENGTH), "slab_thickness": _Q("d", u.LENGTH),
    "effective_depth": _Q("h", u.LENGTH), "total_depth": _Q("H", u.LENGTH), "cover": _Q("a", u.LENGTH),
    "steel": _Q("f", u.AREA, 0), "top_steel": _Q("f′", u.AREA, 0), "top_depth": _Q("a′", u.LENGTH),
    "moment": _Q("M", u.MOMENT, _SIGNED), "axial": _Q("P", u.FORCE, _SIGNED),
    "steel_moment": _Q("M_e", u.MOMENT), "concrete_moment": _Q("M_b", u.MOMENT),
    "neutral_axis": _Q("x", u.LENGTH), "lever_arm": _Q("z", u.LENGTH),
    "area": _Q("A_i", u.AREA), "centroid": _Q("y_s", u.LENGTH), "inertia": _Q("I_i", u.INERTIA),
    "centroid_moment": _Q("M_s", u.MOMENT), "moment_min": _Q("M_min", u.MOMENT),
    "dead_load": _Q("g", u.LINE_LOAD, 0), "live_load": _Q("p", u.LINE_LOAD),
    "utilisation": _Q("u"), "utilisation_concrete": _Q("u_b"), "utilisation_steel": _Q("u_e"),
    # Coefficients
    "gamma": _Q("γ"), "xi": _Q("ξ"), "rho": _Q("ϱ"), "K1": _Q("K_1"), "K2": _Q("K_2"), "delta": _Q("δ"),
    "mu_percent": _Q("μ", u.PERCENT, 1e-4, 100), "nu_percent": _Q("ν", u.PERCENT),
    "beta": _Q("β", u.MOMENT_COEFFICIENT), "alpha": _Q("α", u.MOMENT_COEFFICIENT),
    "n_table": _Q("n_0"), "mu_table": _Q("μ_T", u.PERCENT), "gamma_table": _Q("γ_T"),
    "top_depth_ratio": _Q("a′/h", u.NUMBER, 0, 0.5), "cover_ratio": _Q("a/H", u.NUMBER, 0, 0.45),
    # Ritter
    "price_ratio": _Q("λ", u.NUMBER, 1, 100_000), "steel_factor": _Q("ε", u.NUMBER, 1, 10),
    "concrete_price": _Q("k_b"), "steel_price": _Q("k_e"), "formwork_price": _Q("k_s", u.NUMBER, 0),
    "psi": _Q("ψ"), "mu_rule_percent": _Q("μ_0", u.PERCENT), "w": _Q("w"), "w_minimum": _Q("w_min"),
    "mu_chosen_percent": _Q("μ_1", u.PERCENT), "eta": _Q("η"), "eta_rule": _Q("η_0"), "eta_chosen": _Q("η_1"),
    "q": _Q("q"), "width_m": _Q("b"), "web_width_m": _Q("b′"),
    # Emperger
    "yield_stress": _Q("σ_s", u.STRESS), "cube_strength": _Q("W", u.STRESS), "W0": _Q("W_0"),
    "cube_strength_given": _Q("W_1", u.STRESS), "mu_max_percent": _Q("μ_max", u.PERCENT),
    # Jacobsohn
    "sigma_b_prestressed": _Q("σ_bv", u.STRESS), "prestress_loss": _Q("Δσ_e", u.STRESS),
    "live_share": _Q("s", u.NUMBER, 0, 1), "tendon_position": _Q("α", u.NUMBER, 0.01, 1),
    "retention": _Q("λ", u.NUMBER, 0.1, 1), "steel_prestress": _Q("σ_ev", u.STRESS, 1400, 100_000),
    "web_ratio": _Q("b′/B", u.NUMBER, 0.01, 1), "top_width_ratio": _Q("b_o/B", u.NUMBER, 0.01, 1),
    "bottom_width_ratio": _Q("b_u/B", u.NUMBER, 0.01, 1), "top_flange_ratio": _Q("d_o/H", u.NUMBER, 0, 1),
    "bottom_flange_ratio": _Q("d_u/H", u.NUMBER, 0, 1),
    "xi_o": _Q("ξ_o"), "xi_u": _Q("ξ_u"), "beta_o": _Q("β_o"), "beta_u": _Q("β_u"), "kappa": _Q("κ"),
    "kappa_o": _Q("κ_o"), "kappa_u": _Q("κ_u"), "eta_o": _Q("η_o"), "eta_u": _Q("η_u"),
    "s1": _Q("s_1"), "s2": _Q("s_2"), "r1": _Q("r_1"), "r2": _Q("r_2"), "range": _Q(""),
    "prestress": _Q("V", u.FORCE), "tendon_position_needed": _Q("α_max"),
    "sigma_top_initial": _Q("σ_{o,0}", u.STRESS), "sigma_bottom_initial": _Q("σ_{u,0}", u.STRESS),
    "sigma_top_final": _Q("σ_{o,∞}", u.STRESS), "sigma_bottom_final": _Q("σ_{u,∞}", u.STRESS),
    # Schlüter
    "support_shear": _Q("Q", u.FORCE), "load": _Q("q", u.LINE_LOAD, 0), "span": _Q("l", u.LENGTH),
    "truss_depth": _Q("z′", u.LENGTH), "strut_spacing": _Q("e", u.LENGTH), "rib_spacing": _Q("l_r", u.LENGTH),
    "stirrup_diameter": _Q("d_B", u.DIAMETER, 0.1, 5), "stirrup_legs": _Q("m", u.NUMBER, 1, 20),
    "bar_count": _Q("i"), "bar_diameter": _Q("d_e", u.DIAMETER), "perimeter": _Q("U", u.LENGTH),
    "stirrup_spacing": _Q("e_B", u.LENGTH), "stirrup_shear": _Q("Q_B", u.FORCE),
    "shear": _Q("Q_zul", u.FORCE), "bent_bar_shear": _Q("Q_z", u.FORCE), "web_shear": _Q("Q_max", u.FORCE),
    "strut_shear": _Q("Q_1", u.FORCE), "strut_area": _Q("f_1", u.AREA), "bent_steel": _Q("", u.AREA),
    "tau_0": _Q("τ_0", u.STRESS), "tau_1": _Q("τ_1", u.STRESS), "tau_mean": _Q("τ_m", u.STRESS),
    "tau_concrete": _Q("τ_b", u.STRESS), "tau_limit": _Q("τ_max", u.STRESS),
    "tau_bond": _Q("τ_{1,zul}", u.STRESS),
    "concrete_shear": _Q("Q_b", u.FORCE), "secured_length": _Q("l′", u.LENGTH),
    "strut_force": _Q("Z", u.FORCE),
    "web_width_needed": _Q("b′_min", u.LENGTH), "flange_width": _Q("b", u.LENGTH),
    "strut_steel": _Q("f_z", u.AREA),
    "stirrup_force": _Q("B", u.FORCE), "strut_stress": _Q("σ_z", u.STRESS),
    "struts": _Q(""), "bent_bars": _Q(""), "straight_bars": _Q("i_g"), "bend_positions": _Q("", u.LENGTH),
    "bend_radius": _Q("r", u.LENGTH), "stirrup_spacings": _Q("", u.LENGTH),
    "stirrup_spacings_needed": _Q("", u.LENGTH),
    "midspan_spacing": _Q("e_m", u.LENGTH), "midspan_spacing_needed": _Q("e_{m,max}", u.LENGTH),
}  # fmt: skip


def parse_input(name: str, value: object, system: UnitSystem) -> float:
    """One named value in kg and cm, refused unless it is within its bounds."""
    quantity = QUANTITIES[name]
    with inside(Option(name)):
        number = parse_quantity(value, quantity.kind, system)
    if not quantity.low <= number <= quantity.high:
        raise refusal(
            "errors.value-out-of-bounds",
            option=Option(name),
            requirement=quantity.requirement(system),
            value=str(value),
        )
    return number
