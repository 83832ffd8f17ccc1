"""Listening on the loopback address until a signal comes, and leaving nothing behind."""

import errno
import logging
import secrets
import signal
import socket
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager, suppress

from waitress.server import create_server

from eisenbeton.core import limits
from eisenbeton.core.errors import refusal
from eisenbeton.core.files import confined_to
from eisenbeton.workbench.app import create_app
from eisenbeton.workbench.context import Bench
from eisenbeton.workbench.guard import LOOPBACK, Guard
from eisenbeton.workbench.jobs import Jobs
from eisenbeton.workbench.previews import warm_up
from eisenbeton.workbench.workspace import temporary_workspace

_SECRET_BYTES = 16
# A page that follows a job holds a thread while it waits.
_THREADS = 16
# Up to here a file that is too large gets our own message; waitress breaks off beyond it.
_LARGEST_BODY = 2 * limits.FILE_BYTES


def serve(port: int, lang: str | None, announce: Callable[[str], None]) -> None:
    """Port 0 is any free one. `announce` gets the start address as soon as it can be opened."""
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    with (
        _ended_by_signals(),
        _listening(port) as listener,
        temporary_workspace() as workspace,
        confined_to(workspace.folder),
        closing(Jobs(workspace.folder, warm_up)) as jobs,
    ):
        app = create_app(Bench(workspace, jobs, lang))
        guard = Guard(app, listener.getsockname()[1], secrets.token_hex(_SECRET_BYTES))
        server = create_server(
            guard,
            sockets=[listener],
            threads=_THREADS,
            max_request_body_size=_LARGEST_BODY,
            ident="eisenbeton",
        )
        announce(guard.address)
        server.run()


def _listening(port: int) -> socket.socket:
    try:
        return socket.create_server((LOOPBACK, port))
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            raise refusal("workbench.port-taken", port=port) from None
        raise refusal("workbench.port-refused", port=port, reason=error.strerror or "") from None


@contextmanager
def _ended_by_signals() -> Iterator[None]:
    """They end the server as Ctrl+C does, and a second one does not disturb the tidying up."""
    numbers = [getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGBREAK") if hasattr(signal, name)]
    # Under nohup, a closed terminal is meant not to end it.
    if hasattr(signal, "SIGHUP") and signal.getsignal(signal.SIGHUP) is not signal.SIG_IGN:
        numbers.append(signal.SIGHUP)

    def end(*_: object) -> None:
        for number in numbers:
            signal.signal(number, signal.SIG_IGN)
        raise KeyboardInterrupt

    before = {number: signal.signal(number, end) for number in numbers}
    try:
        with suppress(KeyboardInterrupt):
            yield
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)
