"""Drawings are to scale, their numbers are true, and their labels stand clear."""

import random
import re
from itertools import combinations
from typing import get_args

import numpy as np
import pytest

from eisenbeton.core.edition import Edition
from eisenbeton.drawing.canvas import COMPRESSED, CONCRETE, Canvas
from eisenbeton.drawing.diagram import Curve, Panel, draw_panels
from eisenbeton.drawing.symbols import Figure, draw_symbols
from eisenbeton.tasks.work import Status
from support.drawings import drawn, faults, random_drawings, shapes, texts

BEAM = {"width": 30, "effective_depth": 54, "total_depth": 62, "moment": 5}
LIMITS = {"n": 15, "sigma_e": 1200, "sigma_b": 40}
DOUBLY = {"width": 30, "effective_depth": 55, "total_depth": 60, "top_depth": 5}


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


def test_a_diagrams_axes_have_their_decimals():
    x = np.array([0.0, 1.0])
    svg = draw_panels((Panel("x", "y", (Curve("", x, 50 * x),), y_range=(0, 50)),), 120, 80, Edition("de"))
    up, across = [str(10 * step) for step in range(6)], [f"{step / 10:.1f}" for step in range(11)]
    assert re.findall(">([^<]+)</text>", svg) == [*up, *(text.replace(".", ",") for text in across), "x", "y"]


def in_cm(canvas, total_depth, role):
    """Across from the section's axis, depth and size of each bar or band."""
    concrete = shapes(canvas, fill=CONCRETE)[0]
    per_cm = (concrete.bottom - concrete.top) / total_depth
    return [
        (
            (box.left + box.right - concrete.left - concrete.right) / 2 / per_cm,
            ((box.top + box.bottom) / 2 - concrete.top) / per_cm,
            (box.right - box.left) / per_cm,
        )
        for box in shapes(canvas, role=role)
    ]


@pytest.mark.parametrize(
    ("steel", "sizes", "layers", "label"),
    [
        ("4x20mm", [2.0] * 4, 1, "4Ø20"),
        ("6x30mm", [3.0] * 6, 2, "6Ø30"),
        ("2Ø16 + 2Ø26", [1.6, 1.6, 2.6, 2.6], 1, "2Ø16+2Ø26"),
        ("4x28 + 5x20", [2.0] * 5 + [2.8] * 4, 2, "4Ø28+5Ø20"),
        ("4#6", [1.905] * 4, 1, "4#6"),
        ("3x1in sq", [2.54] * 3, 1, "3□1in"),
        ("3x12,5", [1.25] * 3, 1, "3Ø12.5"),
    ],
)
def test_the_given_bars_are_drawn_to_scale_about_the_effective_depth(steel, sizes, layers, label):
    """Six bars of 3 cm with gaps of their size need 33 cm, and so two layers in a width of 30."""
    _, canvas = drawn("stresses", steel=steel, **BEAM)
    across, depths, found = np.array(in_cm(canvas, 62, "bars")).T
    assert sorted(found) == pytest.approx(sizes, abs=0.01)
    assert len(set(depths.round(1))) == layers
    assert np.average(depths, weights=found**2) == pytest.approx(54, abs=0.02)
    assert np.all(abs(across) + found / 2 < 15) and np.all(depths + found / 2 < 62)
    assert not any(one.meets(other) for one, other in combinations(shapes(canvas, role="bars"), 2))
    assert label in texts(canvas)


def test_bars_at_a_spacing_lie_over_the_width():
    slab = {"width": 1000, "effective_depth": 130, "total_depth": 150, "moment": 8}
    _, canvas = drawn("stresses", units="si", steel="10@150", **slab)
    assert [across for across, _, _ in in_cm(canvas, 15, "bars")] == pytest.approx(
        range(-45, 46, 15), abs=0.02
    )
    assert "Ø10/150mm" in texts(canvas)


def test_top_bars_are_drawn_at_their_depth():
    _, canvas = drawn("stresses", steel="4x20", top_steel="2x16", moment=5, **DOUBLY)
    assert sorted(round(depth) for _, depth, _ in in_cm(canvas, 60, "bars")) == [5] * 2 + [55] * 4


def test_an_area_is_a_band_and_no_count_of_bars():
    _, canvas = drawn("stresses", steel=12.5, **BEAM)
    assert not shapes(canvas, role="bars")
    assert [round(depth) for _, depth, _ in in_cm(canvas, 62, "band")] == [54]
    assert "f=12.5cm²" in texts(canvas)


def test_bars_that_cannot_lie_in_the_section_are_a_band_under_their_name():
    _, canvas = drawn("stresses", steel="20x30", **BEAM | {"total_depth": 57})
    assert shapes(canvas, role="band") and not shapes(canvas, role="bars") and "20Ø30" in texts(canvas)


