"""`eisenbeton check`."""

from pathlib import Path

from eisenbeton.cli.console import deliver, progress, tell
from eisenbeton.cli.options import Parser, edition_of, pairs
from eisenbeton.cli.table import PARAMETERS
from eisenbeton.core.errors import InputError
from eisenbeton.core.files import refuse_overwriting, write_file
from eisenbeton.core.markup import plain
from eisenbeton.crosscheck.check import corrected_copy
from eisenbeton.crosscheck.files import check_files
from eisenbeton.publish.check_words import ROW_FIELDS, cell_rows, check_data, check_text, file_notes
from eisenbeton.publish.data import as_csv, as_json


def run(arguments: list[str]) -> int:
    parser = Parser(
        "eisenbeton check",
        "Finds the tables in text, CSV, Markdown, HTML, xlsx, PDF or page images, and judges every cell.\n"
        "Exits with 1 if a cell is wrong or unreadable, and with 2 if a file has no table that it knows.",
        "eisenbeton check original:pasternak-1\neisenbeton check page.jpg -o report.html",
    )
    parser.add_argument(
        "files", nargs="+", metavar="FILE", help="- for standard input; original:ID for one of ours"
    )
    parser.add_argument(
        "--as", dest="table", metavar="ID", help="the table it is, or the path of your own definition"
    )
    parser.add_argument(
        "--set", action="append", metavar="NAME=VALUE", help="a parameter of your own definition"
    )
    parser.add_argument(
        "--tolerance", metavar="T", help="what is close: units of the last digit (2), or 0.5%%"
    )
    parser.add_argument("--corrected", metavar="FILE", help="write a repaired copy")
    parser.add_argument("--pages", metavar="LIST", help="of a PDF or TIFF, such as 2,5-7")
    parser.add_argument(
        "--ocr", action="store_true", help="read a PDF's image even where it has a text layer"
    )
    parser.add_output(("text", "json", "csv", "html", "pdf"))
    parser.add_edition()
    parser.add_parameters(PARAMETERS)
    found = parser.read(arguments)
    form, edition = parser.form(found, "text"), edition_of(found)
    if found.corrected and len(found.files) > 1:
        raise InputError("--corrected takes one input file")
    if found.corrected and found.output and Path(found.corrected).resolve() == Path(found.output).resolve():
        raise InputError("--corrected and -o name the same file")
    for output in filter(None, (found.output, found.corrected)):
        refuse_overwriting(output, *found.files, *filter(None, [found.table]))
    options = parser.parameters(found, PARAMETERS) | pairs(found.set, "--set")
    files = check_files(
        found.files, found.table, options, found.units, found.tolerance, found.pages, found.ocr, progress
    )
    tables = [table for checked in files for table in checked.tables]
    if found.corrected and tables:
        write_file(found.corrected, corrected_copy(files[0], found.corrected))
    if form in ("html", "pdf"):
        from eisenbeton.publish.check_pages import check_pages
        from eisenbeton.publish.document import publish_pages

        if tables:
            deliver(
                publish_pages(check_pages(files, edition), form, edition, found.templates), found.output, form
            )
    elif form == "text":
        deliver(check_text(files, edition), found.output, form)
    else:
        data = check_data(files, edition)
        deliver(as_json(data) if form == "json" else as_csv(ROW_FIELDS, cell_rows(data)), found.output, form)
    unknown = [checked for checked in files if not checked.tables]
    for checked in unknown:
        tell(f"eisenbeton: {plain(file_notes(checked, edition)[0])}")
    return 2 if unknown else int(any(table.findings for table in tables))
