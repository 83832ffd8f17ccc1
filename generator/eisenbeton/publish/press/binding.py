"""Joins the parts into one PDF, with the margin for binding, page numbers, links and bookmarks."""

import io
from collections.abc import Sequence
from string import ascii_uppercase

from pikepdf import Array, Dictionary, Name, NameTree, Object, OutlineItem, Page, Pdf, String

from eisenbeton.publish.press.parts import Leaf, Point, SetPart

# A subset's name begins with a tag of so many capitals (ISO 32000, 9.6.4).
_TAG_LENGTH = 6


def bind(parts: Sequence[SetPart], feet: SetPart, gutter: float, title: str, lang: str) -> bytes:
    """`feet` has a page with the running foot for each of the book's.

    The parts were set between equal margins, and each page moves outwards by `gutter` points.
    """
    book = Pdf.new()
    for number, part in enumerate(parts):
        with Pdf.open(io.BytesIO(part.pdf)) as source:
            _tag_fonts(source, number)
            book.pages.extend(source.pages)
    feet_source = Pdf.open(io.BytesIO(feet.pdf))
    _tag_fonts(feet_source, len(parts))
    leaves = [leaf for part in parts for leaf in part.leaves]
    shifts = [-gutter if index % 2 else gutter for index in range(len(leaves))]
    pages = list(book.pages)
    for page, foot, shift in zip(pages, feet_source.pages, shifts, strict=True):
        page.contents_add(f"q 1 0 0 1 {shift:.3f} 0 cm\n".encode(), prepend=True)
        page.contents_add(b"\nQ q /Foot Do Q")
        _add_foot(page, book.copy_foreign(foot.as_form_xobject()))
    _add_links(book, pages, leaves, shifts)
    _add_bookmarks(book, pages, leaves)
    book.docinfo.Title, book.docinfo.Creator = String(title), String("eisenbeton")
    book.Root.Lang = String(lang)
    book.save(output := io.BytesIO(), deterministic_id=True, min_version=feet_source.pdf_version)
    return output.getvalue()


def _tag_fonts(source: Pdf, number: int) -> None:
    """Each part has its own subsets. Under one name, some printers would take one of them for all."""
    base = len(ascii_uppercase)
    tag = "".join(ascii_uppercase[number // base**place % base] for place in range(_TAG_LENGTH))
    for entry in source.objects:
        for key in ("/BaseFont", "/FontName"):
            if isinstance(entry, Dictionary) and key in entry:
                entry[key] = Name(f"/{tag}+{str(entry[key]).partition('+')[2]}")


def _add_foot(page: Page, foot: Object) -> None:
    """The pages of a part share their resources, so this one gets a copy."""
    resources = Dictionary(dict(page.resources.items()))
    resources.XObject = Dictionary({**dict(resources.get("/XObject", Dictionary()).items()), "/Foot": foot})
    page.obj.Resources = resources


def _destination(page: Page, place: Point) -> Array:
    return Array([page.obj, Name.XYZ, 0, round(place.y, 2), 0])


def _add_links(book: Pdf, pages: Sequence[Page], leaves: Sequence[Leaf], shifts: Sequence[float]) -> None:
    destinations = NameTree.new(book)
    for page, leaf, shift in zip(pages, leaves, shifts, strict=True):
        for name, place in leaf.anchors.items():
            if name not in destinations:
                destinations[name] = _destination(page, place)
        page.obj.Annots = Array(
            book.make_indirect(
                Dictionary(
                    Type=Name.Annot,
                    Subtype=Name.Link,
                    Rect=[top_left.x + shift, bottom_right.y, bottom_right.x + shift, top_left.y],
                    Border=[0, 0, 0],
                    Dest=String(target),
                )
            )
            for target, top_left, bottom_right in leaf.links
        )
    book.Root.Names = Dictionary(Dests=destinations.obj)


def _add_bookmarks(book: Pdf, pages: Sequence[Page], leaves: Sequence[Leaf]) -> None:
    with book.open_outline() as outline:
        above = [(0, outline.root)]
        for page, leaf in zip(pages, leaves, strict=True):
            for level, label, place in leaf.bookmarks:
                while above[-1][0] >= level:
                    above.pop()
                item = OutlineItem(label, _destination(page, place))
                above[-1][1].append(item)
                above.append((level, item.children))
