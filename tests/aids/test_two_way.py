"""Our two-way tables and the interaction chart, against references that share no code with them."""

import math

import numpy as np
import pytest

import eisenbeton
from support.oracle import section_stresses, strips, structuralcodes_stresses, utilisation
from support.spans import envelope

# By the definitions of the units: how many kg/cm², cm and kg one of each system is.
LB = 0.45359237
STRESS = {"period": 1, "si": 100 / 9.80665, "us": LB / 2.54**2}
LENGTH = {"period": 1, "si": 0.1, "us": 2.54}
FORCE = {"period": 1000, "si": 1000 / 9.80665, "us": 1000 * LB}
AREA_LOAD = {"period": 1e-4, "si": 1000 / 9.80665 / 1e4, "us": LB / 30.48**2}
# A strip's width in the system's unit of length: a metre, or a foot.
STRIP = {"period": 100, "si": 1000, "us": 12}
# The units, n, and the allowables of steel and concrete in those units.
CASES = [("period", 15, 1200, 40), ("period", 20, 750, 60), ("si", 13.33, 230, 7), ("us", 8, 20000, 1350)]
every_case = pytest.mark.parametrize(("units", "n", "sigma_e", "sigma_b"), CASES)
every_n = pytest.mark.parametrize(("units", "n"), [case[:2] for case in CASES])
# Of the sections that the oracle is given: b = h = 100 cm, so f in cm² is 100·μ, and 10 t·m is 1 kg/cm².
UNIT_BEAM = {"width": 100, "effective_depth": 100, "moment": 10}


def rows(table, every=7, **options):
    found = list(eisenbeton.table(table, **options)[::every].itertuples())
    assert len(found) > 3
    return found


def axis(concrete, steel, n):
    return concrete / (concrete + steel / n)


@every_n
def test_rectangles(units, n):
    for row in rows("rectangle-ratio", units=units, n=[n, 6]):
        concrete, steel, _ = section_stresses(UNIT_BEAM | {"steel": 100 * row.mu_percent, "n": row.n})
        expected = (axis(concrete, steel, row.n), 100 / (steel * row.mu_percent), 1 / concrete, 1 / steel)
        assert (row.xi, row.rho, row.K1, row.K2) == pytest.approx(expected)


@every_n
def test_tees_with_the_axis_in_the_slab_or_below_it(units, n):
    found = rows("tee-ratio", units=units, n=n)
    assert {row.xi > row.delta for row in found} == {True, False}
    for row in found:
        tee = {"steel": 100 * row.mu_percent, "slab_thickness": 100 * row.delta, "neglect_web": True, "n": n}
        concrete, steel, _ = section_stresses(UNIT_BEAM | tee)
        assert (row.xi, row.rho) == pytest.approx((axis(concrete, steel, n), 100 / (steel * row.mu_percent)))


@every_case
def test_fully_stressed_tees(units, n, sigma_e, sigma_b):
    per_stress = 10 if units == "period" else 1  # The period's column is in t/m².
    for row in rows(
        "tee-slab", 3, units=units, n=n, sigma_e=sigma_e, sigma_b=[sigma_b, sigma_b / 2], stop=0.5
    ):
        xi = axis(row.sigma_b, sigma_e, n)
        force, moment = strips(1, 0, row.delta, 1, xi, row.sigma_b)
        expected = (moment / force, 100 * force / sigma_e / row.delta, per_stress * moment / row.delta**2)
        found = (row.rho, row.steel_percent, row.m_slab)
        assert np.isnan(found).all() if row.delta > xi else found == pytest.approx(expected)


@every_n
@pytest.mark.parametrize(("top_factor", "top_depth"), [(1, 0.1), (0.5, 0.05), (2, 0.35)])
def test_top_steel_compressed_or_not(units, n, top_factor, top_depth):
    for row in rows("doubly", 12, units=units, n=n, n_top=top_factor * n, top_depth_ratio=top_depth):
        bottom = {"steel": 100 * row.mu_percent, "n": n, "n_top": top_factor * n}
        top = {"top_steel": 100 * row.mu_percent * row.top_ratio, "top_depth": 100 * top_depth}
        concrete, steel, _ = section_stresses(UNIT_BEAM | bottom | top)
        assert (row.xi, row.K1, row.K2) == pytest.approx((axis(concrete, steel, n), 1 / concrete, 1 / steel))


