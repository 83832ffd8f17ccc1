"""Batches as offices keep them: bars in columns, storeys, further headings and worksheets.

Expected stresses come from the oracle, which finds equilibrium without the product's formulas.
"""

import io
import math
import re
from pathlib import Path

import openpyxl
import pandas as pd
import pytest

import eisenbeton
from support.oracle import section_stresses

COMMAND = "solve stresses --code sbb-1915-building --batch"
HEADER = "Member,b (cm),Effective depth (cm),Steel,M (kNm)"
KNM = 1 / 9.80665
BAR_10, BARS_4X20 = math.pi / 4, 4 * math.pi


def sigma_e(steel, moment=40 * KNM, **more):
    member = {"width": 30, "effective_depth": 52, "steel": steel, "moment": moment, "n": 20}
    return pytest.approx(section_stresses(member | more)[1], rel=1e-5)


@pytest.fixture
def batch(run):
    def solve(*lines, options="--format json"):
        Path("members.csv").write_text("\n".join(lines), encoding="utf-8")
        return run(f"{COMMAND} members.csv {options}")

    return solve


def with_bars(headings, cells):
    return f"Member,b (cm),Effective depth (cm),{headings},M (kNm)", f"B1,30,52,{cells},40"


def frame(*lines):
    members = pd.read_csv(io.StringIO("\n".join(lines)))
    return eisenbeton.solve("stresses", members, code="sbb-1915-building")


@pytest.mark.parametrize(
    ("headings", "cells", "bars"),
    [
        ("Bars,Dia (mm)", "8,10", 8),
        ("Bars (mm),Number", "10,8", 8),
        ("No. of bars,Bar size", "8,Ø10", 8),
        ("Eisen Ø,Anzahl", "10,8", 8),
        ("Stabzahl,Stabdurchmesser [cm]", "8,1", 8),
        ("Ø,Abstand [mm]", "10,50", 6),
        ("dia_mm,Spacing", "10,7.5", 4),
        ("Bars per m,Dia", "10,10", 3),
        ("Bars,Dia (mm)", "8x10,", 8),
        ("steel (mm)", "8x10", 8),
    ],
)
def test_a_count_or_spacing_is_joined_with_its_diameter(batch, headings, cells, bars):
    lines = with_bars(headings, cells)
    (row,) = batch(*lines).json
    assert (row["sigma_e"], row["status"]) == (sigma_e(bars * BAR_10), "exceeded")
    assert "not used" not in row["message"]
    assert frame(*lines)["sigma_e"][0] == sigma_e(bars * BAR_10)


@pytest.mark.parametrize(("above", "below"), [("Bewehrung,", "Anzahl,Ø [mm]"), ("Steel,", "No.,Dia")])
def test_bars_under_a_header_of_two_rows(batch, above, below):
    header, member = with_bars(above, "8,10")
    (row,) = batch(header, f",,,{below},", member).json
    assert row["sigma_e"] == sigma_e(8 * BAR_10)


def test_top_bars_are_joined_apart_from_the_bottom_ones(batch):
    """The code counts compressed steel ten times."""
    (row,) = batch(*with_bars("Anzahl unten,Ø unten,Anzahl oben,Ø oben,top_depth", "8,10,2,10,4")).json
    assert row["sigma_e"] == sigma_e(8 * BAR_10, top_steel=2 * BAR_10, top_depth=4, n_top=10)


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        ("Bars", "8"),
        ("Bars,Dia", "8,"),
        ("Bars,Dia", "7.5,10"),
        ("Bars,Anzahl", "16,3"),
        ("Bars,Dia,Spacing", "8,10,15"),
        ("Bars,Dia 1,Dia 2", "8,10,12"),
        ("Bars,Stirrups,Dia", "8,2,10"),
        ("Steel,Dia (mm)", "8,10"),
        ("Bewehrung,Abstand", "10,15"),
    ],
)
@pytest.mark.filterwarnings("ignore::UserWarning")
def test_bars_that_are_not_plain_are_refused(batch, headings, cells):
    lines = with_bars(headings, cells)
    for row in (batch(*lines).json[0], frame(*lines).iloc[0]):
        assert row["status"] == "bad_input" and "like 8x10mm" in row["message"]


@pytest.mark.parametrize("heading", ["steel", "As", "Bars (cm²)", "Steel (cm^2)"])
def test_an_area_stays_one_beside_a_diameter(batch, heading):
    (row,) = batch(*with_bars(f"{heading},Dia", "8,10")).json
    assert row["sigma_e"] == sigma_e(8) and "'Dia' was not used" in row["message"]


@pytest.mark.parametrize(
    ("heading", "matters"),
    [
        *((text, True) for text in ("Web (cm)", "Flange", "tw", "Steg", "Corrosion loss (%)", "Abrostung")),
        *((text, False) for text in ("Year", "Level (m)", "Drawing no.", "Baujahr", "Price")),
    ],
)
def test_an_unused_dimension_or_weakening_is_named_in_its_row(batch, heading, matters):
    filled, empty = batch(f"{HEADER},{heading}", "B1,30,52,4x20,40,25", "B2,30,52,4x20,40,").json
    assert (f"'{heading}' was not used" in filled["message"], empty["message"]) == (matters, "")


