"""A diagram of one or more panels, which reads in black and white."""

from eisenbeton.core.edition import Edition
from eisenbeton.core.markup import plain
from eisenbeton.drawing.canvas import Box, Canvas
from eisenbeton.drawing.graph import draw_graph
from eisenbeton.drawing.panel import Curve, Panel

__all__ = ["Curve", "Panel", "draw_diagram", "draw_panels"]

# Between two panels, in mm.
_GAP = 3.0


def draw_diagram(panels: tuple[Panel, ...], width: float, height: float, edition: Edition) -> Canvas:
    """The panels one below the other, on a canvas of that size in mm."""
    canvas, pitch = Canvas.of_size(width, height), (height + _GAP) / len(panels)
    for index, panel in enumerate(panels):
        graph, y = draw_graph(panel, width, pitch - _GAP, edition), index * pitch
        canvas.place(graph.content, 0, y)
        canvas.labels += [Box(left, top + y, right, bottom + y) for left, top, right, bottom in graph.labels]
    return canvas


def draw_panels(panels: tuple[Panel, ...], width: float, height: float, edition: Edition) -> str:
    """The diagram as SVG for a page."""
    first = panels[0]
    described = edition.say("graph.described", y=first.y_label, x=first.x_label)
    return draw_diagram(panels, width, height, edition).svg(plain(described))
