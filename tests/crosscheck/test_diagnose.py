"""For n = 20, by hand: γ = 6 has ξ = 0.7692 and γ = 7 has 0.7407; γ = 20 has μ = 1.2500."""

import io

import openpyxl
import pytest

from support.copies import joined, typed


def table_1():
    return typed("pasternak-1", (0, 4, 4, 4, 6, 4), stop=50)


def findings(check, rows, options=""):
    (table,) = check(joined(rows), options)
    return [(finding["cause_code"], len(finding["cells"])) for finding in table["findings"]], table


@pytest.mark.parametrize(
    ("text", "verdict", "cause", "unsafe"),
    [
        ("0.7693", "close", None, None),
        ("0.77", "exact", None, None),
        ("0.7892", "wrong", "digit", True),
        ("0.7629", "wrong", "swapped", False),
        ("0.792", "wrong", "lost-digit", True),
        ("0.76992", "wrong", "extra-digit", True),
        ("7.692", "wrong", "shifted-point", True),
        ("7692", "wrong", "shifted-point", True),
        ("-0.7692", "wrong", "sign", False),
        ("0.7407", "wrong", "neighbour", False),
        ("0.76 92", "unreadable", "split", None),
        ("0.7G92", "unreadable", "not-a-number", None),
    ],
)
def test_one_cell(check, text, verdict, cause, unsafe):
    rows = table_1()
    rows[2][1] = text
    found, table = findings(check, rows)
    cell = next(cell for cell in table["cells"] if (cell["line"], cell["field"]) == (3, 2))
    assert (cell["verdict"], cell["cause_code"], cell["unsafe"]) == (verdict, cause, unsafe)
    assert (cell["key"], cell["column"], cell["expected"]) == (6, "xi", pytest.approx(10 / 13))
    assert found == ([(cause, 1)] if cause else [])
    assert not cause or cell["corrected"] == "0.7692"


def test_too_little_steel_is_unsafe(check):
    rows = table_1()
    rows[16][5] = "1.0500"
    assert findings(check, rows)[1]["findings"][0]["unsafe"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("28", "repeated-key"),
        ("70", "misread-key"),
        ("20.5", "misread-key"),
        ("2O", "not-a-number"),
        ("2", "misread-key"),
    ],
)
def test_a_misread_key_is_one_error(check, text, cause):
    rows = table_1()
    rows[16][0] = text
    found, table = findings(check, rows)
    assert found == [(cause, 1)]
    assert [(cell["expected"], cell["corrected"]) for cell in table["cells"] if cell["cause"]] == [(20, "20")]


def test_slipped_rows_and_runs_are_one_finding_each(check):
    rows = table_1()
    for line in (5, 6, 7):
        rows[line][1:] = rows[line + 1][1:]
    for line in range(20, 32):
        rows[line][3] = f"{0.25 - 0.0013 * line:.4f}"
    assert sorted(findings(check, rows)[0]) == [("run", 12), ("slipped-row", 15)]


def test_the_tolerance_can_be_set(check):
    rows = table_1()
    rows[2][1] = "0.7695"
    assert [findings(check, rows, option)[0] for option in ("", "--tolerance 3", "--tolerance 0.1%")] == [
        [("digit", 1)],
        [],
        [],
    ]


@pytest.mark.parametrize(
    ("text", "tolerance", "verdict"),
    [
        ("0.7699", "0.1%", "close"),
        ("0.7701", "0.1%", "wrong"),
        ("0.7654", "0,5%", "close"),
        ("0.7653", "0,5%", "wrong"),
        ("0.7695", "3", "close"),
        ("0.7696", "3", "wrong"),
    ],
)
def test_a_tolerance_ends_where_it_says(check, text, tolerance, verdict):
    """Around 10/13 = 0.76923, 0.1 % reach up to 0.77000, 0.5 % down to 0.76538, and 3 units to 0.76953."""
    rows = table_1()
    rows[2][1] = text
    _, table = findings(check, rows, f"--tolerance {tolerance}")
    assert [cell["verdict"] for cell in table["cells"] if (cell["line"], cell["field"]) == (3, 2)] == [
        verdict
    ]


def test_a_slide_rules_scatter_widens_the_tolerance_but_not_beyond_its_cap(check):
    rows = table_1()
    for number, row in enumerate(rows[1:]):
        row[1:] = [f"{float(text) * (1 + 0.002 * (-1) ** number):.{len(text) - 2}f}" for text in row[1:]]
    rows[2][1] = "0.7740"
    assert sum(count for _, count in findings(check, rows)[0]) == 1


SPELLINGS = {
    "comma": lambda rows: joined(rows, ";").replace(".", ",").replace("\n", "\r\n").encode("utf-16"),
    "dropped": lambda rows: joined([[text.removeprefix("0.") for text in row] for row in rows]).encode(),
    "aligned": lambda rows: joined([[text.rjust(11) for text in row] for row in rows], "").encode(),
    "quoted": lambda rows: joined(
        [[f'"{text.replace(".", ",")}"' for text in row] for row in rows], ","
    ).encode(),
    "html": lambda rows: (
        "<table>" + "".join("<tr><td>" + "<td>".join(row) + "\n" for row in rows) + "</table>"
    ).encode(),
}


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_the_corrected_copy_is_the_clean_file(run, tmp_path, spelling):
    rows = table_1()
    rows[2][1], rows[9][2], rows[16][0], rows[20][5] = "0.7892", "0.7x80", "70", "0.947 0"
    (tmp_path / "copy").write_bytes(damaged := SPELLINGS[spelling](rows))
    assert run("check copy --corrected repaired").status == 1
    assert (tmp_path / "repaired").read_bytes() == SPELLINGS[spelling](table_1())
    assert run("check copy --corrected ./copy").status == 2 and (tmp_path / "copy").read_bytes() == damaged


def test_a_workbook_is_corrected_in_numbers(run, tmp_path):
    book = openpyxl.Workbook()
    for row in table_1()[1:]:
        book.active.append(list(map(float, row)))
    book.active["B2"] = 0.7892
    book.save(tmp_path / "copy.xlsx")
    run("check copy.xlsx --corrected repaired.xlsx")
    assert (
        openpyxl.load_workbook(io.BytesIO((tmp_path / "repaired.xlsx").read_bytes())).active["B2"].value
        == 0.7692
    )
