"""What every reader returns: rows of cells that remember where they stood."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple

from eisenbeton.core import limits
from eisenbeton.core.markup import literal
from eisenbeton.core.messages import Message, message
from eisenbeton.drawing.canvas import Box

if TYPE_CHECKING:
    from PIL.Image import Image

_PASSED_OVER = (
    "files.hidden-worksheets",
    "files.hidden-rows",
    "files.hidden-columns",
    "files.hidden-text",
    "files.blanked-cells",
    "files.cropped-text",
    "files.covered-text",
    "files.unplaced-text",
    "scans.picture-failed",
    "scans.picture-unread",
    "files.quoted-rows",
)


class Cell(NamedTuple):
    """`span` is its place in a text, and `box` its place on a line or a page.

    A `doubtful` cell is one that OCR read in more than one way. A `displaced` one stands a line above
    or below the row that it belongs to. A `typed` one is a spreadsheet's number, whose mark is a point for
    certain. A `shared` one is stored once for several places, as merged cells are, and cannot be changed
    alone. `omitted` is the beginning of the text, where the table leaves it out.
    """

    text: str
    line: int
    field: int
    span: tuple[int, int] = (0, 0)
    box: Box | None = None
    doubtful: bool = False
    displaced: bool = False
    typed: bool = False
    shared: bool = False
    omitted: str = ""


def around(one: Box, other: Box) -> Box:
    return Box(*map(min, one[:2], other[:2]), *map(max, one[2:], other[2:]))


def joined(one: Cell, other: Cell) -> Cell:
    """Two neighbours on a line as one cell."""
    box = around(one.box, other.box) if one.box and other.box else one.box
    return one._replace(text=f"{one.text} {other.text}", span=(one.span[0], other.span[1]), box=box)


class Row(NamedTuple):
    """In a `placed` row the cells' boxes say which column they are in, and their fields do not.

    In a `reflowed` one, which is not a line of the file, only their order does. `hidden` are its cells in
    hidden columns, which are not read but may have to be named.
    """

    line: int
    cells: list[Cell]
    placed: bool = False
    reflowed: bool = False
    hidden: tuple[Cell, ...] = ()

    def texts(self) -> list[str]:
        texts = [""] * max((cell.field for cell in self.cells), default=0)
        for cell in self.cells:
            texts[cell.field - 1] = cell.text
        return texts


@dataclass
class Sheet:
    """A text, a worksheet or a page. The numbers of a `typed` sheet have a decimal point for certain.

    A page has a `picture` with its pixels per unit of the boxes, and a scanned one can `reread` a cell.
    `notes` say what its reader passed over or guessed.
    """

    name: str
    rows: list[Row]
    separator: str = ""
    typed: bool = False
    worksheet: str = ""
    page: int | None = None
    picture: Callable[[], tuple["Image", float]] | None = None
    reread: Callable[[list[Cell]], list[Cell]] | None = None
    notes: list[Message] = field(default_factory=list)

    def located(self, note: Message) -> Message:
        """With the worksheet or page that it is about, unless it names that itself."""
        if self.worksheet:
            return message("files.in-worksheet", title=literal(self.worksheet), note=note)
        if self.page and "page" not in note.facts:
            return message("files.on-page", page=self.page, note=note)
        return note


# New texts for cells, by the name of their worksheet.
Changes = Mapping[str, Mapping[Cell, str]]


class Copy(NamedTuple):
    """A file with some cells changed, and what its owner should know of it."""

    content: bytes
    notes: tuple[Message, ...] = ()


class Document(NamedTuple):
    """`rewrite` gives the file with some cells changed. Pages cannot be rewritten."""

    name: str
    sheets: list[Sheet]
    rewrite: Callable[[Changes], Copy] | None = None
    notes: tuple[Message, ...] = ()

    def all_notes(self) -> list[Message]:
        """What was passed over or guessed, in the file and in each of its sheets."""
        return [*self.notes, *(sheet.located(note) for sheet in self.sheets for note in sheet.notes)]

    @property
    def is_read_in_part(self) -> bool:
        """Whether it holds numbers that were not read, and so may hide an error."""
        notes = (*self.notes, *(note for sheet in self.sheets for note in sheet.notes))
        return any(note.key in _PASSED_OVER for note in notes)


def check_size(name: str, rows: int = 0, cells: int = 0, columns: int = 0) -> None:
    limits.within(rows, limits.FILE_ROWS, message("files.rows-in", name=name))
    limits.within(cells, limits.FILE_CELLS, message("files.cells-in", name=name))
    limits.within(columns, limits.FILE_COLUMNS, message("files.columns-in", name=name))
