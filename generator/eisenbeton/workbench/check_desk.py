"""The reviews that are open in this run, each with the checker's latest findings."""

import io
import threading
from collections.abc import Callable
from dataclasses import replace
from datetime import datetime
from functools import partial

from flask import current_app

from eisenbeton.core.errors import InputError, refusal
from eisenbeton.crosscheck.review.choices import Choices
from eisenbeton.crosscheck.review.outcome import Outcome
from eisenbeton.crosscheck.review.review import Review
from eisenbeton.crosscheck.review.saved import SUFFIX, reopened, saved
from eisenbeton.workbench.check_jobs import Judged, Opened, State, Summaries, judge_again
from eisenbeton.workbench.context import bench
from eisenbeton.workbench.jobs import Job

_opening = threading.Lock()


class Desk:
    """A decision is kept at once, and judged afterwards. New choices are kept only once they are judged."""

    def __init__(self, opened: Opened) -> None:
        self.review = self._last_saved = reopened(opened.content, SUFFIX)
        self.opened_at = datetime.now().astimezone()
        self._path = bench().workspace.keep(SUFFIX, io.BytesIO(opened.content)).path
        self._lock = threading.RLock()
        # The findings are on the review that was `_judged`, and the job is judging the one `_under_way`.
        self._findings, self._summaries = opened.judged
        self._judged = self._under_way = self.review
        self._job: Job[Judged] | None = None
        self._outcome: Outcome | None = None

    @property
    def state(self) -> State:
        with self._lock:
            self._collect()
            return State(self._path, self.review.choices, self.review.decisions)

    @property
    def has_unsaved_work(self) -> bool:
        now, then = self.review, self._last_saved
        return (now.decisions, now.choices) != (then.decisions, then.choices)

    def save(self) -> bytes:
        with self._lock:
            self._collect()
            self._last_saved = self.review
            return saved(self.review)

    def change(self, made: Callable[[Review], Review]) -> None:
        with self._lock:
            self._collect()
            self.review = made(self.review)

    def choose(self, choices: Choices) -> Job[Judged]:
        with self._lock:
            self._collect()
            return self._start(replace(self.review, choices=choices), set())

    def catch_up(self) -> Job[Judged] | None:
        """The job that judges the grids which have changed, if any have."""
        with self._lock:
            self._collect()
            if self._is_choosing:
                return self._job
            if not (stale := self.review.grids_unlike(self._judged)):
                return None
            if self._job and not self.review.grids_unlike(self._under_way):
                return self._job
            return self._start(self.review, self._findings.grids.keys() - stale)

    def outcome(self) -> tuple[Outcome, dict[int, Summaries]] | None:
        """None while a decision is not yet judged: an old verdict must not stand beside a new text."""
        with self._lock:
            self._collect()
            if self._is_choosing or self.review.grids_unlike(self._judged):
                return None
            old = self._outcome
            if not old or old.review is not self.review or old.findings is not self._findings:
                old = self._outcome = Outcome(self.review, self._findings)
            return old, self._summaries

    @property
    def _is_choosing(self) -> bool:
        """A reload or a decision waits for new choices, and does not drop them."""
        return self._job is not None and self._under_way.choices != self.review.choices

    def _start(self, review: Review, skipped: set[int]) -> Job[Judged]:
        if self._job:
            self._job.cancel()
        state = State(self._path, review.choices, review.decisions)
        self._under_way = review
        self._job = bench().jobs.start(partial(judge_again, state, skipped), is_preview=True)
        return self._job

    def _collect(self) -> None:
        if not self._job or not self._job.wait(0):
            return
        job, self._job = self._job, None
        if job.state != "done":
            return
        findings, summaries = job.result()
        if len(findings.grids) < len(self._findings.grids):
            # Only a look at all the tables tells whether an option was of use to none.
            findings = self._findings._replace(grids=self._findings.grids | findings.grids)
        self._findings, self._summaries = findings, self._summaries | summaries
        self._judged = self._under_way
        self.review = replace(self.review, choices=self._judged.choices)


def desks() -> dict[str, Desk]:
    """In the order in which they were opened."""
    found: dict[str, Desk] = current_app.extensions.setdefault("reviews", {})
    return found


def find_desk(key: str) -> Desk:
    """A review has the ID of the job that opened it."""
    with _opening:
        if key not in desks():
            try:
                job = bench().jobs.find(key)
            except InputError:
                raise refusal("review.gone") from None
            opened = job.result() if job.state == "done" else None
            if not isinstance(opened, Opened):
                raise refusal("review.gone")
            desks()[key] = Desk(opened)
        return desks()[key]
