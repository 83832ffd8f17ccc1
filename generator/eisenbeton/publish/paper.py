"""The measures of a page. It is designed in mm at A4's scale, and an A3 page is the same design enlarged."""

from typing import NamedTuple

from eisenbeton.core.edition import PAPERS, Edition
from eisenbeton.drawing.canvas import POINT, Box

# In mm: the size of the body type, which is the style sheet's unit; and the margins on A4.
REM = 10 * POINT
_SIDE, _TOP, _BOTTOM = 16, 13, 16
# In a book, the inner margin is wider by so much and the outer one narrower.
_GUTTER = 4
_A3_ENLARGEMENT = 1.4


class Paper(NamedTuple):
    """`sheet` and `frame` (inside the margins) are in true mm."""

    sheet: Box
    frame: Box
    scale: float

    @property
    def gutter(self) -> float:
        """In true mm, how far a book's page stands off the binding."""
        return _GUTTER * self.scale

    @property
    def width(self) -> float:
        """Inside the margins, in mm of the design."""
        return (self.frame.right - self.frame.left) / self.scale

    @property
    def height(self) -> float:
        """Inside the margins, in mm of the design."""
        return (self.frame.bottom - self.frame.top) / self.scale


def paper_of(edition: Edition) -> Paper:
    """The measures of the edition's paper, upright."""
    width, height = PAPERS[edition.paper]
    scale = _A3_ENLARGEMENT if edition.paper == "a3" else 1
    frame = Box(_SIDE * scale, _TOP * scale, width - _SIDE * scale, height - _BOTTOM * scale)
    return Paper(Box(0, 0, width, height), frame, scale)
