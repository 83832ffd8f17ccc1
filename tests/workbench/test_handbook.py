import re
import shlex
import tomllib
import zipfile

import pdfplumber
from playwright.sync_api import expect

from support.workbench import fits_its_width, have_ended, saved, typesetters

TITLE = 'The "office" book\\ of $5 <b>'
OWN_CODE = b'title = "Office rule"\nsigma_e = 1400\nsigma_b = 50\nn = 12\nsigma_axial = 35\n'


def make(page):
    page.locator("#build").press("Enter")


def test_the_book_comes_with_the_toml_that_makes_it_again(page, workbench, run, tmp_path):
    page.goto(workbench.address + "handbook")
    page.get_by_role("button", name="Tick none").press("Enter")
    expect(page.locator(".chapters .error")).to_contain_text("tick at least one")
    page.locator("[value=spans]").press("Space")
    page.get_by_label("Title", exact=True).fill(TITLE)
    for name, value in (("n", "12,5"), ("sigma_e", "1400"), ("sigma_b", "50")):
        page.fill(f"[name={name}]", value)
    page.select_option("[name=units]", "si")
    make(page)
    expect(page.locator("#job")).to_be_visible()
    page.reload()
    expect(page.locator("#ready")).to_be_visible()
    assert page.locator("#outdated").is_hidden()
    pdf, source, html, bundle = (saved(page, link, tmp_path) for link in page.locator("#ready a").all())

    assert tomllib.loads(source.read_text(encoding="utf-8"))["title"] == TITLE
    with pdfplumber.open(pdf) as book:
        text = "".join("".join(each.extract_text().split()) for each in book.pages)
    # 1400 kg/cm² are 137.293 MPa.
    assert TITLE.replace(" ", "") in text and "n=12.5" in text and "137.293MPa" in text
    assert {"handbook.toml", "handbook.pdf", "tables/slab-loads.csv"} <= set(
        zipfile.ZipFile(bundle).namelist()
    )
    assert run("", *shlex.split(page.locator("#command code").inner_text())[1:]).status == 0
    for file in (pdf, html):
        assert file.read_bytes() == (tmp_path / "output" / file.name).read_bytes()

    page.fill("[name=n]", "10")
    expect(page.locator("#outdated")).to_be_visible()


def test_a_build_shows_its_progress_blocks_nothing_and_is_cancelled(page, workbench):
    page.set_viewport_size({"width": 360, "height": 700})
    page.goto(workbench.address + "handbook?lang=de&n=8;10;12;15")
    make(page)
    expect(page.locator("#job .step")).to_have_text(re.compile(r"^Kapitel \d+ von \d+ |gesetzt: \d+"))
    assert fits_its_width(page)
    page.get_by_role("link", name="Tabellen").click()
    expect(page.frame_locator("iframe:not(.loading)").locator(".bands")).to_be_visible()
    page.get_by_role("link", name="Handbuch").click()
    setting = typesetters(workbench)
    assert setting and list(workbench.temporary.rglob("handbook.toml"))
    page.get_by_role("button", name="Abbrechen").press("Enter")
    expect(page.locator("#alert")).to_have_text("Die Arbeit wurde abgebrochen.")
    assert page.locator("#ready").is_hidden() and "job=" not in page.url
    expect(page.locator("#build")).to_be_focused()
    assert have_ended(setting) and not list(workbench.temporary.rglob("handbook.toml"))


def test_what_is_wrong_or_without_meaning_is_said_beside_its_field(page, workbench):
    page.goto(workbench.address + "handbook?chapters=bars&sigma_e=1200")
    expect(page.locator("#field-sigma_b-error")).to_contain_text("Give “Concrete stress” too")
    page.goto(workbench.address + "handbook?chapters=bars&n=15")
    make(page)
    expect(page.locator("#field-n-error")).to_contain_text("no meaning")
    page.goto(workbench.address + "handbook?chapters=tees&code=aci-1999")
    make(page)
    expect(page.locator("#field-concrete_strength-error")).to_contain_text("depend on the materials")
    assert "toml" not in page.locator("#field-concrete_strength-error").inner_text()


def test_a_code_of_ones_own_goes_into_the_definition(page, workbench, tmp_path):
    page.goto(workbench.address + "handbook?chapters=spans&units=us")
    page.set_input_files("#own-code input", {"name": "office.toml", "mimeType": "", "buffer": OWN_CODE})
    expect(page.locator("[name=code] :checked")).to_have_text("Office rule")
    make(page)
    html = saved(page, page.get_by_role("link", name="handbook.html"), tmp_path).read_text(encoding="utf-8")
    # A code's file is in kg and cm whatever the book is in: 50 kg/cm² are 711.167 psi.
    assert "Office rule" in html and "711.167" in html


def test_stresses_that_were_typed_before_the_units_can_be_taken_in_the_new_ones(page, workbench):
    page.goto(workbench.address + "handbook")
    page.fill("[name=sigma_e]", "140")
    page.fill("[name=sigma_b]", "5")
    page.select_option("[name=units]", "si")
    expect(page.locator("[name=sigma_b]")).to_have_value("5 kg/cm²")
    page.click("#restated button")
    expect(page.locator("#definition")).to_contain_text("allowables = [[140, 5]]")
    expect(page.locator("#definition")).to_contain_text('units = "si"')
    expect(page.locator("#restated")).to_be_hidden()
