"""The Check view in Chromium. `support.reviews` has the true values of the cells."""

import csv
import io
import json
import os
import re
import shlex
from pathlib import Path

import pdfplumber
from PIL import Image
from playwright.sync_api import expect

from support.checking import drop, enter, is_at, paste
from support.files import table
from support.reviews import ERRORS, SAVED, SINE, SINES, as_text
from support.scans import scanned
from support.workbench import fits_its_width, running, saved

MANUAL = Path(__file__).parents[2] / "docs" / "review.md"
SCAN = (SAVED / "scan-1.review.json").read_bytes()


def test_the_manuals_review_by_keyboard_from_the_paste_to_the_downloads(page, workbench, run, tmp_path):
    (text,) = re.findall(r"```text\n(.*?)```", MANUAL.read_text(encoding="utf-8"), re.DOTALL)
    paste(page, workbench, text)
    is_at(page, "0.652", "flagged")
    expect(page.locator("#standing")).to_contain_text("2 cells await your decision")
    expect(page.locator("#caution")).to_contain_text("may hold misreadings")
    expect(page.locator("#cell-facts")).to_contain_text("0.625")
    enter(page)
    is_at(page, "0.2813", "flagged")
    page.reload()
    is_at(page, "0.2813", "flagged")
    enter(page, "0.2313")
    is_at(page, "0.2313", "misread")
    expect(page.locator("#standing")).to_contain_text("Apart from the misprints")
    expect(page.locator("#caution")).to_be_empty()

    def download(kind):
        return saved(page, page.locator(f"#{kind}"), tmp_path)

    faithful = text.replace("0.2813", "0.2313")
    assert download("transcription").read_text(encoding="utf-8") == faithful
    assert download("corrected").read_text(encoding="utf-8") == faithful.replace("0.652", "0.625")
    errata = csv.DictReader(io.StringIO(download("errata-csv").read_text(encoding="utf-8")))
    assert [(row["status"], row["printed"]) for row in errata] == [
        ("misprint", "0.652"),
        ("misread", "0.2313"),
    ]
    assert "proofread transcription" in download("report-html").read_text(encoding="utf-8")
    (tmp_path / "pasted.txt").write_text(text, encoding="utf-8")
    assert run("", *shlex.split(page.inner_text("#command code"))[1:]).status == 1

    expect(page.locator("#unsaved")).to_be_visible()
    file = download("save")
    expect(page.locator("#unsaved")).to_be_hidden()
    page.get_by_role("link", name="Another file").press("Enter")
    drop(page, file.name, file.read_bytes())
    is_at(page, "0.652", "misprint")
    expect(page.locator("#standing")).to_contain_text("Misread: 1")


def test_the_keys_move_undo_and_lose_no_typing(page, workbench):
    paste(page, workbench, as_text(**ERRORS))
    is_at(page, "0.652", "flagged")
    page.keyboard.press("ArrowDown")
    is_at(page, "0.2813", "flagged")
    page.keyboard.type("0.23")
    page.keyboard.press("ArrowDown")
    expect(page.locator("#result")).to_contain_text("Press Enter to store")
    is_at(page, "0.23", "flagged")
    page.keyboard.press("Escape")
    enter(page, "?")
    is_at(page, "0.280", "flagged")
    page.keyboard.press("Control+z")
    is_at(page, "0.2813", "flagged")
    enter(page, "1|2")
    expect(page.locator("#alert")).to_contain_text("Not stored")
    is_at(page, "1|2", "flagged")

    page.focus("#table .current")
    for key in ("ArrowUp", "ArrowLeft", "Enter"):
        page.keyboard.press(key)
    is_at(page, "0.804", "agrees")
    enter(page, "<b>$x$")
    expect(page.locator("#table .misprint")).to_have_text("<b>$x$")
    expect(page.locator("#result")).to_contain_text("“<b>$x$”")


