import csv
import io

import openpyxl
import pytest

HEADER = ["beam", "width", "Effective depth (m)", "steel", "moment", "remark"]
# Pasternak's example 1 comes to 37.7764 kg/cm², and with n = 15 to 41.0418.
ROWS = [
    ["B1", "40", "0,95", "42,41", "27,55", "=SUM(A1)"],
    ["B2", "wide", "0,95", "6x30", "27,55", ""],
    ["B3", "0,4m", "0,95", "42,41", "27,55", "Süd"],
]


@pytest.mark.parametrize(("separator", "encoding"), [(";", "cp1252"), (",", "utf-8-sig"), ("\t", "utf-16")])
def test_bad_rows_get_their_message_and_other_columns_stay(run, tmp_path, separator, encoding):
    csv.writer(text := io.StringIO(), delimiter=separator).writerows([HEADER, ROWS[0], [], *ROWS[1:]])
    (tmp_path / "beams.csv").write_bytes(text.getvalue().encode(encoding))
    outcome = run("solve stresses --batch beams.csv")
    rows = list(csv.DictReader(io.StringIO(outcome.out), delimiter=";" if separator == ";" else ","))
    assert outcome.status == 1
    assert [row["status"] for row in rows] == ["ok", "bad_input", "ok"]
    assert [row["remark"] for row in rows] == ["'=SUM(A1)", "", "Süd"]
    assert float(rows[2]["sigma_b"].replace(",", ".")) == pytest.approx(37.7764, rel=1e-5)
    assert "width" in rows[1]["message"] and not rows[1]["sigma_b"]


def test_xlsx_with_shared_options_and_rows_of_different_kinds(run, tmp_path):
    book = openpyxl.Workbook()
    for row in (
        ["steel", "moment", "n", "axial", "sigma_b"],
        [42.41, 27.55, None, None, 40],
        [42.41, 27.55, 20],
        [42.41, 27.55, 20, 5],
    ):
        book.active.append(row)
    book.save(tmp_path / "beams.xlsx")
    rows = run("solve stresses --batch beams.xlsx --width 40 --effective-depth 95 --n 15 --format json").json
    assert [row["status"] for row in rows] == ["exceeded", "ok", "bad_input"]
    assert [row["result_sigma_b"] for row in rows[:2]] == pytest.approx([41.0418, 37.7764], rel=1e-5)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("a,b\n1,2\n", "no header row"),
        ("width,width\n1,2\n", "twice"),
        ("width,moment\n", "no rows"),
        ("", "empty"),
    ],
)
def test_a_faulty_file_is_refused(run, tmp_path, content, cause):
    (tmp_path / "beams.csv").write_text(content)
    outcome = run("solve stresses --batch beams.csv")
    assert outcome.status == 2 and cause in outcome.err


def test_an_unquoted_decimal_comma_is_not_misread(run, tmp_path):
    (tmp_path / "beams.csv").write_text(
        "width,effective_depth,steel,moment\n40,95,42,41,27,55\n40,95,42.41,27.55\n"
    )
    assert [row["status"] for row in run("solve stresses --batch beams.csv --format json").json] == [
        "bad_input",
        "ok",
    ]
    assert run("solve stresses --batch beams.csv -o beams.csv").status == 2


def test_when_no_row_is_solved_the_cause_is_named(run, tmp_path):
    (tmp_path / "beams.csv").write_text("effective_depth,steel,moment\n95,42.41,27.55\n")
    outcome = run("solve stresses --batch beams.csv --width wide -o results.csv")
    assert outcome.status == 2 and "'wide' is not a number" in outcome.err
