"""The cheapest steel ratio, with the tables of ψ and w (Ritter 1938)."""

from eisenbeton.core.units import NUMBER
from eisenbeton.mechanics.economy import STEEL_KG_PER_M3
from eisenbeton.publish.calculations.by_hand.hand import Hand
from eisenbeton.publish.calculations.by_hand.rows import open_table
from eisenbeton.tasks.solution import Solution

# The inputs of the price ratio, which the calculation sheet has in metric units.
_PRICES = ("concrete_price", "steel_price", "formwork_price", "width_m", "web_width_m")


def _price_ratio(solution: Solution, hand: Hand) -> None:
    """Eq. 2 and 9."""
    metric = solution.explain()
    hand.steps.values.update({name: metric[name] for name in _PRICES if name in metric})
    hand.say("prices")
    steel = f"steel_factor*steel_price*{STEEL_KG_PER_M3}"
    if "web_width" in hand:
        hand.add("price_ratio", f"{steel}*width_m/(concrete_price*web_width_m + 2*formwork_price)")
    else:
        hand.add("price_ratio", f"{steel}/concrete_price")
    hand.answers.append("price_ratio")


def _section(hand: Hand) -> bool:
    """The depth and the steel for the moment. Gives whether the neutral axis lies in the rib."""
    table = open_table("rectangle-ratio", {"n": hand["n"]}, hand.edition).only("xi", "rho").renamed(rho="eta")
    hand.read(table.enter("mu_percent", hand["mu_percent"]), "eta", "xi", how="enter-lever-arm")
    depth = "sqrt(100*moment/(sigma_e*width*mu_percent*eta))"
    hand.say("economy-depth")
    hand.add("effective_depth", depth)
    if "slab_thickness" in hand:
        hand.add("delta", "slab_thickness/effective_depth")
    in_rib = "delta" in hand and hand["xi"] > hand["delta"]
    if in_rib:
        _rib(hand, depth)
    hand.add("steel", "mu_percent*width*effective_depth/100")
    hand.answers += ["effective_depth", "steel"]
    return in_rib


def _rib(hand: Hand, depth: str) -> None:
    """His limit for a thin slab, λμ = 1 − δ/2, but no less than the rectangle's ratio (eq. 10)."""
    hand.say("rib")
    hand.declare("mu_rectangle", "μ", hand.steps.kind("mu_percent"), hand["mu_percent"])
    hand.add("mu_percent", "max(mu_rectangle, 100*(1 - delta/2)/price_ratio)")
    hand.add("eta", "1 - delta/2 + (delta^2 + 100*delta^3/(n*mu_percent))/(6*(2 - delta))")
    hand.add("effective_depth", depth)
    hand.remark("flat-minimum")


def work(solution: Solution, hand: Hand) -> None:
    edition = hand.edition
    if "price_ratio" not in hand:
        _price_ratio(solution, hand)
    hand.say("rule-of-thumb")
    hand.add("mu_rule_percent", "100/(1.1*price_ratio)")
    table = open_table("ritter-psi", {"n": hand["n"]}, edition)
    hand.read(table.enter("mu_percent", hand["mu_rule_percent"]), "psi")
    hand.add("mu_percent", "100/(price_ratio*psi)")
    hand.answers += ["mu_rule_percent", "mu_percent"]
    in_rib = _section(hand) if "moment" in hand else False
    # The table of w is a rectangle's.
    if "mu_chosen_percent" in hand and not in_rib:
        hand.declare("mu_ratio", "μ_1/μ_0", NUMBER)
        hand.say("other-ratio")
        hand.add("mu_ratio", "mu_chosen_percent/mu_rule_percent")
        table = open_table("ritter-w", {"n": hand["n"], "price_ratio": hand["price_ratio"]}, edition)
        hand.read(table.enter("mu_ratio", hand["mu_ratio"]), "w")
        hand.answers.append("w")
