"""The command line. Only the command that is run is loaded."""

import os
import re
import sys
from collections.abc import Sequence
from importlib import import_module

from eisenbeton.cli.console import tell
from eisenbeton.cli.options import Parser
from eisenbeton.core.errors import InputError, unknown
from eisenbeton.core.language import ENGLISH, languages
from eisenbeton.core.messages import Fact, message, worded

COMMANDS = {
    "serve": "open the workbench in your browser",
    "build": "print the handbook as PDF and HTML",
    "list": "list the tables, charts, tasks and codes",
    "table": "one table, for any parameters",
    "chart": "one nomogram or diagram",
    "solve": "solve a design task",
    "check": "cross-check digitised tables",
    "init": "write an example handbook definition",
}


def _overview() -> Parser:
    lines = "".join(f"  {name:7}{about}\n" for name, about in COMMANDS.items())
    parser = Parser(
        "eisenbeton",
        f"Historic reinforced-concrete design aids, rebuilt from their equations.\n\ncommands:\n{lines}",
        "eisenbeton serve\neisenbeton build --n 15\neisenbeton table --help",
        usage="eisenbeton COMMAND [options]",
    )
    parser.add_argument("--version", action="store_true", help="show the version and exit")
    return parser


def _run(arguments: list[str]) -> int:
    if arguments and not arguments[0].startswith("-"):
        if arguments[0] not in COMMANDS:
            raise unknown(message("things.command"), arguments[0], COMMANDS)
        status: int = import_module(f"eisenbeton.cli.{arguments[0]}").run(arguments[1:])
        return status
    parser = _overview()
    if parser.read(arguments[:1]).version:
        from importlib.metadata import version

        print(f"eisenbeton {version('eisenbeton')}")
        return 0
    tell(parser.format_help())
    return 2


def _language_of(words: list[str]) -> str:
    """An error may come before the options are parsed."""
    asked = re.findall(r"(?:^|\0)--lang[=\0]([^\0]*)", "\0".join(words))
    return asked[-1] if asked and asked[-1] in languages() else ENGLISH


def _fail(problem: Fact, words: list[str]) -> None:
    tell(f"eisenbeton: {worded(problem, _language_of(words), 'command').strip()}")


def main(arguments: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if arguments is None else arguments)
    try:
        status = _run(words)
        sys.stdout.flush()
    except InputError as error:
        _fail(error.problem, words)
        return 2
    except KeyboardInterrupt:
        _fail(message("command.interrupted"), words)
        return 130
    except MemoryError:
        _fail(message("command.out-of-memory"), words)
        return 2
    except OSError as error:
        # Python would try the same write again as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            return 0
        name = f": {str(error.filename)[:200]}" if error.filename else ""
        tell(f"eisenbeton: {error.strerror or error}{name}")
        return 2
    return status
