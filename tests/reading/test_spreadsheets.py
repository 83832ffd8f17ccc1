import io
from pathlib import Path

import openpyxl
import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont

from support.files import HEAD, flagged, parts_of, read, relations, table, zipped

BEAM = ["width", "effective_depth", "steel", "moment"]


def book_of(rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    return book


def saved(book):
    book.save(output := io.BytesIO())
    return output.getvalue()


def numbers(rows):
    return [list(map(float, row)) for row in rows]


@pytest.mark.parametrize(
    ("value", "code", "shown", "in_a_batch"),
    [
        (0.025, "0.00%", "2.50%", "2.50%"),
        (2.5, "0.0\\%", "2.5%", "2.5%"),
        (72.5, '0.0" kNm"', "72.5 kNm", "72.5 kNm"),
        (72.5, 'General" kNm"', "72.5 kNm", "72.5 kNm"),
        (7, "000", "007", "007"),
        (7, '"B"00', "B07", "B07"),
        (1203, "00-00", "12-03", "12-03"),
        (7.125, "0.00", "7.13", "7.125"),
        (0.5, "#.000", "0.500", "0.500"),
        (1234.5, "#,##0.00_ ;[Red]-#,##0.00", "1234.50", "1234.50"),
        (-12, "0.0;(0.0)", "-12.0", "-12.0"),
        (-12, "0.0;[Red]0.0", "-12.0", "-12.0"),
        (72500, '0.0," kN"', "72.5 kN", "72.5 kN"),
        (0, '0.0;-0.0;"-"', "-", "0"),
        (123.456, "[>=100]0.0;0.00", "123.5", "123.456"),
        (12.345, "[>=100]0.0;0.00", "12.35", "12.345"),
        (0.025934, "0.00E+00", "2.59E-02", "0.025934"),
        (1.125, "# ?/?", "1 1/8", "1.125"),
        (0.1875, "# ??/16", "3/16", "0.1875"),
        (45413, "d.mmm", "2024-05-01", "2024-05-01"),
        (0.1 + 0.2, "General", "0.3", "0.3"),
        (1.5, "@", "1.5", "1.5"),
    ],
)
def test_number_formats(tmp_path, value, code, shown, in_a_batch):
    book = book_of([[value]])
    book.active["A1"].number_format = code
    assert read(tmp_path, saved(book))[0] == [[shown]]
    assert read(tmp_path, saved(book), header_first=True)[0] == [[in_a_batch]]


def test_a_number_cell_keeps_its_point_beside_text_with_a_comma(run, tmp_path):
    book_of([BEAM, [30, 60, "12,5", 7.125], [30, 60, 12.5, "7,125 tm"]]).save(tmp_path / "beams.xlsx")
    first, second = run("solve stresses --batch beams.xlsx --format json").json
    assert first["sigma_b"] == pytest.approx(37.573, abs=1e-3)
    assert second["status"] == "bad_input"


def test_a_merged_value_serves_its_rows_and_a_merged_heading_does_not(tmp_path):
    book = book_of([["name", "n"], [], ["B1", 10], ["B2"]])
    book.active.merge_cells("A1:A2")
    book.active.merge_cells("B3:B4")
    assert read(tmp_path, saved(book), header_first=True)[0] == [["name", "n"], ["B1", "10"], ["B2", "10"]]


def test_what_is_hidden_is_passed_over_and_named(run, tmp_path):
    book = book_of([BEAM, [30, 60, 12.5, 99]])
    book.active.title, book.active.sheet_state = "old", "hidden"
    sheet = book.create_sheet("new")
    for row in ([*BEAM, "n"], [30, 60, 12.5, 50, 10], [30, 60, 12.5, 7.125, 10]):
        sheet.append(row)
    sheet.row_dimensions[2].hidden = sheet.column_dimensions["E"].hidden = True
    book.active = sheet
    book.save(tmp_path / "beams.xlsx")
    outcome = run("solve stresses --batch beams.xlsx --format json")
    assert [row["sigma_b"] for row in outcome.json] == [pytest.approx(37.573, abs=1e-3)]
    assert "passed over: old" in outcome.err and "1 in all: 2" in outcome.err and "E (n)" in outcome.err


def test_a_table_with_a_hidden_row_is_not_simply_called_sound(run, tmp_path):
    book = book_of([HEAD, *numbers(table(r19c2="0.319"))])
    book.active.row_dimensions[21].hidden = True
    book.save(tmp_path / "table.xlsx")
    outcome = run("check table.xlsx")
    assert "Hidden rows" in outcome.out and "No cell is wrong" not in outcome.out


def test_a_raised_mark_is_no_digit(tmp_path):
    marked = CellRichText("2.331", TextBlock(InlineFont(vertAlign="superscript"), "1"))
    texts, notes = read(tmp_path, saved(book_of([[marked]])))
    assert texts == [["2.331"]] and "footnote" in notes


@pytest.mark.parametrize("turned", [False, True])
def test_general_cells_get_their_dropped_noughts_back(check, turned):
    rows = [HEAD, *numbers(table(r6c1="0.560", r4c2="0.800"))]
    tables = check(saved(book_of(zip(*rows, strict=True) if turned else rows)))
    assert sorted(flagged(tables)[1]) == ["0.560", "0.800"]


def test_general_cells_gain_no_digit_where_the_precision_changes(tmp_path):
    column = ["9.871", "9.933", "9.996", "10.06", "10.12", "10.19", "10.25", "10.3", "10.4", "10.5", "10.6"]
    assert read(tmp_path, saved(book_of([[float(text)] for text in column])))[0] == [[x] for x in column]


def xlsx(cells, **more):
    """`cells` has the XML of those that are not plain numbers, by their names."""
    rows = "".join(
        "<row>"
        + "".join(cells.get(f"{c}{line}", f"<c><v>{x}</v></c>") for c, x in zip("ABCDEF", row, strict=True))
        + "</row>"
        for line, row in enumerate(table(), 1)
    )
    return zipped(
        {
            "_rels/.rels": relations(officeDocument="/xl/workbook.xml"),
            "xl/workbook.xml": '<workbook><sheets><sheet name="T" id="worksheet"/></sheets></workbook>',
            "xl/_rels/workbook.xml.rels": relations(worksheet="1.xml", **{kind: kind for kind in more}),
            "xl/1.xml": f"<worksheet><sheetData>{rows}</sheetData></worksheet>",
            "xl/vbaProject.bin": b"\0macros",
        }
        | {f"xl/{kind}": content for kind, content in more.items()}
    )


def test_a_formula_with_an_empty_result_is_empty_and_one_never_computed_is_not(tmp_path):
    data = xlsx({"B1": '<c t="str"><f>""</f><v></v></c>', "C1": "<c><f>1+1</f><v/></c>"})
    assert read(tmp_path, data)[0][0][:3] == ["10", "", "=1+1"]


def repaired(run, tmp_path, data):
    (tmp_path / "file").write_bytes(data)
    outcome = run("check file --corrected copy")
    assert outcome.status == 1 and run("check copy").status == 0
    return (tmp_path / "copy").read_bytes(), outcome.err


def test_a_repair_changes_its_cell_and_nothing_else(run, tmp_path):
    formula = {"B1": "<c><f>20/30</f><v>0.667</v></c>"}
    copy, said = repaired(run, tmp_path, xlsx(formula | {"C6": '<c s="0"><v>0.319</v></c>'}))
    assert parts_of(copy) == parts_of(xlsx(formula | {"C6": '<c s="0"><v>0.81</v></c>'}))
    assert "recalculate" in said


def test_a_repaired_formula_leaves_those_that_shared_it_whole(run, tmp_path):
    cells = {
        "B1": '<c><f t="shared" ref="B1:B2" si="0">20/(20+A1)</f><v>0.867</v></c>',
        "B2": '<c><f t="shared" si="0"/><v>0.645</v></c>',
    }
    copy, said = repaired(run, tmp_path, xlsx(cells, calcChain="<calcChain/>"))
    right = {"B1": "<c><f>0.667</f><v>0.667</v></c>", "B2": "<c><f>20/(20+A2)</f><v>0.645</v></c>"}
    assert parts_of(copy) == parts_of(xlsx(right, calcChain="<calcChain/>")) and "formula in B1" in said


def test_a_repaired_text_keeps_its_footnote_mark(run, tmp_path):
    runs = '<r><t>{}</t></r><r><rPr><vertAlign val="superscript"/></rPr><t>1</t></r>'
    strings = f"<sst><si>{runs.format('0.319')}</si></sst>"
    copy, _ = repaired(run, tmp_path, xlsx({"C6": '<c t="s"><v>0</v></c>'}, sharedStrings=strings))
    right = {"C6": f'<c t="inlineStr"><is>{runs.format("0.810")}</is></c>'}
    assert parts_of(copy) == parts_of(xlsx(right, sharedStrings=strings))


def test_a_repaired_percentage_is_stored_as_a_share(run, tmp_path):
    book = book_of([HEAD, *([*row[:5], row[5] / 100] for row in numbers(table(r3c5="9.331")))])
    for cell in book.active["F"]:
        cell.number_format = "0.000%"
    copy, _ = repaired(run, tmp_path, saved(book))
    assert openpyxl.load_workbook(io.BytesIO(copy)).active["F5"].value == 0.02331


def ods_cell(value, shown=None, more="", kind="float"):
    attributes = f'{more} office:value-type="{kind}" office:value="{value}"'
    return f"<table:table-cell{attributes}><text:p>{shown or value}</text:p></table:table-cell>"


def ods(rows, before=""):
    lines = "".join(row if row.startswith("<table:table-row") else ods_row(row) for row in rows)
    filler = ods_row(
        '<table:table-cell table:number-columns-repeated="16384"/>', "number-rows-repeated", 10**6
    )
    content = (
        '<office:document-content><office:automatic-styles><style:style style:name="h">'
        '<style:table-properties table:display="false"/></style:style></office:automatic-styles>'
        f'<office:body><office:spreadsheet>{before}<table:table table:name="T">{lines}{filler}</table:table>'
        "</office:spreadsheet></office:body></office:document-content>"
    )
    return zipped({"mimetype": "application/vnd.oasis.opendocument.spreadsheet", "content.xml": content})


def ods_row(cells, attribute="style-name", value="r"):
    return f'<table:table-row table:{attribute}="{value}">{cells}</table:table-row>'


def test_ods_as_it_is_shown(tmp_path):
    hidden = f'<table:table table:name="old" table:style-name="h">{ods_row(ods_cell(9))}</table:table>'
    rows = [
        ods_cell(0.025, "2,50 %", kind="percentage")
        + ods_cell(1234.5, "1.234,50 kg/cm2")
        + ods_cell(1234, "1.234")
        + ods_cell(7, "007", ' table:number-rows-spanned="3"'),
        ods_row(ods_cell(99), "visibility", "collapse"),
        ods_cell(1.234, "1,234", ' table:number-columns-repeated="3"') + "<table:covered-table-cell/>",
    ]
    texts, notes = read(tmp_path, ods(rows, hidden), header_first=True)
    assert texts == [["2.50%", "1234.50 kg/cm2", "1234", "007"], ["1.234", "1.234", "1.234", "007"]]
    assert "passed over: old" in notes and "1 in all: 2" in notes


def test_one_of_two_cells_that_ods_stores_as_one_is_repaired(run, tmp_path):
    rows = [[ods_cell(float(text), text) for text in row] for row in table()]
    right = ods(map("".join, rows))
    rows[4][1:3] = [ods_cell(0.588, more=' table:number-columns-repeated="2"')]
    assert parts_of(repaired(run, tmp_path, ods(map("".join, rows)))[0]) == parts_of(right)


def test_xls_is_read_and_its_copy_is_text(run, check, tmp_path):
    data = (Path(__file__).parent / "files/table.xls").read_bytes()
    assert flagged(check(data)) == (120, ["0.538", "0.1983"])
    copy, said = repaired(run, tmp_path, data)
    assert b"14\t0.588\t0.804" in copy and "tab-separated" in said
