"""Codes by their materials, and codes in files.

Figures are those that the sources in docs/codes.md state, or follow from them by hand as noted.
"""

import math
from pathlib import Path

import pandas as pd
import pytest

import eisenbeton
from eisenbeton.core.codes import built_in_codes
from eisenbeton.core.edition import EditionChoice
from eisenbeton.publish.handbook.plan import load_plan
from support.printing import skip_the_pdf

INDIA = {"code": "is456-2000", "concrete_strength": 20, "steel_grade": "fe415", "units": "si"}
IS456 = "--code is456-2000 --concrete-strength 20 --steel-grade fe415 --units si"
BEAM = {"width": 300, "effective_depth": 500, "steel": 1500, "top_steel": 600, "top_depth": 50, "moment": 80}
DEPTH = "solve depth --width 30cm --moment 8tm"
OFFICE = 'title = "Büro"\nn = 12\nsigma_e = 1400\nsigma_b = 60\n'


@pytest.mark.parametrize(
    ("code", "strength", "grade", "units", "figures"),
    [
        (
            "germany-1904",
            None,
            None,
            "period",
            {"sigma_e": 1000, "sigma_b": 40, "sigma_axial": 35, "tau_concrete": 4.5, "tau_bond": 7.5},
        ),
        # 180/6 and 180/10.
        ("prussia-1907", 180, None, "period", {"sigma_e": 1000, "sigma_b": 30, "sigma_axial": 18}),
        (
            "italy-1939",
            None,
            "mild",
            "period",
            {"n": 10, "sigma_e": 1400, "sigma_b": 40, "sigma_axial": 35, "tau_concrete": 4, "tau_limit": 14},
        ),
        (
            "italy-1939-high-strength",
            None,
            "hard",
            "period",
            {"n": 8, "sigma_e": 2000, "sigma_b": 50, "sigma_axial": 45, "tau_concrete": 6, "tau_limit": 16},
        ),
        # 60 + 150/4, 4 + 150/75 and 14 + 150/35.
        (
            "italy-1992",
            300,
            "FeB44k",
            "period",
            {"n": 15, "sigma_e": 2600, "sigma_b": 97.5, "tau_concrete": 6, "tau_limit": 18.285714},
        ),
        # Es/Ec is 10.18 at 2500 psi, 8.6 at 3500 psi and 5.09 at 10,000 psi.
        (
            "aci-1999",
            2500,
            40,
            "us",
            {"n": 10, "n_top": 20, "sigma_e": 20000, "sigma_b": 1125, "tau_concrete": 55},
        ),
        (
            "aci-1999",
            "3.5ksi",
            "50",
            "us",
            {"n": 9, "n_top": 18, "sigma_e": 20000, "sigma_b": 1575, "tau_concrete": 65.076878},
        ),
        (
            "aci-1999",
            10000,
            60,
            "us",
            {"n": 6, "n_top": 12, "sigma_e": 24000, "sigma_b": 4500, "tau_concrete": 110},
        ),
        # 280/21 and 280/30.
        (
            "is456-2000",
            20,
            "fe415",
            "si",
            {"n": 40 / 3, "n_top": 20, "sigma_e": 230, "sigma_b": 7, "sigma_axial": 5},
        ),
        (
            "is456-2000",
            "M30",
            "Fe 500",
            "si",
            {"n": 28 / 3, "n_top": 14, "sigma_e": 275, "sigma_b": 10, "sigma_axial": 8},
        ),
    ],
)
def test_the_figures(code, strength, grade, units, figures):
    table = eisenbeton.table(
        "pasternak-3", code=code, concrete_strength=strength, steel_grade=grade, units=units, n=15
    )
    (used,) = table.attrs["codes"]
    assert used["figures"] == pytest.approx(figures) and "attested by" in used["attestation"]
    assert table.attrs["parameters"]["sigma_b"] == pytest.approx(figures["sigma_b"])


