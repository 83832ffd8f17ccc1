"""Keeping the meaning of what was typed when a form's units change."""

import math
import re
from collections.abc import Sequence

from eisenbeton.core.bars import Bars
from eisenbeton.core.edition import Edition
from eisenbeton.core.errors import InputError, refusal
from eisenbeton.core.inputs import QUANTITIES
from eisenbeton.core.markup import plain
from eisenbeton.core.messages import Option
from eisenbeton.core.quantities import parse_bars, parse_quantity
from eisenbeton.core.units import AREA, DIAMETER, FORCE, LENGTH, Kind
from eisenbeton.tasks.economy import PRICES, US_PRICES
from eisenbeton.tasks.members.headings import kind_of
from eisenbeton.tasks.values import read_single, usual_mark

_POINT_LOAD = re.compile(r"([^@;+]+?)\s*@\s*([^@;+]+?)\s*(?=[;+]|$)")
_PRICE_FIGURES, _FIGURES = 7, 10


def restated(name: str, text: str, old: Edition, new: Edition) -> str:
    """A text that means in the `new` units what this one did in the `old`: a bare number gets its unit.

    What could not be read before stays as it is. Raises InputError where no such text is found.
    """
    kind = kind_of(name)
    meant = _meaning(name, text, old) if kind and old.units != new.units else None
    if kind is None or meant is None:
        return text
    if name in PRICES:
        return _price(name, meant[0], text, old, new)
    for candidate in (text, *_spelt_out(name, text, kind, old)):
        read = _meaning(name, candidate, new)
        if read and len(read) == len(meant) and all(map(math.isclose, read, meant)):
            return candidate
    raise refusal("solve.units-unclear", option=Option(name))


def _meaning(name: str, text: str, edition: Edition) -> list[float] | None:
    """Its figures in kg and cm; None if it cannot be read."""
    mark = usual_mark(edition)
    try:
        if name == "point_load":
            parts = (zip(load, (FORCE, LENGTH), strict=True) for load in _POINT_LOAD.findall(text))
            return [
                parse_quantity(x, kind, edition.units, mark) for part in parts for x, kind in part
            ] or None
        if name == "concrete_strength" or name not in QUANTITIES:
            return [parse_quantity(text, kind_of(name) or AREA, edition.units, mark)]
        return list(read_single("steel" if name == "bent_bars" else name, text, edition))
    except InputError:
        return None


def _spelt_out(name: str, text: str, kind: Kind, old: Edition) -> list[str]:
    """Ways to write it that name their units, the nearest to the user's own first."""
    if name == "point_load":
        loads = _POINT_LOAD.findall(text)
        return [
            "; ".join(f"{_with_unit(force, FORCE, old)}@{_with_unit(at, LENGTH, old)}" for force, at in loads)
        ]
    if kind == AREA and (groups := parse_bars(text, old.units, usual_mark(old))):
        return [_bars(groups, old), _amount(sum(each.count * each.bar.area for each in groups), AREA, old)]
    return [_with_unit(text, kind, old)]


def _with_unit(text: str, kind: Kind, edition: Edition) -> str:
    text = text.strip()
    return text if text[-1].isalpha() else f"{text} {plain(edition.label(kind))}"


def _amount(value: float, kind: Kind, edition: Edition) -> str:
    return f"{typable(value / edition.size(kind), _FIGURES, edition)}{plain(edition.label(kind))}"


def typable(value: float, figures: int, edition: Edition) -> str:
    """Three decimals could be taken for a group of thousands, so they get a fourth."""
    text = edition.short(value, figures).replace("−", "-")
    return f"{text}0" if re.fullmatch(r"-?[1-9]\d{0,2}[.,]\d{3}", text) else text


def _bars(groups: Sequence[Bars], edition: Edition) -> str:
    written = []
    for group in groups:
        bar = group.bar
        size = f"#{bar.number}" if bar.number else _amount(bar.size, DIAMETER, edition)
        size += " sq" if bar.square else ""
        if group.spacing:
            written.append(f"{size}@{_amount(group.spacing, LENGTH, edition)}")
        else:
            written.append(f"{group.count}x{size}")
    return "+".join(written)


def _price(name: str, price: float, text: str, old: Edition, new: Edition) -> str:
    """A price takes no unit, so it is converted."""
    if "us" not in (old.units, new.units):
        return text
    to_metric = US_PRICES[PRICES.index(name)]
    return typable(price * to_metric if old.units == "us" else price / to_metric, _PRICE_FIGURES, new)
