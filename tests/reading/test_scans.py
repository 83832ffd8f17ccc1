"""The faults of real scans, each on a page that is drawn here."""

import base64
import io

import numpy as np
import pytest
from PIL import Image, ImageDraw, ImageOps

from eisenbeton.publish.pdf import render_pdf
from eisenbeton.reading.documents import open_document
from eisenbeton.reading.grids.find import find_grids
from eisenbeton.reading.ocr import model
from support.copies import typed
from support.scans import INK, PAPER, Press, curved, in_perspective, side_by_side, table_page, worn

TABLE = typed("pasternak-1", (0, 3, 3, 4, 5, 3), n=20)[1:]
ROWS = TABLE[:10]


@pytest.fixture
def read(tmp_path):
    def document(content, name="page"):
        (tmp_path / name).write_bytes(content)
        return open_document(tmp_path / name)

    return document


def tables(document):
    grids = [grid for sheet in document.sheets for grid in find_grids(sheet)[0]]
    return [[[cell.text if cell else "" for cell in row] for row in grid.cells] for grid in grids]


def saved(page, form, **options):
    page.save(output := io.BytesIO(), form, **options)
    return output.getvalue()


@pytest.mark.parametrize(
    "setting",
    [
        {"old_style": True},
        {"typeface": "cmtt10"},
        {"gap": 0.45},
        {"gap": 0.3, "rules": True},
        {"gap": 0.4, "rules": True, "dash": 0.6},
    ],
    ids=["old-style", "typewriter", "close columns", "close rules", "broken rules"],
)
def test_figures_and_rules(read, setting):
    assert tables(read(worn(table_page(ROWS, **setting), skew=0.7))) == [ROWS]


@pytest.mark.parametrize(
    "fault",
    [
        lambda page: page.rotate(90, expand=True),
        lambda page: page.rotate(180),
        lambda page: page.rotate(270, expand=True),
        curved,
        in_perspective,
        ImageOps.invert,
        lambda page: ImageOps.expand(page, (150, 40, 0, 200), 0),
    ],
    ids=["90", "180", "270", "curved", "perspective", "negative", "borders"],
)
def test_geometry(read, fault):
    assert tables(read(worn(fault(table_page(ROWS, rules=True))))) == [ROWS]


@pytest.mark.parametrize("degrees", [90, 180])
def test_a_turned_page_of_single_figures(read, degrees):
    rows = [[str(key), str(7 * key % 10), str(3 * key % 10)] for key in range(1, 10)]
    assert tables(read(worn(table_page(rows).rotate(degrees, expand=True)))) == [rows]


def test_both_halves_of_a_spread_are_checked(check):
    right = [list(row) for row in TABLE[10:20]]
    right[4][2] = "0.123"
    found = check(worn(side_by_side(table_page(ROWS), table_page(right))), name="spread.jpg")
    assert [len(table["cells"]) for table in found] == [60, 60]
    assert [cell["text"] for table in found for cell in table["cells"] if cell["cause"]] == ["0.123"]


def test_a_wide_table_is_no_spread(read):
    assert tables(read(worn(table_page(ROWS[:5], gap=5)))) == [ROWS[:5]]


def test_labels_leaders_subheadings_gaps_and_two_tables(read):
    costs = [
        ["Foreman", "1.5", "$2.50", "$0.017"],
        ["Loading carts", "12.0", "", "0.098"],
        ["Coal for 2 engines", "", "", "0.250"],
        ["Water boys", "3.9", "1.00", "0.022"],
    ]
    weights = [["Mixer on skids", "3,300"], ["Engine and boiler", "12,450"], ["Wheels", "975"]]
    press = Press(28, 19)
    for y, (label, *numbers) in zip((3, 4.3, 6.9, 8.2), costs, strict=True):
        press.row(y, numbers, (16, 20.5, 25), label)
    press.write(1.5, 5.6, "Hauling force:")
    press.write(2, 11, "The weights of the plant, in pounds, were found to be these:")
    for y, (label, *numbers) in zip((13, 14.3, 15.6), weights, strict=True):
        press.row(y, numbers, [25], label)
    assert tables(read(worn(press.page))) == [costs, weights]


def test_fractions(read):
    keys = ["⅛", "¼", "⅜", "½", "⅝", "¾", "⅞", "1", "1⅛", "1½"]
    rows = [[key, *row[1:3]] for key, row in zip(keys, ROWS, strict=True)]
    assert tables(read(worn(table_page(rows, size=44)))) == [rows]


def test_fractions_over_a_bar(read):
    keys = {"1½": ("1", "1", "2"), "¾": ("", "3", "4"), "2¼": ("2", "1", "4"), "5/16": ("", "5", "16")}
    press = Press(16, 11)
    for number, (whole, numerator, denominator) in enumerate(keys.values()):
        press.row(3 + 1.5 * number, [whole, *ROWS[number][1:3]], (4, 9, 13))
        press.fraction(4.35, 3 + 1.5 * number, numerator, denominator)
    assert tables(read(worn(press.page))) == [
        [[key, *row[1:3]] for key, row in zip(keys, ROWS, strict=False)]
    ]


def test_signs_and_leading_points_are_kept(read):
    rows = [["10", "-0.25", ".333"], ["11", "-1.50", ".417"], ["12", "2.75", ".108"], ["13", "-11.25", ".75"]]
    assert tables(read(worn(table_page(rows)))) == [rows]


