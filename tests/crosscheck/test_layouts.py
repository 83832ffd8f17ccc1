"""Layouts as archives and other authors have them. Values are the textbook's k, j and R, computed here."""

import math
from pathlib import Path

import pytest

from support.copies import joined, typed

FILES = Path(__file__).parent / "files"


def textbook(fc, fs=1200, n=15):
    k = n * fc / (n * fc + fs)
    return [str(fc), f"{k:.3f}", f"{1 - k / 3:.3f}", f"{fc * k * (1 - k / 3) / 2:.2f}"]


ROWS = [textbook(fc) for fc in range(30, 71, 4)]
WORDS = [text for row in ROWS for text in row]


def flagged(table):
    return [(cell["text"], cell["cause_code"]) for cell in table["cells"] if cell["cause"]]


@pytest.mark.parametrize(
    ("name", "cells", "wrong"),
    [
        ("three-blocks.tsv", 108, {"185,4", "0,(6"}),
        ("bar-numbers.tsv", 24, set()),
        ("unit-keys.txt", 18, set()),
        ("transposed.txt", 18, set()),
        ("label-column.tsv", 72, set()),
        ("three-figures.tsv", 35, set()),
        ("eight-digits.tsv", 90, {"56636648"}),
    ],
)
def test_a_definition_is_read_literally(run, name, cells, wrong):
    path = FILES / name
    (table,) = run("check --format json", path, "--as", path.with_suffix(".toml")).json["tables"]
    assert (table["fits"], len(table["cells"]), {text for text, _ in flagged(table)}) == (True, cells, wrong)


@pytest.mark.parametrize(("name", "cells"), [("kh.tsv", 55), ("one-line.txt", 28), ("wrapped-rows.txt", 28)])
def test_sound_copies_of_the_coefficients(run, name, cells):
    (table,) = run("check --format json", FILES / name).json["tables"]
    assert (table["table"], table["counts"]["exact"], flagged(table)) == ("coefficients", cells, [])


def test_the_german_ke_is_judged(check):
    (table,) = check((FILES / "kh.tsv").read_text(encoding="utf-8").replace("0.81", "0.87"))
    (cell,) = (cell for cell in table["cells"] if cell["cause"])
    assert (cell["column"], cell["corrected"]) == ("ke", "0.81")
    assert cell["expected"] == pytest.approx(1000 / (1400 * (1 - 750 / 2150 / 3)))


@pytest.mark.parametrize(
    "keys",
    [
        ["#2", "#3", "#4", "#5", "#6"],
        ["No. 2", "No. 3", "No. 4", "No. 5", "No. 6"],
        ["2mm", "3 mm", "4mm", "5mm", "6mm"],
        ["M20", "M25", "M 30", "M35", "M40"],
        ["Ø6", "Ø8", "Ø10", "Ø12", "Ø16"],
        ["4", "4½", "5", "5 1/2", r"$6\frac{1}{2}$"],
        ["3-16", "1-4", "5-16", "1", "1 1-2"],
    ],
)
def test_keys_that_are_no_plain_numbers(check, tmp_path, keys):
    values = {"M": [20, 25, 30, 35, 40], "Ø": [6, 8, 10, 12, 16], "4": [4, 4.5, 5, 5.5, 6.5]}
    values = (values | {"3": [3 / 16, 1 / 4, 5 / 16, 1, 1.5]}).get(keys[0][0], [2, 3, 4, 5, 6])
    definition = '[key]\nname = "d"\nvalues = [1]\n[[columns]]\nname = "u"\nformula = "pi * d"'
    (tmp_path / "own.toml").write_text(definition)
    rows = [[key, f"{math.pi * value:.3f}"] for key, value in zip(keys, values, strict=True)]
    (table,) = check(joined(rows), "--as own.toml")
    assert [cell["value"] for cell in table["cells"][::2]] == values and table["counts"]["exact"] == 10


STREAMS = {
    "in prose": f"Es gilt Tafel 3 mit n = 15. σb k j R {' '.join(WORDS)} Hieraus folgt das Weitere.",
    "with decimal commas": " ".join(WORDS).replace(".", ","),
    "one number to a line": "\n".join(WORDS),
    "wrapped anywhere": "\n".join(" ".join(WORDS[at : at + 7]) for at in range(0, len(WORDS), 7)),
    "in halves": "\n".join(" ".join(WORDS[at : at + 2]) for at in range(0, len(WORDS), 2)),
}


