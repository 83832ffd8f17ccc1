"""The options of a task that are not quantities: switches, choices, bars and point loads."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple, TypeVar

from eisenbeton.core.bars import Bar
from eisenbeton.core.codes import Code, find_code
from eisenbeton.core.errors import inside, refusal, unknown
from eisenbeton.core.figures import MATERIALS
from eisenbeton.core.messages import Option, message
from eisenbeton.core.quantities import parse_bars, parse_quantity
from eisenbeton.core.spellings import QUOTED
from eisenbeton.core.units import AREA, FORCE, LENGTH
from eisenbeton.mechanics import truss
from eisenbeton.mechanics.prestress import SHAPES
from eisenbeton.tasks import ranges
from eisenbeton.tasks.values import Notation

TrussKind = Literal["single", "double", "closer"]
TRUSS_KINDS: tuple[TrussKind, ...] = ("single", "double", "closer")
# A switch is on if it is among the `names` of the Settings.
SWITCHES = ("neglect_web", "overstress", "deduct_concrete", "symmetric", "one_sided")

_YES, _NO = ("1", "true", "yes", "y", "x", "ja", "wahr"), ("0", "false", "no", "n", "nein", "falsch")
_MOST_BARS = 100
_Word = TypeVar("_Word", bound=str)


class BentBars(NamedTuple):
    """The bars of one strut. Only their area is known if the user gave that."""

    area: float
    bars: tuple[Bar, ...] = ()


_NO_BENT_BARS = BentBars(0.0)


@dataclass(frozen=True)
class Settings:
    """`names` are those in force, in the order in which they were given. Numbers are in kg and cm."""

    names: tuple[str, ...] = ()
    code: Code | None = None
    shape: str | None = None
    truss: TrussKind = "double"
    # One entry for each bar, the thickest first.
    steel: tuple[Bar, ...] = ()
    bent_bars: BentBars = _NO_BENT_BARS
    # Distance and force, the nearest first.
    point_load: tuple[tuple[float, float], ...] = ()

    def with_truss(self, kind: TrussKind) -> "Settings":
        return replace(self, names=(*self.names, "truss"), truss=kind)


def with_setting(settings: Settings, name: str, value: object, notation: Notation) -> Settings:
    """The settings with one more, read from what the user gave."""
    named = replace(settings, names=(*settings.names, name))
    if name == "code":
        return replace(named, code=find_code(value))
    if name in MATERIALS:
        if not settings.code:
            raise refusal("errors.code-missing", option=Option(name))
        return replace(
            settings, code=settings.code.with_material(name, value, notation.units, notation.decimal_mark)
        )
    with inside(Option(name)):
        match name:
            case "shape":
                return replace(named, shape=_one_of(SHAPES, value))
            case "truss":
                return replace(named, truss=_one_of(TRUSS_KINDS, value))
            case "steel":
                return replace(named, steel=_bars(value, notation))
            case "bent_bars":
                return replace(named, bent_bars=_bent_bars(value, notation))
            case "point_load":
                points = _point_loads(value, notation)
                return replace(named, point_load=points) if points else settings
        return named if is_on(value) else settings


def is_on(value: object) -> bool:
    word = str(value).strip().lower().removesuffix(".0")
    if word not in _YES + _NO:
        raise refusal("errors.solve-yes-or-no", word=word[:QUOTED])
    return word in _YES


def _one_of(words: Iterable[_Word], value: object) -> _Word:
    for word in words:
        if word == str(value):
            return word
    raise unknown(message("things.choice"), value, words)


def _bars(value: object, notation: Notation) -> tuple[Bar, ...]:
    """One entry for each bar, the thickest first."""
    groups = parse_bars(str(value), notation.units, notation.decimal_mark)
    count = sum(group.count for group in groups)
    if any(group.spacing for group in groups) or not truss.STRAIGHT_BARS <= count <= _MOST_BARS:
        raise refusal("errors.solve-bar-count", least=truss.STRAIGHT_BARS, most=_MOST_BARS)
    return tuple(sorted((group.bar for group in groups for _ in range(group.count)), reverse=True))


def _point_loads(value: object, notation: Notation) -> tuple[tuple[float, float], ...]:
    texts = value if isinstance(value, list | tuple) else str(value).replace("+", ";").split(";")
    points = []
    for text in map(str, texts):
        written_force, separator, written_distance = text.partition("@")
        if not separator:
            raise refusal("errors.solve-point-load", text=text[:QUOTED])
        force = parse_quantity(written_force, FORCE, notation.units, notation.decimal_mark)
        distance = parse_quantity(written_distance, LENGTH, notation.units, notation.decimal_mark)
        ranges.require(message("errors.solve-force"), force, FORCE, ranges.SHEAR_FORCE, notation.edition)
        ranges.require(
            message("errors.solve-distance"), distance, LENGTH, ranges.LOAD_DISTANCE, notation.edition
        )
        points.append((distance, force))
    return tuple(sorted(points))


def _bent_bars(value: object, notation: Notation) -> BentBars:
    groups = parse_bars(value, notation.units, notation.decimal_mark) if isinstance(value, str) else []
    if groups and not any(group.spacing for group in groups):
        bars = tuple(group.bar for group in groups for _ in range(group.count))
        return BentBars(sum(bar.area for bar in bars), bars)
    # A whole number could be a count as well as an area.
    if not groups and not re.fullmatch(r"[1-9]\d?(\.0)?", str(value).strip()):
        area = parse_quantity(value, AREA, notation.units, notation.decimal_mark)
        if area >= 0:
            return BentBars(area)
    raise refusal("errors.solve-bent-bars")
