"""Shear, against support/beam.py and sums by hand."""

import math

import numpy as np
import pytest

import eisenbeton
from eisenbeton.core.edition import Edition
from eisenbeton.tasks.catalogue import TASKS
from eisenbeton.tasks.solution import solve_one
from support.beam import Beam
from support.members import members, solved

CLOSE = 2e-4


@pytest.fixture(scope="module")
def designs():
    rows = members("shear", 150)
    found = [(Beam(row), result) for row, result in zip(rows, solved("shear", rows), strict=True)]
    assert sum(result["status"] == "ok" for _, result in found) > 50
    return [(beam, result) for beam, result in found if result["status"] in ("ok", "exceeded")]


def test_the_reaction_and_the_length_to_secure(designs):
    for beam, result in designs:
        assert 1e3 * result["support_shear"] == pytest.approx(beam.shear[0], rel=CLOSE)
        assert result["tau_0"] == pytest.approx(
            beam.shear[0] / beam.member["web_width"] / beam.arm, rel=CLOSE
        )
        assert result["secured_length"] == pytest.approx(beam.secured.sum() * beam.step, abs=0.02)


def test_every_bay_is_covered_and_no_spacing_is_closer_than_needed(designs):
    for beam, result in designs:
        areas = result.get("bent_steel", [0] * int(result["struts"]))
        spacings = zip(areas, result["stirrup_spacings"], result["stirrup_spacings_needed"], strict=True)
        for index, (area, spacing, widest) in enumerate(spacings):
            assert beam.by_bars(area) + beam.by_stirrups(spacing) >= beam.demand(index) * (1 - CLOSE)
            if widest:
                assert beam.by_bars(area) + beam.by_stirrups(widest) == pytest.approx(
                    beam.demand(index), 1e-3
                )
        beyond = beam.shear[beam.x > result["struts"] * beam.bay]
        assert beyond.max() <= 1.1 * 4 * beam.member["web_width"] * beam.arm
        middle = beam.shear[~beam.secured & (beam.shear > 0)]
        assert not middle.size or beam.by_stirrups(result["midspan_spacing"]) >= middle.mean() * (1 - CLOSE)


def test_an_ok_beam_keeps_the_bars_that_its_moment_needs(designs):
    for beam, result in designs:
        if beam.diameters and result["status"] == "ok":
            whole = sum(math.pi * diameter**2 / 4 for diameter in beam.diameters)
            assert result["straight_bars"] == len(beam.diameters) - sum(result["bent_bars"]) >= 2
            for index, bend in enumerate(result["bend_positions"]):
                left = whole - sum(result["bent_steel"][index:])
                assert not bend or beam.moment(bend) <= 1.002 * left * 1200 * beam.arm


def test_the_first_strut_and_the_stirrups_share_balance_the_shear(designs):
    shared = 0
    for beam, result in designs:
        if "strut_stress" in result:
            by_strut = beam.by_bars(result["bent_steel"][0]) * result["strut_stress"] / 1200
            share = 1e3 * result["stirrup_shear"]
            assert by_strut + share in (
                pytest.approx(beam.demand(0), 1e-3),
                pytest.approx(beam.shear[0], 1e-3),
            )
            assert share <= beam.by_stirrups(result["stirrup_spacings"][0]) * (1 + CLOSE)
            assert result["strut_stress"] <= 1200 * (1 + 1e-9)
            shared += share > 0
    assert shared > 10


def test_the_bond_stress(designs):
    halved = set()
    for beam, result in designs:
        if len(set(beam.diameters)) == 1:
            bays = list(enumerate(result["bent_steel"]))
            half = bool(bays) and all(beam.by_bars(area) >= beam.demand(index) for index, area in bays)
            surface = result["straight_bars"] * math.pi * beam.diameters[0] * beam.arm
            assert result["tau_1"] == pytest.approx(beam.shear[0] / surface / (2 if half else 1), rel=CLOSE)
            assert ("bond" in result["message"]) == (beam.diameters[0] > 2.6 and result["tau_1"] > 4.5)
            halved.add(half)
    assert halved == {True, False}


@pytest.mark.parametrize(
    ("web", "slab", "depth", "more", "width"),
    [
        (20, 15, 60, {}, 2 * 4 * 20),
        (40, 10, 60, {}, 2 * 8 * 10),
        (40, 20, 60, {}, 2 * 2 * 60),
        (40, 20, 60, {"rib_spacing": 150}, 150),
        (20, 15, 60, {"one_sided": True}, 3 * 20),
        (40, 10, 60, {"one_sided": True}, 6 * 10),
        (40, 20, 60, {"one_sided": True}, 1.5 * 60),
    ],
)
def test_each_rule_for_the_flange_governs_in_turn(web, slab, depth, more, width):
    """Schlüter 1917, chapter 5."""
    beam = {"web_width": web, "slab_thickness": slab, "total_depth": depth, "lever_arm": 50, **more}
    assert eisenbeton.solve("shear", support_shear=8, load=3, **beam)["flange_width"] == width


