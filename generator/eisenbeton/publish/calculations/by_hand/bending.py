"""Which aid serves which task of a section in bending."""

from collections.abc import Callable

from eisenbeton.core.units import MOMENT, STRESS
from eisenbeton.publish.calculations.by_hand import by_ratio, pasternak, pasternak_tees, symmetric
from eisenbeton.publish.calculations.by_hand.hand import Hand, NoAidError
from eisenbeton.publish.calculations.by_hand.member import Member
from eisenbeton.tasks.solution import Solution

Method = Callable[[Member], None]


def _balanced_rectangle(member: Member) -> None:
    hand = member.hand
    steel_stress, concrete = pasternak.read_at_full_stresses(member)
    hand.say("moment-and-steel")
    hand.add(member.moment, f"{concrete}*K1*width*effective_depth^2")
    member.about_middle()
    hand.answers.append("moment")
    member.steel("mu_percent", steel_stress)


def _with_top_steel(member: Member) -> None:
    """A steel couple adds to the fully stressed section (Pasternak 1922, example 11)."""
    hand, tee = member.hand, None
    hand.declare("extra_moment", "ΔM", MOMENT)
    hand.declare("top_stress", "σ_d", STRESS)
    if member.is_tee:
        tee = pasternak_tees.Tee(member, "entry-tee")
        steel_stress, concrete = tee.steel_stress, tee.concrete_stress
        tee.web_ratio()
        tee.read_at_delta()
        hand.say("couple")
        tee.moment("concrete_moment")
        hand.add("xi", f"n*{concrete}/(n*{concrete} + {steel_stress})")
    else:
        steel_stress, concrete = pasternak.read_at_full_stresses(member, "xi")
        hand.say("couple")
        hand.add("concrete_moment", f"{concrete}*K1*width*effective_depth^2")
    hand.add("top_stress", f"{member.top_factor}*{concrete}*(1 - top_depth/(xi*effective_depth))")
    if hand["top_stress"] <= 0:
        raise NoAidError
    arm = "(effective_depth - top_depth)"
    if member.task == "balanced":
        hand.add("extra_moment", f"top_steel*top_stress*{arm}")
        hand.add(member.moment, "concrete_moment + extra_moment", customary=True)
        member.about_middle()
        hand.answers.append("moment")
    else:
        member.about_steel()
        hand.add("extra_moment", f"{member.moment} - concrete_moment", customary=True)
        if hand["extra_moment"] <= 0:
            raise NoAidError
        hand.add("top_steel", f"extra_moment/(top_stress*{arm})")
        hand.answers.append("top_steel")
    couple = f" + extra_moment/({steel_stress}*{arm})"
    if tee:
        tee.steel(couple)
    else:
        member.steel("mu_percent", steel_stress, couple)


def _for_given_section(member: Member) -> Method | None:
    """For the stresses and the capacity."""
    finds_stresses = member.task == "stresses"
    if member.has_top_steel:
        return None if member.is_tee or member.has_axial else by_ratio.doubly
    if member.is_tee:
        return None if member.has_axial else by_ratio.tee
    if member.has_axial:
        return pasternak.eccentric_stresses if finds_stresses else pasternak.eccentric_capacity
    return pasternak.stresses if finds_stresses else pasternak.capacity


def _for_steel(member: Member) -> Method | None:
    if member.has_top_steel:
        is_open = "top_steel" not in member.work and "symmetric" not in member.work
        return _with_top_steel if is_open and member.is_fully_stressed else None
    if member.is_tee:
        return by_ratio.tee_steel if member.steel_governs else None
    return pasternak.steel if member.steel_governs or member.concrete_governs else None


def _for_full_stresses(member: Member) -> Method | None:
    """For the tasks that size the concrete, and the balanced section."""
    if not member.is_fully_stressed:
        return None
    if member.has_top_steel:
        return _with_top_steel if member.task == "balanced" else None
    if not member.is_tee:
        methods = {"balanced": _balanced_rectangle, "depth": pasternak.depth, "width": pasternak.width}
        return methods.get(member.task)
    if member.task == "depth":
        return None if member.has_axial else pasternak_tees.depth
    tees = {"balanced": pasternak_tees.balanced, "width": pasternak_tees.width, "slab": pasternak_tees.slab}
    return tees[member.task]


def work(solution: Solution, hand: Hand) -> None:
    member = Member(solution, hand)
    if symmetric.applies(member):
        symmetric.work(member)
        return
    if not member.is_cracked_below:
        raise NoAidError("no-aid-uncracked")
    if member.task in ("stresses", "capacity"):
        method = _for_given_section(member)
    else:
        method = _for_steel(member) if member.task == "steel" else _for_full_stresses(member)
    if method is None:
        raise NoAidError
    method(member)
    if member.has_flange and not member.is_tee:
        hand.say("in-slab")
        hand.add("delta", "slab_thickness/effective_depth")


def work_by_conversion(solution: Solution, hand: Hand, table_n: float) -> None:
    """The stresses of a plain rectangle, from the table for another n."""
    pasternak.stresses_by_conversion(Member(solution, hand), table_n)
