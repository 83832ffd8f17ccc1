"""Vector drawing in millimetres, with y running down. Text is measured, so that labels can be placed."""

import html
import math
from collections.abc import Iterable
from typing import NamedTuple

from eisenbeton.core.markup import runs
from eisenbeton.drawing.fonts import FALLBACK_FAMILY, FAMILY, width_in_em

POINT = 25.4 / 72
SMALLEST_TYPE = 6.5
AXIS_DASH = (2.2, 0.6, 0.3, 0.6)
CONCRETE = "#e4e4e4"
COMPRESSED = "#bcbcbc"
# SVG units to the mm: renderers lay out tiny font sizes coarsely.
_UNITS = 10

Point = tuple[float, float]


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    def grown(self, margin: float) -> "Box":
        return Box(self.left - margin, self.top - margin, self.right + margin, self.bottom + margin)

    def meets(self, other: "Box") -> bool:
        return (
            self.left < other.right
            and other.left < self.right
            and self.top < other.bottom
            and other.top < self.bottom
        )

    def holds(self, other: "Box") -> bool:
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
    return max(0.72 * size, min(size, SMALLEST_TYPE)) if level else size


def text_width(text: str, size: float, bold: bool = False) -> float:
    """Of marked-up text at a size in points."""
    return POINT * sum(
        width_in_em(run.text, run.italic, bold) * _run_size(size, run.level) for run in runs(text)
    )


def text_box(x: float, y: float, text: str, size: float, anchor: float = 0, bold: bool = False) -> Box:
    """`y` is the middle of the digits; `anchor` runs from 0 at the left end to 1 at the right."""
    width, em = text_width(text, size, bold), size * POINT
    descends = any(character not in "0123456789.−+" for character in text)
    return Box(
        x - anchor * width, y - 0.38 * em, x + (1 - anchor) * width, y + (0.6 if descends else 0.38) * em
    )


def wrap(text: str, width: float, size: float) -> list[str]:
    """Lines of marked-up text, never broken inside a formula."""
    parts = text.split("$")
    words = "$".join(
        part.replace(" ", "\xa0") if index % 2 else part for index, part in enumerate(parts)
    ).split(" ")
    lines = words[:1]
    for word in words[1:]:
        if text_width(f"{lines[-1]} {word}", size) <= width:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return lines


def _n(millimetres: float) -> str:
    return f"{millimetres * _UNITS:.2f}".rstrip("0").rstrip(".")


class Canvas:
    def __init__(self, frame: Box) -> None:
        self.frame = frame
        self.labels: list[Box] = []
        self._parts: list[str] = []

    @classmethod
    def of_size(cls, width: float, height: float) -> "Canvas":
        return cls(Box(0, 0, width, height))

    def lines(
        self,
        polylines: Iterable[Iterable[Point]],
        width: float = 0.18,
        dash: tuple[float, ...] = (),
        fill: str = "none",
        role: str = "",
    ) -> None:
        """Several polylines as one path; closed if they are filled."""
        close = "" if fill == "none" else "Z"
        path = "".join("M" + "L".join(f"{_n(x)} {_n(y)}" for x, y in line) + close for line in polylines)
        stroke = f' stroke="#000" stroke-width="{_n(width)}" stroke-linejoin="round"' if width else ""
        dashes = f' stroke-dasharray="{" ".join(map(_n, dash))}"' if dash else ""
        marked = f' class="{role}"' if role else ""
        if path:
            self._parts.append(f'<path{marked} d="{path}" fill="{fill}"{stroke}{dashes}/>')

    def line(
        self, *points: Point, width: float = 0.18, dash: tuple[float, ...] = (), fill: str = "none"
    ) -> None:
        self.lines([points], width, dash, fill)

    def dot(self, x: float, y: float, radius: float, fill: str = "#000", role: str = "") -> None:
        marked = f' class="{role}"' if role else ""
        self._parts.append(
            f'<circle{marked} cx="{_n(x)}" cy="{_n(y)}" r="{_n(radius)}" fill="{fill}" '
            'stroke="#000" stroke-width="1.5"/>'
        )

    def arrow(self, start: Point, end: Point, width: float = 0.3) -> None:
        length = math.dist(start, end)
        dx, dy = (end[0] - start[0]) / length, (end[1] - start[1]) / length
        x, y = end[0] - 1.8 * dx, end[1] - 1.8 * dy
        self.line(start, (x, y), width=width)
        self.line(end, (x - 0.55 * dy, y + 0.55 * dx), (x + 0.55 * dy, y - 0.55 * dx), width=0, fill="#000")

    def text(
        self, x: float, y: float, text: str, size: float = 8, anchor: float = 0, bold: bool = False
    ) -> Box:
        """Each run is placed by itself, since renderers disagree about anchoring mixed styles."""
        box = text_box(x, y, text, size, anchor, bold)
        left = box.left
        for run in runs(text):
            run_size = _run_size(size, run.level)
            baseline = y + size * POINT * (0.33, -0.02, 0.53)[run.level]
            indent = (
                width_in_em(run.text[: len(run.text) - len(run.text.lstrip())], bold=bold) * run_size * POINT
            )
            style = ' font-style="italic"' * run.italic + ' font-weight="700"' * bold
            if run.text.strip():
                self._parts.append(
                    f'<text x="{_n(left + indent)}" y="{_n(baseline)}" '
                    f'font-size="{_n(run_size * POINT + 5e-4)}"{style}>'
                    f"{html.escape(run.text.strip())}</text>"
                )
            left += width_in_em(run.text, run.italic, bold) * run_size * POINT
        self.labels.append(box)
        return box

    def paragraph(self, x: float, y: float, width: float, text: str, size: float = 7.5) -> float:
        """Sets wrapped text below `y`, and returns where it ends."""
        for line in wrap(text, width, size):
            self.text(x, y + 0.6 * size * POINT, line, size)
            y += 1.24 * size * POINT
        return y

    def dimension(self, start: Point, end: Point, text: str, side: int = -1, size: float = 7.5) -> None:
        """A level or upright dimension line, labelled above or left (−1), or below or right (1)."""
        self.lines([(start, end), *(((x - 0.6, y + 0.6), (x + 0.6, y - 0.6)) for x, y in (start, end))], 0.13)
        x, y = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
        if start[1] == end[1]:
            self.text(x, y + side * 1.9, text, size, 0.5)
        else:
            self.text(x + side * 0.9, y, text, size, (1 - side) / 2)

    def place(self, markup: str, x: float, y: float, scale: float = 1) -> None:
        """Another drawing's `content`, with its origin at this point."""
        self._parts.append(f'<g transform="translate({_n(x)} {_n(y)}) scale({scale:.5g})">{markup}</g>')

    @property
    def content(self) -> str:
        return "".join(self._parts)

    @property
    def size(self) -> Point:
        return self.frame.right - self.frame.left, self.frame.bottom - self.frame.top

    def svg(self, description: str = "", view: Box | None = None, head: str = "") -> str:
        left, top, right, bottom = view or self.frame
        label = f' role="img" aria-label="{html.escape(description)}"' if description else ""
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{right - left:g}mm" height="{bottom - top:g}mm" '
            f'viewBox="{_n(left)} {_n(top)} {_n(right - left)} {_n(bottom - top)}" '
            f'font-family="{FAMILY}, {FALLBACK_FAMILY}, serif"{label}>{head}{self.content}</svg>'
        )
