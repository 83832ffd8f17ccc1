"""Copies that are faulty without a wrong cell. Table I for n = 15 is worked out here from its equations."""

import io
import re

import pytest
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.figure import Figure

from eisenbeton.aids.catalogue import TABLES
from eisenbeton.crosscheck.review.choices import OwnDefinition
from support.copies import joined
from support.reviews import SINE, SINES, decided, outcome_of, review_of, standings

ALL_CLEAR = "No cell is wrong."


def table_1(keys=range(10, 30)):
    rows = [["gamma", "xi", "rho", "K1", "mu"]]
    for gamma in keys:
        xi = 15 / (15 + gamma)
        rho = 1 - xi / 3
        rows.append([str(gamma), f"{xi:.3f}", f"{rho:.3f}", f"{xi * rho / 2:.4f}", f"{50 * xi / gamma:.3f}"])
    return rows


@pytest.fixture
def report(run, tmp_path):
    def checked(rows, options=""):
        (tmp_path / "copy.tsv").write_text(joined(rows))
        return run(f"check copy.tsv {options}").out

    return checked


@pytest.mark.parametrize(
    ("row", "field", "text", "true"),
    [(11, 4, "1", "1.071"), (3, 4, "2.", "2.315"), (2, 3, "0.2", "0.2330"), (20, 1, "0.3", "0.341")],
)
def test_a_cell_without_its_last_digits_withholds_the_all_clear(report, row, field, text, true):
    rows = table_1()
    assert rows[row][field] == true and ALL_CLEAR in report(rows)
    rows[row][field] = text
    said = report(rows)
    assert ALL_CLEAR not in said and f"Fewer digits than their column has (1): line {row + 1}." in said


def test_dropped_noughts_and_three_figures_throughout_lose_nothing(report):
    heading, *rows = table_1(range(2, 60))
    assert ALL_CLEAR in report([heading, *([f"{float(text):g}" for text in row] for row in rows)])
    assert ALL_CLEAR in report([heading, *([f"{float(text):.3g}" for text in row] for row in rows)])


def test_a_blotted_cell_is_corrected_with_the_digits_of_its_column(check):
    rows = table_1()
    rows[7][4] = "1.0"
    (table,) = check(joined(rows))
    assert [cell["corrected"] for cell in table["cells"] if cell["verdict"] == "wrong"] == ["1.512"]


def test_a_lost_row_is_named_but_a_longer_step_is_not(report):
    said = report(table_1([*range(10, 17), *range(18, 30)]))
    assert "The keys skip from 16 to 18" in said and ALL_CLEAR not in said
    assert ALL_CLEAR in report(table_1([*range(10, 20), *range(20, 40, 2), *range(40, 80, 5)]))


def test_a_row_without_its_key_is_named(report):
    rows = table_1()
    rows[8][0] = ""
    assert ALL_CLEAR not in report(rows)


@pytest.mark.parametrize("separator", ["\t", "   "])
@pytest.mark.parametrize("row", [1, 20])
def test_a_garbled_row_at_either_end_is_named(run, tmp_path, row, separator):
    rows = table_1()
    rows[row] = ["lO", "O.bOO", "O.8OO", "O.Z4OO", "S.OOO"]
    (tmp_path / "copy.txt").write_text(joined(rows, separator))
    said = run("check copy.txt").out
    assert ALL_CLEAR not in said and re.search(rf"[Ll]ine {row + 1}[ ,]", said)


def test_a_review_opens_a_cell_without_its_last_digits():
    rows = table_1()
    rows[2][3] = "0.2"
    review = review_of(joined(rows))
    assert standings(review) == {"0.2": "doubtful"} and outcome_of(review).reservations
    assert not outcome_of(decided(review, {"0.2": "0.2330"})).reservations


@pytest.mark.parametrize("units", ["period", "us"])
def test_our_own_tables_have_lost_nothing(run, units):
    for name in TABLES:
        run(f"table {name} --units {units} -o ours.txt")
        said = run(f"check ours.txt --as {name} --units {units}").out
        assert " exact" in said and "keys skip" not in said and "Fewer digits" not in said, name


@pytest.mark.parametrize(
    "damaged",
    [
        ["17", "0.4690.844", "0.1978", "1.379"],
        ["17", "0.469", "0.844", "0.19781.379"],
        ["17", "0.4", "69", "0.844", "0.1978", "1.379"],
    ],
)
def test_a_row_that_has_moved_sideways_is_left_whole(report, tmp_path, damaged):
    rows, repaired = table_1(), table_1()
    rows[8] = repaired[8] = damaged
    rows[4][1] = "0.563"
    assert "In line 9, numbers seem to have run together" in report(rows, "--corrected fixed.tsv")
    assert (tmp_path / "fixed.tsv").read_text() == joined(repaired)


def test_a_page_on_which_no_table_is_found_is_named(run, tmp_path):
    with PdfPages(content := io.BytesIO()) as pdf:
        for rows in (table_1(), [["Nothing", "but", "words"]]):
            figure = Figure(figsize=(8, 11))
            for line, row in enumerate(rows):
                for field, text in enumerate(row):
                    figure.text(0.1 + 0.12 * field, 0.9 - 0.025 * line, text)
            pdf.savefig(figure)
    (tmp_path / "two.pdf").write_bytes(content.getvalue())
    assert "nothing was checked on page 2" in run("check two.pdf").out
    assert ALL_CLEAR in run("check two.pdf --pages 1").out


def test_in_a_review_a_definition_leaves_the_other_tables_their_formulas():
    rows = table_1()
    rows[4][1] = "0.563"
    review = review_of(
        f"{joined(rows)}\n\nSines\n{SINES}", definition=OwnDefinition("sine.toml", SINE.encode())
    )
    assert standings(review) == {"0.563": "flagged", "0.3690": "flagged"}


@pytest.mark.parametrize("name", ["sheet.html", "sheet.pdf"])
def test_the_interpolated_row_of_our_own_calculation_is_not_called_wrong(run, name):
    run(f"solve depth --width 35 --moment 19.7 --sigma-e 1000 --sigma-b 35 --n 20 --lang de -o {name}")
    found = run(f"check {name} --format json").json
    assert not found["tables"] and any("worked examples" in each["reason"] for each in found["unrecognised"])
