"""Diagrams: their grids, and captions that can be told apart. Places are measured on the drawn SVG."""

import html
import re
from itertools import combinations, pairwise

import numpy as np
import pytest

import eisenbeton
from eisenbeton.aids.catalogue import CHARTS
from eisenbeton.aids.chart import Diagram
from eisenbeton.aids.options import resolve
from eisenbeton.core.edition import Edition
from eisenbeton.core.markup import plain
from eisenbeton.drawing.canvas import UNITS_PER_MM
from eisenbeton.drawing.graph import draw_graph
from eisenbeton.drawing.panel import Curve, Panel

DIAGRAMS = [name for name, chart in CHARTS.items() if isinstance(chart, Diagram)]
CURVE_PEN = 'stroke-width="3.8"'


def paths(canvas, style):
    """In mm, the polylines of each path whose attributes match."""
    found = re.findall(rf'<path d="([^"]*)"[^>]*{style}', canvas.content)
    return [
        [
            np.array(re.findall(r"([-\d.]+) ([-\d.]+)", line), dtype=float) / UNITS_PER_MM
            for line in path.split("M")[1:]
        ]
        for path in found
    ]


def texts(canvas):
    return [html.unescape(text) for text in re.findall(r">([^<]+)</text>", canvas.content)]


def squeezed(text):
    return "".join(text.split())


def dense(line):
    return np.vstack([np.linspace(a, b, 2 + int(5 * np.hypot(*(b - a)))) for a, b in pairwise(line)])


def assert_readable(canvas):
    assert all(map(canvas.frame.holds, canvas.labels))
    assert not [pair for pair in combinations(canvas.labels, 2) if pair[0].meets(pair[1])]
    (curves,) = paths(canvas, CURVE_PEN)
    points = [dense(curve) for curve in curves]
    for box in canvas.labels:
        inner = box.grown(-0.2)
        assert sum(((each > inner[:2]) & (each < inner[2:])).all(axis=1).any() for each in points) <= 1


@pytest.mark.parametrize("name", DIAGRAMS)
@pytest.mark.parametrize(("lang", "units", "n", "height"), [("en", "period", 6, 195), ("de", "us", 20, 175)])
def test_every_curve_has_a_caption_that_covers_no_other(name, lang, units, n, height):
    chart, edition = CHARTS[name], Edition(lang, units)
    options = {"n": n} if "n" in chart.parameters.names else {}
    panels = chart.panels(resolve(chart, options, units), edition)
    for panel in panels:
        canvas = draw_graph(panel, 178, height / len(panels), edition)
        assert_readable(canvas)
        written = squeezed("".join(texts(canvas)))
        for curve in (*panel.curves, *panel.guides):
            assert squeezed(plain(curve.written.text)) in written
        grid = paths(canvas, 'stroke="#(?!000)')
        assert len(grid) == 3
        uprights = sorted(line[0, 0] for weight in grid for line in weight if line[0, 0] == line[1, 0])
        assert 1.4 < np.diff(uprights).min() <= np.diff(uprights).max() < 4.1


def test_a_value_is_read_where_the_axes_numbers_put_it():
    """y = 50·x passes (0.4, 20), and the numbers have the same decimals and the language's mark."""
    x = np.array([0.0, 1.0])
    canvas = draw_graph(Panel("x", "y", (Curve("", x, 50 * x),)), 110, 80, Edition("de"))
    boxes = dict(zip(texts(canvas), canvas.labels, strict=True))
    assert {"0,0", "0,4", "1,0", "0", "20", "50"} <= boxes.keys()
    (((start, end),),) = paths(canvas, CURVE_PEN)
    across, up = boxes["0,4"], boxes["20"]
    expected = ((across.left + across.right) / 2, (up.top + up.bottom) / 2)
    assert start + 0.4 * (end - start) == pytest.approx(expected, abs=0.01)


def test_curves_that_coincide_are_named_together():
    x = np.linspace(0, 2, 50)
    curves = tuple(Curve(str(y), x, x * y**2) for y in (-2, -1, 1, 2, 3))
    canvas = draw_graph(Panel("x", "w", curves), 178, 150, Edition())
    assert {"-2, 2", "-1, 1", "3"} <= set(texts(canvas))


def test_jacobsohns_flanged_shapes_share_their_first_range(run):
    """His Tabelle 1 gives nearly one r1 for the T and both I sections."""
    assert ">(b), (d), (e)<" in run("chart jacobsohn-5").out


@pytest.mark.parametrize("count", [3, 12, 24])
@pytest.mark.parametrize(
    "formula",
    [lambda x, y: np.sin(x * y / 8) + x, lambda x, y: x**2 + y / 4, lambda x, y: np.minimum(x * y, 6)],
)
def test_no_curve_of_a_family_goes_without_its_value(formula, count):
    x, values = np.linspace(0, 3, 200), np.linspace(1, 12.5, count)
    curves = tuple(Curve(f"{y:.3f}", x, formula(x, y)) for y in values)
    canvas = draw_graph(Panel("x", "w", curves), 178, 200, Edition())
    assert {curve.label for curve in curves} <= {part for text in texts(canvas) for part in text.split(", ")}
    assert not [pair for pair in combinations(canvas.labels, 2) if pair[0].meets(pair[1])]


def test_points_on_a_logarithmic_axis_are_a_decade_apart():
    points = Curve("wrong", np.arange(4.0), np.array([-10.0, 10, 100, 1000]), points=True)
    panel = Panel("row", "off", (points,), y_range=(-2000, 2000), logarithmic=True)
    canvas = draw_graph(panel, 178, 62, Edition())
    boxes = dict(zip(texts(canvas), canvas.labels, strict=True))
    _, rings = paths(canvas, 'fill="#fff" stroke')
    heights = [float(np.mean(ring[:, 1])) for ring in rings]
    numbers = [boxes[text] for text in ("−10", "10", "100", "1000")]
    assert heights == pytest.approx([(box.top + box.bottom) / 2 for box in numbers], abs=0.02)
    assert heights[1] - heights[2] == pytest.approx(heights[2] - heights[3], abs=0.02)


def test_the_interaction_charts_own_file_has_its_example(tmp_path):
    eisenbeton.chart("interaction", tmp_path / "chart.svg")
    assert "Find the steel for each face" in (tmp_path / "chart.svg").read_text("utf-8")
