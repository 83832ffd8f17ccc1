"""Which aid serves which task of a section in bending."""

from collections.abc import Callable

from eisenbeton.core.units import MOMENT, STRESS
from eisenbeton.publish.calculations.by_hand import by_ratio, pasternak, pasternak_tees, symmetric, with_web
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
        raise NoAidError("no-aid-top-steel")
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


def _for_given_section(member: Member) -> Method:
    """For the stresses and the capacity."""
    finds_stresses = member.task == "stresses"
    if not member.has_top_steel and not member.is_tee:
        if member.has_axial:
            return pasternak.eccentric_stresses if finds_stresses else pasternak.eccentric_capacity
        return pasternak.stresses if finds_stresses else pasternak.capacity
    if member.has_top_steel and member.is_tee:
        raise NoAidError("no-aid-tee-top-steel")
    if member.has_axial:
        raise NoAidError("no-aid-tee-axial" if member.is_tee else "no-aid-top-steel-axial")
    if member.overstress and not finds_stresses and not member.steel_governs:
        raise NoAidError("no-aid-overstress")
    if member.has_top_steel:
        return by_ratio.doubly
    return with_web.given_section if member.counts_web else by_ratio.tee


def _for_steel(member: Member) -> Method:
    if member.has_top_steel:
        if "top_steel" in member.work or "symmetric" in member.work:
            raise NoAidError("no-aid-given-top-steel")
        if not member.is_fully_stressed:
            raise NoAidError("no-aid-understressed")
        return _with_top_steel
    if member.is_tee and member.overstress and not member.steel_governs:
        raise NoAidError("no-aid-overstress")
    if not member.steel_governs and not member.concrete_governs:
        raise NoAidError("no-aid-understressed")
    if not member.is_tee:
        return pasternak.steel
    if member.counts_web:
        return with_web.steel
    if not member.steel_governs:
        raise NoAidError("no-aid-understressed")
    return by_ratio.tee_steel


def _for_full_stresses(member: Member) -> Method:
    """For the tasks that size the concrete, and the balanced section."""
    if not member.is_fully_stressed:
        raise NoAidError("no-aid-understressed")
    if member.has_top_steel:
        if member.task != "balanced":
            raise NoAidError("no-aid-given-top-steel")
        return _with_top_steel
    if member.task == "slab":
        return pasternak_tees.slab
    if not member.is_tee:
        return {"balanced": _balanced_rectangle, "depth": pasternak.depth, "width": pasternak.width}[
            member.task
        ]
    if member.task == "depth" and member.has_axial:
        raise NoAidError("no-aid-tee-axial")
    tees = {"balanced": pasternak_tees.balanced, "depth": pasternak_tees.depth, "width": pasternak_tees.width}
    return tees[member.task]


def work(solution: Solution, hand: Hand) -> None:
    member = Member(solution, hand)
    if member.is_sized_by_axial_stress:
        raise NoAidError("axial-governs")
    if symmetric.applies(member):
        symmetric.work(member)
        return
    if not member.is_cracked_below:
        raise NoAidError("no-aid-uncracked")
    if member.task in ("stresses", "capacity"):
        method = _for_given_section(member)
    else:
        method = _for_steel(member) if member.task == "steel" else _for_full_stresses(member)
    method(member)
    if member.has_flange and not member.is_tee:
        hand.say("in-slab")
        hand.add("delta", "slab_thickness/effective_depth")


def work_by_conversion(solution: Solution, hand: Hand, table_n: float) -> None:
    """The stresses of a plain rectangle, from the table for another n."""
    pasternak.stresses_by_conversion(Member(solution, hand), table_n)
