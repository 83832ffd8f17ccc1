"""Nomograms found from a formula. The formulas are evaluated here by Python itself."""

import math
import random
from itertools import combinations, pairwise

import numpy as np
import pdfplumber
import pytest

import eisenbeton
from eisenbeton.aids.catalogue import TABLES
from support.overlaps import are_apart, struck_through
from support.printing import skip_the_pdf

MM = 25.4 / 72
SLAB = ("0.411 * sqrt(x / y)", (200, 5000), (0.25, 2))
EXACT = [
    SLAB,
    ("2*x - 3*y + 1", (-10, 10), (-4, 6)),
    ("x * y", (-5, 10), (-3, 4)),
    ("x**2 + x*y", (0, 8), (-5, 5)),
    ("x*y / (x + y)", (1, 50), (2, 30)),
    ("sqrt(x**2 + y**2)", (0, 12), (0, 9)),
    ("x * y**2 / 8", (0, 20), (1, 12)),
    ("x**y", (1.5, 10), (0.5, 3)),
    ("x * y**3 / 12", (10, 100), (10, 150)),
    ("-x / y", (1, 9), (2, 7)),
    ("x / y", (-20, -2), (-9, -1)),
    ("(x + 2*y)**3", (1, 9), (0, 4)),
    ("erf(x / y)", (0.2, 2), (1.5, 4)),
    ("log(x + y)", (0.2, 9), (0.1, 4)),
    ("1000 + x/10 + y/7", (0, 5), (0, 5)),
    ("1e-5 * x * y", (0.001, 0.1), (0.02, 0.9)),
    ("x**4 * y**3", (1, 100), (1, 20)),
    ("x * y", (-10, 10), (-10, 10)),
    ("sqrt(x**2 - y**2)", (5, 12), (1, 7)),
]
TERMS = ("{0}", "{0}**2", "sqrt({0})", "1/{0}", "log(1 + {0})", "{0}**1.5", "exp({0}/20)")
SHAPES = (
    "{a}*{X} + {b}*{Y}",
    "{a}*{X} - {b}*{Y}",
    "{a}*({X})*({Y})",
    "{a}*({X})/({Y})",
    "{a}*y + {b}*({X})*({Y})",
    "1/({a}*{X} + {b}*{Y})",
    "sqrt({a}*{X} + {b}*{Y})",
    "{a}*({X})*({Y}) - {b}",
)


def drawn_at_random(seed):
    """Again, if one variable moves the result by less than a fiftieth of what the other does."""
    pick = random.Random(seed)
    while True:
        a, b, x, y = (round(pick.uniform(0.5, 5), 1) for _ in range(4))
        terms = {name.upper(): pick.choice(TERMS).format(name) for name in "xy"}
        formula = SHAPES[seed % len(SHAPES)].format(a=a, b=b, **terms)
        xs, ys = ((low, round(low * pick.uniform(2, 12), 1)) for low in (x, y))
        corners = np.array([[value_of(formula, x, y) for y in ys] for x in xs])
        weaker, stronger = sorted(np.ptp(corners, axis=axis).max() for axis in (0, 1))
        if weaker > stronger / 50:
            return formula, xs, ys


def define(folder, formula, xs, ys, more=""):
    path = folder / "own.toml"
    keys, others = (np.linspace(*ends, count).round(9).tolist() for ends, count in ((xs, 11), (ys, 5)))
    path.write_text(
        f'[key]\nname = "x"\nvalues = {keys}\n[across]\nname = "y"\nvalues = {others}\n'
        f'[[columns]]\nname = "w"\nformula = "{formula}"\n{more}'
    )
    return path


def value_of(formula, x, y):
    try:
        return eval(formula, vars(math).copy(), {"x": x, "y": y})
    except ValueError:
        return math.nan


def ticks_of(data):
    return {
        scale["name"]: np.array([(tick["value"], tick["x_mm"], tick["y_mm"]) for tick in scale["ticks"]])
        for scale in data["scales"]
    }


def cross(a, b):
    return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]


