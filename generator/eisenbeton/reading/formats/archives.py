"""The OCR files that archives publish beside their scans: ALTO, PAGE XML and hOCR."""

import math
import re
from collections.abc import Callable, Iterator
from itertools import pairwise
from statistics import median
from typing import NamedTuple

from eisenbeton.core import limits
from eisenbeton.core.messages import Message, message
from eisenbeton.drawing.canvas import Box
from eisenbeton.reading.formats.html_tree import parse_html
from eisenbeton.reading.formats.page_words import RULE_CHARACTERS, page_rows
from eisenbeton.reading.formats.runs import a_few
from eisenbeton.reading.formats.xml_tree import Node, xml_nodes
from eisenbeton.reading.pages import chosen_pages
from eisenbeton.reading.sheet import Cell, Sheet

# The confidence, from 0 to 1, below which a word is doubtful.
_SURE = 0.5
_HOCR_LINES = {"ocr_line", "ocrx_line", "ocr_header", "ocr_caption", "ocr_textfloat", "ocr_footer"}
_HOCR_BOX = re.compile(r"\bbbox" + r"\s+(-?[\d.]+)" * 4)
_HOCR_CONFIDENCE = re.compile(r"\bx_wconf\s+([\d.]+)")


class _Text(NamedTuple):
    """A word, or a whole line where the file does not place its words."""

    text: str
    box: Box | None
    confidence: float = 1.0


Lines = Iterator[list[_Text]]


def read_alto(data: bytes, name: str, pages: str | None) -> list[Sheet]:
    return _sheets([list(_alto_lines(page)) for page in xml_nodes(data, name, "Page")], name, pages)


def read_page_xml(data: bytes, name: str, pages: str | None) -> list[Sheet]:
    return _sheets([list(_page_lines(page)) for page in xml_nodes(data, name, "Page")], name, pages)


def read_hocr(source: str, name: str, pages: str | None) -> list[Sheet]:
    root = parse_html(source, name)
    found = [node for node in root.descendants() if "ocr_page" in node.get("class").split()]
    return _sheets([list(_hocr_lines(page)) for page in found or [root]], name, pages)


def _alto_box(node: Node) -> Box | None:
    sizes = [node.get(attribute) for attribute in ("HPOS", "VPOS", "WIDTH", "HEIGHT")]
    if not all(sizes):
        return None
    left, top, width, height = map(float, sizes)
    return Box(left, top, left + width, top + height)


def _alto_lines(page: Node) -> Lines:
    for line in page.descendants("TextLine"):
        words = line.children("String")
        texts = [_Text(word.get("CONTENT"), _alto_box(word), float(word.get("WC") or 1)) for word in words]
        yield _placed(texts, _alto_box(line))


def _placed(words: list[_Text], line: Box | None) -> list[_Text]:
    """The words, or their line as a whole if some have no place."""
    if all(word.box for word in words):
        return words
    return [_Text(" ".join(word.text for word in words), line)]


def _page_text(node: Node) -> _Text:
    """Of several readings, the one with the lowest index is the main one."""
    box = None
    if outline := node.child("Coords"):
        pairs = [point.split(",") for point in outline.get("points").split()]
        pairs += [[point.get("x"), point.get("y")] for point in outline.children("Point")]
        xs, ys = [float(x) for x, _ in pairs], [float(y) for _, y in pairs]
        box = Box(min(xs), min(ys), max(xs), max(ys)) if pairs else None
    readings = sorted(node.children("TextEquiv"), key=lambda reading: int(reading.get("index") or 0))
    if not readings:
        return _Text("", box)
    text = readings[0].child("Unicode") or readings[0].child("PlainText")
    return _Text(text.text() if text else "", box, float(readings[0].get("conf") or 1))


def _page_lines(page: Node) -> Lines:
    for region in page.descendants("TextRegion", "TableCell"):
        is_read = any(region.descendants("TextRegion"))
        for line in region.children("TextLine"):
            words, whole = [_page_text(word) for word in line.children("Word")], _page_text(line)
            has_words = any(word.text for word in words)
            is_read = is_read or has_words or bool(whole.text)
            yield _placed(words, whole.box) if has_words else [whole]
        if not is_read:
            yield from ([line] for line in _region_lines(_page_text(region)))


