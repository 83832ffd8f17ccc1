"""Depth and prestress from Tabelle 1, and in range 2 from Bild 5 and 6 (Jacobsohn 1952)."""

import numpy as np

from eisenbeton.mechanics import prestress
from eisenbeton.mechanics.prestress import SHAPES, Shape
from eisenbeton.publish.calculations.by_hand.hand import FIGURES, Hand, NoAidError
from eisenbeton.publish.calculations.by_hand.pictures import Curve, Trace, draw_traces
from eisenbeton.publish.calculations.by_hand.rows import BeyondTheAidError, Reading, open_table
from eisenbeton.publish.calculations.by_hand.ruler import chart_for, to_step
from eisenbeton.tasks.solution import Solution

# What can be read on the grids of Bild 5 and Bild 6.
_STEPS = {"r1": 0.01, "r2": 0.002}
_PICTURE_HEIGHT, _CURVE_POINTS = 36, 40


def _column_of(shape: str, hand: Hand, parameters: dict[str, float]) -> Reading:
    """The table has a column for each shape, which is set here as a row."""
    table = open_table("jacobsohn-1", parameters, hand.edition)
    index, names = list(SHAPES).index(shape), ("s1", "s2", "r1", "r2")
    label = f"({'abcde'[index]}) {hand.edition.say(f'aids.{shape}')}"
    columns = [table.column(name)._replace(texts=[table.column(name).texts[index]]) for name in names]
    values = {column.name: column.number(0) for column in columns}
    key = table.columns[0]._replace(texts=[label])
    return Reading(table.caption, (key, *columns), key.name, None, values)


def _from_diagrams(shape: str, hand: Hand, parameters: dict[str, float]) -> None:
    edition, share = hand.edition, hand["live_share"]
    section = prestress.coefficients(SHAPES[shape], parameters["tendon_position"], parameters["retention"])
    shares = np.union1d(np.linspace(0, section.s2, _CURVE_POINTS), np.clip(section.s1, 0, section.s2))
    traces, results = [], []
    for name, curve in (("r1", section.r1), ("r2", section.r2)):
        on_curve = float(curve(share))
        reading, decimals = to_step(on_curve, _STEPS[name])
        texts = (edition.short(share, FIGURES), edition.fixed(reading, decimals))
        symbols = ("$s$", hand.steps.symbol(name))
        traces.append(Trace([Curve(shares, np.asarray(curve(shares)))], symbols, (share, on_curve), texts))
        results.append(f"{symbols[1]}\xa0=\xa0{texts[1]}")
        hand.take(name, reading, texts[1])
    chart = chart_for("jacobsohn-5", parameters, edition)[1]
    passage = hand.say("range-2", chart=chart, r1=results[0], r2=results[1])
    passage.draw = lambda width: draw_traces(traces, (width, _PICTURE_HEIGHT), edition)


def work(solution: Solution, hand: Hand) -> None:
    shape = solution.work.settings.shape
    if not shape or any(name in hand for name in Shape._fields):
        raise NoAidError("no-aid-shape")
    hand.steps.symbols["width"] = "B"
    if "steel_prestress" in hand:
        hand.say("retention")
        hand.steps.values["prestress_loss"] = prestress.LOSS
        hand.add("retention", "1 - prestress_loss/steel_prestress")
    parameters = {name: hand[name] for name in ("tendon_position", "retention")}
    reading = _column_of(shape, hand, parameters)
    if np.isnan(reading.values["s2"]):
        raise BeyondTheAidError(reading.caption)
    if hand["live_share"] <= reading.values["s1"]:
        hand.read(reading, "s1", "s2", "r1", "r2", how="range-1")
    else:
        hand.read(reading, "s1", "s2", how="ranges")
        _from_diagrams(shape, hand, parameters)
    hand.answers += ["r1", "r2"]
    if "moment" in hand:
        hand.say("depth-and-prestress")
        hand.add("total_depth", "r1*sqrt(moment/(sigma_b*width))")
        hand.add("prestress", "r2*sqrt(sigma_b*moment*width)")
        hand.answers += ["total_depth", "prestress"]
