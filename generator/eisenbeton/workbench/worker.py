"""A process that does one piece of work after another, and can be ended with all that it has started.

The two ends exchange pickles through the process's standard input and output, which nobody else can reach.
"""

import contextlib
import os
import pickle
import queue
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
import traceback
from collections.abc import Callable
from pathlib import Path
from typing import IO, Literal, NamedTuple, TypeAlias

from eisenbeton.core.errors import InputError
from eisenbeton.core.files import confined_to
from eisenbeton.core.messages import Fact, Progress, message

# A function of some module with its arguments. It is called with a `Progress`.
Work: TypeAlias = Callable[[Progress], object]

_START = "from eisenbeton.workbench.worker import main; main()"


class Report(NamedTuple):
    """Any number of steps, and then the `value` of work that is done or the `fact` why it failed."""

    kind: Literal["step", "done", "failed"]
    fact: Fact = ""
    value: object = None


class Worker:
    """It reads files in `folder` only. Its temporary ones lie in a folder within, which goes when it ends."""

    def __init__(self, folder: Path, warm_up: Callable[[], None]) -> None:
        self._scratch = tempfile.mkdtemp(prefix="", dir=folder)
        places = {"TMPDIR": self._scratch, "PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))}
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-c", _START, str(folder)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=os.environ | places,
            start_new_session=True,
        )
        assert self._process.stdin and self._process.stdout
        self._orders, self._reports = self._process.stdin, self._process.stdout
        self._ending = threading.Lock()
        _send(warm_up, self._orders)

    def do(self, work: Work, progress: Progress) -> Report:
        """Waits for the last report. A process that has ended, as for lack of memory, has failed."""
        try:
            _send(work, self._orders)
            while (report := Report(*pickle.load(self._reports))).kind == "step":
                progress(report.fact)
        except (OSError, EOFError, ValueError, pickle.UnpicklingError):
            self.end()
            return Report("failed", message("workbench.worker-ended"))
        return report

    @property
    def is_alive(self) -> bool:
        return self._process.poll() is None

    def end(self) -> None:
        with self._ending:
            if self._orders.closed:
                return
            _kill_with_children(self._process.pid)
            self._process.wait()
            with contextlib.suppress(OSError):
                self._orders.close()
            self._reports.close()
            shutil.rmtree(self._scratch, ignore_errors=True)


def _send(value: object, stream: IO[bytes]) -> None:
    stream.write(pickle.dumps(value))
    stream.flush()


def _kill_with_children(pid: int) -> None:
    if sys.platform == "win32":
        subprocess.run(["taskkill", "/F", "/T", "/PID", str(pid)], capture_output=True, check=False)
    else:
        with contextlib.suppress(ProcessLookupError, PermissionError):
            os.killpg(pid, signal.SIGKILL)


def _take_orders(stream: IO[bytes], orders: queue.SimpleQueue[Callable[..., object]], folder: Path) -> None:
    """The stream ends only if the server was killed outright, which leaves the tidying up to us."""
    try:
        while True:
            orders.put(pickle.load(stream))
    except EOFError:
        shutil.rmtree(folder, ignore_errors=True)
    except Exception:
        traceback.print_exc()
    _kill_with_children(os.getpid())


def _outcome(work: Work, progress: Progress) -> bytes:
    try:
        return pickle.dumps(Report("done", value=work(progress)))
    except InputError as error:
        problem = error.problem
    except MemoryError:
        problem = message("command.out-of-memory")
    except Exception:
        traceback.print_exc()
        problem = message("workbench.unexpected")
    return pickle.dumps(Report("failed", problem))


def main() -> None:
    folder = Path(sys.argv[1])
    # On Windows Ctrl+C reaches every process of the console. It is for the server to answer.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    incoming, outgoing = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    # What a library prints or reads must not get among the pickles.
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    orders: queue.SimpleQueue[Callable[..., object]] = queue.SimpleQueue()
    threading.Thread(target=_take_orders, args=(incoming, orders, folder), daemon=True).start()
    with confined_to(folder), contextlib.suppress(BrokenPipeError):
        warm_up = orders.get()
        _outcome(lambda _: warm_up(), lambda _: None)
        while True:
            outgoing.write(_outcome(orders.get(), lambda step: _send(Report("step", step), outgoing)))
            outgoing.flush()