def assert_rulers_are_right(data, formula, names="xyw"):
    """A line through two ticks passes between the two ticks that the formula's value lies between."""
    xs, ys, ws = (ticks_of(data)[name] for name in names)
    misses = []
    for x, *one in xs[:: 1 + len(xs) // 25]:
        for y, *other in ys[:: 1 + len(ys) // 25]:
            w, along = formula(x, y), np.subtract(other, one)
            if not ws[0, 0] < w < ws[-1, 0] or np.hypot(*along) < 10:
                continue
            above = np.searchsorted(ws[:, 0], w)
            pair = ws[above - 1 : above + 1]
            sides = cross(along / np.hypot(*along), pair[:, 1:] - one)
            assert sides.min() < 0.02 and sides.max() > -0.02, (x, y)
            misses.append(abs(np.interp(w, pair[:, 0], sides)))
    assert len(misses) > 40 and np.median(misses) < 0.02


@pytest.mark.parametrize(("formula", "xs", "ys"), [*EXACT, *map(drawn_at_random, range(24))])
def test_a_straight_line_gives_the_formula(tmp_path, formula, xs, ys):
    data = eisenbeton.chart(define(tmp_path, formula, xs, ys))
    assert_rulers_are_right(data, lambda x, y: value_of(formula, x, y))
    reading = data["reading"]
    assert reading["on_chart"] and reading["w"] == pytest.approx(
        value_of(formula, reading["x"], reading["y"])
    )
    for scale in data["scales"]:
        points = [(tick["x_mm"], tick["y_mm"]) for tick in scale["ticks"]]
        assert min(math.dist(*pair) for pair in pairwise(points)) >= 0.7
        labels = {tick["label"]: tick["value"] for tick in scale["ticks"] if tick["label"]}
        assert len(labels) >= 4
        assert [float(text.replace("−", "-")) for text in labels] == pytest.approx(list(labels.values()))


def letters_of(path):
    """The first page's characters, their ink as boxes, and its black strokes, in mm."""
    with pdfplumber.open(path) as pdf:
        (page,) = pdf.pages
        letters = [each for each in page.chars if each["text"].strip()]
        baselines = [page.height - each["matrix"][5] for each in letters]
        boxes = [
            (each["x0"] + 0.3, y - 0.66 * each["size"], each["x1"] - 0.3, y)
            for each, y in zip(letters, baselines, strict=True)
        ]
        strokes = [
            (*before[1], *after[1])
            for shape in page.lines + page.curves
            for before, after in pairwise(shape["path"])
            if after[0] == "l" and before[0] in "ml" and shape["stroke"]
        ]
        return page.extract_text(), np.array(boxes) * MM, np.array(strokes) * MM


@pytest.mark.parametrize(("formula", "xs", "ys"), EXACT[:9])
def test_the_pdf_has_the_stated_ticks_and_nothing_collides(tmp_path, formula, xs, ys):
    data = eisenbeton.chart(define(tmp_path, formula, xs, ys), tmp_path / "own.pdf")
    text, boxes, strokes = letters_of(tmp_path / "own.pdf")
    assert "Example:" in text and "(median)" in text
    for ticks in ticks_of(data).values():
        assert np.linalg.norm(ticks[:, None, 1:] - strokes[:, :2], axis=2).min(axis=1).max() < 0.02
    assert are_apart(boxes)
    assert not struck_through(boxes, strokes)


def test_the_stated_accuracy_is_what_a_shifted_ruler_reads(tmp_path):
    data = eisenbeton.chart(define(tmp_path, *SLAB))
    xs, ys, ws = (ticks_of(data)[name] for name in "xyw")
    assert xs[0, 1] < ws[0, 1] < ys[0, 1] or ys[0, 1] < ws[0, 1] < xs[0, 1]
    errors = []
    for x in np.linspace(*SLAB[1], 30):
        for y in np.linspace(*SLAB[2], 30):
            one, other = (
                np.array([np.interp(v, on[:, 0], on[:, i]) for i in (1, 2)]) for v, on in ((x, xs), (y, ys))
            )
            sides = cross((other - one) / math.dist(one, other), ws[:, 1:] - one)
            read = np.interp([-0.25, 0.25], sides * np.sign(sides[-1] - sides[0]), ws[:, 0])
            errors.append(100 * np.abs(read / value_of(SLAB[0], x, y) - 1).max())
    stated = data["accuracy"]["median_percent"], data["accuracy"]["worst_percent"]
    assert stated == pytest.approx((np.median(errors), max(errors)), rel=0.05) and stated[1] < 1


@pytest.mark.parametrize(
    ("formula", "xs", "words"),
    [
        ("sin(x*y) + x", (0, 3), "No exact nomogram"),
        ("x*y + 1e-3 * sin(x*y) + 1e-3 * x**2 * y**3", (1, 9), "No exact nomogram"),
        ("min(x*y, 20)", (1, 9), "No exact nomogram"),
        ("x**2 + y", (-3, 3), "double back"),
        ("y / x", (-3, 3), "family of curves"),
        ("x + y / 2000", (1, 9), "too crowded"),
    ],
)
def test_without_a_form_there_are_curves(run, tmp_path, formula, xs, words):
    define(tmp_path, formula, xs, (1, 3))
    outcome = run("chart own.toml --format json")
    assert outcome.status == 0 and words in outcome.err and "scales" not in outcome.json
    (panel,) = outcome.json["panels"]
    for curve, y in zip(panel["curves"], (1, 1.5, 2, 2.5, 3), strict=True):
        assert curve["label"] == f"y = {y}"
        assert curve["y"] == pytest.approx([value_of(formula, x, y) for x in curve["x"]])
    run("chart own.toml -o own.pdf")
    text, boxes, _ = letters_of(tmp_path / "own.pdf")
    assert words in text and words in run("chart own.toml").out
    assert are_apart(boxes)
    assert "needs a nomogram" in run("chart own.toml --read x=1 y=2").err


def test_any_two_values_give_the_third(run, tmp_path):
    path = define(tmp_path, *SLAB)
    values = {"x": 1800, "y": 0.5, "w": 24.66}
    for pair in combinations(values, 2):
        reading = eisenbeton.chart(path, read={name: values[name] for name in pair})["reading"]
        assert reading == pytest.approx(values | {"on_chart": True})
    assert run("chart own.toml --read x=9000 y=1").status == 1
    define(tmp_path, "x**2 + x*y", (0, 8), (-5, 5))
    assert "x = 1 or x = 4" in run("chart own.toml --read w=-4 y=-5").out


def test_ranges_parameters_and_columns(run, tmp_path):
    more = '[[columns]]\nname = "z"\nformula = "c * x + y"\n[parameters]\nc = 2\n'
    define(tmp_path, "c * x * y", (1, 9), (1, 5), more)
    data = run("chart own.toml --format json --set c=3 --range x=2:20 w=10:100").json
    assert_rulers_are_right(data, lambda x, y: 3 * x * y)
    assert [ticks_of(data)[name][[0, -1], 0].tolist() for name in "xw"] == [[2, 20], [10, 100]]
    assert "z = 7" in run("chart own.toml --column z --read x=2 y=3").out


def test_a_parameter_listed_by_row_has_ticks_only_at_its_keys(run, tmp_path):
    areas = [0.1, 0.2, 0.35, 0.5, 0.8, 1, 1.3, 1.5, 2, 2.6, 3]
    path = define(tmp_path, "a * y", (1, 11), (1, 9), f"[parameters]\na = {areas}\n")
    data = eisenbeton.chart(path)
    assert ticks_of(data)["x"][:, 0].tolist() == list(range(1, 12))
    assert_rulers_are_right(data, lambda x, y: areas[int(x) - 1] * y)
    assert "no value between" in run("chart own.toml --read x=2.5 y=2").err


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("pasternak-1", "not a two-way table"),
        ("bar-spacng", "bar-spacing"),
        ("bar-areas --column weight", "column to draw"),
        ("bar-areas --range count=1.5:4", "whole numbers"),
        ("bar-spacing --range spacing=0:20", "between 1 and 200"),
        ("eccentric --column xi", "--column"),
        ("own.toml --range x=5:2", "must rise"),
        ("own.toml --range w=900:1000", "misses its values"),
        ("own.toml --range x=-9:-1", "no value anywhere"),
        ("own.toml --range q=1:2", "unknown scale"),
        ("own.toml --read x=300", "two of"),
        ("own.toml --n 15", "--n"),
        ("own.toml --format svg -o own.toml", "own.toml"),
    ],
)
def test_bad_input(run, tmp_path, line, words):
    define(tmp_path, *SLAB)
    outcome = run(f"chart {line}")
    assert outcome.status == 2 and words in outcome.err