def symmetric_section(mu_percent, cover, n, force, moment):
    """Of b = H = 100 cm, for P/(b·H) and M/(b·H²) in kg/cm²."""
    return {
        "width": 100,
        "web_width": 100,
        "slab_thickness": 10,
        "total_depth": 100,
        "effective_depth": 100 * (1 - cover),
        "top_depth": 100 * cover,
        "steel": 100 * mu_percent,
        "top_steel": 100 * mu_percent,
        "n": n,
        "axial": 10 * force,
        "moment": 10 * moment,
    }


@every_n
@pytest.mark.parametrize("cover", [0.04, 0.1, 0.25])
def test_symmetric_steel_cracked_or_not(units, n, cover):
    for row in rows("symmetric", units=units, n=n, cover_ratio=cover):
        section = symmetric_section(row.mu_percent, cover, n, 1, row.eccentricity_ratio)
        assert (row.stress_factor, row.steel_factor) == pytest.approx(section_stresses(section)[:2], abs=1e-6)


def test_symmetric_steel_by_structuralcodes():
    for row in rows("symmetric", 1, eccentricity_ratio=[0.1, 0.4, 1.5], mu_percent=[0.5, 2], n=10):
        section = symmetric_section(row.mu_percent, 0.1, 10, 1, row.eccentricity_ratio)
        assert (row.stress_factor, row.steel_factor) == pytest.approx(structuralcodes_stresses(section))


@every_case
def test_a_columns_load_stresses_it_fully(units, n, sigma_e, sigma_b):
    for row in rows("column-loads", 23, units=units, n=n, sigma_b=sigma_b):
        force = row.axial * FORCE[units] / (row.side * LENGTH[units]) ** 2
        concrete = section_stresses(symmetric_section(row.mu_percent / 2, 0.1, n, force, 0))[0]
        assert concrete == pytest.approx(sigma_b * STRESS[units])


@every_case
def test_a_slabs_load_stresses_both_materials_fully(units, n, sigma_e, sigma_b):
    for row in rows("slab-loads", 31, units=units, n=n, sigma_e=sigma_e, sigma_b=sigma_b):
        cm = LENGTH[units]
        width = STRIP[units] * cm
        moment = row.load * AREA_LOAD[units] * width * (row.span * cm) ** 2 / 8 / 1e5
        slab = {"width": width, "effective_depth": row.effective_depth * cm, "steel": row.steel * cm**2}
        found = section_stresses(slab | {"moment": moment, "n": n})[:2]
        assert found == pytest.approx((sigma_b * STRESS[units], sigma_e * STRESS[units]))


@pytest.mark.parametrize(("spans", "units"), [(2, "period"), (3, "si"), (4, "us"), (5, "si"), (7, "period")])
def test_continuous_beams_under_every_pattern_of_load(spans, units):
    for row in rows("continuous-beams", 5, spans=spans, units=units):
        end, support, inner, reaction = envelope(spans, row.live_share)
        found = (row.end_span, row.first_support, row.inner_span, row.end_reaction)
        expected = (end, support, inner if spans > 2 else math.nan, reaction)
        assert found == pytest.approx(expected, abs=1e-7, nan_ok=True)


def test_continuous_beams_have_winklers_figures():
    """The coefficients that handbooks print for two and three spans, under dead and under live load."""
    table = eisenbeton.table("continuous-beams", spans=[2, 3], live_share=[0, 1])
    assert table.end_span.tolist() == pytest.approx([0.0703, 0.0957, 0.0800, 0.1013], abs=5.1e-5)
    assert table.first_support.tolist() == pytest.approx([-0.125, -0.125, -0.1, -0.1167], abs=5e-5)


@pytest.mark.parametrize("units", STRESS)
@pytest.mark.parametrize(("bars", "fullness"), [("round", math.pi / 4), ("square", 1)])
def test_bars(units, bars, fullness):
    """Steel weighs 7850 kg/m³. The period's sizes are in mm and its areas in cm²."""
    size = 0.1 if units == "period" else 1
    per_weight = 0.3048 / LB if units == "us" else 1
    for row in rows("bar-areas", units=units, bars=bars):
        one = fullness * (row.bar_diameter * size) ** 2
        weight = 7850 * one * (LENGTH[units] / 100) ** 2 * per_weight
        expected = (row.count * one, weight, 4 * fullness * row.bar_diameter * size)
        assert (row.area, row.weight, row.perimeter) == pytest.approx(expected)
    for row in rows("bar-spacing", units=units, bars=bars):
        assert row.area == pytest.approx(
            fullness * (row.bar_diameter * size) ** 2 * STRIP[units] / row.spacing
        )


