"""`eisenbeton check`."""

from pathlib import Path

from eisenbeton.cli.console import deliver, tell
from eisenbeton.cli.options import Parser, edition_of, pairs, progress_in
from eisenbeton.cli.table import PARAMETERS
from eisenbeton.core.attestation import code_data, statement
from eisenbeton.core.codes import Code
from eisenbeton.core.edition import Edition
from eisenbeton.core.errors import refusal
from eisenbeton.core.files import real_path, refuse_overwriting, write_file
from eisenbeton.core.markup import literal, plain
from eisenbeton.core.messages import Option
from eisenbeton.crosscheck.corrections import corrected_copy
from eisenbeton.crosscheck.files import Inspection, check_files, optional_tolerance, parse_request
from eisenbeton.crosscheck.report import CheckedFile
from eisenbeton.publish.data import as_csv, as_json
from eisenbeton.publish.reports.data import ROW_FIELDS, cell_rows, check_data, suspect_rows
from eisenbeton.publish.reports.words import check_text, reasons


def run(arguments: list[str]) -> int:
    parser = Parser(
        "eisenbeton check",
        "Finds the tables in text, HTML, workbooks, docx, PDF, OCR files or scans, and judges every cell.\n"
        "Numbers that no formula covers are checked by their differences.\n"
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
    parser.add_encoding()
    parser.add_output(("text", "json", "csv", "html", "pdf"))
    parser.add_edition()
    parser.add_parameters(PARAMETERS)
    found = parser.read(arguments)
    form, edition = parser.form(found, "text"), edition_of(found)
    if found.corrected and len(found.files) > 1:
        raise refusal("command.corrected-one-file")
    if found.corrected and found.output and real_path(found.corrected) == real_path(found.output):
        raise refusal("command.corrected-is-output")
    for output in filter(None, (found.output, found.corrected)):
        refuse_overwriting(output, *found.files, *filter(None, [found.table]))
    options = parser.parameters(found, PARAMETERS) | pairs(found.set, "--set")
    request = parse_request(found.table, options, found.units)
    inspection = Inspection(
        request, optional_tolerance(found.tolerance), found.pages, found.ocr, found.encoding, go_on=True
    )
    files = check_files(found.files, inspection, progress_in(edition))
    unknown = [checked for checked in files if not checked.tables]
    for checked in unknown:
        for reason in reasons(checked, edition):
            tell(f"eisenbeton: {plain(reason)}")
    if found.corrected:
        _write_corrected(files[0], found.corrected, edition)
    on_screen = form == "text" and found.output in (None, "-")
    content = (
        check_text(files, edition, unknown)
        if on_screen
        else _report(files, request.codes, form, edition, found.templates)
    )
    deliver(content, found.output, form)
    for code in request.codes:
        tell(plain(statement(code, edition)))
        # Without n, most tables were not even tried.
        if unknown and "n" not in code.figures and "n" not in options:
            tell(
                f"eisenbeton: {edition.say('errors.code-lacks', code=code.id, name='n', option=Option('n'))}"
            )
    if not on_screen:
        _tell_limits(files, edition)
    return 2 if unknown else int(any(table.findings for checked in files for table in checked.tables))


def _report(
    files: list[CheckedFile], codes: list[Code], form: str, edition: Edition, templates: Path | None
) -> str | bytes:
    if form == "text":
        return check_text(files, edition)
    if form in ("html", "pdf"):
        from eisenbeton.publish.document import page_format, publish_pages
        from eisenbeton.publish.reports.pages import check_pages

        return publish_pages(check_pages(files, edition), page_format(form), edition, templates)
    if form == "json":
        used = {"codes": [code_data(code, edition) for code in codes]} if codes else {}
        return as_json({**check_data(files, edition), **used})
    return as_csv(ROW_FIELDS, [*cell_rows(files, edition), *suspect_rows(files)])


def _write_corrected(checked: CheckedFile, path: str, edition: Edition) -> None:
    if any(table.fits for table in checked.tables):
        copy = corrected_copy(checked, path)
        write_file(path, copy.content)
        for note in copy.notes:
            tell(f"{path}: {plain(edition.word(note))}")
    else:
        tell(plain(edition.say("check.not-corrected", file=literal(path))))


def _tell_limits(files: list[CheckedFile], edition: Edition) -> None:
    """What a user must know who does not see the report."""
    for checked in files:
        name = checked.document.name
        if not checked.failure:
            for note in checked.document.all_notes():
                tell(f"{name}: {plain(edition.word(note))}")
        for table in checked.tables:
            if not table.fits:
                tell(f"{name}: {plain(edition.word(table.notes[0]))}")
        if count := checked.numbers_without_formula:
            tell(f"{name}: {plain(edition.say('check.without-formula', count=count))}")
