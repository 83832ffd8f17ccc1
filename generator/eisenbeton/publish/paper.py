"""The measures of a page. It is designed in mm at A4's scale, and an A3 page is the same design enlarged."""

from typing import NamedTuple

from eisenbeton.core.edition import PAPERS, Edition
from eisenbeton.drawing.canvas import POINT, Box

REM = 10 * POINT
_SIDE, _TOP, _BOTTOM = 16, 13, 16


class Paper(NamedTuple):
    """`sheet` and `frame` (inside the margins) are in true mm."""

    sheet: Box
    frame: Box
    scale: float

    @property
    def width(self) -> float:
        return (self.frame.right - self.frame.left) / self.scale

    @property
    def height(self) -> float:
        return (self.frame.bottom - self.frame.top) / self.scale


def paper_of(edition: Edition) -> Paper:
    width, height = PAPERS[edition.paper]
    scale = 1.4 if edition.paper == "a3" else 1
    frame = Box(_SIDE * scale, _TOP * scale, width - _SIDE * scale, height - _BOTTOM * scale)
    return Paper(Box(0, 0, width, height), frame, scale)
