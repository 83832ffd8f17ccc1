import csv
import io
import re

import openpyxl
import pytest

from eisenbeton.core.language import in_every_language
from eisenbeton.tasks.catalogue import TASKS
from eisenbeton.tasks.members.headings import read_headings
from support.oracle import section_stresses

HEADER = ["beam", "width", "Effective depth (m)", "steel", "moment", "remark"]
# Pasternak's example 1 comes to 37.7764 kg/cm², and with n = 15 to 41.0418.
ROWS = [
    ["B1", "40", "0,95", "42,41", "27,55", "=SUM(A1)"],
    ["B2", "wide", "0,95", "6x30", "27,55", ""],
    ["B3", "0,4m", "0,95", "42,41", "27,55", "Süd"],
]


@pytest.mark.parametrize(("separator", "encoding"), [(";", "cp1252"), (",", "utf-8-sig"), ("\t", "utf-16")])
def test_bad_rows_get_their_message_and_other_columns_stay(run, tmp_path, separator, encoding):
    csv.writer(text := io.StringIO(), delimiter=separator).writerows([HEADER, ROWS[0], [], *ROWS[1:]])
    (tmp_path / "beams.csv").write_bytes(text.getvalue().encode(encoding))
    outcome = run("solve stresses --batch beams.csv")
    rows = list(csv.DictReader(io.StringIO(outcome.out), delimiter=";" if separator == ";" else ","))
    assert outcome.status == 1
    assert [row["status"] for row in rows] == ["ok", "bad_input", "ok"]
    assert [row["remark"] for row in rows] == ["'=SUM(A1)", "", "Süd"]
    assert float(rows[2]["sigma_b"].replace(",", ".")) == pytest.approx(37.7764, rel=1e-5)
    assert "width" in rows[1]["message"] and not rows[1]["sigma_b"]


def test_xlsx_with_shared_options_and_rows_of_different_kinds(run, tmp_path):
    book = openpyxl.Workbook()
    for row in (
        ["steel", "moment", "n", "axial", "sigma_b"],
        [42.41, 27.55, None, None, 40],
        [42.41, 27.55, 20],
        [42.41, 27.55, 20, 5],
    ):
        book.active.append(row)
    book.save(tmp_path / "beams.xlsx")
    rows = run("solve stresses --batch beams.xlsx --width 40 --effective-depth 95 --n 15 --format json").json
    assert [row["status"] for row in rows] == ["exceeded", "ok", "bad_input"]
    assert [row["result_sigma_b"] for row in rows[:2]] == pytest.approx([41.0418, 37.7764], rel=1e-5)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("a,b\n1,2\n", "no header row"),
        ("width,width\n1,2\n", "twice"),
        ("width,moment\n", "no rows"),
        ("", "empty"),
    ],
)
def test_a_faulty_file_is_refused(run, tmp_path, content, cause):
    (tmp_path / "beams.csv").write_text(content)
    outcome = run("solve stresses --batch beams.csv")
    assert outcome.status == 2 and cause in outcome.err


def test_an_unquoted_decimal_comma_is_not_misread(run, tmp_path):
    (tmp_path / "beams.csv").write_text(
        "width,effective_depth,steel,moment\n40,95,42,41,27,55\n40,95,42.41,27.55\n"
    )
    assert [row["status"] for row in run("solve stresses --batch beams.csv --format json").json] == [
        "bad_input",
        "ok",
    ]
    assert run("solve stresses --batch beams.csv -o beams.csv").status == 2


def test_when_no_row_is_solved_the_cause_is_named(run, tmp_path):
    (tmp_path / "beams.csv").write_text("effective_depth,steel,moment\n95,42.41,27.55\n")
    outcome = run("solve stresses --batch beams.csv --width wide -o results.csv")
    assert outcome.status == 2 and "'wide' is not a number" in outcome.err


