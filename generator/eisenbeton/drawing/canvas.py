"""Vector drawing in millimetres, with y running down. Text is measured, so that labels can be placed."""

import html
import math
import re
from collections.abc import Iterable
from functools import lru_cache
from itertools import pairwise
from typing import Literal, NamedTuple

from eisenbeton.core.markup import Run, runs
from eisenbeton.drawing.fonts import FALLBACK_FAMILY, FAMILY, width_in_em

MM_PER_INCH = 25.4
# A typographer's point in mm. Type sizes are in points, and every other length in mm.
POINT = MM_PER_INCH / 72
LABEL_TYPE = 7.5
SMALLEST_TYPE = 6.5
AXIS_DASH = (2.2, 0.6, 0.3, 0.6)
CONCRETE = "#e4e4e4"
COMPRESSED = "#bcbcbc"
# SVG units to the mm: renderers lay out tiny font sizes coarsely.
UNITS_PER_MM = 10
# In em: half the height of a digit, and how far letters reach below the digits' middle.
_HALF_DIGIT, _DESCENT = 0.38, 0.6
# In em below the digits' middle, for plain text, superscripts and subscripts.
_BASELINES = {0: 0.33, 1: -0.02, -1: 0.53}
_SCRIPT_SIZE = 0.72
_LEADING = 1.24
_LEAN_OF_F = 0.16
_ARROW_LENGTH, _ARROW_HALF_WIDTH = 1.8, 0.55

Point = tuple[float, float]
# Above or left of a line, and below or right of it.
Side = Literal[-1, 1]


class Box(NamedTuple):
    """An upright rectangle, with `top` less than `bottom`."""

    left: float
    top: float
    right: float
    bottom: float

    def grown(self, margin: float) -> "Box":
        """Larger by the margin on every side."""
        return Box(self.left - margin, self.top - margin, self.right + margin, self.bottom + margin)

    def meets(self, other: "Box") -> bool:
        """Whether they overlap; touching is not enough."""
        return (
            self.left < other.right
            and other.left < self.right
            and self.top < other.bottom
            and other.top < self.bottom
        )

    def holds(self, other: "Box") -> bool:
        """Whether the other lies wholly inside."""
        return (
            self.left <= other.left
            and other.right <= self.right
            and self.top <= other.top
            and other.bottom <= self.bottom
        )

    def crossing(self, start: Point, end: Point) -> tuple[float, float] | None:
        """The part of a segment, as fractions of it, that lies inside."""
        enter, leave = 0.0, 1.0
        for low, high, a, b in (
            (self.left, self.right, start[0], end[0]),
            (self.top, self.bottom, start[1], end[1]),
        ):
            if max(a, b) < low or min(a, b) > high:
                return None
            if a != b:
                one, other = sorted(((low - a) / (b - a), (high - a) / (b - a)))
                enter, leave = max(enter, one), min(leave, other)
        return (enter, leave) if enter <= leave else None


def _run_size(size: float, level: int) -> float:
    return max(_SCRIPT_SIZE * size, min(size, SMALLEST_TYPE)) if level else size


def _lead_in(before: Run, run: Run) -> float:
    """In em. An italic f leans into a prime or a stroke that follows it."""
    return _LEAN_OF_F if before.italic and before.text.endswith("f") and run.text[0] in "′/" else 0.0


@lru_cache(maxsize=4096)
def text_width(text: str, size: float, bold: bool = False) -> float:
    """In mm, of marked-up text at a size in points."""
    return POINT * sum(
        (width_in_em(run.text, run.italic, bold) + _lead_in(before, run)) * _run_size(size, run.level)
        for before, run in pairwise((Run(""), *runs(text)))
    )


def text_box(x: float, y: float, text: str, size: float, anchor: float = 0, bold: bool = False) -> Box:
    """`y` is the middle of the digits; `anchor` runs from 0 at the left end to 1 at the right."""
    width, em = text_width(text, size, bold), size * POINT
    descends = any(character not in "0123456789.−+" for character in text)
    below = _DESCENT if descends else _HALF_DIGIT
    return Box(x - anchor * width, y - _HALF_DIGIT * em, x + (1 - anchor) * width, y + below * em)


