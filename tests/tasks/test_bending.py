import numpy as np
import pandas as pd
import pytest

import eisenbeton
from eisenbeton.core.edition import Edition
from eisenbeton.publish.calculations.sheet import calculation_page
from eisenbeton.tasks.catalogue import TASKS
from eisenbeton.tasks.solution import solve_one
from support.members import SOUGHT
from support.oracle import section_stresses

BEAM = {"width": 30, "effective_depth": 60, "sigma_e": 1200, "sigma_b": 40}
VARIANTS = [
    (task, shape, axial, top)
    for task in SOUGHT
    for shape in ("rectangle", "tee", "no-web")
    for axial in (False, True)
    for top in (False, True)
    if task != "stresses" and (task, shape) != ("slab", "rectangle")
]


def cases(task, shape, axial, top, count=150):
    random = np.random.default_rng(len(task) + axial + 2 * top)
    depth, web = random.uniform(40, 120, count), random.uniform(20, 50, count)
    width = web * (1 if shape == "rectangle" else random.uniform(2, 5, count))
    given = {
        "width": width,
        "effective_depth": depth,
        "total_depth": depth + 5,
        "steel": 0.006 * width * depth,
    }
    given |= {
        "moment": width * depth**2 * random.uniform(0.5, 9, count) / 1e5,
        "n": random.uniform(8, 20, count),
    }
    given |= {"sigma_e": random.uniform(800, 2000, count), "sigma_b": random.uniform(35, 80, count)}
    if shape != "rectangle":
        given |= {
            "web_width": web,
            "slab_thickness": random.uniform(8, 25, count),
            "neglect_web": shape == "no-web",
        }
    if axial:
        given["axial"] = width * depth * random.uniform(-6, 12, count) / 1e3
    if top:
        given |= {"top_depth": 4.0, "n_top": 10.0} | (
            {} if task == "steel" else {"top_steel": 0.002 * web * depth}
        )
    return {name: x for name, x in given.items() if name not in SOUGHT[task]} | (
        {"cover": 5.0} if task == "depth" else {}
    )


@pytest.mark.parametrize(("task", "shape", "axial", "top"), VARIANTS)
def test_analysis_of_a_design_returns_the_allowable_stresses(task, shape, axial, top):
    given = cases(task, shape, axial, top)
    design = eisenbeton.solve(task, **given)
    assert set(design.status) <= {"ok", "no_solution"}
    assert (design.message[design.status != "ok"].str.len() > 20).all()
    kept = (
        (design.status == "ok") & (design.get("steel", 1) > 0) & (design.get("slab_thickness", 1) > 0)
    ).to_numpy()
    kept = kept & ~design.message.str.contains("slab alone").to_numpy()
    assert kept.sum() > 20
    built = given | {name: design[name].to_numpy() for name in (*SOUGHT[task], "top_steel") if name in design}
    built = {name: x[kept] if np.ndim(x) else x for name, x in built.items() if name != "cover"}
    analysis = eisenbeton.solve("stresses", **built)
    np.testing.assert_allclose(analysis.utilisation, 1, rtol=1e-6)
    np.testing.assert_allclose(analysis.sigma_b, design.sigma_b[kept], rtol=1e-6, atol=1e-6)
    if task in ("balanced", "depth"):
        np.testing.assert_allclose(analysis[["utilisation_steel", "utilisation_concrete"]], 1, rtol=1e-6)


def assert_steps_give_the_results(task, options):
    solution = solve_one(TASKS[task], options, Edition())
    steps = solution.explain()
    for step in steps.steps:
        assert step.value == pytest.approx(steps[step.name], rel=1e-6, abs=1e-6), (step, options)
        assert "_" not in step.numbers
    assert bool(calculation_page(solution).values["figure"]) == bool(steps.steps)
    return len(steps.steps)


@pytest.mark.parametrize(("task", "shape", "axial", "top"), VARIANTS)
def test_the_sheets_formulas_give_the_solvers_results(task, shape, axial, top):
    given = cases(task, shape, axial, top, count=8)
    rows = [{name: x[row] if np.ndim(x) else x for name, x in given.items()} for row in range(8)]
    assert sum(assert_steps_give_the_results(task, row) for row in rows) > 8


