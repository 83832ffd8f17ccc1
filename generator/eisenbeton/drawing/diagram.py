"""Line diagrams that read in black and white."""

import hashlib
import io
import re
from functools import partial
from typing import TYPE_CHECKING, Any

from eisenbeton.core.edition import Edition
from eisenbeton.core.markup import as_mathtext
from eisenbeton.drawing.canvas import MM_PER_INCH
from eisenbeton.drawing.graph import draw_graph
from eisenbeton.drawing.panel import Curve, Panel

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.typing import LineStyleType

__all__ = ["Curve", "Panel", "draw_panels"]

_DASHES: "tuple[LineStyleType, ...]" = (
    "-",
    (0, (6, 2)),
    (0, (1, 1.6)),
    (0, (7, 2, 1, 2)),
    (0, (3, 1.5, 1, 1.5, 1, 1.5)),
)
# Shape, size in points, and filling.
_MARKERS = (("o", 4.5, "white"), ("x", 4, "black"), (".", 2.5, "black"))
# The room around a panel's axes, in mm.
_LEFT, _LEFT_OF_LONG_NUMBERS, _RIGHT, _BELOW, _ABOVE, _ABOVE_WITH_TITLE = 15, 19, 4, 12, 2, 6.5
# Height over width, beyond which panels are stacked.
_TALL = 0.7
# matplotlib types its settings' names differently from one version to the next.
_STYLE: dict[Any, Any] = {
    "font.family": "STIXGeneral", "mathtext.fontset": "stix", "font.size": 9, "axes.titlesize": 9.5,
    "axes.linewidth": 0.6, "axes.spines.top": False, "axes.spines.right": False, "axes.grid": True,
    "grid.color": "0.8", "grid.linewidth": 0.4, "legend.framealpha": 1, "legend.edgecolor": "0.8",
    "legend.fancybox": False, "legend.handlelength": 3.2, "svg.hashsalt": "eisenbeton",
    "svg.fonttype": "path",
}  # fmt: skip


def draw_panels(panels: tuple[Panel, ...], width: float, height: float, edition: Edition) -> str:
    """SVG of that size in mm. Panels are stacked where the space is tall."""
    if panels[0].for_reading:
        return draw_graph(panels[0], width, height, edition).svg()
    import matplotlib
    from matplotlib.figure import Figure

    with matplotlib.rc_context():
        matplotlib.rcdefaults()
        matplotlib.rcParams.update(_STYLE)
        figure = Figure(figsize=(width / MM_PER_INCH, height / MM_PER_INCH))
        rows, columns = (len(panels), 1) if height > _TALL * width else (1, len(panels))
        above = _ABOVE_WITH_TITLE if any(panel.title for panel in panels) else _ABOVE
        side = _LEFT_OF_LONG_NUMBERS if panels[0].logarithmic or edition.units == "us" else _LEFT
        cell_width, cell_height = width / columns, height / rows
        for index, panel in enumerate(panels):
            left, bottom = (
                index % columns * cell_width + side,
                (rows - 1 - index // columns) * cell_height + _BELOW,
            )
            frame = (
                left / width,
                bottom / height,
                (cell_width - side - _RIGHT) / width,
                (cell_height - _BELOW - above) / height,
            )
            _draw_panel(figure.add_axes(frame), panel, edition)
        figure.savefig(output := io.StringIO(), format="svg", metadata={"Date": None}, transparent=True)
    return _inline(output.getvalue(), width, height)


def _draw_panel(axes: "Axes", panel: Panel, edition: Edition) -> None:
    lines = [curve for curve in panel.curves if not curve.points]
    for index, curve in enumerate(lines):
        (line,) = axes.plot(curve.x, curve.y, color="black", lw=1.1, label=as_mathtext(curve.label))
        line.set_linestyle(_DASHES[index % len(_DASHES)])
        if curve.end:
            line.set(marker="o", markersize=3, markevery=[-1])
    for index, curve in enumerate(curve for curve in panel.curves if curve.points):
        shape, size, filling = _MARKERS[index % len(_MARKERS)]
        if len(curve.x):
            label = as_mathtext(curve.label)
            axes.plot(
                curve.x,
                curve.y,
                color="black",
                ls="",
                mew=0.6,
                label=label,
                marker=shape,
                ms=size,
                mfc=filling,
            )
    for label, x in panel.marks:
        axes.axvline(x, color="black", lw=0.5)
        axes.text(x, 0.015, " " + as_mathtext(label), transform=axes.get_xaxis_transform())
    if panel.logarithmic:
        axes.set_yscale("symlog", linthresh=1, linscale=0.6)
    elif lines:
        axes.margins(x=0)
    if panel.x_range:
        axes.set_xlim(panel.x_range)
    if panel.y_range:
        axes.set_ylim(panel.y_range)
    axes.set(
        xlabel=as_mathtext(panel.x_label), ylabel=as_mathtext(panel.y_label), title=as_mathtext(panel.title)
    )
    for axis in (axes.xaxis, axes.yaxis):
        ticks = axis.get_majorticklocs()
        decimals = max((len(f"{tick:.8f}".rstrip("0").partition(".")[2]) for tick in ticks), default=0)
        axis.set_major_formatter(partial(_tick_label, edition, decimals))
    if len(panel.curves) > 1:
        axes.legend(loc="best", fontsize=8.5)


def _tick_label(edition: Edition, decimals: int, value: float, _: object) -> str:
    return edition.fixed(value, decimals)


def _inline(svg: str, width: float, height: float) -> str:
    """Without prologue and page-wide style, and with ids that no other drawing on the page has."""
    body = re.sub(
        r"<metadata>.*?</metadata>|<style.*?</style>|<!--.*?-->",
        "",
        svg[svg.index("<svg") :],
        flags=re.DOTALL,
    )
    body = re.sub(r"\s+", " ", re.sub(r'<g id="[^"]*"', "<g", body))
    prefix = "d" + hashlib.sha256(body.encode()).hexdigest()[:6]
    body = re.sub(r'( id="|href="#|url\(#)', rf"\g<1>{prefix}", body)
    return re.sub(
        r'width="[^"]*" height="[^"]*"', f'width="{width:g}mm" height="{height:g}mm"', body, count=1
    )
