"""Formulas as outlines, since WeasyPrint has no MathML and big brackets need fonts of their own."""

import re
from functools import cache

import numpy as np

from eisenbeton.drawing.canvas import POINT, Canvas

_COMMANDS = {1: "M", 2: "L", 3: "Q", 4: "C"}
_EM = 200


@cache
def _outline(tex: str) -> tuple[str, float, float, float]:
    """The path at 200 units to the em, its width, and its reach above and below the baseline."""
    from matplotlib.font_manager import FontProperties
    from matplotlib.textpath import text_to_path

    font = FontProperties(family="STIXGeneral", math_fontfamily="stix")
    vertices, codes = text_to_path.get_text_path(font, f"${tex}$", ismath=True)
    points = np.array(vertices) * (_EM / text_to_path.FONT_SCALE)
    parts, previous = [], 0
    for (x, y), code in zip(points.round().astype(int).tolist(), map(int, codes), strict=True):
        lead = " " if code == previous and code != 1 else _COMMANDS.get(code, "")
        parts.append(f"{lead}{x} {-y}" if code in _COMMANDS else "Z")
        previous = code
    return "".join(parts), points[:, 0].max(), points[:, 1].max(), -points[:, 1].min()


def typeset(formulas: tuple[str, ...], size: float, decimal_mark: str, max_width: float) -> Canvas:
    """Formulas in matplotlib's mathtext, one below the other, at `size` points or as much less as fits."""
    local = [re.sub(r"(?<=\d)\.(?=\d)", "{,}", tex) if decimal_mark == "," else tex for tex in formulas]
    lines = [_outline(tex.replace("'", r"\prime\!")) for tex in local]
    widest = max(width for _, width, _, _ in lines)
    scale = min(size * POINT / _EM, (max_width - 0.4) / widest)
    gap = 0.55 * _EM * scale
    height = sum((above + below) * scale + gap for _, _, above, below in lines) - gap
    canvas, y = Canvas.of_size(round(widest * scale + 0.4, 2), round(height + 0.4, 2)), 0.2
    for path, _, above, below in lines:
        canvas.place(f'<path d="{path}"/>', 0.2, y + above * scale, 10 * scale)
        y += (above + below) * scale + gap
    return canvas
