"""What holds for any member. The judge is support/oracle.py, which shares no code with the solver."""

from functools import cache

import numpy as np
import pytest

import eisenbeton
from eisenbeton.tasks.catalogue import TASKS
from support.members import SOUGHT, members, solved
from support.oracle import section_stresses, utilisation

COUNT = 80
KEPT = 1 + 1e-6


@cache
def designs(task, **options):
    rows = [row | options for row in members(task, COUNT)]
    if options:
        rows = [
            {"top_depth": 5} | {name: x for name, x in row.items() if name != "top_steel"} for row in rows
        ]
    return list(zip(rows, solved(task, rows), strict=True))


def built(task, **options):
    """The members whose design is ok, with what was sought."""
    found = [
        row | {name: result[name] for name in (*SOUGHT[task], "top_steel") if name in result}
        for row, result in designs(task, **options)
        if result["status"] == "ok"
    ]
    assert len(found) > COUNT / 4
    return found


def test_stresses_and_verdicts_are_the_oracles():
    rows = [row | {"moment": -row["moment"]} for row, _ in designs("stresses") if not row.get("neglect_web")]
    for row, result in [*designs("stresses"), *zip(rows, solved("stresses", rows), strict=True)]:
        if not (expected := section_stresses(row)):
            assert result["status"] == "no_solution", row
            continue
        ours = (result["sigma_b"], result["sigma_e"], result.get("sigma_top", 0))
        assert ours == pytest.approx(expected, rel=1e-6, abs=1e-5), row
        assert (result["status"] == "ok") == (utilisation(row) <= 1), row


@pytest.mark.parametrize("task", [task for task in SOUGHT if task != "stresses"])
def test_an_ok_design_keeps_its_allowables(task):
    for row in built(task):
        assert utilisation(row) <= KEPT, row
    assert {result["status"] for _, result in designs(task)} <= {"ok", "no_solution"}


@pytest.mark.parametrize("task", ["depth", "width", "slab"])
def test_no_size_can_be_one_per_cent_smaller(task):
    name = SOUGHT[task][0]
    for row in built(task):
        smaller = row | {name: 0.99 * row[name]}
        if task == "depth":
            smaller["total_depth"] = smaller[name] + row["cover"]
        if row[name] and smaller["width"] >= row.get("web_width", 0):
            assert utilisation(smaller) > 1, row
            assert utilisation(smaller | {"steel": 0}) > 1, row


def test_depth_where_the_top_bar_is_not_compressed():
    member = {"width": 28, "n": 16, "sigma_e": 1180, "sigma_b": 39, "top_depth": 6.5, "cover": 3.8}
    on_axis = member | {"top_steel": 6.3, "moment": 0.18, "axial": 2.9}
    found = eisenbeton.solve("depth", **on_axis)
    assert utilisation(on_axis | {name: found[name] for name in SOUGHT["depth"]}) <= KEPT
    assert "tension steel" in eisenbeton.solve("depth", **member, top_steel=39, moment=0.07)["message"]


def lesser_steels(row, total):
    """Ways to place less steel, each layer alone among them."""
    if "top_steel" in row:
        return [{"steel": share * total} for share in (0, 0.3, 0.7, 0.99)]
    if row.get("symmetric"):
        return [dict.fromkeys(("steel", "top_steel"), share * total / 2) for share in (0, 0.3, 0.7, 0.99)]
    tops = np.linspace(0, 1, 11) if "top_depth" in row else [0]
    return [{"steel": 0.99 * total * (1 - top), "top_steel": 0.99 * total * top} for top in tops]


@pytest.mark.parametrize("options", [{}, {"symmetric": True}])
def test_no_steel_can_be_one_per_cent_less_and_none_is_missed(options):
    for row, result in designs("steel", **options):
        assert result["status"] in ("ok", "no_solution")
        # Where there is said to be no solution, a steel ratio that surely fits must fail.
        total = 0.06 * row.get("web_width", row["width"]) * row["effective_depth"]
        if result["status"] == "ok":
            steel = {name: result[name] for name in ("steel", "top_steel") if name in result}
            total = sum(steel.values())
            assert utilisation(row | steel) <= KEPT, row
            assert not options or steel["steel"] == steel["top_steel"]
            lesser = {name: 0.99 * area for name, area in steel.items()}
            assert not total or utilisation(row | lesser) > 1, row
        for steel in lesser_steels(row, total) if total else ():
            assert utilisation(row | steel) > 1, (row, steel, result)


def test_the_allowables_hold_between_the_least_and_the_greatest_moment_only():
    with_least = 0
    for row, result in designs("capacity"):
        if result["status"] != "ok":
            scale = row["width"] * row["effective_depth"] ** 2 * row["sigma_b"] / 1e5
            assert all(utilisation(row | {"moment": m * scale}) > 1 for m in np.linspace(0, 0.4, 15)), row
            continue
        least, greatest = result.get("moment_min", 0), result["moment"]
        for share in (1e-5, 0.5, 1):
            assert utilisation(row | {"moment": least + share * (greatest - least)}) <= KEPT, row
        assert utilisation(row | {"moment": 1.01 * greatest}) > 1, row
        if least:
            with_least += 1
            assert utilisation(row | {"moment": 0.99 * least}) > 1, row
    assert with_least > 2


def test_results_are_continuous_through_no_moment():
    rows = [row for row, _ in designs("stresses") if "axial" in row]
    below, at, above = (solved("stresses", [row | {"moment": m} for row in rows]) for m in (-1e-7, 0, 1e-7))
    for results in zip(below, at, above, strict=True):
        assert len({result["status"] for result in results}) == 1
        for name in ("sigma_b", "sigma_e", "sigma_top"):
            assert np.ptp([result.get(name, 0) for result in results]) < 0.01


@pytest.mark.parametrize("task", TASKS)
def test_arrays_equal_single_calls(task):
    rows = members(task, 12, seed=2)
    for row, together in zip(rows, solved(task, rows), strict=True):
        alone = {name: x for name, x in eisenbeton.solve(task, **row).items() if x is not None}
        assert alone.pop("units") == "period" and alone.keys() == together.keys()
        for name, value in alone.items():
            expected = value if isinstance(value, str | list) else pytest.approx(value, rel=1e-8, abs=1e-8)
            assert together[name] == expected, (name, row)


@pytest.mark.parametrize(
    ("task", "more"), [("steel", {}), ("steel", {"top_depth": 4}), ("stresses", {"steel": 0})]
)
def test_a_row_does_not_depend_on_neighbours_that_have_no_answer(task, more):
    """By hand: at e = 15 cm plain concrete is compressed over 30 cm, and σb = 2·20 000/(40·30)."""
    section = {"width": 40, "effective_depth": 46, "total_depth": 50, "code": "sbb-1915-building", **more}
    found = eisenbeton.solve(task, **section, axial=[20, *range(15, 35)], moment=[3, *[70] * 20])
    assert (found.status[0], found.sigma_b[0]) == ("ok", pytest.approx(100 / 3))


def test_the_other_papers_designs_keep_their_stresses():
    for task in ("economy", "concrete-grade"):
        for row, result in designs(task):
            section = row | result | {"neglect_web": "web_width" in row}
            sigma_b, sigma_e, _ = section_stresses(section)
            assert (sigma_b, sigma_e) == pytest.approx((result["sigma_b"], result["sigma_e"]), rel=1e-6)
            # Emperger's concrete reaches its strength when the steel yields, at twice the working load.
            allowed = row["sigma_b"] if task == "economy" else row["cube_strength"] / 2
            assert (result["status"] == "ok") == (sigma_b <= allowed)
