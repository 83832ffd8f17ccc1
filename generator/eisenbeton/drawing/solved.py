"""What the drawing of a solved section shows, in kg and cm. Depths run down from the top face."""

from collections.abc import Sequence
from typing import NamedTuple

from eisenbeton.drawing.reinforcement import Placed
from eisenbeton.mechanics.section import Plane


class Length(NamedTuple):
    """A size, and the figure of its dimension line. Without a figure it is not dimensioned."""

    size: float
    figure: str = ""


class Steel(NamedTuple):
    """The steel at one face, spread over `width`. Without `bars`, only its area is known."""

    depth: float
    width: float
    area: float
    area_label: str
    bars: Sequence[Placed] = ()
    bars_label: str = ""


class Reading(NamedTuple):
    """A value at some depth. `brief_remark` stands for the `remark` in a narrow drawing."""

    depth: float
    text: str
    remark: str = ""
    brief_remark: str = ""
    governs: bool = False


class Flange(NamedTuple):
    """What makes a section a T. With `neglect_web`, only the slab counts as compressed."""

    thickness: Length
    web_width: Length
    neglect_web: bool = False


class Solved(NamedTuple):
    """`neutral_axis` labels the axis if it is inside. `distortion_note` is printed if the scales differ."""

    width: Length
    effective_depth: Length
    total_depth: Length
    flange: Flange | None
    bottom_steel: Steel | None
    top_steel: Steel | None
    plane: Plane
    stresses: Sequence[Reading]
    neutral_axis: str
    steel_note: str
    distortion_note: str

    @property
    def web_width(self) -> float:
        return self.flange.web_width.size if self.flange else self.width.size

    @property
    def steels(self) -> list[Steel]:
        return [steel for steel in (self.top_steel, self.bottom_steel) if steel]

    @property
    def axis_depth(self) -> float | None:
        """None unless the stress changes its sign within the section."""
        top, bottom = float(self.plane.top), float(self.plane.at(self.total_depth.size))
        return top / float(self.plane.slope) if top * bottom < 0 else None

    @property
    def compressed(self) -> tuple[float, float] | None:
        """From which depth to which."""
        depth, axis = self.total_depth.size, self.axis_depth
        if axis is not None:
            return (0.0, axis) if self.plane.top > 0 else (axis, depth)
        return (0.0, depth) if self.plane.at(depth / 2) > 0 else None
