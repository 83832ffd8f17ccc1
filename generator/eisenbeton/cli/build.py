"""`eisenbeton build`."""

from pathlib import Path

from eisenbeton.cli.console import tell
from eisenbeton.cli.options import Parser, choice_of, edition_of, progress_in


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
    from eisenbeton.publish.handbook.plan import load_plan

    plan = load_plan(found.definition, choice_of(found), parser.parameters(found, ["n"]))
    edition = edition_of(found)
    pdf, page, *others = build_handbook(plan, found.out, found.templates, found.pdfa, progress_in(edition))
    tell(edition.say("command.wrote-handbook", pdf=pdf, page=page, count=len(others)))
    return 0
