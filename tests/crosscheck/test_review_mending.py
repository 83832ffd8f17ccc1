"""Rows of the wrong shape, missing values and a workbook's digits.

`support.files.table` derives the true values from ξ = n/(n + γ) with n = 20. Its row 7 is γ = 17, with
ξ = 20/37 = 0.541 and ϱ = 1 − ξ/3 = 0.820.
"""

import csv
import io
import json

import openpyxl
import pytest

from eisenbeton.core.edition import Edition
from eisenbeton.core.errors import InputError
from eisenbeton.crosscheck.review.choices import Choices, Reading
from eisenbeton.crosscheck.review.outcome import Outcome, judge
from eisenbeton.crosscheck.review.review import Review
from eisenbeton.crosscheck.review.saved import reopened, saved
from eisenbeton.crosscheck.review.source import Source
from eisenbeton.drawing.canvas import Box
from eisenbeton.publish.reports.copies import corrected, transcription
from eisenbeton.publish.reports.errata import errata_csv
from eisenbeton.publish.reports.review_words import describe_entry, verdict_on
from eisenbeton.reading.sheet import Cell, Document, Row, Sheet
from support.files import HEAD, table
from support.reviews import as_text, decided, outcome_of, place_of, review_of, standings

ENGLISH = Edition("en")
ALL_CLEAR = "Every cell agrees with the formula within the tolerance."
TRUE = [HEAD, *table()]
ROW = TRUE[8]
MERGED = [ROW[0], "0.5410.820", *ROW[3:]]
SPLIT = [ROW[0], "0.5", "41", *ROW[2:]]
LINES = {
    "tabs": lambda row: "\t".join(row) + "\n",
    "commas": lambda row: ",".join(row) + "\r\n",
    "quotes": lambda row: ";".join(f'"{text}"' for text in row) + "\n",
    "pipes": lambda row: f"| {' | '.join(row)} |\n",
    "spaces": lambda row: " ".join(row) + "\n",
    "aligned": lambda row: " ".join(text.ljust(8) for text in row).rstrip() + "\n",
}


def with_row(row):
    return [*TRUE[:8], *([row] if row else []), *TRUE[9:]]


def text_of(rows, form="tabs"):
    return "".join(map(LINES[form], rows))


def corrected_copy(review):
    judgement = judge(review)
    return corrected(Outcome(review, judgement.findings), judgement.checked)


def errata(review):
    return list(csv.DictReader(io.StringIO(errata_csv(outcome_of(review), ENGLISH))))


def is_clear(review):
    return verdict_on(outcome_of(review), ENGLISH) == ALL_CLEAR


def mended(review):
    """Whichever of the two faults it has."""
    if any(place.cell.text == "41" for place in review.draft.places.values()):
        review, name = review.with_joined(place_of(review, "41"), to_the_left=True)
        return review.with_decision(name, "0.541")
    return decided(review, {"0.5410.820": "0.541 0.820"})


def workbook(rows, is_formatted=True):
    book = openpyxl.Workbook()
    book.active.append(rows[0])
    for line, row in enumerate(rows[1:], 2):
        for field, text in enumerate(row, 1):
            if text:
                cell = book.active.cell(line, field, float(text) if text.count(".") < 2 else text)
                cell.number_format = f"{0:.{len(text.partition('.')[2])}f}" if is_formatted else "General"
                cell.font = openpyxl.styles.Font(italic=True)
    book.save(file := io.BytesIO())
    return file.getvalue()


def read_again(written):
    (sheet,) = review_of(written.content, f"again{written.suffix}").source.document.sheets
    return [row.texts() for row in sheet.rows]


