"""A table does what its page and its options say."""

import re

import pytest


def test_table_2_converted_by_its_printed_rule_is_in_equilibrium(run):
    """By Pasternak's eq. 1 with n = 15: ξ = n/(n + γ), μ = 50·ξ/γ and m = 10·σb·ξ·(1 − ξ/3)/2."""
    page = re.sub(r"<[^>]*>", "", run("table pasternak-2 --format html").out)
    with_n, against_n = re.search(r"multiply (.*?) by n/20, and (.*?) by 20/n", page).groups()
    factors = dict.fromkeys(with_n.split(", "), 15 / 20) | dict.fromkeys(against_n.split(", "), 20 / 15)
    names = {"γ": "gamma", "σb": "road_sigma_b", "σe": "road_sigma_e", "m": "road_m", "μ": "mu_percent"}
    rows = [row for row in run("table pasternak-2 --format json").json["rows"] if row["road_m"]]
    assert len(rows) > 10
    for row in rows:
        gamma, sigma_b, sigma_e, m, mu = (row[name] * factors.get(sign, 1) for sign, name in names.items())
        xi = 15 / (15 + gamma)
        assert (sigma_e / sigma_b, mu, m) == pytest.approx(
            (gamma, 50 * xi / gamma, 5 * sigma_b * xi * (1 - xi / 3))
        )


@pytest.mark.parametrize("span", ["--from 4 --to 6 --step 1", "--from 4MPa --to 6MPa --step 1MPa"])
def test_a_range_of_keys_is_in_the_editions_unit(run, span):
    rows = run(f"table coefficients --units si {span} --format json").json["rows"]
    assert sorted({row["sigma_b"] for row in rows}) == pytest.approx([4, 5, 6])
