"""A workbook with members on two worksheets, in Chromium."""

import openpyxl
from playwright.sync_api import expect


def test_the_verdict_names_the_worksheet_that_was_not_solved(page, workbench, tmp_path):
    """Pasternak's example 1 keeps the limits under 27.55 t·m."""
    book = openpyxl.Workbook()
    for sheet, moment in ((book.active, 27.55), (book.create_sheet("First floor"), 55)):
        sheet.append(["width", "effective_depth", "steel", "moment"])
        sheet.append([40, 95, "6x30", moment])
    book.save(tmp_path / "floors.xlsx")
    page.goto(f"{workbench.address}solve?code=sbb-1915-building")
    page.set_input_files("#members input", tmp_path / "floors.xlsx")
    expect(page.locator(".verdict.partly")).to_contain_text("'First floor' also looks like a table")