COLUMN = "30,50,55,12.5,4,25"
# From the oracle, for that member with n = 20. Without its axial force it would pass.
SIGMA_B = 42.136
SBB = "--code sbb-1915-building --format json"


@pytest.fixture
def batch(run, tmp_path):
    def solve(content, options=SBB, task="stresses"):
        (tmp_path / "members.csv").write_text(content, encoding="utf-8")
        return run(f"solve {task} --batch members.csv {options}")

    return solve


def test_the_figure_that_these_tests_use():
    member = {"width": 30, "effective_depth": 50, "total_depth": 55, "steel": 12.5, "moment": 4, "n": 20}
    assert section_stresses(member | {"axial": 25})[0] == pytest.approx(SIGMA_B, rel=1e-4)
    assert section_stresses(member)[0] < 40


@pytest.mark.parametrize(
    "header",
    [
        "width,effective depth,total depth,steel,moment,axial force",
        "Breite,Nutzhöhe,Gesamthöhe,Eisen,Moment,Normalkraft",
        "BREITE,NUTZHOEHE,GESAMTHOEHE,BEWEHRUNG,BIEGEMOMENT,LAENGSKRAFT",
        "b,h,H,f,M,P",
        "b,h,H,As,M,P",
        "b,h,total_depth,As,M,P",
        "b,d,h,A_s,M,N [t]",
        "Breite b,Nutzhöhe h,Gesamthöhe H,Fe,M in tm,Normalkraft N",
        "width_cm,effectiveDepth,Overall depth / cm,As (cm²),M,axial_t",
    ],
)
def test_the_names_that_people_use(batch, header):
    outcome = batch(f"{header}\n{COLUMN}\n")
    assert (outcome.json[0]["sigma_b"], outcome.status) == (pytest.approx(SIGMA_B, rel=1e-4), 1)
    assert f"{header.rpartition(',')[2]} = axial" in outcome.err


@pytest.mark.parametrize("task", TASKS.values(), ids=lambda task: task.id)
def test_every_printed_name_is_known(task):
    for option in task.options:
        for name in in_every_language("names", option):
            assert read_headings([name], task)[0].meanings == [option], name


@pytest.mark.parametrize(
    ("header", "cause"),
    [
        ("width,effective_depth,total_depth,steel,moment,N", "axial or n"),
        ("width,d,total_depth,steel,moment,axial", "effective_depth or"),
        ("width,depth,Pos,steel,moment,axial", "effective_depth or total_depth"),
        ("B,D,H,AS,M,N", "could be"),
        ("width,effective_depth,As,Bewehrung,moment,n", "twice"),
        ("Breite,Nutzhöhe,Gesamthöhe,Eisen,Längskraft,Normalkraft", "twice"),
    ],
)
def test_an_ambiguous_heading_is_refused(batch, header, cause):
    outcome = batch(f"{header}\n{COLUMN}\n")
    assert (outcome.status, outcome.out) == (2, "") and cause in outcome.err


def test_n_in_a_header_of_capitals_is_the_modular_ratio(batch):
    (row,) = batch("WIDTH,EFFECTIVE_DEPTH,STEEL,MOMENT,N\n40,95,42.41,27.55,15\n").json
    assert row["sigma_b"] == pytest.approx(41.0418, rel=1e-5)


def test_columns_of_the_users_own_stay_so_and_the_numeric_ones_are_listed(batch):
    content = "P,width,effective_depth,steel,d,Stahl,span,P_d\nP1,40,95,42.41,30,St 37,6,25\n"
    outcome = batch(content, task="capacity")
    assert outcome.json[0]["status"] == "ok" and "live_load" not in outcome.json[0]
    assert (
        "used: width, effective_depth, steel\n" in outcome.err and "not used: d, span, P_d\n" in outcome.err
    )
    assert "'P' is only carried along" in outcome.err


