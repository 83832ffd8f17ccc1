"""`eisenbeton build`."""

from pathlib import Path

from eisenbeton.cli.console import progress, tell
from eisenbeton.cli.options import Parser


def run(arguments: list[str]) -> int:
    parser = Parser(
        "eisenbeton build",
        "Writes handbook.pdf, handbook.html, tables/ID.csv and charts/ID.svg.\n"
        "--n applies to every table and chart; the stresses to the T tables and their nomograms.",
        "eisenbeton build --n 15 --lang de --out handbuch\neisenbeton build my.toml --pdfa",
    )
    parser.add_argument(
        "definition", nargs="?", type=Path, metavar="HANDBOOK.toml", help="see eisenbeton init"
    )
    parser.add_argument("--out", type=Path, default=Path("output"), metavar="DIR", help="default: output")
    parser.add_argument("--pdfa", action="store_true", help="write an archival PDF (PDF/A-3b)")
    parser.add_edition()
    parser.add_parameters(("n", "sigma_e", "sigma_b", "code"))
    found = parser.read(arguments)
    from eisenbeton.publish.handbook.build import build_handbook

    options = parser.parameters(found, ["n"]) | {
        name: getattr(found, name) for name in ("lang", "units", "paper")
    }
    pdf, page, *others = build_handbook(
        found.definition, found.out, options, found.templates, found.pdfa, progress
    )
    tell(f"Wrote {pdf}, {page} and {len(others)} tables and charts.")
    return 0
