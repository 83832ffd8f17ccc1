"""What a diagram shows."""

from typing import NamedTuple

from eisenbeton.mechanics.numeric import Array


class Curve(NamedTuple):
    """Drawn as `points`, or as a line that may have a dot at its `end`.

    In a panel for reading, its label stands on it near the point `label_at`, and a `guide` is dashed.
    """

    label: str
    x: Array
    y: Array
    points: bool = False
    end: bool = False
    guide: bool = False
    label_at: int = 0


class Panel(NamedTuple):
    """`marks` are labelled upright lines. `logarithmic` suits values of either sign and any size.

    A panel `for_reading` stands alone, on a fine grid that spans its curves.
    """

    x_label: str
    y_label: str
    curves: tuple[Curve, ...]
    title: str = ""
    x_range: tuple[float, float] | None = None
    y_range: tuple[float, float] | None = None
    marks: tuple[tuple[str, float], ...] = ()
    logarithmic: bool = False
    for_reading: bool = False
