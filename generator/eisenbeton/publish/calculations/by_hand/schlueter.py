"""Bent-up bars and stirrups from the two tables after Schlüter (1917, chapters 2 and 7)."""

import math
from collections.abc import Sequence
from fractions import Fraction

from eisenbeton.core.bars import Bar
from eisenbeton.core.units import AREA, DIAMETER, FORCE, LENGTH, LINE_LOAD, NUMBER
from eisenbeton.mechanics.numeric import first
from eisenbeton.publish.calculations.by_hand.hand import Hand, NoAidError
from eisenbeton.publish.calculations.by_hand.rows import Printed, open_table
from eisenbeton.tasks.settings import TrussKind
from eisenbeton.tasks.solution import Solution

# He works the stirrups of two bays; the others go the same way.
_PLACES_WORKED = 2
_STRUT_FORCE: dict[TrussKind, str] = {
    "single": "support_shear*sqrt(2)",
    "double": "support_shear/sqrt(2)",
    "closer": "support_shear*strut_spacing/(lever_arm*sqrt(2))",
}


def _read_bar(hand: Hand, bars: Sequence[Bar], truss: TrussKind, *more: str) -> str:
    """Gives the formula for the shear that one bar carries."""
    kinds = set(bars)
    if len(kinds) != 1 or bars[0].square:
        raise NoAidError("no-aid-bars")
    column = "shear_single" if truss == "single" else "shear_double"
    table = open_table("schlueter-bars", {"sigma_e": hand["sigma_e"]}, hand.edition).renamed(area="bar_area")
    hand.declare(column, table.column(column).heading.strip("$"), FORCE)
    hand.declare("bar_area", "f", AREA)
    hand.declare("count", "k", NUMBER)
    diameter = float(f"{bars[0].size / hand.edition.size(DIAMETER):.4g}") * hand.edition.size(DIAMETER)
    hand.read(table.enter("bar_diameter", diameter), column, *more, how="enter-bar")
    return f"{column}*lever_arm/strut_spacing" if truss == "closer" else column


def _stirrup_table(hand: Hand) -> Printed | None:
    """With the member's stirrups in the column `flow`; None if it has none for their size."""
    hand.declare("flow", "Q/z", LINE_LOAD)
    parameters = {name: hand[name] for name in ("sigma_e", "stirrup_legs")}
    table = open_table("schlueter-stirrups", parameters, hand.edition)
    for column in table.columns[1:]:
        size = Fraction(column.heading.removeprefix("Ø")) * hand.edition.size(DIAMETER)
        if math.isclose(size, hand["stirrup_diameter"]):
            return table.renamed(**{column.name: "flow"})
    return None


def _stirrup_force(hand: Hand) -> None:
    if "stirrup_force" not in hand:
        hand.add("stirrup_force", "stirrup_legs*sigma_e*pi*stirrup_diameter^2/4")


def _widest_spacing(hand: Hand, name: str, symbol: str, shear: str) -> None:
    """From the table, or by its formula for a size or a spacing that it lacks."""
    hand.declare(name, symbol, LENGTH)
    table = _stirrup_table(hand)
    hand.add("flow", f"{shear}/lever_arm")
    if reading := table and table.renamed(spacing=name).find("flow", hand["flow"]):
        hand.read(reading, name, how="enter-stirrups")
    else:
        hand.say("stirrups-by-formula")
        _stirrup_force(hand)
        hand.add(name, "stirrup_force/flow")
    hand.answers.append(name)


def _bay_length(hand: Hand, truss: TrussKind) -> str:
    if truss == "closer":
        return "strut_spacing"
    rise = "truss_depth" if "truss_depth" in hand else "lever_arm"
    if truss == "double":
        return rise
    hand.add("strut_spacing", f"{rise}*sqrt(2)")
    return "strut_spacing"


