"""Checking a file: read, lay out, identify, judge, diagnose; and check the rest by its differences."""

from dataclasses import dataclass, replace
from itertools import chain, count

from eisenbeton.core import limits
from eisenbeton.core.markup import literal
from eisenbeton.core.messages import Message, Progress, message
from eisenbeton.crosscheck.differences.cells import uncovered_cells, unrecognised_cells
from eisenbeton.crosscheck.identification.hypothesis import Hypothesis
from eisenbeton.crosscheck.identification.identify import Identified, as_named, identify
from eisenbeton.crosscheck.identification.literal import read_literally
from eisenbeton.crosscheck.judging.diagnose import diagnose
from eisenbeton.crosscheck.judging.doubts import doubts_about
from eisenbeton.crosscheck.judging.judge import judge
from eisenbeton.crosscheck.judging.losses import notes_on_losses
from eisenbeton.crosscheck.judging.parameters import settle_parameters
from eisenbeton.crosscheck.layouts.excerpts import is_an_excerpt
from eisenbeton.crosscheck.layouts.garbled import garbled_lines
from eisenbeton.crosscheck.layouts.layout import Layouts, find_layouts
from eisenbeton.crosscheck.layouts.parts import parts_of
from eisenbeton.crosscheck.report import CheckedFile, CheckedTable, Judged, Unrecognised, Verdict, some
from eisenbeton.crosscheck.request import Request
from eisenbeton.crosscheck.tolerance import Tolerance
from eisenbeton.reading.grids.find import Grid, SheetGrids, find_grids
from eisenbeton.reading.numbers import looks_numeric
from eisenbeton.reading.sheet import Cell, Document, Row, Sheet

_MOST_REREAD = 400
_QUOTED_ROWS, _QUOTED_CHARACTERS = 20, 40
_REMEMBERED_CHARACTERS = 1500
# On a page, fewer numbers in a row are likely the labels of a drawing.
_FEWEST_IN_A_LONE_ROW = 4

Block = CheckedTable | Unrecognised


def grids_of(document: Document) -> list[SheetGrids]:
    return [SheetGrids(sheet, *find_grids(sheet)) for sheet in document.sheets]


def check_document(
    document: Document,
    request: Request,
    tolerance: Tolerance | None = None,
    progress: Progress = lambda _: None,
) -> CheckedFile:
    found = grids_of(document)
    blocks: dict[int, list[Block]] = {}
    checked = check_grids(document, found, request, tolerance, blocks, progress)
    sound = {
        number: [block for block in its_blocks if isinstance(block, CheckedTable) and not block.findings]
        for number, its_blocks in blocks.items()
    }
    # The search is slow, and matters only where a table would else be called sound.
    if any(sound.values()):
        for number, lines in enumerate(chain.from_iterable(map(garbled_lines, found))):
            if not lines:
                continue
            for table in sound[number]:
                table.notes.append(message("check.garbled", lines=some(lines)))
    return checked


