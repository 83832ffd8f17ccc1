"""The shapes that other authors give the table of coefficients."""

from dataclasses import replace

import numpy as np

from eisenbeton.aids.coefficients import COEFFICIENTS
from eisenbeton.aids.pasternak import rectangle_values
from eisenbeton.aids.table import ANY_N, Column, Definition, Direction, column, fixed_columns, spans
from eisenbeton.core.units import STRESS, SYSTEMS, Kind, Unit
from eisenbeton.mechanics import rectangle

_INVERSE_STRESS = Kind(
    -1,
    2,
    Unit("cm²/t", 1e-3),
    Unit("mm²/kN", 1e-3 / STRESS.si.size),
    Unit("in²/kip", 1e-3 / STRESS.us.size),
)
_OURS = {each.name: each for each in COEFFICIENTS.columns({}, "period")}
_FREE_OF_STRESS = (
    *(_OURS[name] for name in ("xi", "rho", "mu_percent")),
    column("K1", unsafe=1),
    column("K2", unsafe=1),
    column("gamma"),
)


def _in_tonnes_and_metres(ours: Column) -> Column:
    """With moments in t·m and widths in m, the digits of a root differ from ours by √10."""
    return replace(ours, name=f"{ours.name}_tm", compute=lambda at: ours.compute(at) * np.sqrt(10))


_ALL = (
    *_OURS.values(),
    *_FREE_OF_STRESS[3:],
    *(_in_tonnes_and_metres(_OURS[name]) for name in ("c3", "c4")),
    Column("steel_lever", "$σ_e ϱ$", lambda at: at["sigma_e"] * at["rho"], STRESS, unsafe=1),
    Column("a", "$a$", lambda at: at["sigma_e"] * at["rho"] / 12000, STRESS, unsafe=1),
    Column("ke", "$k_e$", lambda at: 1 / (at["sigma_e"] * at["rho"]), _INVERSE_STRESS, unsafe=-1),
)

BY_CONCRETE_STRESS = replace(COEFFICIENTS, columns=fixed_columns(*_ALL), span=spans((2, 2000, 1)))
BY_STEEL_STRESS = replace(
    BY_CONCRETE_STRESS,
    key=column("sigma_e"),
    span=spans((100, 40000, 100)),
    series="sigma_b",
    series_values={"period": (40, 50, 60), "si": (5, 7, 8.5), "us": (650, 800, 1350)},
    search=(Direction(("sigma_b",), 6, 600), Direction(("n",), 3, 60, against=("sigma_b",))),
)
BY_STEEL_RATIO = replace(
    COEFFICIENTS,
    key=column("mu_percent"),
    span=spans((0.1, 3, 0.1)),
    parameters={},
    series="n",
    series_values=dict.fromkeys(SYSTEMS, (15, 12, 10)),
    derive=lambda at: rectangle_values(
        rectangle.gamma_of_xi(rectangle.xi_of_mu(at["mu_percent"] / 100, at["n"]), at["n"]), at["n"]
    ),
    columns=fixed_columns(*(each for each in _FREE_OF_STRESS if each.name != "mu_percent")),
    search=(ANY_N,),
)
FOREIGN = (BY_CONCRETE_STRESS, BY_STEEL_STRESS, BY_STEEL_RATIO)


def is_foreign(definition: Definition) -> bool:
    return any(definition is each for each in FOREIGN)


def is_last_resort(definition: Definition) -> bool:
    """These shapes also fit some of our own tables, read from another column."""
    return any(definition is each for each in FOREIGN[1:])