@pytest.mark.parametrize(
    ("line", "words"),
    [
        (f"{DEPTH} --code germany-1904", "give --n"),
        ("table pasternak-1 --code prussia-1907", "give --n"),
        ("build --code germany-1904", "give --n"),
        (f"{DEPTH} --code is456-2000", "45 or 50 MPa) and --steel-grade (fe250, fe415 or fe500)"),
        ("table coefficients --code italy-1992 --steel-grade feb22k", "give --concrete-strength"),
        ("build --code italy-1939", "mild or hard"),
        ("check original:pasternak-1 --code aci-1999", "give --concrete-strength"),
        ("table pasternak-1 --code is456-2000 --concrete-strength 22MPa", "of 224.34 kg/cm²; choose 15, 20"),
        ("table pasternak-1 --code is456-2000 --concrete-strength 20", "of 20 kg/cm²"),
        ("table pasternak-1 --code aci-1999 --concrete-strength 4000", "not plausible"),
        ("chart eccentric --code italy-1992 --concrete-strength 250 --units si", "not plausible"),
        (f"{DEPTH} --code italy-1939 --steel-grade fe415", "choose mild or hard"),
        (f"{DEPTH} --code sbb-1915-road --steel-grade mild", "do not depend on --steel-grade"),
        ("build --code sbb-1915-road --concrete-strength 200", "do not depend on --concrete-strength"),
        ("table pasternak-1 --concrete-strength 200", "needs a --code"),
        ("table column-loads --code sbb-1915-road", "does not state sigma_axial"),
    ],
)
def test_what_is_missing_or_meaningless_is_refused(run, line, words):
    outcome = run(line)
    assert outcome.status == 2 and words in outcome.err


def test_a_material_that_no_figure_needs_is_not_asked_for():
    assert eisenbeton.table("pasternak-1", code="italy-1939").attrs["parameters"] == {"n": 10}


def test_top_steel_counts_as_the_code_says_in_task_and_table():
    """By hand: 150 x² + 19 · 600 (x − 50) = (40/3) · 1500 (500 − x)."""
    x = (math.sqrt(31_400**2 + 600 * 10_570_000) - 31_400) / 300
    assert eisenbeton.solve("stresses", **BEAM, **INDIA)["neutral_axis"] == pytest.approx(x)
    table = eisenbeton.table("doubly", start=1, stop=1, top_ratio=0.4, **INDIA)
    assert table["xi"][0] == pytest.approx(x / 500)
    assert eisenbeton.solve("stresses", **BEAM, **INDIA, deduct_concrete=False)["neutral_axis"] < x - 0.1
    assert eisenbeton.solve("stresses", **BEAM, **INDIA, n=10)["n_top"] == 15


def test_a_column_has_the_axial_stress():
    """By hand: 5 MPa · (300 mm)² · (1 + 0.01 · 40/3) = 510 kN."""
    table = eisenbeton.table("column-loads", start=300, stop=300, mu_percent=1, **INDIA)
    assert table["axial"][0] == pytest.approx(510)


@pytest.mark.parametrize(
    "line",
    [
        "table slab-loads",
        "table slab-loads --format json",
        "table slab-loads --format csv",
        "table slab-loads --format md",
        "table pasternak-3 --format html",
        "chart tee-moment --format json",
        DEPTH,
        f"{DEPTH} --format json",
        f"{DEPTH} --format html",
    ],
)
def test_attestation_and_thick_bars_are_said(run, line):
    outcome = run(f"{line} --code is456-2000 --concrete-strength M20 --steel-grade fe250")
    text = (outcome.out + outcome.err).replace("\xa0", " ")
    assert "two secondary sources" in text and "130 MPa" in text


def test_every_code_is_listed_with_its_attestation(run):
    lines = [line for line in run("list").out.splitlines() if line.startswith("code ")]
    assert len(lines) == len(built_in_codes()) and all("attested by" in line for line in lines)


