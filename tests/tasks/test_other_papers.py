import numpy as np
import pytest

import eisenbeton

SCHLUETER = {"load": 3.7, "web_width": 32, "lever_arm": 29.75, "steel": "6x20mm"}


@pytest.mark.parametrize("slab", [None, 6, 12, 40])
@pytest.mark.parametrize("price_ratio", [60, 250])
def test_the_cheapest_ratio_is_the_minimum_of_the_cost(slab, price_ratio):
    """Brute force: design the steel at every depth, and price each section."""
    rib = {"web_width": 25, "slab_thickness": slab} if slab else {}
    loads = {"width": 120, "moment": 30, "sigma_e": 1600, "n": 10, **rib}
    found = eisenbeton.solve("economy", price_ratio=price_ratio, **loads)
    depths = np.linspace(0.7, 1.4, 7001) * found["effective_depth"]
    designs = eisenbeton.solve(
        "steel", effective_depth=depths, total_depth=depths + 30, sigma_b=350, neglect_web=bool(slab), **loads
    )
    best = np.argmin(120 * depths + price_ratio * designs.steel)
    assert found["effective_depth"] == pytest.approx(depths[best], rel=2e-4)
    assert (found["steel"], found["sigma_b"]) == pytest.approx(
        (designs.steel[best], designs.sigma_b[best]), rel=4e-4
    )


def test_ritters_price_ratios():
    """His prices give 1.3 · 7850 · 0.44/40, and for his rib about 2.2 times that."""
    prices = {"concrete_price": 40, "steel_price": 0.44}
    assert eisenbeton.solve("economy", **prices)["price_ratio"] == pytest.approx(112.255)
    rib = eisenbeton.solve("economy", **prices, formwork_price=6, width=120, web_width=24)
    assert rib["price_ratio"] / 112.255 == pytest.approx(2.2, abs=0.03)


def test_us_prices_are_per_cubic_yard_pound_and_square_foot():
    """Worked in feet: steel weighs 490.06 lb/ft³, and a cubic yard has 27 ft³."""
    prices = {"concrete_price": 30, "steel_price": 0.2, "units": "us"}
    steel, concrete = 1.3 * 0.2 * 490.06, 30 / 27
    assert eisenbeton.solve("economy", **prices)["price_ratio"] == pytest.approx(steel / concrete, rel=1e-5)
    rib = eisenbeton.solve("economy", **prices, formwork_price=0.5, width=48, web_width=12)
    assert rib["price_ratio"] == pytest.approx(steel * 4 / (concrete * 1 + 2 * 0.5), rel=1e-5)


def test_emperger_designs_what_pasternak_does_and_warns_beyond_mu_max():
    beam = {"moment": 9, "width": 30, "effective_depth": 55, "n": 15}
    found = eisenbeton.solve("concrete-grade", **beam, yield_stress=2400, cube_strength=[180, 80])
    assert found.steel[0] == pytest.approx(
        eisenbeton.solve("steel", **beam, sigma_e=1200, sigma_b=200)["steel"]
    )
    assert found.status.tolist() == ["ok", "exceeded"]


@pytest.mark.parametrize("share", [0, 0.2, 0.45])
def test_prestress_edge_stresses_by_elementary_beam_theory(share):
    proportions = {
        "web_ratio": 0.25,
        "bottom_width_ratio": 0.4,
        "top_flange_ratio": 0.15,
        "bottom_flange_ratio": 0.3,
    }
    found = eisenbeton.solve("prestress", **proportions, live_share=share, moment=80, width=90, sigma_b=120)
    depth, force = found["total_depth"], 1e3 * found["prestress"]
    y = (np.arange(20_000) + 0.5) / 20_000 * depth
    strip = 90 * np.select([y < 0.15 * depth, y > 0.7 * depth], [1, 0.4], 0.25) * depth / len(y)
    centroid = (strip * y).sum() / strip.sum()
    inertia = (strip * (y - centroid) ** 2).sum()
    expected = [
        prestress / strip.sum()
        + (moment - prestress * (0.9 * depth - centroid)) * (centroid - edge) / inertia
        for prestress, moment in ((force, (1 - share) * 80e5), (0.88 * force, 80e5))
        for edge in (0, depth)
    ]
    names = ("sigma_top_initial", "sigma_bottom_initial", "sigma_top_final", "sigma_bottom_final")
    assert [found[name] for name in names] == pytest.approx(expected, abs=1e-4)
    assert (min(expected), max(expected)) == pytest.approx((0, 120), abs=1e-4)


