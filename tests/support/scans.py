"""Synthetic page images: a table with text around it, skewed, blurred, speckled and compressed."""

import io

import numpy as np
from PIL import Image, ImageDraw, ImageFilter, ImageFont

from eisenbeton.drawing.fonts import Face

TYPEFACES = ("STIXGeneral", "DejaVuSans", "DejaVuSerif", "DejaVuSansMono", "cmr10", "cmtt10")


def scanned(rows, typeface="STIXGeneral", skew=0.0, blur=0.0, quality=60, ruled=False, size=30, seed=0):
    """JPEG bytes. The first row is the header."""
    font = ImageFont.truetype(str(Face(typeface).path), size)
    widths = [max(font.getlength(row[i]) for row in rows) + 1.3 * size for i in range(len(rows[0]))]
    edges, pitch, top = 3 * size + np.cumsum([0, *widths]), 1.35 * size, 5 * size
    bottom = top + pitch * len(rows)
    page = Image.new("L", (int(edges[-1] + 3 * size), int(bottom + 5 * size)), 235)
    draw = ImageDraw.Draw(page)
    draw.text((edges[0], 2 * size), "Koeffizienten der Querschnitte", font=font, fill=30)
    draw.text((edges[0], bottom + 1.5 * size), "Die Berechnung folgt auf Seite 267.", font=font, fill=30)
    for number, row in enumerate(rows):
        for text, edge in zip(row, edges[1:], strict=True):
            draw.text(
                (edge - 0.65 * size, top + pitch * (number + 0.75)), text, font=font, fill=30, anchor="rs"
            )
    if ruled:
        for x in edges:
            draw.line([(x, top - 4), (x, bottom + 4)], fill=40, width=2)
        for y in (top - 4, top + pitch, bottom + 4):
            draw.line([(edges[0], y), (edges[-1], y)], fill=40, width=2)
    page = page.rotate(skew, Image.Resampling.BICUBIC, expand=True, fillcolor=235).filter(
        ImageFilter.GaussianBlur(blur)
    )
    grain = np.random.default_rng(seed).normal(0, 7, (page.height, page.width))
    shade = np.linspace(0.85, 1, page.width)
    noisy = Image.fromarray((np.asarray(page) * shade + grain).clip(0, 255).astype(np.uint8))
    noisy.save(output := io.BytesIO(), "JPEG", quality=quality)
    return output.getvalue()
