import io
import math
from itertools import combinations, pairwise

import numpy as np
import pdfplumber
import pytest

import eisenbeton
from support.overlaps import are_apart, struck_through

MM = 25.4 / 72
NOMOGRAMS = ("eccentric", "tee-moment", "tee-steel", "tee-depth")


def third(chart, v, t, n=20, sigma_e=1200, sigma_b=40):
    """The left scale's value, from Pasternak's equations as he writes them."""
    if chart == "eccentric":
        xi = n / (n + t)
        return 50 * xi / t - v * 100 * xi * (1 - xi / 3) / 2 / t
    gamma = sigma_e / sigma_b
    xi = n / (n + gamma)
    beta = 10 * sigma_b * (t - t**2 * (1 + 1 / xi) / 2 + t**3 / (3 * xi))
    mu = 100 * t * (1 - t / (2 * xi)) / gamma
    moment = beta + v * (10 * sigma_b * xi * (1 - xi / 3) / 2 - beta)
    return {"tee-moment": moment, "tee-steel": mu + v * (50 * xi / gamma - mu), "tee-depth": moment / t**2}[
        chart
    ]


def strokes(page):
    """Every straight stroke on a PDF page, in mm."""
    found = []
    for shape in page.lines + page.curves:
        for before, after in pairwise(shape["path"]):
            if after[0] == "l" and before[0] in "ml" and shape["stroke"]:
                found.append((*before[1], *after[1]))
    return np.array(found) * MM


def between(ticks, value):
    """A place on a straight scale, by the cross ratio with three of its ticks."""
    nearest = int(np.clip(np.searchsorted([tick[0] for tick in ticks], value), 3, len(ticks) - 4))
    (a, p), (b, q), (c, r) = ticks[nearest - 3], ticks[nearest], ticks[nearest + 3]
    weight = math.dist(p, q) / math.dist(q, r) * (c - b) / (b - a) * (value - a)
    return p + (r - p) * weight / (weight + c - value)


@pytest.mark.parametrize(
    ("chart", "n"), [("eccentric", 20), ("eccentric", 10), *((chart, 15) for chart in NOMOGRAMS[1:])]
)
def test_the_printed_ticks_are_to_scale_and_collinear(tmp_path, chart, n):
    data = eisenbeton.chart(chart, tmp_path / "chart.pdf", n=n)
    with pdfplumber.open(tmp_path / "chart.pdf") as pdf:
        (page,) = pdf.pages
        drawn = strokes(page)
    assert any(abs(x1 - x0 - 100) < 0.01 and abs(y1 - y0) < 1e-6 for x0, y0, x1, y1 in drawn)
    short = drawn[np.hypot(*(drawn[:, :2] - drawn[:, 2:]).T) > 1.1][:, :2]
    scales = []
    for scale in data["scales"][:3]:
        stated = np.array([(tick["x_mm"], tick["y_mm"]) for tick in scale["ticks"]])
        printed = short[np.linalg.norm(stated[:, None] - short[None], axis=2).argmin(axis=1)]
        assert np.abs(printed - stated).max() < 0.02
        scales.append([(tick["value"], point) for tick, point in zip(scale["ticks"], printed, strict=True)])
    left, right, curve = scales
    lines = 0
    for t, on_curve in curve[::3]:
        for v, on_right in right[::9]:
            if left[0][0] <= (u := third(chart, v, t, n)) <= left[-1][0]:
                along, across = on_right - between(left, u), on_curve - on_right
                assert abs(along[0] * across[1] - along[1] * across[0]) / np.hypot(*along) < 0.1
                lines += 1
    assert lines > 150


@pytest.mark.parametrize("n", [6, 10, 15, 20])
def test_a_ruler_off_by_a_quarter_millimetre(n):
    """Measured anew from the ticks: the line is shifted sideways and crossed with the curve again."""
    data = eisenbeton.chart("eccentric", n=n)
    left, right, curve = (
        [(tick["value"], np.array([tick["x_mm"], tick["y_mm"]])) for tick in scale["ticks"]]
        for scale in data["scales"][:3]
    )
    values, points = np.array([value for value, _ in curve]), np.array([point for _, point in curve])
    errors = []
    for gamma in np.linspace(8, 60, 40) * n / 20:
        for ratio in np.linspace(-1, 1.2, 40):
            if 0.2 <= (mu := third("eccentric", ratio, gamma, n)) * n / 20 <= 3:
                start, end = between(left, mu), between(right, ratio)
                normal = np.array([[0, 1], [-1, 0]]) @ (end - start) / math.dist(start, end)
                distance = (points - start) @ normal
                distance *= np.sign(distance[-1] - distance[0])
                near = np.abs(np.log(values / gamma)) < 0.25
                errors.append(
                    np.ptp(np.interp([-0.25, 0.25], distance[near], values[near])) / 2 / gamma * 100
                )
    assert np.median(errors) <= 0.5 and max(errors) <= 3
    stated = data["accuracy"]
    assert (stated["median_percent"], stated["worst_percent"]) == pytest.approx(
        (np.median(errors), max(errors)), rel=0.05
    )


