"""The zip archives that office files are."""

import codecs
import copy
import io
import posixpath
import re
import zipfile
from collections.abc import Mapping
from typing import NamedTuple
from urllib.parse import unquote

from eisenbeton.core import limits
from eisenbeton.core.messages import message
from eisenbeton.reading.formats.xml_tree import Node, parse_xml


class Relation(NamedTuple):
    """`kind` is the last word of its type, such as `worksheet`."""

    kind: str
    part: str


class Package:
    def __init__(self, data: bytes, name: str) -> None:
        self.name = name
        self._archive = zipfile.ZipFile(io.BytesIO(data))
        entries = self._archive.infolist()
        unpacked = sum(entry.file_size for entry in entries)
        limits.within(unpacked, limits.UNPACKED_BYTES, message("files.unpacked-bytes-in", name=name))
        self._entries = {_key(entry.filename): entry for entry in entries}

    def __contains__(self, part: str) -> bool:
        return _key(part) in self._entries

    def _stored(self, entry: zipfile.ZipInfo) -> bytes:
        # No more than it declares, since that is what was held against the limit.
        with self._archive.open(entry) as file:
            return file.read(entry.file_size)

    def read(self, part: str) -> bytes:
        """In UTF-8, which patches are written in."""
        data = self._stored(self._entries[_key(part)])
        if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
            return re.sub(r"^<\?xml.*?\?>", "", data.decode("utf-16")).encode()
        return data

    def tree(self, part: str) -> Node:
        return parse_xml(self.read(part), self.name)

    def relations(self, part: str = "") -> dict[str, Relation]:
        """Those of a part by their IDs, or those of the package itself."""
        folder, file = posixpath.split(part)
        listing = posixpath.join(folder, "_rels", f"{file}.rels")
        if listing not in self:
            return {}
        return {
            each.get("Id"): Relation(
                posixpath.basename(each.get("Type")),
                posixpath.normpath(posixpath.join("/", folder, each.get("Target"))).lstrip("/"),
            )
            for each in self.tree(listing).children("Relationship")
        }

    def related(self, kind: str, part: str = "") -> str | None:
        found = (each.part for each in self.relations(part).values() if each.kind == kind)
        return next((each for each in found if each in self), None)

    def with_parts(self, parts: Mapping[str, bytes]) -> bytes:
        """A copy in which every other part keeps its content, place and date."""
        changed = {_key(part): content for part, content in parts.items()}
        with zipfile.ZipFile(output := io.BytesIO(), "w") as target:
            target.comment = self._archive.comment
            for entry in self._archive.infolist():
                target.writestr(copy.copy(entry), changed.get(_key(entry.filename)) or self._stored(entry))
        return output.getvalue()


def _key(part: str) -> str:
    """The names of parts ignore case."""
    return unquote(part).replace("\\", "/").lower()
