"""Which of a section's stresses governs, and how a drawing says so."""

from collections.abc import Sequence
from typing import NamedTuple

from eisenbeton.core.units import STRESS
from eisenbeton.drawing.solved import Reading
from eisenbeton.tasks.steps import Steps

# A design lands on its allowable stress only to within the solver's accuracy.
_FULL = 1 + 1e-7
# Two utilisations within this factor of each other both govern.
_AS_HIGH = _FULL**10
# In kg/cm². Rounding noise is not a stress.
_NOISE = 1e-9
_USUAL_DIGITS, _MOST_DIGITS = 4, 9


class Stress(NamedTuple):
    """`name` is among the steps' values, and `limit_name` gives the symbol of `allowed`, if that is known."""

    name: str
    depth: float
    limit_name: str
    allowed: float | None


def readings(stresses: Sequence[Stress], steps: Steps, only_at_limit: bool) -> list[Reading]:
    """The highest utilisation governs, but only if every stress has an allowable one to be weighed by.

    With `only_at_limit` it must also reach its limit, as in the results of a design.
    """
    shares = {stress.name: abs(steps[stress.name]) / stress.allowed for stress in stresses if stress.allowed}
    # The stress under the axial force alone is not drawn, but may be the one that governs.
    highest = max([*shares.values(), steps.values.get("utilisation_axial", 0.0)])
    all_known = all(stress.allowed or abs(steps[stress.name]) < _NOISE for stress in stresses)
    one_governs = all_known and highest > 0 and (highest * _AS_HIGH >= 1 or not only_at_limit)
    found = []
    for stress in stresses:
        share = shares.get(stress.name, 0.0)
        found.append(_reading(stress, steps, one_governs and share * _AS_HIGH >= highest, share > _FULL))
    return found


def _reading(stress: Stress, steps: Steps, governs: bool, exceeded: bool) -> Reading:
    edition = steps.edition
    value = steps[stress.name] if abs(steps[stress.name]) > _NOISE else 0.0
    digits = _USUAL_DIGITS
    # A stress that exceeds its limit must not be printed as equal to it.
    while exceeded and digits < _MOST_DIGITS and _print_alike(abs(value), stress.allowed or 0, digits, steps):
        digits += 1
    text = edition.symbols(f"{steps.symbol(stress.name)} = {edition.quantity(value, STRESS, digits)}")
    if not stress.allowed:
        return Reading(stress.depth, text)
    key = "drawing." + ("governs-" if governs else "") + ("exceeds" if exceeded else "within")
    limit = f"{steps.symbol(stress.limit_name)} = {edition.quantity(stress.allowed, STRESS, digits)}"
    remark = edition.say(key, limit=edition.symbols(limit))
    brief = edition.say(f"{key}-brief", limit=edition.short(stress.allowed / edition.size(STRESS), digits))
    return Reading(stress.depth, text, remark, brief, governs)


def _print_alike(one: float, other: float, digits: int, steps: Steps) -> bool:
    return steps.edition.quantity(one, STRESS, digits) == steps.edition.quantity(other, STRESS, digits)
