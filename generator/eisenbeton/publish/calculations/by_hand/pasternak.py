"""Rectangles with Tables I and II and Abb. 7 (Pasternak 1922, sections 1 to 3)."""

from eisenbeton.core.codes import OVERSTRESS_RULE
from eisenbeton.core.units import MOMENT_COEFFICIENT, NUMBER, PERCENT, STRESS
from eisenbeton.mechanics import rectangle
from eisenbeton.publish.calculations.by_hand.hand import Hand, NoAidError
from eisenbeton.publish.calculations.by_hand.member import Member
from eisenbeton.publish.calculations.by_hand.rows import Figures, Printed, Reading, open_table
from eisenbeton.publish.calculations.by_hand.ruler import lay_ruler, to_step

STEEL_RATIO = "100*steel/(width*effective_depth)"
# What can be read on the scale of K1 that Abb. 7 has opposite γ.
_K1_STEP = 0.0005


def table_1(hand: Hand) -> Printed:
    return open_table("pasternak-1", {"n": hand["n"]}, hand.edition)


def _table_2(member: Member) -> Printed:
    """The columns of the member's own rule."""
    hand, work = member.hand, member.work
    names = {"sigma_e": "sigma_e_allowed", "sigma_b": "sigma_b_allowed"}
    rule: dict[str, object] = {name: hand[names.get(name, name)] for name in OVERSTRESS_RULE}
    if work.settings.code and not work.stated & rule.keys():
        rule = {"code": work.settings.code}
    table = open_table("pasternak-2", {"n": hand["n"], **rule}, hand.edition)
    own = (column.name for column in table.columns[1:4])
    return table.renamed(**dict(zip(own, ("m", "sigma_b", "sigma_e"), strict=True)))


def read(member: Member, reading: Reading, *names: str, how: str = "enter") -> None:
    """For a T, ξ shows that it is a rectangle."""
    has_axis = member.has_flange and "xi" in reading.values
    member.hand.read(reading, *names, *(["xi"] if has_axis else []), how=how)


def stress_lines(member: Member, hand: Hand, k1: str = "K1") -> None:
    """Eq. 3."""
    hand.add("sigma_b", f"{member.moment}/({k1}*width*effective_depth^2)")
    hand.add("sigma_e", "gamma*sigma_b")
    hand.answers += ["sigma_b", "sigma_e"]


def stresses(member: Member) -> None:
    """As in example 1."""
    hand = member.hand
    hand.say("entry-ratio")
    hand.add("mu_percent", STEEL_RATIO)
    read(member, table_1(hand).enter("mu_percent", hand["mu_percent"]), "gamma", "K1")
    hand.say("stresses")
    stress_lines(member, hand)


def stresses_by_conversion(member: Member, table_n: float) -> None:
    """With the table for another n, as in example 7."""
    hand = member.hand
    hand.declare("n_table", "n_0", NUMBER, table_n)
    hand.say("entry-converted")
    hand.add("mu_percent", STEEL_RATIO)
    hand.add("mu_table", "mu_percent*n/n_table")
    table = open_table("pasternak-1", {"n": table_n}, hand.edition).renamed(gamma="gamma_table")
    hand.read(table.enter("mu_percent", hand["mu_table"]), "gamma_table", "K1")
    hand.say("stresses-converted")
    hand.add("gamma", "gamma_table*n/n_table")
    stress_lines(member, hand)


def _ratio_column(hand: Hand) -> Figures:
    hand.declare("mu_given", "μ_s", PERCENT)
    return Figures("mu_given", "$μ_s$", "%", 1, ())


def eccentric_stresses(member: Member) -> None:
    """Eq. 6a by trial in the table, and then by the nomogram, as in example 6."""
    hand, column = member.hand, _ratio_column(member.hand)
    hand.declare("h_over_e", "h/e")
    hand.say("entry-eccentric")
    member.about_steel()
    hand.add("h_over_e", "effective_depth*axial/steel_moment")
    hand.add("mu_given", STEEL_RATIO)
    table = table_1(hand).only("xi", "K1", "K2", "mu_percent")
    table = table.with_pencilled(column, lambda row: row["mu_percent"] - 100 * row["K2"] * hand["h_over_e"])
    read(member, table.enter("mu_given", hand["mu_given"]), "gamma", "K1", how="enter-eccentric")
    hand.say("stresses")
    stress_lines(member, hand)
    scales = {"mu_percent": "mu_given", "h_over_e": "h_over_e", "gamma": "gamma"}
    if aside := lay_ruler(hand, "eccentric", {"n": hand["n"]}, **scales):
        k1, decimals = to_step(float(rectangle.k1(rectangle.xi(aside["gamma"], hand["n"]))), _K1_STEP)
        aside.take("K1", k1)
        aside.passages[-1].text += " " + hand.words("opposite", value=hand.edition.fixed(k1, decimals))
        stress_lines(member, aside)


