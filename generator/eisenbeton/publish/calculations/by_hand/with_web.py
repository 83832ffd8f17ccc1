"""T-sections whose web counts, at any stresses: Table I gives the web, and a formula the slab beside it.

Pasternak's eq. 7b and 8 (1922) add the same two parts, but his T tables hold for one pair of stresses.
"""

from eisenbeton.core.units import PERCENT
from eisenbeton.publish.calculations.by_hand.hand import Hand
from eisenbeton.publish.calculations.by_hand.member import Member
from eisenbeton.publish.calculations.by_hand.pasternak import STEEL_RATIO, stress_lines, table_1
from eisenbeton.publish.calculations.by_hand.rows import Figures, Printed, Row

# The force in the slab beside the web over σb·b·h, and its moment about the steel over σb·b·h².
_SLAB_FORCE = "(1 - web_ratio)*delta*(1 - delta/(2*xi))"
_SLAB_MOMENT = "(1 - web_ratio)*delta*(1 - delta/2 - delta/(2*xi) + delta^2/(3*xi))"
_STEEL_RATIO_OF_TEE = "web_ratio*mu_percent + 100*slab_force/gamma"
_K1_OF_TEE = "web_ratio*K1 + slab_moment"


def _open(hand: Hand) -> Printed:
    hand.declare("web_ratio", "b′/b")
    hand.declare("slab_force", "c_P")
    hand.declare("slab_moment", "c_M")
    hand.declare("mu_tee", "μ_s", PERCENT)
    hand.declare("K1_tee", "K_{1,s}")
    hand.declare("K2_tee", "K_{2,s}")
    hand.add("web_ratio", "web_width/width")
    hand.add("delta", "slab_thickness/effective_depth")
    return table_1(hand).only("xi", "K1", "mu_percent")


def _steel_ratio(hand: Hand, row: Row) -> float:
    web, delta = hand["web_ratio"], hand["delta"]
    return web * row["mu_percent"] + 100 * (1 - web) * delta * (1 - delta / (2 * row["xi"])) / row["gamma"]


def _k1(hand: Hand, row: Row) -> float:
    web, delta, xi = hand["web_ratio"], hand["delta"], row["xi"]
    return web * row["K1"] + (1 - web) * delta * (1 - delta / 2 - delta / (2 * xi) + delta**2 / (3 * xi))


def given_section(member: Member) -> None:
    """The stresses or the capacity."""
    hand = member.hand
    hand.say("entry-web")
    table = _open(hand)
    hand.add("mu_tee", STEEL_RATIO)
    table = table.with_pencilled(Figures("mu_tee", "$μ_s$", "%", 1, ()), lambda row: _steel_ratio(hand, row))
    hand.read(table.enter("mu_tee", hand["mu_tee"]), "gamma", "xi", "K1", how="enter-web-steel")
    hand.say("web-and-slab")
    hand.add("slab_moment", _SLAB_MOMENT)
    hand.add("K1_tee", _K1_OF_TEE)
    if member.task == "stresses":
        stress_lines(member, hand, "K1_tee")
    else:
        member.least_moment(
            "sigma_b_allowed*K1_tee*width*effective_depth^2",
            "sigma_e_allowed*K1_tee*width*effective_depth^2/gamma",
        )


def steel(member: Member) -> None:
    """By K2 where the steel governs, and else by K1."""
    hand = member.hand
    hand.say("entry-web")
    table = _open(hand)
    member.about_steel()
    if member.steel_governs:
        entry, limit, how = "K2_tee", "sigma_e_allowed", "enter-web-k2"
        column = Figures(entry, "10$^4$\xa0$K_{2,s}$", "", 1e-4, ())
        table = table.with_pencilled(column, lambda row: _k1(hand, row) / row["gamma"])
    else:
        entry, limit, how = "K1_tee", "sigma_b_allowed", "enter-web-k1"
        column = Figures(entry, "10\xa0$K_{1,s}$", "", 0.1, ())
        table = table.with_pencilled(column, lambda row: _k1(hand, row))
    hand.add(entry, f"{member.moment}/({limit}*width*effective_depth^2)")
    hand.read(table.enter(entry, hand[entry]), "gamma", "xi", "mu_percent", how=how)
    hand.say("web-and-slab")
    hand.add("slab_force", _SLAB_FORCE)
    hand.add("mu_tee", _STEEL_RATIO_OF_TEE)
    if member.steel_governs:
        member.steel("mu_tee", limit)
        hand.add("sigma_b", "sigma_e_allowed/gamma")
        hand.answers.append("sigma_b")
    else:
        hand.add("sigma_e", "gamma*sigma_b_allowed")
        member.steel("mu_tee", "sigma_e")
        hand.answers.append("sigma_e")
