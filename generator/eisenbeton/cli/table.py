"""`eisenbeton table`."""

from eisenbeton.aids.catalogue import TABLES, find_table
from eisenbeton.aids.generate import SPAN, generate
from eisenbeton.aids.options import options_of
from eisenbeton.cli.console import deliver, tell
from eisenbeton.cli.options import Parser, edition_of, pairs
from eisenbeton.core.attestation import statement
from eisenbeton.core.figures import MATERIALS
from eisenbeton.core.files import refuse_overwriting
from eisenbeton.core.markup import plain
from eisenbeton.core.messages import flag
from eisenbeton.publish.tables.exports import TABLE_EXPORTS

PARAMETERS = (
    "n",
    "sigma_e",
    "sigma_b",
    "code",
    *(name for table in TABLES.values() for name in table.parameters.names),
    "bars",
    "overstress_slope",
    "overstress_cap",
)


def _options_by_table() -> str:
    lines = ["what each table takes (... may be repeated):"]
    for table in TABLES.values():
        declared = table.parameters
        repeated = declared.names[len(declared.defaults) :]
        names = [name for name in options_of(table) if name not in ("code", *MATERIALS)]
        if flags := [flag(name) + ("..." if name in repeated else "") for name in names]:
            lines.append(f"  {table.id:<19} {' '.join(flags)}")
    return "\n".join([*lines, "For column-loads, --sigma-b is the stress allowed under an axial load."])


def run(arguments: list[str]) -> int:
    parser = Parser(
        "eisenbeton table",
        "Computes one table. CSV, JSON and xlsx hold unscaled values at full precision.\n"
        "Where a table has a group of columns for each value of an option, repeat that option.\n\n"
        + _options_by_table(),
        "eisenbeton table pasternak-1 --n 15 --from 20 --to 40\n"
        "eisenbeton table pasternak-3 --sigma-e 1400 --sigma-b 60 -o tee.pdf\n"
        "eisenbeton table doubly --n 10 --top-ratio 0.5 --top-ratio 1\n"
        "eisenbeton table bar-areas --units us --bars numbered",
    )
    parser.add_argument("table", metavar="ID", help="see eisenbeton list; or the path of your own definition")
    for name, about in zip(SPAN, ("the first key", "the last key", "the step between keys"), strict=True):
        parser.add_argument(f"--{name}", metavar="VALUE", help=about)
    parser.add_argument(
        "--set", action="append", metavar="NAME=VALUE", help="a parameter of your own definition"
    )
    parser.add_output((*TABLE_EXPORTS, "html", "pdf"))
    parser.add_edition()
    parser.add_parameters(PARAMETERS)
    found = parser.read(arguments)
    form, edition = parser.form(found, "text"), edition_of(found)
    options = parser.parameters(found, PARAMETERS) | pairs(found.set, "--set")
    table = generate(
        find_table(found.table), options | {name: getattr(found, name) for name in SPAN}, edition
    )
    if found.output and table.definition.own:
        refuse_overwriting(found.output, found.table)
    if form in TABLE_EXPORTS:
        content = TABLE_EXPORTS[form](table)
    else:
        from eisenbeton.publish.document import page_format, publish_pages
        from eisenbeton.publish.tables.pages import table_pages

        content = publish_pages(table_pages(table), page_format(form), edition, found.templates)
    deliver(content, found.output, form)
    if form == "csv" and table.parameters.code:  # CSV has no place for it.
        tell(plain(statement(table.parameters.code, edition)))
    return 0
