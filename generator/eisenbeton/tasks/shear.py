"""Securing one end of a simply supported beam against shear (Schlüter 1917)."""

import math
from typing import Any

import numpy as np

from eisenbeton.core import limits
from eisenbeton.core.codes import find_code
from eisenbeton.core.errors import InputError
from eisenbeton.core.quantities import parse_bars, parse_quantity
from eisenbeton.core.units import FORCE, LENGTH
from eisenbeton.mechanics import shear, truss
from eisenbeton.mechanics.numeric import Real
from eisenbeton.mechanics.shear import Loading
from eisenbeton.tasks.shear_steps import explain_shear
from eisenbeton.tasks.task import Task, one_of, switch
from eisenbeton.tasks.work import Status, Work

# Spacings that a builder would use, in cm. 20 is the widest in his examples.
_METRIC_SPACINGS = (5, 7.5, 10, 12.5, 15, 20)
_US_SPACINGS = tuple(2.54 * inches for inches in (2, 3, 4, 5, 6, 8))
_MOST_STRUTS = 100


def _bars(value: object, units: str) -> tuple[int, float]:
    groups = parse_bars(str(value), units)
    if len(groups) != 1 or not (2 <= groups[0][0] <= 100 and 0.1 <= groups[0][1] <= 10):
        raise InputError("give 2 to 100 bars of one diameter up to 100 mm, like 6x20mm")
    return groups[0]


def _point_loads(value: Any, units: str) -> tuple[tuple[float, float], ...]:
    texts = value if isinstance(value, list | tuple) else str(value).replace("+", ";").split(";")
    points = []
    for text in map(str, texts):
        force, separator, distance = text.partition("@")
        if not separator:
            raise InputError(f"write '{text[:40]}' as FORCE@DISTANCE from the support, like 4@120")
        point = parse_quantity(distance, LENGTH, units), parse_quantity(force, FORCE, units)
        if not all(limits.SMALLEST < part < limits.LARGEST for part in point):
            raise InputError(f"the force and the distance in '{text[:40]}' must be positive")
        points.append(point)
    return tuple(sorted(points))


def _support_shear(work: Work) -> Real:
    if "load" not in work and "point_load" not in work:
        raise InputError("the task shear needs --load or --point-load")
    work.either("support_shear", "span")
    if "span" not in work:
        work.need("support_shear", because="without --span, the task shear")
        return work["support_shear"]
    span, points = work["span"], work.settings.get("point_load", ())
    work.find(Status.BAD_INPUT, max((at for at, _ in points), default=0) >= span, "load-beyond-span")
    near = work.get("load", 0.0) * span / 2 + sum(force * (1 - at / span) for at, force in points)
    far = work.get("load", 0.0) * span + sum(force for _, force in points) - near
    work.find(Status.BAD_INPUT, near <= 0, "no-load")
    work.find(Status.OK, far > near * (1 + 1e-9), "other-end", support_shear=far)
    return near


def _truss(work: Work) -> tuple[Real, Real]:
    """Z/Q, and the spacing of the struts."""
    kind = work.settings.setdefault("truss", "closer" if "strut_spacing" in work else "double")
    rise = work.get("truss_depth", work["lever_arm"])
    if kind == "closer":
        work.need("strut_spacing", because="a closer truss")
        work.find(Status.BAD_INPUT, work["strut_spacing"] > work["lever_arm"], "struts-too-far")
        return shear.closer_truss(work["strut_spacing"] / work["lever_arm"]), work["strut_spacing"]
    if "strut_spacing" in work:
        raise InputError("--strut-spacing has a meaning only for --truss closer")
    return (
        (shear.SINGLE_TRUSS, shear.SINGLE_TRUSS_BAY * rise)
        if kind == "single"
        else (shear.DOUBLE_TRUSS, rise)
    )


def _flange(work: Work) -> None:
    for name in ("slab_thickness", "total_depth", "rib_spacing", "one_sided"):
        work.needs(name, "slab_thickness", "total_depth")
    if "slab_thickness" in work:
        sizes = (
            work["web_width"],
            work["slab_thickness"],
            work["total_depth"],
            work.get("rib_spacing", np.inf),
        )
        work.find(Status.BAD_INPUT, work["lever_arm"] >= work["total_depth"], "deeper-than-total")
        work.give_always(flange_width=shear.flange_width(*sizes, "one_sided" in work))


