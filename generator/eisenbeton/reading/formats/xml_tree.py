"""XML as a tree that knows its places in the bytes. No entity is expanded, and nothing is fetched."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from xml.parsers import expat

from eisenbeton.core import limits
from eisenbeton.core.errors import refusal
from eisenbeton.core.messages import message
from eisenbeton.reading.formats.runs import Run

_CHUNK_BYTES = 1 << 16
_START_TAG = re.compile(rb"""<([^\s/>]+)((?:[^>"'/]|"[^"]*"|'[^']*')*+)(/?)>""")


@dataclass(slots=True, eq=False)
class Node:
    """Names have lost their prefixes. `start` and `close` are where its two tags begin."""

    tag: str
    attributes: dict[str, str]
    start: int = 0
    close: int = 0
    content: list["Node | Run"] = field(default_factory=list)

    def get(self, attribute: str, default: str = "") -> str:
        return self.attributes.get(attribute, default)

    def children(self, *tags: str) -> list["Node"]:
        return [each for each in self.content if isinstance(each, Node) and (not tags or each.tag in tags)]

    def child(self, *path: str) -> "Node | None":
        for each in self.content:
            if isinstance(each, Node) and each.tag == path[0]:
                return each.child(*path[1:]) if path[1:] else each
        return None

    def descendants(self, *tags: str) -> Iterator["Node"]:
        for each in self.children():
            if not tags or each.tag in tags:
                yield each
            yield from each.descendants(*tags)

    def text(self) -> str:
        return "".join(each.text() if isinstance(each, Node) else each.text for each in self.content)


class Element:
    """A node as it is written, for putting another in its place."""

    def __init__(self, data: bytes, node: Node) -> None:
        tag = _START_TAG.match(data, node.start)
        assert tag
        self.name, self.attributes = tag[1].decode(), tag[2].decode()
        self.prefix = self.name.removesuffix(node.tag)
        self.start, self.inner_start = node.start, tag.end()
        self.inner_end = tag.end() if tag[3] else node.close
        self.end = tag.end() if tag[3] else data.index(b">", node.close) + 1

    def attributes_without(self, *names: str) -> str:
        def kept(attribute: re.Match[str]) -> str:
            return "" if attribute[1].rpartition(":")[2] in names else attribute[0]

        return re.sub(r"""\s+([^\s=]+)\s*=\s*(?:"[^"]*"|'[^']*')""", kept, self.attributes)


class _Builder:
    """Nodes with one of the `apart` tags go to `finished`, not to their parent."""

    def __init__(self, name: str, apart: Collection[str]) -> None:
        self.name, self.apart = name, apart
        self.open = [Node("", {})]
        self.finished: list[Node] = []
        self.held = 0
        self.texts: list[str] = []
        self.text_start = 0
        self.parser = expat.ParserCreate()
        self.parser.StartElementHandler = self.start
        self.parser.EndElementHandler = self.end
        self.parser.CharacterDataHandler = self.characters
        self.parser.EntityDeclHandler = self.parser.SkippedEntityHandler = self.refuse_entity

    def refuse_entity(self, *_: object) -> None:
        raise refusal("files.entities", name=self.name)

    def characters(self, text: str) -> None:
        if not self.texts:
            self.text_start = self.parser.CurrentByteIndex
        self.texts.append(text)

    def end_text(self) -> None:
        self.open[-1].content.append(Run("".join(self.texts), self.text_start, self.parser.CurrentByteIndex))
        self.texts.clear()

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if self.texts:
            self.end_text()
        local = {name.rpartition(":")[2]: value for name, value in attributes.items()}
        node = Node(tag.rpartition(":")[2], local, self.parser.CurrentByteIndex)
        if node.tag not in self.apart:
            self.open[-1].content.append(node)
        self.open.append(node)
        self.held += 1
        if len(self.open) > limits.MARKUP_DEPTH:
            limits.within(len(self.open), limits.MARKUP_DEPTH, message("files.levels-in", name=self.name))

    def end(self, _: str) -> None:
        if self.texts:
            self.end_text()
        node = self.open.pop()
        node.close = self.parser.CurrentByteIndex
        if node.tag in self.apart:
            self.finished.append(node)
            self.held = 0

    def read(self, data: bytes) -> Iterator[Node]:
        for start in range(0, len(data) + 1, _CHUNK_BYTES):
            try:
                self.parser.Parse(data[start : start + _CHUNK_BYTES], start + _CHUNK_BYTES > len(data))
            except expat.ExpatError as error:
                raise refusal("files.unreadable", name=self.name, format="XML", cause=str(error)) from None
            limits.within(self.held, limits.MARKUP_ELEMENTS, message("files.elements-in", name=self.name))
            yield from self.finished
            self.finished.clear()


def parse_xml(data: bytes, name: str) -> Node:
    """The root element."""
    builder = _Builder(name, ())
    list(builder.read(data))
    return builder.open[0].children()[0]


def xml_nodes(data: bytes, name: str, *tags: str) -> Iterator[Node]:
    """The nodes with these tags one by one, so that a large file is never held as a whole."""
    return _Builder(name, tags).read(data)