def test_the_strut_of_schlueters_second_example_shares_with_its_stirrups(run):
    """He has 7930 kg in the first bay, 2750 kg on its stirrups, and one bar of 3.14 cm²."""
    beam = "--support-shear 8.5 --load 3.7 --web-width 32 --lever-arm 29.75 --truss-depth 31 --steel 6x20"
    found = run(f"solve shear {beam} --format json").json
    assert (found["strut_shear"], found["stirrup_shear"], found["strut_stress"]) == pytest.approx(
        (7.93, 2.75, (7930 - 2750) / 2**0.5 / 3.14), rel=1e-3
    )


def test_of_mixed_bars_the_two_thickest_run_straight():
    """By hand: the one strut has 5657 kg, and the third Ø24 carries only 5429."""
    found = eisenbeton.solve("shear", support_shear=8, load=4, web_width=30, lever_arm=50, steel="2x16+3x24")
    assert found["bent_bars"] == [2] and found["bent_steel"] == pytest.approx([math.pi * (1.2**2 + 0.8**2)])
    assert found["tau_1"] == pytest.approx(8000 / 2 / 50 / (math.pi * (2 * 2.4 + 1.6)))


@pytest.mark.parametrize(
    ("more", "cause"),
    [({"point_load": "30@550"}, "other end"), ({"load": 3, "steel": "3x16"}, "overstressed in bending")],
)
def test_a_simple_beam_that_fails_elsewhere_is_not_ok(more, cause):
    found = eisenbeton.solve("shear", span=600, web_width=30, lever_arm=50, **more)
    assert found["status"] == "exceeded" and cause in found["message"]


def test_the_capacity_is_the_steels_between_the_concretes_and_the_webs():
    rows, governing = members("shear-capacity", 150), set()
    for row, result in zip(rows, solved("shear-capacity", rows), strict=True):
        beam = Beam(row | {"span": 1, "load": 0, "stirrup_legs": 2})
        steel = beam.by_bars({None: 0, "1x16": 0.64, "2x20": 2}[row.get("bent_bars")] * math.pi)
        if row["stirrup_spacing"] <= row["lever_arm"]:
            steel += beam.by_stirrups(row["stirrup_spacing"])
        web = row["web_width"] * row["lever_arm"]
        shear, governs = sorted([(4 * web, "concrete"), (steel, "steel"), (14 * web, "web")])[1]
        assert (1e3 * result["shear"], result["governs"]) == (pytest.approx(shear), governs)
        assert (result["status"] == "ok") == (1e3 * row["support_shear"] <= shear)
        governing.add(governs)
    assert governing == {"concrete", "steel", "web"}


def test_the_capacity_of_schlueters_first_bay():
    """In his second example one bar carries 5330 kg, and the stirrups 2750 kg."""
    web = {"web_width": 32, "lever_arm": 29.75, "stirrup_diameter": 7, "stirrup_spacing": 10}
    found = eisenbeton.solve("shear-capacity", **web, bent_bars=["1x20", "3.14 cm²"])
    np.testing.assert_allclose(
        found[["bent_bar_shear", "stirrup_shear", "shear"]], [[5.33, 2.75, 8.08]] * 2, 1e-3
    )


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"stirrup_spacing": 20}, "`stirrup_diameter`"),
        ({"stirrup_legs": 4}, "`stirrup_spacing`"),
        ({"truss": "single"}, "`bent_bars`"),
        ({"bent_bars": 2}, "2x20mm"),
        ({"stirrup_diameter": 8, "stirrup_spacing": 20, "stirrup_legs": 2.5}, "whole"),
    ],
)
def test_the_capacity_assumes_no_steel(options, cause):
    with pytest.raises(eisenbeton.InputError, match=cause):
        eisenbeton.solve("shear-capacity", web_width=30, lever_arm=50, **options)


@pytest.mark.parametrize("task", TASKS)
def test_the_sheet_of_any_member_gives_the_solvers_results(task):
    for row in members(task, 25, seed=3):
        steps = solve_one(TASKS[task], row, Edition()).explain()
        for step in steps.steps:
            assert step.value == pytest.approx(steps[step.name], rel=1e-6, abs=1e-5), (step, row)
        assert not steps.draw or steps.draw(150, 44).content
