"""What a diagram shows."""

from typing import NamedTuple

from eisenbeton.drawing.canvas import Point
from eisenbeton.mechanics.numeric import Array


class Caption(NamedTuple):
    """What is written at a curve. `brief` stands for it where several curves run together.

    `picture` is an outline within the unit square, which is drawn before the text.
    """

    text: str
    brief: str = ""
    picture: tuple[Point, ...] = ()


class Curve(NamedTuple):
    """Drawn as `points`, or as a line that may have a dot at its `end`. A `guide` is thin and dashed.

    `label` names it in the data, and on paper too unless it has a `caption`. That stands near the point
    `label_at`, or else where the curve has most room. Points are explained above the grid.
    """

    label: str
    x: Array
    y: Array
    points: bool = False
    end: bool = False
    guide: bool = False
    label_at: int | None = None
    caption: Caption | None = None

    @property
    def written(self) -> Caption:
        """Its caption, with nothing left to default."""
        caption = self.caption or Caption(self.label)
        return caption._replace(brief=caption.brief or caption.text)


class Panel(NamedTuple):
    """A grid with its curves. It spans them, to round values, unless it is given a range.

    `key` says what the captions are values of. `guides` help the eye, and are no part of the data.
    `logarithmic` suits values of either sign and any size.
    """

    x_label: str
    y_label: str
    curves: tuple[Curve, ...]
    title: str = ""
    x_range: tuple[float, float] | None = None
    y_range: tuple[float, float] | None = None
    key: str = ""
    guides: tuple[Curve, ...] = ()
    logarithmic: bool = False
