import numpy as np
import pytest

import eisenbeton
from eisenbeton.aids.catalogue import TABLES
from eisenbeton.aids.parameters import Conversion
from support.oracle import strips

CASES = [
    (float(n), float(sigma_e), float(sigma_b))
    for n, sigma_e, sigma_b in np.random.default_rng(3).uniform((6, 800, 30), (25, 2400, 110), (4, 3))
]


def balanced(n, sigma_e, sigma_b, slab=0.0, web=1.0):
    """For b = h = 1: the neutral axis from the strains, and moment and steel from summed strips."""
    axis = sigma_b / (sigma_b + sigma_e / n)
    force, moment = strips(1, web, slab, 1, axis, sigma_b)
    return axis, moment, 100 * force / sigma_e


@pytest.mark.parametrize(("n", "sigma_e", "sigma_b"), CASES)
class TestEquilibrium:
    def test_table_1(self, n, sigma_e, sigma_b):
        for row in eisenbeton.table("pasternak-1", n=n)[::15].itertuples():
            axis, moment, mu = balanced(n, row.gamma * sigma_b, sigma_b)
            found = (row.xi, row.K1 * sigma_b, row.K2 * row.gamma * sigma_b, row.mu_percent, row.rho)
            assert found == pytest.approx(
                (axis, moment, moment, mu, 100 * moment / (mu * row.gamma * sigma_b))
            )

    def test_universal(self, n, sigma_e, sigma_b):
        for row in eisenbeton.table("pasternak-universal")[::20].itertuples():
            steel = row.gamma_over_n * n * sigma_b
            axis, moment, mu = balanced(n, steel, sigma_b)
            assert (row.xi, row.K1 * sigma_b, row.n_K2 / n * steel, row.n_mu_percent / n) == pytest.approx(
                (axis, moment, moment, mu)
            )

    @pytest.mark.parametrize(
        ("use", "steel", "concrete", "slope", "cap"),
        [("building", 1200, 40, 0.1, 60), ("road", 1000, 35, 0.075, 50), ("rail", 800, 30, 0.05, 40)],
    )
    def test_table_2(self, n, sigma_e, sigma_b, use, steel, concrete, slope, cap):
        """The rules are Pasternak's eq. 4."""
        table = eisenbeton.table("pasternak-2", n=n).dropna(subset=f"{use}_m")
        assert table[f"{use}_sigma_b"].iloc[[0, -1]].tolist() == pytest.approx([cap, concrete])
        for m, b, e, mu in table[[f"{use}_m", f"{use}_sigma_b", f"{use}_sigma_e", "mu_percent"]].to_numpy():
            assert b == pytest.approx(concrete + slope * (steel - e))
            assert (m / 10, mu) == pytest.approx(balanced(n, e, b)[1:])

    @pytest.mark.parametrize("table", ["pasternak-3", "pasternak-4", "pasternak-5"])
    def test_tee_tables(self, n, sigma_e, sigma_b, table):
        rows = eisenbeton.table(table, n=n, sigma_e=sigma_e, sigma_b=sigma_b)
        assert rows.delta.iloc[-1] == pytest.approx(balanced(n, sigma_e, sigma_b)[0])
        for row in rows[::9].itertuples():
            _, moment, mu = balanced(n, sigma_e, sigma_b, row.delta, 0.3)
            assert (row.beta + 0.3 * row.alpha) / 10 == pytest.approx(moment)
            assert (row.beta_over_delta2 + 0.3 * row.alpha_over_delta2) / 10 == pytest.approx(
                moment / row.delta**2
            )
            assert row.mu_percent + 0.3 * row.nu_percent == pytest.approx(mu)

    @pytest.mark.parametrize("units", ["period", "si", "us"])
    def test_coefficients(self, n, sigma_e, sigma_b, units):
        for row in eisenbeton.table("coefficients", n=n, units=units)[::17].itertuples():
            axis, moment, mu = balanced(n, row.sigma_e, row.sigma_b)
            assert (row.xi, row.R, row.mu_percent) == pytest.approx((axis, moment, mu))
            assert (row.c3 * moment**0.5, row.c4 * moment**0.5) == pytest.approx((1, mu / 100))

    def test_emperger(self, n, sigma_e, sigma_b):
        steel = 2 * sigma_e
        for row in eisenbeton.table("emperger-limits", n=n, yield_stress=steel)[::9].itertuples():
            axis, moment, mu = balanced(n, steel, row.cube_strength)
            assert (row.xi, row.W0 * steel, row.mu_max_percent) == pytest.approx((axis, moment, mu))
            assert eisenbeton.table("emperger-w0", n=n, mu_percent=mu).W0[0] * steel == pytest.approx(moment)
            grade = eisenbeton.table("emperger-grade", n=n, mu_percent=mu, yield_stress=steel)
            assert grade.cube_strength[0] == pytest.approx(row.cube_strength)

    def test_ritter(self, n, sigma_e, sigma_b):
        """The cost of a slab for a given moment and steel stress, over a fine range of concrete stresses."""
        states = np.array(
            [balanced(n, sigma_e, stress)[1:] for stress in sigma_b * np.array([0.999, 1, 1.001])]
        )
        depth, mu = states[:, 0] ** -0.5, states[:, 1] / 100
        price_ratio = 1 / (mu[1] * eisenbeton.table("ritter-psi", n=n, mu_percent=100 * mu[1]).psi[0])
        cost = depth * (1 + price_ratio * mu)
        assert cost.argmin() == 1
        w = eisenbeton.table("ritter-w", n=n, price_ratio=price_ratio, mu_ratio=1.1 * price_ratio * mu).w
        assert (w / w[1]).tolist() == pytest.approx(cost / cost[1], rel=1e-9)