def test_range_3_names_the_tendon_position_that_works():
    refused = eisenbeton.solve("prestress", shape="tee", live_share=0.7)
    assert (refused["status"], refused["range"], refused["r1"]) == ("no_solution", 3, None)
    again = eisenbeton.solve(
        "prestress", shape="tee", live_share=0.7, tendon_position=refused["tendon_position_needed"] - 1e-9
    )
    assert (again["status"], again["s2"]) == ("ok", pytest.approx(0.7))


def test_a_tendon_inside_the_kern_is_refused():
    with pytest.raises(eisenbeton.InputError, match=r"at least 0\.667"):
        eisenbeton.solve("prestress", shape="rectangle", live_share=0.2, tendon_position=0.6)


def test_schlueters_first_example():
    found = eisenbeton.solve("shear", support_shear=6.16, **SCHLUETER)
    assert (found["bent_bars"], found["straight_bars"], round(found["strut_stress"])) == ([2, 1], 3, 693)
    assert found["stirrup_spacings"] == [20, 20]


@pytest.mark.parametrize("rise", [None, 31])
def test_schlueters_second_example(rise):
    found = eisenbeton.solve("shear", support_shear=8.5, truss_depth=rise, **SCHLUETER)
    assert (found["bent_bars"], found["straight_bars"]) == ([1, 1, 1, 1], 2)
    assert found["stirrup_spacings"] == [10, 15, 20, 20]
    assert not rise or found["stirrup_spacings_needed"][1] == pytest.approx(19.0, abs=0.05)


def test_shear_limits_point_loads_trusses_and_flange():
    """By hand, with b′·z = 1500 cm², so that the concrete takes 6 t and no web more than 21 t."""
    beam = {"web_width": 30, "lever_arm": 50, "load": 2}
    found = eisenbeton.solve("shear", support_shear=[5, 12, 22], **beam)
    assert found.secured_length.tolist()[:2] == [0, 300] and found.status.tolist() == [
        "ok",
        "ok",
        "no_solution",
    ]
    assert found.web_width_needed[2] == pytest.approx(22000 / 14 / 50)
    assert eisenbeton.solve("shear", support_shear=12, point_load="5@120", **beam)["secured_length"] == 120
    forces = [
        eisenbeton.solve("shear", support_shear=12, **beam, **truss)["strut_force"]
        for truss in ({"truss": "single"}, {}, {"strut_spacing": 25})
    ]
    assert forces == pytest.approx(np.array([2, 1, 0.5]) * 12 / 2**0.5)
    tee = {"support_shear": 12, "slab_thickness": 10, "total_depth": 60, **beam}
    widths = [
        eisenbeton.solve("shear", **tee, **more)["flange_width"]
        for more in ({}, {"rib_spacing": 140}, {"one_sided": True})
    ]
    assert widths == [160, 140, 60]


def test_thick_bars_need_the_bond_check():
    found = eisenbeton.solve("shear", support_shear=12, load=4, web_width=30, lever_arm=50, steel="4x34")
    assert found["status"] == "exceeded" and "bond" in found["message"]


def test_the_concrete_stress_of_a_grade_follows_the_given_steel_stress():
    """By equilibrium of the cracked rectangle, σb·ξ/2 = μ·σe."""
    found = eisenbeton.solve("concrete-grade", mu_percent=0.8, yield_stress=3600, sigma_e=1200)
    assert found["sigma_b"] * found["xi"] / 2 == pytest.approx(0.008 * 1200)


def test_shrinkage_and_creep_take_1200_of_the_steels_prestress():
    """Jacobsohn 1952, eq. 17."""
    found = eisenbeton.solve("prestress", shape="tee", live_share=0.3, steel_prestress=6000)
    assert found["retention"] == pytest.approx(0.8)