@pytest.mark.parametrize("table", [table for table in TABLES.values() if table.across], ids=lambda x: x.id)
def test_every_two_way_table_agrees_with_its_chart(table):
    data, frame = eisenbeton.chart(table.id, units="si"), eisenbeton.table(table.id, units="si")
    key, across, result = frame.columns[:3]
    if "panels" in data:
        first = frame[frame[across] == frame[across].min()].dropna(subset=result)
        curve = data["panels"][0]["curves"][0]
        assert np.interp(first[key], curve["x"], curve["y"]) == pytest.approx(first[result].to_numpy())
        return
    ticks = ticks_of(data)
    one, other, third = (
        np.column_stack([np.interp(frame[name], ticks[name][:, 0], ticks[name][:, i]) for i in (1, 2)])
        for name in (key, across, result)
    )
    misses = np.abs(cross(other - one, third - one)) / np.linalg.norm(other - one, axis=1)
    assert np.quantile(misses, 0.95) < 0.05


def test_bars_in_other_units(run):
    assert "f = 5.236 cm²/m" in run("chart bar-spacing --read bar_diameter=10 spacing=0.15m").out
    data = eisenbeton.chart("bar-areas", units="us", bars="numbered", read={"bar_diameter": 0.75, "count": 4})
    labels = {scale["name"]: [tick["label"] for tick in scale["ticks"]] for scale in data["scales"]}
    assert labels["bar_diameter"] == [f"#{number}" for number in range(3, 12)]
    assert labels["count"] == [str(count) for count in range(1, 11)]
    assert data["reading"]["area"] == pytest.approx(4 * 0.44)


