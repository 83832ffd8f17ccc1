import re
import shlex

import pytest
from playwright.sync_api import expect

from eisenbeton.aids.catalogue import CHARTS, TABLES
from eisenbeton.aids.options import options_of
from eisenbeton.core.figures import MATERIALS
from eisenbeton.workbench.app import create_app
from eisenbeton.workbench.context import Bench
from eisenbeton.workbench.workspace import Workspace
from support.workbench import PATIENCE, fits_its_width, saved

SLABS = """title = "Depth of slabs"
[parameters]
step_up = 0.411
[key]
name = "M"
from = 100
to = 900
step = 100
[across]
name = "b"
values = [0.25, 1, 4]
[[columns]]
name = "h"
formula = "step_up * sqrt(M / b)"
decimals = 2
"""


def sheet(page):
    """Once it has caught up with the form."""
    expect(page.locator("#sheet")).to_have_attribute("aria-busy", "false")
    return page.frame_locator("#sheet iframe")


def is_what_the_command_writes(page, run, tmp_path):
    sheet(page)
    download = saved(page, page.locator("#download"), tmp_path / "downloads")
    program, *arguments = shlex.split(page.locator("#command code").inner_text())
    assert program == "eisenbeton" and run("", *arguments).status == 0
    return download.read_bytes() == (tmp_path / download.name).read_bytes()


def test_a_table_follows_the_keyboard_and_its_address_restores_it(page, browser, workbench):
    page.goto(workbench.address)
    page.get_by_role("link", name="Tables and charts").first.press("Enter")
    expect(sheet(page).locator(".stated")).to_contain_text("n = 20")
    expect(page.get_by_label("Modular ratio")).to_have_attribute("placeholder", "20")
    page.get_by_label("Table or chart").focus()
    for keys in ("Tab", "Tab", "1", "5", "Tab", "3", "0", "Tab", "3", "0"):
        page.keyboard.press(keys)
    # ξ = n / (n + γ) = 15/45, and ϱ = 1 − ξ/3.
    expect(sheet(page).locator(".bands")).to_contain_text(re.compile(r"30\s*0\.3333\s*0\.8889"))
    line = "eisenbeton table pasternak-1 --n 15 --from 30 --to 30 -o pasternak-1.pdf"
    expect(page.locator("#command code")).to_have_text(line)
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.get_by_role("button", name="Copy").press("Enter")
    expect(page.get_by_role("button", name="Copied")).to_be_visible()
    assert page.evaluate("navigator.clipboard.readText()") == line

    page.get_by_role("link", name="Deutsch").press("Enter")
    expect(page.locator("h1")).to_have_text("Tabellen und Diagramme")
    elsewhere = browser.new_page(viewport={"width": 360, "height": 700})
    elsewhere.set_default_timeout(PATIENCE)
    elsewhere.goto(page.url)
    expect(sheet(elsewhere).locator(".bands")).to_contain_text(re.compile(r"30\s*0,3333\s*0,8889"))
    assert fits_its_width(elsewhere)
    elsewhere.close()


def test_an_address_of_an_earlier_run_is_opened_from_the_start_page(page, workbench):
    page.goto(workbench.address)
    page.get_by_text("earlier run").click()
    page.get_by_label("Address").fill("http://127.0.0.1:1/0123/tables?aid=table%3Apasternak-3&n=12")
    page.keyboard.press("Enter")
    expect(sheet(page).locator(".stated")).to_contain_text("n = 12")


def test_an_error_stands_beside_its_field_and_the_old_table_goes(page, workbench):
    page.goto(workbench.address + "tables?lang=de")
    sheet(page)
    page.fill("[name=step]", "0")
    expect(page.locator("#field-step-error")).to_have_text("„Schritt“ darf nicht null sein")
    expect(page.locator("[name=step]")).to_have_attribute("aria-invalid", "true")
    assert not page.locator("iframe").count() and page.locator("#command").is_hidden()
    page.fill("[name=step]", "5")
    expect(sheet(page).locator(".bands")).to_be_visible()
    assert not page.locator("[role=alert]:visible").count()


def test_a_late_answer_is_never_shown(page, workbench):
    page.goto(workbench.address + "tables")
    sheet(page)
    held = []
    page.route("**/preview*", lambda route: held.append(route))
    for value in ("11", "12"):
        with page.expect_request("**/preview*"):
            page.fill("[name=n]", value)
            if held:
                held.pop().continue_()
        while not held:
            page.wait_for_timeout(10)
    # The answer for 11 has come and that for 12 has not, so the first table keeps its room, unseen.
    expect(page.locator("#sheet")).to_have_css("opacity", "0")
    assert page.locator("#command").is_hidden()
    expect(page.frame_locator("iframe").locator(".stated")).to_contain_text("n = 20")
    held.pop().continue_()
    expect(sheet(page).locator(".stated")).to_contain_text("n = 12")