@pytest.mark.parametrize("moment", [-12, -1, 0, 1, 20])
@pytest.mark.parametrize("axial", [-60, 0, 30, 200])
@pytest.mark.parametrize("flange", [{}, {"web_width": 25, "slab_thickness": 25}])
def test_the_sheet_of_any_state_of_stress(moment, axial, flange):
    section = {"total_depth": 65, "steel": 20, "top_steel": 12, "top_depth": 5, "n_top": 10}
    assert (
        assert_steps_give_the_results(
            "stresses", BEAM | section | flange | {"moment": moment, "axial": axial}
        )
        > 1
    )


@pytest.mark.parametrize(
    ("task", "options"),
    [
        ("economy", {"price_ratio": 80, "mu_percent": 0.5, "sigma_e": 1600, "moment": 5, "width": 100}),
        (
            "economy",
            {
                "concrete_price": 40,
                "steel_price": 0.44,
                "formwork_price": 6,
                "width": 120,
                "web_width": 24,
                "slab_thickness": 9,
                "moment": 40,
                "sigma_e": 1600,
                "mu_percent": 0.6,
            },
        ),
        (
            "concrete-grade",
            {"yield_stress": 2400, "moment": 9, "width": 30, "effective_depth": 55, "cube_strength": 180},
        ),
        ("concrete-grade", {"yield_stress": 2400, "steel": 9, "width": 30, "effective_depth": 55}),
        (
            "prestress",
            {
                "shape": "tee",
                "live_share": 0.3,
                "moment": 50,
                "width": 80,
                "sigma_b": 120,
                "steel_prestress": 9000,
            },
        ),
        ("prestress", {"web_ratio": 0.3, "live_share": 0.05}),
        (
            "shear",
            {
                "span": 600,
                "load": 2,
                "point_load": "4@120",
                "web_width": 30,
                "lever_arm": 50,
                "steel": "8x28",
                "truss": "single",
            },
        ),
        (
            "shear",
            {
                "support_shear": 9,
                "load": 3,
                "web_width": 30,
                "lever_arm": 50,
                "strut_spacing": 30,
                "steel": "8x20",
            },
        ),
        ("shear", {"support_shear": 3, "load": 3, "web_width": 30, "lever_arm": 50}),
    ],
)
def test_the_other_papers_sheets(task, options):
    assert assert_steps_give_the_results(task, options) > 3


def test_the_concrete_governs_pasternaks_second_case():
    """By hand: K1 = M/(σb·b·h²) = 5/24 gives ξ = 1/2, γ = 20 and μ = 1.25 %."""
    found = eisenbeton.solve("steel", **BEAM, moment=9)
    assert (found["steel"], found["sigma_e"], found["governs"]) == (
        pytest.approx(22.5),
        pytest.approx(800),
        "concrete",
    )


def test_tension_between_the_layers_follows_the_lever_rule():
    found = eisenbeton.solve("steel", **BEAM, total_depth=65, top_depth=5, axial=-66, moment=3.63)
    assert (found["steel"], found["top_steel"], found["sigma_b"]) == pytest.approx((33, 22, 0))


