"""The results of `solve` for one member, task by task. At run time they are plain dicts.

Numbers are in the units that were asked for, and None where the member has no such result. A key that is
not required comes only with the options that call for it. A test holds these to the tasks.
"""

from typing import Literal, NotRequired, TypedDict

from eisenbeton.core.units import UnitSystem


class _Verdict(TypedDict):
    status: Literal["ok", "exceeded", "no_solution"]
    message: str
    units: UnitSystem
    attestation: NotRequired[str]


class _Bending(_Verdict):
    n: float | None
    n_top: NotRequired[float | None]
    neutral_axis: float | None
    sigma_b: float | None
    sigma_e: float | None
    sigma_top: NotRequired[float | None]


class StressesResults(_Bending):
    sigma_b_allowed: NotRequired[float | None]
    utilisation_concrete: NotRequired[float | None]
    sigma_e_allowed: NotRequired[float | None]
    utilisation_steel: NotRequired[float | None]
    utilisation: NotRequired[float | None]


class CapacityResults(_Bending):
    moment: float | None
    moment_min: float | None
    live_load: NotRequired[float | None]
    sigma_b_allowed: float | None
    utilisation_concrete: float | None
    sigma_e_allowed: float | None
    utilisation_steel: float | None
    utilisation: float | None
    governs: Literal["neither", "steel", "concrete", "both"] | None


class BalancedResults(_Bending):
    moment: float | None
    steel: float | None
    sigma_b_allowed: float | None
    utilisation_concrete: float | None
    sigma_e_allowed: float | None
    utilisation_steel: float | None
    utilisation: float | None


class SteelResults(_Bending):
    steel: float | None
    top_steel: NotRequired[float | None]
    sigma_b_allowed: float | None
    utilisation_concrete: float | None
    sigma_e_allowed: float | None
    utilisation_steel: float | None
    utilisation: float | None
    governs: Literal["neither", "steel", "concrete", "both"] | None


class DepthResults(_Bending):
    effective_depth: float | None
    total_depth: NotRequired[float | None]
    steel: float | None
    sigma_b_allowed: float | None
    utilisation_concrete: float | None
    sigma_e_allowed: float | None
    utilisation_steel: float | None
    utilisation: float | None
    governs: Literal["neither", "steel", "concrete", "both"] | None


class WidthResults(_Bending):
    width: float | None
    steel: float | None
    sigma_b_allowed: float | None
    utilisation_concrete: float | None
    sigma_e_allowed: float | None
    utilisation_steel: float | None
    utilisation: float | None
    governs: Literal["neither", "steel", "concrete", "both"] | None


class SlabResults(_Bending):
    slab_thickness: float | None
    steel: float | None
    sigma_b_allowed: float | None
    utilisation_concrete: float | None
    sigma_e_allowed: float | None
    utilisation_steel: float | None
    utilisation: float | None
    governs: Literal["neither", "steel", "concrete", "both"] | None


class EconomyResults(_Verdict):
    steel_factor: NotRequired[float | None]
    n: float | None
    price_ratio: float | None
    mu_percent: float | None
    psi: float | None
    xi: float | None
    gamma: float | None
    mu_rule_percent: float | None
    w_minimum: float | None
    mu_chosen_percent: NotRequired[float | None]
    w: NotRequired[float | None]
    sigma_e: NotRequired[float | None]
    sigma_b: NotRequired[float | None]
    sigma_b_allowed: NotRequired[float | None]
    effective_depth: NotRequired[float | None]
    steel: NotRequired[float | None]
    neutral_axis: NotRequired[float | None]


class ConcreteGradeResults(_Verdict):
    n: float | None
    cube_strength: float | None
    mu_percent: float | None
    W0: float | None
    xi: float | None
    sigma_e: float | None
    sigma_b: float | None
    steel: NotRequired[float | None]
    neutral_axis: NotRequired[float | None]
    cube_strength_given: NotRequired[float | None]
    mu_max_percent: NotRequired[float | None]


class PrestressResults(_Verdict):
    range: int | None
    s1: float | None
    s2: float | None
    tendon_position: float | None
    retention: float | None
    tendon_position_needed: float | None
    r1: float | None
    r2: float | None
    total_depth: NotRequired[float | None]
    prestress: NotRequired[float | None]
    sigma_top_initial: NotRequired[float | None]
    sigma_bottom_initial: NotRequired[float | None]
    sigma_top_final: NotRequired[float | None]
    sigma_bottom_final: NotRequired[float | None]


class ShearResults(_Verdict):
    support_shear: float | None
    tau_0: float | None
    flange_width: NotRequired[float | None]
    web_width_needed: float | None
    secured_length: float | None
    strut_force: float | None
    strut_steel: float | None
    struts: int | None
    straight_bars: NotRequired[int | None]
    strut_shear: NotRequired[float | None]
    stirrup_shear: NotRequired[float | None]
    strut_stress: NotRequired[float | None]
    bend_radius: NotRequired[float | None]
    tau_1: NotRequired[float | None]
    bent_bars: NotRequired[list[int] | None]
    bent_steel: NotRequired[list[float | None] | None]
    bend_positions: NotRequired[list[float | None] | None]
    stirrup_spacings: list[float | None] | None
    stirrup_spacings_needed: list[float | None] | None
    midspan_spacing: float | None
    midspan_spacing_needed: float | None


class ShearCapacityResults(_Verdict):
    shear: float | None
    tau_0: float | None
    stirrup_shear: float | None
    bent_bar_shear: float | None
    concrete_shear: float | None
    web_shear: float | None
    governs: Literal["steel", "concrete", "web"] | None
    utilisation: NotRequired[float | None]