def page_of(rows, caption=()):
    """A review of words on a page, whose letters are 10 wide and 20 high."""

    def word(text, line, field, left):
        return Cell(text, line, field, box=Box(left, 30 * line, left + 10 * len(text), 30 * line + 20))

    lines = [Row(1, [word(text, 1, at, left) for at, (text, left) in enumerate(caption, 1)], placed=True)]
    for line, row in enumerate(rows, 2):
        lines.append(
            Row(line, [word(text, line, at, 100 * at) for at, text in enumerate(row, 1) if text], True)
        )
    document = Document("page.pdf", [Sheet("page.pdf", lines, page=1)])
    return Review.of(Source(document, Reading(), "0" * 64, None, {}), Choices())


@pytest.mark.parametrize(
    ("form", "row"),
    [(form, MERGED) for form in LINES] + [(form, SPLIT) for form in ("tabs", "commas", "quotes", "pipes")],
)
def test_a_split_or_a_join_gives_back_the_table(form, row):
    review = mended(review_of(text_of(with_row(row), form)))
    assert is_clear(review) and set(standings(review).values()) == {"misread"}
    assert transcription(review).content.decode() == text_of(TRUE, form)
    assert corrected_copy(review).content.decode() == text_of(TRUE, form)


@pytest.mark.parametrize("row", [MERGED, SPLIT])
def test_a_row_is_mended_in_a_workbook_and_in_a_web_page(row):
    written = transcription(mended(review_of(workbook(with_row(row)), "table.xlsx")))
    assert written.suffix == ".xlsx" and read_again(written) == TRUE
    lines = ("<tr>" + "".join(f"<td>{text}</td>" for text in each) + "</tr>\n" for each in with_row(row))
    written = transcription(mended(review_of(f"<table>{''.join(lines)}</table>", "table.html")))
    assert [list(filter(None, each)) for each in read_again(written) if each] == TRUE
    assert (written.suffix, len(written.notes)) == ((".tsv", 1) if row is MERGED else (".html", 0))


def test_a_cell_is_split_on_a_page():
    review = mended(page_of(with_row([ROW[0], "0.5410.820", "", *ROW[3:]])))
    assert transcription(review).content.decode().splitlines() == as_text().splitlines()


def test_misprints_in_a_mended_row_stay_with_their_cells():
    review = review_of(text_of(with_row([*MERGED[:-1], "1.950"])))
    review = decided(review, {"1.950": "1.950", "0.5410.820": "0.541 0.280"})
    assert transcription(review).content.decode() == as_text(r7c2="0.280", r7c5="1.950")
    assert corrected_copy(review).content.decode() == as_text()
    misprints = [(row["field"], row["printed"], row["computed"]) for row in errata(review)[:2]]
    # μ = 50 ξ/γ
    assert misprints == [("3", "0.280", "0.820"), ("6", "1.950", "1.590")]


def test_the_gap_in_a_shifted_row_is_no_misprint():
    original = text_of(with_row(MERGED))
    review = review_of(original)
    review = review.with_decision(outcome_of(review).stops[-1].place.id, "")
    assert standings(review)[""] == "queried" and corrected_copy(review).content.decode() == original


def test_a_joined_cell_awaits_the_users_word():
    review = review_of(text_of(with_row(SPLIT)))
    review, _ = review.with_joined(place_of(review, "41"), to_the_left=True)
    assert standings(review) == {"0.5 41": "flagged"}


@pytest.mark.parametrize("row", [MERGED, SPLIT])
def test_mending_is_saved_and_undone(row):
    original = text_of(with_row(row))
    review = reopened(saved(mended(review_of(original))), "mine.json")
    assert transcription(review).content.decode() == as_text()
    while review.decisions:
        review, _ = review.undone()
    assert transcription(review).content.decode() == original


def test_an_unknown_action_is_damage():
    data = json.loads(saved(mended(review_of(text_of(with_row(MERGED))))))
    data["decisions"][0]["action"] = "fold"
    with pytest.raises(InputError, match="entry “action”"):
        reopened(json.dumps(data).encode(), "mine.json")