def test_long_headings_and_many_parameters_keep_apart(tmp_path):
    names = [f"factor_{number}" for number in range(12)]
    more = 'heading = "Least effective depth of the slab at midspan"\nunit = "cm"\n[parameters]\n'
    more += "".join(f"{name} = 1.0125\n" for name in names)
    path = define(tmp_path, "*".join([*names, *names, "x", "y"]), (1, 9), (1, 5), more)
    eisenbeton.chart(path, tmp_path / "own.pdf", lang="de")
    text, boxes, _ = letters_of(tmp_path / "own.pdf")
    assert are_apart(boxes)
    assert "midspan(cm)" in text.replace(" ", "") and "1,0125" in text and boxes[:, 2].max() < 195


def test_in_a_handbook(run, tmp_path, monkeypatch):
    skip_the_pdf(monkeypatch)
    (folder := tmp_path / "office").mkdir()
    define(folder, *SLAB)
    (folder / "book.toml").write_text(
        'n = [10, 15]\n[[chapters]]\ntitle = "Charts"\nsheets = [{ chart = "own.toml" },'
        '{ chart = "tee-ratio", column = "rho", n = 15 },'
        '{ chart = "rectangle-ratio" },'
        '{ chart = "column-loads", n = 15, read = { side = 30, mu_percent = 1 } }]'
    )
    assert run("build office/book.toml --units si --out out").status == 0
    charts = {path.stem: path.read_text(encoding="utf-8") for path in (tmp_path / "out/charts").iterdir()}
    assert {"own", "tee-ratio", "column-loads"} <= charts.keys() and "own_2" not in charts
    assert "300\xa0mm" in charts["column-loads"] and "family of curves" in charts["tee-ratio"]
