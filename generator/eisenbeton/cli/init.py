"""`eisenbeton init`."""

from pathlib import Path

from eisenbeton.cli.console import deliver, tell
from eisenbeton.cli.options import Parser
from eisenbeton.core.errors import InputError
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
        raise InputError(f"{name} exists and is left as it is; choose another name")
    deliver((TEMPLATES / "example.toml").read_text(encoding="utf-8"), name, "toml")
    if name != "-":
        tell(f"Wrote {name}. Build it with: eisenbeton build {name}")
    return 0