def test_what_cannot_be_mended_is_refused():
    review = review_of(as_text())
    with pytest.raises(InputError, match="no empty place"):
        decided(review, {"0.541": "0.541 0.820"})
    for read, to_the_left in (("17", True), ("1.590", False)):
        with pytest.raises(InputError, match="side by side"):
            review.with_joined(place_of(review, read), to_the_left)


def test_grouped_digits_do_not_split_a_cell():
    review = decided(review_of(as_text()), {"0.01303": "0.013 03"})
    assert transcription(review).content.decode() == as_text(r7c4="0.013 03")


@pytest.mark.parametrize("form", LINES)
@pytest.mark.parametrize(
    ("lost", "beside", "is_below"), [(8, "16", True), (1, "11", False), (20, "28", True)]
)
def test_a_lost_row_is_added(form, lost, beside, is_below):
    review = review_of(text_of(TRUE[:lost] + TRUE[lost + 1 :], form))
    review, first = review.with_row(place_of(review, beside), is_below)
    assert [entry.standing for entry in outcome_of(review).stops] == ["gap"] * len(HEAD)
    review = review.with_decision(first, " ".join(TRUE[lost]))
    assert is_clear(review) and transcription(review).content.decode() == text_of(TRUE, form)


def test_rows_are_added_to_a_page_and_to_a_workbook():
    rows = TRUE[:8] + TRUE[10:]
    for review in (page_of(rows), review_of(workbook(rows), "table.xlsx")):
        for row in TRUE[8:10]:
            review, first = review.with_row(place_of(review, "19"), is_below=False)
            review = review.with_decision(first, " ".join(row))
        written = corrected_copy(review)
        assert is_clear(review) and written.suffix == ".tsv"
        assert written.content.decode().splitlines() == as_text().splitlines()


@pytest.mark.parametrize("is_formatted", [True, False])
def test_a_workbook_shows_the_digits_that_were_decided(is_formatted):
    review = review_of(
        workbook([HEAD, *table(r2c1="0.652", r7c2="0.280", r9c1="0.900")], is_formatted), "a.xlsx"
    )
    written = transcription(decided(review, {"0.652": "0.6254", "0.280": "0.82", "0.900": "0.900"}))
    assert read_again(written) == [HEAD, *table(r2c1="0.6254", r7c2="0.82", r9c1="0.900")]
    sheet = openpyxl.load_workbook(io.BytesIO(written.content)).active
    cells = [(sheet[at].value, sheet[at].number_format, sheet[at].font.italic) for at in ("B4", "C9", "B11")]
    assert cells == [(0.6254, "0.0000", True), (0.82, "0.00", True), (0.9, "0.000", True)]


def test_an_opendocument_workbook_shows_them_too():
    def cell(text):
        kind = "string" if text in HEAD else f'float" office:value="{text}'
        return f'<table:table-cell office:value-type="{kind}"><text:p>{text}</text:p></table:table-cell>'

    rows = "".join(f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in TRUE)
    content = (
        '<office:document office:mimetype="application/vnd.oasis.opendocument.spreadsheet"><office:body>'
        f'<office:spreadsheet><table:table table:name="I">{rows}</table:table></office:spreadsheet>'
        "</office:body></office:document>"
    )
    written = transcription(decided(review_of(content, "a.fods"), {"0.820": "0.82", "0.625": "0.626"}))
    assert read_again(written) == [HEAD, *table(r2c1="0.626", r7c2="0.82")]
    assert b'"string"><text:p>0.82<' in written.content and b'office:value="0.626"' in written.content


def filled_in(review):
    """Each open cell gets the value that is computed for it."""
    for entry in outcome_of(review).stops:
        review = review.with_decision(entry.place.id, describe_entry(review, entry, ENGLISH).should)
    return review


def test_the_holes_of_a_workbook_are_opened_and_filled():
    review = review_of(workbook([HEAD, *table(r5c5="", r7c2="", r7c3="")]), "holes.xlsx")
    assert [entry.standing for entry in outcome_of(review).stops] == ["gap"] * 3
    written = transcription(filled_in(review))
    assert read_again(written) == TRUE
    cell = openpyxl.load_workbook(io.BytesIO(written.content)).active["C9"]
    assert (cell.value, cell.number_format, cell.font.italic) == (0.82, "0.000", True)


