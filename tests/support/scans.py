"""Synthetic page images: a table with text around it, skewed, blurred, speckled and compressed."""

import io

import cv2
import numpy as np
from PIL import Image, ImageDraw, ImageFilter, ImageFont

from eisenbeton.drawing.fonts import Face

TYPEFACES = ("STIXGeneral", "DejaVuSans", "DejaVuSerif", "DejaVuSansMono", "cmr10", "cmtt10")
PAPER, INK = 235, 30


def scanned(rows, typeface="STIXGeneral", skew=0.0, blur=0.0, quality=60, ruled=False, size=30, seed=0):
    """JPEG bytes. The first row is the header."""
    font = ImageFont.truetype(str(Face(typeface).path), size)
    widths = [max(font.getlength(row[i]) for row in rows) + 1.3 * size for i in range(len(rows[0]))]
    edges, pitch, top = 3 * size + np.cumsum([0, *widths]), 1.35 * size, 5 * size
    bottom = top + pitch * len(rows)
    page = Image.new("L", (int(edges[-1] + 3 * size), int(bottom + 5 * size)), PAPER)
    draw = ImageDraw.Draw(page)
    draw.text((edges[0], 2 * size), "Koeffizienten der Querschnitte", font=font, fill=INK)
    draw.text((edges[0], bottom + 1.5 * size), "Die Berechnung folgt auf Seite 267.", font=font, fill=INK)
    for number, row in enumerate(rows):
        for text, edge in zip(row, edges[1:], strict=True):
            draw.text(
                (edge - 0.65 * size, top + pitch * (number + 0.75)), text, font=font, fill=INK, anchor="rs"
            )
    if ruled:
        for x in edges:
            draw.line([(x, top - 4), (x, bottom + 4)], fill=40, width=2)
        for y in (top - 4, top + pitch, bottom + 4):
            draw.line([(edges[0], y), (edges[-1], y)], fill=40, width=2)
    return worn(page, skew, blur, quality, seed)


def worn(page, skew=0.0, blur=0.6, quality=60, seed=0):
    """The page as JPEG bytes, with a scanner's faults."""
    page = page.rotate(skew, Image.Resampling.BICUBIC, expand=True, fillcolor=PAPER)
    page = page.filter(ImageFilter.GaussianBlur(blur))
    grain = np.random.default_rng(seed).normal(0, 7, (page.height, page.width))
    shade = np.linspace(0.85, 1, page.width)
    noisy = Image.fromarray((np.asarray(page) * shade + grain).clip(0, 255).astype(np.uint8))
    noisy.save(output := io.BytesIO(), "JPEG", quality=quality)
    return output.getvalue()


class Press:
    """Sets a page line by line. Places are in ems."""

    def __init__(self, width, height, typeface="STIXGeneral", size=36, old_style=False):
        self.page = Image.new("L", (round(width * size), round(height * size)), PAPER)
        self.draw, self.size, self.old_style = ImageDraw.Draw(self.page), size, old_style
        self.font = ImageFont.truetype(str(Face(typeface).path), size)

    def _sort(self, character):
        """What is printed for a character, in which font, and how far below the line."""
        small = self.font.font_variant(size=round(0.72 * self.size))
        if not self.old_style or character not in "012345679":
            return character, self.font, 0
        if character in "012":
            return {"0": ("o", self.font, 0), "1": ("I", small, 0), "2": ("2", small, 0)}[character]
        return character, self.font, 0 if character == "6" else 0.2 * self.size

    def write(self, x, y, text, flush_right=False):
        """Gives the place where the text ends, or where it begins if it is flush right."""
        sorts = [self._sort(character) for character in text]
        widths = [font.getlength(character) for character, font, _ in sorts]
        start = x * self.size - (sum(widths) if flush_right else 0)
        for (character, font, drop), left in zip(sorts, start + np.cumsum([0, *widths]), strict=False):
            self.draw.text((left, y * self.size + drop), character, font=font, fill=INK, anchor="ls")
        return (start if flush_right else start + sum(widths)) / self.size

    def row(self, y, texts, edges, label=""):
        """Numbers flush with their edges, and a label with a leader up to the first column."""
        starts = [self.write(edge, y, text, True) for text, edge in zip(texts, edges, strict=True)]
        if label:
            for x in np.arange(starts[0] - 0.4, self.write(2, y, label) + 0.2, -0.5):
                self.write(x, y, ".")

    def fraction(self, x, y, numerator, denominator):
        """Small figures above and below a bar."""
        small, em = self.font.font_variant(size=round(0.55 * self.size)), self.size
        x, bar = x * em, (y - 0.32) * em
        self.draw.text((x, bar - 0.12 * em), numerator, font=small, fill=INK, anchor="ms")
        self.draw.line((x - 0.25 * em, bar, x + 0.25 * em, bar), fill=INK, width=2)
        self.draw.text((x, bar + 0.54 * em), denominator, font=small, fill=INK, anchor="ms")

    def rule(self, x, top, bottom, dash=None):
        """An upright rule, whole or in pieces of that length."""
        for y in np.arange(top, bottom, dash + 0.2) if dash else [top]:
            ends = np.array([x, y, x, y + dash if dash else bottom]) * self.size
            self.draw.line(ends.tolist(), fill=INK, width=2)


def table_page(rows, gap=1.3, rules=False, dash=None, **type_case):
    """A bare table, its columns `gap` ems apart."""
    measure = Press(1, 1, **type_case)
    widths = [max(measure.write(0, 0, text) for text in column) + gap for column in zip(*rows, strict=True)]
    edges, bottom = 3 + np.cumsum(widths), 3 + 1.35 * len(rows)
    press = Press(edges[-1] + 3, bottom + 3, **type_case)
    for number, row in enumerate(rows):
        press.row(4 + 1.35 * number, row, edges)
    for edge in edges if rules else []:
        press.rule(edge + gap / 2, 3, bottom, dash)
    return press.page


def _warped(page, source):
    """`source` gives the place that each pixel comes from, both as shares of the page's sides."""
    y, x = np.indices((page.height, page.width), dtype=np.float32)
    x, y = source(x / page.width, y / page.height)
    moved = cv2.remap(np.asarray(page), x * page.width, y * page.height, cv2.INTER_LINEAR, borderValue=PAPER)
    return Image.fromarray(moved)


def curved(page):
    """The rows sink towards a binding on the left."""
    return _warped(page, lambda x, y: (x, y - 0.12 * (1 - x) ** 4))


def in_perspective(page):
    def source(x, y):
        depth = 1 + 0.14 * (y - 0.5) + 0.12 * (x - 0.5)
        return 0.5 + (x - 0.5) / depth, 0.5 + (y - 0.5) / depth

    return _warped(page, source)


def side_by_side(left, right):
    """Two pages tilted against each other, with the binding between them."""
    spread = Image.new("L", (left.width + right.width + 20, max(left.height, right.height)), INK)
    spread.paste(left.rotate(1.5, Image.Resampling.BICUBIC, fillcolor=PAPER))
    spread.paste(right.rotate(-1.5, Image.Resampling.BICUBIC, fillcolor=PAPER), (left.width + 20, 0))
    return spread
