"""Finds text that overlaps other text, or lies beyond the margins, from the ink of a PDF's glyphs.

Boxes around glyphs only say where to look. Two glyphs overlap if their outlines cover the same paper, so
that italics, kerning, fractions and subscripts raise no alarm. PDFium does not show text that was turned
into paths, or that repeats itself in the same place.
"""

import ctypes
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import pypdfium2
from PIL import Image, ImageChops, ImageDraw
from pypdfium2 import raw

from eisenbeton.drawing.canvas import POINT, Box

_PIXELS_PER_MM = 40
# In mm²: less shared ink is a touch of serifs. The stem of a small letter has about 0.2.
_LEAST_INK = 0.012
# In mm. An italic letter leans a little beyond its line.
_OVERHANG = 0.5
# In em, by which a letter may start early.
_KERNING = 0.05
_CURVE_STEPS = np.linspace(0, 1, 5)[1:, None]
_CONTEXT = 8
# In mm: the margins on A4 and letter. A3 is A4 enlarged.
_INNER, _OUTER, _TOP, _BOTTOM = 20, 12, 13, 16
_A3_ENLARGEMENT = 1.4


class Fault(NamedTuple):
    """`x` and `y` are in mm from the page's top left corner."""

    page: int
    kind: str
    x: float
    y: float
    text: str

    def __str__(self):
        return f"page {self.page}: {self.kind} at ({self.x:.0f}, {self.y:.0f}) mm: {self.text}"


class _Setting(NamedTuple):
    """How a glyph is set: in which run of text and font, where, and the matrix from its em to the page."""

    run: int
    font: object
    code: int
    origin: np.ndarray
    em: np.ndarray


class _Glyphs:
    """The visible characters of a page. `boxes` are their ink's left, top, right and bottom, in mm."""

    def __init__(self, page):
        self.text = page.get_textpage()
        self.left, self.bottom, self.right, self.top = page.get_mediabox()
        count = self.text.count_chars()
        self.characters = [chr(raw.FPDFText_GetUnicode(self.text, index)) for index in range(count)]
        self.indices = [index for index, character in enumerate(self.characters) if not character.isspace()]
        ink = np.array([self.text.get_charbox(index) for index in self.indices]).reshape(-1, 4)
        self.boxes = np.hstack([self.on_paper(ink[:, [0, 3]]), self.on_paper(ink[:, [2, 1]])])
        self.outline = lru_cache(maxsize=None)(self._outline)

    def on_paper(self, points):
        return (points - (self.left, self.top)) * (POINT, -POINT)

    def around(self, glyph):
        index = self.indices[glyph]
        before = "".join(self.characters[max(index - _CONTEXT, 0) : index])
        after = "".join(self.characters[index + 1 : index + 1 + _CONTEXT])
        return " ".join(f"{before}⟦{self.characters[index]}⟧{after}".split())

    def pairs(self):
        """The glyphs whose boxes meet, found by a sweep down the page."""
        order = np.argsort(self.boxes[:, 1])
        left, top, right, bottom = self.boxes[order].T
        for one, end in enumerate(np.searchsorted(top, bottom)):
            below = slice(one + 1, end)
            for other in np.flatnonzero((left[below] < right[one]) & (right[below] > left[one])):
                yield sorted((order[one], order[one + 1 + other]))

    def are_neighbours(self, one, other):
        """Whether they follow each other at the font's own spacing, as a bracket and an italic j do."""
        if other - one > 2:
            return False
        first, second = self._setting(one), self._setting(other)
        if first.run == second.run:
            return True
        advance = ctypes.c_float()
        raw.FPDFFont_GetGlyphWidth(first.font, first.code, 1.0, advance)
        along, _ = (second.origin - first.origin) @ np.linalg.inv(first.em)
        return other - one == 1 and along >= advance.value - _KERNING

    def _setting(self, glyph):
        index, matrix, x, y = self.indices[glyph], raw.FS_MATRIX(), ctypes.c_double(), ctypes.c_double()
        raw.FPDFText_GetCharOrigin(self.text, index, x, y)
        raw.FPDFText_GetMatrix(self.text, index, matrix)
        run = raw.FPDFText_GetTextObject(self.text, index)
        return _Setting(
            ctypes.cast(run, ctypes.c_void_p).value,
            raw.FPDFTextObj_GetFont(run),
            ord(self.characters[index]),
            np.array((x.value, y.value)),
            raw.FPDFText_GetFontSize(self.text, index)
            * np.array([[matrix.a, matrix.b], [matrix.c, matrix.d]]),
        )

    def _outline(self, glyph):
        """Its contours on the paper; its box, if the font does not give them."""
        setting = self._setting(glyph)
        if contours := _contours(raw.FPDFFont_GetGlyphPath(setting.font, setting.code, 1.0)):
            return [self.on_paper(contour @ setting.em + setting.origin) for contour in contours]
        left, top, right, bottom = self.boxes[glyph]
        return [np.array([(left, top), (right, top), (right, bottom), (left, bottom)])]

    def shared_ink(self, one, other):
        """In mm²."""
        start = np.maximum(self.boxes[one, :2], self.boxes[other, :2])
        end = np.minimum(self.boxes[one, 2:], self.boxes[other, 2:])
        if np.prod(end - start) < _LEAST_INK:
            return 0.0
        size = tuple(int(length * _PIXELS_PER_MM) + 1 for length in end - start)
        inks = [
            _filled([(line - start) * _PIXELS_PER_MM for line in self.outline(g)], size) for g in (one, other)
        ]
        return np.count_nonzero(ImageChops.logical_and(*inks)) / _PIXELS_PER_MM**2


