"""A review as one JSON file that holds everything, and names no path. docs/review.md describes it."""

import base64
import json
import re
from typing import Any, TypeVar

from eisenbeton.core import limits
from eisenbeton.core.errors import InputError, refusal
from eisenbeton.core.files import unicode_signs
from eisenbeton.core.language import ENGLISH, own_topics
from eisenbeton.core.markup import literal
from eisenbeton.core.messages import Fact, Listed, Message, Option, message
from eisenbeton.core.units import SYSTEMS
from eisenbeton.crosscheck.review.choices import Choices, OwnDefinition, Reading
from eisenbeton.crosscheck.review.decisions import Action, Decision
from eisenbeton.crosscheck.review.review import Review
from eisenbeton.crosscheck.review.source import Picture, Source, digest_of, with_pictures
from eisenbeton.drawing.canvas import Box
from eisenbeton.reading.documents import open_content
from eisenbeton.reading.pages import refusing
from eisenbeton.reading.sheet import Cell, Document, Row, Sheet

KIND, VERSION = "eisenbeton-review", 1
SUFFIX = ".review.json"

# A saved note says how the file was read. It must never pass for a verdict, which is worked out anew.
_READERS_TOPICS = ("files", "scans")
_END_OF_JPEG = b"\xff\xd9"
Value = TypeVar("Value")


def saved(review: Review) -> bytes:
    source, choices = review.source, review.choices
    definition = choices.definition
    content: dict[str, object] = {
        "kind": KIND,
        "format": VERSION,
        "name": review.name,
        "sha256": source.digest,
        "reading": source.reading._asdict(),
        "choices": {
            "table": choices.table,
            "definition": definition and {"name": definition.name, "content": _encoded(definition.content)},
            "options": dict(choices.options),
            "units": choices.units,
            "tolerance": choices.tolerance,
        },
        "decisions": list(map(_decision_data, review.decisions)),
    }
    if source.content is not None:
        content["content"] = _encoded(source.content)
    else:
        content["notes"] = list(map(_fact_data, source.document.notes))
        sheets = enumerate(source.document.sheets)
        content["pages"] = [_page_data(sheet, source.pictures.get(index)) for index, sheet in sheets]
    # A line for each entry, so that the version is seen first. ASCII survives any editor's encoding.
    lines = (f"{json.dumps(key)}: {json.dumps(value, allow_nan=False)}" for key, value in content.items())
    return ("{\n" + ",\n".join(lines) + "\n}\n").encode()


def _decision_data(decision: Decision) -> dict[str, str]:
    data = decision._asdict()
    if decision.action is Action.SAY:
        del data["action"]
    return data


def _encoded(content: bytes) -> str:
    return base64.b64encode(content).decode()


def _page_data(sheet: Sheet, picture: Picture | None) -> dict[str, object]:
    return {
        "page": sheet.page,
        "notes": list(map(_fact_data, sheet.notes)),
        "rows": [
            [[cell.text, *map(float, cell.box or ()), bool(cell.doubtful)] for cell in row.cells]
            for row in sheet.rows
        ],
        "picture": picture and {"scale": picture.scale, "jpeg": _encoded(picture.content)},
    }


def _fact_data(fact: Fact) -> object:
    match fact:
        case Message(key, facts):
            return {"key": key, "facts": {name: _fact_data(each) for name, each in facts.items()}}
        case Listed(items):
            return list(map(_fact_data, items))
        case Option(name):
            return {"option": name}
    return fact if isinstance(fact, int | float) else str(fact)


def is_saved(data: bytes, name: str) -> bool:
    """Whether it is meant to be a saved review, be it damaged."""
    mark = f'"{KIND}"'
    return name.lower().endswith(SUFFIX) or any(
        mark.encode(encoding) in data for encoding in ("utf-8", "utf-16-le", "utf-16-be")
    )


def reopened(data: bytes, name: str) -> Review:
    """`name` is that of the saved file, for the errors."""
    limits.within(len(data), limits.FILE_BYTES, message("files.bytes-in", name=name))
    mark, encoding = unicode_signs(data)
    try:
        content = json.loads(data[len(mark) :].decode(encoding or "utf-8"))
    except (ValueError, RecursionError):
        raise refusal("review.not-json", name=name) from None
    if not isinstance(content, dict) or content.get("kind") != KIND:
        raise refusal("review.not-a-review", name=name)
    try:
        version = _entry(content, "format", int)
        if version > VERSION:
            raise refusal("review.newer", name=name, version=version, ours=VERSION)
        _require(version == VERSION, "format")
        choices = _choices(_entry(content, "choices", dict))
        decisions = tuple(map(_decision, _entry(content, "decisions", list)))
        source = _source(content)
    except _DamageError as damage:
        raise refusal("review.damaged", name=name, entry=str(damage)) from None
    except RecursionError:
        raise refusal("review.damaged", name=name, entry="notes") from None
    review = Review.of(source, choices, decisions)
    if not review.tables:
        raise refusal("errors.no-table", name=name)
    if not review.could_be_typed():
        raise refusal("review.damaged", name=name, entry="decisions")
    return review


class _DamageError(Exception):
    """Its argument is the entry that is missing or wrong."""


def _require(condition: object, key: str) -> None:
    if not condition:
        raise _DamageError(key)


def _entry(record: Any, key: str, kind: type[Value]) -> Value:
    _require(isinstance(record, dict) and type(record.get(key)) is kind, key)
    value: Value = record[key]
    _require(not isinstance(value, str) or _is_text(value), key)
    return value


