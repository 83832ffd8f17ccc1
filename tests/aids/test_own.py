import math

import pytest

import eisenbeton

SLABS = """
title = "Slab coefficients"
[parameters]
n = 15
[key]
name = "sigma_b"
from = 60
to = 26
step = -2
[[columns]]
name = "c1"
parameters = { sigma_e = 200 }
formula = "sqrt(1 / (sigma_b * K1))"
decimals = 3
[[columns]]
name = "c1"
parameters = { sigma_e = 0 }
formula = "sqrt(1 / (sigma_b * K1))"
[[columns]]
name = "mu"
parameters = { sigma_e = 0 }
formula = "mu_percent"
"""


def test_a_definition_is_a_table(tmp_path):
    """By hand: at σe = 200, ξ = 9/11 and K1 = 36/121; at σe = 0, K1 = 1/3 and μ has no value."""
    (path := tmp_path / "slabs.toml").write_text(SLABS)
    table = eisenbeton.table(path)
    assert list(table) == ["sigma_b", "c1_200", "c1_0", "mu"]
    assert table.sigma_b.tolist() == list(range(60, 25, -2))
    assert table.iloc[0, 1:3].tolist() == pytest.approx([(121 / 36 / 60) ** 0.5, 20**-0.5])
    assert math.isnan(table.mu[0])
    assert eisenbeton.table(path, n=10).c1_200[0] == pytest.approx((32 / 9 / 60) ** 0.5)


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("decimals", "decimal", "column 1: unknown key 'decimal'. Did you mean 'decimals'"),
        ("step = -2", "step = 2", "no row lies"),
        ("n = 15", "m = 15", "known only with n"),
        ("[key]", "[key", "not valid TOML"),
        ("title", "format = 2\ntitle", "format 2"),
        ('"mu_percent"', "5", "must be text"),
    ],
)
def test_a_faulty_definition_is_refused(tmp_path, old, new, cause):
    (path := tmp_path / "slabs.toml").write_text(SLABS.replace(old, new))
    with pytest.raises(eisenbeton.InputError, match=cause):
        eisenbeton.table(path)


def test_a_code_page_is_refused(tmp_path):
    (path := tmp_path / "slabs.toml").write_text(SLABS.replace("Slab", "Träger"), encoding="cp1252")
    with pytest.raises(eisenbeton.InputError, match="UTF-8"):
        eisenbeton.table(path)


def test_a_definition_checks_a_file(run, check, tmp_path):
    (tmp_path / "slabs.toml").write_text(SLABS.partition('[[columns]]\nname = "mu"')[0])
    rows = [
        f"{row.sigma_b:g}\t{row.c1_200:.3f}\t{row.c1_0:.3f}".replace(".", ",")
        for row in eisenbeton.table(tmp_path / "slabs.toml").itertuples()
    ]
    rows[0], rows[1] = rows[0].replace("0,237", "0,287"), rows[1][:-1] + " " + rows[1][-1]
    (table,) = check("\t200\t0\n\tc1\tc1\n" + "\n".join(rows), "--as slabs.toml")
    flagged = [(cell["line"], cell["field"], cell["verdict"]) for cell in table["cells"] if cell["cause"]]
    assert flagged == [(3, 2, "wrong"), (4, 3, "unreadable")]
