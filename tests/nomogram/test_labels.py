"""What a nomogram says: the numbers at its ticks, its accuracy, and its refusals."""

import math
import re
from itertools import pairwise

import numpy as np
import pdfplumber
import pytest

import eisenbeton

MM = 25.4 / 72
# From the end of a tick to its label's nearest edge, in mm.
REACH = 2.5


def tip(tick, strokes):
    """The far end of the stroke that starts at a tick. It is longer where the line is in the way."""
    start = (tick["x_mm"], tick["y_mm"])
    ends = [
        end for first, end in strokes if math.dist(first, start) < 0.02 and 2.7 < math.dist(first, end) < 15
    ]
    return {"x_mm": ends[0][0], "y_mm": ends[0][1]}


def distance(word, tick):
    x = min(max(tick["x_mm"], word["x0"] * MM), word["x1"] * MM)
    y = min(max(tick["y_mm"], word["top"] * MM), word["bottom"] * MM)
    return math.dist((x, y), (tick["x_mm"], tick["y_mm"]))


@pytest.mark.parametrize(
    ("chart", "options"),
    [
        ("eccentric", {}),
        ("tee-moment", {"lang": "de", "units": "si"}),
        ("tee-steel", {"n": 15}),
        ("tee-depth", {"units": "us"}),
    ],
)
def test_each_label_is_its_ticks_value_and_is_printed_beside_it(tmp_path, chart, options):
    data = eisenbeton.chart(chart, tmp_path / "chart.pdf", **options)
    with pdfplumber.open(tmp_path / "chart.pdf") as pdf:
        words = pdf.pages[0].extract_words(x_tolerance=0.5, y_tolerance=0.1, use_text_flow=True)
        strokes = [
            (np.multiply(before[1], MM), np.multiply(after[1], MM))
            for shape in pdf.pages[0].lines + pdf.pages[0].curves
            for before, after in pairwise(shape["path"])
            if (before[0], after[0]) == ("m", "l")
        ]
    mark = "," if options.get("lang") == "de" else "."
    for scale in data["scales"]:
        labelled = [tick for tick in scale["ticks"] if tick["label"]]
        assert len(labelled) >= 8
        for tick in labelled:
            assert float(tick["label"].replace(mark, ".").replace("−", "-")) == tick["value"]
            # One that the line passes through may stand by its ring instead.
            is_ringed = data["reading"][scale["name"]] == tick["value"]
            end, reach = (tick, 2 * REACH) if is_ringed else (tip(tick, strokes), REACH)
            assert any(word["text"] == tick["label"] and distance(word, end) < reach for word in words), tick


def test_only_the_eccentricity_has_plus_signs():
    """Its sign tells compression from tension."""
    for scale in eisenbeton.chart("eccentric")["scales"]:
        for tick in scale["ticks"]:
            is_signed = scale["name"] == "h_over_e" and tick["value"] > 0
            assert not tick["label"] or tick["label"].startswith("+") == is_signed


def test_compression_is_written_at_the_positive_end(tmp_path):
    """Pasternak counts a thrust, and with it h/e, as positive."""
    ticks = eisenbeton.chart("eccentric", tmp_path / "chart.pdf")["scales"][1]["ticks"]
    with pdfplumber.open(tmp_path / "chart.pdf") as pdf:
        words = pdf.pages[0].extract_words(use_text_flow=True)
    for text, sign in (("compression", 1), ("tension", -1)):
        pairs = [
            (distance(word, tick), tick["value"]) for word in words if text in word["text"] for tick in ticks
        ]
        assert sign * min(pairs)[1] > 0


def test_the_sheet_promises_no_more_accuracy_than_was_measured(tmp_path):
    """test_sheets.py measures the same figures anew from the ticks."""
    measured = eisenbeton.chart("eccentric", tmp_path / "chart.svg")["accuracy"]
    text = " ".join(re.findall(r"<text[^>]*>(.*?)</text>", (tmp_path / "chart.svg").read_text("utf-8")))
    median, worst = (float(re.search(rf"([\d.]+)\s%\s\({word}", text)[1]) for word in ("median", "worst"))
    assert 0 <= median - measured["median_percent"] < 0.01
    assert 0 <= worst - measured["worst_percent"] < 0.1


def test_refusals_are_worded_for_the_language_and_the_caller(run):
    assert "--read braucht zwei der Werte" in run("chart eccentric --read gamma=9 --lang de").err
    assert "zwischen -1 und 1,49" in run("chart eccentric --range h_over_e=0:2 --lang de").err
    with pytest.raises(eisenbeton.InputError, match="`read` takes two of mu_percent, h_over_e, gamma"):
        eisenbeton.chart("eccentric", read={"gamma": 9})