SPREAD = [
    (6, "a4", "de", "period"),
    (10, "letter", "en", "us"),
    (15, "a3", "de", "si"),
    (20, "letter", "de", "period"),
]


@pytest.mark.parametrize("chart", NOMOGRAMS)
@pytest.mark.parametrize(("n", "paper", "lang", "units"), SPREAD)
def test_nothing_collides_in_the_finished_pdf(tmp_path, chart, n, paper, lang, units):
    data = eisenbeton.chart(chart, tmp_path / "chart.pdf", n=n, paper=paper, lang=lang, units=units)
    for scale in data["scales"]:
        points = [(tick["x_mm"], tick["y_mm"]) for tick in scale["ticks"]]
        assert min(math.dist(*pair) for pair in pairwise(points)) >= 0.7
        assert sum(bool(tick["label"]) for tick in scale["ticks"]) >= 8
    with pdfplumber.open(io.BytesIO((tmp_path / "chart.pdf").read_bytes())) as pdf:
        (page,) = pdf.pages
        drawn, characters = strokes(page), [each for each in page.chars if each["text"].strip()]
    assert min(each["size"] for each in characters) >= 6.499
    # The ink of a digit, from its baseline up.
    baselines = [(page.height - each["matrix"][5]) * MM for each in characters]
    boxes = np.array(
        [
            (c["x0"] * MM + 0.1, y - 0.66 * c["size"] * MM, c["x1"] * MM - 0.1, y)
            for c, y in zip(characters, baselines, strict=True)
        ]
    )
    assert boxes[:, 0].min() > 15 and boxes[:, 2].max() < page.width * MM - 15
    assert are_apart(boxes) and not struck_through(boxes, drawn)
    lengths = np.hypot(*(drawn[:, :2] - drawn[:, 2:]).T)
    level = drawn[(np.abs(drawn[:, 1] - drawn[:, 3]) < 0.4 * lengths) & (lengths < 3)]
    for box, character in zip(boxes, characters, strict=True):
        ends = level[:, ::2].max(axis=1)
        minus = (ends > box[0] - 1.5) & (ends <= box[0]) & (level[:, 1] > box[1]) & (level[:, 1] < box[3])
        assert not (character["text"].isdigit() and minus.any())


def test_k1_stands_opposite_its_gamma():
    _, _, gammas, k1s = (scale["ticks"] for scale in eisenbeton.chart("eccentric")["scales"])
    for tick in k1s:
        xi = 1.5 - math.sqrt(2.25 - 6 * tick["value"])
        y = np.interp(
            20 * (1 - xi) / xi, [each["value"] for each in gammas], [each["y_mm"] for each in gammas]
        )
        assert y == pytest.approx(tick["y_mm"], abs=0.1)


@pytest.mark.parametrize("chart", NOMOGRAMS)
def test_any_two_values_give_the_third(chart):
    names = [scale["name"] for scale in eisenbeton.chart(chart)["scales"][:3]]
    t = 18 if chart == "eccentric" else 0.15
    values = dict(zip(names, (third(chart, 0.4, t), 0.4, t), strict=True))
    for pair in combinations(names, 2):
        reading = eisenbeton.chart(chart, read={name: values[name] for name in pair})["reading"]
        assert {name: reading[name] for name in names} == pytest.approx(values)


def test_reading_on_the_command_line(run):
    on = run("chart eccentric --read mu_percent=0.349 h_over_e=1.025")
    assert on.status == 0 and "γ = 14.4" in on.out
    off = run("chart eccentric --read mu_percent=0.349 h_over_e=2 -o off.svg")
    assert off.status == 1 and "off the chart" in off.err
    for arguments in (
        "--read gamma=9",
        "--read gama=9 h_over_e=1",
        "--range gamma=9:5",
        "--range h_over_e=0:2",
    ):
        assert run(f"chart eccentric {arguments}").status == 2


def test_a_range_of_ones_own():
    scales = eisenbeton.chart("eccentric", ranges={"mu_percent": (0, 1), "gamma": (15, 60)})["scales"]
    assert [(scale["ticks"][0]["value"], scale["ticks"][-1]["value"]) for scale in scales[:3:2]] == [
        (0, 1),
        (15, 60),
    ]