def test_a_blotted_key_is_one_doubtful_error(check):
    page = table_page(ROWS)
    ImageDraw.Draw(page).ellipse((158, 312, 190, 342), fill=INK)
    (table,) = check(worn(page), name="page.jpg")
    flagged = [(cell["line"], cell["field"], cell["doubtful"]) for cell in table["cells"] if cell["cause"]]
    assert flagged == [(5, 1, True)]


@pytest.mark.parametrize(("form", "options"), [("JPEG2000", {}), ("WEBP", {}), ("TIFF", {"big_tiff": True})])
def test_image_formats(read, form, options):
    assert tables(read(saved(table_page(ROWS[:3]), form, **options))) == [ROWS[:3]]


def test_a_page_of_doubts_says_so(read):
    page = table_page(ROWS)
    for left in (265, 395):
        for row in range(len(ROWS)):
            ImageDraw.Draw(page).circle((left, 132 + 48.6 * row), 11, fill=INK)
    assert [note.key for note in read(worn(page)).all_notes()] == ["scans.many-doubts"]


@pytest.mark.parametrize("name", ["coarse.png", "coarse.pdf"])
def test_a_coarse_page_is_refused_before_any_word_is_read(run, tmp_path, name):
    table_page(TABLE[:40]).reduce(4).save(tmp_path / name)
    outcome = run(f"check {name}")
    assert outcome.status == 2 and "too coarse" in outcome.err and "3 times the resolution" in outcome.err
    assert "OCR of word" not in outcome.err


def faded(page, contrast):
    return page.point(lambda grey: round(PAPER - contrast * (PAPER - grey) / (PAPER - INK)))


@pytest.mark.parametrize(
    "fault", [lambda page: page, lambda page: page.rotate(180)], ids=["upright", "turned"]
)
def test_a_faded_and_grainy_page_is_read(read, fault):
    (sheet,) = read(worn(fault(faded(table_page(ROWS, size=28), 55)), blur=1)).sheets
    (grid,), _ = find_grids(sheet)
    pairs = [pair for rows in zip(grid.cells, ROWS, strict=True) for pair in zip(*rows, strict=True)]
    misread = [cell for cell, true in pairs if cell.text != true]
    # A decimal point may fade away, but not unnoticed.
    assert len(misread) <= 1 and all(cell.doubtful for cell in misread)


def test_a_faded_negative_is_read(read):
    assert tables(read(saved(ImageOps.invert(faded(table_page(ROWS), 25)), "PNG"))) == [ROWS]


def test_an_empty_grainy_page_has_no_words(read):
    (sheet,) = read(worn(Image.new("L", (900, 1200), PAPER))).sheets
    assert not sheet.rows


def test_a_faded_coarse_page_is_refused_as_coarse(run, tmp_path):
    faded(table_page(TABLE[:40]).reduce(4), 70).save(tmp_path / "page.png")
    outcome = run("check page.png")
    assert outcome.status == 2 and "too coarse" in outcome.err and "OCR of word" not in outcome.err


def test_print_that_is_lost_in_grain_is_refused_as_faint(run, tmp_path):
    page = np.asarray(faded(table_page(ROWS), 20)) - 40.0
    page += np.random.default_rng(0).normal(0, 25, page.shape)
    Image.fromarray(page.clip(0, 255).astype(np.uint8)).save(tmp_path / "page.png")
    outcome = run("check page.png")
    assert outcome.status == 2 and "too faint" in outcome.err and "OCR of word" not in outcome.err


@pytest.mark.parametrize("content", [None, b"half a model"])
def test_a_missing_or_damaged_model_is_refused_and_left_alone(run, tmp_path, monkeypatch, content):
    path = tmp_path / "model.onnx"
    if content:
        path.write_bytes(content)
    monkeypatch.setattr(model, "model_path", lambda: path)
    table_page(ROWS).save(tmp_path / "page.png")
    outcome = run("check page.png")
    assert outcome.status == 2 and "missing or damaged" in outcome.err
    assert (path.read_bytes() if path.exists() else None) == content


def scan_as_pdf(behind="", below=""):
    """A picture of ROWS, with text behind it or below it."""
    picture = base64.b64encode(saved(table_page(ROWS), "PNG")).decode()
    return render_pdf(
        "<style>@page{size:120mm 120mm;margin:0}td{padding:0 .6em}body{margin:0;font-size:8pt}</style>"
        f"<img style='position:absolute;width:120mm' src='data:image/png;base64,{picture}'>{behind}"
        f"<p style='position:absolute;top:100mm'>{below}"
    )


def as_html(rows):
    return "<table>" + "".join("<tr><td>" + "<td>".join(row) for row in rows) + "</table>"


NOTICE = "This copy comes from the library and is meant for private study only. " * 4
GARBLED = [
    [text.replace("0.", "0:") if number % 3 else text for text in row] for number, row in enumerate(ROWS)
]


@pytest.mark.parametrize(
    ("behind", "below", "expected", "notes"),
    [
        ("", NOTICE, ROWS, []),
        (NOTICE, "", ROWS, []),
        (as_html(GARBLED), "", ROWS, ["scans.poor-text"]),
        (as_html(TABLE[20:30]), "", TABLE[20:30], ["scans.hidden-text"]),
        ("", as_html(TABLE[20:23]), TABLE[20:23], ["scans.picture-unread"]),
    ],
    ids=["footer", "hidden prose", "poor text", "sound text", "table beside a picture"],
)
def test_text_or_picture(read, behind, below, expected, notes):
    document = read(scan_as_pdf(behind, below))
    assert tables(document) == [expected]
    assert [note.key for note in document.all_notes()] == notes