def test_members_may_have_their_own_materials(run):
    Path("beams.csv").write_text(
        "width,moment,concrete strength (MPa),steel grade\n30,8,20,Fe415\n30,8,22,Fe415\n"
    )
    rows = run("solve depth --batch beams.csv --code is456-2000 --format json").json
    assert [row["status"] for row in rows] == ["ok", "bad_input"]
    assert rows[0]["n"] == pytest.approx(40 / 3)
    # Under a code that does not depend on them, the columns are the user's own.
    assert run("solve depth --batch beams.csv --code sbb-1915-road").status == 0
    members = pd.DataFrame({"concrete_strength": [3000, 4000], "steel_grade": [40, 60]})
    found = eisenbeton.solve("depth", members, width=12, moment=90, code="aci-1999", units="us")
    assert list(found["n"]) == [9, 8] and list(found["sigma_e_allowed"]) == pytest.approx([20000, 24000])


def test_a_file_serves_every_command(run):
    Path("office.toml").write_text(OFFICE, encoding="utf-8")
    expected = {"n": 12, "sigma_e": 1400, "sigma_b": 60}
    for line in ("table pasternak-3", "chart tee-steel"):
        found = run(f"{line} --code office.toml --format json").json
        assert found["parameters"] == expected and "not verified" in found["codes"][0]["attestation"]
    assert eisenbeton.solve("depth", width=30, moment=8, code=Path("office.toml"))["n"] == 12
    run("table pasternak-3 --code office.toml -o copy.csv")
    report = run("check copy.csv --as pasternak-3 --code office.toml --format json").json
    assert report["tables"][0]["parameters"] == expected and report["codes"][0]["title"] == "Büro"
    assert run("table pasternak-3 --code office.toml --format csv -o office.toml").status == 2


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("", "states no figure"),
        ("sigma_b = 7", "not plausible"),
        ("sigma_c = 70", "sigma_"),
        ("n = -1", "n"),
        ("n = [", "TOML"),
        ('n = "2 * strength"', "concrete_strength"),
        ('n = "n_top / 2"\nn_top = "2 * n"', "n_top"),
        ("sigma_e = 1200\nsteel_grades = { a = 1400 }", "either"),
        ("concrete_strengths = [200, 300]\nsigma_b = [50]", "2 values"),
        ('units = "metric"\nn = 15', "metric"),
    ],
)
def test_a_bad_file_is_named_with_its_fault(run, content, words):
    Path("office.toml").write_text(content)
    outcome = run("table pasternak-1 --code office.toml")
    assert outcome.status == 2 and "office.toml" in outcome.err and words in outcome.err


def test_a_handbook_says_what_each_sheet_takes(run, monkeypatch):
    skip_the_pdf(monkeypatch)
    Path("book.toml").write_text('chapters = [{ title = "A", sheets = ["pasternak-2", "pasternak-3"] }]')
    assert run(f"build book.toml {IS456}").status == 0
    page = Path("output/handbook.html").read_text(encoding="utf-8")
    assert page.count("other figures are not this code’s") == 1 and page.count("Taken from it") == 2


def test_a_definition_names_its_code_and_materials(tmp_path):
    (tmp_path / "office.toml").write_text(OFFICE, encoding="utf-8")
    path = tmp_path / "book.toml"
    path.write_text(
        'units = "si"\ncode = "is456-2000"\nconcrete_strength = 20\nsteel_grade = "fe415"\n[[chapters]]\n'
        'title = "A"\nsheets = ["pasternak-1", { table = "slab-loads", concrete_strength = 30 },'
        ' { table = "pasternak-3", code = "office.toml" }]'
    )

    def ratios(**options):
        (chapter,) = load_plan(path, EditionChoice(units="period"), options).chapters
        return [sheet.subject.parameters["n"] for sheet in chapter.sheets]

    assert ratios() == pytest.approx([40 / 3, 28 / 3, 12])
    assert ratios(concrete_strength="M15") == pytest.approx([56 / 3, 56 / 3, 12])
    assert ratios(code="sbb-1915-road") == [20, 20, 20]
