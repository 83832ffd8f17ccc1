"""Writes the default handbook, and three of its pages side by side, into output/sample/."""

import tempfile
from pathlib import Path

import pypdfium2
from PIL import Image, ImageOps

import eisenbeton

SHOWN = ("Table I: rectangular sections", "Abb. 7: rectangles", "Example 1:")
SAMPLE = Path("output/sample")

with tempfile.TemporaryDirectory() as folder:
    pdf = eisenbeton.build(out=folder)[0].read_bytes()
SAMPLE.mkdir(parents=True, exist_ok=True)
(SAMPLE / "handbook.pdf").write_bytes(pdf)

book = pypdfium2.PdfDocument(pdf)
bookmarks = {mark.get_title(): mark.get_dest().get_index() for mark in book.get_toc()}
pages = [book[next(index for label, index in bookmarks.items() if title in label)] for title in SHOWN]
images = [ImageOps.expand(page.render(scale=1.2).to_pil().convert("L"), 1, 170) for page in pages]
width, height = images[0].size
picture = Image.new("L", (len(images) * (width + 12) - 12, height), 255)
for index, image in enumerate(images):
    picture.paste(image, (index * (width + 12), 0))
picture.quantize(16).save(SAMPLE / "pages.png", optimize=True)
