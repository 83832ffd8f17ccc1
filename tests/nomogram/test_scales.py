"""A scale's labels and ends, for many charts, and what is said of a reading without a line."""

import math
import random
from itertools import pairwise

import numpy as np
import pytest

import eisenbeton
from eisenbeton.aids.catalogue import find_chart
from eisenbeton.core.edition import Edition
from eisenbeton.nomogram.numerals import label_texts
from eisenbeton.publish.charts.drawn import DrawnChart
from eisenbeton.publish.charts.request import request_chart

CASES = [
    ("eccentric", {}, Edition()),
    ("eccentric", {"n": 8, "ranges": {"mu_percent": (0.3, 0.42)}}, Edition("de", "si", "letter")),
    ("tee-moment", {"n": 10, "sigma_e": 20000, "sigma_b": 900}, Edition("en", "us", "letter")),
    ("tee-steel", {}, Edition()),
    ("tee-steel", {"n": 6, "sigma_b": 70}, Edition("de", "period", "a3")),
    ("tee-depth", {"n": 15}, Edition("de", "si")),
    ("column-loads", {}, Edition("en", "us")),
    ("bar-spacing", {}, Edition("de")),
]


def sheet_of(name, options, edition):
    return DrawnChart(request_chart(find_chart(name), options, edition), edition).sheet


def define(folder, formula, xs, ys, more=""):
    (path := folder / "own.toml").write_text(
        f'[key]\nname = "x"\nvalues = {xs}\n[across]\nname = "y"\nvalues = {ys}\n'
        f'[[columns]]\nname = "w"\nformula = "{formula}"\n{more}'
    )
    return path


def assert_clear_and_even(sheet):
    points = sorted(tuple(sheet.geometry.locate(name, value)) for name, value in sheet.reading.items())
    assert not [box for box in sheet.canvas.labels if box.grown(0.3).crossing(points[0], points[-1])]
    for scale in sheet.data()["scales"]:
        labelled = [tick for tick in scale["ticks"] if tick["label"]]
        assert len(labelled) >= 4
        for pair in pairwise(labelled):
            decimals = {len(tick["label"].replace(",", ".").partition(".")[2]) for tick in pair}
            decades = {math.floor(math.log10(abs(tick["value"]) or 1e-99) + 1e-9) for tick in pair}
            assert len(decimals) == 1 or len(decades) == 2, pair


@pytest.mark.parametrize(("name", "options", "edition"), CASES)
def test_labels_have_the_same_decimals_and_no_line_crosses_them(name, options, edition):
    sheet, pick = sheet_of(name, options, edition), random.Random(1)
    assert_clear_and_even(sheet)
    u, v, t = sheet.equation.scales.values()
    trials = ({x.name: pick.uniform(x.low, x.high) for x in (v, t)} for _ in range(999))
    readings = (read for read in trials if u.holds(sheet.equation.complete(read)[u.name]))
    for _ in range(2):
        assert_clear_and_even(sheet_of(name, options | {"read": next(readings)}, edition))


@pytest.mark.parametrize("formula", ["0.411 * sqrt(x / y)", "x*y / (x + y)", "x**2 - x*y"])
def test_so_it_is_for_a_users_formula(tmp_path, formula):
    assert_clear_and_even(sheet_of(define(tmp_path, formula, [1, 5, 20, 50], [0.25, 1, 2]), {}, Edition()))


@pytest.mark.parametrize(
    "texts",
    [
        "0.00 0.05 0.10 0.95 1.00",
        "−1.0 −0.5 0.0 0.5 1.0",
        "0.990 0.995 1.000",
        "0.5 1.0 9.5 10.0 50.0 100 200 500",
        "0.01 0.05 0.10 1.00 5.00 10 20 50 100",
        "1000.0 1000.5 1001.0",
    ],
)
def test_noughts_are_added_as_on_a_slide_rule(texts):
    values = [float(text.replace("−", "-")) for text in texts.split()]
    assert label_texts(values, Edition()) == texts.split()


def places(ticks):
    return np.array([(tick["x_mm"], tick["y_mm"]) for tick in ticks])


@pytest.mark.parametrize("options", [{}, {"n": 6}, {"n": 15, "sigma_b": 70, "paper": "letter"}])
def test_the_ends_of_the_t_charts(options):
    left, _, curve = (scale["ticks"] for scale in eisenbeton.chart("tee-depth", **options)["scales"])
    along_the_left = places(curve)[places(curve)[:, 0] - left[0]["x_mm"] < 1.5]
    assert np.hypot(*np.diff(along_the_left, axis=0).T).min() >= 1.4
    curve = eisenbeton.chart("tee-steel", **options)["scales"][2]["ticks"]
    first_half = curve[: len(curve) // 2]
    assert np.hypot(*np.diff(places(first_half), axis=0).T).max() < 2
    assert np.hypot(*np.diff(places(tick for tick in first_half if tick["label"]), axis=0).T).max() < 18


@pytest.mark.parametrize(
    ("name", "median", "worst"),
    [
        ("eccentric", 0.46, 2.76),
        ("tee-moment", 0.331, 0.87),
        ("tee-steel", 0.35, 1.01),
        ("tee-depth", 0.314, 0.57),
    ],
)
def test_readings_are_as_accurate_as_they_were_released(name, median, worst):
    accuracy = eisenbeton.chart(name)["accuracy"]
    assert accuracy["median_percent"] <= median and accuracy["worst_percent"] <= worst


def test_a_key_without_a_value_is_left_out_with_a_notice(run, tmp_path):
    define(tmp_path, "y / x", [0, 1, 2, 5], [1, 2, 4])
    outcome = run("chart own.toml --format json")
    assert "no value at x = 0," in outcome.err and "no value at x = 0," in outcome.json["notice"]
    assert "scales" in outcome.json and "no value at" in run("chart own.toml").out
    assert not run("chart own.toml --range x=1:4").err


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("own.toml --read x=5 y=7", "give no value of w"),
        ("own.toml --read w=11.9 y=6", "fit no x from 5 to 12"),
        ("own.toml --read x=50 y=2", "off the chart: x runs"),
        # A web that takes moment away: β alone is 59 t/m² in Table III at δ = 0.23.
        ("tee-moment --read m=40 delta=0.23", "impossible together: they would need b′/b = −1.8"),
        ("tee-moment --read m=50 delta=0.4", "fit no b′/b from 0 to 1"),
        ("eccentric --read gamma=60 h_over_e=1.3", "impossible together"),
        ("eccentric --read gamma=5 h_over_e=-1", "off the chart: μs runs"),
    ],
)
def test_a_reading_without_a_line_says_why(run, tmp_path, line, words):
    define(tmp_path, "sqrt(x**2 - y**2)", [5, 8, 12], [1, 4, 7])
    outcome = run(f"chart {line}")
    assert outcome.status == 1 and words in outcome.out


def test_a_ruler_along_a_scale_fits_all_its_values(run, tmp_path):
    define(tmp_path, "x * y", [-5, 0, 10], [-3, 0, 4])
    assert "fit every value of y" in run("chart own.toml --read x=0 w=0").out


def test_a_books_number_stands_before_the_title_on_the_page_only():
    drawn = DrawnChart(request_chart(find_chart("tee-steel"), {}, Edition()), Edition())
    page = drawn.page("2.7")
    assert ">2.7\xa0\xa0Pasternak" in page.values["svg"] and page.title.startswith("Pasternak")
    assert "2.7\xa0" not in drawn.svg()
