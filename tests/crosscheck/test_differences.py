"""Tables without a formula of ours. The true values are computed here, from their own formulas."""

import csv
import io
import math
import random
from pathlib import Path

import pypdfium2
import pytest

import eisenbeton
from support.copies import joined, typed

FILES = Path(__file__).parent / "files"


def logarithms(keys=range(20, 60)):
    return [[str(x), f"{math.log10(x):.5f}", f"{math.sqrt(x):.4f}"] for x in keys]


@pytest.fixture
def cells(run, tmp_path):
    def loose(rows):
        (tmp_path / "copy.tsv").write_text(joined(rows))
        outcome = run("check copy.tsv --format json")
        assert outcome.status == 2
        return outcome.json["unrecognised"][0]["cells"]

    return loose


def suspects(cells):
    return {cell["text"]: cell["expected"] for cell in cells if cell["verdict"] == "suspect"}


def test_a_sound_table_is_smooth(cells):
    assert {cell["verdict"] for cell in cells(logarithms())} == {"smooth"}


@pytest.mark.parametrize("lines", [(0,), (39,), (17,), (17, 18), (5, 7, 10)])
def test_errors_of_ten_units_are_found_with_their_values(cells, lines):
    rows = logarithms()
    for line in lines:
        rows[line][1] = f"{float(rows[line][1]) + 1e-4 * (-1) ** line:.5f}"
    true = {rows[line][1]: math.log10(20 + line) for line in lines}
    assert suspects(cells(rows)) == pytest.approx(true, abs=1.5e-5)


@pytest.mark.parametrize(
    "keys", [range(20, 60), [10, 12, 14, 16, 18, 20, 22, 25, 28, 30, 32, 36, 40, 45, 50]]
)
def test_a_misread_key_is_one_suspect(cells, keys):
    rows = logarithms(keys)
    rows[8][0] = "29" if len(keys) < 20 else "88"
    assert suspects(cells(rows)) == {rows[8][0]: 28}


def test_nothing_is_said_of_rough_or_short_columns(cells):
    chance = random.Random(1)
    rough = [[str(x), f"{x + chance.gauss(0, 0.3):.2f}"] for x in range(100, 160)]
    assert {cell["verdict"] for cell in cells(rough) + cells(logarithms(range(20, 24)))} == {"unchecked"}


def test_a_change_of_rule_is_no_error(cells):
    assert not suspects(cells([[str(x), f"{1.3 * x + 0.12 * max(0, x - 130):.2f}"] for x in range(110, 150)]))


def test_a_column_beside_a_known_table(run, tmp_path):
    rows = typed("pasternak-1", (0, 4, 4, 4, 6, 4), stop=30)
    for row in rows[1:]:
        row.append(f"{math.log(int(row[0])):.4f}".replace("2.7081", "2.7181"))
    (tmp_path / "copy.tsv").write_text(text := joined(rows))
    (table,) = run("check copy.tsv --format json").json["tables"]
    assert len(table["unchecked_cells"]) == 26 and sum(table["counts"].values()) == 156
    assert suspects(table["unchecked_cells"]) == pytest.approx({"2.7181": math.log(15)}, abs=1e-4)
    outcome = run("check copy.tsv --corrected repaired.tsv")
    assert outcome.status == 0 and "No cell is wrong" not in outcome.out and "26 other numbers" in outcome.out
    assert (tmp_path / "repaired.tsv").read_text() == text


def test_suspects_are_in_every_report(run, tmp_path):
    """At 4 % an annuity of 12 years is worth 9.3851, and at 5 % one of 21 years 12.8212."""
    path = FILES / "annuities.tsv"
    text = run("check", path)
    assert (
        "9.3581 is suspect: its neighbours give 9.3851" in text.out and "cannot see a smooth run" in text.out
    )
    assert (text.out + text.err).count("fits none of our tables") == 1
    rows = csv.DictReader(io.StringIO(run("check --format csv", path).out))
    assert [(row["text"], row["verdict"]) for row in rows] == [("9.3581", "suspect"), ("12.8712", "suspect")]
    assert run("check --format html", path).out.count('class="suspect"') == 2
    run("check -o report.pdf --lang de", path)
    page = pypdfium2.PdfDocument(tmp_path / "report.pdf")[0].get_textpage().get_text_range()
    assert "12.8712 12.821" in page and "Verdächtige Zellen" in page
    assert len(suspects(eisenbeton.check(path).attrs["unrecognised"][0]["cells"])) == 2
