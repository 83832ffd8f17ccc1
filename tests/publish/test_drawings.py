"""Drawings are to scale, and their numbers are true."""

import re

import numpy as np
import pytest
from matplotlib.backends.backend_svg import RendererSVG

from eisenbeton.core.edition import Edition
from eisenbeton.drawing.canvas import COMPRESSED, CONCRETE
from eisenbeton.drawing.diagram import Curve, Panel, draw_panels


def size_of(page, fill):
    """The width and height of the first shape that is filled so."""
    path = re.search(rf'<path d="([^"]*)" fill="{fill}"', page)[1]
    return np.ptp(np.array(re.findall(r"(-?[\d.]+) (-?[\d.]+)", path), dtype=float), axis=0)


def test_a_section_and_its_compressed_zone_are_to_scale(run):
    """Pasternak's example 1: 40·x²/2 = 20·42.41·(95 − x) gives x = 45.72 cm."""
    beam = "--width 40 --effective-depth 95 --total-depth 100 --steel 42.41 --moment 27.55"
    page = run(f"solve stresses {beam} --format html").out
    per_cm = size_of(page, CONCRETE)[1] / 100
    assert size_of(page, COMPRESSED) / per_cm == pytest.approx((40, 45.72), abs=0.02)


def test_a_diagrams_axes_have_their_decimals(monkeypatch):
    """The SVG holds outlines, so the texts are noted on their way into it."""
    texts, draw_text = [], RendererSVG.draw_text

    def noted(renderer, context, x, y, text, *more, **options):
        texts.append(text)
        draw_text(renderer, context, x, y, text, *more, **options)

    monkeypatch.setattr(RendererSVG, "draw_text", noted)
    x = np.array([0.0, 1.0])
    draw_panels((Panel("x", "y", (Curve("", x, 50 * x),), y_range=(0, 50)),), 120, 80, Edition("de"))
    assert texts == ["0,0", "0,2", "0,4", "0,6", "0,8", "1,0", "x", "0", "10", "20", "30", "40", "50", "y"]
