"""What calculation sheets and the handbook's examples print. Beams are Pasternak's examples 1 and 7."""

import re

import pytest

from eisenbeton.core.edition import Edition
from eisenbeton.core.markup import plain
from eisenbeton.publish.calculations.results import solution_text
from eisenbeton.publish.calculations.sheet import calculation_page
from eisenbeton.publish.handbook.examples import conversion_page, examples_page
from eisenbeton.tasks.catalogue import TASKS
from eisenbeton.tasks.solution import solve_one

BEAM = {"width": 40, "effective_depth": 95, "steel": "6x30mm", "moment": 27.55}
WEB = {"web_width": 32, "lever_arm": 29.75}


def text(marked_up):
    return plain(marked_up).replace("\xa0", " ")


def sheet(task, **options):
    return calculation_page(solve_one(TASKS[task], options, Edition())).values


def by_symbol(entries):
    return {text(symbol or name): text(value) for name, symbol, value in entries}


def test_a_sheet_lists_what_was_given_and_what_was_found():
    """The exact answers are 37.78 and 814.4 kg/cm², against the road code's 35 and 1000."""
    values = sheet("stresses", **BEAM, code="sbb-1915-road")
    given, results = by_symbol(values["given"]), by_symbol(values["results"])
    assert (given["f"], given["M"], given["σb,adm"]) == ("6x30mm = 42.412 cm²", "27.55 t·m", "35 kg/cm²")
    assert "c" not in given  # The overstress rule was not asked for.
    assert (results["σb"], results["ub"], results["ue"]) == ("37.78 kg/cm²", "107.9 %", "81.4 %")
    assert values["failed"] and values["verdicts"] == ["The allowable concrete stress is exceeded."]


@pytest.mark.parametrize(
    ("limits", "verdicts"),
    [
        ({}, []),
        ({"sigma_b": 40}, ["The allowable concrete stress is kept; none is given for the steel."]),
        ({"sigma_e": 1000}, ["The allowable steel stress is kept; none is given for the concrete."]),
        ({"sigma_b": 40, "sigma_e": 1000}, ["The allowable stresses are kept."]),
    ],
)
def test_only_a_stress_with_a_limit_is_said_to_be_kept(limits, verdicts):
    values = sheet("stresses", **BEAM, **limits)
    assert (values["verdicts"], values["failed"]) == (verdicts, False)


def test_the_hand_method_enters_the_table_at_the_stress_ratio():
    """γ = 814.448/37.7764."""
    assert "γ = 21.56" in text(sheet("stresses", **BEAM)["lookup"]["caption"])


@pytest.mark.parametrize(("sigma_e", "sigma_b", "table"), [(1200, 40, "III"), (1000, 35, "IV")])
def test_a_tee_is_looked_up_in_the_table_for_its_stresses(sigma_e, sigma_b, table):
    tee = {"width": 180, "web_width": 40, "slab_thickness": 14, "effective_depth": 115}
    caption = text(sheet("balanced", **tee, sigma_e=sigma_e, sigma_b=sigma_b)["lookup"]["caption"])
    assert re.search(r"\b[IV]+\b", caption)[0] == table and "δ = 0.1217" in caption


def test_each_shear_task_has_its_own_presentation():
    loads = {"load": 3.7, "support_shear": 8.5, "point_load": "1@120"}
    assert by_symbol(sheet("shear", **WEB, **loads)["given"])["point load"] == "1 t @ 120 cm"
    assert "widest e (cm)" in solution_text(solve_one(TASKS["shear"], WEB | loads, Edition()))
    capacity = solution_text(solve_one(TASKS["shear-capacity"], WEB, Edition()))
    assert "shear stress at the allowable shear" in capacity and "widest" not in capacity


def test_an_example_sets_the_printed_answer_beside_ours_and_keeps_the_papers_figure():
    """He prints 37.9 and 817 kg/cm², exactly it is 37.776 and 814.45, and 1 kg/cm² is 0.0980665 MPa."""
    (example,) = examples_page(["pasternak-1"], Edition(units="si")).values["examples"]
    assert [tuple(map(text, row)) for row in example["comparison"]] == [
        ("σb", "3.72 (37.9 kg/cm²)", "3.705 MPa"),
        ("σe", "80.1 (817 kg/cm²)", "79.87 MPa"),
    ]


def test_the_page_on_another_n():
    """Its row n₀ and column n hold n/n₀, and by the rule example 7 nears its exact 41.04 and 799.8 kg/cm²."""
    values = conversion_page(Edition()).values
    from_20 = next(row[1:] for row in values["factors"] if row[0] == "20")
    assert dict(zip(values["common"], from_20, strict=True))[15] == "0.7500"
    results = {step.name: step.value for step in values["example"]["steps"]}
    assert (results["sigma_b"], results["sigma_e"]) == pytest.approx((41.04, 799.8), rel=5e-4)


def test_the_schedule_is_in_the_units_of_its_head():
    """Bays are z = 297.5 mm long, and the mean shear of each is 85 kN less 37 kN/m up to its middle."""
    options = {"web_width": 320, "lever_arm": 297.5, "support_shear": 85, "load": 37}
    head, *bays = solve_one(TASKS["shear"], options, Edition(units="si")).explain().schedule
    assert [text(heading) for heading in head[1:3]] == ["from (mm)", "mean Q (kN)"]
    assert [bay[:3] for bay in bays[:2]] == [["1", "0.0", "79.50"], ["2", "297.5", "68.49"]]