def _is_text(value: Any) -> bool:
    """JSON can spell half of a character, which no encoding can write."""
    return isinstance(value, str) and (value.isascii() or value.encode("utf-8", "replace").decode() == value)


def _optional(record: Any, key: str, kind: type[Value]) -> Value | None:
    """It may be null, but not missing."""
    _require(isinstance(record, dict) and key in record, key)
    return None if record[key] is None else _entry(record, key, kind)


def _decoded(record: Any, key: str) -> bytes:
    try:
        return base64.b64decode(_entry(record, key, str), validate=True)
    except ValueError:
        raise _DamageError(key) from None


def _decision(record: Any) -> Decision:
    place, read, says = (_entry(record, key, str) for key in ("place", "read", "says"))
    action = record.get("action", Action.SAY)
    _require(action in list(Action), "action")
    return Decision(place, read, says, Action(action))


def _choices(record: Any) -> Choices:
    own, options = _optional(record, "definition", dict), _entry(record, "options", dict)
    for name in options:
        _require(_is_text(name) and options[name] and all(map(_is_text, _entry(options, name, list))), name)
    units = _optional(record, "units", str)
    _require(units is None or units in SYSTEMS, "units")
    return Choices(
        _optional(record, "table", str),
        None if own is None else OwnDefinition(_entry(own, "name", str), _decoded(own, "content")),
        {name: tuple(values) for name, values in options.items()},
        next((system for system in SYSTEMS if system == units), None),
        _optional(record, "tolerance", str),
    )


def _source(content: Any) -> Source:
    name, digest, record = (
        _entry(content, "name", str),
        _entry(content, "sha256", str),
        content.get("reading"),
    )
    _require(isinstance(record, dict), "reading")
    reading = Reading(
        _optional(record, "pages", str), _entry(record, "ocr", bool), _optional(record, "encoding", str)
    )
    _require(re.fullmatch("[0-9a-f]{64}", digest), "sha256")
    if "content" in content:
        data = _decoded(content, "content")
        _require(digest_of(data) == digest, "content")
        document = open_content(data, name, None, False, reading.encoding, lambda _: None)
        _require(document.rewrite, "content")
        return Source(document, reading, digest, data, {})
    pages = _entry(content, "pages", list)
    pictures = {
        index: _picture(picture)
        for index, page in enumerate(pages)
        if (picture := _optional(page, "picture", dict)) is not None
    }
    document = Document(name, [_sheet(page, name) for page in pages], notes=tuple(_notes(content)))
    return Source(with_pictures(document, pictures), reading, digest, None, pictures)


def _sheet(page: Any, name: str) -> Sheet:
    rows, number = _entry(page, "rows", list), _entry(page, "page", int)
    _require(number > 0, "page")
    _require(all(isinstance(row, list) for row in rows), "rows")
    _require(sum(map(len, rows)) <= limits.PAGE_CHARACTERS, "rows")
    lines = [
        Row(line, [_word(word, line, field) for field, word in enumerate(row, 1)], placed=True)
        for line, row in enumerate(rows, 1)
    ]
    return Sheet(name, lines, page=number, notes=_notes(page))


def _is_measure(value: Any) -> bool:
    return type(value) in (int, float) and abs(value) < limits.IMAGE_PIXELS


def _word(word: Any, line: int, field: int) -> Cell:
    _require(isinstance(word, list) and len(word) == len(Box._fields) + 2, "rows")
    text, *edges, doubtful = word
    _require(_is_text(text) and all(map(_is_measure, edges)) and isinstance(doubtful, bool), "rows")
    box = Box(*edges)
    _require(box.left <= box.right and box.top <= box.bottom, "rows")
    return Cell(text, line, field, box=box, doubtful=doubtful)


def _picture(record: Any) -> Picture:
    scale, content = record.get("scale"), _decoded(record, "jpeg")
    _require(_is_measure(scale) and scale > 0, "scale")
    # Once WeasyPrint is loaded, Pillow accepts a picture that is cut short.
    _require(content.endswith(_END_OF_JPEG), "jpeg")
    try:
        with refusing("", ""):
            image, _ = Picture(content, 0, 0, scale).opened()
            width, height = image.size
            _require(width * height <= limits.IMAGE_PIXELS, "jpeg")
            image.draft("L", (1, 1))  # It is decoded only to find damage, so the smallest size will do.
            image.load()
    except InputError:
        raise _DamageError("jpeg") from None
    return Picture(content, width, height, scale)


def _notes(record: Any) -> list[Message]:
    notes = [_fact(note) for note in _entry(record, "notes", list)]
    messages = [note for note in notes if isinstance(note, Message)]
    _require(len(messages) == len(notes), "notes")
    return messages


def _fact(data: Any) -> Fact:
    if isinstance(data, list):
        return Listed(tuple(map(_fact, data)))
    if not isinstance(data, dict):
        _require(_is_text(data) or _is_measure(data), "notes")
        return literal(data) if isinstance(data, str) else data
    if "option" in data:
        return Option(_entry(data, "option", str))
    key, facts = _entry(data, "key", str), _entry(data, "facts", dict)
    topic, _, entry = key.partition(".")
    if topic not in _READERS_TOPICS or entry not in own_topics(ENGLISH).get(topic, {}):
        return message("review.unknown-note", key=literal(key))
    return Message(key, {name: _fact(each) for name, each in facts.items()})