def _contours(path):
    """A glyph's outline in em, with its curves as short straight pieces."""
    contours, controls = [], []
    for number in range(raw.FPDFGlyphPath_CountGlyphSegments(path) if path else 0):
        segment, x, y = (
            raw.FPDFGlyphPath_GetGlyphPathSegment(path, number),
            ctypes.c_float(),
            ctypes.c_float(),
        )
        raw.FPDFPathSegment_GetPoint(segment, x, y)
        kind, point = raw.FPDFPathSegment_GetType(segment), np.array((x.value, y.value))
        if kind == raw.FPDF_SEGMENT_MOVETO:
            contours.append([point])
        elif kind == raw.FPDF_SEGMENT_LINETO:
            contours[-1].append(point)
        elif len(controls) < 2:
            controls.append(point)
        else:
            t, s = _CURVE_STEPS, 1 - _CURVE_STEPS
            curve = s**3 * contours[-1][-1] + 3 * s * t * (s * controls[0] + t * controls[1]) + t**3 * point
            contours[-1] += list(curve)
            controls = []
    return [np.array(contour) for contour in contours if len(contour) > 2]


def _filled(contours, size):
    """A contour within another is a hole."""
    ink = Image.new("1", size)
    for contour in contours:
        ImageDraw.Draw(part := Image.new("1", size)).polygon([tuple(point) for point in contour], fill=1)
        ink = ImageChops.logical_xor(ink, part)
    return ink


def _page_faults(number, page, is_book):
    glyphs = _Glyphs(page)
    for one, other in glyphs.pairs():
        if not glyphs.are_neighbours(one, other) and glyphs.shared_ink(one, other) >= _LEAST_INK:
            yield Fault(
                number, "overlap", *glyphs.boxes[one, :2], f"{glyphs.around(one)} | {glyphs.around(other)}"
            )
    sheet = Box(0, 0, *(length * POINT for length in page.get_size()))
    areas = _type_areas(sheet, number, is_book)
    for glyph, ink in enumerate(map(Box._make, glyphs.boxes.tolist())):
        if not sheet.holds(ink):
            yield Fault(number, "beyond the page", *ink[:2], glyphs.around(glyph))
        elif not any(area.holds(ink) for area in areas):
            yield Fault(number, "beyond the margins", *ink[:2], glyphs.around(glyph))


def _type_areas(sheet, number, is_book):
    """What lies within the margins, and the line of the running foot in the middle of the lower one."""
    scale = _A3_ENLARGEMENT if sheet.right > 250 else 1
    left, right = (_INNER, _OUTER) if number % 2 else (_OUTER, _INNER)
    if not is_book:
        left = right = (_INNER + _OUTER) / 2
    body = Box(left * scale, _TOP * scale, sheet.right - right * scale, sheet.bottom - _BOTTOM * scale)
    foot = sheet.bottom - _BOTTOM * scale / 2
    return body.grown(_OVERHANG), body._replace(top=foot - 2 * scale, bottom=foot + 2 * scale).grown(
        _OVERHANG
    )


def find_faults(pdf, is_book=False):
    """Of every page of a path or of bytes. A book's margins are mirrored, and a loose sheet's are even."""
    with pypdfium2.PdfDocument(pdf) as document:
        return [
            fault for number, page in enumerate(document, 1) for fault in _page_faults(number, page, is_book)
        ]


def are_apart(boxes):
    """Whether no two rows of left, top, right and bottom overlap."""
    left, top, right, bottom = boxes.T
    meet = (
        (left[:, None] < right) & (right[:, None] > left) & (top[:, None] < bottom) & (bottom[:, None] > top)
    )
    return not np.triu(meet, 1).any()


def struck_through(boxes, strokes):
    """Those of the boxes in which there lies a part of a stroke, given by the x and y of both its ends."""
    counts = 2 + (5 * np.hypot(*(strokes[:, :2] - strokes[:, 2:]).T)).astype(int)
    ink = np.vstack(
        [np.linspace(row[:2], row[2:], count) for row, count in zip(strokes, counts, strict=True)]
    )
    x, y = ink[ink[:, 1].argsort()].T.copy()
    return [
        (left, top, right, bottom)
        for left, top, right, bottom in boxes.tolist()
        if any(
            left < each < right for each in x[y.searchsorted(top, "right") : y.searchsorted(bottom)].tolist()
        )
    ]
