"""The Solve view in Chromium. The beam is Pasternak's example 1, with 37.78 and 814.4 kg/cm²."""

import csv
import shlex
from urllib.parse import urlencode

import openpyxl
import pdfplumber
import pytest
from playwright.sync_api import expect

from eisenbeton.tasks.catalogue import TASKS

BEAM = {"width": 40, "effective_depth": 95, "steel": "6x30", "moment": 27.55}
BEAMS = """member,width,effective_depth,steel,moment,year
<b>light</b>,40,95,6x30,10,1924
B1,40,95,6x30,27.55,1924
typo,40,95,abc,5,1924
"""
OWN_CODE = 'title = "Office rule"\nn = 20\nsigma_e = 1234\nsigma_b = 43\n'


@pytest.fixture
def solve(page, workbench):
    return lambda **values: page.goto(f"{workbench.address}solve?{urlencode(values)}")


def drop(page, zone, name, text):
    file = {"name": name, "mimeType": "text/plain", "buffer": text.encode()}
    page.set_input_files(f"#{zone} input", file)


def saved(page, form, folder):
    with page.expect_download() as download:
        page.click(f"[data-format={form}]")
    download.value.save_as(path := folder / download.value.suggested_filename)
    return path


def text_of(path):
    with pdfplumber.open(path) as pdf:
        return "\n".join(page.extract_text() for page in pdf.pages)


def test_a_member_by_keyboard_from_the_form_to_the_sheet(page, solve, run, tmp_path):
    solve()
    page.focus("#example")
    for text in map(str, BEAM.values()):
        page.keyboard.press("Tab")
        page.keyboard.type(text)
    expect(page.locator(".verdict")).to_contain_text("nothing was checked")
    page.keyboard.press("Tab")
    page.keyboard.type("SBB rules of 1915, road")
    expect(page.locator(".verdict h2")).to_contain_text("Exceeded utilisation 107.9 %")
    expect(page.locator("#field-code")).to_be_focused()
    expect(page.locator("#field-sigma_b")).to_have_attribute("placeholder", "35")
    expect(page.locator(".figure.wide svg")).to_be_visible()
    page.press("#group-sheet summary", "Enter")
    page.fill("#field-member", "<i>Балка</i> 1")
    page.keyboard.press("Enter")
    expect(page.locator("#answer")).to_be_focused()
    sheet = text_of(saved(page, "pdf", tmp_path))
    assert "<i>Балка</i> 1" in sheet and "37.78" in sheet
    assert run("", *shlex.split(page.inner_text("#command code"))[1:]).status == 1
    assert text_of(tmp_path / "i-Балка-i-1-stresses.pdf") == sheet
    page.reload()
    expect(page.locator(".verdict h2")).to_contain_text("107.9 %")
    expect(page.locator("#field-member")).to_have_value("<i>Балка</i> 1")


def test_errors_stand_beside_their_fields_and_no_verdict_beside_them(page, solve):
    solve(**BEAM, sigma_b=40, sigma_e=1000)
    expect(page.locator(".verdict")).to_contain_text("Within the limits")
    page.fill("#field-width", "<b>x")
    assert page.locator(".verdict, [data-format]").count() == 0 and not page.is_visible("#command")
    page.fill("#field-effective_depth", "0.95")
    expect(page.locator("#field-effective_depth-error")).to_contain_text("Did you mean 0.95m")
    expect(page.locator("#field-width-error")).to_have_text("“Width”: '<b>x' is not a number")
    solve(width=40)
    expect(page.locator("#waiting")).to_contain_text("needs “Effective depth”, “Steel” and “Moment”")
    page.press("#field-width", "Enter")
    expect(page.locator("[aria-invalid]")).to_have_count(3)
    expect(page.locator("#field-effective_depth")).to_be_focused()


def test_other_units_keep_the_member_unless_the_user_says_otherwise(page, solve):
    solve(**BEAM)
    page.select_option("#field-units", "si")
    # 37.776 kg/cm² · 0.0980665
    expect(page.locator(".verdict")).to_contain_text("3.705 MPa")
    expect(page.locator("#field-width")).to_have_value("40 cm")
    page.click("#restated button")
    expect(page.locator("#field-width")).to_have_value("40")
    expect(page.locator("#field-steel-error")).to_contain_text("cannot lie in this section")


def test_another_task_keeps_what_was_typed(page, solve):
    solve(**BEAM, code="sbb-1915-road")
    page.select_option("#field-task", "capacity")
    # The concrete governs: 27.55 · 35/37.776
    expect(page.locator(".verdict")).to_contain_text("25.53 t·m")
    assert "task=capacity" in page.url and "moment" not in page.url
    page.select_option("#field-task", "stresses")
    expect(page.locator("#field-moment")).to_have_value("27.55")
    assert solve(task="depth", effective_depth=9).status == 422


def test_a_code_offers_the_materials_that_it_knows(page, solve):
    solve(**BEAM, code="is456-2000")
    page.get_by_label("Concrete strength").select_option("20 MPa")
    page.get_by_label("Steel grade").select_option("fe415")
    # IS 456, Table 21, allows 7 MPa, which are 71.38 kg/cm².
    expect(page.locator(".verdict")).to_contain_text("≤ 71.38 kg/cm²")


