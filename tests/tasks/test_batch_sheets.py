"""A batch as a summary and sheets. B1 is Pasternak's example 1, with 37.78 and 814.4 kg/cm²."""

import re
from pathlib import Path

import pdfplumber
import pytest

from eisenbeton.core.edition import Edition
from eisenbeton.publish.calculations.summary import MOST_SHEETS, title_blocks, worst_first
from eisenbeton.publish.calculations.title_block import UNTITLED, TitleBlock
from eisenbeton.reading.documents import open_document
from eisenbeton.tasks.catalogue import TASKS
from eisenbeton.tasks.members.batch import solve_batch
from eisenbeton.tasks.members.table import read_members

BEAMS = """Pos.,width,effective_depth,steel,moment,wind (kN)
light,40,95,6x30,10,
B1,40,95,6x30,27.55,
<i>windy</i>,40,95,6x30,20,3
heavy,40,95,6x30,55.1,
,40,95,6x30,-5,
typo,40,95,abc,5,
"""
WORST_FIRST = ["typo", "Line 6", "heavy", "B1", "<i>windy</i>", "light"]
COMMAND = "solve stresses --batch beams.csv --code sbb-1915-road"


@pytest.fixture
def table(tmp_path):
    def read(text, task="stresses", edition=None, **shared):
        (path := tmp_path / "beams.csv").write_text(text, encoding="utf-8")
        return read_members(TASKS[task], open_document(path, header_first=True), shared, edition or Edition())

    return read


def test_the_summary_has_every_row_worst_first_and_the_page_of_its_sheet(run):
    Path("beams.csv").write_text(BEAMS)
    assert run(f"{COMMAND} --project Depot -o beams.pdf").status == 1
    with pdfplumber.open("beams.pdf") as pdf:
        pages, links = [page.extract_text() for page in pdf.pages], pdf.pages[0].annots
    rows = [line for line in pages[0].splitlines() if line.startswith(tuple(WORST_FIRST))]
    assert [next(name for name in WORST_FIRST if row.startswith(name)) for row in rows] == WORST_FIRST
    assert "Bad input" in rows[0] and "'abc' is not a number" in rows[0]
    assert "No solution" in rows[1] and "Exceeded 215.9 %" in rows[2] and "Exceeded 107.9 %" in rows[3]
    assert len(links) >= 5 and all("Depot" in page for page in pages)
    sheets = {
        name: pages[int(row.split()[-1]) - 1] for name, row in zip(WORST_FIRST[1:], rows[1:], strict=True)
    }
    assert all(name in sheet and "Calculation sheet" in sheet for name, sheet in sheets.items())
    assert "37.78" in sheets["B1"] and "'wind (kN)' was not used" in sheets["<i>windy</i>"]


def test_the_html_links_to_each_sheet_also_with_a_released_template(run):
    Path("beams.csv").write_text(BEAMS)
    Path("office").mkdir()
    released = Path(__file__).parents[1] / "publish/released_templates/calculation.html"
    Path("office/calculation.html").write_bytes(released.read_bytes())
    for templates in ("", "--templates office"):
        page = run(f"{COMMAND} --format html {templates}").out
        targets = set(re.findall(r'href="#(member-\d+)"', page))
        assert len(targets) == 5 and targets == set(re.findall(r' id="(member-\d+)"', page))
        assert "<i>windy" not in page and page.count("was not used, and this result") == 2


@pytest.mark.parametrize(
    ("task", "text", "shared"),
    [
        ("stresses", BEAMS, {"code": "sbb-1915-road"}),
        ("stresses", "Pos;b;h;Fe;M\n;cm;m;;kgm\nA;40;0,95;6Ø30;27.550,0\nB;100;0,1;Ø10/12,5;450\n", {}),
        ("stresses", "b (in),d (in),As,M (k-ft),n\n12,17 1/2,4#6,70,9\n12,17·5,3,7×10¹,\n", {"n": "15"}),
        (
            "stresses",
            "b,effective_depth,total_depth,steel,M,Druckkraft\n40,46,50,10,5,20\n40,46,50,9,5,\n",
            {},
        ),
        (
            "capacity",
            "b,effective_depth,steel,moment,code\n40,95,6x30,30,sbb-1915-road\n40,95,9,,sbb-1915-rail\n",
            {},
        ),
        (
            "steel",
            "b,effective_depth,M,top_depth,overstress\n30,82,23.5,,ja\n30,60,23.5,4,\n",
            {"code": "sbb-1915-road"},
        ),
        ("shear", "b0,z,span,load,point_load,steel\n30,50,6m,2,4@120,8x22\n32,30,5m,2,,\n", {}),
        ("shear-capacity", "b0;z;bent_bars (cm²);V\n32;29,75;3,14;5\n32;29,75;1x20;9\n", {}),
    ],
    ids=["plain", "german", "notation", "sense", "capacity", "switch", "shear", "bent"],
)
@pytest.mark.parametrize("lang", ["en", "de"])
def test_each_sheet_has_the_results_of_its_row(table, task, text, shared, lang):
    batch = solve_batch(table(text, task, Edition(lang), **shared))
    solved = [member for member in worst_first(batch, UNTITLED, range(len(batch.rows))) if member.solution]
    assert len(solved) >= 2
    for member in solved:
        row, alone = dict(batch.results[member.row]), member.solution.results
        assert row.pop("message") == " ".join([*batch.table.cautions(member.row), alone["message"]]).strip()
        for name, value in row.items():
            assert alone[name] == (pytest.approx(value, rel=1e-9) if isinstance(value, float) else value)


@pytest.mark.parametrize(
    ("headings", "cells", "name"),
    [
        ("No,Beam ID", "7,B2", "B2"),
        ("Geschoss,Pos.-Nr.", "EG,12", "12"),
        ("poutre", "P4", "P4"),
        ("year", "1924", "Line 2"),
        ("project", "Depot", "Line 2"),
    ],
)
def test_a_member_is_named_by_its_own_column_or_its_line(table, headings, cells, name):
    members = table(f"{headings},width,effective_depth,steel,moment\n{cells},40,95,6x30,27.55\n")
    assert title_blocks(members, UNTITLED)[0].member == name


def test_label_columns_pass_through_and_fill_the_title_block(run, table):
    text = "project,member,author,width,effective_depth,steel,moment\nMill,B1,,40,95,6x30,27.55\n"
    assert title_blocks(table(text), TitleBlock("Depot", "", "Ada")) == [("Mill", "B1", "Ada")]
    header, row = run("solve stresses --batch beams.csv").out.splitlines()
    assert header.startswith("project,member,author,width") and row.startswith("Mill,B1,,40")


def test_too_many_members_are_refused_with_another_way(run):
    Path("beams.csv").write_text(
        "width,effective_depth,steel,moment\n" + "40,95,6x30,9\n" * (MOST_SHEETS + 1)
    )
    outcome = run(f"{COMMAND} -o beams.pdf")
    assert outcome.status == 2 and f"the limit is {MOST_SHEETS}" in outcome.err and "xlsx" in outcome.err
    assert not Path("beams.pdf").exists() and run(COMMAND).status == 0
    assert f"{MOST_SHEETS} rows" in (Path(__file__).parents[2] / "docs/batches.md").read_text(
        encoding="utf-8"
    )


def test_one_name_for_all_members_is_refused(run):
    Path("beams.csv").write_text(BEAMS)
    assert "no meaning for a batch" in run(f"{COMMAND} --member B1 --format html").err