def _compute(work: Work) -> None:
    support, (factor, bay) = _support_shear(work), _truss(work)
    web, arm = work["web_width"], work["lever_arm"]
    tau = shear.shear_stress(support, web, arm)
    work.find(Status.BAD_INPUT, work["tau_concrete"] > work["tau_limit"], "limits-reversed")
    work.give_always(support_shear=support, tau_0=tau)
    _flange(work)
    too_high = tau > work["tau_limit"] * (1 + 1e-12)
    needed = support / (work["tau_limit"] * arm)
    work.find(Status.NO_SOLUTION, too_high, "widen-web", tau_limit=work["tau_limit"], web_width=needed)
    work.give_always(web_width_needed=np.where(too_high, needed, np.nan))
    work.find(Status.OK, tau <= work["tau_concrete"], "concrete-suffices")
    work.give(
        secured_length=np.nan, strut_force=support * factor, strut_steel=support * factor / work["sigma_e"]
    )
    shared = {**work.inputs, "support_shear": support, "factor": factor, "bay": bay}
    columns = {name: np.broadcast_to(value, work.size).tolist() for name, value in shared.items()}
    solvable = work.statuses() < Status.NO_SOLUTION
    rows = [
        _lay_out({name: column[row] for name, column in columns.items()}, work) if solvable[row] else {}
        for row in range(work.size)
    ]
    for status, key in (
        (Status.BAD_INPUT, "shear-never-falls"),
        (Status.BAD_INPUT, "too-many-struts"),
        (Status.EXCEEDED, "stirrups-too-close"),
        (Status.OK, "stirrups-alone"),
        (Status.EXCEEDED, "bond-exceeded"),
        (Status.OK, "bars-overstressed"),
    ):
        work.find(status, np.array([row.get(key, False) for row in rows], dtype=bool), key)
    bars = "steel" in work
    for name in (
        "secured_length",
        "struts",
        *("straight_bars", "strut_stress", "bend_radius", "tau_1") * bars,
    ):
        work.give(**{name: np.array([row.get(name, np.nan) for row in rows], dtype=float)})
    for name in (*("bent_bars", "bend_positions") * bars, "stirrup_spacings", "stirrup_spacings_needed"):
        work.give(**{name: [row.get(name, []) for row in rows]})
    for name in ("midspan_spacing", "midspan_spacing_needed"):
        work.give(**{name: np.array([row.get(name, np.nan) for row in rows], dtype=float)})
    work.details.update(rows[0] if rows else {})


def _lay_out(row: dict[str, float], work: Work) -> dict[str, Any]:
    """One beam's results, and under a finding's key whether it holds."""
    loading = Loading(row["support_shear"], row.get("load", 0.0), work.settings.get("point_load", ()))
    arm, concrete = row["lever_arm"], row["tau_concrete"] * row["web_width"] * row["lever_arm"]
    secured, peak = loading.reach(concrete), loading.reach(0)
    if math.isinf(peak):
        return {"shear-never-falls": True}
    if secured > _MOST_STRUTS * row["bay"]:
        return {"too-many-struts": True}
    # Without bars, the two that always run straight leave everything to the stirrups.
    count, diameter = work.settings.get("steel", (truss.STRAIGHT_BARS, 1.0))
    bar_force = shear.bar_area(diameter) * row["sigma_e"]
    stirrup = shear.stirrup_force(row["stirrup_diameter"], row["stirrup_legs"], row["sigma_e"])
    frame = truss.Truss(
        row["factor"], row["bay"], row.get("truss_depth", arm), arm, count, bar_force, stirrup
    )
    bays = truss.lay_out(loading, frame, truss.bay_count(loading, frame, secured, concrete), peak)
    middle = (loading.moment(peak) - loading.moment(secured)) / (peak - secured) if peak > secured else 0.0
    needed = [*(bay.stirrup_spacing for bay in bays), stirrup * arm / middle if middle > 0 else math.inf]
    usual = _US_SPACINGS if work.units == "us" else _METRIC_SPACINGS
    chosen = [
        max((each for each in usual if each <= widest * (1 + 1e-9)), default=widest) for widest in needed
    ]
    straight = count - sum(bay.bars for bay in bays)
    bars_take_all = bool(bays) and not any(bay.stirrup_shear for bay in bays)
    bond = shear.bond_stress(loading.support_shear / (1 + bars_take_all), arm, straight, diameter)
    first = bays[0].bars if bays else 0
    return {
        "secured_length": secured,
        "struts": len(bays),
        "bent_bars": [bay.bars for bay in bays],
        "bend_positions": [bay.bend if bay.bars else math.inf for bay in bays],
        "straight_bars": straight,
        "strut_stress": row["sigma_e"] * min(1, loading.support_shear * frame.factor / (first * bar_force))
        if first
        else np.nan,
        "bend_radius": shear.BEND_RADIUS_DIAMETERS * diameter,
        "tau_1": bond,
        "stirrup_spacings": chosen[:-1],
        "stirrup_spacings_needed": needed[:-1],
        "midspan_spacing": chosen[-1],
        "midspan_spacing_needed": needed[-1],
        "stirrups-too-close": "steel" in work and min(needed) < usual[0],
        "stirrups-alone": "steel" not in work and bool(bays),
        "bond-exceeded": diameter > shear.HOOKED_BAR_LIMIT + 1e-9 and bond > row["tau_bond"],
        "bars-overstressed": "steel" in work and loading.moment(peak) > 1.001 * count * bar_force * arm,
        "layout": (loading, frame, bays, peak, middle, bars_take_all),
    }


_FIGURES = ("sigma_e", "tau_concrete", "tau_limit", "tau_bond")
TASK = Task(
    "shear",
    "schlueter",
    required=("web_width", "lever_arm"),
    numbers=(
        *(
            "support_shear",
            "span",
            "load",
            "truss_depth",
            "strut_spacing",
            "stirrup_diameter",
            "stirrup_legs",
        ),
        *(*_FIGURES, "slab_thickness", "total_depth", "rib_spacing"),
    ),
    compute=_compute,
    explain=explain_shear,
    example="--support-shear 8.5 --load 3.7 --web-width 32 --lever-arm 29.75 --steel 6x20",
    defaults={"stirrup_diameter": 0.7, "stirrup_legs": 2, **find_code("prussia-1916").figures},
    settings={
        "steel": _bars,
        "point_load": _point_loads,
        "truss": one_of("single", "double", "closer"),
        "one_sided": switch,
    },
    from_code={name: name for name in _FIGURES},
)
