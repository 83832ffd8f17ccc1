"""Fully stressed T-sections with Tables III to V and their nomograms (Pasternak 1922, section 4)."""

import math

from eisenbeton.aids.pasternak import TEE_TABLES
from eisenbeton.core.units import MOMENT_COEFFICIENT, PERCENT
from eisenbeton.publish.calculations.by_hand.hand import Hand
from eisenbeton.publish.calculations.by_hand.member import Member
from eisenbeton.publish.calculations.by_hand.rows import open_table
from eisenbeton.publish.calculations.by_hand.ruler import lay_ruler


class Tee:
    """Opens the first passage, in which the caller goes on to its entry value."""

    def __init__(self, member: Member, sentence: str) -> None:
        self.member, self.hand = member, member.hand
        hand = self.hand
        hand.declare("m", "m", MOMENT_COEFFICIENT)
        hand.declare("m_slab", "m_d", MOMENT_COEFFICIENT)
        hand.declare("mu_both", "μ_s", PERCENT)
        hand.declare("web_ratio", "b′/b", value=0)
        hand.say(sentence)
        self.steel_stress, self.concrete_stress = member.full_stresses()
        self.parameters = {
            "n": hand["n"],
            "sigma_e": hand[self.steel_stress],
            "sigma_b": hand[self.concrete_stress],
        }
        nearest = min(
            TEE_TABLES,
            key=lambda table: math.dist(
                [table.parameters.defaults[name] / value for name, value in self.parameters.items()], [1] * 3
            ),
        )
        self.table = open_table(nearest.id, self.parameters, hand.edition)
        self.ratios = ["mu_percent", "nu_percent"] if member.counts_web else ["mu_percent"]

    def web_ratio(self) -> None:
        if self.member.counts_web:
            self.hand.add("web_ratio", "web_width/width")

    def read_at_delta(self) -> None:
        hand = self.hand
        hand.add("delta", "slab_thickness/effective_depth")
        moments = ["beta", "alpha"] if self.member.counts_web else ["beta"]
        table = self.table.only("beta", "alpha", "mu_percent", "nu_percent")
        hand.read(table.enter("delta", hand["delta"]), *moments, *self.ratios)

    def read_delta(self, entry: str, slab: str, web: str, how: str) -> None:
        """δ from the column of the slab, or from its sum with the web's share, which is pencilled in."""
        hand, table = self.hand, self.table.only(slab, web, "mu_percent", "nu_percent")
        if not self.member.counts_web:
            hand.read(table.enter(slab, hand[entry]), "delta", *self.ratios)
            return
        column = table.column(slab)._replace(name=entry, heading=hand.steps.symbol(entry))
        table = table.with_pencilled(column, lambda row: row[slab] + hand["web_ratio"] * row[web])
        hand.read(table.enter(entry, hand[entry]), "delta", *self.ratios, how=how)

    def moment(self, name: str) -> None:
        """Eq. 7b."""
        coefficient = "beta"
        if self.member.counts_web:
            coefficient = "m"
            self.hand.add("m", "beta + web_ratio*alpha", customary=True)
        self.hand.add_with_coefficient(name, f"{coefficient}*width*effective_depth^2")

    def steel(self, more: str = "") -> None:
        """Eq. 8."""
        ratio = "mu_percent"
        if self.member.counts_web:
            ratio = "mu_both"
            self.hand.add(ratio, "mu_percent + web_ratio*nu_percent")
        self.member.steel(ratio, self.steel_stress, more)

    def by_ruler(self, aid: str, **scales: str) -> Hand | None:
        return lay_ruler(self.hand, aid, self.parameters, **scales)


def balanced(member: Member) -> None:
    """As in example 8."""
    hand, tee = member.hand, Tee(member, "entry-tee")
    tee.web_ratio()
    tee.read_at_delta()
    hand.say("moment-and-steel")
    tee.moment(member.moment)
    member.about_middle()
    hand.answers.append("moment")
    tee.steel()
    aside = tee.by_ruler("tee-steel", web_ratio="web_ratio", delta="delta", mu_percent="mu_both")
    if aside and not member.has_axial:
        aside.add("steel", "mu_both*width*effective_depth/100")


def width(member: Member) -> None:
    """As in example 9."""
    hand, tee = member.hand, Tee(member, "entry-tee")
    member.about_steel()
    tee.read_at_delta()
    hand.say("width")
    web = " - alpha*web_width*effective_depth^2" if member.counts_web else ""
    numerator = f"({member.moment}{web})" if web else member.moment
    hand.add_with_coefficient("width", f"{numerator}/(beta*effective_depth^2)")
    hand.answers.append("width")
    tee.web_ratio()
    tee.steel()


def slab(member: Member) -> None:
    """As in example 10."""
    hand, tee = member.hand, Tee(member, "entry-slab")
    member.about_steel()
    hand.add_with_coefficient("m", f"{member.moment}/(width*effective_depth^2)")
    tee.web_ratio()
    tee.read_delta("m", "beta", "alpha", "enter-with-web")
    hand.say("slab")
    hand.add("slab_thickness", "delta*effective_depth")
    hand.answers.append("slab_thickness")
    tee.steel()
    if aside := tee.by_ruler("tee-moment", m="m", web_ratio="web_ratio", delta="delta"):
        aside.add("slab_thickness", "delta*effective_depth")


def depth(member: Member) -> None:
    """Eq. 9, as in example 11."""
    hand, tee = member.hand, Tee(member, "entry-tee-depth")
    hand.add_with_coefficient("m_slab", "moment/(width*slab_thickness^2)")
    tee.web_ratio()
    tee.read_delta("m_slab", "beta_over_delta2", "alpha_over_delta2", "enter-depth-with-web")
    hand.say("depth")
    hand.add("effective_depth", "slab_thickness/delta")
    hand.answers.append("effective_depth")
    tee.steel()
    if aside := tee.by_ruler("tee-depth", m_slab="m_slab", web_ratio="web_ratio", delta="delta"):
        aside.add("effective_depth", "slab_thickness/delta")
