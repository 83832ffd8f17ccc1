"""`eisenbeton init`."""

from pathlib import Path

from eisenbeton.cli.console import deliver, tell
from eisenbeton.cli.options import Parser
from eisenbeton.core.edition import Edition
from eisenbeton.core.errors import refusal
from eisenbeton.core.language import TEMPLATES


def run(arguments: list[str]) -> int:
    parser = Parser(
        "eisenbeton init",
        "Writes a commented handbook definition that builds as it stands.",
        "eisenbeton init my.toml && eisenbeton build my.toml",
    )
    parser.add_argument(
        "file", nargs="?", metavar="FILE", help="default: handbook.toml; - for standard output"
    )
    parser.add_argument("-o", "--output", metavar="FILE", help="the same as FILE")
    found = parser.read(arguments)
    name = found.file or found.output or "handbook.toml"
    if name != "-" and Path(name).exists():
        raise refusal("command.exists", name=name)
    deliver((TEMPLATES / "example.toml").read_text(encoding="utf-8"), name, "toml")
    if name != "-":
        tell(Edition().say("command.wrote-example", name=name))
    return 0
