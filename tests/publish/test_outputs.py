import csv
import io

import openpyxl
import pypdfium2
import pytest

from eisenbeton.aids.catalogue import CHARTS, TABLES
from eisenbeton.tasks.catalogue import TASKS

OWN = """
title = "=<b>{{ 7*7 }}</b> $\\\\frac$ | Таблица აბ"
[key]
name = "x"
values = [1, 2.5]
[[columns]]
name = "=1+1"
formula = "1/(x - 1)"
"""


def pages(path):
    return [page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(path.read_bytes())]


def test_csv_and_json_are_unscaled_with_a_point_in_every_language(run):
    """By hand: γ = 5 gives ξ = 0.8 and K1 = 22/75."""
    rows = list(csv.DictReader(io.StringIO(run("table pasternak-1 --lang de --format csv").out)))
    assert list(rows[0]) == ["gamma", "xi", "rho", "K1", "K2", "mu_percent"]
    assert float(rows[0]["K1"]) == pytest.approx(22 / 75, rel=1e-14)
    data = run("table pasternak-2 --units si --format json").json
    assert data["rows"][0]["building_m"] is None and data["rows"][0]["rail_sigma_b"] == pytest.approx(
        40 * 0.0980665
    )
    assert (data["parameters"]["n"], data["units"]["rail_m"]) == (20, "MPa") and "seals-38105" in data[
        "source"
    ]


def test_text_and_markdown(run):
    assert "\n5  0,8000  0,7333  2,933" in run("table pasternak-1 --lang de --to 9").out
    assert "| 5 | 0.8000 | 0.7333 | 2.933 | 586.7 | 8.000 |" in run("table pasternak-1 --format md").out


def test_xlsx_has_numbers_formats_and_parameters(run, tmp_path):
    run("table pasternak-1 --n 15 -o table.xlsx")
    book = openpyxl.load_workbook(tmp_path / "table.xlsx")
    assert (book["table"]["B2"].value, book["table"]["B2"].number_format) == (0.75, "0.0000")
    assert ("n", 15) in [row[:2] for row in book["parameters"].values]


@pytest.mark.parametrize("table", TABLES)
@pytest.mark.parametrize(
    ("suffix", "options"),
    [
        ("txt", "--lang de"),
        ("md", "--units si"),
        ("xlsx", ""),
        ("csv", "--units us"),
        ("html", "--units us --lang de"),
    ],
)
def test_every_export_checks_as_exact(run, table, suffix, options):
    assert run(f"table {table} {options} -o table.{suffix}").status == 0
    tables = run(f"check table.{suffix} --format json").json["tables"]
    assert {found["table"] for found in tables} == {table}
    assert {cell["verdict"] for found in tables for cell in found["cells"]} == {"exact"}
    assert not [note for found in tables for note in found["notes"] if "not checked" in note]


def test_a_long_table_runs_over_pages_that_each_stand_alone(run, tmp_path):
    run("table pasternak-1 --from 1 --to 260 -o long.pdf")
    printed = pages(tmp_path / "long.pdf")
    assert len(printed) == 3 and all("Table I" in page and "Source" in page for page in printed)
    assert sum(len(table["cells"]) for table in run("check long.pdf --format json").json["tables"]) == 260 * 6


def test_users_text_stays_text(run, tmp_path):
    (tmp_path / "own.toml").write_text(OWN, encoding="utf-8")
    assert run("table own.toml --format csv").out == "x,'=1+1\n1,\n2.5,0.666666666666667\n"
    assert "&lt;b&gt;{{ 7*7 }}" in run("table own.toml --format html").out
    assert "\\<b\\>" in run("table own.toml --format md").out
    run("table own.toml -o own.xlsx")
    assert {
        cell.data_type
        for sheet in openpyxl.load_workbook(tmp_path / "own.xlsx")
        for cell in sheet[1]
        if cell.value
    } == {"s"}
    run("table own.toml -o own.pdf")
    assert "=<b>{{ 7*7 }}</b> $\\frac$ | Таблица აბ" in pages(tmp_path / "own.pdf")[0]


@pytest.mark.parametrize("chart", CHARTS)
def test_every_chart_gives_its_data(run, chart):
    data = run(f"chart {chart} --units si --lang de --format json").json
    assert data.get("scales") or all(
        len(curve["x"]) == len(curve["y"]) > 1 for panel in data["panels"] for curve in panel["curves"]
    )


def test_a_chart_as_a_picture(run, tmp_path):
    assert run("chart emperger-n -o chart.png").status == 0
    assert (tmp_path / "chart.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize("task", TASKS.values(), ids=lambda task: task.id)
def test_a_calculation_sheet_fits_one_leaf(run, tmp_path, task):
    assert run(f"solve {task.id} {task.example} --lang de --paper letter -o sheet.pdf").status == 0
    sides = pages(tmp_path / "sheet.pdf")
    assert len(sides) <= 2 and "Gegeben" in sides[0]
    assert all(word in " ".join(sides) for word in ("Annahmen", "Berechnung", "Quelle"))


def test_the_sheet_shows_the_rows_that_pasternak_used(run):
    """In example 1 he interpolates between γ = 21 and 22, where μ is 1.161 and 1.082."""
    sheet = run(f"solve stresses {TASKS['stresses'].example} --format html").out
    assert ">1.161<" in sheet and ">1.082<" in sheet


def test_the_checkers_report(run, tmp_path):
    assert run("check original:pasternak-2 -o report.pdf").status == 1
    report = " ".join(pages(tmp_path / "report.pdf"))
    assert "16,57 for 16,67" in report and "unsafe side" in report
    (tmp_path / "copy.txt").write_text(
        run("table pasternak-1 --format csv").out.replace("\n6,0.7", "\n6,=<script>$0.7")
    )
    html = run("check copy.txt --format html").out
    assert "<script>" not in html and html.count('class="unreadable"') == 1
    assert ",'=<script>" in run("check copy.txt --format csv").out


def test_a_default_that_was_replaced_is_not_listed_as_given(run):
    """By Jacobsohn's eq. 17, λ = 1 − 1200/8000."""
    sheet = run("solve prestress --shape tee --live-share 0.2 --steel-prestress 8000 --format html").out
    assert "<td>0.8500</td>" in sheet and "<td>0.88</td>" not in sheet