def test_the_caution_reaches_the_sheet_and_the_summarys_verdict(batch):
    page = batch(f"{HEADER},Web (cm)", "B1,30,52,4x20,40,25", options="--format html").out
    assert "Within the limits, with cautions: 1" in page and page.count("was not used, and this") == 2


@pytest.mark.parametrize(
    "between",
    [[HEADER.replace("kNm", "tm")], [",,,,M (tm)"], [",cm,cm,,tm"], ["1. OG", HEADER, ",,,,tm"]],
)
@pytest.mark.filterwarnings("ignore::UserWarning")
def test_new_units_hold_for_the_rows_below(batch, between):
    lines = [HEADER, "B1,30,52,4x20,40", *between, "B2,30,52,4x20,14", HEADER, "B3,30,52,4x20,40"]
    rows = batch(*lines).json
    assert [row["sigma_e"] for row in rows] == [sigma_e(BARS_4X20, m) for m in (40 * KNM, 14, 40 * KNM)]
    assert rows[1]["M (kNm)"] == "14 tm"
    assert frame(*lines)["status"].iloc[[0, -3, -1]].tolist() == ["ok", "bad_input", "ok"]


@pytest.mark.parametrize(
    "second",
    [
        "Member,Effective depth (cm),b (cm),Steel,M (kNm)",
        "Member,b (cm),Effective depth (cm),Steel,M",
        "Member,width,effective_depth,steel,moment",
    ],
)
def test_rows_below_other_headings_are_refused(batch, second):
    above, below = batch(HEADER, "B1,30,52,4x20,40", second, "B2,52,30,4x20,14").json
    assert (above["status"], below["status"]) == ("ok", "bad_input") and "line 3" in below["message"]


def test_members_above_a_fuller_header_are_not_passed_over_quietly(batch):
    lines = ["Member,b (cm),M (kNm)", "B1,30,400", HEADER, "B2,30,52,4x20,40"]
    assert "The table at line 1 also looks like" in batch(*lines).err


@pytest.fixture
def floors(run):
    book = openpyxl.Workbook()
    book.active.title = "Notes"
    book.active.append(["Surveyed", 1924])
    # The later header names its options better.
    for title, header, moment in (("Ground", HEADER, 40), ("First", HEADER.replace("b (", "width ("), 140)):
        sheet = book.create_sheet(title)
        sheet.append(header.split(","))
        sheet.append([title, 30, 52, "4x20", moment])
    book.save("floors.xlsx")
    return lambda options: run(f"{COMMAND} floors.xlsx {options}")


def test_another_worksheet_of_members_is_named_in_the_verdict(floors):
    outcome = floors("--format html")
    verdict = re.search(r'<div class="ruling partly">.*?</div>', outcome.out, re.DOTALL)[0]
    assert "Within the limits: 1" in verdict and "First" in verdict and "Notes" not in verdict
    assert outcome.status == 0 and "'First' also looks like" in outcome.err and "--worksheet" in outcome.err


def test_a_worksheet_is_chosen_by_name(floors, batch, run):
    (row,) = floors("--worksheet first --format json").json
    assert (row["sigma_e"], row["status"]) == (sigma_e(BARS_4X20, 140 * KNM), "exceeded")
    for outcome, cause in (
        (floors("--worksheet Roof"), "'Ground'"),
        (floors("--worksheet Notes"), "no header row"),
        (batch(HEADER, "B1,30,52,4x20,40", options="--worksheet Roof"), "no workbook"),
        (run("solve stresses --worksheet Roof"), "without --batch"),
    ):
        assert outcome.status == 2 and cause in outcome.err


@pytest.mark.parametrize(("lang", "heading"), [("en", "effective depth (cm)"), ("de", "Nutzhöhe (cm)")])
def test_the_refusal_of_h_names_a_heading_that_works(batch, lang, heading):
    outcome = batch("b [cm],h [cm],Bewehrung,M [kNm]", "30,52,4x20,40", options=f"--lang {lang}")
    assert outcome.status == 2 and f"'{heading}'" in outcome.err
    (row,) = batch(f"b [cm],{heading},Bewehrung,M [kNm]", "30,52,4x20,40").json
    assert row["sigma_e"] == sigma_e(BARS_4X20)


def test_a_storey_is_passed_over_but_a_member_without_figures_is_not(batch):
    rows = batch(HEADER, "1. OG", "Total rebuild B2,30,52,4x20,40", "Level 2,,,,", "Roof beam", "7").json
    assert [row["status"] for row in rows] == ["ok", "bad_input", "bad_input"]


def test_a_german_summary_has_positions_and_german_names(batch):
    lines = [
        "Pos.;Bauteil;b [cm];Nutzhöhe [cm];Bewehrung;M [kNm]",
        *(f"{n};Sturz;30;52;4Ø20;40" for n in "18"),
    ]
    outcome = batch(*lines, options="--format html --lang de")
    assert "1 · Sturz" in outcome.out and "8 · Sturz" in outcome.out
    assert "b [cm] = Breite, Nutzhöhe [cm], Bewehrung = Eisen" in outcome.err