def test_every_example_in_german_on_a_phone(page, solve):
    page.set_viewport_size({"width": 360, "height": 700})
    for task in TASKS:
        solve(task=task, lang="de")
        page.click("#example")
        expect(page.locator(".figure.slim svg")).to_be_visible()
        assert page.locator(".verdict.failed").count() == 0 and "--" not in page.inner_text("#answer")
        assert page.evaluate("document.documentElement.scrollWidth <= innerWidth"), task


def test_a_file_of_members(page, solve, run, tmp_path):
    solve(**BEAM, axial=50, code="sbb-1915-road")
    drop(page, "members", "beams.csv", BEAMS)
    expect(page.locator(".members tbody th")).to_have_text(["typo", "B1", "<b>light</b>"])
    expect(page.locator(".members tbody tr").nth(1)).to_contain_text("107.9 %")
    expect(page.locator(".notes")).to_contain_text("not used: year")
    rows = list(csv.DictReader(saved(page, "csv", tmp_path).read_text(encoding="utf-8").splitlines()))
    assert [row["status"] for row in rows] == ["ok", "exceeded", "bad_input"]
    assert openpyxl.load_workbook(saved(page, "xlsx", tmp_path)).active["A3"].value == "B1"
    sheets = text_of(saved(page, "pdf", tmp_path))
    assert "107.9 %" in sheets
    assert 'id="member-2"' in saved(page, "html", tmp_path).read_text(encoding="utf-8")
    page.reload()
    expect(page.locator("#command code")).to_contain_text("--batch beams.csv --code sbb-1915-road")
    (tmp_path / "beams.csv").write_text(BEAMS, encoding="utf-8")
    (tmp_path / "beams-stresses.pdf").unlink()
    run("", *shlex.split(page.inner_text("#command code"))[1:])
    assert text_of(tmp_path / "beams-stresses.pdf") == sheets
    page.click("#single")
    expect(page.locator("#field-width")).to_be_visible()
    expect(page.locator(".members")).to_have_count(0)


def test_the_example_file_is_dropped_by_keyboard(page, solve, tmp_path):
    solve()
    page.select_option("#field-units", "si")
    expect(page.locator("#field-width-unit")).to_have_text("mm")
    with page.expect_download() as download:
        page.press("#sample", "Enter")
    download.value.save_as(path := tmp_path / download.value.suggested_filename)
    assert "width (mm)" in path.read_text(encoding="utf-8")
    with page.expect_file_chooser() as chooser:
        page.press("#members input", "Enter")
    chooser.value.set_files(path)
    # 37.776 kg/cm² · 0.0980665
    expect(page.locator(".members tbody tr")).to_contain_text("3.705 MPa")
    expect(page.locator("#answer")).to_be_focused()


def test_long_work_can_be_cancelled_and_a_long_file_is_not_printed(page, solve):
    solve(code="sbb-1915-road")
    header, light = "width,effective_depth,steel,moment\n", "40,95,6x30,9\n"
    drop(page, "members", "many.csv", header + light * 200)
    page.click("[data-format=pdf]")
    page.click("#saving button")
    expect(page.locator("#saving")).to_be_hidden()
    drop(page, "members", "more.csv", header + light * 200 + "40,95,6x30,27.55\n")
    expect(page.locator(".verdict")).to_contain_text("Of 201 rows")
    expect(page.locator(".members tbody th").first).to_have_text("Line 202")
    expect(page.locator("[data-format]")).to_have_text(["Results as xlsx", "Results as CSV"])


def test_a_code_is_read_from_an_upload_and_never_from_a_path(page, solve, tmp_path):
    (path := tmp_path / "office.toml").write_text(OWN_CODE)
    solve(**BEAM, code=path)
    expect(page.locator("#field-code-error")).to_contain_text("only files that you upload")
    assert "Office rule" not in page.content()
    drop(page, "own-code", "office.toml", OWN_CODE)
    expect(page.locator(".verdict")).to_contain_text("≤ 43 kg/cm²")
    solve()
    drop(page, "members", "beams.csv", f"width,effective_depth,steel,moment,code\n40,95,6x30,9,{path}\n")
    expect(page.locator(".members tbody tr")).to_contain_text("only files that you upload")
    assert "43 kg" not in page.inner_text("#answer")


def test_another_worksheet_is_named_and_can_be_chosen(page, workbench, tmp_path):
    """Pasternak's example 1 uses 94.4 % of the concrete's 40 kg/cm², and twice its moment twice that."""
    book = openpyxl.Workbook()
    for sheet, moment in ((book.active, 27.55), (book.create_sheet("First floor"), 55.1)):
        sheet.append(["member", "width", "effective_depth", "steel", "moment"])
        sheet.append(["B1", 40, 95, 42.41, moment])
    book.save(tmp_path / "floors.xlsx")
    page.goto(workbench.address + "solve?code=sbb-1915-building")
    page.set_input_files("#members input", tmp_path / "floors.xlsx")
    expect(page.locator("#answer .unsolved")).to_contain_text("First floor")
    expect(page.locator("#answer")).to_contain_text("94.4")
    page.locator("details:has([name=worksheet]) summary").click()
    page.fill("[name=worksheet]", "First floor")
    expect(page.locator("#answer")).to_contain_text("188.9")
    expect(page.locator("#command")).to_contain_text("--worksheet")
