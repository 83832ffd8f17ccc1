"""How bars and stirrups are named in a schedule and a drawing."""

from collections import Counter
from collections.abc import Iterable

from eisenbeton.core.bars import Bar
from eisenbeton.core.edition import Edition
from eisenbeton.core.units import DIAMETER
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


def stirrups_label(steps: Steps, spacing: str) -> str:
    edition = steps.edition
    return f"Ø{edition.short(steps['stirrup_diameter'] / edition.size(DIAMETER), 4)} / {spacing}"
