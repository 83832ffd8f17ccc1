"""Input as people give it. Expected values are by definition, or from Pasternak's example 1."""

import math

import numpy as np
import pandas as pd
import pint
import pytest

import eisenbeton
from eisenbeton.core import units as u
from eisenbeton.core.inputs import QUANTITIES
from eisenbeton.core.quantities import parse_quantity
from eisenbeton.tasks.catalogue import TASKS
from eisenbeton.tasks.ranges import range_of

BEAM = {"width": 40, "effective_depth": 95, "steel": 42.41, "moment": 27.55}
SIGMA_B = 37.7764
SECTION = "stresses --width 40 --effective-depth 95 --steel 42 --moment 27"
WEB = "shear --web-width 25 --lever-arm 40"
US = "stresses --units us --width 12 --effective-depth 17 --moment 70"


@pytest.mark.parametrize(
    ("line", "meaning"),
    [
        (f"{WEB} --load 3 --span 6", "6m?"),
        (f"{WEB} --load 3 --span 6000", "6000mm?"),
        (f"{WEB} --load 3700 --span 600", "3700kg/m?"),
        (f"{WEB} --load 3 --support-shear 8500", "8500kg?"),
        (f"{WEB} --span 600 --point-load 4@1.2", "1.2m?"),
        (f"{WEB} --span 600 --load 3 --stirrup-diameter 0.8", "0.8cm"),
        (f"{WEB} --span 600 --load 3 --truss-depth 400", "400mm?"),
        (f"{WEB} --span 600 --load 3 --steel 90x40", "cannot lie"),
        ("shear --units si --web-width 250 --lever-arm 400 --load 30 --span 600", "600cm?"),
        ("shear --units us --web-width 12 --lever-arm 18 --load 2 --span 20", "20ft?"),
        ("shear --web-width 40 --lever-arm 150 --load 3 --span 120", "at least 225 cm"),
        (f"{US} --steel 4x6", "#6"),
        (f"{US} --steel 4x20", "20mm"),
        (f"{US} --steel 4#12", "no bar"),
        ("stresses --units si --width 300 --effective-depth 550 --steel 4#10 --moment 70", "Ø10"),
        ("stresses --width 30 --effective-depth 55 --steel 4-20 --moment 7", "4x20mm"),
        (
            "capacity --width 100 --effective-depth 15 --steel 9 --code sbb-1915-road "
            "--span 4m --dead-load 0.1",
            "own weight",
        ),
        (f"{US} --steel 3 --sigma-e 20", "20ksi?"),
        (f"{SECTION} --sigma-e 140", "140MPa?"),
        (f"{SECTION} --sigma-e 160 --sigma-b 200", "at most 160"),
        (f"{SECTION} --total-depth 1000", "1000mm?"),
        (f"{SECTION} --n 2100000", "between 1 and 100"),
        ("stresses --width 40 --effective-depth 95 --steel 4241 --moment 27", "4241mm²?"),
        ("stresses --width 100 --effective-depth 10 --steel 10@150 --moment 1", "150mm?"),
        ("stresses --units si --width 1000 --effective-depth 100 --steel Ø10/15 --moment 1", "15cm?"),
        (
            f"{US} --web-width 6 --slab-thickness 3 --steel #4@6",
            "count",
        ),
        ("balanced --units si --width 300 --effective-depth 500 --sigma-e 1200 --sigma-b 4", "1200kg/cm²?"),
        ("concrete-grade --yield-stress 2400 --mu-percent 0.008", "0.8?"),
        ("balanced --lang de --width 30 --effective-depth 50 --sigma-e 1.200 --sigma-b 40", "1200 oder 1.2"),
        (f"{WEB} --lang de --span 600 --point-load 1.200@120", "kann 1200 oder 1.2"),
        (f"{SECTION} --b 40", "--width"),
        (f"{SECTION} --M=40", "--moment"),
        (f"{SECTION} --As 40", "--steel"),
        (f"{SECTION} --N 4", "--axial or --n"),
        (f"{SECTION} --h 40", "--effective-depth or --total-depth"),
        (f"{SECTION} --deduct-concrete", "--top-depth"),
        (f"{SECTION} --symmetric", "no meaning"),
        ("capacity --width 40 --effective-depth 95 --steel 42 --code sbb-1915-road --span 8m", "--dead-load"),
    ],
)
def test_a_refusal_names_the_likely_meaning(run, line, meaning):
    outcome = run(f"solve {line}")
    assert (outcome.status, outcome.out) == (2, "") and meaning in outcome.err