def check_grids(
    document: Document,
    found: list[SheetGrids],
    request: Request,
    tolerance: Tolerance | None,
    known: dict[int, list[Block]],
    progress: Progress = lambda _: None,
) -> CheckedFile:
    """`known` gathers the results by the grids' numbers, from 0. Those that it has are not checked again."""
    checked, pages_with_lone_rows = CheckedFile(document, notes=document.all_notes()), []
    # Among several blocks, none that does not fit is taken for the table that the user named.
    is_only = sum(len(grids) for _, grids, _ in found) == 1
    numbers = count()
    for sheet, grids, alone in found:
        if sheet.page:
            progress(message("check.checking-page", name=document.name, page=sheet.page))
        if lone := _lone_rows(sheet, alone):
            checked.lone_numbers += sum(looks_numeric(cell.text) for row in lone for cell in row.cells)
            if sheet.page:
                pages_with_lone_rows.append(sheet.page)
            else:
                checked.notes.append(message("check.lone-rows", lines=some([row.line for row in lone])))
        earlier = ""
        for grid, number in zip(grids, numbers, strict=False):
            if number not in known and is_an_excerpt(grid, document):
                unchecked = unrecognised_cells(grid, Layouts([], []))
                known[number] = [Unrecognised(grid, message("check.excerpt"), unchecked)]
            if number not in known:
                known[number] = _Checker(request, tolerance, earlier, is_only).blocks(grid)
            for block in known[number]:
                if isinstance(block, CheckedTable):
                    checked.tables.append(block)
                else:
                    checked.unrecognised.append(block)
            earlier = f"{earlier}\n{grid.caption}"[-_REMEMBERED_CHARACTERS:]
    cells = (cell for _, grids, _ in found for grid in grids for row in grid.cells for cell in row if cell)
    if shortened := sum(bool(cell.omitted) for cell in cells):
        checked.notes.append(message("files.omitted-digits", count=shortened))
    if pages_with_lone_rows:
        checked.notes.append(message("check.lone-rows-on-pages", pages=some(pages_with_lone_rows)))
    with_tables = {each.sheet.page for each in found if each.grids}
    pages = {each.sheet.page for each in found if each.sheet.page}
    checked.pages_without_table = sorted(page for page in pages if page not in with_tables)
    if checked.pages_without_table:
        checked.notes.append(message("check.no-table-on-pages", pages=some(checked.pages_without_table)))
    return checked


def _lone_rows(sheet: Sheet, alone: list[Row]) -> list[Row]:
    if not sheet.page:
        return alone
    return [
        row for row in alone if sum(looks_numeric(cell.text) for cell in row.cells) >= _FEWEST_IN_A_LONE_ROW
    ]


@dataclass(frozen=True)
class _Checker:
    """`earlier` is the text further up. If it may `insist`, a named table is judged, fitting or not."""

    request: Request
    tolerance: Tolerance | None
    earlier: str
    insist: bool

    def blocks(self, grid: Grid) -> list[Block]:
        """The grid as one table, or as several if more of their cells are then sound."""
        layouts = find_layouts(grid)
        found = self._identify(layouts)
        if found is None:
            return self._as_another_table(grid) or [self._unrecognised(grid, layouts)]
        whole = self._judged(found)
        if found.fits and (whole.findings or whole.loose) and len(found.hypothesis.inputs) == 1:
            (key,) = found.hypothesis.inputs.values()
            parts = [] if whole.definition.own else parts_of(found.hypothesis.layout, key, found.matches)
            checker = replace(self, insist=False)
            blocks = [block for part in parts for block in checker.blocks(part)]
            sound = sum(block.sound_values for block in blocks if isinstance(block, CheckedTable))
            findings = sum(len(block.findings) for block in blocks if isinstance(block, CheckedTable))
            if blocks and (sound, -findings) > (whole.sound_values, -len(whole.findings)):
                return blocks
        return [self._reread(whole) if grid.sheet.reread else whole]

    def _as_another_table(self, grid: Grid) -> list[Block]:
        """What the user says of the named table does not hold for this one."""
        if self.insist or not (self.request.named and self.request.seeks_others):
            return []
        blocks = replace(self, request=Request(units=self.request.units)).blocks(grid)
        return blocks if any(isinstance(block, CheckedTable) for block in blocks) else []

    def _identify(self, layouts: Layouts) -> Identified | None:
        named = self.request.named
        if named and named.own:
            found = read_literally(layouts, named, self.request)
        else:
            found = identify(layouts, self.request, self.earlier)
            if found is None and named and self.insist:
                found = as_named(layouts, self.request, self.earlier)
        if found is None or not (found.fits or self.insist):
            return None
        hypothesis = found.hypothesis
        return (
            None
            if len(found.matches) < len(hypothesis.values) and _is_cut_at_commas(hypothesis.layout.grid)
            else found
        )

    def _unrecognised(self, grid: Grid, layouts: Layouts) -> Unrecognised:
        if _is_cut_at_commas(grid):
            return Unrecognised(
                grid, message("check.cut-at-commas"), unrecognised_cells(grid, Layouts([], []))
            )
        if any(layout.width > limits.IDENTIFIED_COLUMNS for layout in layouts.likely[:1]):
            reason = message("check.too-wide", count=layouts.likely[0].width, limit=limits.IDENTIFIED_COLUMNS)
        elif self.request.named:
            reason = message("check.not-as-named", table=literal(self.request.named.id))
        else:
            reason = message("check.no-fit")
        return Unrecognised(grid, reason, unrecognised_cells(grid, layouts))

    def _judged(self, found: Identified) -> CheckedTable:
        found, origins, notes = settle_parameters(found, self.request, self.earlier)
        hypothesis, grid = found.hypothesis, found.hypothesis.layout.grid
        verdicts = judge(found, self.tolerance)
        findings = diagnose(found, verdicts.cells)
        covered = {*found.matches, *hypothesis.inputs.values(), *hypothesis.echoes}
        key = hypothesis.inputs.get(hypothesis.definition.key.name)
        loose = uncovered_cells(hypothesis.layout, key, covered, {each.cell for each in verdicts.cells})
        return CheckedTable(
            grid=grid,
            definition=hypothesis.definition,
            units=hypothesis.units,
            parameters=found.parameters,
            by_row=_by_row(hypothesis, verdicts.cells),
            origins=origins,
            tolerance=verdicts.tolerance,
            cells=verdicts.cells,
            findings=findings,
            loose=[each for each in loose if each.cell not in verdicts.headings],
            gaps=verdicts.gaps,
            notes=[
                *doubts_about(found, verdicts.cells),
                *notes,
                *verdicts.notes,
                *notes_on_losses(verdicts.cells, hypothesis.definition.key.name),
                *_reading_notes(grid, found),
            ],
            fits=found.fits,
        )

    def _reread(self, table: CheckedTable) -> CheckedTable:
        """Flagged cells are read again more closely, without a look at what was expected."""
        grid = table.grid
        flagged = [each.cell for each in table.cells if each.verdict is not Verdict.EXACT][:_MOST_REREAD]
        if not flagged or not grid.sheet.reread:
            return table
        again: dict[Cell | None, Cell] = dict(zip(flagged, grid.sheet.reread(flagged), strict=True))
        cells = [[again.get(cell, cell) for cell in row] for row in grid.cells]
        found = self._identify(find_layouts(replace(grid, cells=cells)))
        return self._judged(found) if found else table