@pytest.mark.parametrize(
    ("task", "options", "status", "advice"),
    [
        ("steel", {"moment": 40}, "no_solution", "top steel"),
        ("steel", {"moment": 1, "axial": 30, "total_depth": 65}, "ok", "No tension steel"),
        ("steel", {"moment": 0}, "ok", "No tension steel"),
        ("steel", {"moment": 1, "axial": -50, "total_depth": 65}, "no_solution", "`top_depth`"),
        ("steel", {"moment": 1, "axial": 900, "total_depth": 65, "top_depth": 5}, "no_solution", "deeper"),
        ("slab", {"moment": 40, "web_width": 20}, "no_solution", "wider slab"),
        ("stresses", {"moment": -5, "steel": 10}, "no_solution", "`top_steel`"),
        ("stresses", {"moment": 5, "steel": 0}, "no_solution", "no steel"),
        ("stresses", {"moment": 9, "steel": 10}, "exceeded", "steel stress is exceeded"),
        ("capacity", {"steel": 10, "axial": 500, "total_depth": 65}, "no_solution", "axial force alone"),
    ],
)
def test_no_solution_is_an_answer(task, options, status, advice):
    found = eisenbeton.solve(task, **BEAM, **options)
    assert found["status"] == status and advice in found["message"]
    assert found.get("steel") in (None, 0) and all(value == value for value in found.values())


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"axial": 5}, "`total_depth`"),
        ({"top_steel": 5}, "`top_depth`"),
        ({"neglect_web": True}, "`web_width`"),
        ({"web_width": 50, "slab_thickness": 10}, "wider"),
        ({"overstress": True}, "`code`"),
        ({"code": "prussia-1916"}, "give `n`"),
        ({"width": -3}, "positive"),
        ({"price_ratio": 100}, "no meaning"),
        ({"widht": 3}, "Did you mean 'width'"),
    ],
)
def test_refusals(options, cause):
    with pytest.raises(eisenbeton.InputError, match=cause):
        eisenbeton.solve("stresses", **(BEAM | {"steel": 10, "moment": 5} | options))


def test_a_bad_row_of_an_array_spoils_no_other():
    widths = pd.Series([30, -1, np.nan, 0.4], index=list("abcd"))
    found = eisenbeton.solve("stresses", width=widths, effective_depth=60, steel=10, moment=5)
    assert found.status.to_dict() == {"a": "ok", "b": "bad_input", "c": "bad_input", "d": "bad_input"}
    assert found.sigma_b.isna().tolist() == [False, True, True, True]
    assert "0.4m" in found.message["d"]


def test_an_overstressed_design_keeps_to_the_rule():
    """Pasternak's eq. 4 for buildings: σb = 40 + 0.1 (1200 − σe), and 60 at most."""
    rule = {"width": 30, "effective_depth": 60, "code": "sbb-1915-building", "overstress": True}
    moments = np.linspace(7.6, 18, 40)
    design = eisenbeton.solve("steel", **rule, moment=moments)
    np.testing.assert_allclose(design.sigma_b, np.minimum(40 + 0.1 * (1200 - design.sigma_e), 60))
    assert design.sigma_b.min() < 41 and design.sigma_e.min() < 1000
    np.testing.assert_allclose(eisenbeton.solve("capacity", **rule, steel=design.steel).moment, moments)


def test_a_compressed_bar_counts_alike_on_either_face():
    """By hand, the uncracked T with the bottom bar counted ten times."""
    parts = [(75 * 12, 6, 12), (25 * 60, 30, 60), (10 * 30, 55, 0)]
    area = sum(part for part, _, _ in parts)
    centroid = sum(part * y for part, y, _ in parts) / area
    inertia = sum(part * (height**2 / 12 + (y - centroid) ** 2) for part, y, height in parts)
    tee = {"width": 100, "web_width": 25, "slab_thickness": 12, "effective_depth": 55, "total_depth": 60}
    found = eisenbeton.solve(
        "stresses", **tee, steel=30, axial=80, moment=[1e-6, -1e-6], code="sbb-1915-building"
    )
    np.testing.assert_allclose(
        found.sigma_b, 8e4 * (1 / area + (30 - centroid) * (60 - centroid) / inertia), 1e-5
    )
    assert set(found.status) == {"exceeded"}


def test_deducting_the_concrete_leaves_the_bars_stress_n_times_the_concretes():
    """By hand: 15x² + 9·10(x − 5) = 10·20(50 − x)."""
    axis = max(np.roots([15, 290, -10450]))
    beam = {"width": 30, "effective_depth": 50, "steel": 20, "top_steel": 10, "top_depth": 5, "moment": 10}
    found = eisenbeton.solve("stresses", **beam, n=10, deduct_concrete=True)
    assert found["neutral_axis"] == pytest.approx(axis)
    assert found["sigma_top"] == pytest.approx(-10 * found["sigma_b"] * (axis - 5) / axis)


