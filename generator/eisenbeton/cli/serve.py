"""`eisenbeton serve`."""

import re
import threading
import webbrowser

from eisenbeton.cli.console import tell
from eisenbeton.cli.options import Parser
from eisenbeton.core.edition import Edition
from eisenbeton.core.errors import refusal
from eisenbeton.core.language import ENGLISH, languages
from eisenbeton.core.messages import Option

_HIGHEST_PORT = 65535


def run(arguments: list[str]) -> int:
    parser = Parser(
        "eisenbeton serve",
        "Opens the workbench: tables and charts, tasks, checking and the handbook in your browser.\n"
        "It serves this computer only, prints its address, and runs until you press Ctrl+C.",
        "eisenbeton serve\neisenbeton serve --port 8150 --no-browser",
    )
    parser.add_argument("--port", metavar="N", default="0", help="default: any free port")
    parser.add_argument("--no-browser", action="store_true", help="only print the address")
    parser.add_argument("--lang", choices=languages(), help="default: the browser's")
    found = parser.read(arguments)
    if not re.fullmatch("[0-9]{1,5}", found.port) or int(found.port) > _HIGHEST_PORT:
        raise refusal(
            "errors.whole-between", option=Option("port"), low=0, high=_HIGHEST_PORT, value=found.port[:20]
        )
    from eisenbeton.workbench.server import serve

    def announce(address: str) -> None:
        print(address, flush=True)
        tell(Edition(found.lang or ENGLISH).say("workbench.running"))
        if not found.no_browser:
            # Some browsers do not return until they are closed.
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()

    serve(int(found.port), found.lang, announce)
    return 0
