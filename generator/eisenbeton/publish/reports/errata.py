"""The list of errata, which keeps what the user has confirmed apart from what is still open."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from eisenbeton.core import limits
from eisenbeton.core.edition import Edition
from eisenbeton.core.markup import literal, plain
from eisenbeton.core.messages import message
from eisenbeton.crosscheck.review.outcome import Judgement, Outcome
from eisenbeton.crosscheck.review.places import Place
from eisenbeton.crosscheck.review.standing import OPEN, Entry, Standing
from eisenbeton.publish.data import as_csv
from eisenbeton.publish.document import Page
from eisenbeton.publish.reports.pages import cut_out
from eisenbeton.publish.reports.review_words import (
    Described,
    describe_entry,
    deviation_of,
    summarise,
    verdict_on,
)
from eisenbeton.reading.sheet import Sheet

# The parts of the list, in their order. A cell that was only confirmed as sound is in none.
PARTS = {
    "misprint": (Standing.MISPRINT,),
    "queried": (Standing.QUERIED,),
    "illegible": (Standing.ILLEGIBLE,),
    "open": OPEN,
    "misread": (Standing.MISREAD,),
}
FIELDS = (
    *("status", "confirmed", "file", "page", "worksheet", "line", "field", "table", "column", "key"),
    *("read", "printed", "computed", "neighbours_give", "deviation_percent", "unsafe", "cause_code"),
    *("replaced", "remark"),
)
_LEFT_OUT = "left-out"
_CUT_OUTS, _ROWS_ON_A_PAGE = 300, 30


class Erratum(NamedTuple):
    """A line of the printed list. `image` is empty where there is no cut-out."""

    entry: Entry
    words: Described
    image: str
    is_replaced: bool


def _in_part(outcome: Outcome, part: str) -> list[Entry]:
    return [entry for entry in outcome.stops if entry.standing in PARTS[part]]


def _is_replaced(entry: Entry) -> bool:
    """In the corrected table. A merged cell cannot be changed alone."""
    return entry.is_proven_wrong and not entry.place.cell.shared


def errata_csv(outcome: Outcome, edition: Edition) -> str:
    """The reservations are rows too, or the list of a file that nothing could check would look clean."""
    reservations: list[dict[str, object]] = [
        {"status": "reservation", "file": outcome.review.name, "remark": plain(edition.word(each))}
        for each in outcome.reservations_in_full
    ]
    rows = (*_rows(outcome), *reservations)
    return as_csv(FIELDS, ([row.get(name) for name in FIELDS] for row in rows))


def _position(place: Place, sheet: Sheet) -> tuple[int | None, int | None]:
    """Its line and field. On a page these are its row and column, and a row that was added has no line."""
    if sheet.page:
        return (place.slot.row + 1, place.slot.column + 1) if place.slot else (None, None)
    return None if place.is_added else place.cell.line, place.cell.field


def _rows(outcome: Outcome) -> Iterator[dict[str, object]]:
    for entry in (entry for part in PARTS for entry in _in_part(outcome, part)):
        place, judged, deviation = entry.place, entry.judged, deviation_of(entry)
        sheet, spelt = (
            outcome.review.source.document.sheets[place.sheet],
            entry.verdict and entry.verdict.spelt,
        )
        line, field = _position(place, sheet)
        row: dict[str, object] = {
            "status": "open" if entry.is_open else entry.standing.value,
            "confirmed": not entry.is_open,
            "file": sheet.name,
            "page": sheet.page,
            "worksheet": sheet.worksheet,
            "line": line,
            "field": field,
            "read": entry.read,
            "printed": entry.says,
            "computed" if judged else "neighbours_give": spelt,
            "deviation_percent": None if deviation is None else float(f"{100 * deviation:.3g}"),
            "replaced": _is_replaced(entry),
        }
        if judged and place.slot:
            table = outcome.findings.grids[place.slot.grid].tables[judged.cell]
            row |= {"table": table, "column": judged.column, "key": judged.key}
            row |= {"unsafe": judged.unsafe, "cause_code": judged.cause if entry.text else _LEFT_OUT}
        yield row


def errata_page(outcome: Outcome, judgement: Judgement, edition: Edition) -> Page:
    review, pictures = outcome.review, outcome.review.source.pictures
    pages = len(outcome.stops) / _ROWS_ON_A_PAGE
    limits.within(pages, limits.PRINTED_PAGES, message("things.pages-to-print"), message("errors.use-csv"))
    opened = lru_cache(maxsize=1)(lambda sheet: pictures[sheet].opened())
    parts: dict[str, list[Erratum]] = {}
    count = 0
    for part in PARTS:
        parts[part] = []
        for entry in _in_part(outcome, part):
            place, image = entry.place, ""
            if place.sheet in pictures and place.cell.box and (count := count + 1) <= _CUT_OUTS:
                picture, scale = opened(place.sheet)
                image = cut_out(picture, scale, place.cell.box)
            parts[part].append(
                Erratum(entry, describe_entry(review, entry, edition), image, _is_replaced(entry))
            )
    values: dict[str, object] = {
        "verdict": verdict_on(outcome, edition),
        "reservations": list(map(edition.word, outcome.reservations)),
        "parts": parts,
        "has_pictures": bool(pictures),
        "summaries": [
            (number, summarise(block, edition))
            for number, blocks in judgement.blocks.items()
            for block in blocks
        ],
        "has_several_tables": len(review.tables) > 1,
        "notes": list(map(edition.word, outcome.findings.notes)),
        "digest": review.source.digest,
    }
    return Page("errata.html", edition.say("review.errata-of", name=literal(review.name)), values)
