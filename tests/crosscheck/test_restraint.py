"""What the checker does not claim, and does not change."""

import math
from pathlib import Path

import pytest

import eisenbeton
from support.copies import joined, typed

FILES = Path(__file__).parent / "files"
ANNUITIES = (FILES / "annuities.tsv").read_text()


def table_1(**options):
    return typed("pasternak-1", (0, 4, 4, 4, 6, 4), **{"stop": 20} | options)


def test_a_multiplication_table_is_sound_and_none_of_ours(run):
    outcome = run("check --format json", FILES / "times-table.tsv")
    (block,) = outcome.json["unrecognised"]
    assert (outcome.status, block["counts"]) == (2, {"smooth": 56, "suspect": 0, "unchecked": 0})


def test_powers_of_the_key_need_their_headings(check):
    rows = [[row[0], *row[2:]] for row in typed("schlueter-bars", (0, 0, 3, 3, 3, 3), sigma_e=1200)]
    assert check(joined(rows))[0]["table"] == "schlueter-bars"
    assert not check(joined(rows[1:])) and check(joined(rows[1:]), "--as schlueter-bars")[0]["fits"]


def test_a_curve_of_every_trade_needs_its_heading(check):
    """The discount at 5 % simple interest is 20/(20 + years), which is ξ for n = 20."""
    rows = [[str(years), f"{1 / (1 + 0.05 * years):.4f}"] for years in range(5, 40)]
    assert not check(joined([["years", "5 %"], *rows]))
    assert check(joined([["γ", "ξ"], *rows]))[0]["table"] == "pasternak-1"


def test_an_n_that_the_numbers_leave_open_is_called_assumed(run):
    (table,) = run("check --format json", FILES / "one-line.txt").json["tables"]
    assert table["parameter_origins"]["n"] == "assumed"


@pytest.mark.parametrize(
    ("text", "options"), [(ANNUITIES, "--as emperger-w0"), (joined(table_1()), "--n 10")]
)
def test_a_name_or_parameter_that_does_not_fit_leads_and_corrects_nothing(run, tmp_path, text, options):
    (tmp_path / "copy.tsv").write_text(text)
    outcome = run(f"check copy.tsv {options} --corrected repaired.tsv")
    assert outcome.out.startswith("The numbers do not fit") and outcome.status == 1
    assert "was not written" in outcome.err and not (tmp_path / "repaired.tsv").exists()


def test_a_named_table_leaves_the_files_other_tables_alone(run, tmp_path):
    clean = f"{joined(table_1())}\nAnnuities\n{ANNUITIES}"
    (tmp_path / "copy.tsv").write_text(clean.replace("0.7692", "0.7892"))
    answer = run("check copy.tsv --as pasternak-1 --format json --corrected repaired.tsv").json
    assert len(answer["tables"]) == 1 and "does not fit pasternak-1" in answer["unrecognised"][0]["reason"]
    assert (tmp_path / "repaired.tsv").read_text() == clean


def test_a_column_whose_formula_is_another_is_not_corrected(run, tmp_path):
    columns = "".join(f'[[columns]]\nname = "{name}"\nformula = "{name}(x)"\n' for name in ("sqrt", "log"))
    (tmp_path / "own.toml").write_text(f'[key]\nname = "x"\nvalues = [1]\n{columns}')
    clean = joined([[str(x), f"{math.sqrt(x):.4f}", f"{math.log10(x):.4f}"] for x in range(2, 20)])
    (tmp_path / "copy.tsv").write_text(clean.replace("1.7321", "1.7821"))
    assert "Nothing in the column" in run("check copy.tsv --as own.toml --corrected repaired.tsv").out
    assert (tmp_path / "repaired.tsv").read_text() == clean


def test_a_long_run_on_another_formula_is_corrected_only_on_request(run, tmp_path):
    mixed = joined(table_1(stop=30) + table_1(start=31, stop=42, n=15)[1:])
    (tmp_path / "copy.tsv").write_text(mixed)
    assert "may follow another" in run("check copy.tsv --corrected repaired.tsv").out
    assert (tmp_path / "repaired.tsv").read_text() == mixed
    run("check copy.tsv --as pasternak-1 --corrected repaired.tsv")
    assert (tmp_path / "repaired.tsv").read_text() == joined(table_1(stop=42))