def test_the_least_depth_under_a_large_compression_needs_no_steel():
    """By hand: P/(b·H) + 6M/(b·H²) = 40."""
    found = eisenbeton.solve("depth", width=40, cover=4, axial=60, moment=2, code="sbb-1915-building")
    assert (found["total_depth"], found["steel"]) == pytest.approx((max(np.roots([1600, -6e4, -12e5])), 0))


def test_top_steel_near_the_neutral_axis_is_not_used():
    """By hand: K1 = 0.15 gives ξ, and μ = ξ²/(2n(1 − ξ))."""
    xi = 1.5 - (2.25 - 0.9) ** 0.5
    slab = {"width": 100, "effective_depth": 10, "top_depth": 2.4, "n": 10, "sigma_e": 1200, "sigma_b": 40}
    found = eisenbeton.solve("steel", **slab, moment=0.6)
    assert (found["steel"], found["top_steel"]) == pytest.approx((1000 * xi**2 / (20 * (1 - xi)), 0))


def test_symmetric_steel_of_a_column():
    """By hand, uncracked. The top steel's depth defaults to the bottom's cover."""
    column = {"width": 40, "effective_depth": 46, "total_depth": 50, "n": 15, "sigma_e": 1200, "sigma_b": 40}
    found = eisenbeton.solve("steel", **column, axial=85, moment=1, symmetric=True)
    added = 2 * 15 * found["steel"]
    assert 85e3 / (2000 + added) + 1e5 * 25 / (40 * 50**3 / 12 + added * 21**2) == pytest.approx(40)
    assert found["top_steel"] == found["steel"]


def test_steel_that_does_not_fit_is_no_solution():
    """K1 = 0.32 is just below the 1/3 that endless steel would reach."""
    found = eisenbeton.solve("steel", **BEAM, moment=0.32 * 40 * 30 * 60**2 / 1e5)
    assert (found["status"], found["steel"]) == ("no_solution", None) and "does not fit" in found["message"]


def test_the_least_moment_under_tension():
    """By hand: the top bars take σe·f′, and the bottom ones the rest, each 25 cm from mid-depth."""
    tie = {"total_depth": 60, "steel": "4x20", "top_steel": "2x10", "top_depth": 5, "width": 30}
    found = eisenbeton.solve(
        "capacity", **tie, effective_depth=55, axial=[-10, 0, 10], code="sbb-1915-building"
    )
    assert found.moment_min[0] == pytest.approx(0.25 * (10 - 2 * 1.2 * np.pi / 2))
    assert found.moment_min[1:].isna().all()


def test_the_live_load_of_a_simple_beam():
    """The section of Pasternak's second case carries 9 t·m, which is 2 t/m over 6 m."""
    found = eisenbeton.solve("capacity", **BEAM, steel=22.5, span="6m", dead_load=[0.8, 2.5, 0])
    assert found.live_load.tolist() == pytest.approx([1.2, -0.5, 2])
    assert found.status.tolist() == ["ok", "exceeded", "ok"]
    assert found.message.str.contains("own weight").tolist() == [False, False, True]
    pulled = eisenbeton.solve(
        "capacity", **BEAM, steel=22.5, span=600, dead_load=0.8, total_depth=65, axial=-2
    )
    assert pulled["status"] == "exceeded" and "at its ends" in pulled["message"]


def test_a_slight_load_beside_given_top_steel_has_a_solution():
    """By hand, f ≈ M/(σe·h)."""
    found = eisenbeton.solve("steel", **BEAM, top_steel=12, top_depth=5, moment=0.005)
    assert found["steel"] == pytest.approx(500 / 1200 / 60, rel=0.02)


def test_a_tension_just_below_the_only_steel_is_carried():
    """The uncracked section is all in tension, but cracked it has a compressed zone."""
    member = BEAM | {"total_depth": 100, "steel": 80, "axial": -20, "moment": 2.2, "n": 20}
    found = eisenbeton.solve("stresses", **member)
    assert (found["sigma_b"], found["sigma_e"]) == pytest.approx(section_stresses(member)[:2])


def test_a_size_that_no_member_has_is_no_solution():
    found = eisenbeton.solve("width", effective_depth=60, moment=0.1, sigma_e=1200, sigma_b=40)
    assert found["status"] == "no_solution" and "no such member" in found["message"]
