"""Our two-way tables by steel ratio, for T-sections and for top steel."""

import math
from collections.abc import Mapping
from dataclasses import replace
from itertools import pairwise

from eisenbeton.core import digits
from eisenbeton.publish.calculations.by_hand.hand import FIGURES, Hand, NoAidError
from eisenbeton.publish.calculations.by_hand.member import Member
from eisenbeton.publish.calculations.by_hand.pasternak import STEEL_RATIO
from eisenbeton.publish.calculations.by_hand.rows import (
    Figures,
    Printed,
    Row,
    printed,
    table_for,
)

_DEEPEST_TOP_STEEL = 0.5


def open_across(
    hand: Hand, aid: str, parameters: Mapping[str, float], across: str, *names: str
) -> tuple[Printed, str]:
    """These columns at the hand's value `across`, and the sentence with which they are entered.

    Between two groups of columns the table has both, and the interpolated ones pencilled in. Beyond
    the book's groups it is made for that value, as it is for the member's other parameters.
    """
    table = table_for(aid, parameters, hand.edition)
    groups = [(name, value) for part in table.parts for name, value in part.group.items()]
    for index, (_, value) in enumerate(groups):
        if math.isclose(value, hand[across]):
            return printed(table, index).only(*names), "enter"
    stated = table.definition.stated(table.parameters, hand.edition)
    for index, ((name, low), (_, high)) in enumerate(pairwise(groups)):
        if not low < hand[across] < high:
            continue
        hand.share("across", "j", *map(digits.short, (low, hand[across], high)))
        left, right = (printed(table, at).only(*names) for at in (index, index + 1))
        columns = [left.columns[0]]
        for side, part, value in (("low", left, low), ("high", right, high)):
            group = table.definition.state(name, value, hand.edition)
            columns += [each._replace(name=f"{each.name}_{side}", group=group) for each in part.columns[1:]]
        both = replace(left, stated=stated, columns=tuple(columns))
        for column in left.columns[1:]:

            def between(row: Row, name: str = column.name) -> float:
                return row[f"{name}_low"] + hand["across"] * (row[f"{name}_high"] - row[f"{name}_low"])

            group = table.definition.state(name, hand[across], hand.edition)
            both = both.with_pencilled(column._replace(group=group), between)
        return both, "enter-two-way"
    return printed(table_for(aid, {**parameters, across: hand[across]}, hand.edition)).only(*names), "enter"


def _open_tee(member: Member) -> tuple[Printed, str]:
    hand = member.hand
    hand.add("delta", "slab_thickness/effective_depth")
    return open_across(hand, "tee-ratio", {"n": hand["n"]}, "delta", "xi", "rho")


def tee(member: Member) -> None:
    """The stresses or the capacity, with the web neglected."""
    hand = member.hand
    hand.say("entry-tee-ratio")
    hand.add("mu_percent", STEEL_RATIO)
    table, how = _open_tee(member)
    hand.read(table.enter("mu_percent", hand["mu_percent"]), "xi", "rho", how=how)
    if member.task == "stresses":
        hand.say("stresses")
        hand.add("sigma_e", "moment/(steel*rho*effective_depth)")
        hand.add("sigma_b", "sigma_e*xi/(n*(1 - xi))")
        hand.answers += ["sigma_b", "sigma_e"]
    else:
        member.least_moment(
            "sigma_b_allowed*n*(1 - xi)*steel*rho*effective_depth/xi",
            "sigma_e_allowed*steel*rho*effective_depth",
        )


def tee_steel(member: Member) -> None:
    """Where the steel governs, K2 = μ·ϱ leads to the row."""
    hand = member.hand
    hand.say("entry-steel-governs")
    member.about_steel()
    hand.add("K2", f"{member.moment}/(sigma_e_allowed*width*effective_depth^2)")
    table, how = _open_tee(member)
    column = Figures("K2", "10$^3$\xa0$K_2$", "", 1e-3, ())
    table = table.with_pencilled(column, lambda row: row["mu_percent"] * row["rho"] / 100)
    hand.read(table.enter("K2", hand["K2"]), "mu_percent", "xi", how=how)
    hand.passages[-1].text += " " + hand.words("k2-pencilled")
    hand.say("steel-and-concrete-stress")
    member.steel("mu_percent", "sigma_e_allowed")
    hand.add("sigma_b", "sigma_e_allowed*xi/(n*(1 - xi))")
    hand.answers.append("sigma_b")


def doubly(member: Member) -> None:
    """The stresses or the capacity."""
    hand = member.hand
    depth_ratio = float(digits.significant(hand["top_depth"] / hand["effective_depth"], FIGURES))
    top_governs = member.task == "capacity" and not (member.steel_governs or member.concrete_governs)
    if top_governs or not member.has_top_steel_compressed or depth_ratio > _DEEPEST_TOP_STEEL:
        raise NoAidError("no-aid-top-steel")
    hand.declare("top_ratio", "f′/f")
    hand.say("entry-doubly")
    hand.add("mu_percent", STEEL_RATIO)
    hand.add("top_ratio", "top_steel/steel")
    # The table's n′ only weighs the bars' area, so that displaced concrete is deducted from it.
    n_top = hand["n_top"] - ("deduct_concrete" in member.work)
    parameters = {"n": hand["n"], "n_top": n_top, "top_depth_ratio": depth_ratio}
    names = ("xi", "K1", "K2") if member.has_flange else ("K1", "K2")
    table, how = open_across(hand, "doubly", parameters, "top_ratio", *names)
    hand.read(table.enter("mu_percent", hand["mu_percent"]), *names, how=how)
    if member.task == "stresses":
        hand.say("stresses")
        hand.add("sigma_b", "moment/(K1*width*effective_depth^2)")
        hand.add("sigma_e", "moment/(K2*width*effective_depth^2)")
        hand.answers += ["sigma_b", "sigma_e"]
    else:
        member.least_moment(
            "sigma_b_allowed*K1*width*effective_depth^2", "sigma_e_allowed*K2*width*effective_depth^2"
        )