def _region_lines(region: _Text) -> Iterator[_Text]:
    lines = region.text.strip().splitlines()
    for index, text in enumerate(lines):
        box = region.box
        if box:
            height = (box.bottom - box.top) / len(lines)
            box = box._replace(top=box.top + index * height, bottom=box.top + (index + 1) * height)
        yield _Text(text, box, region.confidence)


def _hocr_text(node: Node) -> _Text:
    box, confidence = _HOCR_BOX.search(node.get("title")), _HOCR_CONFIDENCE.search(node.get("title"))
    text = node.text()
    if letters := [each for each in node.children() if "ocrx_cinfo" in each.get("class").split()]:
        text = "".join(each.text().strip() for each in letters if not each.children())
    return _Text(
        text, Box(*map(float, box.groups())) if box else None, float(confidence[1]) / 100 if confidence else 1
    )


def _hocr_lines(node: Node) -> Lines:
    for child in node.children():
        classes = set(child.get("class").split())
        if "ocrx_word" in classes:
            yield [_hocr_text(child)]
        elif classes & _HOCR_LINES and not any(map(_is_hocr_line, child.descendants())):
            words = [word for line in _hocr_lines(child) for word in line]
            yield _placed(words, _hocr_text(child).box) if words else [_hocr_text(child)]
        else:
            yield from _hocr_lines(child)


def _is_hocr_line(node: Node) -> bool:
    return bool(_HOCR_LINES.intersection(node.get("class").split()))


def _sheets(found: list[list[list[_Text]]], name: str, pages: str | None) -> list[Sheet]:
    if not found:
        return []
    return [_sheet(found[number - 1], name, number) for number in chosen_pages(pages, len(found), name)]


def _sheet(lines: list[list[_Text]], name: str, number: int) -> Sheet:
    texts = [text for line in lines for text in line if text.text.strip()]
    count = sum(len(text.text.split()) for text in texts)
    limits.within(count, limits.PAGE_WORDS, message("files.page-words", name=name))
    level = _levelling(lines)
    rows = page_rows([word for text in texts for word in _words(text, level)])
    # Where the file places whole lines only, the order of their words is all that is known.
    numbers = [sum(word[-1].isdigit() for word in text.text.split()) for text in texts]
    if 2 * sum(count for count in numbers if count > 2) > sum(numbers):
        rows = [row._replace(reflowed=True) for row in rows]
    notes: list[Message] = []
    if unplaced := [text.text for text in texts if not text.box]:
        notes.append(message("files.unplaced-text", texts=a_few(unplaced)))
    return Sheet(name, rows, page=number, notes=notes)


def _levelling(lines: list[list[_Text]]) -> Callable[[Box], Box]:
    """Takes out the skew of the scan, which the words of each line show."""
    slopes = [
        (second.bottom - first.bottom) / (second.right - first.right)
        for line in lines
        for first, second in pairwise([word.box for word in line if word.box][:: max(1, len(line) - 1)])
        if second.right > first.right
    ]
    slope = median(slopes or [0])

    def level(box: Box) -> Box:
        drop, shift = slope * (box.left + box.right) / 2, slope * box.bottom
        return Box(box.left + shift, box.top - drop, box.right + shift, box.bottom - drop)

    return level


def _words(text: _Text, level: Callable[[Box], Box]) -> Iterator[Cell]:
    """Each word gets the part of the box that its characters take."""
    if not text.box:
        return
    if not all(map(math.isfinite, text.box)):
        raise ValueError(text.box)
    spaced = RULE_CHARACTERS.sub(" ", " ".join(text.text.split()))
    # Some programs give the corners in the other order.
    (left, right), (top, bottom) = sorted(text.box[::2]), sorted(text.box[1::2])
    width = (right - left) / len(spaced)
    for word in re.finditer(r"\S+", spaced):
        box = Box(left + word.start() * width, top, left + word.end() * width, bottom)
        yield Cell(word[0], 0, 0, box=level(box), doubtful=text.confidence < _SURE)
