"""Decisions on cells, and the files that follow from them. `support.reviews` has the true values."""

import csv
import io
from dataclasses import replace

import openpyxl
import pytest

from eisenbeton.core.edition import Edition
from eisenbeton.core.errors import InputError
from eisenbeton.crosscheck.originals import ORIGINALS
from eisenbeton.crosscheck.review.choices import Choices, OwnDefinition
from eisenbeton.crosscheck.review.outcome import Outcome, judge
from eisenbeton.publish.data import as_xlsx
from eisenbeton.publish.document import publish_pages
from eisenbeton.publish.reports.copies import corrected, transcription
from eisenbeton.publish.reports.errata import errata_csv, errata_page
from eisenbeton.publish.reports.review_words import verdict_on
from support.files import HEAD, table
from support.reviews import (
    ERRORS,
    SAVED,
    SINE,
    SINES,
    as_text,
    decided,
    outcome_of,
    place_of,
    review_of,
    standings,
)

ENGLISH = Edition("en")
ALL_CLEAR = "Every cell agrees with the formula within the tolerance."


@pytest.fixture(scope="module")
def review():
    return review_of(as_text(**ERRORS))


def verdict(review):
    return verdict_on(outcome_of(review), ENGLISH)


def corrected_text(review):
    judgement = judge(review)
    return corrected(Outcome(review, judgement.findings), judgement.checked).content.decode()


def errata(review):
    return list(csv.DictReader(io.StringIO(errata_csv(outcome_of(review), ENGLISH))))


@pytest.mark.parametrize(
    ("says", "standing"),
    [("0.652", "misprint"), (" 0.625 ", "misread"), ("0.655", "misprint"), ("?", "illegible")],
)
def test_what_the_page_says_settles_a_flagged_cell(review, says, standing):
    found = standings(decided(review, {"0.652": says}))
    assert found == {"0.652": standing, "0.2813": "flagged", "0.280": "flagged"}


def test_a_sound_cell_may_hide_a_misprint(review):
    assert standings(decided(review, {"0.667": "0.677"}))["0.667"] == "misprint"


def test_the_transcription_keeps_a_misprint_and_the_corrected_table_does_not(review):
    done = decided(review, {"0.652": "0.652", "0.2813": "0.2313"})
    assert transcription(done).content.decode() == as_text(r2c1="0.652", r7c2="0.280")
    assert corrected_text(done) == as_text()


def test_the_errata_keep_the_open_cells_apart(review):
    rows = errata(decided(review, {"0.652": "0.652", "0.2813": "0.2313"}))
    assert [(row["status"], row["read"], row["printed"], row["computed"]) for row in rows] == [
        ("misprint", "0.652", "0.652", "0.625"),
        ("open", "0.280", "", "0.820"),
        ("misread", "0.2813", "0.2313", ""),
    ]
    assert (rows[0]["line"], rows[0]["field"], rows[0]["key"]) == ("4", "2", "12")


def test_all_is_clear_only_when_every_cell_agrees(review):
    nearly = decided(review, {"0.652": "0.625", "0.2813": "0.2313"})
    assert verdict(nearly) == "One cell awaits your decision."
    assert verdict(decided(nearly, {"0.280": "0.820"})) == ALL_CLEAR
    assert "Apart from the misprints" in verdict(decided(nearly, {"0.280": "0.280"}))
    for no_value in ("?", "", "–", '"'):
        assert "errors may remain" in verdict(decided(nearly, {"0.280": no_value})), no_value


@pytest.mark.parametrize(
    "content",
    [
        SINES.replace("0.3690", "0.3090"),
        as_text().replace("\n", "\t7.5\n"),
        as_text() + "\nAnd so on\n\n" + SINES.replace("0.3690", "0.3090"),
        as_text(r0c2=""),
    ],
    ids=["no formula", "a column without one", "a second table", "an empty cell"],
)
def test_what_no_formula_covers_is_never_called_right(content):
    review = review_of(content)
    for entry in outcome_of(review).stops:
        review = review.with_decision(entry.place.id, entry.read)
    assert "errors may remain" in verdict(review)
    assert errata(review)[-1]["status"] == "reservation"


def test_a_suspect_becomes_a_misprint_only_by_a_formula():
    review = review_of(SINES)
    assert standings(review) == {"0.3690": "suspect"}
    review = decided(review, {"0.3690": "0.3690"})
    assert standings(review) == {"0.3690": "queried"}
    with pytest.raises(InputError, match="no formula fits"):
        corrected_text(review)
    defined = replace(review, choices=Choices(definition=OwnDefinition("sine.toml", SINE.encode())))
    assert standings(defined) == {"0.3690": "misprint"}
    assert corrected_text(defined) == SINES.replace("0.3690", "0.3090")


