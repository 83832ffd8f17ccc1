"""HTML as a tree that knows its places in the source, with the tags that may be omitted put in.

The parsers that follow the standard in full keep no positions, which a repair needs.
"""

import html
import re
from html.parser import HTMLParser

from eisenbeton.core import limits
from eisenbeton.core.messages import message
from eisenbeton.reading.formats.runs import Run
from eisenbeton.reading.formats.xml_tree import Node

CELLS = ("td", "th")
ROW_GROUPS = ("thead", "tbody", "tfoot")
BLOCKS = frozenset(
    re.findall(
        r"\w+",
        "address article aside blockquote caption center dd details div dl dt fieldset figcaption figure "
        "footer form h1 h2 h3 h4 h5 h6 header hr li main nav ol p pre section summary table ul",
    )
)

_VOID = ("area", "base", "br", "col", "embed", "hr", "img", "input", "link", "meta", "source", "track", "wbr")
# These say nothing that is shown, and their end tags are often left out.
_FRAME = ("head", "colgroup")
_TABLE_PARTS = ("table", "caption", *ROW_GROUPS, "tr", *CELLS)
_PARENTS = {"td": "tr", "th": "tr", "tr": "tbody"}
_SCOPES = ("table", "caption", "template", *CELLS)
# It stands in for & while parsing, so that every text keeps its length.
_AMPERSAND = "\x01"
_REFERENCE = re.compile(r"&#?\w{1,32};?|&|[^&]+")


class _Builder(HTMLParser):
    def __init__(self, source: str, name: str) -> None:
        super().__init__()
        self.source, self.name = source, name
        self.line_starts = [0, *(match.end() for match in re.finditer("\n", source))]
        self.open = [Node("", {}, close=len(source))]
        self.count = 0

    def place(self) -> int:
        line, column = self.getpos()
        return self.line_starts[line - 1] + column

    def innermost(self, tags: tuple[str, ...], within: tuple[str, ...]) -> int:
        """The depth of the innermost open node with one of the tags, or 0."""
        for depth in range(len(self.open) - 1, 0, -1):
            if self.open[depth].tag in tags:
                return depth
            if self.open[depth].tag in within:
                break
        return 0

    def close_from(self, depth: int) -> None:
        if depth:
            for node in self.open[depth:]:
                node.close = self.place()
            del self.open[depth:]

    def push(self, tag: str, attributes: dict[str, str]) -> None:
        node = Node(tag, attributes, self.place(), len(self.source))
        self.open[-1].content.append(node)
        self.count += 1
        if self.count > limits.MARKUP_ELEMENTS:
            limits.within(self.count, limits.MARKUP_ELEMENTS, message("files.elements-in", name=self.name))
        if tag in _TABLE_PARTS and len(self.open) > limits.MARKUP_DEPTH:
            limits.within(len(self.open), limits.MARKUP_DEPTH, message("files.levels-in", name=self.name))
        # Old pages open <font> again and again, and never close it.
        if tag not in _VOID and (tag in _TABLE_PARTS or len(self.open) < limits.MARKUP_DEPTH // 2):
            self.open.append(node)

    def make_room_for(self, tag: str) -> None:
        """Closes what a part of a table ends, and opens the parents that it implies."""
        parent = _PARENTS.get(tag, "table")
        if depth := self.innermost(ROW_GROUPS if parent == "tbody" else (parent,), within=("table",)):
            self.close_from(depth + 1)
        else:
            self.make_room_for(parent)
            self.push(parent, {})

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag in _FRAME:
            return
        if tag in _TABLE_PARTS and tag != "table":
            if not self.innermost(("table",), within=()):
                return
            self.make_room_for(tag)
        elif tag in BLOCKS:
            self.close_from(self.innermost(("p",), _SCOPES))
            if tag in ("li", "dd", "dt"):
                self.close_from(self.innermost(("li", "dd", "dt"), (*_SCOPES, "ul", "ol", "dl")))
            elif tag == "table":
                self.close_from(self.innermost(("table",), within=("caption", *CELLS)))
        values = {name: html.unescape((value or "").replace(_AMPERSAND, "&")) for name, value in attrs[::-1]}
        self.push(tag, values)

    def handle_endtag(self, tag: str) -> None:
        if tag not in ("body", "html"):
            self.close_from(self.innermost((tag,), ("table",) if tag in _TABLE_PARTS else _SCOPES))

    def handle_data(self, data: str) -> None:
        start = self.place()
        for piece in _REFERENCE.finditer(self.source, start, start + len(data)):
            self.open[-1].content.append(Run(html.unescape(piece[0]), *piece.span()))


def parse_html(source: str, name: str) -> Node:
    builder = _Builder(source, name)
    builder.feed(source.replace("&", _AMPERSAND))
    builder.close()
    return builder.open[0]