@pytest.mark.parametrize(
    ("table", "delta", "printed", "within"),
    [
        ("pasternak-3", 0.21, {"beta": 56.22, "alpha": 13.11}, 0.011),
        ("pasternak-4", 0.12, {"beta": 33.83, "alpha": 28.34}, 0.03),
        ("pasternak-4", 0.12, {"mu_percent": 0.358, "nu_percent": 0.363}, 0.0015),
        ("pasternak-4", 0.12, {"beta_over_delta2": 2349}, 2),
        ("pasternak-4", 0.125, {"beta_over_delta2": 2234}, 2),
    ],
)
def test_the_rows_that_pasternak_quotes_in_examples_8_9_and_11(table, delta, printed, within):
    row = eisenbeton.table(table).set_index("delta").loc[delta]
    assert row[list(printed)].to_dict() == pytest.approx(printed, abs=within)


@pytest.mark.parametrize(
    "table",
    [
        table
        for table in TABLES.values()
        if isinstance(table.parameters.other_n, Conversion)
        and not table.parameters.overstress_rules
        and "n" in table.parameters.defaults
    ],
    ids=lambda t: t.id,
)
@pytest.mark.parametrize("n", [6, 12, 18.5])
def test_converting_by_the_sheets_rule_equals_generating(table, n):
    original = eisenbeton.table(table.id)
    parameters = original.attrs["parameters"]
    rule, ratio = table.parameters.other_n, n / parameters["n"]
    factors = dict.fromkeys(rule.multiplied, ratio) | dict.fromkeys(rule.divided, 1 / ratio)
    converted = original * [factors.get(name, 1) for name in original]
    options = {name: np.multiply(value, factors.get(name, 1)).tolist() for name, value in parameters.items()}
    keys = converted.iloc[:, 0].unique()
    direct = eisenbeton.table(table.id, **(options | {"n": n, table.key.name: keys}))
    columns = [name for name in original if name != "n"]
    np.testing.assert_allclose(converted[columns], direct[columns], rtol=1e-9, atol=1e-12)


def test_a_converted_row_of_table_2_is_a_state_of_stress_for_that_n():
    for row in eisenbeton.table("pasternak-2").dropna(subset="road_m").itertuples():
        assert balanced(15, row.road_sigma_e * 15 / 20, row.road_sigma_b)[1:] == pytest.approx(
            (row.road_m / 10, row.mu_percent * 20 / 15)
        )


