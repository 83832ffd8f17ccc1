"""Our table and interaction chart for equal steel on both faces, under a compressive force."""

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from eisenbeton.core import digits
from eisenbeton.core.units import STRESS
from eisenbeton.mechanics.interaction import Symmetric
from eisenbeton.publish.calculations.by_hand.by_ratio import open_across
from eisenbeton.publish.calculations.by_hand.hand import FIGURES, Hand
from eisenbeton.publish.calculations.by_hand.member import Member
from eisenbeton.publish.calculations.by_hand.pictures import Curve, Trace, draw_traces, round_steps
from eisenbeton.publish.calculations.by_hand.rows import BeyondTheAidError
from eisenbeton.publish.calculations.by_hand.ruler import PICTURE_HEIGHT, chart_for, to_step

# The eye divides the way between two curves into so many parts, and an axis into so many.
_BETWEEN_CURVES, _ALONG_AXIS = 10, 200
_MOST_COVER = 0.45
_STEEL_RATIO = "100*steel/(width*total_depth)"


def applies(member: Member) -> bool:
    hand, work = member.hand, member.work
    if member.has_flange or not member.has_top_steel or not member.has_axial or "deduct_concrete" in work:
        return False
    if member.task == "steel":
        is_equal = "symmetric" in work
    else:
        is_equal = member.task in ("stresses", "capacity") and math.isclose(hand["steel"], hand["top_steel"])
    return (
        is_equal
        and hand["axial"] > 0
        and (member.task == "capacity" or hand["moment"] >= 0)
        and (member.task == "stresses" or not member.overstress)
        and hand["n_top"] == hand["n"]
        and math.isclose(hand["top_depth"], hand["total_depth"] - hand["effective_depth"], rel_tol=1e-6)
        and hand["top_depth"] <= _MOST_COVER * hand["total_depth"]
    )


def work(member: Member) -> None:
    hand = member.hand
    cover = float(digits.significant(hand["top_depth"] / hand["total_depth"], FIGURES))
    hand.declare("mean_stress", "σ_0", STRESS)
    hand.declare("bending", "m_H", STRESS)
    hand.say("entry-symmetric")
    hand.add("mean_stress", "axial/(width*total_depth)")
    if member.task == "stresses":
        _stresses(hand, cover)
    elif member.task == "steel":
        _Chart(hand, cover).steel()
    else:
        _Chart(hand, cover).capacity()
        member.live_load()


def _stresses(hand: Hand, cover: float) -> None:
    hand.declare("eccentricity_ratio", "e/H")
    hand.declare("stress_factor", "C_b")
    hand.declare("steel_factor", "C_e")
    hand.add("eccentricity_ratio", "moment/(axial*total_depth)")
    hand.add("mu_percent", _STEEL_RATIO)
    factors = ("stress_factor", "steel_factor")
    table, how = open_across(
        hand, "symmetric", {"n": hand["n"], "cover_ratio": cover}, "mu_percent", *factors
    )
    hand.read(table.enter("eccentricity_ratio", hand["eccentricity_ratio"]), *factors, how=how)
    hand.say("stresses")
    hand.add("sigma_b", "stress_factor*mean_stress")
    hand.add("sigma_e", "steel_factor*mean_stress")
    hand.answers += ["sigma_b", "sigma_e"]


class _Chart:
    """The interaction chart for the member's allowable stresses."""

    def __init__(self, hand: Hand, cover: float) -> None:
        self.hand, self.size = hand, hand.edition.size(STRESS)
        stresses = {"sigma_e": hand["sigma_e_allowed"], "sigma_b": hand["sigma_b_allowed"]}
        given = {"n": hand["n"], "cover_ratio": cover, **stresses}
        parameters, self.caption = chart_for("interaction", given, hand.edition)
        self.section, self.ratios = Symmetric(cover, hand["n"], **stresses), parameters.series

    def _neighbours(self, mu: float) -> Sequence[float]:
        for low, high in pairwise(self.ratios):
            if low <= mu <= high:
                return low, high
        raise BeyondTheAidError(self.caption)

    def steel(self) -> None:
        hand = self.hand
        hand.add("bending", "moment/(width*total_depth^2)")
        mu = 100 * self.section.steel_for(hand["mean_stress"], hand["bending"], 2 * self.ratios[-1] / 100)
        low, high = self._neighbours(mu)
        hand.steps.values["mu_percent"] = to_step(mu, round((high - low) / _BETWEEN_CURVES, 9))[0]
        self._show("between-curves", (low, high), "mu_percent")
        hand.add("steel", "mu_percent*width*total_depth/100")
        hand.answers.append("steel")

    def capacity(self) -> None:
        hand = self.hand
        hand.add("mu_percent", _STEEL_RATIO)
        neighbours = self._neighbours(hand["mu_percent"])
        force, moment = self.section.outline(hand["mu_percent"] / 100)
        widest = self.section.outline(self.ratios[-1] / 100)[1].max()
        step = next(round_steps(widest / self.size / _ALONG_AXIS))
        bending = float(np.interp(hand["mean_stress"], force[::-1], moment[::-1]))
        hand.steps.values["bending"] = to_step(bending / self.size, step)[0] * self.size
        self._show("along-curves", neighbours, "bending")
        hand.add("moment", "bending*width*total_depth^2")
        hand.answers.append("moment")

    def _show(self, sentence: str, ratios: Sequence[float], read: str) -> None:
        hand, edition = self.hand, self.hand.edition
        curves = []
        for mu in ratios:
            force, moment = self.section.outline(mu / 100)
            compressed = force >= 0
            label = f"{edition.short(mu)}\xa0%"
            curves.append(Curve(moment[compressed] / self.size, force[compressed] / self.size, label))
        x, y = hand["bending"] / self.size, hand["mean_stress"] / self.size
        texts = edition.short(x, FIGURES), edition.short(y, FIGURES)
        trace = Trace(curves, ("$m_H$", "$σ_0$"), (x, y), texts)
        passage = hand.say(sentence, chart=self.caption, result=hand.steps.label(read))
        passage.draw = lambda width: draw_traces([trace], (width, PICTURE_HEIGHT), edition)
