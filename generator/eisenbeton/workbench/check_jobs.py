"""The Check view's long work, which runs in a process of its own."""

import re
from collections.abc import Collection
from dataclasses import replace
from functools import lru_cache
from pathlib import Path, PurePath
from typing import NamedTuple

from eisenbeton.core.edition import Edition
from eisenbeton.core.errors import refusal
from eisenbeton.core.files import read_bytes
from eisenbeton.core.language import languages
from eisenbeton.core.markup import plain
from eisenbeton.core.messages import Progress, message
from eisenbeton.crosscheck.review.choices import Choices, Reading
from eisenbeton.crosscheck.review.decisions import Decision
from eisenbeton.crosscheck.review.outcome import Findings, Judgement, Outcome, judge
from eisenbeton.crosscheck.review.review import Review
from eisenbeton.crosscheck.review.saved import is_saved, reopened, saved
from eisenbeton.crosscheck.review.source import read_source
from eisenbeton.publish.reports.copies import corrected, transcription
from eisenbeton.publish.reports.review_words import Summary, summarise
from eisenbeton.workbench.jobs import Answer, Download

EXPORTS = (
    "transcription",
    "corrected",
    "errata-pdf",
    "errata-html",
    "errata-csv",
    "report-pdf",
    "report-html",
)

# By language, for each block of a grid.
Summaries = dict[str, list[Summary]]


class Judged(NamedTuple):
    """The `summaries` are by the grids' numbers, as the findings are."""

    findings: Findings
    summaries: dict[int, Summaries]


class Opened(NamedTuple):
    """A new review in its saved form, with its first findings."""

    content: bytes
    judged: Judged


class State(NamedTuple):
    """A review as a job gets it: the `path` at which it was first stored, and all that changes."""

    path: Path
    choices: Choices
    decisions: tuple[Decision, ...]

    def review(self) -> Review:
        return replace(_stored(self.path), choices=self.choices, decisions=self.decisions)


@lru_cache(maxsize=2)
def _stored(path: Path) -> Review:
    return reopened(read_bytes(path), path.name)


def open_review(path: Path, reading: Reading, choices: Choices, progress: Progress) -> Opened:
    data = read_bytes(path)
    if not is_saved(data, path.name):
        review = Review.of(read_source(data, path.name, reading, choices, progress), choices)
    elif (reading, choices) == (Reading(), Choices()):
        review = reopened(data, path.name)
    else:
        raise refusal("review.has-its-options", name=path.name)
    return Opened(saved(review), _judged(review, (), progress))


def judge_again(state: State, skipped: Collection[int], progress: Progress) -> Judged:
    return _judged(state.review(), skipped, progress)


def _judged(review: Review, skipped: Collection[int], progress: Progress) -> Judged:
    progress(message("review.checking", name=review.name))
    judgement = judge(review, skipped, progress)
    summaries = {
        number: {lang: [summarise(block, Edition(lang)) for block in blocks] for lang in languages()}
        for number, blocks in judgement.blocks.items()
    }
    return Judged(judgement.findings, summaries)


def stem_of(name: str) -> str:
    """For the names of downloads. A saved review may give its file any name."""
    return re.sub(r"[^\w .,()+-]", "_", PurePath(name).stem)[:80] or "review"


def export(state: State, kind: str, edition: Edition, progress: Progress) -> Answer:
    """One of `EXPORTS`. Its `notes` say what the user should know of the file."""
    review, (subject, _, form) = state.review(), kind.partition("-")
    name = f"{stem_of(review.name)}-{edition.say(f'review.file-{subject}')}"
    if subject == "transcription":
        written = transcription(review)
    else:
        judgement = judge(review, progress=progress)
        outcome = Outcome(review, judgement.findings)
        if form:
            return Answer(
                files=(Download(f"{name}.{form}", _list(subject, form, outcome, judgement, edition)),)
            )
        written = corrected(outcome, judgement.checked)
    notes = [plain(edition.word(note)) for note in written.notes]
    return Answer({"notes": notes}, files=(Download(name + written.suffix, written.content),))


def _list(subject: str, form: str, outcome: Outcome, judgement: Judgement, edition: Edition) -> str | bytes:
    from eisenbeton.publish.document import page_format, publish_pages
    from eisenbeton.publish.reports.errata import errata_csv, errata_page
    from eisenbeton.publish.reports.pages import check_pages

    if form == "csv":
        return errata_csv(outcome, edition)
    if subject == "errata":
        return publish_pages([errata_page(outcome, judgement, edition)], page_format(form), edition)
    checked = judgement.checked
    if count := len(outcome.review.changed):
        checked = replace(checked, notes=[*checked.notes, message("review.report-is-of", count=count)])
    return publish_pages(check_pages([checked], edition), page_format(form), edition)
