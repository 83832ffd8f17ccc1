"""Formulas as outlines, since WeasyPrint has no MathML and big brackets need fonts of their own."""

import re
from functools import cache
from typing import NamedTuple

import numpy as np

from eisenbeton.drawing.canvas import POINT, UNITS_PER_MM, Canvas

# SVG's letters for the codes of matplotlib's paths. The remaining code closes a path.
_MOVE = 1
_COMMANDS = {_MOVE: "M", 2: "L", 3: "Q", 4: "C"}
# An outline's units to the em: fine enough for whole numbers.
_EM = 200
_GAP_IN_EM = 0.55
_MARGIN_IN_MM = 0.2


class _Outline(NamedTuple):
    """An SVG path, its width, and its reach above and below the baseline."""

    path: str
    width: float
    above: float
    below: float


@cache
def _outline(tex: str) -> _Outline:
    from matplotlib.font_manager import FontProperties
    from matplotlib.textpath import text_to_path

    font = FontProperties(family="STIXGeneral", math_fontfamily="stix")
    vertices, codes = text_to_path.get_text_path(font, f"${tex}$", ismath=True)
    points = np.array(vertices) * (_EM / text_to_path.FONT_SCALE)
    parts, previous = [], 0
    for (x, y), code in zip(points.round().astype(int).tolist(), map(int, codes), strict=True):
        lead = " " if code == previous and code != _MOVE else _COMMANDS.get(code, "")
        parts.append(f"{lead}{x} {-y}" if code in _COMMANDS else "Z")
        previous = code
    return _Outline("".join(parts), points[:, 0].max(), points[:, 1].max(), -points[:, 1].min())


def typeset(formulas: tuple[str, ...], size: float, decimal_mark: str, max_width: float) -> Canvas:
    """Formulas in matplotlib's mathtext, one below the other, at `size` points or as fits `max_width` mm."""
    if decimal_mark == ",":
        formulas = tuple(re.sub(r"(?<=\d)\.(?=\d)", "{,}", tex) for tex in formulas)
    lines = [_outline(tex.replace("'", r"\prime\!")) for tex in formulas]
    widest, margins = max(line.width for line in lines), 2 * _MARGIN_IN_MM
    scale = min(size * POINT / _EM, (max_width - margins) / widest)
    gap = _GAP_IN_EM * _EM * scale
    height = sum((line.above + line.below) * scale + gap for line in lines) - gap
    canvas = Canvas.of_size(round(widest * scale + margins, 2), round(height + margins, 2))
    y = _MARGIN_IN_MM
    for line in lines:
        canvas.place(f'<path d="{line.path}"/>', _MARGIN_IN_MM, y + line.above * scale, UNITS_PER_MM * scale)
        y += (line.above + line.below) * scale + gap
    return canvas
