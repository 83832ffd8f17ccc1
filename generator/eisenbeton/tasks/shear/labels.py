"""How bars and stirrups are named in a schedule and a drawing."""

import math
from collections import Counter
from collections.abc import Iterable

from eisenbeton.core.bars import Bar, Bars
from eisenbeton.core.edition import Edition
from eisenbeton.core.units import DIAMETER, LENGTH
from eisenbeton.tasks.steps import Steps


def bars_label(bars: Iterable[Bar], edition: Edition) -> str:
    """Such as `4 Ø20 + 2 Ø16`, with sizes in the edition's unit."""
    groups = []
    for bar, count in Counter(bars).items():
        size = edition.short(bar.size / edition.size(DIAMETER), 4)
        if bar.number:
            groups.append(f"{count}\xa0#{bar.number}")
        elif bar.square:
            groups.append(f"{count}\xa0{edition.say('tasks.square')}\xa0{size}")
        else:
            groups.append(f"{count}\xa0Ø{size}")
    return " + ".join(groups)


def drawn_bars_label(groups: Iterable[Bars], edition: Edition) -> str:
    """As on a drawing: `4 Ø20 + 2 □16`, or `Ø10 / 15 cm`."""
    labels = []
    for group in groups:
        bar = group.bar
        name = f"#{bar.number}" if bar.number else ("□" if bar.square else "Ø") + _rolled_size(bar, edition)
        if group.spacing:
            labels.append(f"{name} / {edition.quantity(group.spacing, LENGTH)}")
        else:
            labels.append(f"{group.count}\xa0{name}")
    return " + ".join(labels)


def _rolled_size(bar: Bar, edition: Edition) -> str:
    """In the unit in which it is a round number. On a metric drawing, millimetres go without saying."""
    millimetres, inches = bar.size / DIAMETER.si.size, bar.size / DIAMETER.us.size
    is_metric = _is_whole(millimetres) if edition.units == "us" else not _is_whole(16 * inches)
    if not is_metric:
        return f"{edition.short(inches, 4)}\xa0{DIAMETER.us.label}"
    return edition.short(millimetres, 4) + (f"\xa0{DIAMETER.si.label}" if edition.units == "us" else "")


def _is_whole(number: float) -> bool:
    return math.isclose(number, round(number))


def stirrups_label(steps: Steps, spacing: str) -> str:
    edition = steps.edition
    return f"Ø{edition.short(steps['stirrup_diameter'] / edition.size(DIAMETER), 4)} / {spacing}"