def capacity(member: Member) -> None:
    hand = member.hand
    hand.say("entry-ratio")
    hand.add("mu_percent", STEEL_RATIO)
    concrete = "sigma_b_allowed"
    if member.overstress:
        table = _table_2(member)
        if reading := table.find("mu_percent", hand["mu_percent"]):
            hand.declare("m", "m", MOMENT_COEFFICIENT)
            hand.read(reading, "m")
            hand.say("moment")
            hand.add_with_coefficient("moment", "m*width*effective_depth^2")
            hand.answers.append("moment")
            member.live_load()
            return
        if hand["mu_percent"] > table.rows()[0]["mu_percent"]:
            concrete = "overstress_cap"
    read(member, table_1(hand).enter("mu_percent", hand["mu_percent"]), "K1", "K2")
    member.least_moment(
        f"{concrete}*K1*width*effective_depth^2", "sigma_e_allowed*K2*width*effective_depth^2"
    )


def eccentric_capacity(member: Member) -> None:
    """Eq. 6, solved for the row at the stress that governs."""
    hand = member.hand
    if member.steel_governs:
        hand.say("entry-steel-at-limit")
        hand.add("mu_percent", "100*(steel + axial/sigma_e_allowed)/(width*effective_depth)")
        read(member, table_1(hand).enter("mu_percent", hand["mu_percent"]), "K2", "gamma")
        hand.say("moment-and-other-stress")
        hand.add("sigma_b", "sigma_e_allowed/gamma")
        hand.add("steel_moment", "sigma_e_allowed*K2*width*effective_depth^2")
    elif member.overstress:
        raise NoAidError("no-aid-overstress")
    else:
        column = _ratio_column(hand)
        hand.declare("force_ratio", "p")
        hand.say("entry-concrete-at-limit")
        hand.add("mu_given", STEEL_RATIO)
        hand.add("force_ratio", "axial/(sigma_b_allowed*width*effective_depth)")
        table = table_1(hand).only("xi", "K1", "mu_percent")
        table = table.with_pencilled(
            column, lambda row: row["mu_percent"] - 100 * hand["force_ratio"] / row["gamma"]
        )
        read(member, table.enter("mu_given", hand["mu_given"]), "K1", "gamma", how="enter-force")
        hand.say("moment-and-other-stress")
        hand.add("sigma_e", "gamma*sigma_b_allowed")
        hand.add("steel_moment", "sigma_b_allowed*K1*width*effective_depth^2")
    member.about_middle()
    hand.answers.append("moment")
    member.live_load()


def steel(member: Member) -> None:
    """By K2 where the steel governs (examples 3 and 5), by Table II (example 4), or else by K1."""
    hand = member.hand
    if member.steel_governs:
        hand.say("entry-steel-governs")
        member.about_steel()
        hand.add("K2", f"{member.moment}/(sigma_e_allowed*width*effective_depth^2)")
        read(member, table_1(hand).enter("K2", hand["K2"]), "mu_percent", "gamma")
        hand.say("steel-and-concrete-stress")
        member.steel("mu_percent", "sigma_e_allowed")
        hand.add("sigma_b", "sigma_e_allowed/gamma")
        hand.answers.append("sigma_b")
    elif member.overstress and not member.is_at("sigma_b", hand["overstress_cap"]):
        hand.declare("m", "m", MOMENT_COEFFICIENT)
        hand.say("entry-overstress")
        member.about_steel()
        hand.add_with_coefficient("m", f"{member.moment}/(width*effective_depth^2)")
        hand.read(_table_2(member).enter("m", hand["m"]), "mu_percent", "sigma_b", "sigma_e")
        hand.say("steel")
        member.steel("mu_percent", "sigma_e")
        hand.answers += ["sigma_b", "sigma_e"]
    else:
        concrete = "overstress_cap" if member.overstress else "sigma_b_allowed"
        hand.say("entry-concrete-governs")
        member.about_steel()
        hand.add("K1", f"{member.moment}/({concrete}*width*effective_depth^2)")
        read(member, table_1(hand).enter("K1", hand["K1"]), "mu_percent", "gamma")
        hand.say("steel-and-steel-stress")
        hand.add("sigma_e", f"gamma*{concrete}")
        member.steel("mu_percent", "sigma_e")
        hand.answers.append("sigma_e")


def read_at_full_stresses(member: Member, *more: str) -> tuple[str, str]:
    """K1 and μ, as in example 2. Gives the names of the two stresses."""
    hand = member.hand
    hand.say("entry-full")
    steel_stress, concrete = member.full_stresses()
    hand.add("gamma", f"{steel_stress}/{concrete}")
    read(member, table_1(hand).enter("gamma", hand["gamma"]), "K1", "mu_percent", *more)
    return steel_stress, concrete


def depth(member: Member) -> None:
    hand = member.hand
    steel_stress, concrete = read_at_full_stresses(member)
    hand.say("depth")
    if member.has_axial:
        # The moment about the steel grows with the depth, which makes the equation a quadratic.
        hand.declare("resistance", "R", STRESS)
        hand.add("resistance", f"{concrete}*K1")
        root = "sqrt(axial^2 + 8*resistance*width*(2*moment - axial*cover))"
        hand.add("effective_depth", f"(axial + {root})/(4*resistance*width)")
    else:
        hand.add("effective_depth", f"sqrt(moment/({concrete}*K1*width))")
    hand.answers.append("effective_depth")
    member.steel("mu_percent", steel_stress)


def width(member: Member) -> None:
    hand = member.hand
    steel_stress, concrete = read_at_full_stresses(member)
    hand.say("width")
    member.about_steel()
    hand.add("width", f"{member.moment}/({concrete}*K1*effective_depth^2)")
    hand.answers.append("width")
    member.steel("mu_percent", steel_stress)
