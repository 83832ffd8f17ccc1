"""Users' definitions with a variable across, and with parameters that are formulas or lists."""

import math
from pathlib import Path

import pytest

import eisenbeton

DEPTHS = """
title = "Depth of slabs"
[parameters]
c = 0.411
[key]
name = "M"
values = [400, 100, 900]
[across]
name = "b"
values = [0.25, 1]
[[columns]]
name = "h"
formula = "c * sqrt(M / b)"
"""


@pytest.fixture
def table(tmp_path):
    def computed(text, **options):
        (path := tmp_path / "own.toml").write_text(text, encoding="utf-8")
        return eisenbeton.table(path, **options)

    return computed


def test_it_is_exported_in_long_form(table):
    found = table(DEPTHS)
    assert list(found) == ["M", "b", "h"]
    assert found.values.ravel().tolist() == pytest.approx(
        [x for b in (0.25, 1) for m in (400, 100, 900) for x in (m, b, 0.411 * math.sqrt(m / b))]
    )


def test_it_is_printed_with_a_column_for_each_value_across(table, run):
    table(DEPTHS)
    lines = [line.split() for line in run("table own.toml").out.splitlines()]
    assert ["M", "b", "=", "0.25", "b", "=", "1"] in lines and ["400", "16.44", "8.220"] in lines
    assert "b = 0.25" in run("table own.toml --format md").out
    assert ">16.44<" in run("table own.toml --format html").out


def test_the_values_across_may_be_a_range_or_be_given(table, run):
    stepped = DEPTHS.replace("values = [0.25, 1]", "from = 0.1\nto = 0.3\nstep = 0.1")
    assert table(stepped).b.unique().tolist() == [0.1, 0.2, 0.3]
    assert table(DEPTHS, b=[4], c=1).h.tolist() == [10, 5, 15]
    assert (
        run("table own.toml --set b=4 --set c=1 --format csv").out == "M,b,h\n400,4,10\n100,4,5\n900,4,15\n"
    )


def test_a_list_goes_with_the_keys_in_their_order(table):
    listed = DEPTHS.replace("c = 0.411", "c = [1, 2, 3]")
    assert table(listed, b=1).h.tolist() == [20, 20, 90]
    assert table(listed, b=1, M=[900, 500]).h.tolist() == pytest.approx([90, math.nan], nan_ok=True)


def test_formulas_build_on_the_axes_and_on_each_other(table):
    text = DEPTHS.replace("c = 0.411", 'k = 2\nhalf = "k * b / 2"\nc = "half * erf(M / 400)"')
    assert table(text).h[0] == pytest.approx(0.25 * 0.8427007929 * 40)  # erf(1), Abramowitz and Stegun 7.1


def test_n_may_follow_the_concrete(table):
    """With n = 280/(3σb), ξ is 280/(280 + 3σe) whatever the concrete."""
    text = """
    parameters = { n = "280 / (3 * sigma_b)" }
    key = { name = "sigma_b", values = [5, 7, 8.5] }
    across = { name = "sigma_e", values = [140, 230] }
    columns = [{ name = "k", formula = "xi" }, { name = "m", formula = "n" }]
    """
    found = table(text)
    assert found.k.tolist() == pytest.approx([0.4] * 3 + [28 / 97] * 3)
    assert found.m[1] == pytest.approx(40 / 3)


def test_a_columns_own_parameters_win(table):
    more = '[[columns]]\nname = "g"\nparameters = { c = "2 * b" }\nformula = "c"\n'
    more += '[[columns]]\nname = "j"\nparameters = { c = 7 }\nformula = "c"\n'
    found = table(DEPTHS.replace("0.411", '"1 / 2"') + more)
    assert found.iloc[0].tolist() == [400, 0.25, 20, 0.5, 7]


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('name = "b"', 'name = "M"', "both the key and the variable across"),
        ("c = 0.411", "b = 1", "'b'"),
        ("values = [0.25, 1]", "values = []", r"\[across\]"),
        ("values = [0.25, 1]", "valus = [1]", "Did you mean 'values'"),
        ("values = [0.25, 1]", 'values = ["x"]', "not a number"),
        ("values = [0.25, 1]", "from = 1\nto = 9000\nstep = 1", "columns"),
        ("[across]", "[[across]]", r"\[across\]"),
        ("c = 0.411", "c = [1, 2]", "2 values, and there are 3 keys"),
        ("c = 0.411", "c = [1, 2, [3]]", "not a number"),
        ("c = 0.411", 'c = "2 * c"', "'c'"),
        ("c = 0.411", 'c = "d"\nd = "c"', "'d'"),
        ("c = 0.411", 'c = "2 *"', "'c'"),
        ("c = 0.411", "c = true", "not a number"),
        ("c = 0.411", 'c = "erf(1, 2)"', "erf"),
    ],
)
def test_a_faulty_definition_is_refused(table, old, new, cause):
    with pytest.raises(eisenbeton.InputError, match=cause):
        table(DEPTHS.replace(old, new))


def test_the_definitions_of_the_first_manual_keep_their_meaning(tmp_path):
    """By hand: σe/σb = 1200/60 with n = 15 has ξ = 3/7 and K1 = 9/49."""
    folder = Path(__file__).parent / "released_definitions"
    found = eisenbeton.table(folder / "slabs.toml")
    assert list(found) == ["sigma_b", "c1", "k"]
    assert found.iloc[0].tolist() == pytest.approx([60, math.sqrt(49 / 9 / 60), 3 / 7])
    names = {path.name for path in eisenbeton.build(folder / "office.toml", tmp_path)}
    assert {
        "slabs.csv",
        "pasternak-2.csv",
        "pasternak-3_sigma_e1400_sigma_b50.csv",
        "tee-moment.svg",
    } <= names
