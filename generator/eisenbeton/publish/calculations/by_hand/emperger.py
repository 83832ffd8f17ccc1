"""Design from the steel alone, and the concrete that goes with it (Emperger 1934)."""

from eisenbeton.publish.calculations.by_hand.hand import Hand
from eisenbeton.publish.calculations.by_hand.pasternak import STEEL_RATIO
from eisenbeton.publish.calculations.by_hand.rows import open_table
from eisenbeton.tasks.solution import Solution


def _steel(hand: Hand) -> None:
    """Eq. 4."""
    hand.say("entry-w0")
    if "sigma_e" not in hand:
        hand.add("sigma_e", "yield_stress/2")
    hand.add("W0", "moment/(width*effective_depth^2*sigma_e)")
    hand.read(open_table("emperger-w0", {"n": hand["n"]}, hand.edition).enter("W0", hand["W0"]), "mu_percent")
    hand.say("steel")
    hand.add("steel", "mu_percent*width*effective_depth/100")
    hand.answers += ["mu_percent", "steel"]


def work(solution: Solution, hand: Hand) -> None:
    if "moment" in hand:
        _steel(hand)
    elif "steel" in hand:
        hand.say("entry-ratio")
        hand.add("mu_percent", STEEL_RATIO)
        hand.answers.append("mu_percent")
    steel = {"n": hand["n"], "yield_stress": hand["yield_stress"]}
    if "cube_strength_given" in hand:
        table = open_table("emperger-limits", steel, hand.edition)
        hand.read(
            table.enter("cube_strength", hand["cube_strength_given"]), "mu_max_percent", how="enter-limit"
        )
        hand.answers.append("mu_max_percent")
        return
    # The table's concrete stress goes with a steel stress of half the yield stress.
    names = ["cube_strength"] if "sigma_e" in solution.work else ["cube_strength", "sigma_b"]
    table = open_table("emperger-grade", steel, hand.edition)
    hand.read(table.enter("mu_percent", hand["mu_percent"]), *names, how="enter-grade")
    hand.answers += names