def test_a_stretched_section_says_so():
    slab = {"width": 100, "effective_depth": 8.5, "total_depth": 10, "steel": "10@15", "moment": 0.4}
    assert "nottoscale" in texts(drawn("stresses", (82, 33), **slab)[1])
    assert "nottoscale" not in texts(drawn("stresses", (150, 44), **slab)[1])


@pytest.mark.parametrize(
    ("member", "governing", "remark"),
    [
        # x = 15.25 cm and z = 48.92 cm, so that σe = M/(f·z) = 1704 and σb = 44.7: 142 % against 112 %.
        (BEAM | {"steel": 6}, "σe=1704kg/cm²", "governs;exceedsσe,adm=1200kg/cm²"),
        # x = 27 cm and z = 45 cm, so that σb = 27.43 and σe = 411.5.
        (BEAM | {"steel": 27}, "σb=27.43kg/cm²", "governs;withinσb,adm=40kg/cm²"),
        # Hogging stretches the top steel, of which there is little.
        (DOUBLY | {"steel": 20, "top_steel": 3, "moment": -3}, "σe′=", "governs;exceedsσe,adm"),
        # With much of it, the concrete at the bottom edge comes first.
        (DOUBLY | {"steel": 2, "top_steel": 30, "moment": -3}, "σb=", "governs;withinσb,adm"),
        # Each layer takes half of the pull: 6000 kg on 4 cm².
        (
            DOUBLY | {"steel": 10, "top_steel": 4, "moment": 0, "axial": -12},
            "σe′=1500kg/cm²",
            "governs;exceeds",
        ),
        # 63000 kg on 30·60 + 15·20 = 2100 cm².
        (DOUBLY | {"steel": 10, "top_steel": 10, "moment": 0, "axial": 63}, "σb=30kg/cm²", "governs;within"),
    ],
)
def test_the_highest_utilisation_governs(member, governing, remark):
    _, canvas = drawn("stresses", **member, **LIMITS)
    assert texts(canvas, bold=True).startswith(governing) and texts(canvas, bold=True).count("=") == 1
    assert remark in texts(canvas) and texts(canvas).count("governs") == 1


def test_in_a_balanced_section_both_govern():
    _, canvas = drawn("balanced", lang="de", width=40, effective_depth=95, **LIMITS)
    assert texts(canvas, bold=True) == "σb=40kg/cm²σe=1200kg/cm²"
    assert texts(canvas).count("massgebend") == 2 and "überschritten" not in texts(canvas)


@pytest.mark.parametrize("limits", [{}, {"sigma_e": 1200}, {"sigma_b": 40}])
def test_nothing_governs_unless_both_allowable_stresses_are_known(limits):
    _, canvas = drawn("stresses", steel=6, n=15, **BEAM, **limits)
    assert "governs" not in texts(canvas) and not texts(canvas, bold=True)
    assert texts(canvas).count("exceeds") == len(limits)


def test_a_stress_that_exceeds_its_limit_is_not_printed_as_equal_to_it():
    """84002.1 kg on 30·60 + 15·20 = 2100 cm² are 40.001 kg/cm²."""
    _, canvas = drawn("stresses", steel=10, top_steel=10, moment=0, axial=84.0021, **DOUBLY, **LIMITS)
    assert "σb=40.001kg/cm²governs;exceeds" in texts(canvas)


def test_faults_are_found():
    canvas = Canvas.of_size(30, 10)
    canvas.text(2, 5, "40 cm")
    assert not faults(canvas, (30, 10))
    canvas.text(6, 6, "x")
    canvas.line((3, 0), (3, 12))
    canvas.text(28, 2, "beyond")
    found = {fault[0] for fault in faults(canvas, (30, 10))}
    assert found == {"labels overlap", "line in label", "line outside", "label outside"}


@pytest.mark.parametrize(
    ("kind", "count", "sizes"),
    [
        ("section", 300, [(150, 44), (82, 33), (82, 42)]),
        ("beam", 100, [(150, 56), (82, 58), (82, 44)]),
        ("prestressed", 60, [(150, 44), (82, 33), (82, 42)]),
    ],
)
def test_the_labels_of_any_member_stand_clear(kind, count, sizes):
    for asked, solution, size, canvas in random_drawings(kind, random.Random(1922), count, sizes):
        assert not faults(canvas, size), asked
        assert canvas.svg().count("<") < 250, asked
        if asked[0] == "stresses":
            says_exceeded = re.search("exceeds|überschritten|überzul", texts(canvas))
            assert bool(says_exceeded) == (solution.status == Status.EXCEEDED), asked


@pytest.mark.parametrize("figure", get_args(Figure))
def test_the_symbols_stand_clear(figure):
    sizes = [(56, 32)]
    if figure in ("rectangle", "eccentric", "tee"):
        sizes += [(50, 29), (58, 38), (82, 33), (110, 62), (150, 44)]
    for width, height in sizes:
        room = (width, height + 10 if figure == "truss" else height)
        assert not faults(draw_symbols(figure, width, height), room), room
