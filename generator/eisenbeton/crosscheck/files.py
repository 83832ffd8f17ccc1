"""Checking the files that a user names."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from eisenbeton.aids.catalogue import find_table
from eisenbeton.aids.definition import Definition
from eisenbeton.aids.options import Written, options_of, several
from eisenbeton.core.codes import find_code
from eisenbeton.core.errors import InputError, refusal, unknown
from eisenbeton.core.inputs import QUANTITIES, parse_input
from eisenbeton.core.messages import Message, Option, Progress, listed, message
from eisenbeton.core.units import UnitSystem
from eisenbeton.crosscheck.check import check_document
from eisenbeton.crosscheck.originals import ORIGINALS
from eisenbeton.crosscheck.report import CheckedFile
from eisenbeton.crosscheck.request import Request
from eisenbeton.crosscheck.tolerance import Tolerance, parse_tolerance
from eisenbeton.reading.documents import open_document
from eisenbeton.reading.sheet import Document

ORIGINAL = "original:"
_MOST_LISTED = 5


@dataclass(frozen=True)
class Inspection:
    """What to check for, and how to read the files: which `pages`, by `ocr` or not, in which `encoding`.

    A file without a table does not stop the others. If it is to `go_on`, nor does one that cannot be read.
    """

    request: Request
    tolerance: Tolerance | None = None
    pages: str | None = None
    ocr: bool = False
    encoding: str | None = None
    go_on: bool = False


def parse_request(table: str | Path | None, written: Written, units: UnitSystem | None) -> Request:
    """Options that no table could use are refused before any file is read."""
    return request_for(None if table is None else find_table(table), written, units)


def request_for(named: Definition | None, written: Written, units: UnitSystem | None) -> Request:
    options = {name: value for name, value in written.items() if value is not None}
    request = Request(named, options, units)
    refuse_meaningless(request, request.definitions())
    for name, values in options.items():
        for value in several(values):
            if name == "code":
                find_code(value)
            elif name in QUANTITIES and not (request.named and request.named.own):
                parse_input(name, value, units or "period")
    return request


def optional_tolerance(written: float | str | None) -> Tolerance | None:
    return None if written is None else parse_tolerance(written)


def check_files(
    paths: Sequence[str | Path], inspection: Inspection, progress: Progress = lambda _: None
) -> list[CheckedFile]:
    """`original:ID` names a digitised original that comes with the package."""
    if not paths:
        raise refusal("errors.no-files")
    checked = []
    for path in paths:
        try:
            checked.append(_check_file(path, inspection, progress))
        except InputError as error:
            if not inspection.go_on:
                raise
            checked.append(CheckedFile(Document(str(path), []), failure=error.problem))
    failures = [file.failure for file in checked if file.failure]
    if len(failures) == len(checked):
        raise InputError(listed(failures))
    if definitions := [table.definition for file in checked for table in file.tables]:
        refuse_meaningless(inspection.request, definitions)
    return checked


def _check_file(path: str | Path, inspection: Inspection, progress: Progress) -> CheckedFile:
    document = open_document(
        _located(path),
        name=str(path),
        pages=inspection.pages,
        ocr=inspection.ocr,
        encoding=inspection.encoding,
        progress=progress,
    )
    checked = check_document(document, inspection.request, inspection.tolerance, progress)
    if not checked.tables and not checked.unrecognised:
        checked.failure = no_table_in(document)
    return checked


def no_table_in(document: Document) -> Message:
    """With the notes that may explain it."""
    failure = message("errors.no-table", name=document.name)
    for note in document.all_notes():
        failure = message("files.with-note", problem=failure, note=note)
    return failure


def _located(path: str | Path) -> str | Path:
    name = str(path).removeprefix(ORIGINAL)
    if name == str(path):
        return path
    if name not in ORIGINALS:
        raise unknown(message("things.original"), name, ORIGINALS)
    return ORIGINALS[name]


def refuse_meaningless(request: Request, definitions: Sequence[Definition]) -> None:
    for name in request.options:
        if not any(name in options_of(definition) for definition in definitions):
            tables = dict.fromkeys(definition.id for definition in definitions)
            subject = listed(tables) if len(tables) <= _MOST_LISTED else message("errors.any-table")
            raise refusal("errors.meaningless", option=Option(name), subject=subject)
