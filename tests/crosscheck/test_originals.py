"""The expected findings come from comparing the digitised tables with the equations, apart from this code."""

import pytest

import eisenbeton
from eisenbeton.crosscheck.originals import ORIGINALS


def values(name):
    cells = eisenbeton.check(f"original:{name}")
    (table,) = cells.attrs["tables"]
    assert table["table"] == name
    return cells[cells.column != cells.column[0]] if name != "jacobsohn-1" else cells, table, cells


def flagged(cells):
    return {
        (cell.column, round(cell.key, 3) if isinstance(cell.key, float) else cell.key, cell.text)
        for cell in cells.itertuples()
        if cell.verdict == "wrong"
    }


def test_table_1():
    cells, _, _ = values("pasternak-1")
    assert cells.verdict.value_counts().to_dict() == {"exact": 501, "close": 21, "wrong": 8}
    assert {("mu_percent", 21, "1164"), ("mu_percent", 32, "604"), ("xi", 103, "1630")} <= flagged(cells)


def test_table_2_has_two_misread_keys_and_no_wrong_row():
    cells, _, everything = values("pasternak-2")
    assert len(cells) == 145
    assert flagged(everything) == {
        ("gamma", 16.667, "16,57"),
        ("gamma", 26.667, "26,57"),
        ("building_sigma_e", 17, "1000"),
    }


def test_table_3_is_mostly_invented():
    cells, table, everything = values("pasternak-3")
    assert len(cells) == 456 and 0.62 < (cells.verdict == "wrong").mean() < 0.75
    assert table["parameters"] == {"n": 20, "sigma_e": 1200, "sigma_b": 40}
    assert everything[everything.cause_code == "repeated-key"].text.tolist() == ["0.230", "0.235"]
    assert set(everything[everything.cause_code == "outside"].key) == {0.405, 0.41, 0.415}
    assert len(table["findings"]) < 30 and table["findings"][0]["cause_code"] == "run"


def test_table_4():
    cells, _, _ = values("pasternak-4")
    shifted = cells.cause_code == "shifted-point"
    assert len(cells) == 444 and shifted.sum() > 30
    assert 0.3 < ((cells.verdict == "wrong") & ~shifted).mean() < 0.45


def test_table_5():
    cells, table, everything = values("pasternak-5")
    assert ((cells.verdict == "wrong") & (cells.cause_code != "shifted-point")).mean() < 0.04
    assert table["findings"][0]["cause_code"] == "shifted-run"
    assert cells[cells.text == "54,96"].cause_code.item() == "shifted-point"
    assert (cells[cells.column == "alpha_over_delta2"].cause_code[:4] == "run").all()
    assert ("delta", 0.429, "0,423") in flagged(everything)


def test_ritter_and_jacobsohn():
    assert values("ritter-psi")[0].verdict.tolist() == ["exact"] * 4
    assert flagged(values("ritter-w")[0]) == {("w", 0.4, "1,07")}
    carried = ("kappa_o", "kappa_u", "kappa", "eta_o", "eta_u", "s1", "s2")
    assert {cell[:2] for cell in flagged(values("jacobsohn-1")[0])} == {
        (name, "symmetric-i") for name in carried
    }


@pytest.mark.parametrize("name", ORIGINALS)
def test_the_numbers_alone_identify_each(check, name):
    lines = ORIGINALS[name].read_text(encoding="utf-8").splitlines()
    (table,) = check("\n".join(line for line in lines if "\t" in line and line[-1].isdigit()))
    assert table["table"] == name
    assert table["parameters"] == eisenbeton.table(name).attrs["parameters"]


def test_all_are_found_in_one_text_with_prose_between(check):
    prose = "\nIm Beispiel 3 ist $M = 5,2$ tm und $b = 0,32$ m, also 7,5 % mehr.\n\n"
    tables = check(prose.join(path.read_text(encoding="utf-8") for path in ORIGINALS.values()))
    assert [table["table"] for table in tables] == list(ORIGINALS)