def turned_box(x: float, y: float, text: str, size: float, anchor: float = 0) -> Box:
    """Of text that reads upward. `x` is the middle of the digits, and `anchor` is 0 at the lower end."""
    level = text_box(0, 0, text, size, anchor)
    return Box(x + level.top, y - level.right, x + level.bottom, y - level.left)


def wrap(text: str, width: float, size: float) -> list[str]:
    """Lines of marked-up text within `width` mm at `size` points, never broken in a formula or before %."""
    parts = text.split("$")
    joined = "$".join(part.replace(" ", "\xa0") if index % 2 else part for index, part in enumerate(parts))
    words = re.split(" (?!%)", joined)
    lines = words[:1]
    for word in words[1:]:
        if text_width(f"{lines[-1]} {word}", size) <= width:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return lines


def _units(millimetres: float) -> str:
    """A length as SVG has it."""
    return f"{millimetres * UNITS_PER_MM:.2f}".rstrip("0").rstrip(".")


class Canvas:
    """A drawing in the making. `frame` is what its SVG shows, and `labels` are the boxes of its texts."""

    def __init__(self, frame: Box) -> None:
        self.frame = frame
        self.labels: list[Box] = []
        self._parts: list[str] = []

    @classmethod
    def of_size(cls, width: float, height: float) -> "Canvas":
        """An empty canvas with its origin at the top left."""
        return cls(Box(0, 0, width, height))

    def lines(
        self,
        polylines: Iterable[Iterable[Point]],
        width: float = 0.18,
        dash: tuple[float, ...] = (),
        fill: str = "none",
        role: str = "",
        colour: str = "#000",
    ) -> None:
        """Several polylines as one path; closed if they are filled. `role` becomes its CSS class."""
        close = "" if fill == "none" else "Z"
        path = "".join(
            "M" + "L".join(f"{_units(x)} {_units(y)}" for x, y in line) + close for line in polylines
        )
        stroke = f' stroke="{colour}" stroke-width="{_units(width)}" stroke-linejoin="round"' if width else ""
        dashes = f' stroke-dasharray="{" ".join(map(_units, dash))}"' if dash else ""
        marked = f' class="{role}"' if role else ""
        if path:
            self._parts.append(f'<path{marked} d="{path}" fill="{fill}"{stroke}{dashes}/>')

    def line(
        self, *points: Point, width: float = 0.18, dash: tuple[float, ...] = (), fill: str = "none"
    ) -> None:
        """One polyline. A `width` of 0 leaves only its filling."""
        self.lines([points], width, dash, fill)

    def dot(self, x: float, y: float, radius: float, fill: str = "#000", role: str = "") -> None:
        """A circle with a thin outline."""
        marked = f' class="{role}"' if role else ""
        self._parts.append(
            f'<circle{marked} cx="{_units(x)}" cy="{_units(y)}" r="{_units(radius)}" fill="{fill}" '
            'stroke="#000" stroke-width="1.5"/>'
        )

    def discs(self, discs: Iterable[tuple[float, float, float]], role: str = "") -> None:
        """Black circles, each by its x, y and radius, as one path."""
        path = "".join(
            f"M{_units(x - radius)} {_units(y)}"
            + "".join(
                f"A{_units(radius)} {_units(radius)} 0 0 0 {_units(end)} {_units(y)}"
                for end in (x + radius, x - radius)
            )
            + "Z"
            for x, y, radius in discs
        )
        marked = f' class="{role}"' if role else ""
        if path:
            self._parts.append(f'<path{marked} d="{path}" fill="#000"/>')

    def arrow(self, start: Point, end: Point, width: float = 0.3) -> None:
        """With its head at the `end`."""
        length = math.dist(start, end)
        dx, dy = (end[0] - start[0]) / length, (end[1] - start[1]) / length
        x, y = end[0] - _ARROW_LENGTH * dx, end[1] - _ARROW_LENGTH * dy
        self.line(start, (x, y), width=width)
        across_x, across_y = _ARROW_HALF_WIDTH * dy, _ARROW_HALF_WIDTH * dx
        self.line(end, (x - across_x, y + across_y), (x + across_x, y - across_y), width=0, fill="#000")

    def text(
        self, x: float, y: float, text: str, size: float = 8, anchor: float = 0, bold: bool = False
    ) -> Box:
        """Sets marked-up text where `text_box` puts it, and returns that box.

        Each run is placed by itself, since renderers disagree about anchoring mixed styles.
        """
        box = text_box(x, y, text, size, anchor, bold)
        left = box.left
        for before, run in pairwise((Run(""), *runs(text))):
            run_size = _run_size(size, run.level)
            left += _lead_in(before, run) * run_size * POINT
            baseline = y + size * POINT * _BASELINES[run.level]
            indent = (
                width_in_em(run.text[: len(run.text) - len(run.text.lstrip())], bold=bold) * run_size * POINT
            )
            style = ' font-style="italic"' if run.italic else ""
            if bold:
                style += ' font-weight="700"'
            if run.text.strip():
                self._parts.append(
                    f'<text x="{_units(left + indent)}" y="{_units(baseline)}" '
                    f'font-size="{_units(run_size * POINT + 5e-4)}"{style}>'
                    f"{html.escape(run.text.strip())}</text>"
                )
            left += width_in_em(run.text, run.italic, bold) * run_size * POINT
        self.labels.append(box)
        return box

    def turned_text(self, x: float, y: float, text: str, size: float = 8, anchor: float = 0) -> Box:
        """Sets text that reads upward where `turned_box` puts it, and returns that box."""
        level = Canvas(self.frame)
        level.text(0, 0, text, size, anchor)
        self._parts.append(
            f'<g transform="translate({_units(x)} {_units(y)}) rotate(-90)">{level.content}</g>'
        )
        self.labels.append(box := turned_box(x, y, text, size, anchor))
        return box

    def paragraph(self, x: float, y: float, width: float, text: str, size: float = LABEL_TYPE) -> float:
        """Sets wrapped text below `y`, and returns where it ends."""
        for line in wrap(text, width, size):
            self.text(x, y + 0.6 * size * POINT, line, size)
            y += _LEADING * size * POINT
        return y

    def dimension(
        self, start: Point, end: Point, text: str, side: Side = -1, size: float = LABEL_TYPE
    ) -> None:
        """A level or upright dimension line, labelled above or left (−1), or below or right (1)."""
        self.lines([(start, end), *(((x - 0.6, y + 0.6), (x + 0.6, y - 0.6)) for x, y in (start, end))], 0.13)
        x, y = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
        if start[1] == end[1]:
            self.text(x, y + side * 1.9, text, size, 0.5)
        else:
            self.text(x + side * 0.9, y, text, size, (1 - side) / 2)

    def place(self, markup: str, x: float, y: float, scale: float = 1) -> None:
        """Another drawing's `content`, with its origin at this point."""
        self._parts.append(
            f'<g transform="translate({_units(x)} {_units(y)}) scale({scale:.5g})">{markup}</g>'
        )

    @property
    def content(self) -> str:
        """The SVG elements drawn so far."""
        return "".join(self._parts)

    @property
    def size(self) -> Point:
        """The frame's width and height."""
        return self.frame.right - self.frame.left, self.frame.bottom - self.frame.top

    def svg(self, description: str = "", view: Box | None = None, head: str = "") -> str:
        """True to scale. `description` is for screen readers, and `head` is markup before the content."""
        left, top, right, bottom = view or self.frame
        label = f' role="img" aria-label="{html.escape(description)}"' if description else ""
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{right - left:g}mm" height="{bottom - top:g}mm" '
            f'viewBox="{_units(left)} {_units(top)} {_units(right - left)} {_units(bottom - top)}" '
            f'font-family="{FAMILY}, {FALLBACK_FAMILY}, serif"{label}>{head}{self.content}</svg>'
        )
