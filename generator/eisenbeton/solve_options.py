"""The keywords of `solve`, task by task, for editors and type checkers. A test holds them to the tasks.

None is required here, since a code or a table of members may supply it.
"""

from collections.abc import Sequence
from pathlib import Path
from typing import Generic, Protocol, TypeAlias, TypedDict, TypeVar

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from eisenbeton.core.units import UnitSystem
from eisenbeton.tasks.settings import TrussKind


class PintQuantity(Protocol):
    @property
    def magnitude(self) -> object: ...


# A bare number, a text such as "0,95m" or "6x30mm", or a pint quantity. None leaves the option out.
One: TypeAlias = float | np.number | str | PintQuantity | None
# That, or one for each member.
Many: TypeAlias = "One | Sequence[One] | NDArray[np.generic] | pd.Series"
Given = TypeVar("Given")


class _Edition(TypedDict, total=False):
    units: UnitSystem
    lang: str


class _Bending(_Edition, Generic[Given], total=False):
    web_width: Given
    top_steel: Given
    top_depth: Given
    axial: Given
    n: Given
    n_top: Given
    sigma_e: Given
    sigma_b: Given
    overstress_slope: Given
    overstress_cap: Given
    neglect_web: bool | Given
    overstress: bool | Given
    deduct_concrete: bool | Given
    code: Path | Given
    concrete_strength: Given
    steel_grade: Given


class StressesOptions(_Bending[Given], total=False):
    width: Given
    effective_depth: Given
    steel: Given
    moment: Given
    slab_thickness: Given
    total_depth: Given


class CapacityOptions(_Bending[Given], total=False):
    width: Given
    effective_depth: Given
    steel: Given
    slab_thickness: Given
    total_depth: Given
    span: Given
    dead_load: Given


class BalancedOptions(_Bending[Given], total=False):
    width: Given
    effective_depth: Given
    slab_thickness: Given
    total_depth: Given


class SteelOptions(_Bending[Given], total=False):
    width: Given
    effective_depth: Given
    moment: Given
    slab_thickness: Given
    total_depth: Given
    symmetric: bool | Given


class DepthOptions(_Bending[Given], total=False):
    width: Given
    moment: Given
    slab_thickness: Given
    cover: Given


class WidthOptions(_Bending[Given], total=False):
    effective_depth: Given
    moment: Given
    slab_thickness: Given
    total_depth: Given


class SlabOptions(_Bending[Given], total=False):
    width: Given
    effective_depth: Given
    moment: Given
    total_depth: Given


class EconomyOptions(_Edition, Generic[Given], total=False):
    price_ratio: Given
    concrete_price: Given
    steel_price: Given
    formwork_price: Given
    steel_factor: Given
    mu_percent: Given
    moment: Given
    width: Given
    web_width: Given
    slab_thickness: Given
    n: Given
    sigma_e: Given
    sigma_b: Given
    code: Path | Given
    concrete_strength: Given
    steel_grade: Given


class ConcreteGradeOptions(_Edition, Generic[Given], total=False):
    yield_stress: Given
    mu_percent: Given
    moment: Given
    steel: Given
    width: Given
    effective_depth: Given
    cube_strength: Given
    n: Given
    sigma_e: Given
    code: Path | Given
    concrete_strength: Given
    steel_grade: Given


class PrestressOptions(_Edition, Generic[Given], total=False):
    live_share: Given
    moment: Given
    width: Given
    sigma_b: Given
    tendon_position: Given
    retention: Given
    steel_prestress: Given
    web_ratio: Given
    top_width_ratio: Given
    bottom_width_ratio: Given
    top_flange_ratio: Given
    bottom_flange_ratio: Given
    shape: Given
    code: Path | Given
    concrete_strength: Given
    steel_grade: Given


class ShearOptions(_Edition, Generic[Given], total=False):
    web_width: Given
    lever_arm: Given
    support_shear: Given
    span: Given
    load: Given
    truss_depth: Given
    strut_spacing: Given
    stirrup_diameter: Given
    stirrup_legs: Given
    sigma_e: Given
    tau_concrete: Given
    tau_limit: Given
    tau_bond: Given
    slab_thickness: Given
    total_depth: Given
    rib_spacing: Given
    steel: Given
    point_load: Sequence[str] | Given
    truss: TrussKind | Given
    one_sided: bool | Given
    code: Path | Given
    concrete_strength: Given
    steel_grade: Given


class ShearCapacityOptions(_Edition, Generic[Given], total=False):
    web_width: Given
    lever_arm: Given
    stirrup_diameter: Given
    stirrup_legs: Given
    stirrup_spacing: Given
    strut_spacing: Given
    support_shear: Given
    sigma_e: Given
    tau_concrete: Given
    tau_limit: Given
    bent_bars: Given
    truss: TrussKind | Given
    code: Path | Given
    concrete_strength: Given
    steel_grade: Given


class AnyOptions(
    StressesOptions[Given],
    CapacityOptions[Given],
    BalancedOptions[Given],
    SteelOptions[Given],
    DepthOptions[Given],
    WidthOptions[Given],
    SlabOptions[Given],
    EconomyOptions[Given],
    ConcreteGradeOptions[Given],
    PrestressOptions[Given],
    ShearOptions[Given],
    ShearCapacityOptions[Given],
    total=False,
):
    """For a task that is named by a variable."""