def test_all_clear_is_said_only_of_a_file_that_was_checked_whole(run, tmp_path):
    (tmp_path / "whole.tsv").write_text(joined(table_1()))
    (tmp_path / "more.tsv").write_text(f"{joined(table_1())}\nAnnuities\n{ANNUITIES}")
    assert "No cell is wrong." in run("check whole.tsv").out
    report = run("check more.tsv").out
    assert "No cell is wrong" not in report and "104 other numbers" in report


def test_a_file_without_a_table_does_not_stop_the_others(run, tmp_path):
    (tmp_path / "prose.txt").write_text("No numbers here.")
    (tmp_path / "copy.tsv").write_text(joined(table_1()))
    outcome = run("check prose.txt missing.txt copy.tsv")
    assert outcome.status == 2 and "96 exact" in outcome.out
    assert [(outcome.out + outcome.err).count(text) for text in ("holds no table", "cannot read")] == [1, 1]
    assert len(eisenbeton.check("prose.txt", "copy.tsv")) == 96


def test_a_table_too_wide_names_the_limit(run, tmp_path):
    rows = [[str(x), *(f"{math.log(x + column):.3f}" for column in range(230))] for x in range(10, 22)]
    (tmp_path / "wide.tsv").write_text(joined(rows))
    assert "231 columns, and the limit for identifying a table is 220" in run("check wide.tsv").err


def elastic(fc, fs=1200, n=15):
    """The textbook's k, j, p and R."""
    k = n * fc / (n * fc + fs)
    return k, 1 - k / 3, 50 * k * fc / fs, fc * k * (1 - k / 3) / 2


def sheet(caption, headings, values):
    rows = [[str(fc), *(f"{value:.3f}" for value in values(fc))] for fc in range(20, 71, 5)]
    return f"{caption}\n{joined([headings.split(), *rows])}"


@pytest.mark.parametrize("caption", ["", "fs = 1200, n = 15"])
@pytest.mark.parametrize(("fullness", "centroid"), [(2 / 3, 3 / 8), (1, 1 / 2)])
def test_another_stress_block_is_another_table(check, caption, fullness, centroid):
    def values(fc):
        k = elastic(fc)[0]
        return k, 1 - centroid * k, 100 * fullness * k * fc / 1200, fullness * fc * k * (1 - centroid * k)

    assert not check(sheet(caption, "fc k j p R", values))


def test_a_column_copied_from_another_stress_is_wrong_and_gets_no_stress_of_its_own(check):
    (table,) = check(
        sheet("fs = 1200, n = 15", "fc k j p R", lambda fc: (*elastic(fc)[:3], elastic(fc, 1000)[3]))
    )
    assert table["parameters"]["sigma_e"] == [1200]
    assert {cell["column"] for cell in table["cells"] if cell["cause"]} == {"R"}


def test_groups_of_columns_by_n(check):
    text = sheet(
        "fs = 1200; n = 12 and n = 15", "fc k j p R k j p R", lambda fc: elastic(fc, n=12) + elastic(fc)
    )
    (table,) = check(text)
    assert (table["parameters"], table["counts"]["exact"]) == ({"sigma_e": 1200, "n": [12, 15]}, 99)


@pytest.mark.parametrize(
    ("text", "note"),
    [
        (sheet("", "fc j k p R", elastic), "is headed j, but its values are those of ξ"),
        (sheet("fs = 1200, fs = 1400", "fc k p k p", lambda fc: elastic(fc)[::2] * 2), "The caption and"),
    ],
)
def test_a_contradicted_heading_forbids_the_all_clear(run, tmp_path, text, note):
    (tmp_path / "copy.tsv").write_text(text)
    report = run("check copy.tsv").out
    assert note in report and "No cell is wrong" not in report