def test_a_german_file_with_units_and_totals_is_answered_in_kind(batch):
    lines = ["Pos;Breite;Nutzhöhe;Gesamthöhe;Eisen;Moment;N", ";[m];cm;cm;cm²;kNm;kN"]
    lines += ["S1;0,3;50;55;12,5;39,2266;245,166", "Summe;;;;12,5;39,2266;245,166"]
    outcome = batch("\n".join(lines), "--code sbb-1915-building --lang de")
    (row,) = csv.DictReader(io.StringIO(outcome.out), delimiter=";")
    assert row["sigma_b"].startswith("42,13") and row["Moment (kNm)"] == "39,2266"
    assert "Zeile 4 enthält Summen" in outcome.err
    # Its stresses, read again, do not pass for allowable ones.
    (again,) = batch(outcome.out).json
    assert (again["result_status"], again["result_sigma_b_allowed"]) == ("exceeded", 40)


@pytest.mark.parametrize(
    ("rows", "options", "moment"),
    [
        (["40;95;42;1.200"], "", None),
        (["40;95;42,4;1.200"], "", 1200),
        (["40;95;42.4;1.200"], "", None),
        (["40;95;42.4;1.205"], "", 1.205),
        (["40;95;42;1,205"], "", 1.205),
        (["40;95;42;1,200", "40;95;42.4;1"], "", None),
        (["40;95;42;1.205", "40;95;42.4;1"], "", None),
        (["40;95;42;1.200", "40;95;42,4;1"], "", None),
        (["40;95;42,4;1.200", "40;95;42.4;1"], "", 1200),
        (["40,95,42,1.200"], "", 1.2),
        (["40,95,42,1.200"], "--lang de", None),
    ],
)
def test_a_mark_that_may_group_thousands_needs_evidence(batch, rows, options, moment):
    header = rows[0][2].join(["width", "effective_depth", "steel", "moment"])
    row = batch("\n".join([header, *rows]), f"--format json {options}").json[0]
    if moment:
        assert row["sigma_e"] == pytest.approx(814.4 * moment / 27.55, rel=0.01)
    else:
        assert row["status"] == "bad_input" and re.search("could mean|kann .* bedeuten", row["message"])


def test_the_tasks_of_assessment(batch):
    """By hand: 0.56015 t·m as in test_inputs.py, and Q = B·z/e."""
    content = "width,effective_depth,steel,Stützweite (m),dead load\n100,10,Ø10/15,3,0.3\n"
    (slab,) = batch(content, "--n 15 --sigma-e 1200 --sigma-b 50 --format json", "capacity").json
    assert slab["live_load"] == pytest.approx(8 * 0.56015 / 9 - 0.3, rel=1e-4)
    content = "Stegbreite,z,Bügeldurchmesser,Bügelabstand,Schrägeisen\n20,50,Ø8,10,\n20,50,8,10,1x20\n"
    beams = batch(content, "--format json", "shear-capacity").json
    assert [beam["shear"] for beam in beams] == pytest.approx([6.0319, 6.0319 + 5.3315], rel=1e-4)


def test_one_column_under_a_symbol_beside_options_for_the_rest(batch):
    outcome = batch("Pos,M（kNm）\nB1,270.17\n", "--width 40 --effective-depth 95 --steel 6x30 --format json")
    assert outcome.json[0]["sigma_b"] == pytest.approx(37.7764, rel=1e-4)


def test_an_allowable_shear_read_again_is_not_the_load(batch):
    first = batch("web_width,lever_arm,V\n20,50,9\n", "", "shear-capacity")
    (again,) = batch(first.out, "--format json", "shear-capacity").json
    assert (again["result_status"], again["result_utilisation"]) == ("exceeded", 9 / 4)


MEMBER = "width,effective_depth,total_depth,steel,moment"


