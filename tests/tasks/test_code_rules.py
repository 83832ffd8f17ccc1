"""A task applies all of a code's rules, and says where the user's figures depart from them."""

import math

import pytest

import eisenbeton
from eisenbeton.core.edition import Edition
from eisenbeton.tasks.catalogue import TASKS
from eisenbeton.tasks.solution import solve_one

BEAM = {"width": 30, "effective_depth": 52, "steel": "4x20", "moment": 3}
RAIL = {"code": "sbb-1915-rail"}
ITALY = {"code": "italy-1939", "steel_grade": "mild"}
INDIA = {"code": "is456-2000", "concrete_strength": 20, "steel_grade": "fe250", "units": "si"}
TEE = {"width": 1200, "web_width": 250, "slab_thickness": 80, "effective_depth": 550, "moment": 205}
CONCRETE = {"width": 30, "effective_depth": 36, "total_depth": 40}
COLUMN = {**CONCRETE, "steel": "2x16", "top_steel": "2x16", "top_depth": 4, "axial": 50}
# By hand, in cm²: the concrete, and four bars of 16 mm counted n = 10 times.
COLUMN_AREA = 30 * 40 + 10 * 4 * math.pi * 0.8**2


@pytest.mark.parametrize(
    ("options", "said"),
    [
        (RAIL | {"sigma_b": 60}, "60 kg/cm², which is more lenient than the code’s 30 kg/cm²"),
        (RAIL | {"sigma_e": 1600}, "1600 kg/cm², which is more lenient than the code’s 800 kg/cm²"),
        (RAIL | {"overstress": True, "overstress_cap": 50}, "more lenient than the code’s 40 kg/cm²"),
        (RAIL | {"n": 10}, "given as 10, but the code has 20"),
        ({"code": "italy-1939", "sigma_e": 3000}, "not compared with the code’s figure"),
        (ITALY | {"overstress": True, "overstress_slope": 0.1, "overstress_cap": 60}, "not this code’s"),
    ],
)
def test_a_figure_that_may_be_more_lenient_than_the_codes_draws_a_caution(options, said):
    assert said in eisenbeton.solve("stresses", **BEAM, **options)["message"]


@pytest.mark.parametrize("options", [{"sigma_b": 28}, {"sigma_e": "78.46MPa"}, {"n": 20}])
def test_a_stricter_or_equal_figure_draws_none(options):
    assert eisenbeton.solve("stresses", **BEAM, **RAIL, **options)["message"] == ""


def test_each_row_is_cautioned_for_its_own_figure():
    found = eisenbeton.solve("stresses", **BEAM, **RAIL, sigma_b=[30, 45, 60])["message"]
    assert found[0] == "" and "45 kg/cm²" in found[1] and "60 kg/cm²" in found[2]


def test_declining_a_codes_deduction_draws_a_caution():
    options = {**TEE, **INDIA, "steel": "10x20", "top_steel": "2x12", "top_depth": 40}
    assert "not done here" in eisenbeton.solve("stresses", **options, deduct_concrete=False)["message"]


def test_thick_bars_have_the_lower_stress():
    """IS 456, Table 22: 140 MPa up to 20 mm and 130 above. A 20 mm square has the area of a 22.6 mm round."""
    steel = ["6x25", "10x20", "8x20+1x25", "8x20sq", 2945, "6x999"]
    found = eisenbeton.solve("stresses", **TEE, **INDIA, steel=steel)
    assert list(found["sigma_e_allowed"][:5]) == pytest.approx([130, 140, 130, 130, 140])
    assert list(found["status"][[0, 1, 4, 5]]) == ["exceeded", "ok", "ok", "bad_input"]
    assert found["message"][1] == "" and "diameter of some bars is not known" in found["message"][4]


def test_the_users_stress_for_thick_bars_is_compared_with_the_lower_one():
    found = eisenbeton.solve("stresses", **TEE, **INDIA, steel="6x25", sigma_e=140)
    assert found["status"] == "ok" and "more lenient than the code’s 130 MPa" in found["message"]


def test_thick_bent_up_bars_have_the_lower_stress():
    """By hand: f·σe·√2 in a double truss."""
    web = {"web_width": 250, "lever_arm": 450, "tau_concrete": 0.4, "tau_limit": 1.8}
    found = eisenbeton.solve("shear-capacity", **web, **INDIA, bent_bars="1x25")
    assert found["bent_bar_shear"] == pytest.approx(math.pi * 12.5**2 * 130 * math.sqrt(2) / 1000)


@pytest.mark.parametrize("more", [{}, {"sigma_b": 40}])
def test_a_moment_does_not_lift_the_axial_stress(more):
    found = eisenbeton.solve("stresses", **COLUMN, **ITALY, **more, moment=[0, 0.01, -0.01])
    assert list(found["status"]) == ["exceeded"] * 3
    assert list(found["utilisation"]) == pytest.approx([50_000 / COLUMN_AREA / 35] * 3)


def test_the_verdict_does_not_jump_at_a_moment_of_zero():
    """With steel on one face only, the force at mid-depth bends the section."""
    for axial in (36, 40, 44, 48):
        found = eisenbeton.solve("stresses", **CONCRETE, **ITALY, steel="4x20", axial=axial, moment=[0, 1e-3])
        assert found["utilisation"][0] == pytest.approx(found["utilisation"][1], rel=1e-3)


def test_a_column_beyond_the_axial_stress_has_no_capacity():
    most = 35 * COLUMN_AREA / 1000
    found = eisenbeton.solve("capacity", **COLUMN | {"axial": [0.999 * most, 1.001 * most]}, **ITALY)
    assert list(found["status"]) == ["ok", "no_solution"]


@pytest.mark.parametrize("moment", [0, 0.01])
@pytest.mark.parametrize(
    ("task", "options", "name", "expected"),
    [
        # By hand: the section needs 50 000/35 cm², to which steel adds ten times its area.
        ("steel", CONCRETE | {"symmetric": True}, "steel", (50_000 / 35 - 1200) / 20),
        ("depth", {"width": 30, "cover": 4}, "total_depth", 50_000 / 35 / 30),
        ("width", {"effective_depth": 36, "total_depth": 40}, "width", 50_000 / 35 / 40),
    ],
)
def test_a_design_keeps_the_axial_stress(task, options, name, expected, moment):
    solution = solve_one(TASKS[task], {**options, **ITALY, "axial": 50, "moment": moment}, Edition())
    found = solution.results
    assert (found["status"], found["governs"]) == ("ok", "concrete")
    assert found[name] == pytest.approx(expected)
    (step,) = (step for step in solution.explain().steps if step.name == "sigma_axial")
    assert step.value == pytest.approx(35)


def test_two_open_layers_share_the_steel_that_the_axial_stress_needs():
    """By hand, their sum is (P/35 − 1200)/10. The moment calls for more of it on top."""
    found = eisenbeton.solve("steel", **CONCRETE, **ITALY, top_depth=4, axial=69, moment=3)
    assert found["status"] == "ok" and found["top_steel"] > found["steel"]
    assert found["steel"] + found["top_steel"] == pytest.approx((69_000 / 35 - 1200) / 10)


def test_bottom_steel_alone_is_no_design_where_it_overstresses_the_top():
    found = eisenbeton.solve("steel", **CONCRETE, **ITALY, axial=46, moment=0.01)
    assert found["status"] == "no_solution" and "steel on both faces" in found["message"]