def test_numbered_bars_have_their_published_figures():
    """ASTM's Nos. 3 to 11, as printed in "Rebar size and weights" at concreteconstruction.net."""
    areas = [0.11, 0.20, 0.31, 0.44, 0.60, 0.79, 1.00, 1.27, 1.56]
    table = eisenbeton.table("bar-areas", units="us", bars="numbered", count=1)
    assert table.area.tolist() == pytest.approx(areas)
    weights = [0.376, 0.668, 1.043, 1.502, 2.044, 2.670, 3.400, 4.303, 5.313]
    assert table.weight.tolist() == pytest.approx(weights, rel=0.002)
    perimeters = [1.178, 1.571, 1.963, 2.356, 2.749, 3.142, 3.544, 3.990, 4.430]
    assert table.perimeter.tolist() == pytest.approx(perimeters, abs=0.003)
    spaced = eisenbeton.table("bar-spacing", units="us", bars="numbered", spacing=6)
    assert (spaced.area / 2).tolist() == pytest.approx(areas)


def outlines(run, options):
    (panel,) = run(f"chart interaction --format json {options}").json["panels"]
    return {float(curve["label"]): curve for curve in panel["curves"] if curve["label"]}


@every_case
@pytest.mark.parametrize("cover", [0.05, 0.2])
def test_each_point_of_the_interaction_chart_just_reaches_an_allowable(
    run, units, n, sigma_e, sigma_b, cover
):
    """Midway between its points too, as the straight line is drawn."""
    options = f"--units {units} --n {n} --sigma-e {sigma_e} --sigma-b {sigma_b} --cover-ratio {cover}"
    curves = outlines(run, options)
    allowed = {"sigma_e": sigma_e, "sigma_b": sigma_b}
    for mu in (0.2, 2):
        points = np.transpose([curves[mu]["y"], curves[mu]["x"]])
        assert points[-1] == pytest.approx((-2 * mu / 100 * sigma_e, 0))
        for chosen, within in ((points[::12], 1e-6), ((points[1:] + points[:-1])[::5] / 2, 2e-3)):
            used = [utilisation(symmetric_section(mu, cover, n, *point) | allowed) for point in chosen]
            assert used == pytest.approx([1] * len(used), abs=within)


def test_the_interaction_chart_serves_another_n_by_its_rule(run):
    """From n = 15 to 10, σe is multiplied by 10/15 and μ by 15/10."""
    ours, other = (
        outlines(run, "")[0.8],
        outlines(run, "--n 10 --sigma-e 800 --mu-percent 3 --mu-percent 1.2")[1.2],
    )
    assert ours["x"] + ours["y"] == pytest.approx(other["x"] + other["y"], abs=1e-9)


def test_rectangles_serve_another_n_by_their_rule():
    """From n = 10 to 15, μ and K2 are multiplied by 10/15."""
    ours = eisenbeton.table("rectangle-ratio", n=10)
    other = eisenbeton.table("rectangle-ratio", n=15, mu_percent=(ours.mu_percent / 1.5).tolist())
    names = ["xi", "rho", "K1", "K2"]
    np.testing.assert_allclose(ours[names] * [1, 1, 1, 1 / 1.5], other[names])


def test_fully_stressed_tees_end_where_the_axis_enters_the_slab():
    """ξ = 10·40/(10·40 + 1200)."""
    assert eisenbeton.table("tee-slab", n=10, sigma_b=[30, 40]).delta.max() == 0.25


def test_the_rule_names_a_column_by_its_own_symbol(run):
    assert "multiply <i>C</i><sub>e</sub> by" in run("table symmetric --format html").out


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("continuous-beams --spans 2.5", "whole number between 2 and 12"),
        ("continuous-beams --n 15", "--n"),
        ("continuous-beams --to 1.2", "up to 1"),
        ("bar-areas --bars numbered", "units us"),
        ("bar-areas --bars sqare", "Did you mean 'square'"),
        ("bar-areas --units us --bars numbered --step 0.1", "0.475"),
        ("bar-spacing --spacing 0", "between 1 and 200"),
        ("tee-ratio --delta 1.5", "between 0.01 and 1"),
        ("tee-slab --sigma-e 1000 --sigma-e 1200", "for each"),
        ("symmetric --cover-ratio 0.6", "between 0 and 0.45"),
        ("column-loads --code sbb-1915-road", "--sigma-b"),
        ("doubly --bars round", "--bars"),
    ],
)
def test_bad_input_is_refused(run, line, cause):
    outcome = run(f"table {line}")
    assert outcome.status == 2 and cause in outcome.err