def test_a_decision_outlasts_another_table_and_a_definition_settles_it(page, workbench):
    paste(page, workbench, SINES)
    is_at(page, "0.3690", "suspect")
    enter(page)
    is_at(page, "0.3690", "queried")
    expect(page.locator("#standing")).to_contain_text("errors may remain")
    page.press("#corrected", "Enter")
    expect(page.locator("#export-alert")).to_contain_text("no formula fits")
    page.get_by_role("link", name="Name the table").press("Enter")
    expect(page.locator("#field-as")).to_be_focused()
    page.select_option("#field-as", "pasternak-1")
    page.fill("#field-n", "many")
    page.keyboard.press("Enter")
    expect(page.locator("#field-n-error")).to_contain_text("not a number")
    page.fill("#field-n", "")
    with page.expect_response("**/choices?*"):
        page.keyboard.press("Enter")
    page.reload()
    expect(page.locator("#command code")).to_contain_text("--as pasternak-1")
    expect(page.locator("#standing")).not_to_contain_text("Misprints")
    page.press("#choices summary", "Enter")
    drop(page, "broken.toml", "title = ", "definition")
    expect(page.locator("#choices [role=alert]:visible")).to_contain_text("broken.toml")
    drop(page, "sine.toml", SINE, "definition")
    is_at(page, "0.3690", "misprint")
    expect(page.locator("#command code")).to_contain_text("--as sine.toml")


def test_no_verdict_stands_beside_a_decision_that_was_not_judged(page, workbench):
    paste(page, workbench, as_text())
    is_at(page, "10", "agrees")
    expect(page.locator("#standing")).to_contain_text("Every cell agrees")
    page.route("**/view?*", lambda route: route.abort(), times=1)
    enter(page, "70")
    expect(page.locator("#standing")).to_contain_text("has not been checked with them")
    page.press("#retry", "Enter")
    is_at(page, "70", "misprint")


def test_a_scan_can_be_cancelled_and_shows_each_cell_in_its_cut_out(page, workbench, tmp_path):
    scan = scanned([row[:4] for row in table(r2c1="0.652")[:8]])
    image = Image.open(io.BytesIO(scan))
    image.save(book := io.BytesIO(), "TIFF", save_all=True, append_images=[image] * 39, compression="jpeg")
    page.goto(f"{workbench.address}check")
    drop(page, "book.tif", book.getvalue())
    expect(page).to_have_url(re.compile("job="))
    page.reload()
    page.get_by_role("button", name="Cancel").press("Enter")
    expect(page.locator("#alert")).to_contain_text("ancelled")

    drop(page, "page.jpg", scan)
    # OCR on a busy machine takes longer than any other step.
    page.wait_for_url("**/check/*", timeout=180_000)
    is_at(page, "0.652", "flagged")
    cut_out, frame = (page.locator(each).bounding_box() for each in (".cut-out", ".cut-out rect"))
    assert cut_out["x"] < frame["x"] < frame["x"] + frame["width"] < cut_out["x"] + cut_out["width"]
    enter(page)
    is_at(page, "0.652", "misprint")
    lines = saved(page, page.locator("#transcription"), tmp_path).read_text(encoding="utf-8").splitlines()
    assert "12\t0.652\t0.792\t0.2474" in lines and lines[0] == "Koeffizienten der Querschnitte"
    with pdfplumber.open(saved(page, page.locator("#errata-pdf"), tmp_path)) as pdf:
        assert "0.652 0.625" in pdf.pages[0].extract_text() and len(pdf.pages[0].images) == 1


def test_in_german_on_a_phone(page, workbench):
    page.set_viewport_size({"width": 360, "height": 700})
    page.goto(f"{workbench.address}check?lang=de")
    drop(page, "neu.review.json", json.dumps(json.loads(SCAN) | {"format": 2}))
    expect(page.locator("#alert")).to_contain_text("Format 2")
    assert fits_its_width(page)
    drop(page, "alt.review.json", json.dumps(json.loads(SCAN) | {"name": "<i>$Seite$</i>" * 5}))
    is_at(page, "0.280", "beanstandet")
    expect(page.locator("h1")).to_have_text("<i>$Seite$</i>" * 5)
    assert fits_its_width(page)
    page.get_by_role("button", name="Bestätigen").click()
    is_at(page, "0.280", "Druckfehler")
    page.get_by_role("link", name="English").click()
    is_at(page, "0.280", "misprint")


def test_without_ocr_a_scan_gets_advice_and_its_saved_review_still_opens(browser, tmp_path, monkeypatch):
    (tmp_path / "onnxruntime.py").write_text("raise ModuleNotFoundError('No module named onnxruntime')")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path), prepend=os.pathsep)
    with running(tmp_path / "bench") as workbench, browser.new_page(locale="en-GB") as page:
        page.goto(f"{workbench.address}check")
        drop(page, "page.jpg", scanned(table()[:3]))
        expect(page.locator("#alert")).to_contain_text("pip install '.[ocr]'")
        drop(page, "page.review.json", SCAN)
        is_at(page, "0.280", "flagged")
        page.goto(f"{workbench.address}check/forgotten")
        expect(page.locator("main")).to_contain_text("Drop the saved review")
