"""What a sheet must tell the engineer who signs it."""

import math
import re

import pdfplumber
import pytest

from eisenbeton.core.edition import Edition
from eisenbeton.core.markup import plain
from eisenbeton.publish.calculations.sheet import sheet_values
from eisenbeton.publish.calculations.verdict import refused
from eisenbeton.tasks.catalogue import TASKS
from eisenbeton.tasks.solution import solve_one

BEAM = {"width": 30, "effective_depth": 52, "steel": "4x20", "moment": 7}
SBB = {"code": "sbb-1915-building"}
WEB = {"web_width": 25, "lever_arm": 45, "stirrup_diameter": 8, "stirrup_spacing": 20, "bent_bars": "2x20"}
END = {"web_width": 30, "lever_arm": 50, "span": 600, "load": 3, "point_load": "4@120", "steel": "8x22"}
HOGGING = BEAM | {"moment": -5, "total_depth": 56}


def sheet(task, options, **edition):
    return sheet_values(solve_one(TASKS[task], options, Edition(**edition)))


def text(*marked_up):
    return " ".join(map(plain, marked_up)).replace("\xa0", " ")


def given_text(values):
    return text(*(part for entry in values["given"] for part in entry if part))


def by_symbol(entries):
    return {text(symbol or name): text(value) for name, symbol, value in entries}


def test_a_figure_in_place_of_the_codes_is_marked():
    values = sheet("stresses", BEAM | {"code": "sbb-1915-rail", "sigma_b": 60, "sigma_e": 1600})
    assert "σb,adm 60 kg/cm² (given; the code has 30)" in given_text(values)
    assert "modular ratio n 20 code" in given_text(values)
    assert values["verdict"].word == "Within the limits, with cautions"
    lacking = sheet("stresses", BEAM | {"code": "germany-1904", "n": 15})
    assert "n 15 (given; not from the code)" in given_text(lacking)


def test_the_axial_stress_stands_in_the_verdict():
    """By hand: 50 000/(1200 + 10 · 8.042) = 39.05."""
    column = {"width": 30, "effective_depth": 36, "total_depth": 40, "top_depth": 4, "axial": 50}
    steel = {"steel": "2x16", "top_steel": "2x16", "code": "italy-1939", "steel_grade": "mild"}
    verdict = sheet("stresses", column | steel | {"moment": 0.01})["verdict"]
    assert (verdict.word, text(verdict.percent)) == ("Exceeded", "111.6 %")
    assert text(verdict.comparisons[-1].relation) == "σb,P = 39.05 kg/cm² > 35 kg/cm²"


def test_a_result_that_hangs_on_an_assumed_truss_says_so():
    """By hand: the stirrups carry B·z/e, and the bars of a single truss f·σe/√2."""
    single = (2 * math.pi * 0.4**2 * 1200 * 45 / 20 + 2 * math.pi * 1200 / math.sqrt(2)) / 1000
    values = sheet("shear-capacity", WEB | {"support_shear": 12})
    caution = text(*values["verdict"].cautions)
    assert values["verdict"].word == "Within the limits, with cautions"
    assert "at most 45 cm apart" in caution and f"{single:.3f} t is exceeded" in caution
    assert by_symbol(values["given"])["truss"] == "double (assumed)"
    assert f"only {single:.3f} t" in text(*sheet("shear-capacity", WEB)["verdict"].cautions)


def test_a_chosen_truss_is_stated_with_its_spacing():
    verdict = sheet("shear-capacity", WEB | {"support_shear": 6, "truss": "single"})["verdict"]
    assert verdict.word == "Within the limits"
    assert f"single truss, with bends at most {45 * math.sqrt(2):.2f} cm apart" in text(*verdict.limits)


@pytest.mark.parametrize(("task", "options"), [("shear-capacity", WEB), ("shear", END)])
def test_the_rules_that_serve_by_default_are_named(task, options):
    values = sheet(task, options | {"sigma_e": 1000})
    assert "Prussian rules of 1916" in text(*values["verdict"].limits)
    assert "Prussian rules of 1916: attested" in text(*values["assumptions"])
    assert "σe 1000 kg/cm² (given)" in given_text(values)
    assert "default" not in text(*sheet(task, options | {"code": "prussia-1916"})["verdict"].limits)


@pytest.mark.parametrize("caller", ["command", "python"])
def test_a_sheet_names_options_and_tasks_in_words(caller):
    assert "give “Top steel” and “Depth of the top steel”" in (
        sheet("stresses", HOGGING, caller=caller)["verdict"].sentence
    )
    span = {**BEAM, **SBB, "moment": None, "span": 500, "dead_load": 0.5}
    assert "task “The shear that a beam may carry”" in text(
        *sheet("capacity", span, caller=caller)["verdict"].cautions
    )
    assert "„Oberes Eisen“" in sheet("stresses", HOGGING, caller=caller, lang="de")["verdict"].sentence


def test_a_bad_rows_reason_is_in_words_and_keeps_the_users_text():
    reason = refused("--moment: '--width' is not a number", Edition()).sentence
    assert text(reason) == "“Moment”: '--width' is not a number"


def test_a_compressed_bar_is_compared_by_its_size():
    column = {"width": 35, "effective_depth": 46, "total_depth": 50, "top_depth": 4, "axial": 30, "moment": 6}
    values = sheet("stresses", column | SBB | {"steel": "4x20", "top_steel": "4x20"})
    size = by_symbol(values["results"])["σe′"].removeprefix("−")
    assert text(values["verdict"].comparisons[1].relation).startswith(f"|σe′| = {size}")


def test_the_overstress_rule_is_in_the_verdict():
    """Pasternak's eq. 4: below 1000 kg/cm² in the steel, the concrete has its cap of 60."""
    values = sheet("stresses", BEAM | SBB | {"moment": 5, "overstress": True})
    assert "from 40 kg/cm² to 60 kg/cm²" in text(*values["verdict"].limits)
    assert by_symbol(values["given"])["σb,0"] == "40 kg/cm²"
    assert by_symbol(values["results"])["σb,adm"] == "60.00 kg/cm²"


def test_a_bond_stress_that_only_hooks_excuse_is_a_caution_and_the_greys_have_a_key():
    values = sheet("shear", END)
    assert values["verdict"].word == "Design found, with notes"
    assert "only if the bars are hooked" in text(*values["verdict"].cautions)
    assert "to bent-up bars" in values["figure"] and "to stirrups" in values["figure"]
    assert not sheet("shear", END | {"tau_bond": 12})["verdict"].cautions


def test_without_a_solution_the_modular_ratio_is_given_and_no_result():
    values = sheet("stresses", HOGGING | SBB)
    assert values["results"] == [] and by_symbol(values["given"])["n"] == "20"


def test_signatures_share_their_page_with_the_calculation(run, tmp_path):
    section = "--width 30 --effective-depth 52 --total-depth 56 --steel 2x16 --top-steel 4x20 --top-depth 4"
    run(f"solve stresses {section} --moment=-5 --code sbb-1915-building -o {tmp_path / 'sheet.pdf'}")
    with pdfplumber.open(tmp_path / "sheet.pdf") as pdf:
        last = pdf.pages[-1].extract_text()
    assert "Checked by" in last and len(re.findall("=", last)) >= 8
