"""Work that is done apart from the server, so that the page never waits for it and can cancel it."""

import secrets
import threading
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Generic, Literal, NamedTuple, TypeVar, cast

from eisenbeton.core.errors import InputError, refusal
from eisenbeton.core.messages import Fact, Progress, message
from eisenbeton.workbench.worker import Report, Worker

State = Literal["waiting", "running", "done", "failed", "cancelled"]
Result = TypeVar("Result")

# Of previews, and of the other jobs: each kind has its own turn.
_AT_ONCE = 3
_KEPT_PREVIEWS, _KEPT_OTHERS = 20, 100
_IDLE_WORKERS = 2
# After longer work a process holds much memory, which only its end gives back.
_RETIRING_SECONDS = 20


class Download(NamedTuple):
    name: str
    content: bytes | str


@dataclass(frozen=True)
class Answer:
    """A result that the browser gets: `data` as JSON, a printed `sheet` as HTML, and `files` to save."""

    data: Mapping[str, object] = field(default_factory=dict)
    sheet: str = ""
    files: tuple[Download, ...] = ()


class Job(Generic[Result]):
    """`step` is the last that the work has reported, and `problem` says why it failed."""

    def __init__(self, is_preview: bool) -> None:
        self.id = secrets.token_hex(8)
        self.is_preview = is_preview
        self.state: State = "waiting"
        self.step: Fact = ""
        self.problem: Fact = ""
        self.started = time.monotonic()
        self._value: object = None
        self._worker: Worker | None = None
        self._ended = threading.Event()
        self._lock = threading.Lock()

    def wait(self, seconds: float | None = None) -> bool:
        """Whether it has ended by then."""
        return self._ended.wait(seconds)

    def result(self) -> Result:
        """Waits for it, and raises the `InputError` of work that has failed or was cancelled."""
        self.wait()
        if self.state != "done":
            raise InputError(self.problem)
        return cast(Result, self._value)

    def cancel(self) -> None:
        with self._lock:
            if self._ended.is_set():
                return
            if self._worker:
                self._worker.end()
            self.state, self.problem = "cancelled", message("workbench.cancelled")
            self._ended.set()

    def begin(self, worker: Worker) -> bool:
        """False if it was cancelled while it waited."""
        with self._lock:
            if self.state == "waiting":
                self.state, self._worker = "running", worker
            return self.state == "running"

    def note(self, step: Fact) -> None:
        self.step = step

    def release(self) -> None:
        """From here on, cancelling leaves the process alone."""
        with self._lock:
            self._worker = None

    def finish(self, report: Report) -> None:
        with self._lock:
            if not self._ended.is_set():
                self._value, self.problem = report.value, report.fact
                self.state = "done" if report.kind == "done" else "failed"
                self._ended.set()


class Jobs:
    """A process that has done `warm_up` stands ready, since loading the libraries takes seconds."""

    def __init__(self, folder: Path, warm_up: Callable[[], None]) -> None:
        self._folder, self._warm_up = folder, warm_up
        self._jobs: dict[str, Job[object]] = {}
        self._turns = {is_preview: threading.Semaphore(_AT_ONCE) for is_preview in (False, True)}
        self._lock = threading.Lock()
        self._idle = [Worker(folder, warm_up)]
        self._is_closed = False

    def start(self, work: Callable[[Progress], Result], is_preview: bool = False) -> Job[Result]:
        """`work` must pickle, as a `partial` of a module's function does. A preview is soon forgotten."""
        job = Job[Result](is_preview)
        with self._lock:
            ended = [old for old in self._jobs.values() if old.is_preview == is_preview and old.wait(0)]
            for old in ended[: -(_KEPT_PREVIEWS if is_preview else _KEPT_OTHERS)]:
                del self._jobs[old.id]
            self._jobs[job.id] = cast(Job[object], job)
        threading.Thread(target=self._run, args=(job, work), daemon=True).start()
        return job

    def find(self, key: str) -> Job[object]:
        if job := self._jobs.get(key):
            return job
        raise refusal("workbench.job-gone")

    def close(self) -> None:
        with self._lock:
            self._is_closed = True
            jobs, idle, self._idle = list(self._jobs.values()), self._idle, []
        for job in jobs:
            job.cancel()
        for worker in idle:
            worker.end()

    def _run(self, job: Job[object], work: Callable[[Progress], object]) -> None:
        report = Report("failed", message("workbench.unexpected"))
        try:
            with self._turns[job.is_preview]:
                if job.state == "waiting" and (worker := self._take()):
                    started = time.monotonic()
                    try:
                        if job.begin(worker):
                            report = worker.do(work, job.note)
                    finally:
                        job.release()
                        self._give_back(worker, time.monotonic() - started)
        finally:
            job.finish(report)

    def _take(self) -> Worker | None:
        """The one that worked last, whose caches are fullest."""
        with self._lock:
            if self._is_closed:
                return None
            while self._idle:
                if (worker := self._idle.pop()).is_alive:
                    return worker
                worker.end()
            return Worker(self._folder, self._warm_up)

    def _give_back(self, worker: Worker, seconds: float) -> None:
        with self._lock:
            is_wanted = not self._is_closed and len(self._idle) < _IDLE_WORKERS
            if is_wanted and worker.is_alive and seconds < _RETIRING_SECONDS:
                self._idle.append(worker)
                return
            worker.end()
            if is_wanted and not self._idle:
                self._idle.append(Worker(self._folder, self._warm_up))