@pytest.mark.parametrize("choices", [Choices("pasternak-3"), Choices("pasternak-1", options={"n": ("10",)})])
def test_decisions_outlast_a_wrong_table_which_proves_no_misprint(review, choices):
    done = decided(review, {"0.652": "0.652", "0.2813": "0.2313"})
    misnamed = replace(done, choices=choices)
    assert misnamed.said == done.said and "misprint" not in standings(misnamed).values()
    assert outcome_of(misnamed).reservations


def test_a_misread_key_puts_its_row_right():
    review = review_of(as_text(r4c0="74"))
    assert standings(review) == {"74": "flagged"}
    assert transcription(decided(review, {"74": "14"})).content.decode() == as_text()


def test_a_missing_value_can_be_typed_in():
    review = review_of(as_text(r5c3=""))
    (gap,) = outcome_of(review).stops
    filled = review.with_decision(gap.place.id, "0.2313")
    assert gap.standing == "gap" and verdict(filled) == ALL_CLEAR
    assert transcription(filled).content.decode() == as_text()


@pytest.mark.parametrize("shape", ["plain", "turned", "two blocks"])
def test_every_empty_place_for_which_the_formula_has_a_value_is_open(shape):
    rows = table(r13c2="", r14c2="")
    if shape == "turned":
        rows = list(zip(HEAD, *rows, strict=True))
    elif shape == "two blocks":
        rows = [left + right for left, right in zip(rows[:10], rows[10:], strict=True)]
    stops = outcome_of(review_of("".join("\t".join(row) + "\n" for row in rows))).stops
    empty = [
        (line, field) for line, row in enumerate(rows, 1) for field, text in enumerate(row, 1) if not text
    ]
    assert [(entry.place.cell.line, entry.place.cell.field) for entry in stops] == empty


def test_no_value_is_missed_where_the_table_has_none():
    """At γ = 15, Pasternak's Table II has values for railway bridges only."""
    review = review_of(ORIGINALS["pasternak-2"].read_bytes())
    gaps = {entry.place.cell.line for entry in outcome_of(review).stops if entry.standing == "gap"}
    assert gaps and review.place(place_of(review, "15")).cell.line not in gaps


def test_undoing_goes_back_one_decision_at_a_time(review):
    name = place_of(review, "0.652")
    twice = review.with_decision(name, "0.655").with_decision(name, "0.625")
    once, place = twice.undone()
    assert (once.said, place) == ({name: "0.655"}, name)
    assert not twice.without_decision(name).said
    with pytest.raises(InputError, match="no decision"):
        review.undone()


def test_skipped_cells_come_round_again(review):
    outcome = outcome_of(decided(review, {"0.280": "0.820"}))
    assert outcome.next_open(place_of(review, "0.280")).read == "0.652"


@pytest.mark.parametrize("text", ["1;2", "1|2", "1\x1b[2J", "9" * 201])
def test_a_text_that_would_break_the_file_is_refused(text):
    with pytest.raises(InputError, match="cell"):
        decided(review_of(as_text(";", **ERRORS)), {"0.652": text})


@pytest.mark.parametrize("quoting", [csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
@pytest.mark.parametrize("separator", ",;")
def test_typed_text_stays_in_its_field_of_a_csv_file(separator, quoting):
    csv.writer(file := io.StringIO(), delimiter=separator, quoting=quoting).writerows(table(**ERRORS))
    review = review_of(file.getvalue())
    for typed, written in (("0,625", "0,625"), ('"0.6', '"0.6'), ('5"', '5"'), ("=1+1", "'=1+1")):
        text = transcription(decided(review, {"0.652": typed})).content.decode()
        assert list(csv.reader(io.StringIO(text), delimiter=separator)) == table(**ERRORS | {"r2c1": written})


def test_typed_text_is_no_formula_in_the_text_that_an_xls_workbook_becomes():
    review = review_of((SAVED.parents[1] / "reading/files/table.xls").read_bytes(), "table.xls")
    written = transcription(decided(review, {"0.2593": "=1+1"}))
    assert written.suffix == ".tsv" and b"\t'=1+1\t" in written.content


def test_typed_text_is_no_formula_in_a_workbook_and_no_markup_in_the_errata():
    review = review_of(as_xlsx(HEAD, table(**ERRORS)), "<i>a</i>.xlsx")
    review = decided(review, {"0.652": "=1+1", "0.2813": "<b>$x$</b>"})
    cell = openpyxl.load_workbook(io.BytesIO(transcription(review).content)).active["B4"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")
    assert errata(review)[0]["printed"] == "'=1+1"
    judgement = judge(review)
    page = publish_pages(
        [errata_page(Outcome(review, judgement.findings), judgement, ENGLISH)], "html", ENGLISH
    )
    assert "&lt;b&gt;$x$&lt;/b&gt;" in page and "<i>a</i>" not in page