def test_every_measured_input_has_a_range():
    for task in TASKS.values():
        for name in (*task.required, *task.numbers):
            assert range_of(name).high < 1e12 or name.endswith("_price"), name
            assert range_of(name).low >= QUANTITIES[name].low, name


def test_tables_keep_their_wider_ranges():
    assert len(eisenbeton.table("pasternak-1", n=500)) > 100


@pytest.mark.parametrize(
    ("text", "square_inches"),
    [
        *((text, 4 * 0.44) for text in ("4#6", "4-#6", "4 No. 6", "4x#6")),
        *((text, 3 * math.pi * 0.75**2 / 4) for text in ("3x3/4in", '3 x 3/4"', "3x¾", "3Ø0.75")),
        *((text, 2 * 1.125**2) for text in ("2x1 1/8in sq", "2x1-1/8 square", "2□1⅛", "2 sq 1.125")),
        ("(4) #6", 4 * 0.44),
        ('3-3/4"', 3 * math.pi * 0.75**2 / 4),
        ('2-1" sq', 2),
        *((text, 4 * math.pi / 2.54**2) for text in ("4-20mm", "4 nos 20mm", "4-20mm dia")),
        ("2#9+1#11", 2 + 1.56),
        ("4T20mm", 4 * math.pi / 2.54**2),
    ],
)
def test_counted_bars(text, square_inches):
    assert parse_quantity(text, u.AREA, "us") == pytest.approx(square_inches * 2.54**2)


@pytest.mark.parametrize(
    "text",
    [
        "Ø10/15",
        "10@15",
        "10@150mm",
        "ø10 e=15",
        "T10@150mm c/c",
        "Ø10/30+Ø10/30",
        "T10-150mm",
        "5.236cm2/m",
        "5Ø10/m+Ø10/60",
    ],
)
def test_bars_at_a_spacing_lie_over_the_width(text):
    """By hand, for 5.236 cm² a metre: ξ = 0.3255, and M = σe·f·h·(1 − ξ/3)."""
    slab = {"effective_depth": 10, "n": 15, "sigma_e": "1200ksc", "sigma_b": 50}
    found = eisenbeton.solve("capacity", **slab, width=[100, 50], steel=text)
    assert found.moment.tolist() == pytest.approx([0.56015, 0.56015 / 2], rel=1e-4)


@pytest.mark.parametrize("text", ["70k-ft", "70 ft-k", "70kft", "840 in-k", "70 kip-ft"])
def test_kip_feet(text):
    assert parse_quantity(text, u.MOMENT, "period") == pytest.approx(70_000 * 0.45359237 * 30.48)


def test_feet_and_inches():
    assert parse_quantity("20'-6\"", u.LENGTH, "us") == pytest.approx(246 * 2.54)


def test_series_are_paired_by_their_labels():
    widths, moments = pd.Series({"a": 40, "b": 80}), pd.Series({"c": 1, "b": 55.1, "a": 27.55})
    steel = pd.Series({"b": "12x30", "a": "6x30", "c": "6x30"})
    found = eisenbeton.solve("stresses", width=widths, effective_depth=95, steel=steel, moment=moments)
    assert found.status.to_dict() == {"a": "ok", "b": "ok", "c": "bad_input"}
    assert found.sigma_b[["a", "b"]].tolist() == pytest.approx([SIGMA_B] * 2, rel=1e-4)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"width": pd.Series([40, 50], ["a", "a"]), "moment": pd.Series([1, 2])}, "repeated labels"),
        ({"width": pd.Series([40, 50], [1, 0]), "moment": pd.Series([1, 2]), "n": [9, 9]}, "n needs one too"),
        ({"width": [[40, 50]]}, "one-dimensional"),
        ({"M": 3}, "Did you mean 'moment'"),
    ],
)
def test_what_cannot_be_paired_is_refused(options, cause):
    with pytest.raises(eisenbeton.InputError, match=cause):
        eisenbeton.solve("stresses", **BEAM | options)