@pytest.mark.parametrize(
    ("heading", "axial"),
    [
        *(
            (text, -5)
            for text in ("Zugkraft", "Tension (t)", "Normalkraft Zug [t]", "tensile force", "tension_t")
        ),
        *((text, 5) for text in ("Druckkraft", "N_Ed [t]", "Nk", "N max", "Pu (t)")),
    ],
)
def test_an_axial_force_has_the_sense_that_its_heading_states(batch, heading, axial):
    member = {"width": 30, "effective_depth": 50, "total_depth": 55, "steel": 12.5, "moment": 4, "n": 20}
    (row,) = batch(f"{MEMBER},{heading}\n30,50,55,12.5,4,5\n").json
    assert row["sigma_e"] == pytest.approx(section_stresses(member | {"axial": axial})[1], rel=1e-5)


def test_a_negative_tension_is_refused(batch):
    assert "either sense" in batch(f"{MEMBER},Zugkraft\n30,50,55,12.5,4,-5\n").json[0]["message"]


@pytest.mark.parametrize("moments", ["M+,M-", "M,M (-)", "Pos,M− (tm)"])
def test_a_hogging_column_is_not_taken_for_a_sagging_one(batch, moments):
    outcome = batch(f"width,effective_depth,steel,{moments}\n30,55,12.6,12,4\n")
    assert outcome.status == 2 and "either sense" in outcome.err


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        *((text, "3") for text in ("P_d", "Hx (kN)", "wind_kNm", "Windlast", "M2", "M-", "fc", "allowable")),
        ("extra", "20 kN"),
        ("Norm", "SIA 162"),
    ],
)
def test_an_unused_load_or_allowable_is_named_in_its_row(batch, heading, cell):
    loaded, empty = batch(f"Nr,{MEMBER},{heading}\n1,30,50,55,12.5,4,{cell}\n2,30,50,55,12.5,4,\n").json
    assert f"'{heading}' was not used" in loaded["message"] and not empty["message"]


@pytest.mark.parametrize("own", ["P", "Asc", "bw", "d'", "h", "F"])
def test_a_file_under_our_own_names_may_have_further_columns(batch, own):
    outcome = batch(f"width,effective_depth,steel,moment,{own}\n40,95,42.41,27.55,3\n")
    assert (outcome.status, outcome.json[0]["sigma_b"]) == (0, pytest.approx(37.7764, rel=1e-5))


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("b,d,Bars,BM", ""),
        ("b,h,Fe,M", ""),
        ("b,d,Ast,M,D,m", ",100,20"),
        ("b,d,As,M,zul. σb", ",30"),
        ("b,d,As,M,fs,fc", ",1200,30"),
        ("b,d,As,M,Norm", ",sbb-1915-rail"),
    ],
)
def test_usual_headers(batch, header, cells):
    """Pasternak's example 1, which exceeds an allowable 30 kg/cm²."""
    (row,) = batch(f"{header}\n40,95,42.41,27.55{cells}\n").json
    assert row["sigma_b"] == pytest.approx(37.7764, rel=1e-5)
    assert row["status"] == ("exceeded" if cells.endswith(("30", "rail")) else "ok")


def test_capacity_compares_the_loads_that_a_file_states(batch):
    """By hand, the slab carries 0.56015 t·m, and so 0.198 t/m or 1.94 kN/m of live load."""
    slab = "--width 100 --effective-depth 10 --steel Ø10/15 --n 15 --sigma-e 1200 --sigma-b 50 --format json"
    for content in ("moment\n0.55\n0.57\n", "span,dead load,Nutzlast (kN/m)\n3m,0.3,1.9\n3m,0.3,2\n"):
        assert [row["status"] for row in batch(content, slab, "capacity").json] == ["ok", "exceeded"]
    assert "not used" in batch("n,Nutzlast (kN/m2)\n15,9\n", slab, "capacity").json[0]["message"]


def test_b_is_the_web_where_a_task_has_no_other_width(batch):
    outcome = batch("b,z,stirrups,V\n20,50,Ø8/20,9\n", "--format json", "shear-capacity")
    assert "taken as web_width" in outcome.json[0]["message"] and "a column each" in outcome.err
