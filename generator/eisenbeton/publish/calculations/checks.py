"""What each task finds, and which of its figures it really compares with a limit."""

from collections.abc import Callable, Sequence
from typing import Literal, NamedTuple

from eisenbeton.mechanics.numeric import first
from eisenbeton.mechanics.shear import HOOKED_BAR_LIMIT
from eisenbeton.tasks.work import Work

# What a task that nothing fails has shown: a check that was passed, wholly, in part or not at all made;
# or a figure that it found.
Claim = Literal["kept", "partly", "unchecked", "designed", "found"]


class Check(NamedTuple):
    """A `value` of the quantity `name` against its `limit`, in kg and cm. `label` is a wording's key."""

    label: str
    name: str
    value: float
    limit: float
    # Whether the value is the size of a result that is negative.
    is_magnitude: bool = False


class Assessment(NamedTuple):
    """`sentence`, `scope` and `cautions` are keys of wordings.

    `answers` name results, and `limits` name inputs.
    """

    claim: Claim
    sentence: str
    scope: str = ""
    checks: Sequence[Check] = ()
    answers: Sequence[str] = ()
    limits: Sequence[str] = ()
    cautions: Sequence[str] = ()


def _result(work: Work, name: str) -> float:
    return first(work.number(name))


def _stress_checks(work: Work) -> list[Check]:
    checks = []
    if "concrete" in work.checked:
        stress, allowed = _result(work, "sigma_b"), _result(work, "sigma_b_allowed")
        checks.append(Check("names.sigma_b", "sigma_b", stress, allowed))
    if "steel" in work.checked:
        layers = {name: abs(_result(work, name)) for name in ("sigma_e", "sigma_top") if name in work.results}
        name = max(layers, key=layers.__getitem__)
        allowed, is_compressed = _result(work, "sigma_e_allowed"), _result(work, name) < 0
        checks.append(Check(f"names.{name}", name, layers[name], allowed, is_compressed))
    return checks + _axial_checks(work)


def _axial_checks(work: Work) -> list[Check]:
    check = work.axial_check
    if not check or not first(check.stress) > 0:
        return []
    return [Check("verdict.axial-stress", "sigma_axial", first(check.stress), check.allowed)]


def _bending_scope(work: Work) -> str:
    pressed = "axial" in work and work.at("axial", 0) > 0
    return "verdict.scope-column" if pressed else "verdict.scope-bending"


def _stresses(work: Work) -> Assessment:
    if not work.checked:
        return Assessment("unchecked", "verdict.no-allowables", answers=("sigma_b", "sigma_e", "sigma_top"))
    claim: Claim = "kept" if len(work.checked) > 1 else "partly"
    sentence = f"tasks.within-{'-'.join(work.checked)}"
    return Assessment(claim, sentence, _bending_scope(work), _stress_checks(work))


def _capacity(work: Work) -> Assessment:
    """Only a table of members states loads to compare."""
    checks = [
        Check(
            f"verdict.stated-{name}", name, abs(work.at(name, 0)), _result(work, name), work.at(name, 0) < 0
        )
        for name in ("moment", "live_load")
        if name in work
    ]
    answers, limits = ("moment", "live_load"), ("sigma_b", "sigma_e")
    if not checks:
        return Assessment("found", "verdict.capacity", _bending_scope(work), (), answers, limits)
    checks += _axial_checks(work)
    if "moment" in work and work.at("moment", 0) < 0:
        return Assessment("partly", "verdict.size-only", _bending_scope(work), checks, answers, limits)
    return Assessment("kept", "verdict.loads-carried", _bending_scope(work), checks, answers, limits)


def _design(work: Work) -> Assessment:
    answers = ("moment", "effective_depth", "width", "slab_thickness", "steel", "top_steel")
    return Assessment("designed", "verdict.design", _bending_scope(work), _stress_checks(work), answers)


def _economy(work: Work) -> Assessment:
    answers = ("mu_percent", "effective_depth", "steel")
    if "sigma_b" not in work:
        return Assessment("found", "verdict.economy-unchecked", "", (), answers, ("sigma_e",))
    check = Check("names.sigma_b", "sigma_b", _result(work, "sigma_b"), work.at("sigma_b", 0))
    return Assessment("designed", "verdict.economy", "verdict.scope-bending", [check], answers, ("sigma_e",))


def _concrete_grade(work: Work) -> Assessment:
    limits = ("yield_stress", "cube_strength")
    answers = ("cube_strength", "steel") if "moment" in work else ("cube_strength",)
    if "cube_strength" not in work:
        return Assessment("found", "verdict.grade-needed", "", (), answers, limits)
    if not work.stated & {"mu_percent", "moment", "steel"}:
        return Assessment("found", "verdict.grade-permits", "", (), ("mu_max_percent",), limits)
    ratio, most = _result(work, "mu_percent"), _result(work, "mu_max_percent")
    check = Check("names.mu_percent", "mu_percent", ratio, most)
    return Assessment("kept", "verdict.grade-suffices", "verdict.scope-grade", [check], answers, limits)


def _prestress(work: Work) -> Assessment:
    if "moment" not in work:
        return Assessment("found", "verdict.coefficients", answers=("r1", "r2"))
    answers = ("total_depth", "prestress")
    return Assessment("designed", "verdict.prestress", "verdict.scope-prestress", (), answers, ("sigma_b",))


def _shear(work: Work) -> Assessment:
    checks = [Check("names.tau_0", "tau_0", _result(work, "tau_0"), work.at("tau_limit", 0))]
    bars = work.settings.steel
    scope = "verdict.scope-shear-hooks" if bars else "verdict.scope-shear-no-bars"
    cautions = []
    # The thickest bars run straight, and thin ones with hooks need no proof of their bond.
    if bars and bars[0].size > HOOKED_BAR_LIMIT + 1e-9:
        checks.append(Check("names.tau_1", "tau_1", _result(work, "tau_1"), work.at("tau_bond", 0)))
        scope = "verdict.scope-shear"
    elif bars and _result(work, "tau_1") > work.at("tau_bond", 0):
        cautions.append("verdict.bond-rests-on-hooks")
        scope = "verdict.scope-shear"
    sentence = "verdict.shear-secured" if _result(work, "struts") > 0 else "verdict.shear-unaided"
    limits = ("sigma_e", "tau_concrete")
    return Assessment("designed", sentence, scope, checks, ("secured_length",), limits, cautions)


def _shear_capacity(work: Work) -> Assessment:
    scope, limits = "verdict.scope-shear-capacity", ("sigma_e", "tau_concrete", "tau_limit")
    if "support_shear" not in work:
        return Assessment("found", "verdict.shear-capacity", scope, (), ("shear",), limits)
    check = Check("names.support_shear", "support_shear", work.at("support_shear", 0), _result(work, "shear"))
    return Assessment("kept", "findings.shear-kept", scope, [check], (), limits)


# By the task's ID. Each takes the Work of one row that has a solution.
ASSESSORS: dict[str, Callable[[Work], Assessment]] = {
    "stresses": _stresses,
    "capacity": _capacity,
    **dict.fromkeys(("balanced", "steel", "depth", "width", "slab"), _design),
    "economy": _economy,
    "concrete-grade": _concrete_grade,
    "prestress": _prestress,
    "shear": _shear,
    "shear-capacity": _shear_capacity,
}
