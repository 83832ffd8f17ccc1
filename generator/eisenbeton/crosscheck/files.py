"""Checking the files that a user names."""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

from eisenbeton.aids.catalogue import find_table
from eisenbeton.aids.table import Definition
from eisenbeton.core.codes import find_code
from eisenbeton.core.errors import InputError, unknown
from eisenbeton.core.inputs import QUANTITIES, parse_input
from eisenbeton.core.messages import flag, message
from eisenbeton.core.units import UnitSystem
from eisenbeton.crosscheck.check import check_document
from eisenbeton.crosscheck.originals import ORIGINALS
from eisenbeton.crosscheck.report import CheckedFile
from eisenbeton.crosscheck.request import Request, options_for
from eisenbeton.crosscheck.tolerance import parse_tolerance
from eisenbeton.reading.documents import open_document
from eisenbeton.reading.sheet import Document

ORIGINAL = "original:"


def check_files(
    paths: Sequence[str | Path],
    table: str | Path | None,
    options: Mapping[str, Any],
    units: UnitSystem | None,
    tolerance: object = None,
    pages: str | None = None,
    ocr: bool = False,
    progress: Callable[[str], None] = lambda _: None,
    go_on: bool = False,
) -> list[CheckedFile]:
    """`original:ID` names a digitised original that comes with the package.

    A file without a table does not stop the others. If it is to `go_on`, nor does one that cannot be read.
    """
    given = {name: value for name, value in options.items() if value is not None}
    request = Request(None if table is None else find_table(table), given, units)
    allowed = None if tolerance is None else parse_tolerance(tolerance)
    _refuse_meaningless(given, request.definitions())
    for name, value in given.items():
        for each in value if isinstance(value, list | tuple) else [value]:
            if name == "code":
                find_code(each)
            elif name in QUANTITIES and not (request.forced and request.forced.is_own):
                parse_input(name, each, units or "period")
    if not paths:
        raise InputError("name at least one file to check")
    checked = []
    for path in paths:
        try:
            document = open_document(_located(path), name=str(path), pages=pages, ocr=ocr, progress=progress)
            result = check_document(document, request, allowed, progress)
        except InputError as error:
            if not go_on or len(paths) == 1:
                raise
            result = CheckedFile(Document(str(path), []), failure=str(error))
        if not result.tables and not result.unrecognised and not result.failure:
            result.failure = f"{document.name} holds no table: there are no two rows of numbers together"
        checked.append(result)
    if all(each.failure for each in checked):
        raise InputError("; ".join(dict.fromkeys(each.failure for each in checked)))
    if definitions := [table.definition for each in checked for table in each.tables]:
        _refuse_meaningless(given, definitions)
    return checked


def _located(path: str | Path) -> str | Path:
    name = str(path).removeprefix(ORIGINAL)
    if name == str(path):
        return path
    if name not in ORIGINALS:
        raise unknown(message("things.original"), name, ORIGINALS)
    return ORIGINALS[name]


def _refuse_meaningless(options: Mapping[str, Any], definitions: Sequence[Definition]) -> None:
    for name in options:
        if not any(name in options_for(definition, options) for definition in definitions):
            tables = list(dict.fromkeys(definition.id for definition in definitions))
            raise InputError(
                f"{flag(name)} has no meaning for {', '.join(tables) if len(tables) < 6 else 'any table'}"
            )