def test_a_typed_stress_keeps_its_meaning_in_other_units(page, workbench, run, tmp_path):
    page.goto(workbench.address + "tables?aid=table:pasternak-3&sigma_e=1000&format=csv")
    sheet(page)
    page.select_option("[name=units]", "si")
    # 1 kg/cm² is 0.0980665 MPa.
    expect(sheet(page).locator(".stated")).to_contain_text("98.0665 MPa")
    assert is_what_the_command_writes(page, run, tmp_path)
    page.select_option("[name=units]", "period")
    expect(page.locator("[name=sigma_e]")).to_have_value("1000")


def test_a_code_asks_for_its_materials(page, workbench):
    page.goto(workbench.address + "tables?aid=table:pasternak-3&units=si")
    page.select_option("[name=code]", "is456-2000")
    expect(page.locator("#field-concrete_strength-error")).to_contain_text("“Steel grade”")
    page.get_by_label("Concrete strength").select_option("20 MPa")
    page.get_by_label("Steel grade").select_option("fe415")
    sheet(page)
    # IS 456, Tables 21 and 22.
    expect(page.locator("[name=sigma_b]")).to_have_attribute("placeholder", "7")
    expect(page.locator("[name=sigma_e]")).to_have_attribute("placeholder", "230")
    page.select_option("[name=code]", "sbb-1915-road")
    expect(page.locator("#command code")).to_contain_text("pasternak-3 --code sbb-1915-road --units si")


@pytest.mark.parametrize(
    ("query", "formats"),
    [
        ("aid=table:doubly&top_ratio=0,5;1&to=1&language=de&paper=letter", "pdf text csv json md xlsx html"),
        (
            "aid=chart:eccentric&n=15&read.mu_percent=0.349&read.h_over_e=-0.5&low.gamma=10&high.gamma=100",
            "pdf svg png html json",
        ),
    ],
)
def test_every_format_is_the_commands(page, workbench, run, tmp_path, query, formats):
    page.goto(f"{workbench.address}tables?{query}")
    assert page.locator("[name=format] option").count() == len(formats.split())
    for form in formats.split():
        page.select_option("[name=format]", form)
        if form == "xlsx":  # It holds the time at which it was made.
            assert saved(page, page.locator("#download"), tmp_path).read_bytes().startswith(b"PK")
        else:
            assert is_what_the_command_writes(page, run, tmp_path), form


def test_a_definition_of_ones_own_is_a_table_and_a_live_nomogram(page, workbench, run, tmp_path):
    (path := tmp_path / "my slabs.toml").write_text(SLABS)
    page.goto(workbench.address + "tables?format=json")
    page.set_input_files("#own-table input", path)
    page.get_by_label("step_up").fill("0.5")
    # 0.5 · √(900 / b)
    expect(sheet(page).locator(".bands")).to_contain_text(re.compile(r"900\s*30.00\s*15.00\s*7.50"))
    assert is_what_the_command_writes(page, run, tmp_path)
    page.get_by_label("Table or chart").select_option(label="Depth of slabs, drawn as a chart")
    reader = sheet(page).locator("form.reader")
    reader.locator("[name=M]").fill("400")
    reader.locator("[name=b]").fill("1")
    assert float(reader.locator("[name=h]").input_value()) == pytest.approx(10, abs=0.02)


def test_only_a_nomogram_offers_a_line(page, workbench):
    page.goto(workbench.address + "tables?aid=chart:symmetric")
    expect(sheet(page).locator("body")).to_contain_text("family of curves")
    assert page.locator("#reading").is_hidden()
    page.select_option("[name=aid]", "chart:eccentric")
    expect(sheet(page).locator("form.reader")).to_be_visible()
    assert page.locator("#reading").is_visible()


def test_a_long_table_is_shown_in_part_and_its_pdf_can_be_cancelled(page, workbench):
    page.goto(workbench.address + "tables?step=0.01")
    expect(sheet(page).locator(".page")).to_have_count(5)
    expect(page.locator("#notice")).to_contain_text("the first 5 of")
    page.click("#download")
    expect(page.locator("#saving")).to_be_visible()
    page.fill("[name=step]", "1")
    expect(sheet(page).locator(".page")).to_have_count(1)
    page.locator("#saving").get_by_role("button", name="Cancel").click()
    expect(page.locator("#saving")).to_be_hidden()


def test_every_option_of_every_aid_has_a_field(tmp_path):
    client = create_app(Bench(Workspace(tmp_path), None)).test_client()
    for kind, aids in (("table", TABLES), ("chart", CHARTS)):
        for name, aid in aids.items():
            text = client.get(f"/tables?aid={kind}:{name}").text
            assert f'value="{kind}:{name}" selected' in text
            assert set(options_of(aid)) - set(MATERIALS) <= set(re.findall(r'data-field="(\w+)"', text)), name
