import numpy as np
import pytest

from eisenbeton.core import limits
from eisenbeton.reading.documents import open_document
from support.files import flagged, pdf, read, table

ROWS = table(r5c2="0.319")
PROSE = "Die Berechnung folgt den Regeln von 1909 mit"


def text(words, x, y, size=10):
    return f"BT /F {size} Tf {x} {y} Td ({words}) Tj ET\n"


def drawn(rows=ROWS, left=60, cell=text):
    return "".join(
        cell(x, left + 45 * j, 500 - 14 * i) for i, row in enumerate(rows) for j, x in enumerate(row)
    )


def raised_point(number, x, y):
    whole, point, decimals = number.partition(".")
    return text(whole, x, y) + (text(decimals, x + 8.4, y) + text(point, x + 5.6, y + 4) if point else "")


def letter_by_letter_twice(number, x, y):
    glyphs = "".join(f"({each}) {(278 if each == '.' else 556) - 25} ({each}) 25" for each in number)
    return f"BT /F 10 Tf {x} {y} Td [{glyphs}] TJ ET\n"


OTHER = drawn(table(r1c1="0.999"), 340)
PAGES = {
    "cropped": (drawn() + OTHER, "/CropBox[0 0 330 842]", "outside the visible"),
    "clipped": (f"q 0 0 330 842 re W n {drawn()}{OTHER} Q", "", "outside the visible"),
    "sideways": (f"0 1 -1 0 595 0 cm {drawn()}", "", ""),
    "sideways below a running head": (text("Seite 3", 50, 800) + f"0 -1 1 0 0 700 cm {drawn()}", "", ""),
    "upside down": (drawn(), "/Rotate 180", ""),
    "printed twice": (drawn() + drawn(left=60.3), "", ""),
    "each letter twice": (drawn(cell=letter_by_letter_twice), "", ""),
    "over a hidden layer": (drawn() + "3 Tr " + drawn(table(r2c2="0.111"), 61), "", "0.111"),
    "white on white": (drawn() + "1 g " + text("7", 132, 500), "", "Hidden text"),
    "white on black": ("0 0 595 842 re f 1 g " + drawn(), "", ""),
    "slanted watermark": (drawn() + "0.8 0.6 -0.6 0.8 60 250 cm " + text("COPY 2024", 0, 0, 60), "", "2024"),
    "level watermark": (drawn() + text("2024", 80, 350, 70), "", "watermark"),
    "footnote mark": (drawn() + text("2", 71.2, 433.5, 6), "", "footnote"),
    "footnote mark nearly as large": (drawn() + text("2", 71.2, 434.5, 9.1), "", "footnote"),
    "footnote mark as large": (drawn() + text("2", 71.2, 433.5), "", "footnote"),
    "beside a huge word": (drawn() + text("x", 93, 511, 24), "", ""),
    "rule characters": (drawn(cell=lambda number, x, y: text(f"|{number}|", x, y)), "", ""),
    "raised points": (drawn(cell=raised_point), "", ""),
    "beside prose": (drawn(left=290) + "".join(text(PROSE, 50, 520 - 11 * i) for i in range(30)), "", ""),
}


@pytest.mark.parametrize("name", PAGES)
def test_a_page_as_a_viewer_shows_it(check, tmp_path, name):
    content, entries, note = PAGES[name]
    assert flagged(check(pdf(content, entries))) == (120, ["0.319"])
    notes = read(tmp_path, pdf(content, entries))[1]
    assert note in notes and bool(note) == bool(notes)


@pytest.mark.parametrize("leading", [11, 14])
@pytest.mark.parametrize("gap", [4, 7])
@pytest.mark.parametrize("side", ["left", "right"])
def test_prose_close_beside_a_table_takes_none_of_its_cells(check, side, gap, leading):
    # Both lines are 153.1 points long, and the table's last column ends at 450.
    lines = ["12 beams of this span carry 3.5 tons", "3.5 tons carry 12 beams of this span"]
    left = 450 + gap if side == "right" else 200 - gap - 153.1
    prose = "".join(text(lines[i % 2], left, 500 - leading * i, 9.5) for i in range(26))
    content = "0.9 0 0 0.9 0 0 cm " + drawn(left=200) + prose
    assert flagged(check(pdf(content))) == (120, ["0.319"])


@pytest.mark.parametrize("turn", [0, 90, 180, 270])
def test_a_box_lies_on_its_ink_whatever_the_crop_and_turn(tmp_path, turn):
    (tmp_path / "page.pdf").write_bytes(
        pdf(text("0.319", 100, 400), f"/CropBox[60 300 400 500]/Rotate {turn}")
    )
    (sheet,) = open_document(tmp_path / "page.pdf").sheets
    picture, scale = sheet.picture()
    inside = picture.crop([round(edge * scale) for edge in sheet.rows[0].cells[0].box])
    assert (np.asarray(inside) < 128).sum() == (np.asarray(picture) < 128).sum() > 100


@pytest.mark.parametrize(
    ("limit", "filters"), [("UNPACKED_BYTES", 1), ("UNPACKED_BYTES", 2), ("PAGE_CONTENT_BYTES", 1)]
)
def test_what_a_pdf_unpacks_is_limited(run, tmp_path, monkeypatch, limit, filters):
    monkeypatch.setattr(limits, limit, 100_000)
    (tmp_path / "large.pdf").write_bytes(pdf(b" " * 3_000_000, filters=filters))
    outcome = run("check large.pdf")
    assert outcome.status == 2 and "the limit is 100,000" in outcome.err