def _by_row(hypothesis: Hypothesis, cells: list[Judged]) -> dict[str, tuple[float, ...]]:
    """The true values of the parameters that stand in columns, without the misread ones."""
    found = {}
    for name, place in hypothesis.inputs.items():
        if name != hypothesis.definition.key.name:
            values = (cell.expected for cell in cells if cell.place == place and cell.expected is not None)
            found[name] = tuple(value * hypothesis.size(name) for value in dict.fromkeys(values))
    return found


def _is_cut_at_commas(grid: Grid) -> bool:
    """Whole numbers only, and a column of noughts: decimal commas were taken for separators."""
    if grid.sheet.separator != "," or grid.mark is not None:
        return False
    columns = zip(*grid.cells, strict=True)
    return (
        max(sum(bool(cell and cell.text == "0") for cell in column) for column in columns)
        > len(grid.cells) / 2
    )


def _reading_notes(grid: Grid, found: Identified) -> list[Message]:
    notes = []
    for row in grid.passed_over[:_QUOTED_ROWS]:
        text = literal(" ".join(cell.text for cell in row.cells if cell.text))
        if len(text) > _QUOTED_CHARACTERS:
            text = text[:_QUOTED_CHARACTERS] + "…"
        notes.append(message("check.passed-over", line=row.line, text=text))
    if more := grid.passed_over[_QUOTED_ROWS:]:
        notes.append(message("check.more-passed-over", lines=some([row.line for row in more])))
    if grid.ragged and not found.hypothesis.layout.block.any():
        notes.append(message("check.ragged", lines=some(grid.ragged)))
    if strays := [cell.line for cell in grid.strays if looks_numeric(cell.text)]:
        notes.append(message("check.strays", lines=some(strays)))
    return notes
