"""Typesetters on all cores.

They are plain subprocesses. `multiprocessing` would run a user's script again in each of them on Windows
and macOS, and cannot be used from within a user's own pool.
"""

import os
import pickle
import subprocess
import sys
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from queue import SimpleQueue

from eisenbeton.core.errors import InputError, refusal
from eisenbeton.publish.press.parts import SetPart

# Each takes some 200 MB, and more than these would wait for the pages to be computed.
_MOST_TYPESETTERS = 8
_COMMAND = (sys.executable, "-P", "-m", "eisenbeton.publish.press.typesetter")


def _cores() -> int:
    if sys.platform == "linux":
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


class Typesetters:
    """Starts no more than are `wanted`. `close` ends them, also in the middle of a part."""

    def __init__(self, wanted: int) -> None:
        count = max(1, min(wanted, _cores(), _MOST_TYPESETTERS))
        environment = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path), "OPENBLAS_NUM_THREADS": "1"}
        self._processes = [
            subprocess.Popen(_COMMAND, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=environment)
            for _ in range(count)
        ]
        self._idle: SimpleQueue[subprocess.Popen[bytes]] = SimpleQueue()
        for process in self._processes:
            self._idle.put(process)
        self._threads = ThreadPoolExecutor(count)

    def submit(self, source: str) -> Future[SetPart]:
        return self._threads.submit(self._set, source)

    def _set(self, source: str) -> SetPart:
        process = self._idle.get()
        assert process.stdin and process.stdout
        try:
            pickle.dump(source, process.stdin)
            process.stdin.flush()
            answer = pickle.load(process.stdout)
        except (OSError, EOFError, pickle.UnpicklingError):
            raise refusal("errors.document-typesetter") from None
        finally:
            self._idle.put(process)
        if not isinstance(answer, SetPart):
            raise InputError(answer)
        return answer

    def close(self) -> None:
        self._threads.shutdown(wait=False, cancel_futures=True)
        for process in self._processes:
            process.kill()
        self._threads.shutdown()
        for process in self._processes:
            # Leaving the block closes its pipes, where half a part may be left, and waits for it.
            with suppress(OSError), process:
                pass
