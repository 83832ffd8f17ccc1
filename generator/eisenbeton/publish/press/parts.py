"""A part of a book as it comes from the typesetter. Places are in points from a page's lower left corner."""

from typing import NamedTuple


class Point(NamedTuple):
    x: float
    y: float


class Link(NamedTuple):
    """`target` is an anchor, in this part or another."""

    target: str
    top_left: Point
    bottom_right: Point

    def covers(self, other: "Link") -> bool:
        """Whether the other leads to the same place, and has its middle within this one."""
        x, y = ((one + another) / 2 for one, another in zip(other.top_left, other.bottom_right, strict=True))
        is_inside = (
            self.top_left.x <= x <= self.bottom_right.x and self.bottom_right.y <= y <= self.top_left.y
        )
        return is_inside and other.target == self.target


class Bookmark(NamedTuple):
    level: int
    label: str
    place: Point


class Leaf(NamedTuple):
    """What leads to and from one page of the PDF."""

    anchors: dict[str, Point]
    links: list[Link]
    bookmarks: list[Bookmark]


class SetPart(NamedTuple):
    pdf: bytes
    leaves: list[Leaf]