@pytest.mark.parametrize("form", ["tabs", "commas", "aligned"])
@pytest.mark.parametrize(
    ("last", "count"), [(TRUE[-1][:2], 4), (["Z9", "O.4OB", "O.BbA", "O.lTb3", "O.OObOB", "O.TOA"], 6)]
)
def test_a_short_or_garbled_last_row_is_opened(form, last, count):
    review = review_of(text_of([*TRUE[:-1], last], form))
    assert outcome_of(review).open_count == count
    assert transcription(filled_in(review)).content.decode() == text_of(TRUE, form)


@pytest.mark.parametrize("at", [1, 8, 20])
def test_a_garbled_row_is_opened_wherever_it_stands(at):
    rows = list(TRUE)
    rows[at] = ["Z9", "O.AOB", "O.BbA", "O.lTbS", "O.OObOB", "O.TOA"]
    for review in (page_of(rows), review_of(text_of(rows)), review_of(text_of(rows, "aligned"))):
        typed = review
        for place, text in zip(review.row_of(review.place(place_of(review, "Z9"))), TRUE[at], strict=True):
            typed = typed.with_decision(place.id, text)
        assert outcome_of(review).open_count == len(HEAD) and is_clear(typed)
        assert transcription(typed).content.decode().split() == as_text().split()


@pytest.mark.parametrize("is_page", [False, True])
def test_a_value_that_the_printer_left_out_is_an_erratum(is_page):
    review = page_of([HEAD, *table(r7c2="")]) if is_page else review_of(as_text(r7c2=""))
    (gap,) = outcome_of(review).stops
    words = describe_entry(review, gap, ENGLISH)
    assert (gap.standing, words.should, words.is_computed) == ("gap", "0.820", True) and "17" in words.what
    assert corrected_copy(review).content.decode().splitlines() == as_text(r7c2="").splitlines()
    review = review.with_decision(gap.place.id, "")
    row = errata(review)[0]
    assert [row[name] for name in ("status", "key", "printed", "computed", "cause_code")] == [
        *("misprint", "17", "", "0.820", "left-out")
    ]
    assert transcription(review).content.decode().splitlines() == as_text(r7c2="").splitlines()
    assert corrected_copy(review).content.decode().splitlines() == as_text().splitlines()


@pytest.mark.parametrize("row", [0, 7, 19])
def test_a_missing_key_is_opened(row):
    review = review_of(as_text(**{f"r{row}c0": ""}))
    (gap,) = outcome_of(review).stops
    assert gap.standing == "gap" and is_clear(review.with_decision(gap.place.id, str(10 + row)))


def test_the_errata_quote_the_checkers_remarks():
    (row,) = errata(review_of(text_of(with_row(None))))
    assert row["status"] == "reservation" and "16" in row["remark"] and "18" in row["remark"]


def test_the_corrected_table_has_one_decimal_mark():
    review = review_of(as_text(";", r5c3="0.2813", r7c5="1.950").replace(".", ","))
    review = decided(review, {"0,2813": "0.2313", "1,950": "1.590"})
    assert corrected_copy(review).content.decode() == as_text(";").replace(".", ",")


@pytest.mark.parametrize("separator", ",;\t")
def test_an_emptied_field_is_empty(separator):
    review = decided(review_of(as_text(separator)), {"0.820": "", "1.590": ""})
    assert transcription(review).content.decode() == as_text(separator, r7c2="", r7c5="")


def test_a_caption_stays_in_one_piece():
    review = page_of(TRUE, caption=[("Tafel", 200), ("I,", 260), ("n", 290), ("=", 310), ("20", 330)])
    assert transcription(review).content.decode().splitlines()[0] == "Tafel I, n = 20"