def test_the_originals_rows():
    assert eisenbeton.table("pasternak-1").gamma.tolist() == list(range(5, 111))
    assert eisenbeton.table("pasternak-2").gamma.tolist() == pytest.approx(
        sorted([*range(15, 31), 50 / 3, 80 / 3, 200 / 7])
    )
    assert [len(eisenbeton.table(f"pasternak-{number}")) for number in (3, 4, 5)] == [71, 74, 77]


def test_schlueters_figures():
    """His example 2: a 20 mm bar carries 3770 and 5330 kg, and 7 mm stirrups at 10 cm 2750 kg."""
    bar = eisenbeton.table("schlueter-bars", sigma_e=1200).set_index("bar_diameter").loc[20]
    assert (bar.bar_force, bar.shear_double, bar.shear_single) == pytest.approx(
        (3.77, 5.33, 5.33 / 2), abs=0.005
    )
    stirrups = eisenbeton.table("schlueter-stirrups", sigma_e=1200).set_index("spacing")
    assert stirrups.shear_flow_7[10] * 0.2975 == pytest.approx(2.75, abs=0.005)
    # From chapter 2: 10 mm stirrups at 20 cm in a 30 cm web, at 1000 kg/cm², take 2.61 kg/cm².
    assert eisenbeton.table("schlueter-stirrups", sigma_e=1000, spacing=20).shear_flow_10[
        0
    ] * 10 / 30 == pytest.approx(2.61, abs=0.01)


def test_jacobsohns_saving_in_depth():
    """He finds up to 36 % for the rectangle and 23 % for the T."""
    curves = eisenbeton.chart("jacobsohn-8")["panels"][0]["curves"]
    assert [1 - curve["y"][0] for curve in curves[:2]] == pytest.approx([0.36, 0.23], abs=0.005)


def test_units_change_the_numbers_and_not_the_table():
    period, si = (eisenbeton.table("pasternak-3", units=units) for units in ("period", "si"))
    np.testing.assert_allclose(si.beta, period.beta * 9.80665e-3)
    assert si.attrs["title"] == period.attrs["title"] == "Pasternak’s Table III: T-sections"
    assert eisenbeton.table("pasternak-3", n=15).attrs["title"].startswith("After Pasternak’s")


@pytest.mark.parametrize(
    ("table", "options", "cause"),
    [
        ("pasternak-6", {}, "Did you mean"),
        ("pasternak-universal", {"n": 15}, "no meaning"),
        ("pasternak-1", {"sigma_e": 1200}, "no meaning"),
        ("pasternak-1", {"n": -1}, "between"),
        ("pasternak-1", {"start": 0}, "no row 0"),
        ("pasternak-1", {"step": 0}, "zero"),
        ("pasternak-1", {"step": 1e-9}, "limit is 100,000"),
        ("pasternak-3", {"start": 0.5, "stop": 0.6}, "up to 0.4"),
        ("pasternak-3", {"code": "prussia-1916"}, "does not state n"),
        ("pasternak-2", {"code": "switzerland-1935"}, "no overstress rule"),
        ("jacobsohn-1", {"step": 2}, "no meaning"),
    ],
)
def test_refusals(table, options, cause):
    with pytest.raises(eisenbeton.InputError, match=cause):
        eisenbeton.table(table, **options)


def test_an_overstress_rule_of_ones_own_starts_and_ends_at_its_corners():
    """By hand: the cap of 70 is reached at σe = 1400 − 20/0.05 = 1000."""
    table = eisenbeton.table(
        "pasternak-2", sigma_e=1400, sigma_b=50, overstress_slope=0.05, overstress_cap=70
    )
    assert table.gamma.tolist() == pytest.approx([1000 / 70, *range(15, 29)])
    assert table.own_sigma_b.iloc[[0, -1]].tolist() == pytest.approx([70, 50])
