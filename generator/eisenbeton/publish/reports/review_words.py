"""A review in words, for the workbench and the list of errata. All are marked up."""

from typing import NamedTuple

from eisenbeton.core.edition import Edition
from eisenbeton.core.markup import literal
from eisenbeton.core.messages import Message, message
from eisenbeton.crosscheck.check import Block
from eisenbeton.crosscheck.report import Cause, CheckedTable, LooseVerdict
from eisenbeton.crosscheck.review.outcome import Outcome
from eisenbeton.crosscheck.review.places import Place
from eisenbeton.crosscheck.review.review import Review
from eisenbeton.crosscheck.review.standing import Entry, Standing
from eisenbeton.publish.reports.words import key_of, loose_summary, percent, place_of, summary_of, title_of

# The usual wordings of these say that the cell was misread, which is for the user to settle.
_REWORDED_CAUSES = (Cause.DIGIT, Cause.MISREAD_KEY)


class Described(NamedTuple):
    """What a cell `should` be is a formula's value if it `is_computed`, and else its neighbours'."""

    where: str
    what: str
    should: str
    is_computed: bool
    deviation: str
    side: str
    cause: str


class Summary(NamedTuple):
    """A table, or a block that is not recognised. `warning` says that it is not, or that it does not fit."""

    place: str
    title: str
    warning: Message | None
    lines: list[str]
    notes: list[Message]


def where(review: Review, place: Place, edition: Edition) -> str:
    sheet, cell = review.source.document.sheets[place.sheet], place.cell
    if not sheet.page:
        within = edition.say(
            "review.added-cell" if place.is_added else "check.cell", line=cell.line, field=cell.field
        )
        return f"{literal(sheet.worksheet)}, {within}" if sheet.worksheet else within
    page = edition.say("check.page", page=sheet.page)
    if not place.slot:
        return f"{page}, {edition.say('review.outside')}"
    if sum(section.sheet.page == sheet.page for section in review.tables) > 1:
        page += ", " + edition.say("review.table", number=place.slot.grid + 1)
    return f"{page}, {edition.say('review.slot', row=place.slot.row + 1, column=place.slot.column + 1)}"


def deviation_of(entry: Entry) -> float | None:
    """As a share of what the cell should be. A key has none, since it is no result."""
    verdict = entry.verdict
    if not verdict or verdict.value is None or not verdict.expected or not verdict.spelt:
        return None
    if entry.judged and (entry.judged.is_input or entry.judged.cause == Cause.DISPLACED):
        return None
    return (verdict.value - verdict.expected) / abs(verdict.expected)


def describe_entry(review: Review, entry: Entry, edition: Edition) -> Described:
    judged, deviation = entry.judged, deviation_of(entry)
    what = side = cause = ""
    if judged:
        form = "review.key" if judged.is_input else "review.value"
        what = edition.say(form, column=judged.symbol, key=key_of(judged, edition))
        if judged.unsafe is not None:
            side = edition.say("check.unsafe" if judged.unsafe else "check.safe")
        if judged.cause and entry.standing is not Standing.ILLEGIBLE:
            topic = "review" if judged.cause in _REWORDED_CAUSES else "check"
            cause = edition.say(f"{topic}.cause-{judged.cause}")
    if judged and entry.says == "":
        cause = edition.say("review.cause-left-out")
    return Described(
        where=where(review, entry.place, edition),
        what=what,
        should=literal((entry.verdict and entry.verdict.spelt) or ""),
        is_computed=bool(judged),
        deviation="" if deviation is None else percent(deviation, edition),
        side=side,
        cause=cause,
    )


def explanation(entry: Entry, edition: Edition) -> str:
    """What its standing means, in a sentence or two."""
    standing, judged = entry.standing, entry.judged
    if standing is Standing.MISPRINT and not entry.text:
        return edition.say("review.means-left-out")
    if standing in (Standing.CONFIRMED, Standing.MISREAD, Standing.DOUBTFUL):
        return f"{edition.say(f'review.means-{standing}')} {edition.say(f'review.{_support(entry)}')}"
    if standing is Standing.SOUND:
        return edition.say(f"review.{_support(entry)}")
    if standing is Standing.QUERIED and not judged:
        return edition.say("review.means-queried-suspect")
    if standing is Standing.FLAGGED and judged and not judged.is_certain:
        return edition.say("review.means-flagged-uncertain")
    if standing is Standing.MISPRINT and entry.says != entry.read:
        return edition.say("review.means-both")
    return edition.say(f"review.means-{standing}")


def _support(entry: Entry) -> str:
    if entry.judged:
        return f"is-{entry.judged.verdict}"
    is_smooth = entry.verdict and entry.verdict.verdict is LooseVerdict.SMOOTH
    return "is-smooth" if is_smooth else "is-unchecked"


def verdict_on(outcome: Outcome, edition: Edition) -> str:
    """The whole review in a sentence. The outcome's reservations belong right after it."""
    if count := outcome.open_count:
        return edition.say("review.one-open" if count == 1 else "review.open", count=count)
    if outcome.reservations:
        return edition.say("review.done-but" if outcome.stops else "review.nothing-but")
    return edition.say("review.done-with-errata" if outcome.counts[Standing.MISPRINT] else "review.sound")


def summarise(block: Block, edition: Edition) -> Summary:
    place = place_of(block.grid, edition)
    if not isinstance(block, CheckedTable):
        lines = loose_summary(block.loose, "check.numbers", edition)
        # The usual wording gives advice in terms of the command's flags.
        reason = message("review.no-fit") if block.reason.key == "check.no-fit" else block.reason
        return Summary(place, edition.say("review.not-recognised"), reason, lines, [])
    warning, notes = (None, block.notes) if block.fits else (block.notes[0], block.notes[1:])
    return Summary(place, title_of(block, edition), warning, summary_of(block, edition), notes)