def _stirrups(hand: Hand, counts: Sequence[int], bay: str, one_bar: str) -> None:
    """What the bars leave of each bay's mean shear, as in his example 2; and then the middle of the span."""
    hand.declare("mean_shear", "Q_m", FORCE)
    worked = 0
    for index, count in enumerate(counts):
        start, end = index * hand[bay], (index + 1) * hand[bay]
        middle = f"{index + 0.5}*{bay}"
        if end > hand["secured_length"]:
            middle = f"({index}*{bay} + secured_length)/2" if index else "secured_length/2"
        if worked == _PLACES_WORKED or start >= hand["secured_length"]:
            break
        hand.say("bay-with-bars" if count else "bay", number=index + 1, count=count)
        hand.add("mean_shear", f"support_shear - load*{middle}")
        shear = "mean_shear"
        if count:
            hand.steps.values["count"] = count
            hand.add("bent_bar_shear", f"count*{one_bar}", customary=one_bar.isidentifier())
            if hand["bent_bar_shear"] >= hand["mean_shear"]:
                hand.passages[-1].text = hand.words("bars-suffice", number=index + 1, count=count)
                continue
            shear = "(mean_shear - bent_bar_shear)"
        _widest_spacing(hand, f"stirrup_spacings_needed_{index + 1}", f"e_{{{index + 1},max}}", shear)
        worked += 1
    if worked < _PLACES_WORKED:
        hand.say("midspan")
        hand.add("mean_shear", "concrete_shear/2" if counts else "support_shear/2", customary=True)
        _widest_spacing(hand, "midspan_spacing_needed", "e_{m,max}", "mean_shear")


def _reaction(hand: Hand, points: Sequence[tuple[float, float]]) -> None:
    terms = ["load*span/2"] if "load" in hand else []
    for number, (at, force) in enumerate(points, 1):
        hand.declare(f"force_{number}", f"P_{number}", FORCE, force)
        hand.declare(f"at_{number}", f"a_{number}", LENGTH, at)
        terms.append(f"force_{number}*(1 - at_{number}/span)")
    hand.add("support_shear", " + ".join(terms))


def design(solution: Solution, hand: Hand) -> None:
    """How many bars are bent up in each bay is the designer's choice, and is that of the schedule."""
    settings, bays = solution.work.settings, int(first(solution.work.number("struts")))
    is_uniform = not settings.point_load
    hand.say("shear-stress")
    if "span" in hand:
        _reaction(hand, settings.point_load)
    hand.add("tau_0", "support_shear/(web_width*lever_arm)")
    hand.answers.append("tau_0")
    counts, bay, one_bar = [0] * bays, "", ""
    if bays and is_uniform:
        hand.say("secured-length")
        hand.add("concrete_shear", "tau_concrete*web_width*lever_arm")
        hand.add("secured_length", "(support_shear - concrete_shear)/load")
        hand.answers.append("secured_length")
        bay = _bay_length(hand, settings.truss)
    if isinstance(bent := solution.results.get("bent_bars"), list) and any(bent):
        counts = [int(count or 0) for count in bent]
        # Bars that take the support's shear alone are figured for it, as in his example 1.
        alone = counts[0] and solution.results["strut_shear"] == solution.results["support_shear"]
        alone = alone and not solution.results["stirrup_shear"]
        one_bar = _read_bar(hand, settings.steel, settings.truss, *(["bar_area"] if alone else []))
        if alone:
            hand.steps.values["count"] = counts[0]
            hand.say("first-strut", count=counts[0])
            hand.add("strut_force", _STRUT_FORCE[settings.truss])
            hand.add("strut_stress", "strut_force/(count*bar_area)")
            hand.answers += ["strut_force", "strut_stress"]
    if is_uniform:
        _stirrups(hand, counts, bay, one_bar)
    elif not one_bar:
        raise NoAidError("no-aid-point-loads")


def capacity(solution: Solution, hand: Hand) -> None:
    settings, parts = solution.work.settings, []
    # Stirrups further apart than the lever arm do not count.
    if "stirrup_spacing" in hand and solution.results["stirrup_shear"]:
        table = _stirrup_table(hand)
        if reading := table and table.find("spacing", hand["stirrup_spacing"]):
            hand.read(reading, "flow", how="enter-spacing")
            hand.declare("flow", "B/e", LINE_LOAD)
            hand.add("stirrup_shear", "lever_arm*flow")
        else:
            hand.say("stirrups-by-formula")
            _stirrup_force(hand)
            hand.add("stirrup_shear", "stirrup_force*lever_arm/stirrup_spacing")
        parts.append("stirrup_shear")
    if settings.bent_bars.area:
        one_bar = _read_bar(hand, settings.bent_bars.bars, settings.truss)
        hand.steps.values["count"] = len(settings.bent_bars.bars)
        hand.add("bent_bar_shear", f"count*{one_bar}", customary=one_bar.isidentifier())
        parts.append("bent_bar_shear")
    if not parts:
        raise NoAidError("no-aid-no-steel")
    hand.say("allowable-shear")
    hand.add("concrete_shear", "tau_concrete*web_width*lever_arm")
    hand.add("web_shear", "tau_limit*web_width*lever_arm")
    hand.add("shear", f"min(max({' + '.join(parts)}, concrete_shear), web_shear)", customary=True)
    hand.answers += [*parts, "shear"]
