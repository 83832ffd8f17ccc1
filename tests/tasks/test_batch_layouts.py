"""Batches with hidden columns, headers of two rows and period notation."""

import csv
import io

import openpyxl
import pytest

HEADER = ["beam", "width", "effective_depth", "steel", "moment"]
MEMBER = ["B1", 30, 60, 12.5, 7.125]
SIGMA_B = pytest.approx(37.5734, rel=1e-5)


@pytest.fixture
def solve(run, tmp_path):
    def solved(content):
        (tmp_path / "members").write_bytes(content.encode() if isinstance(content, str) else content)
        return list(csv.DictReader(io.StringIO(run("solve stresses --batch members --n 20").out)))

    return solved


def workbook(rows, merged=(), hidden=""):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for area in merged:
        book.active.merge_cells(area)
    for letter in hidden:
        book.active.column_dimensions[letter].hidden = True
    book.save(data := io.BytesIO())
    return data.getvalue()


def page(rows):
    return "<table>" + "".join("<tr>" + "".join(f"<td>{text}" for text in row) for row in rows) + "</table>"


@pytest.mark.parametrize(
    ("heading", "is_named"), [("axial", True), ("Wind (kN)", True), ("top_steel", True), ("price", False)]
)
def test_a_hidden_column_that_matters_is_named_in_the_rows_that_fill_it(solve, heading, is_named):
    rows = [[*HEADER, heading], [*MEMBER, 50], [*MEMBER, 0], MEMBER]
    as_html = page(rows)
    for text in (heading, 50, 0):
        as_html = as_html.replace(f"<td>{text}<", f"<td hidden>{text}<")
    for content in (workbook(rows, hidden="F"), as_html):
        named = [f"hidden column '{heading}'" in row["message"] for row in solve(content)]
        assert named == [is_named, False, False]


@pytest.mark.parametrize(("group", "sizes"), [("Section", [30, 60]), ("Section (mm)", [300, 600])])
def test_a_header_of_two_rows_with_merged_cells(solve, group, sizes):
    rows = [
        ["beam", group, None, "steel", "moment", "axial"],
        [None, "width", "effective_depth", None, "kgm"],
        ["B1", *sizes, 12.5, 7125, 50],
    ]
    (row,) = solve(workbook(rows, merged=("A1:A2", "B1:C1", "D1:D2", "F1:F2"), hidden="F"))
    assert (row["beam"], float(row["sigma_b"])) == ("B1", SIGMA_B)
    assert "'axial'" in row["message"]


def test_a_header_of_two_rows_in_html(solve):
    head = "<tr><th rowspan=2>beam<th colspan=2>Section<th rowspan=2>steel<th rowspan=2>moment"
    (row,) = solve(page([["width", "effective_depth"], MEMBER]).replace("<table>", f"<table>{head}"))
    assert float(row["sigma_b"]) == SIGMA_B


def test_a_preformatted_batch(solve):
    (row,) = solve(f"<h1>Beams</h1><pre>{'  '.join(HEADER)}\nB1  <b>30</b>  60  12&#46;5  7.125</pre><p>End")
    assert float(row["sigma_b"]) == SIGMA_B


def test_totals_do_not_take_the_rows_on_their_line_of_html_with_them(solve):
    assert [row["beam"] for row in solve(page([HEADER, MEMBER, ["Total", "", "", 12.5]]))] == ["B1"]


@pytest.mark.parametrize("steel", ["12·5", "12 1/2", "12½ cm²"])
@pytest.mark.parametrize(
    "moment",
    [
        *("7 1/8", "7⅛", "7 1-8", "7<sup>1</sup>&frasl;<sub>8</sub>", "7¹/₈ tm", "7·125", "7.125 00"),
        *("7.125×10<sup>3</sup> kgm", "7125 x 10⁻³", "7·125·10^3 kg·m", "7.125.....", "7.125¹)"),
    ],
)
def test_period_notation(solve, steel, moment):
    (row,) = solve(page([HEADER, ["B1", 30, 60, steel, moment]]))
    assert float(row["sigma_b"]) == SIGMA_B


def test_period_notation_takes_the_unit_of_its_column(solve):
    (row,) = solve(page([[*HEADER[:4], "moment (kgm)"], [*MEMBER[:4], "7,125×10³"]]))
    assert float(row["sigma_b"]) == SIGMA_B


@pytest.mark.parametrize("width", ["30/60", "3-4", "30 1", "3×103", "30 9/8", "30·5·2", "30½ kg"])
def test_what_only_resembles_period_notation_is_refused(solve, width):
    assert solve(page([HEADER, ["B1", width, *MEMBER[2:]]]))[0]["status"] == "bad_input"