@pytest.mark.parametrize("name", STREAMS)
def test_rows_are_recovered_without_their_line_ends(check, name):
    (table,) = check(STREAMS[name].replace("0.385", "0.335").replace("0,385", "0,335"))
    assert len(table["cells"]) == 44 and [cause for _, cause in flagged(table)] == ["digit"]


def test_a_cell_lost_from_a_stream_shifts_no_other_row(check):
    (table,) = check(" ".join(WORDS[:17] + WORDS[18:]))
    assert (table["counts"]["exact"], flagged(table)) == (43, [])


def test_a_whole_paper_on_one_line(check):
    tables = [typed("pasternak-1", (0, 4, 4, 4, 6, 4), n=n, stop=250) for n in (10, 15)]
    text = " Und weiter folgt ".join(joined(rows, " ").replace("\n", " ") for rows in tables)
    assert [(table["parameters"], table["counts"]["exact"]) for table in check(text)] == [
        ({"n": 10}, 1476),
        ({"n": 15}, 1476),
    ]


@pytest.mark.parametrize("separator", [" ", "\t"])
@pytest.mark.parametrize("way", [-1, 1])
def test_a_displaced_value_is_one_finding_and_is_put_back(run, tmp_path, separator, way):
    rows = [list(row) for row in ROWS]
    rows[5 + way].insert(2 + (way < 0), rows[5].pop(2))
    (tmp_path / "copy.txt").write_text(joined(rows, separator))
    (table,) = run("check copy.txt --format json --corrected repaired.txt").json["tables"]
    assert (len(table["cells"]), flagged(table)) == (44, [(ROWS[5][2], "displaced")])
    assert (tmp_path / "repaired.txt").read_text() == joined(ROWS, separator)


def test_two_values_in_one_field(run, tmp_path):
    rows = [list(row) for row in ROWS]
    rows[4][2], rows[5][2] = f"{rows[4][2]} {rows[5][2]}", ""
    (tmp_path / "copy.txt").write_text(joined(rows))
    (table,) = run("check copy.txt --format json --corrected repaired.txt").json["tables"]
    assert flagged(table) == [(ROWS[5][2], "displaced")]
    assert (tmp_path / "repaired.txt").read_text() == joined(ROWS)


def test_tables_that_touch_are_each_judged_with_their_own_parameters(check):
    one, other = (typed("pasternak-1", (0, 4, 4, 4, 6, 4), n=n, stop=25)[1:] for n in (10, 15))
    for rows in (one + other, [left + right for left, right in zip(one, other, strict=True)]):
        assert [(table["parameters"], flagged(table)) for table in check(joined(rows))] == [
            ({"n": 10}, []),
            ({"n": 15}, []),
        ]


def test_a_key_repeated_in_the_margin_is_judged(check):
    rows = [[*row, row[0]] for row in ROWS]
    rows[3][-1] = "43"
    (table,) = check(joined(rows))
    assert (len(table["cells"]), flagged(table)) == (55, [("43", "misread-key")])


def test_float_noise_is_no_digit(check):
    rows = [[row[0], *(f"{float(text) * (1 - 2e-16):.17g}" for text in row[1:])] for row in ROWS]
    assert any("99999" in text for row in rows for text in row)
    assert check(joined(rows))[0]["counts"]["exact"] == 44


def test_round_stresses_keep_their_last_digit(check):
    """σe = 1100 is no number of two figures: 1110 is wrong."""
    rows = typed("schlueter-stirrups", (0, 0, 2, 2, 2, 2, 2))
    rows[7][1] = "1210"
    assert flagged(check(joined(rows))[0]) == [("1210", "misread-key")]


@pytest.mark.parametrize("separator", [" ", "\t"])
@pytest.mark.parametrize("below", [0, 1])
def test_a_value_on_a_line_of_its_own(check, separator, below):
    rows = [list(row) for row in ROWS]
    rows[5][2] = ""
    rows.insert(5 + below, ["", "", ROWS[5][2], ""])
    (table,) = check(joined(rows, separator).replace("  ", " "))
    assert (len(table["cells"]), flagged(table)) == (44, [(ROWS[5][2], "displaced")])