def test_pint_quantities_keep_their_unit():
    quantity = pint.UnitRegistry().Quantity
    given = {"width": quantity(0.4, "m"), "moment": quantity(27.55 * 9.80665, "kN*m")}
    found = eisenbeton.solve("stresses", **BEAM | given, sigma_b=quantity(40, "kg/cm**2"))
    assert found["utilisation"] == pytest.approx(SIGMA_B / 40, rel=1e-5)
    for widths in (quantity(np.array([400, 400]), "mm"), [quantity(0.4, "m"), "400mm"]):
        found = eisenbeton.solve("stresses", **BEAM | {"width": widths})
        assert found.sigma_b.tolist() == pytest.approx([SIGMA_B] * 2, rel=1e-5)
    for wrong in (quantity(40, "kN"), quantity(np.array([40.0]), "s")):
        with pytest.raises(eisenbeton.InputError, match="wrong kind of unit"):
            eisenbeton.solve("stresses", **BEAM | {"width": wrong})


def test_a_frame_of_members():
    members = pd.DataFrame(
        {
            "Breite (m)": [0.4, 0.4, 0.4, 0.4],
            "steel": ["6x30", 42.41, 42.41, None],
            "n": [None, 15, None, 20],
            "code": [None, None, "sbb-1915-road", None],
            "P_d": 25,
        },
        index=["B3", "B1", "B2", "B4"],
    )
    moments = pd.Series(27.55, sorted(members.index))
    with pytest.warns(UserWarning, match="not used: P_d"):
        found = eisenbeton.solve("stresses", members, effective_depth=95, moment=moments)
    assert found.status.to_dict() == {"B3": "ok", "B1": "ok", "B2": "exceeded", "B4": "bad_input"}
    assert found.sigma_b[:3].tolist() == pytest.approx([SIGMA_B, 41.0418, SIGMA_B], rel=1e-4)
    assert "Breite (m) = width" in found.attrs["notes"][0]


@pytest.mark.parametrize("task", ["stresses", "steel"])
def test_no_rows_give_no_rows(task):
    given = BEAM | {"steel": None} if task == "steel" else BEAM
    assert eisenbeton.solve(task, **given | {"moment": []}, code="sbb-1915-road").empty
    assert eisenbeton.solve(task, pd.DataFrame(columns=list(BEAM))).empty


@pytest.mark.parametrize(
    ("options", "remark"),
    [
        ({"steel": "4#6"}, "US numbered bars"),
        ({"steel": 424.1}, "over 5 %"),
        ({"moment": 275.5}, "beyond the strength"),
        ({"units": "us", "steel": "4x2"}, "2 inches"),
    ],
)
def test_a_likely_slip_draws_a_remark(options, remark):
    assert remark in eisenbeton.solve("stresses", **BEAM | options)["message"]
    assert remark in eisenbeton.solve("stresses", **BEAM | options | {"width": [40, 40]}).message[1]


def test_a_frame_with_units_totals_and_a_load_that_is_not_used():
    columns = pd.MultiIndex.from_tuples([("b", "m"), ("M", "tm"), ("wind", "kN")])
    members = pd.DataFrame([[0.4, 27.55, 3], [0.4, 27.55, 0], [0.8, 55.1, 3]], ["a", "b", "Total"], columns)
    with pytest.warns(UserWarning):
        found = eisenbeton.solve("stresses", members, effective_depth=95, steel=42.41)
    assert found.sigma_b.tolist() == pytest.approx([SIGMA_B] * 2, rel=1e-5)
    assert found.message.str.contains("not used").to_dict() == {"a": True, "b": False}


def test_a_sheet_shows_the_bars_as_written_and_whose_shear_stress_it_gives(run):
    slab = "--width 100 --effective-depth 10 --steel Ø10/15 --code sbb-1915-road"
    assert "Ø10/15" in run(f"solve capacity {slab} --format html").out
    web = "--web-width 30 --lever-arm 50 --support-shear 5"
    assert "shear stress at the allowable shear" in run(f"solve shear-capacity {web}").out
