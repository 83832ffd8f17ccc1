import io
import random
import sys

import pytest
from PIL import Image

from eisenbeton.publish.pdf import render_pdf
from support.copies import plant, typed
from support.scans import scanned


@pytest.fixture(scope="module")
def page():
    rows = typed("pasternak-1", (0, 4, 4, 4, 5, 3), n=15, stop=24)
    rows[0] = ["g", "x", "z", "K", "K", "m"]
    planted = {(line - 1, field) for line, field in plant(rows, 4, random.Random(1))}
    rows[12][3] = ""
    return rows, planted - {(12, 4)}, scanned(rows, skew=1.8, blur=1.0, quality=45, ruled=True)


def assert_read_right(table, rows, planted):
    expected = {
        (line, field): text
        for line, row in enumerate(rows[1:], 1)
        for field, text in enumerate(row, 1)
        if text
    }
    assert {(cell["line"], cell["field"]): cell["text"] for cell in table["cells"]} == expected
    assert {(cell["line"], cell["field"]) for cell in table["cells"] if cell["cause"]} == planted
    assert table["parameters"] == {"n": 15}


def test_a_skewed_blurred_scan(check, page):
    rows, planted, image = page
    assert_read_right(check(image, name="page.jpg")[0], rows, planted)


def test_a_pdf_without_a_text_layer_and_its_report(run, tmp_path, page):
    Image.open(io.BytesIO(page[2])).save(tmp_path / "scan.pdf", resolution=200)
    outcome = run("check scan.pdf -o report.html")
    assert outcome.status == 1 and "OCR" in outcome.err
    report = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert report.count("data:image/png") == len(page[1]) and report.count("data:image/jpeg") == 1


@pytest.mark.parametrize("options", ["", "--ocr"])
def test_a_text_layer_beside_a_column_of_prose(check, page, options):
    rows, planted, _ = page
    cells = "".join(
        "<tr>" + "".join(f"<td style='padding:0 .7em;text-align:right'>{text}" for text in row)
        for row in rows
    )
    prose = "The beam of 40 cm carries 27 t and more than that, as was shown before. " * 12
    pdf = render_pdf(
        "<style>@page{size:190mm 150mm;margin:8mm}</style><body style='font-size:10pt'>"
        f"<table style='float:left;margin-right:2em'>{cells}</table>{prose}"
    )
    assert_read_right(check(pdf, options, "page.pdf")[0], rows, planted)


def test_without_the_extra_the_message_gives_the_install_command(run, tmp_path, monkeypatch, page):
    (tmp_path / "page.jpg").write_bytes(page[2])
    monkeypatch.setitem(sys.modules, "rapidocr", None)
    outcome = run("check page.jpg")
    assert outcome.status == 2 and "pip install" in outcome.err and "[ocr]" in outcome.err


def test_refusals(run, tmp_path, page):
    pdf = render_pdf("<p>1 2")
    lock = (
        b"/Encrypt <</Filter/Standard/V 1/R 2/P -4/O("
        + b"a" * 32
        + b")/U("
        + b"b" * 32
        + b")>>/ID[(a)(a)]/Root"
    )
    Image.new("1", (11000, 10000)).save(tmp_path / "huge.png")
    files = {
        "cut.pdf": pdf[:300],
        "cut.jpg": page[2][:3000],
        "locked.pdf": pdf.replace(b"/Root", lock),
        "one.pdf": pdf,
    }
    for name, content in files.items():
        (tmp_path / name).write_bytes(content)
    for arguments, cause in (
        ("cut.pdf", "broken PDF"),
        ("cut.jpg", "broken image"),
        ("locked.pdf", "encrypted"),
        ("huge.png", "the limit is"),
        ("one.pdf --pages 2", "has 1 page"),
        ("one.pdf --pages x", "2,5-7"),
    ):
        outcome = run(f"check {arguments}")
        assert outcome.status == 2 and cause in outcome.err, arguments
